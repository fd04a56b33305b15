"""Marking findings on the plan, in Chromium. Ratings are held back, since these tests read the rows."""

import pytest
from playwright.sync_api import expect

from grillage.files.bridge.bridge_file import parse_bridge
from grillage.web.sheet_rows import read_rows
from grillage.web.workspace import ScenarioDraft
from tests.bridges import COARSE

DECK = '[deck]\nthickness = "8 in"\nfc = "4 ksi"\noverhang = "3 ft"\nbarrier_width = "15 in"\n'
LONG = f"""format = 1
spans = ["60 ft", "80 ft"]
continuous = false
skew = "30 deg"
{COARSE}{DECK}
[girders]
count = 4
spacing = "7 ft"
section = "W36x194"
fy = "50 ksi"
end_length = "9 in"
[[repairs]]
girder = 1
plates = [{{ from = "-3 in", to = "1 ft", material = "steel", position = "web", size = ["20 in", "1/2 in"], \
development = "3 in", fy = "36 ksi" }}]
"""
TBEAMS = f"""format = 1
spans = ["12 m", "12 m"]
continuous = true
{DECK}
[girders]
count = 3
spacing = "2 m"
fy = "400 MPa"
stem = {{ width = "400 mm", depth = "700 mm" }}
bars = [{{ area = "5000 mm2", inset = "75 mm" }}, {{ area = "5000 mm2", inset = "75 mm", face = "top" }}]
stirrups = [{{ bar = "10M", spacing = "200 mm" }}]
[[deck.transverse_bars]]
area = "1300 mm2/m"
depth = "60 mm"
fy = "400 MPa"
[[concrete_repairs]]
bay = 1
span = 2
from = "0 m"
to = "12 m"
patch = true
"""
PLACE = "girder", "span", "from", "to"


def opened(bench, folder, text, spacing):
    bench.page.route("**/api/{rate,rank,compare}", lambda route: None)
    (folder / "bridge.toml").write_text(text)
    bench.choose_files("open", folder / "bridge.toml")
    expect(bench["field:girders.spacing"]).to_have_value(spacing)
    expect(bench["plan-help"]).to_contain_text("Drag along")


def at_tick(bench, girder, label, more=0.0):
    """The point on a girder that is `more` units past a number of the close view's rule."""
    ticks = {
        tick.text_content(): float(tick.get_attribute("x")) for tick in bench["plan"].locator(".tick").all()
    }
    (first, x1), (second, x2) = list(ticks.items())[:2]
    per_unit = (x2 - x1) / (float(second.split()[0]) - float(first.split()[0]))
    y = bench.on_girder(girder, 0)[1]
    return bench["plan-svg"].bounding_box()["x"] + ticks[label] + more * per_unit, y


def numbers(bench):
    return bench["plan"].locator(".numbered")


def has_no_fault(bench, marks):
    expect(numbers(bench)).to_have_count(marks)
    expect(bench["findings"].locator(".fault:not(:empty)")).to_have_count(0)


