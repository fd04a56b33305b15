"""A scenario's tables and its verdict, with a part that can be worked out apart done on a spare core.

As with the envelopes, no part sees what another adds to a cache, so the number of cores changes no digit.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from math import inf

from grillage.parallel.side_by_side import in_background
from grillage.rating.depends_on import full_verdict, keys_to_try, of_bridge_file
from grillage.rating.keep_open.search import keep_open, verdict_for_tonight
from grillage.rating.results import Dependence, KeepOpen, StateRating, Verdict
from grillage.rating.whole_bridge import BridgeState

FEWEST_EFFECTS = 1_200
"""A bridge with fewer is rated before another process has paid for its start."""
MOST_BYTES = 100_000_000
"""A bridge that takes more is not worked on twice at once, since its memory matters more than its time."""


def rate_and_judge(
    damaged: BridgeState, verdict: Verdict | None, workings: bool, tonight: bool, last: bool
) -> Verdict:
    """The verdict, unless it is given. The state and its baseline then hold their tables.

    `last` says that nothing more will be asked of the intact bridge, so that its searches need not be kept.
    """
    judge, baseline = verdict_for_tonight if tonight else full_verdict, damaged.baseline
    need, worth_sharing = _bytes_needed(damaged), _is_worth_sharing(damaged)

    if worth_sharing and verdict is None and keys_to_try(damaged.rater.bridge):
        with in_background([partial(_other_bridges, damaged, tonight)], inf, need) as tried:
            _tables(baseline, workings)
            _tables(damaged, workings)
        of_file, offers = tried[0]
        return verdict_for_tonight(damaged, of_file, offers) if tonight else full_verdict(damaged, of_file)

    apart = [one.baseline for one in damaged.groups if one.baseline is not one]
    if worth_sharing and last and len(apart) == len(damaged.groups) and not apart[0].ratings:
        damaged.rater.prepare_edits()
        _ = [one.state.design for one in apart]  # Both halves need it, so it is found before they part.
        with tables_meanwhile(baseline, workings):
            _tables(damaged, workings)
            verdict = verdict or judge(damaged)
        return verdict

    _tables(baseline, workings)
    _tables(damaged, workings)
    # After the tables, the verdict has little left to search for.
    return verdict or judge(damaged)


@contextmanager
def tables_meanwhile(state: BridgeState, workings: bool) -> Iterator[None]:
    """Once the block ends the state holds its tables, if they were worth making beside it."""
    parts = [partial(_tables, state, workings)] if _is_worth_sharing(state) else []
    with in_background(parts, inf, _bytes_needed(state)) as made:
        yield
    for tables in made:
        for one, rated in zip(state.groups, tables, strict=True):
            one.ratings[workings] = rated


def _is_worth_sharing(state: BridgeState) -> bool:
    effects = sum(one.state.first_effects[-1] for one in state.groups)
    return bool(effects >= FEWEST_EFFECTS and _bytes_needed(state) <= MOST_BYTES)


def _bytes_needed(state: BridgeState) -> int:
    return sum(rater.structure.footprint.least for rater in state.rater.raters)


def _other_bridges(
    damaged: BridgeState, tonight: bool
) -> tuple[tuple[Dependence, ...], tuple[KeepOpen, ...]]:
    """The trials that each set up a bridge of their own: under other assumptions, and under measures."""
    return of_bridge_file(damaged), keep_open(damaged, tried=True) if tonight else ()


def _tables(state: BridgeState, workings: bool) -> list[StateRating]:
    return [one.rating(workings) for one in state.groups]
