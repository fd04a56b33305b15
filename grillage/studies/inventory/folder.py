"""Which files in a folder are bridges, and which sheet belongs to each."""

import os
import re
import stat
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from grillage.errors import InputError, Problem
from grillage.files.bridge.policy_file import is_policy
from grillage.files.inspection.sheet import may_hold_findings
from grillage.files.journal import unfinished
from grillage.files.parsing import limits
from grillage.files.parsing.text import read_bytes
from grillage.files.parsing.toml import parse_toml
from grillage.files.result_names import results_among
from grillage.files.within import is_within, read_within
from grillage.studies.inventory.unclaimed import TO_CLAIM, possible_owners

SHEETS = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")
"""Kinds that cannot be read are paired too, so that their bridge is refused and not rated as intact."""
_SHEET_WORDS = re.compile(r"(^|[ ._-]+)(inspection|damage|findings)([ ._-].*|\d*)$")
_OTHER_TABLES = re.compile("wheels.*|inventory|permits")
_FORMAT = re.compile(rb"\bformat\s*=")
EARLIER, PHOTOS = ".inspections", ".photos"
"""After a bridge file's name, the folders beside it for its past sheets and for its photographs."""
Judged = dict[tuple[object, ...], bool]
"""Whether each sheet that was looked into may hold findings, for as long as its file is unchanged."""


@dataclass(frozen=True)
class Entry:
    """A bridge file, and every sheet that seems to be its own. Paths are relative to the folder."""

    bridge: Path
    sheets: tuple[Path, ...]
    unclaimed: tuple[Path, ...] = ()
    """Sheets that are not read, and may well hold this bridge's findings. It is then not cleared."""

    def check_one_sheet(self) -> None:
        if self.sheets[1:]:
            cause = f"it has several sheets: {', '.join(sheet.name for sheet in self.sheets)}"
            mend = "Keep one, with a `scenario` column if need be"
            raise InputError(Problem(self.bridge.as_posix(), "", cause, mend))


def find_bridges(folder: Path, others: Iterable[Path] = ()) -> tuple[list[Entry], list[Path]]:
    """The bridges in a folder and its subfolders, by name; and the sheets and policies that go unread.

    `others` are files that are known to be neither, such as the catalogue and the policy in force.
    """
    entries, strays = survey(folder, others)
    if not entries:
        mend = "Put a NAME.toml there for each bridge, with its sheet beside it as NAME.csv or NAME.xlsx"
        raise InputError(Problem(str(folder), "", "the folder has no bridge files", mend))
    return entries, strays


def survey(
    folder: Path,
    others: Iterable[Path] = (),
    links_out: list[Path] | None = None,
    judged: Judged | None = None,
) -> tuple[list[Entry], list[Path]]:
    """The same, for a folder that may be empty.

    Given `links_out`, nothing outside the folder is read, and each link to a folder outside is added to it.
    """
    if not folder.is_dir():
        raise InputError(Problem(str(folder), "", "this is not a folder", "Give a folder of bridge files"))
    entries, strays, known = [], [], {path.resolve() for path in others}
    for files in _listings(folder, links_out):
        found, unread = _sorted_out(folder, files, known, confined=links_out is not None)
        entries += found
        strays += unread
    entries = _with_unclaimed(
        folder, entries, strays, links_out is not None, {} if judged is None else judged
    )
    return sorted(entries, key=lambda entry: entry.bridge.as_posix()), strays


def bridges_among(folder: Path, parent: Path, added: Iterable[Path], others: Iterable[Path]) -> list[Entry]:
    """The bridges of one subfolder, as they would be with the `added` files. Nothing outside is read."""
    files = sorted({*(parent / name for name in _files_in(folder / parent)), *added})
    return _sorted_out(folder, files, {path.resolve() for path in others}, confined=True)[0]


