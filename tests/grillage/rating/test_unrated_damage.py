"""What was not rated is never cleared: cracks, sections that give way, and damage that is not modelled."""

import json
from dataclasses import replace

import pytest

import grillage
from cases.findings import Amount, Finding, Scenario
from cases.vehicles import Permit, Vehicle
from grillage.files.bridge.repair_text import repairs_block
from grillage.rating.whole_bridge import BridgeRater
from grillage.repair.whole_bridge import plan_repairs
from tests import faults
from tests.bridges import COARSE, bridge, example, finding
from tests.commands import run_json
from tests.figures import blank_figures

STEEL = BridgeRater(bridge(girders={"bearing_length": 12.0}))
TBEAMS = BridgeRater(example("tbeam-bridge"))
BENT = finding(2, "distortion", 20, 30)


def inches(value):
    return Amount("length", value)


def crack(**more):
    return Finding(2, "crack", 300.0, 300.0, **more)


def gone(part, extent=None):
    """Over the inch that a crack at 300 in is given."""
    return Finding(2, part, 299.5, 300.5, Amount("share", 1.0), extent=extent, abrupt=True)


def to_six_places(record):
    """A search rounds in its last digit with whatever else was searched."""
    return json.loads(json.dumps(record), parse_float=lambda text: round(float(text), 6))


def factors(rater, *findings):
    return rater.state(findings).groups[0].state.design.rf


@pytest.fixture(scope="module")
def strike(tmp_path_factory):
    top = f"{COARSE}continuous = true\ncredit_shed_load = true"
    folder = faults.stating("strike", tmp_path_factory.mktemp("strike"), top, girders="composite = true")
    names = ("severed", "tear as loss", "half flange")
    return faults.scenarios(folder, "--no-repairs", *(f"--scenario={name}" for name in names))


def test_a_crack_of_no_extent_is_rated_as_severed_and_says_how_to_size_it(strike, tmp_path):
    torn = faults.assessed(faults.stating("torn-flange", tmp_path, COARSE))
    assert (torn["action"], torn["posting_status"], torn["score"]) == ("close", "closed", 0)
    assert to_six_places(torn["girders"]) == to_six_places(strike["severed"]["girders"])
    assert any("`width`" in note and "`height`" in note for note in torn["not_checked"])


@pytest.mark.parametrize(
    ("cracked", "same_as"),
    [
        (crack(extent=inches(4)), [gone("bottom flange", inches(4))]),
        (crack(extent=Amount("share", 0.25), face="top"), [gone("top flange", inches(3))]),
        (crack(crack_height=inches(6)), [gone("web", inches(6))]),
        (
            crack(extent=inches(6), crack_height=inches(5)),
            [gone("bottom flange", inches(6)), gone("web", inches(5))],
        ),
        (crack(extent=inches(1 / 16)), [Finding(2, "severed", 300.0, 300.0)]),
        (crack(crack_height=inches(6), face="top"), [Finding(2, "severed", 300.0, 300.0)]),
    ],
    ids=["flange", "top flange", "web", "both", "an opening", "down from the top"],
)
def test_a_crack_is_an_abrupt_loss_over_its_extent(cracked, same_as):
    assert factors(STEEL, cracked) == pytest.approx(factors(STEEL, *same_as), rel=1e-9)
    assert (factors(STEEL, cracked) < factors(STEEL) - 1e-6).any()
    assert STEEL.state([cracked]).verdict.action in ("close", "post", "repair")


def test_a_crack_cuts_the_cover_plate_with_its_flange():
    rater = BridgeRater(example("mbe-a1"))
    at = {"start": 389.5, "end": 390.5}
    lost = [replace(gone(part, inches(3)), **at) for part in ("bottom flange", "cover plate")]
    cracked = replace(crack(extent=inches(3)), start=390.0, end=390.0)
    assert factors(rater, cracked) == pytest.approx(factors(rater, *lost), rel=1e-9)
    assert factors(rater, cracked).min() < factors(rater, lost[0]).min()


def test_a_section_that_cannot_carry_its_dead_load_sheds_it_as_a_cut_does(strike):
    torn, cut = (strike[name]["girders"] for name in ("tear as loss", "severed"))
    for own, same in zip(torn, cut, strict=True):
        for key in ("df_moment", "rf"):
            assert own["damaged"][key] == pytest.approx(same["damaged"][key], rel=0.005)
    assert "cannot carry its dead load" in strike["tear as loss"]["reason"]
    assert strike["half flange"]["girders"][1]["df_change"] < 0.01


def test_a_tbeam_that_has_lost_its_bars_sheds_its_dead_load():
    def dead_moments(*findings):
        rated = TBEAMS.state(findings).rating(workings=False, envelopes=True)
        return [float(g.envelope.dead_moment[abs(g.envelope.x - 216).argmin()]) for g in rated.girders]

    barless = finding(3, "bar loss", 16, 20, 0.9)
    before, after = dead_moments(), dead_moments(barless)
    assert after[2] < 0.25 * before[2]
    assert after[1] > 1.2 * before[1]
    assert TBEAMS.state([barless]).verdict.rf == 0
    assert TBEAMS.state([barless]).verdict.reason == "girder 3 cannot carry its dead load"


