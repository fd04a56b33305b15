"""A steel girder and its repairs, in elevation and in section."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from grillage.bridge.repairs import Layer
from grillage.bridge.sections import shared_length
from grillage.repair.schedule.beam_end_work import load_path_clauses
from grillage.repair.schedule.location import RepairLocation, pieces
from grillage.repair.schedule.steel_pieces import crossed, marked_pieces, surroundings
from grillage.repair.schedule.steel_work import layer_phrase, worst_run
from grillage.repair.steel.fit import USUAL_BEARING
from grillage.report.drawings.frame import Drawing, View, deck_name
from grillage.shop import length_text
from sections.bolted_piece import BoltedPiece
from sections.girder import SteelSection
from sections.layout import WEB_PLATE_CLEARANCE, steel_rectangles
from sections.resistance.remaining import web as remaining_web

_PLY = 0.016
"""No layer is drawn thinner than this share of the girder's depth."""
_STANDING = "#004d38"
_EDGED = {"edgecolor": "white", "linewidth": 0.4}


def member(drawing: Drawing) -> None:
    _elevation(drawing, worst_run(drawing.at).section)
    section = worst_run(drawing.at).section
    _section(drawing, replace(section, losses=(), severed=False) if drawing.at.repair.renewed else section)


def layers(drawing: Drawing) -> None:
    """The plies of CFRP, with a leader to each one that the section cuts."""
    at, section, cut = drawing.at, worst_run(drawing.at).section, _section_at(drawing.at)
    points = []
    for number, (layer, near, far) in enumerate(_stacked(at, section), 1):
        drawing.part(number, f"Layer {number}", layer.start, layer.end, layer_phrase(at, layer))
        low, high = _heights(section, layer, near, far)
        drawing.along.box("CFRP", layer.start, layer.end, low, high, **_EDGED)
        if layer.start <= cut <= layer.end:
            points.append((_in_section(drawing, section, layer, near, far), (low + high) / 2, str(number)))
    _leaders(drawing, section, points)


def jack(drawing: Drawing) -> None:
    at, section = drawing.at, worst_run(drawing.at).section
    if at.repair.jacking:
        x, depth, axes = at.repair.jack_position, section.shape.depth, drawing.along.axes
        lift = drawing.units.text(at.design.jack_force, "force")
        axes.annotate("", (x, -0.08 * depth), (x, -0.24 * depth), arrowprops={"arrowstyle": "-|>"})
        axes.text(x, -0.22 * depth, f"  jack, {lift} under every girder", fontsize=8)


def pieces_in_place(drawing: Drawing) -> None:
    """Each bolted piece and each of its bolts, on the elevation and, where the section is near, in that."""
    at, section, cut = drawing.at, worst_run(drawing.at).section, _section_at(drawing.at)
    labels = []
    for mark, alike in marked_pieces(at.design).items():
        for start, end in dict.fromkeys((piece.start, piece.end) for piece in alike):
            drawing.dimension(mark, start, end)
        nearest = min(alike, key=lambda piece: abs((piece.start + piece.end) / 2 - cut))
        for piece in alike:
            low, high = _piece_heights(section, piece)
            drawing.along.box("new steel", piece.start, piece.end, low, high, zorder=2, **_EDGED)
            if piece.upright:
                _standing(drawing, section, piece)
            x, across = np.array(piece.placed_holes).T
            if piece.face == "web":
                y = across + section.shape.bottom_flange.thickness
                drawing.along.axes.plot(x, y, "k.", markersize=2.5, zorder=3)
            else:
                drawing.along.axes.vlines(x, *_grip(section, piece), color="black", linewidth=0.5, zorder=3)
            if piece.start == nearest.start:
                edge = _piece_in_section(drawing.across, section, piece)
        labels.append((edge, sum(_piece_heights(section, nearest)) / 2, mark))
    _leaders(drawing, section, labels)
    _covered_loss(drawing)
    for name, phrase in load_path_clauses(at):
        drawing.note(f"{name}: ", *phrase)
    for name, count in Counter(one.bolt.name for one in at.design.pieces for _ in one.holes).items():
        drawing.note(f"{count} bolts, {name}, one in each hole that is drawn below. New steel is grade 50.")
    if at.design.pieces:
        drawing.note("Each piece is drawn with its foot, or its end nearer the first bearing, on the left.")
    for one in crossed(at):
        what = "trim it and bolt it back" if one.stands_out else "countersink the bolts over it"
        if one.kind == "bearing stiffener" and at.repair.stiffener:
            what = "cut it away, with the girder on jacks"
        drawing.note(
            f"The {one.kind} at ", ((one.start + one.end) / 2 - at.origin, "shop length"), f": {what}."
        )


