"""Two bridges from their plans to a second inspection, in Chromium, with the server killed at the end."""

from playwright.sync_api import expect

import grillage
from tests.commands import run_json
from tests.grillage.web.folders import CREEK, EXPORT, LIGHT, put_bridge, serving, users_files
from tests.grillage.web.test_inspections import dated
from tests.grillage.web.test_page import down
from tests.photos import from_camera


def test_nothing_of_a_years_work_is_lost(open_page, tmp_path):
    (folder := tmp_path / "county").mkdir()
    (export := tmp_path / "export.txt").write_text(EXPORT)
    (photo := tmp_path / "rust.jpg").write_bytes(from_camera())
    birch = put_bridge(tmp_path, "birch", LIGHT)
    with serving(folder) as address:
        bench = open_page(at=address)
        expect(bench["list-empty"]).to_contain_text("No bridges yet")
        bench["show-import"].click()
        bench.choose_files("choose-inventory", export)
        bench.answer("Add them")
        expect(bench["tallies"]).to_have_text("…1 waiting for plans")
        with bench.editing():
            bench.choose_files("open", birch, birch.with_suffix(".csv"))
            expect(bench["notice"]).to_contain_text("copied into the folder as birch.toml")
            bench["new-bridge"].click()
            bench["question-text"].fill("Creek")
            bench.answer("Start")
            expect(bench["field:name"]).to_have_value("Creek")
            bench["edit-text"].click()
            bench["file-text"].fill(CREEK)
            bench["apply-text"].click()
            expect(bench.page.locator("#plan .girder")).to_have_count(3)
            bench["tool-loss"].fill("40%")
            bench.drag(bench.on_girder(2, 1 / 3), bench.on_girder(2, 2 / 3))
            bench["cell:1:photo"].click()
            bench.choose_files("add-photos", photo)
            expect(bench["remove-photo:1"]).to_be_visible()
            bench["close-photos"].click()

        bench["tab-repairs"].click()
        bench["run-repairs"].click()
        bench["record-built"].click()
        dated(bench, "2025-06-02")
        expect(bench["notice"]).to_contain_text("Recorded 1 repair")
        bench["new-inspection"].click()
        dated(bench, "2024-05-01")
        expect(bench["notice"]).to_contain_text("Carried over: 1 finding")
        bench.drag(bench.on_girder(1, 0.2), bench.on_girder(1, 0.4))
        expect(bench["since-tally"]).to_contain_text("1 new")
        tally = bench["since-tally"].inner_text()
        expect(bench["saved"]).to_have_text("Saved")
        bench.page.close()

    files = users_files(folder)
    (kept_photo,) = (name for name in files if name.startswith("Creek.photos/rust"))
    assert set(files) == {
        *("T1.toml", "birch.toml", "birch.csv", "Creek.toml", "Creek.csv"),
        *("Creek.inspections/2024-05-01.csv", kept_photo),
    }
    assert kept_photo.encode() in files["Creek.inspections/2024-05-01.csv"]
    assert b"# From the 1962 plans" in files["Creek.toml"]
    sheets = (folder / name for name in ("Creek.toml", "Creek.inspections/2024-05-01.csv", "Creek.csv"))
    assert sorted(one["change"] for one in run_json("compare", *sheets)["findings"]) == ["new", "same"]
    ranked = grillage.inventory(folder, repairs=False, jobs=1, store=folder / ".grillage")
    assert (ranked.errors, ranked.warnings) == ((), ())

    # Another port and another browser know only what the folder holds.
    with serving(folder) as address:
        bench = open_page(at=address)
        assert bench.listed() == [*(row["name"] for row in ranked.bridges), "T1"]
        bench.open_listed("Creek")
        expect(bench["since-tally"]).to_have_text(tally)
        (creek,) = (row for row in ranked.bridges if row["name"] == "Creek")
        expect(bench["rf"]).to_have_text(down(creek["rf"]))
        bench["tab-since"].click()
        expect(bench["repairs-in-place"]).to_contain_text("irder 2")
        bench.page.close()
    assert users_files(folder) == files
