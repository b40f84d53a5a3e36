"""The C library: loading, calls, ownership, and the checks that ctypes does not make."""
import ctypes as c
import itertools
import operator
import os
import weakref
from array import array
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, NoReturn, SupportsIndex

from ._errors import Error, InfeasibleError, InputError, InvalidSolutionError, NotFoundError, UnsupportedError
from ._signatures import SIGNATURES, TYPES

NONE = -1
MOST = 2**31 - 1
EXCEPTIONS: dict[int, type[Exception]] = {
    1: InfeasibleError, 2: NotFoundError, 3: InputError, 4: InputError, 5: InputError, 6: UnsupportedError,
    7: MemoryError, 9: InvalidSolutionError}
Writer = c.CFUNCTYPE(c.c_bool, c.c_void_p, c.c_void_p, c.c_size_t)


class Cause(c.Structure):
    _fields_ = [("status", c.c_int), ("line", c.c_uint32), ("message", c.c_char * 504)]


def load() -> c.CDLL:
    path = os.environ.get("MCOPT_LIBRARY") or str(Path(__file__).with_name("libmcopt.so"))
    try:
        library = c.CDLL(path)
        for name, signature in SIGNATURES.items():
            function = getattr(library, "mc_" + name)
            function.restype, *arguments = (TYPES[letter] for letter in signature)
            function.argtypes = arguments
    except (OSError, AttributeError) as error:
        raise ImportError(f"{error}; install mcopt with pip, or set MCOPT_LIBRARY to a built libmcopt.so") from None
    return library


lib = load()


def release(free: Callable[[int | None], None], pointer: c.c_void_p) -> None:
    """Leaves NULL, which every C call refuses, for a __del__ that runs later in the same collection."""
    address, pointer.value = pointer.value, None
    free(address)


class Handle:
    """Owns a C object, which a constructor writes to `out`."""

    def __init__(self, kind: str) -> None:
        self._as_parameter_ = c.c_void_p()
        self.out = c.byref(self._as_parameter_)
        # A daemon thread may still be solving at exit.
        weakref.finalize(self, release, getattr(lib, f"mc_{kind}_free"), self._as_parameter_).atexit = False

    def __reduce__(self) -> NoReturn:
        raise TypeError("mcopt's objects hold C memory, and cannot be pickled or deep-copied")


class Loan:
    """A C object that belongs to another, which is kept alive and asked for it at each use."""

    def __init__(self, getter: Callable[..., int | None], owner: Handle, *arguments: int) -> None:
        self._arguments, self._getter = (owner, *arguments), getter

    @property
    def _as_parameter_(self) -> c.c_void_p:
        return c.c_void_p(self._getter(*self._arguments))


def encode(text: object, what: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"{what} must be a str, not {text!r}")
    if "\0" in text:
        raise InputError(f"{what} may not contain NUL")
    return text.encode(errors="backslashreplace")


def decode(text: bytes | None) -> str:
    return (text or b"").decode(errors="replace")


def real(value: Any, what: str) -> float:
    """Any kind of number as a float. Unlike float(), it refuses text."""
    try:
        return float(array("d", [value])[0])
    except TypeError:
        raise TypeError(f"{what} must be a number, not {value!r}") from None
    except OverflowError:
        raise InputError(f"{what} is too large") from None


def whole(value: SupportsIndex, what: str, most: int = MOST) -> int:
    """Refuses an integer that ctypes would cut short."""
    if not isinstance(value, SupportsIndex):
        raise TypeError(f"{what} must be an int, not {value!r}")
    number = operator.index(value)
    if not 0 <= number <= most:
        raise InputError(f"{what} must be from 0 to {most}, not {number}")
    return number


def view(values: "array[int] | array[float]") -> object:
    """An array as a pointer argument, which keeps it alive."""
    return (c.c_char * (len(values) * values.itemsize)).from_buffer(values)


def counted(numbers: Iterable[int]) -> tuple[int, object]:
    """The two arguments that pass a list of numbers."""
    values = array("i", numbers)
    return len(values), view(values)


def check(status: int, cause: Cause | None = None) -> None:
    if status:
        raise EXCEPTIONS.get(status, Error)(decode((cause and cause.message) or lib.mc_status_name(status)))


def call(name: str, *arguments: object) -> None:
    """Calls a function whose last argument receives the error."""
    cause = Cause()
    check(getattr(lib, "mc_" + name)(*arguments, c.byref(cause)), cause)


def change(name: str, handle: Handle | Loan, *arguments: object) -> None:
    """Calls a function that leaves its error in the handle."""
    status = getattr(lib, "mc_" + name)(handle, *arguments)
    if status:
        address = getattr(lib, f"mc_{name.partition('_')[0]}_last_error")(handle)
        check(status, Cause.from_address(address) if address else None)


def rows(name: str, width: int, *arguments: object) -> list[tuple[int, ...]]:
    """The output of a function that fills `width` parallel arrays."""
    function = getattr(lib, "mc_" + name)
    capacity = function(*arguments, 0, *[None] * width)
    columns = [(c.c_int32 * capacity)() for _ in range(width)]
    count = function(*arguments, capacity, *columns)
    return list(zip(*(column[:count] for column in columns)))


def numbers(name: str, *arguments: object) -> list[int]:
    """The output of a function that fills one array."""
    return [number for number, in rows(name, 1, *arguments)]


def texts(name: str, *arguments: object) -> list[str]:
    """The output of a function that gives text number 0, 1 and so on, and then NULL."""
    found = (getattr(lib, "mc_" + name)(*arguments, index) for index in itertools.count())
    return [decode(text) for text in itertools.takewhile(lambda text: text is not None, found)]


def written(name: str, *arguments: object) -> bytes:
    """The output of a function that takes a write callback. ctypes drops what is raised there, so use run()."""
    parts: list[bytes] = []

    def write(_: int, address: int, size: int) -> bool:
        try:
            parts.append(c.string_at(address, size))
        except MemoryError:
            return False
        return True

    call(name, *arguments, Writer(write), None)
    return b"".join(parts)
