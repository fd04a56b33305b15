"""`grillage compare`, `built` and `template --damage`, against `assess` on the same files."""

import datetime
import json
from dataclasses import replace

import pytest
from openpyxl import load_workbook

import grillage
from grillage.files.bridge.bridge_file import parse_bridge
from grillage.files.bridge.built_repairs import with_built_repairs
from grillage.files.bridge.repair_text import repairs_block
from grillage.files.inspection.sheet import parse_inspection
from grillage.rating.whole_bridge import BridgeRater
from grillage.repair.design import design_repairs
from grillage.report.blank_workbook import blank_workbook
from grillage.report.compare.finding_words import to_measure_again
from grillage.report.compare.since import banner
from grillage.studies.compare.carried_over import debonding_of
from grillage.studies.compare.study import changes_between
from grillage.units import SI, US
from tests.bridges import COARSE, EXAMPLES
from tests.bridges import THREE_GIRDERS as BRIDGE
from tests.commands import run, run_json
from tests.concrete_bridges import MATS, SIMPLE, STEEL

pytestmark = pytest.mark.filterwarnings("ignore::grillage.files.parsing.faults.InputNote")
HEADER = "girder,bay,from,to,part,face,loss,date,reviewed,notes\n"
DEEP, LIGHT = "2,,10 ft,20 ft,bottom flange,,90%", "1,,5 ft,9 ft,top flange,,10%"
HALF = "2,,10 ft,20 ft,bottom flange,,40%"
BUILT = datetime.date(2025, 6, 2)


@pytest.fixture
def write(tmp_path):
    def written(name, *rows):
        (tmp_path / name).write_text(rows[0] if name.endswith("toml") else HEADER + "\n".join(rows))
        return tmp_path / name

    return written


def assessed(*arguments):
    return run_json("assess", arguments[0], "--damage", *arguments[1:], "--no-repairs")["scenarios"][0]


def same_state(state, other):
    keys = ("action", "score", "rf", "postings", "sign")
    factors = [[girder["damaged"] for girder in one["girders"]] for one in (state, other)]
    rounded = json.loads(
        json.dumps([factors, [[one[key] for key in keys] for one in (state, other)]]),
        parse_float=lambda text: round(float(text), 5),
    )
    return all(first == second for first, second in rounded)


def test_a_loss_that_is_not_seen_again_does_not_quietly_lift_the_posting(write, tmp_path):
    bridge, old, new = write("b.toml", BRIDGE), write("old.csv", DEEP), write("new.csv", LIGHT)
    flags = "--method", "lfr", "--units", "si"
    shown = run("compare", bridge, old, new, *flags, "--out", tmp_path / "out")
    found = json.loads((tmp_path / "out" / "comparison.json").read_text())
    assert [(one["girder"], one["part"], one["change"]) for one in found["findings"]] == [
        (1, "top flange", "new"),
        (2, "bottom flange", "not seen"),
    ]
    assert same_state(found["old"], assessed(bridge, old, *flags))
    assert same_state(found["new"], assessed(bridge, new, *flags))
    assert same_state(found["if_still_there"], assessed(bridge, write("both.csv", LIGHT, DEEP), *flags))
    assert (found["new"]["postings"], found["if_still_there"]["action"], found["in_doubt"]) == (
        [],
        "post",
        True,
    )
    assert shown.stdout.startswith("POSTED: WEIGHT LIMITS APPLY, IF WHAT WAS FOUND BEFORE IS STILL THERE.")
    assert "3.05 to 6.1 m" in shown.stdout
    assert "if what was found before is still there" in (tmp_path / "out" / "comparison.html").read_text()


def test_of_several_scenarios_the_worst_is_taken_with_its_namesake_and_that_is_said():
    bridge = parse_bridge(BRIDGE)
    deep, half, light = (sheet(bridge, row).findings for row in (DEEP, HALF, LIGHT))
    old = [grillage.Scenario("strike", deep), grillage.Scenario("Rust", light)]
    found = grillage.compare(
        bridge, old, [grillage.Scenario("other", light), grillage.Scenario("rust", half)]
    )
    assert (found.old.name, found.new.name) == ("Rust", "rust")
    assert ["strike" in found.notes[1], "other" in found.notes[0]] == [True, True]
    assert found.table["change"].tolist() == ["new", "not seen"]
    with pytest.raises(grillage.InputError, match=r"--old-scenario.*no scenario named"):
        grillage.compare(bridge, old, old, old_scenario="flood")


def test_a_safe_load_that_is_not_known_is_not_called_better_than_a_posting():
    bridge = parse_bridge(BRIDGE)
    found = grillage.compare(bridge, sheet(bridge, DEEP), sheet(bridge, "3,,4 ft,6 ft,distortion,,"))
    assert (found.old.posting_status, found.new.posting_status) == ("posted", "not known")
    assert "no better than last time" in str(banner(replace(found, if_still_there=None)))


