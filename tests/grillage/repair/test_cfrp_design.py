"""CFRP on girder 3 of the six-girder bridge: a W30x108 (29.8 deep, flanges 10.5 x 0.76, web 0.545)."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from grillage.bridge.sections import built_section
from grillage.files.bridge.bridge_file import parse_bridge
from grillage.rating.rater import Rater
from grillage.rating.tables import state_rating
from sections.bond import BOND_LINE
from sections.elastic import elastic
from sections.metric import MPA
from tests.repairs import FLEXURE, SERVICE, SIX, check, faces, loss, planned

HALF = loss(3, 10, 25, 0.5)
STUDS = 'studs = { diameter = "7/8 in", height = "5 in", per_row = 3, pitch = "%s in", gauge = "6 in" }\n'
BARS = '[[deck.transverse_bars]]\nbar = "#5"\nspacing = "%s in"\ndepth = "6.5 in"\nfy = "60 ksi"\n'
FEW = '[repair]\nproducts = ["CarboDur S 100x1.4"]\n'


STEEL = ((10.5, 0.38, 0.76), (0.545, 0.76, 29.04), (10.5, 29.04, 29.8))
"""Width, bottom and top, with half the flange gone."""


def code_moment():
    """Kip-in. All the steel yields against a stress block in the slab (LRFD D6.1, 6.10.7.1.2)."""
    forces = [(50 * width * (top - low), (top + low) / 2) for width, low, top in STEEL]
    block = sum(force for force, _ in forces) / (0.85 * 4 * 96)
    plastic = sum(force * (37.8 - block / 2 - height) for force, height in forces)
    return plastic * (1.07 - 0.7 * block / 37.42)


def sliced_moment(stiffness):
    """At crushing, or at 1 % in a plate of this EA if that comes first. Hognestad's law; no dead load."""
    y = np.arange(0.005, 37.8, 0.01)
    width = sum(wide * ((y > low) & (y < top)) for wide, low, top in STEEL)

    def forces(axis):
        curvature = min(0.003 / (37.8 - axis), 0.01 / (axis - 0.2) if stiffness else 1)
        strain, peak = curvature * (y - axis), 2 * 3.4 / 3600
        past = 1 - 0.15 * (strain - peak) / (0.003 - peak)
        concrete = 3.4 * np.where(strain < peak, strain / peak * (2 - strain / peak), past) * (strain > 0)
        slices = 0.01 * (width * np.clip(29_000 * strain, -50, 50) + 96 * concrete * (y > 29.8))
        return np.append(slices, stiffness * curvature * (0.2 - axis))

    return forces(brentq(lambda axis: forces(axis).sum(), 20, 37)) @ np.append(y, 0.2)


@pytest.mark.parametrize(
    ("share", "inertia", "rise"), [(0.24, 0.12, (0.01, 0.03)), (0.83, 0.43, (0.08, 0.11))]
)
def test_loss_along_the_whole_girder_softens_it_and_loads_its_neighbours(share, inertia, rise):
    plan = planned(loss(3, 0, 35, share))
    rater = plan.repaired.rater
    damaged = rater.state(plan.repaired.findings)
    built, left = built_section(rater.bridge, 3, 210.0), damaged.girders[2].state.runs[0].section
    assert 1 - elastic(left, "short").inertia / elastic(built, "short").inertia == pytest.approx(
        inertia, abs=0.02
    )
    for neighbour in (1, 3):
        assert rise[0] <= damaged.df_moment[neighbour] / rater.intact.df_moment[neighbour] - 1 <= rise[1]
    assert {design.repair.girder for design in plan.designs} == {3}
    assert (plan.repaired.df_moment / rater.intact.df_moment)[[1, 3]].max() <= 1.05


