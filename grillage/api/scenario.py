"""One scenario on a bridge that is already prepared: three states rated, a verdict, and repairs."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal

from cases.findings import Scenario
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


def assess_scenario(
    rater: BridgeRater,
    scenario: Scenario,
    *,
    repairs: bool = True,
    target: str | float = "restore",
    catalogue: Catalogue | None = None,
    start: datetime.date | None = None,
    workings: bool = True,
    envelopes: bool = False,
    check: bool = False,
    tonight: bool = True,
    options: bool = True,
    option: str | None = None,
    every_option: bool = False,
    on_verdict: Callable[[Verdict], None] = lambda verdict: None,
) -> ScenarioResult:
    """Assess findings that are already checked. `repairs=False, workings=False` is the fast path.

    `tonight=False` leaves out the search for what could stay open, and `options=False` the comparison
    of options. `option` names one of them to be scheduled. `every_option` designs even the slowest.
    `on_verdict` hears the verdict before any repair is designed.
    """
    damaged = rater.state(scenario.findings)
    before = damaged.baseline.rating(workings, envelopes, damaged.shown)
    found = damaged.rating(workings, envelopes) if scenario.findings else before
    # After the tables, whose searches it then shares.
    judged = verdict_for_tonight(damaged) if tonight else full_verdict(damaged)
    on_verdict(judged)
    groups = (
        GroupResult(g.group.spans, g.verdict, *(one.rating(workings, envelopes) for one in (g.baseline, g)))
        for g in damaged.groups
    )
    sign = sign_for(damaged, judged)
    result = ScenarioResult(
        scenario=scenario,
        verdict=judged,
        intact=before,
        damaged=found,
        repaired=found,
        formulas=rater.formulas,
        snbi=snbi_items(found, rater.method, sign),
        sign=sign,
        not_checked=damaged.not_checked,
        warnings=damaged.warnings,
        after_repair=judged,
        designed=repairs,
        groups=tuple(groups) if rater.bridge.joints else (),
    )
    if check:
        result = _cross_checked(result, damaged)
    sound = target == "restore" and not scenario.findings
    if not repairs or (sound and option is None and not (options and judged.postings)):
        return result
    from grillage.repair.designers import options_of
    from grillage.repair.goals import read_target
    from grillage.repair.options.compare import Choices

    damaged = damaged.without_measures()
    wanted = [one.name for one in options_of(rater.bridge) if every_option or one.name == option]
    choices = Choices(damaged, judged, read_target(target), catalogue, start, wanted)
    if options and (scenario.findings or damaged.screening.postings or not sound):
        compared, why = choices.compared()
        result = replace(result, options=compared, recommendation=why, cfrp_by_df=choices.cfrp_table())
    if sound and option is None:
        return result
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
        return result
    new_warnings = (
        f"Once repaired: {text}" for text in plan.repaired.warnings if text not in result.warnings
    )
    return replace(
        result,
        repaired=plan.repaired.rating(workings, envelopes, damaged.shown),
        after_repair=plan.repaired.verdict,
        warnings=(*result.warnings, *new_warnings),
    )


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
