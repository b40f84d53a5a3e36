"""Answers, in the user's own nodes and edges."""
import math
import os
from pathlib import Path
from typing import Any, Literal

from ._errors import InputError
from ._native import NONE, Handle, Loan, call, decode, encode, lib, numbers, rows, texts, written
from ._network import Network, Step
from ._request import Request
from ._threads import run
from ._types import Channel, Edge, Level, Node, Segment

Format = Literal["json", "csv", "svg", "dot"]
Stop = Literal["finished", "time_limit", "cancelled"]
STOPS: tuple[Stop, ...] = ("finished", "time_limit", "cancelled")
FIGURES = ("seconds", "restarts", "distance_sum", "largest_distance", "tree_cost", "alpha", "beta", "estimate",
           "assignment_cost", "messages", "rounds")  # in the order of mc_solution_key


class Tree:
    """One tree of a solution. It serves the group with the index `group`, from `root`."""

    def __init__(self, network: Network, native: Handle | Loan, index: int) -> None:
        self._network, self._native, self._index = network, native, index
        self.group: int = lib.mc_solution_group(native, index)
        self.root: Node = network.node(lib.mc_solution_root(native, index))

    def __repr__(self) -> str:
        return f"<mcopt.Tree from {self.root!r} with {len(self._steps())} edges>"

    def _steps(self) -> list[Step]:
        return rows("solution_links", 3, self._native, self._index)

    @property
    def edges(self) -> list[Edge]:
        """The edges as traffic takes them, parents before children."""
        return self._network.edges(self._steps())

    @property
    def skipped(self) -> list[Node]:
        """The receivers that are left out under unreachable="skip"."""
        return [self._network.node(number) for number in numbers("solution_skipped", self._native, self._index)]

    def _member(self, node: Node) -> int:
        number = self._network.number(node)
        is_root = number == lib.mc_solution_root(self._native, self._index)
        if not is_root and lib.mc_solution_incoming(self._native, self._index, number) == NONE:
            raise InputError(f"node {node!r} is not on the tree")
        return number

    def path(self, node: Node) -> list[Edge]:
        """The edges from the root to a node of the tree."""
        steps, at = [], lib.mc_solution_root(self._native, self._index)
        for link in numbers("solution_path", self._native, self._index, self._member(node)):
            _, tail, head = self._network.step(link)
            steps.append((link, at, head if at == tail else tail))
            at = steps[-1][2]
        return self._network.edges(steps)

    def _figure(self, node: Node, key: int) -> float:
        return float(lib.mc_solution_get_path(self._native, self._index, self._member(node), key))

    def path_cost(self, node: Node) -> float:
        """The sum of the weights from the root to a node."""
        return self._figure(node, 0)

    def path_delay(self, node: Node) -> float:
        """The sum of the delays from the root to a node; NaN if the edges have none."""
        delay = self._figure(node, 1)
        return math.nan if "delay" in self._network.faults else delay

    def path_rate(self, node: Node) -> float:
        """The rate that arrives at a node, in a solution of rate(); else NaN."""
        return self._figure(node, 2)

    def to_networkx(self) -> Any:
        """The tree, directed as traffic flows, with its edges' keys and all attributes."""
        return self._network.to_networkx([self._network.number(self.root)], self._steps(), True)


