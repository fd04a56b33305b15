"""The verdict for the owner: what may cross, the action, the posting, what to repair and its cost."""

import math
from collections.abc import Iterator
from dataclasses import replace

from grillage.api.results import Assessment
from grillage.api.scenario import ScenarioResult
from grillage.bridge.built_over import findings_left
from grillage.bridge.implied import has_extent
from grillage.bridge.model import Bridge
from grillage.bridge.numbering import first_few
from grillage.rating.depends_on import rests_on_assumptions
from grillage.rating.needs_review import cracks_to_review
from grillage.rating.notes import AS_A_SPLICE
from grillage.rating.results import IF_ASSUMED
from grillage.rating.rounding import factor
from grillage.report.assessment import crossing, grids, options, tonight, wording
from grillage.report.assessment.blocks import Banner, Bullets, Fact, Facts, Grid, Text
from grillage.report.assessment.sign_words import sign_in_words
from grillage.report.schedule.tables import season_in_words
from grillage.units import Units

Line = Text | Bullets | Grid


def banner(result: ScenarioResult) -> Banner:
    found = result.verdict
    reason = wording.sentence(found.reason)
    reason = reason if found.action in ("close", "none") else f"{crossing.action(found)}. {reason}"
    return Banner(crossing.tone(found), crossing.status(found), reason)


def facts(result: ScenarioResult) -> Facts:
    """The figures that an owner looks for first."""
    found, row = result.verdict, result.damaged.governing
    limits = f"for {wording.counted(len(found.postings), 'legal vehicle')}"
    posting = {
        "closed": Fact("Posting", "Closed", "to all traffic"),
        "not known": Fact("Posting", "Not known", "some damage is not rated"),
        "posted": Fact("Posting", "Needed", limits),
        "none": Fact(
            "Posting", "None", "under temporary measures" if found.measures else "all legal loads may cross"
        ),
    }[found.posting_status]
    if crossing.in_doubt(found):
        posting = Fact("Posting", "In doubt", "it depends on what is assumed")
    legal = [
        Fact("Legal rating factor", factor(r.rf), r.rated_vehicle.shown_name) for r in (found.legal,) if r
    ]
    intact = f"; {factor(result.intact.governing.rf)} intact" if result.damaged is not result.intact else ""
    cost = wording.money(result.cost, result.placeholder_cost) if result.has_work else "None"
    work = wording.counted(len(result.repairs), "repair") if result.repairs else "no repair is proposed"
    work = f"the option {result.option}" if result.option and result.has_work else work
    if result.unrepaired:
        cost, work = cost if result.has_work else "Unknown", "some damage has no repair"
    return Facts(
        [
            posting,
            *legal,
            Fact("Inventory factor", factor(row.rf), f"{row.vehicle}{intact}"),
            Fact("Score", factor(result.score, 1), "of 100"),
            Fact(
                "Repair cost", *((cost, work) if result.designed else ("Unknown", "no repair was designed"))
            ),
        ]
    )


def standing(assessment: Assessment, result: ScenarioResult) -> Iterator[Line]:
    """What may cross, and what that rests on; then the score."""
    found, units = result.verdict, assessment.units
    yield Text(crossing.legal_factor(found, units))
    sign = sign_in_words(result.sign, units) if result.sign else ""
    if found.action == "close":
        until = "the measures below are in place" if found.keep_open else "the bridge is repaired"
        yield Text(f"No posting applies: keep all traffic off until {until}. {sign}")
    elif found.postings:
        yield replace(grids.postings(result, units), note=sign)
    if measures := list(tonight.sentences(assessment.bridge, found, units)):
        yield Text(" ".join([*measures, tonight.provisos(found)]).strip(), "alert")
    if permits := list(crossing.permits(found)):
        yield Text(" ".join(permits), "" if all(one.passes for one in found.permits) else "strong")
    notes = (*crossing.unrated(found), *_engineers_notes(assessment.bridge, result))
    yield from (Text(text, "strong") for text in notes)
    if found.depends_on:
        yield Bullets(list(crossing.dependences(found, units)), "This verdict depends on what was assumed")
    yield Text(" ".join([crossing.score(found), *_findings(result, units)]))


def _engineers_notes(bridge: Bridge, result: ScenarioResult) -> Iterator[str]:
    findings = result.scenario.findings
    cracks = cracks_to_review(bridge, findings_left(bridge, findings, bridge.repairs))
    uncut = sorted({one.girder for one in cracks if bridge.girders.kind.cracks_cut and not has_extent(one)})
    if uncut and result.action == "close":
        yield (
            f"To rate what is left of {wording.girders(uncut)}, give the crack's `width` across the flange "
            "and its `height` up the web."
        )
    growing = {one.girder for one in cracks}
    if growing and result.action != "close":
        yield f"The crack on {wording.girders(sorted(growing))} needs an engineer's review."
    cut = sorted(
        {
            *uncut,
            *(
                found.girder
                for found in findings_left(bridge, findings, bridge.repairs)
                if found.description.cuts
            ),
        }
    )
    if cut and result.action != "close":
        yield f"The existing plates across the cut in {wording.girders(cut)} {AS_A_SPLICE}"
    if reviewed := [str(number) for number, found in enumerate(findings, 1) if found.reviewed]:
        which = f"Finding {reviewed[0]} is" if len(reviewed) == 1 else f"Findings {', '.join(reviewed)} are"
        yield f"{which} marked reviewed: an engineer has judged that what is not modelled costs no capacity."


