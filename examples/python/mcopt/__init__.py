"""Multicast planning with proven bounds."""
from ._graph import Graph, generate
from ._live import LiveTree
from ._native import Error, InfeasibleError, InputError, NotFoundError
from ._problems import (backbone, cache, center, channel, connection, delay, dimension, forest, grid, packing,
                        priority, rate, redundant, ring, rp, spt, steiner)
from ._solution import Solution
from ._solve import solve

__all__ = ["Error", "Graph", "InfeasibleError", "InputError", "LiveTree", "NotFoundError", "Solution", "generate",
           "solve",
           "backbone", "cache", "center", "channel", "connection", "delay", "dimension", "forest", "grid",
           "packing", "priority", "rate", "redundant", "ring", "rp", "spt", "steiner"]
