"""A diaphragm that no longer braces is replaced in kind, before any girder is plated for the want of it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from cases.findings import Finding
from grillage.bridge.diaphragm_losses import is_on_diaphragm, lost_braces, members_named
from grillage.bridge.framing import CrossMember, brace_points
from grillage.bridge.model import Bridge
from grillage.bridge.repairs import KnownFinding, Repair
from grillage.rating.kinds import RULES
from grillage.rating.posting import postings
from grillage.rating.rater import RatedState
from grillage.repair.results import Design, Item, Quantity
from grillage.repair.technique import Toolkit

NEW_DIAPHRAGM = "new diaphragm"
"""The technique's key."""
USUAL_WEIGHT = 0.035 / 12
"""Per length of a member whose own the bridge file does not give: about that of a 15 in channel."""
WORKING_ROOM = 12.0
"""The length of girder, to each side, that the work takes up."""


def new_diaphragms(damaged: RatedState, kit: Toolkit) -> tuple[Design, ...]:
    """None between girders that cannot buckle, or where the target is to lift a posting that there is not."""
    bridge = damaged.rater.bridge
    lost = tuple(dict.fromkeys(m for one in damaged.analysis.girders for m in lost_braces(one.diaphragms)))
    if not lost or not RULES[bridge.girders.kind].buckles_sideways:
        return ()
    if kit.target == "legal" and not postings(damaged):
        return ()
    designs = ((member, _design(bridge, member, lost, kit)) for member in lost)
    return tuple(
        replace(one, repair=_recorded(bridge, one.repair, member, damaged.findings))
        for member, one in designs
    )


def _recorded(bridge: Bridge, repair: Repair, member: CrossMember, findings: Sequence[Finding]) -> Repair:
    """The repair as it goes into the bridge file, with the findings that it does away with."""
    own = [one for one in findings if is_on_diaphragm(one) and member in members_named(bridge, one)]
    known = dict.fromkeys(KnownFinding(one.part, repair.start, repair.end, one.loss) for one in own)
    dates = (one.date for one in own if one.date)
    return replace(repair, built_over=tuple(known), inspected=max(dates, default=None))


def _design(bridge: Bridge, member: CrossMember, lost: tuple[CrossMember, ...], kit: Toolkit) -> Design:
    """It is listed under the girder that has lost its brace, if only one has."""
    bay, span = member.bay, member.diaphragm.span
    girder = bay if member.ends[0] not in brace_points(bridge, bay, lost) else bay + 1
    at = member.ends[girder - bay] - bridge.supports[span - 1]
    start, end = max(at - WORKING_ROOM, 0.0), min(at + WORKING_ROOM, bridge.spans[span - 1])
    repair = Repair(girder, span, "steel", start, end, new_diaphragm=bay)
    bill = tuple(_bill(bridge, member, kit))
    name = f"a new diaphragm between girders {bay} and {bay + 1}"
    item = Item(NEW_DIAPHRAGM, "new diaphragm", name, "as built", (), bill, start=start, end=end)
    access = Quantity("Access and traffic control", 1, "count", kit.rates.access, "access")
    return Design(repair, "damaged", (), (access, *bill), items=(item,), techniques=(NEW_DIAPHRAGM,))


def _bill(bridge: Bridge, member: CrossMember, kit: Toolkit) -> Iterator[Quantity]:
    weight = member.diaphragm.weight or USUAL_WEIGHT * bridge.girders.spacings[member.bay - 1]
    yield Quantity("Steel for a diaphragm, grade 50", weight, "weight", kit.rates.steel)
    yield Quantity("Diaphragm connections remade", 2, "count", kit.rates.refit, "refit")
