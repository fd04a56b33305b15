"""Warnings that a provision, rather than the bridge alone, decides a result."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from cases.levels import RatingCase
from grillage.rating.rater import RatedState
from grillage.rating.rounding import factor

WORTH_SAYING = 0.99
"""A factor must fall below this share of its value before the 10th edition is mentioned."""
STEP_WORTH_SAYING = 0.95
"""The same, for a step in the specification that the bridge is close to."""


def provision_warnings(state: RatedState) -> Iterator[str]:
    yield from _tenth_edition(state)
    yield from _barred_by_traffic(state)
    yield from _near_steps(state)
    yield from _gauge_by_formula(state)


def _gauge_by_formula(state: RatedState) -> Iterator[str]:
    names = [case.load.name for case in state.rater.cases if case.load.has_own_track]
    if names and state.rater.distribution == "code":
        yield (
            f"The AASHTO formulas stand for a 6 ft (1.83 m) gauge anywhere in a lane, so {', '.join(names)} "
            "gains nothing from a wider gauge or the centreline. The grillage places the wheels as they are."
        )


def _near_steps(state: RatedState) -> Iterator[str]:
    """Once for each step in the specification, where passing it would lower the bridge's rating."""
    case = state.rater.design_case
    rated, lowest = float(state.design.rf.min()), dict[str, tuple[float, int]]()
    for index, girder in enumerate(state.girders if rated > 0 else ()):
        for words, checks in girder.near_steps:
            rf = state.least_of(index, case, checks, STEP_WORTH_SAYING * rated)
            if rf < STEP_WORTH_SAYING * rated:
                lowest[words] = min(lowest.get(words, (np.inf, 0)), (round(rf, 9), index))
    for words, (rf, index) in lowest.items():
        yield (
            f"Girder {index + 1} {words}. The specification has a step there: just past it, the inventory "
            f"factor would be {factor(rf)}, not {factor(rated)}."
        )


def _tenth_edition(state: RatedState) -> Iterator[str]:
    """Once for the bridge, where the newer curve of lateral-torsional buckling lowers a girder's rating."""
    if state.rater.method != "lrfr":
        return
    lower = [(_by_tenth_edition(state, index), index) for index in range(len(state.girders))]
    rf, index = min(lower, key=lambda pair: round(pair[0], 9))
    if np.isfinite(rf):
        yield (
            "Lateral-torsional buckling follows the 9th edition of the LRFD Specifications. The 10th edition "
            f"gives a welded girder less: with the same Cb, girder {index + 1}'s inventory factor would be "
            f"{factor(rf)}, not {factor(float(state.design.rf[index].min()))}."
        )


def _by_tenth_edition(state: RatedState, index: int) -> float:
    """A girder's inventory factor in flexure where it is lower than its rating, and otherwise infinity."""
    checks, rated = state.girders[index].tenth_edition, float(state.design.rf[index].min())
    if checks is None or not 0 < rated < np.inf:
        return np.inf
    return state.least_of(index, state.rater.design_case, checks, WORTH_SAYING * rated)


def _barred_by_traffic(state: RatedState) -> Iterator[str]:
    """A vehicle that rates too low to cross among legal trucks may still have room on an empty bridge."""
    rater, found = state.rater, []
    low = rater.bridge.thresholds.bar_below
    for case in rater.cases:
        if case.load.beside and rater.distribution == "grillage" and _least_factor(state, case, low) < low:
            alone = replace(case, load=replace(case.load, beside=(), most_lanes=1))
            rf = min([float(state.lowest(alone).rf.min()), *(row.rf for row in state.deck_under(alone))])
            if rf >= low:
                found.append(f"{case.load.name} rates {factor(rf)}")
    if found:
        yield (
            "An emergency or permit vehicle is rated beside legal trucks at full weight, and here they leave "
            f"it little or no capacity. With no other traffic on the bridge, {', '.join(found)}."
        )


def _least_factor(state: RatedState, case: RatingCase, below: float) -> float:
    return min([float(state.lowest(case, below).rf.min()), *state.deck_factors(case).values()])
