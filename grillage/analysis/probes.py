"""Girder moments, shears and reactions, as sums of the members' end moments.

A girder's force is its own member's and its share of the notional members', on a cut square to it.
The torques of the transverse members stand for a spread twisting moment, so the step that each
makes in a moment diagram is spread over its own width. Shear is the slope of that diagram.
"""

from dataclasses import dataclass

import numpy as np

from grillage.analysis.arrays import Bools, Floats, Ints
from grillage.analysis.mesh import Mesh

MOMENT, SHEAR, REACTION = 0, 1, 2
SIDE = 1e-6
"""How far to one side of its station a shear is cut."""


@dataclass(frozen=True, eq=False)
class Probes:
    """One row for each force. `girder` counts from 0, and `x` runs along it from its first bearing."""

    girder: Ints
    kind: Ints
    x: Floats
    cut: Floats
    """The x of the cut in plan axes."""
    bearing: Ints
    """A reaction's node."""
    slots: Ints
    """[row, term]: `2 * element + end` of each end moment in the sum."""
    weights: Floats
    elements: Ints
    """[row, member]: the elements that are cut."""
    before: Floats
    """A load within a cut element adds `before * s` ahead of the cut and `after * (1 - s)` past it."""
    after: Floats

    def __len__(self) -> int:
        return len(self.x)

    def kinks(self, rows: Ints, elements: Ints) -> Floats:
        """[element, end, row]: the weight of each end moment of these elements."""
        count, slots = 2 * len(elements), (2 * elements[:, None] + np.arange(2)).ravel()
        place = np.full(slots.max(initial=0) + 2, count)  # All other elements share one more place.
        place[slots] = np.arange(count)
        index = place.take(self.slots[rows], mode="clip") * len(rows) + np.arange(len(rows))[:, None]
        found = np.bincount(index.ravel(), self.weights[rows].ravel(), (count + 1) * len(rows))
        return found[: count * len(rows)].reshape(len(elements), 2, len(rows)).astype(float, copy=False)


def girder_probes(mesh: Mesh, girder: int, x: Floats, past: Bools) -> Probes:
    """Moments at `x`, then shears (just past the station where `past`), then the girder's reactions."""
    count, supports = len(x), np.array(mesh.supports)
    kind = np.repeat([MOMENT, SHEAR, REACTION], [count, count, len(supports)])
    along = np.concatenate([x, x, supports])
    plan = along + mesh.line_y[mesh.girder_lines[girder]] * mesh.slope
    cut = plan + np.where(np.concatenate([past, past, supports == 0]), SIDE, -SIDE)

    members = int(np.count_nonzero(mesh.shares, axis=1).max())
    lines = np.argsort(-mesh.shares[girder], kind="stable")[:members]
    share = mesh.shares[girder, lines] * mesh.on_deck(cut[:, None], mesh.line_y[lines], tolerance=0.0)
    share[kind == REACTION] = 0.0
    if mesh.leans:  # A square cut would cross a member, and count the wheel that it carries twice.
        share[kind == SHEAR, 1:] = 0.0
    element = np.maximum(np.searchsorted(mesh.element_keys, lines * mesh.stride + cut[:, None]) - 1, 0)
    length = mesh.lengths[element]
    s = np.clip((plan[:, None] - mesh.x[mesh.ends[element, 0]]) / length, 0, 1)
    shear = (kind == SHEAR)[:, None]
    near, far = share * np.where(shear, -1 / length, 1 - s), share * np.where(shear, 1 / length, s)

    slots, weights = [], []
    for end, weight in enumerate((near, far)):
        other = np.clip(element + 2 * end - 1, 0, mesh.longitudinal - 1)
        joins = (other != element) & (mesh.element_line[other] == mesh.element_line[element])
        # At a skewed end the step is real: it is the bending of the deck's edge.
        spread = np.where(joins, length / (length + mesh.lengths[other]), float(mesh.slope == 0))
        slots += [2 * element + end, 2 * other + 1 - end]
        weights += [weight * (1 - spread), weight * spread * joins]
    return Probes(
        girder=np.full(len(kind), girder),
        kind=kind,
        x=along,
        cut=cut,
        bearing=np.concatenate([np.full(2 * count, -1), mesh.bearings[girder]]),
        slots=np.hstack(slots),
        weights=np.hstack(weights),
        elements=element,
        before=near * length,
        after=far * length,
    )