def bridge_at(folder: Path, file: Path) -> Entry | None:
    """Without its `unclaimed`. Beside any other bridge, only files that begin with its name are its own."""
    files = [file.parent / name for name in _files_in(folder / file.parent)]
    akin = [one for one in files if one.name.casefold().startswith(file.stem.casefold())]
    others = (one for one in files if one.suffix.lower() == ".toml" and one not in akin)
    other = next((one for one in others if not _is_policy(folder, one, confined=True)), None)
    entries = _sorted_out(folder, [*akin, other] if other else files, set(), confined=True)[0]
    return next((entry for entry in entries if entry.bridge == file), None)


def _files_in(folder: Path) -> list[Path]:
    return next(_listings(folder, []), []) if folder.is_dir() else []


def find_bridge(file: Path, others: Iterable[Path] = ()) -> tuple[list[Entry], list[Path]]:
    """The same for one bridge file, within its own folder. Unread sheets matter only if it has none."""
    if not file.is_file():
        raise InputError(Problem(str(file), "", "there is no such file or folder", "Check the path"))
    known = {path.resolve() for path in others}
    entries, strays = _sorted_out(file.parent, next(_listings(file.parent)), known)
    for entry in _with_unclaimed(file.parent, entries, strays, confined=False, judged={}):
        if entry.bridge.name == file.name:
            sheets = [one for one in strays if one.suffix.lower() in SHEETS]
            return [entry], [*entry.unclaimed] if entry.sheets else sheets
    raise InputError(Problem(str(file), "", "this is not a bridge file", "Give a NAME.toml, or a folder"))


def _sorted_out(
    folder: Path, files: list[Path], known: set[Path], confined: bool = False
) -> tuple[list[Entry], list[Path]]:
    """The files of one folder."""
    unknown = [path for path in files if not known or (folder / path).resolve() not in known]
    policies = {path for path in unknown if _is_policy(folder, path, confined)}
    bridges, unclaimed = _paired([path for path in unknown if path not in policies])
    return [Entry(bridge, tuple(sheets)) for bridge, sheets in bridges.items()], [
        *unclaimed,
        *sorted(policies),
    ]


def _with_unclaimed(
    folder: Path, entries: list[Entry], strays: list[Path], confined: bool, judged: Judged
) -> list[Entry]:
    """A bridge's last past sheet counts too, until it has a present one."""
    holds_findings = partial(_may_hold_findings, folder, confined=confined, judged=judged)
    has_sheet = {entry.bridge: bool(entry.sheets) for entry in entries}
    sheets = [one for one in strays if one.suffix.lower() in SHEETS]
    doubts: dict[Path, list[Path]] = {
        bridge: [*filter(holds_findings, past_sheets(folder, bridge)[-1:])] if not has_own else []
        for bridge, has_own in has_sheet.items()
    }
    for bridge, sheet in possible_owners(has_sheet, sheets, holds_findings):
        doubts[bridge].append(sheet)
    return [replace(one, unclaimed=tuple(doubts[one.bridge])) for one in entries]


def earlier_folder(bridge: Path) -> Path:
    return bridge.with_name(bridge.stem + EARLIER)


def past_sheets(folder: Path, bridge: Path) -> list[Path]:
    """By name, which is their date. A link to another folder has none."""
    past = earlier_folder(bridge)
    if not ((folder / past).is_dir() and is_within(folder, past)):
        return []
    return [past / name for name in _files_in(folder / past) if name.suffix.lower() in SHEETS]


def _may_hold_findings(folder: Path, sheet: Path, confined: bool, judged: Judged) -> bool:
    """One that cannot be read may."""
    try:
        found = (folder / sheet).stat()
        if (key := (sheet, found.st_size, found.st_mtime_ns, found.st_ctime_ns)) not in judged:
            judged[key] = not stat.S_ISREG(found.st_mode) or may_hold_findings(
                _read(folder, sheet, limits.TABLE_BYTES, confined), sheet.name
            )
    except (InputError, OSError):
        return True
    return judged[key]


def _read(folder: Path, path: Path, largest: int, confined: bool) -> bytes:
    file = folder / path
    needs_care = confined and (os.path.islink(file) or not os.path.isfile(file))
    return read_within(folder, path, largest) if needs_care else read_bytes(file, largest)


