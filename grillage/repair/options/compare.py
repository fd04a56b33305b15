"""Design each of a bridge's options, rate it on the re-analysed bridge, and recommend one."""

import datetime
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf

from grillage.bridge.numbering import named
from grillage.rating.results import Verdict
from grillage.rating.rounding import factor
from grillage.rating.whole_bridge import BridgeState
from grillage.repair.design import IN_STEEL, Decks
from grillage.repair.designers import DESIGNERS, options_of
from grillage.repair.goals import Target, falling_short, target_goal
from grillage.repair.options.cfrp_table import cfrp_table
from grillage.repair.options.preserve import preserving_jobs
from grillage.repair.options.replacement import replacement
from grillage.repair.options.results import CLEAR, NOT_DESIGNED, CfrpTable, OptionResult
from grillage.repair.repair_option import CFRP, RepairOption
from grillage.repair.results import Unrepaired
from grillage.repair.schedule.job import Job
from grillage.repair.schedule.plan import Schedule, schedule_work
from grillage.repair.whole_bridge import BridgePlan, on_top_of, plan_repairs
from sections.catalogue import Catalogue, standard_catalogue

MOST_UNASKED = 100_000 * 144.0
"""Sound girders to be strengthened, times the deck's area. Beyond this an option takes minutes to design."""
WHY_STEEL = "CFRP would cost more, with the heat that its cure needs on these dates"


@dataclass(frozen=True)
class Offer:
    """An option's work: its designs, and the jobs that have none."""

    plan: BridgePlan
    work: str
    jobs: tuple[Job, ...] = ()
    why_not: str | None = None

    def own_jobs(self, schedule: Schedule) -> tuple[Job, ...]:
        """As they are billed for their dates, and without any temporary measures."""
        systems = {job.system for job in self.jobs}
        return tuple(job for job in schedule.jobs if job.design or job.system in systems)


