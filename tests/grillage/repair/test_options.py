"""The options side by side, CFRP by distribution factor, and plans that end the call for repair."""

import datetime
from dataclasses import replace
from functools import cache

import pytest

import grillage
from benchmarks import repair_options
from benchmarks.random_repairs import Problem
from cases.findings import Amount, Scenario
from grillage.errors import InputError
from grillage.files.bridge.bridge_file import parse_bridge
from grillage.files.bridge.repair_text import repairs_block
from grillage.rating.rater import Rater
from grillage.rating.results import Verdict
from grillage.rating.verdict import screening
from grillage.rating.whole_bridge import BridgeRater
from grillage.repair.causes import corrosion, leak_bill
from grillage.repair.design import design_repairs
from grillage.repair.designers import DESIGNERS
from grillage.repair.girders import PRECISION, lies_on_a_finding
from grillage.repair.options.compare import Choices, recommendation
from grillage.repair.options.results import NOT_DESIGNED, OptionResult
from grillage.repair.steel.design import SteelDesigner
from grillage.repair.steel.new_length import NewLength
from grillage.repair.steel.web_plates import WebPlates
from grillage.repair.technique import Proposal, Technique
from grillage.repair.whole_bridge import on_top_of, plan_repairs
from grillage.report.assessment.summary import summary
from sections.catalogue import Price, Rates, standard_catalogue
from sections.checks import failures
from tests.bridges import EXAMPLES
from tests.faults import FAULTS
from tests.repairs import FLEXURE, ONE_STRIP, SIX, loss, planned

HALF = loss(3, 10, 25, 0.5)
THREE = SIX.replace("count = 6", "count = 3").replace("format = 1", "format = 1\ncredit_shed_load = true")
LIGHT = THREE.replace("W30x108", "W21x50").replace("50 ksi", "36 ksi") + ONE_STRIP
POSTED = LIGHT.replace("W21x50", "W27x84").replace("jacking = false\nprestress = false\n", "")
WORN = loss(2, 12, 23, 0.35)
RATES = Rates()


@cache
def assessed(**options):
    return grillage.assess(
        parse_bridge(THREE + ONE_STRIP), [WORN], envelopes=False, start="2027-05-03", **options
    )


def by_name(options):
    return {one.name: one for one in options}


def choices(text, *findings):
    damaged = BridgeRater(parse_bridge(text)).state(findings)
    return Choices(damaged, damaged.screening, "restore")


def test_the_first_example_is_cleared_by_its_repair_now_and_next_year():
    plan = planned(HALF)
    rater = plan.repaired.rater
    assert screening(rater.intact, rater.state([HALF])).action == "repair"
    after = screening(rater.intact, plan.repaired)
    assert (after.action, after.score < 90) == ("monitor", True)
    pasted = Rater(parse_bridge(SIX + repairs_block(plan.repairs)))
    assert screening(pasted.intact, pasted.state([HALF])).action == "monitor"
    assert screening(pasted.intact, pasted.state([loss(3, 10, 25, 0.7)])).action == "repair"


@pytest.mark.parametrize(("section", "repaired"), [("W30x108", False), ("W21x50", True)])
def test_under_two_percent_is_won_back_only_for_a_factor_below_one(section, repaired):
    rater, slight = Rater(parse_bridge(LIGHT.replace("W21x50", section))), loss(2, 12, 23, 0.04)
    intact, found = (state.design.rf[1, FLEXURE] for state in (rater.intact, rater.state([slight])))
    assert 0.98 < found / intact < 0.995
    assert (intact < 1) == repaired
    plan = design_repairs(rater, Scenario("slight", (slight,)), finds_best=False)
    assert bool(plan.designs or plan.unrepaired) == repaired


def test_no_repair_goes_on_sound_steel_to_win_back_a_trifle():
    bridge = grillage.read_bridge(FAULTS / "repair-on-sound-steel" / "bridge.toml")
    (scenario,) = grillage.read_damage(FAULTS / "repair-on-sound-steel" / "sheet.csv", bridge)
    rater = Rater(bridge, "lfr")
    plan = design_repairs(rater, scenario)
    assert all(lies_on_a_finding(plan.repaired, repair) for repair in plan.repairs)
    before, after = (state.design.rf[0, FLEXURE] for state in (rater.state(scenario.findings), plan.repaired))
    assert not plan.designs or after > 1.02 * before


