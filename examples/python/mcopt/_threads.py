"""Long calls that leave the main thread free for signals, and the lock that keeps changes away from them."""
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from ._native import Handle, lib

Result = TypeVar("Result")
POLL_SECONDS = 0.05  # a signal that another thread takes does not wake the main one
GRACE_SECONDS = 0.5


def run(work: Callable[[], Result], options: Handle | None = None) -> Result:
    """Does `work`. If a signal handler raises meanwhile, it cancels the search that uses `options`.

    Work that is slow to stop is left to end by itself. It must therefore hold its own handles and take its own locks.
    """
    if threading.current_thread() is not threading.main_thread():
        return work()
    results: list[Result] = []
    errors: list[BaseException] = []
    done = threading.Event()

    def serve() -> None:
        try:
            results.append(work())
        except BaseException as error:
            errors.append(error)
        done.set()

    try:
        try:
            threading.Thread(target=serve, name="mcopt").start()
        except RuntimeError:  # no thread can be had, as while the interpreter exits
            serve()
        while not done.wait(POLL_SECONDS):
            pass
    except BaseException:
        lib.mc_options_cancel(options)
        done.wait(GRACE_SECONDS)
        raise
    if errors:
        raise errors.pop()
    return results[0]


class SharedLock:
    """Many readers or one writer. Readers wait behind a waiting writer, so that solves cannot starve a change."""

    def __init__(self) -> None:
        self.brief = threading.Condition()  # held by itself, it keeps writers out of a short read
        self._readers = 0
        self._writers: set[object] = set()

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Only for work inside run(), which no signal interrupts."""
        with self.brief:
            self.brief.wait_for(lambda: not self._writers)
            self._readers += 1
        try:
            yield
        finally:
            with self.brief:
                self._readers -= 1
                self.brief.notify_all()

    def write(self, work: Callable[[], None]) -> None:
        ticket = object()
        with self.brief:
            try:
                self._writers.add(ticket)
                while self._readers:
                    self.brief.wait(POLL_SECONDS)
                work()
            finally:
                self._writers.discard(ticket)
                self.brief.notify_all()