class Choices:
    """The options of one scenario. Each is designed when it is first asked for, and like plans are shared."""

    def __init__(
        self,
        damaged: BridgeState,
        judged: Verdict,
        target: Target,
        catalogue: Catalogue | None = None,
        start: datetime.date | None = None,
        wanted: Collection[str] = (),
    ) -> None:
        """`damaged` has no temporary measures. `judged` is the verdict that holds until the work is done.

        The options named in `wanted` are designed however long that takes.
        """
        self.damaged, self.judged, self.target, self.start = damaged, judged, target, start
        self.catalogue = catalogue or standard_catalogue()
        self.options, self.found = options_of(damaged.rater.bridge), damaged.screening
        self.wanted = {*wanted, *(one.builds_on for one in self.options if one.name in wanted)}
        self._offers: dict[str, Offer] = {}
        self._decks: Decks = {}
        self._schedules: dict[tuple[int, bool], tuple[BridgePlan, Schedule]] = {}

    @cached_property
    def asked(self) -> BridgePlan:
        """The plan for the target, in whatever material the bridge file prefers."""
        return plan_repairs(self.damaged, self.target, self.catalogue, decks=self._decks)

    def offer(self, option: RepairOption) -> Offer:
        if option.name not in self._offers:
            makers: dict[str, Callable[[RepairOption], Offer]] = {
                "preserves": self._preserved,
                "repairs": self._repaired,
                "replaces": self._replaced,
            }
            self._offers[option.name] = makers[option.does](option)
        return self._offers[option.name]

    def chosen(self, name: str | None) -> Offer:
        """The work to be scheduled: that of the option named, or else the plan for the target."""
        if name is None:
            return Offer(self.asked, "")
        option = self._named(name)
        offer = self.offer(option)
        if offer.why_not is None:
            return offer
        why = f"The option {option.name} does not apply: {offer.why_not}."
        return replace(offer, plan=BridgePlan((), offer.plan.unrepaired, self.damaged, (why,)), jobs=())

    def schedule(self, plan: BridgePlan, jobs: Sequence[Job] = (), outline: bool = False) -> Schedule:
        """An `outline` is enough to compare options by. The target's plan is shown, and so never is one."""
        outline = outline and plan is not vars(self).get("asked")
        for key in (id(plan), False), (id(plan), outline):
            if key in self._schedules:
                return self._schedules[key][1]
        work = schedule_work(
            self.damaged, self.judged, plan, self.start, None, "", jobs, self.catalogue, outline
        )
        self._schedules[id(plan), outline] = plan, work
        return work

    def compared(self) -> tuple[tuple[OptionResult, ...], str]:
        """Every option, and the reason for the one that is recommended."""
        results = [self._result(option) for option in self.options if not option.builds_on]
        for option in (one for one in self.options if one.builds_on):
            index, first = next(pair for pair in enumerate(results) if pair[1].name == option.builds_on)
            if first.feasible and not any(one.clears and not one.estimate for one in results):
                more = self._result(option)
                results[index + 1 : index + 1] = [more] if more.clears else []
        best, why = recommendation(results, self.found)
        return tuple(replace(one, recommended=one is best) for one in results), why

    def cfrp_table(self) -> CfrpTable | None:
        if not self.damaged.findings:
            return None
        lacking = RepairOption(CFRP, "", lacking="none is designed for this kind of girder")
        offer = self.offer(next((one for one in self.options if one.name == CFRP), lacking))
        return cfrp_table(self.damaged, offer.plan, offer.why_not)

    def _named(self, name: str) -> RepairOption:
        return next(one for one in self.options if one.name == name)

    def _result(self, option: RepairOption) -> OptionResult:
        offer = self.offer(option)
        after = offer.plan.repaired.screening
        if offer.why_not:
            shown = offer.plan.designs and offer.plan.unrepaired
            return OptionResult(option.name, offer.work, offer.why_not, verdict=after if shown else None)
        work = self.schedule(offer.plan, offer.jobs, outline=option.name not in self.wanted)
        jobs = offer.own_jobs(work)
        return OptionResult(
            name=option.name,
            work=offer.work,
            cost=sum(job.cost for job in jobs),
            placeholder_cost=any(job.placeholder_cost for job in jobs),
            estimate=option.does == "replaces",
            days_closed=days_closed(work),
            days_fully_closed=days_closed(work, wholly=True),
            verdict=after,
            repairs=len(jobs),
            unrepaired=len(offer.plan.unrepaired),
        )

    def _preserved(self, option: RepairOption) -> Offer:
        nothing = BridgePlan.nothing(self.damaged)
        if self.found.action == "close":
            return Offer(nothing, option.work, why_not="it would leave the bridge closed")
        jobs = preserving_jobs(self.damaged, self.catalogue.rates)
        return Offer(nothing, option.work if jobs else "no work: there is no corrosion to stop", jobs)

    def _replaced(self, option: RepairOption) -> Offer:
        plan, jobs, words = replacement(self.damaged, self.catalogue)
        if not jobs:
            return Offer(plan, option.work, why_not="nothing needs replacing")
        return Offer(plan, words, jobs)

    def _repaired(self, option: RepairOption) -> Offer:
        why_not = option.lacking
        if option.target == "legal" and self.found.action != "close" and not self.found.postings:
            why_not = "the rating calls for no posting to lift"
        if option.builds_on:
            why_not = self.offer(self._named(option.builds_on)).why_not or ""
        if not why_not and option.name not in self.wanted and self._too_slow(option):
            why_not = NOT_DESIGNED
        if why_not:
            return Offer(BridgePlan.nothing(self.damaged), option.work, why_not=why_not)
        plan = self._plan(option)
        if option.system == "cheapest":
            plan = self._cheapest_in_the_cold(option, plan)
        return Offer(plan, option.work, why_not=self._why_not(option, plan) or None)

    def _target_of(self, option: RepairOption) -> Target:
        """Where the target is met already but the verdict calls for repair, an option restores instead."""
        if option.target or self.target == "restore" or self.found.action != "repair":
            return option.target or self.target
        return self.target if self.asked.designs or self.asked.unrepaired else "restore"

    def _too_slow(self, option: RepairOption) -> bool:
        target = self._target_of(option)
        if target == "restore" or (target == self.target and self._stands_for(option)):
            return False
        work = 0.0
        for one in self.damaged.groups:
            rater, bridge = one.state.rater, one.group.bridge
            area = bridge.supports[-1] * (bridge.edges[1] - bridge.edges[0])
            if area * bridge.girders.count > MOST_UNASKED:
                goals = dict.fromkeys(range(1, bridge.girders.count + 1), target_goal(rater, target))
                work = max(work, area * len(falling_short(rater.intact, goals)))
        return work > MOST_UNASKED

    def _plan(self, option: RepairOption) -> BridgePlan:
        target = self._target_of(option)
        if option.builds_on:
            return on_top_of(
                self.offer(self._named(option.builds_on)).plan, self.damaged, target, self.catalogue
            )
        if target == self.target and self._stands_for(option):
            return self.asked
        designers, kind = DESIGNERS, self.damaged.rater.bridge.girders.kind
        if option.techniques is not None:
            own = replace(designers.girders[kind], techniques=option.techniques)
            designers = designers._replace(girders={**designers.girders, kind: own})
        return plan_repairs(
            self.damaged, target, self.catalogue, designers, option.system, False, self._decks
        )

    def _cheapest_in_the_cold(self, option: RepairOption, plan: BridgePlan) -> BridgePlan:
        """Materials are chosen on their own cost. Heat for the adhesive's cure may make steel the cheaper."""
        if not any(design.steel_cost for design in plan.designs):
            return plan
        work = self.schedule(plan, outline=True)
        # Each bill now has its heating, and the price of the same job in steel has none.
        if not any(
            job.heating_cost and (job.design.steel_cost or inf) < job.cost for job in work.jobs if job.design
        ):
            return plan
        steel = self._plan(replace(option, system="steel"))
        designs = (replace(d, why_steel=WHY_STEEL) if d.why_steel == IN_STEEL else d for d in steel.designs)
        steel = replace(steel, designs=tuple(designs))
        as_good = steel.repaired.screening.severity >= plan.repaired.screening.severity
        return steel if as_good and self.schedule(steel, outline=True).cost < work.cost else plan

    def _stands_for(self, option: RepairOption) -> bool:
        """Whether the plan that was asked for is what this option would come to."""
        system = self.damaged.rater.bridge.repair_settings.system
        if option.techniques is None and option.system in (None, system):
            return True
        if option.admits is None or not all(map(option.admits, self.asked.designs)):
            return False
        # What fell short with every material on offer falls short with fewer, but only CFRP's reach is shown.
        return not _short(self.asked) or (option.name != CFRP and system != "steel")

    def _why_not(self, option: RepairOption, plan: BridgePlan) -> str:
        after, short = plan.repaired.screening, _short(plan)
        # Work that misses its target is still worth offering if it eases the verdict.
        eases = after.action in CLEAR if option.name == CFRP else after.severity > self.found.severity
        if short and not (plan.designs and eases and not (option.target == "legal" and after.postings)):
            return _shortfall(short, after.rf if plan.designs else None)
        if not plan.designs:
            return plan.unrepaired[0].reason if plan.unrepaired else "the target needs no repair"
        return option.objection(plan.designs) if option.objection else ""


