"""How far a finding reaches and how deep it goes, whichever way its row is written."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from cases.findings import Amount, Finding
from grillage.bridge.diaphragm_losses import is_on_diaphragm, members_named, share_gone
from grillage.bridge.gauge_readings import gauged_patches
from grillage.bridge.implied import has_extent
from grillage.bridge.model import Bridge
from grillage.bridge.sections import CLOSE, along, built_section, distinct, section_breaks
from grillage.bridge.steel_girder import COVER_PLATES, plate_of, plates_of
from grillage.bridge.stiffeners import built_stiffener, ends_reached
from sections.any_girder import girder_depth

Range = tuple[float, float]

# What two rows may differ by and still be one measurement, rounded in other units. In inches, or shares.
ALONG, MOST_ALONG, ACROSS, OF_A_LENGTH = 1.0, 3.0, 0.25, 0.02
STEEL_DEPTH, CONCRETE_DEPTH, OF_A_DEPTH = 0.008, 0.06, 0.0075
CRACK_LENGTH, CRACK_OPENING = 0.1, 0.002
_POINT = (0.0, 0.0)


class Size(NamedTuple):
    """One measure of a finding, which is worse when it is greater."""

    word: str
    """What it is when it has grown: `deeper`."""
    value: float
    slack: float = 0.0


@dataclass(frozen=True)
class Extent:
    """A piece of a finding that is equally bad all over."""

    along: Range
    """From the bridge's first bearing."""
    across: Range = _POINT
    """Up a web, across a flange, or along a row of strands."""
    sizes: tuple[Size, ...] = ()

    @property
    def slack_along(self) -> float:
        return min(max(OF_A_LENGTH * (self.along[1] - self.along[0]), ALONG), MOST_ALONG)

    @property
    def slack_across(self) -> float:
        return max(OF_A_LENGTH * self.across[1], ACROSS)

    def exceeds(self, other: "Extent") -> list[str]:
        """The ways in which it is worse than the other, where they lie together."""
        pairs = zip(self.sizes, other.sizes, strict=True)
        return [mine.word for mine, theirs in pairs if mine.value > theirs.value + mine.slack]


def member_of(found: Finding) -> tuple[object, ...]:
    """Two findings can be one only if they agree in this."""
    row = (found.row or 1) if found.description.of_strands else None
    return found.girder, found.bay, found.span, found.part, found.face or "bottom", row, found.side


def extents(bridge: Bridge, found: Finding) -> tuple[Extent, ...]:
    part, reach = found.description, along(bridge, found)
    if is_on_diaphragm(found):
        lost = (Size("deeper", share_gone(found), OF_A_DEPTH),)
        return tuple(Extent((one.x, one.x), sizes=lost) for one in members_named(bridge, found))
    if part.is_plate:
        return tuple(_of_plate(bridge, found))
    if part.thins_steel:
        return tuple(_of_stiffener(bridge, found))
    if part.of_strands:
        pattern = bridge.girders.kind.strands(bridge, found.girder, found.span)
        count = found.strands or (pattern.counts[(found.row or 1) - 1] if pattern else 0)
        return (Extent(reach, (0.0, count), _share(found)),)
    if found.part == "crack":
        return (Extent(reach, sizes=_of_crack(bridge, found)),)
    if part.patched or part.extent:
        return (Extent(reach, sizes=_of_concrete(bridge, found)),)
    return (Extent(reach, sizes=_share(found) if part.loss else ()),)


def gauged_extents(bridge: Bridge, findings: Sequence[Finding]) -> dict[Finding, tuple[Extent, ...]]:
    """The piece of web that each gauge reading is rated over."""
    patches: dict[Finding, tuple[Extent, ...]] = {}
    for reading, start, end, bottom, top, _ in gauged_patches(bridge, findings):
        origin, (point, *_) = bridge.supports[reading.span - 1], extents(bridge, reading)
        patches[reading] = (Extent((origin + start, origin + end), (bottom, top), point.sizes),)
    return patches


def left_over(piece: Extent, others: Sequence[Extent], as_bad: bool = True) -> Iterator[Extent]:
    """The parts of a piece that no other reaches; with `as_bad`, that none reaches which is as bad."""
    covers = [
        (_widened(one.along, one.slack_along), _widened(one.across, one.slack_across))
        for one in others
        if not (as_bad and piece.exceeds(one))
    ]
    for length in _divided(piece.along, [one[0] for one in covers]):
        heights = [height for reach, height in covers if _holds(reach, length)]
        for height in _divided(piece.across, heights):
            if not any(_holds(one, height) for one in heights):
                yield Extent(length, height, piece.sizes)


