"""Assemble and factorise the grillage."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from grillage.analysis.arrays import Floats, Ints, Lookup
from grillage.analysis.banded import CholeskyFactor, factorise
from grillage.analysis.box_members import BEARING_TWIST
from grillage.analysis.elements import Elements, build_elements, deformations
from grillage.analysis.mesh import Mesh
from grillage.analysis.stiffness import Stiffness
from grillage.analysis.strips import Pieces, Strips, build_pieces, build_strips

if TYPE_CHECKING:
    from scipy.sparse import csr_array


@dataclass(frozen=True, eq=False)
class Assembly:
    """All that assembly needs and damage does not change."""

    mesh: Mesh
    strips: Strips
    deformations: Floats
    freedoms: Ints
    """[element, 6]"""
    held: Ints
    size: int
    """The number of freedoms, padded to a whole number of band widths."""
    width: int
    entries: Ints
    """The entries of the flattened element matrices that fall in the free lower band, and where."""
    places: Ints

    @cached_property
    def compatibility(self) -> "csr_array[np.float64]":
        """Every element's three basic deformations per freedom."""
        from scipy.sparse import csr_array

        rows, columns = np.broadcast_arrays(
            np.arange(3 * len(self.freedoms)).reshape(-1, 3, 1), self.freedoms[:, None]
        )
        used = self.deformations != 0
        return csr_array(
            (self.deformations[used], (rows[used], columns[used])), (3 * len(self.freedoms), self.size)
        )

    def factorised(self, matrices: Floats) -> CholeskyFactor:
        """The factor of the structure whose element matrices are given, [element, 6, 6]."""
        band = np.bincount(self.places, matrices.ravel()[self.entries], self.size * (self.width + 1))
        square: Floats = band.reshape(self.size, self.width + 1).astype(float, copy=False)
        square[self.held, 0] = square[3 * len(self.mesh.x) :, 0] = 1.0
        if self.mesh.boxes:
            # A stiff spring at each bearing, on the slope along the line of supports.
            along, slope = 3 * self.mesh.bearings.ravel() + 1, self.mesh.slope
            square[along, :2] += BEARING_TWIST * np.array([slope**2, slope])
            square[along + 1, 0] += BEARING_TWIST
        return factorise(square)


@dataclass(frozen=True, eq=False)
class PieceCubics:
    """The deflection along each piece of the load lines, as a cubic in the distance from its origin."""

    freedoms: Ints
    """[piece, 6]"""
    per_freedom: Floats
    """[piece, freedom, power]"""
    per_kink: Floats
    """[piece, end of its element, power]"""
    on_element: Lookup


@dataclass(frozen=True, eq=False)
class Model:
    """The grillage in one state."""

    frame: Assembly
    elements: Elements
    pieces: Pieces
    forces: Floats
    """[element, 3, 6]: basic forces per freedom."""

    @property
    def matrices(self) -> Floats:
        """[element, 6, 6]"""
        return self.frame.deformations.transpose(0, 2, 1) @ self.forces

    def factorised(self) -> CholeskyFactor:
        """Afresh. It is the largest part of a state, and is not kept once the surfaces are found."""
        return self.frame.factorised(self.matrices)

    @cached_property
    def factor(self) -> CholeskyFactor:
        """Kept, for those who solve one load after another."""
        return self.factorised()

    @property
    def mesh(self) -> Mesh:
        return self.frame.mesh

    @cached_property
    def cubics(self) -> PieceCubics:
        pieces, strips = self.pieces, self.frame.strips
        element, per_inch = strips.element[pieces.strip], 1 / pieces.length[:, None]
        shapes = pieces.shapes * np.vander(per_inch[:, 0], 4, increasing=True)[:, None]
        per_freedom, ends = self.forces[element, :2].transpose(0, 2, 1) @ shapes, strips.ends[pieces.strip]
        per_freedom[..., 0] += ends[:, 0]
        per_freedom[..., 1] += (ends[:, 1] - ends[:, 0]) * per_inch
        per_kink = -self.elements.basic[element, :2, :2] @ shapes
        on_element = Lookup(strips.carriers[pieces.strip])
        return PieceCubics(self.frame.freedoms[element], per_freedom, per_kink, on_element)


def band_shape(mesh: Mesh) -> tuple[int, int]:
    """The number of freedoms, padded to a whole number of band widths, and that width."""
    width = 3 * int(np.abs(np.diff(mesh.ends)).max()) + 2
    return -(-3 * len(mesh.x) // width) * width, width


def build_frame(mesh: Mesh) -> Assembly:
    freedoms = (3 * mesh.ends[:, :, None] + np.arange(3)).reshape(-1, 6)
    held = 3 * mesh.bearings.ravel()
    if len(mesh.line_y) == 1:
        held = np.concatenate([held, held + 2])
    rows, columns = (index.ravel() for index in np.broadcast_arrays(freedoms[:, :, None], freedoms[:, None]))
    entries = np.flatnonzero((rows >= columns) & ~np.isin(rows, held) & ~np.isin(columns, held))
    size, width = band_shape(mesh)
    places = (columns * (width + 1) + rows - columns)[entries]
    return Assembly(
        mesh, build_strips(mesh), deformations(mesh), freedoms, held, size, width, entries, places
    )


def build_model(frame: Assembly, stiffness: Stiffness) -> Model:
    elements = build_elements(frame.mesh, stiffness)
    forces = elements.basic @ frame.deformations
    pieces = build_pieces(frame.mesh, frame.strips, elements)
    return Model(frame, elements, pieces, forces)
