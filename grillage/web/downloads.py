"""The files that the page hands out. Each is made in memory."""

import io
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from cases.findings import INTACT
from grillage.api.inputs import refusal
from grillage.api.outputs import OUTPUTS, Output, envelopes_for
from grillage.report.assessment import summary_workbook
from grillage.report.assessment.folder import REPORT, result_files, summary_files
from grillage.report.blank_workbook import blank_workbook
from grillage.report.schedule.files import WORKBOOK, schedule_data, schedule_files
from grillage.web.bridge_text import bridge_text
from grillage.web.page_inputs import PageInputs
from grillage.web.photos import album_of, archived
from grillage.web.sheet_rows import sheet_bytes
from grillage.web.studies import sections
from grillage.web.views import assessed
from grillage.web.worker import Worker
from grillage.web.workspace import BRIDGE_FILE, CATALOGUE_FILE, POLICY_FILE, SHEET_FILE, Ask


def _schedule(name: str, ask: Ask, worker: Worker) -> bytes:
    page = worker.read(ask)
    schedule = assessed(page, worker, [page.scenario(ask.scenario)], repairs=True).scenarios[0].schedule
    make = schedule_files if name == WORKBOOK else schedule_data  # Only the workbook holds drawings.
    files = make(schedule, page.units) if schedule else {}
    if name not in files:
        raise refusal("", "this scenario has no work to schedule", "Choose another scenario or target")
    return files[name]


def _rating_summary(ask: Ask, worker: Worker) -> bytes:
    page = worker.read(ask)
    assessment = assessed(page, worker, [page.scenario(ask.scenario)], repairs=False)
    assessment = replace(assessment, sources=page.sources())
    return summary_files(assessment, assessment.scenarios[0])[summary_workbook.FILE]


def _results(
    page: PageInputs, ask: Ask, worker: Worker, only: Sequence[Output] = OUTPUTS
) -> dict[str, bytes]:
    """What `grillage assess --out` writes for the downloaded inputs."""
    scenarios = page.written() or [INTACT]
    assessment = assessed(page, worker, scenarios, ask.repairs, envelopes_for(only), options=True)
    album = album_of(ask)
    notes = (*page.sheet.notes, *album.notes(page.written()))
    assessment = replace(assessment, sources=page.sources(), notes=notes, album=album)
    return result_files(
        assessment, list(sections(page, worker, assessment, ask.studies)), worker.progress, only
    )


def _report(ask: Ask, worker: Worker) -> bytes:
    return _results(worker.read(ask), ask, worker, ["report"])[REPORT]


def _everything(ask: Ask, worker: Worker) -> bytes:
    page, buffer = worker.read(ask), io.BytesIO()
    results = {f"results/{name}": data for name, data in _results(page, ask, worker).items()}
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in (page.files() | results).items():
            archive.writestr(name, data)
        for name, data in dict(archived(album_of(ask), page.written(), {*INPUTS, "results"})).items():
            archive.writestr(name, data, zipfile.ZIP_STORED)
    return buffer.getvalue()


def _blank(ask: Ask, worker: Worker) -> bytes:
    page = worker.read(ask)
    return blank_workbook(page.bridge, page.units)


INPUTS: dict[str, Callable[[Ask], bytes]] = {
    BRIDGE_FILE: lambda ask: bridge_text(ask.bridge).encode(),
    SHEET_FILE: lambda ask: sheet_bytes(ask.scenarios),
    CATALOGUE_FILE: lambda ask: ask.options.catalogue.encode(),
    POLICY_FILE: lambda ask: ask.options.policy.encode(),
}
"""The work as it stands, even with faults, so that it can always be saved."""

RESULTS: dict[str, Callable[[Ask, Worker], bytes]] = {
    "blank-inspection.xlsx": _blank,
    "schedule.xlsx": partial(_schedule, "schedule.xlsx"),
    "schedule.ics": partial(_schedule, "schedule.ics"),
    summary_workbook.FILE: _rating_summary,
    "report.html": _report,
    "assessment.zip": _everything,
}
