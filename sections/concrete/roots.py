"""Scalar roots. SciPy has such a solver, but its import takes as long as the rating of a small bridge."""

import math
from collections.abc import Callable

from sections.roots import MAX_ITERATIONS


def root(function: Callable[[float], float], low: float, high: float) -> float:
    """The zero between two points of opposite sign. It raises if there is none, or does not converge.

    The method is Chandrupatla's (1997), as in `sections.roots`. The zero always lies between a and b.
    """
    a, b, fa, fb = float(high), float(low), float(function(high)), float(function(low))
    if fa == 0 or fb == 0:
        return b if fb == 0 else a
    if not (fa < 0 < fb or fb < 0 < fa):
        raise ValueError("the function must have different signs at the two ends")
    step = fa / (fa - fb) if math.isfinite(fa - fb) else 0.5
    for _ in range(2 * MAX_ITERATIONS):
        best = a if abs(fa) < abs(fb) else b
        tolerance = (1e-12 * abs(high) + 1e-11 * abs(best)) / 2
        if abs(b - a) <= 2 * tolerance:
            return best
        least = tolerance / abs(b - a)
        x = a + min(max(step, least), 1 - least) * (b - a)
        if (fx := float(function(x))) == 0:
            return x
        if math.isnan(fx):
            raise ValueError(f"the function has no value at {x:g}")
        if (fx > 0) == (fa > 0):
            c, fc = a, fa
        else:
            c, fc, b, fb = b, fb, a, fa
        a, fa = x, fx
        position, level, step = (a - b) / (c - b), (fa - fb) / (fc - fb), 0.5
        if level * level < position and (1 - level) * (1 - level) < 1 - position:
            step = fa / (fc - fb) * (fc / (fa - fb) + (c - a) / (b - a) * fb / (fc - fa))
    raise RuntimeError(f"no root was found in {2 * MAX_ITERATIONS} iterations")
