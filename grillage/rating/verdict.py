"""The verdict on one group of spans: what may cross, the score and the action."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cases.findings import member_name
from grillage.bridge.implied import cause_of
from grillage.bridge.numbering import named
from grillage.bridge.open_deck import closed_bays, unsupported, wheels_reach
from grillage.rating import needs_review
from grillage.rating.check_table import GoverningRatings
from grillage.rating.giving_way import given_way
from grillage.rating.kinds import RULES
from grillage.rating.permits import permit_check, with_conditions
from grillage.rating.posting import bars_every_truck, is_closed, postings
from grillage.rating.rater import RatedState
from grillage.rating.rating_equation import LISTED_STATES, SERVICE
from grillage.rating.restored import fallen_girders, is_made_good, keeps_service
from grillage.rating.results import (
    Action,
    CalledFor,
    Outcome,
    Posting,
    RatingLoss,
    Unrated,
    Verdict,
    posting_status,
)
from grillage.rating.rounding import factor
from grillage.rating.tables import least_rating
from sections.tbeam import THINNEST

NO_TRUCK_CAN_CROSS = "no legal truck can cross at a weight worth posting"


def verdict(intact: RatedState, damaged: RatedState) -> Verdict:
    return with_permit_conditions(completed(screening(intact, damaged), damaged), [damaged])


def with_permit_conditions(found: Verdict, states: Sequence[RatedState]) -> Verdict:
    """`states` are the bridge's groups of spans, since one set of conditions must serve on all of them."""
    checks = zip(found.permits, states[0].rater.bridge.permits, strict=True)
    return replace(found, permits=tuple(with_conditions(*one, states, found.is_open) for one in checks))


def screening(intact: RatedState, damaged: RatedState) -> Verdict:
    """The verdict without the controlling legal factor and the permits, which decide no action."""
    deciding = damaged.deciding(intact)
    loss = _greatest_loss(intact, damaged, deciding)
    score = _score(loss)
    if any(found.girder in damaged.rater.bridge.temporary.out_of_service for found in damaged.findings):
        score, loss = 0.0, None  # Out of service, a damaged girder keeps none of its rating.
    rf, limits, unrated = deciding.rf.min(axis=1), postings(damaged), needs_review.unrated(damaged)
    girder = int(np.argmax(rf <= rf.min() * (1 + 1e-9)))
    action, reason = _restriction(damaged, limits) or _upkeep(intact, damaged, score, rf[girder], unrated)
    if needed := _called_for(damaged):
        reason = needed.words if action == "monitor" else f"{reason}; {needed.words}"
        action = "repair" if action == "monitor" else action
    return Verdict(
        score=score,
        action=action,
        reason=reason,
        rf=float(rf[girder]),
        girder=girder + 1,
        df_change=_df_change(intact, damaged),
        postings=limits,
        unrated_bays=needs_review.unrated_bays(damaged),
        unrated=unrated,
        score_set_by=loss if score < 99.95 else None,
        called_for=needed,
    )


def outcome(intact: RatedState, damaged: RatedState) -> Outcome:
    """The action and postings of a `screening`. It searches only where a threshold might be passed."""
    limits, unrated = postings(damaged), needs_review.unrated(damaged)
    if (found := _restriction(damaged, limits)) is None:
        low = damaged.below_thresholds(intact)
        found = _upkeep(intact, damaged, _score(_greatest_loss(intact, damaged, low)), low.rf.min(), unrated)
    action = "repair" if found[0] == "monitor" and _called_for(damaged) else found[0]
    not_known = bool(unrated or needs_review.unrated_bays(damaged))
    return Outcome(action, posting_status(action, limits, not_known), limits)


def completed(found: Verdict, damaged: RatedState) -> Verdict:
    """A screening with what it leaves out."""
    rater = damaged.rater
    damaged.search_together()
    return replace(
        found,
        legal=least_rating(damaged, rater.posted_cases),
        permits=tuple(permit_check(damaged, one, found.is_open) for one in rater.bridge.permits),
    )


def why_not_open(states: Sequence[RatedState]) -> str:
    """Why a bridge with these groups of spans is closed or not known; empty where `Verdict.is_open`.

    It rates far less than a screening does.
    """
    if reason := next(filter(None, map(_closing_damage, states)), ""):
        return f"the bridge is closed: {reason}"
    if bars_every_truck(states):
        return f"the bridge is closed: {NO_TRUCK_CAN_CROSS}"
    if unrated := [one for state in states for one in needs_review.unrated(state)]:
        return f"the safe load is not known: {unrated[0].what} is not rated"
    return ""


