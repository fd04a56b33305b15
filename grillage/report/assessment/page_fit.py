"""How small the first page must be set to print on one page. Heights are estimated, in CSS pixels."""

import math
import unicodedata
from collections.abc import Sequence

from grillage.report.assessment.blocks import Banner, Block, Bullets, Fact, Facts, Grid, Picture, Text

PAGE = 915.0
"""US Letter within its margins, with a little to spare."""
ROOMY, LARGEST, READABLE, LEAST = 1.36, 1.06, 0.88, 0.5
"""Sizes of type, as shares of 8.5 pt. A page that would fit at `ROOMY` is not crowded."""
_LINE, _GAP, _LETTERS_ACROSS = 14.2, 5.4, 126
_BOLD = 0.92
_TITLE, _BANNER, _FACTS, _REMARK = 30.0, 36.0, 80.0, 14.0
_DRAWING_WIDTH = 0.7 * 9 * 96
"""Figures are drawn 9 in wide. At this width their smallest lettering, of 8 pt, prints above 5.5 pt."""


def least_height(picture: Picture) -> float:
    """That at which it can still be read."""
    return round(_DRAWING_WIDTH * picture.aspect, 1)


def letters(text: str) -> float:
    """Its width, counted in the letters of ordinary prose. Chinese, Japanese and emoji are twice as wide."""
    capitals = sum(map(str.isupper, text))
    wide = 0 if text.isascii() else sum(unicodedata.east_asian_width(letter) in "WF" for letter in text)
    return len(text) + 1.15 * wide + 0.45 * max(capitals - 0.25 * len(text) - 4, 0)


def shortened(text: str, across: int) -> str:
    kept = next(text[:end] for end in range(across, -1, -1) if letters(text[:end]) <= across)
    return text if kept == text else f"{kept}\N{HORIZONTAL ELLIPSIS}"


def wrapped_lines(text: str, across: float) -> int:
    return sum(math.ceil(max(letters(line), 1) / across) for line in text.split("\n"))


def first_page_scale(title: str, subtitle: str, blocks: Sequence[Block]) -> float:
    """The largest size at which a crowded page fits; `ROOMY` for one that is not crowded.

    The type is set smaller to make room for the plan, but only as long as it stays readable.
    """
    sizes = (ROOMY, *(size / 100 for size in range(round(100 * LARGEST), round(100 * LEAST), -2)))
    with_plan = (
        size for size in sizes if size >= READABLE and has_room_for_plan(title, subtitle, blocks, size)
    )
    without = (size for size in sizes if _room(title, subtitle, blocks, size) >= 0)
    return next(with_plan, None) or next(without, LEAST)


def has_room_for_plan(title: str, subtitle: str, blocks: Sequence[Block], scale: float) -> bool:
    pictures = (block for block in blocks if isinstance(block, Picture))
    plan = sum(least_height(one) for one in pictures if one.fills and not one.keeps_room)
    return _room(title, subtitle, blocks, scale) >= plan


def _room(title: str, subtitle: str, blocks: Sequence[Block], scale: float) -> float:
    heights = (_height(block, scale) + _GAP for block in (Text(subtitle), *blocks))
    return PAGE - _TITLE * wrapped_lines(title, 45 if scale == ROOMY else 55) - sum(heights)


def _height(block: Block, scale: float) -> float:
    line, across = _LINE * scale, _LETTERS_ACROSS / scale
    if isinstance(block, Text):
        share = {"strong": _BOLD, "alert": 0.96}.get(block.style, 1.0)
        return line * wrapped_lines(block.text, share * across) + 11 * (block.style == "alert")
    if isinstance(block, Bullets):
        lines = sum(wrapped_lines(item, 0.96 * across) for item in block.items)
        return line * lines + (line + _GAP) * bool(block.title)
    if isinstance(block, Grid):
        words = line * sum(wrapped_lines(text, across) + 0.3 for text in (block.title, block.note) if text)
        return words + sum(0.95 * line * count + 4 for count in _row_lines(block, across))
    if isinstance(block, Banner):
        return _BANNER + line * wrapped_lines(block.reason, 0.93 * across)
    if isinstance(block, Facts):
        return _FACTS + _REMARK * max(_further_lines(fact, len(block.items)) for fact in block.items)
    if isinstance(block, Picture):
        return least_height(block) if block.keeps_room else line * bool(block.elsewhere)
    return 0.0


def _further_lines(fact: Fact, abreast: int) -> int:
    return max(wrapped_lines(fact.remark, 100 / abreast) - 2, 0)


def _row_lines(grid: Grid, across: float) -> list[int]:
    """What is too wide for the page is taken from the widest column."""
    rows = [row for row in (grid.headings, *grid.rows) if row]
    widths = [max(map(letters, column)) + 2 for column in zip(*rows, strict=True)]
    widest = widths.index(max(widths))
    room = max(0.9 * (across - sum(widths) + widths[widest]), across / len(widths))
    return [max(wrapped_lines(cell, room) for cell in row) for row in rows]
