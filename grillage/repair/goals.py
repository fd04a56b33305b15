"""What each member's repair must achieve."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from cases.levels import RatingCase
from grillage.analysis.arrays import Bools, Floats
from grillage.errors import InputError, Problem
from grillage.rating.rater import RatedState, Rater
from grillage.rating.rating_equation import BEARING, LIMIT_STATES, SHEAR
from grillage.rating.restored import (
    ROUNDING,
    clearing_factors,
    has_repair,
    hurt_girders,
    near_enough,
    restored_factors,
)
from grillage.repair.results import Reason

Target = Literal["restore", "legal"] | float

HIGHEST_TARGET = 100.0


@dataclass(frozen=True)
class Goal:
    """The least rating factor at each limit state, under every one of `cases`; 0 asks for nothing."""

    cases: tuple[RatingCase, ...]
    rf: tuple[float, ...]
    reason: Reason
    stiffness: float = 0.0
    """The share of the lost steel's axial stiffness that plates must give back, to relieve neighbours."""

    def ratings(self, state: RatedState, girder: int) -> Floats:
        """A girder's least factor at each limit state, under the goal's cases."""
        return own_ratings(state, girder, self.cases)

    def capped(self, most: float) -> "Goal":
        return replace(self, rf=tuple(min(rf, most) for rf in self.rf))

    def scaled(self, share: float) -> "Goal":
        return replace(self, rf=tuple(share * rf for rf in self.rf))

    def share_reached(self, ratings: Floats) -> float:
        return min(float(rf) / asked for rf, asked in zip(ratings, self.rf, strict=True) if asked > 0)

    def missed(self, ratings: Floats) -> Bools:
        """By limit state."""
        return np.asarray(ratings < np.array(self.rf) * (1 - ROUNDING))

    def is_met(self, ratings: Floats) -> bool:
        return not self.missed(ratings).any()


def read_target(value: str | float) -> Target:
    """`restore`, `legal`, or a design-load inventory rating factor, as a user typed it."""
    word = str(value).strip().lower()
    if word == "restore":
        return "restore"
    if word == "legal":
        return "legal"
    try:
        factor = float(word)
    except ValueError:
        factor = math.nan
    if not 0 < factor <= HIGHEST_TARGET:
        mend = f"Use restore, legal, or a rating factor above 0 and up to {HIGHEST_TARGET:g}, such as 1.2"
        raise InputError(Problem("", "--target", f"{str(value)[:40]!r} is not a target", mend))
    return factor


def target_goal(rater: Rater, target: Literal["legal"] | float) -> Goal:
    if target == "legal":
        return Goal(rater.posted_cases, (rater.bridge.thresholds.post_below,) * len(LIMIT_STATES), "damaged")
    return Goal((rater.design_case,), (target,) * len(LIMIT_STATES), "damaged")


def first_goals(damaged: RatedState, target: Target) -> dict[int, Goal]:
    """`restore` starts from the damaged girders; the other targets hold for every girder."""
    rater, hurt = damaged.rater, hurt_girders(damaged)
    if target == "restore":
        return {girder: _restoring(damaged, girder) for girder in hurt}
    goal = target_goal(rater, target)
    girders = range(1, rater.bridge.girders.count + 1)
    weak = falling_short(rater.intact, {girder: goal for girder in girders if girder not in hurt})
    reasons: dict[bool, Reason] = {True: "understrength", False: "neighbour"}
    return {g: goal if g in hurt else replace(goal, reason=reasons[g in weak]) for g in girders}


def own_ratings(
    state: RatedState, girder: int, cases: Sequence[RatingCase], only: int | None = None
) -> Floats:
    """One girder's least factor at each limit state, or at `only` one. No other girder is rated."""
    below = np.full((len(state.girders), len(LIMIT_STATES)), -np.inf)
    below[girder - 1, slice(None) if only is None else only] = np.inf
    # The heaviest loads come last and tend to govern, which spares the others most of their search.
    for case in reversed(cases):
        below = np.minimum(below, _least(state, case, below))
    return np.array(below[girder - 1])


def falling_short(state: RatedState, goals: Mapping[int, Goal]) -> list[int]:
    """The girders that miss their goals. Each is rated only until one case shows that it does."""
    short: set[int] = set()
    for cases in {goal.cases for goal in goals.values()}:
        below = np.full((len(state.girders), len(LIMIT_STATES)), -np.inf)
        for girder, goal in goals.items():
            if goal.cases == cases:
                below[girder - 1] = np.array(goal.rf) * (1 - ROUNDING)
        for case in reversed(cases):
            missed = (_least(state, case, below) < below).any(axis=1)
            short.update((np.flatnonzero(missed) + 1).tolist())
            below[missed] = -np.inf
    return [girder for girder in goals if girder in short]


def _least(state: RatedState, case: RatingCase, below: Floats) -> Floats:
    """[girder, limit state]; a factor that is not `below` its value may read as infinite."""
    at_hand = case is state.rater.design_case and "design" in vars(state)
    return (state.design if at_hand else state.least(case, below)).rf


def worthwhile_goal(state: RatedState, girder: int, asked: Floats, reason: Reason) -> Goal:
    """Where a girder is already near enough to the factor that is asked, it need only stay so."""
    enough = near_enough(state, girder, asked)
    rf = np.where(state.design.rf[girder - 1] >= enough * (1 - ROUNDING), enough, asked)
    return Goal((state.rater.design_case,), tuple(rf.tolist()), reason)


def _restoring(damaged: RatedState, girder: int) -> Goal:
    goal = worthwhile_goal(damaged, girder, asked := restored_factors(damaged, girder), "damaged")
    if goal.is_met(damaged.design.rf[girder - 1]) and not has_repair(damaged, girder):
        # Its strength is governed elsewhere, and yet its loss may be what calls for repair.
        goal = replace(goal, rf=tuple(np.maximum(goal.rf, clearing_factors(damaged, girder)).tolist()))
    if asked[BEARING]:
        return goal
    # For new stiffeners, on a bridge whose bearings could not be rated.
    return replace(goal, rf=tuple(goal.rf[SHEAR if n == BEARING else n] for n in range(len(goal.rf))))
