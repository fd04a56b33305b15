"""T-beams as built, and what the deck's findings leave of it. x runs from the first bearing."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from cases.findings import Finding
from grillage.bridge.model import BarLayer, Bridge
from grillage.bridge.repairs import Repair
from grillage.bridge.sections import CLOSE, along, built_slab, covers, shared_length
from sections.any_girder import Section
from sections.concrete.lrfd import shear_depth
from sections.concrete.member import Bars, Face
from sections.girder import DeckSide
from sections.tbeam import BarLoss, BentBars, Stem, TBeam, member

ROUNDING = 0.01
"""A patch that is written in other units may miss the end of its finding by this much."""
BEARING = 12.0
"""The length that repairs take for a bearing whose own is not given."""
TOP_INSET = 3.0
"""Bent bars are taken to rise to this far below the top of the deck."""


def girder_section(bridge: Bridge, girder: int, x: float) -> Section:
    """The section as built, of whichever kind the bridge has."""
    return bridge.girders.kind.built(bridge, girder, x)


def built_tbeam(bridge: Bridge, girder: int, x: float) -> TBeam:
    girders, slab = bridge.girders, built_slab(bridge, girder, x)
    stem = _built_stem(bridge, girder, x)
    height = stem.depth + slab.thickness
    bars = [
        Bars(layer.area, layer.inset if layer.face == "top" else height - layer.inset, layer.fy)
        for layer in girders.bars
        if covers(bridge, layer.reach, girder, x)
    ]
    bars += [Bars(layer.area, layer.depth, layer.fy) for layer in slab.bars]
    stirrups = [one.stirrups for one in girders.stirrups if covers(bridge, one.reach, girder, x)]
    span = bridge.spans[sum(x > pier for pier in bridge.supports[1:-1])]
    bent = tuple(bend.bars for bend in bends(bridge, girder) if bend.crossed[0] < x < bend.crossed[1])
    return TBeam(stem, slab, span, tuple(bars), stirrups[-1] if stirrups else None, bent=bent)


def _built_stem(bridge: Bridge, girder: int, x: float) -> Stem:
    girders = bridge.girders
    stems = [girders.section, *(s.section for s in girders.segments if covers(bridge, s.reach, girder, x))]
    return [one for one in stems if isinstance(one, Stem)][-1]


@dataclass(frozen=True)
class Bend:
    """Where a layer leaves the bottom, and rises one `way` along the girder over a length `run`."""

    layer: BarLayer
    x: float
    way: int
    run: float
    crossed: tuple[float, float]
    """The sections whose crack, at 45 degrees, meets the middle three quarters of the slope."""

    @property
    def rise(self) -> float:
        return self.run * math.tan(math.radians(self.layer.bent_up))

    @property
    def bars(self) -> BentBars:
        return BentBars(self.layer.area, self.layer.fy, self.layer.bent_up, self.layer.inset, self.way < 0)


def bends(bridge: Bridge, girder: int) -> Iterator[Bend]:
    for layer in bridge.girders.bars:
        if layer.bent_up and layer.reach.includes(girder):
            first, last = bridge.supports[layer.reach.span - 1 : layer.reach.span + 1]
            for x, way in zip(along(bridge, layer.reach), (-1, 1), strict=True):
                if first + CLOSE < x < last - CLOSE:
                    rise = (
                        _built_stem(bridge, girder, x).depth + bridge.deck.thickness - layer.inset - TOP_INSET
                    )
                    run = rise / math.tan(math.radians(layer.bent_up))
                    ends = x + way * (run - 3 * rise) / 8, x + way * (7 * run + 3 * rise) / 8
                    yield Bend(layer, x, way, run, (max(min(ends), first), min(max(ends), last)))


def shear_sections(bridge: Bridge, girder: int) -> tuple[tuple[float, float], ...]:
    """Each span's two critical sections for shear: dv from the face of each bearing (LRFD 5.7.3.2)."""

    def clear(support: int, side: int, span: float) -> float:
        beam = member(built_tbeam(bridge, girder, bridge.supports[support] + side * 10 * CLOSE))
        dv = shear_depth(beam, "hogging" if 0 < support < len(bridge.spans) else "sagging")
        return bridge.supports[support] + side * min(dv + (bridge.girders.bearing_length or 0) / 2, span / 4)

    return tuple((clear(k, 1, span), clear(k + 1, -1, span)) for k, span in enumerate(bridge.spans))


def half_bearing(bridge: Bridge) -> float:
    return (bridge.girders.bearing_length or BEARING) / 2


def over_bearings(bridge: Bridge, start: float, end: float) -> tuple[float, float]:
    """A length, carried on to the centre of any bearing whose face it reaches.

    A shear crack starts at the face, and what lies behind it bears directly, so a U-wrap need go no further.
    """
    half = half_bearing(bridge) + ROUNDING
    return (
        next((x for x in bridge.supports if 0 <= start - x <= half), start),
        next((x for x in bridge.supports if 0 <= x - end <= half), end),
    )


def bar_losses(findings: Sequence[Finding], stem_depth: float = 0.0) -> tuple[BarLoss, ...]:
    return tuple(
        BarLoss(f.face or "bottom", f.loss.of(1.0), f.extent.of(stem_depth) if f.extent else math.inf)
        for f in findings
        if f.description.does == "corrodes bars" and f.loss
    )


def deck_wear(findings: Sequence[Finding], thickness: float, face: Face) -> float:
    """The thickness gone from one face, under findings that lie at one place in one bay."""
    lost = (f.loss.of(thickness) for f in findings if f.part == "deck" and f.face == face and f.loss)
    return max(lost, default=0.0)


def flange_sides(bridge: Bridge, girder: int, findings: Sequence[Finding]) -> tuple[DeckSide, ...]:
    """The wear of a girder's own width of deck, on its left and on its right."""
    deck = bridge.deck
    widths = (deck.overhangs[0], *(s / 2 for s in bridge.girders.spacings), deck.overhangs[1])

    def side(bay: int) -> DeckSide:
        here = [f for f in findings if f.bay == bay]
        top, bottom = deck_wear(here, deck.thickness, "top"), deck_wear(here, deck.thickness, "bottom")
        return DeckSide(widths[bay] / bridge.tributary(girder), top, bottom)

    return side(girder - 1), side(girder)


def unpatched(bridge: Bridge, findings: Sequence[Finding], repairs: Sequence[Repair]) -> Sequence[Finding]:
    """The findings, less the lost concrete that lies wholly within a patch, where that has not debonded."""
    patches = [repair for repair in repairs if repair.concrete and repair.concrete.patch]
    if not patches:
        return findings
    return tuple(
        found
        for found in findings
        if not found.description.patched
        or not any(
            (patch.girder, patch.bay) == (found.girder, found.bay)
            and along(bridge, patch)[0] - ROUNDING <= along(bridge, found)[0]
            and along(bridge, found)[1] <= along(bridge, patch)[1] + ROUNDING
            and not _is_loose(bridge, patch, found)
            for patch in patches
        )
    )


def _is_loose(bridge: Bridge, patch: Repair, under: Finding) -> bool:
    origin, gaps = bridge.supports[patch.span - 1], patch.concrete.debonded if patch.concrete else ()
    return any(shared_length((origin + a, origin + b), along(bridge, under)) > CLOSE for a, b in gaps)
