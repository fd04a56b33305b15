"""The page's rows of findings as an inspection sheet, and a sheet's findings as rows."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from cases.findings import Finding, Scenario
from grillage.api.values import Record
from grillage.bridge.model import Bridge
from grillage.errors import InputError, Problem
from grillage.files.inspection.sheet import EXAMPLE, parse_inspection, scenario_key
from grillage.files.inspection.sheet_columns import COLUMNS
from grillage.report.writing import csv_bytes
from grillage.web.workspace import SHEET_FILE, ScenarioDraft

KEYS = tuple(column.key for column in COLUMNS if column.key != "scenario")
_PLACE = re.compile(r"row (\d+), (\w+)")
_CELL = re.compile(rf"{_PLACE.pattern} \(cell [A-Z]+\d+\)")


@dataclass(frozen=True)
class PageSheet:
    """`scenarios` has an entry for each of the page's: None where it has a fault."""

    data: bytes
    scenarios: tuple[Scenario | None, ...]
    problems: tuple[Record, ...]
    notes: tuple[str, ...]
    shown_notes: tuple[str, ...] = ()
    """The same, with each cell named by its finding in the page."""


def read_rows(drafts: Sequence[ScenarioDraft], bridge: Bridge) -> PageSheet:
    """Write the rows as a sheet and read that, as the command line will. A fault stops only its scenario."""
    problems = list(_name_problems(drafts))
    named = set(range(len(drafts))) - {problem["scenario"] for problem in problems}
    while True:
        places = [(s, r) for s in sorted(named) for r in range(len(drafts[s].rows))]
        data = sheet_bytes([drafts[index] for index in sorted(named)])
        try:
            inspection = parse_inspection(data, SHEET_FILE, bridge, one_header=True)
            found = list(_passed_over(inspection.scenarios, places))
        except InputError as error:
            found = [placed for problem in error.problems if (placed := _placed(problem, places))]
            if not found:
                raise
        if not found:
            break
        problems += found
        named -= {problem["scenario"] for problem in found}
    read = iter(inspection.scenarios)
    scenarios = tuple(
        (next(read) if draft.rows else Scenario(_tidy(draft.name))) if index in named else None
        for index, draft in enumerate(drafts)
    )
    opened = dict.fromkeys(note for draft in drafts for note in draft.notes)
    names = [_finding_named(drafts, *place) for place in places]
    notes = (*opened, *inspection.notes) if places else ()
    shown = (*opened, *(_renamed(note, names) for note in inspection.notes)) if places else ()
    return PageSheet(data, scenarios, tuple(problems), notes, shown)


def sound_rows(rows: Sequence[dict[str, str]], bridge: Bridge) -> list[tuple[int, Finding]]:
    """The findings of the rows that have no fault, each with its row's index. They are only to be drawn."""
    kept = list(range(len(rows)))
    while kept:
        sheet = read_rows([ScenarioDraft(name="Drawn", rows=[rows[index] for index in kept])], bridge)
        if scenario := sheet.scenarios[0]:
            return [(kept[row], found) for row, found in by_row(scenario)]
        faulty = {problem["row"] for problem in sheet.problems}
        kept = [index for place, index in enumerate(kept) if place not in faulty]
    return []


def by_row(scenario: Scenario) -> list[tuple[int, Finding]]:
    """Each finding of a scenario that `read_rows` read, with the index of its row in the page."""
    rows = [int(found.place.removeprefix("row ")) for found in scenario.findings]
    return [(row - rows[0], found) for row, found in zip(rows, scenario.findings, strict=True)]


def numbered(scenario: Scenario, of_several: bool = False) -> Scenario:
    """Messages then name a finding as the page does, and not by its row in the sheet."""

    def renamed(row: int, found: Finding) -> Finding:
        place = f"finding {row + 1}" + (f" of {scenario.name}" if of_several else "")
        return replace(found, place=place, blank_span=found.blank_span and f"the span of {place}")

    return replace(scenario, findings=tuple(renamed(*one) for one in by_row(scenario)))


def _finding_named(drafts: Sequence[ScenarioDraft], scenario: int, row: int) -> str:
    return f"finding {row + 1}" + f" of {_tidy(drafts[scenario].name)}" * (len(drafts) > 1)


def _renamed(note: str, names: Sequence[str]) -> str:
    text = _CELL.sub(lambda cell: f"{names[int(cell[1]) - 2]}, {cell[2]}", note)
    text = text.removeprefix(SHEET_FILE).lstrip(",: ")
    return text[:1].upper() + text[1:]


def sheet_bytes(drafts: Sequence[ScenarioDraft]) -> bytes:
    rows = [
        (draft.name, *(row.get(key, "").strip() for key in KEYS)) for draft in drafts for row in draft.rows
    ]
    return csv_bytes(("scenario", *KEYS), rows)


def _tidy(name: str) -> str:
    return " ".join(name.split())


def _name_problems(drafts: Sequence[ScenarioDraft]) -> Iterator[Record]:
    """Names that a sheet would merge, skip or take for an empty cell."""
    seen = set()
    for index, draft in enumerate(drafts):
        name = _tidy(draft.name)
        key = "".join(c for c in scenario_key(name) if c.isprintable()).strip("' ")
        if not any(map(str.isalnum, name)) or key in ("n/a", "na", EXAMPLE["scenario"].casefold()):
            yield {
                "scenario": index,
                "key": "name",
                "text": "A sheet cannot hold this name. Give it another.",
            }
        elif key in seen or not name.isprintable():
            cause = "Another scenario has this name" if key in seen else "It holds an invisible character"
            yield {"scenario": index, "key": "name", "text": f"{cause}. Type another."}
        seen.add(key)


def _passed_over(scenarios: Sequence[Scenario], places: Sequence[tuple[int, int]]) -> Iterator[Record]:
    """A sheet skips what does not look like a finding. In the page, no verdict may leave a row out."""
    read = {found.place for one in scenarios for found in one.findings}
    for number, (scenario, row) in enumerate(places, 2):
        if f"row {number}" not in read:
            yield {"scenario": scenario, "row": row, "key": "part", "text": "Choose one, or remove the row."}


def _placed(problem: Problem, places: Sequence[tuple[int, int]]) -> Record | None:
    if not (found := _PLACE.match(problem.place)):
        return None
    scenario, row = places[int(found[1]) - 2]
    return {"scenario": scenario, "row": row, "key": found[2], "text": message(problem)}


def message(problem: Problem) -> str:
    """A problem's words, for a place beside its field."""
    return f"{problem.cause[:1].upper()}{problem.cause[1:]}. {problem.mend}."
