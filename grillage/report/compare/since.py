"""What changed since the last inspection, in the words that the terminal, the report and the page share."""

from collections import Counter
from collections.abc import Iterator, Sequence

from grillage.bridge.repairs import Repair
from grillage.files.bridge.built_repairs import BuiltRepairs
from grillage.rating.depends_on import is_worse
from grillage.rating.results import Verdict
from grillage.rating.rounding import factor
from grillage.report.assessment import crossing, wording
from grillage.report.assessment.blocks import Banner, Bullets, Grid, Text
from grillage.report.assessment.owner import Line
from grillage.report.compare import states
from grillage.report.compare.finding_words import measured, member
from grillage.report.compare.states import State
from grillage.studies.compare.matching import CHANGES
from grillage.studies.compare.results import Comparison, Explanation, FindingChange
from grillage.units import Units

_SHORTFALLS: dict[Explanation | None, str] = {
    "removed by a repair": "removed by a repair",
    "under a repair": "hidden under a repair: it is still there, so keep its row as it was",
    "unexplained": "no repair explains this: look again",
}


def banner(found: Comparison) -> Banner:
    """It leads with the worse verdict, where the better one rests on what was not seen."""
    old, new = found.old.verdict, found.new.verdict
    if found.in_doubt and found.if_still_there:
        held = found.if_still_there.verdict
        return Banner(
            crossing.tone(held),
            f"{crossing.status(held)}, if what was found before is still there",
            f"{crossing.action(held)}. {wording.sentence(held.reason)} The new inspection alone gives a "
            f"better verdict ({_in_brief(new)}), only because it lists less damage.",
        )
    worse, better = is_worse(new, old), is_worse(old, new)
    trend = "worse than" if worse else "better than" if better else "the same as"
    before = f" ({_in_brief(old)})" if (worse or better) and _in_brief(old) != _in_brief(new) else ""
    since = f"The verdict is {trend} last time's{before}."
    if better and new.posting_status == "not known":
        since = f"Until that is settled, it is no better than last time ({_in_brief(old)})."
    return Banner(
        crossing.tone(new),
        crossing.status(new),
        f"{crossing.action(new)}. {wording.sentence(new.reason)} {since}",
    )


def changes(found: Comparison) -> Iterator[Line]:
    """All that follows the banner."""
    units, new = found.assessment.units, found.new.verdict
    yield Text(_in_figures(found))
    yield from (Text(text, "alert") for text in _alerts(found))
    yield from (Text(text, "strong") for text in crossing.unrated(new))
    old, now = (
        State.of_result(_title("Last time", found.old_date), found.old),
        State.of_result(_title("Now", found.new_date), found.new),
    )
    shown = [old, now]
    if found.old_without_repairs:
        shown.insert(0, State.of_result("Last time, if not yet repaired", found.old_without_repairs))
    if found.if_still_there:
        shown.append(State.of_result("Now, if it is all still there", found.if_still_there))
    yield states.verdicts(shown, units, "The verdict")
    if found.findings:
        yield _findings(found)
    yield states.girders(old, now, ("then", "now", "change"), "Girder by girder")
    if found.new.groups:
        yield Text(wording.DF_OF_A_ROW, "note")
    if new.depends_on:
        yield Bullets(list(crossing.dependences(new, units)), "The new verdict depends on what was assumed")
    if found.notes:
        yield Bullets(found.notes, "What was compared")


def warnings(found: Comparison) -> list[Bullets]:
    """What must be said even where only numbers are asked for."""
    return [Bullets(items, "Since last time")] if (items := [*_alerts(found), *found.notes]) else []


def recorded_as_built(record: BuiltRepairs) -> Iterator[str]:
    members = ", ".join(dict.fromkeys(one.member for one in record.added))
    dates = " and ".join(dict.fromkeys(str(one.built) for one in record.added))
    yield f"Recorded {wording.counted(len(record.added), 'repair')} as built on {dates}: {members}."
    yield "Keep the findings that lie under a repair: it adds to the damaged member."
    if record.bridge.temporary:
        yield "The bridge still has its temporary measures. Remove them once they are taken away."


def _title(word: str, date: object) -> str:
    return f"{word}, {date}" if date else word


