"""Checks on the girder under any flange repair, bonded or bolted."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from grillage.analysis.arrays import Ints
from grillage.analysis.effects import side_of
from grillage.bridge.model import Bridge
from grillage.bridge.repairs import Repair
from grillage.bridge.sections import along
from grillage.bridge.shear_connection import connection_at, loose_lengths, shear_path, slab_beside
from grillage.bridge.state import Run
from grillage.rating.rating_equation import BEARING, FLEXURE, SERVICE, SHEAR
from grillage.rating.resistance import Checks
from grillage.repair.demands import Measure
from grillage.repair.results import Design
from grillage.repair.steel.margins import side
from grillage.repair.steel.trial_rating import Interval, TrialRating
from grillage.repair.steel.zones import jacking_check, overlapping
from sections.checks import Check, not_checked, worst_of_each
from sections.connection import connection_checks
from sections.girder import SteelSection
from sections.plastic import at_full_force, plastic, slab_force
from sections.resistance import bearing, fatigue
from sections.resistance.lrfd import DUCTILITY_LIMIT

JACK_SEAT = 6.0
JACK_FACTOR = 1.3
"""On a jack's force (LRFD 3.4.3.1)."""
_RATED = {
    FLEXURE: "Flexural strength",
    SERVICE: "Service stress, dead load locked in",
    SHEAR: "Web shear",
    BEARING: "Bearing",
}


def placed(trial: TrialRating, repair: Repair) -> Interval:
    """A repair's ends, from the girder's first bearing."""
    return along(trial.bridge, repair)


def support_of(trial: TrialRating, repair: Repair) -> int:
    """The support, counted from 0, that a repair's stiffeners stand over."""
    return trial.nearest_support(sum(placed(trial, repair)) / 2)


def girder_checks(
    trial: TrialRating, repair: Repair, runs: Sequence[Run], senses: Sequence[int]
) -> list[Check]:
    """`runs` are the whole girder's, with the repair in place."""
    here = [run for run in overlapping(runs, placed(trial, repair)) if run.section.added]
    jacked = *jacking_check(repair, here), *_jack_seat(trial, repair, runs)
    return list(worst_of_each([*jacked, *section_checks(trial, here, runs, senses)]))


def _jack_seat(trial: TrialRating, repair: Repair, runs: Sequence[Run]) -> Iterator[Check]:
    """The web that is left over the jack, in local yielding and crippling."""
    if repair.jacking:
        x, force = repair.jack_position, JACK_FACTOR * jack_force(trial.bridge, repair)
        for run in overlapping(runs, (x - JACK_SEAT / 2, x + JACK_SEAT / 2)):
            for limit in bearing(replace(run.section, added=()), JACK_SEAT, None, at_end=False):
                yield Check(
                    "Web over the jack", "LRFD D6.5", force, limit.phi * float(limit.capacity), "force"
                )


def jack_force(bridge: Bridge, repair: Repair) -> float:
    """What lifts the repair's moment off a simple span."""
    span, at = bridge.spans[repair.span - 1], repair.jack_position
    return repair.jacking * span / (at * (span - at)) if repair.jacking else 0.0


def section_checks(
    trial: TrialRating, plated: Sequence[Run], runs: Sequence[Run], senses: Sequence[int]
) -> Iterator[Check]:
    """Those that do not depend on where the plates end."""
    for run in plated:
        if len(trial.setting.within(run)):
            yield from _fatigue(trial, run)
            if run.section.acts_with_slab and 1 in senses:
                yield ductility_check(run.section, any(one.section.severed for one in plated))
                yield from _connection(trial, run, runs)


def states_served(design: Design) -> list[int]:
    states = [FLEXURE, SERVICE] if design.senses else []
    if "stiffeners" in design.techniques:
        states.append(BEARING)
    if "web plates" in design.techniques:
        states.append(SHEAR)
    return states


def rated_checks(
    trial: TrialRating, repair: Repair, states: Sequence[int], senses: Sequence[int]
) -> Iterator[Check]:
    """The rating's own limits along a repair, on the trial's state, with the live load of the goal."""
    for table in _tables(trial, repair, states, senses):
        places, share_used = _loading(trial, table)
        live, state = trial.need.demand.where_worst(places, share_used), int(table.state[0])
        entry = share_used(live).argmax()
        limit = table.applied[table.source[entry]].limit
        values = float(table.dead[entry] + limit.per_live * live[entry]), float(table.capacity[entry])
        note = f"{limit.name}, at a rating factor of {trial.goal.rf[state]:.3f}"
        yield Check(_RATED[state], limit.article, *values, limit.dimension, note=note)


def search_for_rated_checks(trial: TrialRating, designs: Sequence[Design]) -> None:
    """For all of a girder's designs at once."""
    each = (_tables(trial, one.repair, states_served(one), one.senses) for one in designs)
    if asked := [_loading(trial, table) for tables in each for table in tables]:
        trial.need.demand.search_ahead(asked)


