"""Users' words in figures: never a box for a letter, and never a line that runs off the edge.

`figure_bytes` passes every figure through `fit_text`. A name in a title or a legend goes through
`figure_name` first, which has words to stand in for one that cannot be drawn at all.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator

from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.textpath import text_to_path
from matplotlib.ticker import FixedLocator

from grillage.report.figure_fonts import family_with, has_bold, is_right_to_left

LEFT_OUT = "[\N{HORIZONTAL ELLIPSIS}]"
_LONGEST_NAME, _SHORT_LABEL = 400, 30
_LEFT_TO_RIGHT = "\N{LEFT-TO-RIGHT MARK}"
_JOINERS = "\N{ZERO WIDTH JOINER}\N{ZERO WIDTH NON-JOINER}"
_ANY_TEXT, _AXES_TITLE, _LEGEND_BELOW, _BESIDE = 0.95, 0.8, 0.85, 0.45
"""The share of a figure's width that one line may take."""
_WIDEST_LETTER, _LINE = 1.15, 1.25
"""As shares of the size of type."""


def figure_name(name: str, otherwise: str) -> str:
    """On one line. Where no installed font has its letters, `otherwise` stands in for it."""
    name = " ".join(name.split())
    shown = " ".join(drawable(name).split())
    if shown != name and not any(map(str.isalnum, shown)):
        return otherwise
    if len(shown) > _LONGEST_NAME:
        shown = f"{shown[: _LONGEST_NAME // 2]} {LEFT_OUT} {shown[-_LONGEST_NAME // 2 :]}"
    # Without the mark, a date or a score that follows an Arabic name would be drawn in front of it.
    return shown + _LEFT_TO_RIGHT * any(map(is_right_to_left, shown))


def drawable(words: str) -> str:
    """Letters that no font holds are marked as left out. Such an emoji, or a control code, just goes."""

    def shown(letter: str) -> str:
        if letter in f"\n{_LEFT_TO_RIGHT}{_JOINERS}":
            return letter
        if not letter.isprintable():
            return " " * letter.isspace()
        if family_with(letter) is not None:
            return letter
        return LEFT_OUT if letter.isalnum() else ""

    if _is_plain(words):
        return words
    kept = "".join(map(shown, unicodedata.normalize("NFC", words)))
    # One letter of such a word, which some font happens to hold, would say nothing.
    return re.sub(rf"{re.escape(LEFT_OUT)}( *[^\0-~]? *{re.escape(LEFT_OUT)})+", LEFT_OUT, kept)


def fit_text(figure: Figure) -> None:
    """Call it before the layout. The figure grows by the lines that it gains."""
    width = 72 * figure.get_figwidth()
    gained = sum(_fit(text, share * width) for text, share in _texts(figure))
    for axes in (one for parent in figure.axes for one in (parent, *parent.child_axes)):
        gained += _fit_ticks(axes.xaxis, _BESIDE * width) + _fit_ticks(axes.yaxis, _BESIDE * width)
    if gained:
        figure.set_figheight(figure.get_figheight() + gained / 72)


def _texts(figure: Figure) -> Iterator[tuple[Text, float]]:
    """All but the ticks' labels, each with its share of the width."""
    yield from ((text, _ANY_TEXT) for text in figure.texts)
    yield from ((text, _LEGEND_BELOW) for legend in figure.legends for text in legend.get_texts())
    for axes in figure.axes:
        if axes.get_title():
            yield axes.title, min(1.3 * axes.get_position(original=True).width, _AXES_TITLE)
        yield from ((text, _ANY_TEXT) for text in (*axes.texts, axes.xaxis.label, axes.yaxis.label))
        if legend := axes.get_legend():
            yield from ((text, _BESIDE) for text in legend.get_texts())


def _fit_ticks(axis: Axis, room: float) -> float:
    """Only ticks that were placed one by one carry words. Each row gains as much as the tallest."""
    if not isinstance(locator := axis.get_major_locator(), FixedLocator):
        return 0.0
    given = axis.get_major_formatter().format_ticks(list(locator()))
    if all(_is_plain(one) and len(one) <= _SHORT_LABEL for one in given):
        return 0.0
    if not (labels := axis.get_majorticklabels()[: len(given)]):
        return 0.0
    gained = max(_fit(label, room) for label in labels)
    axis.set_ticklabels([label.get_text() for label in labels])
    return gained * len(labels)


def _fit(text: Text, room: float) -> float:
    """In points, the height that it gains."""
    if not (given := text.get_text()):
        return 0.0
    if not _is_plain(given):
        text.set_text(drawable(given))
        _give_fonts(text)
    font = text.get_fontproperties()
    size = font.get_size_in_points()

    def fits(line: str) -> bool:
        if len(line) * _WIDEST_LETTER * size <= room:
            return True
        return bool(text_to_path.get_text_width_height_descent(line, font, False)[0] <= room)

    lines = [part for line in text.get_text().split("\n") for part in _wrapped(line, fits)]
    text.set_text("\n".join(_LEFT_TO_RIGHT * any(map(is_right_to_left, line)) + line for line in lines))
    return (len(lines) - 1 - given.count("\n")) * _LINE * size


def _wrapped(line: str, fits: Callable[[str], bool]) -> Iterator[str]:
    """At a space where there is one in the line's second half. Chinese and Japanese have none."""
    while len(line) > 1 and not fits(line):
        low, high = 1, len(line)
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if fits(line[:middle]) else (low, middle)
        end = space if (space := line.rfind(" ", low // 2 + 1, low + 1)) > 0 else low
        yield line[:end]
        line = line[end:].lstrip(" ")
    yield line


def _give_fonts(text: Text) -> None:
    letters = sorted(filter(str.isprintable, set(text.get_text())))
    if not all(map(has_bold, letters)):
        text.set_fontweight("normal")
    families = filter(None, map(family_with, letters))
    text.set_fontfamily(list(dict.fromkeys((*text.get_fontfamily(), *families))))


def _is_plain(words: str) -> bool:
    return words.isascii() and words.replace("\n", "").isprintable()
