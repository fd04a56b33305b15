"""Beam ends as inspectors describe them: behind the bearing, at any height, by gauge, and on stiffeners."""

import datetime
from dataclasses import replace
from math import sqrt

import numpy as np
import pytest

import grillage
from cases.findings import Amount, Finding, Scenario
from cases.worked import examples
from grillage.bridge.gauge_readings import gauged_patches
from grillage.bridge.span_groups import span_groups
from grillage.bridge.state import girder_state
from grillage.errors import InputError
from grillage.files.bridge.bridge_file import parse_bridge
from grillage.files.inspection.finding_cells import finding_row
from grillage.rating.damaged_ends import damaged_ends
from grillage.rating.depends_on import untried_assumptions
from grillage.rating.notes import not_checked
from grillage.rating.rater import Rater
from grillage.rating.rating_equation import BEARING
from grillage.rating.whole_bridge import BridgeRater
from grillage.report.assessment.folder import result_files
from grillage.studies.forecast.sites import history
from grillage.studies.score.sweep_options import Sweep
from grillage.units import US
from tests import faults
from tests.bridges import EXAMPLES, bridge
from tests.sheets import read, refusal

STATED = "continuous = true\ncredit_shed_load = true"
ENDED = bridge((40,), spacings=(7, 7), girders={"bearing_length": 8.0, "end_length": 6.0})
JOINTS = examples()["leaking-joints"].files()
HEADER = "girder,from,to,part,remaining,above,height\n"


def reading(x, above, left, **more):
    return Finding(2, "web", x, x, Amount("remaining", left), above=above, **more)


def with_girders(text):
    return parse_bridge(JOINTS["bridge.toml"].split(b"[[girders.support")[0] + text.encode())


def test_a_small_hole_scores_the_same_wherever_it_lies(tmp_path):
    folder = faults.stating(
        "small-hole", tmp_path, STATED, girders="composite = true", deck='wearing_surface = "0 psf"'
    )
    scores = [one["score"] for one in faults.scenarios(folder, "--no-repairs").values()]
    assert len(scores) == 3
    assert 92 <= min(scores) <= max(scores) <= 96


def test_loss_behind_the_bearing_is_clipped_with_a_note_until_the_end_is_given():
    folder = faults.FAULTS / "behind-the-bearing"
    text, sheet = (folder / "bridge.toml").read_bytes(), (folder / "sheet.csv").read_text()
    assert "clipped at the bearing's back edge, 12 in" in read(sheet, parse_bridge(text))[1]
    ended = parse_bridge(text + b'end_length = "12 in"')
    findings, notes = read(sheet, ended)
    holed, thinned = damaged_ends(ended, findings, "lrfr")
    zone = 24 + 2.5 * holed.steel.k
    assert notes == ""
    assert holed.steel.crippling_band[0] == pytest.approx(0.295 * (zone - 18) / zone)
    assert thinned.steel.crippling_band[0] == pytest.approx(0.295 * (zone - 12) / zone)
    assert "its girders end 6 in" in refusal(sheet, parse_bridge(text + b'end_length = "6 in"'))


def test_the_inspectors_readings_are_read_and_one_just_over_nominal_is_no_loss():
    folder = faults.FAULTS / "beam-ends"
    text = (folder / "bridge.toml").read_bytes().replace(b"[girders]\n", b'[girders]\nend_length = "6 in"\n')
    ended, rows = parse_bridge(text), (folder / "readings.csv").read_text().splitlines()[:5]
    findings, notes = read("\n".join(rows), ended)
    assert [found.is_reading for found in findings] == [False, True, False, False]
    assert "gives no stiffeners at this bearing" in notes
    (end,) = damaged_ends(ended, findings, "lrfr")
    zone = 8 + 2.5 * end.steel.k
    assert end.steel.crippling_band[0] == pytest.approx((0.20 * 4 + 0.31 * (zone - 4)) / zone)
    assert "more than the web's built thickness" in refusal(f"{HEADER}1,6 in,6 in,web,0.7 in,,", ended)


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("2,0 in,9 in,bottom flange,0.5 in,2 in,", "takes no `above`"),
        ("2,0 in,9 in,web,0.5 in,34 in,2 in", "is above the web"),
        ("2,0 in,9 in,web,0.5 in,-1 in,", "cannot be negative"),
        ("2,20 ft,20 ft,bearing stiffener,0.2 in,,", "no bearing near"),
        ("2,-3 in,-3 in,severed,,,", "before the start"),
    ],
)
def test_what_cannot_be_at_an_end_is_refused(row, said):
    assert said in refusal(HEADER + row, ENDED)


