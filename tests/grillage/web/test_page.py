"""The page in Chromium. Expected numbers are those of `grillage.assess` on the same files."""

import html
import math
import re
import shlex
import tomllib
from pathlib import Path

import pytest
from openpyxl import Workbook, load_workbook
from playwright.sync_api import expect

import cases
import grillage
from cases.findings import Amount, Finding
from tests.bridges import COARSE
from tests.commands import run_json
from tests.repairs import ONE_STRIP

EXAMPLES = Path(cases.__file__).parent / "examples"
SIX = EXAMPLES / "six-girders" / "bridge.toml"
FORM = {
    "spans": "35 ft",
    "girders.count": "6",
    "girders.spacing": "8 ft",
    "girders.section": "W30x108",
    "girders.fy": "50 ksi",
    "deck.thickness": "8 in",
    "deck.fc": "4 ksi",
    "deck.modulus": "3600 ksi",
    "deck.overhang": "3'-3\"",
    "deck.barrier_width": "15 in",
    "deck.barrier_weight": "0.32 kip/ft",
    "deck.wearing_surface": "35 psf",
}


def down(value, places=2):
    return f"{math.floor(value * 10**places + 1e-9) / 10**places:.{places}f}"


def assessed(bridge, damage=None, **options):
    result = grillage.assess(bridge, damage, repairs=False, envelopes=False, **options)
    return result.as_dict()["scenarios"][0]


def assert_shows(bench, scenario):
    bench.reaches("current")
    girders = scenario["girders"]
    assert bench["verdict"].get_attribute("data-action") == scenario["action"]
    assert bench["score"].inner_text() == down(scenario["score"], 1)
    assert bench["rf"].inner_text() == down(scenario["rf"])
    assert [row[1:3] for row in bench.rows("rating-table")][: len(girders)] == [
        [down(girder[state]["rf"]) for state in ("intact", "damaged")] for girder in girders
    ]
    assert [row[1:4] for row in bench.rows("factor-table")] == [
        [f"{df:.3f}" for df in (g["code_df_moment"], g["intact"]["df_moment"], g["damaged"]["df_moment"])]
        for g in girders
    ]


def open_small(bench, folder):
    """Three of the six girders on a coarse mesh, with one finding, for tests that design every option."""
    folder.mkdir()
    three = SIX.read_text().replace("count = 6", "count = 3")
    (bridge := folder / "small.toml").write_text(f"credit_shed_load = true\n{COARSE}{three}{ONE_STRIP}")
    (sheet := folder / "small.csv").write_text("girder,from,to,part,loss\n2,10 ft,25 ft,bottom flange,30%\n")
    bench.choose_files("open", bridge, sheet)
    expect(bench["cell:1:loss"]).to_have_value("30%")
    bench.reaches("current")
    return bridge


def test_a_form_is_drawn_as_it_is_typed_and_leads_to_a_verdict(bench):
    bench.reaches("unfinished")
    expect(bench["fault:girders.fy"]).to_have_text("Needed, or the year built.")
    bench["field:girders.count"].fill("7")
    expect(bench.page.locator("#plan .girder")).to_have_count(7)
    expect(bench["section"].get_by_role("img")).to_have_attribute("aria-label", "Cross-section of 7 girders")
    bench["field:spans"].fill("30 ft; 12 m")
    expect(bench["plan"]).to_contain_text("39.37 ft")
    for key, value in FORM.items():
        bench[f"field:{key}"].fill(value)
    assert_shows(bench, assessed(SIX))
    expect(bench["headline"]).to_have_text("No action")


