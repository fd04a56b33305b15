"""The searches that leave checks out give what rating every check at every station gives."""

import os
from dataclasses import replace

import numpy as np
import pytest

import grillage
from grillage.bridge.model import MeshSettings, Thresholds
from grillage.files.inspection.sheet import read_damage
from grillage.rating.rater import Rater
from grillage.rating.whole_bridge import BridgeRater
from tests.bridges import EXAMPLES, bridge, example, finding

COARSE = MeshSettings(10)


def inspected(name):
    built = replace(example(name), mesh=COARSE, permits=())
    return built, read_damage(EXAMPLES / name / "inspection.csv", built)[0].findings


@pytest.mark.parametrize("name", ["steel", "tbeam-bridge", "struck-girder"])
def test_the_lowest_factor_and_the_score_are_those_of_every_station(name):
    steel = bridge(spans=(30, 36), skew=20, spacings=(8, 8), mesh=COARSE)
    built, findings = (steel, [finding(2, "web", 0, 9, 0.4)]) if name == "steel" else inspected(name)
    rater = Rater(built)
    cases, girders = (rater.design_case, rater.posted_cases[-1]), range(built.girders.count)
    state = rater.state(findings)
    deciding, lowest = state.deciding(rater.intact), [state.lowest(case).rf.min() for case in cases]
    assert np.isinf(deciding.rf).sum() > np.isinf(state.design.rf).sum()
    every = [[state.factors(girder, case).min() for girder in girders] for case in cases]
    assert lowest == pytest.approx(np.min(every, axis=1), rel=1e-9)
    assert deciding.rf.min() == pytest.approx(min(every[0]), rel=1e-9)
    rated = np.isfinite(rater.intact.design.scored)
    kept = [(one.scored[rated] / rater.intact.design.scored[rated]).min() for one in (deciding, state.design)]
    assert kept[0] == pytest.approx(kept[1], rel=1e-9)
    assert kept[0] < 0.95


def test_a_limit_for_each_girder_and_limit_state_leaves_out_the_others():
    rater = Rater(bridge(mesh=COARSE))
    below = np.full((4, 4), -np.inf)
    below[1, 0] = np.inf
    found = rater.intact.least(rater.design_case, below).rf
    assert np.argwhere(np.isfinite(found)).tolist() == [[1, 0]]
    assert found[1, 0] == pytest.approx(rater.intact.design.rf[1, 0], rel=1e-9)


def test_the_outcome_of_a_trial_is_that_of_its_whole_verdict():
    """On a row of spans, through every action, and where either threshold alone calls for repair."""
    row = bridge(spans=(40, 60), girders={"fy": 36.0}, continuous=False, mesh=COARSE)
    intact = BridgeRater(row).intact.screening.rf
    reasons = []
    for thresholds in (Thresholds(), Thresholds(repair_score=10, repair_below=0.9 * intact)):
        rater = BridgeRater(replace(row, thresholds=thresholds))
        worn = [[finding(2, "bottom flange", 20, 40, loss, span=2)] for loss in (0.02, 0.3, 0.9)]
        for findings in (*worn, [finding(2, "severed", 20, 21)]):
            quick, whole = rater.state(findings).outcome, rater.state(findings).screening
            assert (quick.action, quick.posting_status) == (whole.action, whole.posting_status)
            assert [one.weight for one in quick.postings] == [one.weight for one in whole.postings]
            reasons.append(f"{whole.action}: {whole.reason}")
    for said in ("monitor:", "repair: the score", "repair: damage takes girder", "post:", "close:"):
        assert any(reason.startswith(said) for reason in reasons), said


@pytest.mark.parametrize("unstated", [(), ("girders.composite",)])
def test_a_rating_that_is_shared_between_two_cores_is_the_rating_on_one(unstated, may_fork, monkeypatch):
    built = bridge(spans=(60,), spacings=(8, 8), girders={"fy": 36.0}, mesh=COARSE, unstated=unstated)
    forks, fork = [], os.fork
    monkeypatch.setattr(os, "fork", lambda: forks.append(1) or fork())

    def assessed(jobs):
        worn = [finding(2, "bottom flange", 20, 40, 0.1)]
        return grillage.assess(built, worn, repairs=False, envelopes=False, jobs=jobs).scenarios[0]

    whole = assessed(2)
    assert not forks
    monkeypatch.setattr("grillage.api.rating_work.FEWEST_EFFECTS", 0)
    alone, shared = assessed(1), assessed(2)
    assert len(forks) == (1 if unstated else 2)  # The trials; or half the ceilings, then the intact tables.
    assert (shared.verdict, shared.intact.ratings) == (alone.verdict, alone.intact.ratings)
    assert [one.key for one in shared.verdict.depends_on] == [*unstated]
    for state in ("intact", "damaged"):
        factors = [[row.rf for row in one.states[state].ratings] for one in (shared, whole)]
        assert factors[0] == pytest.approx(factors[1], rel=1e-9)
