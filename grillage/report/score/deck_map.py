"""The deck in plan, shaded by what a loss at each place costs."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from grillage.bridge.deck import bay_lines
from grillage.bridge.model import Bridge
from grillage.bridge.sections import along
from grillage.rating.results import ACTIONS, POSTING_STATUSES, Action, PostingStatus, severity
from grillage.report.figure_text import figure_name
from grillage.report.writing import new_figure
from grillage.studies.score.results import Ranking, Scores
from grillage.studies.score.scoring import FAILED
from grillage.studies.score.sweep import SweptLoss, SweptScenarios
from grillage.units import Units

_SHADES = colormaps["inferno"]
_MARKS = {"closed": "C", "posted": "P", "not known": "?"}
MOST_PATCHES = 5_000
HALF_WIDTH = 0.36
"""Of a girder as it is drawn, as a share of the spacing."""


class MapArea(NamedTuple):
    """A length of a girder or of a bay of the deck, from the first bearing line."""

    band: tuple[float, float]
    """The y of its two sides."""
    start: float
    end: float
    score: float
    action: Action
    status: PostingStatus


def deck_map(scores: Scores) -> Figure | None:
    """A sweep gets a plan for each part, at up to three losses; a sheet gets one for each part."""
    ranking, bridge = scores.ranking, scores.bridge
    if isinstance(ranking.scenarios, SweptScenarios):
        panels, note = _swept(bridge, ranking, ranking.scenarios), "with one girder damaged at one place"
    else:
        panels, note = _listed(bridge, ranking), "of the worst scenario with a finding at each place"
    if not panels:
        return None
    length = bridge.supports[-1] + abs(math.tan(bridge.skew)) * bridge.offsets[-1]
    across = 1 if len(bridge.spans) > 1 else max(map(len, panels))
    grid = panels if across > 1 else [[panel] for row in panels for panel in row]
    width = 12.0 / across if len(bridge.spans) > 1 or across > 1 else 8.0
    height = 0.8 + min(0.3 * bridge.girders.count, 7.0)
    figure = new_figure(across * width + 1, len(grid) * height + 0.9)
    every = figure.subplots(len(grid), across, squeeze=False)
    lowest = min(patch.score for row in grid for _, patches in row for patch in patches)
    shades = ScalarMappable(Normalize(min(lowest // 10 * 10, 90), 100), _SHADES)
    for row, axes_row in zip(grid, every, strict=True):
        for (title, patches), axes in zip(row, axes_row, strict=False):
            _plan(axes, bridge, patches, shades, scores.units, 0.3 * length / width)
            axes.set_title(title, fontsize=10)
        for axes in axes_row[len(row) :]:
            axes.set_visible(False)
    figure.colorbar(shades, ax=every, label="score (darker is worse)", aspect=15 * len(grid), pad=0.015)
    marks = "P: post. C: close. ?: not known."
    name = figure_name(bridge.name, "The bridge")
    figure.suptitle(f"{name}: where loss costs most\nThe score {note}. {marks}")
    return figure


Panels = list[list[tuple[str, list[MapArea]]]]


def _swept(bridge: Bridge, ranking: Ranking, swept: SweptScenarios) -> Panels:
    losses = sorted({damage.loss for damage in swept.damages if damage.loss}, key=_size)
    sorts = ([loss for loss in losses if bool(loss.strands) == counted] for counted in (True, False))
    shown = [None, *dict.fromkeys(own[k] for own in sorts if own for k in (0, len(own) // 2, -1))]
    found: dict[str, dict[SweptLoss | None, list[MapArea]]] = {}
    for number, (part, place, loss, _) in enumerate(swept.damages):
        origin, first = bridge.supports[place.span - 1], number * len(swept.groups)
        for index, girder in enumerate(swept.girders if loss in shown else (), first):
            score, action, status = ranking.rows[["score", "action", "posting_status"]][index].item()
            if action != FAILED:
                where = _band(bridge, girder), origin + place.start, origin + place.end
                patch = MapArea(*where, score, ACTIONS[action], POSTING_STATUSES[status])
                found.setdefault(part, {}).setdefault(loss, []).append(patch)
    return [
        [(f"{part}, {loss.label} lost" if loss else part, by_loss[loss]) for loss in shown if loss in by_loss]
        for part, by_loss in found.items()
    ]


def _band(bridge: Bridge, girder: int, bay: int | None = None) -> tuple[float, float]:
    lines = bay_lines(bridge)
    if bay is not None:
        return lines[bay], lines[bay + 1]
    half = HALF_WIDTH * min(bridge.girders.spacings)
    return lines[girder] - half, lines[girder] + half


def _size(loss: SweptLoss) -> tuple[str, float]:
    return loss.amount.kind, loss.amount.value


def _listed(bridge: Bridge, ranking: Ranking) -> Panels:
    found: dict[str, dict[tuple[tuple[float, float], float, float], MapArea]] = {}
    for index in ranking.order.tolist():
        score, action, status = ranking.rows[["score", "action", "posting_status"]][index].item()
        for finding in ranking.scenarios[index].findings:
            own = found.setdefault(finding.part, {})
            where = _band(bridge, finding.girder, finding.bay), *along(bridge, finding)
            if len(own) < MOST_PATCHES:
                own.setdefault(where, MapArea(*where, score, ACTIONS[action], POSTING_STATUSES[status]))
    return [[(part, list(patches.values()))] for part, patches in found.items()]


def _plan(
    axes: Axes, bridge: Bridge, patches: Sequence[MapArea], shades: ScalarMappable, units: Units, label: float
) -> None:
    """Worse patches lie on top. `label` is the length of girder that a label covers."""
    slope, offsets = math.tan(bridge.skew), np.array(bridge.offsets)
    half = HALF_WIDTH * min(bridge.girders.spacings)
    scale = units.convert(1.0, "length")
    for y in offsets:
        axes.plot(
            (np.array([0, bridge.supports[-1]]) + y * slope) * scale, [y, y], color="0.6", lw=1, zorder=0
        )
    for support in bridge.supports:
        edges = np.array([-1.3 * half, offsets[-1] + 1.3 * half])
        axes.plot((support + edges * slope) * scale, edges, "--", color="0.3", lw=0.8, zorder=0)
    ordered = sorted(patches, key=lambda patch: (severity(patch.action, patch.status), patch.score))
    outlines, taken = [], {patch.band: list[tuple[float, float]]() for patch in patches}
    for patch in ordered:
        (near, far), y = patch.band, sum(patch.band) / 2
        pad = max(label / 6 - (patch.end - patch.start), 0) / 2
        start, end = patch.start - pad + y * slope, patch.end + pad + y * slope
        outlines.append(
            [(x * scale, side) for x, side in ((start, near), (end, near), (end, far), (start, far))]
        )
        if (x := _free(start, end, taken[patch.band], label)) is not None:
            dark = patch.score < np.interp(0.55, (0, 1), shades.get_clim())
            text = f"{patch.score:.0f}{_MARKS.get(patch.status, '')}"
            axes.text(x * scale, y, text, ha="center", va="center", size=8, color="w" if dark else "k")
        taken[patch.band].append((start, end))
    colours = shades.to_rgba(np.array([patch.score for patch in ordered[::-1]]))
    axes.add_collection(PolyCollection(outlines[::-1], facecolors=colours, edgecolors="0.45", linewidths=0.3))
    step = math.ceil(len(offsets) / 24)
    axes.set_yticks(offsets[::step], [f"G{number}" for number in range(1, len(offsets) + 1, step)])
    axes.set_xlabel(units.heading("along the bridge", "length"))
    axes.margins(0.02)


def _free(start: float, end: float, taken: list[tuple[float, float]], label: float) -> float | None:
    """The middle of a patch's longest uncovered length, if a label fits there."""
    gaps, at = [], start
    for near, far in [*sorted(taken), (end, end)]:
        gaps.append((min(near, end) - at, at))
        at = max(at, far)
    size, at = max(gaps)
    return at + size / 2 if size >= label else None
