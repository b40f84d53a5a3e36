"""Graphs from networkx and from files, changes to them, and outputs."""
import csv
import json
import math
import tempfile
import unittest
import warnings
from pathlib import Path
from typing import Any
from unittest import mock

import mcopt
import networkx as nx
import tap
from mcopt._native import lib

EUROPE = Path(__file__).resolve().parents[2] / "examples/data/europe.json"
DEGREE_KM = 6371 * math.pi / 180


def document(**parts: object) -> bytes:
    edges = [{"source": 1, "target": 2, "cost": 3, "owner": "us", "levels": [{"capacity": 9, "cost": 7}]}]
    return json.dumps({"nodes": [{"id": 1, "site": "north"}, {"id": 2}, {"id": 3}], "edges": edges, **parts}).encode()


class FromNetworkx(unittest.TestCase):
    def test_weights_by_default_and_by_name(self) -> None:
        graph = nx.path_graph(3)
        self.assertEqual(mcopt.steiner(graph, 0, [2]).cost, 2)
        nx.set_edge_attributes(graph, 5, "weight")
        self.assertEqual([mcopt.steiner(graph, 0, [2], weight=name).cost for name in (None, "hops")], [10, 2])

    def test_a_misspelt_or_partial_weight_is_an_error(self) -> None:
        graph = nx.Graph([(0, 1, {"length": 1}), (1, 2, {})])
        with self.assertRaisesRegex(mcopt.InputError, "no edge has 'lenght'.*length"):
            mcopt.steiner(graph, 0, [1], weight="lenght")
        with self.assertRaisesRegex(mcopt.InputError, r"edge \(1, 2\) has no 'length'"):
            mcopt.steiner(graph, 0, [1], weight="length")
        with self.assertRaisesRegex(mcopt.InputError, 'no link has "lenght"'):
            mcopt.steiner(EUROPE, weight="lenght")
        with self.assertWarnsRegex(mcopt.InputWarning, r"such as \(1, 2\), have the default capacity"):
            mcopt.Graph(graph, capacity="length")

    def test_a_bad_default_matters_only_to_a_problem_that_reads_it(self) -> None:
        graph = mcopt.Graph(nx.Graph([(0, 1, {"capacity": "10G"})]))
        self.assertEqual(mcopt.steiner(graph, 0, [1]).cost, 1)
        self.assertRaisesRegex(mcopt.InputError, "must be a number, not '10G'", mcopt.cache, graph, 0, [1])

    def test_a_deadline_needs_delays(self) -> None:
        self.assertRaisesRegex(mcopt.InputError, "no delays", mcopt.delay, nx.path_graph(2), 0, [1], max_delay=1)
        self.assertRaisesRegex(mcopt.InputError, "no delays", mcopt.LiveTree(nx.path_graph(2), 0).join, 1, 5)

    def test_km_from_coordinates(self) -> None:
        spellings: list[dict[str, Any]] = [{"lon": 10, "lat": 0}, {"Longitude": 10, "Latitude": 0}, {"pos": (10, 0)}]
        for place in spellings:
            graph = nx.path_graph(2)
            graph.nodes[0].update(place)
            graph.nodes[1].update({name: (0, 0) if name == "pos" else 0 for name in place})
            solution = mcopt.delay(graph, 0, [1], weight="km", delay="km")
            self.assertAlmostEqual(solution.cost, 10 * DEGREE_KM)
            self.assertAlmostEqual(solution.tree.path_delay(1), 0.05 * DEGREE_KM)
            self.assertEqual(solution.to_networkx().size("km"), solution.cost)
            self.assertEqual(graph.edges[0, 1], {})
        nx.set_node_attributes(graph, {0: (0.1, 0.2), 1: (-1, 1)}, "pos")
        self.assertRaisesRegex(mcopt.InputError, "km cannot be measured", mcopt.Graph, graph, "km")

    def test_a_guessed_place_is_a_warning_at_the_callers_line(self) -> None:
        graph = nx.path_graph(3)
        nx.set_node_attributes(graph, {0: {"lon": 0, "lat": 0}, 2: {"lon": 2, "lat": 0}})
        with self.assertWarnsRegex(mcopt.InputWarning, "amid their neighbours: 1") as caught:
            self.assertAlmostEqual(mcopt.steiner(graph, 0, [1], weight="km").cost, DEGREE_KM)
        self.assertEqual(caught.filename, __file__)

    def test_odd_nodes_and_keys(self) -> None:
        nodes = ["", "a\0b", "two\nlines", "\udc80", "<b>&", b"bytes", -1.5, (), object()]
        graph = nx.MultiGraph()
        for u, v in zip(nodes, nodes[1:]):
            graph.add_edge(u, v, "dear", weight=2)
            graph.add_edge(u, v, ("cheap",), weight=1)
        graph.add_edge("", "", weight=0)
        graph.nodes[""][5] = "an attribute whose name is no text"
        solution = mcopt.steiner(graph, nodes[-1], nodes)
        self.assertEqual(solution.edges, [(v, u, ("cheap",)) for u, v in zip(nodes, nodes[1:])][::-1])
        self.assertEqual(solution.to_networkx().nodes[""], graph.nodes[""])
        self.assertEqual(json.loads(solution.to_text())["trees"][0]["links"][-1]["to"], "")
        self.assertTrue(nx.utils.graphs_equal(mcopt.Graph(graph).to_networkx(), graph))

    def test_directions_and_views(self) -> None:
        self.assertEqual(mcopt.steiner(nx.cycle_graph(5, nx.DiGraph), 0, [4]).cost, 4)
        self.assertEqual(mcopt.steiner(nx.cycle_graph(5, nx.DiGraph).reverse(copy=False), 0, [4]).cost, 1)
        self.assertEqual(mcopt.steiner(nx.cycle_graph(5).subgraph([0, 2, 3, 4]), 0, [2]).cost, 3)
        self.assertEqual(list(mcopt.steiner(nx.empty_graph(1), 0, []).to_networkx()), [0])
        self.assertEqual(mcopt.Graph(nx.Graph()).nodes, [])


