"""Exact ratings of a history's sites at given losses and yield stress."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from cases.levels import RatingCase
from grillage.analysis.arrays import Floats
from grillage.bridge.state import GirderState
from grillage.rating.rater import RatedState
from grillage.rating.whole_bridge import BridgeRater
from grillage.studies.forecast.sites import History

States = Sequence[RatedState]
"""One for each of the bridge's groups of spans."""


def rated_cases(rater: BridgeRater) -> tuple[RatingCase, ...]:
    """The design load at the inventory level, then every legal load that can be posted on any span."""
    posted = {case.load.name: case for own in rater.raters for case in own.posted_cases}
    return rater.raters[0].design_case, *posted.values()


def state_at(rater: BridgeRater, history: History, point: Floats) -> States:
    """`point` holds each site's loss, and last a factor on fy, which changes no stiffness.

    No section gives way here: the least factor is 0 whether it does or not, and the others stay smooth.
    """
    findings, factor = history.findings(point[:-1].tolist()), float(point[-1])
    states = (own.state(group.own(findings)) for group, own in zip(rater.groups, rater.raters, strict=True))
    return [state if factor == 1 else _stronger(state, factor) for state in states]


def factors(states: States, cases: Sequence[RatingCase]) -> Floats:
    """[case, check]: a check is one limit state of one girder in one group of spans."""

    def rated(state: RatedState, case: RatingCase) -> Floats:
        own = _own(state, case)
        return (state.least(own).rf if own else np.full(state.design.rf.shape, np.inf)).ravel()

    return np.array([np.concatenate([rated(state, case) for state in states]) for case in cases])


def least_factors(states: States, cases: Sequence[RatingCase]) -> tuple[float, float]:
    """The girders' inventory factor and their legal one. Each load is searched only below the last."""
    legal = np.inf
    for state, case in product(states, reversed(cases[1:])):
        if own := _own(state, case):
            legal = min(legal, float(state.lowest(own, below=legal).rf.min()))
    return min(float(state.design.rf.min()) for state in states), legal


def deck_legal(states: States, cases: Sequence[RatingCase]) -> float:
    """The deck's least legal factor, which can post the bridge but does not change as the steel corrodes."""
    found = (state.deck_factors(case) for state, case in product(states, cases[1:]))
    return min((rf for by_bay in found for rf in by_bay.values()), default=np.inf)


def _own(state: RatedState, case: RatingCase) -> RatingCase | None:
    """The lane-type loads apply only to some spans."""
    return next(
        (c for c in state.rater.cases if (c.load.name, c.level) == (case.load.name, case.level)), None
    )


def _stronger(state: RatedState, factor: float) -> RatedState:
    analysis = replace(state.analysis, girders=tuple(_with_fy(g, factor) for g in state.analysis.girders))
    return RatedState(state.rater, analysis, state.findings, state.repairs)


def _with_fy(girder: GirderState, factor: float) -> GirderState:
    runs = (
        replace(run, cross_section=replace(run.section, fy=run.section.fy * factor)) for run in girder.runs
    )
    return replace(girder, runs=tuple(runs))
