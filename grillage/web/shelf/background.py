"""Questions about every bridge, answered in worker processes while the page goes on."""

import math
import os
import threading
import time
from collections import deque
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from grillage.parallel.kept_process import Abandoned, KeptProcess, ProcessDied, Tell
from grillage.parallel.processes import cores, on_one_thread
from grillage.studies.inventory.folder import Entry
from grillage.studies.inventory.run import BridgeOutcome, BridgeTask, FolderRun, Settings
from grillage.studies.inventory.store import Store
from grillage.web.shelf.kept import Contents, Kept

MOST_WORKERS = 4
QUESTIONS_KEPT = 6
FORGOTTEN_AFTER = 90.0
"""The seconds without a call after which a question is dropped. A hidden tab may call only once a minute."""
IDLE = 120.0
"""The seconds after which a worker with nothing to do gives its memory back."""

Work = Callable[[BridgeTask[Any]], BridgeOutcome]


@dataclass(eq=False)
class _Question:
    """An answer counts only while its stamp is the one in `stamps`, which each call of the page replaces."""

    kept: Kept
    settings: Settings
    work: Work
    store: Store | None
    stamps: dict[Entry, Hashable] = field(default_factory=dict)
    asked_at: float = 0.0
    looked_up: dict[Entry, Hashable] = field(default_factory=dict)
    waiting: deque[tuple[Entry, Hashable]] = field(default_factory=deque)
    answered: dict[Entry, tuple[Hashable, FolderRun[Any]]] = field(default_factory=dict)

    def new_run(self) -> FolderRun[Any]:
        return FolderRun(Path(), self.settings, self.store, reader=self.kept.read)

    def is_current(self, entry: Entry, stamp: Hashable) -> bool:
        return self.stamps.get(entry) == stamp

    def keep(self, entry: Entry, stamp: Hashable, run: FolderRun[Any]) -> None:
        if self.is_current(entry, stamp):
            self.answered[entry] = stamp, run
        elif self.looked_up.get(entry) == stamp:
            self.looked_up.pop(entry, None)  # It may come back as it was.


class Background:
    """One thread looks for stored results, and one for each worker process has the rest rated."""

    def __init__(self) -> None:
        self._questions: dict[str, _Question] = {}
        self._listing: _Question | None = None
        self._asked, self._has_work = threading.Event(), threading.Condition()

    def so_far(
        self, kept: Kept, contents: Contents, settings: Settings, work: Work, store: Store | None, lists: bool
    ) -> FolderRun[Any]:
        """What is known of the files as they are now. A bridge that is missing from it is being worked on.

        `lists` marks the list's own question, which gives way to any other but is never dropped.
        """
        if not self._questions:
            threading.Thread(target=self._look_up, daemon=True).start()
        others = dict(self._questions)
        question = others.pop(repr(settings), None) or _Question(kept, settings, work, store)
        question.stamps, question.asked_at = contents.stamps, time.monotonic()
        self._questions = dict([*others.items(), (repr(settings), question)][-QUESTIONS_KEPT:])
        if lists:
            self._listing, question.asked_at = question, -math.inf
        known = question.new_run()
        for entry, stamp in contents.stamps.items():
            if (found := question.answered.get(entry)) and found[0] == stamp:
                known.results |= found[1].results
                known.errors |= found[1].errors
                known.drafts |= found[1].drafts
                known.warnings = found[1].warnings or known.warnings
        self._asked.set()
        return known

    def stop(self) -> None:
        """Work only on the list, until another question is asked. What is answered so far is kept."""
        for question in self._questions.values():
            question.asked_at = -math.inf

    def _wanted(self) -> list[_Question]:
        since, listing = time.monotonic() - FORGOTTEN_AFTER, self._listing
        asked = [one for one in reversed(self._questions.values()) if one.asked_at > since]
        return [one for one in asked if one is not listing] + ([listing] if listing else [])

    def _look_up(self) -> None:
        """Drafts, unreadable files and stored results need no worker. A changed bridge goes first."""
        for _ in range(min(max(cores() - 1, 1), MOST_WORKERS)):
            threading.Thread(target=self._rate, daemon=True).start()
        while self._asked.wait():
            self._asked.clear()
            for question in self._wanted():
                for entry, stamp in question.stamps.items():
                    if (before := question.looked_up.get(entry)) == stamp:
                        continue
                    question.looked_up[entry] = stamp
                    if (run := question.new_run()).settled(entry):
                        question.keep(entry, stamp, run)
                    else:
                        (question.waiting.appendleft if before else question.waiting.append)((entry, stamp))
            with self._has_work:
                self._has_work.notify_all()

    def _rate(self) -> None:
        process = KeptProcess(_give_way, patience=1.0)
        while True:
            with self._has_work:
                question = self._has_work.wait_for(
                    lambda: next((one for one in self._wanted() if one.waiting), None), IDLE
                )
                taken = question.waiting.popleft() if question else None
            if question and taken:
                self._answer(process, question, *taken)
            else:
                process.end()

    def _answer(self, process: KeptProcess[None], question: _Question, entry: Entry, stamp: Hashable) -> None:
        def wanted() -> bool:
            return question.is_current(entry, stamp) and question in self._wanted()

        run, name = question.new_run(), entry.bridge.as_posix()
        try:
            for job in run.jobs([entry] if question.is_current(entry, stamp) else []):
                run.keep(process.run(partial(_do, question.work, job), wanted, lambda _: None))
        except Abandoned:
            question.waiting.append((entry, stamp))
            return
        except ProcessDied:
            cause = "its rating was ended from outside, most likely for want of memory"
            run.errors[name] = f"{name}: {cause}. Open it to try again."
        question.keep(entry, stamp, run)


def _give_way(_: Tell) -> None:
    """The open bridge's rating comes before the list's."""
    with suppress(AttributeError, OSError):  # Windows has no such call.
        os.nice(10)


def _do(work: Work, job: BridgeTask[Any], _: None) -> BridgeOutcome:
    return on_one_thread(work, job)
