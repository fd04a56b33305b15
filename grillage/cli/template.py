"""`grillage template`: an inspection workbook for one bridge."""

from pathlib import Path
from typing import Annotated

import typer

from grillage.cli.common import BridgeArgument, UnitsChoice, UnitsOption, say
from grillage.errors import InputError, Problem


def template(
    bridge: BridgeArgument,
    out: Annotated[Path, typer.Argument(metavar="OUT.xlsx", help="The workbook to write.")],
    units: UnitsOption = UnitsChoice.us,
    damage: Annotated[
        Path | None,
        typer.Option("--damage", metavar="SHEET", help="Last time's sheet, whose findings are filled in."),
    ] = None,
) -> None:
    """Write an inspection workbook for a bridge: blank, or with last time's findings to measure again."""
    from grillage.files.bridge.bridge_file import read_bridge
    from grillage.files.inspection.sheet import read_damage
    from grillage.report.blank_workbook import blank_workbook
    from grillage.report.compare.finding_words import to_measure_again
    from grillage.report.writing import write_file

    if out.suffix.lower() != ".xlsx":
        raise InputError(Problem(str(out), "", "the workbook's name must end in .xlsx", "Change the name"))
    if out.exists():
        cause = "a file of this name is already there, and may hold findings"
        raise InputError(Problem(str(out), "", cause, "Choose another name, or move the file"))
    model = read_bridge(bridge)
    found = read_damage(damage, model) if damage else ()
    carried = to_measure_again(model, found, units.system)
    write_file(out, blank_workbook(model, units.system, carried), inputs=[bridge, damage])
    say(f"Wrote {out}")
    before, kept = (sum(len(one.findings) for one in scenarios) for scenarios in (found, carried))
    if kept:
        say(f"Findings to measure again: {kept:,}. Each counts as it did last time, until it is changed.")
    if before > kept:
        say(f"Left out, since a repair has removed them: {before - kept:,}.")
