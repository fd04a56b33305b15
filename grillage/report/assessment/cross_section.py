"""The bridge's cross-section, drawn to scale where the rating governs."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from cases.findings import NO_GIRDER, Finding
from grillage.api.scenario import ScenarioResult
from grillage.bridge.deck import bay_lines
from grillage.bridge.model import Box, Bridge
from grillage.bridge.repairs import Repair
from grillage.bridge.sections import CLOSE
from grillage.bridge.shear_keys import is_on_key
from grillage.bridge.temporary import Temporary
from grillage.report.assessment import tonight, wording
from grillage.report.assessment.drawings import DAMAGE, REPAIR, STEEL, WIDTH, all_repairs, legend_below
from grillage.report.assessment.measures_drawing import HEIGHT, draw_measures, draw_open_lanes
from grillage.report.writing import new_figure
from grillage.units import Units

CONCRETE, BARRIER = "#c9ccd0", "#dfe1e4"
DECK_COLOURS = {"concrete": CONCRETE, "timber": "#c9a877", "steel": "#8d99a6"}
BARRIER_HEIGHT = 24.0
"""Only to draw: the bridge file gives no height."""
_LEVELS = {
    "soffit": -0.07,
    "bottom flange": 0.0,
    "cover plate": 0.0,
    "flange top": 0.1,
    "top flange": 0.95,
    "top cover plate": 1.0,
    "composite action": 1.0,
    "spalling": 0.0,
    "bar loss": 0.12,
    **dict.fromkeys(("severed strands", "strand loss", "exposed strands"), 0.06),
}
"""Where a part is marked, as a share of the girder's depth. Any other is marked on the web."""
_LETTERS_ACROSS = 140
_Line = tuple[Sequence[float], Sequence[float]]
"""Each point's y, and its height as a share of the girder's depth."""


@dataclass(frozen=True)
class _Cut:
    """The axes are in inches, with the underside of the deck at zero."""

    axes: Axes
    bridge: Bridge
    result: ScenarioResult
    span: int
    x: float

    def box(self, y: float, width: float, bottom: float, top: float, colour: str) -> None:
        self.axes.add_patch(Rectangle((y, bottom), width, top - bottom, color=colour, lw=0.6))

    def findings(self, girder: int) -> list[Finding]:
        return [
            found
            for found in self.result.scenario.findings
            if (found.girder, found.span) == (girder, self.span)
            and found.start - 1 <= self.x <= found.end + 1
        ]

    def along(self, repair: Repair) -> float:
        """Where it lies, measured as the repair is."""
        return self.x + self.bridge.supports[self.span - 1] - self.bridge.supports[repair.span - 1]


def cross_section_figure(bridge: Bridge, result: ScenarioResult, units: Units) -> Figure:
    """At the governing station of every girder, with the wheel lines that govern there."""
    row, deck, (left, right) = result.damaged.governing, bridge.deck, bridge.edges
    x = min(max(row.x, 2 * CLOSE), bridge.spans[row.span - 1] - 2 * CLOSE)
    at = x + bridge.supports[row.span - 1]
    outlines = [list(bridge.girders.kind.outline(bridge, n + 1, at)) for n in range(bridge.girders.count)]
    low = 1.2 * min(box.bottom for outline in outlines for box in outline)
    high, margin = deck.thickness + BARRIER_HEIGHT + 2, 0.02 * (right - left)
    figure = new_figure(WIDTH, min(0.95 * WIDTH * (high - low) / (right - left), 3.5) + 1.5)
    cut = _Cut(figure.subplots(), bridge, result, row.span, x)
    _draw_deck(cut)
    for girder, outline in enumerate(outlines, 1):
        _draw_girder(cut, girder, outline)
    _mark_deck(cut)
    if bridge.temporary:
        soffits = [min(box.bottom for box in outline) for outline in outlines]
        draw_measures(cut.axes, replace(bridge, temporary=Temporary()), bridge.temporary, soffits)
        low, high = min(low, min(soffits) - 12), deck.thickness + HEIGHT + 2
    for lane in row.working.placement.lanes if row.working else ():
        ys = sorted({wheel.y for wheel in lane.wheels})
        cut.axes.plot(ys, [deck.thickness + 5] * len(ys), "v-", color="black", lw=1, label="governing wheels")
    cut.axes.set(aspect="equal", yticks=[], xlim=(left - margin, right + margin), ylim=(low, high))
    cut.axes.set_title(f"Span {row.span} at {units.text(row.x, 'length')}", fontsize=10)
    cut.axes.spines[["left", "right", "top"]].set_visible(False)
    _name_girders(cut, units)
    if cut.axes.get_legend_handles_labels()[0]:
        legend_below(figure, cut.axes)
    return figure


