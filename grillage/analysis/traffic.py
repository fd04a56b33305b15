"""Where trucks may stand across the deck, and the worst choice of lanes.

A surface is straight between load lines, so an effect can peak only where a wheel meets a line or
a truck meets its limit. Lanes are tried at every such place, and at whole lane widths from it.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, partial, reduce
from itertools import pairwise

import numpy as np

from cases.lanes import GAUGE, LOADED_WIDTH, lanes_across
from cases.loads import MOST_STANDARD_IMPACT, LiveLoad, Loading
from cases.vehicles import Vehicle
from grillage.analysis.arrays import AT_ONCE, Bools, Floats, Ints, running_peak
from grillage.analysis.mesh import Mesh
from grillage.analysis.strips import line_weights
from grillage.analysis.trains import Train, sampled_train

CENTRE_STEP = 24.0
SHORT_CENTRE_STEP = 10.0
SKEWED_CENTRE_STEP = 8.0
CACHED = 200_000
"""Numbers in the lane tables of one batch: few enough to stay in the processor's cache."""
BOUNDING_STEP, FAR_STEP = 8.0, 36.0
"""Both divide a lane's width, so that the room that merging gains does not add up from lane to lane."""
WORTH_MERGING = 150
Factored = tuple[tuple[LiveLoad, float], ...]


class Interpolation:
    """From effects at the truck centres to those at other places, many of which are the same."""

    def __init__(self, centres: Floats, stands: Floats) -> None:
        points, repeat = np.unique(stands, return_inverse=True)
        place = np.interp(points, centres, np.arange(len(centres)))
        self._near, self._repeat = place.astype(np.intp), repeat.reshape(stands.shape)
        self._far, self._share = np.minimum(self._near + 1, len(centres) - 1), (place - self._near)[:, None]

    def of(self, effects: Floats) -> Floats:
        """[choice, lane position, case] from [centre, case]."""
        found = effects.take(self._near, axis=0) * (1 - self._share)
        found += effects.take(self._far, axis=0) * self._share
        repeated: Floats = found.take(self._repeat, axis=0)
        return repeated


