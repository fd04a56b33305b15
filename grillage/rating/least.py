"""The least ratio of reserve to live load in each group of checks, by branch and bound.

Only a check whose bound shows that it might govern gets the full vehicle search, so the answer is
the one that searching every station would give.
"""

from collections.abc import Callable, Sequence

import numpy as np

from cases.loads import LiveLoad
from grillage.analysis.arrays import Bools, Floats, Ints
from grillage.analysis.envelopes import LiveEffects

NEGLIGIBLE = 1e-3
"""A live load effect below this many kips or kip-inches is rounding noise."""
TIE = 1e-9
NEARLY = 1.01
"""An entry whose ratio seems to be within this of the least will probably have to be searched too."""
MANY = 60
"""With more entries than this still open, trying the most likely again tends to spare most of them."""
Wanted = Callable[[Floats], Floats]
"""From each group's least ratio so far, the most that its ratio may be and still be of interest.

It must not rise as those ratios fall.
"""


def ratios(reserve: Floats, live: Floats) -> Floats:
    """Reserve over live load. Where dead load alone is too much, the shortfall itself, to rank by."""
    ratio = np.divide(reserve, live, out=np.full(len(reserve), np.inf), where=live > NEGLIGIBLE)
    return np.where(reserve > 0, ratio, reserve)


def exact_ratios(effects: LiveEffects, load: LiveLoad, reserve: Floats, effect: Ints) -> Floats:
    """Traffic beside the rated vehicle is not scaled: it comes off the reserve, as dead load does."""
    vehicle, beside = effects.parts(load, effect, reserve)
    return ratios(reserve - beside, vehicle)


def at_least(likely: Floats, load: LiveLoad) -> Floats:
    """The least that ratios can be, from those under a bound on the whole load."""
    # Where the whole load may not fit, the traffic beside the vehicle may leave it nothing at all.
    return np.where(likely < 1, np.minimum(likely, 0.0), likely) if load.beside else likely


def least_beside(reserve: Floats, part_bounds: Floats) -> Floats:
    """The least that ratios can be, from bounds on the vehicle, on the traffic beside it, and on both.

    A ratio is least where one of the two is at its bound, and the other makes up the whole.
    """
    both, vehicle, traffic = part_bounds
    corners = np.array([vehicle, np.minimum(both - traffic, vehicle)])
    left = reserve - np.array([np.minimum(both - vehicle, traffic), traffic])
    least: Floats = np.where(left > 0, left / np.maximum(corners, NEGLIGIBLE), left).min(axis=(0, 1))
    return least


def least(
    effects: LiveEffects,
    load: LiveLoad,
    reserve: Floats,
    effect: Ints,
    group: Ints,
    enough: Floats,
    wanted: Wanted | None = None,
) -> tuple[Floats, Ints]:
    """Each group's least ratio and its entry. Infinity and -1 mean that none is below `enough`, or `wanted`.

    With traffic beside the vehicle, `reserve` must be what is left for unfactored live load.
    """
    return branch_and_bound(
        np.where(reserve > 0, np.nan, reserve),
        lambda: _estimates(effects, load, reserve, effect, enough[group]),
        lambda chosen: effects.tighten(load, effect[chosen]),
        lambda chosen: exact_ratios(effects, load, reserve[chosen], effect[chosen]),
        group,
        enough,
        wanted,
        effects.few if wanted else 0,
    )


def least_of_each(
    effects: LiveEffects,
    loads: Sequence[LiveLoad],
    reserves: Floats,
    effect: Ints,
    group: Ints,
    enough: Floats,
    wanted: Wanted | None = None,
) -> tuple[Floats, Ints]:
    """[load, group]: as `least` gives them. `reserves` is [load, entry].

    The loads tend to govern at the same stations, so where they are searched together a pass serves them all.
    """

    def estimates(some: Ints) -> Floats:
        """[likely or least, load, entry]"""
        at, most = effect[some], enough[group[some]]
        each = [
            _estimates(effects, load, own[some], at, most) for load, own in zip(loads, reserves, strict=True)
        ]
        return np.array(each).swapaxes(0, 1)

    first = estimates(np.arange(len(effect)))
    suspect = np.flatnonzero((first[1] < enough[group]).any(axis=0))
    at, room, fresh = effect[suspect], reserves[:, suspect], [first[..., suspect]]

    def in_one_row() -> tuple[Floats, Floats]:
        likely, lower = fresh.pop() if fresh else estimates(suspect)
        return likely.ravel(), lower.ravel()

    def asked(chosen: Bools) -> list[tuple[LiveLoad, Floats, Ints]]:
        each = zip(loads, room, chosen.reshape(room.shape), strict=True)
        return [(load, own[some], at[some]) for load, own, some in each if some.any()]

    def tighten(chosen: Bools) -> bool:
        each = asked(chosen)
        closer = effects.tighten(each[0][0], np.concatenate([some for *_, some in each]))
        return any([closer, *(effects.tighten(load, some) for load, _, some in each[1:])])

    def exact(chosen: Bools) -> Floats:
        each = asked(chosen)
        effects.exact(each[0][0], np.concatenate([some for *_, some in each]))
        return np.concatenate([exact_ratios(effects, *one) for one in each])

    count = len(loads)
    ratio, entry = branch_and_bound(
        np.where(room > 0, np.nan, room).ravel(),
        in_one_row,
        tighten,
        exact,
        (group[suspect] + len(enough) * np.arange(count)[:, None]).ravel(),
        np.tile(enough, count),
        wanted and (lambda best: np.concatenate([wanted(own) for own in best.reshape(count, -1)])),
    )
    return ratio.reshape(count, -1), np.append(np.tile(suspect, count), -1)[entry].reshape(count, -1)


