"""The checks on bolted flange plates: their bolts, the holes that those make, and a splice's strength."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from grillage.bridge.state import Run
from grillage.rating.least import NEGLIGIBLE
from grillage.repair.results import Design
from grillage.repair.steel.bolting import GRADE, BoltedJoint, BoltGroup
from grillage.repair.steel.fit import Surroundings
from grillage.repair.steel.girder_checks import girder_checks
from grillage.repair.steel.margins import side
from grillage.repair.steel.trial_rating import SENSES, Interval, TrialRating
from grillage.repair.steel.zones import overlapping
from sections.bolted_piece import BoltedPiece
from sections.bolts import Bolt, effective_yield
from sections.checks import Check, worst_of_each
from sections.elastic import elastic
from sections.girder import AddedPlate, Loss, Position, SteelSection
from sections.layout import added_rectangles
from sections.resistance.remaining import Side, flange
from sections.stresses import live_stage


class Drilling(NamedTuple):
    """The holes of one full row, across a flange."""

    holes: int
    bolt: Bolt

    @classmethod
    def of(cls, pieces: Sequence[BoltedPiece]) -> "Drilling":
        return cls(sum(piece.holes_in_a_row for piece in pieces), pieces[0].bolt)

    def yield_stress(self, width: float, fy: float) -> float:
        """On the gross area of a plate that has these holes."""
        return effective_yield(width, self.holes, fy, self.bolt)


def flange_of(position: Position) -> Side:
    return "top flange" if position == "top flange" else "bottom flange"


def stretching(position: Position) -> int:
    """The sense of bending that puts a face in tension."""
    return -1 if position == "top flange" else 1


def hole_loss(section: SteelSection, position: Position, drilling: Drilling) -> float:
    """The share of a flange's yield force that the bolt holes take (LRFD 6.10.1.8)."""
    return 1 - drilling.yield_stress(flange(section, flange_of(position)).width, section.fy) / section.fy


def splice_checks(plate: AddedPlate, runs: Sequence[Run], drilling: Drilling) -> Iterator[Check]:
    """A plate over a cut against the design yield resistance of the flange as built."""
    part = flange_of(plate.position)
    for section in (run.section for run in runs if run.section.severed):
        built = replace(section, losses=(), added=(), severed=False)
        force = (1 - hole_loss(built, plate.position, drilling)) * built.fy * flange(built, part).area
        name, capacity = f"Splice develops the {part}", plate.area * plate.fy
        yield Check(name, "LRFD 6.13.6.1.3b", force, capacity, "force", advisory=force > capacity)


def holed(run: Run, position: Position, drilling: Drilling) -> Run:
    """The run with bolt holes in one flange, and without the steel plate that they are for."""
    section, part = run.section, flange_of(position)
    built = section.shape.top_flange if part == "top flange" else section.shape.bottom_flange
    share, holes = hole_loss(section, position, drilling), []
    if share > 0:
        holes.append(Loss(part, built.thickness, share * built.width))
    if share > 0 and part == "bottom flange" and (cover := section.cover_plate):
        holes.append(Loss("cover plate", cover.thickness, share * cover.width))
    if share > 0 and part == "top flange" and (cover := section.top_cover_plate):
        holes.append(Loss("top cover plate", cover.thickness, share * cover.width))
    kept = tuple(plate for plate in section.added if plate.position != position)
    return replace(
        run, cross_section=replace(section, losses=(*section.losses, *holes), added=kept), jacking=0.0
    )


def end_joint(
    trial: TrialRating, plate: AddedPlate, runs: Sequence[Run], jacking: float, bolt: Bolt
) -> BoltedJoint:
    """`runs` are those under the plate, with it in place. The bolts develop its whole yield force."""
    stress, part = 0.0, flange_of(plate.position)
    for run in runs:
        if run.section.added and len(trial.setting.within(run)):
            stress = _service_stress(trial, plate.position, run, jacking, stress)
    sections = [replace(run.section, added=()) for run in runs]
    left = [flange(section, part).thickness for section in sections]
    girder = (min(left[0], left[-1]), min(section.fy for section in sections))
    plies = ((plate.thickness, GRADE), girder)
    return BoltedJoint(plate.area * plate.fy, plate.area * stress, 1, plies, max(left) - girder[0], bolt)


