"""Change several files of a folder together, so that even a killed program leaves all of the change or none.

The change is first written down in one file, its journal. Whoever finds a journal finishes the change.
"""

import base64
import hashlib
import json
import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from grillage.errors import InputError
from grillage.files.replacing import remove_leftovers, replace_files
from grillage.files.within import within

_JOURNALS = ".*.saving"

Changes = Mapping[Path, bytes | None]
"""By each file's path within the folder, its new contents, or None to delete it."""


def change_files(folder: Path, changes: Changes) -> None:
    """Files are written in their order, and deleted only after that. If it raises, nothing has changed."""
    earlier = {name: _contents(within(folder, name)) for name in changes}
    steps = [
        {"file": name.as_posix(), "was": _digest(earlier[name]), "now": _text(data)}
        for name, data in changes.items()
    ]
    journal = folder / _JOURNALS.replace("*", os.urandom(6).hex())
    replace_files({journal: json.dumps(steps)}, lasting=True)
    try:
        _apply(folder, changes)
    except OSError:
        # A file that could not be deleted leaves the others written.
        now = {name: _contents(within(folder, name)) for name in changes}
        _apply(folder, {name: data for name, data in earlier.items() if data != now[name]})
        raise
    finally:
        journal.unlink(missing_ok=True)


def unfinished(folder: Path) -> list[Path]:
    """The journals of changes that may be only partly made."""
    return sorted(folder.glob(_JOURNALS))


def finish_changes(folder: Path) -> list[Path]:
    """Finish what a killed program began. The journals that are left, since their files changed meanwhile."""
    left = []
    for journal in unfinished(folder):
        try:
            _finish(folder, json.loads(_contents(within(folder, journal.name)) or b""))
            journal.unlink()
        except (OSError, ValueError, KeyError, TypeError):
            left.append(journal)
    remove_leftovers(folder)
    return left


def _finish(folder: Path, steps: list[dict[str, str]]) -> None:
    changes = {}
    for step in steps:
        name, data = Path(step["file"]), None if step["now"] is None else base64.b64decode(step["now"])
        if _digest(_contents(within(folder, name))) not in (step["was"], _digest(data)):
            raise InputError
        changes[name] = data
    _apply(folder, changes)
    for parent in {within(folder, name).parent for name in changes}:
        remove_leftovers(parent)


def _apply(folder: Path, changes: Changes) -> None:
    written = {within(folder, name): data for name, data in changes.items() if data is not None}
    replace_files(written, lasting=True)
    for name in (name for name, data in changes.items() if data is None):
        parent = within(folder, name.parent)
        (parent / name.name).unlink(missing_ok=True)  # A link is deleted, and not what it leads to.
        if parent != within(folder, ""):
            with suppress(OSError):
                parent.rmdir()


def _contents(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None


def _digest(data: bytes | None) -> str | None:
    return None if data is None else hashlib.sha256(data).hexdigest()


def _text(data: bytes | None) -> str | None:
    return None if data is None else base64.b64encode(data).decode()
