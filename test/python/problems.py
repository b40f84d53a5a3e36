"""Every problem from networkx graphs of all four kinds, with answers that can be checked by hand."""
import math
import unittest
from collections.abc import Callable
from typing import Any
from xml.etree import ElementTree

import mcopt
import networkx as nx
import tap
from mcopt import Flow, Group, Host, Receiver, User

KINDS = nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph
# Nodes that cannot be sorted, two of which print alike.
S, A, B, T = ("s", 0), 7, "7", frozenset({1.5})


def square(kind: Any) -> Any:
    """S-A-T is short and slow, and S-B-T long and fast. A multigraph has a worse twin of S-A."""
    graph = kind()
    for node, position in (S, (0, 0)), (A, (2, 1)), (B, (0, 2)), (T, (2, 3)):
        graph.add_node(node, pos=position)
    edges = [(S, A, 1, 10, 2), (A, T, 2, 10, 1), (S, B, 4, 1, 1), (B, T, 8, 1, 1)]
    for u, v, km, delay, priority in edges + [(S, A, 100, 10, 2)] * graph.is_multigraph():
        for ends in [(u, v), (v, u)][:1 + graph.is_directed()]:
            graph.add_edge(*ends, length=km, ms=delay, tier=priority, room=1 if km < 100 else 0)
    return graph


def pairs(edges: list[mcopt.Edge]) -> list[mcopt.Edge]:
    return [edge[:2] for edge in edges]


def unordered(edges: list[mcopt.Edge]) -> set[frozenset[mcopt.Node]]:
    return {frozenset(edge[:2]) for edge in edges}


