"""A tree that follows events."""
import ctypes as c
import math
import threading
from typing import Any, Literal

from ._errors import InputError
from ._native import NONE, Handle, call, lib, numbers, real, rows, whole
from ._network import DOWN, ROLES, Step
from ._request import AnyGraph, Request, make_options
from ._threads import run
from ._types import Edge, Node, Receivers, Unreachable

TREE, ADDED, REMOVED = range(3)
SERVED, WAITING, GAINED, LOST = range(4)


class LiveTree:
    """A tree that is kept up to date while receivers come and go and edges fail.

    It starts from the tree of delay(), whose arguments it takes, and with a source alone it starts empty. It has its
    own copy of the edges' values. An event leaves working receivers on their paths, and one that fails changes nothing.
    """

    def __init__(self, graph: AnyGraph, source: Node = None, receivers: Receivers | None = None, *,
                 weight: str | None = None, delay: str | None = None, capacity: str | None = None,
                 load: str | None = None, max_delay: float | None = None, rate: float | None = None,
                 max_utilization: float | None = None, unreachable: Unreachable | None = None,
                 group: int | str | None = None, method: str = "auto", time_limit: float | None = None, seed: int = 1,
                 threads: int = 1) -> None:
        receivers = () if receivers is None and source is not None else receivers
        request = Request(locals())
        self._network, self._lock = request.network, threading.RLock()
        self._native = request.search("live_new", "live")
        self._source = self._network.number(request.source())
        self._weights: dict[int, float] = {}

    def __repr__(self) -> str:
        return f"<mcopt.LiveTree with {len(self.served)} receivers served and {len(self.waiting)} waiting>"

    def _call(self, name: str, *arguments: object) -> None:
        with self._lock:
            call(name, self._native, *arguments)

    def _search(self, options: Handle, name: str, *arguments: object) -> None:
        run(lambda: self._call(name, *arguments), options)

    def join(self, node: Node, max_delay: float | None = None) -> None:
        """Adds a receiver, or changes its deadline, which is the group's by default.

        If it cannot be served, this raises InfeasibleError or NotFoundError; under unreachable="skip" it waits instead.
        """
        deadline = math.nan if max_delay is None else real(max_delay, "max_delay")
        if deadline < math.inf:
            self._network.require("delay")
        self._call("live_join", self._network.number(node), deadline)

    def leave(self, node: Node) -> None:
        """Removes a receiver, served or waiting, and the edges that served it alone."""
        self._call("live_leave", self._network.number(node))

    def set_edge(self, edge: Edge, *, weight: float | None = None, down: bool | None = None) -> None:
        """Changes an edge's weight, or takes it down or up. Receivers behind it get new paths, or else wait."""
        link = self._network.link(edge)
        with self._lock:
            if weight is not None:
                self._call("live_set_link", link, ROLES["weight"], real(weight, "weight"))
                self._weights[link] = weight
            if down is not None:
                self._call("live_set_link", link, DOWN, float(bool(down)))

    def improve(self, max_changes: int | None = None, *, time_limit: float | None = None) -> None:
        """Serves waiting receivers and lowers the cost, adding and removing `max_changes` edges at most.

        After Ctrl-C the tree is valid, and `added` and `removed` have what was done until then.
        """
        most = c.c_size_t(-1).value
        options = make_options("auto", time_limit, 1, 1)
        self._search(options, "live_improve", whole(most if max_changes is None else max_changes, "max_changes", most),
                     options)

    def bound(self, *, method: Literal["auto", "fast", "exact"] = "auto", time_limit: float | None = None,
              seed: int = 1, threads: int = 1) -> float:
        """Proves a lower bound on the cost of any tree for the receivers now served, deadlines aside."""
        options, snapshot = make_options(method, time_limit, seed, threads), Handle("solution")
        self._search(options, "live_snapshot", options, None, snapshot.out)
        return float(lib.mc_solution_bound(snapshot))

    @property
    def cost(self) -> float:
        """The sum of the edges' weights."""
        with self._lock:
            return float(lib.mc_live_cost(self._native))

    def _steps(self, which: int) -> list[Step]:
        with self._lock:
            return rows("live_links", 3, self._native, which)

    def _receivers(self, which: int) -> list[Node]:
        with self._lock:
            return [self._network.node(number) for number in numbers("live_receivers", self._native, which)]

    @property
    def edges(self) -> list[Edge]:
        """The edges as traffic takes them, parents before children."""
        return self._network.edges(self._steps(TREE))

    @property
    def added(self) -> list[Edge]:
        """The edges that the latest event added."""
        return self._network.edges(self._steps(ADDED))

    @property
    def removed(self) -> list[Edge]:
        """The edges that the latest event removed."""
        return self._network.edges(self._steps(REMOVED))

    @property
    def changed(self) -> list[Node]:
        """The nodes whose incoming or outgoing edges the latest event changed."""
        with self._lock:
            return [self._network.node(number) for number in numbers("live_changed_nodes", self._native)]

    @property
    def served(self) -> list[Node]:
        """The receivers that the tree reaches in time."""
        return self._receivers(SERVED)

    @property
    def waiting(self) -> list[Node]:
        """The other receivers. They are tried again when an edge comes up, and by improve()."""
        return self._receivers(WAITING)

    @property
    def gained(self) -> list[Node]:
        """The receivers that the latest event began to serve."""
        return self._receivers(GAINED)

    @property
    def lost(self) -> list[Node]:
        """The receivers that the latest event could no longer serve, and that now wait."""
        return self._receivers(LOST)

    def path(self, node: Node) -> list[Edge]:
        """The edges from the source to a node of the tree."""
        steps, at = [], self._network.number(node)
        with self._lock:
            while (link := lib.mc_live_incoming(self._native, at)) != NONE:
                _, tail, head = self._network.step(link)
                steps.append((link, tail if at == head else head, at))
                at = steps[-1][1]
        if at != self._source:
            raise InputError(f"node {node!r} is not on the tree")
        return self._network.edges(reversed(steps))

    def to_networkx(self) -> Any:
        """The tree, directed as traffic flows, with the graph's attributes and the weights that were set here."""
        with self._lock:
            steps, weights = self._steps(TREE), dict(self._weights)
        result = self._network.to_networkx([self._source], steps, True)
        for (link, *_), edge in zip(steps, self._network.edges(steps)):
            if link in weights:
                result.edges[edge][self._network.homes["weight"]] = weights[link]
        return result
