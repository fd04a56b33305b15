"""The worst that one lane can do to each effect, at every truck centreline.

Samples are a step apart and one falls on the cut, so every axle is tried exactly on the station.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property, lru_cache, partial, reduce
from math import ceil
from typing import NamedTuple

import numpy as np

from cases.loads import LiveLoad, Loading
from cases.vehicles import Vehicle
from grillage.analysis.arrays import Bools, Floats, Ints
from grillage.analysis.curves import Axles, SurfaceCurves, located
from grillage.analysis.influence import Surfaces
from grillage.analysis.mesh import Mesh
from grillage.analysis.probes import MOMENT
from grillage.analysis.stations import EffectFacts
from grillage.analysis.strips import Pieces
from grillage.analysis.traffic import Traffic
from grillage.analysis.trains import peak_effect, slack

NUDGE = 1e-4
"""An axle on the station stands this far to the side that hurts."""
SHORT_SPAN = 360.0
LEGAL_LENGTH = 648.0
"""Vehicles up to this long share their samples at a skewed end."""
KEPT_CENTRES = 300
"""The steps from a skewed end are too large to keep for more truck centres than this."""
WHOLE_WIDTH = slice(None)
OneLane = dict[tuple[float | None, Loading], Floats]
"""[centre, effect], by dynamic allowance and loading."""


def sample_step(mesh: Mesh) -> float:
    """A foot, which divides every standard axle spacing; half that on short spans."""
    return 6.0 if mesh.shortest_span < SHORT_SPAN else 12.0


def sample_count(mesh: Mesh) -> int:
    return _samples(mesh.extent[1] - mesh.extent[0], sample_step(mesh))


def _samples(length: float, step: float) -> int:
    return ceil(length / step - 1e-9) + 3


class EndSteps(NamedTuple):
    """Steps along the deck from where one of a vehicle's wheels meets a skewed end."""

    leaving: float
    """The gauge of that wheel's axle."""
    widest: float
    """The vehicle's widest gauge."""
    reach: float

    def counted(self, mesh: Mesh, step: float) -> Ints:
        """Inward from the end."""
        outward = ceil(abs(mesh.slope) * self.widest / step) + 1
        return np.arange(-outward, int(self.reach / step) + outward + 1)


EndAxles = Callable[[Pieces, Traffic, tuple[int, int], EndSteps, float, float, float], Axles]


def end_axles(mesh: Mesh) -> EndAxles:
    """Locates an axle at each such step. Every station near that end uses them, so the last few are kept."""

    def locate(
        pieces: Pieces,
        traffic: Traffic,
        band: tuple[int, int],
        steps: EndSteps,
        end: float,
        gauge: float,
        shift: float,
    ) -> Axles:
        step, centres = sample_step(mesh), slice(*band)
        inward = steps.counted(mesh, step)
        along = ((inward if end == 0 else -inward[::-1]) + shift) * step + end
        x = along[:, None, None] + traffic.axle(steps.leaving)[0][:, centres] * mesh.slope
        return located(mesh, pieces, x.reshape(2 * len(along), -1), traffic.axle(gauge)[0][:, centres])

    kept = lru_cache(maxsize=8)(locate)
    return lambda pieces, traffic, band, *rest: (kept if band[1] - band[0] <= KEPT_CENTRES else locate)(
        pieces, traffic, band, *rest
    )


def applies(loading: Loading, facts: EffectFacts, effects: Ints) -> Bools:
    if loading.where == "anywhere":
        return np.ones(len(effects), dtype=bool)
    return (facts.hogging if loading.where == "hogging" else facts.piers)[effects]


def dynamic_factor(load: LiveLoad, facts: EffectFacts, effects: Ints) -> Floats:
    return 1 + (facts.standard_impact[effects] if load.impact is None else np.full(len(effects), load.impact))


