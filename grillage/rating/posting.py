"""The legal vehicles that rate too low, and the weights at which they are posted."""

from collections.abc import Iterable, Sequence

import numpy as np

from cases.levels import RatingCase
from grillage.bridge.model import Thresholds
from grillage.rating.check_table import the_lowest
from grillage.rating.rater import RatedState
from grillage.rating.results import Posting


def postings(state: RatedState) -> tuple[Posting, ...]:
    """The legal vehicles that rate too low."""
    rater, found = state.rater, []
    thresholds, cases = rater.bridge.thresholds, rater.posted_cases
    on_girders = [np.inf] * len(cases)
    if not state.surely_reaches(cases, thresholds.post_below):
        state.search_together()
        lowest = state.table.least_of_each(cases, thresholds.post_below, the_lowest)
        on_girders = [float(one.rf.min()) for one in lowest]
    for case, least in zip(cases, on_girders, strict=True):
        rf = min([least, *state.deck_factors(case).values()])
        if rf < thresholds.post_below:
            weight = posting_load(case, rf, thresholds, rater.method == "lfr")
            found.append(Posting(case.load.name, rf, weight, case.vehicle))
    return tuple(found)


def posted_bays(state: RatedState) -> list[int]:
    """The bays of the deck whose legal rating calls for posting."""
    below = state.rater.bridge.thresholds.post_below
    factors = (state.deck_factors(case) for case in state.rater.posted_cases)
    return sorted({bay for by_bay in factors for bay, rf in by_bay.items() if rf < below})


def posting_load(case: RatingCase, rf: float, thresholds: Thresholds, lfr: bool) -> float:
    """MBE 6A.8.3; under LFR (6B.7), and for an emergency vehicle, the rating itself. Zero bars it."""
    share = rf
    if not lfr and case.vehicle.role.posting == "reduced":
        share = (rf - thresholds.bar_below) / (1 - thresholds.bar_below) if rf < 1 else 1.0
    weight = (case.weight or 0.0) * min(share, 1.0)
    return weight if weight >= thresholds.close_below and (lfr or rf >= thresholds.bar_below) else 0.0


def is_closed(limits: tuple[Posting, ...], cases: Iterable[RatingCase]) -> bool:
    """Whether all of AASHTO's legal trucks are barred. No sign could then admit an owner's alone."""
    barred = {posting.vehicle for posting in limits if posting.weight == 0}
    return barred >= {case.load.name for case in cases if _decides_closure(case)}


def bars_every_truck(states: Sequence[RatedState]) -> bool:
    """`is_closed` for the groups of spans of one bridge, without finding their postings.

    The first truck that is not barred settles it.
    """
    trucks: dict[str, list[tuple[RatedState, RatingCase]]] = {}
    for state in states:
        for case in filter(_decides_closure, state.rater.posted_cases):
            trucks.setdefault(case.load.name, []).append((state, case))
    return all(any(_is_barred(*one) for one in groups) for groups in trucks.values())


def _decides_closure(case: RatingCase) -> bool:
    return case.vehicle.role.counts_towards_closure and not case.vehicle.is_owners


def _is_barred(state: RatedState, case: RatingCase) -> bool:
    thresholds = state.rater.bridge.thresholds
    safe = thresholds.bar_below + thresholds.close_below / (case.weight or 1.0) + 1e-6
    below = min(thresholds.post_below, safe)
    rf = min([float(state.lowest(case, below).rf.min()), *(row.rf for row in state.deck_under(case))])
    return rf < below and posting_load(case, rf, thresholds, state.rater.method == "lfr") == 0
