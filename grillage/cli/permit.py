"""`grillage permit`: overweight trucks over one bridge or a folder of them."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from grillage.cli.common import (
    DistributionChoice,
    DistributionOption,
    JsonOption,
    MethodChoice,
    MethodOption,
    OutOption,
    PolicyOption,
    UnitsChoice,
    UnitsOption,
    check_out,
    say,
    warn,
)
from grillage.cli.parallel import JobsOption, SchedulerOption, TopOption, print_top, progress_bars

if TYPE_CHECKING:
    from grillage.studies.permit.results import Crossings


def permit(
    truck: Annotated[Path, typer.Argument(metavar="TRUCK", help="A file of [[permits]] (TOML).")],
    bridges: Annotated[
        Path, typer.Argument(metavar="BRIDGE_OR_FOLDER", help="Bridge files, each with its sheet beside it.")
    ],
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
    """Say whether an overweight truck may cross, and under what conditions."""
    from grillage.studies.permit.study import permit as checked

    check_out(out)
    with progress_bars() as progress:
        result = checked(
            truck,
            bridges,
            method=method.word,
            distribution=distribution.word,
            units=units.system,
            jobs=jobs,
            scheduler=scheduler,
            progress=progress,
            policy=policy,
        )
    if out:
        from grillage.report.score.files import permit_files
        from grillage.report.writing import write_files

        write_files(out, permit_files(result), result.inputs)
    if as_json:
        print(json.dumps(result.as_dict(), allow_nan=False))
    else:
        _print(result, top, out)
    for text in result.warnings:
        warn(f"Note: {text}")
    for _, message in result.errors:
        warn(message)
    if result.errors:
        raise typer.Exit(2)


def _print(result: "Crossings", top: int, out: Path | None) -> None:
    from grillage.rating.rounding import factor
    from grillage.report.score.permit_words import answer, governing, tallies
    from grillage.studies.permit.results import NOT_CHECKED

    for line in tallies(result.bridges):
        say(line)
    rows = [
        (
            *(row["file"], row["permit"], "n/a" if row["rf"] is None else factor(row["rf"])),
            *(answer(row), governing(row), ", ".join(row["rests_on"])),
        )
        for row in result.bridges[: top or None]
    ]
    print_top(("file", "permit", "rf", "answer", "governs", "assumes"), rows, len(result.bridges))
    unrated = [(file, "it has an error, given below") for file, _ in result.errors]
    unrated += [(file, f"a draft that needs {', '.join(needs)}") for file, needs in result.waiting]
    if unrated:
        say(f"\nNot rated, so no truck is cleared to cross: {len(unrated):,}")
        print_top(("file", "why"), unrated[: top or None], len(unrated))
    say("\nNot checked:")
    for text in NOT_CHECKED:
        say(f"- {text}")
    say(f"Each bridge's assumptions, and what else is unchecked: {f'see {out}' if out else 'add --out DIR'}.")
