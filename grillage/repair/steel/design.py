"""Steel girders in the loop: how they are tried again, made cheaper, and compared with bolted steel."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from cases.findings import Finding
from grillage.bridge.model import Bridge
from grillage.bridge.repairs import Repair
from grillage.bridge.sections import shared_length
from grillage.rating.posting import postings
from grillage.rating.rater import RatedState
from grillage.rating.rating_equation import FLEXURE, LIMIT_STATES
from grillage.repair.girders import GirderDesigner, without_trifles
from grillage.repair.goals import Goal
from grillage.repair.loop import Draft, settle
from grillage.repair.results import Design, cost_of
from grillage.repair.steel.cfrp_options import systems
from grillage.repair.steel.cuts import with_cuts_closed
from grillage.repair.steel.girder_checks import (
    jack_force,
    placed,
    rated_checks,
    search_for_rated_checks,
    states_served,
)
from grillage.repair.steel.neighbours import bonded_girders, with_neighbours
from grillage.repair.steel.options import STEEL_OPTIONS
from grillage.repair.steel.strikes import untreated
from grillage.repair.steel.strongest import made_safe
from grillage.repair.steel.trial_rating import TrialRating
from grillage.repair.steel.warnings import NOT_DESIGNED, left_alone, plan_warnings
from grillage.repair.technique import CFRP_ONLY, FIRST, Attempt, Proposal, Toolkit
from sections.checks import Check

FREE_ROUNDS = 2
"""After these, a girder that falls short again is designed for a little more than its goal."""
GROWTH = 0.004
MANY, MARGIN_FOR_MANY = 10, 0.02
"""So many girders at once are designed for a little more, and not trimmed: each round is slow."""
WORTH_TRIMMING = 0.02
"""The share of its cost that a plan for several girders must stand to save, to be settled again."""


class SteelDesigner(GirderDesigner[TrialRating]):
    trial_type, splices, options = TrialRating, True, STEEL_OPTIONS
    unsettled = "its plates draw load as fast as they add strength, so the design did not settle"

    def equipped(self, kit: Toolkit, bridge: Bridge) -> Toolkit:
        return replace(kit, choices=systems(kit.catalogue, bridge.repair_settings))

    def hasty(self, kit: Toolkit) -> Toolkit:
        return replace(kit, any_will_do=True)

    def goals(self, damaged: RatedState, kit: Toolkit) -> dict[int, Goal]:
        """A girder that is only bent has no rating to regain, but is still to be straightened."""
        nothing = Goal((damaged.rater.design_case,), (0.0,) * len(LIMIT_STATES), "damaged")
        return dict.fromkeys(_struck(damaged), nothing) | super().goals(damaged, kit)

    def always_made_good(self, draft: Draft, kit: Toolkit) -> Iterable[int]:
        return sorted({*super().always_made_good(draft, kit), *_struck(draft.state)})

    def loads(self, draft: Draft) -> RatedState:
        return with_cuts_closed(draft)

    def propose(self, trial: TrialRating) -> Proposal:
        """With the designs in order along the girder."""
        found = super().propose(trial)
        return replace(found, designs=tuple(sorted(found.designs, key=lambda one: placed(trial, one.repair))))

    def first_attempt(self, members: int) -> Attempt:
        return Attempt(extra=MARGIN_FOR_MANY * (members >= MANY))

    def next_attempt(self, draft: Draft, number: int, last: Attempt) -> Attempt:
        """A girder that met its goal has failed a check on its details, under the rating that it reached."""
        level = last.level if number in draft.short else float(draft.state.design.rf[number - 1, FLEXURE])
        tries = last.number + 1
        return Attempt(tries, max(GROWTH * max(tries + 1 - FREE_ROUNDS, 0) ** 2, last.extra), level)

    def rating_checks(self, trial: TrialRating, design: Design) -> Iterator[Check]:
        return rated_checks(trial, design.repair, states_served(design), design.senses)

    def before_checks(self, trial: TrialRating, designs: Sequence[Design]) -> None:
        search_for_rated_checks(trial, designs)

    def improved(self, draft: Draft, damaged: RatedState, kit: Toolkit) -> Draft:
        draft = _trimmed(draft, kit)
        if not kit.restoring:
            return made_safe(draft, kit) if kit.finds_best and _spoilt_by_a_few(draft) else draft
        return without_trifles(with_neighbours(made_safe(draft, kit), damaged, kit), kit)

    def not_designed(self, finding: Finding, short: bool) -> str:
        return NOT_DESIGNED.get(finding.description.does, "") if short else ""

    def warnings(self, draft: Draft, designs: tuple[Design, ...], kit: Toolkit) -> Iterable[str]:
        return *left_alone(draft.state.as_found.findings), *plan_warnings(draft, designs, kit.restoring)

    def finished(self, draft: Draft, kit: Toolkit) -> Iterator[Design]:
        """Each design with its jack force and, beside CFRP, the cost of the same job in steel."""
        bridge, proposals = draft.state.rater.bridge, draft.proposals
        bonded = bonded_girders(draft, proposals) if kit.system != CFRP_ONLY else ()
        steel = _in_steel(draft, replace(kit, system="steel"), bonded)
        for girder, proposal in proposals.items():
            for design in proposal.designs:
                repair, other = design.repair, None
                if design.product:
                    rivals = [d for d in steel[girder].designs if 1 in d.senses and _meet(d.repair, repair)]
                    other = cost_of(rivals) or None
                why = design.why_steel
                if why and draft.goals[girder].stiffness and design.senses:
                    why += ", at the stiffness that spares the neighbouring girders"
                yield replace(design, jack_force=jack_force(bridge, repair), steel_cost=other, why_steel=why)


def _spoilt_by_a_few(draft: Draft) -> bool:
    """Whether most girders are strengthened, and the few that miss the target keep the bridge posted."""
    strengthened = {design.repair.girder for design in draft.designs} - draft.refused
    return 0 < len(draft.refused) <= len(strengthened) and bool(postings(draft.state))


def _struck(state: RatedState) -> list[int]:
    """The girders with a distortion or a crack that no repair in place has dealt with."""
    bridge = state.rater.bridge
    return sorted({found.girder for found in untreated(bridge, state.findings, bridge.repairs)})


def _in_steel(draft: Draft, kit: Toolkit, bonded: tuple[int, ...]) -> Mapping[int, Proposal]:
    """These girders' repairs in steel, for their price. Among many, the loads are taken as they are."""
    if len(draft.proposals) < MANY:
        return (settle(draft, kit, first=bonded) if bonded else draft).proposals
    return draft.proposed(dict.fromkeys(bonded, FIRST), draft.state, kit)


