"""The bridge's plan, and the colours and legend that all of the report's figures share."""

import math
from collections.abc import Iterable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import Polygon, Rectangle

from cases.findings import Finding
from cases.lanes import LOADED_WIDTH
from grillage.analysis.mesh import build_mesh
from grillage.analysis.placement import Placement
from grillage.api.scenario import ScenarioResult
from grillage.bridge.deck import bay_lines
from grillage.bridge.model import Bridge
from grillage.bridge.repairs import Repair
from grillage.bridge.span_groups import span_groups
from grillage.report.writing import new_figure
from grillage.units import Units

WIDTH = 9.0
STEEL, DAMAGE, REPAIR, LANE = "#39424e", "#d55e00", "#0072b2", "#f3e3a1"


def legend_below(figure: Figure, axes: Axes, columns: int = 5) -> None:
    handles, labels = axes.get_legend_handles_labels()
    named = dict(zip(labels, handles, strict=True))
    tight = {"fontsize": 9, "columnspacing": 1.2, "handletextpad": 0.5, "frameon": False}
    figure.legend(list(named.values()), list(named), loc="outside lower center", ncols=columns, **tight)


def plan_figure(bridge: Bridge, result: ScenarioResult, units: Units) -> Figure:
    """To scale where the deck's shape suits the page; otherwise the figure says which way it is stretched."""
    (left, right), (low, high) = bridge.edges, _extent(bridge)
    natural = 0.9 * WIDTH * (right - left) / (high - low)
    height = min(max(natural, 2.0, 0.3 * min(bridge.girders.count, 14)), 3.4)
    figure = new_figure(WIDTH, height + 1.1)
    axes = figure.subplots()
    draw_plan(axes, bridge, result, units)
    _number_findings(axes, bridge, result, units, height)
    if 0.95 * height <= natural <= 1.4 * height:
        axes.set_aspect("equal")
    else:
        stretched = "widths" if natural < height else "lengths"
        axes.set_title(f"not to scale: {stretched} are stretched", loc="right", fontsize=8, color="#555555")
    legend_below(figure, axes, 9)
    return figure


def plan_strip_figure(bridge: Bridge, result: ScenarioResult, units: Units) -> Figure:
    """The plan for a first page that has little room: low, with the same lettering, and no mesh or loads."""
    height = max(1.0, 0.17 * min(bridge.girders.count, 16))
    figure = new_figure(WIDTH, height + 0.7)
    axes = figure.subplots()
    draw_plan(axes, bridge, result, units, in_full=False)
    _number_findings(axes, bridge, result, units, height)
    axes.set(xlabel="", ylabel="", yticks=[])
    axes.xaxis.set_major_formatter(f"{{x:g}} {units.label('length')}")
    axes.tick_params(labelsize=8)
    figure.text(0.99, 0.1 / figure.get_figheight(), "not to scale", ha="right", fontsize=8, color="#555555")
    legend_below(figure, axes, 9)
    return figure


def draw_plan(axes: Axes, bridge: Bridge, result: ScenarioResult, units: Units, in_full: bool = True) -> None:
    scale, row = units.convert(1.0, "length"), result.damaged.governing
    deck = _draw_frame(axes, bridge, scale, in_full)
    for repair, label in all_repairs(bridge, result):
        line, alpha = scale * _line(bridge, repair).T, 0.45 if label == "repair" else 0.2
        axes.plot(*line, color=REPAIR, lw=11, alpha=alpha, solid_capstyle="butt", label=label)
    for found in result.scenario.findings:
        line = scale * _line(bridge, found).T
        axes.plot(
            *line, "|-", color=DAMAGE, lw=4, ms=9, mew=1.2, solid_capstyle="butt", label="finding", zorder=4
        )
    if row.working and in_full:
        _draw_loads(axes, row.working.placement, scale, deck)
    at = _points(bridge, [bridge.supports[row.span - 1] + row.x], [bridge.offsets[(row.girder or 1) - 1]])
    axes.plot(*scale * at.T, "*", ms=13, mfc="white", mec="black", label="governs", zorder=7)
    axes.margins(0.03, 0.07)
    axes.set(xlabel=units.heading("x", "length"), ylabel=units.heading("y", "length"))
    step = math.ceil(bridge.girders.count / 16)
    names = [f"G{n + 1}" for n in range(bridge.girders.count)]
    axes.secondary_yaxis("right").set_ticks(
        scale * np.array(bridge.offsets[::step]), names[::step], fontsize=8
    )


def all_repairs(bridge: Bridge, result: ScenarioResult) -> list[tuple[Repair, str]]:
    return [*((r, "existing") for r in bridge.repairs), *((d.repair, "repair") for d in result.repairs)]


