"""Which of this inspection's findings are last time's, and whether each has grown.

The rows are not paired one to one. A finding has grown if any of it is worse than all that last time's
findings there add up to, so one row may be split in two, or two merged.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from cases.findings import Finding
from grillage.bridge.model import Bridge
from grillage.bridge.sections import CLOSE, shared_length
from grillage.studies.compare.extents import (
    ACROSS,
    ALONG,
    Extent,
    Range,
    extents,
    gauged_extents,
    left_over,
    member_of,
)

Change = Literal["new", "grown", "same", "smaller", "not seen"]
CHANGES: tuple[Change, ...] = ("new", "grown", "smaller", "not seen", "same")
"""In the order in which they are listed."""

NEAR, NEAR_READING = 12.0, 3.0
"""Two findings that touch no other are one if they are within this many inches."""
SLIDE = 0.25
"""The share of its length by which both ends of a finding may move, as when the tape is held elsewhere."""


@dataclass(frozen=True)
class Match:
    """One of this time's findings; or one of last time's, if it is `not seen`."""

    finding: Finding
    change: Change
    before: tuple[Finding, ...] = ()
    """Last time's findings at that place."""
    ways: tuple[str, ...] = ()
    """How it has grown: `longer`, `deeper`, ..."""
    missing: tuple[tuple[Finding, Range], ...] = ()
    """The lengths of last time's findings that are now given as less, or not at all. A finding that has
    grown one way may have these too."""


@dataclass(eq=False)
class _Row:
    finding: Finding
    pieces: tuple[Extent, ...]
    rated_over: tuple[Extent, ...]
    """More than `pieces` for a gauge reading."""
    partners: list["_Row"] = field(default_factory=list)
    missing: list[tuple[Finding, Range]] = field(default_factory=list)


def matched(bridge: Bridge, old: Sequence[Finding], new: Sequence[Finding]) -> list[Match]:
    """A match for each new finding, in order; then one for each old finding that is not seen."""
    before, now = _rows(bridge, old), _rows(bridge, new)
    members: dict[object, tuple[list[_Row], list[_Row]]] = defaultdict(lambda: ([], []))
    for side, rows in enumerate((before, now)):
        for row in rows:
            members[member_of(row.finding)][side].append(row)
    for earlier, later in members.values():
        _pair(earlier, later)
    for row in before:
        _slide(row)
    for row in (one for one in before if one.partners):
        for part in _worse_than_partners(row):
            for partner in _nearest(part, row.partners):
                partner.missing.append((row.finding, part.along))
    unseen = (
        Match(row.finding, "not seen", (row.finding,), (), tuple((row.finding, p.along) for p in row.pieces))
        for row in before
        if not row.partners
    )
    return [*map(_judged, now), *unseen]


def _rows(bridge: Bridge, findings: Sequence[Finding]) -> list[_Row]:
    gauged = gauged_extents(bridge, findings)
    rows = ((found, extents(bridge, found)) for found in findings)
    return [_Row(found, pieces, gauged.get(found, pieces)) for found, pieces in rows]


def _pair(old: Sequence[_Row], new: Sequence[_Row]) -> None:
    """Findings that touch are partners. Of those that are left, the nearest are, if they are near."""
    apart = []
    for was in old:
        for now in new:
            readings = was.finding.is_reading and now.finding.is_reading
            gap = min((_distance(piece, now.pieces) for piece in was.pieces), default=math.inf)
            if gap <= (ACROSS if readings else ALONG) + CLOSE:
                _join(was, now)
            elif gap <= (NEAR_READING if readings else NEAR) + CLOSE and (readings or _level(was, now)):
                apart.append((gap, was, now))
    for _, was, now in sorted(apart, key=lambda one: one[0]):
        if not (was.partners or now.partners):
            _join(was, now)


def _join(was: _Row, now: _Row) -> None:
    was.partners.append(now)
    now.partners.append(was)


def _level(one: _Row, other: _Row) -> bool:
    return shared_length(one.pieces[0].across, other.pieces[0].across) >= -NEAR_READING


def _distance(piece: Extent, others: Sequence[Extent]) -> float:
    gaps = (
        (max(-shared_length(piece.along, one.along), 0.0), max(-shared_length(piece.across, one.across), 0.0))
        for one in others
    )
    return min((math.hypot(*gap) for gap in gaps), default=math.inf)


def _nearest(piece: Extent, rows: Sequence[_Row]) -> list[_Row]:
    gaps = [_distance(_middle(piece), one.pieces) for one in rows]
    return [one for one, gap in zip(rows, gaps, strict=True) if gap <= min(gaps) + CLOSE]


def _middle(piece: Extent) -> Extent:
    x, z = sum(piece.along) / 2, sum(piece.across) / 2
    return Extent((x, x), (z, z))


def _slide(was: _Row) -> None:
    """Move last time's finding onto its only partner, if the two differ as two tapes might."""
    if len(was.partners) != 1 or len((now := was.partners[0]).partners) != 1:
        return
    (first, last), (start, end) = ((r.pieces[0].along[0], r.pieces[-1].along[1]) for r in (was, now))
    shift = min(start - first, end - last, key=abs) if (start - first) * (end - last) > 0 else 0.0
    is_point = was.finding.is_reading or was.finding.description.may_be_point
    if abs(shift) > (NEAR if is_point else min(NEAR, SLIDE * (last - first))) + CLOSE:
        return
    rise = now.finding.above - was.finding.above if was.finding.is_reading and now.finding.is_reading else 0.0
    was.pieces = tuple(
        replace(
            p, along=(p.along[0] + shift, p.along[1] + shift), across=(p.across[0] + rise, p.across[1] + rise)
        )
        for p in was.pieces
    )


def _covers(row: _Row) -> list[Extent]:
    """Readings stand for the web around them only beside a finding that has a length."""
    return [
        p
        for one in row.partners
        for p in (one.pieces if row.finding.is_reading or not one.finding.is_reading else one.rated_over)
    ]


def _worse_than_partners(row: _Row) -> Iterator[Extent]:
    covers = _covers(row)
    return (part for piece in row.pieces for part in left_over(piece, covers))


def _judged(row: _Row) -> Match:
    if not row.partners:
        return Match(row.finding, "new")
    before, missing = tuple(one.finding for one in row.partners), tuple(dict.fromkeys(row.missing))
    if worse := list(_worse_than_partners(row)):
        return Match(row.finding, "grown", before, tuple(dict.fromkeys(_ways(row, worse))), missing)
    return Match(row.finding, "smaller" if missing else "same", before, (), missing)


def _ways(row: _Row, worse: Sequence[Extent]) -> Iterator[str]:
    covers, part = _covers(row), row.finding.description
    for piece in worse:
        for one in covers:
            if _distance(_middle(piece), [one]) <= ALONG:
                yield from piece.exceeds(one)
    lengths = [replace(one, across=(0.0, 0.0)) for one in covers]
    for piece in row.pieces:
        if any(left_over(replace(piece, across=(0.0, 0.0)), lengths, as_bad=False)):
            yield "longer"
        if any(
            left_over(Extent((0.0, 0.0), piece.across), [Extent((0.0, 0.0), c.across) for c in covers], False)
        ):
            yield "more strands" if part.of_strands else "higher" if part.extent == "height" else "wider"
