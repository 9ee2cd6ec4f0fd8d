"""The keywords that steer long work."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

#: The default of the searches, in seconds.
SEARCH_TIME = 60


class Progress(NamedTuple):
    """How far a stage has come. `total` is 0 when it is not known."""

    stage: str
    done: int
    total: int


OnProgress = Callable[[Progress], object]
