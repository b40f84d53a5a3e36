"""The commands besides solving: info, convert, verify, generate and the help."""

import json
import re

import command
import tap
from command import EUROPE


class Info(command.CommandCase):
    def test_json(self) -> None:
        info = self.json("info", "net.json")
        self.assertEqual([info[key] for key in ("nodes", "links", "components", "cost")], [5, 5, 2, "cost"])
        self.assertIn("toll", info["link_attributes"])
        self.assertEqual(info["groups"], [{"name": "tv", "source": "s", "receivers": 2}])

    def test_text(self) -> None:
        self.assertRegex(self.mcopt("info", EUROPE).stdout,
                         r"(?s)Nodes +42\nLinks +80\nComponents +1\n.*Cost +by hops\n.*tv: from London to 9 receivers")


class Convert(command.CommandCase):
    def test_options_are_applied(self) -> None:
        converted = self.json("convert", "net.json", "--cost", "toll", "--source", "a", "--receivers", "b",
                              "--max-delay", "30", "--lambda", "2")
        self.assertEqual([link["cost"] for link in converted["edges"]], [9, 9, 9, 1, 2])
        self.assertEqual([(g["source"], g["receivers"], g["max_delay"]) for g in converted["groups"]],
                         [("a", ["b"], 30)])
        self.assertEqual(converted["parameters"], {"lambda": 2})

    def test_a_converted_file_has_the_same_answer(self) -> None:
        self.mcopt("convert", EUROPE, "--cost", "km", "--output", "km.json")
        self.assertEqual(self.json("steiner", "km.json")["cost"], self.json("steiner", EUROPE, "--cost", "km")["cost"])

    def test_mistakes(self) -> None:
        self.assert_refused("--max-dealy", "convert", "net.json", "--max-dealy", "3")
        self.assert_refused("rate", "convert", "net.json", "--rate", "0")
        self.assert_refused("only --format json", "convert", "net.json", "--format", "text")


class Verify(command.CommandCase):
    def test_a_saved_result(self) -> None:
        self.mcopt("steiner", "net.json", "--format", "json", "--output", "result.json")
        self.assertIn("Valid: a steiner solution of cost 7", self.mcopt("verify", "net.json", "result.json").stdout)
        self.assertEqual(self.json("verify", "net.json", "result.json"), {"valid": True, "cost": 7})
        self.assert_refused("the true cost is 27", "verify", "net.json", "result.json", "--cost", "toll", status=1)

    def test_a_missing_branch(self) -> None:
        result = self.json("steiner", "net.json")
        result["trees"][0]["links"] = [link for link in result["trees"][0]["links"] if link["to"] != "a"]
        self.assertEqual(self.json("verify", "net.json", "-", input=json.dumps(result), status=1),
                         {"valid": False, "message": "receiver Rome is not reached"})

    def test_a_malformed_result(self) -> None:
        self.assert_refused("cut.json", "verify", "net.json", self.save("cut.json", '{"problem": '))


class Generate(command.CommandCase):
    def test_every_listed_family_can_be_solved(self) -> None:
        listing = self.mcopt("generate", "--help").stdout.split("Families:\n")[1].split("\n\n")[0]
        families = re.findall(r"^  (\S+)", listing, re.M)
        self.assertLessEqual({"waxman", "mesh", "unit-disk", "random"}, set(families))
        for family in families:
            self.assertIn("--max-cost", self.mcopt("generate", family, "--help").stdout)
            self.mcopt("generate", family, "--nodes", "60", "--receivers", "7", "--output", "made.json")
            info = self.json("info", "made.json")
            self.assertEqual((info["nodes"], info["groups"][0]["receivers"]), (60, 7))
            if family == "points":
                self.assertEqual(info["links"], 0)
                self.assertGreaterEqual(len(self.json("grid", "made.json")["segments"]), 7)
            else:
                self.assertEqual(info["components"], 1)
                self.assertGreaterEqual(len(self.json("steiner", "made.json", "--group", "0")["trees"][0]["links"]), 7)

    def test_the_seed_decides(self) -> None:
        first, again, other = (self.mcopt("generate", "waxman", "--seed", seed).stdout for seed in "556")
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)

    def test_mistakes(self) -> None:
        self.assert_refused("waxman", "generate", "torus")
        self.assert_refused("no setting", "generate", "mesh", "--alpha", "1")
        self.assert_refused("--nodes takes a number", "generate", "mesh", "--nodes", "many")


class Help(command.CommandCase):
    def test_overview(self) -> None:
        for part in "mcopt verify FILE RESULT", "steiner", "--time-limit SECONDS":
            self.assertIn(part, self.mcopt("--help").stdout)

    def test_a_problem_lists_its_parameters(self) -> None:
        self.assertIn("--unreachable", self.mcopt("steiner", "--help").stdout)

    def test_version(self) -> None:
        self.assertRegex(self.mcopt("--version").stdout, r"^mcopt \d+\.\d+\.\d+\n$")


if __name__ == "__main__":
    tap.main()
