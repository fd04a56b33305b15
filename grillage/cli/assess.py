"""`grillage assess`: the main job."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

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

if TYPE_CHECKING:
    from grillage.api.results import Assessment


def assess(
    bridge: BridgeArgument,
    damage: DamageOption = None,
    out: OutOption = None,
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

    check_out(out)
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
            envelopes=out is not None,
            progress=progress,
            policy=policy,
            options=options,
            option=option,
            jobs=jobs,
        )
        studies, extra = {}, []
        if forecast:
            from grillage.report.forecast.section import forecast_section
            from grillage.studies.forecast.study import forecast_of

            ahead = forecast_of(result, catalogue, progress)
            studies["forecast"] = ahead.as_dict()
            extra += [forecast_section(ahead)] if out else []
        if pushover:
            from grillage.report.pushover.section import pushover_section
            from grillage.studies.pushover.study import pushover_of

            pushed = pushover_of(result, progress)
            studies["pushover"] = pushed.as_dict()
            extra += [pushover_section(pushed)] if out else []
        if out:
            from grillage.report.assessment.folder import write_results

            write_results(result, out, progress, extra)
    if as_json:
        print(json.dumps(result.as_dict() | studies, allow_nan=False))
    else:
        _print_summary(result, out)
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


def _print_summary(result: "Assessment", out: Path | None) -> None:
    from grillage.report.assessment.summary import summary
    from grillage.report.assessment.wording import REVIEW

    print_blocks(summary(result))
    say(
        f"The report is {out / 'report.html'}" if out else "Add --out DIR for the report, tables and figures."
    )
    say(REVIEW)


def _print_cautions(result: "Assessment") -> None:
    from grillage.report.assessment.summary import cautions

    warn_of(cautions(result))
