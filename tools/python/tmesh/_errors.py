"""Exceptions and warnings."""

from __future__ import annotations

import os
import sys
import warnings


class Error(Exception):
    """The base of the exceptions of tmesh."""


class InputError(Error, ValueError):
    """The input is wrong, or beyond a limit. `line` is 0 and `file` is empty where they are not known."""

    def __init__(self, message: str, cause: str = "", line: int = 0, file: str = "") -> None:
        Error.__init__(self, message)
        self.cause = cause or message
        self.line = line
        self.file = file

    def __reduce__(self) -> tuple[type[InputError], tuple[str, str, int, str]]:
        return type(self), (str(self), self.cause, self.line, self.file)


class MissingFile(InputError, FileNotFoundError):
    """There is no file of this name."""


class OutOfBudget(Error):
    """The input is sound, but the time ran out or the memory does not suffice."""


class InputWarning(UserWarning):
    """A file or a mesh may not mean what was read."""


def warn(message: str) -> None:
    """The warning names the line of the user's program, not one of the package."""
    level, frame = 2, sys._getframe(1)
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, InputWarning, stacklevel=level)
