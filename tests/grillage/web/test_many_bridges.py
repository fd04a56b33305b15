"""The browser's own bridges, in Chromium."""

import json
import tomllib

from playwright.sync_api import expect

import grillage
from tests.grillage.web.conftest import Workbench
from tests.grillage.web.folders import CREEK, EXPORT, LIGHT, STRIKE, put_bridge


def test_opening_another_bridge_loses_nothing_and_a_bad_sheet_opens_nothing(open_page, address, tmp_path):
    bridge = {"text": CREEK, "data": tomllib.loads(CREEK) | {"name": "Alder"}}
    work = {"bridge": bridge, "scenarios": [{"name": "Inspection", "rows": []}], "active": 0}
    first_release = [{"name": "grillage-1", "value": json.dumps({"work": work, "options": {}, "view": {}})}]
    bench = open_page(
        storage_state={"origins": [{"origin": address.rstrip("/"), "localStorage": first_release}]}
    )
    bench.reaches("current")
    bench.drag(bench.on_girder(2, 0.2), bench.on_girder(2, 0.8))
    marked = bench.cells(1, "girder", "from", "to")
    assert marked == ["2", "6 ft", "24 ft"]

    birch = put_bridge(tmp_path, "birch", "Bad,9,1 ft,2 ft,web,10%\n", CREEK.replace('"30 ft"', '"9 m"'))
    bench.choose_files("open", birch, birch.with_suffix(".csv"))
    expect(bench["notice"]).to_contain_text("nothing has changed")
    expect(bench["notice"]).to_contain_text("there is no girder 9")
    expect(bench["field:name"]).to_have_value("Alder")
    assert bench.cells(1, "girder", "from", "to") == marked

    # A notice goes at the next step, and the keys undo and redo.
    bench["plan"].press("Control+z")
    expect(bench["cell:1:from"]).to_have_count(0)
    expect(bench["notice"]).to_be_empty()
    bench["plan"].press("Control+Shift+Z")
    assert bench.cells(1, "girder", "from", "to") == marked

    bench.choose_files("open", birch)
    expect(bench["units"]).to_have_value("si")
    expect(bench["plan"]).to_contain_text("9.00 m")
    expect(bench["undo"]).to_be_disabled()
    bench.load()
    expect(bench["field:name"]).to_have_value("Birch")
    assert sorted(bench.listed()) == ["Alder", "Birch"]
    bench.open_listed("Alder")
    assert bench.cells(1, "girder", "from", "to") == marked
    expect(bench["units"]).to_have_value("us")

    # The browser's own bridges are asked the same questions as a folder's.
    bench["show-list"].click()
    bench["show-permit"].click()
    bench["truck-axles"].fill("12 kip; 20 kip")
    bench["truck-spacings"].fill("14 ft")
    bench["run-permit"].click()
    expect(bench["permit-answer"]).to_contain_text("passes 2 of 2 rated")
    bench["show-budget"].click()
    bench["budget"].fill("1k")
    bench["benefit"].select_option("score")
    bench["run-budget"].click()
    expect(bench["budget-answer"]).to_contain_text("Of $1,000, $0 buys")

    (tmp_path / "export.txt").write_text(EXPORT)
    bench["show-import"].click()
    bench.choose_files("choose-inventory", tmp_path / "export.txt")
    bench.answer("Add them")
    expect(bench["tallies"]).to_contain_text("1 waiting for plans")
    bench.page.get_by_label("Delete Birch").click()
    bench.answer("Keep it")
    bench.page.get_by_label("Delete Alder").click()
    bench.answer("Delete")
    expect(bench["list-title"]).to_have_text("2 bridges")
    bench.load()
    assert bench.listed() == ["Birch", "T1"]


def test_the_worst_scenario_is_named_and_no_save_is_lost_silently(bench, tmp_path):
    creek = put_bridge(tmp_path, "creek", LIGHT + STRIKE)
    light, strike = grillage.assess(
        creek, creek.with_suffix(".csv"), repairs=False, envelopes=False
    ).scenarios
    assert (light.verdict.posting_status, strike.verdict.action) == ("none", "close")
    bench.choose_files("open", creek)
    expect(bench["saved"]).to_have_text("Saved")
    bench.choose_files("load-sheet", creek.with_suffix(".csv"))
    expect(bench["headline"]).to_have_text("Close the bridge")
    expect(bench["worst"]).to_contain_text("“Strike” is the worst of 2")
    bench["scenario"].select_option(label="Light")
    expect(bench["worst"]).to_contain_text("The worst scenario is “Strike”: Close the bridge")

    other = Workbench(bench.page.context.new_page())
    with bench.editing():
        other.load(bench.page.url)
        other["field:name"].fill("Theirs")
        expect(other["saved"]).to_have_text("Saved")
        bench["field:name"].fill("Mine")
        bench.answer("Keep both")
        other.page.close()
    assert sorted(bench.listed()) == ["Mine (my copy)", "Theirs"]

    bench.open_listed("Theirs")
    bench.page.evaluate(
        "() => { IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError') } }"
    )
    bench["field:name"].fill("Too much")
    expect(bench["unsaved"]).to_contain_text("storage is full")
    bench["new-bridge"].click()
    bench.answer("Stay")
    bench.page.on("dialog", lambda dialog: dialog.accept())
    bench.load()
    expect(bench["field:name"]).to_have_value("Too much")
    expect(bench["saved"]).to_have_text("Saved")
