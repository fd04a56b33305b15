"""The inspection sheet: every table of findings in a file, gathered into scenarios."""

import unicodedata
import warnings
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from cases.findings import INTACT, Finding, Scenario
from grillage.argument_types import checks_types
from grillage.bridge.checks import FindingChecker
from grillage.bridge.model import Bridge
from grillage.errors import InputError, Problem
from grillage.files.inspection.finding_rows import FindingRows
from grillage.files.inspection.sheet_columns import COLUMNS, FINDINGS
from grillage.files.parsing import limits
from grillage.files.parsing.faults import InputNote, quoted
from grillage.files.parsing.text import read_bytes, refuse
from grillage.files.tables import cells
from grillage.files.tables.data_table import DataTable
from grillage.files.tables.grids import Row
from grillage.files.tables.notes import listed, rows_named
from grillage.files.tables.table_file import TableFile, columns_named, parse_tables

FEWEST_COLUMNS = 3
"""With so many of a sheet's columns, a table that cannot be read is taken for a sheet with a fault."""
UNNAMED = "inspection"
"""The one scenario of a sheet that names none."""
EXAMPLE = {
    "scenario": "EXAMPLE (not read)",
    "girder": "1",
    "span": "1",
    "from": "0 ft",
    "to": "2 ft",
    "loss": "25%",
    "height": "6 in",
}
"""The blank workbook's example row. It is skipped only while it is unchanged."""

_NOTHING = {"-", "--", "\N{EN DASH}", "\N{EM DASH}", "n/a", "N/A", "NA"}


@dataclass(frozen=True)
class Inspection:
    """A sheet's scenarios, and what its user should be told about how it was read."""

    scenarios: tuple[Scenario, ...]
    notes: tuple[str, ...] = ()


@checks_types
def read_damage(path: str | Path, bridge: Bridge) -> tuple[Scenario, ...]:
    """Read an inspection sheet, or raise `InputError` with all its faults. Notes come as warnings.

    Args:
        path: Of a CSV or XLSX file.
        bridge: The findings are checked against it.
    """
    return parse_damage(read_bytes(path, limits.TABLE_BYTES), str(path), bridge)


def parse_damage(data: bytes, name: str, bridge: Bridge) -> tuple[Scenario, ...]:
    inspection = parse_inspection(data, name, bridge)
    for note in inspection.notes:
        warnings.warn(note, InputNote, stacklevel=2)
    return inspection.scenarios


def parse_inspection(data: bytes, name: str, bridge: Bridge, one_header: bool = False) -> Inspection:
    """`one_header` is for a sheet that the program wrote, whose every other row is a finding."""
    file = parse_tables(data, name, FINDINGS, one_header)
    example = example_row(bridge)
    for table in file.tables:
        table.rows = [row for row in table.rows if not _is_example(table, row, example)]
        for row in table.rows:
            if not _NOTHING.isdisjoint(row[1]):
                row[1][:] = ["" if cell in _NOTHING else cell for cell in row[1]]
    file.tables = [table for table in file.tables if table.rows]
    if len(file.tables) > 1:
        places = [table.tab + rows_named(row[0] for row in table.rows) for table in file.tables]
        file.notes.add("", f"{len(places)} tables are read as one: {listed(places, '; ')}")
    scenarios = _scenarios(file, bridge)
    refuse(list(dict.fromkeys(file.problems)))
    if not scenarios:
        file.notes.add("", "the sheet has no findings, so the bridge is taken as intact")
    return Inspection(scenarios or (INTACT,), file.notes.lines())


def may_hold_findings(data: bytes, name: str) -> bool:
    """Of any bridge. False only for a file that is plainly another table, or a blank sheet."""
    try:
        tables = parse_tables(data, name, FINDINGS).tables
        return any(one.cell(row, "scenario") != EXAMPLE["scenario"] for one in tables for row in one.rows)
    except InputError:
        with suppress(InputError):
            return bool(data) and columns_named(data, name, FINDINGS) >= FEWEST_COLUMNS
        return True


def example_row(bridge: Bridge) -> dict[str, str]:
    kind = bridge.girders.kind
    return EXAMPLE | {"part": kind.example_part} | dict(kind.example_cells)


def _is_example(table: DataTable, row: Row, example: dict[str, str]) -> bool:
    if table.cell(row, "scenario") != EXAMPLE["scenario"]:
        return False
    keys = (column.key for column in COLUMNS if column.matters)
    if any(cells.text_of(table.cell(row, key)) != example.get(key, "") for key in keys):
        cause = "this row was changed, but is still marked as the example"
        table.fault(row, "scenario", cause, "Give it a scenario's name, or delete the row")
    return True


def _scenarios(file: TableFile, bridge: Bridge) -> tuple[Scenario, ...]:
    """Names that differ only in case or spacing are one scenario, under its first spelling."""
    checker = FindingChecker(bridge)
    day_first = cells.day_comes_first(cell for table in file.tables for cell in table.column("date"))
    found: dict[str, tuple[str, list[Finding]]] = {}
    count = 0
    for table in file.tables:
        rows = FindingRows(table, checker, day_first)
        named = any(cell != "" for cell in table.column("scenario"))
        otherwise = UNNAMED if named else _scenario_of_unnamed(table, file)
        for row in table.rows:
            name = " ".join((table.read(row, "scenario", cells.text_of, needed=named) or otherwise).split())
            if findings := rows.findings(row):
                found.setdefault(scenario_key(name), (name, []))[1].extend(findings)
            count += len(findings)
            if len(found) > limits.SCENARIOS or count > limits.ROWS:
                limit = (
                    f"{limits.ROWS:,} findings" if count > limits.ROWS else f"{limits.SCENARIOS:,} scenarios"
                )
                cause = f"the sheet has more than {limit}"
                refuse([Problem(file.name, f"{table.tab}row {row[0]}", cause, "Split it into several files")])
    _note_lookalikes([name for name, _ in found.values()], file)
    return tuple(Scenario(name, tuple(findings)) for name, findings in found.values())


def scenario_key(name: str) -> str:
    """An accent is the same whether it is stored within its letter or after it."""
    return unicodedata.normalize("NFC", name).casefold()


def _note_lookalikes(names: list[str], file: TableFile) -> None:
    """A slip in a name would part findings that act together."""
    seen: dict[str, str] = {}
    for name in names:
        plain = "".join(filter(str.isprintable, unicodedata.normalize("NFKC", name).casefold()))
        if (first := seen.setdefault(plain.replace(" ", "").strip(".,;:"), name)) != name:
            text = f"{quoted(first)} and {quoted(name)} are rated as two scenarios"
            file.notes.add("", f"{text}. If their findings act together, spell them alike")


def _scenario_of_unnamed(table: DataTable, file: TableFile) -> str:
    """A table that names no scenario joins the only one that the others name."""
    texts = (" ".join(cells.text_of(cell).split()) for one in file.tables for cell in one.column("scenario"))
    names = list({scenario_key(text): text for text in texts if text}.values())
    if len(names) > 1:
        cause = f"this table names no scenario, and the others name {len(names)}"
        mend = "Give it a `scenario` column, and repeat a row for each scenario that it belongs to"
        file.problems.append(Problem(file.name, table.header_place(-1), cause, mend))
    elif names:
        file.notes.add(
            table.header_place(-1), f"this table names no scenario, so it joins {quoted(names[0])}"
        )
    return names[0] if names else UNNAMED