def recommendation(options: Sequence[OptionResult], found: Verdict) -> tuple[OptionResult | None, str]:
    """The cheapest that clears the verdict, and why. An option that is not designed yet is said first.

    Until it is, replacement is not recommended, and nor is work that leaves the verdict uncleared.
    """
    best, why = _cheapest(options, found)
    if not (names := [one.name for one in options if not one.designed]):
        return best, why
    they = "they are" if names[1:] else "it is"
    wait = f"Do not decide before choosing {', then '.join(names)}, so that {they} designed and priced."
    if best is None or best.estimate or not best.clears:
        return None, f"{wait} Until then no option is recommended."
    return best, f"{wait} Of the rest, {why[0].lower()}{why[1:]}"


def _cheapest(options: Sequence[OptionResult], found: Verdict) -> tuple[OptionResult | None, str]:
    feasible = sorted(
        (one for one in options if one.feasible), key=lambda o: (round(o.cost or 0), -(o.rf or 0))
    )
    if not feasible:
        return None, "No option is feasible."
    best = next((one for one in feasible if one.clears), None)
    if best is None:
        best = max(feasible, key=lambda one: one.verdict.severity if one.verdict else 0)
        return best, "No option clears the verdict, and this is the cheapest of those that do most."
    if found.action in CLEAR:
        return best, "The bridge needs no strengthening, and this is the cheapest option."
    said = ["It is the cheapest option that clears the verdict."]
    cheaper = [(one.verdict, one) for one in feasible[: feasible.index(best)] if one.verdict]
    after, less = max(cheaper, key=lambda pair: pair[0].severity, default=(found, best))
    if after.severity > found.severity:
        said.append(f"For ${less.cost:,.0f}, {less.name} {_gain(found, after)}, but then {after.reason}.")
    if best.estimate and found.posting_status == "none" and found.rf >= 1:
        said.append(
            f"But the bridge carries legal loads as it is, at an inventory factor of {factor(found.rf)}. "
            f"Weigh the cost against the reason for repair: {found.reason}."
        )
    if after.unrated and best.estimate:
        said.append("First have the damage that is not rated reviewed, since less may then be enough.")
    return best, " ".join(said)


def _gain(found: Verdict, after: Verdict) -> str:
    if after.posting_status == "not known":
        return "repairs what is rated"
    if found.action == "close":
        return "reopens the bridge"
    return "lifts the posting" if found.postings and not after.postings else "makes the safe load known"


def days_closed(schedule: Schedule, wholly: bool = False) -> int:
    closures = (one for one in schedule.closures if not (wholly and one.lanes))
    return len({slot // 2 for one in closures for slot in range(one.start, one.end)})


def _short(plan: BridgePlan) -> list[Unrepaired]:
    return [left for left in plan.unrepaired if left.short]


def _shortfall(short: Sequence[Unrepaired], reached: float | None) -> str:
    first = short[0]
    alike = [left.girder for left in short if left.reason == first.reason and left.girder]
    said = f"on {named('girder', alike) if alike else first.member}, {first.reason}"
    return said + (f"; the bridge reaches a rating factor of {factor(reached)}" if reached else "")
