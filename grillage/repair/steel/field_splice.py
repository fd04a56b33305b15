"""The bolted splice at each end of a new length of girder (LRFD 6.13.6.1.3).

Its plates develop both flanges and the web, so the rating takes the girder as it was built. Here x runs along
the girder from its first bearing, and so does each piece's `start`.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from grillage.analysis.effects import NEGATIVE, POSITIVE
from grillage.bridge.repairs import Layer
from grillage.bridge.state import Run
from grillage.bridge.stock import stock_of
from grillage.repair.steel.bolting import GRADE, BoltedJoint, BoltGroup
from grillage.repair.steel.fit import Surroundings, is_sound, metal_under
from grillage.repair.steel.flange_layout import flange_pieces, patterns
from grillage.repair.steel.flange_plate_checks import Drilling, flange_of, hole_loss, net_section
from grillage.repair.steel.trial_rating import TrialRating
from grillage.repair.steel.web_layout import web_pattern, web_piece
from grillage.repair.steel.zones import overlapping
from sections.bolted_piece import BoltedPiece
from sections.checks import Check, failures
from sections.girder import STEEL_MODULUS, AddedPlate, Position, SteelSection
from sections.resistance.remaining import flange

FACES: tuple[Position, ...] = ("web", "soffit", "top flange")
SHEAR_YIELD = 0.58
_LONGER = 3
"""Rows that may be added, where a stiffener takes the place of some."""


def splice_at(trial: TrialRating, around: Surroundings, x: float, level: float) -> tuple[BoltedPiece, ...]:
    """The lightest splice at x that passes every check; no pieces if there is none."""
    section = _section(around, x)
    if not all(is_sound(run.section, face) for run in overlapping(around.runs, (x, x)) for face in FACES):
        return ()
    pieces: list[BoltedPiece] = []
    for face in FACES:
        beside = _cut_at(around, x, pieces)
        trials = (
            _web_trials(trial, beside, x, section)
            if face == "web"
            else _flange_trials(trial, beside, x, face)
        )
        passing = (one for one in trials if not failures(_face_checks(trial, around, beside, x, one, level)))
        if not (found := next(passing, ())):
            return ()
        pieces += found
    return tuple(pieces)


def splice_checks(
    trial: TrialRating, around: Surroundings, x: float, pieces: Sequence[BoltedPiece], level: float
) -> Iterator[Check]:
    beside = _cut_at(around, x, pieces)
    for face in FACES:
        yield from _face_checks(trial, around, beside, x, [one for one in pieces if one.face == face], level)


def _face_checks(
    trial: TrialRating,
    around: Surroundings,
    beside: Surroundings,
    x: float,
    pieces: Sequence[BoltedPiece],
    level: float,
) -> Iterator[Check]:
    """`beside` knows of the joint and of the web plates, which are no part of the rated girder."""
    face, drilling, piece = pieces[0].face, Drilling.of(pieces), pieces[0]
    reach, part = (piece.start, piece.end), "web" if face == "web" else flange_of(face)
    joint = _joint(trial, around, x, face, piece.thickness, drilling)
    holds = _holds(face, sum(one.width for one in pieces), piece.thickness, drilling)
    yield Check(f"Splice develops the {part}", "LRFD 6.13.6.1.3", joint.force, holds, "force")
    for half in ((piece.start, x), (x, piece.end)):
        for check in joint.checks(BoltGroup.within(pieces, half)):
            yield replace(check, name=f"{check.name}, {part} splice")
    if face != "web":
        yield from net_section(trial, around.runs, face, drilling, reach, level)
    yield from (check for one in pieces for check in beside.checks(one, [reach]))


def _holds(face: Position, width: float, thickness: float, drilling: Drilling) -> float:
    force = width * thickness * drilling.yield_stress(width, GRADE)
    return 2 * SHEAR_YIELD * force if face == "web" else force


def _joint(
    trial: TrialRating, around: Surroundings, x: float, face: Position, thickness: float, drilling: Drilling
) -> BoltedJoint:
    """For slip, the flanges take the whole service moment as a couple, less what a composite deck takes."""
    section, count, dead = _section(around, x), len(trial.x), trial.setting.dead
    girder = min(metal_under(run.section, face) for run in overlapping(around.runs, (x, x))), section.fy
    if face == "web":
        shear = trial.at(np.abs(dead[:, count : 2 * count].sum(axis=0)), x)
        shear += trial.between_stations(trial.service.shear.exact, x)
        force = SHEAR_YIELD * section.fy * section.shape.web.area
        return BoltedJoint(force, shear, 2, ((2 * thickness, GRADE), girder), bolt=drilling.bolt)
    force = (1 - hole_loss(section, face, drilling)) * section.fy * flange(section, flange_of(face)).area
    positive, negative = (trial.service.moment_at(x, side) for side in (POSITIVE, NEGATIVE))
    positive *= not (face == "top flange" and section.acts_with_slab)
    locked = trial.at(trial.dead_moment, x)
    service = min(max(abs(locked + positive), abs(locked - negative)) / section.shape.web.width, force)
    return BoltedJoint(force, service, 1, ((thickness, GRADE), girder), bolt=drilling.bolt)


def _layers(
    trial: TrialRating, around: Surroundings, x: float, face: Position, width: float, drilling: Drilling
) -> Iterator[Layer]:
    """The thinnest plate that develops the girder's, at each length that is worth trying."""
    stock = stock_of(trial.bridge)
    for thickness in stock.thicknesses:
        joint = _joint(trial, around, x, face, thickness, drilling)
        if _holds(face, width, thickness, drilling) >= joint.force and (
            rows := joint.rows(drilling.holes, stock)
        ):
            plate = AddedPlate("steel", face, width, thickness, STEEL_MODULUS)
            for half in (stock.pitch * (rows + more) for more in range(_LONGER)):
                if x > half and x + half < trial.bridge.supports[-1]:
                    yield Layer(plate, x - half, x + half, half)
            return


def _flange_trials(
    trial: TrialRating, around: Surroundings, x: float, face: Position
) -> Iterator[Sequence[BoltedPiece]]:
    if pattern := max(patterns(around, face, (x, x)), key=lambda one: one.width, default=None):
        for layer in _layers(trial, around, x, face, pattern.width, Drilling(pattern.holes, pattern.bolt)):
            pieces = flange_pieces(around, pattern, layer, compressed=True)
            if pieces and not any(one.kind == "bearing" for one in around.crossed(pieces)):
                yield pieces


def _web_trials(
    trial: TrialRating, around: Surroundings, x: float, section: SteelSection
) -> Iterator[Sequence[BoltedPiece]]:
    if pattern := web_pattern([section.shape], stock_of(trial.bridge)):
        lines = pattern.lines
        for layer in _layers(trial, around, x, "web", lines.width, Drilling(len(lines.across), lines.bolt)):
            if piece := web_piece(around, pattern, layer):
                yield [piece]


def _section(around: Surroundings, x: float) -> SteelSection:
    """As built; of two that meet there, the larger."""
    runs: Sequence[Run] = overlapping(around.runs, (x, x))
    return replace(
        max((run.section for run in runs), key=lambda one: one.shape.area), losses=(), severed=False
    )


def _cut_at(around: Surroundings, x: float, pieces: Sequence[BoltedPiece]) -> Surroundings:
    plating = max((piece.thickness for piece in pieces if piece.face == "web"), default=0.0)
    return replace(around, joint=x, joint_plating=plating)
