"""A scenario's options, its repairs and their schedule."""

from __future__ import annotations

import datetime
from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from cases.findings import Scenario
from grillage.api.rating_work import tables_meanwhile
from grillage.rating.results import Verdict
from grillage.rating.whole_bridge import BridgeState

if TYPE_CHECKING:
    from grillage.repair.options.results import CfrpTable, OptionResult
    from grillage.repair.results import Design, Unrepaired
    from grillage.repair.schedule.job import Job
    from grillage.repair.schedule.plan import Schedule
    from sections.catalogue import Catalogue


@dataclass(frozen=True, eq=False)
class RepairWork:
    """What the repairs add to a `ScenarioResult`, which describes these fields."""

    options: tuple[OptionResult, ...] = ()
    recommendation: str = ""
    cfrp_by_df: CfrpTable | None = None
    option: str | None = None
    repairs: tuple[Design, ...] = ()
    unrepaired: tuple[Unrepaired, ...] = ()
    schedule: Schedule | None = None
    other_work: tuple[Job, ...] = ()
    not_checked: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    repaired: BridgeState | None = None
    """None where no work changes the bridge."""


def repair_work(
    damaged: BridgeState,
    scenario: Scenario,
    verdict: Verdict,
    target: str | float,
    catalogue: Catalogue | None,
    start: datetime.date | None,
    options: bool,
    option: str | None,
    every_option: bool,
    workings: bool,
) -> RepairWork:
    """`damaged` has no temporary measures. The other arguments are those of `assess_scenario`."""
    from grillage.repair.designers import options_of
    from grillage.repair.goals import read_target
    from grillage.repair.options.compare import Choices

    sound, work = target == "restore" and not scenario.findings, RepairWork()
    wanted = [one.name for one in options_of(damaged.rater.bridge) if every_option or one.name == option]
    choices = Choices(damaged, verdict, read_target(target), catalogue, start, wanted)
    if options and (scenario.findings or damaged.screening.postings or not sound):
        work = RepairWork(*choices.compared(), choices.cfrp_table())
    if sound and option is None:
        return work
    offer = choices.chosen(option)
    plan, schedule = offer.plan, None
    if plan.designs or offer.jobs or damaged.screening.action in ("close", "post", "repair"):
        with tables_meanwhile(plan.repaired, workings) if plan.designs else nullcontext():
            schedule = replace(choices.schedule(plan, offer.jobs), name=scenario.name)
    other_work = tuple(job for job in offer.own_jobs(schedule) if not job.design) if schedule else ()
    return replace(
        work,
        option=option,
        repairs=schedule.billed(plan.designs) if schedule else plan.designs,
        unrepaired=plan.unrepaired,
        schedule=schedule,
        other_work=other_work,
        not_checked=tuple(_unmade_checks(plan.designs)),
        warnings=tuple(plan.warnings),
        repaired=plan.repaired if plan.repaired is not damaged and (plan.designs or other_work) else None,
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
