"""The estimate by which a bridge is refused, beside the memory that `grillage assess` really takes.

    python benchmarks/memory.py [--bridge SPANS GIRDERS SKEW]...

A peak is the command's resident size, less that of Python with the libraries loaded. It stops with an
error if an estimate is over its peak, since a bridge that fits could then be refused. The files state
every assumption, as each that is tried is another bridge with an estimate of its own.
"""

import argparse
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from measure import GRILLAGE, machine, print_rows, run_process
from scale import DAMAGE, sized_bridge

import grillage
from grillage.analysis.footprint import bridge_footprint

BRIDGES = ((1, 6, 30), (1, 30, 0), (1, 60, 0), (1, 20, 45), (5, 12, 30), (10, 8, 0))
LOADED = (sys.executable, "-c", "import grillage.cli, grillage.api.assessment")


def rows(bridges: Sequence[Sequence[int]], scratch: Path) -> Iterator[tuple[object, ...]]:
    loaded, file = run_process(LOADED, scratch).megabytes, scratch / "bridge.toml"
    for spans, girders, skew in bridges:
        text = sized_bridge(spans, girders).replace('"30 deg"', f'"{skew} deg"\ncontinuous = true')
        file.write_text(text.replace("[girders]", "[girders]\ncomposite = true"))
        need = bridge_footprint(grillage.read_bridge(file))
        row: list[object] = [spans, girders, skew]
        for estimate, options in ((need.least, ()), (need.least + need.state, ("--damage", DAMAGE))):
            usage = run_process(
                [*GRILLAGE, "assess", file, "--json", "--no-repairs", "--jobs", "1", *options], scratch
            )
            estimated, peak = estimate / 1e6, usage.megabytes - loaded
            if estimated > peak:
                raise SystemExit(f"{row[:3]}: the estimate is {estimated:.0f} MB, and the peak {peak:.0f} MB")
            row += [f"{estimated:,.0f}", f"{peak:,.0f}", f"{estimated / peak:.2f}"]
        yield tuple(row)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--bridge", type=int, nargs=3, action="append", metavar=("SPANS", "GIRDERS", "SKEW"))
    bridges = parser.parse_args().bridge or BRIDGES
    figures = [
        f"{state}: {what}" for state in ("Intact", "Damaged") for what in ("estimate", "peak", "ratio")
    ]
    print(f"{machine()}. Sizes are in MB.")
    with tempfile.TemporaryDirectory() as folder:
        print_rows(("Spans", "Girders", "Skew", *figures), rows(bridges, Path(folder)))


if __name__ == "__main__":
    main()
