"""The lengths of a girder that need plates in bending, and how far those plates must run."""

import math
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import get_args

import numpy as np

from grillage.analysis.arrays import Floats
from grillage.bridge.model import Bridge
from grillage.bridge.repairs import Layer, Repair, plated
from grillage.bridge.sections import CLOSE, shared_length
from grillage.bridge.state import Run
from grillage.bridge.stock import stock_of
from grillage.rating.rating_equation import SERVICE
from grillage.repair.steel.margins import Margins, side
from grillage.repair.steel.trial_rating import SENSES, Interval, TrialRating, below_zero, hull
from sections.checks import Check
from sections.elastic import elastic, modular_ratio
from sections.girder import STEEL_MODULUS, Position, SteelSection
from sections.layout import steel_rectangles
from sections.resistance import flexure

STEP = 3.0
"""Plates of US stock are cut to this module."""
BEARING_CLEARANCE = 6.0
STIFFENED = (0.15, 0.85)
"""The part of a span where added stiffness draws load back, to any useful degree."""
JACKED_SHARE = 0.75
"""Of the dead-load moment; the rest keeps the girder on its bearings."""
WHY_CUT = "the girder is severed, and CFRP alone never splices one"
_LEVEL_SLACK = 1.002


@dataclass(frozen=True)
class Jack:
    moment: float = 0.0
    at: float = 0.0


