"""What stands in the way of a new bolted piece on a girder, and the checks that the piece fits there.

Here x runs along the girder from its first bearing, and so does each piece's `start`.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise
from typing import Literal

import numpy as np

from grillage.analysis.arrays import Floats
from grillage.bridge.framing import cross_members
from grillage.bridge.model import Bridge
from grillage.bridge.repairs import Repair
from grillage.bridge.sections import CLOSE, along, distinct
from grillage.bridge.state import Run
from grillage.bridge.stiffeners import stiffeners_as_found
from grillage.repair.steel.trial_rating import Interval, TrialRating, hull
from grillage.repair.steel.zones import overlapping
from sections.bolted_piece import BoltedPiece, Filler, spacing_checks
from sections.bolts import Bolt
from sections.checks import Check
from sections.girder import Plate, Position, SteelSection
from sections.layout import remaining_strips
from sections.resistance.remaining import flange, web
from sections.stock import Stock

SOUND_THICKNESS, SOUND_SHARE = 0.25, 0.6
"""A bolt that carries force needs this much of the girder's steel under it, or this share of a thin plate."""
CONNECTION_PLATE = 0.5
"""The thickness taken for a web stiffener or a diaphragm's connection, which the file does not give."""
USUAL_BEARING = 12.0
"""The length taken for a bearing whose length is not given."""
JOINT = 0.25
"""The gap between the old girder and a new length."""
CRACK_ROOM = 1.0
"""Half of the largest hole that arrests a crack."""
SHORTEST_BEARING = 8.0
"""The length that new stiffeners are laid out for in that case. They stand at a bearing's two edges."""
THINNEST_FILLER = 0.125
"""A smaller hollow is faired with steel-filled epoxy."""

Kind = Literal["bearing", "bearing stiffener", "stiffener", "diaphragm", "cover plate's end", "cut"]


@dataclass(frozen=True)
class Obstacle:
    kind: Kind
    start: float
    end: float

    @property
    def stands_out(self) -> bool:
        """A plate square to the web. A wrench must clear it, and it is trimmed where a new piece passes."""
        return self.kind in ("bearing stiffener", "stiffener", "diaphragm")

    def clearance(self, bolt: Bolt) -> float:
        return bolt.least_edge if self.kind == "cut" else bolt.wrench


