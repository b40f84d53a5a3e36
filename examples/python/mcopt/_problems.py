"""A function for each problem. The package's docstring has the arguments that they share."""
from typing import Literal, NamedTuple

from ._catalog import problems
from ._errors import InputError
from ._native import Loan, lib
from ._request import AnyGraph, Request
from ._solution import Solution
from ._types import Flows, Groups, Hosts, Inner, Levels, Matrix, Node, Receivers, Unreachable, Users

NO_NETWORK = b'{"nodes": []}'


def answer(problem: str, arguments: dict[str, object]) -> Solution:
    request = Request(arguments)
    return Solution(request, request.search("solve", "solution", problem.encode()))


def steiner(graph: AnyGraph, source: Node = None, receivers: Receivers | None = None, *, weight: str | None = None,
            unreachable: Unreachable | None = None, group: int | str | None = None, method: str = "auto",
            time_limit: float | None = None, seed: int = 1, threads: int = 1) -> Solution:
    """The cheapest tree from `source` to `receivers`, in Solution.tree."""
    return answer("steiner", locals())


def delay(graph: AnyGraph, source: Node = None, receivers: Receivers | None = None, *, weight: str | None = None,
          delay: str | None = None, capacity: str | None = None, load: str | None = None,
          max_delay: float | None = None, max_delay_variation: float | None = None, rate: float | None = None,
          max_utilization: float | None = None, selection: Literal["cost", "cost-delay"] | None = None,
          unreachable: Unreachable | None = None, group: int | str | None = None, method: str = "auto",
          time_limit: float | None = None, seed: int = 1, threads: int = 1) -> Solution:
    """The cheapest tree that reaches each receiver within `max_delay`, in Solution.tree.

    Each edge needs spare capacity for `rate`, within the share `max_utilization` (1) of its capacity. The receivers'
    delays may differ by `max_delay_variation`, and nodes keep to their "max_fanout". `selection` is the rule of the
    method "kompella".
    """
    return answer("delay", locals())


def rate(graph: AnyGraph, source: Node = None, receivers: Receivers | None = None, *, weight: str | None = None,
         rate: float | None = None, inner: Inner | None = None, unreachable: Unreachable | None = None,
         group: int | str | None = None, method: str = "auto", time_limit: float | None = None, seed: int = 1,
         threads: int = 1) -> Solution:
    """The cheapest tree when an edge costs its weight times the highest rate below it, in Solution.tree.

    `rate` (1) is for each receiver that has none of its own. `inner` ("fast") is the Steiner method inside the
    published ones.
    """
    return answer("rate", locals())


def priority(graph: AnyGraph, source: Node = None, receivers: Receivers | None = None, *, weight: str | None = None,
             link_priority: str | None = None, priority: int | None = None, inner: Inner | None = None,
             unreachable: Unreachable | None = None, group: int | str | None = None, method: str = "auto",
             time_limit: float | None = None, seed: int = 1, threads: int = 1) -> Solution:
    """The cheapest tree that reaches each receiver by edges of its priority or better, in Solution.tree.

    1 is the highest, and `priority` (1) is for each receiver that has none of its own. `inner` ("fast") is the Steiner
    method inside the published ones.
    """
    return answer("priority", locals())


def center(graph: AnyGraph, source: Node = None, receivers: Receivers | None = None, *, weight: str | None = None,
           hosts: Hosts | None = None, objective: Literal["bandwidth", "median", "minimax"] | None = None,
           lambda_: float | None = None, inner: Inner | None = None, unreachable: Unreachable | None = None,
           group: int | str | None = None, method: str = "auto", time_limit: float | None = None, seed: int = 1,
           threads: int = 1) -> Solution:
    """The best of `hosts` (every node) as the core of a shared tree, in Solution.tree.root.

    The `objective` "bandwidth" is the members' distances to the core, summed, plus `lambda_` (1) times the tree's cost.
    "median" is that sum alone, and "minimax" the largest distance. `inner` ("fast") is the Steiner method inside the
    published ones.
    """
    return answer("center", locals())