def _findings(result: ScenarioResult, units: Units) -> Iterator[str]:
    row = result.damaged.governing
    if findings := result.scenario.findings:
        girders = sorted({found.girder for found in findings if found.girder})
        members = [wording.girders(girders)] if girders else []
        in_bays = (found for found in findings if found.bay is not None)
        members += dict.fromkeys("the deck" if one.on_deck else f"the {one.part}s" for one in in_bays)
        on = f", on {' and '.join(members)}"
        yield f"The inspection has {wording.counted(len(findings), 'finding')}{on}."
    where = f"{wording.limit_state(row)}, {wording.place(row, units)}"
    yield f"The least {row.vehicle} inventory rating factor is {factor(row.rf)} ({where})."
    if result.posting_status == "none" and row.rf < 1:
        yield "The bridge falls short of the design load, but no legal vehicle needs posting."
    design = row.vehicle, row.level
    if deck := [r for r in result.damaged.ratings if r.bay is not None and (r.vehicle, r.level) == design]:
        least = min(deck, key=lambda one: one.rf)
        yield f"The deck is rated apart: its least factor is {factor(least.rf)}, in bay {least.bay}."


def remedy(assessment: Assessment, result: ScenarioResult, most: int | None = None) -> Iterator[Line]:
    """With `most`, what would not fit on one page is left to the report's section on repairs."""
    posted = result.after_repair.action == "post" and assessment.target != "legal" and not result.unrepaired
    hint = " For repairs that lift the posting, use the target legal." * (posted and not result.options)
    refused = [one for one in result.options if one.name == result.option and not one.feasible]
    if result.has_work:
        yield grids.repairs(result, assessment.units, most)
        if result.repaired is not result.damaged:
            yield options.before_and_after(result)
        restricted = result.after_repair.posting_status != "none"
        yield Text(" ".join(_outcome(assessment.bridge, result)) + hint, "strong" * restricted)
    elif not result.designed:
        yield Text("Repairs were not designed.")
    elif result.option:
        why = f"does not apply: {refused[0].why_not}" if refused else "has no work to schedule"
        yield Text(f"The option {result.option} {why}.", "strong")
    elif result.unrepaired and result.action == "close":
        which = " for the target" * any(one.feasible for one in result.options)
        yield Text(
            f"No repair is proposed, since none that was found{which} would reopen the bridge.", "strong"
        )
    elif not result.unrepaired and result.action != "none":
        yield Text(f"No repair is proposed for the target, which is to {wording.target(assessment)}.{hint}")
    if result.options and most is not None:
        yield Text(options.recommended(result))
    if result.unrepaired and most is None:
        yield unrepaired(result)
    elif result.unrepaired:
        girders = sorted({left.girder for left in result.unrepaired if left.girder})
        members = [wording.girders(girders)] if girders else []
        if any(not left.girder for left in result.unrepaired):
            members.append("the deck")
        left = f"{_short_of_target(result)} on {' or '.join(members)}. The section on repairs says why."
        yield Text(left, "strong")


def unrepaired(result: ScenarioResult) -> Bullets:
    unmodelled, items = {one.girder for one in result.scenario.findings if one.description.for_review}, []
    for left in result.unrepaired:
        best = f" The best rating factor within reach, at the target's level, is {factor(left.best_rf)}."
        known = math.isfinite(left.best_rf) and left.girder not in unmodelled
        items.append(f"{left.member.capitalize()}: {left.reason.rstrip('.')}.{best * known}")
    return Bullets(items, _short_of_target(result))


def _short_of_target(result: ScenarioResult) -> str:
    if result.repairs and result.after_repair.action in ("monitor", "none"):
        return "The repairs clear the verdict, but do not reach the target"
    return "No repair reaches the target"


def _outcome(bridge: Bridge, result: ScenarioResult) -> Iterator[str]:
    unsure = rests_on_assumptions(bridge, result.verdict)
    after, left = result.after_repair, "no posting is needed" + (IF_ASSUMED if unsure else "")
    if restricted := after.action in ("close", "post"):
        left = f"the bridge must still be {'closed' if after.action == 'close' else 'posted'}: {after.reason}"
    if after.unrated and after.action != "close":
        unknown = f"safe load is still not known, since {after.unrated[0].what} is not rated"
        left = f"{left}. Its {unknown}" if restricted else f"the {unknown}"
    yield f"The total cost is {wording.money(result.cost, result.placeholder_cost)}."
    once = "Once repaired" if result.repairs else "Afterwards"
    yield f"{once}, the rating factor is {factor(after.rf)} and {left}."
    if after.action == "repair" and not after.unrated:
        yield f"It still calls for repair: {after.reason}."
    elif after.action == "monitor" != result.action:
        yield "The action is then to monitor it."
    unmade = {c.name: None for one in result.repairs for c in one.checks if c.status == "not checked"}
    if names := [name[0].lower() + name[1:] for name in unmade]:
        yield f"That rests on checks still to be made: {first_few(names, 3, '; ')}."
    if (work := result.schedule) and (stage := next((one for one in work.stages if one.quantities), None)):
        price = wording.money(work.temporary_cost, any(one.price.placeholder for one in stage.quantities))
        yield f"Temporary measures cost {price} more, from {wording.day(work.calendar.date(stage.start))}."
    if work and work.tasks:
        first, last = min(task.start for task in work.tasks), max(task.end for task in work.tasks) - 1
        shut = any(not closure.lanes for closure in work.closures)
        traffic = "the bridge closed for a time" if shut else "part of the roadway closed for a time"
        dates = f"from {wording.day(work.calendar.date(first))} to {wording.day(work.calendar.date(last))}"
        yield f"The work runs {dates}{f', with {traffic}' if work.closures else ''}."
        if season := season_in_words(work):
            yield season
