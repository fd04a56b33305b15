"""The command line, run in this process."""

import json
import time
from contextlib import suppress

import psutil
from typer.testing import CliRunner

from grillage.cli import app


def run(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments])


def run_json(*arguments):
    """Standard output must be one JSON object, with no NaN or infinity."""
    result = run(*arguments, "--json")
    assert result.exit_code == 0, result.stderr or repr(result.exception)
    return json.loads(result.stdout, parse_constant=_refuse)


def _refuse(constant):
    raise AssertionError(f"{constant} is not JSON")


def has_ended(pid, patience=60):
    """Whether a process is gone, or goes. Only a failure waits so many seconds."""
    deadline = time.monotonic() + patience
    with suppress(psutil.NoSuchProcess):
        while psutil.Process(pid).status() != psutil.STATUS_ZOMBIE:
            if time.monotonic() > deadline:
                return False
            time.sleep(0.02)
    return True