class LaneEffects(ABC):
    """What one lane does to a batch of effects. Its parts are [effect, centre within the band]."""

    def __init__(
        self,
        surfaces: Surfaces,
        traffic: Traffic,
        facts: EffectFacts,
        effects: Ints,
        band: slice = WHOLE_WIDTH,
    ) -> None:
        """At the centres outside the `band`, a lane is taken to do nothing."""
        self.surfaces, self.traffic, self.facts, self.effects = surfaces, traffic, facts, effects
        self.mesh, self.band = surfaces.model.mesh, band
        self.rows, self.step = effects // 2, sample_step(self.mesh)
        self.found: OneLane = {}
        self._peaks: dict[tuple[Vehicle, bool, str], Floats] = {}

    @abstractmethod
    def _vehicle_peak(self, vehicle: Vehicle, drop: bool, wanted: Bools) -> Floats:
        """Without its dynamic allowance. With `drop`, the axles that relieve the effect are left off.

        It may be anything for an effect that is not `wanted`.
        """

    @property
    @abstractmethod
    def _area(self) -> Floats:
        """The adverse area under a lane."""

    @property
    @abstractmethod
    def _knife_ordinates(self) -> Floats: ...

    def worst(self, load: LiveLoad, loadings: tuple[Loading, ...]) -> Floats:
        """[centre, effect]"""
        return reduce(np.maximum, (self.effect(load, loading) for loading in loadings))

    def effect(self, load: LiveLoad, loading: Loading) -> Floats:
        """[centre, effect]"""
        if (load.impact, loading) not in self.found:
            self.found[load.impact, loading] = self._effect(load, loading)
        return self.found[load.impact, loading]

    def _effect(self, load: LiveLoad, loading: Loading) -> Floats:
        wanted = applies(loading, self.facts, self.effects)
        found = np.zeros((len(self.traffic.centres), len(self.effects)))
        if not wanted.any():
            return found
        total, dynamic = found[self.band].T, dynamic_factor(load, self.facts, self.effects)[:, None]
        share = (loading.factor * wanted)[:, None]
        if loading.vehicle:
            rolled = loading.vehicle, loading.drops_axles, loading.where
            if rolled not in self._peaks:
                self._peaks[rolled] = self._vehicle_peak(loading.vehicle, loading.drops_axles, wanted)
            np.multiply(self._peaks[rolled], share if loading.crawls else share * dynamic, out=total)
        if loading.point:
            knife = self.knife_edge(loading) * self._knife_ordinates
            total += share * dynamic * (knife + loading.lane * self._area)
        elif loading.lane:
            total += share * loading.lane * self._area
        return found

    def knife_edge(self, loading: Loading) -> Floats:
        moment, shear = loading.point or (0.0, 0.0)
        return np.where(self.surfaces.probes.kind[self.rows] == MOMENT, moment, shear)[:, None]

    @cached_property
    def second_knife_edge(self) -> Bools:
        """A negative moment gets a second knife edge in another span (Standard Specifications 3.11.3)."""
        wanted: Bools = self.facts.hogging[self.effects] & (self.surfaces.probes.kind[self.rows] == MOMENT)
        return wanted