def test_dragging_marks_damage_and_the_factors_change(bench):
    bench.example("six-girders")
    bench["new-scenario"].click()
    bench.reaches("current")
    before = bench.rows("factor-table")
    bench["tool-loss"].fill("60%")
    bench.drag(bench.on_girder(2, 28 / 35), bench.on_girder(2, 7 / 35))
    assert bench.cells(1, "girder", "from", "to", "loss") == ["2", "7 ft", "28 ft", "60%"]
    expected = assessed(SIX, Finding(2, "bottom flange", 84.0, 336.0, Amount("share", 0.6)))
    assert_shows(bench, expected)
    after = bench.rows("factor-table")
    assert float(after[1][3]) < float(before[1][3])
    assert float(after[2][3]) > float(before[2][3])

    # The wheels are drawn where the rating put them.
    governing = min((r for r in expected["ratings"] if r["vehicle"] == "HL-93"), key=lambda r: r["rf"])
    wheels = [wheel for lane in governing["working"]["placement"]["lanes"] for wheel in lane["wheels"]]
    (x0, y0), (x1, y1) = bench.on_girder(1, 0), bench.on_girder(6, 1)
    boxes = [wheel.bounding_box() for wheel in bench["trucks"].locator(".wheel").all()]
    xs = sorted(35 * (box["x"] + box["width"] / 2 - x0) / (x1 - x0) for box in boxes)
    ys = sorted(40 * (box["y"] + box["height"] / 2 - y0) / (y1 - y0) for box in boxes)
    assert xs == pytest.approx(sorted(wheel["x"] for wheel in wheels), abs=0.1)
    assert ys == pytest.approx(sorted(wheel["y"] for wheel in wheels), abs=0.1)

    bench["undo"].click()
    expect(bench["headline"]).to_have_text("No action")


def test_a_mark_across_a_pier_of_a_skewed_bridge_is_a_row_for_each_span(bench):
    # So many girders are rated only on request, which this test does not need.
    for key, value in (FORM | {"spans": "40 ft; 60 ft", "skew": "30 deg", "girders.count": "31"}).items():
        bench[f"field:{key}"].fill(value)
    bench.reaches("large")
    bench.drag(bench.on_girder(20, 0.3), bench.on_girder(20, 1.05))
    assert bench.cells(1, "girder", "span", "from", "to") == ["20", "1", "30 ft", "40 ft"]
    assert bench.cells(2, "girder", "span", "from", "to") == ["20", "2", "0 ft", "60 ft"]


def test_an_uploaded_sheet_is_ranked_and_any_two_are_compared(bench, tmp_path):
    book = Workbook()
    rows = [
        ["Field notes"],
        ["Case", "Beam", "Start (ft)", "End (ft)", "Component", "Section loss", "Crew"],
        ["Light", "G1", 5, 9, "Web", '1/16"', "A"],
        ["Strike", "G4", 17, "17'-7\"", "severed", None, "A"],
        ["Heavy", "G3", 10, 25, "Bot. Flg", "70%", "B"],
    ]
    for row in rows:
        book.active.append(row)
    book.save(sheet := tmp_path / "notes.xlsx")
    bench.choose_files("open", sheet, SIX)
    expect(bench["notice"]).to_contain_text("added 3 findings in 3 scenarios")
    expect(bench["notice"]).to_contain_text("these columns are not read: “Crew”")
    expected = grillage.assess(SIX, sheet, repairs=False, envelopes=False).as_dict()["scenarios"]
    light, strike, heavy = expected
    expect(bench["scenario-name"]).to_have_value("Strike")
    assert_shows(bench, strike)

    bench.reaches("current", "ranking-box")
    ranked = [(row[1], row[3]) for row in bench.rows("ranking")]
    assert ranked == [(one["name"], down(one["score"], 1)) for one in (strike, heavy, light)]

    bench["compare-0"].select_option(label="Heavy")
    bench["compare-1"].select_option(label="Strike")
    bench.reaches("current", "comparison-box")
    compared = {row[0]: row[1:] for row in bench.rows("comparison")}
    assert compared["Action"] == ["Repair the bridge", "Close the bridge"]
    for index in range(6):
        sides = [one["girders"][index]["damaged"] for one in (heavy, strike)]
        assert compared[f"G{index + 1}"][:2] == [f"{side['df_moment']:.3f}" for side in sides]
        assert compared[f"G{index + 1}"][3:5] == [down(side["rf"]) for side in sides]

    bench["ranking"].get_by_role("button", name="Light").click()
    assert_shows(bench, light)


