"""What to say of the repairs that are in place, given the findings."""

from collections.abc import Iterator, Sequence

from cases.findings import Finding
from grillage.bridge.built_over import later_findings, reaches, unrecorded
from grillage.bridge.covered import Covered, left_off
from grillage.bridge.model import Bridge
from grillage.bridge.numbering import named
from grillage.bridge.repairs import Repair
from grillage.rating.results import Unrated

MEND = (
    "Have an engineer inspect the repair. If it still works, mark the finding `reviewed`; where it does not, "
    "add a `debonded` finding. Remove from the sheet what has been cut out or straightened"
)


def reached_repairs(bridge: Bridge, findings: Sequence[Finding]) -> Iterator[Unrated]:
    """The rating counts such a repair in full, so it is only the most that could be allowed."""
    for repair in bridge.repairs:
        if left_off(bridge, repair, findings):
            what = f"the damage in the record of {_named(bridge, repair)}, which does not fit the bridge,"
            yield Unrated(what, "Correct its `built_over`, or list that damage in the sheet")
        later = [found for found in later_findings(bridge, repair, findings) if not found.reviewed]
        for part in dict.fromkeys(found.part for found in later):
            yield Unrated(f"the effect of a later `{part}` finding on {_named(bridge, repair)}", MEND)
        if _has_debonded(bridge, repair, findings) and _not_in_sheet(bridge, repair, findings):
            what = f"the damage under {_named(bridge, repair)}, which has debonded"
            yield Unrated(what, "Measure the findings that it was built over again, and list them")


def repair_notes(bridge: Bridge, findings: Sequence[Finding]) -> Iterator[str]:
    for repair in bridge.repairs:
        later = later_findings(bridge, repair, findings)
        for part in dict.fromkeys(found.part for found in later):
            judged = all(found.reviewed for found in later if found.part == part)
            advice = "It is marked `reviewed`, so the repair still counts" if judged else MEND
            yield f"{_named(bridge, repair)}: it was not designed for the `{part}` finding there. {advice}."
        if _has_debonded(bridge, repair, findings):
            yield (
                f"{_named(bridge, repair)}: it counts nothing where it is `debonded`, and what is left is "
                "taken to hold. To design a repair in its place, remove it from the bridge file, and list "
                "in the sheet what it was built over."
            )
        if hidden := [found for found in _not_in_sheet(bridge, repair, findings) if found in findings]:
            yield (
                f"{_named(bridge, repair)}: it was built over a finding that the sheet does not list "
                f"({_parts(hidden)}), or gives as less. That is rated as it was then, and may have grown."
            )
    for repair in unrecorded(bridge, findings):
        yield (
            f"{_named(bridge, repair)}: it lies on a finding, and has no `built_over`, so the loss may have "
            "grown since it was designed. Inspect its bond or its bolts, and record what it was built over."
        )


def _not_in_sheet(bridge: Bridge, repair: Repair, findings: Sequence[Finding]) -> list[Covered]:
    return left_off(bridge, repair, [found for found in findings if not isinstance(found, Covered)])


def _parts(findings: Sequence[Finding]) -> str:
    return ", ".join(dict.fromkeys(f"`{found.part}`" for found in findings))


def _has_debonded(bridge: Bridge, repair: Repair, findings: Sequence[Finding]) -> bool:
    return any(one.description.does == "frees a repair" and reaches(bridge, repair, one) for one in findings)


def _named(bridge: Bridge, repair: Repair) -> str:
    span = f" in {named('span', [bridge.span_number(repair.span)])}" * (
        len(bridge.spans) + bridge.spans_before > 1
    )
    return f"the existing repair of {repair.member}{span}"
