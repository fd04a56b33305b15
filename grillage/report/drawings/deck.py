"""A bay of the deck and its repairs, in plan and in section."""

import math

from grillage.bridge.concrete import girder_section
from grillage.bridge.deck import STRIP, bay_lines
from grillage.repair.schedule.location import RepairLocation
from grillage.report.drawings.concrete import THIN, UNDER_BARS, UNDER_PATCH, last_bearing, on_face, reach
from grillage.report.drawings.frame import Drawing
from sections.any_girder import top_width
from sections.tbeam import bar_face


def member(drawing: Drawing) -> None:
    """The bay, and half of each one beside it."""
    at, plan, section = drawing.at, drawing.along, drawing.across
    bridge, bay, depth = at.bridge, _bay(at), at.bridge.deck.thickness
    lines = (bridge.edges[0], *bay_lines(bridge), bridge.edges[1])
    across = (lines[bay] + lines[bay + 1]) / 2, (lines[bay + 2] + lines[bay + 3]) / 2
    margin = max(24.0, (at.end - at.start) / 6)
    along = max(at.repair.start - margin, 0.0), min(at.repair.end + margin, last_bearing(drawing))
    plan.title("Plan")
    plan.box("concrete", *along, *across, zorder=UNDER_PATCH)
    section.title("Section across the bay (depth exaggerated)")
    section.box("concrete", *across, 0, depth, zorder=UNDER_PATCH)
    section.axes.set_box_aspect(0.35)
    girders = {n: y for n, y in enumerate(bridge.offsets, 1) if n in (bay, bay + 1)}
    for girder, y in girders.items():
        half = top_width(girder_section(bridge, girder, (at.start + at.end) / 2)) / 2
        plan.box("girder", *along, y - half, y + half)
        section.box("girder", y - half, y + half, -0.6 * depth, 0)
    labels = [f"G{n}\ny = {drawing.units.text(y, 'length')}" for n, y in girders.items()]
    plan.axes.yaxis.set_visible(True)
    plan.axes.set_yticks(list(girders.values()), labels, fontsize=9)
    for mat in bridge.deck.transverse_bars:
        heights = depth - mat.depth - THIN * depth, depth - mat.depth + THIN * depth
        section.box("bars", *across, *heights)
        if any((one.part, one.face) == ("deck bars", bar_face(mat.depth, depth)) for one in at.findings):
            section.box("corroded steel", *_sides(at), *heights)


def patch(drawing: Drawing) -> None:
    at, depth = drawing.at, drawing.at.bridge.deck.thickness
    for found, lost in at.cut_back:
        heights = (0.0, lost) if found.face == "bottom" else (depth - lost, depth)
        drawing.along.box("patch", *reach(at, found), *_sides(at), zorder=UNDER_BARS)
        drawing.across.box("patch", *_sides(at), *heights, zorder=UNDER_BARS)


def overlay(drawing: Drawing) -> None:
    at, depth = drawing.at, drawing.at.bridge.deck.thickness
    for one in at.concrete.toppings:
        drawing.along.box("overlay", one.start, one.end, *_sides(at), alpha=0.55)
        drawing.across.box("overlay", *_sides(at), depth, depth + one.overlay.scheme.thickness, alpha=0.55)


def frp(drawing: Drawing) -> None:
    at, depth = drawing.at, drawing.at.bridge.deck.thickness
    left, right = drawing.along.limits
    for laminate in at.concrete.laminates:
        one, length = laminate.bonded.frp, laminate.end - laminate.start
        across = laminate.across or _sides(at)
        count = math.ceil(one.count * length / STRIP - 1e-9)
        width = max(one.piece[0], min((right - left) / 300, length / count / 2))
        for x in (laminate.start + length * (k + 0.5) / count for k in range(count)):
            drawing.along.box("FRP", x - width / 2, x + width / 2, *across)
        near, far = on_face(one, depth)
        drawing.across.box("FRP", *across, near - THIN * depth, far + THIN * depth)


def _bay(at: RepairLocation) -> int:
    assert at.repair.bay is not None
    return at.repair.bay


def _sides(at: RepairLocation) -> tuple[float, float]:
    lines = bay_lines(at.bridge)
    return lines[_bay(at)], lines[_bay(at) + 1]