@pytest.mark.parametrize("share", [0.3, 0.5])
def test_cfrp_restores_flange_loss_over_the_middle_on_the_reanalysed_bridge(share):
    plan = planned(loss(3, 10, 25, share))
    (design,), rater = plan.designs, Rater(parse_bridge(SIX))
    now, before = rater.state([loss(3, 10, 25, share)], plan.repairs).design.rf[2], rater.intact.design.rf[2]
    assert (design.repair.system, design.reason, plan.unrepaired) == ("cfrp", "damaged", ())
    assert now[FLEXURE] >= 0.995 * before[FLEXURE]
    assert 1 <= now[SERVICE] < before[SERVICE]
    assert design.placeholder_cost
    assert design.steel_cost > 0


def test_the_resistance_is_the_remaining_sections_and_three_quarters_of_the_plates_gain():
    plan = planned(HALF)
    plates = [layer.plate for layer in plan.repairs[0].layers]
    assert {plate.strain_limit for plate in plates} == {0.01}
    gain = sliced_moment(sum(plate.area * plate.modulus for plate in plates)) - sliced_moment(0)
    assert check(plan.designs[0], "Survival").capacity == pytest.approx(code_moment(), rel=0.005)
    counted = state_rating(plan.repaired, False).girders[2].moment_capacity - code_moment()
    assert counted == pytest.approx(0.75 * gain, rel=0.05)


def test_every_check_has_its_numbers_or_says_what_to_find_out():
    (design,) = planned(HALF).designs
    made = ("Flexural", "Service stress", "Survival", "Plate-end", "Adhesive shear", "Bond length", "Glass")
    made += ("Fatigue of the steel", "Fatigue of the adhesive", "Ductility: steel", "Ductility: depth")
    assert all(0 < check(design, name).ratio <= 1 for name in made)
    assert check(design, "Service moment within 0.6").status == "advice"
    for name, wanted in (("Shear connection", "studs"), ("Slab splitting", "transverse bars")):
        assert check(design, name).status == "not checked"
        assert wanted in check(design, name).find_out


def test_the_adhesives_checks_by_hand():
    (design,) = planned(HALF).designs
    stiffness = design.product.modulus * design.product.thickness
    assert design.adhesive.name == "Tyfo S"
    assert check(design, "Glass").capacity == pytest.approx(82 * 1.8 + 32 - 120)
    assert check(design, "Plate-end").capacity == pytest.approx(72.4 * MPA / (1.5 * 1.25 * 2))
    assert check(design, "Bond length").demand == pytest.approx(0.01 * stiffness / (0.8 * 33.2 * MPA / 3.75))
    # Warming by 52 F alone, by the short form tau = strain * sqrt(Ga Ef tf / ta).
    thermal = 12.7e-6 * 52 / 1.8 * math.sqrt(3180 * MPA / 2.7 * stiffness / BOND_LINE)
    assert check(design, "Plate-end").demand > thermal


def test_plies_end_in_steps_and_a_milder_climate_shortens_them():
    first, second = planned(HALF).repairs[0].layers
    assert min(second.start - first.start, first.end - second.end) >= first.development
    (mild,) = planned(HALF, text=SIX + FEW + 'hottest = "90 degF"\n').repairs
    assert mild.end - mild.start < first.end - first.start


def test_an_adhesive_that_softens_in_summer_is_never_used():
    (design,) = planned(HALF, text=SIX + '[repair]\nadhesives = ["Sikadur-30"]\n').designs
    assert design.repair.system == "steel"
    assert "glass transition" in design.why_steel


def test_studs_and_bars_are_checked_under_the_slabs_force_with_the_plates():
    """The force passes over the half span, or a station less where the trucks' peak is off centre."""
    (design,) = planned(loss(3, 0, 35, 0.24), text=SIX + STUDS % 8 + BARS % 4 + FEW).designs
    plates = sum(layer.plate.area * layer.plate.modulus * 0.01 for layer in design.repair.layers)
    force = 50 * (31.7 - 0.24 * 10.5 * 0.76) + plates
    assert 0.99 * force / 210 < check(design, "Shear connection").demand < 1.01 * force / 189
    assert check(design, "Shear connection").capacity == pytest.approx(0.85 * 0.601 * 60 * 3 / 8, rel=0.002)
    assert check(design, "Slab splitting").status == "passed"


