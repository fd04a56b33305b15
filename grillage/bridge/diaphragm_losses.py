"""What the findings on diaphragms take away, and whether they can be on a given bridge."""

from collections.abc import Iterable, Iterator, Sequence

from cases.findings import NO_GIRDER, Finding
from grillage.bridge.finding_error import FindingError, distance_text
from grillage.bridge.framing import CrossMember, cross_members
from grillage.bridge.model import Bridge
from grillage.bridge.numbering import first_few
from grillage.bridge.repairs import Repair
from grillage.bridge.sections import CLOSE, along

NEAR = 24.0
"""An inspector's distance may miss a diaphragm by this much."""
NO_BRACE = 0.5
"""A diaphragm that has lost this share of its section, or more, holds no flange. The figure is our own."""
DiaphragmLosses = tuple[tuple[CrossMember, float], ...]
"""Each damaged member, with the share of it that is lost."""


def is_on_diaphragm(found: Finding) -> bool:
    return found.description.does == "weakens a diaphragm"


def share_gone(found: Finding) -> float:
    """A finding that gives no loss is of a diaphragm that is missing, or has come loose."""
    return found.loss.of(1.0) if found.loss else 1.0


def diaphragm_losses(
    bridge: Bridge, girder: int, findings: Iterable[Finding], repairs: Sequence[Repair]
) -> DiaphragmLosses:
    """In the two bays beside a girder. Where findings name the same member, the worst governs."""
    losses: dict[CrossMember, float] = {}
    for found in findings:
        if is_on_diaphragm(found) and found.bay in (girder - 1, girder):
            for member in members_left(bridge, found, repairs):
                losses[member] = max(losses.get(member, 0.0), share_gone(found))
    return tuple((member, share) for member, share in losses.items() if share > 0)


def members_left(bridge: Bridge, found: Finding, repairs: Sequence[Repair]) -> list[CrossMember]:
    """Those that a finding names, less any that were replaced on its account."""
    answering = [one for one in repairs if one.new_diaphragm and _was_replaced_for(bridge, one, found)]
    named = members_named(bridge, found)
    return [member for member in named if not any(renewed_by(bridge, one, member) for one in answering)]


def _was_replaced_for(bridge: Bridge, repair: Repair, found: Finding) -> bool:
    """A later date, or another loss, is that of the new diaphragm."""
    if repair not in bridge.repairs:
        return True
    losses = (known.loss.of(1.0) if known.loss else 1.0 for known in repair.built_over or ())
    return not repair.came_before(found) and any(abs(loss - share_gone(found)) < CLOSE for loss in losses)


def renewed_by(bridge: Bridge, repair: Repair, member: CrossMember) -> bool:
    if repair.new_diaphragm != member.bay or repair.girder - member.bay not in (0, 1):
        return False
    start, end = along(bridge, repair)
    return start - CLOSE <= member.ends[repair.girder - member.bay] <= end + CLOSE


def lost_braces(losses: DiaphragmLosses) -> tuple[CrossMember, ...]:
    return tuple(member for member, share in losses if share >= NO_BRACE - 1e-9)


def members_named(bridge: Bridge, found: Finding) -> list[CrossMember]:
    """Those of its bay that lie from its start to its end, as measured along either girder."""
    start, end = along(bridge, found)
    return [m for m in _in_bay(bridge, found) if start - NEAR <= max(m.ends) and min(m.ends) <= end + NEAR]


def _in_bay(bridge: Bridge, found: Finding) -> list[CrossMember]:
    first, last = bridge.supports[found.span - 1 : found.span + 1]
    return [m for m in cross_members(bridge) if m.bay == found.bay and first - CLOSE <= m.x <= last + CLOSE]


def diaphragm_bay_errors(finding: Finding, bridge: Bridge) -> Iterator[FindingError]:
    mend = f"Give 1 to {bridge.girders.count - 1}; bay 1 is between girders 1 and 2"
    if finding.bay is None:
        yield FindingError("bay", f"`{finding.part}` needs a bay", mend)
    elif not 0 < finding.bay < bridge.girders.count:
        yield FindingError("bay", "a diaphragm lies between two girders", mend)
    if finding.girder != NO_GIRDER:
        cause = f"`{finding.part}` lies in a bay, not on a girder"
        yield FindingError("girder", cause, "Leave the girder empty")


def diaphragm_errors(finding: Finding, bridge: Bridge) -> Iterator[FindingError]:
    """For a finding that is sound in itself: whether there is a diaphragm where it says."""
    first = bridge.supports[finding.span - 1]
    if not (members := _in_bay(bridge, finding)):
        cause = f"the bridge file lists no diaphragm in bay {finding.bay} of span {finding.span}"
        yield FindingError("bay", cause, "Add it under [[diaphragms]], as it was built")
    elif not members_named(bridge, finding):
        places = first_few([distance_text(x - first) for x in sorted({m.x for m in members})], 6)
        yield FindingError("from", f"bay {finding.bay} has no diaphragm there", f"Its own are at {places}")
