"""Limits that have live load factors of their own, and hold only at the rating levels that they name."""

import numpy as np

from cases.levels import RatingCase
from grillage.analysis.arrays import Floats
from grillage.rating.rating_equation import live_factors
from grillage.rating.resistance import Checks


def has_own_factors(checks: Checks) -> bool:
    return any(one.limit.live_factors for one in checks.applied)


def entry_factors(checks: Checks, case: RatingCase) -> Floats:
    """Each entry's live load factor; zero where its limit does not hold at the case's level."""
    own = [
        dict(one.limit.live_factors).get(case.level, 0.0) if one.limit.live_factors else np.nan
        for one in checks.applied
    ]
    by_entry = np.array(own)[checks.source]
    return np.where(np.isnan(by_entry), live_factors(case)[checks.state], by_entry)
