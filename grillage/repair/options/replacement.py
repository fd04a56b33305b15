"""The option to replace: the damaged girders, or else the superstructure, priced from unit costs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from cases.findings import Finding, Scenario
from grillage.bridge.model import Bridge
from grillage.bridge.numbering import named
from grillage.bridge.span_groups import SpanGroup
from grillage.rating.giving_way import after_giving_way
from grillage.rating.kinds import RULES
from grillage.rating.needs_review import cracks_to_review
from grillage.rating.rater import RatedState
from grillage.rating.restored import clearing_factors, has_repair, hurt_girders, keeps_service, meets_restore
from grillage.rating.whole_bridge import BridgeState, GroupState
from grillage.repair.design import design_repairs
from grillage.repair.options.new_superstructure import new_superstructure
from grillage.repair.options.results import CLEAR
from grillage.repair.results import Quantity, RepairPlan, cost_of
from grillage.repair.schedule.from_design import in_turn
from grillage.repair.schedule.job import Band, Job, Step, Urgency
from grillage.repair.schedule.lanes import band_over
from grillage.repair.whole_bridge import BridgePlan, with_causes
from sections.catalogue import Catalogue, Rates

ESTIMATE = "This is an estimate from unit costs and usual durations. Nothing here is designed."
GIRDER, SUPERSTRUCTURE = "new girder", "new superstructure"
_ESTIMATED = ", estimated from unit costs"
_LEAD_DAYS = {GIRDER: 60.0, SUPERSTRUCTURE: 120.0}
"""Calendar days to design, make and deliver."""
_LEAST_DAYS, _AREA_A_DAY = {GIRDER: 5.0, SUPERSTRUCTURE: 20.0}, 100 * 144.0
"""Working days on site, and one more for each such area of deck."""
_CURE_DAYS = 7.0
_URGENCY: dict[str, Urgency] = {"close": "immediate", "post": "urgent"}


@dataclass(frozen=True)
class _Renewed:
    """One group of spans after the work. `plan` holds any repairs to the deck that stays."""

    state: GroupState
    plan: RepairPlan
    jobs: tuple[Job, ...] = ()


def replacement(damaged: BridgeState, catalogue: Catalogue) -> tuple[BridgePlan, tuple[Job, ...], str]:
    """The plan, its jobs, and what is replaced in words. Each group of spans takes the cheaper that does."""
    needed = any(one.screening.action not in CLEAR for one in damaged.groups)
    groups = [
        _renewed(one, one.group.own(damaged.findings), catalogue)
        if one.screening.action not in (CLEAR if needed else ("none",))
        else _Renewed(one, RepairPlan((), (), one.state))
        for one in damaged.groups
    ]
    plan = with_causes(BridgePlan.of(damaged, [one.plan for one in groups]), catalogue)
    jobs = tuple(job for one in groups for job in one.jobs)
    repaired = replace(damaged, groups=tuple(one.state for one in groups))
    return replace(plan, repaired=repaired), jobs, _in_words(jobs, len(damaged.rater.bridge.spans))


def _renewed(one: GroupState, findings: Sequence[Finding], catalogue: Catalogue) -> _Renewed:
    rater, bridge, rates = one.state.rater, one.group.bridge, catalogue.rates
    urgency = _URGENCY.get(one.screening.action, "planned")
    whole = tuple(
        _superstructure_job(bridge, span, rates, urgency) for span in range(1, len(bridge.spans) + 1)
    )
    built = one.baseline if one.baseline.state is rater.intact else GroupState(one.group, rater.intact)
    if built.screening.action not in CLEAR:
        new = new_superstructure(rater)
        rated = GroupState(SpanGroup(new.rater.bridge, one.group.start), new)
        return _Renewed(rated, RepairPlan((), (), one.state), whole)
    lengths = _to_replace(one, findings)
    jobs = tuple(_girder_job(bridge, girder, span, rates, urgency) for girder, span in lengths)
    if jobs and (cost := sum(job.cost for job in jobs)) < (most := sum(job.cost for job in whole)):
        plan = _with_new_girders(one, findings, lengths, catalogue)
        rated = built.changed_to(plan.repaired)
        if rated.screening.action in CLEAR and cost + cost_of(plan.designs) < most:
            return _Renewed(rated, plan, jobs)
    return _Renewed(built, RepairPlan((), (), one.state), whole)


def _to_replace(one: GroupState, findings: Sequence[Finding]) -> list[tuple[int, int]]:
    """Girders and spans: those whose damage matters, or if none does, all that have any."""
    state, own = one.state, [found for found in findings if found.bay is None]
    doubted = [*cracks_to_review(one.group.bridge, own), *(f for f in own if f.description.for_review)]
    girders = {g for g in hurt_girders(state) if _calls_for_repair(state, g)} | {f.girder for f in doubted}
    every = one.screening.unrated or not girders
    return sorted({(found.girder, found.span) for found in own if every or found.girder in girders})


def _calls_for_repair(state: RatedState, girder: int) -> bool:
    lowered = clearing_factors(state, girder).any() and not has_repair(state, girder)
    own = state.as_found._replace(girders=[state.analysis.girders[girder - 1]])
    by_class = RULES[own.bridge.girders.kind].calls_for_repair(own, lambda one: keeps_service(state, one))
    return bool(lowered or by_class) or not meets_restore(state, girder)


def _with_new_girders(
    one: GroupState, findings: Sequence[Finding], lengths: Sequence[tuple[int, int]], catalogue: Catalogue
) -> RepairPlan:
    """A new girder comes with its diaphragms, and without its old repairs."""
    rater, bridge = one.state.rater, one.group.bridge
    beside = {(bay, span) for girder, span in lengths for bay in (girder - 1, girder)}
    left = tuple(
        found
        for found in findings
        if (found.girder, found.span) not in lengths
        if found.on_deck or (found.bay, found.span) not in beside
    )
    kept = tuple(repair for repair in bridge.repairs if (repair.girder, repair.span) not in lengths)
    if kept != bridge.repairs:
        intact, rater = rater.intact, rater.for_bridge(replace(bridge, repairs=kept))
        rater.intact = intact
    if any(found.description.on_deck or found.part == "shear key" for found in left):
        return design_repairs(rater, Scenario("", left), catalogue=catalogue, finds_best=False)
    return RepairPlan((), (), after_giving_way(rater.state(left)))


def _girder_job(bridge: Bridge, girder: int, span: int, rates: Rates, urgency: Urgency) -> Job:
    """The deck over the girder, as far as halfway to each neighbour, goes with it."""
    y = (2 * bridge.edges[0] - bridge.offsets[0], *bridge.offsets, 2 * bridge.edges[1] - bridge.offsets[-1])
    area = bridge.spans[span - 1] * (y[girder + 1] - y[girder - 1]) / 2
    bill = (
        Quantity("Access and traffic control", 1, "count", rates.access, "access"),
        Quantity("Shoring", 1, "count", rates.jacking, "jacking"),
        Quantity("New girder and the deck over it, by unit cost", area, "area", rates.new_girder, GIRDER),
    )
    return _job(bridge, f"girder {girder}", span, band_over(bridge, girder, wide=True), bill, urgency)


def _superstructure_job(bridge: Bridge, span: int, rates: Rates, urgency: Urgency) -> Job:
    area = bridge.spans[span - 1] * (bridge.edges[1] - bridge.edges[0])
    line = Quantity("New girders and deck, by unit cost", area, "area", rates.superstructure, SUPERSTRUCTURE)
    return _job(bridge, "every girder", span, bridge.edges, (line,), urgency)


def _job(
    bridge: Bridge, member: str, span: int, band: Band, bill: Sequence[Quantity], urgency: Urgency
) -> Job:
    key, area = bill[-1].key, bill[-1].amount
    days = _LEAST_DAYS[key] + area / _AREA_A_DAY
    steps = [
        Step("fabricate", "Design, make and deliver the girders", _LEAD_DAYS[key], None),
        Step("remove", "Take out the old deck and girders", 0.3 * days, "steel", closes=True),
        Step("erect", "Set the new girders", 0.3 * days, "steel"),
        Step("cast", "Form and cast the deck", 0.4 * days, "surface", warm=True),
        Step("cure", "Cure the deck", _CURE_DAYS, None, warm=True),
        Step("reopen", "Clear the site and reopen", bridge.work.days.reopen, "access"),
    ]
    return Job(
        member=member,
        span=bridge.span_number(span),
        start=0.0,
        end=bridge.spans[span - 1],
        system=key + _ESTIMATED,
        band=band,
        steps=tuple(in_turn(steps)),
        quantities=tuple(bill),
        specification=(("Estimate", (ESTIMATE,)),),
        urgency=urgency,
        why="the owner has chosen to replace it",
    )


def _in_words(jobs: Sequence[Job], spans: int) -> str:
    said = []
    if whole := {job.span for job in jobs if job.system == SUPERSTRUCTURE + _ESTIMATED}:
        said.append("a new superstructure" + f" in {named('span', whole)}" * (len(whole) < spans))
    if girders := [job for job in jobs if job.system == GIRDER + _ESTIMATED]:
        members = list(dict.fromkeys(job.member for job in girders))
        which = f"a new {members[0]}" if len(members) == 1 else f"{len(members)} new girders"
        said.append(which + f" in {named('span', {job.span for job in girders})}" * (spans > 1))
    return " and ".join(said) + _ESTIMATED
