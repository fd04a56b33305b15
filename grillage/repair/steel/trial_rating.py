"""Trial sections of one steel girder, rated against the fixed load effects of an analysed state."""

from collections.abc import Callable, Iterable
from functools import cache, cached_property

import numpy as np

from cases.loads import fatigue_truck
from grillage.analysis.arrays import Floats, Ints
from grillage.analysis.effects import NEGATIVE, POSITIVE
from grillage.bridge.state import Run
from grillage.rating.least import ratios
from grillage.rating.rater import RatedState
from grillage.rating.rating_equation import FLEXURE, LIMIT_STATES, SERVICE, live_factors
from grillage.rating.resistance import Checks
from grillage.repair.demands import GirderDemands, stations_around
from grillage.repair.girders import GirderTrial
from grillage.repair.goals import own_ratings
from grillage.repair.steel.margins import Margins, Need, Reserves

Interval = tuple[float, float]
SENSES = (1, -1)


def below_zero(x: Floats, values: Floats) -> list[Interval]:
    """The lengths over which a line through these points lies below zero."""
    values = np.minimum(values, 1e12)
    edges = np.flatnonzero(np.diff(np.concatenate([[0], values < 0, [0]]))).reshape(-1, 2).tolist()

    def crossing(inside: int, outside: int) -> float:
        if not 0 <= outside < len(x):
            return float(x[inside])
        share = values[inside] / (values[inside] - values[outside]) if values[outside] < 1e12 else 1.0
        return float(x[inside] + share * (x[outside] - x[inside]))

    return [(crossing(first, first - 1), crossing(after - 1, after)) for first, after in edges]


def hull(intervals: Iterable[Interval]) -> Interval:
    starts, ends = zip(*intervals, strict=True)
    return min(starts), max(ends)


