"""An assessment's ratings as JSON values."""

from dataclasses import asdict
from typing import TYPE_CHECKING

from cases.findings import Amount, Finding
from grillage.analysis.placement import Placement
from grillage.api.inputs import Source
from grillage.api.repair_records import posting_records, repair_record, schedule_record
from grillage.api.scenario import ScenarioResult
from grillage.api.tables import RATING_COLUMNS, rating_cells
from grillage.api.temporary_records import band_records, measures_record
from grillage.api.values import Record, Table, measure, number
from grillage.files.bridge.temporary_table import temporary_block
from grillage.rating.results import Dependence, GirderRating, KeepOpen, Rating, StrandDamage, Verdict, Working
from grillage.rating.sign import Sign
from grillage.units import Units

if TYPE_CHECKING:
    from grillage.analysis.cross_check import CrossCheck


def source_record(source: Source) -> Record:
    return {"role": source.role, "file": source.path.name if source.path else None, "sha256": source.sha256}


def scenario_record(result: ScenarioResult, units: Units) -> Record:
    return {
        "name": result.name,
        **_verdict(result.verdict, units),
        "depends_on": [dependence_record(one, units) for one in result.verdict.depends_on],
        "temporary": measures_record(result.verdict.measures, units) if result.verdict.measures else None,
        "keep_open": [_kept_open(one, units) for one in result.verdict.keep_open],
        "secure": list(result.verdict.to_secure),
        "span_groups": [{"spans": list(g.spans)} | _verdict(g.verdict, units) for g in result.groups],
        "findings": [finding_record(found, units) for found in result.scenario.findings],
        "girders": [_girder(result, index, units) for index in range(len(result.formulas))],
        "ratings": [
            {"state": state} | rating_record(row, units)
            for state, rated in result.states.items()
            for row in rated.ratings
        ],
        "sign": _sign(result.sign),
        "snbi": [asdict(item) for item in result.snbi],
        "repairs_designed": result.designed,
        "repairs": [repair_record(design, units) for design in result.repairs],
        "unrepaired": [
            {
                "girder": left.girder or None,
                "bay": left.bay,
                "reason": left.reason,
                "best_rf": number(left.best_rf),
            }
            for left in result.unrepaired
        ],
        "cost": number(result.cost),
        "placeholder_cost": result.placeholder_cost,
        "after_repair": _verdict(result.after_repair, units),
        "schedule": schedule_record(result.schedule, units) if result.schedule else None,
        "check": [_comparison(one, units) for one in result.cross_check] or None,
        "not_checked": list(result.not_checked),
        "warnings": list(result.warnings),
    }


def _verdict(verdict: Verdict, units: Units) -> Record:
    loss = verdict.score_set_by
    return {
        "posting_status": verdict.posting_status,
        "score": number(verdict.score),
        "action": verdict.action,
        "reason": verdict.reason,
        "rf": number(verdict.rf),
        "girder": verdict.girder,
        "postings": posting_records(verdict.postings, units),
        "legal": rating_record(verdict.legal, units) if verdict.legal else None,
        "permits": [
            {"name": one.name, "rf": number(one.rf), "passes": one.passes, "conditions": one.conditions}
            | {"restricted_rf": one.restricted_rf and number(one.restricted_rf), "rated_as": one.rated_as}
            for one in verdict.permits
        ],
        "unrated": [asdict(one) for one in verdict.unrated],
        "score_set_by": loss
        and asdict(loss) | {"intact": number(loss.intact), "damaged": number(loss.damaged)},
    }


def _kept_open(offer: KeepOpen, units: Units) -> Record:
    found = offer.verdict
    return measures_record(offer.measures, units) | {
        "lanes_open": offer.lanes,
        "legal_rf": number(found.legal.rf) if found.legal else None,
        "posting_status": found.posting_status,
        "postings": posting_records(found.postings, units),
        "failing_permits": list(found.failing_permits),
        "anchor": band_records(offer.anchored, units),
        "rests_on": list(offer.rests_on),
        "depends_on": [dependence_record(one, units) for one in found.depends_on],
        "shore": list(offer.to_shore),
        "toml": temporary_block(offer.measures, units),
    }


def _sign(sign: Sign | None) -> Record | None:
    if sign is None:
        return None
    rows = [{"label": row.label, "tons": row.tons, "vehicles": list(row.vehicles)} for row in sign.rows]
    return {"code": sign.code, "rows": rows, "emergency": _sign(sign.emergency)}


def dependence_record(one: Dependence, units: Units) -> Record:
    return {
        "key": one.key,
        "otherwise": one.otherwise,
        "action": one.action,
        "posting_status": one.posting_status,
        "postings": posting_records(one.postings, units),
        "failing_permits": list(one.failing_permits),
        "settled_by": one.settled_by,
    }


def _comparison(one: "CrossCheck", units: Units) -> Record:
    return {
        "model": one.model,
        "quantity": one.quantity,
        "unit": units.label(one.dimension),
        "grillage": measure(one.grillage, one.dimension, units),
        "anastruct": measure(one.anastruct, one.dimension, units),
        "difference": number(one.difference),
        "tolerance": one.tolerance,
        "agrees": one.agrees,
    }