@dataclass(frozen=True, eq=False)
class Zone:
    """`reach` is the length that falls short, in these `senses`, on the girder that `runs` describes."""

    trial: TrialRating
    runs: tuple[Run, ...]
    others: tuple[Repair, ...]
    """The new repairs that `runs` already holds."""
    reach: Interval
    senses: tuple[int, ...]
    stiffness: float = 0.0
    """The least axial stiffness that plates must add over all of the reach."""

    @cached_property
    def span(self) -> int:
        return min(bisect_right(self.trial.bridge.supports, self.reach[0] + CLOSE), self.runs[-1].span)

    @property
    def origin(self) -> float:
        return self.trial.bridge.supports[self.span - 1]

    @cached_property
    def inside(self) -> tuple[Run, ...]:
        return overlapping(self.runs, self.reach)

    @cached_property
    def bare(self) -> Margins:
        return self.trial.margins(self.inside)

    @cached_property
    def worst(self) -> float:
        """Where the shortfall is greatest."""
        surplus = np.where(self.bare.within(self.reach), self.bare.bending(self.senses), np.inf)
        return float(self.bare.x[surplus.argmin()]) if surplus.min() < 0 else sum(self.reach) / 2

    @cached_property
    def clear_span(self) -> Interval:
        """Between the span's bearings, with room to work."""
        bridge = self.trial.bridge
        gap = (bridge.girders.bearing_length or 0.0) / 2 + BEARING_CLEARANCE
        return self.origin + gap, bridge.supports[self.span] - gap

    @cached_property
    def clear_girder(self) -> Interval:
        """Between the girder's end bearings, with the same room."""
        gap = self.clear_span[0] - self.origin
        return gap, self.trial.bridge.supports[-1] - gap

    @cached_property
    def lever(self) -> float:
        """No plate's force acts farther than this from the force that balances it."""
        sections = (run.section for run in self.inside)
        return max(s.shape.depth + (s.slab.haunch + s.slab.thickness if s.slab else 0) + 1 for s in sections)

    @property
    def severed(self) -> bool:
        return any(run.section.severed for run in self.inside)

    @cached_property
    def stress_governs(self) -> bool:
        """Whether taking dead-load stress out, by jack or prestress, could help."""
        setting, method = self.trial.setting, self.trial.state.rater.method
        classes = {
            flexure(run.section, setting.bending(run, setting.within(run), 1), 1, method).classification
            for run in self.inside
            if len(setting.within(run))
        }
        plastic = classes == {"compact"} and all(run.section.acts_with_slab for run in self.inside)
        return not plastic or bool(self.bare.surplus[SERVICE].min(initial=0.0) < 0)

    @cached_property
    def jacks(self) -> tuple[Jack, ...]:
        """No jack, and then one at the worst place, where one can help: on an unplated simple span."""
        trial, step = self.trial, stock_of(self.trial.bridge).grid
        x = 4 * step * round(self.worst / (4 * step))
        usable = trial.bridge.repair_settings.jacking and len(trial.bridge.spans) == 1
        if (
            not (usable and self.stress_governs)
            or self.severed
            or any(run.section.added for run in self.inside)
        ):
            return (Jack(),)
        limits = [JACKED_SHARE * trial.at(trial.dead_moment, x)]
        limits += [cracking_moment(run.section) for run in self.inside]
        moment = math.floor(min(limits) / 12) * 12.0
        return (Jack(), Jack(moment, x)) if moment > 0 else (Jack(),)

    def plated(self, layers: Sequence[Layer], jack: Jack) -> list[Run]:
        """The zone's runs with these layers on all of them."""
        return [self._with(run, layers, jack) for run in self.inside]

    def margins_with(self, layers: Sequence[Layer], jack: Jack) -> Margins:
        return self.trial.margins(self.plated(layers, jack))

    def lacking(self, layers: Sequence[Layer], jack: Jack) -> float | None:
        """The moment that is lacking in the first run that falls short; None if the layers meet the goal."""
        runs = sorted(self.inside, key=lambda run: not run.start - CLOSE <= self.worst <= run.end + CLOSE)
        for run in runs:
            if self.shortfall(margins := self.trial.margins([self._with(run, layers, jack)])):
                return -float(margins.bending(self.senses)[margins.within(self.reach)].min(initial=0.0))
        return None

    def shortfall(self, margins: Margins) -> Interval | None:
        """The length of the zone that still falls short."""
        first, last = self.reach
        found = below_zero(margins.x, margins.bending(self.senses))
        found = [(max(a, first), min(b, last)) for a, b in found if b > first - CLOSE and a < last + CLOSE]
        return hull(found) if found else None

    def level(self, margins: Margins) -> float:
        """The least rating factor in flexure within the zone."""
        levels = self.trial.levels(margins)[[side(sense) for sense in self.senses]]
        return float(levels[:, margins.within(self.reach)].min(initial=np.inf))

    def settled(
        self, lay_out: Callable[[float], list[Layer] | None], top: float
    ) -> tuple[list[Layer], float]:
        """A layout whose ends stand the rating that it gives the girder, which is `top` at most.

        Longer plates may raise that rating, and so call for longer plates. No layers means no fit.
        """
        level, (x, levels), top = self.trial.level, self._sound_levels, min(top, self.trial.attempt.ceiling)
        for _ in range(3):
            if not (layers := lay_out(level)):
                break
            first, last = hull((one.start + one.development, one.end - one.development) for one in layers)
            reached = min(top, levels[(x < first) | (x > last)].min(initial=np.inf))
            if reached <= level:
                return layers, level
            level = reached * _LEVEL_SLACK
        level = max(level, top * _LEVEL_SLACK) if layers and math.isfinite(top) else level
        return lay_out(level) or [], level

    def ends(
        self, needed: Interval, development: float, barred: Sequence[Interval], run_in: float
    ) -> Interval:
        """The shortest plate that is developed beyond `needed`, and whose last `run_in` is not `barred`."""
        first, last = self._snapped(needed[0] - development, -1), self._snapped(needed[1] + development, 1)
        for start, end in reversed(barred):
            if start < first + run_in and end > first:
                first = self._snapped(start - run_in, -1)
        for start, end in barred:
            if end > last - run_in and start < last:
                last = self._snapped(end + run_in, 1)
        return first, last

    def taken(self, reach: Interval) -> set[Position]:
        """The faces that carry plates already, or the bolts of one, anywhere in a reach."""
        bridge = self.trial.bridge
        plates = [
            layer.plate
            for repair in (*bridge.repairs, *self.others)
            for origin in [bridge.supports[repair.span - 1]]
            for layer in repair.layers
            if repair.girder == self.trial.girder
            if origin + layer.start < reach[1] and origin + layer.end > reach[0]
        ]
        faces = {plate.position for plate in plates}
        if any(p.material == "steel" and p.position in ("soffit", "flange top") for p in plates):
            faces |= {"soffit", "flange top"}
        own = (repair for repair in bridge.repairs if repair.girder == self.trial.girder)
        if any(shared_length(splice, reach) > 0 for repair in own for splice in _splices(bridge, repair)):
            faces |= {*get_args(Position)}
        return faces

    def repair(self, system: str, layers: Sequence[Layer], jack: Jack) -> Repair:
        """Layers placed along the girder, as a repair measured from the span in which the first starts."""
        supports = self.trial.bridge.supports
        span = min(bisect_right(supports, min(layer.start for layer in layers) + CLOSE), self.span)
        origin = supports[span - 1]
        moved = tuple(replace(one, start=one.start - origin, end=one.end - origin) for one in layers)
        start, end = hull((layer.start, layer.end) for layer in moved)
        jack_at = jack.at - origin if jack.moment else None
        return Repair(self.trial.girder, span, system, start, end, moved, jack.moment, jack_at=jack_at)

    @cached_property
    def _sound_levels(self) -> tuple[Floats, Floats]:
        margins = self.trial.margins(self.runs)
        sound = margins.bending(SENSES) >= 0
        return margins.x[sound], self.trial.levels(margins).min(axis=0)[sound]

    @cached_property
    def _pitch(self) -> float:
        return stock_of(self.trial.bridge).pitch

    def _snapped(self, x: float, outward: int) -> float:
        step = self._pitch
        return self.origin + outward * step * math.ceil(outward * (x - self.origin) / step - 1e-9)

    def _with(self, run: Run, layers: Sequence[Layer], jack: Jack) -> Run:
        lift = Jack() if run.section.added else jack
        return replace(run, cross_section=plated(run.section, layers), jacking=lift.moment, jack_at=lift.at)


