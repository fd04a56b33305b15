"""One scenario on a bridge that is already prepared: three states rated, a verdict, and repairs."""

from __future__ import annotations

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal, NamedTuple

from cases.findings import Scenario
from grillage.api.envelopes import find_envelopes
from grillage.api.outputs import WhichEnvelopes
from grillage.rating.depends_on import full_verdict
from grillage.rating.formulas import GirderFactors
from grillage.rating.keep_open.search import verdict_for_tonight
from grillage.rating.results import Action, PostingStatus, StateRating, Verdict
from grillage.rating.sign import Sign, sign_for
from grillage.rating.snbi import SnbiItem, snbi_items
from grillage.rating.whole_bridge import BridgeRater, BridgeState

if TYPE_CHECKING:
    from grillage.analysis.cross_check import CrossCheck
    from grillage.repair.options.results import CfrpTable, OptionResult
    from grillage.repair.results import Design, Unrepaired
    from grillage.repair.schedule.job import Job
    from grillage.repair.schedule.plan import Schedule
    from sections.catalogue import Catalogue

State = Literal["intact", "damaged", "repaired"]
STATES: tuple[State, ...] = ("intact", "damaged", "repaired")


@dataclass(frozen=True, eq=False)
class GroupResult:
    """One simple span of a row, or one run of its continuous spans, rated alone."""

    spans: range
    verdict: Verdict
    intact: StateRating
    damaged: StateRating


@dataclass(frozen=True, eq=False, repr=False)
class ScenarioResult:
    """Plain numbers in kips and inches; no analysis is kept. States that are equal are one object."""

    scenario: Scenario
    verdict: Verdict
    intact: StateRating
    damaged: StateRating
    repaired: StateRating
    """The damaged state again, where no repair is proposed."""
    formulas: tuple[GirderFactors, ...]
    snbi: tuple[SnbiItem, ...]
    """Of the bridge as it stands."""
    not_checked: tuple[str, ...]
    warnings: tuple[str, ...]
    after_repair: Verdict
    designed: bool = False
    """Whether repairs were asked for. If not, an empty `repairs` does not mean that none is needed."""
    repairs: tuple[Design, ...] = ()
    unrepaired: tuple[Unrepaired, ...] = ()
    schedule: Schedule | None = None
    """With the interim measures; None where there is nothing to do."""
    cross_check: tuple[CrossCheck, ...] = ()
    groups: tuple[GroupResult, ...] = ()
    """Empty unless the girders end at a pier. The other fields then hold the worst of these."""
    options: tuple[OptionResult, ...] = ()
    """The ways to deal with the bridge, side by side; none where they were left out, or nothing is wrong."""
    recommendation: str = ""
    """Why one of the `options` is recommended."""
    cfrp_by_df: CfrpTable | None = None
    """The CFRP that the change in distribution factors calls for. It comes with the `options`."""
    option: str | None = None
    """The option that `repairs` and `schedule` hold; None where they hold the plan for the target."""
    other_work: tuple[Job, ...] = ()
    """That option's jobs which have no design: coating, or a replacement that is only estimated."""
    sign: Sign | None = None
    """What to put up as the bridge stands; None if it needs no sign, or if its safe load is not known."""

    @property
    def name(self) -> str:
        return self.scenario.name

    @property
    def score(self) -> float:
        return self.verdict.score

    @property
    def action(self) -> Action:
        return self.verdict.action

    @property
    def posting_status(self) -> PostingStatus:
        return self.verdict.posting_status

    @property
    def states(self) -> dict[State, StateRating]:
        return dict(zip(STATES, (self.intact, self.damaged, self.repaired), strict=True))

    @property
    def cost(self) -> float:
        return sum(design.cost for design in self.repairs) + sum(job.cost for job in self.other_work)

    @property
    def placeholder_cost(self) -> bool:
        return any(design.placeholder_cost for design in self.repairs) or any(
            job.placeholder_cost for job in self.other_work
        )

    @property
    def has_work(self) -> bool:
        return bool(self.repairs or self.other_work)

    def __repr__(self) -> str:
        return f"<ScenarioResult {self.name!r}: {self.action}, {len(self.repairs)} repairs>"


class Judged(NamedTuple):
    damaged: BridgeState
    verdict: Verdict


def judge(rater: BridgeRater, scenario: Scenario) -> Judged:
    """The verdict alone, which takes a small part of the time."""
    damaged = rater.state(scenario.findings)
    return Judged(damaged, verdict_for_tonight(damaged))


