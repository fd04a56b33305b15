"""One scenario on a bridge that is already prepared: three states rated, a verdict, and repairs."""

from __future__ import annotations

import datetime
import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, NamedTuple

from cases.findings import Scenario
from grillage.api.envelopes import EnvelopeSearch
from grillage.api.outputs import WhichEnvelopes
from grillage.api.rating_work import rate_and_judge
from grillage.api.repair_work import RepairWork, repair_work
from grillage.bridge.covered import as_rated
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
    began, scenario = time.perf_counter(), as_rated(rater.bridge, scenario)
    damaged = judged.damaged if judged else rater.state(scenario.findings)
    states = [damaged.baseline, damaged] if scenario.findings else [damaged.baseline]
    last = not (repairs or envelopes)
    verdict = rate_and_judge(damaged, judged.verdict if judged else None, workings, tonight, last)
    sign = sign_for(damaged, verdict)
    compared, doubts = _cross_checked(damaged) if check else ((), ())
    warnings = (*damaged.warnings, *doubts)
    every = range(rater.bridge.girders.count if envelopes else 0)
    girders = [verdict.girder - 1] if envelopes == "governing" else every
    sound, work = target == "restore" and not scenario.findings, RepairWork()
    after_repair = verdict
    if repairs and (not sound or option is not None or (options and verdict.postings)):
        # The envelopes take about as long as the tables did.
        with EnvelopeSearch(states, girders).meanwhile(time.perf_counter() - began):
            opened = damaged.without_measures()
            work = repair_work(
                opened, scenario, verdict, target, catalogue, start, options, option, every_option, workings
            )
            warnings += work.warnings
            if work.repaired:
                work.repaired.rating(workings)
                after_repair = work.repaired.verdict
                once_repaired = [text for text in work.repaired.warnings if text not in warnings]
                warnings += tuple(f"Once repaired: {text}" for text in once_repaired)
    EnvelopeSearch([*states, *filter(None, [work.repaired])], girders).now()
    intact = damaged.baseline.rating(workings, girders, damaged.shown)
    found = damaged.rating(workings, girders) if scenario.findings else intact
    return ScenarioResult(
        scenario=scenario,
        verdict=verdict,
        intact=intact,
        damaged=found,
        repaired=work.repaired.rating(workings, girders, opened.shown) if work.repaired else found,
        formulas=rater.formulas,
        snbi=snbi_items(found, rater.method, sign),
        sign=sign,
        not_checked=(*damaged.not_checked, *work.not_checked),
        warnings=warnings,
        after_repair=after_repair,
        designed=repairs,
        repairs=work.repairs,
        unrepaired=work.unrepaired,
        schedule=work.schedule,
        cross_check=compared,
        groups=_by_group(damaged, workings, girders),
        options=work.options,
        recommendation=work.recommendation,
        cfrp_by_df=work.cfrp_by_df,
        option=work.option,
        other_work=work.other_work,
    )


def _by_group(damaged: BridgeState, workings: bool, envelopes: Sequence[int]) -> tuple[GroupResult, ...]:
    results = []
    for one in damaged.groups if damaged.rater.bridge.joints else ():
        intact = one.baseline.rating(workings, envelopes)
        found = intact if one is one.baseline else one.rating(workings, envelopes)
        results.append(GroupResult(one.group.spans, one.verdict, intact, found))
    return tuple(results)


def _cross_checked(damaged: BridgeState) -> tuple[tuple[CrossCheck, ...], tuple[str, ...]]:
    """The values that are compared, and a warning if they differ."""
    from grillage.analysis.cross_check import cross_check

    compared: tuple[CrossCheck, ...] = ()
    for one in damaged.groups:
        girders = one.state.analysis.girders
        compared += cross_check(one.group.bridge, one.state.rater.structure.model(girders), girders)
    warnings: tuple[str, ...] = ()
    if apart := [one for one in compared if not one.agrees]:
        worst = max(apart, key=lambda one: abs(one.difference))
        warnings += (
            f"The independent check differs from the grillage in {len(apart)} of {len(compared)} values, "
            f"by up to {abs(worst.difference):.1%} ({worst.quantity}). Its simpler models leave out skew, "
            "and smear diaphragms and local damage; if that is not the cause, do not rely on these results.",
        )
    return compared, warnings