def folder_warnings(folder: Path, strays: Iterable[Path]) -> Iterator[str]:
    if unfinished(folder):
        yield (
            "A save in the page was cut short, so a bridge and its sheet may not be of one moment. "
            "Run `grillage serve` on the folder, which finishes it, and then run this again."
        )
    yield from map(_why_unread, strays)


def _why_unread(stray: Path) -> str:
    if stray.suffix.lower() == ".toml":
        return f"{stray.as_posix()} is a policy, and was not applied. To rate by it, give it as --policy."
    return f"{stray.as_posix()} belongs to no bridge, and was not read. {TO_CLAIM}."


def _is_policy(folder: Path, path: Path, confined: bool) -> bool:
    """A file that cannot be read is taken for a bridge, so that its fault is reported."""
    if path.suffix.lower() != ".toml":
        return False
    try:
        data = _read(folder, path, limits.TOML_BYTES, confined)
        return b"[girders]" not in data and is_policy(parse_toml(data, path.name))
    except InputError:
        return False


def bridge_files(folder: Path) -> list[Path]:
    return [path for files in _listings(folder) for path in files if path.suffix.lower() == ".toml"]


def _paired(files: list[Path]) -> tuple[dict[Path, list[Path]], list[Path]]:
    """A sheet has its bridge's name, perhaps with `inspection` after it; or the bridge is there alone."""
    bridges: dict[Path, list[Path]] = {path: [] for path in files if path.suffix.lower() == ".toml"}
    stems, unclaimed = {path.stem.casefold(): path for path in bridges}, []
    exact = {path.stem: path for path in bridges}  # Two bridges may differ only in case.
    only = next(iter(bridges)) if len(bridges) == 1 else None
    for sheet in (path for path in files if path.suffix.lower() in SHEETS):
        name = sheet.stem.casefold()
        bare = _SHEET_WORDS.sub("", name)
        owner = exact.get(sheet.stem) or stems.get(name) or exact.get(sheet.stem[: len(bare)])
        if owner := owner or (stems.get(bare) if bare else only):
            bridges[owner].append(sheet)
        elif not _OTHER_TABLES.fullmatch(name):
            unclaimed.append(sheet)
    if only and not bridges[only]:
        return {only: unclaimed}, []
    return bridges, unclaimed


def _listings(folder: Path, links_out: list[Path] | None = None) -> Iterator[list[Path]]:
    """Each folder's files, without hidden ones, lock files, results, and a bridge's own folders."""

    def refuse(error: OSError) -> None:
        cause = f"the folder cannot be read ({error.strerror})"
        raise InputError(Problem(str(error.filename), "", cause, "Check its permissions, or move it out"))

    seen = set()
    for parent, folders, names in os.walk(folder, onerror=refuse, followlinks=True):
        here = Path(parent).resolve()
        seen.add(here)
        stems = [name[:-5].casefold() for name in names if name.lower().endswith(".toml")]
        own = {stem + ending for stem in stems for ending in (EARLIER, PHOTOS)}
        others = (n for n in folders if n[0] != "." and n.casefold() not in own)
        folders[:] = sorted(n for n in others if (here / n).resolve() not in seen)
        below = Path(parent).relative_to(folder)
        if links_out is not None:
            outside = [name for name in folders if not is_within(folder, below / name)]
            links_out += (below / name for name in outside)
            folders[:] = [name for name in folders if name not in outside]
        shown = sorted(n for n in names if not n.startswith((".", "~$")))
        yield _without_results(folder, [below / name for name in shown], confined=links_out is not None)


def _without_results(folder: Path, files: list[Path], confined: bool) -> list[Path]:
    """A bridge that happens to have a result's name stays. So does any sheet beside a bridge."""
    results = results_among({path.name for path in files})
    if not results:
        return files

    def is_bridge(path: Path) -> bool:
        try:
            return path.name not in results or bool(
                _FORMAT.search(_read(folder, path, limits.TOML_BYTES, confined))
            )
        except InputError:
            return True

    bridges = {path for path in files if path.suffix.lower() == ".toml" and is_bridge(path)}
    kept = bridges | {path for path in files if bridges and path.suffix.lower() in SHEETS}
    return [path for path in files if path.name not in results or path in kept]
