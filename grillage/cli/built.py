"""`grillage built`: repairs that have been built go into the bridge file."""

import datetime
import os
from pathlib import Path
from typing import Annotated

import typer

from grillage.cli.common import BridgeArgument, say
from grillage.errors import InputError, Problem


def built(
    bridge: BridgeArgument,
    repairs: Annotated[
        Path, typer.Argument(metavar="REPAIRS", help="The repairs.toml that assess --out wrote.")
    ],
    on: Annotated[
        str | None,
        typer.Option("--on", metavar="YYYY-MM-DD", help="When they were finished. Default: today."),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option("--out", metavar="FILE", help="Write a new file, and leave BRIDGE as it is."),
    ] = None,
) -> None:
    """Add repairs that have been built to the bridge file, so that every later rating counts them."""
    from grillage.api.inputs import as_date
    from grillage.files.bridge.built_repairs import with_built_repairs
    from grillage.files.parsing import limits
    from grillage.files.parsing.text import decode, read_bytes
    from grillage.report.compare.since import recorded_as_built
    from grillage.report.writing import write_file

    if out and out.exists():
        cause = "a file of this name is already there"
        raise InputError(Problem(str(out), "--out", cause, "Choose another name, or move the file"))
    date = as_date(on, "--on") or datetime.date.today()
    data = read_bytes(bridge, limits.TOML_BYTES)
    if not (out or os.access(bridge, os.W_OK)):
        mend = "Allow it to be changed, or give --out"
        raise InputError(Problem(str(bridge), "", "the file is read-only", mend))
    listed = decode(read_bytes(repairs, limits.TOML_BYTES), str(repairs))
    record = with_built_repairs(decode(data, str(bridge)), str(bridge), listed, str(repairs), date)
    text = record.text.replace("\n", "\r\n") if b"\r\n" in data else record.text
    write_file(out or bridge.resolve(), text, inputs=[repairs], lasting=True)
    say(f"Wrote {out or bridge}")
    for line in recorded_as_built(record):
        say(line)