def test_a_sheet_that_keeps_its_history_is_compared_by_its_latest_inspection():
    bridge = parse_bridge(BRIDGE)
    then = grillage.Scenario("2024", sheet(bridge, f"{HALF},2024-05-01").findings)
    now = grillage.Scenario("2026", sheet(bridge, f"{LIGHT},2026-05-01").findings)
    found = grillage.compare(bridge, then, [then, now])
    assert (found.new.name, found.counts["not seen"]) == ("2026", 1)


def sheet(bridge, *rows):
    return parse_inspection((HEADER + "\n".join(rows)).encode(), "sheet.csv", bridge).scenarios[0]


def designed(text, scenario, units=US):
    plan = design_repairs(BridgeRater(parse_bridge(text)).raters[0], scenario, "restore")
    return plan, repairs_block(plan.repairs, units)


def test_a_built_repair_is_recorded_once_and_does_not_flatter_the_old_inspection(write):
    bridge, old, new = write("b.toml", BRIDGE), write("2024-05-01.csv", HALF), write("new.csv", LIGHT)
    before = assessed(bridge, old)
    repairs = write("repairs.toml", designed(BRIDGE, sheet(parse_bridge(BRIDGE), HALF))[1])
    assert (
        "Recorded 1 repair as built on 2025-06-02: girder 2"
        in run("built", bridge, repairs, "--on", BUILT).stdout
    )
    text = bridge.read_text()
    assert text.startswith(BRIDGE)
    for flags in ((), ("--on", BUILT)):
        again = run("built", bridge, repairs, *flags)
        assert (again.exit_code, "count twice" in again.stderr, bridge.read_text()) == (2, True, text)
    assert (
        "once it is finished" in run("built", write("c.toml", BRIDGE), repairs, "--on", "2199-01-01").stderr
    )
    assert "not a list of repairs" in run("built", bridge, write("other.toml", BRIDGE)).stderr

    found = run_json("compare", bridge, old, new)
    assert same_state(found["old"], before)
    assert (found["findings"][1]["shortfall"], found["old_without_repairs"]) == ("under a repair", None)
    assert same_state(found["new"], assessed(bridge, write("both.csv", LIGHT, HALF)))
    assert any("the sheet does not list (`bottom flange`)" in one for one in found["new"]["not_checked"])
    unseen = run_json("assess", bridge, "--no-repairs")["scenarios"][0]
    assert (unseen["name"], same_state(unseen, assessed(bridge, old))) == ("as its repairs record it", True)
    loose = write("loose.csv", "2,,12 ft,18 ft,debonded,,")
    assert assessed(bridge, loose)["posting_status"] == "not known"

    undated = write("old.csv", HALF)
    unsure = run_json("compare", bridge, undated, undated)
    assert same_state(unsure["old_without_repairs"], before)
    assert unsure["old"]["rf"] > before["rf"]
    assert same_state(
        run_json("compare", bridge, undated, undated, "--old-bridge", write("was.toml", BRIDGE))["old"],
        before,
    )


def test_repairs_that_are_listed_in_brackets_or_pasted_with_no_break_spaces_are_kept():
    ply = 'material = "steel", position = "soffit", size = ["6 in", "1/2 in"], fy = "30 ksi"'
    entry = f'plates = [{{ {ply}, development = "1 ft", from = "5 ft", to = "25 ft" }}]'
    text = f"repairs = [{{ girder\xa0= 1, {entry} }}]\n{BRIDGE}"
    record = with_built_repairs(text, "b.toml", f"[[repairs]]\ngirder\xa0= 3\n{entry}\n", "r.toml", BUILT)
    assert [(one.girder, one.built) for one in record.bridge.repairs] == [(1, None), (3, BUILT)]
    assert "# Measured on site." in record.text


PLANKS = BRIDGE.replace('thickness = "7 in"\nfc = "3 ksi"', 'kind = "plank"\nthickness = "4 in"').replace(
    "composite = true", 'top_flange_braced = false\n[[diaphragms]]\nat = "15 ft"\ninertia = "300 in4"'
)
LOST = ",1,15 ft,15 ft,diaphragm,,"
DECK_BARS = ",2,15 ft,25 ft,deck bars,bottom,45%"
TECHNIQUES = {
    "cfrp": (BRIDGE, HALF),
    "bolted plates": (BRIDGE + '[repair]\nsystem = "steel"\n', HALF),
    "beam end": (BRIDGE + 'bearing_length = "8 in"\n', "2,,0 ft,2 ft,web,,60%"),
    "a cut": (BRIDGE, "2,,14 ft,14.5 ft,severed,,"),
    "diaphragm": (PLANKS, LOST),
    "T-beam": (SIMPLE, "2,,9 ft,17 ft,bar loss,,20%", "2,,9 ft,17 ft,spalling,,2 in"),
    "deck FRP": (STEEL + MATS, DECK_BARS),
    "deck overlay": (STEEL + MATS + '[repair]\nreachable = "top"\n', DECK_BARS),
    "deck patch": (STEEL + MATS, ",2,15 ft,25 ft,deck,top,1 in"),
    "strands": (COARSE + (EXAMPLES / "struck-girder" / "bridge.toml").read_text("utf-8"),),
}


