"""A close upper bound on what one lane can do, at a small part of the search's cost.

Each load line is divided into cells a sample step long, and a cell's ceiling is at least the adverse ordinate
anywhere in it. A vehicle is rolled along each line's ceilings, and its wheels then take each line's own
worst. The cells are the same for every effect and every axle spacing, so the surfaces are sampled once.

Only the spans and the lines where a surface is high get cells. Elsewhere one level stands for all of a line,
so the work for each effect does not grow with the bridge.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial, reduce

import numpy as np

from cases.vehicles import Vehicle
from grillage.analysis.arrays import Bools, Floats, Ints, Lookup
from grillage.analysis.effects import row_of, side_of
from grillage.analysis.mesh import Mesh
from grillage.analysis.outlines import Outline, Outlines
from grillage.analysis.search import LaneEffects, sample_step
from grillage.analysis.stations import EffectFacts
from grillage.analysis.strips import Strips
from grillage.analysis.traffic import Traffic
from grillage.analysis.trains import peak_effect

SINGLE_PRECISION = 1e-5
"""The share by which a ceiling is raised, since it is summed in single precision."""
BESIDE_CUT = 0.01
"""Inches. The search stands axles nearer than this to either side of a cut."""
LOW_SPAN, LOW_LINE = 0.15, 0.03
"""Below these shares of a surface's peak, a span or a line gets no cells."""
ROLLED_AT_ONCE = 60_000
"""Cells: few enough to stay in the processor's cache."""


@dataclass(frozen=True, eq=False)
class Cells:
    """Some spans' points at which the load lines are sampled: the cells' edges, then the strips' two ends."""

    start: Floats
    """[load line]"""
    count: int
    slots: Ints
    """One for each strip in these spans."""
    strip: Ints
    """Each point's place among those."""
    points_on: Lookup
    """Each slot's points."""
    s: Floats
    on_line: Floats
    """[edge, line, 1]: 0 where a load line does not reach."""
    ends: tuple[tuple[Ints, Ints, Ints], ...]
    """The strips' ends as (point, cell, line), in sets that name no cell of a line twice."""


