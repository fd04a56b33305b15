"""Checks that may be met in more than one way, or that take a moment and a shear together.

Entries with one `choice` are alternatives, and the best of them is the check's rating. As in `least.py`, only
a check that might govern is searched: first for each effect's own peak, and then for the two together.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from cases.loads import LiveLoad
from grillage.analysis.arrays import Bools, Floats, Ints
from grillage.analysis.concurrent import ConcurrentEffects
from grillage.analysis.envelopes import LiveEffects
from grillage.rating.least import Wanted, at_least, governing, limits, ratios
from grillage.rating.resistance import Checks

_BOUNDED, _ENVELOPED, _EXACT = range(3)


class Choices:
    """The entries of some girders' checks that are not plain, as one table.

    `first_effects` has the number, among all effects, of each girder's first.
    """

    def __init__(self, effects: LiveEffects, checks: Sequence[Checks], first_effects: Sequence[int]) -> None:
        self.girder = np.concatenate([np.full((~one.plain).sum(), k) for k, one in enumerate(checks)])
        self.entry = np.concatenate([np.flatnonzero(~one.plain) for one in checks])
        """Its place in that girder's checks."""

        def column(name: str) -> Any:
            return np.concatenate([getattr(one, name)[~one.plain] for one in checks])

        self.reserve: Floats = column("reserve")
        self.state: Ints = column("state")
        self.listed: Ints = column("listed")
        self._places = self.girder * max(len(one.plain) for one in checks)
        self.choice: Ints = np.searchsorted(self._places + self.entry, self._places + column("choice"))
        first, partner = np.array(first_effects)[self.girder], column("partner")
        partner = np.where(partner < 0, -1, partner + first)
        self.effects = ConcurrentEffects(effects, column("effect") + first, partner, column("weight"))

    def place(self, girder: int, entry: int) -> int:
        return int(np.flatnonzero((self.girder == girder) & (self.entry == entry))[0])

    def room(self, live_factors: Floats) -> Floats:
        """The unfactored live load that each entry leaves room for."""
        return self.reserve / live_factors[self.state]

    def factors(self, load: LiveLoad, live_factors: Floats) -> Floats:
        """Every entry's rating factor, which is the best among its alternatives."""
        room = self.room(live_factors)
        return best_of(entry_ratios(self.effects, load, room, np.arange(len(room))), self.choice)

    def needed(self, loads: Sequence[tuple[LiveLoad, Floats]]) -> Floats:
        """The greatest factored live load on each entry, of loads with a factor for each entry.

        It is exact wherever a check falls short, and elsewhere may be more than the truth.
        """
        every = np.arange(len(self.reserve))
        needs = np.array([on * self.effects.enveloped(load, every) for load, on in loads])
        for need, (load, on) in zip(needs, loads, strict=True):
            some = np.flatnonzero(best_of(self.reserve - needs.max(axis=0), self.choice) < 0)
            need[some] = on[some] * self.effects.exact(load, some)
        most: Floats = needs.max(axis=0)
        return most


def best_of(values: Floats, choice: Ints) -> Floats:
    """For each entry, the greatest value among its alternatives. A choice is the number of one of them."""
    best = np.full(len(values), -np.inf)
    np.maximum.at(best, choice, values)
    return best[choice]


def entry_ratios(effects: ConcurrentEffects, load: LiveLoad, reserve: Floats, chosen: Ints) -> Floats:
    """Of these entries, each by itself."""
    vehicle, beside = effects.parts(load, chosen, reserve[chosen])
    return ratios(reserve[chosen] - beside, vehicle)


def least_of_choices(
    effects: ConcurrentEffects,
    load: LiveLoad,
    reserve: Floats,
    choice: Ints,
    group: Ints,
    enough: Floats,
    wanted: Wanted | None = None,
) -> tuple[Floats, Ints]:
    """Each group's least ratio and its entry, as `least` gives them for plain checks."""
    likely = ratios(reserve, effects.bound(load))
    stage = np.where(reserve > 0, _BOUNDED, _EXACT)
    while True:
        lower = best_of(np.where(stage == _EXACT, likely, at_least(likely, load)), choice)
        behind = -best_of(-stage.astype(float), choice)
        limit = limits(np.where(behind == _EXACT, lower, np.inf), group, len(enough), wanted)[group]
        open_ = (behind < _EXACT) & (lower < enough[group]) & (lower <= limit)
        if not open_.any():
            break
        loose = open_ & (stage == _BOUNDED) & np.isfinite(limit)
        if loose.any() and _tighten(effects, load, loose):
            likely = np.where(stage == _BOUNDED, ratios(reserve, effects.bound(load)), likely)
            continue
        # Until a group has a rating, its most likely check goes first, and usually rules out the others.
        guess = best_of(likely, choice)
        first = guess <= limits(np.where(open_, guess, np.inf), group, len(enough), wanted)[group]
        open_ &= np.isfinite(limit) | first
        if (open_ & (stage == _BOUNDED)).any():
            some = np.flatnonzero(open_ & (stage == _BOUNDED))
            likely[some] = ratios(reserve[some], effects.enveloped(load, some))
            stage[some] = np.where(effects.paired[some] | bool(load.beside), _ENVELOPED, _EXACT)
        some = np.flatnonzero(open_ & (behind + np.isinf(limit) >= _ENVELOPED) & (stage == _ENVELOPED))
        likely[some], stage[some] = entry_ratios(effects, load, reserve, some), _EXACT
    # Of a check's alternatives, the best is the one that stands for it.
    return governing(np.where((behind == _EXACT) & (likely == lower), lower, np.inf), group, enough, wanted)


def _tighten(effects: ConcurrentEffects, load: LiveLoad, chosen: Bools) -> bool:
    both = np.concatenate([effects.lead[chosen], effects.partner[chosen & effects.paired]])
    return effects.effects.tighten(load, both)
