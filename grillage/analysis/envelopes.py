"""Live load envelopes, found on demand and remembered."""

from collections.abc import Callable, Iterator
from functools import cache, partial, reduce
from itertools import pairwise, starmap
from math import ceil
from typing import Protocol

import numpy as np

from cases.loads import LiveLoad
from grillage.analysis.arrays import Floats, Ints, keep_work_arrays_mapped
from grillage.analysis.bands import bands, is_wide
from grillage.analysis.beside import governing_parts, most_of_parts
from grillage.analysis.bounds import LineBounds, unit_bounds
from grillage.analysis.ceilings import Cells, LaneCeiling, build_cells
from grillage.analysis.effects import effect_of, row_of, side_of
from grillage.analysis.influence import Surfaces
from grillage.analysis.outlines import Outlines
from grillage.analysis.placement import Placement, place, with_coincident
from grillage.analysis.search import WHOLE_WIDTH, EndAxles, LaneEffects, LaneSearch, end_axles, sample_count
from grillage.analysis.stations import EffectFacts
from grillage.analysis.track import Tracks
from grillage.analysis.traffic import Factored, Traffic, presence_factors

BATCH = 120_000
"""Samples searched at once: few enough to stay in the processor's cache."""
CURVES = 100_000
"""Pieces of surfaces that are turned into cubics at once."""
CEILINGS = 300_000
"""The same for their ceilings."""
WORTH_TIGHTENING = 150_000
"""Samples. A search of fewer is quicker than finding closer bounds first."""


class LiveEffects(Protocol):
    """Peak live load effects, with dynamic allowance and multiple presence, by effect number."""

    def exact(self, load: LiveLoad, effects: Ints) -> Floats: ...

    def parts(self, load: LiveLoad, effects: Ints, room: Floats) -> tuple[Floats, Floats]:
        """The rated vehicle's effects and those of the traffic beside it, where it rates least in `room`."""

    def bound(self, load: LiveLoad) -> Floats:
        """At least every effect's exact value."""

    def tighten(self, load: LiveLoad, effects: Ints) -> bool:
        """Bring these effects' bounds closer, if that is quicker than searching them. Whether it was."""

    def part_bounds(self, load: LiveLoad, effects: Ints) -> Floats:
        """[both, the rated vehicle, or the traffic beside it; set of arrangements; effect]

        Every arrangement of lanes is in some set, and does no more than that set's three bounds.
        """

    def joint_bound(self, loads: Factored) -> Floats:
        """At least every effect's largest factored value under any of the loads."""

    def placement(self, load: LiveLoad, effect: int, coincident: int | None, rf: float = 1.0) -> Placement:
        """The loads that give an effect, and what they do to the probe in row `coincident`.

        Beside other traffic, the worst choice of lanes depends on the vehicle's rating factor `rf`.
        """


