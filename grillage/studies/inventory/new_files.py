"""Names and places for the files that are added to a folder of bridges."""

import os
from collections.abc import Iterator, Sequence
from itertools import chain, count
from pathlib import Path

from grillage.files.within import within
from grillage.studies.inventory.folder import Entry, bridges_among


def place_for(folder: Path, bridges: Sequence[Path], subfolder: str, others: Sequence[Path] = ()) -> Path:
    """Where the new bridge files are meant to go; or a new subfolder, if they would take a sheet there.

    A bridge that is alone in its folder has any sheet there, so a second one may also part the two.
    `others` are files that are known to be no sheets.
    """
    parent = bridges[0].parent
    before = {*bridges_among(folder, parent, (), others), *(Entry(one, ()) for one in bridges)}
    if before == {*bridges_among(folder, parent, bridges, others)}:
        return parent
    return free_name(folder, parent / subfolder)


def free_name(folder: Path, file: Path) -> Path:
    """This name or a numbered one, whose stem no file or folder there has."""
    parent = within(folder, file.parent)
    names = [name.casefold() for name in os.listdir(parent)] if parent.is_dir() else []
    taken = {*names, *(Path(name).stem for name in names)}
    stem = next(one for one in numbered(file.stem) if one.casefold() not in taken)
    return file.with_name(stem + file.suffix)


def numbered(stem: str) -> Iterator[str]:
    return chain([stem], (f"{stem} ({number})" for number in count(2)))
