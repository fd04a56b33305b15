"""The time and memory of a whole process, and tables in Markdown. For Linux and macOS."""

import os
import platform
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

GRILLAGE = (sys.executable, "-m", "grillage")
SAMPLE_EVERY = 0.1


@dataclass(frozen=True)
class Usage:
    clock: float
    processor: float
    megabytes: float
    """The peak of resident memory, summed over the process and its workers."""
    output: Path


def run_process(command: Sequence[object], scratch: Path, checkout: Path | None = None) -> Usage:
    """Run a command in `scratch`. A failure ends the benchmark, with the command's own message.

    Python takes grillage from the `checkout`, if one is given.
    """
    output, errors, words = scratch / "stdout", scratch / "stderr", [str(word) for word in command]
    settings = os.environ | ({"PYTHONPATH": str(checkout)} if checkout else {})
    settings.pop("PYTHONDONTWRITEBYTECODE", None)  # An installed program is compiled once.
    start, peak = time.perf_counter(), 0
    with output.open("wb") as out, errors.open("wb") as err:
        process = subprocess.Popen(words, stdout=out, stderr=err, cwd=scratch, env=settings)
    with ThreadPoolExecutor(1) as waiter:
        waiting = waiter.submit(lambda: (os.wait4(process.pid, 0), time.perf_counter()))
        while not wait([waiting], SAMPLE_EVERY).done:
            peak = max(peak, _resident(process.pid))
    (_, process.returncode, used), end = waiting.result()
    clock = end - start
    if process.returncode:
        raise SystemExit(f"{' '.join(words)} failed:\n{errors.read_text()}")
    # Samples can miss a brief peak, but the system keeps that of the largest process.
    largest = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Usage(clock, used.ru_utime + used.ru_stime, max(peak, largest) / 1e6, output)


def _resident(pid: int) -> int:
    total = 0
    with suppress(psutil.Error):
        process = psutil.Process(pid)
        for one in (process, *process.children(recursive=True)):
            total += one.memory_info().rss
    return total


def machine() -> str:
    """What the figures were taken on, and how busy it is."""
    name, info = platform.machine(), Path("/proc/cpuinfo")
    for line in info.read_text().splitlines() if info.exists() else ():
        name = line.partition(":")[2].strip() if line.startswith("model name") else name
    load = f"load average {os.getloadavg()[0]:.1f}"
    return f"{name}, {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}, {load}"


def print_rows(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Each row is printed as soon as it is measured."""
    print(f"\n| {' | '.join(headings)} |\n|{'---|' * len(headings)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