def _widened(reach: Range, slack: float) -> Range:
    return reach[0] - slack, reach[1] + slack


def _holds(whole: Range, part: Range) -> bool:
    return whole[0] - CLOSE <= part[0] and part[1] <= whole[1] + CLOSE


def _divided(reach: Range, by: Sequence[Sequence[float]]) -> list[Range]:
    """A point stays whole."""
    inside = [x for one in by for x in one if reach[0] < x < reach[1]]
    return list(pairwise(distinct([*reach, *inside]))) or [reach]


def _on_girder(bridge: Bridge, found: Finding, reach: Range) -> float:
    """The middle of a length, or the nearest place to it within its span."""
    first, last = bridge.supports[found.span - 1 : found.span + 1]
    return min(max(sum(reach) / 2, first + 2 * CLOSE), last - 2 * CLOSE)


def _of(amount: Amount | None, whole: float, otherwise: float) -> float:
    return amount.of(whole) if amount else otherwise


def _share(found: Finding) -> tuple[Size, ...]:
    return (Size("deeper", _of(found.loss, 1.0, 1.0), OF_A_DEPTH),)


def _thinned(found: Finding, thickness: float) -> tuple[Size, ...]:
    slack = max(STEEL_DEPTH, OF_A_DEPTH * thickness)
    return Size("deeper", _of(found.loss, thickness, 0.0), slack), Size("now abrupt", found.abrupt)


def _band(found: Finding, width: float) -> Range:
    return found.above, min(found.above + _of(found.extent, width, 0.0 if found.is_reading else width), width)


def _of_plate(bridge: Bridge, found: Finding) -> Iterator[Extent]:
    """A piece for each built section, since a percentage of a thicker plate is a deeper loss."""
    for reach in _divided(along(bridge, found), [section_breaks(bridge, found.girder)]):
        section = built_section(bridge, found.girder, _on_girder(bridge, found, reach))
        if plate := plate_of(section, found.part):
            low, high = _band(found, plate.width)
            yield Extent(reach, (min(low, high), high), _thinned(found, plate.thickness))


def _of_stiffener(bridge: Bridge, found: Finding) -> Iterator[Extent]:
    for far in ends_reached(bridge, found):
        at = bridge.supports[found.span - 1 + far]
        held = built_stiffener(bridge, found.girder, found.span, far)
        web = built_section(bridge, found.girder, _on_girder(bridge, found, (at, at))).shape.web
        thickness = held.plate.thickness if held else web.thickness
        yield Extent((at, at), _band(found, web.width), _thinned(found, thickness))


def _of_crack(bridge: Bridge, found: Finding) -> tuple[Size, ...]:
    """A crack in steel that gives no size is rated as a cut. One in concrete has only its opening."""
    if not bridge.girders.kind.cracks_cut:
        return (Size("wider", found.extent.value if found.extent else 0.0, CRACK_OPENING),)
    if not has_extent(found):
        return Size("of unknown size", math.inf), Size("of unknown size", math.inf)
    plates = plates_of(built_section(bridge, found.girder, _on_girder(bridge, found, along(bridge, found))))
    flange = plates["top flange" if found.face == "top" else "bottom flange"]
    cover = plates.get(COVER_PLATES[found.face or "bottom"], flange)
    return (
        Size("wider", _of(found.extent, max(flange.width, cover.width), 0.0), CRACK_LENGTH),
        Size("higher", _of(found.crack_height, plates["web"].width, 0.0), CRACK_LENGTH),
    )


def _of_concrete(bridge: Bridge, found: Finding) -> tuple[Size, ...]:
    if found.on_deck:
        return (Size("deeper", _of(found.loss, bridge.deck.thickness, 0.0), CONCRETE_DEPTH),)
    x = _on_girder(bridge, found, along(bridge, found))
    outline = [box for box in bridge.girders.kind.outline(bridge, found.girder, x) if box.material != "bars"]
    soffit = min(outline, key=lambda box: box.bottom)
    depth = min(girder_depth(bridge.girders.kind.built(bridge, found.girder, x)), -soffit.bottom)
    if not found.description.patched:
        return *_share(found), Size("higher", _of(found.extent, depth, depth), ACROSS)
    return (
        Size("deeper", _of(found.loss, depth, 0.0), CONCRETE_DEPTH),
        Size("higher", _of(found.extent, depth, 0.0), ACROSS),
        Size("wider", _of(found.spall_width, soffit.width, 0.0 if found.side else soffit.width), ACROSS),
    )
