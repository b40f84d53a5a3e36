"""Reading a file, once."""
import ctypes as c
import json
from collections.abc import Iterable, Mapping, Sequence

from ._errors import warn
from ._native import Handle, Loan, call, check, decode, encode, lib, texts, written
from ._network import ROLES, Data, Links, Network
from ._threads import run
from ._types import Level, Node, Offer


class FileNetwork(Network):
    """Its nodes are the file's ids, and an edge's key is its number in the file."""

    def __init__(self, content: bytes, name: bytes | None, format: str | None, choices: Mapping[str, str]) -> None:
        text, instance = Handle("input"), Handle("instance")
        call("input_from_memory", content, len(content), name, None, text.out)
        if format is not None:
            call("input_set_format", text, encode(format, "format"))
        run(lambda: call("input_read_instance", text, None, instance.out))
        for warning in texts("input_warning", text):
            warn(warning)
        native = Loan(lib.mc_instance_graph, instance)
        address = native._as_parameter_
        super().__init__(native, [decode(lib.mc_graph_node_id(address, number))
                                  for number in range(lib.mc_graph_node_count(address))])
        self.instance, self.format = instance, decode(lib.mc_input_format(text))
        self.homes["weight"] = "cost"
        for role, attribute in choices.items():
            call("graph_choose_attribute", native, ROLES[role], encode(attribute, role))
        if choices.get("weight") == "km":
            self.mirrors["km"] = ROLES["weight"]

    def number(self, node: Node) -> int:
        """Finds a node by id or label. As in the file, 3 is the same id as "3"."""
        if node in self.numbers or not isinstance(node, (str, int)):
            return super().number(node)
        found = c.c_int32()
        call("graph_find_node", self.native, encode(str(node), "a node"), c.byref(found))
        return found.value

    def list_links(self) -> Links:
        address, tail, head, one_way = self.native._as_parameter_, c.c_int32(), c.c_int32(), c.c_bool()
        outputs = c.byref(tail), c.byref(head), c.byref(one_way)
        links = range(lib.mc_graph_link_count(address))
        tails, heads, directions = [], [], []
        for link in links:
            check(lib.mc_graph_link_ends(address, link, *outputs))
            tails.append(tail.value)
            heads.append(head.value)
            directions.append(one_way.value)
        return Links(tails, heads, directions, links)

    def list_data(self) -> tuple[Sequence[Data], Sequence[Data]]:
        def work() -> bytes:
            with self.lock.reading():
                return written("instance_write_json", self.instance)

        document = json.loads(run(work))
        for node in document["nodes"]:
            del node["id"]
        for edge in document["edges"]:
            del edge["source"], edge["target"]
            edge.pop("directed", None)
        return document["nodes"], document["edges"]

    def offers(self) -> Iterable[Offer]:
        for link in range(lib.mc_graph_link_count(self.native)):
            yield [Level(*(lib.mc_instance_get_level(self.instance, link, level, key) for key in (0, 1)))
                   for level in range(lib.mc_instance_level_count(self.instance, link))]
