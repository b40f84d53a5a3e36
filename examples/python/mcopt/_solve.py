"""Solving."""
import ctypes as c
import itertools
import math
from collections.abc import Hashable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from ._graph import LINK_KEYS, Graph
from ._native import Handle, InputError, call, change, check, encode, lib
from ._solution import Solution

Groups = Iterable[tuple[Hashable, Iterable[Hashable]]]
GROUP_KEYS = {"rate": 0, "priority": 1, "max_delay": 2, "max_delay_variation": 3}
# The length of a text of one byte or none is a flag that the solver polls without taking the GIL.
READ_FLAG = c.cast(c.CDLL(None).strlen, c.c_void_p)


def set_parameters(instance: Handle, problem: str, parameters: dict[str, Any]) -> None:
    names = (lib.mc_problem_input_name(encode(problem), index) for index in itertools.count())
    known = [name.decode() for name in itertools.takewhile(bool, names)]
    for keyword, value in parameters.items():
        name = keyword.removesuffix("_")
        if name not in known:
            raise InputError(f"{problem} has no parameter {keyword!r}; it has {known}")
        if name in GROUP_KEYS:
            for group in range(lib.mc_instance_group_count(instance)):
                change("instance", "set_group", instance, group, GROUP_KEYS[name], float(value))
        elif isinstance(value, str):
            change("instance", "set_parameter_text", instance, encode(name), encode(value))
        else:
            change("instance", "set_parameter", instance, encode(name), float(value))


def run(options: Handle, name: str, *arguments: object) -> None:
    """Searches on another thread, which leaves this one free to take signals."""
    flag = c.create_string_buffer(2)
    change("options", "set_cancel", options, READ_FLAG, flag)

    def work(_flag: object) -> None:
        call(name, *arguments)

    with ThreadPoolExecutor(1) as pool:
        try:
            pool.submit(work, flag).result()
        finally:
            flag.value = b"1"


def prepare(problem: str, graph: Any, groups: Groups | None, *, method: str = "auto", time_limit: float = math.inf,
            seed: int = 1, threads: int = 1, **keywords: Any) -> tuple[Graph, Handle, Handle]:
    """The graph, instance and options of one search."""
    attributes = {name: keywords.pop(name) for name in LINK_KEYS if name in keywords}
    if not isinstance(graph, Graph):
        graph = Graph(graph, **attributes)
    elif attributes:
        raise InputError(f"a Graph has its attributes already: give {list(attributes)} to Graph()")
    if not 0 <= threads <= 256 or not 0 <= seed < 2**64:
        raise InputError("threads must be from 0 to 256, and seed from 0 to 2**64 - 1")
    instance = graph._instance()
    if groups is not None:
        lib.mc_instance_clear_groups(instance)
        for group, (source, receivers) in enumerate(groups):
            numbers = [graph._number(node) for node in receivers]
            change("instance", "add_group", instance, graph._number(source), None)
            change("instance", "add_receivers", instance, group, len(numbers), (c.c_int32 * len(numbers))(*numbers))
    set_parameters(instance, problem, keywords)
    options = Handle("options")
    check(lib.mc_options_new(None, options.out))
    settings = {"method": encode(method), "time_limit": float(time_limit), "seed": seed, "threads": threads}
    for name, value in settings.items():
        change("options", "set_" + name, options, value)
    return graph, instance, options


def solve(problem: str, graph: Any, groups: Groups | None = None, **keywords: Any) -> Solution:
    """Solves a problem by name for (source, receivers) pairs, or else for the demands in the graph's file.

    The keywords are `method`, `time_limit`, `seed`, `threads`, Graph's attribute names and the problem's parameters.
    """
    graph, instance, options = prepare(problem, graph, groups, **keywords)
    solution = Handle("solution")
    run(options, "solve", encode(problem), instance, options, None, solution.out)
    return Solution(graph, instance, solution)