def tonight_figure(bridge: Bridge, result: ScenarioResult, units: Units) -> Figure:
    """The first arrangement that keeps the bridge open; without one, the measures that stand."""
    bridge, (left, right), offers = (
        replace(bridge, temporary=Temporary()),
        bridge.edges,
        result.verdict.keep_open,
    )
    measures, x = offers[0].measures if offers else result.verdict.measures, bridge.spans[0] / 2
    outlines = [list(bridge.girders.kind.outline(bridge, n + 1, x)) for n in range(bridge.girders.count)]
    soffits = [min(box.bottom for box in outline) for outline in outlines]
    low, high = min(soffits) - (12 if measures.blocking else 3), bridge.deck.thickness + HEIGHT + 2
    figure = new_figure(WIDTH, min(0.75 * WIDTH * (high - low) / (right - left), 1.4) + 0.6)
    cut = _Cut(figure.subplots(), bridge, result, 1, x)
    _draw_deck(cut)
    for y, outline in zip(bridge.offsets, outlines, strict=True):
        _draw_outline(cut, y, outline)
    draw_measures(cut.axes, bridge, measures, soffits)
    draw_open_lanes(cut.axes, bridge, measures, units)
    cut.axes.set(aspect="equal", yticks=[], xlim=(left - 3, right + 3), ylim=(low, high))
    title = f"Tonight: {tonight.headline(offers[0])}" if offers else "The temporary measures in place"
    cut.axes.set_title(title, fontsize=11, weight="bold", pad=2)
    cut.axes.spines[:].set_visible(False)
    step = 1 + bridge.girders.count // 16
    names = [f"G{girder}" for girder in range(1, bridge.girders.count + 1)]
    cut.axes.set_xticks(bridge.offsets[::step], names[::step], fontsize=9)
    cut.axes.tick_params(length=0)
    handles, labels = cut.axes.get_legend_handles_labels()
    named = dict(zip(labels, handles, strict=True))
    figure.legend(list(named.values()), list(named), loc="outside right center", frameon=False)
    return figure


def _draw_outline(cut: _Cut, y: float, outline: list[Box]) -> None:
    for box in outline:
        cut.box(
            y + box.left, box.width, box.bottom, box.top, CONCRETE if box.material == "concrete" else STEEL
        )


def _draw_deck(cut: _Cut) -> None:
    deck, (left, right) = cut.bridge.deck, cut.bridge.edges
    cut.box(left, right - left, 0, deck.thickness, DECK_COLOURS[deck.description.material])
    for y, width in ((left, deck.barrier_widths[0]), (right, -deck.barrier_widths[1])):
        cut.box(y, width, deck.thickness, deck.thickness + BARRIER_HEIGHT * bool(width), BARRIER)
    for strip in deck.sidewalks + deck.medians:
        cut.box(strip.y, strip.width, deck.thickness, deck.thickness + 6, BARRIER)


