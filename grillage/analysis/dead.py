"""Dead loads by construction stage, unshored (LRFD 6.10.1.1.1, 4.6.2.2.1).

DC1, the steel and the wet deck, is on each bare girder. DC2 and DW are on the long-term composite
girders: barriers and surfacing in equal shares, sidewalks and medians as the grillage shares them.
Two girders share every load by statics. A light deck leaves its rails and surfacing on the nearest girder.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

import numpy as np

from grillage.analysis.arrays import Floats, joined
from grillage.analysis.influence import Surfaces, influence_surfaces
from grillage.analysis.line_girder import GAUSS, BeamLoad, beam_loads
from grillage.analysis.probes import MOMENT, girder_probes
from grillage.analysis.solver import Assembly, Model, build_model
from grillage.analysis.stations import Stations
from grillage.analysis.stiffness import line_stiffness
from grillage.bridge.deck import DeckRun, bay_lines
from grillage.bridge.framing import cross_members
from grillage.bridge.model import Bridge
from grillage.bridge.sections import shared_length
from grillage.bridge.state import GirderState
from sections.any_girder import stage_rigidity, weight

Solved = dict[tuple[object, ...], Floats]


@dataclass(frozen=True, eq=False)
class DeadLoads:
    dc1: BeamLoad
    dc2: BeamLoad
    dw: BeamLoad
    unit: BeamLoad
    """A unit load on all spans, which locates the points of contraflexure."""

    def forces(self, stations: Stations) -> Floats:
        """[stage, probe]"""
        return np.array([stage.forces(stations) for stage in (self.dc1, self.dc2, self.dw)])


def dead_loads(
    bridge: Bridge, line: Assembly, built: GirderState, strips: float, solved: Solved | None = None
) -> DeadLoads:
    """`strips` is this girder's part of the sidewalks and medians, per unit length.

    Girders that are alike in stiffness share what is `solved`.
    """
    deck, runs = bridge.deck, built.runs
    breaks = np.array([0.0, *(run.end for run in runs)])
    frames = np.zeros(len(bridge.spans))
    for member in cross_members(bridge):
        if built.girder - member.bay in (0, 1):
            frames[member.diaphragm.span - 1] += member.diaphragm.weight / 2
    dc1 = [
        weight(run.cross_section, deck.density) + frames[run.span - 1] / bridge.spans[run.span - 1]
        for run in runs
    ]
    steel, composite = (
        _piece_reactions(line, built, stage, {} if solved is None else solved) for stage in ("steel", "long")
    )
    even = np.ones(len(runs))
    slab, barriers, road = _shares(bridge, built.girder)
    slab, dc2, dw = deck.density * deck.thickness * slab, barriers + strips, deck.wearing_surface * road
    supports, bare = np.array(line.mesh.supports), np.array(dc1) + slab + bridge.girders.extra_weight
    first = BeamLoad(breaks, bare, supports, bare @ steel)
    if bridge.girders.kind.spans_alone_at_first:
        first = _on_simple_spans(first)
    later = (BeamLoad(breaks, w, supports, w @ composite) for w in (dc2 * even, dw * even, even))
    return DeadLoads(first, *later)


def _piece_reactions(
    line: Assembly, built: GirderState, stage: Literal["steel", "long"], solved: Solved
) -> Floats:
    """[run, support]: the reactions under a unit load on each run."""
    runs = built.runs
    rigidities = [stage_rigidity(run.cross_section, stage) for run in runs]
    key = tuple((run.end, rigidity) for run, rigidity in zip(runs, rigidities, strict=True))
    if key not in solved:
        model = build_model(line, line_stiffness(runs, rigidities))
        loads = beam_loads(model, np.array([0.0, *(run.end for run in runs)]), list(np.eye(len(runs))))
        solved[key] = np.array([load.reactions for load in loads])
    return solved[key]


def _on_simple_spans(load: BeamLoad) -> BeamLoad:
    """The same load, shared between each span's two bearings by statics."""
    middle, forces = (load.breaks[1:] + load.breaks[:-1]) / 2, load.intensity * np.diff(load.breaks)
    shares = [np.interp(middle, load.supports, own) for own in np.eye(len(load.supports))]
    return replace(load, reactions=np.array(shares) @ forces)


