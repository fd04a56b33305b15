"""A new length of girder: the damaged steel is cut out, and the same section is spliced in."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from grillage.bridge.built_over import findings_left
from grillage.bridge.repairs import Repair
from grillage.bridge.sections import CLOSE, along, shared_length
from grillage.bridge.stock import stock_of
from grillage.rating.rating_equation import FLEXURE, SERVICE, SHEAR
from grillage.repair.results import Design, combined
from grillage.repair.steel.field_splice import splice_at, splice_checks
from grillage.repair.steel.fit import Surroundings
from grillage.repair.steel.girder_checks import placed, rated_checks
from grillage.repair.steel.quantities import Bill, bolted_quantities, itemised, total
from grillage.repair.steel.trial_rating import SENSES, Interval, TrialRating, hull
from grillage.repair.steel.zones import overlapping
from grillage.repair.technique import CFRP_ONLY, Proposal, Technique
from sections.bolted_piece import BoltedPiece, bolts_in
from sections.checks import Check, failures, worst_of_each
from sections.girder import STEEL_DENSITY
from sections.layout import steel_rectangles

DECK_MARGIN = 12.0
"""A composite deck is broken out this far to each side of the top flange."""
SEARCH_STEP = 4
"""Splices are tried at every so many of the stock's pitch."""
STILL_SHORT = "even when it is new, it takes more load than it did, from its damaged neighbours"
NO_PLATES = "neither plates nor a new length of girder reach the target"
WHY = "a new length of girder {}"


@dataclass(frozen=True)
class NewLength(Technique[TrialRating]):
    """It takes the place of bolted plates that cost more, or of a refusal."""

    others: tuple[Technique[TrialRating], ...]
    """They see to whatever lies outside the new length."""

    def propose(self, trial: TrialRating, so_far: Proposal) -> Proposal:
        plated = any("flange plates" in design.techniques for design in so_far.designs)
        was_short = _was_short(trial)
        if trial.kit.system == CFRP_ONLY or not (plated or so_far.refusals or was_short):
            return so_far
        lengths, intact = _damaged_lengths(trial), trial.state.rater.intact
        if not (lengths or was_short) or not trial.goal.is_met(trial.goal.ratings(intact, trial.girder)):
            return so_far
        if was_short and not so_far.refusals:
            # The analysis of a new length has no stations at the damage, so plates sized on it mislead.
            so_far = replace(trial.made_good, refusals=(NO_PLATES,))
        for damaged in lengths:
            limit = math.inf if so_far.refusals else so_far.cost
            design = _design(trial, damaged, limit)
            if design and (found := self._with_others(trial, design, so_far)):
                so_far = min(so_far, found, key=_rank)
        return so_far

    def checks(self, trial: TrialRating, design: Design) -> Iterator[Check]:
        if design.repair.renewed:
            level = trial.reached
            for check in rated_checks(trial, design.repair, (FLEXURE, SERVICE, SHEAR), SENSES):
                # It is as strong as it was built. If that misses the goal, the girder is listed as short.
                yield replace(check, advisory=True) if failures([check]) else check
            yield from _checks(trial, design, Surroundings.analysed(trial), level)

    def _with_others(self, trial: TrialRating, design: Design, instead_of: Proposal) -> Proposal | None:
        why = "does what no plates can" if instead_of.refusals else "costs less than bolted plates"
        reach = placed(trial, design.repair)
        design = replace(design, why_steel=WHY.format(why))
        found = Proposal((design,))
        for technique in self.others:
            found = technique.make_good(trial, found)
        left = findings_left(trial.bridge, trial.state.findings, (*trial.bridge.repairs, design.repair))
        # These loads are the damaged girder's. One that is left as it was built is judged on re-analysis.
        if any(one.girder == trial.girder for one in left) or _was_short(trial):
            for technique in self.others:
                found = technique.propose(trial, found)
        fitted = (placed(trial, one) for one in found.repairs if one.layers or one.stiffener)
        clash = any(shared_length(reach, other) > 0 for other in fitted)
        if not (clash or found.refusals):
            return found
        # No plates will do, so a girder that is as good as built is the most that can be had.
        as_built = not any(one.girder == trial.girder for one in left)
        return Proposal((design,), (STILL_SHORT,)) if as_built and instead_of.refusals else None


def _rank(proposal: Proposal) -> tuple[bool, bool, float]:
    return (
        bool(proposal.refusals),
        bool(proposal.refusals) and STILL_SHORT not in proposal.refusals,
        proposal.cost,
    )


def _was_short(trial: TrialRating) -> bool:
    """Whether the girder has been analysed with a new length, and missed its goal."""
    proposed = (one for one in trial.state.repairs if one not in trial.bridge.repairs)
    tried = any(one.renewed and one.girder == trial.girder for one in proposed)
    return tried and not trial.goal.is_met(trial.goal.ratings(trial.state, trial.girder))


