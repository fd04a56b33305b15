"""Every limit along one girder, and the live load that each leaves room for."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from grillage.analysis.arrays import Bools, Floats, Ints
from grillage.analysis.effects import NEGATIVE, POSITIVE, towards
from grillage.analysis.stations import Stations
from grillage.bridge.model import Bridge
from grillage.bridge.sections import CLOSE
from grillage.bridge.state import GirderState, Run
from grillage.rating.bracing import Bracing
from grillage.rating.rating_equation import COUNTS_WITH, FLEXURE, LISTED_STATES, Equation
from sections.concrete.member import Sense
from sections.girder import Stiffener
from sections.limits import Bending, Flexure, Limit


@dataclass(frozen=True, eq=False)
class Applied:
    """A limit, with the stations where it holds and the girder's effect that it resists at each."""

    limit: Limit
    stations: Ints
    effects: Ints
    flexure: Flexure | None = None
    partners: Ints | None = None
    """The moment that acts with each shear, or the shear with each moment. Its dead load is in `locked`."""
    weights: Floats | None = None
    """The multiple of the partner's live load that is added to the effect's."""
    alternatives: tuple["Applied", ...] = ()
    """Other ways in which the specification lets each station pass. The best of them all is its rating."""

    @property
    def alone(self) -> "Applied":
        """As one fixed resistance: the best of its alternatives, each under the partner that is usual."""
        if self.partners is None and not self.alternatives:
            return self
        factored = [one.limit.phi * np.asarray(one.limit.capacity) for one in (self, *self.alternatives)]
        best = np.max(np.broadcast_arrays(*factored), axis=0) / self.limit.phi
        return Applied(replace(self.limit, capacity=best, locked=0.0), self.stations, self.effects)


@dataclass(frozen=True, eq=False)
class Checks:
    """Limits as one table, with an entry for each limit at each of its stations."""

    applied: tuple[Applied, ...]
    source: Ints
    """The entry's place in `applied`."""
    state: Ints
    station: Ints
    effect: Ints
    capacity: Floats
    """Factored, in the limit's own dimension, like `dead`."""
    dead: Floats
    reserve: Floats
    """The factored live moment, shear or reaction that the limit can still take."""
    listed: Ints
    """The limit state under which the entry is listed, by its place in `LISTED_STATES`."""
    partner: Ints
    """-1 where there is none."""
    weight: Floats
    choice: Ints
    """The first of the entries that are alternatives to one another."""
    plain: Bools
    """Whether the entry has neither a partner nor an alternative, so that its reserve alone rates it."""

    def only(self, kept: Bools) -> "Checks":
        """Some of the entries, to be rated. Alternatives share a station, and are kept or left together."""
        columns = {name: value[kept] for name, value in vars(self).items() if name != "applied"}
        columns["choice"] = (np.cumsum(kept) - 1)[self.choice[kept]]
        return replace(self, **columns)


