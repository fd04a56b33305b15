"""What one queue of requests keeps from each to the next. One thread uses it at a time."""

from collections.abc import Callable
from functools import lru_cache, partial

from cases.findings import Finding
from grillage.bridge.model import Bridge
from grillage.parallel.kept_process import Abandoned
from grillage.rating.rater import Distribution
from grillage.rating.results import Verdict
from grillage.rating.whole_bridge import BridgeRater, BridgeState
from grillage.report.assessment.sign_drawing import sign_png
from grillage.web.page_inputs import PageInputs, PageReader
from sections.limits import Method


class Worker:
    def __init__(self, reader: PageReader, tell: Callable[[str], None] = lambda doing: None) -> None:
        """`tell` hears each change of `doing`."""
        self.read, self._tell = reader.read, tell
        self.abandoned = False
        self.doing = ""
        """How far the present request has come, in words."""
        self.verdicts: dict[tuple[Finding, ...], Verdict] = {}
        """Those found so far with the rater that is kept."""
        self.sign_png = lru_cache(maxsize=32)(partial(sign_png, dpi=110))
        """An edit seldom changes the sign, which is slow to draw."""
        self._kept: dict[tuple[Bridge, Method, Distribution], BridgeRater] = {}
        self._state: BridgeState | None = None
        self._findings: tuple[Finding, ...] = ()

    def rater(self, page: PageInputs) -> BridgeRater:
        """The last bridge's is kept, with its intact analysis."""
        key = page.bridge, page.options.method, page.options.distribution
        if key not in self._kept:
            self._kept.clear()
            self.verdicts, self._state = {}, None
            self._kept[key] = BridgeRater(*key)
        return self._kept[key]

    def state(self, page: PageInputs, findings: tuple[Finding, ...]) -> BridgeState:
        """The last one is kept, since its whole rating is asked for just after a first look at it."""
        rater = self.rater(page)
        # Findings that are merely equal may stand in other rows, which the verdict names.
        if self._state is None or self._findings is not findings:
            self._state = None  # Two at once would take twice the memory.
            self._state, self._findings = rater.state(findings), findings
        return self._state

    def progress(self, counted: str, done: int, total: int) -> None:
        """The API's progress callback."""
        self.begin(f"{done:,} of {total:,} {counted}")

    def begin(self, doing: str) -> None:
        """Say what is being done now. A job that has no process of its own can stop only here."""
        self.doing = doing
        self._tell(doing)
        if self.abandoned:
            raise Abandoned