def _standing(drawing: Drawing, section: SteelSection, piece: BoltedPiece) -> None:
    """The stiffeners that stand out from the web at each edge of an upright piece, and their seat."""
    (low, high), flange = _piece_heights(section, piece), section.shape.bottom_flange.thickness
    style = {"zorder": 2.2, "fc": _STANDING, "label": ""}
    for x in (piece.start, piece.end - piece.thickness):
        drawing.along.box("new steel", x, x + piece.thickness, low, high, **style)
    if piece.offset:
        web = section.shape.web.thickness / 2
        drawing.along.box("new steel", piece.start, piece.end, flange, low, **style)
        drawing.across.pair("new steel", web, web + piece.outstand, flange, low, **style)


def _covered_loss(drawing: Drawing) -> None:
    """Web loss shows through the plates that cover it."""
    at = drawing.at
    for run in at.covered if any(piece.face == "web" for piece in at.design.pieces) else ():
        shape, reach = run.section.shape, (max(run.start, at.start), min(run.end, at.end))
        for band in remaining_web(replace(run.section, added=())).bands if not run.section.severed else ():
            if (lost := 1 - band.thickness / shape.web.thickness) > 0.01:
                heights = (shape.bottom_flange.thickness + edge for edge in (band.bottom, band.top))
                along = (x - at.origin for x in reach)
                drawing.along.box("loss", *along, *heights, zorder=2.1, alpha=0.3 + 0.6 * lost)


def _piece_heights(section: SteelSection, piece: BoltedPiece) -> tuple[float, float]:
    shape = section.shape
    low, thickness = shape.bottom_flange.thickness, max(piece.thickness, _PLY * shape.depth)
    if piece.face == "web":
        return low + piece.offset, low + piece.offset + (piece.length if piece.upright else piece.width)
    if piece.face == "flange top":
        return low, low + thickness
    soffit = -section.cover_plate.thickness if section.cover_plate else 0.0
    face = soffit if piece.face == "soffit" else low + shape.web.width
    return face - thickness, face


def _grip(section: SteelSection, piece: BoltedPiece) -> tuple[float, float]:
    """The heights of the two ends of a bolt through a flange."""
    (low, high), shape, head = _piece_heights(section, piece), section.shape, piece.bolt.diameter
    if piece.face == "top flange":
        return low - head, shape.depth + head
    soffit = -section.cover_plate.thickness if section.cover_plate else 0.0
    return min(low, soffit) - head, max(high, shape.bottom_flange.thickness) + head


def _piece_in_section(view: View, section: SteelSection, piece: BoltedPiece) -> float:
    """Draw it with one row of bolts, and return how far from the centre line it reaches."""
    (low, high), web = _piece_heights(section, piece), section.shape.web.thickness / 2
    lines = sorted({across for _, across in piece.placed_holes})
    if piece.face != "web":
        view.box("new steel", piece.offset, piece.offset + piece.width, low, high, **_EDGED)
        view.axes.vlines(lines, *_grip(section, piece), color="black", linewidth=1.4, zorder=3)
        return max(abs(piece.offset), abs(piece.offset + piece.width))
    face = web + max(piece.thickness, _PLY * section.shape.depth)
    view.pair("new steel", web, face, low, high, **_EDGED)
    if piece.outstand:
        view.pair("new steel", web, web + piece.outstand, low, high, zorder=0, alpha=0.5, **_EDGED)
    levels, head = np.array(lines) + section.shape.bottom_flange.thickness, piece.bolt.diameter
    view.axes.hlines(levels, -face - head, face + head, color="black", linewidth=1.2, zorder=3)
    return web + max(piece.outstand, face - web)


