"""How pretensioned girders, and findings on them, are read."""

import pytest

import grillage
from grillage.files.inspection.finding_cells import finding_row
from grillage.files.inspection.sheet import parse_inspection
from grillage.units import SI
from tests.bridges import example
from tests.precast_bridges import PIER_BARS, bridge, scenario

TWO_SPANS = {"spans": ["66 ft", "66 ft"]}
HALF_INCH = {"diameter": "1/2 in"}


def rows(*changes):
    return {"strands": [{"count": 6, "inset": "2 in"} | one for one in changes]}


@pytest.mark.parametrize(
    ("keys", "place", "words"),
    [
        (
            {"girders": rows({"count": 12}, {"inset": "4 in"})},
            "girders.strands",
            "2 in .* outside the concrete",
        ),
        ({"girders": rows({"count": 30})}, "girders.strands", "outside the concrete"),
        ({"girders": rows({}, {"inset": "50 in"})}, "girders.strands", "outside the concrete"),
        (
            {"girders": rows({"end_inset": "40 in", "hold_down": "25 ft"}, {"inset": "4 in"})},
            "girders.strands",
            "has risen",
        ),
        ({"girders": rows({"end_inset": "6 in"})}, "girders.strands", "only one of"),
        ({"girders": rows({"end_inset": "6 in", "hold_down": "40 ft"})}, "girders.strands", "beyond midspan"),
        (
            {"girders": rows({"debonded": [{"count": 8, "length": "3 ft"}]})},
            "girders.strands",
            "8 are debonded",
        ),
        ({"girders": rows({"girders": [1, 2]})}, "girders.strands", "girder 3 has no strands"),
        ({"girders": {"strand": HALF_INCH | {"stress": "100 ksi"}}}, "girders.strand.stress", "0.37 fpu"),
        ({"girders": {"strand": HALF_INCH | {"stress": "220 ksi"}}}, "girders.strand.stress", "0.81 fpu"),
        ({"girders": {"strand": {"diameter": "0.7 in"}}}, "girders.strand.area", "not known"),
        ({"girders": {"strand": None}}, "girders.strand", "missing"),
        ({"girders": {"fc": None}}, "girders.fc", "missing"),
        ({"girders": {"fci": "7 ksi"}}, "girders.fci", "above `fc`"),
        ({"girders": {"precast": "BT-73"}}, "girders.precast", "BT-72"),
        (
            {"girders": {"precast": {"outline": [["9 in", "30 in"], ["9 in", "0 in"]]}}},
            "girders.precast",
            "bottom up",
        ),
        ({"girders": {"precast": "BT-72", "spacing": "3 ft"}}, "girders.precast", "more than their spacing"),
        ({"girders": {"riveted": True}}, "girders.riveted", "prestressed girders do not take"),
        (
            {"girders": {"segments": [{"to": "9 ft", "precast": "AASHTO IV"}]}},
            "girders.segments",
            "one shape",
        ),
        (TWO_SPANS, "continuous", "missing"),
        (TWO_SPANS | {"continuous": True}, "deck.pier_bars", "no bars"),
        (
            TWO_SPANS | {"continuous": True, "deck": PIER_BARS, "girders": {"composite": False}},
            "continuous",
            "deck",
        ),
    ],
)
def test_a_fault_in_the_girders_names_its_key(keys, place, words):
    with pytest.raises(grillage.InputError, match=words) as error:
        bridge(**keys)
    assert [problem.place for problem in error.value.problems] == [place]


def test_what_is_left_out_is_assumed_aloud():
    built = bridge({"strand": HALF_INCH, "fc": None, "end_length": None}, year_built=1968)
    said = " ".join(built.assumptions)
    for words in (
        "3.75 ksi",
        "stress relieved, from the year built",
        "Grade 270",
        "is estimated as",
        "end 6 in",
    ):
        assert words in said
    assert built.unstated == ("girders.end_length", "girders.strand.fpu")


def test_all_the_strands_may_be_given_as_one_row_at_their_centroid():
    built = bridge({"strands": [{"count": 24, "inset": "4 in"}]})
    assert any("at their centroid" in one for one in built.assumptions)
    with pytest.raises(grillage.InputError, match="there is no row 2"):
        scenario(built, "1,1,30,32,severed strands,2,1")


@pytest.mark.parametrize(
    ("row", "column", "words"),
    [
        ("severed strands,1,11", "strands", "has 10 strands, not 11"),
        ("severed strands,4,1", "row", "there is no row 4"),
        ("severed strands,1", "strands", "needs a number"),
        ("severed strands,1,1.5", "strands", "whole number"),
        ("severed strands,1,0", "strands", "not 0"),
        ("severed strands,1,2,north", "side", "not a side"),
        ("severed strands,1,2,,50%", "loss", "takes no loss"),
        ("strand loss,1,2,,1/8 in", "loss", "percentage"),
        ("spalling,,,,2 in,6 in", "side", "needs the `side`"),
        ("spalling,,,left,2 in", "width", "needs a `width`"),
        ("spalling,,,left,2 in,4 ft", "width", "22 in"),
        ("spalling,,,,4 in,,30 in", "loss", "cut through"),
        ("severed,1,2", "strands", "`severed strands`"),
        ("bar loss,,,,20%", "part", "not a finding on a prestressed girder"),
    ],
)
def test_a_fault_in_a_finding_names_its_cell(row, column, words):
    with pytest.raises(grillage.InputError, match=words) as error:
        scenario(bridge(), f"1,1,30,32,{row}")
    assert [problem.place.split(", ")[1].split()[0] for problem in error.value.problems] == [column]


def test_the_page_keeps_every_cell_of_a_finding():
    (spall,) = scenario(bridge(), "1,1,30,32,spalling,,,right,2 in,6 in,9 in").findings
    (cut,) = scenario(bridge(), "1,1,30,32,cut strands,2,3,L").findings
    assert {"side", "width", "height"} <= set(finding_row(spall, SI))
    assert [finding_row(cut, SI)[key] for key in ("part", "row", "strands", "side")] == [
        "severed strands",
        "2",
        "3",
        "left",
    ]


def test_a_steel_sheet_may_use_these_headings_in_another_sense():
    text = b"row,girder,from,to,part,loss,side\n7,2,3 ft,9 ft,web,20%,north\n"
    (found,) = parse_inspection(text, "sheet.csv", example("mbe-a1")).scenarios[0].findings
    assert (found.row, found.side) == (None, None)