def _damaged_lengths(trial: TrialRating) -> list[Interval]:
    """In each span: the damage to the flanges, and then all of it."""
    bridge, found = trial.bridge, []
    left = findings_left(bridge, trial.state.findings, bridge.repairs)
    own = [f for f in left if f.girder == trial.girder and f.description.does != "softens the girder"]
    for _, group in groupby(sorted(own, key=lambda one: one.span), key=lambda one: one.span):
        every = list(group)
        flanges = [one for one in every if one.part.endswith(("flange", "plate")) or one.description.cuts]
        found += [hull(along(bridge, one) for one in some) for some in (flanges, every) if flanges]
    return list(dict.fromkeys(found))


def _design(trial: TrialRating, damaged: Interval, limit: float) -> Design | None:
    """The shortest new length whose splices pass. It runs to the girder's end where none does before that."""
    bridge, step = trial.bridge, SEARCH_STEP * stock_of(trial.bridge).pitch
    span = overlapping(trial.runs, (sum(damaged) / 2,) * 2)[0].span if damaged[1] > 0 else 1
    origin, far = bridge.supports[span - 1], bridge.supports[span]
    if _cost(trial, damaged) >= limit:
        return None
    level = max(
        trial.level, min(trial.state.rater.intact.design.rf[trial.girder - 1, FLEXURE], trial.attempt.ceiling)
    )
    first = origin + step * (math.ceil((damaged[0] - origin) / step) - 1)
    last = origin + step * (math.floor((damaged[1] - origin) / step) + 1)
    ends, pieces = [], list[BoltedPiece]()
    for x, way, bearing, other in ((first, -1, origin, last), (last, 1, far, first)):
        while way * (bearing - x) > 0:
            if _cost(trial, (min(x, other), max(x, other))) >= limit:
                return None
            around = Surroundings.of(trial, [_renewal(trial, span, min(x, other), max(x, other))])
            if found := splice_at(trial, around, x, level):
                pieces += found
                break
            x += way * step
        else:
            if CLOSE < bearing < bridge.supports[-1] - CLOSE:
                return None  # The girder runs on over this pier.
            x = bearing
        ends.append(x)
    start, end = hull([(ends[0], ends[1]), *((piece.start, piece.end) for piece in pieces)])
    own = (along(bridge, one) for one in bridge.repairs if one.girder == trial.girder)
    if any(shared_length((start, end), other) > 0 for other in own):
        return None
    repair = replace(_renewal(trial, span, ends[0], ends[1]), start=start - origin, end=end - origin)
    around = Surroundings.of(trial, [repair])
    joints = bolted_quantities(trial.kit.rates, pieces, True, around.crossed(pieces))
    design = Design(
        repair,
        trial.goal.reason,
        (),
        combined(itemised(_bill(trial, (ends[0], ends[1]))), joints),
        bolts=bolts_in(pieces),
        techniques=("new length",),
        pieces=tuple(piece.moved(-origin) for piece in pieces),
    )
    checks = _checks(trial, design, around, level)
    return None if failures(checks) or design.cost >= limit else replace(design, checks=checks)


def _renewal(trial: TrialRating, span: int, first: float, last: float) -> Repair:
    origin, length = trial.bridge.supports[span - 1], trial.bridge.spans[span - 1]
    start, end = max(first - origin, 0.0), min(last - origin, length)
    return Repair(trial.girder, span, "steel", start, end, renewed=(start, end))


def _checks(trial: TrialRating, design: Design, around: Surroundings, level: float) -> tuple[Check, ...]:
    origin = trial.bridge.supports[design.repair.span - 1]
    pieces = [piece.moved(origin) for piece in design.pieces]
    checks: list[Check] = []
    for x in (origin + end for end in design.repair.renewed or ()):
        if across := [piece for piece in pieces if piece.start < x < piece.end]:
            checks += splice_checks(trial, around, x, across, level)
    return worst_of_each(checks)


def _cost(trial: TrialRating, reach: Interval) -> float:
    """Without its splices."""
    return total(_bill(trial, reach))


def _bill(trial: TrialRating, reach: Interval) -> Bill:
    """The girder is held on towers at its first camber, so that the new steel takes its dead load."""
    rates, weight, deck = trial.kit.rates, 0.0, 0.0
    built = trial.state.rater.intact.girders[trial.girder - 1].state.runs
    for run in overlapping(built, reach):
        section, length = run.section, shared_length((run.start, run.end), reach)
        weight += STEEL_DENSITY * length * sum(one.area for one in steel_rectangles(section))
        deck += length * (section.shape.top_flange.width + 2 * DECK_MARGIN) * section.acts_with_slab
    around = Surroundings(trial.bridge, trial.girder, built, ())
    held = sum(
        one.kind == "diaphragm" and reach[0] <= one.end and one.start <= reach[1]
        for one in around.obstacles("web")
    )
    return (
        ("Access and traffic control", 1, "count", rates.access, "access"),
        ("Jacking", 1, "count", rates.jacking, "jacking"),
        ("Old steel cut out, and the new length lifted in", 1, "count", rates.erection, "erection"),
        ("New length of girder, with its studs and stiffeners", weight, "weight", rates.steel, ""),
        ("Diaphragms unbolted and refitted", held, "count", rates.refit, "refit"),
        ("Deck broken out and recast", deck, "area", rates.breakout, "breakout"),
    )
