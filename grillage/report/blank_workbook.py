"""An inspection workbook for one bridge: blank, or with last time's findings to measure again."""

import io
from collections.abc import Mapping, Sequence
from typing import get_args

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from cases.findings import Face, Scenario
from cases.parts import PARTS
from grillage.bridge.checks import bay_parts
from grillage.bridge.model import Bridge
from grillage.files.inspection.finding_cells import finding_row
from grillage.files.inspection.sheet import example_row
from grillage.files.inspection.sheet_columns import COLUMNS, GUIDE_TAB
from grillage.report.writing import fill_sheet
from grillage.units import Units

_LAST_ROW = 5_000
_DIMENSIONS = {"from": "length", "to": "length"} | dict.fromkeys(
    ("remaining", "width", "height", "above"), "size"
)
_AS_TEXT = ("scenario", "girder", "span", "loss", "remaining", "width", "height", "above", "notes", "photo")
_WIDTHS = {
    "scenario": 24,
    "girder": 8,
    "span": 7,
    "part": 18,
    "remaining": 15,
    "abrupt": 8,
    "bay": 15,
    "face": 8,
    "reviewed": 10,
    "notes": 44,
    "photo": 30,
}
_GUIDE = {
    "scenario": "Rows with the same name act together. Name every row, or none.",
    "girder": "Counted from 1 across the deck. For several, write 2 to 4, or all.",
    "span": "Counted from 1 along the bridge. Give it on every row of a bridge with several spans.",
    "from": "Along the girder from that span's first bearing. Empty `from` and `to` mean the whole span.",
    "to": "A bare number is in the header's unit; 12'-6\" and 3.8 m work too.",
    "part": "Pick from the list.",
    "loss": "Always with its unit: 25%, 1/8 in or 3 mm.",
    "remaining": "A gauge reading of the thickness that is left, in place of the loss.",
    "width": "Not used on these girders.",
    "height": "Not used on these girders.",
    "above": "Not used on these girders.",
    "abrupt": "Not used on these girders.",
    "bay": "For `deck` and `deck bars`, in place of a girder. Bay 1 lies between girders 1 and 2.",
    "face": "Top or bottom, for `deck`, `deck bars`, `bar loss` and the flange that a crack is in.",
    "date": "Of the inspection, like 2026-05-14.",
    "notes": "Free text.",
    **dict.fromkeys(("row", "strands", "side"), "Not used on these girders."),
    "reviewed": "Yes once an engineer has judged that a finding which is not modelled costs no capacity.",
    "photo": "Image files within this workbook's folder, like g3.jpg; photos/g3-close.jpg.",
}
_MEASURING_AGAIN = {
    "date": "Fill it in on each row that you measure, like 2026-05-14. The other rows count as before.",
    "notes": "Last time's values stay here, in brackets. Write the new ones over those in the other columns.",
}


def blank_workbook(bridge: Bridge, units: Units, carried: Sequence[Scenario] = ()) -> bytes:
    """The findings that are `carried` over take the place of the example row."""
    book = Workbook()
    findings = book.worksheets[0]
    findings.title = "Findings"
    rows = [
        # With no name to copy, a row that is added cannot fall into a scenario of its own.
        finding_row(found, units) | ({"scenario": one.name} if carried[1:] else {})
        for one in carried
        for found in one.findings
    ]
    _lay_out_findings(findings, bridge, units, rows)
    _add_lists(findings, bridge)
    guide = book.create_sheet(GUIDE_TAB)
    spans = [
        (units.heading(f"Span {n}", "length"), round(units.convert(length, "length"), 3))
        for n, length in enumerate(bridge.spans, 1)
    ]
    kind = bridge.girders.kind
    columns = {**_GUIDE, **kind.column_guide}
    columns |= _MEASURING_AGAIN if rows else {}
    columns["part"] += (
        f" These take no loss: {', '.join(part for part in kind.parts if not PARTS[part].loss)}."
    )
    about = [("Girders across", bridge.girders.count), *spans, ("", ""), *columns.items()]
    fill_sheet(guide, ("Bridge", bridge.name), about)
    for cell in guide["B"]:
        cell.alignment = Alignment(horizontal="left")
    guide.column_dimensions["B"].width = 100
    for sheet in (findings, guide):
        sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _lay_out_findings(
    sheet: Worksheet, bridge: Bridge, units: Units, rows: Sequence[Mapping[str, object]]
) -> None:
    keys = [column.key for column in COLUMNS]
    example = example_row(bridge) | {
        "girder": 1,
        "span": 1,
        "notes": "Start on the next row, or delete this one.",
    }
    headings = [units.heading(key, _DIMENSIONS.get(key, "")) for key in keys]
    fill_sheet(sheet, headings, [[row.get(key) for key in keys] for row in rows or [example]])
    for number, key in enumerate(keys, 1):
        column = sheet.column_dimensions[get_column_letter(number)]
        column.width = _WIDTHS.get(key, 12)
        # Text cells keep a spreadsheet from turning 3/16 or 2-4 into a date.
        if key in _AS_TEXT:
            column.number_format = "@"
        elif key == "date":
            column.number_format = "yyyy-mm-dd"
        sheet.cell(1, number).fill = PatternFill("solid", fgColor="DDE5EE")
        if not rows:
            sheet.cell(2, number).font = Font(name="Calibri", size=11, italic=True, color="666666")
        for (cell,) in sheet.iter_rows(min_row=2, min_col=number, max_col=number):
            cell.number_format = column.number_format
            cell.alignment = Alignment(horizontal="left", vertical="top", wrap_text=key == "notes")
            if rows and key == "date":
                cell.fill = PatternFill("solid", fgColor="FFF2B3")


def _add_lists(sheet: Worksheet, bridge: Bridge) -> None:
    lists: dict[str, list[str]] = {
        "girder": [str(n) for n in range(1, bridge.girders.count + 1)],
        "span": [str(n) for n in range(1, len(bridge.spans) + 1)],
        "part": [*bridge.girders.kind.parts_of(bridge.girders), *bay_parts(bridge)],
        "bay": ["left overhang", *map(str, range(1, bridge.girders.count)), "right overhang"],
        "abrupt": ["yes", "no"],
        "reviewed": ["yes", "no"],
        "side": ["left", "right"],
        "face": list(get_args(Face)),
    }
    for number, column in enumerate(COLUMNS, 1):
        choices = ",".join(lists.get(column.key, ()))
        # A spreadsheet refuses a list of more than 255 characters.
        if 0 < len(choices) <= 255:
            # A row may name several girders or spans, which no list can offer.
            strict = column.key not in ("girder", "span")
            rule = DataValidation(
                type="list", formula1=f'"{choices}"', allow_blank=True, showErrorMessage=strict
            )
            rule.error = f"Pick the {column.key} from the list."
            letter = get_column_letter(number)
            rule.add(f"{letter}2:{letter}{_LAST_ROW}")
            sheet.add_data_validation(rule)
