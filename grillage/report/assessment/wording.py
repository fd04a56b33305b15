"""Numbers and phrases that the terminal, the figures and the report share."""

from __future__ import annotations

import datetime
import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from cases.findings import Amount, Finding
from grillage.api.results import Assessment
from grillage.api.scenario import ScenarioResult, State
from grillage.bridge.numbering import named
from grillage.rating.moment_words import in_moment_words
from grillage.rating.rating_equation import LIMIT_STATE_NAMES
from grillage.rating.results import Action, Posting, Rating, StateRating, Verdict
from grillage.rating.rounding import factor
from grillage.repair.schedule.location import FACES, pieces
from grillage.shop import size_text
from grillage.units import Units

if TYPE_CHECKING:
    from grillage.repair.results import Design

REVIEW = "These results need the review of a licensed engineer before anyone acts on them."
PLACEHOLDER = "Costs marked * rest on placeholder prices, not on quotations."
DF_OF_A_ROW = (
    "Each girder's distribution factors are those of the span where the damage changes them most; "
    "its rating factor is its least in any span."
)
HEADLINES: dict[Action, str] = {
    "close": "Close the bridge",
    "post": "Post the bridge",
    "repair": "Repair the bridge",
    "monitor": "Monitor the findings",
    "none": "No action",
}
TIMES, MINUS = "\N{MULTIPLICATION SIGN}", "\N{MINUS SIGN}"
REASONS = {
    "neighbour": "the girder is sound, but carries more",
    "understrength": "the girder is sound, but below the target",
}


def weight(value: float, units: Units) -> str:
    """A rated or posted weight, rounded down, without its unit."""
    return factor(units.convert(value, "weight"), 1)


def money(cost: float | None, placeholder: bool) -> str:
    return "none found" if cost is None else f"${cost:,.0f}{'*' if placeholder else ''}"


def day(date: datetime.date) -> str:
    return f"{date.day} {date:%B %Y}"


def sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:].rstrip('.')}."


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def girders(numbers: Sequence[int]) -> str:
    """`girder 3`, `girders 1, 2 and 5`, or only a count of many."""
    return f"{len(numbers)} girders" if len(numbers) > 8 else named("girder", numbers)


def size(value: float, units: Units) -> str:
    """A plate's dimension without its unit or trailing zeros; sixteenths of an inch are exact."""
    places = 1 if units.name == "si" else 4 if abs(math.remainder(value, 1 / 16)) < 1e-9 else 3
    return units.number(value, "size", places).rstrip("0").rstrip(".")


def plate(width: float, thickness: float, units: Units) -> str:
    across, through = size_text(width, units), size_text(thickness, units)
    return f"{across.removesuffix(through[-3:])} x {through}"


def limit_state(row: Rating) -> str:
    return LIMIT_STATE_NAMES[row.limit_state] if row.bay is None else in_moment_words(row.check)


def score_check(result: ScenarioResult) -> Rating | None:
    """The damaged check that sets the score; None if no rating fell."""
    if (loss := result.verdict.score_set_by) is None:
        return None
    rated = next((group.damaged for group in result.groups if loss.span in group.spans), result.damaged)
    wanted = rated.governing.vehicle, "inventory", loss.girder, loss.limit_state
    return next(
        row for row in rated.ratings if (row.vehicle, row.level, row.girder, row.limit_state) == wanted
    )


def numbered(result: ScenarioResult) -> list[tuple[str, Design]]:
    """The repairs in order of urgency, named as in the schedule: R1, R2, ..."""
    jobs = result.schedule.jobs if result.schedule else ()
    numbers = {id(job.design): number for number, job in enumerate(jobs, 1)}
    designs = sorted(result.repairs, key=lambda design: numbers.get(id(design), 0))
    return [(f"R{numbers[id(d)]}" if id(d) in numbers else "", d) for d in designs]


def basis(assessment: Assessment) -> str:
    source = "the grillage" if assessment.distribution == "grillage" else "the AASHTO formulas"
    return f"{assessment.method.upper()}, with load distribution from {source}"


def target(assessment: Assessment) -> str:
    if isinstance(assessment.target, str):
        return "restore the damaged members" if assessment.target == "restore" else "need no posting"
    return f"reach an inventory rating factor of {assessment.target:g}"


def place(row: Rating, units: Units) -> str:
    member = f"girder {row.girder}" if row.girder else f"deck bay {row.bay}"
    return f"{member}, span {row.span} at {units.text(row.x, 'length')}"


def reach(span: int, start: float, end: float, units: Units) -> str:
    return f"span {span}, {units.number(start, 'length')} to {units.text(end, 'length')}"


def posted(posting: Posting, units: Units) -> str:
    return f"{weight(posting.weight, units)} {units.label('weight')}" if posting.weight else "keep off"


def amount(value: Amount | None, units: Units) -> str:
    if value is None:
        return ""
    if value.kind == "share":
        return f"{100 * value.value:.4g} %"
    left = " left" if value.kind == "remaining" else ""
    return f"{size(value.value, units)} {units.label('size')}{left}"


def finding(found: Finding, units: Units) -> str:
    return f"{found.part} {amount(found.loss, units)}".strip()


def repair(design: Design, units: Units) -> str:
    """What is fixed to the member, in a phrase."""
    layers = design.repair.layers
    parts = list(dict.fromkeys(one.name + (f": {one.scheme}" if one.checks else "") for one in design.items))
    for position in dict.fromkeys(layer.plate.position for layer in layers):
        stack = [layer for layer in layers if layer.plate.position == position]
        first, count = stack[0].plate, pieces(design, stack[0])
        noun = "CFRP strip" if first.material == "cfrp" else "bolted plate"
        each = f"{counted(count, noun)} {plate(first.width / count, first.thickness, units)}"
        plies = f"{len(stack)} plies of " if len(stack) > 1 else ""
        stressed = ", prestressed," if any(layer.plate.prestrain for layer in stack) else ""
        parts.append(f"{plies}{each}{stressed} {FACES[position]}")
    if renewed := design.repair.renewed:
        parts.append(f"a new length of girder, {units.text(renewed[1] - renewed[0], 'length')} long")
    parts += ["heat straightening"] * design.repair.straightened
    parts += ["holes drilled to arrest the crack"] * bool(design.repair.arrest_hole)
    parts += ["new bearing stiffeners"] if design.repair.stiffener else []
    parts += [f"jacked with {units.text(design.jack_force, 'force')}"] if design.jack_force else []
    return "; ".join(parts)


def shown_states(result: ScenarioResult) -> dict[State, StateRating]:
    """The states that differ: a state that repeats the one before it is left out."""
    states = result.states
    return {
        name: rated
        for (name, rated), before in zip(states.items(), (None, *states.values()), strict=False)
        if rated is not before
    }


def worst_first(results: Sequence[ScenarioResult]) -> list[ScenarioResult]:
    return sorted(results, key=lambda result: rank(result.verdict))


def rank(verdict: Verdict) -> tuple[int, float, float]:
    """The worst is the least."""
    return verdict.severity, verdict.score, verdict.rf
