"""Whole commands on the clock, on the bridges that people have, beside an earlier commit.

    python benchmarks/commands.py [--beside 605084b] [--runs 3] [--only WORD]

The two take turns, and each time is the least of its runs. The earlier commit is taken from this checkout's
history, and runs on the same Python and libraries. Work that it cannot do is timed alone.
"""

import argparse
import json
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from measure import GRILLAGE, Usage, machine, print_rows, run_process

ROOT = Path(__file__).resolve().parents[1]
EXAMPLES, FAULTS = ROOT / "cases" / "examples", ROOT / "tests" / "data" / "faults"
RATING, FILES = ("--no-repairs", "--json"), ("--out", "results")
WORK = [
    # The bridge, what is asked, its flags, and whether 0.1.0 can do it.
    (EXAMPLES / "skewed-continuous", "rating", RATING, True),
    (EXAMPLES / "skewed-continuous", "repairs, options and every file", FILES, True),
    (EXAMPLES / "skewed-continuous", "the same, and only the report", (*FILES, "--only", "report"), False),
    (EXAMPLES / "six-girders", "rating", RATING, True),
    (EXAMPLES / "six-girders", "repairs, options and every file", FILES, True),
    (EXAMPLES / "struck-girder", "rating", RATING, False),
    (EXAMPLES / "struck-girder", "repairs, options and every file", FILES, False),
    (FAULTS / "slow-repair", "rating", RATING, True),
    (FAULTS / "slow-repair", "repairs to a factor of 1", ("--target", "1.0", "--json"), True),
]
LONG = 30.0
"""Seconds. A run that takes longer is not repeated."""


def checked_out(commit: str, folder: Path) -> Path:
    folder.mkdir()
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, capture_output=True)
    subprocess.run(["tar", "-x"], cwd=folder, input=archive.stdout, check=True)
    return folder


def assess(bridge: Path, flags: tuple[str, ...], checkout: Path, scratch: Path) -> Usage:
    shutil.rmtree(scratch / "results", ignore_errors=True)
    sheet = bridge / ("sheet.csv" if bridge.parent == FAULTS else "inspection.csv")
    usage = run_process(
        [*GRILLAGE, "assess", bridge / "bridge.toml", "--damage", sheet, *flags], scratch, checkout
    )
    if "--json" in flags and not json.loads(usage.output.read_text())["scenarios"]:
        raise SystemExit(f"{bridge.name} was not assessed")
    if "--out" in flags and not (scratch / "results" / "report.html").stat().st_size:
        raise SystemExit(f"{bridge.name} has no report")
    return usage


def rows(earlier: Path, runs: int, only: str, scratch: Path) -> Iterator[tuple[object, ...]]:
    for checkout in (ROOT, earlier):  # So that neither is timed while Python compiles it.
        assess(checkout / "cases" / "examples" / "six-girders", FILES, checkout, scratch)
    for bridge, work, flags, both in (one for one in WORK if only in f"{one[0].name} {one[1]}"):
        timed: dict[Path, list[Usage]] = {ROOT: [], **({earlier: []} if both else {})}
        for _ in range(runs):
            for checkout, so_far in timed.items():
                if not so_far or so_far[0].clock < LONG:
                    # Each reads its own copy of an example, since a later one may have keys that it lacks.
                    own = checkout / bridge.relative_to(ROOT)
                    so_far.append(assess(own if own.exists() else bridge, flags, checkout, scratch))
        ours, *theirs = (min(usages, key=lambda usage: usage.clock) for usages in timed.values())
        beside = (f"{theirs[0].clock:.1f}", f"{theirs[0].clock / ours.clock:.1f}") if theirs else ("", "")
        yield (
            f"`{bridge.name}`",
            work,
            f"{ours.clock:.1f}",
            f"{ours.processor:.1f}",
            f"{ours.megabytes:.0f}",
            *beside,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--beside", default="605084b", metavar="COMMIT", help="by default, release 0.1.0")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--only", default="", metavar="WORD", help="only the rows that have this word")
    options = parser.parse_args()
    print(f"{machine()}.")
    with tempfile.TemporaryDirectory() as folder:
        earlier, scratch = checked_out(options.beside, Path(folder) / "earlier"), Path(folder)
        headings = (
            "Bridge",
            "Work",
            "Clock, s",
            "Processor, s",
            "MB",
            f"{options.beside}, s",
            "Times as fast",
        )
        print_rows(headings, rows(earlier, options.runs, options.only, scratch))


if __name__ == "__main__":
    main()
