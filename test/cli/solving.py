"""mcopt PROBLEM FILE, from the arguments to the result."""

import json
import os
import re
from typing import Any

import command
import tap
from command import EUROPE, NETWORK


def path(nodes: int) -> dict[str, Any]:
    return {"nodes": [{"id": i} for i in range(nodes)], "groups": [{"source": 0, "receivers": [nodes - 1]}],
            "edges": [{"source": i, "target": i + 1} for i in range(nodes - 1)]}


class Results(command.CommandCase):
    def test_json(self) -> None:
        result = self.json("steiner", "net.json")
        self.assertEqual([result[key] for key in ("problem", "method", "status", "cost", "bound")],
                         ["steiner", "auto", "optimal", 7, 7])
        self.assertEqual(result["trees"][0]["root"], "s")
        self.assertCountEqual([(link["link"], link["from"], link["to"]) for link in result["trees"][0]["links"]],
                              [(0, "s", "h"), (1, "h", "a"), (2, "h", "b")])

    def test_text(self) -> None:
        text = self.mcopt("steiner", "net.json").stdout
        self.assertRegex(text, r"^Oslo .*\n`- Hub  \(3\)\n   \|- (Rome|Bern, CH) \*  \(2\)\n   `- (Rome|Bern, CH) \*")
        for line in "7 (by cost), on 3 links", "7: proved optimal", "12.5% over shortest paths, which cost 8":
            self.assertIn(line, text)

    def test_text_uses_box_drawing_where_the_locale_has_it(self) -> None:
        self.assertIn("└─ Hub", self.mcopt("steiner", "net.json", env=os.environ | {"LC_ALL": "C.UTF-8"}).stdout)

    def test_text_gives_the_gap_of_an_unproved_tree(self) -> None:
        text = self.mcopt("steiner", "net.json", "--method=shortest-paths").stdout
        self.assertRegex(text, r"Cost +8 .*\nBound .* a gap of \d+\.\d\d%")
        self.assertNotIn("Saving", text)

    def test_deep_and_huge_trees_stay_readable(self) -> None:
        for nodes, last in (21, "`- 20 *"), (100, "98 -> 99 *"), (50000, "and 49979 more links"):
            text = self.mcopt("steiner", self.save("path.json", path(nodes))).stdout
            self.assertIn(last, text)
            self.assertLess(len(text.splitlines()), 120)
            self.assertLess(max(map(len, text.splitlines())), 100)

    def test_every_listed_method_solves_the_backbone(self) -> None:
        listing = self.mcopt("steiner", "--help").stdout.split("Methods:\n")[1].split("\n\n")[0]
        methods = re.findall(r"^  (\S+)", listing, re.M)
        self.assertLessEqual({"auto", "fast", "kmb", "mehlhorn", "takahashi", "ddmc", "shortest-paths"}, set(methods))
        for method in methods:
            result = self.json("steiner", EUROPE, "--cost", "km", "--method", method, "--threads", "2", "--seed", "9")
            self.assertEqual(result["method"], method)
            self.mcopt("verify", EUROPE, "-", "--cost", "km", input=json.dumps(result))

    def test_standard_input(self) -> None:
        stp = "SECTION Graph\nNodes 2\nEdges 1\nE 1 2 5\nEND\nSECTION Terminals\nTerminals 2\nT 1\nT 2\nEND\nEOF\n"
        result = self.json("steiner", "-", input=stp)
        self.assertEqual(result["trees"][0]["links"], [{"link": 0, "from": "1", "to": "2"}])

    def test_no_solution(self) -> None:
        self.assert_refused("Island", "steiner", "net.json", "--receivers", "a,i", status=1)
        result = self.json("steiner", "net.json", "--receivers", "a,i", status=1)
        self.assertEqual(result["status"], "infeasible")
        self.assertIn("Island", result["message"])

    def test_skipped_receivers_are_listed_and_verify(self) -> None:
        demand = "--receivers", "all", "--unreachable", "skip"
        self.assertIn("Skipped as unreachable: Island\n", self.mcopt("steiner", "net.json", *demand).stdout)
        self.mcopt("verify", "net.json", "-", *demand, input=json.dumps(self.json("steiner", "net.json", *demand)))

    def test_a_skipped_receiver_that_forwards_has_one_row(self) -> None:
        group = {"source": 0, "receivers": [{"node": 1, "max_delay": 0.5}, 2]}
        file = self.save("path.json", path(3) | {"groups": [group]})
        table = self.mcopt("delay", file, "--delay", "hops", "--unreachable", "skip", "--format", "csv").stdout
        self.assertEqual([row.split(",")[5:7] for row in table.splitlines()[1:]],
                         [["source", ""], ["skipped", "0"], ["receiver", "1"]])

    def test_a_network_needs_delays_only_where_a_deadline_is_checked(self) -> None:
        file = self.save("path.json", path(3))
        result = self.save("result.json", self.json("delay", file))
        self.mcopt("verify", file, result)
        self.assert_refused("delay", "verify", file, result, "--max-delay", "5")
        self.assertNotRegex(self.mcopt("delay", file).stdout, "nan|least-delay")

    def test_a_narrow_delay_variation_is_met_by_detours(self) -> None:
        for method in "fast", "auto":
            result = self.json("delay", EUROPE, "--max-delay-variation", "11", "--method", method)
            self.mcopt("verify", EUROPE, "-", "--max-delay-variation", "11", input=json.dumps(result))

    def test_false_figures_do_not_verify(self) -> None:
        for problem, key in (("center", "distance_sum"), ("center", "largest_distance"), ("center", "tree_cost"),
                             ("rp", "assignment_cost")):
            result = json.dumps(self.json(problem, "net.json") | {key: 1})
            self.assert_refused(f"stated {key.replace('_', ' ')} is 1", "verify", "net.json", "-", input=result,
                                status=1)

    def test_a_group_that_no_host_reaches(self) -> None:
        self.assert_refused("is cut off from one of its members", "rp", "net.json", "--receivers", "a,i", status=1)


