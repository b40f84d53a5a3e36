"""Converting a networkx graph. The loops over edges take most of a fast solve's time, so they make no tuples."""
import ctypes as c
import math
from array import array
from collections.abc import Iterable, Mapping, Sequence
from operator import itemgetter
from typing import Any

from ._errors import InputError, warn
from ._native import Handle, call, change, check, encode, lib, real, view
from ._network import DOWN, ROLES, Data, Links, Network
from ._types import NetworkxGraph, Node, Offer

# The same choices as for a file.
DEFAULTS = {"weight": ("cost", "weight", "metric", "dist"), "metric": ("metric",), "delay": ("delay", "latency"),
            "capacity": ("capacity",), "load": ("load",), "link_priority": ("priority",)}
LONGITUDE, LATITUDE, X, Y = range(4)
NODE_KEYS = {"lon": LONGITUDE, "longitude": LONGITUDE, "lat": LATITUDE, "latitude": LATITUDE, "x": X, "y": Y,
             "max_fanout": 4, "can_cache": 5, "has_cache": 6}


def list_edges(graph: NetworkxGraph, numbers: Mapping[Node, int]) -> tuple[Links, list[Any]]:
    """Each edge once, in networkx's order, and its attributes."""
    tails, heads, data = [], [], []
    directed = graph.is_directed()
    for node, neighbours in graph.adjacency():
        tail = numbers[node]
        least = 0 if directed else tail
        for neighbour, attributes in neighbours.items():
            head = numbers[neighbour]
            if head >= least:
                tails.append(tail)
                heads.append(head)
                data.append(attributes)
    keys = None
    if graph.is_multigraph():
        tails = [tail for tail, bundle in zip(tails, data) for _ in bundle]
        heads = [head for head, bundle in zip(heads, data) for _ in bundle]
        keys = [key for bundle in data for key in bundle]
        data = [attributes for bundle in data for attributes in bundle.values()]
    return Links(tails, heads, [directed] * len(tails), keys), data


def printable(value: object) -> bytes:
    return encode(str(value).replace("\0", "\\0"), "a name")


