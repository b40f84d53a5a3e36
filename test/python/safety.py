"""Threads, Ctrl-C and misuse."""
import copy
import gc
import inspect
import itertools
import math
import pickle
import signal
import subprocess
import sys
import threading
import time
import unittest
import warnings
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any

import mcopt
import networkx as nx
import tap

# No search proves its tree on this optimal, so each runs until it is stopped.
HARD = mcopt.Graph(nx.hypercube_graph(9))
CORNERS = [node for node in HARD.nodes if isinstance(node, tuple) and sum(node) % 2 == 0]
WRONG: list[Any] = [None, -1, 2**32, 10**400, math.nan, math.inf, "", "x\0", b"x", object(), [], [None], [[2**32]],
                    [(0, [9])], [[1], [1, 2]], {0: 1}, (0, 1)]


class Threads(unittest.TestCase):
    def test_solves_and_changes_from_many_threads(self) -> None:
        graph = mcopt.Graph(nx.cycle_graph(50))

        def work(turn: int) -> tuple[float, int]:
            if turn % 5 == 0:
                graph.set_edge((0, 1), down=turn % 10 == 0)
            solution = mcopt.steiner(graph, 0, [1 + turn % 20])
            return solution.cost, 1 + turn % 20

        with ThreadPoolExecutor(8) as pool:
            for cost, receiver in pool.map(work, range(400)):
                self.assertIn(cost, (receiver, 50 - receiver))

    def test_python_runs_during_a_solve_and_a_change_waits_for_it(self) -> None:
        graph = mcopt.Graph(nx.hypercube_graph(9))
        with ThreadPoolExecutor(1) as pool:
            future = pool.submit(mcopt.steiner, graph, CORNERS[0], CORNERS, time_limit=0.5)
            lock, turns = graph._network.lock, 0
            while turns < 5 and not future.done():
                time.sleep(0.002)
                turns += lock._readers
            self.assertEqual(turns, 5)
            graph.set_edge(graph.edges[0], weight=2)
            self.assertEqual((lock._readers, future.result().stop), (0, "time_limit"))

    def assert_interrupts(self, search: Callable[[], object]) -> None:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        timer, start = threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]), time.monotonic()
        with self.assertRaises(KeyboardInterrupt):
            timer.start()
            search()
        for thread in set(threading.enumerate()) - {threading.current_thread()}:
            thread.join()
        self.assertLess(time.monotonic() - start, 10)

    def test_ctrl_c_ends_a_solve(self) -> None:
        self.assert_interrupts(lambda: mcopt.steiner(HARD, CORNERS[0], CORNERS, time_limit=20, threads=2))
        HARD.set_edge(HARD.edges[0], weight=1)
        self.assertEqual(mcopt.steiner(HARD, CORNERS[0], CORNERS[1:2]).cost, 2)

    def test_ctrl_c_ends_the_searches_of_a_live_tree(self) -> None:
        self.assert_interrupts(lambda: mcopt.LiveTree(HARD, CORNERS[0], CORNERS, time_limit=20))
        live = mcopt.LiveTree(HARD, CORNERS[0], CORNERS, method="fast")
        self.assert_interrupts(lambda: live.bound(time_limit=20))
        self.assertTrue(nx.is_arborescence(live.to_networkx()))

    def test_the_interpreter_exits_while_a_daemon_solves(self) -> None:
        script = """if True:
            import atexit, threading, time, mcopt
            graph = mcopt.generate("hypercube", nodes=512, receivers=255)
            atexit.register(lambda: print(mcopt.steiner(graph, method="fast").problem))
            threading.Thread(target=lambda: mcopt.steiner(graph, time_limit=20), daemon=True).start()
            time.sleep(0.2)"""
        done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=15)
        self.assertEqual((done.returncode, done.stdout, done.stderr), (0, "steiner\n", ""))


