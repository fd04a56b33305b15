"""For each girder: the loss at which the bridge would need posting, and the way there."""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from cases.findings import Finding, Part
from cases.parts import PARTS
from grillage.api.progress import Progress
from grillage.errors import AnalysisError
from grillage.parallel.workers import Workers
from grillage.rating.results import Posting
from grillage.studies.ranking import DECIMALS
from grillage.studies.score.scoring import ScoredBridge
from grillage.studies.score.sweep import Damage, SweptPlace, SweptScenarios, counts_strands, strand_count
from grillage.studies.score.sweep_options import percent_loss

STEP = 10
"""Percent between the points of a curve."""


class LossPoint(NamedTuple):
    """The bridge with `percent` of one part lost at one place."""

    percent: int
    score: float
    rf: float
    df_moment: tuple[float, ...]
    posted: bool
    posting: Posting | None
    """The legal vehicle that rates lowest, if any rates too low."""
    strands: int | None = None
    """Where whole strands are lost, their number. `percent` is then their share, rounded down."""

    @property
    def label(self) -> str:
        return f"{self.percent}%" if self.strands is None else strand_count(self.strands).label


@dataclass(frozen=True)
class LossLimit:
    girder: int
    part: Part
    place: SweptPlace
    """Where the least loss posts the bridge; if none does, where full loss lowers the score most."""
    first_posted: LossPoint | None
    """At the least whole percentage, or number of strands, that needs posting."""
    curve: tuple[LossPoint, ...]


class Failure(NamedTuple):
    """What has no result, because its analysis failed its own check."""

    name: str
    reason: str


class _Task(NamedTuple):
    subject: ScoredBridge
    found: tuple[Finding, ...]
    girder: int
    part: Part
    sites: list[Damage]


def loss_limits(
    subject: ScoredBridge, swept: SweptScenarios, workers: Workers, progress: Progress
) -> list[LossLimit | Failure]:
    """One for each swept girder and each swept part that takes a percentage or a number of strands."""
    graded = [(part, sites) for part, sites in swept.sites().items() if _is_graded(part)]
    tasks = [_Task(subject, swept.found, girder, *where) for where in graded for girder in swept.girders]
    limits = {}
    need = subject.bytes_each(workers)
    for number, limit in workers.run(_numbered_limit, enumerate(tasks), len(tasks), bytes_each=need):
        limits[number] = limit
        progress("posting losses", len(limits), len(tasks))
    return [limits[number] for number in range(len(tasks))]


def _numbered_limit(numbered: tuple[int, _Task]) -> tuple[int, LossLimit | Failure]:
    number, task = numbered
    try:
        return number, _limit(task)
    except AnalysisError as error:
        return number, Failure(f"the posting loss of girder {task.girder}, {task.part}", str(error))


def _is_graded(part: Part) -> bool:
    taken = PARTS[part].loss
    return counts_strands(part) or (taken is not None and "share" in taken.forms)


def _limit(task: _Task) -> LossLimit:
    """Scan the likeliest place; another is scanned only if it posts at less than the best so far.

    A loss is a whole number: of per cent, or of strands.
    """
    rater, taken, counted = task.subject.rater(), PARTS[task.part].loss, counts_strands(task.part)

    def full(site: Damage) -> int:
        if counted:
            return sum(site.place.strands[task.girder - 1])
        return 100 if taken and taken.may_be_total else 99

    def step(site: Damage) -> int:
        return max(full(site) // STEP, 1) if counted else STEP

    def shown(site: Damage) -> list[int]:
        """On a row of spans, a curve follows the factors of the span that is damaged."""
        index = next(n for n, group in enumerate(rater.groups) if site.place.span in group.spans)
        return [index] * rater.bridge.girders.count

    @cache
    def point(site: Damage, lost: int) -> LossPoint:
        loss = strand_count(lost) if counted else percent_loss(lost / 100)
        added = site._replace(loss=loss).on(task.girder) if lost else ()
        state = rater.state([*task.found, *added])
        found = state.screening
        return LossPoint(
            100 * lost // full(site) if counted else lost,
            round(found.score, DECIMALS - 2),
            round(found.rf, DECIMALS),
            tuple(state.factors(shown(site))[0].round(DECIMALS).tolist()),
            found.action in ("post", "close"),
            min(found.postings, key=lambda posting: round(posting.rf, DECIMALS), default=None),
            lost if counted else None,
        )

    def steps(site: Damage, last: int) -> tuple[int, ...]:
        return *range(0, last, step(site)), last

    def first_posted(site: Damage, last: int) -> int | None:
        high = next((lost for lost in steps(site, last) if point(site, lost).posted), None)
        if high is None:
            return None
        low = max(high - 1, 0) // step(site) * step(site)
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (low, middle) if point(site, middle).posted else (middle, high)
        return high

    sites = sorted(task.sites, key=lambda site: round(point(site, full(site)).score, 4))
    worst, first = sites[0], first_posted(sites[0], full(sites[0]))
    for site in sites[1:]:
        less = full(site) if first is None else min(first - 1, full(site))
        if less > 0 and point(site, less).posted:
            worst, first = site, first_posted(site, less)
    curve = tuple(point(worst, lost) for lost in steps(worst, full(worst)))
    return LossLimit(
        task.girder, task.part, worst.place, None if first is None else point(worst, first), curve
    )
