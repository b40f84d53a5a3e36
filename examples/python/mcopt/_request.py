"""From a solver's arguments to a C instance and options."""
import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from ._demands import (GROUP_KEYS, Demands, as_flow, as_group, as_host, as_user, parameter_names, write_demands,
                       write_levels)
from ._errors import InputError
from ._graph import Graph
from ._native import Handle, call, change, check, encode, lib, real, whole
from ._network import ROLES
from ._threads import run
from ._types import Group, NetworkxGraph, Node

AnyGraph = Graph | NetworkxGraph | str | os.PathLike[str] | bytes
LISTS: dict[str, Callable[[Any], object]] = {"groups": as_group, "flows": as_flow, "users": as_user, "hosts": as_host}


def make_options(method: str, time_limit: float | None, seed: int, threads: int) -> Handle:
    options = Handle("options")
    check(lib.mc_options_new(None, options.out))
    change("options_set_method", options, encode(method, "method"))
    change("options_set_seed", options, whole(seed, "seed", 2**64 - 1))
    change("options_set_threads", options, whole(threads, "threads"))
    if time_limit is not None:
        change("options_set_time_limit", options, real(time_limit, "time_limit"))
    return options


def as_graph(graph: AnyGraph, choices: dict[str, str]) -> Graph:
    if not isinstance(graph, Graph):
        return Graph(graph, **choices)
    for role, name in choices.items():
        if graph._choices.get(role) != name:
            raise InputError(f"a Graph's attributes are chosen when it is made: give {role}={name!r} to Graph()")
    return graph


def merge(demands: Demands, given: Mapping[str, Any]) -> Demands:
    """A file's demands, with each list and parameter that the caller gives in place of its own."""
    parts: dict[str, Any] = {}
    parameters = dict(demands.parameters)
    for name, convert in LISTS.items():
        if isinstance(given.get(name), (str, bytes, dict)):
            raise TypeError(f"{name} must be a list, not a {type(given[name]).__name__}")
        if name in given:
            parts[name] = tuple(map(convert, given[name]))
    if ("source" in given) != ("receivers" in given):
        raise InputError("give both source and receivers, or neither for the file's group")
    if "source" in given:
        parts["groups"] = (Group(given["source"], given["receivers"]),)
    if "groups" in parts:
        parameters.pop("group", None)
    for name in "host_costs", "host_loads":
        if name in given or "groups" in parts or "hosts" in parts:
            parts[name] = given.get(name)
    if shared := {name: given[name] for name in GROUP_KEYS if name in given}:
        parts["groups"] = tuple(replace(group, **shared) for group in parts.get("groups", demands.groups))
    parameters.update({name: given[name] for name in parameter_names() if name in given})
    return replace(demands, parameters=parameters, **parts)


class Request:
    """One search. `arguments` are a solver's, by name: it reads the edge attributes that it has keywords for."""

    def __init__(self, arguments: Mapping[str, Any]) -> None:
        given = {name.removesuffix("_"): value for name, value in arguments.items() if value is not None}
        self.options = make_options(*(arguments[name] for name in ("method", "time_limit", "seed", "threads")))
        graph = as_graph(arguments["graph"], {role: given[role] for role in ROLES if role in given})
        self.network, self.demands = graph._network, merge(graph._demands, given)
        if "source" in arguments and not self.demands.groups:
            raise InputError("give source and receivers, since the graph has no group of its own")
        self.instance = self.network.new_instance()
        write_demands(self.instance, self.network, self.demands)
        if "levels" in arguments:
            write_levels(self.instance, self.network, arguments["levels"])
        for role in ROLES:
            if role in arguments and (role != "delay" or self.demands.has_deadlines()):
                self.network.require(role)

    def source(self) -> Node:
        """The source of the group that a search for one group has served. As in C, a name comes before a number."""
        choice: Any = self.demands.parameters.get("group", 0)
        named = [group for group in self.demands.groups if group.name == choice]
        return (named[0] if named else self.demands.groups[int(float(choice))]).source

    def instance_with(self, parameters: Mapping[str, object]) -> Handle:
        """Another instance of the same demands, with some parameters changed."""
        instance = self.network.new_instance()
        demands = replace(self.demands, parameters={**self.demands.parameters, **parameters})
        write_demands(instance, self.network, demands)
        return instance

    def search(self, name: str, kind: str, *first: object) -> Handle:
        """Calls a C function that makes a handle of this kind from an instance and options."""
        result = Handle(kind)

        def work() -> None:
            with self.network.lock.reading():
                call(name, *first, self.instance, self.options, None, result.out)

        run(work, self.options)
        return result
