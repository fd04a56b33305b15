"""The members that close or post a bridge, and what could be done about each tonight."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from cases.findings import Finding
from grillage.bridge.diaphragm_losses import NO_BRACE, diaphragm_losses
from grillage.bridge.framing import cross_members
from grillage.bridge.sections import CLOSE
from grillage.bridge.temporary import BLOCK_LENGTH, Blocking, farthest_block
from grillage.rating.blocking import limits_over
from grillage.rating.check_table import lowest_of_each_girder
from grillage.rating.keep_open.layouts import STEP
from grillage.rating.needs_review import cracks_to_review, unrated, unrated_bays, unrated_on_girders
from grillage.rating.posting import posted_bays
from grillage.rating.rater import RatedState
from grillage.rating.rating_equation import BEARING, LIMIT_STATES
from grillage.rating.verdict import open_cuts, open_holes
from grillage.rating.whole_bridge import BridgeState

AS_GOOD = 0.95
"""A block goes as near the bearing as it can while the web above has this share of its best strength."""


def unusable_girders(found: BridgeState) -> set[int]:
    """Those that are cut, or have damage that is not rated, in any span."""
    girders: set[int] = set()
    for one in found.groups:
        girders.update(girder for cut in open_cuts(one.state).values() for girder in cut)
        if unrated(one.state):
            damaged = {finding.girder for finding in one.state.findings if finding.girder}
            girders.update(girder for girder in damaged if unrated_on_girders(one.state, damaged - {girder}))
    return girders


def loose_girders(found: BridgeState) -> set[int]:
    """Those that are cut or torn, or that are bent and not yet reviewed, in or out of service."""
    girders: set[int] = set()
    for one in found.groups:
        bent = (f for f in one.state.as_found.findings if f.part == "distortion" and not f.reviewed)
        girders.update(finding.girder for finding in (*_breaks(one.state), *bent))
    return girders


def _breaks(state: RatedState) -> Iterator[Finding]:
    """Each cut; and each crack in steel that leaves its girder out of service, or rating nothing."""
    bridge, cut = state.rater.bridge, {one.girder for one in state.analysis.girders if one.has_cut}
    yield from (one for one in state.findings if one.description.cuts and one.girder in cut)
    for crack in cracks_to_review(bridge, state.as_found.findings) if bridge.girders.kind.cracks_cut else ():
        if crack.girder in bridge.temporary.out_of_service or state.design.rf[crack.girder - 1].min() <= 0:
            yield crack


def unheld_girders(found: BridgeState) -> set[int]:
    """Those out of service that are cut or torn, and have nothing to hang from. The rule is our own.

    A girder hangs from the diaphragms within the span that tie it to one in service, or from a composite
    deck that has a girder in service on each side of it.
    """
    girders: set[int] = set()
    for one in found.groups:
        bridge, idle = one.group.bridge, one.group.bridge.temporary.out_of_service
        for cut in (f for f in _breaks(one.state) if f.girder in idle):
            beside = {g for g in (cut.girder - 1, cut.girder + 1) if 1 <= g <= bridge.girders.count} - {*idle}
            lost = dict(diaphragm_losses(bridge, cut.girder, one.state.findings, bridge.repairs))
            tied = any(
                member.bay in {min(cut.girder, g) for g in beside} and lost.get(member, 0.0) < NO_BRACE
                for member in cross_members(bridge)
                if member.diaphragm.span == cut.span
                if CLOSE < member.diaphragm.at < bridge.spans[cut.span - 1] - CLOSE
            )
            if not (tied or (bridge.girders.composite and len(beside) == 2)):
                girders.add(cut.girder)
    return girders


def unusable_bays(found: BridgeState) -> set[int]:
    """The same for the deck: bays with a hole, or with damage that is not rated."""
    return {bay for one in found.groups for bay in (*unrated_bays(one.state), *open_holes(one.state))}


def weak_girders(found: BridgeState, limits: Sequence[float]) -> dict[int, float]:
    """Each girder that calls for posting, with a factor of at most 1 for some legal truck.

    It is under each of the `limits` that the girder's least factor is under. Traffic beside an emergency
    vehicle can take that one's factor to 0, which says little of the girder.
    """
    weak: dict[int, float] = {}
    for one in found.groups:
        rater, posted = one.state.rater, {posting.vehicle for posting in one.outcome.postings}
        cases = [case for case in reversed(rater.posted_cases) if case.load.name in posted]
        for case in sorted(cases, key=lambda case: case.vehicle.role.among_traffic):
            emergency, post_below = case.vehicle.role.among_traffic, rater.bridge.thresholds.post_below
            below = np.full((rater.bridge.girders.count, len(LIMIT_STATES)), post_below)
            for girder, rf in weak.items():
                not_passed = (min(limit, post_below) for limit in limits if limit <= rf and not emergency)
                below[girder - 1] = max(not_passed, default=-np.inf)
            factors = one.state.table.least(case, below, lowest_of_each_girder).rf.min(axis=1)
            for girder in (np.flatnonzero(np.isfinite(factors)) + 1).tolist():
                weak[girder] = min(weak.get(girder, 1.0), 1.0 if emergency else float(factors[girder - 1]))
    return weak


def weak_bays(found: BridgeState) -> set[int]:
    return {bay for one in found.groups for bay in posted_bays(one.state)}


def blocks_needed(found: BridgeState) -> Iterator[Blocking]:
    """One for each damaged end of a girder whose bearing calls for posting."""
    if not found.rater.bridge.girders.kind.takes_blocking:
        return
    for one in (one for one in found.groups if one.outcome.postings):
        bridge = one.group.bridge
        for girder in sorted({finding.girder for finding in one.state.findings if finding.girder}):
            for support in (0, len(bridge.spans)):
                if _bears_too_little(one.state, girder, support):
                    block = _best_place(one.state, girder, support)
                    yield replace(block, span=bridge.span_number(block.span))


def _bears_too_little(state: RatedState, girder: int, support: int) -> bool:
    rated, below = state.girders[girder - 1], state.rater.bridge.thresholds.post_below
    checks, reaction = rated.checks, rated.setting.stations.effects.reaction(np.array([support]))
    if not (there := (checks.state == BEARING) & (checks.effect == reaction)).any():
        return False
    cases = reversed(state.rater.posted_cases)
    return any(state.factors(girder - 1, case, checks.only(there)).min() < below for case in cases)


def _best_place(state: RatedState, girder: int, support: int) -> Blocking:
    """Clear of the bearing, and under the soundest web that is near it."""
    bridge, runs = state.rater.bridge, state.analysis.girders[girder - 1].runs
    span = max(support, 1)
    length, clear = (
        bridge.spans[span - 1],
        ((bridge.girders.bearing_length or BLOCK_LENGTH) + BLOCK_LENGTH) / 2,
    )
    last = int(farthest_block(length) / STEP)
    distances = STEP * np.arange(min(int(clear / STEP) + 1, last), last + 1)
    blocks = [Blocking(girder, span, length - a if support else a) for a in distances.tolist()]
    strengths = [
        min(
            limit.phi * float(np.min(limit.capacity)) / limit.per_live
            for limit in limits_over(bridge, runs, block, state.rater.method)
        )
        for block in blocks
    ]
    return next(
        b for b, strength in zip(blocks, strengths, strict=True) if strength >= AS_GOOD * max(strengths)
    )
