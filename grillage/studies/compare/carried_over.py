"""Last time's findings as the start of the next inspection.

Each keeps its values until it is measured again, so a row that nobody touches counts as it did.
"""

import datetime
import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from cases.findings import Finding, Scenario
from grillage.bridge.built_over import bears_on, findings_left, is_known, reaches
from grillage.bridge.diaphragm_losses import is_on_diaphragm, members_left
from grillage.bridge.model import Bridge
from grillage.bridge.repairs import Repair

_LAST_TIME = re.compile(r" ?\[Last time[^\]]*\]")
UNDER_A_REPAIR = "Under a repair: keep this row."
REVIEW_AGAIN = "Needs a new review."


def is_gone(bridge: Bridge, found: Finding) -> bool:
    """Whether a repair in place cut it out, straightened it or replaced it. A drilled crack is not gone."""
    if is_on_diaphragm(found):
        return not members_left(bridge, found, bridge.repairs)
    return not findings_left(bridge, [found], [replace(one, arrest_hole=0.0) for one in bridge.repairs])


def repairs_over(bridge: Bridge, found: Finding) -> list[Repair]:
    """The repairs in place that may hide it from view."""
    if found.description.does == "frees a repair":
        return []
    there = (one for one in bridge.repairs if reaches(bridge, one, found) and not one.regrouted)
    covering = (one for one in there if one.concrete or one.layers or one.stiffener)
    return [one for one in covering if one.concrete or bears_on(one, found)]


def debonding_of(bridge: Bridge, repair: Repair) -> Finding | None:
    """The finding that all of a repair has come loose, as far as its first span goes; None if it cannot."""
    if not (repair.layers or repair.stiffener or repair.concrete) or repair.regrouted:
        return None
    start, end = max(repair.start, 0.0), min(repair.end, bridge.spans[repair.span - 1])
    return Finding(repair.girder, "debonded", start, end, span=repair.span, bay=repair.bay)


def was_carried_over(found: Finding) -> bool:
    return bool(_LAST_TIME.search(found.notes))


def carried_over(
    bridge: Bridge,
    scenarios: Sequence[Scenario],
    described: Callable[[Finding], str],
    date: datetime.date | None = None,
) -> tuple[Scenario, ...]:
    """Without what is gone. `date` is that of the findings which have none of their own."""
    return tuple(
        replace(
            one,
            findings=tuple(
                _carried(bridge, found, described, date)
                for found in one.findings
                if not is_gone(bridge, found)
            ),
        )
        for one in scenarios
    )


def _carried(
    bridge: Bridge, found: Finding, described: Callable[[Finding], str], date: datetime.date | None
) -> Finding:
    """An engineer's review was of last time's size, and a photograph of last time's state, so both go."""
    earlier = _LAST_TIME.search(found.notes)
    measured = described(found)
    if earlier and found.date is None and f": {measured}." in earlier[0]:  # It keeps its older date.
        said = earlier[0].strip().partition(": ")[0]
    else:
        said = f"[Last time, {day}" if (day := found.date or date) else "[Last time"
    advice = [UNDER_A_REPAIR] * bool(repairs_over(bridge, found)) + [REVIEW_AGAIN] * found.reviewed
    note = " ".join([f"{said}: {measured}.", *advice]) + "]"
    fresh = replace(
        found, notes=f"{_LAST_TIME.sub('', found.notes)} {note}".strip(), reviewed=False, photos=()
    )
    undated = replace(fresh, date=None)
    # Only its date may show that a finding came after the repair that did away with its like.
    dated = is_gone(bridge, undated) or any(
        is_known(bridge, one, undated) != is_known(bridge, one, found)
        for one in bridge.repairs
        if reaches(bridge, one, found)
    )
    return fresh if dated else undated
