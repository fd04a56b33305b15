"""The `--out` folder: tables, JSON, figures, the schedule and the report."""

import json
import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path

from grillage.api import option_records, tables
from grillage.api.inputs import FilePath
from grillage.api.outputs import OUTPUTS, Output, as_outputs
from grillage.api.progress import Progress, silent
from grillage.api.results import Assessment
from grillage.api.scenario import ScenarioResult
from grillage.api.values import Table
from grillage.argument_types import checks_types
from grillage.files.bridge.repair_text import repairs_block
from grillage.files.result_names import OF_ASSESS
from grillage.parallel.side_by_side import side_by_side, using_cores
from grillage.rating.rounding import round_down
from grillage.report.assessment import summary_workbook, tonight, wording
from grillage.report.assessment.blocks import Section
from grillage.report.assessment.chapter import Chapter
from grillage.report.assessment.rating_summary import rating_summary
from grillage.report.assessment.sign_drawing import sign_picture
from grillage.report.schedule.files import WORKBOOK, schedule_data, schedule_figure_tasks, schedule_workbook
from grillage.report.writing import Pictures, csv_bytes, warn_of_stale, write_files
from grillage.units import Units

Files = dict[str, bytes]

REPORT = "report.html"
SECONDS_EACH, BYTES_EACH = 0.1, 60_000_000
"""The least time that a figure or a workbook takes, and the memory of a worker that makes them."""
_ROUNDED_DOWN = {"rf", "repaired_rf", "legal_rf", "score", "tons"}
_LONGEST_PREFIX = 48


@checks_types
def write_results(
    assessment: Assessment,
    folder: FilePath,
    progress: Progress = silent,
    extra: Sequence[Section] = (),
    *,
    only: str | Iterable[str] | None = None,
    jobs: int | None = 1,
) -> list[Path]:
    """Write what `grillage assess --out` does, all or none and never over an input, and return the paths.

    Args:
        assessment: What `assess` returned.
        folder: It is made if need be.
        progress: As in `assess`.
        extra: Sections for the end of the report.
        only: `report`, `workbook`, `tables` or `figures`, or a list of them. By default, all.
        jobs: As in `assess`.
    """
    with using_cores(jobs):
        files = result_files(assessment, extra, progress, as_outputs(only))
    return save_files(assessment, folder, files)


def save_files(assessment: Assessment, folder: FilePath, files: Files) -> list[Path]:
    inputs = [source.path for source in assessment.sources]
    written = write_files(Path(folder), files, inputs)
    warn_of_stale(Path(folder), files, OF_ASSESS)
    return written


def result_files(
    assessment: Assessment,
    extra: Sequence[Section] = (),
    progress: Progress = silent,
    only: Collection[Output] = OUTPUTS,
) -> Files:
    """Files by name. `extra` sections go at the end of the report."""
    results = wording.worst_first(assessment.scenarios)
    prefixes = file_prefixes([result.name for result in assessment.scenarios])
    own, scheduled = _drawn(assessment, only, progress)
    chapters = [Chapter(assessment, one, own[one.name] | scheduled[one.name]) for one in results]
    tasks: list[tuple[str, Callable[[], Files]]] = []
    if "report" in only:
        tasks.append(("", partial(_report, chapters, extra)))
    if "workbook" in only:
        tasks += [
            (prefixes[c.result.name], partial(_workbooks, c, scheduled[c.result.name])) for c in chapters
        ]
    if "tables" in only:
        tasks.append(("", partial(_data, assessment, prefixes)))
    made = side_by_side([make for _, make in tasks], 2 * SECONDS_EACH * len(tasks), BYTES_EACH)
    named = [(prefix, files) for (prefix, _), files in zip(tasks, made, strict=True)]
    if "figures" in only:
        named += [(prefixes[one.result.name], dict(one.pictures)) for one in chapters]
    return {prefix + name: data for prefix, files in named for name, data in files.items()}


