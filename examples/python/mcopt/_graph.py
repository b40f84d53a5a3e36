"""A network that is converted once and solved many times."""
import os
from pathlib import Path
from typing import Any

from ._catalog import described
from ._demands import Demands, read_demands
from ._from_file import FileNetwork
from ._from_networkx import NetworkxNetwork
from ._native import Handle, call, change, encode, real, whole, written
from ._network import ROLES, Network
from ._threads import run
from ._types import Edge, Flow, Group, Host, NetworkxGraph, Node, User


def by_role(*values: Any) -> dict[str, Any]:
    return {role: value for role, value in zip(ROLES, values) if value is not None}


class Graph:
    """A network, from a networkx graph, a path or a file's bytes. Any number of threads may solve on it at once.

    `weight`, `metric`, `delay`, `capacity`, `load` and `link_priority` name the edge attributes that give an edge's
    cost, its length for unicast routing, its delay, the traffic that it holds, the traffic already on it, and its
    class of service. "hops" is 1 for each edge, and "km" the great-circle length. `format` is one of formats(), and
    overrides what a file's content shows. What a reader guesses or passes over is an InputWarning.
    """

    def __init__(self, graph: NetworkxGraph | str | os.PathLike[str] | bytes, weight: str | None = None, *,
                 metric: str | None = None, delay: str | None = None, capacity: str | None = None,
                 load: str | None = None, link_priority: str | None = None, format: str | None = None) -> None:
        self._choices = by_role(weight, metric, delay, capacity, load, link_priority)
        for role, name in self._choices.items():
            encode(name, f"{role}, the name of an edge attribute,")
        self._network: Network
        if isinstance(graph, bytes):
            self._read(FileNetwork(graph, None, format, self._choices))
        elif isinstance(graph, (str, os.PathLike)):
            self._read(FileNetwork(Path(graph).read_bytes(), os.fsencode(graph), format, self._choices))
        elif not hasattr(graph, "is_multigraph"):
            raise TypeError(f"expected a networkx graph, a path or bytes, not {type(graph).__name__}")
        elif format is not None:
            raise TypeError("format is for a file, not for a networkx graph")
        else:
            self._network, self._demands = NetworkxNetwork(graph, self._choices), Demands()

    def _read(self, network: FileNetwork) -> None:
        self._network, self._demands = network, read_demands(network.instance, network)

    def __repr__(self) -> str:
        return f"<mcopt.Graph with {len(self._network.nodes)} nodes and {len(self._network.links.tails)} edges>"

    @property
    def format(self) -> str | None:
        """The format that its file was read in."""
        return self._network.format if isinstance(self._network, FileNetwork) else None

    @property
    def nodes(self) -> list[Node]:
        """The nodes. Those of a file are its ids, as str."""
        return list(self._network.nodes)

    @property
    def edges(self) -> list[Edge]:
        """Each (u, v), or (u, v, key) in a multigraph. A file is a multigraph whose keys are the links' numbers."""
        return self._network.edges(map(self._network.step, range(len(self._network.links.tails))))

    @property
    def groups(self) -> list[Group]:
        """The groups in its file."""
        return list(self._demands.groups)

    @property
    def flows(self) -> list[Flow]:
        """The flows in its file."""
        return list(self._demands.flows)

    @property
    def users(self) -> list[User]:
        """The users in its file."""
        return list(self._demands.users)

    @property
    def hosts(self) -> list[Host]:
        """The hosts in its file."""
        return list(self._demands.hosts)

    def set_edge(self, edge: Edge, *, weight: float | None = None, metric: float | None = None,
                 delay: float | None = None, capacity: float | None = None, load: float | None = None,
                 link_priority: int | None = None, down: bool | None = None) -> None:
        """Changes an edge in place, or takes it down or up. It first waits for the solves that are running."""
        self._network.set_edge(edge, by_role(weight, metric, delay, capacity, load, link_priority), down)

    def to_networkx(self) -> Any:
        """The network with its attributes. If any link is one-way it is directed, with two edges for each other one."""
        network = self._network
        one_way = network.links.one_way
        steps = [network.step(link) for link in range(len(one_way))]
        if any(one_way):
            steps += [(link, head, tail) for link, tail, head in steps if not one_way[link]]
        return network.to_networkx(range(len(network.nodes)), steps, any(one_way))


def generate(family: str, *, seed: int = 1, **settings: float) -> Graph:
    """A seeded random network with demands. families() lists the families, such as "waxman", and their settings."""
    generator, instance = Handle("generator"), Handle("instance")
    call("generator_new", encode(family, "family"), None, generator.out)
    change("generator_set_seed", generator, whole(seed, "seed", 2**64 - 1))
    spellings = {name.replace("-", "_"): name for name in described("family_setting", family.encode())}
    for name, value in settings.items():
        change("generator_set", generator, encode(spellings.get(name, name), "a setting"), real(value, name))

    def work() -> bytes:
        call("generate", generator, None, instance.out)
        return written("instance_write_json", instance)

    return Graph(run(work))