def cache(graph: AnyGraph, source: Node = None, receivers: Receivers | None = None, *, weight: str | None = None,
          capacity: str | None = None, load: str | None = None, rate: float | None = None,
          max_utilization: float | None = None, routing: Literal["flow", "tree"] | None = None,
          order: Literal["nearest", "farthest", "number"] | None = None,
          path: Literal["shortest", "depth-first", "random"] | None = None,
          pick: Literal["largest", "nearest", "random"] | None = None, group: int | str | None = None,
          method: str = "auto", time_limit: float | None = None, seed: int = 1, threads: int = 1) -> Solution:
    """The fewest new caches that let unicast streams reach all receivers, in Solution.nodes and Solution.streams.

    A stream takes `rate` (1) of each edge, within the share `max_utilization` (1) of its capacity. Nodes may have
    "can_cache" and "has_cache". routing="tree" keeps all streams on one tree. `order` and `path` steer the method
    "connect", and `pick` steers "repair".
    """
    return answer("cache", locals())


def grid(graph: AnyGraph, source: Node = None, receivers: Receivers | None = None, *, group: int | str | None = None,
         method: str = "auto", time_limit: float | None = None, seed: int = 1, threads: int = 1) -> Solution:
    """The shortest tree of shortest paths on the unit grid, in Solution.segments.

    The nodes need a whole "x" and "y", or "pos". Edges are not read.
    """
    return answer("grid", locals())


def spt(graph: AnyGraph, source: Node = None, receivers: Receivers | None = None, *, weight: str | None = None,
        metric: str | None = None, unreachable: Unreachable | None = None, group: int | str | None = None,
        method: str = "auto", time_limit: float | None = None, seed: int = 1, threads: int = 1) -> Solution:
    """The cheapest tree in which every path is a shortest one by `metric`, in Solution.tree."""
    return answer("spt", locals())


def ring(graph: AnyGraph, source: Node = None, receivers: Receivers | None = None, *, weight: str | None = None,
         group: int | str | None = None, method: str = "auto", time_limit: float | None = None, seed: int = 1,
         threads: int = 1) -> Solution:
    """The cheapest simple cycle through the source and all receivers, in order in Solution.edges."""
    return answer("ring", locals())


def redundant(graph: AnyGraph, source: Node = None, receivers: Receivers | None = None, *, weight: str | None = None,
              disjoint: Literal["link", "node"] | None = None, group: int | str | None = None, method: str = "auto",
              time_limit: float | None = None, seed: int = 1, threads: int = 1) -> Solution:
    """The cheapest two trees in which each receiver's two paths share no edge, in Solution.trees.

    With disjoint="node" they share no inner node either.
    """
    return answer("redundant", locals())


def forest(graph: AnyGraph, groups: Groups | None = None, *, weight: str | None = None,
           link_priority: str | None = None, priority: int | None = None, method: str = "auto",
           time_limit: float | None = None, seed: int = 1, threads: int = 1) -> Solution:
    """The cheapest edges that join every receiver to its source, each paid for once, in Solution.edges.

    A receiver's path keeps to edges of its `priority` (1, the highest) or better.
    """
    return answer("forest", locals())


def connection(graph: AnyGraph, groups: Groups | None = None, *, weight: str | None = None, method: str = "auto",
               time_limit: float | None = None, seed: int = 1, threads: int = 1) -> Solution:
    """The cheapest edges whose every component holds as many sources as receivers, in Solution.edges."""
    return answer("connection", locals())


def channel(graph: AnyGraph = NO_NETWORK, flows: Flows | None = None, users: Users | None = None, *,
            max_groups: int | None = None, source_weight: float | None = None, method: str = "auto",
            time_limit: float | None = None, seed: int = 1, threads: int = 1) -> Solution:
    """Which flows to send together in at most `max_groups` groups, in Solution.channels.

    It minimises the rate delivered, plus `source_weight` (0) times the rate sent. `flows` are Flows or rates, and
    `users` are Users or lists of the indices of the flows that each wants. No graph is needed.
    """
    return answer("channel", locals())


