"""The figure of pretensioned girders in section: their strands, and what is lost of them."""

from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from grillage.api.scenario import ScenarioResult
from grillage.bridge.model import Bridge
from grillage.bridge.pretensioned.sections import built_precast
from grillage.report.assessment.drawings import DAMAGE, STEEL, WIDTH
from grillage.report.assessment.strands import PICTURE
from grillage.report.writing import new_figure
from grillage.units import Units
from sections.prestressed.girder import PrecastSection, eaten
from sections.prestressed.shapes import Outline, half_width
from sections.prestressed.strands import Bundle, Tendons

MOST_DRAWN = 3
_MARKS = {
    "sound": {"marker": "o", "color": STEEL},
    "not yet bonded": {"marker": "o", "color": STEEL, "mfc": "white"},
    "bare": {"marker": "o", "color": DAMAGE, "mfc": "white", "mew": 1.4},
    "part lost": {"marker": "o", "color": DAMAGE, "fillstyle": "bottom", "mfcalt": "white"},
    "severed": {"marker": "x", "color": DAMAGE, "mew": 2.0},
}


class _View(NamedTuple):
    title: str
    section: PrecastSection
    x: float


def figures(bridge: Bridge, result: ScenarioResult, units: Units) -> dict[str, Figure]:
    """The worst damaged girders, or else the one that governs; each whole, and its bottom flange enlarged."""
    damaged = [(girder.girder, one) for girder in result.damaged.girders for one in girder.strand_damage]
    damaged.sort(key=lambda pair: -pair[1].share_lost)
    views = [
        _View(f"Girder {girder}, span {one.span}, at {units.text(one.x, 'length')}", one.section, one.x)
        for girder, one in damaged[:MOST_DRAWN]
    ]
    if not views:
        row = result.damaged.governing
        girder, middle = row.girder or 1, bridge.spans[row.span - 1] / 2
        built, name = (
            built_precast(bridge, girder, bridge.supports[row.span - 1] + middle),
            f"Girder {girder}",
        )
        views = [
            _View(f"{name}, span {row.span}, at {at}", built, x)
            for at, x in (("midspan", middle), ("a bearing", 0.0))
        ]
    figure = new_figure(WIDTH, 2.5 * len(views) + 0.5)
    shown: dict[str, Artist] = {}
    for view, (whole, flange) in zip(
        views, figure.subplots(len(views), 2, squeeze=False, width_ratios=(1, 3)), strict=True
    ):
        _draw(whole, view, 2.2)
        _draw(flange, view, 7.0)
        _enlarge(flange, view, units)
        handles, labels = flange.get_legend_handles_labels()
        shown |= dict(zip(labels, handles, strict=True))
    figure.legend(
        list(shown.values()), list(shown), loc="outside lower center", ncols=6, frameon=False, fontsize=9
    )
    return {PICTURE: figure}


def _whole(outline: Outline) -> list[tuple[float, float]]:
    return [*outline, *((-half, height) for half, height in reversed(outline))]


def _draw(axes: Axes, view: _View, size: float) -> None:
    body, tendons = view.section.body, view.section.tendons
    axes.add_patch(Polygon(_whole(body.shape.outline), fc="#dfe1e4", ec=STEEL, lw=0.8))
    if body.shape.void:
        axes.add_patch(Polygon(_whole(body.shape.void), fc="white", ec=STEEL, lw=0.8))
    heights = np.linspace(1e-6, body.shape.depth - 1e-6, 800)
    half = half_width(body.shape.outline, heights)
    for way, lost in zip((-1, 1), eaten(body, heights), strict=True):
        if lost.any():
            inner = half - np.minimum(lost, half if np.isinf(lost).any() else 2 * half)
            axes.fill_betweenx(
                heights, way * half, way * inner, lost > 0, color=DAMAGE, alpha=0.25, lw=0, label="spall"
            )
    strands: dict[tuple[float, float], list[Bundle]] = {}
    for one in tendons.bundles:
        strands.setdefault((one.across, tendons.height(one, view.x)), []).append(one)
    for place, wires in strands.items():
        state = _state(wires, view.x, tendons)
        axes.plot(*place, ls="", ms=size, label=state, **_MARKS[state])  # type: ignore[arg-type]
    axes.set(aspect="equal", xlim=(-0.55 * body.shape.width, 0.55 * body.shape.width))
    axes.set(ylim=(-1, body.shape.depth + 1), xticks=[], yticks=[])
    axes.spines[:].set_visible(False)


def _state(wires: list[Bundle], x: float, tendons: Tendons) -> str:
    reach, from_end = tendons.development_length(), min(x, tendons.span - x) + tendons.end_length
    lost = sum(one.share for one in wires if any(a - reach <= x <= b + reach for a, b in one.breaks))
    if lost:
        return "severed" if lost > 1 - 1e-6 else "part lost"
    if any(a - 1e-3 <= x <= b + 1e-3 for a, b in wires[0].bare):
        return "bare"
    return "not yet bonded" if wires[0].debonded > from_end else "sound"


def _enlarge(axes: Axes, view: _View, units: Units) -> None:
    """To the rows that lie low in the section, each named as a finding names it."""
    shape, tendons = view.section.body.shape, view.section.tendons
    low = [one for one in tendons.bundles if tendons.height(one, view.x) < shape.depth / 3]
    rows = {one.row: height for one in low if abs((height := tendons.height(one, view.x)) - one.inset) < 0.5}
    half = max(shape.outline[0][0], shape.outline[1][0]) + 2
    axes.set(xlim=(-half, half), ylim=(-1, max([8.0, *(tendons.height(one, view.x) for one in low)]) + 2))
    axes.set_yticks(
        list(rows.values()), [f"row {row}, {units.text(y, 'size', 1)}" for row, y in rows.items()]
    )
    axes.tick_params(labelsize=8, length=2)
    axes.set_title(view.title, fontsize=10)
