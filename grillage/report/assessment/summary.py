"""The terminal's summary, which leads with the verdict."""

from collections.abc import Iterable, Iterator

from grillage.api.results import Assessment
from grillage.rating.results import Verdict
from grillage.report.assessment import crossing, grids, options, owner, wording
from grillage.report.assessment.blocks import Text
from grillage.report.assessment.owner import Line


def summary(assessment: Assessment) -> Iterator[Line]:
    yield from lead(result.verdict for result in assessment.scenarios)
    yield from details(assessment)


def lead(verdicts: Iterable[Verdict]) -> Iterator[Text]:
    """The worst of them, which needs nothing else to be worked out."""
    found = min(verdicts, key=wording.rank)
    reason = wording.sentence(found.reason)
    if found.posting_status in ("closed", "posted"):
        yield Text(f"{found.action.upper()}: {reason} {crossing.status(found)}.")
    else:
        action = "REVIEW" if found.action == "repair" and found.unrated else found.action.upper()
        yield Text(f"{crossing.status(found, capitals=True)}.")
        yield Text(reason if found.action == "none" else f"{action}: {reason}")


def details(assessment: Assessment) -> Iterator[Line]:
    """What follows the `lead`: the worst scenario in full, then a line for each."""
    worst, count = wording.worst_first(assessment.scenarios)[0], len(assessment.scenarios)
    among = f", the worst of {count:,} scenarios" if count > 1 else ""
    yield Text(f"{assessment.bridge.name}: {worst.name}{among}. {wording.basis(assessment)}.")
    yield from owner.standing(assessment, worst)
    if worst.groups:
        yield grids.span_groups(worst)
    yield grids.girders(worst)
    yield from options.cfrp_lines(worst, assessment.units)
    yield from owner.remedy(assessment, worst)
    yield from options.side_by_side(worst)
    if worst.cross_check:
        yield grids.cross_check(worst, assessment.units)
    if count > 1:
        yield grids.scenarios(assessment.scenarios)
        yield Text("Add --scenario NAME to see another one in full.")