def factors(state):
    return [*state.design.rf.ravel(), *(row.rf for row in state.deck)]


@pytest.mark.parametrize("technique", TECHNIQUES)
def test_a_built_repair_rates_as_designed_at_the_next_inspection_until_it_debonds(technique):
    text, *rows = TECHNIQUES[technique]
    bridge = parse_bridge(text)
    (found,) = (
        [sheet(bridge, *rows)]
        if rows
        else grillage.read_damage(EXAMPLES / "struck-girder" / "inspection.csv", bridge)
    )
    plan, listed = designed(text, found, SI)
    built = with_built_repairs(text, "b.toml", listed, "r.toml", BUILT).bridge
    assert len(built.repairs) == len(plan.repairs) > 0
    book = blank_workbook(built, US, to_measure_again(built, [found], US))
    (carried,) = parse_inspection(book, "next.xlsx", built).scenarios
    rater = BridgeRater(built)
    for findings in (found.findings, carried.findings, ()):
        state = rater.state(findings)
        assert factors(state.groups[0].state) == pytest.approx(factors(plan.repaired), rel=1e-5)
        assert not state.screening.unrated
    assert {one.shortfall for one in changes_between(built, found, carried)} <= {None, "removed by a repair"}

    loose = [one for repair in built.repairs if (one := debonding_of(built, repair))]
    if technique not in ("diaphragm", "a cut", "strands"):
        rows = [f"{one.girder or ''},{one.bay or ''},{one.start} in,{one.end} in,debonded,," for one in loose]
        debonded = rater.state((*carried.findings, *sheet(built, *rows).findings)).groups[0].state
        unrepaired = BridgeRater(bridge).state(found.findings).groups[0].state
        assert factors(debonded) == pytest.approx(factors(unrepaired), rel=1e-3)
        assert factors(debonded) != pytest.approx(factors(plan.repaired), rel=1e-2)


def test_a_new_diaphragm_that_is_found_lost_again_is_lost():
    _, listed = designed(PLANKS, sheet(parse_bridge(PLANKS), LOST))
    built = with_built_repairs(PLANKS, "b.toml", listed, "r.toml", BUILT).bridge
    rater, again = BridgeRater(built), sheet(built, f"{LOST},2027-01-01")
    assert rater.state(sheet(built, LOST).findings).screening.score == pytest.approx(100)
    for scenario in (again, *to_measure_again(built, [again], US)):
        assert rater.state(scenario.findings).screening.score < 90


def test_a_second_patch_may_debond_where_the_first_did():
    place = 'bay = 2\nfrom = "15 ft"\nto = "25 ft"\npatch = true\n'
    known = '{ part = "deck", from = "15 ft", to = "25 ft", face = "top", loss = "1 in" }'
    loose = '{ part = "debonded", from = "15 ft", to = "25 ft" }'
    patch = f"[[concrete_repairs]]\n{place}built_over = [{known}, {loose}]\n"
    built = with_built_repairs(BRIDGE, "b.toml", patch, "r.toml", BUILT).bridge
    for date, unrated in (("2024-05-01", ()), ("2026-05-01", (2,))):
        found = sheet(built, ",2,15 ft,25 ft,deck,top,1 in", f",2,15 ft,25 ft,debonded,,,{date}")
        for scenario in (found, *to_measure_again(built, [found], US)):
            assert BridgeRater(built).state(scenario.findings).screening.unrated_bays == unrated


def test_the_workbook_holds_last_times_findings_until_they_are_measured_again(write, tmp_path):
    bridge, book = write("b.toml", BRIDGE), tmp_path / "next.xlsx"
    old = write(
        "old.csv", f"{HALF},2024-05-01,,=pack rust", f"{LIGHT},2024-05-01", "3,,4 ft,6 ft,distortion,,,,yes"
    )
    assert "Findings to measure again: 3" in run("template", bridge, book, "--damage", old).stdout
    filled = load_workbook(book)
    tab = filled["Findings"]
    column = {cell.value: cell.column for cell in tab[1]}
    notes = tab.cell(2, column["notes"])
    assert (notes.value, notes.data_type) == ("=pack rust [Last time, 2024-05-01: 10 to 20 ft, 40 %.]", "s")
    tab.cell(3, column["date"], "2026-05-01")
    filled.save(book)
    found = grillage.compare(bridge, old, book)
    assert [(one.change, one.measured_again) for one in found.findings] == [
        ("same", False),
        ("same", True),
        ("same", False),
    ]
    assert found.new.verdict.rf == pytest.approx(found.old.verdict.rf)
    assert (found.old.posting_status, found.new.posting_status) == ("none", "not known")
    tab.cell(2, column["loss"]).value = None
    filled.save(book)
    assert "has no loss" in run("compare", bridge, old, book).stderr
