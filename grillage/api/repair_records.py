"""Postings, repairs and their schedule as JSON values."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING

from grillage.api.temporary_records import band_records, measures_record
from grillage.api.values import Record, measure, number
from grillage.bridge.repairs import Layer
from grillage.rating.results import Posting
from grillage.units import Units

if TYPE_CHECKING:
    from grillage.repair.results import Design, Item, Quantity
    from grillage.repair.schedule.plan import Closure, Schedule
    from grillage.repair.schedule.timetable import Task
    from sections.bolted_piece import BoltedPiece
    from sections.checks import Check


def repair_record(design: Design, units: Units) -> Record:
    from sections.bolted_piece import piece_marks

    repair = design.repair
    return {
        "girder": repair.girder or None,
        "bay": repair.bay,
        "reason": design.reason,
        "system": repair.system,
        "span": repair.span,
        "from": measure(repair.start, "length", units),
        "to": measure(repair.end, "length", units),
        "cost": number(design.cost),
        "placeholder_cost": design.placeholder_cost,
        "steel_cost": number(design.steel_cost),
        "why_steel": design.why_steel or None,
        "product": design.product.name if design.product else None,
        "adhesive": design.adhesive.name if design.adhesive else None,
        "size_unit": units.label("size"),
        "layers": [_layer(layer, units) for layer in repair.layers],
        "items": [_item(item, units) for item in design.items],
        "bolts": design.bolts,
        "bill": [
            {"item": line.item, "key": line.key or None, "cost": number(line.cost)} | _amount(line, units)
            for line in design.quantities
        ],
        "new_length": repair.renewed and [measure(x, "length", units) for x in repair.renewed],
        "straightened": repair.straightened,
        "arrest_hole": measure(repair.arrest_hole or None, "size", units),
        "pieces": [
            _piece(piece, mark, units)
            for piece, mark in zip(design.pieces, piece_marks(design.pieces), strict=True)
            if piece.holes
        ],
        "stiffeners": _stiffeners(design, units),
        "jack_force": measure(design.jack_force, "force", units),
        "checks": [check_record(check, units) for check in design.checks],
    }


def _amount(line: Quantity, units: Units) -> Record:
    dimension = {"area": "plan area", "weight": "mass"}.get(line.measure, line.measure)
    return {"amount": measure(line.amount, dimension, units), "unit": units.label(dimension)}


def _stiffeners(design: Design, units: Units) -> Record | None:
    """New bearing stiffeners. Ribs are welded, and so are not among the bolted `pieces`."""
    held, piece = design.repair.stiffener, next((one for one in design.pieces if one.upright), None)
    if held is None or piece is None:
        return None
    sizes = {"width": piece.outstand, "thickness": piece.thickness, "height": piece.length, "seat": held.seat}
    return {
        "kind": piece.kind,
        "pairs": held.pairs,
        **{name: measure(size, "size", units) for name, size in sizes.items()},
        "from": measure(piece.start, "length", units),
        "to": measure(piece.end, "length", units),
    }


def _piece(piece: BoltedPiece, mark: str, units: Units) -> Record:
    def sizes(*values: float) -> list[float]:
        return [round(units.convert(value, "size"), 6) + 0.0 for value in values]

    names = "length", "width", "thickness", "bolt", "hole", "outstand", "offset"
    values = piece.length, piece.width, piece.thickness, piece.bolt.diameter, piece.bolt.hole
    return {
        "mark": mark,
        "kind": piece.kind,
        "position": piece.face,
        "count": piece.count,
        **dict(zip(names, sizes(*values, piece.outstand, piece.offset), strict=True)),
        "from": measure(piece.start, "length", units),
        "upright": piece.upright,
        "holes": [sizes(*hole) for hole in piece.holes],
        "shared_holes": [sizes(*hole) for hole in piece.shared],
        "fillers": [sizes(one.start, one.end, one.thickness) for one in piece.fillers],
    }


def _item(item: Item, units: Units) -> Record:
    return {
        "name": item.name,
        "scheme": item.scheme,
        "from": measure(item.start, "length", units),
        "to": measure(item.end, "length", units),
        "terms": [
            {
                "symbol": t.symbol,
                "value": measure(float(t.value), t.dimension, units),
                "unit": units.label(t.dimension),
            }
            for t in item.terms
        ],
        "alternatives": [asdict(one) for one in item.alternatives],
    }


def _layer(layer: Layer, units: Units) -> Record:
    plate = layer.plate
    return {
        "material": plate.material,
        "position": plate.position,
        "width": measure(plate.width, "size", units),
        "thickness": measure(plate.thickness, "size", units),
        "modulus": measure(plate.modulus, "stress", units),
        "prestrain": number(plate.prestrain),
        "from": measure(layer.start, "length", units),
        "to": measure(layer.end, "length", units),
    }


def check_record(check: Check, units: Units) -> Record:
    return {
        "name": check.name,
        "article": check.article,
        "status": check.status,
        "demand": measure(check.demand, check.dimension, units),
        "capacity": measure(check.capacity, check.dimension, units),
        "unit": units.label(check.dimension),
        "ratio": number(check.ratio),
        "note": check.find_out or check.note,
    }


def posting_records(postings: Sequence[Posting], units: Units) -> list[Record]:
    return [
        {"vehicle": one.vehicle, "rf": number(one.rf), "tons": measure(one.weight, "weight", units)}
        for one in postings
    ]


def schedule_record(schedule: Schedule, units: Units) -> Record:
    """Repairs are numbered from 1 in order of urgency, as in the workbook."""

    def dates(periods: Sequence[Task | Closure]) -> Record:
        start, finish = map(str, schedule.dates(periods)) if periods else (None, None)
        return {"start": start, "finish": finish}

    work = schedule.calendar.settings
    return dates(schedule.tasks) | {
        "season": str(work.season),
        "heating_cost": number(schedule.heating_cost),
        "holidays": [{"date": str(day), "name": name} for day, name in schedule.holidays.items()],
        "temporary_cost": number(schedule.temporary_cost),
        "stages": [
            {
                "start": str(schedule.calendar.date(stage.start)),
                "finished": list(stage.finished),
                **measures_record(stage.measures, units),
                "lanes_open": stage.lanes,
                "posting_status": stage.verdict.posting_status,
                "legal_rf": number(stage.verdict.legal.rf) if stage.verdict.legal else None,
                "postings": posting_records(stage.verdict.postings, units),
                "cost": number(stage.cost),
            }
            for stage in schedule.stages
        ],
        "interim": [
            {
                "measure": m.kind,
                "why": m.why,
                "lanes_open": m.lanes,
                "rf": number(m.rf),
                "closed": band_records(m.bands, units),
            }
            | {"postings": posting_records(m.postings, units)}
            for m in schedule.interim
        ],
        "repairs": [
            {"repair": n, "member": job.member, "span": job.span, "system": job.system}
            | {"urgency": job.urgency, "cost": number(job.cost), "heating_cost": number(job.heating_cost)}
            | {"waits_for_season": schedule.waits_for_season(n)}
            | dates(schedule.tasks_of(n))
            for n, job in enumerate(schedule.jobs, 1)
        ],
        "tasks": [
            {"repair": task.job, "task": task.step.name, "heated": bool(task.cold_days(schedule.calendar))}
            | dates([task])
            for task in schedule.tasks
        ],
        "closures": [
            {"repairs": list(c.jobs), "closed": band_records(c.bands, units), "lanes_open": c.lanes}
            | dates([c])
            for c in schedule.closures
        ],
    }
