"""Trucks over one bridge: from its files' bytes to a row for each. Only what the answer needs is rated."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from cases.vehicles import Permit
from grillage.api.values import Record, number
from grillage.files.bridge.policy_file import Policy
from grillage.rating.combining import rating_on_bridge
from grillage.rating.depends_on import assumed, untried_assumptions
from grillage.rating.permits import permit_check, with_conditions
from grillage.rating.rater import Distribution
from grillage.rating.results import PermitCheck
from grillage.rating.verdict import why_not_open
from grillage.rating.whole_bridge import BridgeRater, BridgeState
from grillage.studies.inventory.run import BridgeOutcome, BridgeTask, outcome_of, read_task
from grillage.studies.inventory.unclaimed import why_not_cleared
from sections.limits import Method

TOO_WIDE = "the vehicle is wider than the roadway"


@dataclass(frozen=True)
class PermitSettings:
    permits: tuple[Permit, ...]
    method: Method
    distribution: Distribution
    policy: Policy | None


def permit_job(job: BridgeTask[PermitSettings]) -> BridgeOutcome:
    return outcome_of(job, _result)


def _result(job: BridgeTask[PermitSettings]) -> Record:
    options = job.options
    bridge, sheet = read_task(job)
    rater = BridgeRater(replace(bridge, permits=options.permits), options.method, options.distribution)
    found = {scenario.name: rater.state(scenario.findings) for scenario in sheet.scenarios}
    shut = next(filter(None, (why_not_open([g.state for g in one.groups]) for one in found.values())), "")
    if job.unclaimed and not shut:
        shut = f"the safe load is not known: {why_not_cleared(job.unclaimed)}"
    rests_on = _once(key for one in found.values() for key in untried_assumptions(one))
    rows = []
    for permit in options.permits:
        scenario, check = min(_checks(found, permit, not shut), key=lambda pair: pair[1].rf)
        states = [group.state for one in found.values() for group in one.groups]
        check = with_conditions(check, permit, states, not shut)
        rows.append(_row(check, shut, rests_on) | {"scenario": scenario})
    return {
        "name": bridge.name,
        "sheet": job.sheet.name if job.sheet else None,
        "permits": rows,
        "temporary_measures": bool(bridge.temporary),
        "assumptions": _once(
            (
                *bridge.assumptions,
                *(t for s in found.values() for t in assumed(bridge, s.findings, options.distribution)),
            )
        ),
        "not_checked": _once(text for one in found.values() for text in one.not_checked),
        "warnings": sheet.notes,
    }


def _checks(
    found: dict[str, BridgeState], permit: Permit, is_open: bool
) -> Iterator[tuple[str, PermitCheck]]:
    """For each scenario of the sheet, on each group of spans."""
    for scenario, state in found.items():
        for one in state.groups:
            check = permit_check(one.state, permit, is_open)
            row = check.governing and rating_on_bridge(check.governing, one.group)
            yield scenario, replace(check, governing=row)


def _row(check: PermitCheck, shut: str, rests_on: Sequence[str]) -> Record:
    row = check.governing
    return {
        "permit": check.name,
        "rf": number(check.rf),
        "passes": check.passes,
        "conditions": check.conditions,
        "restricted_rf": None if check.restricted_rf is None else number(check.restricted_rf),
        "rated_as": check.rated_as,
        "barred": shut or (None if check.fits else TOO_WIDE),
        "girder": row and row.girder,
        "bay": row and row.bay,
        "span": row and row.span,
        "x": row and row.x,
        "limit_state": row and row.limit_state,
        "rests_on": rests_on if check.passes or check.conditions else (),
    }


def _once(texts: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(texts))
