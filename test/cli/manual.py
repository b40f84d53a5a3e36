"""mcopt compare, and that the man page and the completion keep up with the command."""

import re
import subprocess

import command
import tap


class Compare(command.CommandCase):
    def test_every_method_gets_a_row(self) -> None:
        result = self.json("compare", "steiner", "net.json")
        rows = {row["method"]: row for row in result["methods"]}
        listed = self.mcopt("steiner", "--help").stdout.split("Methods:\n")[1].split("\n\n")[0]
        self.assertEqual(list(rows), re.findall(r"^  (\S+)", listed, re.M))
        self.assertEqual((result["bound"], rows["exact"]["gap"], rows["shortest-paths"]["gap"]), (7, 0, 1 / 8))
        self.assertRegex(self.mcopt("compare", "steiner", "net.json").stdout, r"\nshortest-paths +8 +12\.50% ")

    def test_a_method_that_declines_says_why(self) -> None:
        nodes = [{**node, "max_fanout": 1} for node in command.NETWORK["nodes"]]
        edges = [*command.NETWORK["edges"], {"source": "a", "target": "b", "cost": 9}]
        narrow = self.save("narrow.json", {**command.NETWORK, "nodes": nodes, "edges": edges})
        self.assertRegex(self.mcopt("compare", "delay", narrow).stdout, r"\nbsma +bsma cannot honour max_fanout")

    def test_faults_of_the_request_are_told_once(self) -> None:
        self.assert_refused("is no problem", "compare", "net.json", "steiner")
        self.assert_refused("no --method", "compare", "steiner", "net.json", "--method", "fast")
        self.assert_refused("no option --lambda", "compare", "steiner", "net.json", "--lambda", "2")
        self.assert_refused("Island cannot be reached", "compare", "steiner", "net.json", "--receiver", "i", status=1)

    def test_json_says_why_no_method_has_an_answer(self) -> None:
        row, = self.json("compare", "steiner", "net.json", "--receiver", "i", status=1)["methods"]
        self.assertEqual(row["status"], "infeasible")
        self.assertIn("Island", row["message"])

    def test_the_saving_is_over_the_problems_own_shortest_paths(self) -> None:
        self.assertIn("Saving  12.5% over least-delay paths, which cost 8",
                      self.mcopt("delay", "net.json", "--delay", "hops", "--max-delay", "2").stdout)
        self.assertIn("Saving  none over shortest paths", self.mcopt("spt", "net.json").stdout)

    def test_the_extension_chooses_the_format(self) -> None:
        self.mcopt("steiner", "net.json", "--output", "tree.JSON")
        self.mcopt("verify", "net.json", "tree.JSON")
        self.mcopt("steiner", "net.json", "--output", "tree.json", "--format", "text")
        self.assertIn("Cost    7", (self.folder / "tree.json").read_text())
        self.assert_refused("takes text or json", "info", "net.json", "--format", "svg")
        self.mcopt("info", "net.json", "--output", "info.json")
        self.assertIn('"nodes": 5', (self.folder / "info.json").read_text())
        self.assertIn("steiner writes no png", self.mcopt("steiner", "net.json", "--output", "tree.png").stderr)


class ManPage(command.CommandCase):
    def test_it_has_every_command_problem_and_option(self) -> None:
        page = (command.ROOT / "doc/mcopt.1").read_text().replace("\\-", "-")
        words = re.findall(r"^  (?:mcopt )?([a-z-]+) ", self.mcopt("--help").stdout, re.M)
        self.assertLessEqual({"compare", "ring", "--seed"}, set(words))
        self.assertEqual([word for word in words if not re.search(rf"^\.B[IR]? {word}\b", page, re.M)], [])


class Completion(command.CommandCase):
    def complete(self, *words: str) -> list[str]:
        script = ('. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _mcopt "$1" "${@: -1}" "${@: -2:1}";'
                  'echo "${COMPREPLY[@]}"')
        return subprocess.check_output(["bash", "-c", script, command.ROOT / "examples/cli/mcopt.bash", command.MCOPT,
                                        *words], text=True).split()

    def test_words(self) -> None:
        self.assertEqual(sorted(self.complete("co")), ["compare", "connection", "convert"])
        self.assertEqual(self.complete("compare", "st"), ["steiner"])
        self.assertEqual(self.complete("generate", "wax"), ["waxman"])
        self.assertEqual(self.complete("steiner", "net"), [])

    def test_options(self) -> None:
        self.assertEqual(self.complete("center", "net.json", "--la"), ["--lambda"])
        self.assertEqual(self.complete("compare", "center", "net.json", "--la"), ["--lambda"])
        self.assertEqual(self.complete("live", "net.json", "--unr"), ["--unreachable"])
        self.assertEqual(self.complete("generate", "waxman", "--al"), ["--alpha"])

    def test_values(self) -> None:
        self.assertEqual(self.complete("steiner", "net.json", "--method", "m"), ["mehlhorn"])
        self.assertEqual(self.complete("steiner", "net.json", "--method", "=", "m"), ["mehlhorn"])
        self.assertEqual(self.complete("info", "net.json", "--format", ""), ["text", "json"])
        self.assertEqual(self.complete("info", "net.json", "--input-format", "st"), ["stp"])


if __name__ == "__main__":
    tap.main()