def _leaders(drawing: Drawing, section: SteelSection, labels: Sequence[tuple[float, float, str]]) -> None:
    """To each edge and level in the section, from left and right in turn."""
    taken, arrow = {1: -np.inf, -1: -np.inf}, {"arrowstyle": "-", "linewidth": 0.6}
    for index, (edge, level, words) in enumerate(sorted(labels, key=lambda label: label[1])):
        side = -1 if index % 2 else 1
        taken[side] = max(level, taken[side] + 0.07 * section.shape.depth)
        tip, label = (side * edge, level), (side * _half_width(section), taken[side])
        drawing.across.axes.annotate(words, tip, label, arrowprops=arrow, fontsize=9, va="center")


def adhesive(drawing: Drawing) -> None:
    design = drawing.at.design
    if design.product:
        glue = f" with {design.adhesive.name}" if design.adhesive else ""
        drawing.note(f"{design.product.name}{glue}, on a glass layer; ends tapered and filleted")


def _section_at(at: RepairLocation) -> float:
    """Through a splice of a new length, or else through the worst loss."""
    joints = (x for x in at.repair.renewed or () if any(p.start < x < p.end for p in at.design.pieces))
    if (joint := next(joints, None)) is not None:
        return joint
    worst = worst_run(at)
    return (max(worst.start, at.start) + min(worst.end, at.end)) / 2 - at.origin


def _half_width(section: SteelSection) -> float:
    """Of the deck that the section shows."""
    shape = section.shape
    return 0.5 * max(shape.bottom_flange.width, shape.top_flange.width) + 0.2 * shape.depth


def _stacked(at: RepairLocation, section: SteelSection) -> list[tuple[Layer, float, float]]:
    """Each layer, and how far its near and far faces are drawn from the face that it is fixed to."""
    least, found = _PLY * section.shape.depth, list[tuple[Layer, float, float]]()
    for layer in at.layers("cfrp").values():
        beneath = (
            far
            for one, _, far in found
            if one.plate.position == layer.plate.position
            and shared_length((one.start, one.end), (layer.start, layer.end)) > 0
        )
        near = max(beneath, default=least / 2)
        found.append((layer, near, near + max(layer.plate.thickness, least)))
    return found


def _heights(section: SteelSection, layer: Layer, near: float, far: float) -> tuple[float, float]:
    shape, position = section.shape, layer.plate.position
    low = shape.bottom_flange.thickness
    if position == "web":
        foot = low + max(WEB_PLATE_CLEARANCE, shape.fillet_depth)
        return foot, foot + layer.plate.width / 2
    if position == "flange top":
        return low + near, low + far
    soffit = -section.cover_plate.thickness if section.cover_plate else 0.0
    face = soffit if position == "soffit" else low + shape.web.width
    return face - far, face - near


def past_bearing(at: RepairLocation) -> float:
    """How far the girder is drawn beyond an end bearing's centre."""
    return at.bridge.girders.end_length or (at.bridge.girders.bearing_length or USUAL_BEARING) / 2


def _elevation(drawing: Drawing, section: SteelSection) -> None:
    at, view, supports, depth = drawing.at, drawing.along, drawing.supports, section.shape.depth
    top, cut = depth + at.bridge.deck.haunch + at.bridge.deck.thickness, _section_at(at)
    pad = max(0.15 * (at.end - at.start), depth)
    overhang = past_bearing(at)
    left = max(at.repair.start - pad, supports[0] - overhang)
    right = min(at.repair.end + pad, supports[-1] + overhang)
    margin = 0.06 * (right - left)
    view.title("Elevation")
    view.axes.set(xlim=(left - margin, right + margin), ylim=(-0.25 * depth, top + 0.2 * depth))
    view.box(deck_name(at.bridge), left, right, depth, top)
    _girder(view, at, left, right)
    for one in surroundings(at).obstacles("web"):
        if one.stands_out and left <= (x := (one.start + one.end) / 2 - at.origin) <= right:
            half = max(one.end - one.start, 0.003 * (right - left)) / 2
            view.box("stiffener or diaphragm", x - half, x + half, 0.0, depth, zorder=2.5)
    view.bearings(supports, -0.1 * depth)
    view.axes.plot([cut, cut], [0, top + 0.06 * depth], "k-.", linewidth=0.7)
    view.axes.text(cut, top + 0.08 * depth, "A", ha="center", weight="bold")


