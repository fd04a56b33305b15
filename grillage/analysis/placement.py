"""The arrangement of loads behind one envelope value."""

from dataclasses import dataclass, replace
from functools import cache
from itertools import compress
from math import ceil, floor

import numpy as np

from cases.findings import Wheel
from cases.lanes import LOADED_WIDTH
from cases.loads import LiveLoad, Loading
from cases.vehicles import Vehicle
from grillage.analysis.arrays import Floats
from grillage.analysis.beside import LEAST_SHARE
from grillage.analysis.curves import SurfaceCurves
from grillage.analysis.influence import Surfaces
from grillage.analysis.search import NUDGE, WHOLE_WIDTH, LaneSearch, dynamic_factor
from grillage.analysis.strips import line_weights
from grillage.analysis.trains import directions, running_max, slack

STRIP = 3.0
"""The length of lane load that is judged adverse or not as one."""


@dataclass(frozen=True)
class LoadedLane:
    """One lane's loads, in plan axes and without any factor."""

    loading: str
    centre: float
    factor: float
    wheels: tuple[Wheel, ...]
    """Those on the deck. A knife edge is listed as a row of small loads across the lane."""
    lane_load: float
    patches: tuple[tuple[float, float], ...]
    """The lengths of x that carry the lane load."""
    crawls: bool = False
    """Whether its wheels go without the placement's dynamic allowance, which the other lanes take."""


@dataclass(frozen=True)
class Placement:
    lanes: tuple[LoadedLane, ...]
    factor: float
    """Multiple presence; or, for one lane on a line beam, the distribution factor."""
    dynamic: float
    coincident: float | None
    """The shear that comes with a peak moment, or the moment with a peak shear."""


def place(search: LaneSearch, load: LiveLoad, rf: float = 1.0) -> Placement:
    """`search` holds a single effect. Beside other traffic, lanes are chosen for the vehicle times `rf`."""
    traffic = search.traffic
    own = {loading: search.effect(load, loading) for loading in load.loadings}
    beside = {loading: search.effect(load, loading) for loading in traffic.in_other_lanes(load)}
    dynamic = float(dynamic_factor(load, search.facts, search.effects)[0])
    share = max(rf, LEAST_SHARE) if load.beside else 1.0
    near = traffic if search.band == WHOLE_WIDTH else traffic.focused(search.band)
    chosen, presence = near.worst_lanes(load, share * _worst(own), _worst(beside) if beside else None)
    lanes = []
    for centre, is_own in chosen:
        effects = own if is_own else beside or own
        loading = max(effects, key=lambda k: float(np.interp(centre, traffic.centres, effects[k][:, 0])))
        lanes.append(_loaded_lane(search, loading, centre))
    if all(lane.crawls for lane in lanes):
        dynamic, lanes = 1.0, [replace(lane, crawls=False) for lane in lanes]
    return Placement(tuple(lanes), presence, dynamic, None)


def with_coincident(placed: Placement, load: LiveLoad, surfaces: Surfaces, row: int | None) -> Placement:
    """With what its loads do to the probe in that row."""
    if row is None:
        return placed
    curves, knife_edged = (
        surfaces.curves(np.array([row])),
        {k.name for k in (*load.loadings, *load.beside) if k.point},
    )
    on_lanes = sum(
        _under_patches(curves, lane) * (placed.dynamic if lane.loading in knife_edged else 1.0)
        for lane in placed.lanes
    )
    # Shear steps under an axle on the station; the larger side is given.
    sides = (replace(curves, cut=curves.cut + side * 3 * NUDGE) for side in (-1, 1))
    together = [on_lanes + _under_wheels(side, placed.lanes, placed.dynamic) for side in sides]
    return replace(placed, coincident=placed.factor * max(together, key=abs))


def lane_effect(curves: SurfaceCurves, lane: LoadedLane, on_wheels: float, on_lane: float) -> float:
    """What one lane's loads do to a single surface."""
    return _under_wheels(curves, (lane,), on_wheels) + on_lane * _under_patches(curves, lane)


def _under_wheels(curves: SurfaceCurves, lanes: tuple[LoadedLane, ...], dynamic: float) -> float:
    wheels = [(w.x, w.y, w.load * k.factor * (1.0 if k.crawls else dynamic)) for k in lanes for w in k.wheels]
    x, y, loads = np.array(wheels).reshape(-1, 3).T
    return float(curves.at(x[None], y[None])[0] @ loads)


def _under_patches(curves: SurfaceCurves, lane: LoadedLane) -> float:
    total = 0.0
    for start, end in lane.patches:
        count = ceil((end - start) / STRIP)
        strip = (end - start) / count
        total += strip * float(_lane_line(curves, start + strip / 2, strip, count, lane.centre).sum())
    return lane.factor * lane.lane_load * total


def _worst(effects: dict[Loading, Floats]) -> Floats:
    worst: Floats = np.max(list(effects.values()), axis=0)
    return worst


