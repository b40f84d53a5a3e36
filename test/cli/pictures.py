"""The csv, svg and dot outputs, against the JSON result."""

import csv
import io
import itertools
import math
import re
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree
from collections.abc import Callable
from typing import Any

import command
import tap

SVG = "{http://www.w3.org/2000/svg}"
HOSTILE = ["=1+1", "-2", "+3", "@x", "'q", " =4", "a;=5", "\uff1d6", 'say "hi", \\', "\\N\\u0041", "two\r\nlines\t",
           "\x1b[2J\x01\x85", "</text><script>&amp;]]>", "\ufffe\uffff\u202e", "\u6771\u4eac\U0001f600", "long" * 5000]
FAMILIES = {
    "resilient --nodes 16 --receivers 5 --rates 3":
        "steiner delay rate priority center cache backbone spt ring redundant",
    "traffic --nodes 16 --groups 3 --receivers 3 --headroom 3": "packing dimension forest",
    "traffic --nodes 16 --groups 9 --receivers 3 --headroom 3": "packing dimension",
    "random --nodes 16 --groups 3 --receivers 1": "connection",
    "rendezvous --nodes 16 --flows 6 --users 8 --hosts 4 --max-groups 3 --radius 600": "channel rp",
    "points --nodes 16 --quadrants 4": "grid",
}


def recover(cell: str) -> str:
    """The manual's rule."""
    return re.sub(r"\\(\\|u[0-9a-f]{4})", lambda found: "\\" if found[1] == "\\" else chr(int(found[1][1:], 16)),
                  cell.removeprefix("'"))


def numbers(cell: str) -> list[int]:
    return [int(word) for word in cell.split()]


def shown(text: str) -> str:
    return re.sub("[\x00-\x1f\x7f-\x9f\u202e\ufffe\uffff]", "\ufffd", re.sub("[\t\r\n]", " ", text))


def links_in(picture: ElementTree.Element, part: str) -> set[int]:
    return {int(path.attrib["data-link"]) for path in picture.iterfind(f"{SVG}g[@class='{part}']/*[@data-link]")}


def names_with(picture: ElementTree.Element, role: str) -> set[str]:
    return {mark[0].text or "" for mark in picture.iterfind(f".//*[@data-role='{role}']")}


def places(picture: ElementTree.Element) -> dict[str, tuple[float, float]]:
    return {mark[0].text or "": (float(mark.attrib["cx"]), float(mark.attrib["cy"]))
            for mark in picture.iterfind(f".//{SVG}circle[@data-role]")}


