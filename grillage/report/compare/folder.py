"""What `grillage compare --out` writes."""

import datetime
import json

from grillage.report.assessment import wording
from grillage.report.assessment.blocks import Block, Grid, Picture, Section, Text
from grillage.report.assessment.cautions import cautions
from grillage.report.assessment.document import record_section, render
from grillage.report.assessment.sign_drawing import sign_png
from grillage.report.assessment.sign_words import sign_in_words
from grillage.report.compare import since
from grillage.report.writing import csv_bytes
from grillage.studies.compare.results import Comparison

REPORT = "comparison.html"


def comparison_files(found: Comparison) -> dict[str, bytes]:
    """Their names are not those of an assessment's, so both may share a folder."""
    units, table = found.assessment.units, found.changes
    return {
        REPORT: comparison_html(found).encode(errors="replace"),
        "comparison.json": json.dumps(found.as_dict(), allow_nan=False).encode(),
        "changes.csv": csv_bytes(table.headings(units), table.converted(units)),
    }


def comparison_html(found: Comparison) -> str:
    whole, lines = found.assessment, list(since.changes(found))
    tables = [one for one in lines if isinstance(one, Grid)]
    findings = tables[1] if found.findings else Text("Neither inspection has any findings.")
    girders = tables[-1]
    first: list[Block] = [since.banner(found), *(one for one in lines if one not in (findings, girders))]
    sections = [
        Section("Findings", [findings if isinstance(findings, Text) else _untitled(findings)]),
        Section("Distribution and rating factors", [_untitled(girders)]),
        *([Section("The sign", signs)] if (signs := _signs(found)) else []),
        Section("Before you rely on this", list(cautions(whole)) or [Text("Nothing was assumed.")]),
        record_section(whole),
    ]
    subtitle = f"Since the last inspection, {wording.day(datetime.date.today())}. {wording.basis(whole)}."
    return render(whole.bridge.name, subtitle, [*first, Text(wording.REVIEW, "alert")], sections)


def _untitled(grid: Grid) -> Grid:
    return Grid(grid.headings, grid.rows, note=grid.note)


def _signs(found: Comparison) -> list[Block]:
    held = found.if_still_there if found.in_doubt else None
    shown = (("Last time", found.old), ("Now", found.new), ("Now, if it is all still there", held))
    return [
        Picture(sign_png(one.sign, 110), sign_in_words(one.sign, found.assessment.units), title, small=True)
        for title, one in shown
        if one and one.sign
    ]
