"""One piece of work on each bridge of a folder, on workers, in which a bad file stops nothing."""

import json
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Generic, NamedTuple, Protocol, TypeVar

from cases.findings import INTACT
from grillage import memory
from grillage.analysis.footprint import STATES_HELD, bridge_footprint
from grillage.api.progress import Progress
from grillage.api.values import Record
from grillage.bridge.model import Bridge
from grillage.errors import AnalysisError, InputError, NotEnoughMemory, Problem, WorkersLost
from grillage.files.bridge.bridge_file import parse_bridge
from grillage.files.bridge.on_file_table import still_needed
from grillage.files.bridge.policy_file import Policy
from grillage.files.inspection.sheet import Inspection, parse_inspection
from grillage.files.parsing import limits
from grillage.files.parsing.text import read_bytes
from grillage.files.parsing.toml import parse_toml
from grillage.parallel.version import program_version
from grillage.parallel.workers import Workers
from grillage.repair.schedule.dates import today
from grillage.studies.inventory.folder import Entry
from grillage.studies.inventory.store import Store, digest

USUAL_BYTES = 250_000_000
"""Bridges that need less memory than this are run together; larger ones, with those of about their size."""


class Settings(Protocol):
    """All that changes a bridge's result, other than its files and the program."""

    @property
    def policy(self) -> Policy | None: ...


Options = TypeVar("Options", bound=Settings)


class File(NamedTuple):
    name: str
    data: bytes


class BridgeTask(NamedTuple, Generic[Options]):
    key: str
    bridge: File
    sheet: File | None
    options: Options
    unclaimed: tuple[str, ...] = ()


class BridgeOutcome(NamedTuple):
    """A result in kips and inches, or why there is none."""

    file: str
    key: str
    result: Record | None
    error: str = ""


def outcome_of(job: BridgeTask[Options], result: Callable[[BridgeTask[Options]], Record]) -> BridgeOutcome:
    name = job.bridge.name
    try:
        with memory.shortage_reported():
            # The trip through JSON makes a fresh result the very same as one read back from the store.
            return BridgeOutcome(name, job.key, json.loads(json.dumps(result(job))))
    except NotEnoughMemory as error:
        return BridgeOutcome(name, job.key, None, str(error.in_file(name)))
    except InputError as error:
        return BridgeOutcome(name, job.key, None, str(error))
    except AnalysisError as error:
        return BridgeOutcome(name, job.key, None, f"{name}: the analysis failed its own check: {error}.")
    except Exception as error:  # One bridge must never stop the rest, whatever goes wrong in it.
        return BridgeOutcome(
            name, job.key, None, f"{name}: the program failed on it ({error!r}). Please report this."
        )


def memory_need(job: BridgeTask[Options]) -> int:
    """The bytes that a worker takes for this bridge. A bad file takes none, and `outcome_of` reports it."""
    try:
        with warnings.catch_warnings(action="ignore"):
            need = bridge_footprint(parse_bridge(job.bridge.data, job.bridge.name, job.options.policy))
    except Exception:
        return 0
    return need.least + STATES_HELD * need.state


def read_task(job: BridgeTask[Options]) -> tuple[Bridge, Inspection]:
    bridge = parse_bridge(job.bridge.data, job.bridge.name, job.options.policy)
    sheet = parse_inspection(job.sheet.data, job.sheet.name, bridge) if job.sheet else Inspection((INTACT,))
    return bridge, sheet