def file_prefixes(names: Sequence[str]) -> dict[str, str]:
    """A lone scenario needs none. Otherwise each is plain, short, and distinct in any letter case."""
    if len(names) == 1:
        return {names[0]: ""}
    prefixes = {}
    for number, name in enumerate(names, 1):
        words = re.findall(
            "[a-z0-9]+", unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
        )
        prefixes[name] = "-".join([f"{number:0{len(str(len(names)))}}", *words])[:_LONGEST_PREFIX] + "_"
    return prefixes


def _drawn(
    assessment: Assessment, only: Collection[Output], progress: Progress
) -> tuple[dict[str, Pictures], dict[str, Pictures]]:
    """Each scenario's own pictures, and those of its schedule, as far as these outputs show them."""
    own: dict[str, Pictures] = {one.name: {} for one in assessment.scenarios}
    scheduled: dict[str, Pictures] = {one.name: {} for one in assessment.scenarios}
    tasks: list[tuple[Pictures, Callable[[], Pictures]]] = []
    for one in assessment.scenarios if set(only) != {"tables"} else ():
        if one.schedule:
            tasks += [
                (scheduled[one.name], draw) for draw in schedule_figure_tasks(one.schedule, assessment.units)
            ]
        if "report" in only or "figures" in only:
            from grillage.report.assessment.pictures import picture_tasks

            draws = picture_tasks(assessment.bridge, assessment.method, one, assessment.units)
            tasks += [(own[one.name], draw) for draw in draws]
        if one.sign:
            tasks.append((own[one.name], partial(sign_picture, one)))
    drawn = side_by_side(
        [draw for _, draw in tasks],
        SECONDS_EACH * len(tasks),
        BYTES_EACH,
        lambda done: progress("figures drawn", done, len(tasks)),
        portable=True,
    )
    for (kept, _), pictures in zip(tasks, drawn, strict=True):
        kept |= pictures
    return own, scheduled


def _report(chapters: Sequence[Chapter], extra: Sequence[Section]) -> Files:
    from grillage.report.assessment.document import report_html

    return {REPORT: report_html(chapters, extra).encode(errors="replace")}


def _workbooks(chapter: Chapter, drawings: Pictures) -> Files:
    files = {summary_workbook.FILE: summary_workbook.summary_workbook(rating_summary(chapter))}
    if schedule := chapter.result.schedule:
        files[WORKBOOK] = schedule_workbook(schedule, chapter.units, drawings)
    return files


def _data(assessment: Assessment, prefixes: dict[str, str]) -> Files:
    """What other programs read: CSV, JSON, the calendar, and the tables to paste into the bridge file."""
    results, units = assessment.scenarios, assessment.units
    files = {f"{name}.csv": _csv(table, units) for name, table in _tables(results, units)}
    files["results.json"] = json.dumps(assessment.as_dict(), allow_nan=False).encode()
    for one in results:
        own = schedule_data(one.schedule, units) if one.schedule else {}
        if one.verdict.keep_open:
            own["temporary.toml"] = tonight.file_text(one.verdict, units).encode()
        if one.schedule and one.repairs:
            own["repairs.toml"] = repairs_block([design.repair for design in one.repairs], units).encode()
        files |= {prefixes[one.name] + name: data for name, data in own.items()}
    return files


def summary_files(assessment: Assessment, result: ScenarioResult) -> Files:
    """The sign, if there is one, and the rating summary's workbook."""
    pictures = sign_picture(result)
    summary = rating_summary(Chapter(assessment, result, pictures))
    return pictures | {summary_workbook.FILE: summary_workbook.summary_workbook(summary)}


def _tables(results: Sequence[ScenarioResult], units: Units) -> Iterator[tuple[str, Table]]:
    yield "summary", tables.summary(results)
    yield "factors", tables.factors(results)
    yield "ratings", tables.ratings(results, units)
    yield "postings", tables.postings(results)
    yield "envelopes", tables.envelopes(results)
    yield "repairs", tables.repairs(results)
    yield "options", option_records.options_table(results)
    yield "cfrp", option_records.cfrp_table(results)


def _csv(table: Table, units: Units) -> bytes:
    rows = (
        [
            round_down(cell, 4) if name in _ROUNDED_DOWN and cell is not None else cell
            for name, cell in zip(table.columns, row, strict=True)
        ]
        for row in table.converted(units)
    )
    return csv_bytes(table.headings(units), rows)