@dataclass(frozen=True, eq=False)
class Surroundings:
    """One girder as found, with the repairs that it has and those that are already proposed."""

    bridge: Bridge
    girder: int
    runs: tuple[Run, ...]
    repairs: tuple[Repair, ...]
    joint: float | None = None
    """Where a new length of girder meets the old, for the pieces that splice them."""
    joint_plating: float = 0.0
    """The thickness of that splice's web plates."""
    behind: tuple[Run, ...] = ()
    """The corroded steel behind its end bearings."""

    @classmethod
    def of(cls, trial: TrialRating, others: Sequence[Repair] = ()) -> "Surroundings":
        own = tuple(one for one in (*trial.bridge.repairs, *others) if one.girder == trial.girder)
        girder = trial.girder_with(others)
        return cls(trial.bridge, trial.girder, girder.runs, own, behind=girder.behind)

    @classmethod
    def analysed(cls, trial: TrialRating) -> "Surroundings":
        """The girder as the trial's bridge has it."""
        own = tuple(one for one in trial.state.repairs if one.girder == trial.girder)
        return cls(
            trial.bridge,
            trial.girder,
            trial.runs,
            own,
            behind=trial.state.girders[trial.girder - 1].state.behind,
        )

    @cached_property
    def cuts(self) -> list[Interval]:
        groups = groupby(self.runs, key=lambda run: run.section.severed)
        return [hull((run.start, run.end) for run in runs) for severed, runs in groups if severed]

    def obstacles(self, face: Position) -> tuple[Obstacle, ...]:
        """All that holes through this face must keep clear of, or that a piece on it must cross.

        A rolled beam's diaphragms are taken as bolted to its web, clear of both flanges. Stiffeners that are
        only proposed go on over new web plates.
        """
        if face not in self._obstacles:
            self._obstacles[face] = self._obstacles_on(face)
        return self._obstacles[face]

    @cached_property
    def _obstacles(self) -> dict[Position, tuple[Obstacle, ...]]:
        return {}

    def _obstacles_on(self, face: Position) -> tuple[Obstacle, ...]:
        rolled = all(run.section.shape.rolled for run in self.runs)
        found = [
            *self._bearing_stiffeners(self.bridge.repairs if face == "web" else self.repairs),
            *self._stiffeners,
            *self._cut_faces,
            *self._cracks(face),
            *(self._diaphragms if face == "web" or not rolled else ()),
        ]
        if face in ("soffit", "flange top"):
            half = (self.bridge.girders.bearing_length or USUAL_BEARING) / 2
            found += [Obstacle("bearing", at - half, at + half) for at in self.bridge.supports]
        ends = (
            a.end for a, b in pairwise(self.runs) if cover_on(a.section, face) != cover_on(b.section, face)
        )
        found += [Obstacle("cover plate's end", x, x) for x in ends]
        return tuple(found)

    def barred(self, face: Position, bolt: Bolt, reach: Interval) -> list[Interval]:
        """Where no hole may be, measured from the start of `reach`. Bolts over a bearing are countersunk."""
        found = (
            (one.start - one.clearance(bolt) - reach[0], one.end + one.clearance(bolt) - reach[0])
            for one in self.obstacles(face)
            if one.kind != "bearing"
        )
        return [(start, end) for start, end in found if end > 0 and start < reach[1] - reach[0]]

    def crossed(self, pieces: Sequence[BoltedPiece]) -> tuple[Obstacle, ...]:
        """The stiffeners and diaphragms that must be trimmed, and the bearings that must be lifted."""
        found = (
            one
            for piece in pieces
            for one in self.obstacles(piece.face)
            if one.start < piece.end - CLOSE and one.end > piece.start + CLOSE
            if one.kind == "bearing" or (one.stands_out and piece.face != "soffit")
        )
        return tuple(sorted(set(found), key=lambda one: (one.start, one.kind)))

    def web_plating(self, reach: Interval) -> float:
        """How far plates on the web stand out from it, anywhere in a reach."""
        return max(
            (
                layer.plate.thickness + layer.plate.gap
                for repair in self.repairs
                for origin in [self.bridge.supports[repair.span - 1]]
                for layer in repair.layers
                if layer.plate.position == "web"
                if origin + layer.start < reach[1] and origin + layer.end > reach[0]
            ),
            default=self.joint_plating,
        )

    def thinnest(self, face: Position, reach: Interval) -> float:
        """The least that is left of the girder's plate where it is the joint's other outside ply."""
        left = (metal_under(run.section, face) for run in overlapping(self.runs, reach))
        return np.inf if face == "web" else min((one for one in left if one > 0), default=np.inf)

    def fillers(self, face: Position, reach: Interval, stock: Stock) -> tuple[Filler, ...]:
        """The packing that brings the face under a piece to one plane."""
        runs = overlapping(self.runs, reach)
        levels = [_face_level(run.section, face) for run in runs]
        if face in (
            "flange top",
            "top flange",
        ):  # A thicker flange grows outward, so only a gap needs packing.
            levels = [min(filter(None, levels), default=0.0) * bool(level) for level in levels]
        found: list[Filler] = []
        for run, level in zip(runs, levels, strict=True):
            thickness = stock.shim * round((max(levels) - level) / stock.shim)
            start, end = (
                stock.down(x - reach[0]) for x in (max(run.start, reach[0]), min(run.end, reach[1]))
            )
            if found and (found[-1].end, found[-1].thickness) == (start, thickness):
                start = found.pop().start
            if thickness >= THINNEST_FILLER - stock.shim / 2 and end > start:
                found.append(Filler(start, end, thickness))
        return tuple(one for one in found if one.end - one.start >= stock.pitch - CLOSE)

    def checks(self, piece: BoltedPiece, working: Sequence[Interval]) -> Iterator[Check]:
        """Its spacing and its fit. The bolts within `working` carry force; the rest stitch and seal."""
        reach, bolt, holes = (piece.start, piece.end), piece.bolt, np.array(piece.placed_holes)
        yield from spacing_checks(piece, self.thinnest(piece.face, reach))
        rows = np.unique(holes[:, 0])
        for one in self.obstacles(piece.face):
            if (
                one.kind != "bearing"
                and one.start < piece.end + bolt.wrench
                and one.end > piece.start - bolt.wrench
            ):
                room = float(np.maximum(one.start - rows, rows - one.end).min())
                yield _room(
                    "Edge distance in the girder" if one.kind == "cut" else _WRENCH,
                    one.clearance(bolt),
                    room,
                    one.kind,
                )
        for run in overlapping(self.runs, reach):
            here = holes[(holes[:, 0] > run.start - CLOSE) & (holes[:, 0] < run.end + CLOSE)]
            if len(here):
                yield from self._across(piece, run, here[:, 1])
            if any(((here[:, 0] > a - CLOSE) & (here[:, 0] < b + CLOSE)).any() for a, b in working):
                left, needed = metal_under(run.section, piece.face), least_metal(run.section, piece.face)
                yield Check("Sound metal under the bolts", "this program's rule", needed, left, "size")

    def _across(self, piece: BoltedPiece, run: Run, across: Floats) -> Iterator[Check]:
        shape, bolt = run.section.shape, piece.bolt
        if piece.face == "web":
            yield _room(
                _WRENCH, bolt.wrench, float(min(across.min(), shape.web.width - across.max())), "flange"
            )
            return
        beside = shape.web.thickness / 2 + self.web_plating((piece.start, piece.end))
        yield _room(_WRENCH, bolt.wrench, float(np.abs(across).min()) - beside, "web")
        plate = shape.top_flange if piece.face == "top flange" else shape.bottom_flange
        room = plate.width / 2 - float(np.abs(across).max())
        yield _room("Edge distance in the girder", bolt.least_edge, room, "flange's edge")
        if cover := cover_on(run.section, piece.face):
            room = float(np.abs(np.abs(across) - cover.width / 2).min())
            yield _room("Edge distance in the girder", bolt.least_edge, room, "cover plate's edge")

    def _bearing_stiffeners(self, repairs: Sequence[Repair]) -> Iterator[Obstacle]:
        bridge = self.bridge
        held = stiffeners_as_found(
            bridge, self.girder, (), [one for one in repairs if one.girder == self.girder]
        )
        new = {one.stiffener for one in repairs if one.stiffener and one.stiffener.pairs == 2}
        for at, stiffener in zip(bridge.supports, held, strict=True):
            if stiffener:
                half = stiffener.plate.thickness / 2
                apart = (bridge.girders.bearing_length or SHORTEST_BEARING) / 2 - half
                for x in (at - apart, at + apart) if stiffener in new else (at,):
                    yield Obstacle("bearing stiffener", x - half, x + half)

    @cached_property
    def _stiffeners(self) -> list[Obstacle]:
        bridge, found = self.bridge, []
        taken = [*(one.start for one in self._diaphragms), *bridge.supports]
        for panel in bridge.girders.web_stiffeners:
            if panel.reach.includes(self.girder):
                start, end = along(bridge, panel.reach)
                for x in np.arange(start, end + CLOSE, panel.spacing).tolist():
                    # A connection plate or a bearing stiffener serves as the stiffener that would be near it.
                    if all(abs(x - other) > USUAL_BEARING for other in taken):
                        found.append(_plate_at("stiffener", x))
        return found

    @cached_property
    def _diaphragms(self) -> list[Obstacle]:
        members = (one for one in cross_members(self.bridge) if self.girder - one.bay in (0, 1))
        return [
            _plate_at("diaphragm", x) for x in distinct([one.ends[self.girder - one.bay] for one in members])
        ]

    @cached_property
    def _cut_faces(self) -> list[Obstacle]:
        """Both faces of each cut. A filler takes the place of the steel between them."""
        joints = (
            [] if self.joint is None else [Obstacle("cut", self.joint - JOINT / 2, self.joint + JOINT / 2)]
        )
        return [*joints, *(Obstacle("cut", x, x) for cut in self.cuts for x in cut)]

    def _cracks(self, face: Position) -> Iterator[Obstacle]:
        """A tear or a crack through the plate, with room for the hole at its tip."""
        for run in self.runs:
            torn = any(loss.abrupt for loss in run.section.losses) and not metal_under(run.section, face)
            if torn and run.end - run.start <= 2 * CRACK_ROOM + CLOSE:
                middle = (run.start + run.end) / 2
                yield Obstacle("cut", middle - CRACK_ROOM, middle + CRACK_ROOM)


