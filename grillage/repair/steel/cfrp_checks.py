"""The checks on a bonded CFRP repair, other than the rating itself.

A `level` is the rating factor in flexure that the repair claims. The bond is checked under that load,
so that it cannot fail before the girder reaches the rating that is printed.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from grillage.analysis.arrays import Floats, Ints
from grillage.analysis.effects import NEGATIVE, POSITIVE
from grillage.bridge.repairs import Layer, Repair, RepairSettings, has_gap
from grillage.bridge.state import Run
from grillage.repair.cfrp_system import CfrpSystem
from grillage.repair.demands import stations_around
from grillage.repair.steel.girder_checks import girder_checks, placed
from grillage.repair.steel.trial_rating import TrialRating
from grillage.repair.steel.zones import Jack, overlapping
from sections import bolts, bond
from sections.catalogue import Adhesive
from sections.checks import Check, not_checked, worst_of_each
from sections.elastic import elastic
from sections.girder import STEEL_MODULUS
from sections.layout import added_rectangles
from sections.plastic import at_full_force, plastic
from sections.plate_end import EndStress
from sections.resistance import flexure
from sections.stresses import fibres

GUIDE = "Schnerch et al. 2007"
TRANSITION_MARGIN = 27.0
"""15 degrees Celsius (ACI 440.2R-17, 1.2.1.3)."""
SUSTAINED_SHARE = 0.55
"""Of carbon's design strength, for sustained and cyclic stress (ACI 440.2R-17, table 10.2.9)."""
ANCHOR_BOLTS = 4
"""At each end of each prestressed strip."""
ADVISED_YIELD_SHARE = 0.6


def transition_check(adhesive: Adhesive, settings: RepairSettings) -> Check:
    name, article = "Glass transition above the hottest day", "ACI 440.2R-17, 1.2.1.3"
    if adhesive.glass_transition is None:
        return not_checked(name, article, f"the glass transition temperature of {adhesive.name}")
    margin = adhesive.glass_transition - settings.hottest
    return Check(name, article, TRANSITION_MARGIN, margin, "temperature change")


def end_actions(
    trial: TrialRating,
    system: CfrpSystem,
    level: float,
    jack: Jack,
    stations: Ints,
    hogging: Sequence[Floats],
) -> Floats:
    """[case, moment or shear force or mismatch, station]

    The first case is hot, with positive moment. The others are cold, each with one of the design load's
    `hogging` moments.
    """
    sagging, shear = level * trial.design.moments(stations), level * trial.design.shear.exact(stations)
    lifted = (
        np.interp(trial.x[stations], (0.0, jack.at, trial.bridge.supports[-1]), (0.0, jack.moment, 0.0))
        if jack.moment
        else 0.0
    )
    hot, cold = (np.full(len(shear), value) for value in system.mismatches(trial.bridge.repair_settings))
    when_cold = ([-level * moment, -shear, cold] for moment in hogging)
    return np.array([[sagging + bond.SUSTAINED_FACTOR * lifted, shear, hot], *when_cold])


def principal_stress(units: Floats, actions: Floats) -> Floats:
    """[case, station]"""
    shear, peel = (units @ actions).transpose(1, 0, 2)
    return np.asarray(EndStress(shear, peel).principal)


def cfrp_checks(
    trial: TrialRating, repair: Repair, runs: Sequence[Run], system: CfrpSystem, level: float
) -> tuple[Check, ...]:
    """`runs` are the whole girder's, with the repair in place."""
    checks = [transition_check(system.adhesive, trial.bridge.repair_settings)]
    checks += _end_checks(trial, repair, runs, system, level)
    checks += _length_checks(repair, system)
    for run in overlapping(runs, placed(trial, repair)):
        stations = trial.setting.within(run)
        if len(stations):
            checks.append(survival_check(trial, run))
        if len(stations) and any(plate.material == "cfrp" for plate in run.section.added):
            checks += run_checks(trial, run, stations, system, level)
    return worst_of_each([*checks, *girder_checks(trial, repair, runs, (1,))])


def survival_check(trial: TrialRating, run: Run) -> Check:
    """Fire, impact or decay may take the plate: the girder must then carry its unfactored design load."""
    steel = tuple(plate for plate in run.section.added if plate.material == "steel")
    run = replace(run, cross_section=replace(run.section, added=steel), jacking=0.0)
    stations, rater = trial.setting.within(run), trial.state.rater
    nominal = flexure(run.section, trial.setting.bending(run, stations, 1), 1, rater.method).nominal
    demand = trial.dead_moment[stations] + _unfactored(trial, stations)
    worst = (demand / np.maximum(nominal, 1e-9)).argmax()
    return Check(
        "Survival if the plate is lost", GUIDE, float(demand[worst]), float(nominal[worst]), "moment"
    )


def _unfactored(trial: TrialRating, stations: Ints) -> Floats:
    return trial.design.moments(stations) / trial.state.rater.design_case.strength


