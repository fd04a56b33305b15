"""Influence surfaces as cubics along the load lines, and three ways to read them.

They are read at any points, in even steps along the lines, or at points that many surfaces share.
"""

from dataclasses import dataclass

import numpy as np

from grillage.analysis.arrays import Bools, Floats, Ints
from grillage.analysis.mesh import Mesh
from grillage.analysis.solver import Model
from grillage.analysis.strips import OVERRUN, Pieces, line_weights


@dataclass(frozen=True, eq=False)
class Axles:
    """Unit axles in plan, located once, so that any surfaces of one state can be read under them."""

    x: Floats
    """[axle, 1]"""
    piece: Ints
    """[axle, each load line that its wheels bear on]"""
    weights: Floats
    """[axle, the same, by power]"""


def located(mesh: Mesh, pieces: Pieces, x: Floats, wheel_y: Floats) -> Axles:
    """`x` is [position, centre], and `wheel_y` [wheel, centre]."""
    (near, share), wheels = line_weights(mesh, wheel_y.T), len(wheel_y)
    on_deck = mesh.on_deck(x[..., None], wheel_y.T) / wheels
    piece, along = _place(mesh, pieces, np.hstack([near, near + 1]), x[..., None])
    weights = np.empty((*piece.shape, 4))
    weights[..., :wheels, 0], weights[..., wheels:, 0] = on_deck * (1 - share), on_deck * share
    for power in (1, 2, 3):
        np.multiply(weights[..., power - 1], along, out=weights[..., power])
    return Axles(x.reshape(-1, 1), piece.reshape(x.size, 2 * wheels), weights.reshape(x.size, 8 * wheels))


@dataclass(frozen=True, eq=False)
class SurfaceCurves:
    """Some surfaces, ready to be read."""

    model: Model
    cubics: Floats
    """[surface, side of the cut, piece, power], in the distance from the piece's origin."""
    cut: Floats

    def some(self, chosen: Ints | slice) -> "SurfaceCurves":
        return SurfaceCurves(self.model, self.cubics[chosen], self.cut[chosen])

    def on_lines(self, line: Ints, x: Floats) -> Floats:
        """Ordinates on load lines. The arguments broadcast to [..., surface, any]."""
        piece, along = _place(self.model.mesh, self.model.pieces, line, x)
        return self._ordinates(piece + self._first(x > self.cut[:, None]), along)

    def at(self, x: Floats, y: Floats) -> Floats:
        """Ordinates at points in plan, zero beyond the deck's ends. Broadcasts to [..., surface, any]."""
        mesh = self.model.mesh
        near, share = line_weights(mesh, y)
        near = near.reshape((1,) * (max(x.ndim, 2) - near.ndim) + near.shape)
        first, second = self.on_lines(np.array([near, near + 1]), x)
        ordinates: Floats = (first + (second - first) * share) * mesh.on_deck(x, y)
        return ordinates

    def in_steps(self, lines: slice, start: Floats, step: float, count: int) -> Floats:
        """[surface, load line, sample]: the ordinates from each surface's own `start`.

        Even steps are shared out among the pieces by counting, with no search.
        """
        pieces, surfaces = self.model.pieces, len(self.cut)
        own = slice(*pieces.line.searchsorted([lines.start, lines.stop]))
        first = np.ceil((pieces.start[own] - start[:, None]) / step).clip(0, count).astype(np.intp)
        first[:, pieces.start[own] < self.model.mesh.extent[0] - 1.5 * OVERRUN] = 0
        first += count * (pieces.line[own] - lines.start + (lines.stop - lines.start) * _column(surfaces))
        counts = np.diff(first.ravel(), append=surfaces * (lines.stop - lines.start) * count)
        piece = np.tile(np.arange(own.start, own.stop), surfaces).repeat(counts).reshape(surfaces, -1, count)
        x = start[:, None] + step * np.arange(count)
        along = pieces.origin.take(piece)
        np.subtract(x[:, None], along, out=along)
        piece += self._first(x > self.cut[:, None])[:, None]
        return self._ordinates(piece, along)

    def under(self, axles: Axles) -> Floats:
        """[surface, axle]"""
        index = axles.piece + self._first(self.cut[:, None] < axles.x.T)[..., None]
        cubics = self.cubics.reshape(-1, 4).take(index, axis=0, mode="clip")
        effects: Floats = np.einsum("sak,ak->sa", cubics.reshape(-1, *axles.weights.shape), axles.weights)
        return effects

    def _first(self, past_cut: Bools) -> Ints:
        """[..., surface, any]: where that side of that surface starts among all the cubics."""
        first: Ints = self.cubics.shape[2] * (past_cut + 2 * _column(len(self.cut)))
        return first

    def _ordinates(self, index: Ints, along: Floats) -> Floats:
        cubics = self.cubics.reshape(-1, 4).take(index, axis=0, mode="clip")
        value: Floats = cubics[..., 3] * along
        for power in (2, 1):
            value += cubics[..., power]
            value *= along
        value += cubics[..., 0]
        return value


def _column(count: int) -> Ints:
    return np.arange(count)[:, None]


def _place(mesh: Mesh, pieces: Pieces, line: Ints, x: Floats) -> tuple[Ints, Floats]:
    """The piece that holds each point, and the distance from its origin."""
    x = np.minimum(np.maximum(x, mesh.extent[0] - OVERRUN), mesh.extent[1] + OVERRUN)
    piece = pieces.at(line * mesh.stride + x)
    return piece, x - pieces.origin.take(piece)
