"""The page's work, written to the served folder. Only what changed is written, and all of it or none."""

import os
import re
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from datetime import date, datetime
from pathlib import Path
from typing import Annotated

from pydantic import BaseModel, Field, ValidationError

from grillage.api.inputs import refusal
from grillage.api.values import Record
from grillage.errors import InputError, Problem
from grillage.files.journal import change_files
from grillage.files.within import within
from grillage.studies.drafts import safe_stem
from grillage.studies.inventory.folder import Entry, earlier_folder
from grillage.studies.inventory.new_files import free_name, numbered, place_for
from grillage.web.bridge_text import bridge_text
from grillage.web.sheet_rows import sheet_bytes
from grillage.web.shelf.kept import ServedFolder
from grillage.web.shelf.stored_work import (
    StoredWork,
    files_version,
    is_the_pages,
    plain_scenarios,
    read_with,
    set_aside_slot,
    typed_slot,
    work_version,
)
from grillage.web.workspace import SCENARIOS, BridgeDraft, ScenarioDraft

ORIGINALS = "originals"
"""Within a bridge's folder of past sheets, where a sheet goes that the page would otherwise destroy."""
REMOVED = ".removed"
"""Within the served folder, where a deleted bridge's files go."""

_Scenarios = Annotated[list[ScenarioDraft], Field(max_length=SCENARIOS)]


class _Earlier(BaseModel):
    date: date
    scenarios: _Scenarios


class PageWork(BaseModel):
    """The part of the page's work that goes in files."""

    bridge: BridgeDraft
    scenarios: _Scenarios
    earlier: list[_Earlier] = []

    @classmethod
    def of(cls, work: object) -> "PageWork":
        try:
            return cls.model_validate(work)
        except ValidationError as error:
            place = ".".join(map(str, error.errors()[0]["loc"]))
            raise refusal("", f"the work cannot be read ({place})", "Undo the last change") from None

    @property
    def has_findings(self) -> bool:
        return any(one.rows for one in self.scenarios)


@dataclass
class _Plan:
    """`files` is what the bridge will have, and begins as what it has."""

    bridge: Path
    set_aside: Record
    files: dict[Path, bytes] = field(default_factory=dict)
    earlier: list[Path] = field(default_factory=list)
    originals: dict[Path, bytes] = field(default_factory=dict)


def save(folder: ServedFolder, name: str, version: str, work: Record, agreed: bool) -> Record:
    """`agreed` lets the user's own sheet be moved aside. Without it, `ownSheet` asks."""
    if (entry := folder.entry(name)) is None:
        return {"conflict": True}
    stored = StoredWork(folder, entry)
    if stored.version != version:
        return {"conflict": True}
    old, new = PageWork.of(stored.work), PageWork.of(work)
    plan = _Plan(entry.bridge, new.bridge.aside, dict(stored.files))
    if (text := bridge_text(new.bridge)) != bridge_text(old.bridge):
        windows = b"\r\n" in stored.files[entry.bridge]
        plan.files[entry.bridge] = (text.replace("\n", "\r\n") if windows else text).encode()
    if "unread" in work or "unread" in stored.work:
        return _save_bridge_alone(stored, plan, work)
    is_read_again = False
    if (meant := _now_meant(stored, plan)) is not None:
        before, old = sheet_bytes(old.scenarios), PageWork.of(stored.work | {"scenarios": meant})
        if is_read_again := sheet_bytes(new.scenarios) == before != sheet_bytes(old.scenarios):
            work = work | {"scenarios": [*meant, *(one for one in work["scenarios"] if not one["rows"])]}
            new = PageWork.of(work)
    _plan_sheets(plan, stored, old, new)
    for sheet, data in stored.files.items():
        is_lost = sheet != entry.bridge and data not in plan.files.values()
        is_replaced = sheet in plan.files or sheet in entry.sheets
        if is_lost and not (is_replaced and _is_held_whole(sheet, data, old)):
            aside = free_name(folder.root, earlier_folder(entry.bridge) / ORIGINALS / sheet.name)
            if sheet in entry.sheets and not agreed:
                names = sheet, aside, _own_name(entry)
                return {
                    "ownSheet": dict(
                        zip(("file", "aside", "instead"), map(Path.as_posix, names), strict=True)
                    )
                }
            plan.originals[aside] = data
    return _write(folder, plan, stored.files, work) | {"readAgain": is_read_again}


def _save_bridge_alone(stored: StoredWork, plan: _Plan, work: Record) -> Record:
    """A page that never read the sheet has no findings to write, and must not be taken to mean none."""
    if PageWork.of(work).has_findings:
        raise refusal("", "the bridge's sheet cannot be read", "Mend the sheet in its file first")
    saved = _write(stored.folder, plan, stored.files, None)
    now = StoredWork(stored.folder, stored.entry)
    return saved | {"version": now.version, "readAgain": now.work.get("unread") != work.get("unread")}


def _now_meant(stored: StoredWork, plan: _Plan) -> list[Record] | None:
    """What a user's sheet says of the changed bridge: `all` girders, or an empty `to`, follow the bridge."""
    file = plan.bridge
    for sheet in stored.entry.sheets:
        if plan.files[file] != stored.files[file] and not is_the_pages(stored.files[sheet]):
            with suppress(InputError):
                return [one for one in read_with(sheet, stored.files[sheet], plan.files[file]) if one["rows"]]
    return None


