"""The places along a girder where it is rated, and the effects that are sought there."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cases.loads import standard_impact
from grillage.analysis.arrays import Bools, Floats, Ints
from grillage.analysis.effects import EffectIndex
from grillage.analysis.probes import MOMENT, REACTION, SHEAR, Probes
from grillage.bridge.model import Bridge
from grillage.bridge.sections import CLOSE, along, section_breaks


@dataclass(frozen=True, eq=False)
class Stations:
    """In order along the girder. A pier appears twice, once in each span; spans count from 0."""

    x: Floats
    span: Ints
    past: Bools
    """Whether shear is cut just past the station. It is cut on the side of the nearer bearing."""

    def __len__(self) -> int:
        return len(self.x)

    def some(self, chosen: Ints) -> "Stations":
        return Stations(self.x[chosen], self.span[chosen], self.past[chosen])

    @property
    def effects(self) -> EffectIndex:
        return EffectIndex(len(self.x))


@dataclass(frozen=True, eq=False)
class EffectFacts:
    """What the load models need to know about each effect."""

    hogging: Bools
    """A negative moment, or a pier's reaction."""
    piers: Bools
    """The same, between the contraflexure points of a uniform load."""
    standard_impact: Floats


def built_points(bridge: Bridge, girder: int) -> Floats:
    """Even steps in each span, and every place where the built girder's resistance changes."""
    count, girders = bridge.mesh.divisions, bridge.girders
    even = np.interp(
        np.arange(count * len(bridge.spans) + 1) / count, range(len(bridge.supports)), bridge.supports
    )
    reaches = [item.reach for item in girders.web_stiffeners] + [d.reach for d in girders.fatigue_details]
    marks = [x for reach in reaches if reach.includes(girder) for x in along(bridge, reach)]
    marks += girders.kind.rating_points(bridge, girder)
    return with_points(even, [*section_breaks(bridge, girder), *marks])


def with_points(points: Floats, more: Sequence[float]) -> Floats:
    extra = np.unique(more)
    extra = extra[np.abs(extra[:, None] - points).min(axis=1) > CLOSE]
    return np.sort(np.concatenate([points, extra[np.diff(extra, prepend=-np.inf) > CLOSE]]))


def stations_at(supports: tuple[float, ...], points: Floats) -> Stations:
    bearings = np.array(supports)
    span, index = np.nonzero((points >= bearings[:-1, None] - CLOSE) & (points <= bearings[1:, None] + CLOSE))
    x, start, end = points[index], bearings[span], bearings[span + 1]
    past = (x < start + CLOSE) | ((x > (start + end) / 2 + CLOSE) & (x < end - CLOSE))
    return Stations(x, span, past)


def effect_facts(supports: tuple[float, ...], stations: Stations, probes: Probes, hogs: Bools) -> EffectFacts:
    """`hogs` marks the stations that a uniform load on all spans puts in negative bending."""
    bearings, count = np.array(supports), len(stations)
    spans = np.diff(bearings)
    piers = (probes.kind == REACTION) & (probes.x > 0) & (probes.x < bearings[-1])
    hogging = np.column_stack([piers, (probes.kind == MOMENT) & (len(spans) > 1)])
    near_piers = hogging.copy()
    near_piers[:count, 1] &= hogs

    # Standard Specifications 3.8.2.2: the span; the loaded length for shear; two spans' mean over a pier.
    beside = np.convolve(np.pad(spans, 1, mode="edge"), [0.5, 0.5], "valid")
    start, own = bearings[stations.span], spans[stations.span]
    nearer = stations.span + (stations.x - start > own / 2)
    lengths = np.empty((len(probes), 2))
    lengths[probes.kind == MOMENT] = np.column_stack([own, beside[nearer]])
    lengths[probes.kind == SHEAR] = np.column_stack([start + own - stations.x, stations.x - start])
    lengths[probes.kind == REACTION] = beside[:, None]
    return EffectFacts(hogging.ravel(), near_piers.ravel(), standard_impact(lengths.ravel()))
