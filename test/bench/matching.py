"""Times rp's method matching beside scipy's linear_sum_assignment, on the same square matrices."""

import argparse
import ctypes
import math
import sys
import time
from ctypes import byref, c_double, c_size_t, c_void_p
from statistics import median

import numpy
import scipy
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

Matrix = NDArray[numpy.float64]
HOST_MAX_GROUPS = 1
PLACEMENT_COST = 0
SEEDS = 5


def solve_with_mcopt(library: ctypes.CDLL, costs: Matrix) -> tuple[float, float]:
    """The cost, and the seconds in mc_rp_solve."""
    def call(name: str, *arguments: object) -> None:
        if status := getattr(library, name)(*arguments):
            sys.exit(f"{name} ended with status {status}")

    size = c_size_t(len(costs))
    graph, instance, options, solution = c_void_p(), c_void_p(), c_void_p(), c_void_p()
    call("mc_graph_new", None, byref(graph))
    call("mc_graph_add_nodes", graph, size, None, None)
    call("mc_instance_new", graph, None, byref(instance))
    for node in range(len(costs)):
        call("mc_instance_add_group", instance, node, None)
        call("mc_instance_add_host", instance, node, None)
        call("mc_instance_set_host", instance, node, HOST_MAX_GROUPS, c_double(1))
    call("mc_instance_set_placements", instance, PLACEMENT_COST, size, size, c_void_p(costs.ctypes.data))
    call("mc_options_new", None, byref(options))
    call("mc_options_set_method", options, b"matching")
    start = time.perf_counter()
    call("mc_rp_solve", instance, options, None, byref(solution), None)
    seconds = time.perf_counter() - start
    call("mc_solution_verify", solution, instance, None, None)
    library.mc_solution_cost.restype = c_double
    cost = library.mc_solution_cost(solution)
    library.mc_solution_free(solution)
    library.mc_options_free(options)
    library.mc_instance_free(instance)
    library.mc_graph_free(graph)
    return cost, seconds


def solve_with_scipy(costs: Matrix) -> tuple[float, float]:
    start = time.perf_counter()
    pairs = linear_sum_assignment(costs)
    seconds = time.perf_counter() - start
    return float(costs[pairs].sum()), seconds


def draw(kind: str, size: int, seed: int) -> Matrix:
    random = numpy.random.default_rng(seed)
    if kind == "uniform":
        return random.random((size, size))
    return numpy.ascontiguousarray(cdist(random.random((size, 2)), random.random((size, 2))))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", help="the path of libmcopt.so")
    parser.add_argument("size", nargs="?", type=int, default=2000, help="the number of groups, and of hosts")
    arguments = parser.parse_args()
    if arguments.size < 1:
        parser.error("the size must be positive")
    library = ctypes.CDLL(arguments.library)
    print(f"{arguments.size} x {arguments.size}, medians of {SEEDS} matrices, beside scipy {scipy.__version__}.")
    print("costs      scipy ms  matching ms  times faster")
    for kind in "uniform", "geometric":
        ours, theirs = [], []
        for seed in range(SEEDS):
            costs = draw(kind, arguments.size, seed)
            optimum, seconds = solve_with_scipy(costs)
            theirs.append(seconds)
            cost, seconds = solve_with_mcopt(library, costs)
            ours.append(seconds)
            if not math.isclose(cost, optimum, rel_tol=1e-9):
                sys.exit(f"{kind}, seed {seed}: the cost is {cost}, but scipy's is {optimum}")
        print(f"{kind:9} {1e3 * median(theirs):9.1f} {1e3 * median(ours):12.1f} {median(theirs) / median(ours):13.2f}")


if __name__ == "__main__":
    main()
