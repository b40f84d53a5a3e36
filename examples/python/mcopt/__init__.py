"""Multicast planning with proven bounds."""
from ._graph import Graph
from ._native import Error, InfeasibleError, InputError, NotFoundError
from ._solution import Solution
from ._solve import solve, steiner

__all__ = ["Error", "Graph", "InfeasibleError", "InputError", "NotFoundError", "Solution", "solve", "steiner"]
