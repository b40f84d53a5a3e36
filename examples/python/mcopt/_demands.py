"""What is asked of a network, on its way into a C instance and out of one."""
import ctypes as c
import math
from array import array
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from numbers import Number
from typing import Any

from ._errors import InputError
from ._native import Handle, change, counted, decode, encode, lib, numbers, real, texts, view, whole
from ._network import Network
from ._types import Flow, Group, Host, Levels, Matrix, Node, Offer, Receiver, User

GROUP_KEYS = ("rate", "priority", "max_delay", "max_delay_variation")  # in the order of mc_group_key
RECEIVER_KEYS = GROUP_KEYS[:3]


@dataclass(frozen=True)
class Demands:
    groups: tuple[Group, ...] = ()
    flows: tuple[Flow, ...] = ()
    users: tuple[User, ...] = ()
    hosts: tuple[Host, ...] = ()
    host_costs: Matrix | None = None
    host_loads: Matrix | None = None
    parameters: Mapping[str, object] = field(default_factory=dict)

    def has_deadlines(self) -> bool:
        limits = [limit for group in self.groups for limit in (group.max_delay, group.max_delay_variation)]
        limits += [receiver.max_delay for group in self.groups for receiver in group.receivers
                   if isinstance(receiver, Receiver) and receiver.max_delay is not None]
        return bool(self.parameters.get("delay_weight")) or any(limit < math.inf for limit in limits)


def as_group(value: object) -> Group:
    if isinstance(value, (tuple, list)) and len(value) == 2:
        return Group(*value)
    if not isinstance(value, Group):
        raise TypeError(f"a group is a Group or a pair of a source and its receivers, not {value!r}")
    return value


def as_flow(value: Any) -> Flow:
    return value if isinstance(value, Flow) else Flow(value)


def as_user(value: Any) -> User:
    return value if isinstance(value, User) else User(value)


def as_host(value: Node) -> Host:
    return value if isinstance(value, Host) else Host(value)


def flow_list(flows: Iterable[int]) -> tuple[int, object]:
    return counted(whole(flow, "a flow's index") for flow in flows)


def write_group(instance: Handle, network: Network, number: int, group: Group) -> None:
    nodes = (receiver.node if isinstance(receiver, Receiver) else receiver for receiver in group.receivers)
    change("instance_add_group", instance, network.place(group.source), None)
    change("instance_add_receivers", instance, number, *counted(map(network.number, nodes)))
    change("instance_set_group_flows", instance, number, *flow_list(group.flows))
    if group.name is not None:
        change("instance_set_group_name", instance, number, encode(group.name, "a group's name"))
    for key, name in enumerate(GROUP_KEYS):
        change("instance_set_group", instance, number, key, real(getattr(group, name), name))
    for index, receiver in enumerate(group.receivers):
        for key, name in enumerate(RECEIVER_KEYS) if isinstance(receiver, Receiver) else ():
            if getattr(receiver, name) is not None:
                change("instance_set_receiver", instance, number, index, key, real(getattr(receiver, name), name))


def write_matrix(instance: Handle, key: int, name: str, matrix: Matrix) -> None:
    rows = [[math.nan if value is None else real(value, f"an entry of {name}") for value in row] for row in matrix]
    lengths = {len(row) for row in rows}
    if len(lengths) > 1:
        raise InputError(f"the rows of {name} differ in length: {sorted(lengths)}")
    values = array("d", [value for row in rows for value in row])
    change("instance_set_placements", instance, key, len(rows), max(lengths, default=0), view(values))


def write_demands(instance: Handle, network: Network, demands: Demands) -> None:
    for flow in demands.flows:
        change("instance_add_flow", instance, network.place(flow.source), real(flow.rate, "a flow's rate"), None)
    for user in demands.users:
        change("instance_add_user", instance, network.place(user.node), *flow_list(user.wants), None)
    for number, host in enumerate(demands.hosts):
        change("instance_add_host", instance, network.number(host.node), None)
        for key, name in enumerate(("capacity", "max_groups")):
            change("instance_set_host", instance, number, key, real(getattr(host, name), f"a host's {name}"))
    for number, group in enumerate(demands.groups):
        write_group(instance, network, number, group)
    for key, name in enumerate(("host_costs", "host_loads")):
        if getattr(demands, name) is not None:
            write_matrix(instance, key, name, getattr(demands, name))
    for name, value in demands.parameters.items():
        if isinstance(value, str):
            change("instance_set_parameter_text", instance, name.encode(), encode(value, name))
        else:
            change("instance_set_parameter", instance, name.encode(), real(value, name))


