"""How time and memory grow: with cores, with the length of a sweep, and with the size of the bridge.

    python benchmarks/scale.py [--cores] [--sweep] [--bridge] [--scenarios N] [--largest SPANS GIRDERS]

With no flag, all three are run. Each figure is that of a whole `grillage` command, with its workers.
It needs psutil, which the `test` extra brings.
"""

import argparse
import csv
import hashlib
import json
import math
import tempfile
from collections.abc import Iterator
from pathlib import Path

from measure import GRILLAGE, Usage, machine, print_rows, run_process

HERE = Path(__file__).resolve().parent
BRIDGE, DAMAGE = HERE / "common_bridge.toml", HERE / "common_damage.csv"
PER_LOSS = 6 * 2 * 10
"""Girders, times parts, times places."""
CORES_SCENARIOS, SWEEP_SCENARIOS = 6_000, 100_000

Row = tuple[object, ...]


def sweep(scenarios: int, scratch: Path, *options: object) -> tuple[int, Usage]:
    """At least so many scenarios, no two of which share a damaged girder."""
    losses = math.ceil(scenarios / PER_LOSS)
    step = round(75 / losses, 4)
    shape = ("--places", 10, "--losses", f"{step}%:{step * (losses + 0.5):.5f}%:{step}%", "--no-limits")
    return losses * PER_LOSS, run_process([*GRILLAGE, "score", BRIDGE, "--sweep", *shape, *options], scratch)


def cores(scenarios: int, scratch: Path) -> Iterator[Row]:
    first = None
    for jobs in (1, 2):
        count, usage = sweep(scenarios, scratch, "--jobs", jobs, "--json")
        digest = hashlib.sha256(usage.output.read_bytes()).digest()
        first = first or (usage.clock, digest)
        if digest != first[1]:
            raise SystemExit("one job and two jobs gave different results")
        yield jobs, f"{count:,}", *_figures(usage), f"{first[0] / usage.clock:.2f}"


def lengths(scenarios: int, scratch: Path) -> Iterator[Row]:
    """On all cores, with the CSV, the workbook, the JSON and the figures written."""
    for wanted in (scenarios // 10, scenarios):
        count, usage = sweep(wanted, scratch, "--out", "results")
        with (scratch / "results" / "scenarios.csv").open(encoding="utf-8-sig") as file:
            if (rows := sum(1 for _ in csv.DictReader(file))) != count:
                raise SystemExit(f"the table has {rows:,} rows, not {count:,}")
        yield f"{count:,}", *_figures(usage), f"{1e3 * usage.clock / count:.2f}"


def sized_bridge(spans: int, girders: int) -> str:
    """The common bridge, skewed 30 degrees, with diaphragms, and with deck bars over any piers."""
    text = BRIDGE.read_text().replace("count = 6", f"count = {girders}")
    text = text.replace('spans = ["60 ft"]', f'spans = {json.dumps(["60 ft"] * spans)}\nskew = "30 deg"')
    text += '\n[[diaphragms]]\nspacing = "20 ft"\nchannel = "C15x33.9"\n'
    bars = '\n[[deck.pier_bars]]\nbar = "#6"\nspacing = "6 in"\ndepth = "3 in"\nlength = "20 ft"\n'
    return text + f'{bars}fy = "60 ksi"\n' * (spans > 1)


def sizes(largest: tuple[int, int], scratch: Path) -> Iterator[Row]:
    """`assess --json` with repairs and options: the usual bridge, then longer, then wider."""
    usual = None
    for spans, girders in dict.fromkeys([(1, 6), (largest[0], 6), (1, largest[1]), (5, 12)]):
        (scratch / "bridge.toml").write_text(sized_bridge(spans, girders))
        command = [*GRILLAGE, "assess", "bridge.toml", "--damage", DAMAGE, "--json"]
        runs = [run_process(command, scratch) for _ in range(1 if usual else 3)]
        usage = min(runs, key=lambda run: run.clock)
        result, usual = json.loads(usage.output.read_text())["scenarios"][0], usual or usage
        if len(result["girders"]) != girders or not result["score"] < 100:
            raise SystemExit(f"the bridge of {spans} spans and {girders} girders was not assessed as damaged")
        yield spans, girders, *_figures(usage), f"{usage.clock / usual.clock:.1f}", len(result["repairs"])


def _figures(usage: Usage) -> Row:
    return f"{usage.clock:.1f}", f"{usage.processor:.1f}", f"{usage.megabytes:.0f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument(
        "--cores", action="store_true", help=f"{CORES_SCENARIOS:,} scenarios on 1 and 2 cores"
    )
    parser.add_argument("--sweep", action="store_true", help=f"{SWEEP_SCENARIOS:,} scenarios, and a tenth")
    parser.add_argument(
        "--bridge", action="store_true", help="ten times the spans, and ten times the girders"
    )
    parser.add_argument("--scenarios", type=int, metavar="N", help="another number of scenarios")
    parser.add_argument("--largest", type=int, nargs=2, default=(10, 60), metavar=("SPANS", "GIRDERS"))
    options = parser.parse_args()
    every, figures = (
        not (options.cores or options.sweep or options.bridge),
        ("Clock, s", "Processor, s", "MB"),
    )
    print(f"{machine()}.")
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        if every or options.cores:
            rows = cores(options.scenarios or CORES_SCENARIOS, scratch)
            print_rows(("Jobs", "Scenarios", *figures, "Speed over one job"), rows)
        if every or options.sweep:
            rows = lengths(options.scenarios or SWEEP_SCENARIOS, scratch)
            print_rows(("Scenarios", *figures, "Clock for each, ms"), rows)
        if every or options.bridge:
            print_rows(
                ("Spans", "Girders", *figures, "Clock over the first", "Repairs"),
                sizes(options.largest, scratch),
            )


if __name__ == "__main__":
    main()
