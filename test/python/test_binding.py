"""The Python binding."""
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import mcopt
import networkx as nx
import tap
from mcopt._native import SIGNATURES

ROOT = Path(__file__).resolve().parents[2]


def letter(declaration: str) -> str:
    if "*" in declaration or "_callback" in declaration:
        return "s" if re.match(r"const char \*\w*$", declaration.strip()) else "p"
    return {"size_t": "z", "uint64_t": "u", "double": "d", "bool": "b", "void": "v"}.get(declaration.split()[0], "i")


class Binding(unittest.TestCase):
    def test_declarations_agree_with_headers(self) -> None:
        headers = "".join(path.read_text() for path in (ROOT / "include/mcopt").glob("*.h"))
        found = {name: "".join(map(letter, [result, *arguments.split(",")]))
                 for result, name, arguments in re.findall(r"\nMC_API ([\w *]+?)mc_(\w+)\(([^)]*)\);", headers)}
        self.assertEqual(SIGNATURES, {name: found[name] for name in SIGNATURES})

    def test_four_kinds_of_graph(self) -> None:
        for kind in nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph:
            graph = kind()
            graph.add_weighted_edges_from([("a", (1, 2), 1), ((1, 2), 3, 2), ("a", 3, 9)], weight="km")
            tree = mcopt.steiner(graph, "a", [3], weight="km")
            tree.verify()
            self.assertEqual(tree.cost, 3)
            self.assertEqual(list(tree.to_networkx().edges(data="km")), [("a", (1, 2), 1), ((1, 2), 3, 2)])

    def test_errors(self) -> None:
        with self.assertRaisesRegex(mcopt.InputError, "no attribute 'kn'"):
            mcopt.steiner(nx.path_graph(2), 0, [1], weight="kn")
        with self.assertRaises(mcopt.InfeasibleError):
            mcopt.steiner(nx.empty_graph(2), 0, [1])

    def test_picture_of_a_file(self) -> None:
        self.assertIn("<svg", mcopt.steiner(ROOT / "examples/data/europe.json").to_text("svg"))

    def test_problems_on_a_generated_graph(self) -> None:
        graph = mcopt.generate("waxman", nodes=20)
        for name in "steiner", "rate", "priority", "center", "spt", "forest", "packing":
            result = getattr(mcopt, name)(graph, method="fast")
            result.verify()
            self.assertGreater(result.to_networkx().number_of_edges(), 0)

    def test_change_between_solves(self) -> None:
        graph = mcopt.Graph(nx.cycle_graph(5))
        before = mcopt.steiner(graph, 0, [2])
        graph.set_edge((1, 2), down=True)
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(set(pool.map(lambda _: mcopt.steiner(graph, 0, [2]).cost, range(50))), {3})
        before.verify()

    def test_live_tree(self) -> None:
        live = mcopt.LiveTree(nx.cycle_graph(5), 0)
        live.join(2)
        self.assertEqual(live.edges, [(0, 1), (1, 2)])
        live.set_edge((2, 1), down=True)
        self.assertEqual((live.cost, set(live.removed)), (3, {(0, 1), (1, 2)}))
        live.set_edge((2, 1), down=False)
        live.improve(10)
        self.assertEqual(live.cost, 2)
        live.leave(2)
        self.assertEqual(live.edges, [])

    def test_wheel_runs_outside_the_checkout(self) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            shutil.copytree(ROOT / "examples/python", f"{scratch}/source")
            subprocess.run([sys.executable, "-m", "pip", "install", "-q", "--no-index", "--no-build-isolation",
                            "--target", "site", "./source"], cwd=scratch, check=True)
            script = "import mcopt; mcopt.steiner(mcopt.generate('waxman', nodes=20)).verify()"
            subprocess.run([sys.executable, "-c", script], cwd=scratch, env={"PYTHONPATH": "site"}, check=True)

    def test_manual(self) -> None:
        os.chdir(ROOT)
        names: dict[str, object] = {}
        exec("".join(re.findall(r"```python(.*?)```", Path("doc/python.md").read_text(), re.S)), names)
        self.assertIn("<svg", str(names["picture"]))

    def test_interrupt(self) -> None:
        graph = nx.hypercube_graph(9)
        nodes = [node for node in graph if sum(node) % 2 == 0]
        signal.signal(signal.SIGINT, signal.default_int_handler)
        start = time.monotonic()
        with self.assertRaises(KeyboardInterrupt):
            threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
            mcopt.steiner(graph, nodes[0], nodes, method="exact", time_limit=20)
        self.assertLess(time.monotonic() - start, 10)


if __name__ == "__main__":
    tap.main()