class Misuse(unittest.TestCase):
    def try_wrong_values(self, function: Callable[..., object], **good: object) -> None:
        """Each wrong value in each argument is taken, or raises one of the documented exceptions."""
        parameters = inspect.signature(function).parameters
        base = {name: value for name, value in good.items() if name in parameters}
        function(**base)
        for name, value in itertools.product(parameters, WRONG):
            of_paths = (OSError, ValueError) if name == "graph" else ()
            with warnings.catch_warnings(), suppress(mcopt.Error, TypeError, *of_paths):
                warnings.simplefilter("ignore")
                function(**{**base, name: value})

    def test_wrong_arguments_of_solvers(self) -> None:
        ring = nx.cycle_graph(3)
        nx.set_node_attributes(ring, {node: (node, 1) for node in ring}, "pos")
        good = dict(graph=mcopt.Graph(ring), source=0, receivers=[1], groups=[(0, [1])], flows=[mcopt.Flow(1, 0)],
                    users=[mcopt.User([0], 1)], levels=[(1, 1)], method="fast")
        for name in *mcopt.problems(), "center_trade_off", "LiveTree", "Graph":
            self.try_wrong_values(getattr(mcopt, name), **{**good, "graph": ring} if name == "Graph" else good)

    def test_wrong_arguments_of_methods(self) -> None:
        graph = mcopt.Graph(nx.cycle_graph(3), delay="hops")
        live, solution = mcopt.LiveTree(graph, 0, [1]), mcopt.steiner(graph, 0, [1])
        methods: list[Callable[..., object]] = [live.path, live.join, live.leave, live.improve, live.bound,
                                                live.set_edge, graph.set_edge, solution.tree.path, solution.to_text]
        for method in methods:
            self.try_wrong_values(method, node=1, edge=(0, 1))

    def test_mistakes_that_would_pass_for_something_else(self) -> None:
        graph = nx.path_graph("abc")
        self.assertRaisesRegex(TypeError, "collection of nodes", mcopt.steiner, graph, "a", "bc")
        self.assertRaisesRegex(TypeError, "Receiver", mcopt.rate, graph, "a", {"b": 2})
        self.assertRaisesRegex(TypeError, "time_limt", mcopt.steiner, graph, "a", ["b"], time_limt=1)
        self.assertRaisesRegex(mcopt.InputError, "no node 'd'", mcopt.steiner, graph, "a", ["d"])
        self.assertRaisesRegex(mcopt.InputError, "threads", mcopt.steiner, graph, "a", ["b"], threads=2**32)
        self.assertRaisesRegex(mcopt.InputError, "flow's index", mcopt.channel, flows=[1], users=[[2**32]])
        self.assertRaisesRegex(mcopt.InputError, "differ", mcopt.rp, graph, [("a", [])] * 2, host_costs=[[1], [1, 2]])
        self.assertRaisesRegex(mcopt.InputError, "to Graph", mcopt.steiner, mcopt.Graph(graph), "a", [], weight="km")
        self.assertRaisesRegex(mcopt.InputError, "mehlhorn", mcopt.steiner, graph, "a", ["b"], method="melhorn")
        self.assertRaisesRegex(mcopt.InputError, "steiner", mcopt.solve, "answer", graph)

    def test_parts_outlive_their_owners_and_copies_own_nothing(self) -> None:
        solution = mcopt.center_trade_off(b"a b\n", "a", ["b"])[0].solution
        self.assertRaises(TypeError, pickle.dumps, solution)
        self.assertRaises(TypeError, copy.deepcopy, solution)
        tree = copy.copy(solution).tree
        del solution
        gc.collect()
        self.assertEqual(len(tree.to_networkx()), 2)

    def test_a_finalizer_may_use_what_was_collected_with_it(self) -> None:
        seen = []

        class Owner:
            def __init__(self) -> None:
                self.cycle, self.live = self, mcopt.LiveTree(nx.path_graph(2), 0, [1])

            def __del__(self) -> None:
                seen.append(self.live.edges)

        Owner()
        gc.collect()
        self.assertIn(seen, ([[]], [[(0, 1)]]))


if __name__ == "__main__":
    tap.main()
