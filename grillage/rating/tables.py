"""A rated state written out in full: every vehicle, level, girder and limit state."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from cases.levels import RatingCase
from cases.loads import LiveLoad
from grillage.analysis.arrays import Floats
from grillage.analysis.effects import POSITIVE, row_of, side_of, towards
from grillage.analysis.probes import MOMENT, REACTION
from grillage.rating.check_table import GoverningRatings
from grillage.rating.fatigue import fatigue_ratings
from grillage.rating.kinds import RULES
from grillage.rating.least import least, ratios
from grillage.rating.posting import postings
from grillage.rating.rater import RatedState
from grillage.rating.rating_equation import AT_SERVICE, FLEXURE, LISTED_STATES, live_factors
from grillage.rating.resistance import Checks
from grillage.rating.results import Envelope, GirderRating, Rating, StateRating, Working


def state_rating(state: RatedState, workings: bool = True) -> StateRating:
    """`workings` keeps the governing factors' working and loads."""
    state.search_together()
    cases, legal = state.rater.cases, [case for case in state.rater.cases if case.level == "legal"]
    found = {cases[0]: state.design} | dict(zip(legal, state.table.least_of_each(legal), strict=True))
    ratings = [row for case in cases for row in case_ratings(state, case, workings, found.get(case))]
    girders, damage = [], RULES[state.rater.bridge.girders.kind].strand_damage
    for index, capacity in enumerate(_moment_capacities(state)):
        load, own = state.rater.design_case.load, state.girders[index]
        girders.append(
            GirderRating(
                girder=index + 1,
                df_moment=float(state.df_moment[index]),
                df_shear=float(state.df_shear[index]),
                moment_capacity=capacity,
                rf=float(state.design.rf[index].min()),
                peak=state.effects.placement(load, state.peak_effect(index), None) if workings else None,
                strand_damage=damage(own.setting, own.state, partial(state.live, index, load)),
            )
        )
    return StateRating(tuple(girders), (*ratings, *fatigue_ratings(state), *state.deck), postings(state))


def case_ratings(
    state: RatedState, case: RatingCase, workings: bool = True, together: GoverningRatings | None = None
) -> Iterator[Rating]:
    """`together` is the case's `least`, if that is at hand."""
    design = case is state.rater.design_case
    together = together or (state.design if design else state.least(case))
    found = together.listed or together
    rounded = found.rf.round(9)
    governing = {divmod(int(rounded.argmin()), rounded.shape[1])}
    if design:
        governing |= {(g, int(k)) for g, k in enumerate(rounded.argmin(axis=1))}
        governing |= {(int(g), k) for k, g in enumerate(rounded.argmin(axis=0))}
        intact = state.rater.intact.design.scored
        rated = (intact > 0) & np.isfinite(intact)
        kept = np.divide(together.scored.round(9), intact, out=np.ones(intact.shape), where=rated)
        g, k = divmod(int(kept.round(8).argmin()), kept.shape[1])
        governing.add((g, int(state.girders[g].checks.listed[together.entry[g, k]])))  # It sets the score.
    for girder, limit_state in np.argwhere(found.entry >= 0).tolist():
        entry = int(found.entry[girder, limit_state])
        row = _rating(state, case, girder, entry, float(found.rf[girder, limit_state]))
        if workings and (girder, limit_state) in governing:
            row = replace(row, working=working(state, case, girder, entry))
        yield row


def girder_rating(
    state: RatedState, case: RatingCase, found: GoverningRatings, girder: int, workings: bool = True
) -> Rating | None:
    """The lowest of what was `found` for one girder, which counts from 0. None if it has no rating."""
    listed = found.listed or found
    limit_state = int(listed.rf[girder].round(9).argmin())
    if (entry := int(listed.entry[girder, limit_state])) < 0:
        return None
    row = _rating(state, case, girder, entry, float(listed.rf[girder, limit_state]))
    return replace(row, working=working(state, case, girder, entry)) if workings else row


def least_rating(state: RatedState, cases: Sequence[RatingCase]) -> Rating:
    """The check, of a girder or of the deck, that rates lowest under any of these cases."""
    names = {(case.load.name, case.level) for case in cases}
    on_deck = state.deck if cases[1:] else state.deck_under(cases[0])
    rows = [row for row in on_deck if (row.vehicle, row.level) in names]
    # The heaviest loads come last and tend to govern, which spares the others most of their search.
    for case in reversed(cases):
        found = state.lowest(case, below=min((row.rf + 1e-9 for row in rows), default=np.inf))
        girder, limit_state = divmod(int(found.rf.round(9).argmin()), found.rf.shape[1])
        if (entry := int(found.entry[girder, limit_state])) >= 0:
            rows.insert(0, _rating(state, case, girder, entry, float(found.rf[girder, limit_state])))
    return min(rows, key=lambda row: round(row.rf, 9))


