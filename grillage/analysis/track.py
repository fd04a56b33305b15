"""Where a permit vehicle may stand whose gauge is not the standard one, or that keeps to the centreline.

Its lane has positions of its own, and ordinary lanes stand to either side. As in `traffic`, an effect can
peak only where a wheel meets a load line or a truck meets its limit, with the other lanes packed against it.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from cases.lanes import GAUGE, PermitLane, lanes_across, permit_lane
from cases.loads import LiveLoad, Loading
from grillage.analysis.arrays import AT_ONCE, Bools, Floats, Ints
from grillage.analysis.mesh import Mesh
from grillage.analysis.traffic import (
    Interpolation,
    Traffic,
    anchors_between,
    centre_step,
    distinct,
    filled_centres,
    laid_out,
    presence_factors,
    stands_in,
)


@dataclass(frozen=True, eq=False, kw_only=True)
class Track(Traffic):
    """`stands` and `previous` are those of the other lanes."""

    own_stands: Floats
    """[choice, position of the vehicle's own lane]"""
    own_previous: Ints
    """How many positions of the other lanes are wholly to the left of each."""
    own_next: Ints
    """The first of them that is wholly to its right."""
    twins_fit: bool
    """Whether the other lanes have room for a vehicle of the same gauge."""

    def in_other_lanes(self, load: LiveLoad) -> tuple[Loading, ...]:
        """Where a second vehicle is too wide for the next lane, its axles stand there on a 6 ft gauge."""
        if load.beside or self.twins_fit:
            return load.beside
        return tuple(one.on_standard_gauge() for one in load.loadings)

    def _merged(self, kept: Bools, step: float) -> Traffic:
        return self  # The vehicle's own lane is numbered against the others'.

    def in_own_lane(self, effects: Floats) -> Floats:
        return self._own_standing.of(effects)

    @cached_property
    def _own_standing(self) -> Interpolation:
        return Interpolation(self.centres, self.own_stands)

    def left_of_own(self, table: Floats) -> Floats:
        return self.best_before(table, self.own_previous)

    def right_of_own(self, table: Floats) -> Floats:
        return self.best_after(table, self.own_next)

    def totals(
        self, own: Floats, beside: Floats | None = None, most: int | None = None, any_number: bool = False
    ) -> Floats:
        """Zero for a number of lanes that do not fit."""
        size = max(AT_ONCE // (self.count * (self.stands.size + self.own_stands.size)), 1)
        totals = []
        for start in range(0, own.shape[1], size):
            cases = slice(start, start + size)
            others = self.around((own if beside is None else beside)[:, cases], most, any_number)
            totals.append((self.in_own_lane(own[:, cases]).max(axis=0) + others).max(axis=1, initial=0.0))
        return np.concatenate(totals, axis=1)

    def worst_lanes(
        self, load: LiveLoad, own: Floats, beside: Floats | None
    ) -> tuple[list[tuple[float, bool]], float]:
        other, choices = own if beside is None else beside, self.in_own_lane(own)[..., 0]
        totals = choices.max(axis=0) + self.around(other, load.most_lanes)[..., 0]
        presence = presence_factors(load.presence, len(totals))
        count, position = divmod(int((totals * presence[:, None]).argmax()), totals.shape[1])
        lanes = [(float(self.own_stands[choices[:, position].argmax(), position]), True)]
        if not count:
            return lanes, float(presence[0])
        trucks = self.in_lanes(other)[..., 0]
        leftward, rightward = self.rows_of_lanes(other, count)
        left = [0.0, *(self.left_of_own(table)[position, 0] for table in leftward)]
        right = [0.0, *(self.right_of_own(table)[position, 0] for table in rightward)]
        on_left = max(range(count + 1), key=lambda k: left[k] + right[count - k])
        taken, room = [], self.own_previous[position]
        for table in leftward[:on_left][::-1]:
            taken.append(int(table[:room, 0].argmax()))
            room = self.previous[taken[-1]]
        room = self.own_next[position]
        for table in rightward[: count - on_left][::-1]:
            taken.append(int(room + table[room:, 0].argmax()))
            room = self.following[taken[-1]]
        lanes += [(float(self.stands[trucks[:, k].argmax(), k]), False) for k in taken]
        return sorted(lanes), float(presence[count])


class Tracks:
    """The traffic of each live load on one deck: the ordinary lanes, or a track that is laid out once."""

    def __init__(self, mesh: Mesh, ordinary: Traffic, roadways: tuple[tuple[float, float], ...]) -> None:
        self.mesh, self.ordinary, self.roadways = mesh, ordinary, roadways
        self._laid: dict[tuple[object, ...], Track] = {}

    def of(self, load: LiveLoad) -> Traffic:
        if not load.has_own_track:
            return self.ordinary
        count = min(self.ordinary.count, load.most_lanes or self.ordinary.count)
        key = load.gauges, load.centreline, count, count > 1 and not load.beside
        if key not in self._laid:
            self._laid[key] = self._track(load, count)
        return self._laid[key]

    def _track(self, load: LiveLoad, count: int) -> Track:
        across = lanes_across([right - left for left, right in self.roadways], self.ordinary.count)
        plans = [
            permit_lane(roadway, *lanes, load.gauges[-1], load.centreline)
            for roadway, lanes in zip(self.roadways, across, strict=True)
        ]
        twins = not load.beside and all(plan.keeps_to_a_lane for plan in plans)
        laid = [
            _in_roadway(self.mesh, plan, load.gauges, load.gauges if twins else (GAUGE,), count - 1)
            for plan in plans
        ]
        centres, own, others = (np.concatenate(part) for part in zip(*laid, strict=True))
        gauges = tuple(sorted({*load.gauges, *([GAUGE] if count > 1 and not twins else [])}))
        traffic = laid_out(self.mesh, centres, others if count > 1 else own, count, gauges)
        return Track(
            **vars(traffic),
            own_stands=stands_in(centres, own),
            own_previous=np.searchsorted(others[:, 3], own[:, 0] + 1e-5),
            own_next=np.searchsorted(others[:, 0], own[:, 3] - 1e-5),
            twins_fit=twins or count == 1,
        )


def _in_roadway(
    mesh: Mesh, plan: PermitLane, gauges: tuple[float, ...], other_gauges: tuple[float, ...], others: int
) -> tuple[Floats, Floats, Floats]:
    """The centres; then the vehicle's lanes and the others', each as [position, near, low, high or far]."""
    (left, right), step, none = plan.roadway, centre_step(mesh), np.zeros((0, 4))
    own = anchors_between(mesh, plan.first, plan.last, gauges) if plan.fits else np.zeros(0)
    if not others:
        whole = np.array([[left, plan.first, plan.last, right]])
        return (
            filled_centres(own, step, np.zeros(0)) if plan.fits else own,
            whole if plan.fits else none,
            none,
        )
    if other_gauges != (GAUGE,):
        plan = replace(plan, other_margin=plan.margin)
    width, margin = plan.other_width, plan.other_margin
    theirs = anchors_between(mesh, left + margin, right - margin, other_gauges)
    # A lane's near edge, with its truck on an anchor and against either of its sides.
    ours = np.concatenate([own - plan.margin, own - plan.width + plan.margin])
    edges = np.concatenate([theirs - margin, theirs - width + margin])
    row, both_ways = width * np.arange(others), width * np.arange(1 - others, others)
    packed = [(edges, width + row), (edges, -plan.width - row), (ours, np.zeros(1))]
    own_lanes = _lanes(packed, plan.roadway, plan.width, plan.margin) if plan.fits else none
    own_lanes = own_lanes[(own_lanes[:, 1] < plan.last + 1e-6) & (own_lanes[:, 2] > plan.first - 1e-6)]
    own_lanes[:, 1:3] = np.clip(own_lanes[:, 1:3], plan.first, plan.last)
    past_own = plan.width + row[1:]
    packed = [(edges, np.concatenate([both_ways, past_own, -past_own]))]
    packed += [(ours, -width - row), (ours, plan.width + row)]
    slack = np.array([0.0, width - 2 * margin])[:, None] + np.array([0.0, plan.width - 2 * plan.margin])
    apart = np.append(plan.margin + margin + slack.ravel(), [2 * margin, width])
    centres = filled_centres(distinct(np.concatenate([own, theirs])), step, apart)
    return centres, own_lanes, _lanes(packed, plan.roadway, width, margin)


def _lanes(
    packed: list[tuple[Floats, Floats]], roadway: tuple[float, float], width: float, margin: float
) -> Floats:
    """Each pair in `packed` is some near edges, and the shifts that they all take."""
    first, last = roadway[0], max(roadway[1] - width, roadway[0])
    edges = np.concatenate([(some[:, None] + shifts).ravel() for some, shifts in packed])
    edges = distinct(np.concatenate([edges[(edges > first) & (edges < last)], [first, last]]))
    return np.column_stack([edges, edges + margin, edges + width - margin, edges + width])
