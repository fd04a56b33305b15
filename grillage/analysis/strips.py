"""How a load anywhere on the deck reaches the members.

A wheel is shared by statics between the two load lines beside it, and stands on each at its own x,
as a load within an element. The deck's edges are load lines too: rigid arms from the edge girders.
So are the sides of a box, which lets a surface step at a failed shear key, between two lines close together.
In the triangular cells of a skewed end, a rigid arm carries each line on past its last node.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from grillage.analysis.arrays import Bools, Floats, Ints, Lookup
from grillage.analysis.elements import Elements
from grillage.analysis.mesh import Mesh

OVERRUN = 36.0
"""How far beyond the deck's ends the load lines can be sampled."""
BIN = 4.0
"""Inches. A table of the piece in each such length is several times quicker than a binary search."""
LOOKED_UP_FROM = 1000


@dataclass(frozen=True, eq=False)
class Hull:
    """Each load line's nodes, [line, node, 1]; a short line repeats its last one."""

    freedoms: Ints
    """[line, node]: the node's deflection."""
    on_arms: Ints
    """The lines that stand off their members."""
    offsets: Floats
    """Of those lines."""
    levers: Floats
    """How far the node's slope carries: a third of the longer element beside it, or an end arm."""
    lengths: Floats
    """[line, 1, node]: half of each element beside it."""


@dataclass(frozen=True, eq=False)
class Strips:
    """Each load line as its elements, with an arm before the first and after the last."""

    line: Ints
    element: Ints
    nodes: Ints
    """[strip, 2]; an end arm has the same node twice."""
    offset: Floats
    """Sideways from the member to the load line."""
    reach: Floats
    """The signed length over which an end arm may be loaded; zero for an element."""
    ends: Floats
    """[strip, near or far, freedom of its element]: the ordinates at its two ends."""
    by_span: Ints
    """[line, span, slot]: the strips in each span. A line that has fewer repeats its last."""
    span_lengths: Floats
    """Of the elements in those slots; zero for an arm or a repeat."""
    hull: Hull

    @cached_property
    def carriers(self) -> Ints:
        """Each strip's element, or -1 for an arm."""
        return np.where(self.reach == 0, self.element, -1)

    @cached_property
    def slots_on_element(self) -> Lookup:
        return Lookup(self.carriers[self.by_span.ravel()])

    @cached_property
    def longest(self) -> float:
        return float(max(self.span_lengths.max(), self.reach.max()))


@dataclass(frozen=True, eq=False)
class Pieces:
    """The strips, split where the section changes."""

    strip: Ints
    line: Ints
    start: Floats
    keys: Floats
    """`line * stride + start`"""
    origin: Floats
    length: Floats
    shapes: Floats

    def at(self, keys: Floats) -> Ints:
        """The piece that holds each point, given as `line * stride + x`."""
        if keys.size < LOOKED_UP_FROM:
            return self.keys.searchsorted(keys, side="right") - 1
        first, ends = self._bins
        piece: Ints = first.take(((keys - self.keys[0]) * (1 / BIN)).astype(np.intp), mode="clip")
        later = np.flatnonzero(ends.take(piece) <= keys)
        piece.put(later, self.keys.searchsorted(keys.take(later), side="right") - 1)
        return piece

    @cached_property
    def _bins(self) -> tuple[Ints, Floats]:
        """The piece in which each bin begins, or the one before it; and where each piece ends."""
        starts = np.append(0, ((self.keys[1:] - self.keys[0]) / BIN + 1e-6).astype(np.intp) + 1)
        first = np.repeat(np.arange(len(starts)), np.diff(starts, append=starts[-1] + 1))
        return first, np.append(self.keys[1:], np.inf)