def working(state: RatedState, case: RatingCase, girder: int, entry: int) -> Working:
    """The whole working of one entry in a girder's checks."""
    checks, setting = state.girders[girder].checks, state.girders[girder].setting
    source, effect, limit_state = checks.source[entry], int(checks.effect[entry]), checks.state[entry, None]
    applied, place = checks.applied[source], entry - int(np.searchsorted(checks.source, source))
    limit, coincident = applied.limit, setting.stations.effects.coincident_row(effect)
    kind, first = state.analysis.probed[girder].probes.kind[row_of(effect)], int(state.first_effects[girder])
    dc1, dc2, dw = towards(effect, setting.dead).tolist()
    dc = np.array([limit.per_dc1 * dc1 + limit.per_dc2 * dc2])
    on_dc, on_dw = setting.equation.dead_factors(limit_state, dc, np.array([limit.per_dc2 * dw]))
    coincident = None if coincident is None else row_of(first) + coincident
    load = _load(case, int(limit_state[0]))
    vehicle, beside, rf = _live_parts(state, case, girder, entry)
    if checks.plain[entry] or state.choices is None:
        placement = state.effects.placement(load, first + effect, coincident, rf)
    else:
        placement = state.choices.effects.placement(load, state.choices.place(girder, entry), coincident, rf)
    return Working(
        nominal=_at(limit.capacity, place),
        phi=float(setting.equation.resistance_factor(limit_state, np.array([limit.phi]))[0]),
        condition_system=float(setting.equation.capacity[limit_state][0]),
        effect=("sagging moment" if side_of(effect) == POSITIVE else "hogging moment")
        if kind == MOMENT
        else ("reaction" if kind == REACTION else "shear"),
        dc1=dc1,
        dc2=dc2,
        dw=dw,
        live_effect=vehicle,
        dc_factor=float(on_dc[0]),
        dw_factor=float(on_dw[0]),
        per_dc1=limit.per_dc1,
        per_dc2=limit.per_dc2,
        per_live=limit.per_live,
        locked=_at(limit.locked, place) + _factored(beside, case, checks, entry),
        classification=applied.flexure.classification if applied.flexure else "",
        terms=tuple(replace(term, value=_at(term.value, place)) for term in limit.terms),
        placement=placement,
        beside_effect=beside,
        partner_weight=float(checks.weight[entry]),
    )


def envelope(state: RatedState, girder: int) -> Envelope:
    setting = state.girders[girder].setting
    stations, index = setting.stations, setting.stations.effects
    peaks = state.live(girder, state.rater.design_case.load, index.in_spans)
    dead, signs = towards(index.in_spans, setting.dead.sum(axis=0)), np.array([[1], [-1]])
    moment, shear = index.moments(dead)[POSITIVE], index.shears(dead)[POSITIVE]
    live = (*(signs * index.moments(peaks)), *(signs * index.shears(peaks)))
    return Envelope(stations.x, (stations.span + 1).astype(float), moment, shear, *live)


def _rating(state: RatedState, case: RatingCase, girder: int, entry: int, rf: float) -> Rating:
    checks, stations = state.girders[girder].checks, state.girders[girder].setting.stations
    limit = checks.applied[checks.source[entry]].limit
    station = checks.station[entry]
    span = int(stations.span[station])
    live, traffic, _ = _live_parts(state, case, girder, entry)
    beside = _factored(traffic, case, checks, entry)
    return Rating(
        vehicle=case.load.name,
        level=case.level,
        girder=girder + 1,
        span=span + 1,
        x=float(stations.x[station]) - state.rater.bridge.supports[span],
        limit_state=LISTED_STATES[checks.listed[entry]],
        rf=rf,
        weight=None if case.weight is None else rf * case.weight,
        check=limit.name,
        article=limit.article,
        dimension=limit.dimension,
        capacity=float(checks.capacity[entry]),
        dead=float(checks.dead[entry]) + beside,
        live=live * limit.per_live,
        live_factor=_live_factor(case, checks, entry),
        beside=beside,
        rated_vehicle=case.vehicle,
    )


def _live_parts(state: RatedState, case: RatingCase, girder: int, entry: int) -> tuple[float, float, float]:
    """An entry's unfactored effects of the rated vehicle and of the traffic beside it, and its factor."""
    checks = state.girders[girder].checks
    limit_state, effect = int(checks.state[entry]), checks.effect[entry, None] + state.first_effects[girder]
    room = checks.reserve[entry, None] / _live_factor(case, checks, entry)
    if checks.plain[entry] or state.choices is None:
        vehicle, beside = state.effects.parts(_load(case, limit_state), effect, room)
    else:
        place = np.array([state.choices.place(girder, entry)])
        vehicle, beside = state.choices.effects.parts(case.load, place, room)
    return float(vehicle[0]), float(beside[0]), float(ratios(room - beside, vehicle)[0])


def _factored(live_effect: float, case: RatingCase, checks: Checks, entry: int) -> float:
    """A live load effect, factored and in the dimension of an entry's limit."""
    per_live = checks.applied[checks.source[entry]].limit.per_live
    return float(_live_factor(case, checks, entry) * per_live * live_effect)


def _live_factor(case: RatingCase, checks: Checks, entry: int) -> float:
    own = dict(checks.applied[checks.source[entry]].limit.live_factors)
    return own[case.level] if own else float(live_factors(case)[checks.state[entry]])


def _moment_capacities(state: RatedState) -> Iterator[float]:
    table, load, every = state.table, state.rater.design_case.load, np.full(len(state.girders), np.inf)
    some = np.flatnonzero(table.plain & (table.state == FLEXURE) & (side_of(table.effect) == POSITIVE))
    _, found = least(state.effects, load, table.reserve[some], table.effect[some], table.girder[some], every)
    for girder, entry in zip(state.girders, some[found] - table.first_entries, strict=True):
        if girder.state.girder in state.rater.bridge.temporary.out_of_service:
            yield 0.0
            continue
        checks = girder.checks
        flexure = checks.applied[checks.source[entry]].flexure
        assert flexure is not None
        yield _at(flexure.nominal, int(entry - np.searchsorted(checks.source, checks.source[entry])))


def _load(case: RatingCase, limit_state: int) -> LiveLoad:
    return case.service_load if case.service_load and AT_SERVICE[limit_state] else case.load


def _at(value: float | Floats, place: int) -> float:
    return float(value[place] if isinstance(value, np.ndarray) and value.ndim else value)
