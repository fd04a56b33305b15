"""The strength of a group of bolts in a repair."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from grillage.bridge.sections import CLOSE
from sections import bolts
from sections.bolted_piece import BoltedPiece
from sections.bolts import BOLT, Bolt
from sections.checks import Check
from sections.stock import US_STOCK, Stock

GRADE = 50.0
MOST_ROWS = 80
SPARE = 1.02
"""A group is sized for this much more than its force, so that it still passes on the re-analysed bridge."""


@dataclass(frozen=True)
class BoltGroup:
    """The bolts that pass one force, as they are laid out."""

    count: int
    length: float
    """From the first row to the last."""
    end_bolts: int
    """Those in the row nearest the piece's end."""
    end: float
    pitch: float
    """The least, between rows."""

    @classmethod
    def within(cls, pieces: Sequence[BoltedPiece], reach: tuple[float, float]) -> "BoltGroup":
        """The holes of pieces that lie side by side, within a length of the girder."""
        x = [
            (along, min(along - piece.start, piece.end - along))
            for piece in pieces
            for along, _ in piece.placed_holes
            if reach[0] - CLOSE <= along <= reach[1] + CLOSE
        ]
        rows = sorted({round(along, 6) for along, _ in x}) or [0.0]
        end = min((margin for _, margin in x), default=0.0)
        pitch = min((b - a for a, b in pairwise(rows)), default=math.inf)
        return cls(len(x), rows[-1] - rows[0], sum(margin < end + CLOSE for _, margin in x), end, pitch)

    @classmethod
    def regular(cls, rows: int, across: int, stock: Stock = US_STOCK) -> "BoltGroup":
        return cls(rows * across, (rows - 1) * stock.pitch, across, stock.end, stock.pitch)


@dataclass(frozen=True)
class BoltedJoint:
    """The force at one end of a piece, and the plies that its bolts pass through."""

    force: float
    """For strength."""
    service: float
    planes: int
    plies: tuple[tuple[float, float], ...]
    """The thickness and yield stress of what the bolts bear on: the plate or plates, and the girder."""
    filler: float = 0.0
    bolt: Bolt = BOLT

    def checks(self, group: BoltGroup) -> Iterator[Check]:
        shear, bearing, slip = self._resistances(group)
        yield Check("Bolt shear", "LRFD 6.13.2.7", self.force, shear, "force", note=f"{group.count} bolts")
        yield Check("Bearing at bolt holes", "LRFD 6.13.2.9", self.force, bearing, "force")
        yield Check("Bolt slip", "LRFD 6.13.2.8", self.service, slip, "force")

    def rows(self, across: int, stock: Stock = US_STOCK) -> int | None:
        """The fewest rows that pass, with a little to spare; None if the girder is too thin to bolt to."""
        if min(thickness for thickness, _ in self.plies) <= 0:
            return None
        # No longer group is stronger in shear or in slip, bolt for bolt, than a single row.
        shear, _, slip = self._resistances(BoltGroup.regular(1, across, stock))
        fewest = int(min(SPARE * max(self.force / shear, self.service / slip), MOST_ROWS))
        for rows in range(max(fewest, 2), MOST_ROWS):
            shear, bearing, slip = self._resistances(BoltGroup.regular(rows, across, stock))
            if SPARE * max(self.force / min(shear, bearing), self.service / slip) <= 1:
                return rows
        return None

    def _resistances(self, group: BoltGroup) -> tuple[float, float, float]:
        """In shear, in bearing and in slip."""
        shear = bolts.shear_resistance(self.bolt, self.planes, group.length)
        shear *= bolts.filler_factor(self.filler, self.plies[0][0])
        hole = self.bolt.hole
        bearing = min(
            group.end_bolts * bolts.hole_bearing(group.end - hole / 2, thickness, fu, self.bolt)
            + (group.count - group.end_bolts)
            * bolts.hole_bearing(group.pitch - hole, thickness, fu, self.bolt)
            for thickness, fy in self.plies
            for fu in [bolts.tensile_strength(fy)]
        )
        return group.count * shear, bearing, group.count * bolts.slip_resistance(self.bolt, self.planes)