def build_strips(mesh: Mesh) -> Strips:
    members = mesh.load_members
    reach = abs(mesh.slope) * np.diff(mesh.load_y).max() + OVERRUN / 3
    parts = []
    for line, member in enumerate(members):
        own = np.flatnonzero(mesh.element_line == member)
        element = np.concatenate([own[:1], own, own[-1:]])
        nodes = mesh.ends[element]
        nodes[0, 1], nodes[-1, 0] = nodes[0, 0], nodes[-1, 1]
        offset = np.full(len(element), mesh.load_y[line] - mesh.line_y[member])
        reaches = np.concatenate([[-reach], np.zeros(len(own)), [reach]])
        parts.append((np.full(len(element), line), element, nodes, offset, reaches))
    lines, element, nodes, offset, reaches = (np.concatenate(column) for column in zip(*parts, strict=True))
    ends = np.zeros((len(element), 2, 2, 3))
    strip, which = np.arange(len(element))[:, None], (nodes == mesh.ends[element, 1:]).astype(np.intp)
    ends[strip, [0, 1], which, 0], ends[strip, [0, 1], which, 2] = 1.0, offset[:, None]
    ends[strip[:, 0], 1, which[:, 1], 1] = reaches
    by_span, counted = _by_span(mesh, lines, (mesh.x - mesh.y * mesh.slope)[nodes].mean(axis=1))
    lengths = (((reaches == 0) * mesh.lengths[element])[by_span] * counted).astype(np.float32)
    hull = _hull(mesh, members, reach)
    return Strips(lines, element, nodes, offset, reaches, ends.reshape(-1, 2, 6), by_span, lengths, hull)


def _by_span(mesh: Mesh, lines: Ints, middles: Floats) -> tuple[Ints, Bools]:
    """`Strips.by_span`, and the slots that are no repeat. `middles` are measured from the first support."""
    spans, count = len(mesh.supports) - 1, len(mesh.load_y)
    keys = lines * spans + np.searchsorted(mesh.supports[1:-1], middles)
    edges = keys.searchsorted(np.arange(count * spans + 1))
    first, stop = edges[:-1].reshape(count, spans, 1), edges[1:].reshape(count, spans, 1)
    strips = first + np.arange((stop - first).max())
    return np.minimum(strips, stop - 1), strips < stop


def _hull(mesh: Mesh, members: Ints, reach: float) -> Hull:
    most = max(len(nodes) for nodes in mesh.line_nodes)
    nodes = np.array(
        [np.pad(mesh.line_nodes[k], (0, most - len(mesh.line_nodes[k])), "edge") for k in members]
    )
    gaps = np.pad(np.diff(mesh.x[nodes]), ((0, 0), (1, 1)))
    before, after = gaps[:, :-1], gaps[:, 1:]
    levers = np.maximum(np.maximum(before, after) / 3, reach * (before * after == 0))
    offsets = mesh.load_y - mesh.line_y[members]
    on_arms = np.flatnonzero(offsets)
    lengths = ((before + after)[:, None] / 2).astype(np.float32)
    return Hull(3 * nodes, on_arms, offsets[on_arms, None, None], levers[..., None], lengths)


def build_pieces(mesh: Mesh, strips: Strips, elements: Elements) -> Pieces:
    first = np.searchsorted(elements.piece_element, np.arange(mesh.longitudinal + 1))
    counts = np.where(strips.reach == 0, np.diff(first)[strips.element], 1)
    strip = np.repeat(np.arange(len(counts)), counts)
    piece = first[strips.element[strip]] + np.arange(len(strip)) - (np.cumsum(counts) - counts)[strip]
    reach, origin = strips.reach[strip], mesh.x[strips.nodes[strip, 0]]
    length = np.where(reach == 0, mesh.lengths[strips.element[strip]], reach)
    start = np.where(reach < 0, mesh.extent[0] - 2 * OVERRUN, origin + elements.piece_start[piece] * length)
    shapes = elements.shapes[piece] * (reach == 0)[:, None, None]
    line = strips.line[strip]
    return Pieces(strip, line, start, line * mesh.stride + start, origin, length, shapes)


def line_weights(mesh: Mesh, y: Floats) -> tuple[Ints, Floats]:
    """The load line on the near side of each y, and the share that goes to the next one."""
    lines = mesh.load_y
    near = np.clip(np.searchsorted(lines, y) - 1, 0, len(lines) - 2)
    return near, (y - lines[near]) / np.maximum(lines[near + 1] - lines[near], 1e-9)