def _draw_girder(cut: _Cut, girder: int, outline: list[Box]) -> None:
    y, lowest = cut.bridge.offsets[girder - 1], min(outline, key=lambda box: box.bottom)
    base, depth = lowest.bottom, -cut.bridge.deck.haunch - lowest.bottom
    _draw_outline(cut, y, outline)
    for found in cut.findings(girder):
        level = base + depth * (1.0 if found.face == "top" else _LEVELS.get(found.part, 0.45))
        cut.axes.plot(y, level, "o", ms=11, mfc="none", mec=DAMAGE, mew=1.8, label="finding")
    sides = y + lowest.left, y + lowest.left + lowest.width
    for repair, label in all_repairs(cut.bridge, cut.result):
        for across, shares in _repair_lines(cut, repair, sides, depth) if repair.girder == girder else ():
            heights = [base + depth * share for share in shares]
            cut.axes.plot(across, heights, color=REPAIR, lw=2.5, solid_capstyle="butt", label=label)


def _repair_lines(cut: _Cut, repair: Repair, sides: tuple[float, float], depth: float) -> Iterator[_Line]:
    x, (left, right) = cut.along(repair), sides
    for layer in repair.layers:
        if layer.start <= x <= layer.end:
            face = _LEVELS.get(layer.plate.position)
            yield ([(left + right) / 2] * 2, (0.15, 0.85)) if face is None else (sides, (face, face))
    if (work := repair.concrete) and repair.start <= x <= repair.end:
        faces = {one.bonded.frp.face for one in work.laminates}
        if "top" in faces:
            yield sides, [1 + cut.bridge.deck.thickness / depth] * 2
        if work.wraps or work.patch or "bottom" in faces:
            up = 1.0 if work.wraps else 0.0
            yield (left, left, right, right), (up, 0.0, 0.0, up)


def _mark_deck(cut: _Cut) -> None:
    lines, thickness = bay_lines(cut.bridge), cut.bridge.deck.thickness
    for found in cut.findings(NO_GIRDER):
        if found.bay is not None and is_on_key(found) and (boxes := cut.bridge.boxes):
            soffit = min(box.bottom for box in cut.bridge.girders.kind.outline(cut.bridge, found.bay, 0.0))
            cut.axes.plot(
                [boxes.key(found.bay)] * 2, [soffit, thickness], color=DAMAGE, lw=3, label="failed key"
            )
        elif found.bay is not None:
            level = thickness if found.face == "top" else 0.0
            if not found.on_deck:
                level = (
                    min(box.bottom for box in cut.bridge.girders.kind.outline(cut.bridge, found.bay, 0.0)) / 2
                )
            cut.axes.plot(
                lines[found.bay : found.bay + 2],
                [level] * 2,
                color=DAMAGE,
                lw=2.5,
                label=f"{found.part.split()[0]} finding",
            )
    for repair, label in all_repairs(cut.bridge, cut.result):
        if repair.bay is None or not repair.start <= cut.along(repair) <= repair.end:
            continue
        if repair.regrouted and (boxes := cut.bridge.boxes):
            cut.axes.plot(boxes.key(repair.bay), thickness, "s", color=REPAIR, ms=7, label=label)
        else:
            cut.axes.plot(
                lines[repair.bay : repair.bay + 2], [thickness / 2] * 2, color=REPAIR, lw=2.5, label=label
            )


def _name_girders(cut: _Cut, units: Units) -> None:
    """Each label says as much as its girder's share of the width has room for."""
    (left, right), offsets = cut.bridge.edges, cut.bridge.offsets
    room = _LETTERS_ACROSS * min(cut.bridge.girders.spacings) / (right - left)
    step, labels = int(4 // room) + 1, []
    for girder, y in enumerate(offsets, 1):
        lines = [f"G{girder}"]
        if room >= 9:
            lines.append(("y = " if room >= 14 else "") + units.text(y, "length"))
        for found in cut.findings(girder)[:2] if room >= 14 else ():
            lines += textwrap.wrap(wording.finding(found, units).replace(" %", "%"), int(room))
        labels.append("\n".join(lines))
    cut.axes.set_xticks(offsets[::step], labels[::step], fontsize=8)
