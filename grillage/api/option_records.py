"""The options, and the table of CFRP by distribution factor, as JSON values and as tables."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from grillage.api.scenario import STATES, ScenarioResult
from grillage.api.values import Record, Table, columns, measure, number
from grillage.units import Units

if TYPE_CHECKING:
    from grillage.repair.options.results import GirderCfrp, OptionResult


def options_record(result: ScenarioResult, units: Units) -> Record:
    """The keys that the options add to a scenario."""
    table = result.cfrp_by_df
    return {
        "option": result.option,
        "options": [option_record(one) for one in result.options],
        "recommendation": result.recommendation or None,
        "cfrp_by_df": table
        and {
            "feasible": table.why_not is None,
            "why_not": table.why_not,
            "neighbour_rise": table.neighbour_rise,
            "area_unit": units.label("area"),
            "girders": [_girder(one, units) for one in table.girders],
        },
    }


def option_record(one: OptionResult) -> Record:
    return {
        "name": one.name,
        "work": one.work,
        "feasible": one.feasible,
        "why_not": one.why_not,
        "cost": number(one.cost),
        "placeholder_cost": one.placeholder_cost,
        "estimate": one.estimate,
        "days_closed": one.days_closed,
        "days_fully_closed": one.days_fully_closed,
        "action": one.action,
        "posting_status": one.posting_status,
        "rf": number(one.rf),
        "score": number(one.score),
        "max_df_change": number(one.max_df_change),
        "recommended": one.recommended,
        "repairs": one.repairs,
        "unrepaired": one.unrepaired,
        "designed": one.designed,
    }


def _girder(one: GirderCfrp, units: Units) -> Record:
    return {
        "girder": one.girder,
        "role": one.role,
        "df": dict(zip(STATES, map(number, one.df), strict=True)),
        "df_change": dict(zip(STATES[1:], map(number, one.df_change), strict=True)),
        "rf_flexure": dict(zip(STATES, map(number, one.rf), strict=True)),
        "cfrp_area": measure(one.area, "area", units),
        "outcome": one.outcome or None,
    }


def options_table(results: Sequence[ScenarioResult]) -> Table:
    from grillage.repair.options.results import OptionResult

    names = list(option_record(OptionResult("", "")))
    rows = [(r.name, *(getattr(one, name) for name in names)) for r in results for one in r.options]
    return Table(columns(" ".join(("scenario", *names))), rows)


def cfrp_table(results: Sequence[ScenarioResult]) -> Table:
    by_state = " ".join(f"{value}_{state}" for value in ("df", "rf_flexure") for state in STATES)
    rows = [
        (r.name, one.girder, one.role, *one.df, *one.rf, one.area, one.outcome)
        for r in results
        for one in (r.cfrp_by_df.girders if r.cfrp_by_df else ())
    ]
    return Table(columns(f"scenario girder role {by_state} cfrp_area:area outcome"), rows)
