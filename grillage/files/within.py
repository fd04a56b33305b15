"""Paths that must stay inside one folder, through links too."""

import os
from pathlib import Path, PurePath, PureWindowsPath

from grillage.errors import InputError, Problem
from grillage.files.parsing.text import read_bytes


def within(folder: Path, name: str | PurePath) -> Path:
    """Where `name` really is, whether or not it exists. It is refused if that is outside `folder`."""
    written = PureWindowsPath(name)  # It takes either slash, so a name is judged alike on every system.
    if not (written.anchor or ".." in written.parts or "\0" in str(name)):
        path = Path(os.path.realpath(folder / name))
        # A loop of links is left partly unresolved, so only a path that resolves to itself is trusted.
        if path.is_relative_to(os.path.realpath(folder)) and Path(os.path.realpath(path)) == path:
            return path
    cause = "it lies outside the folder, or is a link that leads outside"
    raise InputError(Problem(PurePath(name).as_posix(), "", cause, "Put the file itself in the folder"))


def is_within(folder: Path, name: str | PurePath) -> bool:
    try:
        within(folder, name)
    except InputError:
        return False
    return True


def read_within(folder: Path, name: str | PurePath, largest: int) -> bytes:
    """Only an ordinary file is read: a pipe or a device might never end."""
    path = within(folder, name)
    if not os.path.isfile(path):
        raise InputError(Problem(PurePath(name).as_posix(), "", "there is no such file", "Check its name"))
    return read_bytes(path, largest)