def test_nothing_lies_behind_a_bearing_where_the_girder_runs_on():
    two = replace(ENDED, spans=(480.0, 480.0))
    sheet = "girder,span,from,to,part,loss\n2,2,-3 in,9 in,web,20%"
    assert "before the start of span 2" in refusal(sheet, two)
    assert read(sheet, replace(two, continuous=False))[0][0].start == -3


def test_the_page_keeps_a_findings_height():
    assert finding_row(reading(3.0, 2.5, 0.4), US)["above"] == "2.5 in"


def test_each_cell_of_a_grid_takes_its_thinnest_corner():
    xs, heights = (-4, 0, 7, 16), (0, 3, 9)
    grid = np.random.default_rng(1).uniform(0.2, 0.55, (4, 3))
    readings = [reading(x, z, grid[i, j]) for i, x in enumerate(xs) for j, z in enumerate(heights)]
    patches = list(gauged_patches(ENDED, readings))
    for i, j in np.ndindex(3, 2):
        x, z = (xs[i] + xs[i + 1]) / 2, (heights[j] + heights[j + 1]) / 2
        here = [p.reading.loss.value for p in patches if p.start < x < p.end and p.bottom < z < p.top]
        assert min(here) == grid[i : i + 2, j : j + 2].min()
    assert (min(p.start for p in patches), max(p.end for p in patches)) == (-6, 28)


@pytest.mark.parametrize(("continuous", "end"), [(True, 483.0), (False, 486.0)])
def test_readings_bound_each_other_over_a_pier_but_not_across_a_joint(continuous, end):
    spans = replace(ENDED, spans=(480.0, 480.0), continuous=continuous)
    thin, _ = gauged_patches(spans, [reading(477.0, 2, 0.3), reading(3.0, 2, 0.5, span=2)])
    assert (thin.start, thin.end) == (465.0, end)


def test_readings_that_stop_in_corroded_web_are_named():
    def doubts(*readings):
        return [text for text in not_checked(Rater(ENDED).state(readings)) if "outermost still show" in text]

    assert doubts(reading(2, 1, 0.4))
    assert not doubts(reading(2, 1, 0.4), reading(2, 8, 0.55), reading(12, 1, 0.55))


def test_a_forecast_follows_each_reading_and_keeps_it_a_reading():
    old, new = datetime.date(2020, 5, 1), datetime.date(2026, 5, 1)
    rows = reading(2, 1, 0.5, date=old), reading(2, 6, 0.55, date=old)
    rows += reading(2.5, 1, 0.4, date=new), reading(2, 6, 0.5, date=new)
    found = history(ENDED, Scenario("both", rows), new)
    assert [[0.5625 - loss for _, loss in site.readings] for site in found.sites] == [
        pytest.approx([0.5, 0.4]),
        pytest.approx([0.55, 0.5]),
    ]
    assert all(one.is_reading and one.loss.value == pytest.approx(0) for one in found.findings([0.5625] * 2))


def test_a_sweep_thins_the_steel_behind_the_bearing_too():
    first, last = Sweep(parts="web", places=2, losses="50%", girders=[2]).scenarios(ENDED)
    assert [(one.findings[0].start, one.findings[0].end) for one in (first, last)] == [(-6, 240), (240, 486)]