def finding_record(found: Finding, units: Units) -> Record:
    return {
        "girder": found.girder or None,
        "bay": found.bay,
        "face": found.face,
        "span": found.span,
        "from": measure(found.start, "length", units),
        "to": measure(found.end, "length", units),
        "part": found.part,
        "loss": _amount(found.loss, units),
        "extent": _amount(found.extent, units),
        "crack_height": _amount(found.crack_height, units),
        "above": {"value": measure(found.above, "size", units), "unit": units.label("size")},
        "row": found.row,
        "strands": found.strands,
        "side": found.side,
        "spall_width": _amount(found.spall_width, units),
        "abrupt": found.abrupt,
        "reviewed": found.reviewed,
        "date": found.date.isoformat() if found.date else None,
        "notes": found.notes,
        "photos": list(found.photos),
    }


def _amount(amount: Amount | None, units: Units) -> Record | None:
    if amount is None:
        return None
    dimension = "percent" if amount.kind == "share" else "size"
    return {
        "kind": amount.kind,
        "value": measure(amount.value, dimension, units),
        "unit": units.label(dimension),
    }


def _girder(result: ScenarioResult, index: int, units: Units) -> Record:
    return {
        "girder": index + 1,
        "df_change": number(result.verdict.df_change[index]),
        "code_df_moment": number(result.formulas[index].moment),
        "code_df_shear": number(result.formulas[index].shear),
        **{state: _girder_state(rated.girders[index], units) for state, rated in result.states.items()},
    }


def _strand_damage(one: StrandDamage, units: Units) -> Record:
    stresses = ("corner_stress", "permanent_stress", "sideways_stress", "allowed_stress")
    return {
        "span": one.span,
        "x": measure(one.x, "length", units),
        "strands": one.strands,
        "strands_lost": number(one.lost),
        "share_lost": number(one.share_lost),
        "class": one.damage_class.name,
        "calls_for": one.damage_class.calls_for,
        **{name: measure(getattr(one, name), "stress", units) for name in stresses},
    }


def _girder_state(girder: GirderRating, units: Units) -> Record:
    record: Record = {
        "df_moment": number(girder.df_moment),
        "df_shear": number(girder.df_shear),
        "moment_capacity": measure(girder.moment_capacity, "moment", units),
        "rf": number(girder.rf),
        "strand_damage": [_strand_damage(one, units) for one in girder.strand_damage],
    }
    return record | ({"placement": placement_record(girder.peak, "force", units)} if girder.peak else {})


def rating_record(row: Rating, units: Units) -> Record:
    (record,) = Table(RATING_COLUMNS, [rating_cells(row, units)]).records(units)
    record |= {key: number(record[key]) for key in ("rf", "live_factor")}
    record["beside"] = measure(row.beside, row.dimension, units)
    if row.bay is None:
        del record["bay"]
    if row.working:
        record["working"] = _working(row.working, row.dimension, units)
    return record


def effect_dimensions(working: Working) -> tuple[str, str]:
    """Of the load effect, and of the one that coincides with it."""
    return ("moment", "force") if working.effect.endswith("moment") else ("force", "moment")


def per_effect(value: float, working: Working, dimension: str, units: Units) -> float:
    """What one displayed unit of the load effect adds to the check, in the check's displayed unit."""
    return units.convert(value, dimension) / units.convert(1.0, effect_dimensions(working)[0])


def _working(working: Working, dimension: str, units: Units) -> Record:
    effect, other = effect_dimensions(working)
    effects = ("dc1", "dc2", "dw", "live_effect", "beside_effect")
    groups = {
        dimension: ("nominal", "locked"),
        "": ("phi", "condition_system", "dc_factor", "dw_factor"),
    }
    return {
        "effect": working.effect,
        "effect_unit": units.label(effect),
        "classification": working.classification,
        **{key: measure(getattr(working, key), kind, units) for kind, keys in groups.items() for key in keys},
        **{key: measure(getattr(working, key), effect, units) for key in effects},
        **{
            key: number(per_effect(getattr(working, key), working, dimension, units))
            for key in ("per_dc1", "per_dc2", "per_live")
        },
        "terms": [
            {
                "symbol": term.symbol,
                "value": measure(float(term.value), term.dimension, units),
                "unit": units.label(term.dimension),
            }
            for term in working.terms
        ],
        "placement": placement_record(working.placement, other, units),
    }


def placement_record(placement: Placement, coincident: str, units: Units) -> Record:
    """`coincident` is the dimension of the effect that comes with the one that is placed for."""

    def length(value: float) -> float | None:
        return measure(value, "length", units)

    lanes = [
        {
            "loading": lane.loading,
            "y": length(lane.centre),
            "crawls": lane.crawls,
            "factor": number(lane.factor),
            "wheels": [
                {"x": length(w.x), "y": length(w.y), "load": measure(w.load, "force", units)}
                for w in lane.wheels
            ],
            "lane_load": measure(lane.lane_load, "line load", units),
            "patches": [[length(start), length(end)] for start, end in lane.patches],
        }
        for lane in placement.lanes
    ]
    return {
        "factor": number(placement.factor),
        "dynamic": number(placement.dynamic),
        "coincident": measure(placement.coincident, coincident, units),
        "lanes": lanes,
    }
