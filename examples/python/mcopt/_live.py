"""A tree that follows events."""
import ctypes as c
import math
import threading
from collections.abc import Hashable, Iterable
from typing import Any

from ._graph import DOWN, LINK_KEYS, Edge
from ._native import Handle, InputError, call, lib
from ._solve import prepare, run


class LiveTree:
    """A tree kept up to date while receivers come and go and edges fail. The keywords are solve()'s."""

    def __init__(self, graph: Any, source: Hashable, receivers: Iterable[Hashable] = (), **keywords: Any) -> None:
        self._graph, instance, options = prepare("delay", graph, [(source, receivers)], **keywords)
        self._native, self._lock = Handle("live"), threading.RLock()
        run(options, "live_new", instance, options, None, self._native.out)

    def _event(self, name: str, *arguments: object) -> None:
        with self._lock:
            call("live_" + name, self._native, *arguments)

    def join(self, node: Hashable, max_delay: float = math.nan) -> None:
        """Adds a receiver, with the group's deadline unless it has its own."""
        self._event("join", self._graph._number(node), float(max_delay))

    def leave(self, node: Hashable) -> None:
        """Removes a receiver, and the edges that served it alone."""
        self._event("leave", self._graph._number(node))

    def set_edge(self, edge: Edge, *, weight: float | None = None, down: bool | None = None) -> None:
        """Changes an edge's weight, or takes it down or up."""
        for key, value in (LINK_KEYS["weight"], weight), (DOWN, down):
            if value is not None:
                self._event("set_link", self._graph._link(edge), key, float(value))

    def improve(self, max_changes: int) -> None:
        """Serves waiting receivers and lowers the cost, adding and removing `max_changes` edges at most."""
        if max_changes < 0:
            raise InputError("max_changes may not be negative")
        self._event("improve", min(max_changes, 2**31), None)

    @property
    def cost(self) -> float:
        """The sum of the edges' weights."""
        with self._lock:
            return float(lib.mc_live_cost(self._native))

    def _links(self, which: int) -> list[Edge]:
        with self._lock:
            count = lib.mc_live_links(self._native, which, 0, None, None, None)
            columns = [(c.c_int32 * count)() for _ in range(3)]
            lib.mc_live_links(self._native, which, count, *columns)
        graph = self._graph
        return [(graph._nodes[tail], graph._nodes[head], *(graph._edges[link][2:-1] if graph._edges else [link]))
                for link, tail, head in zip(*columns)]

    @property
    def edges(self) -> list[Edge]:
        """The edges as traffic takes them, parents before children."""
        return self._links(0)

    @property
    def added(self) -> list[Edge]:
        """The edges that the latest event added."""
        return self._links(1)

    @property
    def removed(self) -> list[Edge]:
        """The edges that the latest event removed."""
        return self._links(2)