class Solution:
    """A solver's answer. Its lists are empty where its problem has no such part.

    `cost` is by the problem's objective, and `bound` is a proven lower bound on every solution's. `optimal` says that
    they meet. `stop` says why the search ended, after `seconds`. `figures` has what else the method reports.
    """

    def __init__(self, request: Request, native: Handle | Loan, instance: Handle | None = None) -> None:
        self._network, self._instance, self._native = request.network, instance or request.instance, native
        self._by_radius = "radius" in request.demands.parameters
        figures = {name: lib.mc_solution_get(native, key) for key, name in enumerate(FIGURES)}
        self.problem: str = decode(lib.mc_solution_problem(native))
        self.method: str = decode(lib.mc_solution_method(native))
        self.cost: float = lib.mc_solution_cost(native)
        self.bound: float = lib.mc_solution_bound(native)
        self.optimal: bool = lib.mc_solution_is_optimal(native)
        self.stop: Stop = STOPS[lib.mc_solution_stop(native)]
        self.seconds: float = figures.pop("seconds")
        self.figures: dict[str, float] = {name: value for name, value in figures.items() if not math.isnan(value)}

    def __repr__(self) -> str:
        quality = "optimal" if self.optimal else f"bound {self.bound:g}"
        return f"<mcopt.Solution of {self.problem} by {self.method}: cost {self.cost:g}, {quality}>"

    @property
    def trees(self) -> list[Tree]:
        """One tree for most problems, two for redundant(), and one for each group for packing() and dimension()."""
        return [Tree(self._network, self._native, index) for index in range(lib.mc_solution_tree_count(self._native))]

    @property
    def tree(self) -> Tree:
        """The only tree."""
        trees = self.trees
        if len(trees) != 1:
            raise InputError(f"this solution of {self.problem} has {len(trees)} trees, not one")
        return trees[0]

    def _streams(self) -> list[list[Step]]:
        streams = range(lib.mc_solution_stream_count(self._native))
        return [rows("solution_stream_links", 3, self._native, stream) for stream in streams]

    def _steps(self) -> list[Step]:
        parts = [*(tree._steps() for tree in self.trees), *self._streams(), rows("solution_link_list", 3, self._native)]
        return list(dict.fromkeys(step for part in parts for step in part))

    @property
    def edges(self) -> list[Edge]:
        """The edges in use: those of trees and streams once for each direction, and a ring's in order."""
        return self._network.edges(self._steps())

    @property
    def nodes(self) -> list[Node]:
        """The nodes of a backbone, or the caches in use."""
        return [self._network.node(number) for number in numbers("solution_nodes", self._native)]

    @property
    def streams(self) -> list[list[Edge]]:
        """Of cache(): each stream's edges, from its start to its end."""
        return [self._network.edges(stream) for stream in self._streams()]

    @property
    def assignment(self) -> list[Node]:
        """Of rp(): each group's host, or None for a group that is left out."""
        return [self._network.node(number) for number in numbers("solution_assignment", self._native)]

    @property
    def channels(self) -> list[Channel]:
        """Of channel(), and of rp() when it forms the groups: the flows that are sent together, and their users."""
        return [Channel(*(numbers(f"solution_channel_{part}", self._native, index) for part in ("flows", "users")))
                for index in range(lib.mc_solution_channel_count(self._native))]

    @property
    def levels(self) -> dict[Edge, Level]:
        """Of dimension(): the level on each edge that gets one. The edges are spelt as in Graph.edges."""
        def level(link: int, index: int) -> Level:
            return Level(*(lib.mc_instance_get_level(self._instance, link, index, key) for key in (0, 1)))

        bought = enumerate(numbers("solution_levels", self._native))
        return {self._network.edge(link): level(link, index) for link, index in bought if index != NONE}

    @property
    def segments(self) -> list[Segment]:
        """Of grid(): the pieces of the tree."""
        return [Segment(*row) for row in rows("solution_segments", 4, self._native)]

    def to_networkx(self) -> Any:
        """The nodes and edges in use, with their keys and attributes. Trees and streams point as traffic flows.

        A backbone has the edges among its nodes. rp() gives its hosts, each with the indices of its "groups". grid()
        gives points (x, y) joined by edges with a "weight". channel() gives ("flow", i) -> ("channel", j) ->
        ("user", k).
        """
        if self.problem in ("grid", "channel"):
            return self._off_the_network()
        network, hosts = self._network, numbers("solution_assignment", self._native)
        roots = [network.number(tree.root) for tree in self.trees]
        nodes = [*roots, *numbers("solution_nodes", self._native), *(host for host in hosts if host != NONE)]
        steps = self._steps()
        if self.problem == "backbone" and not self._by_radius:
            inside, every = set(nodes), map(network.step, range(len(network.links.tails)))
            steps = [step for step in every if inside.issuperset(step[1:]) and not network.is_down(step[0])]
        result = network.to_networkx(nodes, steps, bool(roots) or self.problem == "cache")
        for host in set(hosts) - {NONE}:
            result.nodes[network.node(host)]["groups"] = [group for group, at in enumerate(hosts) if at == host]
        return result

    def _off_the_network(self) -> Any:
        import networkx as nx
        result = nx.DiGraph()
        for x1, y1, x2, y2 in self.segments:
            result.add_edge((x1, y1), (x2, y2), weight=abs(x2 - x1) + abs(y2 - y1))
        for index, channel in enumerate(self.channels):
            result.add_edges_from((("flow", flow), ("channel", index)) for flow in channel.flows)
            result.add_edges_from((("channel", index), ("user", user)) for user in channel.users)
        return result

    def verify(self) -> None:
        """Checks every rule of the problem against the graph as it is now. A fault is an InvalidSolutionError."""
        def work() -> None:
            with self._network.lock.reading():
                call("solution_verify", self._native, self._instance, None)

        run(work)

    def to_text(self, format: Format = "json") -> str:
        """The "json" result, a "csv" table, or a picture in "svg" or "dot"."""
        def work() -> bytes:
            with self._network.lock.reading():
                return written("solution_write", self._native, self._instance, encode(format, "format"))

        return run(work).decode()

    def save(self, path: str | os.PathLike[str], format: Format | None = None) -> None:
        """Writes to_text() to a file, by default in the format that its suffix names, as in "tree.svg"."""
        suffix: Any = Path(path).suffix[1:].lower()
        if format is None and suffix not in (known := texts("output_format_name")):
            raise InputError(f"{os.fspath(path)!r} ends in none of .{', .'.join(known)}; rename it or give format=")
        Path(path).write_bytes(self.to_text(suffix if format is None else format).encode())

    def _repr_svg_(self) -> str:
        return self.to_text("svg")