def test_the_best_rating_of_a_t_beam_does_not_depend_on_the_target():
    bridge = grillage.read_bridge(EXAMPLES / "tbeam-bridge" / "bridge.toml")
    (scenario,) = grillage.read_damage(EXAMPLES / "tbeam-bridge" / "inspection.csv", bridge)

    class OneBeam(type(DESIGNERS.girders[bridge.girders.kind])):
        def goals(self, damaged, kit):
            return {2: super().goals(damaged, kit)[2]}

    girders = {bridge.girders.kind: OneBeam(DESIGNERS.girders[bridge.girders.kind].techniques)}
    rater, designers = Rater(bridge), DESIGNERS._replace(girders=girders)
    low, high = (design_repairs(rater, scenario, rf, designers=designers).unrepaired[0] for rf in (1.5, 5.0))
    assert rater.state(scenario.findings).design.rf[1].min() < low.best_rf == high.best_rf < 1.5


def test_nothing_is_spent_on_a_bridge_that_stays_closed():
    damaged = BridgeRater(parse_bridge(THREE)).state(
        [loss(1, 17, 18, part="severed"), loss(3, 0, 3, 0.5, "web")]
    )
    kind = damaged.rater.bridge.girders.kind
    designers = DESIGNERS._replace(girders={kind: SteelDesigner((_SparingCuts(),))})
    plan = plan_repairs(damaged, designers=designers, finds_best=False)
    assert (plan.designs, plan.repaired) == ((), damaged)
    assert [left.girder for left in plan.unrepaired] == [1, 3]
    assert "would stay closed" in plan.unrepaired[1].reason


class _SparingCuts(WebPlates):
    def propose(self, trial, so_far):
        return (
            replace(so_far, refusals=("no splice",)) if trial.girder == 1 else super().propose(trial, so_far)
        )


def test_water_is_blamed_for_corrosion_and_not_for_a_strike():
    bridge = parse_bridge(THREE.replace('["35 ft"]', '["35 ft", "35 ft"]\ncontinuous = false'))
    ends = [loss(1, 33, 35, 0.3, "web"), loss(2, 0, 2, 0.3, "web", span=2)]
    struck = [loss(3, 10, 20, part="distortion"), loss(3, 14, 15, 0.3), loss(1, 17, 18, 0.3, abrupt=True)]
    assert corrosion(bridge, [*ends, *struck, WORN]) == [*ends, WORN]
    (joint,) = leak_bill(bridge, ends, RATES)
    assert "pier 1" in joint.item
    assert joint.cost == pytest.approx((2 * 8 + 2 * 3.25) * 75)


def test_a_corrosion_repair_stops_its_cause():
    (result,) = assessed().scenarios
    (job,) = result.schedule.jobs
    assert job.design.billed("drainage") == 1
    assert "leak" in [step.name for step in job.steps]
    assert "The cause" in dict(job.specification)


def test_the_cheapest_option_that_clears_the_verdict_is_recommended():
    (result,) = assessed().scenarios
    options = by_name(result.options)
    assert list(options) == ["preserve", "legal", "cfrp", "steel", "replace"]
    assert [one.action for one in result.options] == ["repair", None, "monitor", "monitor", "none"]
    (best,) = (one for one in result.options if one.recommended)
    assert best.cost == min(options[name].cost for name in ("cfrp", "steel", "replace"))
    assert (options["preserve"].rf, options["preserve"].days_closed) == (result.verdict.rf, 0)
    # Access, the leak, and both faces of 11 ft of a flange 10.5 in wide.
    assert options["preserve"].cost == pytest.approx(3000 + 1200 + 25 * 2 * 11 * 10.5 / 12)
    assert options["replace"].cost == pytest.approx(3000 + 8000 + 300 * 35 * 8)
    assert options["replace"].rf == pytest.approx(result.intact.governing.rf)
    assert options["cfrp"].days_closed > 7  # The adhesive cures for a week.


@pytest.mark.parametrize("name", ["preserve", "steel", "replace"])
def test_a_chosen_option_is_scheduled_as_it_was_offered(name):
    offered, (result,) = (
        by_name(assessed().scenarios[0].options)[name],
        assessed(option=name, options=False).scenarios,
    )
    assert (result.option, result.after_repair.action) == (name, offered.action)
    assert (result.cost, result.schedule.cost) == pytest.approx((offered.cost, offered.cost))
    assert result.after_repair.rf == pytest.approx(offered.rf)
    assert {design.repair.system for design in result.repairs} == ({"steel"} if name == "steel" else set())