def _shares(bridge: Bridge, girder: int) -> tuple[float, float, float]:
    """The width of slab, the weight of barriers and the width of roadway that a girder carries."""
    deck, count = bridge.deck, bridge.girders.count
    if count > 2 and not deck.is_slab:
        start = bridge.edges[0] + sum(map(bridge.tributary, range(1, girder)))
        own = start, start + bridge.tributary(girder)
        rails = dict(zip((1, count), deck.barrier_weights, strict=True))
        road = sum(max(shared_length(own, roadway), 0.0) for roadway in bridge.roadways)
        return bridge.tributary(girder), rails.get(girder, 0.0), road
    if count > 2:
        road = sum(right - left for left, right in bridge.roadways)
        return bridge.tributary(girder), sum(deck.barrier_weights) / count, road / count
    (left, right), (near, far), share = bridge.edges, deck.barrier_widths, partial(_lever, bridge, girder)
    barriers = float(np.dot(deck.barrier_weights, [share(left + near / 2), share(right - far / 2)]))
    road = sum((b - a) * share((a + b) / 2) for a, b in bridge.roadways)
    return (right - left) * share((left + right) / 2), barriers, road


def _lever(bridge: Bridge, girder: int, y: float) -> float:
    """The share of a load at `y` that one of two girders takes."""
    share = y / bridge.girders.spacings[0]
    return share if girder == 2 else 1 - share


def strip_loads(bridge: Bridge, intact: Model) -> Floats:
    """Each girder's load from sidewalks and medians: its share of their moment in the longest span."""
    mesh, span = intact.mesh, int(np.argmax(bridge.spans))
    total = np.zeros(bridge.girders.count)
    strips = [strip for strip in bridge.deck.sidewalks + bridge.deck.medians if strip.weight]
    if not strips:
        return total
    if len(total) == 2:
        return np.array(
            [sum(s.weight * _lever(bridge, g, s.y + s.width / 2) for s in strips) for g in (1, 2)]
        )
    middle, past = np.array([bridge.supports[span] + bridge.spans[span] / 2]), np.zeros(1, dtype=bool)
    probes = joined([girder_probes(mesh, girder, middle, past) for girder in range(len(total))])
    surfaces = influence_surfaces(intact, probes)
    along, across = (
        grid.ravel() for grid in np.meshgrid((np.arange(40) + 0.5) / 40, (np.arange(8) + 0.5) / 8)
    )
    for strip in strips:
        y = strip.y + strip.width * across
        x = bridge.supports[span] + bridge.spans[span] * along + y * mesh.slope
        moments = surfaces.under(x, y, np.ones(len(x)))[probes.kind == MOMENT]
        total += strip.weight * moments / moments.sum()
    return total


def released_forces(surfaces: Surfaces, girders: Sequence[GirderState], dead: Sequence[DeadLoads]) -> Floats:
    """[stage, probe]: what the grillage takes up when cut steel lets go of its dead-load moment.

    The deck that remains must bend by that moment over its own EI before it is free of it, and
    this curvature is imposed on the damaged grillage. It all acts on composite girders, as DC2 or DW.
    """
    mesh, elements = surfaces.model.mesh, surfaces.model.elements
    element = elements.piece_element
    s = elements.piece_start[:, None] + (elements.piece_end - elements.piece_start)[:, None] * GAUSS
    first, length = mesh.ends[element, 0], mesh.lengths[element]
    x = (mesh.x[first] - mesh.y[first] * mesh.slope)[:, None] + s * length[:, None]
    weight = (elements.piece_end - elements.piece_start) * length / 2 / elements.piece_bending
    kinks = np.zeros((mesh.longitudinal, 2, 2))
    for girder, loads, line in zip(girders, dead, mesh.girder_lines, strict=True):
        for run in girder.runs:
            if run.released:
                middle = x.mean(axis=1)
                cut = (mesh.element_line[element] == line) & (middle > run.start) & (middle < run.end)
                moments = np.array(
                    [loads.dc1.moment(x[cut]) + loads.dc2.moment(x[cut]), loads.dw.moment(x[cut])]
                )
                turns = np.einsum("cpg,epg,p->pec", moments, np.array([1 - s[cut], s[cut]]), weight[cut])
                np.add.at(kinks, element[cut], turns)
    released = [surfaces.under_kinks(kinks[..., stage]) for stage in (0, 1)]
    return np.vstack([np.zeros(len(surfaces.probes)), *released])


def overlay_forces(bridge: Bridge, surfaces: Surfaces, runs: Sequence[DeckRun]) -> Floats:
    """[stage, probe]: the weight of overlays, which the grillage carries as DC2."""
    forces, lines = np.zeros((3, len(surfaces.probes))), bay_lines(bridge)
    along, across = (g.ravel() for g in np.meshgrid((np.arange(24) + 0.5) / 24, (np.arange(4) + 0.5) / 4))
    for run in runs:
        width, length = lines[run.bay + 1] - lines[run.bay], run.end - run.start
        y = lines[run.bay] + width * across
        x = bridge.supports[run.span - 1] + run.start + length * along + y * surfaces.model.mesh.slope
        weight = (run.section.overlay.weight if run.section.overlay else 0.0) * width * length
        forces[1] += surfaces.under(x, y, np.full(len(x), weight / len(x)))
    return forces
