"""Users' names in figures, whatever their length or script."""

import warnings

import pytest

from grillage.report import figure_fonts, figure_text
from grillage.report.figure_text import drawable, figure_name
from grillage.report.writing import drawing, figure_bytes, new_figure

LONG = "COUNTY ROAD 114 OVER THE NORTH BRANCH OF LITTLE SUGAR CREEK, $5 TOLL $x^, " * 3 + "EASTBOUND"
NO = "\N{HIRAGANA LETTER NO}"
"""Of the fonts that come with Matplotlib, only STIX has it."""


@pytest.fixture
def no_other_fonts(monkeypatch):
    monkeypatch.setattr(figure_fonts, "_fallbacks", dict)


def drawn(name):
    """The name in every place that text may stand. Matplotlib warns of each box that it draws."""
    with drawing(), warnings.catch_warnings():
        warnings.simplefilter("error")
        figure = new_figure(6, 3)
        axes = figure.subplots()
        axes.plot([0, 1], label=name)
        axes.secondary_yaxis("right").set_ticks([0.5], [name[:3]])
        texts = [figure.suptitle(name, weight="bold"), axes.set_title(name)]
        texts += figure.legend(loc="outside lower center").get_texts()
        figure_bytes(figure, dpi=figure.dpi)
    return figure, axes, texts


@pytest.mark.parametrize("name", [LONG, "W" * 150, NO * 90], ids=["words", "one word", "Japanese"])
def test_a_long_name_is_whole_and_within_the_figure(name, caplog):
    figure, axes, texts = drawn(name)
    for text in texts:
        assert "".join(text.get_text().split()) == "".join(name.split())
        box = text.get_window_extent()
        assert all(figure.bbox.contains(*corner) for corner in (box.min, box.max))
    assert axes.bbox.height > 1.5 * figure.dpi
    assert not caplog.records


def test_long_names_beside_their_bars_leave_the_bars_their_room():
    with drawing():
        figure = new_figure(8, 2)
        axes = figure.subplots()
        axes.barh(range(3), [1, 2, 3])
        axes.set_yticks(range(3), [LONG, "short", NO * 60])
        figure_bytes(figure, dpi=figure.dpi)
    boxes = [label.get_window_extent() for label in axes.get_yticklabels()]
    assert axes.get_yticklabels()[0].get_text().split() == LONG.split()
    assert min(box.x0 for box in boxes) >= 0
    assert boxes[0].y1 < boxes[1].y0
    assert axes.bbox.width > figure.bbox.width / 2


@pytest.mark.usefixtures("no_other_fonts")
def test_with_no_font_for_a_name_there_are_no_boxes():
    _, _, texts = drawn("長良川 橋 \N{BRIDGE AT NIGHT}12\tPont Noe\u0308l\a")
    assert {text.get_text() for text in texts} == {"[…] 12 Pont Noël"}
    assert figure_name("長良川橋 \N{BRIDGE AT NIGHT}", "The bridge") == "The bridge"
    assert figure_name("Mill\nRoad \N{BRIDGE AT NIGHT}", "The bridge") == "Mill Road"
    assert figure_name("Мост", "The bridge") == "Мост"


def test_arabic_is_drawn_only_where_it_can_be_joined(monkeypatch):
    monkeypatch.setattr(figure_fonts, "_SHAPES_TEXT", True)
    assert figure_name("جسر", "The bridge") == "جسر\N{LEFT-TO-RIGHT MARK}"
    monkeypatch.setattr(figure_fonts, "_SHAPES_TEXT", False)
    assert drawable("1. جسر") == f"1. {figure_text.LEFT_OUT}"
