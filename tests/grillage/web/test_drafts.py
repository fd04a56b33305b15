"""A draft from the national inventory, in the page's form."""

from playwright.sync_api import expect

from tests.commands import run_json
from tests.grillage.web.folders import EXPORT


def test_a_draft_opens_as_its_own_kind_with_its_empty_fields_marked(bench, tmp_path):
    (tmp_path / "export.txt").write_text(EXPORT)
    run_json("import", tmp_path / "export.txt", tmp_path)
    bench.choose_files("open", tmp_path / "T1.toml")
    bench.reaches("unfinished")
    expect(bench["field:girders.stem.width"]).to_be_visible()
    for key in ("spans", "girders.count", "girders.stem", "deck.thickness"):
        expect(bench[f"fault:{key}"]).to_have_text("Needed.")
    assert "on_file" not in bench["form"].inner_text()
    bench["field:girders.count"].fill("5")
    expect(bench.page.locator("#plan .girder")).to_have_count(5)
