"""Exceptions and warnings."""
import inspect
import warnings


class Error(Exception):
    """A call failed. The text is the library's message."""


class InfeasibleError(Error):
    """It is proved that no solution exists."""


class NotFoundError(Error):
    """Nothing was found, though a solution may exist."""


class InputError(Error, ValueError):
    """An argument or a file breaks a rule."""


class UnsupportedError(Error):
    """This build, or this method, cannot do what was asked."""


class InvalidSolutionError(Error):
    """Verification found a fault in a solution."""


class InputWarning(UserWarning):
    """Part of an input was guessed or passed over."""


def warn(message: str) -> None:
    """Warns at the line that called into the package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)
