"""What it means for a girder to be restored. The repairs aim at it, and the verdict accepts it."""

from dataclasses import replace

import numpy as np

from grillage.analysis.arrays import Bools, Floats
from grillage.bridge.built_over import without_patched
from grillage.bridge.concrete import girder_section
from grillage.bridge.state import GirderState, girder_state
from grillage.bridge.stiffeners import stiffeners_as_found
from grillage.rating.rated_girders import GirderRater
from grillage.rating.rater import RatedState
from grillage.rating.rating_equation import FLEXURE, LIMIT_STATES, SERVICE

RESTORED = 0.995
"""The share of an intact rating factor that a repair regains."""
WORTH_WINNING = 1.02
"""A factor above 1 gets no repair that would raise it by less than this ratio."""
ROUNDING = 1e-9


def hurt_girders(state: RatedState) -> list[int]:
    """Those with a finding that the analysis models."""
    return sorted({one.girder for one in state.findings if one.bay is None and one.description.modelled})


def rises(state: RatedState) -> Floats:
    """Each sound girder's distribution factor over its intact one, less 1; zero for a damaged girder."""
    found = state.df_moment / state.rater.intact.df_moment - 1
    found[[girder - 1 for girder in hurt_girders(state)]] = 0.0
    return np.asarray(found)


def overloaded(state: RatedState) -> list[int]:
    return (np.flatnonzero(rises(state) > state.rater.bridge.repair_settings.neighbour_rise) + 1).tolist()


def fallen_girders(intact: RatedState, state: RatedState) -> list[int]:
    """Those whose inventory factor the damage takes below the owner's threshold for repair."""
    below = state.rater.bridge.thresholds.repair_below
    was_above = intact.design.rf.min(axis=1, keepdims=True) >= below
    asked = np.broadcast_to(np.where(was_above, below, -np.inf), intact.design.rf.shape)
    after = state.least(state.rater.design_case, asked).rf.min(axis=1)
    return (np.flatnonzero(after < below * (1 - ROUNDING)) + 1).tolist()


def least_kept(state: RatedState, girder: int) -> Floats:
    """By limit state, what every girder is to keep: a factor of 1, or its intact one if that is lower."""
    intact, below = _intact(state, girder), state.rater.bridge.thresholds.repair_below
    return np.minimum(intact, max(below, 1.0) if intact[intact > 0].min(initial=np.inf) >= below else 1.0)


def restored_factors(state: RatedState, girder: int) -> Floats:
    """By limit state, the inventory factors that restore a damaged girder; 0 where it is not rated."""
    intact, kept, reduced = _intact(state, girder), least_kept(state, girder), _reduced(state, girder)
    reduced[SERVICE] = False
    # A factor that was 1 or more intact is never left below 1.
    return np.where(reduced, np.maximum(RESTORED * intact, kept * (intact >= 1)), kept)


def neighbour_factors(state: RatedState, girder: int) -> Floats:
    """Flexure back at its intact rating, which strengthens a sound girder in proportion to its added load."""
    intact = _intact(state, girder)
    return np.where(np.arange(len(intact)) == FLEXURE, intact, 0.0)


def near_enough(state: RatedState, girder: int, asked: Floats) -> Floats:
    """The least factors from which the way to `asked` is too short to be worth a repair.

    An owner who sets `repair_score` very high has asked for such repairs, and gets them.
    """
    owners = state.rater.bridge.thresholds.repair_score / 100 * _intact(state, girder)
    floor = np.maximum(np.maximum(least_kept(state, girder), 1.0), owners)
    return np.minimum(asked, np.maximum(asked / WORTH_WINNING, floor))


def meets_restore(state: RatedState, girder: int) -> bool:
    """Whether `restore` would spend nothing more on the girder, or on the damage that loads it."""

    def reaches(asked: Floats) -> bool:
        return bool((state.design.rf[girder - 1] >= near_enough(state, girder, asked) * (1 - ROUNDING)).all())

    hurt = hurt_girders(state)
    if girder in hurt:
        return reaches(restored_factors(state, girder)) and not _under_worn_deck(state, (girder - 1, girder))
    if girder in overloaded(state) and not reaches(neighbour_factors(state, girder)):
        return False
    every_bay = tuple(range(len(state.girders) + 1))
    return not _under_worn_deck(state, every_bay) and all(meets_restore(state, one) for one in hurt)


def is_made_good(state: RatedState, girder: int) -> bool:
    """Whether repairs have restored it, so that what it still lacks of its intact rating calls for no more.

    A sound girder is made good by the repairs of the damage that loaded it.
    """
    repaired = has_repair(state, girder) if girder in hurt_girders(state) else bool(state.repairs)
    return repaired and meets_restore(state, girder)


def keeps_service(state: RatedState, girder: int) -> bool:
    """Whether its rating in service is 1, or as near its intact one as the owner asks of the score."""
    share = min(state.rater.bridge.thresholds.repair_score / 100, RESTORED)
    return bool(state.design.rf[girder - 1, SERVICE] >= min(1.0, share * _intact(state, girder)[SERVICE]))


def has_repair(state: RatedState, girder: int) -> bool:
    return any(repair.girder == girder for repair in state.repairs)


def clearing_factors(state: RatedState, girder: int) -> Floats:
    """What lifts the girder's score to the owner's threshold, by a worthwhile step; 0 where it is there."""
    now, intact = state.design.rf[girder - 1], _intact(state, girder)
    needed = state.rater.bridge.thresholds.repair_score / 100 * intact
    return np.where(now < needed, np.maximum(needed, np.minimum(WORTH_WINNING * now, RESTORED * intact)), 0.0)


def _under_worn_deck(state: RatedState, bays: tuple[int, ...]) -> bool:
    """Whether damage between the girders, which costs them strength, is still to be made good."""
    left = without_patched(state.rater.bridge, state.findings, state.repairs)
    return any(one.bay in bays and one.description.does != "corrodes bars" for one in left)


def _intact(state: RatedState, girder: int) -> Floats:
    rf = state.rater.intact.design.rf[girder - 1]
    return np.where(np.isfinite(rf), rf, 0.0)


def _reduced(state: RatedState, girder: int) -> Bools:
    """The limit states at which the findings take resistance away, at any station."""
    found, girders = girder_state(state.rater.bridge, girder, state.findings), state.rater.girders
    return girders.once(_reduced_from_built, girders, found).copy()


def _reduced_from_built(girders: GirderRater, found: GirderState) -> Bools:
    bridge, girder, setting = girders.bridge, found.girder, girders.rated(found, None).setting
    runs = [
        replace(r, cross_section=girder_section(bridge, girder, (r.start + r.end) / 2)) for r in found.runs
    ]

    def reserves(one: GirderState) -> Floats:
        checks = girders.checks(setting, one)
        table = np.full((len(LIMIT_STATES), 2 * setting.dead.shape[1]), np.inf)
        np.minimum.at(table, (checks.state, checks.effect), checks.reserve)
        return table

    sound = replace(found, runs=tuple(runs), behind=(), stiffeners=stiffeners_as_found(bridge, girder, ()))
    built, left = reserves(sound), reserves(found)
    return np.asarray(((left < built) & ~np.isclose(left, built, rtol=ROUNDING)).any(axis=1))