def _meet(one: Repair, other: Repair) -> bool:
    return one.span == other.span and shared_length((one.start, one.end), (other.start, other.end)) > 0


def _trimmed(draft: Draft, kit: Toolkit) -> Draft:
    """Each girder is designed once more under the loads that the repairs leave; cheaper ones stay.

    Repairs to other girders may have relieved it. Alone, it can only gain by cutting its strips shorter.
    """
    plated = sum(bool(proposal.designs) for proposal in draft.proposals.values())
    if plated >= MANY:
        return draft
    if plated <= (not draft.refused):
        used = {design.product for design in draft.designs}
        if not any(used):
            return draft
        again = replace(kit, choices=[system for system in kit.choices if system.product in used])
    else:
        again = kit
    claimed = {
        girder: Attempt(ceiling=np.inf if old.refusals else float(draft.state.design.rf[girder - 1, FLEXURE]))
        for girder, old in draft.proposals.items()
    }
    better = {}
    for girder, new in draft.proposed(claimed, with_cuts_closed(draft), again).items():
        old = draft.proposals[girder]
        if not new.refusals and (old.refusals or new.cost < old.cost - 1):
            better[girder] = new
    saved = sum(draft.proposals[girder].cost - new.cost for girder, new in better.items())
    trifling = len(better) > 1 and saved < WORTH_TRIMMING * draft.cost and not draft.refused & {*better}
    if trifling or not better:
        return draft
    other = settle(draft.changed(better), kit, partial=kit.restoring)
    return min(draft, other, key=lambda one: (len(one.refused), one.cost))
