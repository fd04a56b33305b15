"""One inspection after another in the page, and the pair of scenarios that it compares."""

from openpyxl import load_workbook
from playwright.sync_api import expect

import grillage
from grillage.rating.rounding import factor
from tests.bridges import THREE_GIRDERS

HEADER = "scenario,girder,from,to,part,loss\n"


def opened(bench, folder, *rows):
    (folder / "bridge.toml").write_text(THREE_GIRDERS)
    (folder / "sheet.csv").write_text(HEADER + "\n".join(rows))
    bench.choose_files("open", folder / "bridge.toml", folder / "sheet.csv")
    expect(bench["cell:1:part"]).to_be_visible()
    bench.reaches("current")


def dated(bench, date):
    bench["inspection-date"].fill(date)
    bench["confirm-inspection"].click()


def test_a_repair_is_recorded_and_the_next_inspection_is_compared_with_the_last(bench, tmp_path):
    opened(bench, tmp_path, "2024,2,10 ft,20 ft,bottom flange,40%", "2024,2,1 ft,2 ft,top flange,5%")
    (designed,) = grillage.assess(tmp_path / "bridge.toml", tmp_path / "sheet.csv", options=False).scenarios
    bench["tab-repairs"].click()
    bench["run-repairs"].click()
    bench["record-built"].click()
    dated(bench, "2025-06-02")
    expect(bench["notice"]).to_contain_text("Recorded 1 repair as built on 2025-06-02: girder 2")

    bench["new-inspection"].click()
    dated(bench, "2024-05-01")
    expect(bench["since-tally"]).to_have_text("Since 2024-05-01: 2 same (1 not measured again)")
    assert "Under a repair" in bench.cells(1, "notes")[0]
    bench["cell:2:to"].fill("3 ft")
    expect(bench["since-tally"]).to_have_text("Since 2024-05-01: 1 grown, 1 same")
    bench["since-tally"].get_by_role("button").click()
    bench.reaches("current", "since-result")
    shown = {row[0]: row[1:] for row in bench.rows("since-result")}
    assert shown["grown"] == ["girder 2, top flange", "1 to 2 ft, 5 %", "1 to 3 ft, 5 %", "longer"]
    promised = (designed.damaged, designed.repaired)
    assert shown["G2"][3:5] == [factor(state.girders[1].rf) for state in promised]

    bench["debonded:0"].click()
    expect(bench["since-result"]).to_contain_text("girder 2, debonded")
    assert {row[0]: row for row in bench.rows("since-result")}["G2"][5] == shown["G2"][3]
    bench["undo"].click()
    bench.page.get_by_label("Remove finding 2").click()
    expect(bench["since-alert"]).to_contain_text("not seen, with no repair to explain it")

    bench.choose_files("add-earlier", tmp_path / "sheet.csv")
    dated(bench, "2024-05-01")
    expect(bench["date-fault"]).to_contain_text("An earlier inspection has this date")
    dated(bench, "2022-04-01")
    expect(bench["since-date"].locator("option")).to_have_text(["2024-05-01", "2022-04-01"])
    bench["remove-earlier"].click()
    bench.page.get_by_role("button", name="Remove it").click()
    expect(bench["since-date"].locator("option")).to_have_text(["2024-05-01"])
    book = bench.download("measure-again.xlsx", tmp_path)
    rows = list(load_workbook(book)["Findings"].values)
    assert [dict(zip(rows[0], row, strict=True))["loss"] for row in rows[1:]] == ["40%"]
    bench.choose_files("load-sheet", book)
    bench.page.get_by_role("button", name="Replace them").click()
    expect(bench["scenario"].locator("option")).to_have_text(["inspection"])
    assert "# Measured on site." in bench.download("bridge.toml", tmp_path).read_text()


def test_the_same_pair_is_compared_after_a_deletion_an_undo_and_a_new_name(bench, tmp_path):
    def pair_is(*names):
        for side, name in enumerate(names):
            expect(bench[f"compare-{side}"].locator("option:checked")).to_have_text(name)

    opened(bench, tmp_path, *(f"{name},2,10 ft,20 ft,web,{n}0%" for n, name in enumerate("ABC", 1)))
    with bench.editing():
        bench["compare-0"].select_option(label="B")
        bench["compare-1"].select_option(label="C")
        bench["scenario"].select_option(label="A")
        bench["delete-scenario"].click()
        pair_is("B", "C")
        bench["undo"].click()
        pair_is("B", "C")
        bench["scenario"].select_option(label="B")
        bench["scenario-name"].fill("Flood")
        pair_is("Flood", "C")
        bench["delete-scenario"].click()
        pair_is("The intact bridge", "C")
        bench["undo"].click()
        pair_is("Flood", "C")
        bench["scenario"].select_option(label="A")
        bench["delete-scenario"].click()
    bench.load()
    expect(bench["comparison"].locator("thead").first).to_have_text("A: FloodB: C")
