"""Upper bounds on live load effects, which let a rating skip the stations that cannot govern.

An envelope is subadditive: that of a damaged surface is at most that of the intact surface plus
that of their difference, which is in turn a mix of a few shapes. A surface is bounded by putting all of a
vehicle's weight on the highest point of each load line, and the lane load on a step function above it.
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
FEW_SHAPES = 60
"""Bounds on more shapes than this, added up, are much looser than one on their mix."""
_PRESENCE = Factors().multiple_presence


def unit_bounds(lines: "LineBounds", traffic: Traffic, wanted: Ints) -> Floats:
    """[weight or lane load, loaded lanes, effect]: bounds on what one unit in each lane can do.

    They hold for the rows that are `wanted`, and are zero for the others.
    """
    count, update = len(lines.surfaces.probes), lines.surfaces.update
    bounds = np.zeros((2, traffic.counted(_PRESENCE, None)[0], count, 2))
    if update and lines.other and len(update.mix) <= min(FEW_SHAPES, len(wanted) / 3):
        basis, adding, opposing = lines.by_shapes(wanted)
        first, second = np.moveaxis(_in_lanes(basis, lines.step, traffic), -1, 0)
        bounds[:, :, wanted, 0] = first @ adding + second @ opposing
        bounds[:, :, wanted, 1] = second @ adding + first @ opposing
    else:
        for rows in _chunks(wanted, max(AT_ONCE // (4 * len(traffic.centres)), 1)):
            bounds[:, :, rows] = _in_lanes(lines.of(rows), lines.step, traffic)
    return bounds.reshape(*bounds.shape[:2], -1)


def _in_lanes(on_lines: Floats, step: float, traffic: Traffic) -> Floats:
    """[weight or lane load, loaded lanes, surface, sense] from [peak or area, load line, surface, sense]."""
    peak, area = on_lines.reshape(*on_lines.shape[:2], -1)
    area = area + 2 * step * peak  # covers the trapezoidal rule's excess
    per_lane = np.hstack([traffic.under_any_axle(peak), traffic.lane @ area])
    # The sum over any number of lanes is a bound for each number, whatever the load's presence factors.
    totals = traffic.coarse.totals(per_lane, None, *traffic.counted(_PRESENCE, None))
    return totals.reshape(len(totals), 2, -1, 2).swapaxes(0, 1)


class LineBounds:
    """Each load line's peak and area: of a surface, or of its difference from the one in `other`."""

    def __init__(self, surfaces: Surfaces, other: Surfaces | None, outlines: Callable[[], Outlines]) -> None:
        self.surfaces, self.other, self._outlines = surfaces, other, outlines
        self.step = sample_step(surfaces.model.mesh)

    def by_shapes(self, rows: Ints) -> tuple[Floats, Floats, Floats]:
        """As `of`, for a few shapes; and [shape, row], how much of each a row adds, and takes away."""
        mesh, update = self.surfaces.model.mesh, self.surfaces.update
        assert update is not None
        theirs = update.rows[rows]
        new, mix = np.flatnonzero(theirs < 0), update.mix[:, rows] * (theirs >= 0)
        used = np.flatnonzero(mix.any(axis=1))
        basis = [self._difference(np.eye(len(mix))[:, used]), self.of(rows[new])]
        adding = [np.maximum(mix[used], 0.0), np.arange(len(rows)) == new[:, None]]
        if len(self._uneven):  # Each of these elements is one more shape, a unit high either way.
            carried = mesh.load_members[:, None] == mesh.element_line[self._uneven]
            basis.append(
                np.array([carried, carried * mesh.lengths[self._uneven]])[..., None].repeat(2, axis=-1)
            )
            adding.append(self._strays(rows, theirs) * (theirs >= 0))
        opposing = np.zeros((sum(map(len, adding)), len(rows)))
        opposing[: len(used)] = adding[0] - mix[used]
        return np.concatenate(basis, axis=2), np.concatenate(adding), opposing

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
            assert update is not None
            lines[:, :, some] = self._difference(update.mix[:, rows[some]])
        if len(shared) and len(self._uneven):
            lines[:, :, shared] += self._excess(rows[shared], theirs[shared])[..., None]
        return lines

    def _difference(self, mix: Floats) -> Floats:
        """In a difference, the cut's own terms cancel.

        Along a uniform element it is a cubic, which stays within its four Bezier points.
        """
        hull, (shapes, largest), count = (
            self.surfaces.model.frame.strips.hull,
            self._hull_shapes,
            mix.shape[1],
        )
        lines, nodes = hull.freedoms.shape
        found = (shapes @ mix.astype(np.float32)).reshape(len(shapes) // nodes, nodes, count)
        ordinate, spread, twist = found[:lines], found[lines : 2 * lines], found[2 * lines :, :-1]
        np.abs(found[lines:], out=found[lines:])
        spread[hull.on_arms, :-1] += twist  # It too slopes a line that stands on arms.
        spread[hull.on_arms, 1:] += twist
        margin = 5 * ROUNDING * largest @ np.abs(mix)
        bounds = np.empty((2, lines, count, 2))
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

    def _strays(self, rows: Ints, theirs: Ints) -> Floats:
        """[uneven element, row]: how far the difference may stray from the element's chord."""
        surfaces, other, elements = self.surfaces, self.other, self._uneven
        assert other is not None
        ours, old = surfaces.end_moments(rows, elements), other.end_moments(theirs, elements)
        sag, old_sag = greatest_sag(surfaces.model, elements), greatest_sag(other.model, elements)
        changed = (np.abs(sag - old_sag) > 1e-12 * sag).any(axis=1, keepdims=True)
        at_ends = np.where(changed, sag * np.abs(ours) + old_sag * np.abs(old), sag * np.abs(ours - old))
        strays: Floats = at_ends.sum(axis=1)
        return strays

    def _excess(self, rows: Ints, theirs: Ints) -> Floats:
        """[peak or area, load line, row]: the same, by line."""
        elements, mesh = self._uneven, self.surfaces.model.mesh
        excess, on = self._strays(rows, theirs), mesh.element_line[elements]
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
