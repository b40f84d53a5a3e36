"""Files of format 1 stay good for ever. Those in format-1 were written by release 1.0, and are never written anew."""

import json
import re
from pathlib import Path
from typing import Any

import command
import tap

SAVED = Path(__file__).with_name("format-1")
PROBLEMS = [result.name.split(".")[0] for result in sorted(SAVED.glob("*.result.json"))]


def load(name: str) -> Any:
    return json.loads((SAVED / name).read_text())


def cut_to(saved: Any, new: Any) -> Any:
    """`new` without the keys that later releases may add."""
    if isinstance(saved, dict) and isinstance(new, dict):
        return {key: cut_to(saved[key], value) for key, value in new.items() if key in saved}
    if isinstance(saved, list) and isinstance(new, list) and len(saved) == len(new):
        return [cut_to(*pair) for pair in zip(saved, new)]
    return new


class Saved(command.CommandCase):
    def test_every_problem_has_a_pair(self) -> None:
        listed = self.mcopt("--help").stdout.split("Problems:\n")[1].split("\n\n")[0]
        self.assertCountEqual(PROBLEMS, re.findall(r"^  (\w+)", listed, re.M))

    def test_instances_open_whole(self) -> None:
        for name, written in [*zip(PROBLEMS, PROBLEMS), ("spellings", "spellings.converted")]:
            done, saved = self.mcopt("convert", f"{SAVED}/{name}.json"), load(f"{written}.json")
            self.assertEqual(done.stderr, "", name)
            self.assertEqual(cut_to(saved, json.loads(done.stdout)), saved, name)

    def test_results_verify_at_their_cost_and_no_other(self) -> None:
        for problem in PROBLEMS:
            instance, result = f"{SAVED}/{problem}.json", load(f"{problem}.result.json")
            self.assertEqual(self.mcopt("verify", instance, f"{SAVED}/{problem}.result.json").stderr, "", problem)
            dearer = self.save("dearer.json", {**result, "cost": result["cost"] + 1, "status": "feasible"})
            self.assert_refused("cost", "verify", instance, dearer, status=1)

    def test_a_new_solve_has_the_same_keys_and_agrees_on_the_cost(self) -> None:
        for problem in PROBLEMS:
            saved = load(f"{problem}.result.json")
            new = self.json(problem, f"{SAVED}/{problem}.json", "--method", saved["method"])
            self.assertLessEqual(set(saved), set(new), problem)
            self.assertAlmostEqual(new["cost"], saved["cost"], msg=problem)

    def test_a_failure_is_written_and_read_as_one(self) -> None:
        instance, saved = f"{SAVED}/steiner.json", load("steiner.failure.json")
        new = self.json("steiner", instance, "--unreachable", "fail", status=1)
        self.assertLessEqual(set(saved), set(new))
        self.assertEqual(new["status"], saved["status"])
        self.assert_refused("no solution", "verify", instance, f"{SAVED}/steiner.failure.json", status=1)


if __name__ == "__main__":
    tap.main()