def _end_checks(
    trial: TrialRating, repair: Repair, runs: Sequence[Run], system: CfrpSystem, level: float
) -> Iterator[Check]:
    origin, allowed = trial.bridge.supports[repair.span - 1], bond.design_stress(system.adhesive)
    jack = Jack(repair.jacking, origin + repair.jack_position)
    for x in {origin + end for layer in repair.layers for end in (layer.start, layer.end)}:
        near = stations_around(trial.x, x)
        actions = end_actions(trial, system, level, jack, near, [trial.design.moments(near, NEGATIVE)])
        here = np.array([[[np.interp(x, trial.x[near], row)] for row in case] for case in actions])
        swing = trial.fatigue.moment_at(x, POSITIVE) + trial.fatigue.moment_at(x, NEGATIVE)
        swing *= trial.bridge.factors.fatigue_infinite
        for run in overlapping(runs, (x, x)):
            units = system.unit_end_stresses(run.section)
            stress = float(principal_stress(units, here).max())
            note = f"principal stress from temperature and a rating factor of {level:.2f}"
            yield Check(
                "Plate-end shear and peel", "Smith and Teng 2001", stress, allowed, "stress", note=note
            )
            cyclic = float(EndStress(*units[:, 0] * swing).principal)
            yield Check("Fatigue of the adhesive", GUIDE, cyclic, allowed / bond.FATIGUE_FACTOR, "stress")


def _length_checks(repair: Repair, system: CfrpSystem) -> Iterator[Check]:
    """Each ply is bonded beyond where it counts, and ends that far inside the ply beneath it."""
    beneath: dict[str, Layer] = {}
    for layer in repair.layers:
        under = beneath.get(layer.plate.position)
        steps = (layer.start - under.start, under.end - layer.end) if under else ()
        given = min((layer.development, *steps))
        needed = system.joint.bond_length(layer.plate.strain_limit)
        yield Check("Bond length", "Xia and Teng 2005", needed, given, "size")
        beneath[layer.plate.position] = layer
        if layer.plate.prestrain:
            force = layer.plate.prestrain * layer.plate.modulus * system.product.area
            slip = ANCHOR_BOLTS * bolts.slip_resistance()
            yield Check("Slip of the prestress anchors", "LRFD 6.13.2.8", force, slip, "force")
            yield not_checked(
                "Grip of the prestress anchors",
                "maker's tests",
                "the anchors' tested strength, and the net section of the flange at their bolts",
            )


def run_checks(
    trial: TrialRating, run: Run, stations: Ints, system: CfrpSystem, level: float
) -> Iterator[Check]:
    """The checks on a plated run that do not depend on where the plates end."""
    section, live = run.section, elastic(run.section, "short", True)
    plates = [(plate, r) for plate, r in added_rectangles(section) if plate.material == "cfrp"]
    plate, lowest = min(plates, key=lambda pair: pair[1].bottom)
    per_moment = live.stress_per_moment(lowest.bottom) / STEEL_MODULUS
    dc1, dc2, dw = trial.setting.dead[:, stations]
    lifted, flange = trial.setting.lifted(run, stations), fibres(section, 1)["bottom flange"]
    first_yield = flange.moment_at(section.fy, dc1, dc2 + dw, lifted)
    dead, traffic = trial.dead_moment[stations], _unfactored(trial, stations)

    at_yield = plate.prestrain + per_moment * float((first_yield - dead + lifted).max())
    if has_gap(section):
        note = "the strength counts the plate only up to this strain, and the steel must yield first"
        yield Check("Debonding over a gap", "Xia and Teng 2005", at_yield, plate.strain_limit, "", note=note)
    else:
        yield Check("Ductility: steel yields before the plate fails", GUIDE, at_yield, plate.strain_limit, "")

    lasting = plate.prestrain + per_moment * float((lifted + traffic).max())
    stresses = lasting * plate.modulus, SUSTAINED_SHARE * system.product.design_strain * plate.modulus
    yield Check("Creep and fatigue of the CFRP", "ACI 440.2R-17, 10.2.9", *stresses, "stress")

    worst = ((dead + traffic) / np.maximum(first_yield, 1e-9)).argmax()
    moments = float((dead + traffic)[worst]), ADVISED_YIELD_SHARE * float(first_yield[worst])
    yield Check("Service moment within 0.6 of first yield", GUIDE, *moments, "moment", advisory=True)

    yield _yielded_zone(trial, run, stations, first_yield, system, level)


def _yielded_zone(
    trial: TrialRating, run: Run, stations: Ints, first_yield: Floats, system: CfrpSystem, level: float
) -> Check:
    """Where the steel stays elastic, the plates take only their share of the change in moment."""
    section, live, count = run.section, elastic(run.section, "short", True), len(trial.x)
    plates = [(plate, r) for plate, r in added_rectangles(section) if plate.material == "cfrp"]
    width = sum({plate.position: plate.width for plate, _ in plates}.values())
    moment = trial.factored_dead[stations] + level * trial.design.moments(stations)
    shear = np.abs(trial.factored_dead[count + stations]) + level * trial.design.shear.exact(stations)
    lever = plastic(at_full_force(section)).axis - max(r.centre for _, r in plates)
    bound = bond.yielded_zone_shear(1.0, max(lever, 1e-6), width)
    share = sum(p.area * p.modulus / STEEL_MODULUS * live.stress_per_moment(r.centre) for p, r in plates)
    stress = float((shear * np.where(moment > first_yield, bound, share / width)).max())
    name = "Adhesive shear at the edge of the yielded zone"
    return Check(name, "equilibrium; Al-Saidy 2001", stress, system.joint.design_shear, "stress")
