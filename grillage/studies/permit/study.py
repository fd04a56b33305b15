"""`grillage.permit`: overweight trucks over one bridge or a folder of them."""

import os
from collections.abc import Iterator
from pathlib import Path

from cases.vehicles import Permit
from grillage.api import inputs
from grillage.api.inputs import FilePath
from grillage.api.progress import Progress, silent
from grillage.api.values import Record
from grillage.argument_types import checks_types
from grillage.bridge.numbering import first_few
from grillage.files.bridge.policy_file import Policy, parse_trucks
from grillage.files.parsing import limits
from grillage.files.parsing.text import read_bytes
from grillage.parallel.workers import Workers
from grillage.rating.rater import Distribution
from grillage.studies.inventory.folder import find_bridge, find_bridges, folder_warnings
from grillage.studies.inventory.run import FolderRun
from grillage.studies.permit.one_bridge import PermitSettings, permit_job
from grillage.studies.permit.results import Crossings, worst_first
from grillage.units import Units
from sections.limits import Method

QUICKEST = 0.03
"""Seconds that a bridge takes at the least."""


@checks_types
def permit(
    truck: FilePath,
    bridges: FilePath,
    *,
    method: Method = "lrfr",
    distribution: Distribution = "grillage",
    units: str | Units = "us",
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Progress = silent,
    policy: FilePath | None = None,
) -> Crossings:
    """Say whether each truck may cross each bridge as last inspected, and if not, under what conditions.

    A bad bridge goes into the result's `errors`, and stops nothing.

    Args:
        truck: A file of `[[permits]]`. They take the place of any that a bridge or the policy has.
        bridges: A bridge file or a folder of them, each with its sheet as `inventory` finds it.
        method, distribution, units, progress, policy: As in `assess`.
        jobs, scheduler: As in `score`.
    """
    inputs.check_rating(method, distribution)
    system, workers = inputs.as_units(units), Workers(jobs, scheduler)
    owners, rules = inputs.load_policy(policy)
    permits, given = _trucks(truck, owners), Path(bridges)
    shared = [Path(truck), *(source.path for source in rules if source.path)]
    root = given if given.is_dir() else given.parent
    entries, strays = (find_bridges if given.is_dir() else find_bridge)(given, shared)
    run = FolderRun(root, PermitSettings(permits, method, distribution, owners))
    run.complete(entries, workers, permit_job, QUICKEST, progress)
    rows = worst_first(run.results)
    files = (path for entry in entries for path in (entry.bridge, *entry.sheets))
    return Crossings(
        rows,
        tuple(sorted(run.errors.items())),
        tuple(sorted(run.drafts.items())),
        method,
        distribution,
        system,
        (*folder_warnings(root, strays), *permit_warnings(rows, distribution)),
        (*shared, *(root / path for path in (*files, *strays))),
    )


def _trucks(truck: FilePath, policy: Policy | None) -> tuple[Permit, ...]:
    name = os.fspath(truck)
    return parse_trucks(read_bytes(name, limits.TOML_BYTES), name, policy)


def permit_warnings(rows: tuple[Record, ...], distribution: str) -> Iterator[str]:
    def some(files: list[str]) -> str:
        return first_few(list(dict.fromkeys(files)), 10)

    allowed = [row for row in rows if row["passes"] or row["conditions"]]
    if bare := [row["file"] for row in rows if row["sheet"] is None]:
        yield f"No sheet was found for {some(bare)}: rated as intact."
    if noted := [row["file"] for row in rows if row["warnings"]]:
        yield f"There are notes on how the sheet of {some(noted)} was read; --out or --json gives them."
    if unsure := [row["file"] for row in allowed if row["rests_on"]]:
        yield (
            f"The pass on {some(unsure)} rests on what the files leave out. "
            "State it, or run `assess` with the truck, which tries each assumption the other way."
        )
    if propped := [row["file"] for row in allowed if row["temporary_measures"]]:
        yield f"The pass on {some(propped)} holds only while the temporary measures stand."
    if distribution == "code" and not all(row["passes"] for row in rows):
        yield "The AASHTO formulas give no credit for a wide gauge or the centreline. The grillage does."
