"""What runs of steel section leave to spare, once the live load of a girder's goal is on them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from grillage.analysis.arrays import Bools, Floats, Ints
from grillage.analysis.effects import side_of
from grillage.bridge.sections import CLOSE
from grillage.bridge.state import Run
from grillage.rating.least import NEGLIGIBLE
from grillage.rating.rater import RatedState
from grillage.rating.rating_equation import FLEXURE, LIMIT_STATES, SERVICE, SHEAR, live_factors
from grillage.rating.resistance import Applied, GirderSetting
from grillage.rating.restored import ROUNDING
from grillage.repair.demands import Demand
from grillage.repair.goals import Goal


def side(sense: int) -> int:
    """The index of a sense of bending: 0 for positive moment, 1 for negative."""
    return int(sense < 0)


class Need:
    """The factored live effects that a goal, raised by the share `extra`, needs room for on one girder."""

    def __init__(self, state: RatedState, girder: int, goal: Goal, extra: float) -> None:
        self._rf = np.array(goal.rf)
        cases = (case.sized_for(max(goal.rf)) for case in goal.cases)
        self.loads = [(case.load, live_factors(case) * self._rf * (1 + extra)) for case in cases]
        """Each with its factor at each limit state."""
        effects = np.arange(*state.first_effects[girder - 1 : girder + 1])
        by_place = [(load, np.tile(factors, len(effects))) for load, factors in self.loads]
        self.demand = Demand(state.effects, by_place, [np.repeat(effects, len(LIMIT_STATES))])

    @staticmethod
    def places(state: Ints, effect: Ints) -> Ints:
        """Those of some checks, in `demand`."""
        return effect * len(LIMIT_STATES) + state

    def spare(self, state: Ints, effect: Ints, reserve: Floats) -> Floats:
        """For each check: exact if it is negative, and otherwise at most what it has to spare.

        It is infinite at a limit state of which the goal asks nothing. As in `Goal.missed`, rounding
        alone makes no shortfall: a goal is often the very factor that the girder has.
        """
        places, asked = self.places(state, effect), self._rf[state] > 0
        while True:
            spare = np.where(asked, reserve - (1 - ROUNDING) * self.demand.bound(places), np.inf)
            if not (unsure := (spare < 0) & ~self.demand.searched[places]).any():
                # No reserve at all rates zero, even where no traffic acts.
                return np.where((reserve > 0) | ~asked, spare, np.minimum(spare, -NEGLIGIBLE))
            self.demand.narrow(places[unsure])


class Reserves(NamedTuple):
    """The checks along some runs, whatever the goal. A station between two runs is a point of each."""

    station: Ints
    """Of each point. The other columns have an entry for each check."""
    point: Ints
    state: Ints
    effect: Ints
    reserve: Floats

    @classmethod
    def in_bending(cls, setting: GirderSetting, run: Run) -> "Reserves":
        return cls._of(setting, run, setting.bending_limits(run))

    @classmethod
    def in_shear(cls, setting: GirderSetting, run: Run) -> "Reserves":
        return cls._of(setting, run, setting.shear_limits(run, setting.within(run)))

    @classmethod
    def _of(cls, setting: GirderSetting, run: Run, limits: Iterable[Applied]) -> "Reserves":
        stations = setting.within(run)
        if not (applied := list(limits) if len(stations) else []):
            return cls(stations, stations[:0], stations[:0], stations[:0], np.zeros(0))
        checks = setting.tabulated(applied)
        return cls(stations, checks.station - stations[0], checks.state, checks.effect, checks.reserve)

    @classmethod
    def joined(cls, parts: Sequence["Reserves"]) -> "Reserves":
        if len(parts) == 1:
            return parts[0]
        starts = np.cumsum([0, *(len(part.station) for part in parts)])
        moved = (part._replace(point=part.point + start) for part, start in zip(parts, starts, strict=False))
        return cls(*map(np.concatenate, zip(*moved, strict=True)))


@dataclass(frozen=True, eq=False)
class Margins:
    """Runs of section against the goal, either in bending or in shear."""

    x: Floats
    reserves: Reserves
    need: Need

    @property
    def station(self) -> Ints:
        return self.reserves.station

    @cached_property
    def surplus(self) -> Floats:
        """[limit state, side, point]: the factored live effect that is allowed, less what the goal needs.

        Every shortfall is exact, and so is the least surplus beside one, which places its end. Any other
        surplus may be understated. Both senses of shear are on side 0.
        """
        _, point, state, effect, reserve = self.reserves
        demand, places = self.need.demand, self.need.places(state, effect)
        sides = np.where(state == SHEAR, 0, side_of(effect))
        while True:
            spare = self.need.spare(state, effect, reserve)
            surplus = np.full((len(LIMIT_STATES), 2, len(self.x)), np.inf)
            np.minimum.at(surplus, (state, sides, point), spare)
            if demand.searched[places].all() or spare.min() >= 0:
                return surplus
            least, short = surplus.min(axis=0), np.zeros(len(self.x) + 2, dtype=bool)
            short[1:-1] = least.min(axis=0) < 0
            beside = (short[point] | short[point + 2]) & (spare <= least[sides, point]) & np.isfinite(spare)
            if not (unsure := beside & ~demand.searched[places]).any():
                return surplus
            demand.narrow(places[unsure])

    @property
    def shear(self) -> Floats:
        """The least surplus in shear, of either sense."""
        return np.asarray(self.surplus[SHEAR, 0])

    @cached_property
    def strength(self) -> Floats:
        """[side, point]: the factored live moment that flexural strength allows."""
        _, point, state, effect, reserve = self.reserves
        strength, bent = np.full((2, len(self.x)), np.inf), state == FLEXURE
        np.minimum.at(strength, (side_of(effect[bent]), point[bent]), reserve[bent])
        return strength

    def bending(self, senses: Sequence[int]) -> Floats:
        """The least surplus in flexure and at service."""
        both = np.minimum(self.surplus[FLEXURE], self.surplus[SERVICE])
        return np.asarray(both[side(senses[0])] if len(senses) == 1 else both.min(axis=0))

    def within(self, reach: tuple[float, float]) -> Bools:
        return (self.x > reach[0] - CLOSE) & (self.x < reach[1] + CLOSE)