def assess_scenario(
    rater: BridgeRater,
    scenario: Scenario,
    *,
    repairs: bool = True,
    target: str | float = "restore",
    catalogue: Catalogue | None = None,
    start: datetime.date | None = None,
    workings: bool = True,
    envelopes: WhichEnvelopes = False,
    check: bool = False,
    tonight: bool = True,
    options: bool = True,
    option: str | None = None,
    every_option: bool = False,
    judged: Judged | None = None,
) -> ScenarioResult:
    """Assess findings that are already checked. `repairs=False, workings=False` is the fast path.

    `tonight=False` leaves out the search for what could stay open, and `options=False` the comparison
    of options. `option` names one of them to be scheduled. `every_option` designs even the slowest.
    `judged` is what `judge` gave for this scenario, if its verdict was wanted first.
    """
    damaged = judged.damaged if judged else rater.state(scenario.findings)
    intact = damaged.baseline.rating(workings, shown=damaged.shown)
    found = damaged.rating(workings) if scenario.findings else intact
    # After the tables, the verdict has little left to search for.
    verdict = judged.verdict if judged else (verdict_for_tonight if tonight else full_verdict)(damaged)
    sign = sign_for(damaged, verdict)
    result = ScenarioResult(
        scenario=scenario,
        verdict=verdict,
        intact=intact,
        damaged=found,
        repaired=found,
        formulas=rater.formulas,
        snbi=snbi_items(found, rater.method, sign),
        sign=sign,
        not_checked=damaged.not_checked,
        warnings=damaged.warnings,
        after_repair=verdict,
        designed=repairs,
        groups=_by_group(damaged, workings),
    )
    if check:
        result = _cross_checked(result, damaged)
    sound, repaired = target == "restore" and not scenario.findings, None
    if repairs and (not sound or option is not None or (options and verdict.postings)):
        opened = damaged.without_measures()
        result, repaired = _designed(result, opened, target, catalogue, start, options, option, every_option)
        if repaired:
            result = replace(result, repaired=repaired.rating(workings, shown=opened.shown))
    if not envelopes:
        return result
    girders = range(rater.bridge.girders.count) if envelopes != "governing" else [verdict.girder - 1]
    find_envelopes([damaged.baseline, damaged, *filter(None, [repaired])], girders)
    intact = damaged.baseline.rating(workings, girders, damaged.shown)
    found = damaged.rating(workings, girders) if scenario.findings else intact
    after = repaired.rating(workings, girders, opened.shown) if repaired else found
    groups = _by_group(damaged, workings, girders)
    return replace(result, intact=intact, damaged=found, repaired=after, groups=groups)


def _by_group(damaged: BridgeState, workings: bool, envelopes: Sequence[int] = ()) -> tuple[GroupResult, ...]:
    results = []
    for one in damaged.groups if damaged.rater.bridge.joints else ():
        intact = one.baseline.rating(workings, envelopes)
        found = intact if one is one.baseline else one.rating(workings, envelopes)
        results.append(GroupResult(one.group.spans, one.verdict, intact, found))
    return tuple(results)


def _designed(
    result: ScenarioResult,
    damaged: BridgeState,
    target: str | float,
    catalogue: Catalogue | None,
    start: datetime.date | None,
    options: bool,
    option: str | None,
    every_option: bool,
) -> tuple[ScenarioResult, BridgeState | None]:
    """The result with its options, repairs and schedule; and the repaired bridge, if there is work to do."""
    from grillage.repair.designers import options_of
    from grillage.repair.goals import read_target
    from grillage.repair.options.compare import Choices

    sound = target == "restore" and not result.scenario.findings
    wanted = [one.name for one in options_of(damaged.rater.bridge) if every_option or one.name == option]
    choices = Choices(damaged, result.verdict, read_target(target), catalogue, start, wanted)
    if options and (result.scenario.findings or damaged.screening.postings or not sound):
        compared, why = choices.compared()
        result = replace(result, options=compared, recommendation=why, cfrp_by_df=choices.cfrp_table())
    if sound and option is None:
        return result, None
    offer = choices.chosen(option)
    plan, schedule = offer.plan, None
    if plan.designs or offer.jobs or damaged.screening.action in ("close", "post", "repair"):
        schedule = replace(choices.schedule(plan, offer.jobs), name=result.name)
    result = replace(
        result,
        repairs=schedule.billed(plan.designs) if schedule else plan.designs,
        unrepaired=plan.unrepaired,
        schedule=schedule,
        not_checked=(*result.not_checked, *_unmade_checks(plan.designs)),
        warnings=(*result.warnings, *plan.warnings),
        option=option,
        other_work=tuple(job for job in offer.own_jobs(schedule) if not job.design) if schedule else (),
    )
    if plan.repaired is damaged or not result.has_work:
        return result, None
    new_warnings = (
        f"Once repaired: {text}" for text in plan.repaired.warnings if text not in result.warnings
    )
    result = replace(result, after_repair=plan.repaired.verdict, warnings=(*result.warnings, *new_warnings))
    return result, plan.repaired


def _unmade_checks(designs: Sequence[Design]) -> Iterator[str]:
    girders: dict[tuple[str, str], dict[str, None]] = {}
    for design in designs:
        for check in design.checks:
            if check.status == "not checked":
                girders.setdefault((check.name, check.find_out), {})[design.repair.member] = None
    for (name, wanted), numbers in girders.items():
        repaired = ", ".join(numbers).replace(", girder ", ", ")
        yield f"{name}, for the repair of {repaired}: find out {wanted.rstrip('.')}."


def _cross_checked(result: ScenarioResult, damaged: BridgeState) -> ScenarioResult:
    from grillage.analysis.cross_check import cross_check

    compared: tuple[CrossCheck, ...] = ()
    for one in damaged.groups:
        girders = one.state.analysis.girders
        compared += cross_check(one.group.bridge, one.state.rater.structure.model(girders), girders)
    warnings = result.warnings
    if apart := [one for one in compared if not one.agrees]:
        worst = max(apart, key=lambda one: abs(one.difference))
        warnings += (
            f"The independent check differs from the grillage in {len(apart)} of {len(compared)} values, "
            f"by up to {abs(worst.difference):.1%} ({worst.quantity}). Its simpler models leave out skew, "
            "and smear diaphragms and local damage; if that is not the cause, do not rely on these results.",
        )
    return replace(result, cross_check=compared, warnings=warnings)
