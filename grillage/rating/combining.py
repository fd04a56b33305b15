"""The results of a bridge's groups of spans, made into the results of the whole bridge.

A group numbers its spans from 1 and measures from its own first bearing. `on_bridge` undoes both.
"""

from collections.abc import Iterable, Sequence
from dataclasses import fields, replace

import numpy as np

from cases.levels import RatingCase
from grillage.analysis.placement import Placement
from grillage.bridge.numbering import named
from grillage.bridge.span_groups import SpanGroup
from grillage.rating.formulas import GirderFactors
from grillage.rating.posting import is_closed
from grillage.rating.results import (
    ACTIONS,
    Envelope,
    GirderRating,
    Outcome,
    Posting,
    Rating,
    StateRating,
    Verdict,
    posting_status,
)
from grillage.rating.verdict import NO_TRUCK_CAN_CROSS


def placement_on_bridge(placed: Placement, group: SpanGroup) -> Placement:
    lanes = (
        replace(
            lane,
            wheels=tuple(replace(wheel, x=wheel.x + group.start) for wheel in lane.wheels),
            patches=tuple((start + group.start, end + group.start) for start, end in lane.patches),
        )
        for lane in placed.lanes
    )
    return replace(placed, lanes=tuple(lanes))


def rating_on_bridge(row: Rating, group: SpanGroup) -> Rating:
    if not group.start:
        return row
    working = row.working and replace(
        row.working, placement=placement_on_bridge(row.working.placement, group)
    )
    return replace(row, span=group.bridge.span_number(row.span), working=working)


def state_on_bridge(rated: StateRating, group: SpanGroup) -> StateRating:
    if not group.start:
        return rated

    def moved(girder: GirderRating) -> GirderRating:
        damage = tuple(replace(one, span=group.bridge.span_number(one.span)) for one in girder.strand_damage)
        peak = girder.peak and placement_on_bridge(girder.peak, group)
        return replace(girder, peak=peak, strand_damage=damage)

    ratings = tuple(rating_on_bridge(row, group) for row in rated.ratings)
    return StateRating(tuple(map(moved, rated.girders)), ratings, rated.postings)


def envelope_on_bridge(forces: Envelope, group: SpanGroup) -> Envelope:
    return replace(forces, x=forces.x + group.start, span=forces.span + group.bridge.spans_before)


def verdict_on_bridge(found: Verdict, group: SpanGroup) -> Verdict:
    loss = found.score_set_by
    return replace(
        found,
        legal=found.legal and rating_on_bridge(found.legal, group),
        permits=tuple(
            replace(one, governing=one.governing and rating_on_bridge(one.governing, group))
            for one in found.permits
        ),
        score_set_by=loss and replace(loss, span=group.bridge.span_number(loss.span)),
    )


def shown_groups(verdicts: Sequence[Verdict], intact_dfs: Sequence[Sequence[float]]) -> tuple[int, ...]:
    """For each girder, the group whose distribution factors stand for the bridge's.

    It is the one in which damage changes the girder's factor most; failing that, where it is largest.
    """
    changes = np.abs([found.df_change for found in verdicts]).round(9)
    order = np.lexsort((-np.round(intact_dfs, 9), -changes), axis=0)
    return tuple(order[0].tolist())


def worst_verdict(
    groups: Sequence[SpanGroup],
    verdicts: Sequence[Verdict],
    shown: Sequence[int],
    cases: Iterable[RatingCase],
) -> Verdict:
    """The verdicts are already `on_bridge`. Whatever crosses the bridge crosses every group."""
    if len(verdicts) == 1:
        return verdicts[0]

    def urgency(found: Verdict) -> tuple[float, ...]:
        least = min((posting.rf for posting in found.postings), default=np.inf)
        # An emergency vehicle may rate 0 on several groups, and the trucks then tell them apart.
        trucks = (one.rf for one in found.postings if not one.rated_vehicle.role.among_traffic)
        factors = round(least, 9), round(min(trucks, default=np.inf), 9)
        return ACTIONS.index(found.action), *factors, found.severity, round(found.score, 7)

    lead, limits = min(verdicts, key=urgency), least_postings(found.postings for found in verdicts)
    alike = [
        g for g, v in zip(groups, verdicts, strict=True) if (v.action, v.reason) == (lead.action, lead.reason)
    ]
    action, reason = lead.action, lead.reason
    if action != "close" and is_closed(limits, cases):
        action, reason, alike = "close", NO_TRUCK_CAN_CROSS, []
    elif action in ("close", "post", "repair") and "span " not in reason:
        reason += _in_spans(alike)
    called = [(group, v.called_for) for group, v in zip(groups, verdicts, strict=True) if v.called_for]
    worst = max((one for _, one in called), key=lambda one: one.gravity, default=None)
    if worst and (elsewhere := [group for group, one in called if one == worst and group not in alike]):
        reason += f"; {worst.words}{_in_spans(elsewhere)}"
    scored, weakest = (
        min(verdicts, key=lambda v: round(v.score, 7)),
        min(verdicts, key=lambda v: round(v.rf, 9)),
    )
    found = Verdict(
        score=scored.score,
        action=action,
        reason=reason,
        rf=weakest.rf,
        girder=weakest.girder,
        df_change=tuple(verdicts[group].df_change[girder] for girder, group in enumerate(shown)),
        postings=limits,
        unrated_bays=tuple(sorted({bay for found in verdicts for bay in found.unrated_bays})),
        unrated=tuple(dict.fromkeys(item for found in verdicts for item in found.unrated)),
        score_set_by=scored.score_set_by,
        legal=min((v.legal for v in verdicts if v.legal), key=lambda row: round(row.rf, 9), default=None),
        called_for=worst,
    )
    permits = (
        min(checks, key=lambda one: one.rf) for checks in zip(*(v.permits for v in verdicts), strict=True)
    )
    return replace(found, permits=tuple(replace(one, passes=one.passes and found.is_open) for one in permits))


