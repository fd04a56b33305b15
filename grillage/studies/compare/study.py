"""`grillage.compare`: what changed between two inspections of one bridge."""

import datetime
import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from cases.findings import Finding, Scenario
from grillage.analysis.threads import one_thread
from grillage.api import inputs
from grillage.api.inputs import Damage, FilePath
from grillage.api.results import Assessment
from grillage.api.scenario import ScenarioResult, assess_scenario
from grillage.argument_types import checks_types
from grillage.bridge.built_over import reaches
from grillage.bridge.checks import FindingChecker
from grillage.bridge.model import Bridge
from grillage.bridge.repairs import Repair
from grillage.bridge.sections import along
from grillage.files.inspection.sheet import scenario_key
from grillage.files.parsing.faults import quoted
from grillage.rating.rater import Distribution
from grillage.rating.whole_bridge import BridgeRater
from grillage.studies.compare.carried_over import is_gone, repairs_over, was_carried_over
from grillage.studies.compare.extents import MOST_ALONG
from grillage.studies.compare.matching import Match, matched
from grillage.studies.compare.results import Comparison, Explanation, FindingChange
from grillage.studies.score.scoring import worst_scenario
from grillage.units import Units
from sections.limits import Method


@dataclass(frozen=True)
class Visit:
    """One inspection's scenarios."""

    scenarios: Sequence[Scenario]
    date: datetime.date | None = None
    """By default, the latest of its findings'."""
    bridge: Bridge | None = None
    """As it stood then, if a file says so."""


@checks_types
@one_thread()
def compare(
    bridge: FilePath | Bridge,
    old: Damage,
    new: Damage,
    *,
    method: Method = "lrfr",
    distribution: Distribution = "grillage",
    scenario: str | None = None,
    old_scenario: str | None = None,
    old_date: str | datetime.date | None = None,
    old_bridge: FilePath | Bridge | None = None,
    units: str | Units = "us",
    policy: FilePath | None = None,
) -> Comparison:
    """Say what is new, has grown or is not seen again, and what that did to the ratings and the verdict.

    Args:
        bridge: A bridge file's path, or a `Bridge`, as it stands today.
        old, new: The two inspections, each as the `damage` of `assess`.
        method, distribution, units, policy: As in `assess`.
        scenario: The new inspection's scenario to take. By default, its worst.
        old_scenario: The old one's. By default, the one of the same name, or else its worst.
        old_date: Of the old inspection, so that repairs `built` since are left out of its rating. By default,
            the latest date in its sheet, or the sheet's name if that is a date.
        old_bridge: The bridge as it stood at the old inspection, in place of going by those dates.
    """
    inputs.check_rating(method, distribution)
    system, date = inputs.as_units(units), inputs.as_date(old_date, "--old-date")
    owners, rules = inputs.load_policy(policy)
    model, source = inputs.load_bridge(bridge, owners)
    then, sources = None, [source, *rules]
    if old_bridge is not None:
        then, earlier = inputs.load_bridge(old_bridge, owners)
        _check_same_bridge(then, model)
        sources.append(replace(earlier, role="old bridge"))
    before, now = inputs.load_damage(old, then or model), inputs.load_damage(new, model)
    for word, sheet in (("old", before), ("new", now)):
        sources += [replace(one, role=f"{word} {one.role}") for one in sheet.sources]
    found = compare_visits(
        BridgeRater(model, method, distribution),
        Visit(
            inputs.chosen(before.scenarios, old_scenario, "--old-scenario"),
            date or _latest(before.scenarios) or _date_in_name(old),
            then,
        ),
        Visit(inputs.chosen(now.scenarios, scenario), _latest(now.scenarios) or _date_in_name(new)),
        system,
    )
    notes = (*(f"Old sheet: {note}" for note in before.notes), *(f"New sheet: {note}" for note in now.notes))
    return replace(found, assessment=replace(found.assessment, sources=tuple(sources), notes=notes))


def compare_visits(rater: BridgeRater, old: Visit, new: Visit, units: Units) -> Comparison:
    """Of findings that are already checked. The rater's bridge is the one that stands today."""
    bridge = rater.bridge
    old_date = old.date or _latest(old.scenarios)
    fresh = [one for one in new.scenarios if not _is_history(one, old, new)] or new.scenarios
    now = worst_scenario(rater, fresh)
    named = same_named(old.scenarios, now)
    new_date = _latest([now]) or new.date
    since, undated = ((), ()) if old.bridge else _repairs_since(bridge, old.scenarios, old_date)
    then = _rater_of(rater, old.bridge or _without(bridge, since))
    was = worst_scenario(then, named or old.scenarios)
    changes = changes_between(bridge, was, now)
    lacking = [found for one in changes for found in one.lacking]
    with_lacking = replace(now, findings=(*now.findings, *dict.fromkeys(lacking)))
    notes = [*_scenario_notes(old, new, was, now, bool(named)), *_repair_notes(since, undated, old_date)]
    if old_date and new_date and old_date > new_date:
        notes.insert(0, f"The old inspection is dated {old_date}, after the new one. Check their order.")
    return Comparison(
        Assessment(bridge, (_rated(rater, now),), rater.method, rater.distribution, units=units),
        _rated(then, was),
        changes,
        _rated(rater, with_lacking) if lacking else None,
        _rated(rater.variant(_without(then.bridge, undated)), was) if undated else None,
        old_date,
        new_date,
        tuple(notes),
    )


def changes_between(bridge: Bridge, old: Scenario, new: Scenario) -> tuple[FindingChange, ...]:
    """It analyses nothing."""
    matches = matched(bridge, _possible(bridge, old.findings), new.findings)
    return tuple(_explained(bridge, one) for one in matches)


