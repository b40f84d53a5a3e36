"""mcopt live."""

import json
import subprocess
from typing import Any

import command
import tap


class Live(command.CommandCase):
    def follow(self, events: str, *options: str, file: str = "net.json", status: int = 0) -> list[Any]:
        done = self.mcopt("live", file, *options, input=events, status=status)
        return [json.loads(line) for line in done.stdout.splitlines()]

    def test_each_event_gives_its_changes(self) -> None:
        start, down, up, improve, leave, bound = self.follow(
            '\ufeffdown Oslo hub\r\n\n# mended\nUP 0\nimprove 10\nleave "Bern, CH"\nbound\n')
        self.assertEqual((start["cost"], len(start["add"]), sorted(start["gained"])), (7, 3, ["a", "b"]))
        self.assertIn({"link": 0, "from": "s", "to": "h"}, down["remove"])
        self.assertEqual((down["cost"], down["lost"]), (8, []))
        self.assertEqual((up["line"], up["add"], up["remove"]), (4, [], []))
        self.assertLessEqual(improve["cost"], 8)
        self.assertEqual((leave["add"], len(leave["remove"]) > 0), ([], True))
        self.assertEqual((bound["bound"], bound["remove"]), (4, []))

    def test_a_source_alone_starts_an_empty_group(self) -> None:
        topology = self.save("topology.json", {**command.NETWORK, "groups": []})
        start, cost, join = self.follow("cost s a 9\njoin Rome\n", "--source", "Oslo", file=topology)
        self.assertEqual((start["cost"], cost["status"], join["cost"], join["gained"]), (0, "ok", 5, ["a"]))
        self.assert_refused("the file has no group", "live", topology)

    def test_a_receiver_out_of_reach_is_refused_or_waits(self) -> None:
        refused = self.follow("join Island\n")[1]
        self.assertEqual((refused["status"], refused["waiting"]), ("infeasible", []))
        self.assertIn("Island cannot be reached", refused["message"])
        self.assertEqual(self.follow("join Island\n", "--unreachable", "skip")[1]["waiting"], ["i"])

    def test_a_cut_off_receiver_returns_with_its_link(self) -> None:
        answers = self.follow("down 1\ndown 3\nup 1\n")
        self.assertEqual((answers[2]["lost"], answers[2]["waiting"], answers[3]["gained"]), (["a"], ["a"], ["a"]))

    def test_a_bad_line_names_its_cause_and_the_rest_go_on(self) -> None:
        causes = {"fly a": "is no event", "join": "join takes NODE", "join Atlantis": "Atlantis",
                  "down 99": "no link 99", "down a b": "no link leads from a to b", "cost 0 -1": "cost must be",
                  "join a soon": "not a number", 'join "a': "must end with a quote",
                  "leave h": "Hub is not a receiver", "bound kmb": "no method",
                  "join a 5": "no usable delay", "improve -1": "not a whole number",
                  "leave a b c d e f g": "leave takes NODE"}
        answers = self.follow("\n".join(causes) + "\nleave a", status=2)
        for cause, answer in zip(causes.values(), answers[1:]):
            self.assertEqual((answer["status"], answer["cost"], answer["add"]), ("invalid", 7, []))
            self.assertIn(cause, answer["message"])
        self.assertEqual((len(answers), answers[-1]["cost"]), (len(causes) + 2, 5))

    def test_it_answers_before_the_next_event_arrives(self) -> None:
        with subprocess.Popen([command.MCOPT, "live", "net.json"], cwd=self.folder, stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, text=True) as live:
            assert live.stdout
            live.stdout.readline()
            print("leave a", file=live.stdin, flush=True)
            self.assertEqual(json.loads(live.stdout.readline())["cost"], 5)

    def test_the_topology_cannot_share_the_standard_input(self) -> None:
        self.assert_refused("no file can be -", "live", "-")


if __name__ == "__main__":
    tap.main()