def _service_stress(trial: TrialRating, position: Position, run: Run, jacking: float, least: float) -> float:
    """The greatest in a run's steel plates on one face, if that is more than `least`."""
    added = added_rectangles(run.section)
    centres = [r.centre for own, r in added if own.position == position and own.material == "steel"]
    for sense in SENSES if centres else ():
        section = elastic(run.section, live_stage(sense), True)
        per_moment = max(abs(section.stress_per_moment(centre)) for centre in centres)
        if run.section.severed:
            stations = trial.setting.within(run)
            live, dead = trial.service.moments(stations, side(sense)), np.abs(trial.dead_moment[stations])
            least = max(least, per_moment * float(((live + dead) * (live > NEGLIGIBLE)).max()))
        elif per_moment * (trial.service_moment(run, side(sense), exact=False) + jacking) > least:
            greatest = trial.service_moment(run, side(sense))
            least = max(least, per_moment * (greatest + jacking) * (greatest > NEGLIGIBLE))
    return least


def steel_checks(trial: TrialRating, design: Design, around: Surroundings, level: float) -> tuple[Check, ...]:
    """The checks on a design's flange plates. `around` is the girder with the repair in place."""
    repair, runs = design.repair, around.runs
    origin, checks = trial.bridge.supports[repair.span - 1], girder_checks(trial, repair, runs, design.senses)
    for layer in repair.layers:
        if (position := layer.plate.position) == "web":
            continue
        pieces = [
            piece.moved(origin) for piece in design.pieces if (piece.face, piece.kind) == (position, "plate")
        ]
        first, last, run_in = origin + layer.start, origin + layer.end, layer.development
        under, drilling = overlapping(runs, (first, last)), Drilling.of(pieces)
        joint = end_joint(trial, layer.plate, under, repair.jacking, drilling.bolt)
        groups = (first, first + run_in), (last - run_in, last)
        for group in groups:
            checks += joint.checks(BoltGroup.within(pieces, group))
            checks += net_section(trial, runs, position, drilling, group, level)
        checks += splice_checks(layer.plate, under, drilling)
        if stretching(position) in design.senses:
            checks.append(plate_net_section(layer.plate, drilling))
        checks += (check for piece in pieces for check in around.checks(piece, groups))
    return worst_of_each(checks)


def plate_net_section(plate: AddedPlate, drilling: Drilling) -> Check:
    """The force that the rating counts on, against what the plate holds through a full row of holes."""
    holds = plate.area * drilling.yield_stress(plate.width, GRADE)
    return Check("Net section of the plate", "LRFD 6.13.5.2", plate.area * plate.fy, holds, "force")


def net_section(
    trial: TrialRating,
    runs: Sequence[Run],
    position: Position,
    drilling: Drilling,
    reach: Interval,
    level: float,
) -> Iterator[Check]:
    """Until the plate is developed, the girder's own flange carries the moment past the holes."""
    sense = stretching(position)
    for run in overlapping(runs, reach):
        margins = trial.margins([holed(run, position, drilling)])
        allowed = margins.strength[side(sense)]
        if (rated := np.isfinite(allowed)).any():
            for x in (max(run.start, reach[0]), min(run.end, reach[1])):
                dead = sense * trial.at(trial.factored_dead[: len(trial.x)], x)
                demand = level * trial.design.moment_at(x, side(sense))
                room = float(np.interp(x, margins.x[rated], allowed[rated]))
                note = f"at a rating factor of {level:.2f}"
                yield Check(
                    "Net section at the end bolts",
                    "LRFD 6.10.1.8",
                    dead + demand,
                    dead + room,
                    "moment",
                    note=note,
                )
