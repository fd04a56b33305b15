"""`grillage.inventory`: assess a folder of bridges, rank them, and spend a budget."""

import re
from collections.abc import Iterator
from pathlib import Path

from grillage.api import inputs
from grillage.api.inputs import FilePath, Target, refusal
from grillage.api.progress import Progress, silent
from grillage.api.values import Record
from grillage.argument_types import checks_types
from grillage.bridge.numbering import first_few
from grillage.files.parsing.faults import quoted
from grillage.parallel.workers import Workers
from grillage.rating.rater import Distribution
from grillage.studies.inventory.folder import find_bridges, folder_warnings
from grillage.studies.inventory.one_bridge import InventorySettings, assess_job
from grillage.studies.inventory.results import BENEFITS, Benefit, Inventory, ranked_rows
from grillage.studies.inventory.run import FolderRun
from grillage.studies.inventory.safety import steps_lifted
from grillage.studies.inventory.store import Store
from grillage.units import Units
from sections.catalogue import Catalogue
from sections.limits import Method

QUICKEST = 0.2
"""Seconds that a bridge takes at the least."""
LARGEST_BUDGET = 1e13


@checks_types
def inventory(
    folder: FilePath,
    *,
    budget: float | str | None = None,
    benefit: Benefit = "score",
    target: Target = "restore",
    catalogue: FilePath | Catalogue | None = None,
    repairs: bool = True,
    method: Method = "lrfr",
    distribution: Distribution = "grillage",
    units: str | Units = "us",
    store: FilePath | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Progress = silent,
    policy: FilePath | None = None,
) -> Inventory:
    """Assess each bridge in a folder under the worst scenario of its sheet, and rank them worst first.

    A bad bridge goes into the result's `errors`, and stops nothing.

    Args:
        folder: Of bridge files, each with a sheet of the same name.
        budget: In dollars, as a number or like `250k`.
        benefit: What the budget buys. `safety` chooses among each bridge's options, and first reopens
            bridges and lifts postings. The others are points of `score`, and those times the `trucks` a day.
        target, catalogue, repairs, method, distribution, units, progress, policy: As in `assess`.
        store: A folder that keeps each result while its files, the options and the program are unchanged.
        jobs, scheduler: As in `score`.
    """
    inputs.check_rating(method, distribution)
    inputs.check_word(benefit, "--benefit", BENEFITS)
    system, workers, money = inputs.as_units(units), Workers(jobs, scheduler), as_budget(budget)
    if money is not None and not repairs:
        raise refusal("--budget", "a budget needs repairs to choose from", "Leave out --no-repairs")
    if benefit == "safety" and not repairs:
        raise refusal("--benefit", "safety needs repairs to choose from", "Leave out --no-repairs")
    root = Path(folder)
    products, listed = inputs.load_catalogue(catalogue)
    owners, rules = inputs.load_policy(policy)
    shared = [source.path for source in (*listed, *rules) if source.path]
    entries, strays = find_bridges(root, shared)
    options = InventorySettings(
        method, distribution, inputs.as_target(target), repairs, products, benefit == "safety", owners
    )
    run = FolderRun(root, options, None if store is None else Store(Path(store)))
    reused = run.complete(entries, workers, assess_job, QUICKEST, progress)
    rows = ranked_rows(run.results, benefit, money)
    files = (path for entry in entries for path in (entry.bridge, *entry.sheets))
    return Inventory(
        rows,
        tuple(sorted(run.errors.items())),
        money,
        benefit,
        method,
        distribution,
        system,
        (
            *folder_warnings(root, strays),
            *ranking_warnings(rows),
            *budget_warnings(rows, benefit),
            *run.warnings,
        ),
        reused,
        (*shared, *(root / path for path in (*files, *strays))),
        tuple(sorted(run.drafts.items())),
    )


def as_budget(budget: float | str | None) -> float | None:
    if budget is None:
        return None
    pattern = r"\$? ?((?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d*)?(?:e\+?\d{1,2})?) ?([km]?)"
    found = re.fullmatch(pattern, str(budget).strip().lower())
    amount = float(found[1].replace(",", "")) * {"": 1, "k": 1e3, "m": 1e6}[found[2]] if found else -1.0
    if not 0 <= amount <= LARGEST_BUDGET:
        raise refusal("--budget", f"{quoted(budget)} is not a sum of dollars", "Write it like 250000 or 250k")
    return amount


def ranking_warnings(rows: tuple[Record, ...]) -> Iterator[str]:
    if doubted := [row["file"] for row in rows if row["unclaimed"]]:
        yield f"A sheet that was not read may be that of {_some(doubted)}, so the safe load is not known."
    if bare := [row["file"] for row in rows if row["sheet"] is None and not row["unclaimed"]]:
        yield f"No sheet was found for {_some(bare)}: rated as intact."
    filed_open = (row for row in rows if row["filed_status"] == "open")
    if worse := [row["file"] for row in filed_open if row["posting_status"] in ("posted", "closed")]:
        yield f"Posted or closed here, but on file as open: {_some(worse)}."
    if refusing := [row["file"] for row in rows if row["failing_permits"]]:
        yield f"A permit vehicle may not cross {_some(refusing)}; `assess` says which."
    if unsure := [row["file"] for row in rows if row["depends_on"]]:
        yield f"The verdict on {_some(unsure)} depends on what the files leave out; `assess` says what."


def budget_warnings(rows: tuple[Record, ...], benefit: Benefit) -> Iterator[str]:
    left = [row for row in rows if row["selected"] is False and row["posting_status"] != "none"]
    lifting = [row for row in left if steps_lifted(row, row["repaired_posting_status"])]
    priced = [f"{row['file']} (${row['cost']:,.0f})" for row in lifting]
    if benefit == "safety":
        if priced:
            yield f"The budget does not stretch to reopening or lifting the posting of {_some(priced)}."
        if unweighed := [row["file"] for row in rows if row["adtt"] is None and row["option"]]:
            yield f"There is no `adtt` in {_some(unweighed)}, so one truck a day is counted there."
        return
    if priced:
        yield (
            f"This measure passes over repairs that would reopen or lift the posting of {_some(priced)}. "
            "--benefit safety buys such repairs first."
        )
    named = {row["file"] for row in lifting}
    posted = (row for row in rows if row["selected"] is not None and row["file"] not in named)
    if still := [row["file"] for row in posted if row["repaired_posting_status"] != "none"]:
        yield (
            f"The repairs weighed here leave a restriction on {_some(still)}. "
            "--benefit safety also weighs the strengthening or replacement that would lift it."
        )
    if idle := [row["file"] for row in rows if row["repairs"] and row["repaired_score"] <= row["score"]]:
        yield (
            f"The repairs of {_some(idle)} do not raise the score, which counts only the girders' loss, "
            "so no budget buys them. Judge them by their action."
        )
    if unweighed := [row["file"] for row in rows if row["benefit"] is None]:
        yield f"There is no `adtt` in {_some(unweighed)}: no benefit is counted there, and nothing is spent."


def _some(names: list[str]) -> str:
    return first_few(names, 10)
