"""Straight lines that lie above influence surfaces along each strip. Both bounds on a search start from them.

Along an element, a surface strays from its chord by no more than the tangents at its two ends allow. The
lines are found in single precision, and each has a margin that covers its rounding.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from grillage.analysis.arrays import Floats, Ints, Lookup
from grillage.analysis.influence import Surfaces
from grillage.analysis.solver import Model

ROUNDING = 2e-6
"""The most that single precision loses here, as a share of the largest term in a sum."""


@dataclass(frozen=True, eq=False)
class Cuts:
    """Where probes cut strips, and what a load within such a strip adds, as in `Probes`."""

    slot: Ints
    column: Ints
    share: Floats
    """The cut's place along the strip."""
    before: Floats
    after: Floats


@dataclass(frozen=True, eq=False)
class Outline:
    """Arrays are [slot, column], with the slots of `Strips.by_span` in one row."""

    lengths: Floats
    """[load line, span, slot]"""
    near: Floats
    far: Floats
    sags: Floats
    """[end, slot, column]: how far the moment at each end can take the surface off its chord."""
    cuts: Cuts
    margin: Floats
    """[column]"""

    @cached_property
    def rise(self) -> Floats:
        """Above the chord."""
        rises = np.maximum(self.sags, 0.0)
        rise: Floats = np.add(rises[0], rises[1], out=rises[0])
        return rise

    def by_span(self, sign: float = 1.0) -> Floats:
        """[peak or area, load line, span, column]: at least those of a surface's part of this sign."""
        if sign > 0:
            highest = np.maximum(self.near, self.far)
            highest += self.rise
        else:
            highest = self.rise - np.minimum(self.near, self.far)
            highest -= self.sags[0]
            highest -= self.sags[1]
        cuts = self.cuts
        local = np.maximum(sign * cuts.before * cuts.share, sign * cuts.after * (1 - cuts.share))
        highest[cuts.slot, cuts.column] += np.maximum(local, 0.0)
        highest = np.maximum(highest, 0.0, out=highest).reshape(*self.lengths.shape, -1)
        area = (self.lengths[:, :, None] @ highest)[:, :, 0] * (1 + ROUNDING)
        return np.array(
            [highest.max(axis=2) + self.margin, area + self.lengths.sum(2)[..., None] * self.margin]
        )


class Outlines:
    """Of the surfaces of one state."""

    def __init__(self, surfaces: Surfaces) -> None:
        self.surfaces, model = surfaces, surfaces.model
        strips = model.frame.strips
        order = strips.by_span.ravel()
        self._element, carried = strips.element[order], strips.reach[order] == 0
        sag = greatest_sag(model, self._element) * carried[:, None, None]
        per_freedom = np.hstack([strips.ends[order], sag * model.forces[self._element, :2]])
        self._per_freedom = per_freedom.astype(np.float32)
        self._per_kink = sag * model.elements.basic[self._element, :2, :2]
        self._freedoms = model.frame.freedoms[self._element]

    def of(self, rows: Ints, signs: Floats | float = 1.0) -> Outline:
        """Of each row's surface, times its sign."""
        probes, mesh, strips = (
            self.surfaces.probes,
            self.surfaces.model.mesh,
            self.surfaces.model.frame.strips,
        )
        signs, slots = np.broadcast_to(signs, len(rows)), strips.slots_on_element
        nodal = self.surfaces.displacements(rows).astype(np.float32).T.copy()
        nodal *= signs.astype(np.float32)
        found: Floats = np.empty((4, len(self._element), len(rows)), "f4")
        np.matmul(self._per_freedom, nodal.take(self._freedoms, axis=0), out=found.transpose(1, 0, 2))
        slot, column, end, weight = self.surfaces.kinks_on(rows, slots)
        kinked = (self._per_kink[slot, :, end].T * weight * -signs[column]).astype(np.float32)
        for sags, values in zip(found[2:], kinked, strict=True):
            np.add.at(sags.ravel(), slot * len(rows) + column, values)
        largest = np.abs(nodal[::3]).max(axis=0) + strips.longest * np.abs(probes.weights[rows]).sum(axis=1)
        cuts = self._cuts(rows, signs, slots, mesh.x[mesh.ends[:, 0]])
        return Outline(strips.span_lengths, found[0], found[1], found[2:], cuts, 10 * ROUNDING * largest)

    def _cuts(self, rows: Ints, signs: Floats, slots: Lookup, origins: Floats) -> Cuts:
        slot, column, before, after = self.surfaces.cuts_on(rows, slots)
        element, cut = self._element[slot], self.surfaces.probes.cut[rows[column]]
        share = ((cut - origins[element]) / self.surfaces.model.mesh.lengths[element]).clip(0, 1)
        return Cuts(slot, column, share, before * signs[column], after * signs[column])


def greatest_sag(model: Model, elements: Ints) -> Floats:
    """[element, end, 1]: under a unit end moment, a concave shape stays within its two end tangents."""
    first, second = model.elements.flexibility[elements].transpose(1, 0, 2)
    sag: Floats = model.mesh.lengths[elements, None] * first * second / (first + second)
    return sag[..., None]
