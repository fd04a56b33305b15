"""An inventory file of any form, as its records."""

from pathlib import Path

from grillage.errors import InputError, Problem
from grillage.files.national.nbi import nbi_records, text_rows
from grillage.files.national.record import InventoryRecord
from grillage.files.national.snbi import snbi_records
from grillage.files.parsing import limits
from grillage.files.parsing.text import decode, read_bytes
from grillage.files.tables.grids import Cell


def read_inventory_file(path: str | Path) -> list[InventoryRecord]:
    return parse_inventory_file(read_bytes(path, limits.TABLE_BYTES), str(path))


def parse_inventory_file(data: bytes, name: str) -> list[InventoryRecord]:
    if data.startswith(b"PK\x03\x04"):
        from grillage.files.tables.workbook import workbook_grids

        rows = [[_as_text(cell) for cell in cells] for _, cells in workbook_grids(data, name)[0].rows]
        records = list(nbi_records(rows, name))
    elif (text := decode(data, name)).lstrip().startswith(("[", "{")):
        records = list(snbi_records(text, name))
    else:
        records = list(nbi_records(text_rows(text), name))
    if not records:
        raise InputError(Problem(name, "", "the file has a header, but no records", "Export it again"))
    return records


def _as_text(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)