def test_downloads_give_the_same_numbers_on_the_command_line(bench, tmp_path, monkeypatch):
    open_small(bench, tmp_path / "opened")
    bench["new-scenario"].click()
    bench["delete-scenario"].click()
    bench["units"].select_option("si")
    bench["method"].select_option("lfr")
    bench["field:girders.spacing"].fill("2.5 m")
    bench["cell:1:to"].fill("7,9 m")
    bench["tab-repairs"].click()
    bench["start"].fill("2031-05-05")
    bench["option"].select_option("steel")
    bench["run-repairs"].click()
    bench.reaches("current", "repairs-result")
    repairs = bench["repairs-result"].inner_text()

    names = ("bridge.toml", "inspection.csv", "report.html", "schedule.xlsx", "blank-inspection.xlsx")
    _, _, report, workbook, blank = (bench.download(name, tmp_path) for name in names)
    program, *arguments = shlex.split(bench["command"].inner_text())
    assert program == "grillage"
    monkeypatch.chdir(tmp_path)
    (scenario,) = run_json(*arguments)["scenarios"]

    assert_shows(bench, scenario)
    assert scenario["findings"][0]["to"] == pytest.approx(7.9)
    assert f"${scenario['cost']:,.0f}" in repairs
    assert scenario["option"] == "steel"
    assert "CFRP by the change in distribution factor" in repairs
    expect(bench.page.locator("#plan .repair")).to_have_count(len(scenario["repairs"]))
    expect(bench.page.locator("#plan .repair-number").first).to_have_text("R1")
    assert report.read_bytes() == (tmp_path / "results" / "report.html").read_bytes()
    values = [
        [list(s.values) for s in load_workbook(one)] for one in (workbook, tmp_path / "results/schedule.xlsx")
    ]
    assert values[0] == values[1]
    assert "from (m)" in next(load_workbook(blank).active.values)


def test_a_bad_value_is_named_beside_its_field_and_no_result_is_shown(bench, tmp_path):
    bench.example("six-girders")
    rating = bench["rf"].inner_text()
    bench["field:deck.thickness"].fill("8 kip")
    expect(bench["fault:deck.thickness"]).to_contain_text("is a unit of force, not of length")
    expect(bench["field:deck.thickness"]).to_have_attribute("aria-invalid", "true")
    expect(bench["headline"]).to_have_text("No result")
    for name in ("rf", "rating-table", "factor-table", "trucks"):
        expect(bench[name]).to_be_hidden()

    bench["field:deck.thickness"].fill("8 in")
    bench["cell:1:to"].fill("36 ft")
    expect(bench["row-fault:0"]).to_contain_text("past the end of span 1")
    expect(bench["cell:1:to"]).to_have_attribute("aria-invalid", "true")
    expect(bench["ranking"]).to_contain_text("Not ranked: it has a fault")
    bench["cell:1:to"].fill("25 ft")

    (sheet := tmp_path / "bad.csv").write_text("girder,part,loss\n9,web,10%\n2,web,0.5\n")
    bench.choose_files("load-sheet", sheet)
    expect(bench["notice"]).to_contain_text("bad.csv, row 2, girder (cell A2): there is no girder 9")
    expect(bench["notice"]).to_contain_text("bad.csv, row 3, loss (cell C3)")
    expect(bench["rf"]).to_have_text(rating)
    expect(bench["fault:deck.thickness"]).to_be_hidden()


