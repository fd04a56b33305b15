"""Live load envelopes, found on demand and remembered."""

from collections.abc import Iterable
from functools import reduce
from itertools import starmap
from typing import Protocol

import numpy as np

from cases.loads import LiveLoad
from grillage.analysis.arrays import Bools, Floats, Ints
from grillage.analysis.bands import LANES_IN_BAND, is_wide
from grillage.analysis.beside import governing_parts, most_of_parts
from grillage.analysis.bounds import LineBounds, unit_bounds
from grillage.analysis.effects import effect_of, row_of, side_of
from grillage.analysis.influence import Surfaces
from grillage.analysis.placement import Placement, place, with_coincident
from grillage.analysis.search import WHOLE_WIDTH
from grillage.analysis.searcher import FEW, CloseBounds, Found, Loads, Searcher
from grillage.analysis.stations import EffectFacts
from grillage.analysis.track import Tracks
from grillage.analysis.traffic import Factored, Traffic

WORTH_TIGHTENING = 150_000
"""Samples. A search of fewer is quicker than finding closer bounds first."""


class LiveEffects(Protocol):
    """Peak live load effects, with dynamic allowance and multiple presence, by effect number."""

    few: int
    """So many effects cost little more to search than one."""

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
        self.surfaces, self.traffic, self.facts = surfaces, traffic, facts
        self.baseline = baseline if surfaces.update else None
        self.effects = np.arange(2 * len(surfaces.probes))
        self._hogs = bool(facts.hogging.any())
        self._spread = np.zeros(len(self.effects), dtype=bool)
        """The effects for which more lanes seem to govern than a band holds."""
        self._wanted = np.ones(len(self.effects), dtype=bool)
        self._searcher: Searcher = Searcher(surfaces, facts, baseline._searcher if baseline else None)
        self.few = FEW // max(self._searcher.samples(traffic), 1)
        self._exact: dict[LiveLoad, Floats] = {}
        self._rough: dict[LiveLoad, Floats] = {}
        """A bound on each effect, or on its difference from the baseline's."""
        self._close: dict[LiveLoad, Floats] = {}
        """From the ceilings; infinite until an effect is tightened."""
        self._close_parts: dict[LiveLoad, Floats] = {}
        """The same for `part_bounds`, with a set for each number of loaded lanes."""
        self._one_lane: dict[tuple[LiveLoad, int], Floats] = {}
        """By effect, for a load with traffic beside it, as in `Found`."""
        self._bands: dict[tuple[LiveLoad, int], slice] = {}
        """For each effect that was searched only in a band."""
        self._parts: dict[tuple[LiveLoad, int, float], list[float]] = {}
        self._placed: dict[tuple[LiveLoad, int, float], Placement] = {}
        self._joint: dict[Factored, Floats] = {}
        self._units: dict[Traffic, Floats] = {}
        self._together: Loads = ()
        self._expected: Loads = ()

    def only(self, wanted: Bools) -> "Envelopes":
        """Afresh, and with no bounds but on these effects. Both sides of a row must be among them."""
        some = Envelopes(self.surfaces, self.traffic, self.facts, self.baseline, self.tracks)
        some._wanted = wanted
        return some

    def search_together(self, loads: Loads, others: Loads = ()) -> None:
        """Sampling a surface costs more than a vehicle's search, so from now on these loads share it.

        They share their ceilings too; and so do the `others`, unless there is a baseline to borrow from.
        """
        self._together = tuple(load for load in loads if not load.has_own_track)
        expected = (*loads, *(() if self.baseline else others))
        self._expected = tuple(dict.fromkeys(load for load in expected if not load.has_own_track))

    def exact(self, load: LiveLoad, effects: Ints) -> Floats:
        known = self._known(load)
        if len(wanted := effects[np.isnan(known[effects])]):
            traffic, loads = self._traffic_of(load), self._together if load in self._together else (load,)
            near = wanted[~self._spread[wanted]] if is_wide(traffic) else wanted[:0]
            if len(near) * self._searcher.samples(traffic) > WORTH_TIGHTENING:
                self._keep(self._searcher.in_bands(traffic, loads, near))
                wanted = wanted[np.isnan(known[wanted])]
            if len(wanted):
                self._keep(self._searcher.whole(traffic, loads, wanted))
        return known[effects]

    def parts(self, load: LiveLoad, effects: Ints, room: Floats) -> tuple[Floats, Floats]:
        whole = self.exact(load, effects)
        if not load.beside or not len(effects):
            return whole, np.zeros_like(whole)
        asked = [(load, *one) for one in zip(effects.tolist(), room.tolist(), strict=True)]
        if new := [k for k, key in enumerate(asked) if key not in self._parts]:
            found = self._governing_parts(load, effects[new], room[new]).T.tolist()
            self._parts.update(zip((asked[k] for k in new), found, strict=True))
        vehicle, beside = np.array([self._parts[key] for key in asked]).T
        return vehicle, beside

    def _governing_parts(self, load: LiveLoad, effects: Ints, room: Floats) -> Floats:
        """A band settles them if the ceilings outside it change nothing; otherwise the deck is searched."""
        traffic, parts = self._traffic_of(load), np.empty((2, len(effects)))
        lanes = np.stack([self._one_lane[load, effect] for effect in effects.tolist()], axis=-1)
        in_band: dict[tuple[int, int], list[int]] = {}
        for column, effect in enumerate(effects.tolist() if self._bands else ()):
            if band := self._bands.get((load, effect)):
                in_band.setdefault((band.start, band.stop), []).append(column)
        unsettled = np.ones(len(effects), dtype=bool)
        for ends, some in in_band.items():
            band, most = slice(*ends), lanes[..., some]
            least = np.zeros_like(most)
            least[:, band] = most[:, band]
            own, beside = np.concatenate([least, most], axis=-1)
            found = np.array(
                governing_parts(traffic.focused(band), load, own, beside, np.tile(room[some], 2))
            )
            parts[:, some] = found[:, : len(some)]
            unsettled[some] = (found[:, : len(some)] != found[:, len(some) :]).any(axis=0)
        if again := [column for some in in_band.values() for column in some if unsettled[column]]:
            self._keep(self._searcher.whole(traffic, (load,), effects[again]))
            return self._governing_parts(load, effects, room)
        if unsettled.any():
            own, beside = lanes[..., unsettled]
            parts[:, unsettled] = governing_parts(traffic, load, own, beside, room[unsettled])
        return parts

    def _traffic_of(self, load: LiveLoad) -> Traffic:
        return self.tracks.of(load) if self.tracks else self.traffic

    def _keep(self, searched: Iterable[Found]) -> None:
        for found in searched:
            load, effects, known = found.load, found.effects, self._known(found.load)
            if found.band == WHOLE_WIDTH:
                settled = np.arange(len(effects))
                for effect in effects.tolist() if self._bands else ():
                    self._bands.pop((load, effect), None)
            else:
                settled = np.flatnonzero((found.most <= found.least) & np.isnan(known[effects]))
                self._close_of(load)[effects] = found.most
                self._bands.update(((load, effect), found.band) for effect in effects[settled].tolist())
            known[effects[settled]] = found.least[settled]
            if load.beside:
                keys = [(load, effect) for effect in effects[settled].tolist()]
                self._one_lane.update(zip(keys, found.one_lane.transpose(2, 0, 1)[settled], strict=True))
            if load.beside and not self.baseline:  # Other states borrow these.
                parts = most_of_parts(self._traffic_of(load).coarse, load, *found.one_lane)
                if len(parts[0]) == len(found.by_lanes):
                    self._keep_parts(load, effects, np.array([found.by_lanes, *parts]))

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
        wanted, traffic = np.unique(effects[loose[effects]]), self._traffic_of(load)
        if not len(wanted) or len(wanted) * self._searcher.samples(traffic) < WORTH_TIGHTENING:
            return False
        self.keep_close_bounds(self.close_bounds(load, wanted))
        return True

    def is_tightened(self, load: LiveLoad) -> bool:
        return bool((np.isfinite(self._close_of(load)) | ~np.isnan(self._known(load))).all())

    def close_bounds(self, load: LiveLoad, effects: Ints) -> list[CloseBounds]:
        """For that load and those that share its ceilings. Another process may find them."""
        loads = self._expected if load in self._expected else (load,)
        return list(self._searcher.bounds(self._traffic_of(load), loads, effects))

    def keep_close_bounds(self, found: Iterable[CloseBounds]) -> None:
        for load, effects, bounds in found:
            self._close_of(load)[effects] = bounds[0].max(axis=0)
            if load.beside:
                self._keep_parts(load, effects, bounds)
            else:
                self._spread[effects] = bounds[0].argmax(axis=0) >= LANES_IN_BAND

    def _keep_parts(self, load: LiveLoad, effects: Ints, bounds: Floats) -> None:
        if load not in self._close_parts:
            self._close_parts[load] = np.full((*bounds.shape[:2], len(self.effects)), np.inf)
        self._close_parts[load][..., effects] = bounds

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
            self._placed[key] = place(self._searcher.alone(self._traffic_of(load), effect, band), load, rf)
        return with_coincident(self._placed[key], load, self.surfaces, coincident)

    def _known(self, load: LiveLoad) -> Floats:
        if load not in self._exact:
            self._exact[load] = np.full(len(self.effects), np.nan)
        return self._exact[load]

    def _close_of(self, load: LiveLoad) -> Floats:
        if load not in self._close:
            self._close[load] = np.full(len(self.effects), np.inf)
        return self._close[load]

    def _own_bound(self, loads: Factored) -> Floats:
        by_traffic: dict[Traffic, Factored] = {}
        for one in loads:
            traffic = self._traffic_of(one[0])
            by_traffic[traffic] = (*by_traffic.get(traffic, ()), one)
        bound: Floats = reduce(np.maximum, starmap(self._bound_in, by_traffic.items()))
        return bound

    def _bound_in(self, traffic: Traffic, loads: Factored) -> Floats:
        if traffic not in self._units:
            other, update = self.baseline.surfaces if self.baseline else None, self.surfaces.update
            wanted = self._wanted[::2]
            if other and update:  # A surface that has not changed differs by nothing.
                wanted = wanted & update.mix.any(axis=0)
            lines = LineBounds(self.surfaces, other, self._searcher.outlines)
            self._units[traffic] = unit_bounds(lines, traffic, np.flatnonzero(wanted))
        units = self._units[traffic]

        def most(hogging: bool) -> Floats:
            weight, lane = traffic.intensities(loads, hogging, units.shape[1])[..., None] * (1 + 1e-9)
            found: Floats = (weight * units[0] + lane * units[1]).max(axis=0)
            return found

        bound = np.where(self.facts.hogging, most(True), most(False)) if self._hogs else most(False)
        bound[~self._wanted] = np.inf
        return bound

    def _borrowed(self, bound: Floats) -> Floats:
        assert self.surfaces.update is not None
        rows = self.surfaces.update.rows
        return np.where(rows[:, None] < 0, 0.0, bound.reshape(-1, 2)[rows]).ravel()