class Envelopes:
    """Effects from influence surfaces. Those that were updated from a `baseline` borrow its bounds."""

    def __init__(
        self,
        surfaces: Surfaces,
        traffic: Traffic,
        facts: EffectFacts,
        baseline: "Envelopes | None" = None,
        tracks: Tracks | None = None,
    ) -> None:
        """A line beam has no `tracks`: a vehicle's gauge and its place across the deck are nothing to it."""
        self.tracks = tracks
        self.surfaces, self.traffic, self.facts, self.baseline = surfaces, traffic, facts, baseline
        keep_work_arrays_mapped()
        self.effects = np.arange(2 * len(surfaces.probes))
        self._exact: dict[LiveLoad, Floats] = {}
        self._rough: dict[LiveLoad, Floats] = {}
        """A bound on each effect, or on its difference from the baseline's."""
        self._close: dict[LiveLoad, Floats] = {}
        """From the ceilings; infinite until an effect is tightened."""
        self._close_parts: dict[LiveLoad, Floats] = {}
        """The same for `part_bounds`, with a set for each number of loaded lanes."""
        self._one_lane: dict[LiveLoad, dict[int, Floats]] = {}
        """By effect, for a load with traffic beside it: [the vehicle or that traffic, centre]."""
        self._bands: dict[tuple[LiveLoad, int], slice] = {}
        """For each effect that was searched only in a band. Outside it, `_one_lane` holds ceilings."""
        self._placed: dict[tuple[LiveLoad, int, float], Placement] = {}
        self._joint: dict[Factored, Floats] = {}
        self._units: dict[Traffic, Floats] = {}
        self._last: LaneSearch | None = None
        model = surfaces.model
        self._cells: Callable[[int, int], Cells] = (
            baseline._cells if baseline else cache(partial(build_cells, model.mesh, model.frame.strips))
        )
        self._ends: EndAxles = baseline._ends if baseline else end_axles(model.mesh)
        self._together: tuple[LiveLoad, ...] = ()
        self._expected: tuple[LiveLoad, ...] = ()

    def search_together(self, loads: tuple[LiveLoad, ...], others: tuple[LiveLoad, ...] = ()) -> None:
        """Sampling a surface costs more than a vehicle's search, so from now on these loads share it.

        They share their ceilings with the `others` too.
        """
        self._together = tuple(load for load in loads if not load.has_own_track)
        self._expected = tuple(dict.fromkeys(load for load in (*loads, *others) if not load.has_own_track))

    def exact(self, load: LiveLoad, effects: Ints) -> Floats:
        known = self._known(load)
        wanted = effects[np.isnan(known[effects])]
        if len(wanted):
            loads = self._together if load in self._together else (load,)
            for some in self._batches(wanted):
                if is_wide(self._traffic_of(load)):
                    self._find_in_bands(loads, some)
                    some = some[np.isnan(known[some])]
                self._find(loads, some)
        return known[effects]

    def parts(self, load: LiveLoad, effects: Ints, room: Floats) -> tuple[Floats, Floats]:
        whole = self.exact(load, effects)
        if not load.beside or not len(effects):
            return whole, np.zeros_like(whole)
        found, traffic = self._one_lane[load], self._traffic_of(load)
        lanes = np.stack([found[effect] for effect in effects.tolist()], axis=-1)
        parts = governing_parts(traffic, load, lanes[0], lanes[1], room)
        if not self._bands:
            return parts
        searched = np.zeros_like(lanes)
        for column, effect in enumerate(effects.tolist()):
            band = self._bands.get((load, effect), WHOLE_WIDTH)
            searched[:, band, column] = lanes[:, band, column]
        unsure = np.not_equal(parts, governing_parts(traffic, load, searched[0], searched[1], room)).any(
            axis=0
        )
        for some in self._batches(effects[unsure]):
            self._find((load,), some)
        return self.parts(load, effects, room) if unsure.any() else parts

    def _traffic_of(self, load: LiveLoad) -> Traffic:
        return self.tracks.of(load) if self.tracks else self.traffic

    def _find(self, loads: tuple[LiveLoad, ...], effects: Ints) -> None:
        if not len(effects):
            return
        searches = self._searches(self._traffic_of(loads[0]), effects)
        for load, lanes in zip(loads, self._in_one_lane(loads, searches), strict=True):
            self._keep(load, effects, lanes, self._by_lanes(load, *lanes).max(axis=0))
            for effect in effects.tolist() if self._bands else ():
                self._bands.pop((load, effect), None)

    def _find_in_bands(self, loads: tuple[LiveLoad, ...], effects: Ints) -> None:
        """Those effects for which a band settles it. The others get a closer bound."""
        traffic = self._traffic_of(loads[0])
        most = self._in_one_lane(loads, iter([self._ceilings(traffic, effects)]))
        least = np.zeros_like(most)
        band_of: dict[int, slice] = {}
        for band, some in bands(traffic, most[:, 0].sum(axis=0)):
            least[..., some] = found = self._in_one_lane(loads, self._searches(traffic, effects[some], band))
            most[:, :, band, some] = found[:, :, band]
            band_of |= dict.fromkeys(effects[some].tolist(), band)
        for load, low, high in zip(loads, least, most, strict=True):
            worst, bound = self._by_lanes(load, *low).max(axis=0), self._by_lanes(load, *high).max(axis=0)
            settled = (bound <= worst) & np.isnan(self._known(load)[effects])
            self._keep(load, effects[settled], high[..., settled], worst[settled])
            self._bands.update(((load, effect), band_of[effect]) for effect in effects[settled].tolist())
            self._close_of(load)[effects] = bound

    def _keep(self, load: LiveLoad, effects: Ints, lanes: Floats, worst: Floats) -> None:
        self._known(load)[effects] = worst
        if load.beside:
            by_effect = np.moveaxis(lanes, -1, 0).copy()
            self._one_lane.setdefault(load, {}).update(zip(effects.tolist(), by_effect, strict=True))

    def _in_one_lane(self, loads: tuple[LiveLoad, ...], batches: Iterator[LaneEffects]) -> Floats:
        """[load, its own vehicle or the traffic beside it, centre, effect]"""
        found = []
        for batch in batches:
            found.append(np.zeros((len(loads), 2, len(batch.traffic.centres), len(batch.effects))))
            for load, (own, beside) in zip(loads, found[-1], strict=True):
                own[:] = batch.worst(load, load.loadings)
                if others := batch.traffic.in_other_lanes(load):
                    beside[:] = batch.worst(load, others)
        return np.concatenate(found, axis=-1)

    def _by_lanes(self, load: LiveLoad, own: Floats, beside: Floats) -> Floats:
        """[loaded lanes, effect], with multiple presence."""
        traffic = self._traffic_of(load)
        lanes = traffic.counted(load.presence, load.most_lanes)
        totals = traffic.totals(own, beside if traffic.in_other_lanes(load) else None, *lanes)
        return totals * presence_factors(load.presence, len(totals))[:, None]

    def bound(self, load: LiveLoad) -> Floats:
        known = self._known(load)
        unknown = np.isnan(known)
        if not unknown.any():
            return known
        if load not in self._rough:
            self._rough[load] = self._own_bound(((load, 1.0),))
        bound = self._rough[load] + (self._borrowed(self.baseline.bound(load)) if self.baseline else 0.0)
        return np.where(unknown, np.minimum(bound, self._close.get(load, np.inf)), known)

    def tighten(self, load: LiveLoad, effects: Ints) -> bool:
        loose = np.isnan(self._known(load)) & np.isinf(self._close.get(load, np.inf))
        wanted, mesh = np.unique(effects[loose[effects]]), self.surfaces.model.mesh
        traffic = self._traffic_of(load)
        if len(wanted) * sample_count(mesh) * len(traffic.centres) < WORTH_TIGHTENING:
            return False
        loads = self._expected if load in self._expected else (load,)
        for some in self._batches(wanted, CEILINGS):
            found = self._in_one_lane(loads, iter([self._ceilings(traffic, some)]))
            for one, (own, beside) in zip(loads, found, strict=True):
                by_lanes = self._by_lanes(one, own, beside)
                self._close_of(one)[some] = by_lanes.max(axis=0)
                if one.beside:
                    if one not in self._close_parts:
                        self._close_parts[one] = np.full((3, len(by_lanes), len(self.effects)), np.inf)
                    self._close_parts[one][..., some] = by_lanes, *most_of_parts(traffic, one, own, beside)
        return True

    def part_bounds(self, load: LiveLoad, effects: Ints) -> Floats:
        bounds = np.broadcast_to(self.bound(load)[effects], (3, 1, len(effects)))
        if load in self._close_parts:
            bounds = np.minimum(bounds, self._close_parts[load][..., effects])
        if self.baseline and self.surfaces.update and load in self._rough:
            rows = self.surfaces.update.rows[row_of(effects)]
            borrowed = self.baseline.part_bounds(load, effect_of(rows) + side_of(effects))
            bounds = np.minimum(bounds, np.where(rows < 0, np.inf, borrowed) + self._rough[load][effects])
        return bounds

    def joint_bound(self, loads: Factored) -> Floats:
        if self.baseline:
            return self._own_bound(loads) + self._borrowed(self.baseline.joint_bound(loads))
        if loads in self._joint:
            return self._joint[loads]
        joint: Floats = np.max([factor * self.bound(load) for load, factor in loads], axis=0)
        if not any(np.isnan(self._known(load)).any() for load, _ in loads):
            self._joint[loads] = joint
        return joint

    def placement(self, load: LiveLoad, effect: int, coincident: int | None, rf: float = 1.0) -> Placement:
        """Several checks of one station, and both levels of the design load, ask for the same one."""
        if (key := (load, effect, rf if load.beside else 1.0)) not in self._placed:
            band = WHOLE_WIDTH if load.beside else self._bands.get((load, effect), WHOLE_WIDTH)
            (search,) = self._searches(self._traffic_of(load), np.array([effect]), band)
            self._placed[key] = place(search, load, rf)
        return with_coincident(self._placed[key], load, self.surfaces, coincident)

    def _batches(self, effects: Ints, pieces: int = CURVES) -> Iterator[Ints]:
        """Each effect once. Those that take the loads for negative moment come together."""
        effects = np.unique(effects)
        effects = effects[np.argsort(self.facts.piers[effects], kind="stable")]
        size = max(pieces // len(self.surfaces.model.pieces.strip), 2)
        return (effects[start : start + size] for start in range(0, len(effects), size))

    def _known(self, load: LiveLoad) -> Floats:
        if load not in self._exact:
            self._exact[load] = np.full(len(self.effects), np.nan)
        return self._exact[load]

    def _close_of(self, load: LiveLoad) -> Floats:
        if load not in self._close:
            self._close[load] = np.full(len(self.effects), np.inf)
        return self._close[load]

    def _searches(self, traffic: Traffic, effects: Ints, band: slice = WHOLE_WIDTH) -> Iterator[LaneSearch]:
        """Batch by batch. The last is kept, as one vehicle after another tends to ask for the same few."""
        last = self._last
        if last and last.traffic is traffic and last.band == band and np.array_equal(last.effects, effects):
            yield last
            return
        curves = self.surfaces.curves(row_of(effects))
        samples = sample_count(self.surfaces.model.mesh) * len(traffic.centres[band])
        count = min(ceil(len(effects) * samples / BATCH), len(effects))
        for start, stop in pairwise(len(effects) * k // count for k in range(count + 1)):
            some, own = effects[start:stop], curves.some(slice(start, stop))
            self._last = LaneSearch(self.surfaces, own, traffic, self.facts, some, self._ends, band)
            yield self._last

    def _ceilings(self, traffic: Traffic, effects: Ints) -> LaneCeiling:
        return LaneCeiling(Outlines(self.surfaces), self._cells, traffic, self.facts, effects)

    def _own_bound(self, loads: Factored) -> Floats:
        by_traffic: dict[Traffic, Factored] = {}
        for one in loads:
            traffic = self._traffic_of(one[0])
            by_traffic[traffic] = (*by_traffic.get(traffic, ()), one)
        bound: Floats = reduce(np.maximum, starmap(self._bound_in, by_traffic.items()))
        return bound

    def _bound_in(self, traffic: Traffic, loads: Factored) -> Floats:
        if traffic not in self._units:
            lines = LineBounds(self.surfaces, self.baseline.surfaces if self.baseline else None)
            self._units[traffic] = unit_bounds(lines, traffic)
        units = self._units[traffic]
        anywhere, hogging = (
            np.einsum("kn,kne->ne", traffic.intensities(loads, where, units.shape[1]), units).max(axis=0)
            for where in (False, True)
        )
        bound: Floats = np.where(self.facts.hogging, hogging, anywhere) * (1 + 1e-9)
        return bound

    def _borrowed(self, bound: Floats) -> Floats:
        assert self.surfaces.update is not None
        rows = self.surfaces.update.rows
        return np.where(rows[:, None] < 0, 0.0, bound.reshape(-1, 2)[rows]).ravel()