def _estimates(
    effects: LiveEffects, load: LiveLoad, reserve: Floats, effect: Ints, enough: Floats
) -> tuple[Floats, Floats]:
    """Each entry's ratio under the bounds on its effect, and the least that it can be."""
    likely = ratios(reserve, effects.bound(load)[effect])
    if not load.beside:
        return likely, likely
    lower, some = at_least(likely, load), np.flatnonzero(np.isfinite(likely) & (likely < enough.clip(1)))
    lower[some] = least_beside(reserve[some], effects.part_bounds(load, effect[some]))
    return np.maximum(likely, lower), lower


def branch_and_bound(
    known: Floats,
    estimates: Callable[[], tuple[Floats, Floats]],
    tighten: Callable[[Bools], bool],
    exact: Callable[[Bools], Floats],
    group: Ints,
    enough: Floats,
    wanted: Wanted | None = None,
    few: int = 0,
) -> tuple[Floats, Ints]:
    """Each group's least ratio and its entry, as `least` gives them.

    Args:
        known: The ratios that need no search, and NaN for the others.
        estimates: Each entry's ratio under the bounds on its effects, and the least that it can be.
        tighten: Brings some entries' bounds closer, and says whether it did.
        exact: Searches for some entries' ratios.
        few: How many entries are better added to a search than left for another.
    """
    likely, lower = estimates()
    count, open_ = len(enough), lower < enough[group]
    if not open_.any():
        return np.full(count, np.inf), np.full(count, -1)
    unknown = np.isnan(known)
    found = np.where(unknown, np.inf, known)
    open_ &= unknown

    def rule_out() -> None:
        open_[lower > limits(found, group, count, wanted)[group]] = False

    def search(chosen: Bools) -> None:
        if chosen.any():
            found[chosen], open_[chosen] = exact(chosen), False
            rule_out()

    def most_likely() -> Bools:
        limit = limits(np.where(open_, likely, found), group, count, wanted)[group]
        chosen = open_ & (likely <= limit)
        if chosen.sum() < few:
            others = np.flatnonzero(open_ & ~chosen & (likely < NEARLY * limit))
            chosen[others[np.argsort(likely[others] / limit[others], kind="stable")[:few]]] = True
        return chosen

    if not unknown.all():
        rule_out()
    # The most likely entry of each group comes first, and usually rules out most of the others.
    search(most_likely())
    if open_.any() and tighten(open_):
        likely, lower = estimates()
        open_ &= lower < enough[group]
        rule_out()
        search(most_likely())
    for _ in range(2):
        if open_.sum() > MANY and 3 * (chosen := most_likely()).sum() < open_.sum():
            search(chosen)
    search(open_.copy())
    return governing(found, group, enough, wanted)


def limits(found: Floats, group: Ints, count: int, wanted: Wanted | None) -> Floats:
    """By group, the most that another entry's ratio may be and still matter."""
    best = smallest_by_group(found, group, count)
    return tied_with(best if wanted is None else np.minimum(best, wanted(best)))


def governing(
    found: Floats, group: Ints, enough: Floats, wanted: Wanted | None = None
) -> tuple[Floats, Ints]:
    """Each group's least ratio below `enough`, and the first entry that ties with it."""
    best = smallest_by_group(found, group, len(enough))
    if wanted is not None:
        enough = np.where(best <= wanted(best), enough, -np.inf)
    governs = np.flatnonzero((found < enough[group]) & (found <= tied_with(best)[group]))
    entry = np.full(len(enough), len(group))
    np.minimum.at(entry, group[governs], governs)
    some = entry < len(group)
    return np.where(some, best, np.inf), np.where(some, entry, -1)


def tied_with(least: Floats) -> Floats:
    """The most that a ratio can be and still tie. The first that ties governs, whatever the rounding."""
    return least + TIE * np.abs(least)


def smallest_by_group(values: Floats, group: Ints, count: int) -> Floats:
    smallest = np.full(count, np.inf)
    np.minimum.at(smallest, group, values)
    return smallest