def test_results_for_earlier_inputs_never_look_current(bench, tmp_path):
    small = open_small(bench, tmp_path / "opened")
    bench["tab-repairs"].click()
    bench["run-repairs"].click()
    bench.reaches("current", "repairs-result")
    held = []

    def hold(route):
        held.append(route)
        bench.page.evaluate("count => document.body.dataset.held = count", len(held))

    bench.page.route("**/api/rate", hold)
    bench["cell:1:loss"].fill("10%")
    bench.page.wait_for_selector("body[data-held='1']")
    expect(bench["headline"]).to_have_text("Updating…")
    bench.reaches("updating", "factors-card")
    bench.reaches("stale", "repairs-result")
    expect(bench.page.locator("#trucks, #plan .repair, #repairs-result table")).to_have_count(0)

    # The answer for 10% arrives when the loss is already 50%.
    bench["cell:1:loss"].fill("50%")
    held[0].continue_()
    bench.page.wait_for_selector("body[data-held='2']")
    expect(bench["headline"]).to_have_text("Updating…")
    held[1].continue_()

    # The verdict comes first, and does not look final until the whole rating is back.
    bench.page.wait_for_selector("body[data-held='3']")
    bench.reaches("provisional")
    expect(bench["status"]).to_contain_text("Not final")
    expect(bench["coming"]).to_contain_text("may make this worse")
    bench.reaches("updating", "factors-card")
    held[2].continue_()
    assert_shows(bench, assessed(small, Finding(2, "bottom flange", 120.0, 300.0, Amount("share", 0.5))))


def test_a_files_settings_and_comments_survive_edits_and_a_reload(bench, tmp_path):
    name = '<img src="x" onerror="console.error(1)"> =1+1'
    extra = "\n# From the 1998 plans\n[factors]\nimpact = 0.2\n\n[thresholds]\nrepair_score = 70\n"
    (opened := tmp_path / "mine.toml").write_text(SIX.read_text() + extra)
    bench.choose_files("open", opened)
    expect(bench["field:factors.impact"]).to_have_value("0.2")
    bench["field:name"].fill(name)
    bench["field:girders.fy"].fill("36 ksi")
    bench["scenario-name"].fill(name)
    bench["add-finding"].click()
    bench["cell:1:girder"].fill("2")
    bench["cell:1:loss"].fill("1/8")

    bench.load()
    assert bench.cells(1, "girder", "loss") == ["2", "1/8"]
    bench["cell:1:loss"].fill("1/8 in")
    expect(bench["ranking"].get_by_role("button")).to_have_text(name)
    expect(bench["comparison"]).to_contain_text(name)
    expect(bench.page.locator("main img")).to_have_count(0)
    saved = bench.download("bridge.toml", tmp_path)
    wanted = tomllib.loads(opened.read_text()) | {"name": name}
    wanted["girders"]["fy"] = "36 ksi"
    assert tomllib.loads(saved.read_text()) == wanted
    assert "# From the 1998 plans" in saved.read_text()
    assert_shows(bench, assessed(saved, bench.download("inspection.csv", tmp_path)))


def test_the_keyboard_alone_opens_an_example_and_marks_damage(bench):
    def tab_to(selector):
        for _ in range(80):
            bench.page.keyboard.press("Tab")
            if bench.page.evaluate("selector => document.activeElement.matches(selector)", selector):
                return
        pytest.fail(f"Tab never reaches {selector}")

    def press(keys):
        for key in keys.split():
            bench.page.keyboard.press(key)

    tab_to("#show-examples")
    press("Enter")
    tab_to("#examples [data-name=six-girders]")
    press("Enter")
    bench.reaches("current")
    tab_to("#plan")
    press("ArrowUp Shift+ArrowRight Enter End Enter")
    assert bench.cells(2, "girder", "from", "to") == ["2", "5 ft", "35 ft"]
    tab_to("#tab-scenarios")
    press("ArrowRight ArrowRight")
    expect(bench["ratings-result"]).to_contain_text("Least rating factor for each vehicle")


