"""Set out the holes of a bolted piece: its lines of bolts across it, and its rows along it."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from sections.bolted_piece import Hole
from sections.bolts import Bolt, greatest_edge, sealing_pitch
from sections.stock import Stock

Stretch = tuple[float, float]
STITCH = 12.0
"""Times its thickness: the pitch within which a plate does not buckle between bolts (LRFD 6.13.2.6.3)."""
STITCH_GAUGE = 24.0
"""The same, between its lines of stitch bolts."""


@dataclass(frozen=True)
class Lines:
    """The lines of bolts across a piece of this width, from its edge."""

    width: float
    bolt: Bolt
    across: tuple[float, ...]

    def stitched(self, thickness: float) -> tuple[float, ...]:
        """Those that run on between the bolt groups: both edges, and enough between to hold the plate."""
        kept = [self.across[0]]
        for line, beyond in zip(self.across[1:], (*self.across[2:], math.inf), strict=False):
            if beyond - kept[-1] > STITCH_GAUGE * thickness:
                kept.append(line)
        return tuple(kept)


def even_lines(first: float, last: float, bolt: Bolt, stock: Stock) -> tuple[float, ...]:
    """Lines from `first` to `last`, near enough to seal the thinnest plate; none if they would crowd."""
    steps = round((last - first) / stock.grid)
    widest = round(stock.down(sealing_pitch(stock.thicknesses[0])) / stock.grid)
    gaps = math.ceil(steps / widest)
    if steps < 0 or (gaps and steps // gaps * stock.grid < 3 * bolt.diameter):
        return ()
    return tuple(first + stock.grid * (steps * index // max(gaps, 1)) for index in range(gaps + 1))


def lines_across(width: float, bolt: Bolt, stock: Stock, clear: float = 0.0) -> Lines | None:
    """One line in a narrow piece, and otherwise as few as seal it. None if no bolt fits.

    `clear` is the least distance from the first edge to a bolt, where something stands beside that edge.
    """
    near, most = stock.up(max(bolt.least_edge, clear)), stock.down(greatest_edge(stock.thicknesses[0]))
    if near > most:
        return None
    if max(near, stock.down(width / 2)) + most >= width - 1e-9 and width <= 2 * most + 1e-9:
        line = max(near, stock.down(width / 2))
        return Lines(width, bolt, (line,)) if width - line >= bolt.least_edge - 1e-9 else None
    across = even_lines(max(near, stock.end), width - stock.end, bolt, stock)
    return Lines(width, bolt, across) if across else None


def widest_pitch(
    thickness: float, stock: Stock, other_ply: float = math.inf, compressed: bool = True
) -> float:
    """Between stitch bolts: it seals the joint, and keeps a compressed plate from buckling."""
    stitch = STITCH * thickness if compressed else math.inf
    return stock.down(min(sealing_pitch(min(thickness, other_ply)), stitch))


def set_out(
    length: float,
    thickness: float,
    lines: Lines,
    groups: Sequence[Stretch],
    widest: float,
    stock: Stock,
    barred: Sequence[Stretch] = (),
) -> tuple[Hole, ...] | None:
    """Every hole of a piece, or None if the rules leave no way past something in the way.

    Within `groups`, each line has a bolt at the stock's pitch. Elsewhere the stitched lines have one at
    `widest`. No hole's centre lies within a stretch that is `barred`. All run along the piece.
    """
    rows = _rows(length, greatest_edge(thickness), lines.bolt, tuple(groups), widest, stock, tuple(barred))
    if rows is None:
        return None
    stitched = lines.stitched(thickness)
    return tuple([(row, line) for row, in_group in rows for line in (lines.across if in_group else stitched)])


@lru_cache(maxsize=512)
def _rows(
    length: float,
    edge: float,
    bolt: Bolt,
    groups: tuple[Stretch, ...],
    widest: float,
    stock: Stock,
    barred: tuple[Stretch, ...],
) -> tuple[tuple[float, bool], ...] | None:
    """Each row, and whether it is in a group. Plates of many widths and thicknesses have the same."""
    if (rows := _Rows(length, edge, bolt, groups, widest, stock, barred).found()) is None:
        return None
    grouped = {
        row for a, b in groups for row in rows[bisect_left(rows, a - 1e-9) : bisect_right(rows, b + 1e-9)]
    }
    return tuple([(row, row in grouped) for row in rows])


@lru_cache(maxsize=512)
def _nearest_first(least: int, widest: int, wanted: int) -> tuple[int, ...]:
    return tuple(sorted(range(least, widest + 1), key=lambda step: abs(step - wanted)))


class _Rows:
    """A walk along the piece in steps of the grid, which turns back from a row that leads nowhere."""

    def __init__(
        self,
        length: float,
        edge: float,
        bolt: Bolt,
        groups: Sequence[Stretch],
        widest: float,
        stock: Stock,
        barred: Sequence[Stretch],
    ) -> None:
        """`edge` is the greatest distance from an end of the piece to the nearest row."""
        self.grid = grid = stock.grid
        self.least, self.pitch = round(stock.up(3 * bolt.diameter) / grid), round(stock.pitch / grid)
        self.widest, total = round(widest / grid), math.floor(length / grid + 1e-6)
        self.barred = {
            step
            for start, end in barred
            for step in range(max(math.floor(start / grid + 1e-6) + 1, 0), math.ceil(end / grid - 1e-6))
        }
        most = stock.down(edge - (length - total * grid))
        margins = range(round(stock.end / grid), round(most / grid) + 1)
        self.first = next((step for step in margins if step not in self.barred), None)
        self.last = next((total - step for step in margins if total - step not in self.barred), None)
        # A group at the far end is counted back from the last row, so that its pitch is even too.
        self.groups = sorted(
            (
                self._first_row(math.ceil(start / grid - 1e-6), end >= length - 1e-6),
                math.floor(end / grid + 1e-6),
            )
            for start, end in groups
        )

    def found(self) -> list[float] | None:
        if self.first is None or self.last is None or self.last < self.first:
            return None
        path, tried = [(self.first, self._next(self.first, self.last))], {self.first}
        while path and path[-1][0] != self.last:
            row = next((step for step in path[-1][1] if step not in tried), None)
            if row is None:
                path.pop()
            else:
                tried.add(row)
                path.append((row, self._next(row, self.last)))
        return [row * self.grid for row, _ in path] or None

    def _first_row(self, start: int, at_far_end: bool) -> int:
        return start + (self.last - start) % self.pitch if at_far_end and self.last is not None else start

    def _next(self, row: int, last: int) -> Iterator[int]:
        """The rows that may follow this one, the best first."""
        gap, in_group = last - row, False
        for start, end in self.groups:
            if start > row:
                gap = start - row
                break
            in_group = in_group or row + self.pitch <= end
        if in_group or gap < self.least:
            wanted = self.pitch
        elif gap <= self.widest:
            wanted = gap
        else:
            wanted = min(self.widest, max(gap - self.pitch, self.least))
        for step in _nearest_first(self.least, self.widest, wanted):
            if row + step <= last and row + step not in self.barred:
                yield row + step
