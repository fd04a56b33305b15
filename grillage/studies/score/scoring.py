"""Rate many scenarios of one bridge, a chunk at a time, and keep one short row of each."""

import sys
import threading
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from cases.findings import Finding, Scenario
from grillage.analysis.footprint import bridge_footprint
from grillage.analysis.threads import one_thread
from grillage.api.progress import Progress
from grillage.bridge.model import Bridge
from grillage.errors import AnalysisError
from grillage.parallel.workers import Workers
from grillage.rating.rater import Distribution
from grillage.rating.results import ACTIONS, POSTING_STATUSES
from grillage.rating.whole_bridge import BridgeRater
from grillage.studies.ranking import DECIMALS, ranked
from sections.limits import Method

Rows = NDArray[np.void]
ROW = np.dtype(
    [
        ("score", float),
        ("action", np.int8),
        ("rf", float),
        ("girder", np.int16),
        ("max_df_change", float),
        ("min_df_change", float),
        ("reason", object),
        ("posting_status", np.int8),
    ]
)
FAILED = -1
"""The action of a scenario whose analysis failed its own check, or that was never rated."""
WORTH_PREPARING = 100
"""From this many ratings on, completing the intact envelopes saves more than it costs."""
CHUNK = 256
"""Scenarios in a chunk, times girders and spans."""
QUICKEST = 0.002
"""Seconds that no scenario beats."""

_kept = threading.local()
"""A worker's rater. Tasks reach a worker as copies, so only its thread lasts from one to the next."""


@dataclass(frozen=True)
class ScoredBridge:
    """A bridge and how it is rated: all that a worker needs."""

    bridge: Bridge
    method: Method
    distribution: Distribution
    prepared: bool = False

    def rater(self, prepare: bool = True) -> BridgeRater:
        """Each thread keeps its last rater, and with it all that damage does not change."""
        key = self.bridge, self.method, self.distribution
        if getattr(_kept, "key", None) != key:
            _kept.key, _kept.rater, _kept.prepared = key, BridgeRater(*key), False
        rater: BridgeRater = _kept.rater
        if prepare and self.prepared and not _kept.prepared:
            rater.prepare_sweep()
            _kept.prepared = True
        return rater

    def bytes_each(self, workers: Workers) -> int:
        """The memory that a worker needs. A forked one shares the intact bridge with this process."""
        need = bridge_footprint(self.bridge)
        return need.state if workers.share_memory else need.least + need.state


def forget() -> None:
    """Free this thread's rater."""
    vars(_kept).clear()


def unrated_rows(count: int) -> Rows:
    rows = np.zeros(count, ROW)
    rows["action"], rows["reason"] = FAILED, "the workers were lost before it was rated"
    return rows


def score_all(
    subject: ScoredBridge, scenarios: Sequence[Scenario], rows: Rows, workers: Workers, progress: Progress
) -> None:
    """Fill in the row of each scenario as it is rated, so that what is done outlives a lost worker."""
    count, bridge = len(scenarios), subject.bridge
    size = max(CHUNK // (bridge.girders.count * len(bridge.spans)), 1)
    starts, done = range(0, count, size), 0
    tasks = ((subject, at, [scenario.findings for scenario in scenarios[at : at + size]]) for at in starts)
    progress("scenarios", done, count)
    # This refuses a bridge that cannot fit before any worker starts. The ranking's notes need it here too.
    with one_thread():
        subject.rater(prepare=workers.share_memory)
    need = subject.bytes_each(workers)
    for at, chunk in workers.run(_score_chunk, tasks, len(starts), count * QUICKEST, need):
        chunk["reason"] = [sys.intern(reason) for reason in chunk["reason"]]
        rows[at : at + len(chunk)] = chunk
        done += len(chunk)
        progress("scenarios", done, count)


def _score_chunk(task: tuple[ScoredBridge, int, list[tuple[Finding, ...]]]) -> tuple[int, Rows]:
    subject, at, scenarios = task
    rater = subject.rater()
    return at, np.array([score_row(rater, findings) for findings in scenarios], ROW)


def score_row(rater: BridgeRater, findings: tuple[Finding, ...]) -> tuple[Any, ...]:
    try:
        found = rater.state(findings).screening
    except AnalysisError as error:
        return 0.0, FAILED, 0.0, 0, 0.0, 0.0, str(error), POSTING_STATUSES.index("not known")
    changes = (round(pick(found.df_change), DECIMALS) + 0.0 for pick in (max, min))
    action, status = ACTIONS.index(found.action), POSTING_STATUSES.index(found.posting_status)
    return found.score, action, found.rf, found.girder, *changes, found.reason, status


def worst_scenario(rater: BridgeRater, scenarios: Sequence[Scenario]) -> Scenario:
    if len(scenarios) == 1:
        return scenarios[0]
    if len(scenarios) >= WORTH_PREPARING:
        rater.prepare_sweep()
    found = (rater.state(scenario.findings).screening for scenario in scenarios)
    severity, score, rf = np.array([(one.severity, one.score, one.rf) for one in found]).T
    return scenarios[int(ranked(severity, score, rf)[0][0])]
