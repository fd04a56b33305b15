"""Each keystroke's answer: the faults, by field, and the drawing. Nothing is analysed."""

from collections.abc import Iterator, Sequence

from cases.findings import Scenario
from grillage.api import inputs
from grillage.api.values import Record
from grillage.bridge.model import Bridge
from grillage.errors import InputError, Problem
from grillage.files.parsing.toml import MISSING
from grillage.rating.depends_on import assumed
from grillage.repair.designers import options_of
from grillage.units import SYSTEMS
from grillage.web.bridge_text import from_json
from grillage.web.geometry import finding_marks, geometry
from grillage.web.page_inputs import PageInputs
from grillage.web.part_cells import parts_offered
from grillage.web.sheet_rows import by_row, message, sound_rows
from grillage.web.sketch import sketch
from grillage.web.worker import Worker
from grillage.web.workspace import Ask

LARGE = 60
"""Above so many girders times spans, a bridge is rated on request and not at each keystroke."""


def check(ask: Ask, worker: Worker) -> Record:
    units = SYSTEMS[ask.options.units]
    try:
        page = worker.read(ask)
    except InputError as error:
        drawn = sketch(from_json(ask.bridge.data))
        return {
            "bridge": [_bridge_problem(problem) for problem in (*error.problems, *drawn.also_missing)],
            "geometry": drawn.bridge and geometry(drawn.bridge, units),
            "guessed": drawn.guessed,
            "marks": _marks(ask, drawn.bridge) if drawn.bridge else [],
            "parts": parts_offered(drawn.bridge),
        }
    bridge = page.bridge
    return {
        "bridge": [],
        "findings": page.sheet.problems,
        "options": list(_option_problems(page)),
        "geometry": geometry(bridge, units),
        "marks": _marks(ask, bridge, page.sheet.scenarios),
        "parts": parts_offered(bridge),
        "repairOptions": [
            {"name": one.name, "work": one.work} for one in options_of(bridge) if not one.lacking
        ],
        "assumed": [*bridge.assumptions, *_assumed_of_findings(page, ask.scenario), *page.sheet.shown_notes],
        "large": bridge.girders.count * len(bridge.spans) > LARGE,
    }


def _assumed_of_findings(page: PageInputs, index: int) -> Iterator[str]:
    if any(page.sheet.scenarios[index : index + 1]):
        yield from assumed(page.bridge, page.scenario(index).findings, page.options.distribution)


def _marks(ask: Ask, bridge: Bridge, read: Sequence[Scenario | None] = ()) -> list[Record]:
    """Every row that can be drawn is, whatever is wrong with the others or is missing from the bridge."""
    if not 0 <= ask.scenario < len(ask.scenarios):
        return []
    whole = read[ask.scenario] if read else None
    rows = by_row(whole) if whole else sound_rows(ask.scenarios[ask.scenario].rows, bridge)
    return finding_marks(bridge, rows, SYSTEMS[ask.options.units])


def _bridge_problem(problem: Problem) -> Record:
    missing = problem.cause == MISSING and problem.place != "format"
    text = "Needed, or the year built." if "year_built" in problem.mend else "Needed."
    return {"key": problem.place, "text": text if missing else message(problem), "missing": missing}


def _option_problems(page: PageInputs) -> Iterator[Record]:
    readers = {
        "target": page.target,
        "option": page.option,
        "start": lambda: inputs.as_date(page.options.start or None),
        "catalogue": page.catalogue,
    }
    for key, read in readers.items():
        try:
            read()
        except InputError as error:
            yield {"key": key, "text": message(error.problems[0])}