@dataclass(frozen=True, eq=False)
class Traffic:
    centres: Floats
    """The truck centrelines at which effects are found; between them an effect is interpolated."""
    wheel_y: Floats
    """[side, centre]"""
    wheels: Floats
    """[side, centre, load line]: the share of an axle that each wheel puts on each line."""
    lane: Floats
    """[centre, load line]: the same for a load spread over the loaded width."""
    stands: Floats
    """[choice, lane position]: where a truck may stand in a lane."""
    lanes: Floats
    """[lane position]: its near edge, the two limits of its truck's centre, and its far edge."""
    previous: Ints
    """How many lane positions leave room for a lane at this one."""
    count: int
    by_gauge: dict[float, tuple[Floats, Floats]] = field(default_factory=dict)
    """`wheel_y` and `wheels` for each gauge that runs here. Those two fields are the narrowest's."""

    def axle(self, gauge: float) -> tuple[Floats, Floats]:
        """`wheel_y` and `wheels` for an axle. On a line beam the gauge makes no difference."""
        return self.by_gauge[gauge] if self.by_gauge else (self.wheel_y, self.wheels)

    def shares(self, gauge: float) -> Floats:
        """[centre, load line]: the share of an axle that both its wheels put on each line."""
        return self._shares[gauge if self.by_gauge else GAUGE]

    @cached_property
    def _shares(self) -> dict[float, Floats]:
        return {gauge: self.axle(gauge)[1].sum(axis=0) for gauge in self.by_gauge or (GAUGE,)}

    def under_any_axle(self, on_lines: Floats) -> Floats:
        """[centre, case] from [load line, case]: the most that a unit axle of any gauge here does."""
        most: Floats = reduce(np.maximum, (shares @ on_lines for shares in self._shares.values()))
        return most

    def lines_under(self, band: slice) -> slice:
        """The load lines that any load bears on, at these centres."""
        if band == slice(None):
            return slice(0, self.lane.shape[1])
        first, last = np.flatnonzero(self._bears[band].any(axis=0))[[0, -1]].tolist()
        return slice(first, last + 1)

    @cached_property
    def _bears(self) -> Bools:
        """[centre, load line]"""
        bears: Bools = (self.lane != 0) | (self.under_any_axle(np.eye(self.lane.shape[1])) != 0)
        return bears

    @cached_property
    def coarse(self) -> "Traffic":
        """For bounds, with fewer lane positions: its lanes can do all that these can, and a little more."""
        return self._merged(np.zeros(len(self.lanes), dtype=bool), BOUNDING_STEP)

    def focused(self, band: slice) -> "Traffic":
        """The same, but with every position from which a truck reaches the band. Elsewhere it is coarser."""
        if (key := (band.start, band.stop)) not in self._focused:
            low, high = self.centres[np.clip([key[0] - 1, key[1]], 0, len(self.centres) - 1)]
            self._focused[key] = self._merged(
                (self.lanes[:, 2] >= low) & (self.lanes[:, 1] <= high), FAR_STEP
            )
        return self._focused[key]

    @cached_property
    def _focused(self) -> dict[tuple[int, int], "Traffic"]:
        return {}

    def _merged(self, kept: Bools, step: float) -> "Traffic":
        """Positions within one step become one, which takes the least room of any and the reach of all."""
        cell = (self.lanes[:, 0] + 1e-3) // step
        first = np.flatnonzero(np.append(True, (np.diff(cell) != 0) | kept[1:] | kept[:-1]))
        if len(self.lanes) < WORTH_MERGING or 2 * len(first) > len(self.lanes):
            return self
        last = np.append(first[1:], len(kept)) - 1
        lanes = self.lanes[np.column_stack([last, first, last, first]), np.arange(4)]
        return replace(self, lanes=lanes, stands=stands_in(self.centres, lanes), previous=_previous(lanes))

    def in_other_lanes(self, load: LiveLoad) -> tuple[Loading, ...]:
        """What stands beside the rated vehicle; nothing where it is itself in every lane."""
        return load.beside

    @cached_property
    def following(self) -> Ints:
        """The first lane position that is wholly to the right of each."""
        return np.searchsorted(self.previous, np.arange(len(self.previous)), side="right")

    @cached_property
    def _standing(self) -> "Interpolation":
        return Interpolation(self.centres, self.stands)

    @cached_property
    def _blocks(self) -> list[slice]:
        """The lane positions, in runs within which no two lanes fit side by side."""
        edges = [0]
        while edges[-1] < len(self.previous):
            edges.append(int(self.following[edges[-1]]))
        return [slice(start, stop) for start, stop in pairwise(edges)]

    @cached_property
    def train(self) -> Callable[[Vehicle, float], Train]:
        return lru_cache(maxsize=256)(sampled_train)

    @cached_property
    def intensities(self) -> Callable[[Factored, bool, int], Floats]:
        return lru_cache(maxsize=256)(partial(_intensities, count=self.count))

    def in_lanes(self, effects: Floats) -> Floats:
        """[choice, lane position, case] from [centre, case]."""
        return self._standing.of(effects)

    def in_own_lane(self, effects: Floats) -> Floats:
        """The same for the rated vehicle's lane."""
        return self.in_lanes(effects)

    def left_of_own(self, table: Floats) -> Floats:
        return self.best_before(table)

    def right_of_own(self, table: Floats) -> Floats:
        return self.best_after(table)

    def rows_of_lanes(self, effects: Floats, count: int) -> tuple[list[Floats], list[Floats]]:
        """For 1 to `count` lanes, the best sum with the last at each position; and with the first there."""
        truck = self.in_lanes(effects).max(axis=0)
        leftward, rightward = [truck], [truck]
        for _ in range(count - 1):
            leftward.append(truck + self.best_before(leftward[-1]))
            rightward.append(truck + self.best_after(rightward[-1]))
        return leftward, rightward

    def counted(self, presence: tuple[float, ...], most: int | None) -> tuple[int, bool]:
        """Up to how many loaded lanes to tell apart, and whether the last of them stands for any number.

        It may where more lanes all take the least presence factor, and only the deck's width limits them.
        """
        count = min(self.count, most or self.count)
        alike = len(presence) + 1 < count and count >= len(self._blocks) and presence[-1] == min(presence)
        return (len(presence), True) if alike and len(presence) > 1 else (count, False)

    def any_number_of_lanes(self, truck: Floats, rightward: bool = False) -> Floats:
        """The best sum of any number of lanes with the last at each position, or else the first."""
        size, table = len(truck), np.empty_like(truck)
        blocks, previous = self._blocks, self.previous
        if rightward:
            truck, previous = truck[::-1], size - self.following[::-1]
            blocks = [slice(size - block.stop, size - block.start) for block in blocks[::-1]]
        best = np.zeros((size + 1, truck.shape[1]))
        for block in blocks:
            np.add(truck[block], best[previous[block]], out=table[block])
            best[block.start + 1 : block.stop + 1] = table[block]
            running_peak(best[block.start : block.stop + 1])
        return table[::-1] if rightward else table

    def around(self, effects: Floats, most: int | None, any_number: bool = False) -> Floats:
        """[other lanes, position of the rated vehicle's lane, case]: the worst that the others do.

        They stand to its left and right; minus infinity means that they do not fit. With `any_number`, the
        last row has as many as do most harm.
        """
        count = min(self.count, most or self.count)
        if count == 1:
            return np.zeros((1, 1, effects.shape[1]))
        leftward, rightward = self.rows_of_lanes(effects, max(count - 1 - any_number, 1))
        left, right = list(map(self.left_of_own, leftward)), list(map(self.right_of_own, rightward))
        left, right = ([np.zeros_like(side[0]), *side] for side in (left, right))
        rows = [
            np.max([left[k] + right[n - k] for k in range(n + 1)], axis=0) for n in range(count - any_number)
        ]
        return np.array([*rows, self._any_number_around(leftward[0])] if any_number else rows)

    def _any_number_around(self, truck: Floats) -> Floats:
        left = self.left_of_own(self.any_number_of_lanes(truck))
        right = self.right_of_own(self.any_number_of_lanes(truck, rightward=True))
        both: Floats = np.maximum(left, 0.0) + np.maximum(right, 0.0)
        return both

    def worst_lanes(
        self, load: LiveLoad, own: Floats, beside: Floats | None
    ) -> tuple[list[tuple[float, bool]], float]:
        """Walk back through the lane tables: each truck's centre, and whether it is the rated vehicle."""
        chosen, others = self.tables(own, beside, load.most_lanes)
        presence = presence_factors(load.presence, len(chosen))
        last = int(np.argmax([table.max() for table in chosen] * presence))
        choices = {
            True: self.in_lanes(own)[..., 0],
            False: self.in_lanes(own if beside is None else beside)[..., 0],
        }
        lanes, room, placed = [], len(self.previous), False
        for k in range(last, -1, -1):
            table = (others if placed else chosen)[k][:room, 0]
            position = int(table.argmax())
            room = int(self.previous[position])
            is_own = not placed
            if beside is not None and is_own and k > 0:
                with_own = choices[True][:, position].max() + others[k - 1][:room].max()
                placed = is_own = bool(with_own >= table[position] - 1e-9 * abs(table[position]))
            lanes.append((float(self.stands[choices[is_own][:, position].argmax(), position]), is_own))
        return lanes[::-1], float(presence[last])

    def tables(
        self, own: Floats, beside: Floats | None, most: int | None
    ) -> tuple[list[Floats], list[Floats]]:
        """For 1, 2, ... lanes, the best sum with the last lane at each position.

        The first list has `own` in every lane, or in exactly one when `beside` fills the rest.
        The second has `beside` alone.
        """
        first = self.in_lanes(own).max(axis=0)
        other = first if beside is None else self.in_lanes(beside).max(axis=0)
        chosen, others = [first], [other]
        for _ in range(min(self.count, most or self.count) - 1):
            total = other + self.best_before(chosen[-1])
            if beside is not None:
                before = self.best_before(others[-1])
                total = np.maximum(total, first + before)
                others.append(other + before)
            chosen.append(total)
        return chosen, others

    def totals(
        self, own: Floats, beside: Floats | None = None, most: int | None = None, any_number: bool = False
    ) -> Floats:
        """[loaded lanes, case]: the largest sum of effects for each number of lanes, as `counted`."""
        count = min(self.count, most or self.count)
        size = max(CACHED // (self.stands.size + count * len(self.previous)), 16)
        totals = []
        for start in range(0, own.shape[1], size):
            cases = slice(start, start + size)
            chosen, others = self.tables(
                own[:, cases], None if beside is None else beside[:, cases], count - any_number
            )
            if any_number and beside is None:
                chosen.append(self.any_number_of_lanes(chosen[0]))
            elif any_number:
                chosen.append(chosen[0] + self._any_number_around(others[0]))
            totals.append([table.max(axis=0) for table in chosen])
        return np.concatenate(totals, axis=1)

    def best_before(self, table: Floats, previous: Ints | None = None) -> Floats:
        """For each lane position, the best of the table among the positions that are wholly to its left."""
        best = np.empty((len(table) + 1, table.shape[1]))
        best[0], best[1:] = -np.inf, table
        running_peak(best)
        return best[self.previous if previous is None else previous]

    def best_after(self, table: Floats, following: Ints | None = None) -> Floats:
        """The same to its right."""
        best = np.empty((len(table) + 1, table.shape[1]))
        best[:-1], best[-1] = table, -np.inf
        running_peak(best[::-1])
        return best[self.following if following is None else following]


def presence_factors(presence: tuple[float, ...], lanes: int) -> Floats:
    return np.array([presence[min(n, len(presence) - 1)] for n in range(lanes)])


def _intensities(loads: Factored, hogging: bool, told_apart: int, count: int) -> Floats:
    """[weight or lane load, loaded lanes]: the most that any of the loads puts in one lane, factored.

    The last number of lanes that is told apart stands for any more.
    """
    most = np.zeros((2, count))
    for load, factor in loads:
        dynamic = 1 + (MOST_STANDARD_IMPACT if load.impact is None else load.impact)
        presence = presence_factors(load.presence, count) * (np.arange(count) < (load.most_lanes or count))
        for loading in (*load.loadings, *load.beside):
            if hogging or loading.where == "anywhere":
                gross = loading.vehicle.weight if loading.vehicle else 0.0
                gross += max(2 * loading.point[0], loading.point[1]) if loading.point else 0.0
                own = [dynamic * gross, loading.lane * (dynamic if loading.point else 1.0)]
                most = np.maximum(most, factor * loading.factor * np.outer(own, presence))
    return np.column_stack([most[:, : told_apart - 1], most[:, told_apart - 1 :].max(axis=1)])


def build_traffic(mesh: Mesh, roadways: tuple[tuple[float, float], ...], total: int | None = None) -> Traffic:
    """`total` is the number of lanes; by default, the design lanes of each roadway."""
    step = centre_step(mesh)
    centres: list[Floats] = []
    lanes: list[Floats] = []
    count = 0
    across = lanes_across([right - left for left, right in roadways], total)
    for (left, right), (number, width) in zip(roadways, across, strict=True):
        margin = min(LOADED_WIDTH, width) / 2
        anchors = anchors_between(mesh, left + margin, right - margin)
        centres.append(filled_centres(anchors, step, np.array([2 * margin, width, 2 * margin + width])))
        edges = np.concatenate([anchors - margin, anchors - width + margin])
        edges = (edges[:, None] + width * np.arange(-number, number + 1)).ravel()
        even = np.linspace(left, right - width, int(np.ceil((right - width - left) / step - 1e-6)) + 1)
        edges = distinct(np.concatenate([edges[(edges > left) & (edges < right - width)], even]))
        lanes.append(np.column_stack([edges, edges + margin, edges + width - margin, edges + width]))
        count += number
    return laid_out(mesh, np.concatenate(centres), np.concatenate(lanes), count)


def centre_step(mesh: Mesh) -> float:
    return SKEWED_CENTRE_STEP if mesh.slope else CENTRE_STEP


def anchors_between(mesh: Mesh, first: float, last: float, gauges: tuple[float, ...] = (GAUGE,)) -> Floats:
    """A truck's two limits, and each centre between them that puts a wheel on a load line."""
    kinks = np.concatenate([mesh.load_y[1:-1] + side * gauge / 2 for gauge in gauges for side in (-1, 1)])
    return distinct(np.concatenate([[first, last], kinks[(kinks > first) & (kinks < last)]]))


def filled_centres(anchors: Floats, step: float, apart: Floats) -> Floats:
    """Interpolation errs high, so steps are short wherever a truck stands `apart` from one on an anchor."""
    beside = (anchors[:, None] + np.concatenate([apart, -apart])).ravel()
    filled = [anchors]
    for a, b in pairwise(anchors):
        most = min(step, SHORT_CENTRE_STEP) if ((beside > a + 1e-6) & (beside < b - 1e-6)).any() else step
        filled.append(np.linspace(a, b, int(np.ceil((b - a) / most - 1e-6)) + 1))
    return distinct(np.concatenate(filled))


def line_traffic(mesh: Mesh) -> Traffic:
    """One lane, wholly on one beam."""
    whole = np.zeros((1, len(mesh.load_y)))
    whole[0, 1] = 1.0
    one = np.zeros((1, 1))
    wheels = np.array([whole, whole]) / 2
    return Traffic(
        one[0], np.zeros((2, 1)), wheels, whole, one, np.zeros((1, 4)), np.zeros(1, dtype=np.intp), 1
    )


def stands_in(centres: Floats, lanes: Floats) -> Floats:
    """[choice, lane position]: a truck's two limits in each lane, and the centres between them."""
    _, low, high, _ = lanes.T
    inside = np.searchsorted(centres, low + 1e-6)
    between = int((np.searchsorted(centres, high - 1e-6) - inside).max())
    inner = centres[np.minimum(inside + np.arange(max(between, 0))[:, None], len(centres) - 1)]
    return np.vstack([low, high, np.clip(inner, low, high)])


def laid_out(
    mesh: Mesh, centres: Floats, lanes: Floats, count: int, gauges: tuple[float, ...] = (GAUGE,)
) -> Traffic:
    """Each row of `lanes` has a lane's near edge, the two limits of its truck's centre, and its far edge."""
    by_gauge = {}
    for gauge in gauges:
        wheel_y = centres + np.array([[-gauge / 2], [gauge / 2]])
        if gauges != (GAUGE,):  # Each gauge is worked out at all centres, though it may not stand on some.
            wheel_y = np.clip(wheel_y, *mesh.edges)
        by_gauge[gauge] = wheel_y, _sharing(mesh, wheel_y) / 2
    across = centres[:, None] + LOADED_WIDTH * ((np.arange(60) + 0.5) / 60 - 0.5)
    batches = np.array_split(np.clip(across, *mesh.edges), 1 + across.size * len(mesh.load_y) // AT_ONCE)
    lane = np.concatenate([_sharing(mesh, batch).mean(axis=1) for batch in batches])
    wheel_y, wheels = by_gauge[gauges[0]]
    stands = stands_in(centres, lanes)
    return Traffic(centres, wheel_y, wheels, lane, stands, lanes, _previous(lanes), count, by_gauge)


def _previous(lanes: Floats) -> Ints:
    return np.searchsorted(lanes[:, 3], lanes[:, 0] + 1e-5)


def _sharing(mesh: Mesh, y: Floats) -> Floats:
    near, share = line_weights(mesh, y)
    unit = np.eye(len(mesh.load_y))
    weights: Floats = unit[near] * (1 - share[..., None]) + unit[near + 1] * share[..., None]
    return weights


def distinct(values: Floats) -> Floats:
    ordered = np.sort(values)
    return ordered.compress(np.append(True, np.diff(ordered) > 1e-6))