def test_each_option_pasted_and_rated_afresh_gives_what_it_promised():
    options, _, faults = repair_options.audit(Problem(THREE + ONE_STRIP, Scenario("worn", (WORN,))))
    assert faults == []
    assert by_name(options)["steel"].feasible


def test_an_option_that_is_not_there_is_refused_or_explained():
    with pytest.raises(InputError, match=r"--option.*'paint'.*preserve, legal"):
        assessed(option="paint")
    with pytest.raises(InputError, match="no steel plates"):
        grillage.assess(EXAMPLES / "tbeam-bridge" / "bridge.toml", option="steel")
    (result,) = assessed(option="legal", options=False).scenarios
    assert (result.cost, result.after_repair.action) == (0, "repair")
    assert any("no posting to lift" in warning for warning in result.warnings)


def test_the_json_and_the_terminal_show_the_options_and_the_table_of_cfrp():
    (record,) = assessed().as_dict()["scenarios"]
    keys = "name feasible why_not cost days_closed action rf score max_df_change recommended"
    assert all(one.keys() >= set(keys.split()) for one in record["options"])
    rows = record["cfrp_by_df"]["girders"]
    assert [row["cfrp_area"] > 0 for row in rows] == [False, True, False]
    for row, girder in zip(rows, record["girders"], strict=True):
        assert row["df"] == {state: girder[state]["df_moment"] for state in row["df"]}
    assert rows[1]["df"]["damaged"] < rows[1]["df"]["repaired"] < rows[1]["df"]["intact"]
    plates = [layer for repair in record["repairs"] for layer in repair["layers"]]
    assert rows[1]["cfrp_area"] == pytest.approx(sum(one["width"] * one["thickness"] for one in plates), 1e-3)
    said = " ".join(str(block) for block in summary(assessed()))
    for words in ("CFRP by the change in distribution factor", "Recommended: ", "before and after: flexure"):
        assert words in said


def test_a_neighbour_that_still_carries_more_gets_cfrp():
    found = choices(THREE + ONE_STRIP + 'neighbour_rise = "1 %"\n', loss(2, 5, 30, 0.45))
    first, damaged, last = found.cfrp_table().girders
    assert [one.role for one in (first, damaged, last)] == ["neighbour", "damaged", "neighbour"]
    assert first.area == last.area > 0
    assert first.rf[1] < first.rf[0] <= first.rf[2]


def test_where_cfrp_cannot_restore_the_table_says_what_it_reaches():
    found = choices(THREE + ONE_STRIP + 'plies = 1\npositions = ["soffit"]\n', loss(2, 12, 23, 0.6))
    table = found.cfrp_table()
    intact, damaged, repaired = table.girders[1].rf
    assert damaged < repaired < 0.98 * intact
    assert table.why_not.startswith("on girder 2")
    assert table.girders[1].outcome.startswith("CFRP reaches")


def test_a_bridge_that_was_built_too_weak_is_offered_a_new_superstructure():
    found = choices(LIGHT)
    offer = found.chosen("replace")
    assert found.found.action in ("post", "close")
    assert offer.plan.repaired.screening.action == "none"
    assert offer.plan.repaired.screening.rf >= 1
    assert sum(job.cost for job in offer.jobs) == pytest.approx(225 * 35 * 22.5)


def test_plates_that_only_lift_the_posting_do_not_stand_in_the_way_of_restoring():
    text = THREE.replace("W30x108", "W33x130").replace("50 ksi", "33 ksi") + 'bearing_length = "8 in"\n'
    band = loss(2, 0, 1.2, 0.7, "web", extent=Amount("length", 6.0))
    damaged = BridgeRater(parse_bridge(text), "lrfr", "code").state([band])
    least = plan_repairs(damaged, "legal", finds_best=False)
    assert (least.repaired.screening.postings, least.repaired.screening.action) == ((), "repair")
    both = on_top_of(least, damaged, "restore", standard_catalogue())
    assert (both.repaired.screening.action, both.unrepaired, len(both.designs)) == ("monitor", (), 1)


def test_the_heat_for_a_cure_counts_in_the_choice_of_material():
    stock = standard_catalogue()
    dear = replace(
        stock, rates=replace(stock.rates, heater=Price(20_000.0), bolt=Price(4 * RATES.bolt.value))
    )
    damaged = BridgeRater(parse_bridge(POSTED), "lrfr", "code").state([loss(2, 15, 20, 0.35)])
    systems = []
    for month in (6, 1):
        plan = (
            Choices(damaged, damaged.screening, "restore", dear, datetime.date(2027, month, 4))
            .chosen("legal")
            .plan
        )
        assert plan.repaired.screening.postings == ()
        systems.append({design.repair.system for design in plan.designs})
    assert systems == [{"cfrp"}, {"steel"}]