def rp(graph: AnyGraph, groups: Groups | None = None, *, weight: str | None = None, hosts: Hosts | None = None,
       flows: Flows | None = None, users: Users | None = None, host_costs: Matrix | None = None,
       host_loads: Matrix | None = None, rate: float | None = None, objective: Literal["cost", "count"] | None = None,
       epsilon: float | None = None, max_groups: int | None = None, source_weight: float | None = None,
       method: str = "auto", time_limit: float | None = None, seed: int = 1, threads: int = 1) -> Solution:
    """A rendezvous point for each group among `hosts` (every node), in Solution.assignment.

    `host_costs` and `host_loads` have a row for each group and an entry for each host, in place of costs from the
    network and of the groups' `rate`; None forbids the pair. objective="count" leaves out the fewest groups. `epsilon`
    (0.1) is the accuracy of the method "ptas". Without groups, it first forms them from `flows`, `users`, `max_groups`
    and `source_weight`, as channel() does.
    """
    return answer("rp", locals())


def backbone(graph: AnyGraph, *, radius: float | None = None, hops: int | None = None, method: str = "auto",
             time_limit: float | None = None, seed: int = 1, threads: int = 1) -> Solution:
    """The fewest connected nodes that every other node has a neighbour among, in Solution.nodes.

    With `radius`, nodes are neighbours if their "x" and "y", or "pos", are that close, and edges do not count. `hops`
    (20) is how far a node of the method "distributed" searches for a way around itself.
    """
    return answer("backbone", locals())


def packing(graph: AnyGraph, groups: Groups | None = None, *, weight: str | None = None, delay: str | None = None,
            capacity: str | None = None, load: str | None = None,
            objective: Literal["cost", "congestion"] | None = None, rate: float | None = None,
            max_delay: float | None = None, max_utilization: float | None = None, delay_weight: float | None = None,
            method: str = "auto", time_limit: float | None = None, seed: int = 1, threads: int = 1) -> Solution:
    """A tree for each group, all within the edges' spare capacity, in Solution.trees.

    The `objective` "cost" sums `rate` times each tree's cost, plus `delay_weight` (0) times its worst delay, within the
    share `max_utilization` (1) of each capacity. "congestion" is the highest utilization of an edge. Each receiver is
    reached within `max_delay`.
    """
    return answer("packing", locals())


def dimension(graph: AnyGraph, groups: Groups | None = None, *, levels: Levels | None = None, rate: float | None = None,
              max_utilization: float | None = None, method: str = "auto", time_limit: float | None = None,
              seed: int = 1, threads: int = 1) -> Solution:
    """The cheapest capacities with which every group has a tree, in Solution.levels and Solution.trees.

    `levels` is a list of (capacity, cost) that every edge offers, or a dict of such lists by edge, or the edge
    attribute that holds them ("levels"). Each group takes its `rate`, within the share `max_utilization` (1) of a
    level.
    """
    return answer("dimension", locals())


def solve(problem: str, graph: AnyGraph, *arguments: object, **keywords: object) -> Solution:
    """Calls the function of a problem that is given by name."""
    if problem not in (known := problems()):
        raise InputError(f"there is no problem {problem!r}; the problems are {', '.join(known)}")
    solution: Solution = globals()[problem](graph, *arguments, **keywords)
    return solution


class TradeOff(NamedTuple):
    """A core that is best while lambda_ is from `low` to `high`. Its `solution` is priced at `low`."""

    low: float
    high: float
    solution: Solution


def center_trade_off(graph: AnyGraph, source: Node = None, receivers: Receivers | None = None, *,
                     weight: str | None = None, hosts: Hosts | None = None, inner: Inner | None = None,
                     unreachable: Unreachable | None = None, group: int | str | None = None, method: str = "auto",
                     time_limit: float | None = None, seed: int = 1, threads: int = 1) -> list[TradeOff]:
    """Each core that center() finds best for some lambda_, by rising lambda_. The method "exact" misses none."""
    request = Request(locals())
    native = request.search("center_trade_off", "trade_off")
    found = []
    for index in range(lib.mc_trade_off_count(native)):
        low, high = lib.mc_trade_off_lambda(native, index), lib.mc_trade_off_lambda(native, index + 1)
        instance = request.instance_with({"objective": "bandwidth", "lambda": low})
        found.append(TradeOff(low, high, Solution(request, Loan(lib.mc_trade_off_solution, native, index), instance)))
    return found
