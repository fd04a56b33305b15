"""Live load effects by the code's method: one lane on a line beam, times a distribution factor."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from cases.loads import LiveLoad
from grillage.analysis.arrays import Floats, Ints
from grillage.analysis.concurrent import Source
from grillage.analysis.effects import effect_of, on_both_sides, row_of
from grillage.analysis.placement import Placement
from grillage.analysis.probes import MOMENT, REACTION
from grillage.analysis.search import dynamic_factor
from grillage.analysis.structure import Analysis, Structure
from grillage.analysis.traffic import Factored
from grillage.rating.formulas import DistributionFactor, GirderFactors, gauge_allowance


def one_lane(load: LiveLoad) -> LiveLoad:
    impact = 0.0 if load.crawls else load.impact
    return replace(load, impact=impact, presence=(1.0,), most_lanes=1, beside=(), centreline=False)


class FormulaEffects:
    """Offers what `Envelopes` does. Damage changes the stations here, but never the effects."""

    def __init__(self, structure: Structure, analysis: Analysis, factors: Sequence[GirderFactors]) -> None:
        self.structure, self.analysis, self.factors = structure, analysis, factors
        self.few = 0
        self._found: dict[LiveLoad, Floats] = {}
        self._sources: dict[LiveLoad, list[Source]] = {}

    def exact(self, load: LiveLoad, effects: Ints) -> Floats:
        return self.bound(load)[effects]

    def parts(self, load: LiveLoad, effects: Ints, room: Floats) -> tuple[Floats, Floats]:
        """A distribution factor puts the rated vehicle in every lane, so nothing stands beside it."""
        return self.exact(load, effects), np.zeros(len(effects))

    def bound(self, load: LiveLoad) -> Floats:
        if load not in self._found:
            self._found[load] = np.concatenate([self._girder(load, g)[0] for g in range(len(self.factors))])
        return self._found[load]

    def tighten(self, load: LiveLoad, effects: Ints) -> bool:
        return False  # Its bounds are exact.

    def part_bounds(self, load: LiveLoad, effects: Ints) -> Floats:
        whole = self.exact(load, effects)
        return np.array([whole, whole, np.zeros_like(whole)])[:, None]

    def joint_bound(self, loads: Factored) -> Floats:
        joint: Floats = np.max([factor * self.bound(load) for load, factor in loads], axis=0)
        return joint

    def placement(self, load: LiveLoad, effect: int, coincident: int | None, rf: float = 1.0) -> Placement:
        girder = int(np.searchsorted(self.analysis.first_rows, row_of(effect), side="right")) - 1
        first = int(self.analysis.first_rows[girder])
        line = self.structure.line(girder, self.analysis.probed[girder])
        placed = line.placement(
            one_lane(load), effect - effect_of(first), None if coincident is None else coincident - first
        )
        factors = self._girder(load, girder)[1]
        if coincident is not None and placed.coincident is not None:
            placed = replace(
                placed, coincident=placed.coincident * float(factors[effect_of(coincident - first)])
            )
        return self._on_girder(girder, factors, placed, effect - effect_of(first))

    def sources(self, load: LiveLoad) -> Iterator[Source]:
        """Each girder's line beam."""
        if load not in self._sources:
            rows, self._sources[load] = self.analysis.first_rows, []
            owner = np.repeat(np.arange(len(self.factors)), 2 * np.diff(rows))
            for girder, probed in enumerate(self.analysis.probed):
                line, factors = self.structure.line(girder, probed), self._girder(load, girder)[1]
                first, placed = effect_of(int(rows[girder])), partial(self._on_girder, girder, factors)
                self._sources[load].append(
                    Source(line, one_lane(load), owner == girder, first, factors, placed)
                )
        return iter(self._sources[load])

    def _on_girder(self, girder: int, factors: Floats, placed: Placement, effect: int) -> Placement:
        """Loads on the line beam, moved on to a girder. `effect` is the girder's own."""
        y, shift = self.structure.bridge.offsets[girder], self.structure.mesh.slope
        lanes = tuple(
            replace(
                lane,
                centre=y,
                wheels=tuple(replace(wheel, x=wheel.x + y * shift, y=y) for wheel in lane.wheels),
                patches=tuple((start + y * shift, end + y * shift) for start, end in lane.patches),
            )
            for lane in placed.lanes
        )
        return replace(placed, lanes=lanes, factor=float(factors[effect]))

    def _girder(self, load: LiveLoad, girder: int) -> tuple[Floats, Floats]:
        """A girder's effects, and the distribution factor in each."""
        probed, factors = self.analysis.probed[girder], self.factors[girder]
        line = self.structure.line(girder, probed)
        stations, probes, supports = probed.stations, probed.probes, np.array(self.structure.bridge.supports)

        def values(items: Sequence[DistributionFactor]) -> Floats:
            return np.array([item.one_truck if load.most_lanes == 1 else item.governing for item in items])

        at_supports = (factors.spans[0], *factors.piers, factors.spans[-1])
        nearest = np.abs(probes.x[:, None] - supports).argmin(axis=1)
        span = np.concatenate([stations.span, stations.span, np.zeros(len(supports), dtype=np.intp)])
        moment, shear = (
            values([getattr(f, name) for f in factors.spans])[span] for name in ("moment", "shear")
        )
        pier_moment = values([f.moment for f in at_supports])[nearest]
        shear = np.where(probes.kind == REACTION, values([f.shear for f in at_supports])[nearest], shear)
        own = np.where(probes.kind == MOMENT, moment, shear)
        over_piers = np.where(probes.kind == MOMENT, pier_moment, shear)
        factor = np.where(probed.facts.piers, on_both_sides(over_piers), on_both_sides(own))
        effects = line.exact(one_lane(load), line.effects)
        if lever := factors.spans[0].at_support:
            heaviest = max(
                max(k.vehicle.axles) if k.vehicle else max(k.point or (0.0,)) for k in load.loadings
            )
            axle = np.minimum(heaviest * dynamic_factor(one_lane(load), probed.facts, line.effects), effects)
            on_bearing = on_both_sides(
                (probes.kind != MOMENT) & (np.abs(probes.x - supports[nearest]) < 1e-6)
            )
            extra = on_bearing * np.maximum(values([lever]) - factor, 0.0) * axle
            factor = factor + np.divide(extra, effects, out=np.zeros_like(extra), where=effects > 0)
        factor = factor * gauge_allowance(self.structure, girder, load)
        return effects * factor, factor