class TrialRating(GirderTrial):
    """A `level`, here and in the checks, is a rating factor in flexure under the design load."""

    @property
    def runs(self) -> tuple[Run, ...]:
        """The girder as it was analysed."""
        return self.state.girders[self.girder - 1].state.runs

    @cached_property
    def need(self) -> Need:
        return Need(self.state, self.girder, self.goal, self.attempt.extra)

    @cached_property
    def design(self) -> GirderDemands:
        """The design load, factored for flexure, at a rating factor of 1."""
        case = self.state.rater.design_case
        return GirderDemands(self.state, self.girder, [(case.load, live_factors(case)[FLEXURE])])

    @cached_property
    def sized_for(self) -> tuple[GirderDemands, ...]:
        """By limit state, what new steel is to carry: the factored design load, or the goal's if more."""
        case = self.state.rater.design_case
        factors = {case.load: live_factors(case)}
        for load, needed in self.need.loads:
            factors[load] = np.maximum(factors.get(load, 0.0), needed)
        return tuple(
            GirderDemands(self.state, self.girder, [(load, each[state]) for load, each in factors.items()])
            for state in range(len(LIMIT_STATES))
        )

    @property
    def service(self) -> GirderDemands:
        return self.sized_for[SERVICE]

    def margins(self, runs: Iterable[Run]) -> Margins:
        """In bending."""
        return self._margins(Reserves.in_bending, tuple(runs))

    def shear_margins(self, runs: Iterable[Run]) -> Margins:
        return self._margins(Reserves.in_shear, tuple(runs))

    def falls_short(self, checks: Checks) -> bool:
        return bool(self.need.spare(checks.state, checks.effect, checks.reserve).min() < 0)

    def design_moments(self, margins: Margins, side: int) -> Floats:
        """At each point that is rated on this side of bending, and 0 at the others."""
        rated, live = np.isfinite(margins.strength[side]), np.zeros(len(margins.x))
        live[rated] = self.design.moments(margins.station[rated], side)
        return live

    def levels(self, margins: Margins) -> Floats:
        """[side, point]: the design load's rating factor in flexure."""
        live = np.array([self.design_moments(margins, side) for side in (POSITIVE, NEGATIVE)])
        return np.maximum(ratios(margins.strength.ravel(), live.ravel()), 0.0).reshape(live.shape)

    @cached_property
    def level(self) -> float:
        """The lowest level that a repair which meets the goal can claim."""
        moments = np.arange(self.effects.shear(0))
        need = self.need.demand.peak(self.need.places(np.array(FLEXURE), moments))
        return max(need / self.design.by_effect.peak(moments), self.attempt.level * (1 + self.attempt.extra))

    @cached_property
    def reached(self) -> float:
        """The level of the girder as it was analysed."""
        return float(own_ratings(self.state, self.girder, [self.state.rater.design_case], FLEXURE)[FLEXURE])

    @cached_property
    def dead_moment(self) -> Floats:
        """Unfactored, at each station."""
        return np.asarray(self.setting.dead[:, : len(self.x)].sum(axis=0))

    @cached_property
    def factored_dead(self) -> Floats:
        """For strength, by probe: moments, then shears, then reactions."""
        equation, (dc1, dc2, dw) = self.setting.equation, self.setting.dead
        return np.asarray(equation.dc[FLEXURE] * (dc1 + dc2) + equation.dw[FLEXURE] * dw)

    @cached_property
    def fatigue(self) -> GirderDemands:
        """The fatigue truck, unfactored."""
        return self._fatigue_in(self.state)

    def fatigue_range(self, run: Run) -> float:
        """The fatigue truck's greatest range of moment at a run's stations."""
        return self._once(("fatigue", run.start, run.end), lambda: self._greatest_range(run))

    def service_moment(self, run: Run, side: int, exact: bool = True) -> float:
        """The greatest at a run's stations; unless `exact`, a bound on it."""

        def greatest() -> float:
            places, demand = self.effects.moment(self.setting.within(run), side), self.service.by_effect
            return demand.peak(places) if exact else float(demand.close_bound(places).max())

        return self._once((side, exact, run.start, run.end), greatest)

    def sound_fatigue_range(self, x: float) -> float:
        """The fatigue truck's range of moment on the intact bridge, whose stations may differ."""
        truck = self._fatigue_in(self.state.rater.intact)
        return truck.moment_at(x, POSITIVE) + truck.moment_at(x, NEGATIVE)

    def at(self, values: Floats, x: float) -> float:
        return float(np.interp(x, self.x, values))

    def between_stations(self, values: Callable[[Ints], Floats], x: float) -> float:
        """As `at`, for values that are found only at the stations that it needs."""
        near = stations_around(self.x, x)
        return float(np.interp(x, self.x[near], values(near)))

    def _greatest_range(self, run: Run) -> float:
        stations = self.setting.within(run)
        both = np.array([self.effects.moment(stations, side) for side in (POSITIVE, NEGATIVE)])
        return float(self.fatigue.by_effect.where_worst(both, np.add.reduce).sum(axis=0).max())

    def _fatigue_in(self, state: RatedState) -> GirderDemands:
        return GirderDemands(state, self.girder, [(fatigue_truck(self.bridge.factors), 1.0)])

    def _once(self, key: tuple[object, ...], find: Callable[[], float]) -> float:
        """Every plate that is tried on a run asks for the same greatest effects."""
        if key not in self._greatest:
            self._greatest[key] = find()
        return self._greatest[key]

    @cached_property
    def _greatest(self) -> dict[tuple[object, ...], float]:
        return {}

    @cached_property
    def _margins(self) -> Callable[[Callable[..., Reserves], tuple[Run, ...]], Margins]:
        setting, need, once = self.setting, self.need, self.state.rater.girders.once

        def margins(of_run: Callable[..., Reserves], runs: tuple[Run, ...]) -> Margins:
            reserves = Reserves.joined([once(of_run, setting, run) for run in runs])
            return Margins(setting.stations.x[reserves.station], reserves, need)

        return cache(margins)