@pytest.mark.parametrize(
    ("finding", "more", "allowed"),
    [
        (loss(3, 14, 21, 0.2, notes="deep pitting"), FEW, {"flange top", "web"}),
        (loss(3, 14, 21, 0.06), "riveted = true\n" + FEW, {"web"}),
        (loss(3, 14, 21, 0.1), FEW + 'positions = ["flange top"]\n', {"flange top"}),
    ],
)
def test_pits_rivets_and_the_owner_rule_out_faces(finding, more, allowed):
    (design,) = planned(finding, text=SIX + more).designs
    assert design.repair.system == "cfrp"
    assert faces(design) <= allowed


def test_no_strip_on_the_web_runs_through_a_diaphragm():
    braced = 'riveted = true\n[[diaphragms]]\nspacing = "12 ft"\nchannel = "C15x33.9"\n'
    assert planned(loss(3, 14, 21, 0.06), text=SIX + braced + FEW).repairs[0].system == "steel"


def test_over_a_notch_the_plate_is_held_to_its_debonding_strain():
    gradual = loss(3, 17, 18, 0.3)
    assert planned(gradual, text=SIX + FEW).repairs[0].system == "cfrp"
    plan = planned(replace(gradual, abrupt=True), text=SIX + FEW)
    assert plan.repairs[0].system == "steel"
    rater = plan.repaired.rater
    state = rater.state(plan.repaired.findings, planned(gradual, text=SIX + FEW).repairs)
    (notched,) = (run.section for run in state.girders[2].state.runs if run.section.losses)
    energy = 31 * (33.2 / (3180 / 2.7)) ** 0.56 * 2**0.27
    hand = math.sqrt(2 * energy / (160_000 * 1.4 * len(notched.added))) / 1.8
    assert notched.added[0].strain_limit == pytest.approx(hand, rel=0.001)


def test_prestress_takes_out_dead_load_stress_when_service_governs():
    (design,) = planned(loss(3, 10, 25, 0.3), text=SIX + FEW + "plies = 1\n", target=2.4).designs
    assert design.repair.layers[0].plate.prestrain == pytest.approx(0.3 * 0.85 * 0.017, abs=1e-4)
    assert check(design, "Grip of the prestress anchors").status == "not checked"


def test_so_does_a_jack():
    long = SIX.replace("35 ft", "60 ft").replace("W30x108", "W36x170")
    rules = FEW + "cfrp_premium = 100\nprestress = false\nplies = 2\n"
    (design,) = planned(loss(3, 20, 40, 0.4), text=long + rules, target=1.8).designs
    assert design.repair.system == "cfrp"
    assert design.jack_force == pytest.approx(4 * design.repair.jacking / 720)
    assert check(design, "Web over the jack").demand == pytest.approx(1.3 * design.jack_force)
    assert check(design, "Deck cracking").status == "passed"


def test_the_damaged_girder_is_stiffened_where_that_costs_less_than_plating_a_neighbour():
    worn = loss(3, 0, 35, 0.56)
    alone = planned(worn, text=SIX + FEW + 'neighbour_rise = "100 %"\n')
    plan, intact = planned(worn, text=SIX + FEW), alone.repaired.rater.intact.df_moment[1]
    assert alone.repaired.df_moment[1] > 1.05 * intact >= plan.repaired.df_moment[1]
    assert [design.repair.girder for design in plan.designs] == [3]
    # No neighbour's plate costs less than its access and 15 ft of one strip's labour and heating.
    assert alone.cost < plan.cost < alone.cost + 3000 + 15 * (12 + 20)


def test_neighbours_that_stay_overloaded_are_plated_back_to_their_intact_rating():
    plan = planned(loss(3, 0, 35, 0.6, "stiffness"), text=SIX + FEW)
    intact = plan.repaired.rater.intact.design.rf
    assert [(design.repair.girder, design.reason) for design in plan.designs] == [
        (2, "neighbour"),
        (4, "neighbour"),
    ]
    assert (plan.repaired.design.rf[[1, 3], FLEXURE] >= intact[[1, 3], FLEXURE] - 1e-6).all()
