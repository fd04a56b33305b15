"""The tables that the terminal and the report both show."""

import math
from collections.abc import Sequence
from itertools import zip_longest

from grillage.api.scenario import ScenarioResult
from grillage.bridge.numbering import numbers_text
from grillage.rating.rounding import factor
from grillage.report.assessment import crossing, wording
from grillage.report.assessment.blocks import Grid
from grillage.report.assessment.wording import money
from grillage.units import Units

_POSTINGS_ACROSS = 112
"""The letters that a page has room for."""


def scenarios(results: Sequence[ScenarioResult], most: int | None = None) -> Grid:
    rows = [
        [
            *(
                r.name,
                "in doubt" if crossing.in_doubt(r.verdict) else r.posting_status,
                r.action,
                factor(r.score, 1),
            ),
            *(factor(r.verdict.rf), str(r.verdict.girder)),
            money(r.cost, r.placeholder_cost) if r.has_work else "",
        ]
        for r in wording.worst_first(results)[:most]
    ]
    headings = ("scenario", "posting", "action", "score", "rating factor", "girder", "repair cost")
    title = "All scenarios, worst first" if len(rows) == len(results) else f"The worst {len(rows)} scenarios"
    marked = most is None and any(r.has_work and r.placeholder_cost for r in results)
    return Grid(headings, rows, title, wording.PLACEHOLDER * marked)


def span_groups(result: ScenarioResult) -> Grid:
    """Of a bridge whose girders end at a pier. Groups that rate alike share a row."""
    alike: dict[tuple[str, ...], list[int]] = {}
    for group in result.groups:
        found = group.verdict
        legal = factor(found.legal.rf) if found.legal else ""
        cells = found.posting_status, found.action, legal, factor(found.rf), factor(found.score, 1)
        alike.setdefault(cells, []).extend(group.spans)
    headings = ("span", "posting", "action", "legal factor", "inventory factor", "score")
    return Grid(headings, [[numbers_text(spans), *cells] for cells, spans in alike.items()], "Span by span")


def girders(result: ScenarioResult) -> Grid:
    states = wording.shown_states(result)
    rows = [
        [
            str(index + 1),
            *(f"{rated.girders[index].df_moment:.3f}" for rated in states.values()),
            f"{code.moment:.3f}",
            *(factor(rated.girders[index].rf) for rated in states.values()),
        ]
        for index, code in enumerate(result.formulas)
    ]
    headings = ("girder", *(f"DF {s}" for s in states), "DF formula", *(f"RF {s}" for s in states))
    return Grid(headings, rows, note=wording.DF_OF_A_ROW if result.groups else "")


def postings(result: ScenarioResult, units: Units) -> Grid:
    """A row for each vehicle; or, to keep a long list short, a column; or, past that, three lists abreast."""
    table: list[tuple[str, ...]] = [("vehicle", units.heading("limit", "weight"), "legal rating factor")]
    for limit in result.verdict.postings:
        allowed = wording.weight(limit.weight, units) if limit.weight else "keep off"
        table.append((limit.rated_vehicle.short_name, allowed, factor(limit.rf)))
    headings, *rows = table if len(table) <= 4 else zip(*table, strict=True)
    if sum(max(len(name), 5) + 2 for name, *_ in table) > _POSTINGS_ACROSS and len(table) > 4:
        depth = math.ceil((len(table) - 1) / 3)
        lists = (table[start : start + depth] for start in range(1, len(table), depth))
        rows = [sum(abreast, ()) for abreast in zip_longest(*lists, fillvalue=("", "", ""))]
        headings = (*table[0][:2], "legal RF") * (len(rows[0]) // 3)
    if result.verdict.unrated:
        return Grid(headings, rows, "Post no more than this; the damage that is not rated may call for less")
    return Grid(headings, rows, "Posting: the gross weight allowed")


def repairs(result: ScenarioResult, units: Units, most: int | None = None) -> Grid:
    rows = [
        [
            name,
            str(d.repair.girder or d.repair.member),
            wording.reach(d.repair.span, d.repair.start, d.repair.end, units),
            wording.repair(d, units) + (f" ({why})" if (why := wording.REASONS.get(d.reason)) else ""),
            money(d.cost, d.placeholder_cost),
        ]
        for name, d in wording.numbered(result)[:most]
    ]
    jobs = result.schedule.jobs if result.schedule else ()
    rows += [
        [
            f"R{number}",
            job.member.removeprefix("girders ").removeprefix("girder "),
            wording.reach(job.span, job.start, job.end, units),
            job.system,
            money(job.cost, job.placeholder_cost),
        ]
        for number, job in enumerate(jobs, 1)
        if job in result.other_work
    ][: most and most - len(rows)]
    optional = result.action == "monitor" and all(d.reason != "understrength" for d in result.repairs)
    title = "Repairs, if the owner wants the lost strength back" if optional else "What to repair"
    title = f"The option {result.option}" if result.option else title
    if len(rows) < (count := len(result.repairs) + len(result.other_work)):
        title += f": the most urgent {len(rows)} of {count}"
    note = wording.PLACEHOLDER * result.placeholder_cost
    return Grid(("no.", "girder", "where", "repair", "cost"), rows, title, note)


def cross_check(result: ScenarioResult, units: Units) -> Grid:
    rows = [
        [
            c.model,
            units.heading(c.quantity, c.dimension),
            *(units.number(value, c.dimension) for value in (c.grillage, c.anastruct)),
            f"{100 * c.difference:+z.2f} %",
            f"{'within' if c.agrees else 'OUTSIDE'} {100 * c.tolerance:g} %",
        ]
        for c in result.cross_check
    ]
    note = (
        "The bridge as found. Differences are against the largest value of their kind. The line girder and "
        "the deck strip know nothing of skew, and the strip smears diaphragms and local damage."
    )
    headings = ("model", "quantity", "grillage", "anastruct", "difference", "result")
    return Grid(headings, rows, "Independent check", note)