def list_offers(network: Network, levels: Levels | None) -> Iterable[tuple[int, Offer]]:
    if levels is None:
        return enumerate(network.offers())
    if isinstance(levels, Mapping):
        return [(network.link(edge), offer) for edge, offer in levels.items()]
    if not isinstance(levels, str):
        offer = list(levels)
        return ((link, offer) for link in range(len(network.links.tails)))
    if network.data[1] and not any(levels in data for data in network.data[1]):
        raise InputError(f"no edge has {levels!r} to take as its levels")
    return enumerate(data.get(levels) or () for data in network.data[1])


def write_levels(instance: Handle, network: Network, levels: Levels | None) -> None:
    for link, offer in sorted(list_offers(network, levels), key=lambda entry: entry[0]):
        for level in [offer] if isinstance(offer, Number) else offer:
            pair = (level.get("capacity"), level.get("cost")) if isinstance(level, Mapping) else level
            if not isinstance(pair, (tuple, list)) or len(pair) != 2:
                raise TypeError(f"edge {network.edge(link)!r}: a level is a capacity and a cost, not {level!r}")
            capacity, cost = real(pair[0], "a level's capacity"), real(pair[1], "a level's cost")
            change("instance_add_level", instance, link, capacity, cost)


def own_values(instance: Handle, group: int, key: int) -> list[float | None]:
    """None for each receiver that follows its group, which shows when the group's value is changed for a moment."""
    def read() -> list[float]:
        receivers = range(lib.mc_instance_receiver_count(instance, group))
        return [lib.mc_instance_get_receiver(instance, group, index, key) for index in receivers]

    value, before = lib.mc_instance_get_group(instance, group, key), read()
    change("instance_set_group", instance, group, key, 2 if value == 1 else 1)
    after = read()
    change("instance_set_group", instance, group, key, value)
    return [one if one == other else None for one, other in zip(before, after)]


def read_group(instance: Handle, network: Network, group: int) -> Group:
    receivers: list[Node] = []
    columns = [own_values(instance, group, key) for key in range(len(RECEIVER_KEYS))]
    for index, (rate, priority, deadline) in enumerate(zip(*columns)):
        node = network.node(lib.mc_instance_receiver(instance, group, index))
        is_plain = rate is None and priority is None and deadline is None
        receivers.append(node if is_plain else Receiver(node, rate, int(priority) if priority else None, deadline))
    values = [lib.mc_instance_get_group(instance, group, key) for key in range(len(GROUP_KEYS))]
    name = lib.mc_instance_group_name(instance, group)
    return Group(network.node(lib.mc_instance_source(instance, group)), receivers, values[0], int(values[1]), values[2],
                 values[3], None if name is None else decode(name), numbers("instance_group_flows", instance, group))


def read_matrix(instance: Handle, key: int) -> Matrix | None:
    count, width = lib.mc_instance_placements(instance, key, 0, None, None), c.c_size_t()
    values = (c.c_double * count)()
    lib.mc_instance_placements(instance, key, count, values, c.byref(width))
    return [values[first:first + width.value] for first in range(0, count, width.value)] if count else None


@cache
def parameter_names() -> set[str]:
    inputs = {name for problem in texts("problem_name") for name in texts("problem_input_name", problem.encode())}
    return inputs - set(GROUP_KEYS)


def read_parameters(instance: Handle) -> dict[str, object]:
    found: dict[str, object] = {}
    for name in parameter_names():
        if (text := lib.mc_instance_get_parameter_text(instance, name.encode())) is not None:
            found[name] = decode(text)
        elif not math.isnan(number := lib.mc_instance_get_parameter(instance, name.encode())):
            found[name] = number
    return found


def read_demands(instance: Handle, network: Network) -> Demands:
    """No other thread may use `instance` yet."""
    defaults = read_parameters(network.new_instance())
    return Demands(
        tuple(read_group(instance, network, group) for group in range(lib.mc_instance_group_count(instance))),
        tuple(Flow(lib.mc_instance_flow_rate(instance, flow), network.node(lib.mc_instance_flow_source(instance, flow)))
              for flow in range(lib.mc_instance_flow_count(instance))),
        tuple(User(numbers("instance_user_flows", instance, user),
                   network.node(lib.mc_instance_user_node(instance, user)))
              for user in range(lib.mc_instance_user_count(instance))),
        tuple(Host(network.node(lib.mc_instance_host(instance, host)),
                   *(lib.mc_instance_get_host(instance, host, key) for key in (0, 1)))
              for host in range(lib.mc_instance_host_count(instance))),
        read_matrix(instance, 0), read_matrix(instance, 1),
        {name: value for name, value in read_parameters(instance).items() if value != defaults.get(name)})
