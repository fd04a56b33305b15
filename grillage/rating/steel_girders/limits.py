"""A steel girder's limits: flexure between braces, shear in the web, and bearing."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from grillage.analysis.arrays import Floats, Ints
from grillage.bridge.cover_plate_ends import plate_ends
from grillage.bridge.sections import CLOSE, along
from grillage.bridge.shear_connection import Lengths, connection_at, loose_lengths
from grillage.bridge.state import GirderState, Run
from grillage.rating.bearings import bearing_zone, over_bearing
from grillage.rating.blocking import behind_block, block_at, limits_over
from grillage.rating.bracing import bottom_radius
from grillage.rating.resistance import Applied, GirderSetting
from sections import resistance
from sections.girder import SteelSection, Stiffener
from sections.limits import Bending, Flexure
from sections.resistance.proportions import proportions
from sections.resistance.support import support_limits

APPENDIX_A6_SKEW = math.radians(20.001)
"""Beyond this skew LRFD 6.10.6.2.3 allows no plastic web in hogging or on a bare girder (from memory)."""


@dataclass(frozen=True, eq=False)
class SteelSetting(GirderSetting):
    compact_supports: tuple[bool, ...] = ()
    """Under LFR, whether the girder can hinge at each support (Std 10.50.1.1.2). An abutment is a hinge."""
    tenth_edition: bool = False
    unbraced_scale: float = 1.0
    """To try braces that are a little further apart."""
    loose: Lengths = ()
    """Where the girder does not act with the slab, so that no stud there helps a repair."""

    def with_piers(self, state: GirderState) -> Self:
        found = replace(self, loose=loose) if (loose := loose_lengths(state.runs)) else self
        if self.equation.method != "lfr":
            return found
        piers = (self._hinges_at(state.runs, pier) for pier in self.bridge.supports[1:-1])
        return replace(found, compact_supports=(True, *piers, True))

    def under_tenth_edition(self, state: GirderState) -> Self | None:
        rolled = all(run.section.shape.rolled for run in state.runs)
        return None if rolled else replace(self, tenth_edition=True)

    def is_spliced(self, run: Run) -> bool:
        faces = {plate.position for plate in run.section.added if plate.material == "steel"}
        return faces >= {"web", "top flange"} and len(faces) > 2

    def bending(self, run: Run, stations: Ints, sense: int) -> Bending:
        bridge, composite, held = (
            self.bridge,
            run.section.acts_with_slab,
            super().bending(run, stations, sense),
        )
        unbraced, cb = held.unbraced, held.cb
        if sense < 0 or not (composite or bridge.girders.top_flange_braced):
            radius = bottom_radius(run.section) if sense < 0 else 0.0
            unbraced, gradients = self.bracing.at(
                self.stations.some(stations), bridge.supports, composite, radius
            )
            cb = gradients if sense < 0 else cb
            if run.section.top_cover_plate if sense > 0 else run.section.cover_plate:
                unbraced = unbraced * self._for_bare_flange(run, stations, sense)
        skewed = self.equation.method == "lrfr" and abs(bridge.skew) > APPENDIX_A6_SKEW
        connection = None
        if run.section.added and composite and sense > 0:
            connection = connection_at(bridge, self.girder, run, self.loose, self.stations.x[stations])
        return replace(
            held,
            unbraced=unbraced * self.unbraced_scale,
            connection=connection,
            cb=cb,
            by_stress=bridge.girders.riveted or (skewed and (sense < 0 or not composite)),
            compact_piers=self.compact_supports[run.span - 1 : run.span + 1] == (True, True),
            tenth_edition=self.tenth_edition,
        )

    def flexure(self, run: Run, bending: Bending, sense: int) -> Flexure:
        return resistance.flexure(self.effective(run), bending, sense, self.equation.method)

    def shear_limits(self, run: Run, here: Ints) -> Iterator[Applied]:
        """At an abutment, all that reaches the bearing has also come through the end of the web."""
        index, ends = self.stations.effects, here[(here == 0) | (here == len(self.stations) - 1)]
        reactions = index.reaction(np.where(ends == 0, 0, len(self.bridge.spans)))
        stations = np.concatenate([here, here, ends])
        yield from self._web_limits(
            run.section, stations, np.concatenate([index.both_shears(here), reactions])
        )
        if any(loss.part == "web" for loss in run.section.losses):
            yield from self._near_abutments(run, here)

    def _near_abutments(self, run: Run, here: Ints) -> Iterator[Applied]:
        """A web's loss counts less against the whole reaction as it moves off the bearing."""
        bridge, zone = self.bridge, bearing_zone(self.bridge, run)
        ends = (0, run.start, here[:1]), (len(bridge.spans), bridge.supports[-1] - run.end, here[-1:])
        for support, gap, station in ends:
            if 2 * CLOSE <= gap < zone and not run.section.severed:
                section, built = run.section, run.section.shape.web.thickness
                in_web = (loss for loss in section.losses if loss.part == "web")
                eased = [
                    replace(one, thickness=min(one.thickness, built) * (1 - gap / zone)) for one in in_web
                ]
                others = (loss for loss in section.losses if loss.part != "web")
                reaction = self.stations.effects.reaction(np.array([support]))
                yield from self._web_limits(replace(section, losses=(*others, *eased)), station, reaction)

    def _web_limits(self, section: SteelSection, stations: Ints, effects: Ints) -> Iterator[Applied]:
        spacing, x = self._stiffener_spacing(stations), self.stations.x[stations]
        end_panel = np.minimum(x, self.bridge.supports[-1] - x) <= spacing + CLOSE
        limits = (
            resistance.shear(section, spacing, end_panel, self.equation.method),
            resistance.band_shear(section),
        )
        for limit in filter(None, limits):
            yield Applied(behind_block(self.bridge, self.girder, x, limit), stations, effects)

    def bearing_limits(
        self, runs: tuple[Run, ...], support: int, stiffener: Stiffener | None
    ) -> Iterator[Applied]:
        length, at = self.bridge.girders.bearing_length, self.bridge.supports[support]
        block = block_at(self.bridge, self.girder, support)
        if length is None and stiffener is None and block is None:
            return
        station = np.abs(self.stations.x - at).argmin(axis=0, keepdims=True)
        effect = self.stations.effects.reaction(np.array([support]))
        if block:
            limits = limits_over(self.bridge, runs, block, self.equation.method)
            yield from (Applied(limit, station, effect) for limit in limits)
            return
        for steel in over_bearing(self.bridge, runs, support):
            for limit in support_limits(steel, stiffener, self.equation.method):
                yield Applied(limit, station, effect)

    def _for_bare_flange(self, run: Run, stations: Ints, sense: int) -> Floats:
        """Where a compressed cover plate stops between braces, the length has the bare flange's rt."""
        section = run.section
        without = replace(section, top_cover_plate=None) if sense > 0 else replace(section, cover_plate=None)
        plated, bare = proportions(section, sense).rt, proportions(without, sense).rt
        points, x = self.bracing.points, self.stations.x[stations, None]
        ends = np.array([plate_ends(self.bridge, self.girder, "top" if sense > 0 else "bottom")])
        stepped = ((ends > points[:-1, None]) & (ends < points[1:, None])).any(axis=1)
        within = (x > points[:-1] - CLOSE) & (x < points[1:] + CLOSE)
        return np.where((within & stepped).any(axis=1), max(plated / bare, 1.0) if bare else 1.0, 1.0)

    def _hinges_at(self, runs: tuple[Run, ...], pier: float) -> bool:
        """A hinge spreads, so what remains of the girder must be compact for its own depth to each side."""
        for run in runs:
            if max(run.start - pier, pier - run.end) < run.section.shape.depth:
                here = self.within(run)
                nearest = here[np.abs(self.stations.x[here] - pier).argmin(axis=0, keepdims=True)]
                if not self.flexure(run, self.bending(run, nearest, -1), -1).forms_hinge:
                    return False
        return True

    def effective(self, run: Run) -> SteelSection:
        """Under LFR the slab is at most 12 thicknesses or a quarter of the span wide (Std 10.38.3.1)."""
        slab = run.section.slab
        if slab is None or self.equation.method != "lfr":
            return run.section
        width = min(slab.width, 12 * slab.thickness, self.bridge.spans[run.span - 1] / 4)
        bars = tuple(replace(layer, area=layer.area * width / slab.width) for layer in slab.bars)
        return replace(run.section, slab=replace(slab, width=width, bars=bars))

    def _stiffener_spacing(self, stations: Ints) -> Floats:
        """The wider spacing to either side of each station; infinite where the web is unstiffened."""
        if not self.bridge.girders.web_stiffeners:
            return np.full(len(stations), np.inf)
        supports, span = np.array(self.bridge.supports), self.stations.span[stations]
        inside = supports[span] + CLOSE, supports[span + 1] - CLOSE
        x = np.clip(self.stations.x[stations] + np.array([[-2 * CLOSE], [2 * CLOSE]]), *inside)
        spacing = np.full(x.shape, np.inf)
        for stiffeners in self.bridge.girders.web_stiffeners:
            if stiffeners.reach.includes(self.girder):
                start, end = along(self.bridge, stiffeners.reach)
                spacing[(x > start) & (x < end)] = stiffeners.spacing
        widest: Floats = spacing.max(axis=0)
        return widest
