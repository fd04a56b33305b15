"""One bridge's files in the served folder, as the page's work."""

import csv
import io
import json
import re
from codecs import BOM_UTF8
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from grillage.api.values import Record
from grillage.errors import InputError, Problem
from grillage.files.bridge.bridge_file import parse_bridge
from grillage.files.inspection.sheet import UNNAMED
from grillage.files.parsing import limits
from grillage.files.parsing.text import decode
from grillage.files.tables.cells import text_of
from grillage.studies.inventory.folder import Entry, earlier_folder, past_sheets
from grillage.studies.inventory.store import digest
from grillage.studies.inventory.unclaimed import why_not_cleared
from grillage.units import SYSTEMS
from grillage.web import opening
from grillage.web.sheet_rows import KEYS, sheet_bytes
from grillage.web.shelf.kept import ServedFolder
from grillage.web.workspace import FINDINGS, SCENARIOS

_DATED = re.compile(r"(\d{4}-\d\d-\d\d)( \(\d+\))?")
_NO_FINDINGS = [{"name": "Inspection", "rows": []}]


def files_version(files: dict[Path, bytes]) -> str:
    return digest(*(part for file in sorted(files) for part in (file.as_posix(), files[file])))


def work_version(files: dict[Path, bytes], typed: Record | None) -> str:
    """It differs whenever the contents do, whatever the files' dates say."""
    return digest(files_version(files), json.dumps(typed))


def typed_slot(bridge: Path) -> str:
    """The store also keeps the work as it was typed, for as long as the files stay as it left them.

    A sheet has no place for a scenario without findings, or for two of one name.
    """
    return f"{bridge.as_posix()} as typed"


def set_aside_slot(bridge: Path) -> str:
    """What was typed for another kind of girder or deck is in no file, so it outlasts any change to them."""
    return f"{bridge.as_posix()} set aside"


@dataclass
class StoredWork:
    """The files are read once, so all that follows is of one moment."""

    folder: ServedFolder
    entry: Entry

    def __post_init__(self) -> None:
        bridge = self.entry.bridge
        self.folder.refuse_outside(earlier_folder(bridge))
        sheets = past_sheets(self.folder.root, bridge)
        self.archive = sorted((one for one in sheets if _DATED.fullmatch(one.stem)), key=lambda one: one.stem)
        self._undated = [one for one in sheets if one not in self.archive]
        self.files = {bridge: self.folder.read(bridge, limits.TOML_BYTES)}
        for sheet in (*self.entry.sheets, *self.archive):
            self.files[sheet] = self.folder.read(sheet, limits.TABLE_BYTES)
        self.typed = self.folder.store.get(typed_slot(bridge), files_version(self.files))

    @property
    def version(self) -> str:
        return work_version(self.files, self.typed)

    @property
    def work(self) -> Record:
        """`unread` says why the sheet could not be read. The page then gives no verdict."""
        work: Record = (self.typed or self._from_files)["work"]
        return work

    @property
    def earlier_files(self) -> list[Path]:
        """The file of each of the work's earlier inspections."""
        return [Path(name) for name in (self.typed or self._from_files)["earlierFiles"]]

    def notes(self) -> list[str]:
        unread = [one for one in self.archive if one not in self.earlier_files]
        unclaimed = [one.as_posix() for one in self.folder.unclaimed(self.entry.bridge)]
        return [
            *([f"Do not rely on this verdict: {why_not_cleared(unclaimed)}."] if unclaimed else []),
            *(f"{one.as_posix()} cannot be read with this bridge, and is left as it is." for one in unread),
            *(f"{one.as_posix()} is not read. Name it by its date, as 2024-05-31." for one in self._undated),
        ]

    @cached_property
    def _from_files(self) -> Record:
        file, sheets = self.entry.bridge, self.entry.sheets
        work = {
            "bridge": opening.bridge_work(self.files[file], file.name)["bridge"],
            "scenarios": _NO_FINDINGS,
        }
        if set_aside := self.folder.store.get(set_aside_slot(file), ""):
            work["bridge"] |= {"aside": set_aside}
        try:
            self.entry.check_one_sheet()
            work |= {"scenarios": self._scenarios(sheets[0])} if sheets else {}
        except InputError as error:
            work["unread"] = [str(problem) for problem in error.problems[:5]]
        earlier = {}
        for sheet in self.archive:
            with suppress(InputError):
                earlier[sheet.as_posix()] = {
                    "date": sheet.stem[:10],
                    "scenarios": self._scenarios(sheet),
                }
        return {"work": work | {"earlier": list(earlier.values())}, "earlierFiles": list(earlier)}

    def _scenarios(self, sheet: Path) -> list[Record]:
        return scenarios_of(sheet, self.files[sheet], self.files[self.entry.bridge])


def scenarios_of(sheet: Path, data: bytes, bridge_file: bytes) -> list[Record]:
    """The page's own sheet opens as it was typed, and any in its columns does so if it has faults."""
    as_typed, found = plain_scenarios(sheet, data), None
    if as_typed is None or not is_the_pages(data):
        try:
            found = read_with(sheet, data, bridge_file)
        except InputError:
            if as_typed is None:
                raise
    return [one for one in found or as_typed or () if one["rows"]] or _NO_FINDINGS


def read_with(sheet: Path, data: bytes, bridge_file: bytes) -> list[Record]:
    """As `inventory` reads it, with its shorthand spelt out for this bridge."""
    try:
        bridge = parse_bridge(bridge_file)
    except InputError:
        cause = "a sheet is checked against its bridge, and the bridge is not complete"
        raise InputError(Problem(sheet.as_posix(), "", cause, "Finish the bridge")) from None
    units = SYSTEMS[opening.bridge_work(bridge_file, "")["units"] or "us"]
    found: list[Record] = opening.sheet_work(data, sheet.as_posix(), bridge, units)["scenarios"]
    return found


def is_the_pages(data: bytes) -> bool:
    """Whether a sheet has the very header that the page writes."""
    return data.removeprefix(BOM_UTF8).startswith(sheet_bytes([]))


def plain_scenarios(sheet: Path, data: bytes) -> list[Record] | None:
    """The cells of a CSV file that holds only the page's own columns. None for any other sheet."""
    try:
        if sheet.suffix.lower() != ".csv":
            return None
        header, *rows = filter(any, csv.reader(io.StringIO(decode(data, sheet.name))))
    except (ValueError, csv.Error):
        return None
    if not {*header} <= {"scenario", *KEYS} or len({*header}) < len(header) or len(rows) > FINDINGS:
        return None
    scenarios: dict[str, list[Record]] = {}
    for row in rows:
        if any(row[len(header) :]) or any(cell.startswith("=") for cell in row):
            return None
        cells = {key: text_of(cell) for key, cell in zip(header, row, strict=False) if cell}
        scenarios.setdefault(cells.pop("scenario", ""), []).append(cells)
    named = {UNNAMED: scenarios[""]} if list(scenarios) == [""] else scenarios
    return [{"name": name, "rows": own} for name, own in named.items()] if len(named) <= SCENARIOS else None
