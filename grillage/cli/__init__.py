"""The command line. Exit status: 0 done, 1 an analysis failed its own check, 2 bad input."""

import atexit
import gc
import io
import os
import sys
import warnings
from collections.abc import Callable
from functools import wraps
from typing import Annotated

import typer

from grillage import memory, signals
from grillage.cli import (
    analyze,
    assess,
    built,
    compare,
    example,
    forecast,
    import_drafts,
    inventory,
    permit,
    pushover,
    score,
    section,
    serve,
    strengthen,
    template,
    validate,
)
from grillage.cli.common import say, warn
from grillage.errors import AnalysisError, InputError, NotEnoughMemory

app = typer.Typer(
    add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
)


def register(function: Callable[..., None], name: str | None = None) -> None:
    """Add a command, whose errors become messages and an exit status."""

    @wraps(function)
    def guarded(*args: object, **kwargs: object) -> None:
        try:
            with warnings.catch_warnings(), memory.shortage_reported():
                warnings.showwarning = lambda message, *_, **__: warn(f"Note: {message}")
                function(*args, **kwargs)
        except NotEnoughMemory as error:
            warn(error.in_file(kwargs.get("bridge") or kwargs.get("file") or kwargs.get("folder") or ""))
            raise typer.Exit(2) from None
        except InputError as error:
            warn(error)
            raise typer.Exit(2) from None
        except BrokenPipeError:
            raise
        except OSError as error:
            where = f"{error.filename}: " if error.filename else ""
            warn(f"{where}{error.strerror or error}. Check the path, its permissions and the free space.")
            raise typer.Exit(2) from None
        except AnalysisError as error:
            warn(f"The analysis failed its own check, so no result is given: {error}")
            raise typer.Exit(1) from None

    app.command(name)(guarded)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        say(f"grillage {version('grillage')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Load distribution, load rating and repair design for damaged slab-on-girder bridges."""


def main() -> None:
    signals.stop_tidily()
    os.environ.setdefault("OMP_NUM_THREADS", "1")  # BLAS reads it when numpy is first imported.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # Looking for them reads every installed package.
    # Collecting during the imports and at exit frees nothing, and costs a fifth of a short run.
    gc.set_threshold(20_000)
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    app(prog_name="grillage")


register(example.example)
register(assess.assess)
register(compare.compare)
register(built.built)
register(analyze.analyze)
register(template.template)
register(validate.validate)
register(section.section)
register(score.score)
register(inventory.inventory)
register(permit.permit)
register(import_drafts.import_drafts, "import")
register(strengthen.strengthen)
register(pushover.pushover)
register(forecast.forecast)
register(serve.serve)