class Problems(unittest.TestCase):
    def solved(self, cost: float, solver: Callable[..., mcopt.Solution], *arguments: Any,
               **keywords: Any) -> list[mcopt.Solution]:
        """The solution on each kind of graph, after the checks that hold for every problem."""
        solutions = []
        for kind in KINDS:
            graph = square(kind)
            solution = solver(graph, *arguments, **keywords)
            solution.verify()
            self.assertEqual((solution.problem, solution.cost), (solver.__name__, cost), kind)
            self.assertLessEqual(solution.bound, cost)
            self.assertTrue(ElementTree.fromstring(solution.to_text("svg")).tag.endswith("svg"))
            result = solution.to_networkx()
            self.assertGreater(len(result), 0)
            for edge in solution.edges:
                self.assertEqual(result.edges[edge], graph.edges[edge])
            solutions.append(solution)
        return solutions

    def test_each_problem_has_a_test_here(self) -> None:
        self.assertEqual([name for name in mcopt.problems() if not hasattr(self, "test_" + name)], [])

    def test_steiner(self) -> None:
        for solution in self.solved(3, mcopt.steiner, S, [T], weight="length"):
            tree = solution.tree
            self.assertEqual((tree.root, tree.group, pairs(tree.path(T))), (S, 0, [(S, A), (A, T)]))
            self.assertEqual((tree.path_cost(A), tree.path(S), solution.optimal), (1, [], True))
            self.assertTrue(math.isnan(tree.path_delay(T)))
            self.assertTrue(nx.is_arborescence(tree.to_networkx()))
            self.assertRaisesRegex(mcopt.InputError, "not on the tree", tree.path, B)
        for solution in self.solved(3, mcopt.steiner, T, {S}, weight="length"):
            self.assertEqual(pairs(solution.tree.path(S)), [(T, A), (A, S)])

    def test_delay(self) -> None:
        for solution in self.solved(12, mcopt.delay, S, [T], weight="length", delay="ms", max_delay=5):
            self.assertEqual(solution.tree.path_delay(T), 2)
        self.solved(13, mcopt.delay, S, [A, Receiver(T, max_delay=5)], weight="length", delay="ms")
        for solution in self.solved(4, mcopt.delay, S, [A, B], weight="length", delay="ms", max_delay=5,
                                    unreachable="skip"):
            self.assertEqual(solution.tree.skipped, [A])

    def test_fanout(self) -> None:
        star = nx.Graph([(0, 1, {"weight": 1}), (0, 2, {"weight": 1}), (1, 2, {"weight": 5})])
        star.nodes[0]["max_fanout"] = 1
        self.assertEqual(mcopt.delay(star, 0, [1, 2]).cost, 6)

    def test_rate(self) -> None:
        for solution in self.solved(9, mcopt.rate, S, [Receiver(A, rate=5), T], weight="length", rate=2):
            self.assertEqual([solution.tree.path_rate(node) for node in (A, T)], [5, 2])

    def test_priority(self) -> None:
        self.solved(3, mcopt.priority, S, [T], weight="length", link_priority="tier", priority=2)
        self.solved(12, mcopt.priority, S, [Receiver(T, priority=1)], weight="length", link_priority="tier", priority=2)

    def test_center(self) -> None:
        for solution in self.solved(11, mcopt.center, S, [T], weight="length", hosts=[B], objective="median"):
            self.assertEqual((solution.tree.root, solution.figures["distance_sum"]), (B, 11))
        self.solved(9, mcopt.center, S, [T], weight="length", lambda_=2)

    def test_center_trade_off(self) -> None:
        graph = nx.cycle_graph(5)
        nx.set_edge_attributes(graph, 10, "weight")
        graph.add_weighted_edges_from((node, "hub", 9) for node in range(5))
        graph.add_weighted_edges_from([(0, 1, 1)])
        found = mcopt.center_trade_off(graph, 0, range(1, 5))
        self.assertEqual((found[0].low, found[-1].high), (0, math.inf))
        for low, _, solution in found:
            solution.verify()
            self.assertAlmostEqual(solution.cost, mcopt.center(graph, 0, range(1, 5), lambda_=low).cost)

    def test_cache(self) -> None:
        for solution in self.solved(1, mcopt.cache, S, [A, B, T], capacity="room"):
            self.assertEqual({stream[-1][1] for stream in solution.streams}, {A, B, T})
            self.assertEqual({stream[0][0] for stream in solution.streams}, {S, *solution.nodes})
        line = nx.path_graph(3)
        nx.set_edge_attributes(line, 1, "capacity")
        line.nodes[1]["has_cache"] = True
        self.assertEqual(mcopt.cache(line, 0, [1, 2]).cost, 0)
        line.nodes[1].update(has_cache=False, can_cache=False)
        line.nodes[2].update(can_cache=False)
        self.assertRaises(mcopt.InfeasibleError, mcopt.cache, line, 0, [1, 2])

    def test_grid(self) -> None:
        for solution in self.solved(5, mcopt.grid, S, [B, T]):
            self.assertEqual(solution.segments.count(mcopt.Segment(0, 0, 0, 2)), 1)
            self.assertEqual(nx.shortest_path_length(solution.to_networkx(), (0, 0), (2, 3), "weight"), 5)

    def test_spt(self) -> None:
        self.solved(12, mcopt.spt, S, [T], weight="length", metric="ms")

    def test_ring(self) -> None:
        for solution in self.solved(15, mcopt.ring, S, [T], weight="length"):
            self.assertIn([edge[0] for edge in solution.edges], ([S, A, T, B], [S, B, T, A]))

    def test_redundant(self) -> None:
        for solution in self.solved(15, mcopt.redundant, S, [T], weight="length", disjoint="node"):
            self.assertEqual({tree.path(T)[0][1] for tree in solution.trees}, {A, B})
            self.assertRaisesRegex(mcopt.InputError, "2 trees", getattr, solution, "tree")

    def test_forest(self) -> None:
        groups = [(S, [T]), Group(B, [A])]
        for solution in self.solved(7, mcopt.forest, groups, weight="length"):
            self.assertEqual(unordered(solution.edges), unordered([(S, A), (A, T), (S, B)]))

    def test_connection(self) -> None:
        for solution in self.solved(6, mcopt.connection, [(S, [T]), (A, [B])], weight="length"):
            self.assertEqual(unordered(solution.edges), unordered([(S, B), (A, T)]))

    def test_channel(self) -> None:
        flows, users = [Flow(1, S), Flow(2), 8], [User([0, 1], A), [1], [2]]
        for solution in self.solved(14, mcopt.channel, flows, users, max_groups=2):
            self.assertEqual(sorted(solution.channels), [([0, 1], [0, 1]), ([2], [2])])
        self.assertEqual(mcopt.channel(flows=[1, 2], users=[[0], [1]], max_groups=1).cost, 6)

    def test_rp(self) -> None:
        groups, hosts = [(S, [T]), Group(S, [T], rate=2)], [Host(A, max_groups=1), B]
        for solution in self.solved(2 * 3 + 11, mcopt.rp, groups, weight="length", hosts=hosts):
            self.assertEqual(solution.assignment, [B, A])
            self.assertEqual(dict(solution.to_networkx().nodes(data="groups")), {B: [0], A: [1]})
        self.solved(7, mcopt.rp, groups, hosts=hosts, host_costs=[[5, None], [1, 2]])
        for solution in self.solved(1, mcopt.rp, groups, hosts=[Host(A, 3)], host_loads=[[4], [3]], objective="count"):
            self.assertEqual(solution.assignment, [None, A])
        for solution in self.solved(6, mcopt.rp, weight="length", flows=[Flow(2, S)], users=[User([0], T)]):
            self.assertEqual(solution.channels, [([0], [0])])
        self.solved(5 + 3 * 2, mcopt.rp, [Group(S, [T], rate=3, flows=[0])], weight="length", hosts=[A],
                    flows=[Flow(1, B)])

    def test_backbone(self) -> None:
        for solution in self.solved(2, mcopt.backbone):
            self.assertTrue(nx.is_dominating_set(square(nx.Graph), solution.nodes))
            self.assertTrue(nx.is_connected(solution.to_networkx()))
        for solution in self.solved(1, mcopt.backbone, radius=2.5):
            self.assertIn(solution.nodes, ([A], [B]))

    def test_packing(self) -> None:
        for solution in self.solved(15, mcopt.packing, [(S, [T]), (S, [T])], weight="length", capacity="room")[::2]:
            self.assertEqual(sorted(tree.path_cost(T) for tree in solution.trees), [3, 12])
            self.assertEqual([tree.group for tree in solution.trees], [0, 1])

    def test_dimension(self) -> None:
        for solution in self.solved(6, mcopt.dimension, [(S, [T]), (S, [T])], levels=[(1, 2), (2, 3)]):
            self.assertEqual(list(solution.levels.values()), [(2, 3), (2, 3)])
        line = nx.path_graph(3)
        by_edge: dict[mcopt.Edge, list[tuple[float, float]]] = {(2, 1): [mcopt.Level(1, 5)], (0, 1): [(1, 7)]}
        self.assertEqual(mcopt.dimension(line, [(0, [2])], levels=by_edge).levels, {(0, 1): (1, 7), (1, 2): (1, 5)})
        nx.set_edge_attributes(line, {edge: [{"capacity": 1, "cost": 4}] for edge in line.edges}, "levels")
        nx.set_edge_attributes(line, {edge: [(1, 3)] for edge in line.edges}, "offers")
        self.assertEqual(mcopt.dimension(line, [(0, [2])]).cost, 8)
        self.assertEqual(mcopt.dimension(line, [(0, [2])], levels="offers").cost, 6)


if __name__ == "__main__":
    tap.main()