def worst_outcome(outcomes: Sequence[Outcome], cases: Iterable[RatingCase]) -> Outcome:
    """What `worst_verdict` makes of the same groups."""
    if len(outcomes) == 1:
        return outcomes[0]
    limits = least_postings(one.postings for one in outcomes)
    action = "close" if is_closed(limits, cases) else min((one.action for one in outcomes), key=ACTIONS.index)
    not_known = any(one.posting_status == "not known" for one in outcomes)
    return Outcome(action, posting_status(action, limits, not_known), limits)


def _in_spans(groups: Sequence[SpanGroup]) -> str:
    spans = named("span", [span for group in groups for span in group.spans])
    return f" in {spans}" if all(len(group.spans) == 1 for group in groups) else f" within {spans}"


def least_postings(lists: Iterable[Sequence[Posting]]) -> tuple[Posting, ...]:
    """Each vehicle's lowest limit, in the order of the longest list."""
    least: dict[str, Posting] = {}
    for limits in sorted(lists, key=len, reverse=True):
        for one in limits:
            least[one.vehicle] = min(least.get(one.vehicle, one), one, key=lambda p: (p.weight, p.rf))
    return tuple(least.values())


def least_ratings(states: Sequence[StateRating], shown: Sequence[int]) -> StateRating:
    """The states are already `on_bridge`. Each check keeps its worst place on the whole bridge."""
    if len(states) == 1:
        return states[0]
    least: dict[tuple[object, ...], Rating] = {}
    for rated in states:
        for row in rated.ratings:
            key = row.vehicle, row.level, row.girder, row.bay, row.limit_state
            if key not in least or row.rf < least[key].rf - 1e-9:
                least[key] = row
    girders = []
    for index, group in enumerate(shown):
        own = [rated.girders[index] for rated in states]
        weakest = min(own, key=lambda girder: round(girder.rf, 9))
        girders.append(
            replace(
                own[group],
                rf=weakest.rf,
                moment_capacity=weakest.moment_capacity,
                envelope=_end_to_end(own),
                strand_damage=tuple(one for girder in own for one in girder.strand_damage),
            )
        )
    return StateRating(tuple(girders), tuple(least.values()), least_postings(s.postings for s in states))


def all_formulas(groups: Sequence[Sequence[GirderFactors]]) -> tuple[GirderFactors, ...]:
    return tuple(
        GirderFactors(
            tuple(span for one in girder for span in one.spans),
            tuple(pier for one in girder for pier in one.piers),
        )
        for girder in zip(*groups, strict=True)
    )


def notes_by_span(groups: Sequence[SpanGroup], notes: Sequence[Iterable[str]]) -> tuple[str, ...]:
    """Each group's notes, said once, and naming their spans unless they hold for the whole bridge."""
    spans: dict[str, list[int]] = {}
    for group, texts in zip(groups, notes, strict=True):
        for text in dict.fromkeys(texts):
            spans.setdefault(text, []).extend(group.spans)
    every = sum(len(group.spans) for group in groups)
    return tuple(
        text if len(some) == every or "in span " in text else f"{named('Span', some)}: {text}"
        for text, some in spans.items()
    )


def _end_to_end(girders: Sequence[GirderRating]) -> Envelope | None:
    parts = [girder.envelope for girder in girders if girder.envelope]
    joined = (np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(Envelope))
    return Envelope(*joined) if parts else None
