"""Whether a permit vehicle may cross, and the lightest conditions under which one that fails would."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from cases.levels import RatingCase, permit_case
from cases.vehicles import Permit
from grillage.bridge.open_deck import has_room_for
from grillage.rating.rater import RatedState
from grillage.rating.results import PermitCheck, Rating
from grillage.rating.tables import least_rating

ALONE, CENTRELINE, CRAWL = "alone", "on the centreline", "at a crawl"


def permit_check(state: RatedState, permit: Permit, is_open: bool) -> PermitCheck:
    """On one group of spans, as the permit is written."""
    name = permit.vehicle.name
    if not has_room_for(state.rater.bridge, permit.vehicle):
        return PermitCheck(name, 0.0, False, fits=False)
    row = _governing(state, permit)
    stated = _in_words(replace(permit, kind="escorted") if _shuts_out_traffic(state, permit) else permit)
    return PermitCheck(name, row.rf, row.rf >= 1 and is_open, rated_as=stated, governing=row)


def with_conditions(
    check: PermitCheck, permit: Permit, states: Sequence[RatedState], is_open: bool
) -> PermitCheck:
    """`states` are all that the vehicle must pass over. No condition opens a bridge, or widens it."""
    if check.passes or not is_open or not check.fits:
        return check
    for stricter in _ever_stricter(permit):
        rf = min(_governing(state, stricter).rf for state in states)
        if rf >= 1:
            return replace(check, conditions=_in_words(stricter), restricted_rf=rf)
        check = replace(check, restricted_rf=rf)
    return check


def failing_permits(state: RatedState) -> dict[str, float]:
    """Those that rate below 1, with their factors. This is quicker than rating every permit."""
    bridge = state.rater.bridge
    least = {
        one.vehicle.name: _below_one(state, _case(state, one)) if has_room_for(bridge, one.vehicle) else 0.0
        for one in bridge.permits
    }
    return {name: rf for name, rf in least.items() if rf < 1}


def _below_one(state: RatedState, case: RatingCase) -> float:
    """The least factor of a girder or of the deck, if that is below 1; otherwise some figure that is not."""
    return min([float(state.lowest(case, below=1.0).rf.min()), *(row.rf for row in state.deck_under(case))])


def _ever_stricter(permit: Permit) -> Iterator[Permit]:
    """Alone; then on the centreline too; then at a crawl as well. What it does already is passed over."""
    alone = replace(permit, kind="escorted")
    centred = replace(alone, centreline=True)
    return (one for one in dict.fromkeys((alone, centred, replace(centred, crawl=True))) if one != permit)


def _in_words(permit: Permit) -> str:
    kept = {ALONE: permit.kind == "escorted", CENTRELINE: permit.centreline, CRAWL: permit.crawl}
    return ", ".join(words for words, holds in kept.items() if holds)


def _case(state: RatedState, permit: Permit) -> RatingCase:
    return permit_case(state.rater.site, permit, state.rater.legal_loads)


def _governing(state: RatedState, permit: Permit) -> Rating:
    return least_rating(state, [_case(state, permit)])


def _shuts_out_traffic(state: RatedState, permit: Permit) -> bool:
    """Whether it leaves no room for a lane beside it, on a bridge that has several."""
    structure, load = state.rater.structure, _case(state, permit).load
    if permit.kind == "escorted" or not load.has_own_track or structure.traffic.count == 1:
        return False
    track = structure.tracks.of(replace(load, most_lanes=load.most_lanes if load.beside else 2))
    return not np.isfinite(track.around(np.zeros((len(track.centres), 1)), 2)[1:]).any()