class Pictures(command.CommandCase):
    def written(self, form: str, *arguments: str) -> str:
        text = self.mcopt(*arguments, "--format", form).stdout
        self.assertNotRegex(text, "[\x00-\x09\x0b-\x1f\x7f-\x9f\u202e]")
        return text

    def table(self, *arguments: str) -> list[dict[str, str]]:
        text = self.written("csv", *arguments)
        rows = list(csv.DictReader(io.StringIO(text), restkey="extra"))
        self.assertEqual(len(rows), text.count("\n") - 1)
        self.assertNotRegex(text, ";[-=+@ ]")
        for row in rows:
            self.assertNotIn("extra", row)
            for name in row.keys() - {"x1", "y1", "x2", "y2"}:
                self.assertNotRegex(row[name], "^[-=+@ \uff1d]")
        return [{name: recover(cell) for name, cell in row.items()} for row in rows]

    def check_trees(self, result: Any, rows: list[dict[str, str]]) -> None:
        expected = []
        for index, tree in enumerate(result["trees"]):
            for step in [{"link": "", "from": "", "to": tree["root"]}, *tree["links"]]:
                outgoing = [other["link"] for other in tree["links"] if other["from"] == step["to"]]
                expected.append((tree["group"], index, step["to"], step["from"], str(step["link"]), outgoing))
        self.assertEqual(expected, [(int(row["group"]), int(row["tree"]), row["node"], row["upstream"],
                                     row["incoming_link"], numbers(row["outgoing_links"])) for row in rows])

    def check_table(self, result: Any, rows: list[dict[str, str]]) -> None:
        self.assertTrue(rows)
        if "trees" in result:
            self.check_trees(result, rows)
        found: dict[str, Callable[[], list[Any]]] = {
            "links": lambda: [{"link": int(row["link"]), "from": row["from"], "to": row["to"]} for row in rows],
            "groups": lambda: [{"flows": numbers(row["flows"]), "users": numbers(row["users"])} for row in rows],
            "assignment": lambda: [row["host"] or None for row in rows],
            "segments": lambda: [[int(row[name]) for name in ("x1", "y1", "x2", "y2")] for row in rows],
        }
        for key in found.keys() & result.keys():
            self.assertEqual(found[key](), result[key])
        if "nodes" in result:
            self.assertCountEqual([row["node"] for row in rows if row["role"] == "backbone"], result["nodes"])
        if "streams" in result:
            self.assertEqual([(row["from"], row["to"], numbers(row["links"])) for row in rows],
                             [(way[0]["from"], way[-1]["to"], [step["link"] for step in way])
                              for way in result["streams"]])

    def check_picture(self, result: Any, instance: Any, picture: ElementTree.Element) -> None:
        label = {str(node["id"]): shown(node["label"]) for node in instance["nodes"]}
        title = re.match(r"(\w+): cost ([\d.]+), bound ([\d.]+)", picture[0].text or "")
        assert title
        self.assertEqual(title[1], result["problem"])
        self.assertTrue(math.isclose(float(title[2]), result["cost"], rel_tol=1e-5))
        self.assertTrue(math.isclose(float(title[3]), result["bound"], rel_tol=1e-5))
        self.assertIsNone(picture.find(f".//{SVG}script"))
        ways = [tree["links"] for tree in result.get("trees", [])]
        ways += result.get("streams", []) + [result.get("links", [])]
        if "nodes" in result:
            self.assertEqual(names_with(picture, "backbone node"), {label[node] for node in result["nodes"]})
        else:
            self.assertEqual(links_in(picture, "solution"), {step["link"] for way in ways for step in way})
        if "assignment" in result:
            self.assertEqual(names_with(picture, "rendezvous point"), {label[node] for node in result["assignment"]})
        if result["problem"] == "channel":
            self.assertEqual(len(names_with(picture, "group")), len(result["groups"]))
            return
        self.assertCountEqual([mark[0].text for mark in picture.iterfind(".//*[@data-role]")], label.values())
        self.assertCountEqual([*links_in(picture, "solution"), *links_in(picture, "network")],
                              range(len(instance["edges"])))

    def check_dot(self, *arguments: str) -> None:
        text = self.written("dot", *arguments)
        self.assertNotRegex(re.sub(r'"(\\.|[^"\\])*"', "", text), r'["\\<&]')
        if shutil.which("dot"):
            done = subprocess.run(["dot", "-Tsvg"], input=text.encode(), capture_output=True, check=True)
            self.assertEqual(done.stderr, b"")
            ElementTree.fromstring(done.stdout)

    def test_every_problem(self) -> None:
        for family, problems in FAMILIES.items():
            instance = self.json("generate", *family.split())
            for node, label in zip(instance["nodes"], HOSTILE):
                node["label"] = label
            for group, name in zip(instance.get("groups", []), HOSTILE[8:] + HOSTILE):
                group["name"] = name
            for problem in problems.split():
                with self.subTest(problem=problem, family=family):
                    arguments = problem, self.save("case.json", instance), "--method", "fast"
                    result = self.json(*arguments)
                    self.check_table(result, self.table(*arguments))
                    self.check_picture(result, instance, ElementTree.fromstring(self.written("svg", *arguments)))
                    self.check_dot(*arguments)

    def test_ids_are_recoverable(self) -> None:
        self.save("ids.json", {"nodes": [{"id": name} for name in HOSTILE],
                               "edges": [{"source": HOSTILE[0], "target": name} for name in HOSTILE]})
        self.assertEqual([row["node"] for row in self.table("backbone", "ids.json")], HOSTILE)
        self.check_dot("backbone", "ids.json")

    def draw(self, nodes: list[dict[str, Any]], links: list[tuple[Any, Any]]) -> ElementTree.Element:
        """The source is a node of its own, so that all the others are circles."""
        links = [("source", nodes[0]["id"]), *links]
        self.save("map.json", {"nodes": [*nodes, {"id": "source"}],
                               "edges": [{"source": u, "target": v, "cost": 1} for u, v in links]})
        arguments = "steiner", "map.json", "--source", "source", "--receiver", str(nodes[0]["id"])
        text = self.written("svg", *arguments)
        self.assertEqual(text, self.written("svg", *arguments))
        picture = ElementTree.fromstring(text)
        for x, y in places(picture).values():
            self.assertTrue(0 < x < float(picture.attrib["width"]) and 0 < y < float(picture.attrib["height"]))
        return picture

    def test_map_across_the_date_line(self) -> None:
        at = places(self.draw([{"id": "west", "lon": 170, "lat": 55}, {"id": "east", "lon": -170, "lat": 65},
                               {"id": "twin", "lon": -170, "lat": 65}, {"id": "between"}, {"id": "stray"}],
                              [("west", "between"), ("between", "east")]))
        self.assertLess(at["west"][0], at["between"][0])
        self.assertLess(at["between"][0], at["east"][0])
        # At 60 degrees north, 20 degrees of longitude are as long as 10 of latitude.
        self.assertAlmostEqual(at["east"][0] - at["west"][0], at["west"][1] - at["east"][1], delta=1)
        self.assertTrue(7 < math.dist(at["east"], at["twin"]) < 30)

    def test_layout_unfolds_a_mesh_and_keeps_components_apart(self) -> None:
        mesh = [(v, v + 1) for v in range(64) if v % 8 < 7] + [(v, v + 8) for v in range(56)]
        at = places(self.draw([{"id": v} for v in range(70)], [*mesh, (64, 65), (65, 66), (66, 64), (67, 68)]))
        lengths = [math.dist(at[str(u)], at[str(v)]) for u, v in mesh]
        self.assertLess(max(lengths), 1.5 * min(lengths))
        self.assertGreater(min(math.dist(p, q) for p, q in itertools.combinations(at.values(), 2)), 0.6 * min(lengths))

    def test_parallel_links_and_loops_take_different_ways(self) -> None:
        picture = self.draw([{"id": "a"}, {"id": "b"}], [("a", "b")] * 3 + [("b", "b")] * 2)
        self.assertEqual(len({path.attrib["d"] for path in picture.iterfind(".//*[@data-link]")}), 6)

    def test_labels_do_not_pile_up(self) -> None:
        nodes = [{"id": f"node{v:02}", "x": v % 2, "y": 0} for v in range(60)]
        labels = self.draw(nodes, []).findall(f"{SVG}g[@class='labels']/*")
        self.assertGreater(len(labels), 5)
        for one, other in itertools.combinations(labels, 2):
            apart = [abs(float(one.attrib[axis]) - float(other.attrib[axis])) for axis in "xy"]
            self.assertTrue(apart[0] > 36 or apart[1] > 10)

    def test_huge_network_shows_the_solution_alone(self) -> None:
        picture = self.draw([{"id": v, "x": v, "y": 0} for v in range(3)], [(1, 2)] * 200000)
        self.assertEqual((links_in(picture, "solution"), links_in(picture, "network")), ({0}, set()))
        self.assertEqual(list(places(picture)), ["0"])

    def test_skipped_receiver(self) -> None:
        text = self.written("svg", "steiner", "net.json", "--receivers", "a,i", "--unreachable", "skip")
        picture = ElementTree.fromstring(text)
        self.assertEqual([names_with(picture, role) for role in ("source", "receiver", "skipped receiver")],
                         [{"Oslo"}, {"Rome"}, {"Island"}])


if __name__ == "__main__":
    tap.main()