def _girder(view: View, at: RepairLocation, left: float, right: float) -> None:
    for run in at.runs:
        start = left if run is at.runs[0] else max(run.start - at.origin, left)
        end = right if run is at.runs[-1] else min(run.end - at.origin, right)
        if end <= start or run.section.severed:
            continue
        shape, cover = run.section.shape, run.section.cover_plate
        low, high = shape.bottom_flange.thickness, shape.depth - shape.top_flange.thickness
        top = shape.depth + (run.section.top_cover_plate.thickness if run.section.top_cover_plate else 0.0)
        view.box("girder", start, end, -cover.thickness if cover else 0.0, top)
        for loss in run.section.losses:
            bands = {
                "bottom flange": (0.0, low),
                "top flange": (high, shape.depth),
                "top cover plate": (shape.depth, top),
                "web": tuple(low + edge for edge in loss.limits_in(shape.web)),
                "cover plate": (-cover.thickness if cover else 0.0, 0.0),
            }
            depth = min(loss.thickness / shape.web.thickness, 1.0) if loss.part == "web" else 1.0
            view.box("loss", start, end, *bands[loss.part], alpha=min(0.15 + 3 * depth, 1.0))
        if run.section.added:
            view.box("earlier repair", start, end, low, low + _PLY * shape.depth)
        view.axes.hlines([low, high], start, end, color="#444444", linewidth=0.5)


def _section(drawing: Drawing, section: SteelSection) -> None:
    view, shape, slab, half = drawing.across, section.shape, section.slab, _half_width(section)
    top = shape.depth + (slab.haunch + slab.thickness if slab else 0.0)
    view.title(f"Section A at {length_text(_section_at(drawing.at), drawing.units)}: {shape.name}")
    view.axes.set(xlim=(-1.2 * half, 1.2 * half), ylim=(-0.25 * shape.depth, top), aspect="equal")
    view.box("concrete", -half, half, shape.depth, top)
    if section.losses or section.severed:
        _steel(view, replace(section, losses=(), severed=False), "loss")
    _steel(view, section, "girder")


def _steel(view: View, section: SteelSection, name: str) -> None:
    """A flange's thickest strip is drawn at the web, and the thinner ones towards its edges."""
    used: dict[str, float] = {}
    for piece in reversed(steel_rectangles(section)):
        inner = {"web": 0.0, "fillet": section.shape.web.thickness / 2}.get(
            piece.part, used.get(piece.part, 0.0)
        )
        used[piece.part] = inner + piece.width / 2
        if inner:
            view.pair(name, inner, inner + piece.width / 2, piece.bottom, piece.top)
        else:
            view.box(name, -piece.width / 2, piece.width / 2, piece.bottom, piece.top)


def _in_section(drawing: Drawing, section: SteelSection, layer: Layer, near: float, far: float) -> float:
    """Draw a layer's pieces, and return how far from the centre line they reach."""
    view, plate, (low, high) = drawing.across, layer.plate, _heights(section, layer, near, far)
    web, count = section.shape.web.thickness / 2, pieces(drawing.at.design, layer)
    glass = near < _PLY * section.shape.depth
    if plate.position == "web":
        if glass:
            view.pair("glass layer", web, web + near, low, high)
        for bottom, top in pairwise(np.linspace(low, high, max(count // 2, 1) + 1)):
            view.pair("CFRP", web + near, web + far, bottom, top, **_EDGED)
        return web + far
    if plate.position == "soffit":
        edges = [np.linspace(-plate.width / 2, plate.width / 2, count + 1)]
    else:
        flange = section.shape.top_flange if plate.position == "top flange" else section.shape.bottom_flange
        inner = web + max(flange.width / 2 - web - plate.width / 2, 0.0) / 2
        side = inner + np.linspace(0, plate.width / 2, max(count // 2, 1) + 1)
        edges = [-side[::-1], side]
    for across in edges:
        if glass:
            view.box("glass layer", across[0], across[-1], *_heights(section, layer, 0.0, near))
        for left, right in pairwise(across):
            view.box("CFRP", left, right, low, high, **_EDGED)
    return float(edges[-1][-1])