def _in_brief(verdict: Verdict) -> str:
    status = crossing.STATUSES[verdict.posting_status][0].lower()
    if verdict.posting_status != "none":
        return f"posting {status}" if verdict.posting_status == "not known" else status
    return f"{status}; {crossing.action(verdict).lower()}"


def tally(findings: Sequence[FindingChange]) -> str:
    """`1 new, 2 grown, 3 same`."""
    counts = Counter(one.change for one in findings)
    said = ", ".join(f"{counts[change]:,} {change}" for change in CHANGES if counts[change])
    waiting = f" ({count:,} not measured again)" if (count := _not_measured(findings)) else ""
    return said + waiting if said else "no findings, then or now"


def shortfalls(findings: Sequence[FindingChange]) -> Iterator[str]:
    """What was found before, and is no longer listed in full."""
    lacking = Counter(one.shortfall for one in findings)
    if count := lacking["unexplained"]:
        yield (
            f"{_some(count)} smaller than last time, or not seen, with no repair to explain it. "
            "Damage does not mend itself: have it looked for again."
        )
    if count := lacking["under a repair"]:
        yield (
            f"{_some(count)} hidden under a repair, and no longer listed in full. A repair adds to the "
            "damaged member, so only what the sheet or the repair's own record has is rated."
        )


def repair_in_place(repair: Repair, units: Units) -> str:
    kind = "new diaphragm" if repair.new_diaphragm else "new length" if repair.renewed else repair.system
    kind = kind.upper() if kind.endswith("frp") else kind
    built = f", built {repair.built}" if repair.built else ""
    where = wording.reach(repair.span, repair.start, repair.end, units)
    return wording.sentence(f"{repair.member}, {where}: {kind}{built}")


def _some(count: int) -> str:
    return f"{wording.counted(count, 'finding')} {'is' if count == 1 else 'are'}"


def _not_measured(findings: Sequence[FindingChange]) -> int:
    return sum(not one.measured_again for one in findings if one.counted and not one.under_repair)


def _in_figures(found: Comparison) -> str:
    old, new = found.old.verdict, found.new.verdict

    def moved(before: str, after: str) -> str:
        return f"stays at {after}" if before == after else f"goes from {before} to {after}"

    rf, score = moved(factor(old.rf), factor(new.rf)), moved(factor(old.score, 1), factor(new.score, 1))
    return f"Findings: {tally(found.findings)}. The inventory rating factor {rf}, and the score {score}."


def _alerts(found: Comparison) -> Iterator[str]:
    if (said := list(shortfalls(found.findings))) and (held := found.if_still_there):
        outcome = f"worse ({_in_brief(held.verdict)})" if found.in_doubt else "no worse"
        yield (
            f"{' '.join(said)} If it is all still there, the verdict is {outcome}, with a rating factor of "
            f"{factor(held.verdict.rf)} and a score of {factor(held.verdict.score, 1)}."
        )
    if count := _not_measured(found.findings):
        yield f"{_some(count)} carried over and not measured again, so any growth there is not known."
    if count := sum(one.change == "grown" and one.finding.reviewed for one in found.findings):
        yield f"{_some(count)} marked reviewed, but grown. Check that the review is of the new size."


def _findings(found: Comparison) -> Grid:
    bridge, units = found.assessment.bridge, found.assessment.units
    rows = [
        [
            one.change,
            member(one.finding, bridge),
            "; ".join(measured(before, units) for before in one.before),
            "" if one.change == "not seen" else measured(one.finding, units),
            "; ".join(_remarks(one)),
        ]
        for one in sorted(found.findings, key=lambda one: CHANGES.index(one.change))
    ]
    return Grid(("change", "finding", "last time", "now", "remarks"), rows, "Findings")


def _remarks(one: FindingChange) -> Iterator[str]:
    if one.ways:
        yield ", ".join(one.ways)
    if one.shortfall:
        yield "but less in part; " * (one.change == "grown") + _SHORTFALLS[one.shortfall]
    elif not one.counted:
        yield "not counted, since a repair removed it; if it has been found since, give its date"
    elif one.under_repair:
        yield "under a repair"
    elif not one.measured_again:
        yield "not measured again"