def _is_held_whole(sheet: Path, data: bytes, work: PageWork) -> bool:
    """Whether writing the page's findings over a sheet loses nothing. Notes may tell of unread rows."""
    has_notes = any(one.notes for one in work.scenarios)
    return plain_scenarios(sheet, data) is not None and (is_the_pages(data) or not has_notes)


def _own_name(entry: Entry) -> Path:
    csv = (sheet for sheet in entry.sheets if sheet.suffix.lower() == ".csv")
    return next(csv, entry.bridge.with_suffix(".csv"))


def _plan_sheets(plan: _Plan, stored: StoredWork, old: PageWork, new: PageWork) -> None:
    """Findings that only move, into the archive or back, keep their file's own bytes and suffix."""
    entry = stored.entry
    places = [*zip(entry.sheets, [old.scenarios], strict=False)]
    places += zip(stored.earlier_files, (one.scenarios for one in old.earlier), strict=True)
    held = {sheet: sheet_bytes(scenarios) for sheet, scenarios in places}
    for sheet in held:
        del plan.files[sheet]

    def place(csv: Path, scenarios: list[ScenarioDraft]) -> Path:
        wanted = sheet_bytes(scenarios)
        same = [sheet for sheet in held if held[sheet] == wanted]
        if stays := next((one for one in same if one.with_suffix("") == csv.with_suffix("")), None):
            sheet, data = stays, stored.files[stays]
        elif same and any(one.rows for one in scenarios):
            sheet, data = csv.with_suffix(same[0].suffix), stored.files[same[0]]
        else:
            sheet, data = csv, wanted
        plan.files[sheet] = data
        return sheet

    if entry.sheets and held[entry.sheets[0]] == sheet_bytes(new.scenarios):
        plan.files[entry.sheets[0]] = stored.files[entry.sheets[0]]
    elif entry.sheets or new.has_findings:
        place(_own_name(entry), new.scenarios)
    for inspection in new.earlier:
        plan.earlier.append(place(_archive_name(plan, inspection.date), inspection.scenarios))


def _archive_name(plan: _Plan, day: date) -> Path:
    taken = {file.with_suffix("") for file in plan.files}
    stems = (earlier_folder(plan.bridge) / stem for stem in numbered(day.isoformat()))
    return next(stem for stem in stems if stem not in taken).with_suffix(".csv")


def create(folder: ServedFolder, name: str, work: Record, beside: str = "") -> Record:
    """A new bridge, under a file's name like `name` that nothing has. A copy stands `beside` its original."""
    new, parent = PageWork.of(work), Path(beside).parent
    if "unread" in work:
        raise refusal("", "a copy would have no findings, as the sheet is not read", "Mend the sheet first")
    folder.refuse_outside(parent / "any")
    stem = safe_stem(re.sub(r"(?i)\.toml$", "", name).strip(" ./\\") or "bridge").rstrip("_") or "bridge"
    file = free_name(folder.root, parent / f"{stem}.toml")
    file = place_for(folder.root, [file], file.stem) / file.name
    plan = _Plan(file, new.bridge.aside, {file: bridge_text(new.bridge).encode()})
    if new.has_findings:
        plan.files[file.with_suffix(".csv")] = sheet_bytes(new.scenarios)
    for inspection in new.earlier:
        plan.earlier.append(_archive_name(plan, inspection.date))
        plan.files[plan.earlier[-1]] = sheet_bytes(inspection.scenarios)
    return _write(folder, plan, {}, work)


def _write(folder: ServedFolder, plan: _Plan, before: dict[Path, bytes], work: Record | None) -> Record:
    """Past sheets go first and the bridge file last, so that no moment lacks a finding that was on file."""
    order = sorted(plan.files, key=lambda file: (file == plan.bridge, file not in plan.earlier))
    changes: dict[Path, bytes | None] = {**plan.originals}
    changes |= {file: plan.files[file] for file in order if plan.files[file] != before.get(file)}
    changes |= dict.fromkeys(file for file in before if file not in plan.files)
    for file in changes.keys() & before.keys():
        if not os.access(within(folder.root, file), os.W_OK):
            raise InputError(Problem(file.as_posix(), "", "the file is read-only", "Allow it to be changed"))
    typed = work and {"work": work, "earlierFiles": [file.as_posix() for file in plan.earlier]}
    sealed = [folder.store.sealed(typed_slot(plan.bridge), files_version(plan.files), typed)] if typed else []
    if plan.set_aside != (folder.store.get(slot := set_aside_slot(plan.bridge), "") or {}):
        sealed.append(folder.store.sealed(slot, "", plan.set_aside))
    for path, data in sealed:
        changes[path.relative_to(folder.root)] = data
    change_files(folder.root, changes)
    return {"id": plan.bridge.as_posix(), "version": work_version(plan.files, typed)}


def remove(folder: ServedFolder, name: str) -> Record:
    """The files are moved, not deleted. The bridge file goes first, so it is never seen without its sheet."""
    entry, stamp = folder.bridge(name), f"{datetime.now():%Y-%m-%d %H.%M.%S}"
    kept = free_name(folder.root, Path(REMOVED, f"{entry.bridge.stem} {stamp}.files"))
    # Photographs stay, since a copy of the bridge may name them.
    own = [entry.bridge, *entry.sheets, earlier_folder(entry.bridge)]
    (target := within(folder.root, kept)).mkdir(parents=True)
    with ExitStack() as unless_all_move:
        for file in (within(folder.root, one.parent) / one.name for one in own):
            if os.path.lexists(file):
                unless_all_move.callback(file.rename(target / file.name).rename, file)
        unless_all_move.pop_all()
    return {"movedTo": kept.as_posix()}
