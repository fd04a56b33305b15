"""What the repair loop leaves out for speed changes no result: each is set against the long way round."""

from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
import pytest

from cases.findings import Scenario
from grillage.analysis import envelopes
from grillage.bridge.repairs import Repair
from grillage.files.bridge.bridge_file import parse_bridge
from grillage.parallel.side_by_side import using_cores
from grillage.rating.keep_open.weak_members import weak_girders
from grillage.rating.rater import Rater
from grillage.rating.whole_bridge import BridgeRater
from grillage.repair.demands import Demand, GirderDemands
from grillage.repair.design import design_repairs
from grillage.repair.goals import Goal, falling_short, own_ratings
from grillage.repair.loop import Draft, verified_at_the_end
from grillage.repair.results import Design
from grillage.repair.steel.bolting import MOST_ROWS, SPARE, BoltedJoint, BoltGroup
from grillage.repair.steel.design import SteelDesigner
from grillage.repair.steel.trial_rating import TrialRating
from grillage.repair.technique import Proposal, Technique, Toolkit
from sections.catalogue import standard_catalogue
from sections.checks import Check
from sections.concrete import aci440
from sections.concrete.member import Bars, Member
from tests.repairs import ONE_STRIP, SIX, TWO_SPANS, loss

WORN = (loss(2, 10, 22, 0.5), loss(2, 0, 4, 0.6, "web"))
TOO_LONG, THIN = SIX.replace('["35 ft"]', '["60 ft"]'), (loss(1, 25, 35, 0.3), loss(3, 25, 35, 0.5))


@pytest.fixture
def close_bounds(monkeypatch):
    """As on a large bridge."""
    monkeypatch.setattr(envelopes, "WORTH_TIGHTENING", 0)


@cache
def thin_bridge():
    """With the least factor of each girder under each posted case, from every check."""
    state = Rater(parse_bridge(TOO_LONG)).state(THIN)
    cases = state.rater.posted_cases
    return np.array([[state.factors(girder, case).min() for girder in range(6)] for case in cases])


def numbers(plan):
    return [(check.demand, check.capacity) for one in plan.designs for check in one.checks if check.ratio]


@pytest.mark.parametrize(
    ("text", "findings", "target"),
    [(SIX + ONE_STRIP, WORN, "restore"), (TWO_SPANS + ONE_STRIP, (loss(2, 30, 35, 0.7),), "legal")],
)
@pytest.mark.usefixtures("close_bounds")
def test_no_bound_shows_in_a_plan_or_its_checks(monkeypatch, text, findings, target):
    def plan():
        return design_repairs(Rater(parse_bridge(text)), Scenario("", findings), target, finds_best=False)

    by_bounds = plan()
    monkeypatch.setattr(Demand, "bound", Demand.exact)
    monkeypatch.setattr(Demand, "close_bound", lambda self, places: self._values[places])
    monkeypatch.setattr(Demand, "where_worst", lambda self, places, measure=None: self.exact(places))
    searched = plan()
    assert by_bounds.designs
    assert by_bounds.repairs == searched.repairs
    np.testing.assert_allclose(numbers(by_bounds), numbers(searched), rtol=1e-9)


@pytest.mark.usefixtures("close_bounds")
def test_the_greatest_shear_of_several_loads_is_found_without_searching_every_station():
    state, fresh = (Rater(parse_bridge(SIX)).state(WORN) for _ in range(2))
    loads = [(case.load, case.strength) for case in state.rater.posted_cases[:3]]
    stations = fresh.girders[1].setting.stations
    every = np.arange(len(stations))
    each = [factor * fresh.live(1, load, stations.effects.both_shears(every)) for load, factor in loads]
    greatest, shear = np.reshape(each, (-1, len(every))).max(axis=0), GirderDemands(state, 2, loads).shear
    assert shear.peak(every) == pytest.approx(greatest.max(), rel=1e-9)
    assert shear.searched.mean() < 0.3
    np.testing.assert_allclose(shear.exact(every), greatest, rtol=1e-9)


def test_a_goal_rates_its_girders_as_every_check_does():
    state, least = Rater(parse_bridge(TOO_LONG)).state(THIN), thin_bridge().min(axis=0)
    cases, asked = state.rater.posted_cases, float(np.median(least))
    goals = dict.fromkeys(range(1, 7), Goal(cases, (asked,) * 4, "damaged"))
    assert falling_short(state, goals) == [girder for girder in goals if least[girder - 1] < asked]
    assert own_ratings(state, 3, cases).min() == pytest.approx(least[2], rel=1e-9)


