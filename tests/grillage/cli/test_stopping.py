"""A run that is told to stop leaves no draft and no worker."""

import signal
import subprocess
import sys

import pytest

from tests.commands import has_ended
from tests.studies import write_bridge, write_inventory

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")

STOPPED_WHILE_WRITING = """
import os, signal, sys
from grillage.report.writing import write_files
signal.signal(signal.SIGINT, signal.default_int_handler)
signal.signal(signal.SIGHUP, signal.SIG_DFL)
replace = os.replace
os.replace = lambda *paths: (replace(*paths), os.kill(os.getpid(), int(sys.argv[2])))
write_files(sys.argv[1], dict.fromkeys("abc", "new"))
print("went on")
"""
STOPPED_AT_THE_FIRST_BRIDGE = """
import os, signal, sys, psutil
from grillage import cli
from grillage.studies.inventory import store as inventory_store
from grillage.parallel import processes
from grillage.parallel import workers
signal.signal(signal.SIGINT, signal.default_int_handler)
signal.signal(signal.SIGHUP, signal.SIG_DFL)
number, start = int(sys.argv.pop(1)), sys.argv.pop(1)
if start == "spawn":
    processes.can_fork = workers.can_fork = lambda: False
put = inventory_store.Store.put
def stop(*arguments):
    put(*arguments)
    print(*(child.pid for child in psutil.Process().children()), flush=True)
    # A terminal sends Ctrl-C to every process of the job.
    (os.killpg if number == signal.SIGINT else os.kill)(os.getpid(), number)
inventory_store.Store.put = stop
cli.main()
"""
STOPPED_AT_THE_FIRST_FIGURE = """
import contextlib, os, signal, sys, psutil
from grillage import cli
signal.signal(signal.SIGINT, signal.default_int_handler)
number = int(sys.argv.pop(1))
def stop(counted, done, total):
    if counted == "figures drawn":
        print(*(child.pid for child in psutil.Process().children(recursive=True)), flush=True)
        (os.killpg if number == signal.SIGINT else os.kill)(os.getpid(), number)
cli.assess.progress_bars = lambda: contextlib.nullcontext(stop)
cli.main()
"""


def python(program, *arguments):
    command = [sys.executable, "-c", program, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, start_new_session=True)


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP", "SIGINT"])
def test_a_signal_waits_for_the_whole_set_of_files(tmp_path, name):
    for file in "ac":
        (tmp_path / file).write_text("old")
    ended = python(STOPPED_WHILE_WRITING, tmp_path, int(signal.Signals[name]))
    assert (ended.returncode, ended.stdout) == (-signal.Signals[name], "")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == dict.fromkeys("abc", "new")


@pytest.mark.parametrize(("name", "start"), [("SIGHUP", "fork"), ("SIGINT", "fork"), ("SIGTERM", "spawn")])
def test_a_stopped_command_ends_its_workers_quietly_and_keeps_what_was_done(tmp_path, name, start):
    number, folder = signal.Signals[name], write_inventory(tmp_path)
    options = ("inventory", folder, "--no-repairs", "--jobs", 2)
    ended = python(STOPPED_AT_THE_FIRST_BRIDGE, int(number), start, *options)
    assert (ended.returncode, ended.stderr) == (130 if name == "SIGINT" else -number, "")
    workers = [int(pid) for pid in ended.stdout.split()]
    assert len(workers) >= 2
    assert all(map(has_ended, workers))
    assert [path.suffix for path in (folder / ".grillage").iterdir()] == [".json"]


@pytest.mark.skipif(sys.platform != "linux", reason="figures are drawn in forked workers only there")
@pytest.mark.parametrize("name", ["SIGINT", "SIGKILL"])
def test_an_assessment_that_is_stopped_as_it_draws_leaves_no_worker_and_no_file(tmp_path, name):
    number, bridge = signal.Signals[name], write_bridge(tmp_path)
    ended = python(
        STOPPED_AT_THE_FIRST_FIGURE, int(number), "assess", bridge, "--out", tmp_path / "out", "--jobs", 2
    )
    assert (ended.returncode, ended.stderr) == (130 if name == "SIGINT" else -number, "")
    workers = [int(pid) for pid in ended.stdout.split()]
    assert len(workers) == 3
    assert all(map(has_ended, workers))
    assert not (tmp_path / "out").exists()
