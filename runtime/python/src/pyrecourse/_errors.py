"""How Recourse's errors and warnings reach a Python program."""

import inspect
import warnings


class RecourseError(Exception):
    """Bad input, or a failure that left no result. The message names the cause and a remedy."""


class RecourseWarning(UserWarning):
    """Something doubtful in the input, or a caveat on a result."""


def warn(message: str) -> None:
    """Warns at the line that called this package."""
    frame = inspect.currentframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, RecourseWarning, stacklevel=level)
