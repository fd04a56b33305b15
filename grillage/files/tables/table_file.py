"""The one reader behind every file of tables, CSV or XLSX. What it does not read, it names."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from grillage.errors import InputError, Problem
from grillage.files.parsing import limits
from grillage.files.parsing.dimensions import DecimalMark
from grillage.files.parsing.faults import quoted
from grillage.files.parsing.text import check_size, refuse
from grillage.files.tables.data_table import DataTable
from grillage.files.tables.grids import Cell, CellGrid, cell_at, column_letters, csv_grid
from grillage.files.tables.headings import Header
from grillage.files.tables.layout import Layout, Subject, TableBlock, lay_out, likeliest_header
from grillage.files.tables.notes import Notes, listed, rows_named
from grillage.files.tables.unread import strays, unread

_DECIMALS = {
    mark: re.compile(rf"[-+]?(0?[{mark}]\d+|\d{{4,}}[{mark}]\d+|\d+[{mark}](\d\d?|\d{{4,}}))(?![\d.,])")
    for mark in ".,"
}


@dataclass
class TableFile:
    name: str
    notes: Notes
    problems: list[Problem] = field(default_factory=list)
    tables: list[DataTable] = field(default_factory=list)


def parse_tables(data: bytes, name: str, subject: Subject, one_header: bool = False) -> TableFile:
    """Every table on the subject. The file's kind is told from its bytes, not from its name.

    With `one_header`, as for a file that the program wrote, no row below the first is taken for a header.
    """
    check_size(len(data), name, limits.TABLE_BYTES)
    grids = _grids(data, name, lambda cells: len(subject.places(cells)))
    layouts = [lay_out(grid, subject, 0 if one_header else None) for grid in grids]
    if not any(layout.blocks for layout in layouts):
        layouts = _with_likeliest_header(layouts, name, subject)
    file = TableFile(name, Notes(name))
    filled = [layout for layout in layouts if any(block.rows for block in layout.blocks)]
    for layout in layouts:
        for block in layout.blocks:
            if block.rows or not (filled or file.tables):
                _add_table(file, block, layout, subject, _tab(layout.grid, len(filled) > 1))
    refuse(file.problems)
    places = [{key: heading.index for key, heading in table.headings.items()} for table in file.tables]
    for layout in layouts:
        tab = _tab(layout.grid, len(grids) > 1)
        file.problems += [fault.at(name, tab + place) for place, fault in strays(layout, subject, places)]
        for place, text in unread(layout, subject):
            file.notes.add((tab + place).rstrip(", "), text)
    decimal = _decimal_mark(file.tables, subject)
    for table in file.tables:
        table.decimal = decimal
    return file


def columns_named(data: bytes, name: str, subject: Subject) -> int:
    """How many of the subject's columns the file's likeliest header has."""
    grids = _grids(data, name, lambda cells: len(subject.places(cells)))
    return max((likeliest_header(grid, subject)[0] for grid in grids), default=0)


def _grids(data: bytes, name: str, score: Callable[[Sequence[Cell]], int]) -> list[CellGrid]:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        cause = "this is an old .xls workbook, or one with a password"
        raise InputError(Problem(name, "", cause, "Save it as .xlsx without a password, or as .csv"))
    if data.startswith(b"PK\x03\x04"):
        from grillage.files.tables.workbook import workbook_grids

        return workbook_grids(data, name)
    return [csv_grid(data, name, score)]


def _tab(grid: CellGrid, several: bool) -> str:
    return f"tab {quoted(grid.title)}, " if several else ""


def _with_likeliest_header(layouts: list[Layout], name: str, subject: Subject) -> list[Layout]:
    """Where no header is whole, the best one is read, so that its faults can be named."""
    found = [likeliest_header(layout.grid, subject) for layout in layouts]
    score, index = max(found, key=lambda one: one[0], default=(0, 0))
    if score < 2:
        mend = f"Start the table with a row of column names: {', '.join(c.key for c in subject.columns)}"
        cause = "no header row was found" if any(one.grid.rows for one in layouts) else "the file is empty"
        raise InputError(Problem(name, "", cause, mend))
    best = layouts[found.index((score, index))]
    return [lay_out(one.grid, subject, index) if one is best else one for one in layouts]


def _add_table(file: TableFile, block: TableBlock, layout: Layout, subject: Subject, tab: str) -> None:
    header, grid = Header(block, subject.columns), layout.grid
    for index in header.obeyed_above:
        block.before[-1][1][index] = ""
    captions = (grid.title, *(" ".join(map(str, cells)).strip() for _, cells in block.before))
    numbers, width = [number for number, _ in block.header], len(block.header[0][1])
    table = DataTable(
        file.name, file.problems, file.notes, header.headings, block.rows, numbers, tab, captions, grid.marks
    )
    file.tables.append(table)
    file.problems += [fault.at(file.name, table.header_place(index)) for index, fault in header.faults]
    for index, text in header.notes:
        file.notes.add(table.header_place(index), text)
    if ignored := [quoted(text) for text in header.ignored if text]:
        file.notes.add(tab.rstrip(", "), f"these columns are not read: {', '.join(ignored)}")
    _drop_remarks(table, subject, None if grid.title else width)
    _note_marks(table, grid.title)


def _drop_remarks(table: DataTable, subject: Subject, width: int | None) -> None:
    """Set aside comment lines and rows with nothing to read. A CSV row may not pass the header's `width`."""
    keys = {key for column in subject.columns if column.matters for key in (column.key, column.instead)}
    wanted = [heading.index for key, heading in table.headings.items() if key in keys]
    kept, remarks = [], []
    for row in table.rows:
        number, cells = row
        if str(cells[0]).startswith("#") and all(cell == "" for cell in cells[1:]):
            remarks.append(number)
        elif width and any(cells[width:]):
            mend = "Put quotes around a cell that holds the separator, such as a decimal comma"
            table.problems.append(
                Problem(table.name, f"row {number}", "it has more cells than the header", mend)
            )
        elif any(cell_at(row, index) != "" for index in wanted):
            kept.append(row)
        else:
            remarks.append(number)
    table.rows = kept
    if remarks:
        text = "each holds only a remark" if remarks[1:] else "it holds only a remark"
        table.notes.add(table.tab + rows_named(remarks), f"{text}, and is not read")


