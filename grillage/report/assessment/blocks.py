"""What a report is made of. All text is plain: the template escapes it."""

from __future__ import annotations

import base64
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

_NUMBER = re.compile(r"([-+$\d.,%*/ ]|n/a)*|G|keep off")
_LETTERS_ACROSS = 116
_WRAPPED = 22
"""The letters that fit across a printed table, and those left for each column that wraps."""


@dataclass(frozen=True)
class Text:
    text: str
    style: str = ""
    """`note` is small, `strong` is bold, and `alert` is boxed."""


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]
    title: str = ""


@dataclass(frozen=True)
class Photograph:
    """With no `jpeg`, the caption says why."""

    jpeg: bytes
    caption: str

    @property
    def source(self) -> str:
        return f"data:image/jpeg;base64,{base64.b64encode(self.jpeg).decode()}"


@dataclass(frozen=True)
class Grid:
    """A table whose cells are already formatted. Without headings, each row's first cell is its name."""

    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    title: str = ""
    note: str = ""
    groups: Sequence[tuple[str, int]] = ()
    """Headings above the headings, each with the number of columns that it covers."""
    photographs: Mapping[int, Sequence[Photograph]] = field(default_factory=dict, compare=False)
    """Those that stand under a row, by its index."""
    whole: bool = False
    """Whether it is printed on one page with its note, however long it is."""

    @property
    def numeric(self) -> list[bool]:
        columns = zip(*self.rows, strict=True)
        return [bool(self.headings) and any(c) and all(map(_NUMBER.fullmatch, c)) for c in columns]

    @property
    def unbroken(self) -> list[bool]:
        """The columns that keep each cell on one line: the narrowest, as far as the page has room.

        The widest may always wrap, since a count of letters makes too little of capitals.
        """
        widths = [max(map(len, column)) + 3 for column in zip(*self.rows, strict=True)]
        used, kept = sum(min(width, _WRAPPED) for width in widths), [False] * len(widths)
        for index in sorted(range(len(widths)), key=widths.__getitem__)[:-1]:
            used += max(widths[index] - _WRAPPED, 0)
            kept[index] = bool(self.headings) and used <= _LETTERS_ACROSS
        return kept


@dataclass(frozen=True)
class Picture:
    png: bytes
    caption: str
    title: str = ""
    fills: bool = False
    """Whether it takes the room that the first page has left, or gives way if it could not be read."""
    small: bool = False
    """On a section of one page, a small picture stands to the right of what follows."""
    keeps_room: bool = False
    """Whether one that `fills` is shown however full the page is."""
    elsewhere: str = ""
    """What the first page says in place of one that gives way."""

    @property
    def aspect(self) -> float:
        """Its height over its width, from the PNG's header."""
        return int.from_bytes(self.png[20:24]) / max(int.from_bytes(self.png[16:20]), 1)

    @property
    def source(self) -> str:
        return f"data:image/png;base64,{base64.b64encode(self.png).decode()}"


@dataclass(frozen=True)
class Calculation:
    """Lines of a name and its working, kept on one page."""

    title: str
    lines: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Banner:
    action: str
    headline: str
    reason: str


@dataclass(frozen=True)
class Fact:
    name: str
    value: str
    remark: str


@dataclass(frozen=True)
class Facts:
    """A row of large figures."""

    items: Sequence[Fact]


@dataclass(frozen=True)
class Signatures:
    """A box of blanks for each who signs."""

    signers: Sequence[str]
    blanks: Sequence[str]


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]
    page_scale: float = 0.0
    """Above 0, it prints on a page of its own, at this share of full size."""


Block: TypeAlias = Text | Bullets | Grid | Picture | Calculation | Banner | Facts | Signatures | Section
