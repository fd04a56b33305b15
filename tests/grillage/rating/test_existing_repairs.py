"""A repair in place, and the findings that reach it afterwards."""

import datetime
import re
from dataclasses import replace

import pytest

from cases.findings import Amount, Scenario
from grillage.bridge.checks import check_scenarios
from grillage.bridge.covered import with_covered
from grillage.bridge.repairs import KnownFinding
from grillage.errors import InputError
from grillage.files.bridge.bridge_file import parse_bridge
from grillage.files.bridge.repair_text import repairs_block
from grillage.rating.whole_bridge import BridgeRater
from tests.repairs import SIX, loss

THREE = SIX.replace("count = 6", "count = 3")
RECORD = 'built_over = [{ part = "bottom flange", from = "10 ft", to = "25 ft", loss = "50 %" }]\n'
PLATE = """[[repairs]]
girder = 2
{}
[[repairs.plates]]
material = "steel"
position = "soffit"
from = "7 ft"
to = "28 ft"
size = ["10 1/2 in", "5/8 in"]
development = "2 ft"
fy = "38 ksi"
"""
NEW_LENGTH = """[[repairs]]
girder = 2
from = "8 ft"
to = "27 ft"
new_length = { from = "10 ft", to = "25 ft" }
inspected = 2026-05-14
built_over = [
  { part = "crack", from = "17 ft", to = "17 ft" },
  { part = "web", from = "8 ft", to = "12 ft", loss = "10 %" },
]
"""
WORN = loss(2, 10, 25, 0.5)
PLATED = BridgeRater(parse_bridge(THREE + PLATE.format(RECORD)))
RENEWED = BridgeRater(parse_bridge(THREE + NEW_LENGTH))


def girder(state):
    return state.groups[0].state.girders[1].state


@pytest.mark.parametrize(
    ("findings", "status"),
    [
        ([WORN], "none"),
        ([replace(WORN, loss=Amount("remaining", 0.375))], "none"),
        ([loss(2, 10, 18, 0.5), loss(2, 18, 25, 0.4), loss(2, 12, 14, 0.1, "web")], "none"),
        ([loss(2, 10, 25, 0.6)], "not known"),
        ([loss(2, 8, 25, 0.5)], "not known"),
        ([loss(2, 8, 25, 0.5, reviewed=True)], "none"),
        ([WORN, loss(2, 2, 7, 0.2)], "none"),
    ],
)
def test_only_loss_that_it_was_not_built_over_puts_a_repair_in_doubt(findings, status):
    assert PLATED.state(findings).verdict.posting_status == status


def test_a_repair_with_no_record_is_noted_and_is_doubted_if_its_end_is_undermined():
    rater = BridgeRater(parse_bridge(THREE + PLATE.format("")))
    state = rater.state([WORN])
    assert state.verdict.posting_status == "none"
    assert any("has no `built_over`" in note for note in state.not_checked)
    assert rater.state([loss(2, 7, 9, 0.6)]).verdict.posting_status == "not known"


def test_a_debonded_plate_counts_nothing_there_and_is_developed_again_on_each_side():
    state = PLATED.state([WORN, loss(2, 16, 19, part="debonded")])
    counted = [(run.start / 12, run.end / 12) for run in girder(state).runs if run.section.added]
    assert counted == [(9, 10), (10, 14), (21, 25), (25, 26)]
    gone = PLATED.state([WORN, loss(2, 7, 28, part="debonded")]).verdict.rf
    assert gone == pytest.approx(BridgeRater(parse_bridge(THREE)).state([WORN]).verdict.rf, rel=2e-3)


@pytest.mark.parametrize("listed", [[], [loss(2, 10, 25, 0.1)], [loss(2, 10, 12, 0.5)]])
def test_loss_that_a_repair_hides_is_rated_whatever_the_sheet_says_of_it(listed):
    state, kept = PLATED.state(listed), PLATED.state([WORN])
    assert state.verdict.rf == pytest.approx(kept.verdict.rf, rel=2e-3)
    assert any("rated as it was then" in note for note in state.not_checked)
    assert PLATED.state(state.findings).findings == state.findings
    assert (kept.findings, [note for note in kept.not_checked if "as it was then" in note]) == ((WORN,), [])


def test_only_what_a_new_length_left_in_place_is_taken_from_its_record():
    state = RENEWED.state()
    assert [(run.start, run.end) for run in girder(state).runs if run.section.losses] == [(96, 120)]
    assert state.verdict.action == "monitor"


def test_a_record_over_a_pier_is_a_finding_in_each_span():
    spans = re.sub(r"spans = .*", 'spans = ["20 ft", "20 ft"]', THREE)
    found = with_covered(parse_bridge(spans + PLATE.format(RECORD)), ())
    assert [(one.span, one.start, one.end) for one in found] == [(1, 120, 240), (2, 0, 60)]


def test_a_record_at_a_bearing_reaches_as_far_behind_it_as_its_repair():
    bridge = PLATED.bridge
    (plate,) = bridge.repairs
    rust = KnownFinding("web", 0.0, 20.0, Amount("share", 0.5))
    bridge = replace(
        bridge,
        girders=replace(bridge.girders, end_length=8.0, bearing_length=8.0),
        repairs=(replace(plate, start=-6.0, built_over=(rust,)),),
    )
    assert [(one.start, one.end) for one in with_covered(bridge, ())] == [(-6, 20)]


def test_a_record_that_does_not_fit_the_bridge_clears_nothing():
    rater = BridgeRater(parse_bridge(THREE + PLATE.format(RECORD.replace("bottom flange", "cover plate"))))
    assert rater.state().verdict.posting_status == "not known"


def test_debonding_needs_a_repair():
    with pytest.raises(InputError, match="girder 1 has no repair there"):
        check_scenarios([Scenario("", (loss(1, 16, 19, part="debonded"),))], PLATED.bridge)


def test_a_new_length_removes_what_it_was_built_over_and_no_more():
    state = RENEWED.state([loss(2, 17, 17, part="crack"), loss(2, 8, 12, 0.1, "web")])
    assert state.verdict.action == "monitor"
    assert [(run.start, run.end) for run in girder(state).runs if run.section.losses] == [(96, 120)]


@pytest.mark.parametrize(
    "later", [loss(2, 20, 20, part="crack"), loss(2, 17, 17, part="crack", date=datetime.date(2030, 1, 1))]
)
def test_a_later_crack_in_a_new_length_is_rated(later):
    assert RENEWED.state([later]).verdict.action == "close"


def test_a_record_is_written_as_it_is_read():
    for rater in (PLATED, RENEWED):
        assert parse_bridge(THREE + repairs_block(rater.bridge.repairs)).repairs == rater.bridge.repairs


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (NEW_LENGTH.partition("built_over")[0], "List the findings"),
        (NEW_LENGTH.replace('to = "25 ft"', 'to = "30 ft"'), "outside the repair"),
        (PLATE.format(RECORD.replace(', loss = "50 %"', "")), "needs one of `loss` and `remaining`"),
    ],
)
def test_a_wrong_record_is_refused(text, said):
    with pytest.raises(InputError, match=said):
        parse_bridge(THREE + text)
