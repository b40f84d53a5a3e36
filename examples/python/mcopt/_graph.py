"""Networks, from networkx or from a file."""
import ctypes as c
import os
import threading
import warnings
from array import array
from collections.abc import Hashable
from functools import cached_property
from pathlib import Path
from typing import Any

from ._native import Handle, InputError, call, change, check, encode, lib, written

LINK_KEYS = {"weight": 0, "metric": 1, "delay": 2, "capacity": 3, "load": 4, "link_priority": 5}
DOWN = 6
Edge = tuple[Hashable, ...]


def view_of(values: "array[Any]") -> object:
    return (c.c_char * (len(values) * values.itemsize)).from_buffer(values)


def column(edges: list[Any], name: str) -> "array[float]":
    try:
        return array("d", [edge[-1][name] for edge in edges])
    except KeyError:
        edge = next(edge for edge in edges if name not in edge[-1])
        raise InputError(f"edge {edge[:-1]!r} has no attribute {name!r}; it has {list(edge[-1])}") from None
    except (TypeError, OverflowError) as error:
        raise InputError(f"the edge attribute {name!r} must be a number: {error}") from None


class Graph:
    """A network that any number of threads may solve on.

    `graph` is a networkx graph, a path or a file's bytes.
    `weight`, `metric`, `delay`, `capacity`, `load` and `link_priority`
    name edge attributes. Without `weight`, networkx edges cost their "weight" if any has one, and otherwise 1.
    """

    def __init__(self, graph: Any, weight: str | None = None, **attributes: str) -> None:
        for name in attributes.keys() - LINK_KEYS.keys():
            raise TypeError(f"unexpected keyword argument {name!r}")
        self._attributes = attributes if weight is None else {"weight": weight, **attributes}
        self._text: bytes | None = None
        self._edges: list[Any] = []
        self._node_data: dict[Hashable, Any] = {}
        self._multigraph = True
        # Solves and solutions share the C graph, so it never changes: a change replays these steps on a new one.
        self._steps: list[tuple[str, tuple[object, ...]]] = []
        self._changes: dict[tuple[int, int], float] = {}
        self._native: Handle | None = None
        self._lock = threading.RLock()
        if isinstance(graph, (str, os.PathLike, bytes)):
            self._text = graph if isinstance(graph, bytes) else Path(graph).read_bytes()
            self._name = None if isinstance(graph, bytes) else os.fsencode(graph)
            instance = self._instance()
            native = lib.mc_instance_graph(instance)
            self._nodes: list[Hashable] = [lib.mc_graph_node_id(native, node).decode()
                                           for node in range(lib.mc_graph_node_count(native))]
            self._numbers = {node: number for number, node in enumerate(self._nodes)}
        elif hasattr(graph, "is_multigraph"):
            self._convert(graph)
        else:
            raise TypeError(f"expected a networkx graph or a path, not {type(graph).__name__}")

    def _convert(self, graph: Any) -> None:
        self._node_data = dict(graph.nodes(data=True))
        self._nodes = list(self._node_data)
        numbers = self._numbers = {node: number for number, node in enumerate(self._nodes)}
        self._multigraph = graph.is_multigraph()
        view = graph.edges(keys=True, data=True) if self._multigraph else graph.edges(data=True)
        edges = self._edges = list(iter(view))

        def step(name: str, *arguments: object) -> None:
            self._steps.append((name, arguments))

        step("add_nodes", len(numbers), None, None)
        for number, (node, data) in enumerate(self._node_data.items()):
            step("set_node_label", number, encode(str(node).replace("\0", " ")))
            for key, name in enumerate(("lon", "lat", "x", "y", "max_fanout", "can_cache", "has_cache") * bool(data)):
                if name in data:
                    step("set_node", number, key, float(data[name]))
        tails, heads = (array("i", [numbers[edge[end]] for edge in edges]) for end in (0, 1))
        step("add_arcs" if graph.is_directed() else "add_links", len(edges),
             view_of(tails), view_of(heads), None, None)
        if any("weight" in edge[-1] for edge in edges):
            self._attributes.setdefault("weight", "weight")
        for role, name in self._attributes.items() if edges else ():
            values = column(edges, name)
            step("set_links", 0, len(edges), LINK_KEYS[role], view_of(values))
        self._current()

    def set_edge(self, edge: Edge, *, weight: float | None = None, down: bool | None = None) -> None:
        """Changes an edge's weight, or takes it down or up, for the solves that start later."""
        link = self._link(edge)
        if weight is not None and not 0 <= weight < float("inf"):
            raise InputError(f"a weight must be finite and not negative, not {weight!r}")
        with self._lock:
            if weight is not None:
                self._changes[link, LINK_KEYS["weight"]] = float(weight)
            if down is not None:
                self._changes[link, DOWN] = float(bool(down))
            self._native = None

    def _apply_changes(self, native: object) -> None:
        with self._lock:
            for (link, key), value in self._changes.items():
                change("graph", "set_link", native, link, key, value)

    def _current(self) -> Handle:
        with self._lock:
            if self._native is None:
                native = Handle("graph")
                check(lib.mc_graph_new(None, native.out))
                for name, arguments in self._steps:
                    change("graph", name, native, *arguments)
                self._apply_changes(native)
                self._native = native
            return self._native

    def _instance(self) -> Handle:
        """A fresh instance, so that no two solves share anything that changes."""
        instance = Handle("instance")
        if self._text is None:
            check(lib.mc_instance_new(self._current(), None, instance.out))
            return instance
        text = Handle("input")
        call("input_from_memory", self._text, len(self._text), self._name, None, text.out)
        call("input_read_instance", text, None, instance.out)
        index = 0
        while warning := lib.mc_input_warning(text, index):
            warnings.warn(warning.decode(errors="replace"))
            index += 1
        for role, name in self._attributes.items():
            call("graph_choose_attribute", lib.mc_instance_graph(instance), LINK_KEYS[role], encode(name))
        self._apply_changes(lib.mc_instance_graph(instance))
        return instance

    @cached_property
    def _links(self) -> dict[Edge, list[int]]:
        """The links that each spelling of an edge may mean. In a file, an edge's key is its number."""
        instance = self._instance()
        native = lib.mc_instance_graph(instance)
        tail, head, one_way = c.c_int32(), c.c_int32(), c.c_bool()
        links: dict[Edge, list[int]] = {}
        for link in range(lib.mc_graph_link_count(native)):
            check(lib.mc_graph_link_ends(native, link, c.byref(tail), c.byref(head), c.byref(one_way)))
            ends = self._nodes[tail.value], self._nodes[head.value]
            key = self._edges[link][2:-1] if self._edges else (link,)
            for edge in {ends, ends + key} if one_way else {ends, ends + key, ends[::-1], ends[::-1] + key}:
                links.setdefault(edge, []).append(link)
        return links

    def _link(self, edge: Edge) -> int:
        links = self._links.get(tuple(edge), [])
        if len(links) != 1:
            raise InputError(f"edge {edge!r} needs its key" if links else f"the graph has no edge {edge!r}")
        return links[0]

    def _number(self, node: Hashable) -> int:
        if node not in self._numbers:
            raise InputError(f"the graph has no node {node!r}")
        return self._numbers[node]


def generate(family: str, *, seed: int = 1, **settings: float) -> Graph:
    """A seeded random network with demands, from a family such as "waxman"."""
    generator, instance = Handle("generator"), Handle("instance")
    call("generator_new", encode(family), None, generator.out)
    change("generator", "set_seed", generator, seed)
    for name, value in settings.items():
        change("generator", "set", generator, encode(name), float(value))
    call("generate", generator, None, instance.out)
    return Graph(written("instance_write_json", instance))
