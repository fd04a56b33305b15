"""A section that cannot carry its dead load gives way, and sheds that load as a cut does.

An elastic analysis would leave the girder its whole share, and so flatter its neighbours.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from cases.findings import Finding
from grillage.analysis.arrays import Ints
from grillage.bridge.implied import Implied, cause_of
from grillage.bridge.state import touched_girders
from grillage.rating.least import NEGLIGIBLE
from grillage.rating.rated_girders import RatedGirder
from grillage.rating.rater import RatedState
from grillage.rating.rating_equation import AT_SERVICE, FLEXURE

ONE_TEAR = 12.0
"""Sections that fail within this many inches of the weakest are taken into its cut."""


def after_giving_way(state: RatedState) -> RatedState:
    """The state with a cut wherever damage leaves less bending strength than the factored dead load needs.

    The load that one girder sheds may overcome another that is damaged, so this is repeated.
    """
    added = state.repairs[len(state.rater.bridge.repairs) :]
    while cuts := list(_overcome(state)):
        state = state.rater.state((*state.findings, *cuts), added)
    return state


def given_way(findings: Sequence[Finding]) -> list[Finding]:
    return [found for found in findings if cause_of(found) == "dead load"]


def _overcome(state: RatedState) -> Iterator[Implied]:
    """The weakest place in each span of each damaged girder that is not cut already."""
    rater = state.rater
    cut = {found.girder for found in state.findings if found.description.cuts}
    for number in sorted(touched_girders(rater.bridge, state.findings) - cut):
        girder = state.girders[number - 1]
        failing = _failing(girder)
        if not len(failing) or len(_failing(rater.intact.girders[number - 1])):
            continue
        stations, at = girder.setting.stations, girder.checks.station[failing]
        for span in np.unique(stations.span[at]).tolist():
            own = stations.span[at] == span
            x = stations.x[at[own]] - rater.bridge.supports[span]
            near = x[np.abs(x - x[girder.checks.reserve[failing[own]].argmin()]) <= ONE_TEAR]
            yield Implied(
                number, "severed", float(near.min()), float(near.max()), span=span + 1, cause="dead load"
            )


def _failing(girder: RatedGirder) -> Ints:
    """The checks of bending that dead load alone exceeds.

    Under a splice the old steel's stress counts too: once that has yielded, it is the splice that carries
    the dead load, as it does across a cut.
    """
    checks = girder.checks
    exceeded = checks.plain & (checks.reserve < -NEGLIGIBLE)
    if not exceeded.any():
        return np.flatnonzero(exceeded)
    setting = girder.setting
    spliced = [at for run in girder.state.runs if setting.is_spliced(run) for at in setting.within(run)]
    yielded = AT_SERVICE[checks.state] & np.isin(checks.station, spliced)
    return np.flatnonzero(exceeded & ((checks.state == FLEXURE) | yielded))