@dataclass
class FolderRun(Generic[Options]):
    """Files are read again as their turn comes, so that a large folder is never all in memory."""

    folder: Path
    options: Options
    store: Store | None = None
    results: dict[str, Record] = field(default_factory=dict)
    errors: dict[str, str] = field(default_factory=dict)
    drafts: dict[str, tuple[str, ...]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    reader: Callable[[Path, int], bytes] | None = None
    """Gives an entry's file, of up to so many bytes, in place of a plain read from the folder."""

    def complete(
        self,
        entries: list[Entry],
        workers: Workers,
        work: Callable[[BridgeTask[Options]], BridgeOutcome],
        quickest: float,
        progress: Progress,
    ) -> int:
        """Give every bridge a result, an error or a place among the drafts. How many results were stored.

        `quickest` is the seconds that `work` takes on a bridge at the least.
        """
        to_do = [entry for entry in entries if not self.settled(entry)]
        reused = len(self.results)
        progress("bridges", len(entries) - len(to_do), len(entries))
        try:
            for need, group in (
                [(0, to_do)] if workers.jobs == 1 or workers.scheduler else self.by_size(to_do)
            ):
                for outcome in workers.run(work, self.jobs(group), len(group), quickest * len(group), need):
                    self.keep(outcome)
                    progress("bridges", len(self.results) + len(self.errors) + len(self.drafts), len(entries))
        except WorkersLost as error:
            if self.store and self.results:
                cause = f"the results of {len(self.results):,} of the {len(entries):,} bridges are kept here"
                kept = Problem(str(self.store.folder), "", cause, "The same command goes on with the rest")
                raise WorkersLost(*error.problems, kept) from None
            raise
        return reused

    def settled(self, entry: Entry) -> bool:
        """Whether a bridge needs no work: it is a draft, it cannot be read, or its result is stored."""
        job = self._job(entry)
        if job and self.store:
            slot = self._slot(job.bridge.name)
            if kept := self.store.get(slot, job.key) or self.store.get(slot, _this_week(job.key)):
                self.results[job.bridge.name] = kept
                return True
        return job is None

    def by_size(self, entries: list[Entry]) -> list[tuple[int, list[Entry]]]:
        """Groups of bridges, each with the bytes that its largest needs, so that few hold back the rest."""
        groups: dict[int, list[tuple[int, Entry]]] = {}
        for entry in entries:
            need = memory_need(job) if (job := self._job(entry)) else 0
            groups.setdefault((need // USUAL_BYTES).bit_length(), []).append((need, entry))
        return [
            (max(need for need, _ in group), [entry for _, entry in group])
            for _, group in sorted(groups.items())
        ]

    def jobs(self, entries: list[Entry]) -> Iterator[BridgeTask[Options]]:
        return filter(None, map(self._job, entries))

    def keep(self, outcome: BridgeOutcome) -> None:
        if outcome.result is None:
            self.errors[outcome.file] = outcome.error
            return
        self.results[outcome.file] = outcome.result
        if self.store:
            # Work on a restricted bridge does not wait for the season, so its cost follows the date.
            priced = outcome.result["repairs"] or outcome.result["options"]
            dated = priced and outcome.result["posting_status"] != "none"
            key = _this_week(outcome.key) if dated else outcome.key
            try:
                self.store.put(self._slot(outcome.file), key, outcome.result)
            except OSError as error:
                lost = f"Results cannot be kept in {self.store.folder} ({error.strerror})"
                self.warnings, self.store = [f"{lost}, so this run cannot be resumed. Give --out."], None

    def _read(self, file: Path, largest: int) -> bytes:
        return self.reader(file, largest) if self.reader else read_bytes(self.folder / file, largest)

    def _slot(self, name: str) -> str:
        return f"{name} {self._settings}"

    @cached_property
    def _settings(self) -> str:
        return digest(repr(self.options))

    def _job(self, entry: Entry) -> BridgeTask[Options] | None:
        name = entry.bridge.as_posix()
        try:
            entry.check_one_sheet()
            bridge = File(name, self._read(entry.bridge, limits.TOML_BYTES))
            if b"needs" in bridge.data and (needs := still_needed(parse_toml(bridge.data, name))):
                self.drafts[name] = tuple(needs)
                return None
            sheets = [File(s.as_posix(), self._read(s, limits.TABLE_BYTES)) for s in entry.sheets]
        except InputError as error:
            self.errors[name] = str(error)
            return None
        unclaimed = tuple(sheet.as_posix() for sheet in entry.unclaimed)
        contents = (part for file in (bridge, *sheets) for part in file)
        key = digest(program_version(), self._settings, *contents, *unclaimed)
        return BridgeTask(key, bridge, next(iter(sheets), None), self.options, unclaimed)


def _this_week(key: str) -> str:
    return digest(key, str(today().isocalendar()[:2]))