class FromFiles(unittest.TestCase):
    def test_a_file_is_parsed_once(self) -> None:
        with mock.patch.object(lib, "mc_input_read_instance", wraps=lib.mc_input_read_instance) as reader:
            graph = mcopt.Graph(EUROPE, "km")
            whole, part = mcopt.steiner(graph), mcopt.steiner(graph, "London", ["par"])
            graph.set_edge(part.edges[0], down=True)
            self.assertGreater(mcopt.steiner(graph, "lon", ["par"]).cost, part.cost)
            graph.set_edge(part.edges[0], down=False)
            self.assertEqual(mcopt.steiner(graph).cost, whole.cost)
            self.assertAlmostEqual(whole.to_networkx().size("km"), whole.cost)
        self.assertEqual(reader.call_count, 1)

    def test_attributes_reach_networkx(self) -> None:
        graph = mcopt.Graph(document())
        result = mcopt.steiner(graph, 1, ["2"]).to_networkx()
        self.assertEqual((result.nodes["1"], result.edges["1", "2", 0]["owner"]), ({"site": "north"}, "us"))
        graph.set_edge((2, 1), weight=4)
        self.assertEqual(mcopt.steiner(graph.to_networkx(), "1", ["2"]).cost, 4)
        self.assertEqual(mcopt.dimension(graph.to_networkx(), [("1", ["2"])]).cost, 7)

    def test_mixed_directions(self) -> None:
        edges = [{"source": 1, "target": 2}, {"source": 2, "target": 3, "directed": True}]
        result = mcopt.Graph(document(edges=edges)).to_networkx()
        self.assertEqual(sorted(result.edges), [("1", "2", 0), ("2", "1", 0), ("2", "3", 1)])

    def test_demands_read_back(self) -> None:
        group = {"name": "tv", "source": 1, "rate": 2, "flows": [0], "receivers": [1, {"node": 2, "rate": 2}]}
        graph = mcopt.Graph(document(groups=[group], flows=[{"source": 1, "rate": 4}], users=[{"wants": [0]}],
                                     hosts=[1, {"node": 2, "capacity": 8}], host_costs=[[None, 5]]))
        self.assertEqual(graph.groups, [mcopt.Group("1", ["1", mcopt.Receiver("2", rate=2)], 2, name="tv", flows=[0])])
        self.assertEqual((graph.flows, graph.users), ([mcopt.Flow(4, "1")], [mcopt.User([0])]))
        self.assertEqual(graph.hosts, [mcopt.Host("1"), mcopt.Host("2", 8)])
        self.assertEqual((mcopt.rp(graph).cost, mcopt.rp(graph, hosts=[1]).cost), (5, 6))
        self.assertEqual(mcopt.rate(graph, rate=10).cost, 6)
        self.assertEqual(mcopt.dimension(graph).levels, {("1", "2", 0): (9, 7)})

    def test_parameters_come_from_the_file_unless_given(self) -> None:
        groups = [{"source": 2, "receivers": []}, {"name": "b", "source": 1, "receivers": [2, 3]}]
        graph = mcopt.Graph(document(groups=groups, parameters={"unreachable": "skip", "group": "b"}))
        self.assertRaises(mcopt.InfeasibleError, mcopt.steiner, graph, unreachable="fail")
        self.assertEqual((mcopt.steiner(graph).tree.skipped, mcopt.steiner(graph, group=0).tree.root), (["3"], "2"))
        self.assertEqual(mcopt.steiner(graph, 2, [1]).cost, 3)
        self.assertEqual(mcopt.LiveTree(graph).path(2), [("1", "2", 0)])

    def test_format_override_and_errors(self) -> None:
        text = b"from to\nto home\n"
        self.assertEqual([(graph.format, len(graph.edges)) for graph in
                          (mcopt.Graph(text, format="csv"), mcopt.Graph(text, format="links"))],
                         [("csv", 1), ("links", 2)])
        self.assertIn("graphml", mcopt.formats())
        self.assertRaisesRegex(mcopt.InputError, "graphml", mcopt.Graph, text, format="grafml")
        self.assertRaisesRegex(mcopt.InputError, r"europe.json:\d+", mcopt.Graph, EUROPE, format="gml")
        self.assertRaises(FileNotFoundError, mcopt.Graph, EUROPE.with_name("absent"))

    def test_a_reader_warns_once(self) -> None:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            mcopt.steiner(mcopt.Graph(b"from,to\nK\xf6ln,Bonn\n"), "K\xf6ln", ["Bonn"])
        self.assertEqual([(warning.category, warning.filename) for warning in caught], [(mcopt.InputWarning, __file__)])
        self.assertIn("1252", str(caught[0].message))

    def test_generated_graphs(self) -> None:
        self.assertIn("nodes", mcopt.families()["waxman"])
        one, same, other = (mcopt.generate("waxman", nodes=20, seed=seed) for seed in (1, 1, 2))
        self.assertEqual((len(one.nodes), one.edges), (20, same.edges))
        self.assertNotEqual(one.edges, other.edges)


