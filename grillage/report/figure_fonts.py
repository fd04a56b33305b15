"""Which installed font holds a letter that the figures' own font lacks."""

import logging
import re
import unicodedata
from contextlib import suppress
from functools import cache

from matplotlib import font_manager, ft2font
from matplotlib.font_manager import FontProperties

OWN = ""
"""In place of a family's name: the figures' own font."""
_UNUSABLE = re.compile(r"last ?resort|colou?r|blank|^\.|^cm[a-z]+10$|stixnonuni", re.I)
"""Fonts of boxes, of coloured emoji that Matplotlib cannot draw, or with letters in the wrong places."""
_SHAPES_TEXT = hasattr(ft2font, "__libraqm_version__")
"""Before 3.11, Matplotlib sets Arabic and Hebrew backwards, and unjoined."""


def is_right_to_left(letter: str) -> bool:
    return unicodedata.bidirectional(letter) in ("R", "AL")


def has_bold(letter: str) -> bool:
    return bool(_font(OWN, "bold").get_char_index(ord(letter)))


def family_with(letter: str) -> str | None:
    """None if it cannot be drawn on this machine."""
    if is_right_to_left(letter) and not _SHAPES_TEXT:
        return None
    return OWN if _font(OWN).get_char_index(ord(letter)) else _fallbacks().get(ord(letter))


@cache
def _fallbacks() -> dict[int, str]:
    """For each letter that any installed font has, the best such family: one without serifs, if possible."""
    # Matplotlib would otherwise report each of these fonts that is not of normal weight, at each figure.
    logging.getLogger(font_manager.__name__).setLevel(logging.ERROR)
    manager, families = font_manager.fontManager, dict[int, str]()
    # Its own list lacks the fonts that were installed since it was first run.
    for path in sorted({*font_manager.findSystemFonts()} - {font.fname for font in manager.ttflist}):
        with suppress(Exception):  # A font file may be damaged, or of a kind that cannot be scaled.
            manager.addfont(path)
    names = {font.name for font in manager.ttflist if not _UNUSABLE.search(font.name)}
    for name in sorted(names, key=lambda name: (bool(re.search("sans|gothic|hei", name, re.I)), name)):
        with suppress(OSError, RuntimeError):
            families |= dict.fromkeys(_font(name).get_charmap(), name)
    return families


def _font(family: str, weight: str = "normal") -> ft2font.FT2Font:
    wanted = FontProperties(family=[family] if family else None, weight=weight)
    return font_manager.get_font(font_manager.findfont(wanted))