def _splices(bridge: Bridge, repair: Repair) -> Iterator[Interval]:
    """Those of a new length reach as far into it as the repair reaches beyond it."""
    origin = bridge.supports[repair.span - 1]
    for joint, end in zip(repair.renewed or (), (repair.start, repair.end), strict=False):
        if (half := abs(end - joint)) > CLOSE:
            yield origin + joint - half, origin + joint + half


def overlapping(runs: Sequence[Run], reach: Interval) -> tuple[Run, ...]:
    """The runs that share some length with a reach, or that touch one of no length."""
    slack = CLOSE if reach[1] - reach[0] > 2 * CLOSE else -CLOSE
    return tuple(run for run in runs if shared_length((run.start, run.end), reach) > slack)


def cracking_moment(section: SteelSection) -> float:
    """The lift that takes the top of the deck to its modulus of rupture (LRFD 9th ed., 5.4.2.6)."""
    if not (section.slab and section.composite):
        return math.inf
    rupture = 0.24 * math.sqrt(section.slab.fc)
    return rupture * modular_ratio(section) * elastic(section, "short").slab_modulus


def jacking_check(repair: Repair, runs: Sequence[Run]) -> tuple[Check, ...]:
    least = min((cracking_moment(replace(run.section, added=())) for run in runs), default=math.inf)
    if not repair.jacking or math.isinf(least):
        return ()
    return (Check("Deck cracking while jacked", "LRFD 5.4.2.6", repair.jacking, least, "moment"),)


def lost_area(section: SteelSection, parts: Sequence[str]) -> float:
    """The steel that is gone from these plates."""
    built, left = (
        sum(r.area for r in steel_rectangles(one) if r.part in parts)
        for one in (replace(section, losses=(), severed=False), section)
    )
    return built - left


TENSION_PARTS = ("bottom flange", "cover plate", "web")


def bending_zones(trial: TrialRating, others: Sequence[Repair]) -> list[Zone]:
    """A zone for positive moment in each span, and for negative at each pier; those that overlap are one.

    A cut whose flanges are not yet spliced is in a zone, whatever it rates.
    """
    runs, supports = trial.girder_with(others).runs, np.array(trial.bridge.supports)
    margins = trial.margins(runs)
    groups: dict[tuple[int, int], list[Interval]] = {}
    for sense in SENSES:
        for first, last in below_zero(margins.x, margins.bending([sense])):
            middle = (first + last) / 2
            key = np.searchsorted(supports[1:-1], middle) if sense > 0 else np.abs(supports - middle).argmin()
            groups.setdefault((sense, int(key)), []).append((first, last))
    for run in runs:
        if run.section.severed and all(plate.position == "web" for plate in run.section.added):
            groups.setdefault((1, run.span - 1), []).append((run.start, run.end))
    stiffness = dict.fromkeys(groups, 0.0)
    for span, (reach, lost) in _softened(trial, runs).items():
        groups.setdefault((1, span), []).append(reach)
        stiffness[1, span] = trial.goal.stiffness * STEEL_MODULUS * lost
    zones: list[Zone] = []
    for key in sorted(groups, key=lambda key: hull(groups[key])):
        zone = Zone(trial, runs, tuple(others), hull(groups[key]), key[:1], stiffness[key])
        if zones and zone.reach[0] <= zones[-1].reach[1] + CLOSE:
            last_zone = zones.pop()
            zone = replace(
                zone,
                reach=hull([last_zone.reach, zone.reach]),
                senses=tuple(sorted({*last_zone.senses, *zone.senses}, reverse=True)),
                stiffness=max(last_zone.stiffness, zone.stiffness),
            )
        zones.append(zone)
    return zones


def _softened(trial: TrialRating, runs: Sequence[Run]) -> dict[int, tuple[Interval, float]]:
    """By span from 0: where flange steel is lost and not yet plated, and the most that is lost."""
    found: dict[int, tuple[Interval, float]] = {}
    for run in runs if trial.goal.stiffness else ():
        first, last = (
            trial.bridge.supports[run.span - 1] + s * trial.bridge.spans[run.span - 1] for s in STIFFENED
        )
        reach, lost = (max(run.start, first), min(run.end, last)), lost_area(run.section, TENSION_PARTS)
        if lost > CLOSE and reach[1] > reach[0] and not (run.section.severed or run.section.added):
            before, most = found.get(run.span - 1, (reach, lost))
            found[run.span - 1] = hull([before, reach]), max(most, lost)
    return found
