"""What an inspection found. Girders, bays and spans are numbered from 1."""

import datetime
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from cases.parts import PARTS, Action, PartDescription, parts_on
from cases.parts import Part as Part

Face = Literal["bottom", "top"]
PLATES = ("bottom flange", "top flange", "web", "cover plate")
FOR_REVIEW = tuple(name for name, part in PARTS.items() if not part.modelled)
BY_HEIGHT = ("web", "bar loss", "spalling")
PATCHED = tuple(name for name, part in PARTS.items() if part.patched)
OF_STEEL = (*PLATES, "composite action", "severed", "distortion")
OF_TBEAM, OF_DECK = parts_on("tbeam"), parts_on("deck")
"""These tuples keep their released values. `cases.parts` describes every part."""
NO_GIRDER = 0
"""The `girder` of a finding or a repair on the deck, which has a `bay` instead."""
_POINT = 1e-5


@dataclass(frozen=True)
class Amount:
    """How much of a plate's thickness, width or height is meant.

    Args:
        kind: `share` of the whole; a `length` of it; or all but the length that is `remaining`.
        value: From 0 to 1 for a share, and otherwise in inches.
    """

    kind: Literal["share", "length", "remaining"]
    value: float

    def of(self, whole: float) -> float:
        """The amount as a length, for a dimension that was built `whole`."""
        if self.kind == "share":
            return self.value * whole
        return min(self.value, whole) if self.kind == "length" else max(whole - self.value, 0.0)


@dataclass(frozen=True)
class Finding:
    """One row of an inspection sheet.

    Args:
        girder: From 1. A finding on the deck or on a diaphragm has 0, and a `bay`.
        part: What is damaged, as a sheet names it: `bottom flange`, `web`, `crack`, ...
        start, end: In inches from the span's first bearing.
        loss: Of thickness, or a share of bars or of stiffness.
        span: From 1.
        extent: The width of flange, or the height of web, that is affected. None is all.
        abrupt: A notch or a step, not gradual corrosion.
        date: Of the inspection.
        notes: Free text.
        place: Where it was written, for messages: `row 4`.
        bay: Bay k lies between girders k and k + 1, so the overhangs are bays 0 and n.
        face: Of the deck, of the T-beam whose bars have corroded, or of the flange that is cracked.
        crack_height: How far a crack in steel runs up the web. Its `extent` is the width of flange cut.
        reviewed: An engineer has judged that what is not modelled of it costs no capacity.
        blank_span: The sheet's cell for the span, if it is empty and span 1 is assumed.
        above: Where a band, a hole or a gauge reading starts, in inches above the bottom flange.
        row: Of strands, from 1 at the soffit. None is 1.
        strands: How many of that row. None is all, for `strand loss` alone.
        side: Where the strands are counted from, or a spall starts; left is girder 1's side.
        spall_width: How far a spall on one `side` runs across a precast girder's soffit.
        photos: Image files, named from the sheet's folder. They change no result.
    """

    girder: int
    part: Part
    start: float
    end: float
    loss: Amount | None = None
    span: int = 1
    extent: Amount | None = None
    abrupt: bool = False
    date: datetime.date | None = None
    notes: str = ""
    place: str = field(default="", compare=False)
    bay: int | None = None
    face: Face | None = None
    crack_height: Amount | None = None
    reviewed: bool = False
    blank_span: str = field(default="", compare=False)
    above: float = 0.0
    row: int | None = None
    strands: int | None = None
    side: Literal["left", "right"] | None = None
    spall_width: Amount | None = None
    photos: tuple[str, ...] = field(default=(), compare=False, repr=False)

    @property
    def description(self) -> PartDescription:
        """What its part takes and does."""
        return PARTS[self.part]

    @property
    def is_reading(self) -> bool:
        """Whether it is one gauge reading: what remains of the web at a point."""
        gauged = self.part == "web" and self.loss is not None and self.loss.kind == "remaining"
        return gauged and abs(self.end - self.start) <= _POINT

    @property
    def on_deck(self) -> bool:
        """Whether it is on the deck, or on a repair of the deck."""
        return self.description.on_deck or (self.bay is not None and not self.description.in_bay)

    @property
    def member(self) -> str:
        if self.bay is not None and not self.on_deck:
            return f"bay {self.bay}"
        return member_name(self.girder, self.bay)


def share_lost(findings: Iterable[Finding], action: Action) -> float:
    """The worst loss, from 0 to 1, among the findings whose parts do this."""
    return max((f.loss.of(1.0) for f in findings if f.loss and f.description.does == action), default=0.0)


def member_name(girder: int | None, bay: int | None) -> str:
    """`girder 3`, or `deck bay 2`."""
    return f"girder {girder}" if bay is None else f"deck bay {bay}"


@dataclass(frozen=True)
class Scenario:
    """Findings that act together.

    Args:
        name: As it is shown in results.
        findings: None at all means the bridge as it was built.
    """

    name: str
    findings: tuple[Finding, ...] = ()


INTACT = Scenario("intact")


@dataclass(frozen=True)
class Wheel:
    """A point load on the deck.

    Args:
        x: In inches along the bridge, from girder 1's first bearing.
        y: In inches across it, from girder 1's centreline.
        load: In kips, downward positive.
    """

    x: float
    y: float
    load: float