def test_a_finger_marks_damage_on_a_tablet(open_page):
    bench = open_page(820, 1180, has_touch=True, is_mobile=True)
    bench.example("six-girders")
    touch = bench.page.context.new_cdp_session(bench.page)
    points = [bench.on_girder(5, feet / 35) for feet in (7, 14, 21)]
    for kind, (x, y) in zip(("touchStart", "touchMove", "touchMove"), points, strict=True):
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert bench.cells(2, "girder", "from", "to") == ["5", "7 ft", "21 ft"]
    bench.reaches("current")
    for name in ("html", "main", "aside"):
        assert bench.page.locator(name).evaluate("node => node.scrollWidth <= node.clientWidth")


def test_t_beams_and_deck_findings_are_marked_and_rated(bench, tmp_path):
    folder = EXAMPLES / "tbeam-bridge"
    bench.example("tbeam-bridge")
    assert_shows(bench, assessed(folder / "bridge.toml", folder / "inspection.csv"))
    expect(bench["tool-part"]).not_to_contain_text("flange")

    bench.example("damaged-deck")
    bench["tool-part"].select_option("deck")
    bench["tool-loss"].fill("2 in")
    (x1, y1), (x2, y2) = bench.on_girder(3, 0.2), bench.on_girder(4, 0.6)
    bench.drag((x1, (y1 + y2) / 2), (x2, (y1 + y2) / 2))
    assert bench.cells(5, "bay", "from", "to", "face") == ["3", "10 ft", "30 ft", "top"]
    expected = assessed(*(bench.download(name, tmp_path) for name in ("bridge.toml", "inspection.csv")))
    assert_shows(bench, expected)
    wanted = ("damaged", "HL-93", "inventory", 3)
    bay = [
        r["rf"] for r in expected["ratings"] if (r["state"], r["vehicle"], r["level"], r.get("bay")) == wanted
    ]
    assert {row[0]: row[2] for row in bench.rows("rating-table")}["Bay 3"] == down(min(bay))


def test_both_studies_appear_in_the_page_and_its_report_when_asked_for(bench, tmp_path):
    for key, value in (FORM | {"girders.count": "2"}).items():
        bench[f"field:{key}"].fill(value)
    bench["edit-text"].click()
    expect(bench["file-text"]).to_be_visible()
    small = '[mesh]\ndivisions = 6\n[forecast]\nyears = 2\nsamples = 20\nenvironment = "C3"\n'
    small += 'reading_error = "0 in"\nrate_scatter = "0%"\nfitted_scatter = "0%"\nfy_scatter = "0%"\n'
    bench["file-text"].fill(f"{bench['file-text'].input_value()}\n{small}")
    bench["apply-text"].click()
    expect(bench["field:mesh.divisions"]).to_have_value("6")
    bench.reaches("current")
    bench.drag(bench.on_girder(2, 0.2), bench.on_girder(2, 0.8))
    shown = {}
    for study in ("pushover", "forecast"):
        bench[f"tab-{study}"].click()
        bench[f"panel-{study}"].get_by_label("With repairs").uncheck()
        bench[f"panel-{study}"].get_by_label("Put it in the report").check()
        bench[f"run-{study}"].click()
        expect(bench[f"{study}-result"].locator("img, .fault").first).to_be_visible()
        assert bench[f"{study}-result"].get_attribute("data-state") == "current"
        shown[study] = bench.rows(f"{study}-result")[0]

    bench["tab-download"].click()
    in_report = bench["panel-download"].get_by_label("repairs", exact=True)
    expect(in_report).to_be_checked()
    expect(bench["command"]).not_to_contain_text("--no-repairs")
    in_report.uncheck()
    report = bench.download("report.html", tmp_path).read_text()
    expect(bench["command"]).to_contain_text("--no-repairs --pushover --forecast")
    rows = [re.findall(r"<t[dh][^>]*>(.*?)</t[dh]>", row) for row in html.unescape(report).split("<tr")]
    assert shown["pushover"] in rows
    assert shown["forecast"] in rows
