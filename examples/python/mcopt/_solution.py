"""Answers, in the user's own nodes and edges."""
import ctypes as c
from collections.abc import Hashable
from typing import Any

from ._graph import Graph
from ._native import Handle, call, encode, lib, written


class Solution:
    """A solver's answer: its `cost`, a proven lower `bound`, and whether it is proved `optimal`."""

    def __init__(self, graph: Graph, instance: Handle, native: Handle) -> None:
        self._graph, self._instance, self._native = graph, instance, native
        self.cost: float = lib.mc_solution_cost(native)
        self.bound: float = lib.mc_solution_bound(native)
        self.optimal: bool = lib.mc_solution_is_optimal(native)

    def _rows(self, function: Any, width: int, *arguments: int) -> list[tuple[int, ...]]:
        count = function(self._native, *arguments, 0, *[None] * width)
        columns = [(c.c_int32 * count)() for _ in range(width)]
        function(self._native, *arguments, count, *columns)
        return list(zip(*columns))

    def to_networkx(self) -> Any:
        """The nodes and edges used, with their keys and attributes. Rooted trees are directed as traffic flows."""
        import networkx as nx
        graph, trees = self._graph, range(lib.mc_solution_tree_count(self._native))
        links = [row for tree in trees for row in self._rows(lib.mc_solution_links, 3, tree)]
        kinds = (nx.DiGraph, nx.MultiDiGraph) if trees else (nx.Graph, nx.MultiGraph)
        result = kinds[graph._multigraph]()
        numbers = [lib.mc_solution_root(self._native, tree) for tree in trees]
        numbers += [row[0] for row in self._rows(lib.mc_solution_nodes, 1)]
        result.add_nodes_from(graph._nodes[number] for number in numbers if number >= 0)
        for link, tail, head in links or self._rows(lib.mc_solution_link_list, 3):
            rest: tuple[Hashable, Any] = graph._edges[link][2:] if graph._edges else (link, {})
            result.add_edges_from([(graph._nodes[tail], graph._nodes[head], *rest)])
        for node in result:
            result.nodes[node].update(graph._node_data.get(node, {}))
        return result

    def verify(self) -> None:
        """Checks every rule of the problem, and raises Error for the first fault."""
        call("solution_verify", self._native, self._instance, None)

    def to_text(self, format: str = "json") -> str:
        """The solution as "json", "csv", "svg" or "dot"."""
        return written("solution_write", self._native, self._instance, encode(format)).decode()

    def _repr_svg_(self) -> str:
        return self.to_text("svg")