@pytest.mark.parametrize(("asked", "short"), [(1.0, False), (1 + 1e-6, True)])
def test_a_girder_has_no_shortfall_at_the_very_factors_that_it_rates(asked, short):
    state = Rater(parse_bridge(TWO_SPANS)).state(WORN)
    kit = Toolkit("restore", standard_catalogue(), "steel")
    for girder, rated in enumerate(state.girders, 1):
        goal = Goal((state.rater.design_case,), tuple(asked * state.design.rf[girder - 1]), "damaged")
        assert TrialRating(state, girder, goal, kit).falls_short(rated.checks) == short


def test_a_weak_girder_is_on_the_right_side_of_each_limit():
    found, factors = BridgeRater(parse_bridge(TOO_LONG)).state(THIN), thin_bridge()
    trucks = [not case.vehicle.role.among_traffic for case in found.rater.raters[0].posted_cases]
    least = factors[trucks].min(axis=0)
    limits = [float(rf) * 1.001 for rf in least if rf < 0.99]
    weak = weak_girders(found, limits)
    assert len(limits) > 1
    assert sorted(weak) == (np.flatnonzero(factors.min(axis=0) < 1) + 1).tolist()
    assert all((weak[g] < limit) == (least[g - 1] < limit) for g, limit in product(weak, limits))


def test_members_that_are_designed_side_by_side_get_the_same_plan():
    def plan():
        rater = Rater(parse_bridge(SIX + '[repair]\nsystem = "steel"\n'))
        findings = tuple(loss(girder, 0, 3, 0.4, "web") for girder in range(1, 5))
        return design_repairs(rater, Scenario("", findings), finds_best=False)

    alone = plan()
    with using_cores(2):
        shared = plan()
    assert {design.repair.girder for design in alone.designs} >= {1, 2, 3, 4}
    assert (shared.repairs, shared.cost) == (alone.repairs, alone.cost)
    np.testing.assert_allclose(numbers(shared), numbers(alone), rtol=1e-9)


class _SparesGirder1(Technique):
    """Girder 1's repair passes while the bridge has at most two."""

    def checks(self, trial, design):
        return [Check("Repairs", "", len(trial.state.repairs), 2)] if trial.girder == 1 else []


@pytest.mark.parametrize(("added", "put_off"), [((2,), [{1}]), ((2, 3), [{1}, set()])])
def test_a_check_that_was_put_off_is_made_at_the_end(added, put_off):
    def work(girders):
        repairs = (Repair(girder, 1, "steel", 12.0, 24.0) for girder in girders)
        return {one.girder: Proposal((Design(one, "damaged", (), (), techniques=()),)) for one in repairs}

    def improve(draft):
        seen.append(draft.put_off)
        return draft.changed(work(added))

    rater, seen = Rater(parse_bridge(SIX)), []
    goals = dict.fromkeys((1, 2, 3), Goal((rater.design_case,), (0.0,) * 4, "damaged"))
    draft = Draft(SteelDesigner((_SparesGirder1(),)), goals, {}, rater.state(WORN)).changed(work([1]))
    done = verified_at_the_end(draft, Toolkit("restore", standard_catalogue(), "steel"), improve)
    assert (seen, done.put_off) == (put_off, set())
    assert len(added) > 1 or done.designs[0].checks[0].demand == 2


def test_a_member_whose_bars_are_in_a_list_has_its_strength():
    block = 2.0 * 60 / (0.85 * 4 * 12)
    member = Member(24.0, 12.0, 4.0, [Bars(area=2.0, depth=21.0, fy=60.0)])
    assert aci440.strength(member).factored == pytest.approx(0.9 * 2.0 * 60 * (21 - block / 2))


@pytest.mark.parametrize("thinnest", [0.1, 0.75])
def test_a_bolt_group_has_the_fewest_rows_that_pass_its_checks(thinnest):
    plain = BoltedJoint(0.0, 0.0, 1, ((0.75, 50.0), (thinnest, 33.0)))
    for force, share, filler in product((5.0, 300.0, 900.0, 9000.0), (0.1, 0.9), (0.0, 0.5)):
        joint = replace(plain, force=force, service=share * force, filler=filler)
        passing = (
            rows
            for rows in range(2, MOST_ROWS)
            if all(SPARE * check.ratio <= 1 for check in joint.checks(BoltGroup.regular(rows, 2)))
        )
        assert joint.rows(2) == next(passing, None)
