"""The vehicle search against brute force, and the bounds against the search."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from cases.factors import Factors
from cases.loads import LiveLoad, Loading, alone, hs20
from cases.vehicles import Vehicle
from grillage.analysis.influence import influence_surfaces
from grillage.analysis.placement import lane_effect
from grillage.analysis.structure import Structure
from grillage.bridge.model import CoverPlate, MeshSettings, Reach, Strip
from grillage.rating.formula_effects import one_lane
from grillage.rating.least import exact_ratios, least_beside
from grillage.rating.rater import Rater
from sections.girder import Plate
from tests.bridges import bridge, finding, random_bridge
from tests.references import HL93, LOADS, search_and_brute_force


@pytest.mark.parametrize(
    ("seed", "name"), [*product((1, 2, 3), ["HL-93"]), (4, "permit"), (5, "EV3"), (29, "permit")]
)
def test_the_search_agrees_with_brute_force(seed, name):
    for found, brute in search_and_brute_force(seed, name):
        assert found == pytest.approx(brute, rel=0.005)


@pytest.mark.parametrize("seed", range(4))
def test_bounds_never_fall_below_the_search(seed):
    rng = np.random.default_rng(seed)
    built = random_bridge(rng)
    plate = CoverPlate(Reach(1, 61.0, 190.0), Plate(10, 0.75))
    built = replace(built, mesh=MeshSettings(8), girders=replace(built.girders, cover_plates=(plate,)))
    rater = Rater(built)
    damage = [
        finding(1, "bottom flange", 8.2, 8.7, 0.9),
        finding(2, ("web", "severed")[seed % 2], 12, 19, 0.5),
    ]
    for load in (HL93, hs20(Factors()), LOADS["EV3"]):
        for envelopes in (rater.intact.effects, rater.state(damage).effects):
            bound, joint = envelopes.bound(load).copy(), envelopes.joint_bound(((load, 1.5),))
            exact = envelopes.exact(load, envelopes.effects)
            assert (bound >= exact - 1e-6).all()
            assert (joint >= 1.5 * exact - 1e-6).all()


@pytest.mark.parametrize("seed", range(4))
def test_close_bounds_never_fall_below_the_search_and_are_close(seed, monkeypatch):
    monkeypatch.setattr("grillage.analysis.envelopes.WORTH_TIGHTENING", 0)
    rng = np.random.default_rng(seed)
    rater = Rater(replace(random_bridge(rng), mesh=MeshSettings(8)))
    damage = [
        finding(1, "bottom flange", 8.2, 8.7, 0.9),
        finding(2, ("web", "severed")[seed % 2], 12, 19, 0.5),
    ]
    odd = Vehicle("Odd spacings", (20.0, 31.0, 9.0), (52.0, 161.5))
    envelopes = (rater.state(damage) if seed else rater.intact).effects
    for load in (HL93, hs20(Factors()), replace(HL93, name="Odd", loadings=(Loading("odd", odd),))):
        assert envelopes.tighten(load, envelopes.effects)
        bound = envelopes.bound(load).copy()
        exact = envelopes.exact(load, envelopes.effects)
        assert (bound >= exact - 1e-6).all()
        assert np.median((bound / np.maximum(exact, 1e-9))[exact > 0.5 * exact.max()]) < 1.25


@pytest.mark.parametrize("skew", [0, 25])
def test_a_wide_deck_searched_in_bands_gives_what_a_search_of_all_of_it_does(skew, monkeypatch):
    monkeypatch.setattr("grillage.analysis.envelopes.WORTH_TIGHTENING", 0)
    structure = Structure(bridge(spans=(40,), spacings=(9,) * 13, skew=skew, mesh=MeshSettings(6)))
    banded, loads = structure.intact.envelopes, (HL93, hs20(Factors()), LOADS["EV3"])
    effects = np.random.default_rng(skew).choice(banded.effects, 24, replace=False)
    found = [banded.exact(load, effects) for load in loads]
    rooms = [share * found[-1] + 1 for share in (0.6, 2.0)]
    parts = [banded.parts(loads[-1], effects, room) for room in rooms]
    # Some are settled in a band and some are not, so both ways are tried.
    assert 20 < len(banded._bands) < 3 * len(effects)
    monkeypatch.setattr("grillage.analysis.bands.WIDE", np.inf)
    whole = banded.only(np.ones(len(banded.effects), dtype=bool))
    assert np.array(found) == pytest.approx(np.array([whole.exact(k, effects) for k in loads]), abs=1e-8)
    assert np.array(parts) == pytest.approx(np.array([whole.parts(loads[-1], effects, k) for k in rooms]))


def test_merged_lane_positions_can_do_all_that_the_true_ones_can():
    traffic = Structure(bridge(spacings=(9.3,) * 13, skew=20, mesh=MeshSettings(4))).traffic
    own, other = np.random.default_rng(2).random((2, len(traffic.centres), 20)) ** 6
    band = slice(60, 110)
    for merged in (traffic.coarse, traffic.focused(band)):
        assert len(merged.lanes) < len(traffic.lanes) / 2
        assert (merged.totals(own, other) >= traffic.totals(own, other) - 1e-12).all()
    own[: band.start] = own[band.stop :] = 0.0
    assert traffic.focused(band).totals(own, most=3) == pytest.approx(traffic.totals(own, most=3), rel=1e-12)


@pytest.mark.parametrize(
    "load",
    [LOADS["EV3"], replace(LOADS["permit"], presence=(1.1, 1.0), most_lanes=2, beside=HL93.loadings)],
    ids=lambda load: load.name,
)
def test_a_vehicle_beside_traffic_never_rates_below_its_bound(load, monkeypatch):
    monkeypatch.setattr("grillage.analysis.envelopes.WORTH_TIGHTENING", 0)
    rater = Rater(bridge(spans=(45, 50), skew=15, mesh=MeshSettings(4)))
    for envelopes in (rater.intact.effects, rater.state([finding(2, "bottom flange", 9, 20, 0.6)]).effects):
        effects, rng = envelopes.effects[::3], np.random.default_rng(3)
        envelopes.bound(load)
        if envelopes is rater.intact.effects:  # The damaged state borrows these.
            envelopes.tighten(load, envelopes.effects)
        bounds = envelopes.part_bounds(load, effects)
        room = envelopes.exact(load, effects) * rng.uniform(0.2, 3.0, len(effects)) + 1
        least, exact = least_beside(room, bounds), exact_ratios(envelopes, load, room, effects)
        assert (least <= exact + 1e-9).all()
        as_one_load = room / bounds[0].max(axis=0)
        assert (least > as_one_load)[(as_one_load > 1.1) & (exact < 5)].any()


def test_ceilings_hold_on_the_spans_that_get_no_cells(monkeypatch):
    monkeypatch.setattr("grillage.analysis.envelopes.WORTH_TIGHTENING", 0)
    built = bridge(spans=(40, 22, 60, 35, 50), spacings=(8, 8), skew=30, mesh=MeshSettings(3))
    envelopes = Structure(built).intact.envelopes
    effects = envelopes.effects[::5]
    for load in (HL93, hs20(Factors())):
        assert envelopes.tighten(load, effects)
        assert (envelopes.bound(load)[effects] >= envelopes.exact(load, effects) - 1e-6).all()


def test_point_loads_and_kinks_do_what_the_surfaces_read_one_by_one_give():
    damage = [finding(2, "severed", 20, 21), finding(4, "web", 0, 3.3, 0.5, span=2)]
    built = bridge(spans=(40, 45), skew=20, mesh=MeshSettings(5))
    surfaces, rng = Rater(built).state(damage).analysis.envelopes.surfaces, np.random.default_rng(4)
    rows, mesh = np.arange(len(surfaces.probes)), surfaces.model.mesh
    x, y, loads = rng.uniform(*mesh.extent, 60), rng.uniform(*mesh.edges, 60), rng.random(60)
    read = surfaces.curves(rows).at(x[None], y[None]) @ loads
    assert surfaces.under(x, y, loads) == pytest.approx(read, abs=1e-8)
    kinks, moments = (
        rng.random((mesh.longitudinal, 2)),
        surfaces.end_moments(rows, np.arange(mesh.longitudinal)),
    )
    assert surfaces.under_kinks(kinks) == pytest.approx(np.einsum("ek,ekr->r", kinks, moments), abs=1e-4)


def test_a_much_changed_grillage_is_solved_afresh_and_rates_the_same(monkeypatch):
    damage = [finding(girder, "bottom flange", 2, 33, 0.1 * girder) for girder in (1, 2, 3, 4)]
    rater = Rater(bridge(spans=(40,), skew=20, mesh=MeshSettings(6)))
    updated = rater.state(damage)
    monkeypatch.setattr("grillage.analysis.influence.MANY_SHAPES", 0)
    afresh = rater.state(damage)
    assert [one.analysis.envelopes.surfaces.update is None for one in (updated, afresh)] == [False, True]
    assert afresh.design.rf == pytest.approx(updated.design.rf, rel=1e-9)


def test_updated_surfaces_equal_those_solved_afresh():
    damage = [finding(2, "severed", 20, 21), finding(4, "web", 0, 3.3, 0.5, span=2)]
    updated = Rater(bridge(spans=(40, 45), skew=20)).state(damage).analysis.envelopes.surfaces
    fresh, rows = influence_surfaces(updated.model, updated.probes), np.arange(len(updated.probes))
    assert np.abs(updated.displacements(rows) - fresh.displacements(rows)).max() < 1e-7


@pytest.mark.parametrize(
    "load", [HL93, hs20(Factors()), *list(LOADS.values())[1:]], ids=lambda load: load.name
)
def test_the_reported_arrangement_gives_the_reported_effect(load):
    envelopes = Structure(bridge(spans=(70, 90), skew=10, mesh=MeshSettings(10))).intact.envelopes
    first = len(envelopes.effects) // 4
    for effect in (first + 8, first + 21, first + 2 * 32 + 1, first + 88):
        placed, curves = (
            envelopes.placement(load, effect, None),
            envelopes.surfaces.curves(np.array([effect // 2])),
        )
        lanes = (
            lane_effect(curves, lane, placed.dynamic, placed.dynamic if load.name == "HS20" else 1.0)
            for lane in placed.lanes
        )
        found = (1 - 2 * (effect % 2)) * placed.factor * sum(lanes)
        assert found == pytest.approx(envelopes.exact(load, np.array([effect]))[0], rel=0.005)
        assert (np.diff([lane.centre for lane in placed.lanes]) >= 120 - 1e-6).all()


def line_beam(spans):
    structure = Structure(bridge(spans=spans))
    probed = structure.probed(structure.built[1])
    return structure.line(1, probed), probed


def test_a_lane_load_is_patterned_over_alternate_spans():
    """Three equal spans: 0.10 wL^2 at 0.4 L with spans 1 and 3 loaded; -7/60 wL^2 with spans 1 and 2."""
    line, _ = line_beam((60, 60, 60))
    lane = LiveLoad("lane", (Loading("lane", None, 1.0),), 0.0, (1.0,))
    assert line.exact(lane, np.array([16, 41])) / 720**2 == pytest.approx([0.1, 7 / 60], rel=1e-3)
    assert np.ravel(line.placement(lane, 16, None).lanes[0].patches) == pytest.approx(
        [0, 720, 1440, 2160], abs=3
    )


def test_two_trucks_govern_over_the_pier_of_long_spans():
    """Two equal spans: a load at a from the abutment gives -a (L^2 - a^2) / (4 L^2) over the pier."""
    line, _ = line_beam((120, 120))
    x = np.arange(0.0, 240, 0.05)[:, None] + np.array([0, 14, 28])
    a = np.clip(np.minimum(x, 240 - x), 0, None)
    truck = a * (120**2 - a**2) / (4 * 120**2) @ np.array([8, 32, 32])
    two = (truck[: -78 * 20] + np.maximum.accumulate(truck[::-1])[::-1][78 * 20 :]).max()
    expected = 0.9 * (1.33 * two + 0.64 * 120**2 / 8)
    assert line.exact(one_lane(HL93), np.array([41]))[0] / 12 == pytest.approx(expected, rel=1e-3)


def test_coincident_shear_comes_from_the_same_loads():
    """On 30 ft, the tandem's peak moment at 9 ft has its axles at 9 and 13 ft."""
    line, probed = line_beam((30,))
    tandem = LiveLoad("tandem", (alone("HL-93 tandem"),), 0.0, (1.0,))
    placed = line.placement(tandem, 12, len(probed.stations) + 6)
    assert placed.coincident == pytest.approx(25 * (21 + 17) / 30, rel=1e-4)


