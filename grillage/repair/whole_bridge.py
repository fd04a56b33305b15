"""One plan of repairs for a whole bridge, from a plan for each of its groups of spans."""

import math
from dataclasses import dataclass, replace

from cases.findings import Scenario
from grillage.bridge.numbering import named
from grillage.bridge.span_groups import SpanGroup
from grillage.rating.combining import notes_by_span
from grillage.rating.notes import said_once
from grillage.rating.rating_equation import BEARING, FLEXURE, SERVICE, SHEAR
from grillage.rating.restored import near_enough, restored_factors
from grillage.rating.whole_bridge import BridgeState
from grillage.repair.causes import with_causes_stopped
from grillage.repair.design import Decks, design_repairs
from grillage.repair.designers import DESIGNERS, Designers
from grillage.repair.girders import lies_on_a_finding
from grillage.repair.goals import Target
from grillage.repair.results import Design, RepairPlan, SetOfDesigns, Unrepaired
from sections.catalogue import Catalogue, standard_catalogue


@dataclass(frozen=True)
class BridgePlan(SetOfDesigns):
    """Spans are numbered as on the whole bridge."""

    designs: tuple[Design, ...]
    unrepaired: tuple[Unrepaired, ...]
    repaired: BridgeState
    warnings: tuple[str, ...]

    @classmethod
    def nothing(cls, damaged: BridgeState) -> "BridgePlan":
        return cls((), (), damaged, ())

    @classmethod
    def of(cls, damaged: BridgeState, plans: list[RepairPlan]) -> "BridgePlan":
        """From each group's plan."""
        groups, unrepaired = damaged.span_groups, []
        for group, plan in zip(groups, plans, strict=True):
            where = f"in {named('span', group.spans)}, " * (len(groups) > 1)
            unrepaired += [
                left if "in span " in left.reason else replace(left, reason=where + left.reason)
                for left in plan.unrepaired
            ]
        return cls(
            tuple(
                _renumbered(design, group.bridge.spans_before)
                for group, plan in zip(groups, plans, strict=True)
                for design in plan.designs
            ),
            tuple(unrepaired),
            damaged.changed_to([plan.repaired for plan in plans]),
            notes_by_span(groups, [said_once(plan.warnings) for plan in plans]),
        )


def plan_repairs(
    damaged: BridgeState,
    target: Target | str = "restore",
    catalogue: Catalogue | None = None,
    designers: Designers = DESIGNERS,
    system: str | None = None,
    finds_best: bool = True,
    decks: Decks | None = None,
) -> BridgePlan:
    """The arguments are those of `design_repairs`. Nothing is spent on a bridge that would stay closed."""
    plans = []
    for one in damaged.groups:
        rater, scenario = one.state.rater, Scenario("", one.group.own(damaged.findings))
        if scenario.findings or target != "restore":
            plan = design_repairs(
                rater, scenario, target, catalogue, one.state, designers, system, finds_best, decks
            )
        else:
            plan = RepairPlan((), (), one.state)
        plans.append(plan)
    whole = with_causes(BridgePlan.of(damaged, plans), catalogue)
    closed = whole.designs and damaged.screening.action == "close" == whole.repaired.screening.action
    return _withdrawn(whole, damaged) if closed else whole


def on_top_of(first: BridgePlan, damaged: BridgeState, target: Target, catalogue: Catalogue) -> BridgePlan:
    """A plan that lifts the posting, and whatever more the target needs.

    No plate goes on another, so those of the first plan that are too light are designed afresh.
    """
    plan = _added_to(first, damaged, target, catalogue)
    kept = tuple(design for design in first.designs if not _too_light(design, plan))
    if len(kept) == len(first.designs):
        return plan
    again = _added_to(replace(first, designs=kept), damaged, target, catalogue)
    if again.repaired.screening.postings:
        again = _added_to(again, damaged, "legal", catalogue)
    return max(plan, again, key=lambda one: one.repaired.screening.severity)


def _too_light(design: Design, plan: BridgePlan) -> bool:
    """Whether it lies on the damage of a girder that is not restored at a limit state which it serves."""
    girder, group = design.repair.girder, plan.repaired.group_of(design.repair.span)
    if not girder or not any(left.short and left.girder == girder for left in plan.unrepaired):
        return False
    state = group.state
    short = state.design.rf[girder - 1] < near_enough(state, girder, restored_factors(state, girder))
    served = [FLEXURE, SERVICE] if design.senses else [SHEAR, BEARING]
    missed = short.any() if design.repair.concrete else short[served].any()
    return bool(missed) and lies_on_a_finding(state, in_group(design, group.group).repair)


def _added_to(first: BridgePlan, damaged: BridgeState, target: Target, catalogue: Catalogue) -> BridgePlan:
    states = [
        one.state.rater.with_repairs(own).state(one.group.own(damaged.findings))
        if (own := one.group.own(first.repairs))
        else one.state
        for one in damaged.groups
    ]
    more = plan_repairs(damaged.changed_to(states), target, catalogue, finds_best=False)
    designs = first.designs + more.designs
    repaired = damaged.with_repairs([design.repair for design in designs])
    warnings = tuple(dict.fromkeys(first.warnings + more.warnings))
    return with_causes(BridgePlan(designs, more.unrepaired, repaired, warnings), catalogue)


def with_causes(plan: BridgePlan, catalogue: Catalogue | None) -> BridgePlan:
    """The plan with the cause of each corrosion that it repairs stopped."""
    state, rates = plan.repaired, (catalogue or standard_catalogue()).rates
    return replace(plan, designs=with_causes_stopped(state.rater.bridge, state.findings, plan.designs, rates))


def _withdrawn(plan: BridgePlan, damaged: BridgeState) -> BridgePlan:
    """Each damaged member that was to be repaired is listed, with the factor that it would have reached."""
    why = f"the bridge would stay closed ({plan.repaired.screening.reason}), so no repair is proposed"
    listed, least = {(left.girder, left.bay) for left in plan.unrepaired}, plan.repaired.factors()[2]
    members = dict.fromkeys((d.repair.girder, d.repair.bay) for d in plan.designs if d.reason == "damaged")
    left = (
        Unrepaired(girder, why, float(least[girder - 1]) if bay is None else math.nan, bay, withdrawn=True)
        for girder, bay in members
        if (girder, bay) not in listed
    )
    warning = f"Repairs costing ${plan.cost:,.0f} are within reach, but {why}."
    return BridgePlan((), (*plan.unrepaired, *left), damaged, (warning,))


def in_group(design: Design, group: SpanGroup) -> Design:
    """A design of the whole bridge's, with its span numbered as the group's own bridge has it."""
    return _renumbered(design, -group.bridge.spans_before)


def _renumbered(design: Design, by: int) -> Design:
    return replace(design, repair=replace(design.repair, span=design.repair.span + by)) if by else design
