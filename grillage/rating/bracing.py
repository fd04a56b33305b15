"""Unbraced lengths and moment gradients, for lateral-torsional buckling."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cases.factors import AASHTO_LARGEST_CB, Factors
from grillage.analysis.arrays import Floats
from grillage.analysis.stations import Stations
from grillage.bridge.sections import CLOSE
from grillage.bridge.state import Run
from sections.girder import SteelSection


@dataclass(frozen=True, eq=False)
class Bracing:
    """One girder's lengths between braces, with Cb for each when its bottom flange is in compression."""

    points: Floats
    cb: Floats
    composite_cb: Floats
    """Cb where a composite deck holds the top flange all along; it differs only on request."""
    least_radius: Floats
    """The smallest flange's rt where a length steps down from its greater moment, or else infinity."""

    def at(
        self, stations: Stations, supports: tuple[float, ...], composite: bool, radius: float
    ) -> tuple[Floats, Floats]:
        """Length and Cb at each station. On a brace, the more slender side within the span counts.

        In a stepped length, a flange of a larger `radius` is given the slenderness of the smallest.
        """
        bearings, lengths = (
            np.array(supports),
            np.diff(self.points) * np.maximum(radius / self.least_radius, 1.0),
        )
        cb = self.composite_cb if composite else self.cb
        inside = bearings[stations.span] + CLOSE, bearings[stations.span + 1] - CLOSE
        before, after = (
            np.searchsorted(self.points, np.clip(stations.x + side, *inside)) - 1
            for side in (-2 * CLOSE, 2 * CLOSE)
        )
        slender = lengths**2 / cb
        segment = np.where(slender[before] >= slender[after], before, after)
        return lengths[segment], cb[segment]


def bracing(points: Floats, x: Floats, hogging: Floats, runs: Sequence[Run], factors: Factors) -> Bracing:
    """`hogging` is the factored negative moment envelope at `x`, as a positive number.

    `runs` are those of a steel girder, whose bottom flange may step down. Any other girder gives none.
    """
    ends = np.interp(np.array([points[:-1], points[1:]]), x, hogging)
    high, low = ends.max(axis=0), ends.min(axis=0)
    middle = np.interp((points[:-1] + points[1:]) / 2, x, hogging)
    graded = (high > 0) & (middle <= high)
    high = np.where(graded, high, 1.0)
    cb = np.where(graded, _lrfd_cb(np.maximum(2 * middle - high, low) / high), 1.0)
    reverses = graded & (np.minimum(low, middle) < 1e-6 * high) & factors.takes_yura_helwig_cb
    held = np.where(reverses, np.maximum(cb, _reverse_curvature_cb(low / high, middle / high)), cb)
    peaks = np.where(ends[0] >= ends[1], points[:-1], points[1:])
    radius = np.array([_stepped(runs, *one) for one in zip(points[:-1], points[1:], peaks, strict=True)])
    most = np.where(np.isinf(radius), factors.largest_cb, 1.0)
    return Bracing(points, np.clip(cb, 1.0, most), np.clip(held, 1.0, most), radius)


def bottom_radius(section: SteelSection) -> float:
    """rt of the bottom flange as built, with half the web in compression."""
    flange = section.shape.bottom_flange
    return flange.width / math.sqrt(12 + 2 * section.shape.web.area / flange.area)


def _stepped(runs: Sequence[Run], start: float, end: float, peak: float) -> float:
    """The least rt of a length whose bottom flange gets smaller away from the brace at `peak`.

    A step in the far fifth, to half the lateral inertia or more, is ignored (LRFD 6.10.8.2.3, from memory).
    """
    found = sorted(
        (max(run.start - peak, peak - run.end), flange.area * flange.width**2, bottom_radius(run.section))
        for run in runs
        if run.start < end - CLOSE and run.end > start + CLOSE
        for flange in [run.section.shape.bottom_flange]
    )
    return min(
        (
            radius
            for distance, inertia, radius in found
            if inertia < found[0][1] * (1.0 if distance < 0.8 * (end - start) - CLOSE else 0.5)
        ),
        default=math.inf,
    )


def _lrfd_cb(ratio: Floats) -> Floats:
    """LRFD 9th edition, equation 6.10.8.2.3-7."""
    cb: Floats = np.minimum(1.75 - 1.05 * ratio + 0.3 * ratio**2, AASHTO_LARGEST_CB)
    return cb


def _reverse_curvature_cb(far: Floats, middle: Floats) -> Floats:
    """Yura and Helwig's factor for a beam whose top flange is braced (AISC 360 commentary, C-F1-5)."""
    cb: Floats = 3.0 - 2 / 3 * far - 8 / 3 * middle / (1 + np.maximum(far, 0.0))
    return cb