STRINGERS = """format = 1
spans = ["16 ft"]
year_built = 1925
deck = { thickness = "6 in", overhang = "6 in", barrier_width = "6 in" }
girders = { count = 6, spacing = "30 in", section = "S12x31.8", composite = false, top_flange_braced = false }
"""


def test_a_new_length_of_girder_is_not_shown_as_the_work_of_cfrp():
    found = choices(STRINGERS, loss(3, 7, 9, 1.0))
    assert [design.techniques for design in found.asked.designs] == [("new length",)]
    intact, _, with_cfrp = found.cfrp_table().girders[2].rf
    assert with_cfrp < 0.9 * intact


@pytest.mark.parametrize(("target", "plated"), [("restore", {2}), (1.5, {1, 2, 3})])
def test_a_girder_that_misses_its_target_gets_the_strongest_plates_that_pass(target, plated):
    built = parse_bridge(THREE.replace("W30x108", "W24x68") + '[repair]\nsystem = "steel"\n')
    kind, rater, gone = built.girders.kind, Rater(built, "lrfr", "code"), loss(2, 12, 23, 0.8)
    plates = tuple(one for one in DESIGNERS.girders[kind].techniques if not isinstance(one, NewLength))
    designers = DESIGNERS._replace(girders={kind: SteelDesigner((*plates, _LightPlatesOnly()))})
    plan = design_repairs(rater, Scenario("gone", (gone,)), target, designers=designers)
    assert {design.repair.girder for design in plan.designs} == plated
    assert [left.girder for left in plan.unrepaired] == [2]
    assert not any(failures(design.checks) for design in plan.designs)
    found, after = (one.design.rf[1].min() for one in (rater.state([gone]), plan.repaired))
    assert found < _LightPlatesOnly.MOST / PRECISION**2 < after


class _LightPlatesOnly(Technique):
    """As if no heavier plate would fit girder 2."""

    MOST = 0.6

    def propose(self, trial, so_far):
        heavy = trial.girder == 2 and trial.goal.rf[FLEXURE] > self.MOST
        return Proposal(refusals=("too heavy",)) if heavy else so_far


@pytest.mark.parametrize(
    ("others", "expected"),
    [((), None), (("replace",), None), (("preserve", "replace"), None), (("steel", "replace"), "steel")],
)
def test_an_option_that_is_not_designed_yet_leads_the_recommendation(others, expected):
    posted, clear = (Verdict(100.0, action, "", 1.0, 1, (), ()) for action in ("post", "none"))
    priced = {
        "preserve": OptionResult("preserve", "", cost=1.0, verdict=posted),
        "steel": OptionResult("steel", "", cost=2.0, verdict=clear),
        "replace": OptionResult("replace", "", cost=3.0, estimate=True, verdict=clear),
    }
    best, why = recommendation([OptionResult("legal", "", NOT_DESIGNED), *map(priced.get, others)], posted)
    assert why.startswith("Do not decide before choosing legal")
    assert best is priced.get(expected)


def test_an_option_that_leaves_a_posting_is_not_said_to_lift_it():
    damaged = BridgeRater(parse_bridge(POSTED), "lrfr", "code").state([loss(2, 15, 20, 0.35)])
    posted, bent = (
        damaged.screening,
        damaged.rater.state([*damaged.findings, loss(1, 5, 9, part="distortion")]),
    )
    assert (posted.posting_status, bent.screening.posting_status) == ("posted", "not known")
    options = [
        OptionResult("steel", "", cost=1.0, verdict=posted),
        OptionResult("replace", "", cost=2.0, verdict=replace(posted, action="none", postings=())),
    ]
    assert "steel makes the safe load known" in recommendation(options, bent.screening)[1]


def test_a_target_that_is_already_met_does_not_leave_replacement_as_the_only_repair():
    damaged = BridgeRater(parse_bridge(THREE + ONE_STRIP)).state([WORN])
    found = Choices(damaged, damaged.screening, "legal")
    assert (damaged.screening.action, found.asked.designs) == ("repair", ())
    (best,) = (one for one in found.compared()[0] if one.recommended)
    assert (best.estimate, best.action) == (False, "monitor")