def build_cells(mesh: Mesh, strips: Strips, first_span: int, last_span: int) -> Cells:
    slots = (
        np.arange(strips.by_span.size).reshape(strips.by_span.shape)[:, first_span : last_span + 1].ravel()
    )
    strip, place = np.unique(strips.by_span.ravel()[slots], return_index=True)
    step, origin, on = sample_step(mesh), mesh.x[strips.nodes[strip, 0]], strips.line[strip]
    length = np.where(strips.reach == 0, mesh.lengths[strips.element], strips.reach)[strip]
    low, high = np.minimum(origin, origin + length), np.maximum(origin, origin + length)
    lines = np.arange(len(mesh.load_y))
    first, last = on.searchsorted(lines), on.searchsorted(lines, side="right") - 1
    start = low[first] - 1.5 * step
    count = int((high[last] - start).max() / step) + 2
    edges = start + step * np.arange(count + 1)[:, None]
    at_edge = np.searchsorted(on * mesh.stride + low, lines * mesh.stride + edges, side="right") - 1
    on_line = (edges >= low[first]) & (edges <= high[last])
    every = np.arange(len(low))
    holder = np.concatenate([np.clip(at_edge, first, last).ravel(), every, every])
    x = np.concatenate([edges.ravel(), low, high])
    point = np.arange(edges.size, len(x))
    line = on[holder[point]]
    cell = ((x[point] - start[line]) // step).astype(np.intp)
    order = np.lexsort((cell, line))
    keys = (line * count + cell)[order]
    turn = np.arange(len(keys)) - np.searchsorted(keys, keys)
    ends = tuple((point[k], cell[k], line[k]) for k in (order[turn == n] for n in range(turn.max() + 1)))
    s, slots = np.clip((x - origin[holder]) / length[holder], 0, 1), slots[place]
    return Cells(
        start, count, slots, holder, Lookup(slots[holder]), s, on_line[..., None].astype(np.float32), ends
    )


@dataclass(frozen=True, eq=False)
class _Rises:
    """How far some lines' ceilings stand above their level."""

    cells: Floats
    """[cell, line of an effect]"""
    line: Ints
    effect: Ints

    @cached_property
    def _either_cell(self) -> Floats:
        either = self.cells.copy()
        np.maximum(either[:-1], self.cells[1:], out=either[:-1])
        return either

    def under_axle(self, shift: float) -> Floats:
        """An axle that is not a whole number of cells behind the first may be in either of two."""
        return self._either_cell if shift else self.cells


class LaneCeiling(LaneEffects):
    """At least what `LaneSearch` finds for the same effects."""

    def __init__(
        self,
        outlines: Outlines,
        cells: Callable[[int, int], Cells],
        traffic: Traffic,
        facts: EffectFacts,
        effects: Ints,
    ) -> None:
        """`cells` gives those from one span to another."""
        super().__init__(outlines.surfaces, traffic, facts, effects)
        outline = outlines.of(row_of(effects), np.where(side_of(effects), -1.0, 1.0))
        peaks, areas = outline.by_span()
        of_span = peaks.max(axis=0)
        high, spans = of_span >= LOW_SPAN * of_span.max(axis=0), np.arange(len(of_span))[:, None]
        first, last = high.argmax(axis=0), len(high) - 1 - high[::-1].argmax(axis=0)
        outside = (spans < first) | (spans > last)
        # Twice the step covers the excess of the search's trapezoidal rule.
        self._areas: Floats = ((areas + 2 * self.step * peaks) * outside).sum(axis=1)
        self._levels: Floats = (peaks * outside).max(axis=1)
        self._highest: Floats = self._levels.copy()
        parts, key = [], (first * len(spans) + last) * 2 + facts.piers[effects]
        for some in (np.flatnonzero(key == one) for one in np.unique(key)):
            found = self._ceilings(outline, cells(int(first[some[0]]), int(last[some[0]])), some)
            parts.append(self._above_level(found, some, outline.margin[some]))
        self._rises = list(_in_batches(parts))

    def _ceilings(self, outline: Outline, cells: Cells, some: Ints) -> Floats:
        """[cell, load line, effect]: at least 0, and at least the adverse ordinate anywhere in the cell."""
        mesh, strips = self.mesh, self.surfaces.model.frame.strips
        near, far, rise = (
            values[cells.slots].take(some, axis=1) for values in (outline.near, outline.far, outline.rise)
        )
        far -= near
        near += rise
        # But for the strips that are cut, a surface now lies below a straight line along each strip.
        values = far.take(cells.strip, axis=0)
        values *= cells.s.astype(np.float32)[:, None]
        values += near.take(cells.strip, axis=0)
        place = np.full(len(self.effects), -1)
        place[some] = np.arange(len(some))
        cuts = outline.cuts
        cut, point = cells.points_on.pairs(np.where(place[cuts.column] < 0, -1, cuts.slot))
        s, effect = cells.s[point], place[cuts.column[cut]]
        values[point, effect] += np.where(
            s > cuts.share[cut], cuts.after[cut] * (1 - s), cuts.before[cut] * s
        )

        at_edges = values[: cells.on_line.size].reshape(cells.count + 1, -1, len(some))
        at_edges *= cells.on_line
        found: Floats = np.maximum(at_edges[:-1], at_edges[1:])
        for end, cell, line in cells.ends:
            found[cell, line] = np.maximum(found[cell, line], values[end])
        cut, first = np.unique(cut, return_index=True)
        strip = cells.strip[point[first]]
        slot, effect, s = cuts.slot[cut], place[cuts.column[cut]], cuts.share[cut]
        local = np.maximum(cuts.before[cut] * s, cuts.after[cut] * (1 - s))
        at_cut = (near[strip, effect] + far[strip, effect] * s + local).astype(np.float32)
        line = strips.line[strips.by_span.ravel()[slot]]
        along = self.surfaces.probes.cut[self.rows[cuts.column[cut]]] - cells.start[line]
        for side in (-BESIDE_CUT, BESIDE_CUT):
            cell = ((along + side) // sample_step(mesh)).astype(np.intp).clip(0, cells.count - 1)
            np.maximum.at(found.ravel(), np.ravel_multi_index((cell, line, effect), found.shape), at_cut)
        return np.maximum(found, 0.0, out=found)

    def _above_level(self, found: Floats, some: Ints, margin: Floats) -> _Rises:
        """Also sets these effects' areas and levels. A low line's level is its peak."""
        self._areas[:, some] += self.step * (found.sum(axis=0) + len(found) * margin)
        levels, peaks = self._levels[:, some], found.max(axis=0)
        self._highest[:, some] = highest = np.maximum(levels, peaks + margin)
        high = (peaks > levels) & (peaks > LOW_LINE * peaks.max(axis=0))
        self._levels[:, some] = np.where(high, levels + margin, highest)
        line, effect = np.nonzero(high)
        rises = found.reshape(len(found), -1).take(line * len(some) + effect, axis=1)
        rises -= levels[high].astype(np.float32)
        return _Rises(np.maximum(rises, 0.0, out=rises), line, some[effect])

    def _vehicle_peak(self, vehicle: Vehicle, drop: bool, wanted: Bools) -> Floats:
        # A cell stands for every position within it, so one pass each way is enough.
        train, gauges = self.traffic.train(vehicle, self.step).led_from_samples, vehicle.distinct_gauges
        peaks = vehicle.weight * self._levels
        for rises in self._rises:
            if wanted[rises.effect].any():
                peaks[rises.line, rises.effect] += peak_effect([rises.under_axle] * len(gauges), train)
        # Each line is given the largest share that an axle of any of the vehicle's gauges puts on it.
        return self._across(peaks, reduce(np.maximum, map(self.traffic.shares, gauges)))

    @cached_property
    def _area(self) -> Floats:
        return self._across(self._areas, self.traffic.lane)

    @cached_property
    def _knife_ordinates(self) -> Floats:
        knives = np.where(self.second_knife_edge, 2.0, 1.0)[:, None]
        return knives * self._across(self._highest, self.traffic.lane)

    def _across(self, on_lines: Floats, weights: Floats) -> Floats:
        return (weights @ ((1 + SINGLE_PRECISION) * on_lines)).T


def _in_batches(parts: list[_Rises]) -> Iterator[_Rises]:
    """Large parts are split, and small ones set side by side, since each roll has its own overhead."""
    small: list[_Rises] = []
    for part in sorted(parts, key=lambda part: len(part.cells)):
        if part.cells.size > ROLLED_AT_ONCE / 2:
            split = partial(
                np.array_split, indices_or_sections=1 + part.cells.size // ROLLED_AT_ONCE, axis=-1
            )
            for cells, line, effect in zip(*map(split, (part.cells, part.line, part.effect)), strict=True):
                yield _Rises(np.ascontiguousarray(cells), line, effect)
        elif part.cells.size:
            small.append(part)
            if len(part.cells) * sum(len(one.line) for one in small) > ROLLED_AT_ONCE / 2:
                yield _side_by_side(small)
                small = []
    if small:
        yield _side_by_side(small)


def _side_by_side(parts: list[_Rises]) -> _Rises:
    """The longest comes last."""
    line, effect = np.concatenate([one.line for one in parts]), np.concatenate([one.effect for one in parts])
    cells, first = np.zeros_like(parts[-1].cells, shape=(len(parts[-1].cells), len(line))), 0
    for one in parts:
        cells[: len(one.cells), first : first + len(one.line)] = one.cells
        first += len(one.line)
    return _Rises(cells, line, effect)