def same_named(scenarios: Sequence[Scenario], like: Scenario) -> list[Scenario]:
    return [one for one in scenarios if scenario_key(one.name) == scenario_key(like.name)]


def _is_history(scenario: Scenario, old: Visit, new: Visit) -> bool:
    """Whether it is an old scenario that the new sheet still holds, beside one with a later date."""
    date, newest = _latest([scenario]), _latest(new.scenarios)
    return bool(date and newest and date < newest) and scenario in old.scenarios


def _rated(rater: BridgeRater, scenario: Scenario) -> ScenarioResult:
    return assess_scenario(rater, scenario, repairs=False, tonight=False)


def _rater_of(rater: BridgeRater, bridge: Bridge) -> BridgeRater:
    return rater if bridge == rater.bridge else rater.variant(bridge)


def _without(bridge: Bridge, repairs: Sequence[Repair]) -> Bridge:
    return replace(bridge, repairs=tuple(one for one in bridge.repairs if one not in repairs))


def _latest(scenarios: Sequence[Scenario]) -> datetime.date | None:
    return max((found.date for one in scenarios for found in one.findings if found.date), default=None)


def _date_in_name(sheet: Damage) -> datetime.date | None:
    if isinstance(sheet, str | os.PathLike):
        with suppress(ValueError):
            return datetime.datetime.strptime(Path(sheet).stem, "%Y-%m-%d").date()
    return None


def _check_same_bridge(then: Bridge, now: Bridge) -> None:
    shapes = ((len(one.spans), one.girders.count, one.girders.kind) for one in (then, now))
    if len(set(shapes)) > 1:
        cause = "it has other spans or girders than the bridge has now, so their findings cannot be matched"
        raise inputs.refusal("--old-bridge", cause, "Name an earlier copy of the same bridge's file")


def _possible(bridge: Bridge, findings: Sequence[Finding]) -> list[Finding]:
    """Less those on what the bridge no longer has, such as a debonded repair that was taken off."""
    checker = FindingChecker(bridge)
    return [found for found in findings if not checker.errors(found)]


def _repairs_since(
    bridge: Bridge, old: Sequence[Scenario], date: datetime.date | None
) -> tuple[Sequence[Repair], Sequence[Repair]]:
    """The repairs that were built after the old inspection, and those that may have been."""
    loose = [found for one in old for found in one.findings if found.description.does == "frees a repair"]
    since, undated = [], []
    for repair in bridge.repairs:
        seen = any(reaches(bridge, repair, found) for found in loose)
        if date and repair.built:
            since += [repair] * (repair.built > date or (repair.built == date and not seen))
        elif date and repair.inspected and repair.inspected >= date:
            since.append(repair)
        elif not seen:
            undated.append(repair)
    return since, undated


def _explained(bridge: Bridge, match: Match) -> FindingChange:
    found, dates = match.finding, {one.date for one in match.before}
    untouched = found.date in dates - {None} or (was_carried_over(found) and found.date is None)
    reasons = {_why_missing(bridge, one, length) for one, length in match.missing}
    worst: tuple[Explanation, ...] = ("unexplained", "under a repair", "removed by a repair")
    return FindingChange(
        found,
        match.change,
        match.before,
        match.ways,
        next((reason for reason in worst if reason in reasons), None),
        bool(repairs_over(bridge, found)) and not is_gone(bridge, found),
        not (match.change == "same" and untouched),
        not is_gone(bridge, found),
        tuple(dict.fromkeys(one for one, _ in match.missing if not is_gone(bridge, one))),
    )


def _why_missing(bridge: Bridge, found: Finding, length: tuple[float, float]) -> Explanation:
    origin = bridge.supports[found.span - 1]
    start, end = (min(max(x - origin, found.start), found.end) for x in length)
    part = replace(found, start=start, end=end)
    if is_gone(bridge, found) or is_gone(bridge, part):
        return "removed by a repair"
    first, last = (min(max(x, 0.0), bridge.supports[-1]) for x in along(bridge, part))
    for start, end in sorted(along(bridge, one) for one in repairs_over(bridge, part)):
        if start - MOST_ALONG <= first <= end + MOST_ALONG and (first := end) >= last - MOST_ALONG:
            return "under a repair"
    return "unexplained"


def _scenario_notes(old: Visit, new: Visit, was: Scenario, now: Scenario, by_name: bool) -> Iterator[str]:
    has_history = any(_is_history(one, old, new) for one in new.scenarios)
    for word, visit, taken, why in (
        ("new", new, now, "its worst since last time" if has_history else "its worst"),
        ("old", old, was, "which has the same name" if by_name else "its worst"),
    ):
        if others := [one for one in visit.scenarios if one is not taken]:
            yield (
                f"The {word} inspection has {len(others) + 1:,} scenarios. This is {quoted(taken.name)}, "
                f"{why}. Not compared: {inputs.listed(others)}."
            )


def _repair_notes(
    since: Sequence[Repair], undated: Sequence[Repair], date: datetime.date | None
) -> Iterator[str]:
    def named(repairs: Sequence[Repair]) -> str:
        return (
            f"the repair{'s' * (len(repairs) > 1)} of {', '.join(dict.fromkeys(r.member for r in repairs))}"
        )

    if since:
        yield f"The old inspection is rated without {named(since)}, built since {date}."
    if undated:
        wanted = "Give each repair the date when it was `built`" if date else "Give that inspection's date"
        yield (
            f"The old inspection is rated with {named(undated)}, which may have been built since. "
            f"It is shown without too. {wanted}."
        )