class Changes(unittest.TestCase):
    def test_an_edge_changes_in_place(self) -> None:
        ring = nx.cycle_graph(5)
        graph = mcopt.Graph(ring)
        before = mcopt.steiner(graph, 0, [2])
        with mock.patch.object(lib, "mc_graph_new", side_effect=AssertionError):
            graph.set_edge((2, 1), down=True)
            self.assertEqual(mcopt.steiner(graph, 0, [2]).cost, 3)
            self.assertRaises(mcopt.InvalidSolutionError, before.verify)
            graph.set_edge((1, 2), weight=1.5, down=False)
            self.assertEqual(mcopt.steiner(graph, 0, [2]).to_networkx().size("weight"), 2.5)
        self.assertEqual((before.cost, ring.edges[1, 2]), (2, {}))

    def test_a_refused_change_changes_nothing(self) -> None:
        graph = mcopt.Graph(nx.MultiGraph([(0, 1), (0, 1)]))
        self.assertRaisesRegex(mcopt.InputError, "needs its key", graph.set_edge, (0, 1), weight=0)
        self.assertRaisesRegex(mcopt.InputError, "load", graph.set_edge, (0, 1, 1), weight=0, load=-1)
        self.assertEqual(mcopt.steiner(graph, 0, [1]).cost, 1)

    def test_live_tree(self) -> None:
        live = mcopt.LiveTree(nx.cycle_graph(5), 0)
        live.join(2)
        self.assertEqual((live.edges, live.gained, live.served), ([(0, 1), (1, 2)], [2], [2]))
        self.assertCountEqual(live.changed, [0, 1, 2])
        live.set_edge((2, 1), down=True)
        self.assertEqual((set(live.removed), live.path(2)), ({(0, 1), (1, 2)}, [(0, 4), (4, 3), (3, 2)]))
        live.set_edge((2, 3), down=True)
        self.assertEqual((live.lost, live.waiting, live.served, live.cost), ([2], [2], [], 0))
        self.assertRaisesRegex(mcopt.InputError, "not on the tree", live.path, 2)
        live.set_edge((2, 3), down=False)
        self.assertEqual((live.gained, live.waiting, len(live.added)), ([2], [], 3))
        live.set_edge((1, 2), weight=0.5, down=False)
        live.improve(1)
        self.assertEqual((live.cost, live.bound()), (3, 1.5))
        live.improve()
        self.assertEqual((live.cost, live.to_networkx().size("weight")), (1.5, 1.5))
        live.leave(2)
        self.assertEqual(list(live.to_networkx()), [0])

    def test_live_deadlines(self) -> None:
        live = mcopt.LiveTree(nx.path_graph(4), 0, delay="hops", max_delay=2)
        self.assertRaises(mcopt.InfeasibleError, live.join, 3)
        live.join(3, max_delay=3)
        self.assertEqual(live.served, [3])


class Outputs(unittest.TestCase):
    def test_a_table_has_no_delays_where_the_edges_have_none(self) -> None:
        graph = nx.path_graph(["a,0", "b"])
        for solution in mcopt.steiner(graph, "a,0", ["b"]), mcopt.dimension(graph, [("a,0", ["b"])], levels=[(1, 0)]):
            table = csv.DictReader(solution.to_text("csv").splitlines())
            self.assertEqual([(row["node"], row["path_cost"], row["path_delay"]) for row in table],
                             [("a,0", "0", ""), ("b", "1", "")])

    def test_a_solution_saves_itself(self) -> None:
        solution = mcopt.steiner(nx.path_graph(["Köln", "<Bonn>"]), "Köln", ["<Bonn>"])
        with tempfile.TemporaryDirectory() as folder:
            for name, words in ("a.SVG", "&lt;Bonn"), ("a.dot", "graph"), ("a.csv", "Köln"), ("a.json", '"Köln"'):
                solution.save(Path(folder, name))
                self.assertIn(words, Path(folder, name).read_text(encoding="utf-8"))
            self.assertRaisesRegex(mcopt.InputError, r"\.svg", solution.save, Path(folder, "a.png"))
            self.assertFalse(Path(folder, "a.png").exists())


if __name__ == "__main__":
    tap.main()
