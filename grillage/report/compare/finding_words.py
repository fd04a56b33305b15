"""A finding's place and size in a few words, for a table and for the next inspection's workbook."""

import datetime
from collections.abc import Sequence

from cases.findings import Finding, Scenario
from grillage.bridge.model import Bridge
from grillage.report.assessment import strands, wording
from grillage.studies.compare.carried_over import carried_over
from grillage.units import Units


def member(found: Finding, bridge: Bridge) -> str:
    """`girder 3, span 2, web`."""
    span = [f"span {found.span}"] * (len(bridge.spans) > 1)
    return ", ".join([found.member, *span, found.part + (f" ({found.face})" if found.face else "")])


def measured(found: Finding, units: Units) -> str:
    """`0 to 2 ft, 25 %, 6 in high`. Sizes are given as finely as they are compared."""

    def length(value: float) -> str:
        return f"{round(units.convert(value, 'length'), 2):g}"

    reach = f"{length(found.start)} to" if found.end > found.start else "at"
    said = [f"{reach} {length(found.end)} {units.label('length')}", wording.amount(found.loss, units)]
    if placed := strands.placing(found, units):
        said.append(placed)
    elif found.extent:
        way = "high" if found.description.extent == "height" else "across"
        said.append(f"{wording.amount(found.extent, units)} {way}")
    if found.crack_height:
        said.append(f"{wording.amount(found.crack_height, units)} up the web")
    if found.above:
        said.append(f"{wording.size(found.above, units)} {units.label('size')} above the flange")
    return ", ".join(filter(None, [*said, "abrupt" * found.abrupt]))


def to_measure_again(
    bridge: Bridge, scenarios: Sequence[Scenario], units: Units, date: datetime.date | None = None
) -> tuple[Scenario, ...]:
    """The findings as the next inspection starts with them, each with last time's values in its notes."""
    return carried_over(bridge, scenarios, lambda found: measured(found, units), date)
