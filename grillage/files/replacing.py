"""Put a set of files in place: all new, or all as they were."""

import os
import re
import shutil
import stat
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from grillage.signals import held_back


class NotReplaced(OSError):
    """`filename` could not be written."""

    stranded: tuple[tuple[Path, Path | None], ...] = ()
    """Each new file that could not then be taken back, with the copy of the earlier one if there was one."""


def replace_files(contents: Mapping[Path, bytes | str], lasting: bool = False) -> None:
    """Draft every file beside its target, and then rename each. If one fails, put the earlier ones back.

    Nothing short of a rename shows that another program has locked a file, so each earlier file is
    copied first. A hard link would share that lock. `lasting` is for files that cannot be made again:
    each reaches the disk before it is renamed, and keeps the permissions of the one that it replaces.
    """
    change = _Change(lasting)
    with held_back():
        try:
            for target, data in contents.items():
                with _blamed_on(target):
                    change.draft(target, data)
            for target in list(contents)[:-1]:  # The last is never put back.
                with _blamed_on(target):
                    change.keep_earlier(target)
            for target in contents:
                with _blamed_on(target):
                    change.place(target)
        except BaseException as error:
            stranded = tuple(change.undo())
            if isinstance(error, NotReplaced):
                error.stranded = stranded
            raise
        finally:
            change.tidy()


@dataclass
class _Change:
    lasting: bool = False
    drafts: dict[Path, Path] = field(default_factory=dict)
    earlier: dict[Path, Path] = field(default_factory=dict)
    placed: list[Path] = field(default_factory=list)

    def draft(self, target: Path, data: bytes | str) -> None:
        target.parent.mkdir(parents=True, exist_ok=True)
        self.drafts[target] = _beside(target, "part")
        with self.drafts[target].open("xb") as file:
            file.write(data.encode("utf-8", "replace") if isinstance(data, str) else data)
            if self.lasting:
                file.flush()
                os.fsync(file.fileno())
                with suppress(OSError):
                    shutil.copymode(target, self.drafts[target])

    def keep_earlier(self, target: Path) -> None:
        if os.path.lexists(target):
            copy = self.earlier[target] = _beside(target, "earlier")
            shutil.copyfile(target, copy, follow_symlinks=False)
            with suppress(OSError):  # Some network drives refuse to set a date or a mode.
                shutil.copystat(target, copy, follow_symlinks=False)

    def place(self, target: Path) -> None:
        self.drafts[target].replace(target)
        self.placed.append(target)

    def undo(self) -> Iterator[tuple[Path, Path | None]]:
        """Yields what cannot be taken back. Its copy is then spared by `tidy`."""
        for target in self.placed:
            copy = self.earlier.pop(target, None)
            try:
                if copy:
                    copy.replace(target)
                else:
                    target.unlink()
            except OSError:
                yield target, copy

    def tidy(self) -> None:
        for path in (*self.drafts.values(), *self.earlier.values()):
            with suppress(OSError):
                try:
                    path.unlink()
                except PermissionError:  # Windows does not delete the copy of a read-only file.
                    path.chmod(stat.S_IWRITE)
                    path.unlink()


def remove_leftovers(folder: Path) -> None:
    """The drafts and copies that a killed `replace_files` left in a folder."""
    with suppress(OSError):
        for path in folder.iterdir():
            if re.fullmatch(r"\.[0-9a-f]{12}\.(part|earlier)", path.name):
                path.unlink()


def _beside(target: Path, suffix: str) -> Path:
    return target.with_name(f".{os.urandom(6).hex()}.{suffix}")


@contextmanager
def _blamed_on(target: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise NotReplaced(error.errno, error.strerror or str(error), str(target)) from None