def _points(bridge: Bridge, along: Iterable[float], y: Iterable[float]) -> np.ndarray:
    """Plan coordinates of points that are given by their distance from the first bearing line."""
    return np.array([(x + at * math.tan(bridge.skew), at) for x, at in zip(along, y, strict=True)])


def _extent(bridge: Bridge) -> tuple[float, float]:
    """The least and the greatest x of the deck."""
    shifts = [y * math.tan(bridge.skew) for y in bridge.edges]
    return min(shifts), bridge.supports[-1] + max(shifts)


def _line(bridge: Bridge, item: Finding | Repair) -> np.ndarray:
    """On its girder, or along the middle of its bay."""
    origin = bridge.supports[item.span - 1]
    y = (
        bridge.offsets[item.girder - 1]
        if item.bay is None
        else sum(bay_lines(bridge)[item.bay : item.bay + 2]) / 2
    )
    return _points(bridge, (origin + item.start, origin + item.end), (y, y))


def _draw_frame(axes: Axes, bridge: Bridge, scale: float, with_mesh: bool) -> Polygon:
    length, (left, right) = bridge.supports[-1], bridge.edges
    corners = _points(bridge, (0, length, length, 0), (left, left, right, right))
    deck = Polygon(scale * corners, fc="#f7f7f7", ec="#888888")
    axes.add_patch(deck)
    for group in span_groups(bridge):
        mesh = build_mesh(group.bridge)
        x, y, bearings = scale * (mesh.x + group.start), scale * mesh.y, mesh.bearings.ravel()
        members = list(np.stack([x[mesh.ends], y[mesh.ends]], axis=-1))
        frames = len(members) - len(mesh.cross_members)
        if with_mesh:
            axes.add_collection(LineCollection(members[:frames], colors="#c4c8cc", lw=0.4, label="mesh"))
        if mesh.cross_members:
            axes.add_collection(LineCollection(members[frames:], colors=STEEL, lw=0.7, label="diaphragm"))
        axes.plot(x[bearings], y[bearings], "^", color=STEEL, ms=5, label="bearing", zorder=3)
    for offset in bridge.offsets:
        axes.plot(*scale * _points(bridge, (0, length), (offset, offset)).T, color=STEEL, lw=1.6)
    for pier in bridge.joints:
        joint = scale * _points(bridge, (bridge.supports[pier],) * 2, (left, right)).T
        axes.plot(*joint, color="white", lw=3.5, solid_capstyle="butt")
        axes.plot(*joint, color="black", lw=0.9, linestyle=(0, (4, 2)), label="joint")
    return deck


def _number_findings(axes: Axes, bridge: Bridge, result: ScenarioResult, units: Units, height: float) -> None:
    """Findings whose labels would touch share one."""
    (left, right), (low, high) = bridge.edges, _extent(bridge)
    label_size = np.array([0.07 * (high - low), 0.2 / height * (right - left)])
    groups: list[tuple[np.ndarray, list[int]]] = []
    for number, found in enumerate(result.scenario.findings, 1):
        start = _line(bridge, found)[0]
        near = [numbers for at, numbers in groups if (np.abs(at - start) < label_size).all()]
        if near:
            near[0].append(number)
        else:
            groups.append((start, [number]))
    box = {"boxstyle": "round,pad=0.15", "fc": "white", "ec": DAMAGE, "lw": 0.6}
    crowded = min(bridge.girders.spacings) < 1.7 * label_size[1]
    offset, side = ((-6, 0), "right") if crowded else ((4, 11), "left")
    for at, numbers in groups:
        text = ",".join(map(str, numbers)) if len(numbers) <= 3 else f"{numbers[0]},..."
        spot = tuple(units.convert(at, "length"))
        axes.annotate(
            text,
            spot,
            offset,
            textcoords="offset points",
            ha=side,
            va="center",
            fontsize=8,
            bbox=box,
            zorder=8,
        )


def _draw_loads(axes: Axes, placement: Placement, scale: float, deck: Polygon) -> None:
    for lane in placement.lanes:
        for start, end in lane.patches:
            corner = scale * start, scale * (lane.centre - LOADED_WIDTH / 2)
            size = scale * (end - start), scale * LOADED_WIDTH
            patch = Rectangle(corner, *size, fc=LANE, ec="white", alpha=0.6, label="lane load")
            axes.add_artist(patch).set_clip_path(deck)
        x, y = ([scale * getattr(wheel, name) for wheel in lane.wheels] for name in "xy")
        axes.plot(x, y, "s", color="black", mec="white", mew=0.5, ms=5.5, label="wheel", zorder=6)
