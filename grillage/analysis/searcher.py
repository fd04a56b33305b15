"""Runs the vehicle search and its ceilings over one state's surfaces, in batches."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from itertools import pairwise
from math import ceil

import numpy as np

from cases.loads import LiveLoad
from grillage.analysis.arrays import Floats, Ints, keep_work_arrays_mapped
from grillage.analysis.bands import bands
from grillage.analysis.beside import most_of_parts
from grillage.analysis.ceilings import Cells, LaneCeiling, build_cells
from grillage.analysis.effects import row_of
from grillage.analysis.influence import Surfaces
from grillage.analysis.outlines import Outlines
from grillage.analysis.search import (
    WHOLE_WIDTH,
    EndAxles,
    LaneEffects,
    LaneSearch,
    OneLane,
    end_axles,
    sample_count,
)
from grillage.analysis.stations import EffectFacts
from grillage.analysis.traffic import Traffic, presence_factors

BATCH = 240_000
"""Samples searched at once. Fewer pay more overhead, and more outgrow the processor's cache."""
FEW = 50_000
"""So few samples cost about as much as setting a search up."""
CURVES, CEILINGS = 100_000, 300_000
"""Pieces of surfaces that are turned into cubics at once, or into ceilings."""
RECENT = 80
"""Batches whose lanes are kept, so that placing the loads of an effect need not search it again."""
Loads = tuple[LiveLoad, ...]
CloseBounds = tuple[LiveLoad, Ints, Floats]


@dataclass(frozen=True, eq=False)
class Found:
    """One load's effects. They are exact where the least that they can be reaches the most."""

    load: LiveLoad
    effects: Ints
    least: Floats
    most: Floats
    one_lane: Floats
    """[the vehicle or the traffic beside it, centre, effect]; outside the `band`, these are ceilings."""
    band: slice
    by_lanes: Floats
    """[loaded lanes, effect]: the most."""


