"""The values that go into a solve and come out of one."""
import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Number
from typing import Any, Literal, NamedTuple, Protocol

Node = Hashable
Edge = tuple[Hashable, ...]


class NetworkxGraph(Protocol):
    """What the binding uses of a networkx graph."""

    @property
    def nodes(self) -> Any: ...
    def adjacency(self) -> Iterable[tuple[Any, Any]]: ...
    def is_directed(self) -> bool: ...
    def is_multigraph(self) -> bool: ...


@dataclass(frozen=True)
class Receiver:
    """A receiver with its own rate, priority or deadline. What is None follows its group."""

    node: Node
    rate: float | None = None
    priority: int | None = None
    max_delay: float | None = None


Receivers = Iterable[Node | Receiver]


@dataclass(frozen=True)
class Group:
    """A stream from `source` to `receivers`.

    `rate` is its traffic, `priority` the lowest class of edge that will do, `max_delay` its deadline, and
    `max_delay_variation` how far the receivers' delays may differ. `flows` are indices into the flows of rp().
    """

    source: Node
    receivers: Receivers
    rate: float = 1
    priority: int = 1
    max_delay: float = math.inf
    max_delay_variation: float = math.inf
    name: str | None = None
    flows: Iterable[int] = ()

    def __post_init__(self) -> None:
        if isinstance(self.receivers, (str, bytes)) or not isinstance(self.receivers, Iterable):
            raise TypeError(f"receivers must be a collection of nodes, such as [{self.receivers!r}]")
        if isinstance(self.receivers, dict) and any(isinstance(value, Number) for value in self.receivers.values()):
            raise TypeError("a receiver's own value goes in a Receiver, such as Receiver(node, rate=2), not in a dict")
        object.__setattr__(self, "receivers", tuple(self.receivers))
        object.__setattr__(self, "flows", tuple(self.flows))


@dataclass(frozen=True)
class Flow:
    """Traffic that users may want. channel() does not need its `source`."""

    rate: float
    source: Node = None


@dataclass(frozen=True)
class User:
    """One who `wants` the flows with these indices. channel() does not need its `node`."""

    wants: Iterable[int]
    node: Node = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "wants", tuple(self.wants))


@dataclass(frozen=True)
class Host:
    """A candidate for a rendezvous point, with the traffic and the number of groups that it can take."""

    node: Node
    capacity: float = math.inf
    max_groups: float = math.inf


class Level(NamedTuple):
    """A capacity that can be bought on an edge, and its price."""

    capacity: float
    cost: float


class Channel(NamedTuple):
    """The indices of the flows that are sent together, and of the users who subscribe to them."""

    flows: list[int]
    users: list[int]


class Segment(NamedTuple):
    """A horizontal or vertical piece of a tree on the grid, which runs away from the source."""

    x1: int
    y1: int
    x2: int
    y2: int


Groups = Iterable[Group | tuple[Node, Receivers]]
Flows = Iterable[Flow | float]
Users = Iterable[User | Iterable[int]]
Hosts = Iterable[Host | Node]
Matrix = Iterable[Iterable[float | None]]
Offer = Sequence[tuple[float, float] | Mapping[str, float]]
Levels = str | Offer | Mapping[Any, Offer]
Unreachable = Literal["fail", "skip"]
Inner = Literal["fast", "auto", "exact", "kmb", "mehlhorn", "takahashi"]
