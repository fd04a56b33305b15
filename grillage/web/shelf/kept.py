"""Where the listed bridges are: in the served folder, or in the browser, which lends them to be rated."""

import os
from collections.abc import Hashable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Protocol

from grillage.errors import InputError, Problem
from grillage.files.within import read_within, within
from grillage.studies.inventory.folder import Entry, Judged, bridge_at, survey
from grillage.studies.inventory.store import STORE, Store


@dataclass(frozen=True)
class Contents:
    """`stamps` has a value for each bridge that changes whenever one of its files does."""

    stamps: dict[Entry, Hashable]
    strays: list[Path] = field(default_factory=list)
    """Sheets of no bridge, policies, and files of trucks."""
    links_out: list[Path] = field(default_factory=list)


class Kept(Protocol):
    @property
    def store(self) -> Store | None:
        """Where results last from one start of the server to the next."""

    def read(self, file: Path, largest: int) -> bytes: ...


@dataclass(frozen=True)
class ServedFolder:
    """Nothing outside `root` is read or written. Every path here is relative to it."""

    root: Path
    _judged: Judged = field(default_factory=dict, compare=False, repr=False)

    @property
    def store(self) -> Store:
        return Store(self.root / STORE, self.root)

    def read(self, file: Path, largest: int) -> bytes:
        return read_within(self.root, file, largest)

    def contents(self) -> Contents:
        links_out: list[Path] = []
        entries, strays = survey(self.root, (), links_out, self._judged)
        stamps: dict[Entry, Hashable] = {
            entry: tuple(map(self._stamp, (entry.bridge, *entry.sheets))) for entry in entries
        }
        return Contents(stamps, strays, links_out)

    def entry(self, name: str) -> Entry | None:
        """The bridge of this name, if the list would show it."""
        file = Path(name)
        self.refuse_outside(file)
        if any(part.startswith(".") for part in file.parts):
            return None
        return bridge_at(self.root, file)

    def unclaimed(self, bridge: Path) -> tuple[Path, ...]:
        entries, _ = survey(self.root, (), [], self._judged)
        return next((one.unclaimed for one in entries if one.bridge == bridge), ())

    def bridge(self, name: str) -> Entry:
        if (entry := self.entry(name)) is None:
            raise InputError(Problem(name, "", "the folder has no such bridge", "Choose one from the list"))
        return entry

    def refuse_outside(self, file: Path) -> None:
        within(self.root, file)
        within(self.root, file.parent)

    def names_in(self, parent: Path) -> list[str]:
        real = within(self.root, parent)
        return sorted(os.listdir(real)) if real.is_dir() else []

    def _stamp(self, file: Path) -> Hashable:
        try:
            found = (self.root / file).stat()
        except OSError:
            return file
        return file, found.st_ino, found.st_size, found.st_mtime_ns, found.st_ctime_ns


class LentBridges:
    """The browser's bridges as files in memory, each under the browser's key for it."""

    store = None

    def __init__(self) -> None:
        self._files: dict[Path, bytes] = {}
        self._versions: dict[str, tuple[str, Entry]] = {}

    def lend(self, key: str, version: str, bridge: bytes, sheet: bytes | None) -> None:
        entry = Entry(Path(f"{key}.toml"), (Path(f"{key}.csv"),) if sheet else ())
        self._files |= {entry.bridge: bridge, Path(f"{key}.csv"): sheet or b""}
        self._versions[key] = version, entry

    def lacking(self, versions: dict[str, str]) -> list[str]:
        return [key for key, version in versions.items() if self._versions.get(key, ("",))[0] != version]

    def contents(self, versions: dict[str, str]) -> Contents:
        return Contents({self._versions[key][1]: version for key, version in versions.items()})

    def read(self, file: Path, largest: int) -> bytes:
        return self._files[file]
