"""A function for each problem."""
from collections.abc import Hashable, Iterable
from typing import Any, Protocol

from ._native import InputError
from ._solution import Solution
from ._solve import Groups, solve


class OneGroup(Protocol):
    def __call__(self, graph: Any, source: Hashable = None, receivers: Iterable[Hashable] | None = None,
                 **keywords: Any) -> Solution: ...


class ManyGroups(Protocol):
    def __call__(self, graph: Any, groups: Groups | None = None, **keywords: Any) -> Solution: ...


def one_group(problem: str) -> OneGroup:
    def solver(graph: Any, source: Hashable = None, receivers: Iterable[Hashable] | None = None,
               **keywords: Any) -> Solution:
        """Solves for `source` and `receivers`, or else for the file's group. The keywords are solve()'s."""
        if (source is None) != (receivers is None):
            raise InputError("give both source and receivers, or neither")
        return solve(problem, graph, None if receivers is None else [(source, receivers)], **keywords)

    solver.__name__ = solver.__qualname__ = problem
    return solver


def many_groups(problem: str) -> ManyGroups:
    def solver(graph: Any, groups: Groups | None = None, **keywords: Any) -> Solution:
        """Solves for (source, receivers) pairs, or else for the file's demands. The keywords are solve()'s."""
        return solve(problem, graph, groups, **keywords)

    solver.__name__ = solver.__qualname__ = problem
    return solver


steiner = one_group("steiner")
delay = one_group("delay")
rate = one_group("rate")
priority = one_group("priority")
center = one_group("center")
cache = one_group("cache")
grid = one_group("grid")
spt = one_group("spt")
ring = one_group("ring")
redundant = one_group("redundant")
forest = many_groups("forest")
connection = many_groups("connection")
channel = many_groups("channel")
rp = many_groups("rp")
backbone = many_groups("backbone")
packing = many_groups("packing")
dimension = many_groups("dimension")
