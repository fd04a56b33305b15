"""`grillage import`: draft bridge files from the national inventory."""

from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from grillage.cli.common import JsonOption, UnitsChoice, check_out, print_json, print_table, say

LISTED = 20
"""Up to so many skipped records are listed one by one; more are counted by their reasons."""


def import_drafts(
    file: Annotated[
        Path,
        typer.Argument(metavar="FILE", help="The NBI's delimited file, an InfoBridge export, or SNBI JSON."),
    ],
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder for the drafts.")],
    county: Annotated[
        list[str] | None, typer.Option("--county", metavar="CODE", help="Its code or name; may be repeated.")
    ] = None,
    owner: Annotated[
        list[str] | None, typer.Option("--owner", metavar="CODE", help="Its code, or a word such as county.")
    ] = None,
    number: Annotated[
        list[str] | None, typer.Option("--number", metavar="NUMBER", help="A structure's; may be repeated.")
    ] = None,
    units: Annotated[
        UnitsChoice, typer.Option("--units", case_sensitive=False, help="Units of the drafts.")
    ] = UnitsChoice.us,
    as_json: JsonOption = False,
) -> None:
    """Draft a bridge file for each structure of an inventory that can be modelled. Nothing is overwritten."""
    from grillage.report.writing import write_files
    from grillage.studies.drafts import draft_bridges, general_reason

    check_out(folder, "DIR")
    found = draft_bridges(file, folder, units.system, county or (), owner or (), number or ())
    write_files(folder, {name: draft.text for _, name, draft in found.drafts}, [file])
    if as_json:
        print_json(found.as_dict(), units.system)
        return
    drafted, skipped = len(found.drafts), len(found.skipped)
    place = (folder / found.drafts[0][1]).parent if drafted else folder
    say(f"Of {drafted + skipped:,} records, {drafted:,} are drafted in {place}, and {skipped:,} are skipped.")
    if place != folder:
        say(f"In {folder} itself, they would have changed which bridge a sheet there belongs to.")
    if drafted:
        say("A draft is refused until what it marks NEEDED is filled in from the plans.")
    if skipped > LISTED:
        reasons = Counter(general_reason(why) for _, why in found.skipped)
        print_table(("skipped", "why"), [(f"{count:,}", why) for why, count in reasons.most_common()], " ")
        say("\n--json lists each one.")
    elif skipped:
        print_table(("skipped", "why"), found.skipped, " ")
