"""Who carries the barriers and the surfacing once a shear key has failed.

Sound boxes take equal shares, as other girders do. A failed key changes those by what it changes in the
grillage. As more of a key fails, the equal shares also give way to the grillage's own, so that a box which is
loose from end to end carries exactly what stands on it, and a short failure changes little.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from grillage.analysis.arrays import Floats
from grillage.analysis.influence import Surfaces
from grillage.bridge.model import Bridge
from grillage.bridge.shear_keys import FailedKey

PIECES = 60
"""The point loads that stand for a line load in each span."""
DC2, DW = 1, 2


def moved_forces(
    bridge: Bridge, failed: Sequence[FailedKey], found: Surfaces, sound: Surfaces, shared: Floats
) -> Floats:
    """[stage, probe]: what to add to the `shared` forces. Both sets of surfaces have the same probes."""
    by_bay = np.bincount([key.bay for key in failed], [key.end - key.start for key in failed])
    loose = by_bay.max() / bridge.supports[-1]
    x, y, loads = _laid_loads(bridge, found.model.mesh.load_y)
    x = x + y * found.model.mesh.slope
    now, before = (np.array([one.under(x, y, stage) for stage in loads.T]) for one in (found, sound))
    moved: Floats = now - before + loose * (before - shared)
    moved[0] = 0.0
    return moved


def _laid_loads(bridge: Bridge, load_lines: Floats) -> tuple[Floats, Floats, Floats]:
    """The distance along the deck and the y of each point load, and its weight: [point, stage]."""
    spans, along = np.array(bridge.spans), (np.arange(PIECES) + 0.5) / PIECES
    x = (np.array(bridge.supports[:-1])[:, None] + spans[:, None] * along).ravel()
    across, weights = [], []
    for stage, left, right, weight in _bands(bridge):
        cuts = np.array([left, *load_lines[(load_lines > left) & (load_lines < right)], right])
        shares = np.diff(cuts) / (right - left) if right > left else np.ones(1)
        across.append((cuts[1:] + cuts[:-1]) / 2)
        weights.append(np.outer(weight * shares, np.eye(3)[stage]))
    y = np.concatenate(across)
    loads = np.repeat(spans / PIECES, PIECES)[:, None, None] * np.concatenate(weights)
    return np.repeat(x, len(y)), np.tile(y, len(x)), loads.reshape(-1, 3)


def _bands(bridge: Bridge) -> Iterator[tuple[int, float, float, float]]:
    """Each load's stage, its two edges, and its weight per length of bridge."""
    deck, (left, right) = bridge.deck, bridge.edges
    yield DC2, left, left + deck.barrier_widths[0], deck.barrier_weights[0]
    yield DC2, right - deck.barrier_widths[1], right, deck.barrier_weights[1]
    yield from ((DC2, one.y, one.y + one.width, one.weight) for one in deck.sidewalks + deck.medians)
    yield from ((DW, a, b, deck.wearing_surface * (b - a)) for a, b in bridge.roadways)
