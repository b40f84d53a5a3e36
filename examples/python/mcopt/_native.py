"""The C library: declarations, errors and ownership."""
import ctypes as c
import os
import weakref
from pathlib import Path
from typing import Any


class Error(Exception):
    """A call failed. The text is the library's message."""


class InfeasibleError(Error):
    """It is proved that no solution exists."""


class NotFoundError(Error):
    """Nothing was found, though a solution may exist."""


class InputError(Error, ValueError):
    """An argument or a file breaks a rule."""


class Cause(c.Structure):
    _fields_ = [("status", c.c_int), ("line", c.c_uint32), ("message", c.c_char * 504)]


TYPES: dict[str, Any] = {"p": c.c_void_p, "s": c.c_char_p, "i": c.c_int32, "z": c.c_size_t, "u": c.c_uint64,
                         "d": c.c_double, "b": c.c_bool, "v": None}
# The result's type comes first, then those of the arguments.
SIGNATURES = dict(entry.split(":") for entry in """
    status_name:si solve:isppppp graph_new:ipp graph_free:vp graph_last_error:pp graph_add_nodes:ipzpp
    graph_add_links:ipzpppp graph_add_arcs:ipzpppp graph_set_links:ipizip graph_set_node_label:ipis
    graph_set_node:ipiid graph_node_count:ip graph_node_id:spi graph_choose_attribute:ipisp
    instance_new:ippp instance_free:vp instance_last_error:pp instance_graph:pp instance_add_group:ipip
    instance_add_receivers:ipizp instance_clear_groups:vp instance_set_parameter_text:ipss
    instance_set_parameter:ipsd instance_set_group:ipiid instance_group_count:ip problem_input_name:ssi
    input_from_memory:ipzsppp input_free:vp input_read_instance:ipppp input_warning:spi
    options_new:ipp options_free:vp options_last_error:pp options_set_method:ips options_set_seed:ipu
    options_set_threads:ipi options_set_time_limit:ipd options_set_cancel:ippp
    solution_free:vp solution_cost:dp solution_bound:dp solution_is_optimal:bp solution_tree_count:ip
    solution_root:ipi solution_nodes:zpzp solution_links:zpizppp solution_link_list:zpzppp
    solution_verify:ipppp solution_write:ippsppp instance_write_json:ipppp
    generator_new:isppp generator_free:vp generator_last_error:pp generator_set:ipsd generator_set_seed:ipu
    generate:ipppp live_new:ippppp live_free:vp live_join:ipidp live_leave:ipip live_set_link:ipiidp
    live_improve:ipzpp live_links:zpizppp live_cost:dp graph_set_link:ipiid graph_link_count:ip graph_link_ends:ipippp
""".split())
Writer = c.CFUNCTYPE(c.c_bool, c.c_void_p, c.c_void_p, c.c_size_t)

lib = c.CDLL(os.environ.get("MCOPT_LIBRARY") or str(Path(__file__).with_name("libmcopt.so")))
for name, signature in SIGNATURES.items():
    function = getattr(lib, "mc_" + name)
    function.restype, *arguments = (TYPES[letter] for letter in signature)
    function.argtypes = arguments


def encode(text: str) -> bytes:
    if not isinstance(text, str) or "\0" in text:
        raise InputError(f"expected text without NUL, not {text!r}")
    return text.encode(errors="replace")


def check(status: int, cause: Cause | None = None) -> None:
    if status:
        kinds = {1: InfeasibleError, 2: NotFoundError, 3: InputError, 4: InputError, 5: InputError, 7: MemoryError}
        message = (cause and cause.message) or lib.mc_status_name(status)
        raise kinds.get(status, Error)(message.decode(errors="replace"))


def call(name: str, *arguments: object) -> None:
    """Calls a function whose last argument receives the error."""
    cause = Cause()
    check(getattr(lib, "mc_" + name)(*arguments, c.byref(cause)), cause)


def change(kind: str, name: str, handle: object, *arguments: object) -> None:
    """Calls a function that leaves its error in the handle."""
    status = getattr(lib, f"mc_{kind}_{name}")(handle, *arguments)
    if status:
        check(status, Cause.from_address(getattr(lib, f"mc_{kind}_last_error")(handle)))


def written(name: str, *arguments: object) -> bytes:
    """The output of a function that takes a write callback."""
    parts: list[bytes] = []

    def write(_: int, address: int, size: int) -> bool:
        parts.append(c.string_at(address, size))
        return True

    call(name, *arguments, Writer(write), None)
    return b"".join(parts)


class Handle:
    """Owns a C object, which a constructor writes to `out`."""

    def __init__(self, kind: str) -> None:
        self._as_parameter_ = c.c_void_p()
        self.out = c.byref(self._as_parameter_)
        # A daemon thread may still be solving at exit.
        weakref.finalize(self, getattr(lib, f"mc_{kind}_free"), self._as_parameter_).atexit = False