_WRENCH = "Clearance for the wrench"


def _room(name: str, needed: float, room: float, what: str) -> Check:
    article = "common practice" if name == _WRENCH else "LRFD 6.13.2.6.6"
    return Check(name, article, round(needed, 6), round(room, 6), "size", note=f"to the {what}")


def _plate_at(kind: Kind, x: float) -> Obstacle:
    return Obstacle(kind, x - CONNECTION_PLATE / 2, x + CONNECTION_PLATE / 2)


def cover_on(section: SteelSection, face: Position) -> Plate | None:
    """The cover plate that bolts through this face must pass, or miss."""
    return None if face == "web" else section.top_cover_plate if face == "top flange" else section.cover_plate


def metal_under(section: SteelSection, face: Position) -> float:
    """The girder's own steel that a bolt through this face bears on, at its thinnest."""
    if section.severed:
        return 0.0
    if face == "web":
        return web(replace(section, added=())).least
    if face == "top flange":
        return remaining_strips(section, "top flange", section.shape.top_flange)[0].thickness
    return remaining_strips(section, "bottom flange", section.shape.bottom_flange)[0].thickness


def least_metal(section: SteelSection, face: Position) -> float:
    return min(SOUND_THICKNESS, SOUND_SHARE * metal_under(replace(section, losses=(), severed=False), face))


def is_sound(section: SteelSection, face: Position) -> bool:
    return metal_under(section, face) >= least_metal(section, face)


def _face_level(section: SteelSection, face: Position) -> float:
    """How far the face stands out. A flange thins from its outer face, and the web from both."""
    bare = replace(section, added=())
    if section.severed:
        return 0.0
    if face == "web":
        return web(bare).mean() / 2
    if face != "soffit":
        return metal_under(replace(bare, losses=()), face) if metal_under(bare, face) > 0 else 0.0
    own = flange(replace(bare, cover_plate=None), "bottom flange").thickness
    cover = section.cover_plate
    return own + (
        max(one.thickness for one in remaining_strips(bare, "cover plate", cover)) if cover else 0.0
    )
