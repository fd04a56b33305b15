"""The arrays that the analysis passes around."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import fields
from math import isqrt
from typing import TYPE_CHECKING, TypeVar

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]
Columns = TypeVar("Columns", bound="DataclassInstance")

AT_ONCE = 1_000_000
"""Numbers in one batch of working arrays, which bounds the memory that they take on a large bridge."""
SCANNED_FROM = 8_000


def joined(parts: Sequence[Columns]) -> Columns:
    """Dataclasses of arrays, end to end."""
    return type(parts[0])(*(np.concatenate([getattr(p, f.name) for p in parts]) for f in fields(parts[0])))


class Lookup:
    """Finds where numbers stand in one array. None that is wanted matches a negative one."""

    def __init__(self, among: Ints) -> None:
        self._order = np.argsort(among, kind="stable")
        # The last run is empty. It is where -1, and any number that is too large, end up.
        self._first = among[self._order].searchsorted(np.arange(among.max(initial=0) + 2))
        self._counts = np.append(np.diff(self._first), 0)

    def pairs(self, wanted: Ints) -> tuple[Ints, Ints]:
        """Every pair of places, in `wanted` and in that array, that hold the same number."""
        wanted = np.minimum(wanted, len(self._first) - 1)
        counts = self._counts[wanted]
        which = np.arange(len(wanted)).repeat(counts)
        return which, self._order[
            np.arange(len(which)) + (self._first[wanted] - counts.cumsum() + counts)[which]
        ]


def running_peak(table: Floats) -> None:
    """Replace each row by the greatest of it and those before it.

    `np.maximum.accumulate` walks down each column in turn, which is slow for all but a few columns.
    """
    if table.size < SCANNED_FROM:
        np.maximum.accumulate(table, axis=0, out=table)
        return
    block = isqrt(len(table)) + 1
    for row in range(1, block):
        later = table[row::block]
        np.maximum(later, table[row - 1 :: block][: len(later)], out=later)
    for first in range(block, len(table), block):
        later = table[first : first + block]
        np.maximum(later, table[first - 1], out=later)


def keep_work_arrays_mapped() -> None:
    """Once it has freed a large block, glibc stops handing each work array's pages back to the system.

    The block is never touched, so this costs nothing. The vehicle search runs up to five times as fast.
    """
    with suppress(MemoryError):
        np.empty(30_000_000, dtype=np.uint8)
