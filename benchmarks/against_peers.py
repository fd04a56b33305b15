"""The rows of the table of speed. `run.py` starts this once the peers are installed."""

import json
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import cache
from importlib.metadata import version
from pathlib import Path

import moment_curvature
from common_job import BRIDGE, DAMAGE, PEERS, CommonJob
from measure import GRILLAGE, machine, print_rows, run_process
from peers.job import median_seconds

import grillage

HEADINGS = ("Work", "Peer", "Peer, ms", "grillage, ms", "Ratio", "Target", "Largest difference")
SWEEP = grillage.Sweep(parts="bottom flange, web", places=5, losses="5%:75%:5%")
CHECKED_EVERY = 100
"""One scenario in this many is also rated by `assess`."""
PROCESSES = 3

Row = tuple[str, ...]
common_job = cache(CommonJob)


def row(work: str, peer: str, theirs: float, ours: float, target: float | None, difference: str) -> Row:
    ratio = theirs / ours
    judged = "" if target is None else f"{target:g}" + (", **missed**" if ratio < target else "")
    return work, peer, _figure(1e3 * theirs), _figure(1e3 * ours), _figure(ratio), judged, difference


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def common(scratch: Path) -> Iterator[Row]:
    job, targets = common_job(), {"OpenSeesPy": 5, "ospgrillage": 400}
    for name, peer in PEERS.items():
        theirs, difference = job.run_peer(name, scratch, peer.repeats)
        ours = median_seconds(job.fresh_work(), 501)
        yield row("The common job", name, theirs, ours, targets.get(name), f"{difference:.1e} of the peak")


def scenario(scratch: Path) -> Iterator[Row]:
    """The mean over a whole sweep, with its set-up."""
    theirs, _ = common_job().run_peer("OpenSeesPy", scratch, PEERS["OpenSeesPy"].repeats)
    score, start = grillage.score, time.process_time()
    scores = score(BRIDGE, sweep=SWEEP, jobs=1)
    ours = (time.process_time() - start) / len(scores.ranking)
    sample = SWEEP.scenarios(scores.bridge)[::CHECKED_EVERY]
    table = scores.table.set_index("name")
    difference = max(
        max(abs(table.score[one.name] - one.score), abs(table.rf[one.name] - one.verdict.rf))
        for one in grillage.assess(BRIDGE, sample, repairs=False, envelopes=False).scenarios
    )
    if not difference <= 1e-6:
        raise SystemExit(f"score differs from assess by {difference:.2g}")
    work = f"One fully rated scenario, of {len(table):,}"
    yield row(work, "OpenSeesPy, the common job", theirs, ours, 2, f"{difference:.1e} from `assess`")


def curvature(scratch: Path) -> Iterator[Row]:
    """The target is set against the finer mesh, which takes fiberkit about half a second."""
    for target, (fibres, theirs, ours, difference) in zip(
        (None, 50), moment_curvature.comparisons(), strict=True
    ):
        work, peer = "Moment-curvature, 50 points", f"fiberkit, {fibres} fibres"
        yield row(work, peer, theirs, ours, target, f"{difference:.1e} of the peak")


def process(scratch: Path) -> Iterator[Row]:
    """The two take turns, after a first run that fills the disk cache."""
    theirs, ours = [], []
    for _ in range(PROCESSES + 1):
        theirs.append(common_job().run_peer("ospgrillage", scratch, 0)[0])
        usage = run_process([*GRILLAGE, "assess", BRIDGE, "--damage", DAMAGE, "--json"], scratch)
        ours.append(usage.processor)
    result = json.loads(usage.output.read_text())["scenarios"][0]
    if not result["repairs"] or result["unrepaired"]:
        raise SystemExit("assess did not repair the bridge, so its time is not that of the whole job")
    work = "`assess --json` with repair design, whole process"
    times = (statistics.median(seconds[1:]) for seconds in (theirs, ours))
    yield row(work, "ospgrillage, the common job, whole process", *times, 1, "")


def main(names: list[str]) -> None:
    parts = {part.__name__: part for part in (common, scenario, curvature, process)}
    packages = ("openseespy", "ospgrillage", "PyNiteFEA", "fiberkit", "numpy", "scipy")
    print(f"{machine()}.\n{', '.join(f'{name} {version(name)}' for name in packages)}.")
    with tempfile.TemporaryDirectory() as scratch:
        print_rows(HEADINGS, (found for name in names for found in parts[name](Path(scratch))))


if __name__ == "__main__":
    main(sys.argv[1:])