def open_cuts(state: RatedState) -> dict[int, list[int]]:
    """For each span, the girders in service that are severed in it and not spliced."""
    cuts: dict[int, list[int]] = {}
    idle = state.rater.bridge.temporary.out_of_service
    for girder in (one for one in state.analysis.girders if one.girder not in idle):
        for span in sorted({run.span for run in girder.runs if run.released and run.cross_section.severed}):
            cuts.setdefault(span, []).append(girder.girder)
    return cuts


def open_holes(state: RatedState) -> list[int]:
    """The bays that have lost their whole thickness somewhere, and are neither patched nor closed."""
    if state.rater.bridge.has_shear_keys:  # The boxes lie under the whole of any slab.
        return []
    whole = state.rater.bridge.deck.thickness - THINNEST
    holed = {run.bay for run in state.deck_runs if run.section.top + run.section.bottom >= whole}
    return sorted(holed - {*closed_bays(state.rater.bridge)})


def _score(loss: RatingLoss | None) -> float:
    return 100 * loss.damaged / loss.intact if loss else 100.0


def _called_for(state: RatedState) -> CalledFor | None:
    rules = RULES[state.rater.bridge.girders.kind]
    return rules.calls_for_repair(state.as_found, lambda girder: keeps_service(state, girder))


def _df_change(intact: RatedState, damaged: RatedState) -> tuple[float, ...]:
    """None for a girder that is out of service, or that no traffic reaches: it has no share either way."""
    before, after = intact.df_moment, damaged.df_moment
    has_share = before > 0
    has_share[[girder - 1 for girder in damaged.rater.bridge.temporary.out_of_service]] = False
    return tuple((np.divide(after, before, out=np.ones(len(before)), where=has_share) - 1).tolist())


def _greatest_loss(intact: RatedState, damaged: RatedState, deciding: GoverningRatings) -> RatingLoss | None:
    """The girder and limit state that keep the least share of their inventory factor."""
    before, after = intact.design.scored, deciding.scored
    kept = np.divide(after, before, out=np.ones(before.shape), where=(before > 0) & np.isfinite(before))
    if kept.min() >= 1:
        return None
    girder, state = divmod(int((kept <= kept.min() + 1e-12).argmax()), kept.shape[1])
    rated = damaged.girders[girder]
    entry = ((deciding.listed or deciding) if state == SERVICE else deciding).entry[girder, state]
    span = int(rated.setting.stations.span[rated.checks.station[entry]])
    factors = float(before[girder, state]), float(after[girder, state])
    return RatingLoss(girder + 1, span + 1, LISTED_STATES[rated.checks.listed[entry]], *factors)


def _restriction(state: RatedState, limits: tuple[Posting, ...]) -> tuple[Action, str] | None:
    if reason := _closing_damage(state):
        return "close", reason
    if not limits:
        return None
    worst = min(limits, key=lambda posting: posting.rf)
    bays = [row.bay for row in state.deck if (row.vehicle, row.rf) == (worst.vehicle, worst.rf)]
    on_deck = f", on {member_name(None, bays[0])}" if bays else ""
    if is_closed(limits, state.rater.cases):
        return "close", NO_TRUCK_CAN_CROSS + on_deck
    # Traffic beside an emergency vehicle can take its factor to 0, which says little of the trucks' own.
    trucks = [posting for posting in limits if not posting.rated_vehicle.role.among_traffic]
    quoted = dict.fromkeys((worst, min(trucks, key=lambda posting: posting.rf, default=worst)))
    factors = ", and ".join(f"{factor(posting.rf)} for {posting.vehicle}" for posting in quoted)
    return "post", f"the legal rating factor is {factors}{on_deck}"


def _closing_damage(state: RatedState) -> str:
    if reason := _cut_reason(state):
        return reason
    bridge = state.rater.bridge
    for girder in bridge.temporary.out_of_service:
        if wheels_reach(bridge, *unsupported(bridge, [girder])):
            return f"wheels can reach the deck over girder {girder}, which is out of service"
    if holes := open_holes(state):
        return f"{member_name(None, holes[0])} has a hole through it"
    return ""