def test_a_verdict_says_so_if_it_takes_the_web_behind_the_bearing_as_sound():
    def doubts(*findings):
        stated = replace(ENDED, credit_shed_load=True)
        found = grillage.assess(stated, Scenario("end", findings), repairs=False).scenarios[0]
        return [one.otherwise for one in found.verdict.depends_on]

    band = Finding(2, "web", 0.0, 18.0, Amount("share", 0.6), extent=Amount("length", 4.0))
    assert doubts(band) == ["the loss on girder 2 goes on behind the bearing"]
    assert "finding, from" in untried_assumptions(BridgeRater(ENDED, "lrfr", "code").state([band]))
    assert doubts(band, Finding(2, "web", -6.0, 0.0, Amount("share", 0.0))) == []


def test_stiffeners_differ_by_support_by_girder_and_across_a_joint():
    read_in = with_girders("""
        [[girders.connection_plates]]
        size = ["5 in", "3/8 in"]
        bears = true
        [[girders.support_stiffeners]]
        size = ["5 in", "3/4 in"]
        supports = [2]
        span = 2
        girders = [1]
    """)
    found = [
        [(one.plate.thickness, one.sides) for one in girder_state(group.bridge, girder).stiffeners]
        for group in span_groups(read_in)[:2]
        for girder in (1, 2)
    ]
    assert found == [[(0.375, 1)] * 2, [(0.375, 2)] * 2, [(0.75, 2), (0.375, 1)], [(0.375, 2)] * 2]


def test_connection_plates_count_only_where_the_file_says_that_they_bear():
    silent = with_girders('[[girders.connection_plates]]\nsize = ["5 in", "3/8 in"]')
    assert not silent.girders.support_stiffeners
    assert any("assumed not to bear" in text for text in silent.assumptions)
    with pytest.raises(InputError, match="there is no support 5"):
        with_girders('[[girders.support_stiffeners]]\nsize = ["5 in", "3/8 in"]\nsupports = [5]')


def test_loss_at_one_side_of_a_pier_is_not_averaged_with_the_other():
    rater = Rater(replace(ENDED, spans=(360.0, 360.0)))
    one, other = (Finding(2, "web", *reach, Amount("share", 0.4), span) for span, reach in PIER_SIDES)
    alone, both = (rater.state(found).design.rf[1, BEARING] for found in ([one], [one, other]))
    assert alone == pytest.approx(both, rel=0.01)
    assert alone < 0.9 * rater.intact.design.rf[1, BEARING]


PIER_SIDES = (1, (336.0, 360.0)), (2, (0.0, 24.0))


def test_the_worked_example_is_posted_for_the_gauged_end_and_draws_each_end():
    folder = EXAMPLES / "leaking-joints"
    found = grillage.assess(folder / "bridge.toml", folder / "inspection.csv", repairs=False)
    (result,) = found.scenarios
    row = result.damaged.governing
    assert (result.action, row.girder, row.span, row.limit_state) == ("post", 2, 2, "bearing")
    (end,) = (one for one in damaged_ends(found.bridge, result.scenario.findings, "lrfr") if one.girder == 2)
    shape = end.steel.shape
    zone = 8 + 2.5 * end.steel.k
    tw = (0.31 * 6 + 0.33 * 6 + 0.37 * (zone - 12)) / zone
    spread = 1 + (4 * 8 / shape.depth - 0.2) * (tw / shape.bottom_flange.thickness) ** 1.5
    assert end.limit.capacity == pytest.approx(0.4 * tw**2 * spread * sqrt(29_000 * 33 * 0.70 / tw))
    files = result_files(found)
    assert sorted(name for name in files if name.startswith("end_")) == [
        "end_girder2_span2_support2.png",
        "end_girder3_span1_support2.png",
        "end_girder5_span2_support3.png",
    ]
    assert b"Beam ends" in files["report.html"]
