"""A C graph, with the user's names for its nodes and links. Subclasses make one from networkx or from a file."""
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from ._errors import InputError, warn
from ._native import NONE, Handle, Loan, change, check, decode, lib, real
from ._threads import SharedLock
from ._types import Edge, Node, Offer

# The keywords that name edge attributes, with each one's mc_link_key.
ROLES = {"weight": 0, "metric": 1, "delay": 2, "capacity": 3, "load": 4, "link_priority": 5}
DOWN = 6
Data = Mapping[Any, Any]
Step = tuple[int, ...]  # a link, and its two ends in the direction of the traffic


class Links(NamedTuple):
    tails: Sequence[int]
    heads: Sequence[int]
    one_way: Sequence[bool]
    keys: Sequence[Node] | None  # None where edges are pairs


class Network(ABC):
    def __init__(self, native: Handle | Loan, nodes: list[Node]) -> None:
        self.native, self.nodes = native, nodes
        self.numbers = dict(zip(nodes, range(len(nodes))))
        self.lock = SharedLock()
        self.faults: dict[str, str] = {}  # why a role has no values, which only matters to a problem that reads it
        self.homes = {role: role.removeprefix("link_") for role in ROLES}  # the attribute that shows a role's values
        self.mirrors: dict[str, int] = {}  # attributes whose values were computed or changed, and so live in C

    @abstractmethod
    def list_links(self) -> Links: ...

    @abstractmethod
    def list_data(self) -> tuple[Sequence[Data], Sequence[Data]]:
        """The attributes of each node and of each link."""

    @abstractmethod
    def offers(self) -> Iterable[Offer]:
        """The levels that each link offers by default."""

    @cached_property
    def links(self) -> Links:
        return self.list_links()

    @cached_property
    def data(self) -> tuple[Sequence[Data], Sequence[Data]]:
        return self.list_data()

    @cached_property
    def _between(self) -> dict[tuple[int, int], list[int]]:
        between: dict[tuple[int, int], list[int]] = {}
        for link, (tail, head, one_way) in enumerate(zip(*self.links[:3])):
            between.setdefault((tail, head), []).append(link)
            if not one_way and tail != head:
                between.setdefault((head, tail), []).append(link)
        return between

    def number(self, node: Node) -> int:
        if node not in self.numbers:
            raise InputError(f"the graph has no node {node!r}")
        return self.numbers[node]

    def place(self, node: Node) -> int:
        """As number(), where a node is optional."""
        return NONE if node is None else self.number(node)

    def node(self, number: int) -> Node:
        return None if number == NONE else self.nodes[number]

    def link(self, edge: Edge) -> int:
        if not isinstance(edge, (tuple, list)) or len(edge) not in (2, 3):
            raise TypeError(f"an edge is (u, v) or (u, v, key), not {edge!r}")
        links, keys = self._between.get((self.number(edge[0]), self.number(edge[1])), []), self.links.keys
        if len(edge) == 3:
            links = [link for link in links if keys and keys[link] == edge[2]]
        if len(links) > 1:
            raise InputError(f"edge {edge!r} needs its key: it may be {[self.edge(link) for link in links]}")
        if not links:
            raise InputError(f"the graph has no edge {edge!r}")
        return links[0]

    def step(self, link: int) -> Step:
        return link, self.links.tails[link], self.links.heads[link]

    def edges(self, steps: Iterable[Step]) -> list[Edge]:
        nodes, keys = self.nodes, self.links.keys
        if keys is None:
            return [(nodes[tail], nodes[head]) for _, tail, head in steps]
        return [(nodes[tail], nodes[head], keys[link]) for link, tail, head in steps]

    def edge(self, link: int) -> Edge:
        return self.edges([self.step(link)])[0]

    def new_instance(self) -> Handle:
        """An instance without demands. Each solve has its own, so that threads share nothing but the graph."""
        instance = Handle("instance")
        check(lib.mc_instance_new(self.native, None, instance.out))
        return instance

    def require(self, role: str) -> None:
        if role in self.faults:
            raise InputError(self.faults[role])
        if guess := lib.mc_graph_attribute_warning(self.native, ROLES[role]):
            warn(decode(guess))

    def is_down(self, link: int) -> bool:
        with self.lock.brief:
            return bool(lib.mc_graph_get_link(self.native, link, DOWN))

    def set_edge(self, edge: Edge, values: Mapping[str, object], down: bool | None) -> None:
        link = self.link(edge)
        settings = [(self.homes[role], ROLES[role], real(value, role)) for role, value in values.items()]
        if len(settings) > 1:
            rehearse(edge, [setting[1:] for setting in settings])
        if down is not None:
            settings.append(("down", DOWN, float(bool(down))))

        def work() -> None:
            for name, key, value in settings:
                change("graph_set_link", self.native, link, key, value)
                self.mirrors[name] = key

        self.lock.write(work)

    def to_networkx(self, nodes: Iterable[int], steps: Iterable[Step], directed: bool) -> Any:
        """These nodes and steps, and the steps' ends, with copies of their attributes."""
        import networkx as nx
        node_data, link_data = self.data
        steps = list(steps)
        kinds = (nx.Graph, nx.DiGraph) if self.links.keys is None else (nx.MultiGraph, nx.MultiDiGraph)
        result = kinds[directed]()
        for number in dict.fromkeys([*nodes, *(end for step in steps for end in step[1:])]):
            result.add_node(self.nodes[number])
            result.nodes[self.nodes[number]].update(node_data[number])
        with self.lock.brief:
            mirrored = [self._mirrored(step[0]) for step in steps]
        for step, edge, values in zip(steps, self.edges(steps), mirrored):
            result.add_edge(*edge)
            result.edges[edge].update({**link_data[step[0]], **values})
        return result

    def _mirrored(self, link: int) -> dict[str, float]:
        values = {name: lib.mc_graph_get_link(self.native, link, key) for name, key in self.mirrors.items()}
        return {name: bool(value) if self.mirrors[name] == DOWN else value for name, value in values.items()}


def rehearse(edge: Edge, settings: list[tuple[int, float]]) -> None:
    """Tries values on a spare graph, so that a change of several is made whole or not at all."""
    spare = Handle("graph")
    check(lib.mc_graph_new(None, spare.out))
    change("graph_add_nodes", spare, 1, None, None)
    change("graph_add_link", spare, 0, 0, 1, None)
    try:
        for key, value in settings:
            change("graph_set_link", spare, 0, key, value)
    except InputError as error:
        raise InputError(f"edge {edge!r}: {str(error).partition(': ')[2]}") from None
