"""Upper bounds on live load effects, which let a rating skip the stations that cannot govern.

An envelope is subadditive: that of a damaged surface is at most that of the intact surface plus
that of their difference. A surface is bounded by putting all of a vehicle's weight on the highest
point of each load line, and the lane load on a step function that lies above it.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from cases.factors import Factors
from grillage.analysis.arrays import AT_ONCE, Floats, Ints
from grillage.analysis.influence import Surfaces
from grillage.analysis.outlines import ROUNDING, Outlines, greatest_sag
from grillage.analysis.search import sample_step
from grillage.analysis.solver import Model
from grillage.analysis.traffic import Traffic

CHUNK = 60_000
"""Nodes, times the surfaces that are bounded at once."""
FEWEST = 32


def unit_bounds(lines: "LineBounds", traffic: Traffic, wanted: Ints) -> Floats:
    """[weight or lane load, loaded lanes, effect]: bounds on what one unit in each lane can do.

    They hold for the rows that are `wanted`, and are zero for the others.
    """
    step, count = sample_step(lines.surfaces.model.mesh), len(lines.surfaces.probes)
    # The sum over any number of lanes is a bound for each number, whatever the load's presence factors.
    told_apart, any_number = traffic.counted(Factors().multiple_presence, None)
    bounds = np.zeros((2, told_apart, count, 2))
    for rows in _chunks(wanted, max(AT_ONCE // (4 * len(traffic.centres)), 1)):
        peak, area = lines.of(rows).reshape(2, traffic.lane.shape[1], -1)
        area = area + 2 * step * peak  # covers the trapezoidal rule's excess
        per_lane = np.hstack([traffic.under_any_axle(peak), traffic.lane @ area])
        totals = traffic.coarse.totals(per_lane, None, told_apart, any_number)
        bounds[:, :, rows] = totals.reshape(-1, 2, len(rows), 2).transpose(1, 0, 2, 3)
    return bounds.reshape(2, told_apart, -1)


class LineBounds:
    """Each load line's peak and area: of a surface, or of its difference from the one in `other`."""

    def __init__(self, surfaces: Surfaces, other: Surfaces | None, outlines: Callable[[], Outlines]) -> None:
        self.surfaces, self.other, self._outlines = surfaces, other, outlines

    def of(self, rows: Ints) -> Floats:
        """[peak or area, load line, row, sense]"""
        mesh, update = self.surfaces.model.mesh, self.surfaces.update
        theirs = update.rows[rows] if update and self.other else np.full(len(rows), -1)
        lines = np.empty((2, len(mesh.load_y), len(rows), 2))
        size = max(CHUNK // len(mesh.x), FEWEST)
        for some in _chunks(np.flatnonzero(theirs < 0), size):
            outline = self._outlines().of(rows[some])
            for sense, sign in enumerate((1.0, -1.0)):
                peaks, areas = outline.by_span(sign)
                lines[0, :, :, sense][:, some], lines[1, :, :, sense][:, some] = peaks.max(1), areas.sum(1)
        shared = np.flatnonzero(theirs >= 0)
        for some in _chunks(shared, 2 * size):
            lines[:, :, some] = self._difference(rows[some])
        if len(shared) and len(self._uneven):
            lines[:, :, shared] += self._excess(rows[shared], theirs[shared])[..., None]
        return lines

    def _difference(self, rows: Ints) -> Floats:
        """In a difference, the cut's own terms cancel.

        Along a uniform element it is a cubic, which stays within its four Bezier points.
        """
        hull, update = self.surfaces.model.frame.strips.hull, self.surfaces.update
        assert update is not None
        (shapes, largest), mix = self._hull_shapes, update.mix[:, rows]
        lines, nodes = hull.freedoms.shape
        found = (shapes @ mix.astype(np.float32)).reshape(-1, nodes, len(rows))
        ordinate, spread, twist = found[:lines], found[lines : 2 * lines], found[2 * lines :, :-1]
        np.abs(found[lines:], out=found[lines:])
        spread[hull.on_arms, :-1] += twist  # It too slopes a line that stands on arms.
        spread[hull.on_arms, 1:] += twist
        margin = 5 * ROUNDING * largest @ np.abs(mix)
        bounds = np.empty((2, lines, len(rows), 2))
        for sense, highest in enumerate((spread + ordinate, np.subtract(spread, ordinate, out=spread))):
            np.maximum(highest, 0.0, out=highest)
            bounds[0, ..., sense] = highest.max(axis=1) + margin
            bounds[1, ..., sense] = (hull.lengths @ highest)[:, 0] + hull.lengths.sum(axis=2) * margin
        return bounds

    @cached_property
    def _hull_shapes(self) -> tuple[Floats, Floats]:
        """[ordinate, slope's reach, or twist to the next node; shape], and each shape's largest."""
        hull, update = self.surfaces.model.frame.strips.hull, self.surfaces.update
        assert update is not None
        ordinate, tilt = update.shapes[hull.freedoms], update.shapes[hull.freedoms[hull.on_arms] + 2]
        tilt *= hull.offsets
        ordinate[hull.on_arms] += tilt
        twist = np.diff(tilt, axis=1, append=tilt[:, -1:]) / 3
        parts = [ordinate, update.shapes[hull.freedoms + 1] * hull.levers, twist]
        shapes: Floats = np.concatenate(parts, dtype="f4").reshape(-1, update.shapes.shape[1])
        return shapes, np.abs(shapes).max(axis=0)

    @cached_property
    def _uneven(self) -> Ints:
        """The elements whose section changes within them, in either state."""
        assert self.other is not None
        return np.union1d(_uneven(self.surfaces.model), _uneven(self.other.model))

    def _excess(self, rows: Ints, theirs: Ints) -> Floats:
        """[peak or area, load line, row]: how far the difference may stray from those elements' chords."""
        surfaces, other, elements, mesh = self.surfaces, self.other, self._uneven, self.surfaces.model.mesh
        assert other is not None
        ours, old = surfaces.end_moments(rows, elements), other.end_moments(theirs, elements)
        sag, old_sag = greatest_sag(surfaces.model, elements), greatest_sag(other.model, elements)
        changed = (np.abs(sag - old_sag) > 1e-12 * sag).any(axis=1, keepdims=True)
        at_ends = np.where(changed, sag * np.abs(ours) + old_sag * np.abs(old), sag * np.abs(ours - old))
        excess, on = at_ends.sum(axis=1), mesh.element_line[elements]
        found = np.zeros((2, len(mesh.line_y), len(rows)))
        for line in np.unique(on):
            own = excess[on == line]
            found[0, line], found[1, line] = own.max(axis=0), mesh.lengths[elements[on == line]] @ own
        return found[:, mesh.load_members]


def _chunks(rows: Ints, size: int) -> list[Ints]:
    return [rows[start : start + size] for start in range(0, len(rows), size)]


def _uneven(model: Model) -> Ints:
    element, bending = model.elements.piece_element, model.elements.piece_bending
    return np.compress((element[1:] == element[:-1]) & (bending[1:] != bending[:-1]), element[1:])
