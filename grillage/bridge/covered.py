"""Damage that a repair hides from the next inspector. It is still there, so it is rated from the record."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from cases.findings import INTACT, Finding, Scenario
from grillage.bridge.built_over import findings_left, lies_within, record, without_patched
from grillage.bridge.checks import FindingChecker
from grillage.bridge.end_checks import room_behind
from grillage.bridge.implied import has_extent
from grillage.bridge.model import Bridge
from grillage.bridge.repairs import KnownFinding, Repair
from grillage.bridge.sections import CLOSE

FROM_THE_RECORD = "Under a repair, as the bridge file records it."
AS_RECORDED = "as its repairs record it"


@dataclass(frozen=True)
class Covered(Finding):
    """What a repair in place was built over, and the sheet omits or gives as less."""


def with_covered(bridge: Bridge, findings: Sequence[Finding]) -> tuple[Finding, ...]:
    """Where two findings overlap the worse is rated, so none counts twice. A second call adds nothing."""
    every = tuple(findings)
    for repair in bridge.repairs:
        if lacking := left_off(bridge, repair, every):
            checker = FindingChecker(bridge)
            every += tuple(found for found in lacking if not checker.errors(found))
    return every


def as_rated(bridge: Bridge, scenario: Scenario) -> Scenario:
    """With what its repairs hide. A bridge that has any such damage is not called intact."""
    if (findings := with_covered(bridge, scenario.findings)) == tuple(scenario.findings):
        return scenario
    return Scenario(AS_RECORDED if scenario == INTACT else scenario.name, findings)


def left_off(bridge: Bridge, repair: Repair, findings: Sequence[Finding]) -> list[Covered]:
    """What a repair was built over and has not done away with, unless the findings have it as bad."""
    if not repair.built_over or repair.regrouted or repair.new_diaphragm:
        return []
    listed = record(bridge, repair, findings)
    return [
        found
        for known in repair.built_over
        for found in _as_findings(bridge, repair, known)
        if not lies_within(bridge, repair, found, listed) and _still_counts(bridge, repair, found, findings)
    ]


def _as_findings(bridge: Bridge, repair: Repair, known: KnownFinding) -> Iterator[Covered]:
    """One for each span, since a repair may run over a pier.

    No record starts behind the bearing, so a loss that starts at it is taken back as far as the repair.
    """
    whole = Covered(repair.girder, **vars(known), bay=repair.bay, notes=FROM_THE_RECORD)
    is_point = whole.end - whole.start <= 10 * CLOSE and (whole.description.may_be_point or whole.is_reading)
    first = min(repair.start, 0.0) if known.start < CLOSE and not is_point else known.start
    for span in range(repair.span, bridge.continuous_spans(repair.span)[-1] + 1):
        origin = bridge.supports[span - 1] - bridge.supports[repair.span - 1]
        behind, past = room_behind(bridge, replace(whole, span=span))
        start, end = max(first - origin, -behind), min(known.end - origin, bridge.spans[span - 1] + past)
        if end - start > (-CLOSE if is_point else 10 * CLOSE):
            yield replace(whole, span=span, start=min(start, end), end=end)


def _still_counts(bridge: Bridge, repair: Repair, found: Finding, findings: Sequence[Finding]) -> bool:
    """A crack of no stated size is a cut only if it was spliced as one. No repair hides a distortion."""
    if found.description.does in ("frees a repair", "calls for review"):
        return False
    if found.part == "crack":
        spliced = any(layer.plate.material == "steel" for layer in repair.layers)
        if not (bridge.girders.kind.cracks_cut and (has_extent(found) or spliced)):
            return False
    left = findings_left(bridge, [found], bridge.repairs)
    if found.girder and bridge.girders.kind.rates_patches:
        return bool(left)
    return bool(without_patched(bridge, left, bridge.repairs, findings))
