"""Which finding is which, as an inspector would have it. Nothing here is analysed."""

import random
from dataclasses import replace

import pytest

from grillage.files.bridge.bridge_file import parse_bridge
from grillage.files.inspection.sheet import parse_inspection
from grillage.studies.compare.matching import matched
from tests import precast_bridges
from tests.concrete_bridges import MATS, SIMPLE, STEEL

# Flanges 12 x 1 in and a web 30 x 1/2 in, on an 8 in deck.
PLATED = parse_bridge(
    STEEL.replace('["40 ft"]', '["40 ft", "40 ft"]')
    + 'bearing_stiffeners = { size = ["5 in", "1/2 in"] }\n'
    + '[[diaphragms]]\nat = "20 ft"\ninertia = "300 in4"\n'
    + MATS
)
BRIDGES = {"steel": PLATED, "tbeam": parse_bridge(SIMPLE), "precast": precast_bridges.bridge()}
KEYS = ("girder", "bay", "span", "from", "to", "part", "loss", "remaining", "width", "height", "above")
KEYS += ("face", "row", "strands", "side", "abrupt")


def findings(bridge, text):
    """Rows are parted by `|`. Each is `from, to, part`, and then `column=cell` for any others."""
    lines = [",".join(KEYS)]
    for row in filter(None, text.split("|")):
        start, end, part, *more = (cell.strip() for cell in row.split(","))
        cells = {"from": start, "to": end, "part": part, "span": "1"} | dict(one.split("=") for one in more)
        cells.setdefault("girder", "" if "bay" in cells else "2")
        lines.append(",".join(cells.get(key, "") for key in KEYS))
    return parse_inspection("\n".join(lines).encode(), "sheet.csv", bridge).scenarios[0].findings


def changes(kind, old, new):
    bridge = BRIDGES[kind]
    found = matched(bridge, findings(bridge, old), findings(bridge, new))
    return "; ".join(one.change + "".join(f" {way}" for way in one.ways) for one in found)


FLANGE = "10 ft, 20 ft, bottom flange, loss=25%"
BAND = "0 ft, 2 ft, web, loss=25%, height=6 in"
READING = "6 in, 6 in, web, remaining=0.40 in, above=2 in"
CRACK = "15 ft, 15 ft, crack, width=3 in"
DECK = "5 ft, 9 ft, deck, bay=2, face=top, loss=2 in"
STRANDS = "20 ft, 22 ft, severed strands, row=1, strands=2, side=left"


