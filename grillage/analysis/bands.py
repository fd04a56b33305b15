"""On a wide deck, the band of truck positions that is searched first for each effect.

The lanes that govern stand near where the surface is highest. Outside the band, ceilings stand in for the
search. If the worst lanes give the same with those ceilings as without them, the band's answer is exact.
"""

from collections.abc import Iterator

import numpy as np

from grillage.analysis.arrays import Floats, Ints
from grillage.analysis.traffic import Traffic

BAND, LANES_IN_BAND = 384.0, 3
"""Inches of truck centres, and the lanes that they hold with room to move."""
BAND_STEP = 48.0
WIDE = 1.7 * BAND
"""A narrower deck is searched whole."""


def is_wide(traffic: Traffic) -> bool:
    return bool(traffic.centres[-1] - traffic.centres[0] > WIDE) if len(traffic.centres) else False


def bands(traffic: Traffic, ceilings: Floats) -> Iterator[tuple[slice, Ints]]:
    """Each band and its effects. `ceilings` are one lane's, [centre, effect]."""
    centres = traffic.centres
    starts = np.arange(centres[0], centres[-1] - BAND + BAND_STEP, BAND_STEP)
    first, stop = centres.searchsorted(starts), centres.searchsorted(starts + BAND, side="right")
    # Squared, the ceilings draw a band to their peak and not to a long, low tail.
    summed = np.cumsum(np.gradient(centres).clip(0, BAND_STEP)[:, None] * ceilings**2, axis=0)
    summed = np.vstack([np.zeros(ceilings.shape[1]), summed])
    best = np.where((stop > first)[:, None], summed[stop] - summed[first], -1.0).argmax(axis=0)
    for band in np.unique(best):
        yield slice(int(first[band]), int(stop[band])), np.flatnonzero(best == band)