def _note_marks(table: DataTable, title: str) -> None:
    """What is hidden or struck through counts, since leaving out a finding is the graver mistake."""
    marks, advice = table.marks, "but is read. Delete what no longer applies"
    indices = sorted(heading.index for heading in table.headings.values())
    if marks.hidden:
        table.notes.add(f"tab {quoted(title)}", f"this is hidden, {advice}")
    if hidden := [number for number, _ in table.rows if number in marks.hidden_rows]:
        table.notes.add(table.tab + rows_named(hidden), f"this is hidden, {advice}")
    if letters := [column_letters(index) for index in indices if index in marks.hidden_columns]:
        place = f"{'columns' if letters[1:] else 'column'} {listed(letters)}"
        table.notes.add(table.tab + place, f"this is hidden, {advice}")
    rows = table.rows if marks.struck else ()
    if struck := [number for number, _ in rows if any((number, n) in marks.struck for n in indices)]:
        table.notes.add(table.tab + rows_named(struck), f"this is struck through, {advice}")


def _decimal_mark(tables: Sequence[DataTable], subject: Subject) -> DecimalMark:
    """The mark that the file's unambiguous numbers use, if they agree."""
    keys = [column.key for column in subject.columns if column.numeric]
    texts = {c for table in tables for key in keys for c in table.column(key) if isinstance(c, str)}
    point, comma = (any(map(_DECIMALS[mark].match, texts)) for mark in ".,")
    return "" if point == comma else "." if point else ","
