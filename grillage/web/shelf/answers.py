"""What a budget buys, and where a truck may cross, as the report's blocks."""

import re
from collections.abc import Iterable
from typing import Any

import tomlkit

from cases.vehicles import Permit
from grillage.api.inputs import refusal
from grillage.api.values import Record
from grillage.errors import InputError, Problem
from grillage.files.bridge.policy_file import Policy, parse_trucks
from grillage.rating.rounding import factor
from grillage.report.assessment.blocks import Block, Bullets, Grid, Text
from grillage.report.assessment.crossing import STATUSES
from grillage.report.assessment.wording import counted
from grillage.report.score.permit_words import answer, governing, tallies
from grillage.studies.inventory.results import BENEFITS, Benefit, ranked_rows
from grillage.studies.inventory.run import FolderRun
from grillage.studies.inventory.study import budget_warnings, ranking_warnings
from grillage.studies.permit.results import NOT_CHECKED, worst_first
from grillage.studies.permit.study import permit_warnings
from grillage.web.shelf.listing import in_quotes
from grillage.web.workspace import TruckDraft

_TRUCK_FIELDS = {"name": "Name", "axles": "Axle loads", "spacings": "Axle spacings", "gauge": "Gauge"}


def budget_blocks(run: FolderRun[Any], labels: dict[str, str], benefit: Benefit, money: float) -> list[Block]:
    """`labels` has each bridge's name in the page, by its file."""
    rows = _labelled(ranked_rows(run.results, benefit, money), labels)
    chosen = [row for row in rows if row["selected"]]
    cost, gain = (sum(row[key] for row in chosen) for key in ("cost", "benefit"))
    bought = [
        (
            *(row["file"], row["option"] or "restore", f"{row['cost']:,.0f}", f"{row['benefit']:,.1f}"),
            *(_standing(row, ""), _standing(row, "repaired_")),
        )
        for row in chosen
    ]
    left = [
        (row["file"], _standing(row, ""))
        for row in rows
        if not row["selected"] and row["posting_status"] != "none"
    ]
    summary = f"Of ${money:,.0f}, ${cost:,.0f} buys work on {counted(len(chosen), 'bridge')}."
    blocks: list[Block] = [
        Text(summary, "strong"),
        Text(f"No other choice buys more than its benefit of {gain:,.1f}: {BENEFITS[benefit]}.", "note"),
    ]
    if bought:
        blocks.append(Grid(("bridge", "work", "cost ($)", "benefit", "now", "after"), bought))
    if any(row["placeholder_cost"] for row in chosen):
        blocks.append(Text("Some costs rest on placeholder prices. Load your own under a bridge's Repairs."))
    if left:
        blocks.append(Grid(("bridge", "now"), left, "Restricted, and left without work"))
    notes = (*budget_warnings(_in_quotes(rows), benefit), *ranking_warnings(_in_quotes(rows)))
    return [*blocks, *_unrated(run, labels, "Not rated, so not weighed"), *_listed(notes, "Notes")]


def _labelled(rows: Iterable[Record], labels: dict[str, str]) -> tuple[Record, ...]:
    return tuple(row | {"file": labels[row["file"]]} for row in rows)


def _standing(row: Record, when: str) -> str:
    posting, action = row[f"{when}posting_status"], row[f"{when}action"]
    status = STATUSES[posting][0].lower()
    return f"{status}, {action}" if posting == "none" and action != "none" else status


def permit_blocks(run: FolderRun[Any], labels: dict[str, str], distribution: str) -> list[Block]:
    rows = _labelled(worst_first(run.results), labels)
    cells = [
        (
            row["file"],
            row["permit"],
            "n/a" if row["rf"] is None else factor(row["rf"]),
            answer(row),
            governing(row),
        )
        for row in rows
    ]
    return [
        *(Text(line, "strong") for line in tallies(rows)),
        *_unrated(run, labels, "Not rated, so no truck is cleared to cross"),
        *([Grid(("bridge", "truck", "rating", "answer", "governs"), cells, "Worst first")] if cells else []),
        *_listed(permit_warnings(_in_quotes(rows), distribution), "Notes"),
        *_listed(NOT_CHECKED, "Not checked"),
    ]


def _unrated(run: FolderRun[Any], labels: dict[str, str], title: str) -> list[Block]:
    rows = [(labels[file], why.split("\n")[0]) for file, why in sorted(run.errors.items())]
    rows += [(labels[file], "It is waiting for its plans.") for file in sorted(run.drafts)]
    return [Grid(("bridge", "why"), rows, f"{title}: {len(rows):,}")] if rows else []


def _listed(texts: Iterable[str], title: str) -> list[Block]:
    items = list(texts)
    return [Bullets(items, title)] if items else []


def _in_quotes(rows: tuple[Record, ...]) -> tuple[Record, ...]:
    """For a sentence that lists bridges, whose names may have commas."""
    return tuple(row | {"file": in_quotes(row["file"])} for row in rows)


def trucks_of(draft: TruckDraft, policy: Policy | None) -> tuple[Permit, ...]:
    """Those of a file, or else the one that was typed."""
    if draft.text:
        return parse_trucks(draft.text, draft.file, policy)
    if not draft.axles.strip():
        raise refusal("", "the truck has no axle loads", "Type them from the front, parted by semicolons")
    typed = {key: getattr(draft, key) for key in ("axles", "spacings", "gauge")}
    series = {key: [part.strip() for part in text.split(";") if part.strip()] for key, text in typed.items()}
    table = {"name": draft.name.strip() or "The truck", **{key: one for key, one in series.items() if one}}
    try:
        return parse_trucks(tomlkit.dumps({"format": 1, "permits": [table]}), "", policy)
    except InputError as error:
        raise InputError(*map(_beside_its_field, error.problems)) from None


def _beside_its_field(problem: Problem) -> Problem:
    found = re.search(r"\.(\w+)(?:\[(\d+)\])?", problem.place)
    field = _TRUCK_FIELDS.get(found[1], "The truck") if found else "The truck"
    return Problem(field, f"value {found[2]}" if found and found[2] else "", problem.cause, problem.mend)
