"""`grillage assess`: the main job."""

import json
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from grillage.api.outputs import Output, as_outputs, envelopes_for
from grillage.cli.blocks import print_blocks, warn_of
from grillage.cli.common import (
    BridgeArgument,
    CatalogueOption,
    DamageOption,
    DistributionChoice,
    DistributionOption,
    JsonOption,
    MethodChoice,
    MethodOption,
    OutOption,
    PolicyOption,
    ScenarioOption,
    StartOption,
    TargetOption,
    UnitsChoice,
    UnitsOption,
    check_out,
    say,
)
from grillage.cli.parallel import JobsOption, progress_bars
from grillage.errors import InputError, Problem

if TYPE_CHECKING:
    from grillage.api.results import Assessment
    from grillage.rating.results import Verdict


def assess(
    bridge: BridgeArgument,
    damage: DamageOption = None,
    out: OutOption = None,
    only: Annotated[
        list[str] | None,
        typer.Option(
            "--only", metavar="KIND", help="With --out: report, workbook, tables or figures; may be repeated."
        ),
    ] = None,
    scenario: ScenarioOption = None,
    method: MethodOption = MethodChoice.lrfr,
    distribution: DistributionOption = DistributionChoice.grillage,
    repairs: Annotated[
        bool, typer.Option("--repairs/--no-repairs", help="Design and schedule repairs.")
    ] = True,
    target: TargetOption = "restore",
    option: Annotated[
        str | None,
        typer.Option(
            "--option", metavar="NAME", help="Schedule this one: preserve, legal, cfrp, steel, replace."
        ),
    ] = None,
    options: Annotated[
        bool, typer.Option("--options/--no-options", help="Compare the options side by side.")
    ] = True,
    catalogue: CatalogueOption = None,
    start: StartOption = None,
    check: Annotated[
        bool, typer.Option("--check", help="Set anastruct's answers beside the grillage's.")
    ] = False,
    pushover: Annotated[
        bool, typer.Option("--pushover", help="Add the reserve to collapse. It never raises a rating.")
    ] = False,
    forecast: Annotated[
        bool, typer.Option("--forecast", help="Add the rating over the years, as the findings corrode.")
    ] = False,
    policy: PolicyOption = None,
    units: UnitsOption = UnitsChoice.us,
    as_json: JsonOption = False,
    jobs: JobsOption = None,
) -> None:
    """Rate a bridge intact and damaged, give a verdict, and design and schedule its repairs."""
    from grillage.api import assessment
    from grillage.parallel.side_by_side import using_cores
    from grillage.report.assessment.early_start import file_maker

    check_out(out)
    if only and not out:
        raise InputError(Problem("", "--only", "it chooses among the files of --out", "Add --out DIR"))
    outputs = as_outputs(only or None, "--only") if out else ()
    # Someone is watching a terminal. A program that reads the output gets all of it or none.
    early = sys.stdout.isatty() and not as_json
    with using_cores(jobs), file_maker(outputs) as make_files:
        with progress_bars() as progress:
            result = assessment.assess(
                bridge,
                damage,
                method=method.word,
                distribution=distribution.word,
                target=target,
                catalogue=catalogue,
                start=start,
                repairs=repairs,
                check=check,
                scenario=scenario,
                units=units.system,
                envelopes=envelopes_for(outputs),
                progress=progress,
                policy=policy,
                options=options,
                option=option,
                jobs=jobs,
                on_verdicts=_print_lead if early else None,
            )
        if early:
            _print_summary(result, led=True)
        with progress_bars() as progress:
            studies, extra, written = {}, [], []
            if forecast:
                from grillage.report.forecast.section import forecast_section
                from grillage.studies.forecast.study import forecast_of

                ahead = forecast_of(result, catalogue, progress)
                studies["forecast"] = ahead.as_dict()
                extra += [forecast_section(ahead)] if "report" in outputs else []
            if pushover:
                from grillage.report.pushover.section import pushover_section
                from grillage.studies.pushover.study import pushover_of

                pushed = pushover_of(result, progress)
                studies["pushover"] = pushed.as_dict()
                extra += [pushover_section(pushed)] if "report" in outputs else []
            if out:
                from grillage.report.assessment.folder import save_files

                written = save_files(result, out, make_files((result, extra), progress))
    if as_json:
        print(json.dumps(result.as_dict() | studies, allow_nan=False))
    else:
        if not early:
            _print_summary(result)
        _print_ending(out, outputs, written)
    _print_cautions(result)
    if pushover:
        from grillage.cli.pushover import print_pushover, warn_of_pushover

        if not as_json:
            print_pushover(pushed)
        warn_of_pushover(pushed)
    if forecast:
        from grillage.cli.forecast import print_forecast, warn_of_forecast

        if not as_json:
            say()
            print_forecast(ahead)
        warn_of_forecast(ahead)


def _print_lead(verdicts: Mapping[str, "Verdict"]) -> None:
    from grillage.report.assessment.summary import lead

    print_blocks(lead(verdicts.values()))


def _print_summary(result: "Assessment", led: bool = False) -> None:
    from grillage.report.assessment.summary import details, summary

    print_blocks(details(result) if led else summary(result))


def _print_ending(out: Path | None, outputs: Sequence[Output], written: Sequence[Path]) -> None:
    from grillage.report.assessment.wording import REVIEW, counted

    if not out:
        say("Add --out DIR for the report, tables and figures.")
    elif "report" in outputs:
        say(f"The report is {out / 'report.html'}")
    else:
        names = f": {', '.join(path.name for path in written)}" if len(written) <= 4 else ""
        say(f"Wrote {counted(len(written), 'file')} to {out}{names}")
    say(REVIEW)


def _print_cautions(result: "Assessment") -> None:
    from grillage.report.assessment.cautions import cautions

    warn_of(cautions(result))
