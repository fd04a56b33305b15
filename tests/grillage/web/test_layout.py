"""Nothing is clipped, hidden or crowded at a desktop's size or a tablet's, in Chromium."""

from playwright.sync_api import expect

from tests.grillage.web.folders import CREEK

SIZES = (1440, 900), (820, 1180), (1180, 820)
OUT_OF_SIGHT = """(selector) => [...document.querySelectorAll(selector)].filter((one) => {
  const box = one.getBoundingClientRect();
  const isAt = (x) => one.contains(document.elementFromPoint(x, box.y + box.height / 2));
  return box.width > 0 && !(isAt(box.left + 3) && isAt(box.right - 3));
}).map((one) => one.id || one.textContent)"""
DRAWN = "new Promise((go) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(go))))"
READINGS = "".join(
    f"2,{along} in,{along} in,web,0.3 in,{above} in,2026-05-14,pack rust\n"
    for along in (2, 14)
    for above in (1, 4, 10)
)
SHEET = f"girder,from,to,part,remaining,above,date,notes\n{READINGS}2,10 ft,20 ft,bottom flange,0.2 in,,,\n"


def test_a_posted_bridge_leaves_room_for_the_work_at_every_size(open_page, tmp_path):
    (tmp_path / "creek.toml").write_text(CREEK.replace("W30x108", "W18x50") + 'bearing_length = "12 in"')
    (tmp_path / "creek.csv").write_text(SHEET)
    bench = open_page(has_touch=True)
    bench["show-list"].click()
    with bench.page.expect_file_chooser() as chooser:
        bench["first-steps"].get_by_text("Open your files").click()
    chooser.value.set_files([tmp_path / "creek.toml", tmp_path / "creek.csv"])
    expect(bench["road-sign"]).to_be_visible()
    bench.reaches("current")
    bench["notice"].get_by_role("button").click()
    expect(bench["verdict"]).to_contain_text("Creek · ")
    expect(bench["plan"].locator(".numbered text")).to_have_text(["6 findings", "7"])

    for width, height in SIZES:
        bench.page.set_viewport_size({"width": width, "height": height})
        for card, controls in (("findings-card", '[id="cell:1:photo"]'), ("tabs-card", "[role=tab]")):
            bench.page.evaluate(DRAWN)
            bench[card].evaluate("card => card.scrollIntoView()")
            bench.page.evaluate(DRAWN)
            assert bench.page.evaluate(OUT_OF_SIGHT, f"{controls}, header :is(button, select)") == []
        assert bench.page.evaluate(OUT_OF_SIGHT, "#status, #postings li") == []
        pinned = bench["pinned"].bounding_box()
        assert pinned["y"] + pinned["height"] < height / 3
