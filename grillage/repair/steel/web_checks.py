"""The checks on bolted web plates: their bolt groups, their feet, and their fit."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from grillage.analysis.arrays import Floats
from grillage.analysis.effects import row_of
from grillage.bridge.repairs import Layer
from grillage.bridge.sections import BUTTED, CLOSE, shared_length
from grillage.rating.rating_equation import SHEAR
from grillage.repair.demands import GirderDemands, stations_around
from grillage.repair.results import Design
from grillage.repair.steel.bolting import GRADE, BoltedJoint, BoltGroup
from grillage.repair.steel.fit import Surroundings, is_sound, least_metal, metal_under
from grillage.repair.steel.flange_plate_checks import Drilling, net_section
from grillage.repair.steel.trial_rating import Interval, TrialRating
from grillage.repair.steel.zones import overlapping
from sections.bolted_piece import BoltedPiece
from sections.bolts import Bolt
from sections.checks import Check, worst_of_each
from sections.girder import AddedPlate, SteelSection
from sections.resistance import shear
from sections.resistance.remaining import web
from sections.resistance.web_shear import weakest_band
from sections.welds import weld_resistance


def plate_checks(trial: TrialRating, design: Design, around: Surroundings) -> tuple[Check, ...]:
    """For each pair of web plates in a design."""
    origin, checks = trial.bridge.supports[design.repair.span - 1], list[Check]()
    layers = (
        one for one in design.repair.layers if (one.plate.material, one.plate.position) == ("steel", "web")
    )
    placed = [one.moved(origin) for one in design.pieces]
    pieces = (one for one in placed if one.face == "web" and not one.upright)
    for layer, piece in zip(layers, pieces, strict=False):
        own = [*group_checks(trial, around, layer, piece), *around.checks(piece, ())]
        checks += (replace(check, name=f"{check.name}, web plates") for check in own)
        feet = [one for one in placed if one.kind == "foot" and piece.start <= one.start < piece.end]
        checks += foot_checks(trial, around, layer.plate, (piece.start, piece.end), feet)
        checks += butt_checks(trial, around, piece)
    return worst_of_each(checks)


def group_checks(
    trial: TrialRating, around: Surroundings, layer: Layer, piece: BoltedPiece
) -> Iterator[Check]:
    """At each end of the plates that lies within the girder. Only bolts in sound web count."""
    reach = piece.start, piece.end
    force, service = greatest_shear(trial, reach)
    if layer.plate.shear_only:
        force = max(force, *(_gain(run.section, layer.plate) for run in overlapping(around.runs, reach)))
    else:
        force = layer.plate.area * layer.plate.fy
    for group in end_groups(trial, reach, layer.development) or [reach]:
        sections = [run.section for run in overlapping(around.runs, group)]
        needed = max(least_metal(section, "web") for section in sections)
        left = {
            hole: web_under(around, x, up, piece.bolt)
            for hole, (x, up) in zip(piece.holes, piece.placed_holes, strict=True)
            if group[0] - CLOSE <= x <= group[1] + CLOSE
        }
        sound = {hole: thickness for hole, thickness in left.items() if thickness >= needed}
        thinnest = min(sound.values(), default=max(left.values(), default=0.0))
        yield Check("Sound metal under the bolts", "this program's rule", needed, thinnest, "size")
        plies = (2 * piece.thickness, GRADE), (thinnest, min(section.fy for section in sections))
        working = replace(piece, holes=tuple(sound))
        joint = BoltedJoint(force, service, 2, plies, bolt=piece.bolt)
        yield from joint.checks(BoltGroup.within([working], group))


def butt_checks(trial: TrialRating, around: Surroundings, piece: BoltedPiece) -> Iterator[Check]:
    """Plates that stop against sound end stiffeners leave a strip of old web, which must not yield."""
    length, rows = trial.bridge.supports[-1], [piece.start + row for row in piece.rows()]
    for gap, strip in ((piece.start, (0.0, rows[0])), (length - piece.end, (rows[-1], length))):
        if CLOSE < gap < BUTTED:
            webs = (replace(run.section, added=()) for run in overlapping(around.runs, strip))
            strength = min(0.58 * one.fy * web(one).depth * web(one).mean() for one in webs)
            strength *= float(trial.setting.equation.capacity[SHEAR])
            force = greatest_shear(trial, strip)[0]
            yield Check(
                "Web between the plates and the stiffeners", "LRFD 6.10.9.2", force, strength, "force"
            )


def end_groups(trial: TrialRating, reach: Interval, run_in: float) -> list[Interval]:
    """At a girder's end the plates hand their force to their ribs, and need no group."""
    first, last = reach
    ends = (
        ((first, first + run_in), first > CLOSE),
        ((last - run_in, last), last < trial.bridge.supports[-1] - CLOSE),
    )
    return [group for group, within_girder in ends if within_girder]


def greatest_shear(trial: TrialRating, reach: Interval) -> tuple[float, float]:
    """Factored, and at service, under the goal or the design load. At a girder's end it is the reaction."""
    return (
        _greatest_shear(trial, reach, trial.factored_dead, trial.sized_for[SHEAR]),
        _greatest_shear(trial, reach, trial.setting.dead.sum(axis=0), trial.service),
    )