def _tables(
    trial: TrialRating, repair: Repair, states: Sequence[int], senses: Sequence[int]
) -> Iterator[Checks]:
    """The girder's checks along a repair, at each of these limit states that the goal asks for."""
    table, reach = trial.state.girders[trial.girder - 1].checks, placed(trial, repair)
    x = trial.x[table.station]
    near = (x > reach[0] - 1e-6) & (x < reach[1] + 1e-6) & np.isfinite(table.capacity)
    for state in states:
        chosen = near & (table.state == state)
        if state in (FLEXURE, SERVICE):
            chosen &= np.isin(side_of(table.effect), [side(sense) for sense in senses])
        if chosen.any() and trial.goal.rf[state] > 0:
            yield table.only(chosen)


def _loading(trial: TrialRating, table: Checks) -> tuple[Ints, Measure]:
    """The checks' places in the goal's demand, and the share of each capacity that a live load uses."""
    per_live = np.array([item.limit.per_live for item in table.applied])[table.source]
    capacity = np.maximum(table.capacity, 1e-12)
    return trial.need.places(
        table.state, table.effect
    ), lambda live: (table.dead + per_live * live) / capacity


def ductility_check(section: SteelSection, spliced: bool = False) -> Check:
    """A splice that lacks it, or a girder that lacked it as built, is rated to first yield instead."""

    def depths(one: SteelSection) -> tuple[float, float]:
        whole = one.shape.depth + (one.slab.haunch + one.slab.thickness if one.slab else 0.0)
        return whole - plastic(one).axis, DUCTILITY_LIMIT * whole

    built = depths(replace(section, losses=(), added=(), severed=False))
    name = "Ductility: depth of the plastic axis"
    return Check(
        name,
        "LRFD 6.10.7.3",
        *depths(at_full_force(section)),
        "size",
        advisory=spliced or built[0] > built[1],
    )


def _connection(trial: TrialRating, run: Run, runs: Sequence[Run]) -> Iterator[Check]:
    """The slab's whole force, with the plates', passes to each end of the span (LRFD 6.10.10.4.2).

    Where it cannot, the rating credits the plates only up to the force that does, so the check is advice.
    """
    bridge, slab = trial.bridge, run.section.slab
    if slab is None:
        return
    path = shear_path(bridge, trial.girder, run.span, loose_lengths(runs))
    flow = path.flow_for(slab_force(run.section))
    for check in connection_checks(flow, slab, bridge.girders.studs, *slab_beside(bridge, trial.girder)):
        if check.status == "failed":
            degree = path.most(check.capacity or 0.0) / slab_force(run.section)
            note = f"partial connection: the strength is rated with {degree:.0%} of the slab's force"
            yield replace(check, advisory=True, note=note)
        else:
            yield check


def weak_connection(trial: TrialRating, run: Run, runs: Sequence[Run]) -> str:
    """The end of a refusal's sentence, where the connection is short of even the unplated girder's needs."""
    found = connection_at(trial.bridge, trial.girder, run, loose_lengths(runs), trial.x[:0])
    needed = slab_force(replace(run.section, added=(), severed=False))
    if found is None or not run.section.acts_with_slab or found.most >= needed:
        return ""
    degree = found.most / needed
    return f"; the studs and the slab pass only {degree:.0%} of the slab's force, which limits any plate"


def _fatigue(trial: TrialRating, run: Run) -> Iterator[Check]:
    """The bottom flange, as category B if sound or bolted and C if corroded (LRFD 6.6.1.2.5).

    Short of infinite life, it must last the repair's life, which takes the truck traffic to tell.
    """
    bridge, section, name, article = trial.bridge, run.section, "Fatigue of the steel", "LRFD 6.6.1.2"
    losses = [loss for loss in section.losses if loss.part in ("bottom flange", "cover plate")]
    if any(loss.abrupt for loss in losses):
        yield not_checked(
            "Fatigue at the notch or step", article, "its detail category once it is ground out"
        )
    category, years = "C" if losses and not section.severed else "B", bridge.repair_settings.life
    swing = trial.fatigue_range(run) * abs(fatigue.stress_per_moment(section, "bottom"))
    stresses, life = (bridge.factors.fatigue_infinite * swing, fatigue.threshold(category)), "infinite life"
    if stresses[0] > stresses[1] and bridge.adtt is None:
        yield not_checked(name, article, "the truck traffic (`adtt`), since the fatigue life is finite")
        return
    if stresses[0] > stresses[1]:
        allowed = fatigue.finite_life_range(category, max(365 * years * (bridge.adtt or 0.0), 1.0))
        stresses, life = (bridge.factors.fatigue_finite * swing, allowed), f"{years:g} years"
    yield Check(name, article, *stresses, "stress", note=f"category {category}, {life}")
