"""Some girders' checks as one table, and the search in it for those that govern."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from cases.levels import RatingCase
from cases.loads import LiveLoad
from grillage.analysis.arrays import Floats, Ints
from grillage.analysis.envelopes import LiveEffects
from grillage.rating.alternatives import Choices, best_of, least_of_choices
from grillage.rating.least import TIE, Wanted, exact_ratios, least, least_of_each
from grillage.rating.own_factors import entry_factors, has_own_factors
from grillage.rating.rating_equation import (
    AT_SERVICE,
    COUNTS_WITH,
    LIMIT_STATES,
    LISTED_STATES,
    SERVICE,
    live_factors,
)
from grillage.rating.resistance import Checks

STATES = len(LISTED_STATES)


@dataclass(frozen=True, eq=False)
class GoverningRatings:
    """[girder, limit state]: the least rating factor, never below 0, and its entry in the girder's `Checks`.

    Infinity and -1 stand where nothing was rated.
    """

    rf: Floats
    entry: Ints
    listed: "GoverningRatings | None" = None
    """The same by `LISTED_STATES`, which keeps apart those that count together here."""

    @property
    def scored(self) -> Floats:
        """`rf` without a prestressed girder's stresses in service.

        A sound girder is designed to have little of these to spare, so their ratio says little of the damage.
        """
        rf = self.rf.copy()
        rf[:, SERVICE] = (self.listed or self).rf[:, SERVICE]
        return rf


@dataclass(frozen=True, eq=False)
class Ratios:
    """Ratios of a value to an effect, of which the least in each of `count` groups is wanted."""

    value: Floats
    effect: Ints
    group: Ints
    count: int


def the_lowest(best: Floats) -> Floats:
    """What is `Wanted` to name the one check that governs: every group that is level with it."""
    return np.full(len(best), _level_with(best.min()))


def lowest_of_each_girder(best: Floats) -> Floats:
    return np.repeat([_level_with(one) for one in best.reshape(-1, STATES).min(axis=1)], STATES)


def lowest_or_most_lost(intact: GoverningRatings) -> Wanted:
    """The lowest, and the groups that keep the least share of these factors. They set the score."""
    before = intact.scored[:, COUNTS_WITH]
    counts = (COUNTS_WITH != SERVICE) | (np.arange(STATES) == SERVICE)
    scored = np.flatnonzero(counts & (before > 0) & np.isfinite(before))
    factors = before.ravel()[scored]

    def wanted(best: Floats) -> Floats:
        most = the_lowest(best)
        most[scored] = np.maximum(
            most[scored], _level_with((best[scored] / factors).min(initial=1.0)) * factors
        )
        return most

    return wanted


def _level_with(least: float) -> float:
    """Factors are shown as no less than 0, and are compared to nine places."""
    return max(least, 0.0) * (1 + 1e-8) + 1e-8


class CheckTable:
    """`first_effects` has the number, among all effects, of each of these girders' first."""

    def __init__(self, effects: LiveEffects, checks: Sequence[Checks], first_effects: Ints) -> None:
        self.effects, self.checks, self.first_effects = effects, checks, first_effects
        sizes = [len(one.reserve) for one in checks]
        self.first_entries = np.cumsum([0, *sizes[:-1]])
        self.girder = np.repeat(np.arange(len(checks)), sizes)
        self.effect = np.concatenate([one.effect for one in checks]) + first_effects[self.girder]
        self.group = np.concatenate([one.listed for one in checks]) + STATES * self.girder
        self.state = np.concatenate([one.state for one in checks])
        self.plain = np.concatenate([one.plain for one in checks])
        self.reserve = np.concatenate([one.reserve for one in checks])
        self.choices = None if self.plain.all() else Choices(effects, checks, first_effects.tolist())
        if self.choices:
            self.reserve[~self.plain] = np.inf

    def room(self, case: RatingCase) -> Floats:
        """The unfactored live load that each entry leaves room for.

        It is infinite where a limit does not hold at the case's level, and for the entries in `choices`.
        """
        if not self._own_factors:
            return np.asarray(self.reserve / live_factors(case)[self.state])
        factors = np.concatenate([entry_factors(one, case) for one in self.checks])
        return np.asarray(
            np.divide(self.reserve, factors, out=np.full(len(factors), np.inf), where=factors > 0)
        )

    def factors(self, case: RatingCase) -> Floats:
        """Every entry's rating factor."""
        room = self.room(case)
        rf = exact_ratios(self.effects, case.load, room, self.effect)
        if case.service_load:
            at_service = exact_ratios(self.effects, case.service_load, room, self.effect)
            rf = np.where(AT_SERVICE[self.state], at_service, rf)
        if self.choices:
            rf[~self.plain] = self.choices.factors(case.load, live_factors(case))
        return np.maximum(rf, 0.0)

    def least(
        self, case: RatingCase, below: float | Floats = np.inf, wanted: Wanted | None = None
    ) -> GoverningRatings:
        """A case's rating. Factors that are not `below` a value, or not `wanted`, are left out.

        `below` may be [girder, limit state]. `wanted` has a group for each girder's `LISTED_STATES`.
        """
        enough = np.empty((len(self.checks), STATES))
        enough[:] = below[..., COUNTS_WITH] if isinstance(below, np.ndarray) else below
        if case.service_load is None:
            return self._governing(*self._least(case, case.load, enough.ravel(), wanted))
        service = np.tile(AT_SERVICE[COUNTS_WITH], len(self.checks))
        strength = self._least(case, case.load, np.where(service, -np.inf, enough.ravel()), wanted)
        rf, entry = self._least(case, case.service_load, np.where(service, enough.ravel(), -np.inf), wanted)
        return self._governing(np.where(service, rf, strength[0]), np.where(service, entry, strength[1]))

    def least_of_each(
        self, cases: Sequence[RatingCase], below: float = np.inf, wanted: Wanted | None = None
    ) -> list[GoverningRatings]:
        """As `least` for each of the legal loads, with fewer searches. None has another load in service."""
        enough, loads = np.full(STATES * len(self.checks), below), [case.load for case in cases]
        rooms = np.array([self.room(case) for case in cases])
        found = least_of_each(self.effects, loads, rooms, self.effect, self.group, enough, wanted)
        return [
            self._governing(*self._with_choices(case, case.load, enough, wanted, ratio, entry))
            for case, ratio, entry in zip(cases, *found, strict=True)
        ]

    def least_with(
        self, case: RatingCase, others: Ratios, wanted: Wanted | None = None
    ) -> tuple[GoverningRatings, Floats, Ints]:
        """A case's rating; and from the same search, each group's least of the `others`, and its effect."""
        count, entries = STATES * len(self.checks), len(self.effect)
        effect, enough = np.concatenate([self.effect, others.effect]), np.full(count + others.count, np.inf)
        value = np.concatenate([self.room(case), others.value])
        group = np.concatenate([self.group, others.group + count])
        and_others = (lambda best: np.concatenate([wanted(best[:count]), enough[count:]])) if wanted else None
        ratio, entry = least(self.effects, case.load, value, effect, group, enough, and_others)
        own = self._with_choices(case, case.load, enough[:count], wanted, ratio[:count], entry[:count])
        return self._governing(*own), ratio[count:], others.effect[np.maximum(entry[count:] - entries, -1)]

    def surely_reaches(self, cases: Sequence[RatingCase], rf: float) -> bool:
        """Whether the bounds alone prove that all these cases rate at least `rf` everywhere."""
        loads = tuple(
            # Traffic beside a vehicle stays at full weight, however low the factor that is asked for.
            (
                case.service_load or case.load,
                float(live_factors(case).max()) * (max(rf, 1.0) if case.load.beside else rf),
            )
            for case in cases
        )
        if choices := self.choices:
            spare = choices.reserve - choices.effects.joint_bound(loads)
            if (best_of(spare, choices.choice) <= 0).any():
                return False
        reserve = self.reserve
        if self._own_factors:
            reserve = reduce(np.minimum, (self.room(case) * live_factors(case)[self.state] for case in cases))
        return bool((reserve > self.effects.joint_bound(loads)[self.effect]).all())

    def overloaded(self, case: RatingCase) -> tuple[Ints, Floats]:
        """Each effect that this case may take past a limit, and the unfactored live load that it allows."""
        effects, room, bound = self.effect, self.room(case), self.effects.bound(case.load)
        if choices := self.choices:
            # Each effect is given the room that is left with its partner at its bound.
            spare = choices.room(live_factors(case)) - choices.effects.bound(case.load)
            alone = np.where(best_of(spare, choices.choice) < 0, spare + bound[choices.effects.lead], np.inf)
            effects, room = np.append(effects, choices.effects.lead), np.append(room, alone)
        suspect = bound[effects] > room
        return effects[suspect], room[suspect]

    @cached_property
    def _own_factors(self) -> bool:
        return any(map(has_own_factors, self.checks))

    def _least(
        self, case: RatingCase, load: LiveLoad, enough: Floats, wanted: Wanted | None
    ) -> tuple[Floats, Ints]:
        """By group: the least rating factor, and its entry."""
        found = least(self.effects, load, self.room(case), self.effect, self.group, enough, wanted)
        return self._with_choices(case, load, enough, wanted, *found)

    def _with_choices(
        self,
        case: RatingCase,
        load: LiveLoad,
        enough: Floats,
        wanted: Wanted | None,
        ratio: Floats,
        entry: Ints,
    ) -> tuple[Floats, Ints]:
        """The plain entries' ratings, lowered wherever one of the `choices` governs."""
        if not (choices := self.choices):
            return ratio, entry
        entries, room = np.flatnonzero(~self.plain), choices.room(live_factors(case))
        lower = np.minimum(enough, ratio * (1 - TIE * np.sign(ratio)))
        beside_plain = (lambda best: wanted(np.minimum(best, ratio))) if wanted else None
        found, place = least_of_choices(
            choices.effects, load, room, choices.choice, self.group[entries], lower, beside_plain
        )
        ratio, entry = np.minimum(ratio, found), np.where(place < 0, entry, entries[place])
        kept = ratio <= (wanted(ratio) if wanted else np.inf)
        return np.where(kept, ratio, np.inf), np.where(kept, entry, -1)

    def _governing(self, rf: Floats, entry: Ints) -> GoverningRatings:
        entry = entry.reshape(-1, STATES)
        own = np.where(entry < 0, -1, entry - self.first_entries[:, None])
        listed = GoverningRatings(np.maximum(rf.reshape(-1, STATES), 0.0), own)
        rf, own = listed.rf[:, : len(LIMIT_STATES)].copy(), own[:, : len(LIMIT_STATES)].copy()
        for further in range(len(LIMIT_STATES), STATES) if entry[:, len(LIMIT_STATES) :].max() >= 0 else ():
            lower = listed.rf[:, further] < rf[:, COUNTS_WITH[further]]
            rf[lower, COUNTS_WITH[further]] = listed.rf[lower, further]
            own[lower, COUNTS_WITH[further]] = listed.entry[lower, further]
        return GoverningRatings(rf, own, listed)
