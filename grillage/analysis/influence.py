"""Influence surfaces: by reciprocity, the deflected shape of the grillage under a unit release."""

from dataclasses import dataclass

import numpy as np

from grillage.analysis.arrays import Floats, Ints, Lookup
from grillage.analysis.curves import SurfaceCurves, located
from grillage.analysis.mesh import Mesh
from grillage.analysis.probes import REACTION, Probes
from grillage.analysis.solver import Model
from grillage.errors import AnalysisError

EQUILIBRIUM = 1e-6
SOLVED_AT_ONCE = 200
MANY_SHAPES = 200_000
"""Numbers. Reading any surface reads all of an update's shapes, which is slow once they outgrow the cache."""
FEW_SURFACES = 3_500_000
"""Numbers. A state may hold so many without a look at the memory that is left."""
_POWERS = np.arange(4)


@dataclass(frozen=True, eq=False)
class Update:
    """How surfaces differ from those of another state: a few shapes, in a different mix for each probe."""

    rows: Ints
    """Each probe's row in the other state, or -1 if it has none there."""
    shapes: Floats
    """[freedom, shape]"""
    mix: Floats
    """[shape, probe]"""


@dataclass(frozen=True, eq=False)
class Surfaces:
    """One influence surface for each probe, held as its nodal displacements."""

    model: Model
    probes: Probes
    nodal: Floats
    """[probe, freedom]; with an `update`, those of the state that it starts from."""
    update: Update | None = None

    def displacements(self, rows: Ints) -> Floats:
        """[row, freedom]"""
        if (update := self.update) is None:
            return self.nodal[rows]
        nodal: Floats = self.nodal[held := update.rows[rows]]
        nodal[held < 0] = 0.0
        nodal += update.mix[:, rows].T @ update.shapes.T
        return nodal

    def at_freedoms(self, rows: Ints, freedoms: Ints) -> Floats:
        """[..., row], for a few freedoms of many rows."""
        update, some = self.update, freedoms.ravel()
        held = update.rows[rows] if update else rows
        nodal: Floats = self.nodal.take(some[:, None] + self.nodal.shape[1] * held)
        if update:
            nodal *= held >= 0
            nodal += update.shapes[some] @ update.mix[:, rows]
        return nodal.reshape(*freedoms.shape, len(rows))

    def end_moments(self, rows: Ints, elements: Ints) -> Floats:
        """[element, end, row]."""
        model = self.model
        moments: Floats = model.forces[elements, :2] @ self.at_freedoms(rows, model.frame.freedoms[elements])
        moments -= model.elements.basic[elements, :2, :2] @ self.probes.kinks(rows, elements)
        return moments

    def kinks_on(self, rows: Ints, on_element: Lookup) -> tuple[Ints, Ints, Ints, Floats]:
        """The probes' kinks in the elements of a lookup: the place in it, the row's, the end, the weight."""
        weights = self.probes.weights[rows]
        row, term = np.nonzero(weights)
        element, end = np.divmod(self.probes.slots[rows[row], term], 2)
        kink, place = on_element.pairs(element)
        return place, row[kink], end[kink], weights[row, term][kink]

    def cuts_on(self, rows: Ints, on_element: Lookup) -> tuple[Ints, Ints, Floats, Floats]:
        """The same for the elements that they cut, with the `before` and the `after`."""
        before, after = self.probes.before[rows], self.probes.after[rows]
        row, member = np.nonzero((before != 0) | (after != 0))
        cut, place = on_element.pairs(self.probes.elements[rows[row], member])
        row, member = row[cut], member[cut]
        return place, row, before[row, member], after[row, member]

    def curves(self, rows: Ints) -> SurfaceCurves:
        along, lengths = self.model.cubics, self.model.pieces.length
        cubics = np.empty((len(rows), 2, len(lengths), 4))
        nodal = self.displacements(rows).take(along.freedoms, axis=1).swapaxes(0, 1)
        np.matmul(nodal, along.per_freedom, out=cubics[:, 0].transpose(1, 0, 2))
        piece, row, end, weight = self.kinks_on(rows, along.on_element)
        first = 4 * (2 * len(lengths) * row + piece)[:, None]
        np.add.at(
            cubics.ravel(), (first + _POWERS).ravel(), (along.per_kink[piece, end] * weight[:, None]).ravel()
        )
        cubics[:, 1] = cubics[:, 0]
        piece, row, before, after = self.cuts_on(rows, along.on_element)
        cubics[row, 0, piece, 1] += before / lengths[piece]
        cubics[row, 1, piece, 0] += after
        cubics[row, 1, piece, 1] -= after / lengths[piece]
        return SurfaceCurves(self.model, cubics, self.probes.cut[rows])

    def under(self, x: Floats, y: Floats, loads: Floats) -> Floats:
        """Every probe's force under point loads."""
        model, along, probes = self.model, self.model.cubics, self.probes
        points = located(model.mesh, model.pieces, x[None], y[None])
        piece, powers = points.piece.ravel(), (points.weights * loads[:, None]).reshape(-1, 4, 1)
        element = model.frame.strips.carriers[model.pieces.strip[piece]]
        nodal = np.bincount(
            along.freedoms[piece].ravel(), (along.per_freedom[piece] @ powers).ravel(), model.frame.size
        )
        per_kink = np.zeros((model.mesh.longitudinal, 2))
        np.add.at(per_kink, element, (along.per_kink[piece] @ powers)[..., 0])  # An arm adds nothing.
        point, row, before, after = self.cuts_on(np.arange(len(probes)), Lookup(element))
        load, turn = powers[point, 0, 0], powers[point, 1, 0] / model.pieces.length[piece[point]]
        local = np.where(x[point // 2] > probes.cut[row], after * (load - turn), before * turn)
        return self.work_of(nodal.astype(float), per_kink) + np.bincount(row, local, len(probes))

    def under_kinks(self, kinks: Floats) -> Floats:
        """Every probe's force under kinks that are imposed, [longitudinal element, end]."""
        model, some = self.model, slice(len(kinks))
        loads = (kinks[:, None] @ model.forces[some, :2]).ravel()
        nodal = np.bincount(model.frame.freedoms[some].ravel(), loads, model.frame.size)
        return self.work_of(nodal.astype(float), -(kinks[:, None] @ model.elements.basic[some, :2, :2])[:, 0])

    def work_of(self, nodal: Floats, per_kink: Floats) -> Floats:
        """[probe]: the work that nodal loads, and moments at the elements' ends, do on each surface."""
        work: Floats = self.nodal @ nodal
        if update := self.update:
            work = work[update.rows] * (update.rows >= 0) + nodal @ update.shapes @ update.mix
        work += (per_kink.ravel()[self.probes.slots] * self.probes.weights).sum(axis=1)
        return work


def influence_surfaces(model: Model, probes: Probes) -> Surfaces:
    """`probes` must hold every girder's reactions, which are checked against statics."""
    frame, reactions = model.frame, np.flatnonzero(probes.kind == REACTION)
    row_of = np.full(len(model.mesh.x), -1)
    row_of[probes.bearing[reactions]] = reactions
    element, end = np.nonzero(row_of[model.mesh.ends] >= 0)
    bears = row_of[model.mesh.ends[element, end]]
    factor = model.factorised()
    settling = (frame.deformations[element, :, 3 * end, None] * model.forces[element]).sum(axis=1)
    # In the order of the nodes, so that each batch's loads lie together and much of its solve is spared.
    order = np.argsort(frame.freedoms[probes.elements[:, 0], 0], kind="stable")
    nodal, place = np.empty((len(probes), frame.size)), np.argsort(order)[bears]
    for first in range(0, len(order), SOLVED_AT_ONCE):
        rows = order[first : first + SOLVED_AT_ONCE]
        loads, here = _release_loads(model, probes, rows), (place >= first) & (place < first + len(rows))
        at = frame.freedoms[element[here]], place[here, None] - first
        np.subtract.at(loads, at, settling[here])
        loads[frame.held] = 0.0
        factor.solve_in_place(loads)
        nodal[rows] = loads.T
    nodal[reactions, 3 * probes.bearing[reactions]] = 1.0
    _check_equilibrium(model.mesh, probes.bearing[reactions], nodal[reactions, ::3].T)
    return Surfaces(model, probes, nodal)


def updated_surfaces(model: Model, probes: Probes, old: Surfaces, rows: Ints) -> Surfaces:
    """The same, from the surfaces of another state, in which each probe has the given row or -1.

    Only the elements that changed are out of balance, so it takes three solves for each of them and
    one for each new probe. This is exact. Where much of a large grillage changed, they are solved afresh.
    """
    frame, gained = model.frame, model.elements.basic - old.model.elements.basic
    changed = np.flatnonzero((np.abs(gained) > 1e-13 * np.abs(model.elements.basic)).any(axis=(1, 2)))
    new, count, every = np.flatnonzero(rows < 0), 3 * len(changed), np.arange(len(probes))
    if (
        count > len(probes) / 4
        and count * frame.size > MANY_SHAPES
        and len(probes) * frame.size < FEW_SURFACES
    ):
        return influence_surfaces(model, probes)
    freedoms, deformations = frame.freedoms[changed], frame.deformations[changed]
    shapes = np.zeros((frame.size, count + len(new) + 1))
    shapes[freedoms[:, None], np.arange(count).reshape(-1, 3, 1)] = deformations
    shapes[:, count:-1] = _release_loads(model, probes, new)
    shapes[frame.held] = 0.0
    model.factorised().solve_in_place(shapes)

    strain = -deformations @ old.at_freedoms(rows, freedoms)
    strain[:, :2] += probes.kinks(every, changed)
    mix = np.zeros((shapes.shape[1], len(probes)))
    mix[:count] = (gained[changed] @ strain).reshape(count, len(probes)) * (rows >= 0)
    mix[count + np.arange(len(new)), new] = 1.0
    surfaces = Surfaces(model, probes, old.nodal, Update(rows, shapes, mix))
    reactions = np.flatnonzero(probes.kind == REACTION)
    _check_equilibrium(model.mesh, probes.bearing[reactions], surfaces.displacements(reactions)[:, ::3].T)
    return surfaces


def _release_loads(model: Model, probes: Probes, rows: Ints) -> Floats:
    """[freedom, row]: the nodal loads that impose each probe's kinks."""
    element, end = np.divmod(probes.slots[rows], 2)
    loads, terms = model.forces[element, end] * probes.weights[rows, :, None], 6 * element.shape[1]
    return _scattered(model.frame.freedoms[element].reshape(-1, terms), loads, model.frame.size)


def _check_equilibrium(mesh: Mesh, bearings: Ints, reactions: Floats) -> None:
    """For a unit load at any node, the reactions must balance its force and its moments."""
    size = mesh.extent[1] - mesh.extent[0]
    arms = np.column_stack([np.ones(len(mesh.x)), *(mesh.tilts @ [mesh.x, mesh.y] / size)])
    error = np.abs(reactions[: len(arms)] @ arms[bearings] - arms).max()
    if not error <= EQUILIBRIUM:
        raise AnalysisError(f"the grillage's reactions miss equilibrium by {error:.1e} of the load")


def _scattered(index: Ints, values: Floats, size: int) -> Floats:
    """[size, row], holding each row's values summed at its indices."""
    count = len(index)
    flat = np.bincount((index * count + np.arange(count)[:, None]).ravel(), values.ravel(), size * count)
    return flat.reshape(size, count).astype(float, copy=False)
