"""`grillage inventory`: assess a folder of bridges, rank them, and spend a budget."""

import json
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from grillage.cli.common import (
    CatalogueOption,
    DistributionChoice,
    DistributionOption,
    JsonOption,
    MethodChoice,
    MethodOption,
    OutOption,
    PolicyOption,
    TargetOption,
    UnitsChoice,
    UnitsOption,
    check_out,
    print_table,
    say,
    warn,
)
from grillage.cli.parallel import JobsOption, SchedulerOption, TopOption, print_top, progress_bars

if TYPE_CHECKING:
    from grillage.studies.inventory.results import Inventory


class BenefitChoice(StrEnum):
    safety = "safety"
    score = "score"
    trucks = "trucks"


def inventory(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="Bridge files, each with its sheet.")],
    budget: Annotated[
        str | None, typer.Option("--budget", metavar="DOLLARS", help="Pick the repairs that buy the most.")
    ] = None,
    benefit: Annotated[
        BenefitChoice,
        typer.Option(
            "--benefit",
            help="safety reopens bridges and lifts postings first; the others count score points, alone or "
            "times trucks a day.",
        ),
    ] = BenefitChoice.score,
    target: TargetOption = "restore",
    catalogue: CatalogueOption = None,
    repairs: Annotated[bool, typer.Option("--repairs/--no-repairs", help="Design and price repairs.")] = True,
    top: TopOption = 50,
    method: MethodOption = MethodChoice.lrfr,
    distribution: DistributionOption = DistributionChoice.grillage,
    jobs: JobsOption = None,
    scheduler: SchedulerOption = None,
    out: OutOption = None,
    policy: PolicyOption = None,
    units: UnitsOption = UnitsChoice.us,
    as_json: JsonOption = False,
) -> None:
    """Assess a folder of bridges and rank them. A killed run resumes."""
    from grillage.report.score.files import inventory_files
    from grillage.report.writing import write_files
    from grillage.studies.inventory.store import STORE
    from grillage.studies.inventory.study import inventory as assessed

    check_out(out)
    with progress_bars() as progress:
        result = assessed(
            folder,
            budget=budget,
            benefit=benefit.value,
            target=target,
            catalogue=catalogue,
            repairs=repairs,
            method=method.word,
            distribution=distribution.word,
            units=units.system,
            store=(out or folder) / STORE,
            jobs=jobs,
            scheduler=scheduler,
            progress=progress,
            policy=policy,
        )
    if out:
        write_files(out, inventory_files(result), result.inputs)
    if as_json:
        print(json.dumps(result.as_dict(), allow_nan=False))
    else:
        _print_ranking(result, top)
        _print_on_file(result, top)
        _print_selection(result)
        say(
            f"\nEach bridge's warnings, and what was not checked: {f'see {out}' if out else 'add --out DIR'}."
        )
    if result.reused:
        warn(f"Note: {result.reused:,} of the results are kept from an earlier run.")
    for text in result.warnings:
        warn(f"Note: {text}")
    for _, message in result.errors:
        warn(message)
    if result.errors:
        warn(f"Not assessed: {len(result.errors):,} of {len(result.errors) + len(result.bridges):,} bridges.")
        raise typer.Exit(2)


def _print_ranking(result: "Inventory", top: int) -> None:
    from grillage.rating.rounding import factor

    rows = [
        (
            *(
                row["rank"],
                row["file"],
                row["scenario"],
                row["posting_status"],
                row["action"],
                factor(row["score"], 1),
                factor(row["rf"], 3),
            ),
            *((f"{row['cost']:,.0f}", factor(row["repaired_score"], 1)) if row["repairs"] else ("", "")),
            row["unrepaired"] or "",
        )
        for row in result.bridges[: top or None]
    ]
    headings = (
        "rank",
        "file",
        "scenario",
        "posting",
        "action",
        "score",
        "rf",
        "repairs ($)",
        "score after",
        "unrepaired",
    )
    say(f"{len(result.bridges):,} assessed, worst first")
    print_top(headings, rows, len(result.bridges))
    if any(row["placeholder_cost"] for row in result.bridges):
        say("Some costs rest on placeholder prices. Give your own with --catalogue.")


def _print_on_file(result: "Inventory", top: int) -> None:
    from grillage.rating.rounding import factor

    filed = [row for row in result.bridges if row["filed_rf"] is not None or row["filed_status"]]
    rows = [
        (
            *(row["file"], factor(row["rf"]), row["posting_status"]),
            *(
                "" if row["filed_rf"] is None else f"{row['filed_rf']:.2f}",
                row["filed_method"],
                row["filed_status"],
            ),
        )
        for row in filed[: top or None]
    ]
    if rows:
        say(f"\nInventory factors by {result.method.upper()}, and on file. Methods differ in their trucks.")
        print_top(("file", "rf", "posting", "rf on file", "by", "on file as"), rows, len(filed))
    if result.waiting:
        say(f"\n{len(result.waiting):,} drafts are waiting for their plans, and are not rated")
        waiting = [(file, ", ".join(needs)) for file, needs in result.waiting[: top or None]]
        print_top(("draft", "needs"), waiting, len(result.waiting))


def _print_selection(result: "Inventory") -> None:
    if not (selection := result.selection()):
        return
    budget, cost, benefit = (selection[key] for key in ("budget", "cost", "benefit"))
    say(f"\nOf ${budget:,.0f}, ${cost:,.0f} buys a benefit of {benefit:,.1f}.")
    say(f"No other set of bridges buys more. Benefit is {selection['measure']}.")
    rows = [
        (
            row["file"] + (f": {row['option']}" if row["option"] else ""),
            f"{row['cost']:,.0f}",
            f"{row['benefit']:,.1f}",
            f"{row['action']} to {row['repaired_action']}",
        )
        for row in result.selected
    ]
    if rows:
        print_table(("repair", "cost ($)", "benefit", "action"), rows, " ")
    chosen = set(selection["files"])
    left = [r for r in result.bridges if r["posting_status"] != "none" and r["file"] not in chosen]
    if left:
        say(f"Bridges outside this set that are closed, posted or not known: {len(left):,}.")