def _greatest_shear(trial: TrialRating, reach: Interval, dead: Floats, traffic: GirderDemands) -> float:
    x, supports, shears = trial.x, trial.bridge.supports, np.abs(dead[len(trial.x) : 2 * len(trial.x)])
    ends = [n for n in (0, len(supports) - 1) if reach[0] - CLOSE <= supports[n] <= reach[1] + CLOSE]
    reactions = [dead[row_of(trial.effects.reaction(n))] + traffic.reaction(n) for n in ends]
    # Each station within the reach, and each end of it, is a blend of a pair of stations.
    inside = np.flatnonzero((x > reach[0]) & (x < reach[1]))
    around = [stations_around(x, end)[[0, -1]] for end in reach]
    pairs = np.column_stack([np.array([inside, inside]), *around])
    shares = [np.interp(end, x[pair], (0.0, 1.0)) for end, pair in zip(reach, around, strict=True)]
    share = np.append(np.zeros(len(inside)), shares)

    def with_dead_load(live: Floats) -> Floats:
        before, after = shears[pairs] + live
        return np.asarray(before + share * (after - before))

    return float(max([*reactions, with_dead_load(traffic.shear.where_worst(pairs, with_dead_load)).max()]))


def web_under(around: Surroundings, x: float, up: float, bolt: Bolt) -> float:
    """The least of the girder's own web within a bolt's diameter of its centre."""
    runs = (*around.runs, *around.behind)
    near = [run for run in runs if run.start < x + bolt.diameter and run.end > x - bolt.diameter]
    return min(
        band.thickness
        for run in near or overlapping(around.runs, (x, x)) or [around.runs[0 if x < 0 else -1]]
        for band in web(replace(run.section, added=())).bands
        if band.bottom < up + bolt.diameter and band.top > up - bolt.diameter
    )


def _gain(section: SteelSection, plate: AddedPlate) -> float:
    """The shear that the rating credits to the plates, which their bolts must also pass."""
    return _shear_strength(replace(section, added=(plate,))) - _shear_strength(replace(section, added=()))


def _shear_strength(section: SteelSection) -> float:
    """Of an unstiffened panel."""
    return float(np.max(shear(section, np.array([np.inf]), np.array([True])).capacity))


def foot_checks(
    trial: TrialRating, around: Surroundings, plate: AddedPlate, reach: Interval, feet: Sequence[BoltedPiece]
) -> Iterator[Check]:
    """The feet of the web plates over a reach. They share the force on them by their lengths."""
    total = sum(foot.length for foot in feet) / 2
    forces = _on_feet(trial, around, plate, reach) if feet else (0.0, 0.0)
    for pair in zip(feet[::2], feet[1::2], strict=True):
        foot, own = pair[0], (pair[0].start, pair[0].end)
        runs = overlapping(around.runs, own)
        sound = [run for run in runs if is_sound(run.section, "flange top")]
        holding = [
            replace(one, holes=tuple(h for h in one.holes if overlapping(sound, (one.start + h[0],) * 2)))
            for one in pair
        ]
        flange = min((metal_under(run.section, "flange top") for run in sound), default=0.0)
        plies = (foot.thickness, GRADE), (flange, min(run.section.fy for run in runs))
        force, service = (one * foot.length / total for one in forces)
        shared = _plated(around, own)
        checks = [
            *BoltedJoint(force, service, 1, plies, bolt=foot.bolt).checks(BoltGroup.within(holding, own)),
            Check("Welds", "LRFD 6.13.3.2.4", force, weld_resistance(2 * foot.length), "force"),
            *net_section(trial, around.runs, "flange top", Drilling.of(pair), own, trial.level),
            *(check for one in pair for check in around.checks(one, ())),
            Check("Length shared with flange plates", "this program's rule", shared, 0.0, "size"),
        ]
        yield from (replace(check, name=f"{check.name}, feet") for check in checks)


def _on_feet(
    trial: TrialRating, around: Surroundings, plate: AddedPlate, reach: Interval
) -> tuple[float, float]:
    """The shear flow that the thin toe cannot pass, under all the shear that the plated web is rated for.

    Then the same share of the shear at service.
    """
    needed, service = greatest_shear(trial, reach)
    found = [(0.0, 0.0)]
    for run in overlapping(around.runs, reach):
        bare, footed = (replace(run.section, added=added) for added in ((), (plate,)))
        if (band := weakest_band(bare)) and (mended := weakest_band(footed)):
            rated = max(needed, min(mended.shear, _shear_strength(footed)))
            length = min(band.length, reach[1] - reach[0]) + bare.shape.web.width
            force = max(rated - band.shear, 0.0) * length / band.arm
            found.append((force, force * service / rated))
    return max(found)


def _plated(around: Surroundings, reach: Interval) -> float:
    """The most of a reach that one plate or strip on the bottom flange takes up."""
    lengths = (
        shared_length((origin + layer.start, origin + layer.end), reach)
        for repair in around.repairs
        for origin in [around.bridge.supports[repair.span - 1]]
        for layer in repair.layers
        if layer.plate.position in ("soffit", "flange top")
    )
    return max([0.0, *lengths])
