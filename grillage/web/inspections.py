"""From one inspection to the next: what has changed, and what is carried over."""

import datetime
from collections.abc import Callable, Sequence
from dataclasses import replace

from cases.findings import Scenario
from grillage.api.inputs import Source, as_date, refusal
from grillage.api.values import Record
from grillage.bridge.model import Bridge
from grillage.files.bridge.built_repairs import with_built_repairs
from grillage.files.inspection.finding_cells import finding_row
from grillage.files.parsing.toml import parse_toml
from grillage.report.assessment import wording
from grillage.report.blank_workbook import blank_workbook
from grillage.report.compare import since as words
from grillage.report.compare.finding_words import to_measure_again
from grillage.report.compare.folder import comparison_html
from grillage.studies.compare.carried_over import debonding_of
from grillage.studies.compare.results import Comparison
from grillage.studies.compare.study import Visit, changes_between, compare_visits, same_named
from grillage.web.blocks import blocks_json
from grillage.web.bridge_text import as_json
from grillage.web.page_inputs import PageInputs
from grillage.web.sheet_rows import read_rows, sheet_bytes
from grillage.web.worker import Worker
from grillage.web.workspace import BRIDGE_FILE, Ask, ScenarioDraft


def since(ask: Ask, worker: Worker) -> Record:
    found = _compared(ask, worker)
    return {"blocks": blocks_json([words.banner(found), *words.changes(found)])}


def report(ask: Ask, worker: Worker) -> bytes:
    return comparison_html(_compared(ask, worker)).encode(errors="replace")


def at_a_glance(ask: Ask, worker: Worker) -> Record:
    """What follows each edit, and needs no analysis: the changes counted, and the repairs in place."""
    page = worker.read(ask)
    answer: Record = {"tally": "", "warnings": [], "repairs": _repairs_in_place(page)}
    if ask.last:
        now, (earlier, _) = page.scenario(ask.scenario), _earlier(ask.last, page.bridge)
        old = same_named(earlier, now) or earlier
        if len(old) == 1:
            changes = changes_between(page.bridge, old[0], now)
            answer |= {"tally": words.tally(changes), "warnings": list(words.shortfalls(changes))}
    return answer


def carry_over(ask: Ask, worker: Worker) -> Record:
    """The scenarios that the next inspection starts with."""
    page = worker.read(ask)
    written = page.written()
    carried = [one for one in to_measure_again(page.bridge, written, page.units, _date(ask)) if one.findings]
    rows = [[finding_row(found, page.units) for found in one.findings] for one in carried]
    return {
        "scenarios": [{"name": one.name, "rows": own} for one, own in zip(carried, rows, strict=True)],
        "removed": sum(len(one.findings) for one in written) - sum(map(len, rows)),
    }


def workbook(ask: Ask, worker: Worker) -> bytes:
    page = worker.read(ask)
    return blank_workbook(page.bridge, page.units, to_measure_again(page.bridge, page.written(), page.units))


def record_built(ask: Ask, worker: Worker) -> Record:
    record = with_built_repairs(worker.read(ask).text, BRIDGE_FILE, ask.built, "the repairs", _date(ask))
    bridge = {"text": record.text, "data": as_json(parse_toml(record.text, BRIDGE_FILE))}
    return {"bridge": bridge, "notes": list(words.recorded_as_built(record))}


def _date(ask: Ask) -> datetime.date:
    if (date := as_date(ask.date or None, "")) is None:
        raise refusal("", "the date is missing", "Give it")
    return date


def _compared(ask: Ask, worker: Worker) -> Comparison:
    page = worker.read(ask)
    if not ask.last:
        raise refusal("", "there is no earlier inspection", "Start a new one, or add an earlier sheet")
    earlier, left_out = _earlier(ask.last, page.bridge)
    old, new = Visit(earlier, _date(ask)), Visit([page.scenario(ask.scenario)])
    found = compare_visits(worker.rater(page), old, new, page.units)
    notes = [f"This is the scenario on show, {found.new.name}."] * (len(page.written()) > 1)
    if left_out:
        count = wording.counted(left_out, "finding")
        notes.append(f"Left out of the old inspection, as not fitting the bridge as it is now: {count}.")
    source = Source.of_file("old inspection sheet", f"{ask.date}.csv", sheet_bytes(ask.last))
    whole = replace(found.assessment, sources=(*page.sources(), source))
    return replace(found, assessment=whole, notes=(*notes, *found.notes))


def _earlier(drafts: Sequence[ScenarioDraft], bridge: Bridge) -> tuple[Sequence[Scenario], int]:
    """A closed inspection cannot be edited, so its rows that no longer fit the bridge are only counted."""
    numbered = [draft.model_copy(update={"name": str(n)}) for n, draft in enumerate(drafts)]
    while (sheet := read_rows(numbered, bridge)).problems:
        faulty = {(one["scenario"], one["row"]) for one in sheet.problems}
        numbered = [
            one.model_copy(update={"rows": [r for k, r in enumerate(one.rows) if (n, k) not in faulty]})
            for n, one in enumerate(numbered)
        ]
    read = [replace(one, name=draft.name) for one, draft in zip(sheet.scenarios, drafts, strict=True) if one]
    left_out = sum(len(draft.rows) - len(kept.rows) for draft, kept in zip(drafts, numbered, strict=True))
    return [one for one in read if one.findings] or read[:1], left_out


def _repairs_in_place(page: PageInputs) -> list[Record]:
    """Each with the row that says it has debonded, if it can."""
    return [
        {
            "text": words.repair_in_place(one, page.units),
            "debonded": finding_row(loose, page.units) if (loose := debonding_of(page.bridge, one)) else None,
        }
        for one in page.bridge.repairs
    ]


WITHOUT_ANALYSIS: dict[str, Callable[[Ask, Worker], Record]] = {
    "inspection/changes": at_a_glance,
    "inspection/carry-over": carry_over,
    "repairs/built": record_built,
}
