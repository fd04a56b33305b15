"""`grillage compare`: what changed between two inspections."""

import json
from pathlib import Path
from typing import Annotated

import typer

from grillage.cli.blocks import print_blocks, warn_of
from grillage.cli.common import (
    BridgeArgument,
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
)


def compare(
    bridge: BridgeArgument,
    old: Annotated[Path, typer.Argument(metavar="OLD", help="Last time's inspection sheet.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="This time's.")],
    out: OutOption = None,
    scenario: Annotated[
        str | None, typer.Option("--scenario", metavar="NAME", help="Of NEW. Default: its worst.")
    ] = None,
    old_scenario: Annotated[
        str | None,
        typer.Option("--old-scenario", metavar="NAME", help="Of OLD. Default: the same name, or its worst."),
    ] = None,
    old_date: Annotated[
        str | None,
        typer.Option(
            "--old-date", metavar="YYYY-MM-DD", help="Of OLD, which is rated without later repairs."
        ),
    ] = None,
    old_bridge: Annotated[
        Path | None, typer.Option("--old-bridge", metavar="FILE", help="The bridge file as it was for OLD.")
    ] = None,
    method: MethodOption = MethodChoice.lrfr,
    distribution: DistributionOption = DistributionChoice.grillage,
    policy: PolicyOption = None,
    units: UnitsOption = UnitsChoice.us,
    as_json: JsonOption = False,
) -> None:
    """Say what has changed since the last inspection, and what that did to the ratings and the sign."""
    from grillage.report.assessment import wording
    from grillage.report.assessment.blocks import Text
    from grillage.report.assessment.cautions import cautions
    from grillage.report.compare import since
    from grillage.studies.compare.study import compare as compared

    check_out(out)
    found = compared(
        bridge,
        old,
        new,
        method=method.word,
        distribution=distribution.word,
        scenario=scenario,
        old_scenario=old_scenario,
        old_date=old_date,
        old_bridge=old_bridge,
        units=units.system,
        policy=policy,
    )
    whole, banner = found.assessment, since.banner(found)
    if out:
        from grillage.report.compare.folder import REPORT, comparison_files
        from grillage.report.writing import write_files

        write_files(out, comparison_files(found), [source.path for source in whole.sources])
    if as_json:
        print(json.dumps(found.as_dict(), allow_nan=False))
    else:
        about = f"{whole.bridge.name}: {old.name}, then {new.name}. {wording.basis(whole)}."
        print_blocks([Text(f"{banner.headline.upper()}."), Text(banner.reason), Text(about)])
        print_blocks(since.changes(found))
        say(f"\nThe report is {out / REPORT}" if out else "\nAdd --out DIR for a report.")
        say(wording.REVIEW)
    warn_of([*(since.warnings(found) if as_json else ()), *cautions(whole)])
