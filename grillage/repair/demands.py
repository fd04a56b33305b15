"""The live load effects on one girder, each searched only when a design or a check turns on it.

A search costs far more than a bound, and a check reads one or two of a girder's hundreds of effects.
Whatever a check reports is exact: a bound only ever stands for a value that cannot govern.
"""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from cases.loads import LiveLoad
from grillage.analysis.arrays import Bools, Floats, Ints
from grillage.analysis.effects import NEGATIVE, POSITIVE
from grillage.analysis.envelopes import LiveEffects
from grillage.rating.rater import RatedState

USUAL_EXCESS = 1.03
"""Of a close bound over the exact value. It sets only how the searches are batched."""
Measure = Callable[[Floats], Floats]
Loads = Sequence[tuple[LiveLoad, float | Floats]]
"""Each with its factor, or with one for each place."""


class Demand:
    """At each of some places, the greatest factored effect of any of the loads."""

    def __init__(self, live: LiveEffects, loads: Loads, effects: Sequence[Ints]) -> None:
        """`effects` has the effect at each place, or several to choose from, as the two senses of shear."""
        count = len(effects[0])
        self._live, self._effects = live, np.array(effects)
        self._loads = [(load, np.broadcast_to(factor, count)) for load, factor in loads]
        self._values, self._tightened = np.full(count, np.inf), np.zeros(count, dtype=bool)
        self.searched = np.zeros(count, dtype=bool)

    def exact(self, places: Ints) -> Floats:
        if not self.searched[places].all():
            wanted = np.unique(places[~self.searched[places]])
            self._values[wanted], self.searched[wanted] = self._search(wanted), True
        return self._values[places]

    def bound(self, places: Ints) -> Floats:
        """The exact value where it has been searched, and at least that elsewhere."""
        if np.isinf(self._values[places]).any():
            open_ = np.flatnonzero(~self.searched)
            self._values[open_] = self._bounds(open_).max(axis=(0, 1))
        return self._values[places]

    def close_bound(self, places: Ints) -> Floats:
        if len(loose := self._loose(places)):
            self._tighten(loose)
        return self.bound(places)

    def narrow(self, places: Ints) -> None:
        """The next step towards these places' exact values: closer bounds, or else the search."""
        if not (len(loose := self._loose(places)) and self._tighten(loose)):
            self.exact(places)

    def where_worst(self, places: Ints, measure: Measure = np.asarray) -> Floats:
        """Values that are exact where their `measure` is greatest, and elsewhere bounds that give less.

        `places` is [..., candidate], and `measure` gives for each candidate what rises with its values.
        """
        first = self._likely(places, measure)
        self.exact(places[..., first])
        measured = measure(self.bound(places))
        self.exact(places[..., measured >= measured[first].max()])
        return self.bound(places)

    def search_ahead(self, questions: Sequence[tuple[Ints, Measure]]) -> None:
        """Each search has a fixed cost, so what `where_worst` is about to be asked is searched at once."""
        self.close_bound(np.concatenate([places for places, _ in questions]))
        self.exact(np.concatenate([places[self._likely(places, measure)] for places, measure in questions]))

    def peak(self, places: Ints) -> float:
        return float(self.where_worst(places).max())

    def _likely(self, places: Ints, measure: Measure) -> Bools:
        """The candidates that may well govern."""
        bounds = self.close_bound(places)
        likely = measure(np.where(self.searched[places], bounds, bounds / USUAL_EXCESS)).max()
        most = measure(bounds)
        return np.asarray(most >= min(likely, most.max()))

    def _loose(self, places: Ints) -> Ints:
        return places[~(self.searched | self._tightened)[places]]

    def _tighten(self, places: Ints) -> bool:
        """Whether any of their bounds came closer."""
        for load, _ in self._loads:
            self._live.tighten(load, self._effects[:, places].ravel())
        before = self._values[places]
        self._values[places], self._tightened[places] = self._bounds(places).max(axis=(0, 1)), True
        return bool((self._values[places] < before).any())

    def _bounds(self, places: Ints) -> Floats:
        """[load, choice of effect, place]"""
        effects = self._effects[:, places]
        return np.array([factor[places] * self._live.bound(load)[effects] for load, factor in self._loads])

    def _search(self, places: Ints) -> Floats:
        """The load and effect with the highest bound come first, and usually rule out the others."""
        effects = self._effects[:, places]
        if len(self._loads) == len(effects) == 1:
            ((load, factor),) = self._loads
            return np.asarray(factor[places] * self._live.exact(load, effects[0]))
        self.close_bound(places)
        bounds, greatest = self._bounds(places), np.zeros(len(places))
        highest = bounds == bounds.max(axis=(0, 1))
        for turn in (highest, ~highest):
            for (load, factor), own, bound in zip(self._loads, turn, bounds, strict=True):
                choice, place = np.nonzero(own & (bound > greatest))
                if len(place):
                    found = factor[places[place]] * self._live.exact(load, effects[choice, place])
                    np.maximum.at(greatest, place, found)
        return greatest


class GirderDemands:
    """The greatest of some factored loads along one girder, which counts from 1."""

    def __init__(self, state: RatedState, girder: int, loads: Loads) -> None:
        self._live, self._loads, self._first = state.effects, loads, int(state.first_effects[girder - 1])
        stations = state.girders[girder - 1].setting.stations
        self._x, self._index, self._every = stations.x, stations.effects, np.arange(len(stations))
        self._count = int(state.first_effects[girder]) - self._first

    @cached_property
    def by_effect(self) -> Demand:
        """Its places are the girder's own effect numbers."""
        return self._demand(np.arange(self._count))

    @cached_property
    def shear(self) -> Demand:
        """In either sense. Its places are the stations."""
        return self._demand(*(self._index.shear(self._every, side) for side in (POSITIVE, NEGATIVE)))

    def moments(self, stations: Ints, side: int = POSITIVE) -> Floats:
        return self.by_effect.exact(self._index.moment(stations, side))

    def moment_at(self, x: float, side: int = POSITIVE) -> float:
        near = stations_around(self._x, x)
        return float(np.interp(x, self._x[near], self.moments(near, side)))

    def reaction(self, support: int) -> float:
        return float(self.by_effect.exact(self._index.reaction(np.array([support])))[0])

    def _demand(self, *effects: Ints) -> Demand:
        return Demand(self._live, self._loads, [own + self._first for own in effects])


def stations_around(stations: Floats, x: float) -> Ints:
    """The one or two of these stations that a value at x is interpolated from."""
    before = max(int(np.searchsorted(stations, x, side="right")) - 1, 0)
    return np.arange(before, before + 1 + (stations[before] < x < stations[-1]))