def _loaded_lane(search: LaneSearch, loading: Loading, centre: float) -> LoadedLane:
    wheels = _vehicle_wheels(search, loading.vehicle, loading.drops_axles, centre) if loading.vehicle else []
    if loading.point:
        nearest = int(np.abs(search.centres - centre).argmin())
        spans = search.knife_spans()[:, :, 0, nearest]
        weight, across = float(search.knife_edge(loading)[0, 0]), _across(search.curves, centre)
        for span in np.argsort(-spans.max(axis=1))[: 1 + int(search.second_knife_edge[0])]:
            if spans[span].max() > 0:
                x = float(search.x[spans[span].argmax(), 0])
                wheels += [Wheel(x, float(y), weight / len(across)) for y in across]
    patches = _patches(search, centre) if loading.lane else ()
    on_deck = search.mesh.on_deck(np.array([w.x for w in wheels]), np.array([w.y for w in wheels]))
    kept = tuple(compress(wheels, on_deck))
    return LoadedLane(loading.name, centre, loading.factor, kept, loading.lane, patches, loading.crawls)


def _vehicle_wheels(search: LaneSearch, vehicle: Vehicle, drop: bool, centre: float) -> list[Wheel]:
    mesh, step = search.mesh, search.step
    sides = np.array([-0.5, 0.5]) * (len(mesh.line_y) > 1)
    lines = centre + np.outer(vehicle.distinct_gauges, sides).ravel()
    anchors = [float(search.x[0, 0])]
    anchors += [float(end + y * mesh.slope) for end in search.deck_ends[1] for y in lines]
    reach = int(min(slack(vehicle), mesh.extent[1] - mesh.extent[0]) / step + 1e-9)
    first = floor((mesh.extent[0] - vehicle.length) / step) - reach - 1
    count = ceil(mesh.extent[1] / step + reach + 1) - first
    behind = ceil(vehicle.length / step) + 2

    @cache
    def axle_line(phase: float, gauge: float) -> Floats:
        line = _under_row(search.curves, phase + step * first, step, count + behind, centre + gauge * sides)
        return float(search.sign[0]) * line

    best, wheels = 0.0, []
    for axles, offsets, split, gauges in directions(vehicle):
        ys, cut = centre + np.outer(gauges, sides), split or len(axles)
        for phase in {
            round((anchor - offset) % step, 7) for anchor in anchors for offset in offsets.tolist()
        }:
            starts = [divmod(phase + offset, step) for offset in offsets.tolist()]
            unit = np.array(
                [
                    axle_line(round(part, 9), gauge)[int(whole) :][:count]
                    for (whole, part), gauge in zip(starts, gauges, strict=True)
                ]
            )
            effect = (np.maximum(unit, 0) if drop else unit) * np.array(axles)[:, None]
            rear = effect[cut:].sum(axis=0)
            total = effect[:cut].sum(axis=0)[: count - reach] + running_max(rear, reach)
            if total[start := int(total.argmax())] > best * (1 + 1e-9):
                best, gap = float(total[start]), int(rear[start : start + reach + 1].argmax())
                at = [(k, start + (gap if k >= cut else 0)) for k in range(len(axles))]
                kept = [(k, i) for k, i in at if unit[k, i] > 0 or not drop]
                wheels = [
                    Wheel(float(phase + step * (first + i) + offsets[k]), float(y), axles[k] / 2)
                    for k, i in kept
                    for y in ys[k]
                ]
    return wheels


def _patches(search: LaneSearch, centre: float) -> tuple[tuple[float, float], ...]:
    curves, (low, high), cut = search.curves, search.mesh.extent, float(search.curves.cut[0])
    edges = np.clip(
        cut + STRIP * np.arange(floor((low - cut) / STRIP), ceil((high - cut) / STRIP) + 1), low, high
    )
    inner = _lane_line(curves, edges[1] + STRIP / 2, STRIP, len(edges) - 3, centre)
    outer = curves.at((edges[[0, -1]] + edges[[1, -2]])[:, None, None] / 2, _across(curves, centre)).mean(
        axis=2
    )
    adverse = search.sign[0] * np.concatenate([outer[0], inner, outer[1]]) > 0
    turns = edges[np.flatnonzero(np.diff(adverse, prepend=False, append=False))].reshape(-1, 2)
    return tuple((start, end) for start, end in turns.tolist() if end - start > 1e-3)


def _across(curves: SurfaceCurves, centre: float) -> Floats:
    return np.clip(centre + LOADED_WIDTH * ((np.arange(10) + 0.5) / 10 - 0.5), *curves.model.mesh.edges)


def _lane_line(curves: SurfaceCurves, start: float, step: float, count: int, centre: float) -> Floats:
    return _under_row(curves, start, step, count, _across(curves, centre))


def _under_row(curves: SurfaceCurves, start: float, step: float, count: int, y: Floats) -> Floats:
    """In even steps along the deck, the effect of a unit load that is shared equally among these `y`."""
    mesh = curves.model.mesh
    near, share = line_weights(mesh, y)
    first = int(near.min())
    lines = curves.in_steps(slice(first, int(near.max()) + 2), np.array([start]), step, count)[0]
    ordinates = lines[near - first] * (1 - share[:, None]) + lines[near - first + 1] * share[:, None]
    line: Floats = (ordinates * mesh.on_deck(start + step * np.arange(count), y[:, None])).mean(axis=0)
    return line
