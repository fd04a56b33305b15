"""Timber decks, cover plates, lost diaphragms and bent bars, on the page in Chromium."""

from playwright.sync_api import expect

from tests.bridges import COARSE
from tests.grillage.rating.test_lost_diaphragms import BARE, line
from tests.grillage.rating.test_old_tbeams import BENT

PLATES = (
    '[[girders.cover_plates]]\nsize = ["8 in", "1/2 in"]\nflange = "both"\nfrom = "10 ft"\nto = "30 ft"\n'
)


def test_the_form_has_a_field_for_every_key_and_draws_the_cover_plates(bench, tmp_path):
    (tmp_path / "old.toml").write_text("lanes = 1\n" + BARE + PLATES + line([1, 2, 3]).replace("bays", "#"))
    (tmp_path / "old.csv").write_text("girder,bay,from,to,part,loss\n,1,20 ft,20 ft,diaphragm,100%\n")
    bench.choose_files("open", tmp_path / "old.toml", tmp_path / "old.csv")
    expect(bench["field:deck.kind"]).to_have_value("plank")
    expect(bench["field:deck.fc"]).to_have_count(0)
    expect(bench["other-keys"]).to_have_count(0)
    expect(bench["tool-part"]).to_contain_text("diaphragm")
    bench.page.get_by_text("Girder details").click()
    bench["field:girders.cover_plates[1].girders"].fill("2")
    expect(bench.page.locator("#plan .cover-plate")).to_have_count(2)
    bench["field:girders.cover_plates[1].girders"].fill("all")
    expect(bench.page.locator("#plan .cover-plate")).to_have_count(8)
    expect(bench.page.locator("#section .plated")).to_have_count(8)
    bench.reaches("current")


def test_a_tbeam_keeps_its_bent_bars_and_a_spall_behind_its_bearing(bench, tmp_path):
    (tmp_path / "old.toml").write_text(
        BENT.replace(COARSE, "").replace('"3.39 in"', '"3.39 in"\nembedment = "hooked"', 1)
    )
    (tmp_path / "old.csv").write_text("girder,from,to,part,loss\n2,-3 in,1 ft,spalling,1 in\n")
    bench.choose_files("open", tmp_path / "old.toml", tmp_path / "old.csv")
    expect(bench["field:girders.bars[2].bent_up"]).to_have_value("45 deg")
    expect(bench["field:girders.bars[1].embedment"]).to_have_value("hooked")
    expect(bench["other-keys"]).to_have_count(0)
    bench.reaches("current")
    assert "-0.25 ft" in bench.download("inspection.csv", tmp_path).read_text()
