"""Where a sheet's photographs come from. A photograph that cannot be had is a `Fault`, and ends as a note."""

import os
import stat
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from cases.findings import Scenario
from grillage.errors import InputError
from grillage.files.parsing import limits
from grillage.files.parsing.faults import Fault, quoted
from grillage.files.photos.names import WITHIN, name_key, path_parts
from grillage.files.tables.notes import Notes
from grillage.files.within import within

_SUFFIXES = (".jpg", ".jpeg", ".png", ".webp", ".tif", ".tiff", ".bmp", ".gif", ".heic")
_OPENING = sum(getattr(os, flag, 0) for flag in ("O_RDONLY", "O_BINARY", "O_NONBLOCK", "O_NOFOLLOW"))
"""Should a pipe or a link take the file's place after it is checked, neither is waited for or followed."""


class Album:
    """That of findings which came from no sheet, and so have no folder."""

    sheet = ""
    """The sheet's name, for notes."""

    def check(self, name: str) -> None:
        """Raise whatever fault is known without opening the file."""
        self.read(name)

    def read(self, name: str) -> bytes:
        raise Fault("these findings came from no file, so there is no folder", "Give the sheet's path")

    def notes(self, scenarios: Iterable[Scenario]) -> tuple[str, ...]:
        """On the photographs that `check` faults."""
        faults = {}
        for name in named_in(scenarios := tuple(scenarios)):
            try:
                self.check(name)
            except Fault as fault:
                faults[name] = fault
        return self.notes_on(faults, scenarios)

    def notes_on(self, faults: Mapping[str, Fault], scenarios: Iterable[Scenario]) -> tuple[str, ...]:
        notes = Notes(self.sheet)
        for scenario in scenarios:
            for number, found in enumerate(scenario.findings, 1):
                for name in filter(faults.__contains__, found.photos):
                    notes.add(f"{found.place or f'finding {number}'}, photo", not_shown(name, faults[name]))
        return notes.lines()


class FolderAlbum(Album):
    """The plain files within a sheet's folder. Nothing else is opened, through a link either."""

    def __init__(self, sheet: str | os.PathLike[str]) -> None:
        self.sheet, self.folder = os.fspath(sheet), Path(os.path.realpath(Path(sheet).parent))

    def check(self, name: str) -> None:
        self.path(name)

    def path(self, name: str) -> Path:
        path = self.folder
        try:
            for part in path_parts(name):
                path = within(self.folder, _entry(path, part).relative_to(self.folder))
            _check_plain(path.stat())
        except InputError:
            raise Fault("it is a link that leads out of the sheet's folder", WITHIN) from None
        except (FileNotFoundError, NotADirectoryError, UnicodeError):
            raise _missing(name) from None
        except OSError as error:
            raise _unreadable(error) from None
        return path

    def read(self, name: str) -> bytes:
        try:
            with open(os.open(self.path(name), _OPENING), "rb") as file:
                _check_plain(os.fstat(file.fileno()))
                return file.read(limits.PHOTO_BYTES)
        except OSError as error:
            raise _unreadable(error) from None


class GivenAlbum(Album):
    """Photographs that are already in memory, by their names in the sheet. No file is opened."""

    def __init__(self, sheet: str, photos: Mapping[str, bytes]) -> None:
        self.sheet, self._photos = sheet, dict(photos)

    def read(self, name: str) -> bytes:
        path_parts(name)
        if name not in self._photos:
            raise Fault("its file was not found, or cannot be read", "Add it to the finding again")
        return self._photos[name]


def named_in(scenarios: Iterable[Scenario]) -> list[str]:
    """Each photograph once, in the sheet's order."""
    return list(dict.fromkeys(name for one in scenarios for found in one.findings for name in found.photos))


def not_shown(name: str, fault: Fault) -> str:
    return f"{quoted(name)} is not shown: {fault.cause}. {fault.mend}"


def check_size(size: int) -> None:
    if size > limits.PHOTO_BYTES:
        cause = f"the file is larger than the limit of {limits.PHOTO_BYTES // 10**6} MB"
        raise Fault(cause, "Save a smaller copy, as JPEG")


def _entry(folder: Path, name: str) -> Path:
    """As written; or else the one entry that differs only in case, or by the suffix that Windows hides."""
    if os.path.lexists(folder / name):
        return folder / name
    entries, key = list[str](), name_key(name)
    with suppress(OSError):
        entries = sorted(os.listdir(folder))
    for keys in ((key,), [key + suffix for suffix in _SUFFIXES]):
        alike = [entry for entry in entries if name_key(entry) in keys]
        if len(alike) > 1:
            raise Fault(f"it may mean {quoted(alike[0])} or {quoted(alike[1])}", "Give the exact name")
        if alike:
            return folder / alike[0]
    return folder / name


def _check_plain(found: os.stat_result) -> None:
    if not stat.S_ISREG(found.st_mode):
        what = "a folder" if stat.S_ISDIR(found.st_mode) else "a device or a pipe"
        raise Fault(f"it names {what}", "Name each photograph's file, with `;` between them")
    check_size(found.st_size)


def _missing(name: str) -> Fault:
    mend = "Put `;` between the names" if "," in name else "Check its name, or copy it there"
    return Fault("the sheet's folder has no such file", mend)


def _unreadable(error: OSError) -> Fault:
    return Fault(f"the file cannot be read ({error.strerror})", "Check its name and its permissions")
