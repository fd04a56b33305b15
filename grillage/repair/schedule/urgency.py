"""How urgent a repair is, and the rating that orders repairs of one urgency."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cases.levels import RatingCase
from grillage.bridge.repairs import Repair
from grillage.bridge.sections import CLOSE, along
from grillage.rating.posting import is_closed, posting_load
from grillage.rating.rater import RatedState
from grillage.rating.results import Posting, Verdict
from grillage.rating.verdict import open_cuts, open_holes
from grillage.rating.whole_bridge import BridgeState
from grillage.repair.schedule.job import Job, Urgency
from grillage.repair.schedule.location import RepairLocation


def urgency_of(damaged: RatedState, found: Verdict, at: RepairLocation) -> tuple[Urgency, str]:
    """With the reason for it. It follows the legal rating over the repair's own length."""
    repair, member = at.repair, "girder" if at.repair.bay is None else "deck"
    if repair.regrouted:
        return "urgent" if found.postings else "planned", "the boxes beside it no longer share their load"
    if at.severed:
        return "immediate", "the girder is severed"
    if repair.bay in open_holes(damaged):
        return "immediate", "the bridge is closed by a hole through this deck"
    limits = _postings_at(damaged, repair) if found.postings else ()
    # A cut girder overloads the others, so its splice comes before them.
    cut = repair.bay is None and open_cuts(damaged)
    if found.action == "close" and is_closed(limits, damaged.rater.posted_cases) and not cut:
        return "immediate", f"the bridge is closed, and this {member} cannot carry legal loads here"
    if limits:
        return "urgent", f"the {member} cannot carry every legal load here"
    if repair.bay is not None and not damaged.deck:
        return "urgent", "the deck is damaged, and could not be rated"
    return "planned", {
        "neighbour": f"a sound {member} that now carries more load",
        "understrength": f"a sound {member} that never met the target",
        "damaged": f"the {member} is damaged, but carries legal loads here",
    }[at.design.reason]


def lifting_restriction(jobs: Sequence[Job], found: Verdict, repaired: BridgeState) -> list[Job]:
    """A repair can lift a posting that lies elsewhere, by drawing load back. It is then urgent too."""
    if not found.postings or any(job.urgency != "planned" for job in jobs):
        return list(jobs)
    if len(repaired.outcome.postings) >= len(found.postings):
        return list(jobs)
    return [replace(job, urgency="urgent", why="the work lifts a weight limit elsewhere") for job in jobs]


def _postings_at(damaged: RatedState, repair: Repair) -> tuple[Posting, ...]:
    """The weight limits that this length alone would call for."""
    rater, thresholds = damaged.rater, damaged.rater.bridge.thresholds
    rated = (
        (case, least_factor(damaged, repair, case, thresholds.post_below)) for case in rater.posted_cases
    )
    return tuple(
        Posting(case.load.name, rf, posting_load(case, rf, thresholds, rater.method == "lfr"), case.vehicle)
        for case, rf in rated
        if rf < thresholds.post_below
    )


def least_factor(
    damaged: RatedState, repair: Repair, case: RatingCase | None = None, below: float = math.inf
) -> float:
    """The least factor over a repair's length, before it is made; by default, the inventory factor.

    One that is not `below` a value may read as infinite.
    """
    case = case or damaged.rater.design_case
    start, end = along(damaged.rater.bridge, repair)
    if repair.bay is not None:
        return _of_deck(damaged, repair.bay, start, end, case)
    girder = damaged.girders[repair.girder - 1]
    checks, x = girder.checks, girder.setting.stations.x[girder.checks.station]
    distance = np.maximum(np.maximum(start - x, x - end), 0.0)
    near = distance < distance.min() + CLOSE
    return damaged.least_of(repair.girder - 1, case, checks.only(near), below)


def _of_deck(damaged: RatedState, bay: int, start: float, end: float, case: RatingCase) -> float:
    """The bay is rated with only the damage that this length touches."""
    rater = damaged.rater
    if rater.deck is None or bay not in rater.deck.bays:
        return math.inf
    reaches = ((run, *run.reach(rater.bridge)) for run in damaged.deck_runs)
    rows = rater.deck.of_bay(bay, [run for run, a, b in reaches if a < end - CLOSE and b > start + CLOSE])
    own = (row.rf for row in rows if (row.vehicle, row.level) == (case.load.name, case.level))
    return min(own, default=math.inf)