def test_a_beam_end_is_marked_to_the_inch_by_gauge_and_no_row_is_lost(open_page, tmp_path):
    bench = open_page(820, 1180, has_touch=True)
    opened(bench, tmp_path, LONG, "7 ft")
    # 1 ft is too short for the whole plan, so the view of that end of the span opens.
    for span, feet in ((1, 59.2), (2, 60.8)):
        bench["plan-view"].select_option("whole bridge")
        bench.drag(bench.on_girder(2, 60 / 140), bench.on_girder(2, feet / 140))
        expect(bench["plan-view"]).to_have_value(f"pier 1, span {span}")
    bench["tool-part"].select_option("web")
    bench["tool-measure"].select_option("remaining")
    expect(bench["tool-loss"]).to_have_value("")
    bench["tool-loss"].fill("0.40 in")
    bench["tool-height"].fill("6 in")

    bench["plan-view"].select_option("abutment 1")
    bench.drag(at_tick(bench, 2, "0 ft"), at_tick(bench, 2, "0 ft", 1))
    assert bench.cells(1, *PLACE) == ["2", "1", "0 ft", "1 ft"]
    assert bench.cells(1, "loss", "remaining", "height") == ["", "0.40 in", "6 in"]

    # A finger runs off the girder's end, behind the bearing on span 2's side of the joint.
    bench["plan-view"].select_option("pier 1, span 2")
    touch = bench.page.context.new_cdp_session(bench.page)
    for kind, feet in (("touchStart", 1.5), ("touchMove", 0), ("touchMove", -1.2)):
        x, y = at_tick(bench, 4, "0 ft", feet)
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert bench.cells(2, *PLACE) == ["4", "2", "-0.75 ft", "1.5 ft"]

    # The keys take one reading, an inch short of the last bearing.
    bench["tool-height"].fill("")
    bench["tool-above"].fill("2 in")
    bench["plan"].focus()
    for key in ("PageDown", "+", "ArrowDown", "ArrowLeft", "Enter", "Enter"):
        bench.page.keyboard.press(key)
    assert bench.cells(3, *PLACE, "above") == ["3", "2", "79 ft 11 in", "79 ft 11 in", "2 in"]

    bench["plan-view"].select_option("whole bridge")
    has_no_fault(bench, 3)
    expect(bench["plan"].locator(".repair-number")).to_have_text("E1")
    widths = [shape.bounding_box()["width"] for shape in bench["plan"].locator(".damage, .repair").all()]
    assert len(widths) == 4
    assert min(widths) >= 8

    # An unfinished row stops the verdict, and takes no mark from the plan. Nor does an unfinished bridge.
    bench["add-finding"].dblclick()
    bench.reaches("faulty")
    expect(bench["findings"].get_by_label("Remove finding")).to_have_count(4)
    expect(numbers(bench)).to_have_text(["1", "2", "3"])
    bench["cell:1:girder"].fill("9")
    expect(numbers(bench)).to_have_text(["2", "3"])
    bench["field:deck.fc"].fill("")
    bench.reaches("unfinished")
    expect(numbers(bench)).to_have_text(["2", "3"])

    bench["findings"].get_by_label("Remove finding 1").dblclick()
    expect(bench["findings"].get_by_label("Remove finding")).to_have_count(3)
    assert bench.cells(1, "girder") == ["4"]
    bench["new-scenario"].dblclick()
    expect(bench["scenario"].locator("option")).to_have_count(2)
    bench["delete-scenario"].dblclick()
    assert bench.cells(1, "girder") == ["4"]


def test_each_part_of_a_continuous_t_beam_is_marked_without_a_fault(bench, tmp_path):
    bench["units"].select_option("si")
    opened(bench, tmp_path, TBEAMS, "2 m")
    bench["tool-part"].select_option("bar loss")
    expect(bench["tool-face"]).to_have_value("bottom")
    bench["tool-face"].select_option("top")
    bench.drag(bench.on_girder(2, 10 / 24), bench.on_girder(2, 14 / 24))
    assert bench.cells(1, *PLACE, "face") == ["2", "1", "10 m", "12 m", "top"]
    assert bench.cells(2, *PLACE, "face") == ["2", "2", "0 m", "2 m", "top"]

    others = ("spalling", "stirrup loss", "stiffness", "crack", "debonded, on the deck", "deck")
    for n, part in enumerate(others):
        bench["tool-part"].select_option(part)
        (x1, y), (x2, _) = (bench.on_girder(1, metres / 24) for metres in (13 + 2 * n, 14 + 2 * n))
        bench.drag((x1, y - 9), (x2, y - 9))
    has_no_fault(bench, 2 + len(others))
    depth, unit = bench.cells(3, "loss")[0].split()
    assert (float(depth), unit) == (pytest.approx(50, abs=1), "mm")


@pytest.mark.parametrize("row", [{"part": ""}, {"notes": "by the drain"}, {"girder": "-", "part": "-"}])
def test_a_row_that_a_sheet_would_skip_is_a_fault_and_not_an_intact_bridge(row):
    sheet = read_rows([ScenarioDraft(name="Inspection", rows=[row])], parse_bridge(TBEAMS))
    assert sheet.scenarios == (None,)
    assert [problem["row"] for problem in sheet.problems] == [0]