@dataclass(frozen=True, eq=False)
class GirderSetting(ABC):
    """All that a girder's limits depend on besides its sections. Any `Run` may be tried against it.

    Each kind of girder has a subclass, which gives its limits.
    """

    bridge: Bridge
    girder: int
    equation: Equation
    stations: Stations
    dead: Floats
    """[stage, probe]"""
    bracing: Bracing

    @abstractmethod
    def flexure(self, run: Run, bending: Bending, sense: int) -> Flexure:
        """A run's limits in bending, for strength and in service."""

    @abstractmethod
    def shear_limits(self, run: Run, here: Ints) -> Iterator[Applied]:
        """`here` holds the run's stations."""

    @abstractmethod
    def bearing_limits(
        self, runs: tuple[Run, ...], support: int, stiffener: Stiffener | None
    ) -> Iterator[Applied]:
        """Over one support. A kind that has none says so in its notes."""

    def with_piers(self, state: GirderState) -> Self:
        """The setting once the girder's sections at the piers are known, where its limits depend on them."""
        return self

    def under_tenth_edition(self, state: GirderState) -> Self | None:
        """The setting under LRFD's 10th edition, where that may give the girder less."""
        return None

    def is_spliced(self, run: Run) -> bool:
        """Whether a repair could carry the run's dead load alone."""
        return False

    def checks(self, state: GirderState) -> Checks:
        applied = [item for run in state.runs for item in self.run_limits(run)]
        return self.tabulated(applied + self.all_bearing_limits(state))

    def all_bearing_limits(self, state: GirderState) -> list[Applied]:
        runs, supports = state.with_ends, enumerate(state.stiffeners)
        return [one for support, held in supports for one in self.bearing_limits(runs, support, held)]

    def within(self, run: Run) -> Ints:
        """A run's stations. One on the border of two runs is checked with both sections."""
        if (key := (run.span, run.start, run.end)) not in self._within:
            x, in_span = self.stations.x, self.stations.span == run.span - 1
            found = np.flatnonzero(in_span & (x > run.start - 2 * CLOSE) & (x < run.end + 2 * CLOSE))
            found.flags.writeable, self._within[key] = False, found
        return self._within[key]

    @cached_property
    def _within(self) -> dict[tuple[int, float, float], Ints]:
        return {}

    def bending(self, run: Run, stations: Ints, sense: int) -> Bending:
        """What loads these stations, for a girder that cannot buckle sideways."""
        dc1, dc2, dw = self.dead[:, stations]
        unbraced, cb = np.zeros(len(stations)), np.ones(len(stations))
        factors = float(self.equation.dc[FLEXURE]), float(self.equation.dw[FLEXURE])
        continuous = len(self.bridge.spans) > 1
        return Bending(dc1, dc2, dw, self.lifted(run, stations), unbraced, cb, continuous, *factors)

    def lifted(self, run: Run, stations: Ints) -> Floats:
        """The moment that a jack held off each station at bonding: the dead load's at most."""
        if not run.jacking:
            return np.zeros(len(stations))
        first, last = self.bridge.supports[run.span - 1 : run.span + 1]
        lift = np.interp(self.stations.x[stations], (first, run.jack_at, last), (0.0, run.jacking, 0.0))
        held: Floats = np.minimum(lift, np.maximum(self.dead[:, stations].sum(axis=0), 0.0))
        return held

    def run_limits(self, run: Run) -> Iterator[Applied]:
        """Flexure, service and shear."""
        yield from self.bending_limits(run)
        yield from self.shear_limits(run, self.within(run))

    def bending_limits(self, run: Run) -> Iterator[Applied]:
        """Flexure and service. Only a continuous girder is checked in negative moment."""
        here, count = self.within(run), len(self.stations)
        inner = here[(here > 0) & (here < count - 1)] if len(self.bridge.spans) > 1 else here[:0]
        for sense, stations in ((1, here), (-1, inner)):
            if len(stations):
                flexure = self.flexure(run, self.bending(run, stations, sense), sense)
                effects = self.stations.effects.moment(stations, POSITIVE if sense > 0 else NEGATIVE)
                yield from (Applied(limit, stations, effects, flexure) for limit in flexure.limits)

    def tension_sense(self, station: int) -> Sense:
        """The bending whose bars a concrete girder's shear strength counts on: that of the dead load."""
        return "hogging" if self.hogs_under_dead_load[station] else "sagging"

    @cached_property
    def hogs_under_dead_load(self) -> Bools:
        hogs: Bools = (self.dead[:, : len(self.stations)].sum(axis=0) < 0) & (len(self.bridge.spans) > 1)
        return hogs

    def tabulated(self, applied: list[Applied]) -> Checks:
        checked, applied = applied, [one for item in applied for one in (item, *item.alternatives)]
        source = np.repeat(np.arange(len(applied)), [len(item.effects) for item in applied])
        limits, effect = [item.limit for item in applied], np.concatenate([item.effects for item in applied])
        listed = np.array([LISTED_STATES.index(limit.state) for limit in limits])[source]
        state = COUNTS_WITH[listed]
        scalars = np.array([(limit.phi, limit.per_dc1, limit.per_dc2, limit.per_live) for limit in limits])
        phi, per_dc1, per_dc2, per_live = scalars[source].T
        nominal, locked, start = np.empty(len(source)), np.empty(len(source)), 0
        for item in applied:
            end = start + len(item.effects)
            nominal[start:end], locked[start:end], start = item.limit.capacity, item.limit.locked, end
        dc1, dc2, dw = towards(effect, self.dead)
        dc, dw = per_dc1 * dc1 + per_dc2 * dc2, per_dc2 * dw
        on_dc, on_dw = self.equation.dead_factors(state, dc, dw)
        capacity = self.equation.capacity[state] * self.equation.resistance_factor(state, phi) * nominal
        dead = locked + on_dc * dc + on_dw * dw
        station = np.concatenate([item.stations for item in applied])
        partner, weight, choice, plain = _interactions(checked, len(source))
        table = tuple(applied), source, state, station, effect, capacity, dead, (capacity - dead) / per_live
        return Checks(*table, listed[choice], partner, weight, choice, plain)


def _interactions(checked: list[Applied], count: int) -> tuple[Ints, Floats, Ints, Bools]:
    """Each entry's partner, weight and choice, and whether it is plain."""
    partner, weight, choice = np.full(count, -1), np.zeros(count), np.arange(count)
    plain, start = np.ones(count, dtype=bool), 0
    for item in checked:
        first = start
        for one in (item, *item.alternatives):
            own, start = slice(start, start + len(one.effects)), start + len(one.effects)
            if one.partners is not None:
                partner[own], weight[own], plain[own] = one.partners, one.weights, False
            if item.alternatives:
                choice[own], plain[own] = first + np.arange(len(one.effects)), False
    return partner, weight, choice, plain