def _cut_reason(state: RatedState) -> str:
    bridge, cuts = state.rater.bridge, open_cuts(state)
    failed = sorted({found.girder for found in given_way(state.findings) if _is_cut(state, found.girder)})
    severed = sorted({girder for girders in cuts.values() for girder in girders} - {*failed})
    for span, girders in cuts.items():
        if len(girders) == bridge.girders.count and not failed:
            return f"span {bridge.span_number(span)} has no load path: every girder is severed"
    causes = {(found.girder, cause_of(found)) for found in state.findings if found.description.cuts}
    cracked = [girder for girder in severed if (girder, "") not in causes]
    severed = [girder for girder in severed if girder not in cracked]
    reasons = (
        (severed, "is severed", "are severed"),
        (cracked, "has a crack of no stated extent, and is rated as severed", "have cracks, rated as cuts"),
        (failed, "cannot carry its dead load", "cannot carry their dead load"),
    )
    return "; ".join(
        f"girder {girders[0]} {one}"
        if len(girders) == 1
        else f"girders {', '.join(map(str, girders))} {many}"
        for girders, one, many in reasons
        if girders
    )


def _is_cut(state: RatedState, girder: int) -> bool:
    return state.analysis.girders[girder - 1].has_cut


def _upkeep(
    intact: RatedState, damaged: RatedState, score: float, rf: float, unrated: tuple[Unrated, ...]
) -> tuple[Action, str]:
    """What a bridge needs whose rating calls for no posting. `rf` is its least inventory factor."""
    thresholds = damaged.rater.bridge.thresholds
    if unrated:
        return "repair", f"{unrated[0].what} is not rated, and might govern"
    measures = damaged.rater.bridge.temporary
    if idle := measures.out_of_service:
        return "repair", f"{named('girder', idle)} {'are' if idle[1:] else 'is'} out of service"
    if blocked := {block.girder for block in measures.blocking}:
        return "repair", f"blocking holds up {named('girder', blocked)}"
    if closed := {*closed_bays(damaged.rater.bridge)} & {run.bay for run in damaged.deck_runs}:
        return "repair", f"damaged deck is closed off, in {named('bay', closed)}"
    low_score = score < thresholds.repair_score
    lowered = _lowered_girders(intact, damaged) if low_score and damaged.repairs else []
    if low_score and not (damaged.repairs and all(is_made_good(damaged, girder) for girder in lowered)):
        return "repair", f"the score is below {thresholds.repair_score:g}"
    for girder in fallen_girders(intact, damaged) if rf < thresholds.repair_below else ():
        return "repair", f"damage takes girder {girder}'s inventory factor below {thresholds.repair_below:g}"
    if reason := _deck_reason(intact, damaged):
        return "repair", reason
    if cracks := needs_review.cracks_to_review(damaged.rater.bridge, damaged.as_found.findings):
        return "repair", f"a crack on girder {cracks[0].girder} needs an engineer's review"
    if lowered:
        which = f"{named('girder', lowered)} {'have' if lowered[1:] else 'has'}"
        return "monitor", f"the score is below {thresholds.repair_score:g}, but {which} been restored"
    if damaged.findings:
        return "monitor", "the findings cost little capacity"
    return "none", "there are no findings, and no legal load needs posting"


def _lowered_girders(intact: RatedState, damaged: RatedState) -> list[int]:
    """Those that bring the score below the threshold for repair."""
    before, share = intact.design.scored, damaged.rater.bridge.thresholds.repair_score / 100
    lowered = np.isfinite(before) & (damaged.design.scored < share * before)
    return (np.flatnonzero(lowered.any(axis=1)) + 1).tolist()


def _deck_reason(intact: RatedState, damaged: RatedState) -> str:
    """The girders' two rules, for each bay."""
    rater, thresholds = damaged.rater, damaged.rater.bridge.thresholds
    before = intact.deck_factors(rater.design_case)
    for bay, rf in damaged.deck_factors(rater.design_case).items():
        was = before.get(bay, np.inf)
        if 100 * rf < thresholds.repair_score * was or rf < thresholds.repair_below <= was:
            return f"damage takes the inventory factor of {member_name(None, bay)} to {factor(rf)}"
    return ""