class LaneSearch(LaneEffects):
    """A batch of effects, sampled along the deck. Arrays are [sample, effect, centre within the band]."""

    def __init__(
        self,
        surfaces: Surfaces,
        curves: SurfaceCurves,
        traffic: Traffic,
        facts: EffectFacts,
        effects: Ints,
        ends: EndAxles,
        band: slice = WHOLE_WIDTH,
    ) -> None:
        super().__init__(surfaces, traffic, facts, effects, band)
        self.curves, self.sign, self._ends = curves, 1.0 - 2 * (effects % 2), ends
        self.centres, self._lines = traffic.centres[band], traffic.lines_under(band)
        self._corners = self.mesh.load_y[[self._lines.start, self._lines.stop - 1]] * self.mesh.slope
        first = min(self._corners.min(), curves.cut.min())
        last = max(self._corners.max() + self.mesh.supports[-1], curves.cut.max())
        anchor = curves.cut + NUDGE * self.sign
        self.on_cut = np.floor((anchor - first) / self.step + 0.5).astype(np.intp) + 1
        self.x = anchor + (np.arange(_samples(last - first, self.step))[:, None] - self.on_cut) * self.step
        self._lane = traffic.lane[band, self._lines]
        self._axle_lines: dict[tuple[float, float, bool], Floats] = {}
        self._edge_lines: dict[tuple[float, ...], Floats] = {}

    def _vehicle_peak(self, vehicle: Vehicle, drop: bool, wanted: Bools) -> Floats:
        train = self.traffic.train(vehicle, self.step)
        gauges = vehicle.distinct_gauges
        peak = peak_effect([partial(self._axle_line, gauge, drop=drop) for gauge in gauges], train)
        chosen, reach = self.deck_ends[0], max(vehicle.length + slack(vehicle), LEGAL_LENGTH)
        for leaving in gauges if wanted[chosen].any() else ():
            end = EndSteps(leaving, gauges[-1], min(reach, self.mesh.supports[-1]))
            at_end = [partial(self._edge_line, end, gauge, drop=drop) for gauge in gauges]
            peak[chosen] = np.maximum(peak[chosen], peak_effect(at_end, train).max(axis=1))
        return peak

    def _on_lines(self, shift: float) -> Floats:
        """[effect, load line, sample]"""
        ordinates = self.curves.in_steps(self._lines, self.x[0] + shift * self.step, self.step, len(self.x))
        ordinates *= self.sign[:, None, None]
        return ordinates

    @cached_property
    def _ordinates(self) -> Floats:
        return self._on_lines(0.0)

    def _axle_line(self, gauge: float, shift: float, drop: bool) -> Floats:
        if (gauge, shift, drop) not in self._axle_lines:
            self._axle_lines[gauge, shift, drop] = (
                np.maximum(self._axle_line(gauge, shift, False), 0.0)
                if drop
                else self._sampled_axle(gauge, shift)
            )
        return self._axle_lines[gauge, shift, drop]

    def _sampled_axle(self, gauge: float, shift: float) -> Floats:
        mesh, x, (wheel_y, wheels) = self.mesh, self.x + shift * self.step, self.traffic.axle(gauge)
        wheel_y, wheels = wheel_y[:, self.band], wheels[:, self.band, self._lines]
        shares = self.traffic.shares(gauge)[self.band, self._lines]
        ordinates = self._on_lines(shift) if shift else self._ordinates
        if not mesh.slope:
            return _across(ordinates * mesh.on_deck(x.T[:, None], np.zeros(1)), shares)
        line = _across(ordinates, shares)
        # Near a skewed end, one wheel may be on the deck and the other off it.
        first, last = self._corners.max(), self._corners.min() + mesh.supports[-1]
        near_ends = np.flatnonzero((x.min(axis=1) < first) | (x.max(axis=1) > last))
        ordinates, x = ordinates.take(near_ends, axis=2), x[near_ends, :, None]
        left, right = (
            _across(ordinates, on) * mesh.on_deck(x, y) for on, y in zip(wheels, wheel_y, strict=True)
        )
        line[near_ends] = np.add(left, right, out=left)
        return line

    @cached_property
    def _area(self) -> Floats:
        """The adverse area under a lane, by the trapezoidal rule over the part that is on the deck."""
        mesh, step, half = self.mesh, self.step, self.mesh.supports[-1] / 2
        middle = half + (mesh.load_y[self._lines, None] * mesh.slope if mesh.slope else np.zeros((1, 1)))
        along, index = self.x.T[:, None] - middle, np.arange(len(self.effects))
        # The sample on the cut gives the half of its width that is beyond the cut to an ordinate there.
        here = along[index, :, self.on_cut]
        beyond = np.abs((here - step * self.sign[:, None]).clip(-half, half) - here.clip(-half, half)) / 2
        widths = (
            np.subtract(half + step, np.abs(along, out=along), out=along).clip(0, 2 * min(step, half)) / 2
        )
        widths[index, :, self.on_cut] -= beyond
        lines, other_side = (
            np.arange(self._lines.start, self._lines.stop),
            self.curves.cut - NUDGE * self.sign,
        )
        across_cut = self.curves.on_lines(lines, other_side[:, None]) * self.sign[:, None] * beyond
        under_lane = _across(self._ordinates * widths, self._lane)
        area: Floats = np.maximum(under_lane, 0.0, out=under_lane).sum(axis=0)
        area += np.maximum(across_cut @ self._lane.T, 0.0)
        return area

    @cached_property
    def lane_line(self) -> Floats:
        """The effect of a unit load spread across a lane."""
        on_deck = self.mesh.on_deck(self.x.T[:, None], self.mesh.load_y[self._lines, None])
        return _across(self._ordinates * on_deck, self._lane)

    def knife_spans(self) -> Floats:
        """[span, sample, effect, centre]: the lane line, zero outside each span."""
        span = np.searchsorted(self.mesh.supports[1:-1], self.x[..., None] - self.centres * self.mesh.slope)
        return np.array([self.lane_line * (span == k) for k in range(len(self.mesh.supports) - 1)])

    @cached_property
    def _knife_ordinates(self) -> Floats:
        total: Floats = self.lane_line.max(axis=0, initial=0.0)
        if self.second_knife_edge.any():
            peaks = np.sort(self.knife_spans().max(axis=1, initial=0.0), axis=0)
            total += peaks[-2] * self.second_knife_edge[:, None]
        return total

    @cached_property
    def deck_ends(self) -> tuple[Ints, Floats]:
        """The shears and reactions near a skewed end, and that end's distance along a girder.

        A wheel that rolls over such an end meets a step in the surface, so it is tried right there.
        """
        mesh, probes = self.mesh, self.surfaces.probes
        length, x = mesh.supports[-1], probes.x[self.rows]
        zone = abs(mesh.slope) * np.diff(mesh.line_y[mesh.girder_lines]).max(initial=0.0)
        chosen = np.flatnonzero((np.minimum(x, length - x) < zone) & (probes.kind[self.rows] != MOMENT))
        return chosen, np.where(x[chosen] < length / 2, 0.0, length)

    def _edge_line(self, steps: EndSteps, gauge: float, shift: float, drop: bool) -> Floats:
        """[step, effect, wheel that meets the end, centre]: an axle's effect in steps from the deck's end."""
        if (key := (*steps, gauge, shift, drop)) in self._edge_lines:
            return self._edge_lines[key]
        if drop:
            line = np.maximum(self._edge_line(steps, gauge, shift, False), 0.0)
        else:
            (chosen, ends), band = self.deck_ends, self.band.indices(len(self.traffic.centres))[:2]
            line = np.empty((len(steps.counted(self.mesh, self.step)), len(chosen), 2, len(self.centres)))
            for end in np.unique(ends).tolist():
                some = chosen[ends == end]
                axles = self._ends(self.surfaces.model.pieces, self.traffic, band, steps, end, gauge, shift)
                found = self.curves.some(some).under(axles) * self.sign[some, None]
                line[:, ends == end] = found.reshape(len(some), len(line), 2, -1).swapaxes(0, 1)
        return self._edge_lines.setdefault(key, line)


def _across(ordinates: Floats, weights: Floats) -> Floats:
    """[sample, effect, centre] from [effect, load line, sample]."""
    found = np.empty((ordinates.shape[2], len(ordinates), len(weights)))
    np.matmul(ordinates.swapaxes(1, 2), weights.T, out=found.swapaxes(0, 1))
    return found