@pytest.mark.parametrize(
    ("kind", "old", "new", "expected"),
    [
        ("steel", FLANGE, "120 in, 240 in, BF, loss=1/4 in", "same"),
        ("steel", FLANGE, "3.05 m, 6.1 m, Bot. Flg, remaining=19 mm, width=100%", "same"),
        ("steel", FLANGE, "10 ft, 14 ft, BF, loss=25% | 14 ft, 20 ft, BF, remaining=75%", "same; same"),
        ("steel", "14 ft, 20 ft, BF, loss=25% | 10 ft, 14 ft, BF, loss=25%", FLANGE, "same"),
        ("steel", FLANGE, "10.5 ft, 20.5 ft, BF, loss=25%", "same"),
        ("steel", FLANGE, "13 ft, 23 ft, BF, loss=25%", "grown longer"),
        ("steel", FLANGE, "10 ft, 20 ft, BF, loss=27%", "grown deeper"),
        ("steel", FLANGE, "10 ft, 21 ft, BF, loss=10%", "grown longer"),
        ("steel", FLANGE, "12 ft, 13 ft, BF, loss=40%", "grown deeper"),
        ("steel", FLANGE + ", width=4 in", FLANGE, "grown wider"),
        ("steel", FLANGE, FLANGE + ", abrupt=yes", "grown now abrupt"),
        ("steel", FLANGE, "10 ft, 20 ft, BF, loss=20%", "smaller"),
        ("steel", FLANGE, "10 ft, 15 ft, BF, loss=25% | 15 ft, 20 ft, BF, loss=5%", "same; smaller"),
        ("steel", FLANGE, "10 ft, 12 ft, BF, loss=25% | 18 ft, 20 ft, BF, loss=25%", "smaller; smaller"),
        ("steel", FLANGE, FLANGE + "| 14 ft, 15 ft, BF, loss=60%", "same; grown deeper"),
        ("steel", FLANGE, FLANGE + "| 20.5 ft, 25 ft, BF, loss=25%", "same; new"),
        ("steel", FLANGE, "25 ft, 30 ft, BF, loss=25%", "new; not seen"),
        ("steel", FLANGE, FLANGE + ", girder=3", "new; not seen"),
        ("steel", FLANGE, FLANGE + ", span=2", "new; not seen"),
        ("steel", FLANGE, "10 ft, 20 ft, top flange, loss=25%", "new; not seen"),
        ("steel", FLANGE, "", "not seen"),
        ("steel", BAND, "0 m, 0.61 m, lower web, remaining=0.375 in, height=20%", "same"),
        ("steel", BAND, BAND.replace("6 in", "7 in"), "grown higher"),
        ("steel", BAND, BAND.replace("25%", "30%"), "grown deeper"),
        ("steel", BAND, BAND + ", above=20 in", "new; not seen"),
        (
            "steel",
            BAND,
            "0 ft, 2 ft, web, loss=25%, height=3 in | " + BAND.replace("6 in", "3 in, above=3 in"),
            "same; same",
        ),
        ("steel", "0 in, 6 in, web, loss=50%", "6 in, 12 in, web, loss=50%", "grown longer"),
        ("steel", READING, "7 in, 7 in, web, remaining=10.2 mm, above=3 in", "same"),
        ("steel", READING, READING.replace("0.40", "0.38"), "grown deeper"),
        ("steel", READING, READING.replace("0.40", "0.45"), "smaller"),
        ("steel", READING, READING + "| 8 in, 8 in, web, remaining=0.3 in, above=2 in", "same; new"),
        ("steel", BAND, READING.replace("0.40", "0.30"), "grown deeper"),
        ("steel", CRACK, "15.5 ft, 15.5 ft, cracked, width=25%, face=bottom", "same"),
        ("steel", CRACK, CRACK + ", height=2 in", "grown higher"),
        ("steel", CRACK, "15 ft, 15 ft, crack", "grown of unknown size"),
        ("steel", CRACK, CRACK + ", face=top", "new; not seen"),
        ("steel", "5 ft, 9 ft, distortion", "5 ft, 12 ft, sweep", "grown longer"),
        ("steel", "0 ft, 0 ft, bearing stiffener, loss=50%", "0 ft, 1 ft, brg stiff, loss=1/4 in", "same"),
        ("steel", "19 ft, 19 ft, diaphragm, bay=1", "20 ft, 21 ft, cross-frame, bay=1, loss=100%", "same"),
        (
            "steel",
            "20 ft, 20 ft, diaphragm, bay=1, loss=30%",
            "20 ft, 20 ft, diaphragm, bay=1",
            "grown deeper",
        ),
        ("steel", DECK, "5 ft, 9 ft, slab, bay=G2-G3, face=top, remaining=6 in", "same"),
        ("steel", DECK, DECK.replace("top", "bottom"), "new; not seen"),
        ("steel", DECK, DECK.replace("2 in", "30%"), "grown deeper"),
        ("tbeam", "5 ft, 9 ft, bar loss, loss=20%", "5 ft, 9 ft, rebar, loss=20%, face=bottom", "same"),
        (
            "tbeam",
            "5 ft, 9 ft, bar loss, loss=20%, height=4 in",
            "5 ft, 9 ft, bars, loss=20%",
            "grown higher",
        ),
        (
            "tbeam",
            "5 ft, 9 ft, spalling, loss=2 in",
            "5 ft, 9 ft, spall, loss=51 mm, height=9 in",
            "grown higher",
        ),
        ("tbeam", "5 ft, 5 ft, crack, width=0.01 in", "5 ft, 5 ft, crack, width=0.02 in", "grown wider"),
        ("precast", STRANDS, STRANDS.replace("row=1, ", ""), "same"),
        ("precast", STRANDS, STRANDS.replace("strands=2", "strands=3"), "grown more strands"),
        ("precast", STRANDS, STRANDS.replace("strands=2", "strands=1"), "smaller"),
        ("precast", STRANDS, STRANDS.replace("left", "right"), "new; not seen"),
        ("precast", STRANDS, STRANDS.replace("row=1", "row=2"), "new; not seen"),
    ],
)
def test_a_finding_is_matched_as_an_inspector_would(kind, old, new, expected):
    assert changes(kind, old, new) == expected


def test_a_finding_that_grew_one_way_and_shrank_another_still_lacks_what_it_had():
    old, new = (findings(PLATED, text) for text in (FLANGE, "10 ft, 21 ft, BF, loss=10%"))
    (found,) = matched(PLATED, old, new)
    assert (found.change, [one for one, _ in found.missing]) == ("grown", list(old))


def test_any_sheet_is_the_same_as_itself_cut_up_and_shuffled():
    rng, (flange, band) = random.Random(17), findings(PLATED, f"{FLANGE}|{BAND}")
    for _ in range(30):
        old, new = [], []
        for _ in range(6):
            start, like = rng.uniform(0, 300), rng.choice([flange, band])
            loss = replace(like.loss, value=rng.uniform(0.05, 0.9))
            old.append(replace(like, start=start, end=start + rng.uniform(12, 150), loss=loss))
            cut = rng.uniform(start + 1, old[-1].end - 1)
            new += [replace(old[-1], end=cut), replace(old[-1], start=cut)]
        rng.shuffle(new)
        assert {one.change for one in (*matched(PLATED, old, new), *matched(PLATED, new, old))} == {"same"}
