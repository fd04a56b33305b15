"""How the bridge is used while the work goes on: temporary measures first, then reopening by stages."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, pairwise

from grillage.bridge.model import Bridge
from grillage.bridge.open_deck import barrier_lines, closed_bands, open_lanes
from grillage.bridge.temporary import Band, Temporary
from grillage.rating.keep_open.search import UNRESTRICTED, gains, keep_open, restriction
from grillage.rating.results import KeepOpen, Verdict
from grillage.rating.whole_bridge import BridgeState
from grillage.repair.results import Quantity
from grillage.repair.schedule.dates import Calendar, half_days
from grillage.repair.schedule.job import Job
from grillage.repair.schedule.lanes import band_over
from grillage.repair.schedule.timetable import Task, Window
from sections.catalogue import Rates

TAPER = 1200.0
"""The barrier that leads traffic onto the bridge, at each end. The length is an allowance."""
MOST_RATED = 3
"""The states between the first repair and the last that are rated."""


@dataclass(frozen=True)
class TrafficStage:
    """From the half day `start` until the next stage. Its verdict is of the bridge as it then is."""

    start: int
    finished: tuple[int, ...]
    """The jobs that are over."""
    lanes: int
    verdict: Verdict
    quantities: tuple[Quantity, ...] = ()
    """What must be put in place for it."""

    @property
    def measures(self) -> Temporary:
        return self.verdict.measures

    @property
    def cost(self) -> float:
        return sum(one.cost for one in self.quantities)


@dataclass(frozen=True)
class Closure:
    """A time, in half days, through which the same roadway is closed. No lanes means the whole bridge."""

    start: int
    end: int
    jobs: tuple[int, ...]
    bands: tuple[Band, ...]
    lanes: int


def first_stages(bridge: Bridge, found: Verdict, calendar: Calendar, rates: Rates) -> list[TrafficStage]:
    """The bridge as it stands, and then under the measures that are worth putting in place.

    `bridge` has no measures. Their crew starts on the first day, and does not hold up the repairs.
    """
    now = _stage(bridge, 0, (), found)
    if (offer := _adopted(bridge, found)) is None:
        return [now]
    bill, days = _bill(bridge, offer.measures, found.measures, rates), calendar.settings.days
    work = max(days.barrier * bool(offer.measures.closed), days.blocking * bool(offer.measures.blocking))
    *_, last = islice(calendar.worked_from(0), half_days(work))
    return [now, replace(_stage(bridge, last + 1, (), offer.verdict), quantities=bill)]


def behind_the_barrier(bridge: Bridge, job: Job) -> Job:
    """Lifting a girder that is out of service closes only the deck beside it, unless all are lifted with it.

    `bridge` has the measures that stand during the work.
    """
    repair = job.design.repair if job.design else None
    if repair and job.alone and not repair.jacking and repair.girder in bridge.temporary.out_of_service:
        return replace(job, band=band_over(bridge, repair.girder, wide=True))
    return job


def later_stages(
    first: TrafficStage,
    damaged: BridgeState,
    repaired: BridgeState,
    jobs: Sequence[Job],
    tasks: Sequence[Task],
    rates: Rates,
    outline: bool = False,
) -> Iterator[TrafficStage]:
    """A stage wherever the repairs that are over let more traffic on, and one when the work ends.

    An `outline` has only the stages that change what is closed, and screenings for their verdicts.
    """
    bridge, current = damaged.rater.bridge, first
    ends = {task.job: task.end for task in sorted(tasks, key=lambda task: task.end)}
    for slot in _worth_rating(jobs, ends):
        finished = tuple(sorted(number for number, end in ends.items() if end <= slot))
        last = len(finished) == len(ends)
        repairs = [design.repair for number in finished if (design := jobs[number - 1].design)]
        free = restriction(current.verdict) == UNRESTRICTED and not current.measures.closed
        settled = not current.measures and (free or (outline and current.verdict.is_open))
        if not last and (settled or not repairs):
            continue
        if not repairs and repaired is damaged:
            yield replace(current, start=max(slot, first.start), finished=finished, quantities=())
            return
        state = repaired if last else damaged.with_repairs(repairs)
        worse = restriction(state.outcome) > restriction(current.verdict)
        if worse and free and not last:  # The blocking stays.
            continue
        measured = not state.outcome.is_open or bool(current.measures and worse)
        eased = gains(state.outcome, open_lanes(bridge), current.verdict, current.lanes)
        if not (last or measured or current.measures or eased):
            continue
        found = state.screening if outline else state.verdict
        if measured:
            offer = _adopted(bridge, replace(found, keep_open=keep_open(state, repairs)))
            found = offer.verdict if offer else found
        stage = _stage(bridge, max(slot, first.start), finished, found)
        removed = current.measures and not stage.measures and not worse
        if last or removed or gains(found, stage.lanes, current.verdict, current.lanes):
            current = replace(stage, quantities=_bill(bridge, stage.measures, current.measures, rates))
            yield current


def closures(
    bridge: Bridge, stages: Sequence[TrafficStage], windows: Sequence[Window], jobs: int
) -> list[Closure]:
    """What the stages keep closed, with what each job closes while it needs to. They end with the work."""
    slots = {stage.start for stage in stages} | {slot for one in windows for slot in (one.start, one.end)}
    found: list[Closure] = []
    for start, end in pairwise(sorted(slots)):
        stage = [one for one in stages if one.start <= start][-1]
        running = [window for window in windows if window.start <= start < window.end and stage.lanes]
        shut = stage.measures.closed if stage.lanes else bridge.roadways
        if bands := closed_bands(bridge, [*shut, *(window.job.band for window in running)]):
            awaited = tuple(number for number in range(1, jobs + 1) if number not in stage.finished)
            one = Closure(
                start, end, tuple(w.last.job for w in running) or awaited, bands, open_lanes(bridge, bands)
            )
            if found and replace(found[-1], start=found[-1].end, end=end) == one:
                one = replace(found.pop(), end=end)
            found.append(one)
    return found


def _adopted(bridge: Bridge, found: Verdict) -> KeepOpen | None:
    """Blocking is worth its cost to lift a posting. A barrier is bought only to open the bridge."""
    if found.is_open:
        return next((one for one in found.keep_open if not one.measures.closed), None)
    whole = (one for one in found.keep_open if one.lanes == open_lanes(bridge))
    return next(whole, next(iter(found.keep_open), None))


def _stage(bridge: Bridge, start: int, finished: tuple[int, ...], found: Verdict) -> TrafficStage:
    lanes = 0 if found.action == "close" else open_lanes(bridge, found.measures.closed)
    return TrafficStage(start, finished, lanes, found)


def _worth_rating(jobs: Sequence[Job], ends: dict[int, int]) -> list[int]:
    """The ends of the jobs that the restriction waits for, and the end of all the work."""
    last = max(ends.values(), default=0)
    slots = sorted({end for number, end in ends.items() if jobs[number - 1].urgency != "planned"} - {last})
    step = -(-len(slots) // MOST_RATED) or 1
    return [*slots[::-step][::-1], last] if ends else []


def _bill(bridge: Bridge, measures: Temporary, before: Temporary, rates: Rates) -> tuple[Quantity, ...]:
    """What is in place already is not paid for again."""
    lines = {*barrier_lines(bridge, measures.closed)} - {*barrier_lines(bridge, before.closed)}
    blocks = {*measures.blocking} - {*before.blocking}
    length = len(lines) * (bridge.supports[-1] + 2 * TAPER)
    bill = (
        Quantity("temporary barrier, set and removed", length, "length", rates.barrier, "barrier"),
        Quantity("blocking under the end of a girder", len(blocks), "count", rates.blocking, "blocking"),
    )
    return tuple(one for one in bill if one.amount)