class Demands(command.CommandCase):
    def cost(self, *options: str, file: str = "net.json") -> Any:
        return self.json("steiner", file, *options)["cost"]

    def test_nodes_by_id_or_label(self) -> None:
        self.assertEqual(self.cost("--source", "rOME", "--receivers", "h, oslo"), 5)
        self.assertEqual(self.cost("--source", "h", "--receiver", "bern, ch", "--receiver", "a"), 4)

    def test_half_a_group_is_completed_by_the_file(self) -> None:
        self.assertEqual(self.cost("--source", "h"), 4)
        self.assertEqual(self.cost("--receivers", "h"), 3)

    def test_cost_attributes(self) -> None:
        self.assertEqual(self.cost("--cost", "toll"), 3)
        self.assertEqual(self.cost("--cost", "hops"), 2)
        self.assertIn("(by toll)", self.mcopt("steiner", "net.json", "--cost", "toll").stdout)

    def test_demand_file(self) -> None:
        demand = self.save("demand.json", {"groups": [{"source": "a", "receivers": ["h"]}]})
        self.assertEqual(self.cost("--demand", demand), 2)

    def test_several_groups_need_a_choice(self) -> None:
        file = self.save("two.json", NETWORK | {"groups": NETWORK["groups"] + [{"source": "a", "receivers": ["h"]}]})
        self.assert_refused("group", "steiner", file)
        self.assert_refused("give --receivers too", "steiner", file, "--source", "h")
        self.assertEqual(self.cost("--group", "1", file=file), 2)
        self.mcopt("verify", file, "-", "--group", "1", input=json.dumps(self.json("steiner", file, "--group", "1")))

    def test_a_bare_topology_needs_a_group(self) -> None:
        self.assert_refused("--source", "steiner", self.save("bare.json", NETWORK | {"groups": []}))


class Mistakes(command.CommandCase):
    def test_bad_options(self) -> None:
        for cause, *options in [
            ("no option --colour", "--colour", "red"),
            ("no option --max-delay", "--max-delay", "5"),
            ("no option -x", "-x"),
            ("--seed lacks its value", "--seed"),
            ("mehlhorn", "--method", "magic"),
            ("--time-limit takes a number", "--time-limit", "1s"),
            ("time limit", "--time-limit", "-1"),
            ("--seed takes a whole number", "--seed", "-1"),
            ("--seed takes a whole number", "--seed", "18446744073709551616"),
            ("threads", "--threads", "1000"),
            ("--format takes text, json, csv, dot or svg", "--format", "xml"),
            ("skip", "--unreachable", "ignore"),
            ("toll", "--cost", "price"),
            ("Rom", "--source", "Rom"),
            ("names no node", "--receivers", ","),
            ("stp", "--input-format", "doc"),
            ("one argument too many", "other.json"),
        ]:
            with self.subTest(options):
                self.assert_refused(cause, "steiner", "net.json", *options)

    def test_bad_commands(self) -> None:
        self.assert_refused("Usage")
        self.assert_refused("no problem or command", "stiener", "net.json")
        self.assert_refused("needs FILE", "steiner")
        self.assert_refused("no option --method", "info", "net.json", "--method", "fast")

    def test_bad_files(self) -> None:
        self.assert_refused("absent.json", "steiner", "absent.json")
        self.assert_refused("broken.json:2", "steiner", self.save("broken.json", '{"nodes":\n[,'))
        self.assert_refused("net.json", "steiner", "net.json", "--input-format", "gml")
        self.assert_refused("only one file", "steiner", "-", "--demand", "-", input=json.dumps(NETWORK))


if __name__ == "__main__":
    tap.main()