class Searcher:
    def __init__(self, surfaces: Surfaces, facts: EffectFacts, like: "Searcher | None" = None) -> None:
        """`like` searches another state of the same grillage."""
        keep_work_arrays_mapped()
        self.surfaces, self.facts, frame = surfaces, facts, surfaces.model.frame
        self._cells: Callable[[int, int], Cells] = (
            like._cells if like else cache(partial(build_cells, frame.mesh, frame.strips))
        )
        self._ends: EndAxles = like._ends if like else end_axles(frame.mesh)
        self._last: LaneSearch | None = None
        self._recent: deque[tuple[Traffic, list[int], OneLane]] = deque(maxlen=RECENT)
        self.outlines = cache(partial(Outlines, surfaces))

    def samples(self, traffic: Traffic, band: slice = WHOLE_WIDTH) -> int:
        """For each effect."""
        return sample_count(self.surfaces.model.mesh) * len(traffic.centres[band])

    def whole(self, traffic: Traffic, loads: Loads, effects: Ints) -> Iterator[Found]:
        """Searched across the whole deck; perhaps with a few more effects, which were sampled already."""
        last = self._last
        if last and last.traffic is traffic and last.band == WHOLE_WIDTH:
            is_small = len(last.effects) * self.samples(traffic) <= FEW
            if is_small and {*effects.tolist()} <= {*last.effects.tolist()}:
                effects = last.effects
        for some in self._batches(effects, CURVES):
            lanes = _in_one_lane(loads, self._searches(traffic, some))
            for load, own, by_lanes in zip(loads, lanes, _by_lanes(traffic, loads, lanes), strict=True):
                worst = by_lanes.max(axis=0)
                yield Found(load, some, worst, worst, own, WHOLE_WIDTH, by_lanes)

    def in_bands(self, traffic: Traffic, loads: Loads, effects: Ints) -> Iterator[Found]:
        for batch in self._batches(effects, CEILINGS):
            ceilings = _in_one_lane(loads, [self._ceilings(traffic, batch)])
            for band, chosen in bands(traffic, ceilings[:, 0].sum(axis=0)):
                some, most = batch[chosen], ceilings[..., chosen]
                least = _in_one_lane(loads, self._searches(traffic, some, band))
                most[:, :, band] = least[:, :, band]
                both = _by_lanes(traffic.focused(band), loads, np.concatenate([least, most], axis=-1))
                for load, own, by_lanes in zip(loads, most, both, strict=True):
                    low, high = by_lanes.max(axis=0).reshape(2, -1)
                    yield Found(load, some, low, high, own, band, by_lanes[:, len(some) :])

    def bounds(self, traffic: Traffic, loads: Loads, effects: Ints) -> Iterator[CloseBounds]:
        """From the ceilings: [whole, loaded lanes, effect]. With traffic beside, its two parts follow it."""
        for some in self._batches(effects, CEILINGS):
            lanes, coarse = _in_one_lane(loads, [self._ceilings(traffic, some)]), traffic.coarse
            for load, own, by_lanes in zip(loads, lanes, _by_lanes(coarse, loads, lanes), strict=True):
                parts = most_of_parts(coarse, load, *own) if load.beside else ()
                yield load, some, np.array([by_lanes, *parts])

    def alone(self, traffic: Traffic, effect: int, band: slice) -> LaneSearch:
        """The search of one effect, with whatever was found for it lately."""
        effects = np.array([effect])
        curves = self.surfaces.curves(row_of(effects))
        search = LaneSearch(self.surfaces, curves, traffic, self.facts, effects, self._ends, band)
        for searched, some, found in self._recent if band == WHOLE_WIDTH else ():
            if searched is traffic and effect in some:
                search.found |= {key: lanes[:, [some.index(effect)]] for key, lanes in found.items()}
        return search

    def _searches(self, traffic: Traffic, effects: Ints, band: slice = WHOLE_WIDTH) -> Iterator[LaneSearch]:
        """Batch by batch. The last is kept, as one vehicle after another tends to ask for the same few."""
        last = self._last
        if last and last.traffic is traffic and last.band == band and np.array_equal(last.effects, effects):
            yield last
            return
        curves = self.surfaces.curves(row_of(effects))
        count = min(ceil(len(effects) * self.samples(traffic, band) / BATCH), len(effects))
        for start, stop in pairwise(len(effects) * k // count for k in range(count + 1)):
            some, own = effects[start:stop], curves.some(slice(start, stop))
            self._last = LaneSearch(self.surfaces, own, traffic, self.facts, some, self._ends, band)
            if band == WHOLE_WIDTH:
                self._recent.append((traffic, some.tolist(), self._last.found))
            yield self._last

    def _ceilings(self, traffic: Traffic, effects: Ints) -> LaneCeiling:
        return LaneCeiling(self.outlines(), self._cells, traffic, self.facts, effects)

    def _batches(self, effects: Ints, pieces: int) -> Iterator[Ints]:
        """Each effect once. Those that take the loads for negative moment come together."""
        effects = np.unique(effects)
        effects = effects[np.argsort(self.facts.piers[effects], kind="stable")]
        size = max(pieces // len(self.surfaces.model.pieces.strip), 2)
        return (effects[start : start + size] for start in range(0, len(effects), size))


def _in_one_lane(loads: Loads, batches: Iterable[LaneEffects]) -> Floats:
    """[load, its own vehicle or the traffic beside it, centre, effect]"""
    found = []
    for batch in batches:
        found.append(np.zeros((len(loads), 2, len(batch.traffic.centres), len(batch.effects))))
        for load, (own, beside) in zip(loads, found[-1], strict=True):
            own[:] = batch.worst(load, load.loadings)
            if others := batch.traffic.in_other_lanes(load):
                beside[:] = batch.worst(load, others)
    return np.concatenate(found, axis=-1) if found[1:] else found[0]


def _by_lanes(traffic: Traffic, loads: Loads, one_lane: Floats) -> list[Floats]:
    """For each load, [loaded lanes, effect] with multiple presence. Like loads share the lane tables."""
    alike: dict[tuple[tuple[int, bool], bool], list[int]] = {}
    for place, load in enumerate(loads):
        rule = traffic.counted(load.presence, load.most_lanes), bool(traffic.in_other_lanes(load))
        alike.setdefault(rule, []).append(place)
    found = {}
    for (lanes, has_others), places in alike.items():
        own, beside = np.concatenate([one_lane[place] for place in places], axis=-1)
        totals = traffic.totals(own, beside if has_others else None, *lanes)
        for place, some in zip(
            places, totals.reshape(len(totals), len(places), -1).swapaxes(0, 1), strict=True
        ):
            found[place] = some * presence_factors(loads[place].presence, len(totals))[:, None]
    return [found[place] for place in range(len(loads))]