def test_a_torn_girder_is_spliced_and_rates_the_same_next_year(tmp_path):
    folder = faults.stating("strike", tmp_path, f"{COARSE}continuous = true", girders="composite = true")
    files = folder / "bridge.toml", folder / "sheet.csv"
    (result,) = grillage.assess(*files, scenario="tear as loss", envelopes=False, options=False).scenarios
    assert result.repaired.girders[0].rf >= 0.995 * result.intact.girders[0].rf
    with files[0].open("a") as file:
        file.write(repairs_block([design.repair for design in result.repairs]))
    (later,) = grillage.assess(*files, scenario="tear as loss", repairs=False, envelopes=False).scenarios
    assert [g.rf for g in later.damaged.girders] == pytest.approx(
        [g.rf for g in result.repaired.girders], rel=1e-3
    )


UNRATED = {
    "distortion": (STEEL, BENT),
    "a long hole": (STEEL, replace(finding(2, "web", 20, 23, 1.0), extent=inches(3))),
    "an unrated bearing": (BridgeRater(bridge()), finding(2, "web", 0, 1, 0.2)),
    "an unrated deck": (STEEL, Finding(0, "deck", 200.0, 260.0, inches(1), bay=2, face="top")),
    "a wide crack in concrete": (TBEAMS, crack(extent=inches(0.25))),
}


@pytest.mark.parametrize("name", UNRATED)
def test_the_posting_is_not_known_until_the_finding_is_reviewed(name):
    rater, found = UNRATED[name]
    unknown, reviewed = (rater.state([one]).verdict for one in (found, replace(found, reviewed=True)))
    assert unknown.posting_status == "not known"
    assert unknown.action in ("repair", "post")
    assert reviewed.posting_status in ("none", "posted")
    assert reviewed.rf == unknown.rf


@pytest.mark.parametrize(
    ("cracked", "action"),
    [(crack(notes="Hairline"), "monitor"), (crack(extent=inches(0.01)), "monitor"), (crack(), "repair")],
)
def test_a_fine_crack_in_concrete_is_ordinary(cracked, action):
    found = TBEAMS.state([cracked])
    assert (found.verdict.posting_status, found.verdict.action) == ("none", action)
    assert bool(plan_repairs(found).unrepaired) == (action == "repair")


def test_a_reviewed_crack_of_no_extent_costs_nothing():
    found = STEEL.state([crack(reviewed=True)]).verdict
    assert (found.posting_status, found.action, found.score) == ("none", "monitor", pytest.approx(100))


@blank_figures()
def test_nothing_says_that_traffic_may_cross_what_is_not_rated(tmp_path):
    folder, out = faults.stating("strike", tmp_path, COARSE), tmp_path / "out"
    said = faults.printed(folder, "--scenario", "bent", "--no-repairs", "--out", out)
    assert said.startswith("NOT KNOWN")
    texts = [said, *(path.read_text() for path in out.iterdir() if path.suffix in (".html", ".csv"))]
    for phrase in ("may cross", "No restriction", "no legal vehicle needs posting", "Open to"):
        assert not [text for text in texts if phrase in text]


def test_no_permit_passes_while_the_posting_is_not_known():
    light = Permit(Vehicle("Van", (8.0, 8.0), (144.0,)), "single trip")
    rater = BridgeRater(replace(STEEL.bridge, permits=(light,)))
    (sound,), (bent,) = (rater.state(findings).verdict.permits for findings in ([], [BENT]))
    assert (sound.passes, bent.passes) == (True, False)
    assert bent.rf == pytest.approx(sound.rf)


def test_what_is_not_known_ranks_above_what_needs_repair(tmp_path):
    sheet = [Scenario("thinned", (finding(2, "bottom flange", 20, 30, 0.5),)), Scenario("bent", (BENT,))]
    rows = grillage.score(STEEL.bridge, sheet, jobs=1).as_dict()["scenarios"]
    assert [(row["name"], row["action"], row["posting_status"]) for row in rows] == [
        ("bent", "repair", "not known"),
        ("thinned", "repair", "none"),
    ]
    assert rows[0]["score"] > rows[1]["score"]
    text = (faults.FAULTS / "shed-load" / "bridge.toml").read_text()
    for name, row in (("a", "bottom flange,30%"), ("b", "distortion,")):
        (tmp_path / f"{name}.toml").write_text(text)
        (tmp_path / f"{name}.csv").write_text(f"girder,from,to,part,loss\n2,20 ft,30 ft,{row}\n")
    rows = run_json("inventory", tmp_path, "--no-repairs", "--jobs", 1)["bridges"]
    assert [(row["file"], row["action"], row["posting_status"]) for row in rows] == [
        ("b.toml", "repair", "not known"),
        ("a.toml", "repair", "none"),
    ]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("method", ["lrfr", "lfr"])
def test_a_fascia_beam_that_no_wheel_comes_near_is_still_rated(method):
    found = faults.assessed("unrated-fascia", "--distribution", "code", "--method", method)
    fascia = found["girders"][0]
    # An equal share of one truck among nine beams, with LRFD's 1.2 for one lane. LFR has S/11 above that.
    assert fascia["code_df_moment"] == pytest.approx(1.2 / 9 if method == "lrfr" else 2 / 11)
    assert fascia["damaged"]["rf"] < 0.7 * fascia["intact"]["rf"]
    assert found["score"] < 70
    assert any("equal share" in warning for warning in found["warnings"])
