"""Dates for every step: each job in turn takes the earliest times that the jobs before it leave free.

So a less urgent job never delays a more urgent one, unless that one needs it done first. The whole may not
be the shortest possible.
"""

import datetime
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from grillage.repair.schedule.dates import Calendar, half_days
from grillage.repair.schedule.job import Job, Step

TaskKey = tuple[int, str]
"""A job's number, from 1, and a step's name."""
Busy = defaultdict[tuple[str | None, int], list["Task"]]
"""By trade and half day, the tasks that have its crews."""
Clash = Callable[[Job, Sequence[Job]], bool]
"""Whether a job's lane may not be closed while the lanes of these others are."""


@dataclass(frozen=True)
class Task:
    """A step, from the half day `start` up to but not including `end`."""

    job: int
    step: Step
    start: int
    end: int
    waits_for: TaskKey | None = None
    """Another task that holds this one back, by using its crew or the lane that must stay open."""
    put_off: bool = False
    """Its job has waited for the working season."""

    def cold_days(self, calendar: Calendar) -> set[datetime.date]:
        """The days on which it needs a heated enclosure."""
        slots = range(self.start, self.end) if self.step.warm else ()
        return {calendar.date(slot) for slot in slots if not calendar.in_season(slot)}

    @property
    def key(self) -> TaskKey:
        return self.job, self.step.name

    @property
    def after(self) -> tuple[TaskKey, ...]:
        return (*((self.job, name) for name in self.step.after), *self.step.needs)


@dataclass(frozen=True)
class Window:
    """When a job keeps traffic off its band."""

    job: Job
    start: int
    last: Task

    @property
    def end(self) -> int:
        return self.last.end


def timetable(
    jobs: Sequence[Job], calendar: Calendar, clash: Clash, may_wait: Collection[int] = ()
) -> tuple[list[Task], list[Window]]:
    """The jobs numbered in `may_wait` start with the next season, if that spares them work in the cold."""
    tasks: list[Task] = []
    windows: list[Window] = []
    busy: Busy = defaultdict(list)
    ends: dict[TaskKey, int] = {}

    def fitted(number: int, steps: Sequence[Step], earliest: int) -> list[Task]:
        held: Task | None = None
        while True:
            own = _place(number, steps, calendar, busy, ends, held, earliest)
            window = _window(jobs[number - 1], own)
            held = _in_the_way(window, windows, clash) if window else None
            if held is None:
                return [replace(task, put_off=True) for task in own] if earliest else own

    def cold_days(own: Sequence[Task]) -> int:
        return len({day for task in own for day in task.cold_days(calendar)})

    for number, steps in _turns(jobs):
        # A job does not put up its platform months before another that it needs.
        needed = {number, *(other for step in steps for other, _ in step.needs)}
        own = fitted(number, steps, min((t.start for t in tasks if t.put_off and t.job in needed), default=0))
        if number in may_wait and cold_days(own) and all(task.job != number for task in tasks):
            first_cold = min(task.start for task in own if task.cold_days(calendar))
            own = min(own, fitted(number, steps, calendar.next_season(first_cold)), key=cold_days)
        tasks += own
        for task in own:
            _book(busy, task)
            ends[task.key] = task.end
        windows += [window] if (window := _window(jobs[number - 1], own)) else []
    return sorted(tasks, key=lambda task: task.job), windows


def _turns(jobs: Sequence[Job]) -> Iterator[tuple[int, Sequence[Step]]]:
    """Each job's steps, after those of the jobs that it needs.

    Where jobs need each other, one is broken off after the step that is needed, and finished later.
    """
    placed, begun = [0] * len(jobs), set[int]()

    def up_to(number: int, stop: int) -> Iterator[tuple[int, Sequence[Step]]]:
        if steps := jobs[number - 1].steps[placed[number - 1] : stop]:
            placed[number - 1] = stop
            yield number, steps

    def whole(number: int) -> Iterator[tuple[int, Sequence[Step]]]:
        begun.add(number)
        for other, name in (key for step in jobs[number - 1].steps for key in step.needs):
            names = [step.name for step in jobs[other - 1].steps]
            yield from up_to(other, names.index(name) + 1) if other in begun else whole(other)
        yield from up_to(number, len(jobs[number - 1].steps))

    for number in range(1, len(jobs) + 1):
        yield from whole(number)


def _window(job: Job, tasks: Sequence[Task]) -> Window | None:
    starts = [task.start for task in tasks if task.step.closes]
    return Window(job, min(starts), max(tasks, key=lambda task: task.end)) if starts else None


def _in_the_way(window: Window, others: Sequence[Window], clash: Clash) -> Task | None:
    """The task that ends the first closure that this one must wait for."""
    for slot in sorted({window.start, *(w.start for w in others if window.start < w.start < window.end)}):
        running = [other for other in others if other.start <= slot < other.end]
        if running and clash(window.job, [other.job for other in running]):
            return min(running, key=lambda other: other.end).last
    return None


def _place(
    number: int,
    steps: Sequence[Step],
    calendar: Calendar,
    booked: Busy,
    booked_ends: Mapping[TaskKey, int],
    held: Task | None,
    earliest: int,
) -> list[Task]:
    """`held` is a task that must end before this job closes its lane."""
    busy: Busy = defaultdict(list)
    own: dict[str, Task] = {}
    ends = dict(booked_ends)
    for block in _blocks(steps):
        before = [ends.get((number, name), 0) for step in block for name in step.after]
        ready = max([earliest, *before, *(ends[key] for step in block for key in step.needs)])
        waits_for = None
        if held and held.end > ready and any(step.closes for step in block):
            ready, waits_for = held.end, held.key
        if block[0].crew is None:
            slots: Sequence[int] = range(ready, ready + half_days(block[0].days))
        else:
            slots, blocker = _free_slots(block, ready, calendar, booked, busy)
            waits_for = blocker.key if blocker else waits_for
        for step in block:
            taken, slots = slots[: half_days(step.days)], slots[half_days(step.days) :]
            own[step.name] = Task(number, step, taken[0], taken[-1] + 1, waits_for)
            _book(busy, own[step.name])
            ends[number, step.name], waits_for = own[step.name].end, None
    return list(own.values())


def _book(busy: Busy, task: Task) -> None:
    for slot in range(task.start, task.end):
        busy[task.step.crew, slot].append(task)


def _blocks(steps: Sequence[Step]) -> Iterator[list[Step]]:
    """Steps, with those that run straight on from one another together."""
    block: list[Step] = []
    for step in steps:
        if block and not step.same_day:
            yield block
            block = []
        block.append(step)
    if block:
        yield block


def _free_slots(
    block: Sequence[Step], ready: int, calendar: Calendar, booked: Busy, own: Busy
) -> tuple[list[int], Task | None]:
    """The first unbroken run of working half days with a crew free, and the last task that was in the way."""
    crew, length, blocker = block[0].crew, sum(half_days(step.days) for step in block), None
    crews = getattr(calendar.settings.crews, str(crew))
    while True:
        ready += ready % 2 if len(block) > 1 else 0
        slots = list(islice(calendar.worked_from(ready), length))
        full = [slot for slot in slots if len(booked[crew, slot]) + len(own[crew, slot]) >= crews]
        if not full:
            return slots, blocker
        blocker = min(booked[crew, full[-1]] + own[crew, full[-1]], key=lambda task: task.end)
        ready = blocker.end
