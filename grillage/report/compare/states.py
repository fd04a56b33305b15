"""States of one bridge side by side: two scenarios, or two inspections."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from grillage.api.glance import Glance
from grillage.api.scenario import ScenarioResult
from grillage.rating.results import Rating, Verdict
from grillage.rating.rounding import factor
from grillage.rating.sign import Sign
from grillage.report.assessment import crossing, wording
from grillage.report.assessment.blocks import Grid
from grillage.report.assessment.sign_words import sign_in_words
from grillage.units import Units


@dataclass(frozen=True)
class State:
    """The factors have one value for each girder, and `deck_rf` one for each bay that is rated."""

    title: str
    findings: int
    verdict: Verdict
    sign: Sign | None
    governing: Rating
    df_moment: Sequence[float]
    df_shear: Sequence[float]
    rf: Sequence[float]
    deck_rf: Sequence[float]

    @classmethod
    def of_glance(cls, title: str, findings: int, seen: Glance) -> "State":
        found = seen.damaged
        factors = found.df_moment, found.df_shear, found.rf, list(found.deck.values())
        return cls(title, findings, seen.verdict, seen.sign, seen.worst, *factors)

    @classmethod
    def of_result(cls, title: str, result: ScenarioResult) -> "State":
        girders, worst = result.damaged.girders, result.damaged.governing
        design = [r for r in result.damaged.ratings if (r.vehicle, r.level) == (worst.vehicle, worst.level)]
        return cls(
            *(title, len(result.scenario.findings), result.verdict, result.sign, worst),
            [one.df_moment for one in girders],
            [one.df_shear for one in girders],
            [one.rf for one in girders],
            [row.rf for row in design if row.bay is not None],
        )


def verdicts(states: Sequence[State], units: Units, title: str = "") -> Grid:
    columns = [_verdict(one, units) for one in states]
    names = [name for name in columns[0] if any(column[name] for column in columns)]
    rows = [[name, *(column[name] for column in columns)] for name in names]
    return Grid(("", *(one.title for one in states)), rows, title)


def girders(first: State, second: State, names: tuple[str, str, str], title: str = "") -> Grid:
    """`names` head each state's column, and that of their difference."""
    rows = [
        [
            f"G{index + 1}",
            *_distribution(first.df_moment[index], second.df_moment[index]),
            *_rating(first.rf[index], second.rf[index]),
            *_distribution(first.df_shear[index], second.df_shear[index]),
        ]
        for index in range(len(first.rf))
    ]
    a, b, less = names
    headings = [word for kind in ("DF", "RF", "shear DF") for word in (f"{kind} {a}", f"{kind} {b}", less)]
    note = "DF is the distribution factor for moment, in lanes per girder. RF is the inventory rating factor."
    return Grid(("girder", *headings), rows, title, note)


def limits(verdict: Verdict, units: Units) -> str:
    if verdict.posting_status != "posted":
        return "in doubt" if crossing.in_doubt(verdict) else verdict.posting_status
    return "; ".join(f"{p.rated_vehicle.shown_name}: {wording.posted(p, units)}" for p in verdict.postings)


def _distribution(first: float, second: float) -> tuple[str, ...]:
    return f"{first:.3f}", f"{second:.3f}", f"{round(second, 3) - round(first, 3):+z.3f}"


def _rating(first: float, second: float) -> tuple[str, ...]:
    """The difference is of the factors as they are shown. A girder that is out of service has none."""
    a, b = factor(first), factor(second)
    return a, b, f"{float(b) - float(a):+z.2f}" if math.isfinite(first + second) else "n/a"


def _verdict(state: State, units: Units) -> Mapping[str, str]:
    verdict, row, legal = state.verdict, state.governing, state.verdict.legal
    no_sign = "none" if verdict.posting_status == "none" else "not known"
    return {
        "Posting": limits(verdict, units),
        "Sign": sign_in_words(state.sign, units).removeprefix("Sign ") if state.sign else no_sign,
        "Action": crossing.action(verdict),
        "Why": wording.sentence(verdict.reason),
        "Score": factor(verdict.score, 1),
        "Rating factor": f"{factor(verdict.rf)} ({wording.limit_state(row)}, {wording.place(row, units)})",
        "Legal rating factor": f"{factor(legal.rf)} ({legal.rated_vehicle.shown_name})" if legal else "",
        "Deck's rating factor": factor(min(state.deck_rf)) if state.deck_rf else "",
        "Findings": str(state.findings),
    }
