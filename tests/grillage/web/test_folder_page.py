"""The page on a served folder, in Chromium. Expected ratings are those of `inventory`."""

from playwright.sync_api import expect

import grillage
from tests.grillage.web.folders import CREEK, HEADER, LIGHT, STRIKE, put_bridge, serving
from tests.grillage.web.test_page import down


def test_a_folder_is_ranked_asked_and_edited_beside_another_program(open_page, tmp_path):
    put_bridge(tmp_path, "alder", LIGHT)
    put_bridge(tmp_path, "birch", LIGHT + STRIKE)
    put_bridge(tmp_path, "cedar", "Bad,9,1 ft,2 ft,web,10%\n")
    (policy := tmp_path / "county.toml").write_text("format = 1\n[factors]\nimpact = 0.1\n")
    expected = grillage.inventory(tmp_path, repairs=False, jobs=1, policy=policy).bridges
    with serving(tmp_path) as address:
        bench = open_page(at=address)
        expect(bench["list-policy"]).to_contain_text("has a policy, and it is not applied")
        bench["list-policy"].get_by_role("button", name="Apply county.toml").click()
        expect(bench["list-policy"]).to_contain_text("Rated under county.toml")
        assert bench.listed() == ["Cedar", "Birch", "Alder"]
        fault, *rated = bench.rows("bridge-table")
        assert "there is no girder 9" in fault[2]
        assert [row[3:5] for row in rated] == [[down(one["score"], 1), down(one["rf"])] for one in expected]
        bench["search"].fill("closed")
        expect(bench["bridge-rows"].locator("th button")).to_have_text(["Birch"])
        bench["search"].fill("")

        bench["show-permit"].click()
        bench["truck-axles"].fill("12 kip; 20 kip")
        bench["truck-spacings"].fill("14 ft")
        bench["run-permit"].click()
        expect(bench["permit-answer"]).to_contain_text("passes 1 of 2 rated")
        expect(bench["permit-answer"]).to_contain_text("no truck is cleared to cross: 1")

        # A bridge that changes outside is rated again, and the answer that rested on it is withdrawn.
        (tmp_path / "birch.csv").write_text(HEADER)
        bench.reaches("stale", "permit-answer")
        expect(bench["tallies"]).to_contain_text("2 open")
        bench["show-budget"].click()
        bench["budget"].fill("1k")
        bench["benefit"].select_option("score")
        bench["run-budget"].click()
        expect(bench["budget-answer"]).to_contain_text("Of $1,000, $0 buys")

        with bench.editing():
            bench.open_listed("Alder")
            theirs = put_bridge(tmp_path, "alder", text=CREEK.replace("50 ksi", "36 ksi")).read_text()
            bench["cell:1:loss"].fill("15%")
            bench.answer("Take theirs")
            expect(bench["field:girders.fy"]).to_have_value("36 ksi")
            assert (tmp_path / "alder.toml").read_text() == theirs
            bench["undo"].click()
            expect(bench["saved"]).to_have_text("Saved")
            assert "15%" in (tmp_path / "alder.csv").read_text()
            assert "50 ksi" in (tmp_path / "alder.toml").read_text()
            (tmp_path / "alder.csv").write_text(HEADER)
            bench["cell:1:loss"].fill("20%")
            bench.answer("Keep mine")
            expect(bench["saved"]).to_have_text("Saved")
            assert "20%" in (tmp_path / "alder.csv").read_text()

            # With nothing unsaved, the page follows the file when the user comes back to it.
            put_bridge(tmp_path, "alder", text=CREEK.replace("50 ksi", "33 ksi"))
            bench.page.evaluate("dispatchEvent(new Event('focus'))")
            expect(bench["field:girders.fy"]).to_have_value("33 ksi")
            expect(bench["undo"]).to_be_disabled()
        bench.page.close()