class NetworkxNetwork(Network):
    def __init__(self, graph: NetworkxGraph, choices: Mapping[str, str]) -> None:
        native = Handle("graph")
        check(lib.mc_graph_new(None, native.out))
        super().__init__(native, list(graph.nodes))
        self._node_data: list[Data] = list(map(itemgetter(1), graph.nodes(data=True)))
        self._links, self._link_data = list_edges(graph, self.numbers)
        self._names: set[object] = set().union(*self._link_data)
        self._on_globe = False
        self._add_nodes()
        self._describe_nodes("km" in choices.values() and "km" not in self._names)
        tails, heads = array("i", self._links.tails), array("i", self._links.heads)
        change("graph_add_arcs" if graph.is_directed() else "graph_add_links", native, min(len(tails), len(heads)),
               view(tails), view(heads), None, None)
        for role in ROLES if tails else ():
            if role in choices:
                self._fill(role, choices[role], asked=True)
            else:
                self._fill_by_default(role)
        for link, data in enumerate(self._link_data if "down" in self._names else ()):
            if data.get("down") is True:
                change("graph_set_link", native, link, DOWN, 1)

    def list_links(self) -> Links:
        return self._links

    def list_data(self) -> tuple[Sequence[Data], Sequence[Data]]:
        return self._node_data, self._link_data

    def offers(self) -> Iterable[Offer]:
        return (data.get("levels") or () for data in self._link_data)

    def _add_nodes(self) -> None:
        """A node's id in messages and outputs is its str(). Where two print alike, those are labels instead."""
        count = len(self.nodes)
        text = encode("\n".join(map(str, self.nodes)).replace("\0", "\\0"), "a name")
        names = text.split(b"\n") if text.count(b"\n") == count - 1 else [printable(node) for node in self.nodes]
        ids: Any = (c.c_char_p * count)()
        ids[:] = names
        try:
            change("graph_add_nodes", self.native, count, ids, None)
        except InputError:
            change("graph_add_nodes", self.native, count, None, None)
            for number, name in enumerate(names):
                change("graph_set_node_label", self.native, number, name)

    def _column(self, name: object) -> list[tuple[int, Any]]:
        return [(number, data[name]) for number, data in enumerate(self._node_data) if data.get(name) is not None]

    def _describe_nodes(self, needs_degrees: bool) -> None:
        names = {name for name in set().union(*self._node_data) if isinstance(name, str)}
        for name in [name for name in ("name", "label") if name in names]:
            for number, label in self._column(name):
                change("graph_set_node_label", self.native, number, printable(label))
        known = {name: NODE_KEYS[name.lower()] for name in sorted(names) if name.lower() in NODE_KEYS}
        self._on_globe = {LONGITUDE, LATITUDE} <= set(known.values())
        if "pos" in names:
            self._place_nodes(needs_degrees and not self._on_globe)
        for name, key in known.items():
            self._set_nodes(name, key, self._column(name))

    def _place_nodes(self, as_degrees: bool) -> None:
        try:
            points = [(number, real(x, "x"), real(y, "y")) for number, (x, y, *_) in self._column("pos")]
        except (TypeError, ValueError):
            warn('the node attribute "pos" is passed over, since it is not always a pair of numbers')
            return
        is_layout = all(abs(x) <= 1 and abs(y) <= 1 for _, x, y in points)
        for first in (X, LONGITUDE) if as_degrees and not is_layout else (X,):
            self._set_nodes("pos", first, [(number, x) for number, x, _ in points])
            self._set_nodes("pos", first + 1, [(number, y) for number, _, y in points])

    def _set_nodes(self, name: str, key: int, column: list[tuple[int, Any]]) -> None:
        """A bad limit is an error. A bad coordinate is not, since "x" may mean anything and few problems read it."""
        complaint = None
        for number, value in column:
            try:
                change("graph_set_node", self.native, number, key, real(value, name))
            except (TypeError, InputError) as error:
                message = str(error) if isinstance(error, InputError) else f"node {self.nodes[number]!r}: {error}"
                if key > Y:
                    raise InputError(message) from None
                complaint = complaint or message
        if complaint:
            warn(f"{complaint}; such values are passed over")

    def _fill_by_default(self, role: str) -> None:
        name = next((name for name in DEFAULTS[role] if name in self._names), None)
        if role == "delay" and not name and (self._on_globe or "km" in self._names):
            name = "km"
        try:
            if name:
                self._fill(role, name, asked=False)
            elif role == "delay":
                raise InputError('the edges have no delays; name an attribute with delay=, or say "km" or "hops"')
        except InputError as error:
            self.faults[role] = str(error)

    def _fill(self, role: str, name: str, asked: bool) -> None:
        if name in self._names:
            self._copy(role, name, asked)
        elif name in ("km", "hops"):
            call("graph_choose_attribute", self.native, ROLES[role], name.encode())
            if name == "km" and asked:
                self.homes[role] = "km" if role == "weight" else self.homes[role]
                self.mirrors[self.homes[role]] = ROLES[role]
        else:
            choices = ", ".join(sorted({"hops", "km", *map(str, self._names)}))
            raise InputError(f"no edge has {name!r} to take as its {role}; the choices are {choices}")

    def _copy(self, role: str, name: str, asked: bool) -> None:
        try:
            values = array("d", list(map(itemgetter(name), self._link_data)))
        except (KeyError, TypeError, OverflowError):
            values = self._with_gaps(role, name, asked)
        if role == "delay" and name == "km":
            values = array("d", [0.005 * km for km in values])  # milliseconds, as for a file
        else:
            self.homes[role] = name
        change("graph_set_links", self.native, 0, len(values), ROLES[role], view(values))

    def _with_gaps(self, role: str, name: str, asked: bool) -> "array[float]":
        """The values, with the default where an edge has none; or else an error that names the edge at fault."""
        values, lacking = array("d"), None
        for link, data in enumerate(self._link_data):
            try:
                value = math.nan if data.get(name) is None else real(data[name], repr(name))
            except (TypeError, InputError) as error:
                raise InputError(f"edge {self.edge(link)!r}: {error}") from None
            if data.get(name) is None:
                lacking = lacking or self.edge(link)
                if role in ("weight", "delay"):
                    raise InputError(f"edge {lacking!r} has no {name!r}, which is the {role} of the others")
                value = lib.mc_graph_get_link(self.native, link, ROLES[role])
            values.append(value)
        if lacking and asked:
            warn(f"edges without {name!r}, such as {lacking!r}, have the default {role}")
        return values
