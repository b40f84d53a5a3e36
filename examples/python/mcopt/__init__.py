"""Multicast planning with proven bounds.

    tree = mcopt.steiner(graph, source, receivers, weight="km", time_limit=1)

There is a function for each of problems(). They share these arguments, and None is always the default:

graph        A networkx graph, a path, a file's bytes or a Graph.
source       The node that sends. Without it and `receivers`, the file's group is served.
receivers    Nodes, or Receivers with their own rate, priority or deadline.
groups       Groups, or pairs of a source and its receivers. Without them, the file's are served.
group        Which of a file's groups to serve, by index or name.
weight, metric, delay, capacity, load, link_priority
             The names of edge attributes, as for Graph.
rate, priority, max_delay, max_delay_variation
             A value for every group, in place of its own. A Receiver's own value stays.
unreachable  "fail" raises InfeasibleError for a receiver that cannot be served, and "skip" leaves it out.
method       "auto", "fast", "exact", or another of the problem's methods.
time_limit   The seconds after which the search returns its best solution.
seed         The same input and seed give the same answer, unless the search is cut short.
threads      How many threads may search; 0 is one for each core.
"""
from . import _native
from ._catalog import Problem, families, formats, problems
from ._errors import (Error, InfeasibleError, InputError, InputWarning, InvalidSolutionError, NotFoundError,
                      UnsupportedError)
from ._graph import Graph, generate
from ._live import LiveTree
from ._problems import (TradeOff, backbone, cache, center, center_trade_off, channel, connection, delay, dimension,
                        forest, grid, packing, priority, rate, redundant, ring, rp, solve, spt, steiner)
from ._solution import Solution, Tree
from ._types import Channel, Edge, Flow, Group, Host, Level, Node, Receiver, Segment, User

__version__ = _native.decode(_native.lib.mc_version())
__all__ = ["Channel", "Edge", "Error", "Flow", "Graph", "Group", "Host", "InfeasibleError", "InputError",
           "InputWarning", "InvalidSolutionError", "Level", "LiveTree", "Node", "NotFoundError", "Problem", "Receiver",
           "Segment", "Solution", "TradeOff", "Tree", "UnsupportedError", "User", "backbone", "cache", "center",
           "center_trade_off", "channel", "connection", "delay", "dimension", "families", "forest", "formats",
           "generate", "grid", "packing", "priority", "problems", "rate", "redundant", "ring", "rp", "solve", "spt",
           "steiner"]
