"""Sheets that no bridge claims, and the bridges that cannot be cleared while they go unread."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from grillage.bridge.numbering import first_few
from grillage.files.tables.headers import words

TO_CLAIM = "Put it beside its bridge file under that file's name, or move it out"
_DATE = re.compile(r"\b(19|20)\d\d( \d\d? \d\d?)?\b")


def possible_owners(
    has_sheet: Mapping[Path, bool], strays: Iterable[Path], holds_findings: Callable[[Path], bool]
) -> Iterator[tuple[Path, Path]]:
    """Pairs of a bridge file and a stray sheet that may be its own.

    That is a bridge whose name the sheet's holds; or else, any near it that has no sheet. Near is in its own
    folder, or in the nearest one above that has bridges.
    """
    beside: dict[Path, list[Path]] = {}
    for bridge in has_sheet:
        beside.setdefault(bridge.parent, []).append(bridge)
    names = {bridge: f" {words(bridge.stem)} " for bridge in has_sheet}
    for sheet in strays:
        near = next((beside[parent] for parent in sheet.parents if parent in beside), [*has_sheet])
        whole = f" {words(sheet.stem)} "
        undated = _DATE.sub("", whole)  # Many a bridge is named by a number.
        named = [bridge for bridge in near if names[bridge] in undated or names[bridge] == whole]
        # What a bridge with a sheet has in a subfolder is its history, or its results.
        owners = [
            one for one in named or near if not has_sheet[one] or (named and one.parent == sheet.parent)
        ]
        if owners and holds_findings(sheet):
            yield from ((bridge, sheet) for bridge in owners)


def why_not_cleared(unclaimed: Sequence[str]) -> str:
    return f"{first_few(unclaimed, 3)} may hold its findings, and is not read"