def test_trucks_keep_off_sidewalks_and_medians():
    strips = {"sidewalks": (Strip(-24.0, 60.0),), "medians": (Strip(200.0, 48.0),)}
    structure = Structure(bridge(spacings=(8,) * 5, deck=strips))
    envelopes = structure.intact.envelopes
    assert structure.traffic.count == 3
    for first in 2 * structure.intact.first_rows[:-1]:
        for lane in envelopes.placement(HL93, int(first) + 20, None).lanes:
            assert all(60 - 1e-6 <= w.y <= 176 + 1e-6 or 272 - 1e-6 <= w.y <= 480 + 1e-6 for w in lane.wheels)


@pytest.mark.parametrize("beside", [False, True])
def test_any_number_of_lanes_is_the_most_over_each_number(beside):
    traffic = Structure(bridge(spacings=(8,) * 11)).traffic
    own, other = np.random.default_rng(1).random((2, len(traffic.centres), 5)) ** 8
    other = other if beside else None
    assert traffic.counted(HL93.presence, None) == (4, True)
    each, merged = traffic.totals(own, other), traffic.totals(own, other, 4, any_number=True)
    assert merged == pytest.approx(np.vstack([each[:3], each.max(axis=0)]), rel=1e-12)
    each, merged = traffic.around(own, None), traffic.around(own, 4, any_number=True)
    assert merged == pytest.approx(np.concatenate([each[:3], each.max(axis=0)[None]]), rel=1e-12)
