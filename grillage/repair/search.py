"""The cheapest passing design among options, by branch and bound."""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import TypeVar

from grillage.repair.results import Design, Refusal
from sections.checks import Check

Option = TypeVar("Option")

TOO_WEAK = Refusal("the largest plates that fit do not reach the target", "too weak")
NO_FIT = Refusal("the plates cannot be anchored within the girder", "no fit")
MOST_REJECTED = 40
"""Designs that may fail a check before a search gives up."""


def failing(checks: Iterable[Check]) -> Refusal | None:
    """For the first that fails; the rest are not made."""
    failed = next((check for check in checks if check.status == "failed"), None)
    return Refusal(f"the plates fail the check '{failed.name}'") if failed else None


def cheapest(
    options: Iterable[tuple[float, Option]],
    build: Callable[[Option, float], Design | Refusal | None],
    any_will_do: bool = False,
) -> Design | Refusal:
    """Options are tried in order of a lower-bound cost, until none can be cheaper.

    `build` gives None for an option that costs no less than the best so far. With `any_will_do`, the first
    that passes is taken.
    """
    best: Design | None = None
    reasons: Counter[Refusal] = Counter()
    rejected: list[Refusal] = []
    for lower_bound, option in sorted(options, key=lambda pair: pair[0]):
        limit = best.cost if best else float("inf")
        if lower_bound >= limit or len(rejected) >= MOST_REJECTED:
            break
        found = build(option, limit)
        if isinstance(found, Refusal):
            reasons[found] += 1
        elif found and (refusal := failing(found.checks)):
            rejected.append(refusal)
        elif found:
            best = found
            if any_will_do:
                break
    telling = (reason for reason, _ in reasons.most_common() if reason != TOO_WEAK)
    # The cheapest design that was strong enough, and failed, says most about why none passed.
    return best or next(iter(rejected), next(telling, TOO_WEAK))
