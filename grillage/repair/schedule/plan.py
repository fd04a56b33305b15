"""The schedule: jobs in order of urgency, interim measures, dated tasks and closures."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import TYPE_CHECKING

from grillage.bridge.model import Bridge
from grillage.bridge.open_deck import open_lanes
from grillage.bridge.work import Crews, WorkSettings
from grillage.errors import InputError, Problem
from grillage.rating.keep_open.search import keep_open
from grillage.rating.rater import Distribution, RatedState
from grillage.rating.results import Verdict
from grillage.rating.whole_bridge import BridgeState
from grillage.repair.results import Design, RepairPlan, Unrepaired
from grillage.repair.schedule.dates import Calendar, today
from grillage.repair.schedule.from_design import job_for, locate
from grillage.repair.schedule.interim import InterimMeasure, interim_measures
from grillage.repair.schedule.job import URGENCIES, Job
from grillage.repair.schedule.precedence import after_patches
from grillage.repair.schedule.season import left_for_season, with_enclosures
from grillage.repair.schedule.stages import Closure as Closure
from grillage.repair.schedule.stages import (
    TrafficStage,
    behind_the_barrier,
    closures,
    first_stages,
    later_stages,
)
from grillage.repair.schedule.timetable import Task, TaskKey, timetable
from grillage.repair.schedule.urgency import lifting_restriction
from grillage.repair.whole_bridge import BridgePlan
from sections.catalogue import Catalogue, Rates

if TYPE_CHECKING:
    import networkx


@dataclass(frozen=True)
class Schedule:
    """Plain data, which holds all that its tables and drawings need. `jobs` are numbered from 1."""

    name: str
    bridge: Bridge
    distribution: Distribution
    calendar: Calendar
    jobs: tuple[Job, ...]
    interim: tuple[InterimMeasure, ...]
    """The first is what the rating calls for now; the others may take its place."""
    tasks: tuple[Task, ...]
    closures: tuple[Closure, ...]
    afterwards: Verdict
    """Of the repaired bridge."""
    unrepaired: tuple[Unrepaired, ...] = ()
    damaged: RatedState | None = field(default=None, repr=False, compare=False)
    """The state that `make_schedule` or `on` was given, for the caller; nothing here reads it."""
    stages: tuple[TrafficStage, ...] = ()
    """The bridge as it stands, under temporary measures, and as the repairs reopen it."""

    @classmethod
    def of(cls, schedule: "Schedule") -> "Schedule":
        """Without its `damaged` state, which is large."""
        return replace(schedule, damaged=None)

    def on(self, damaged: RatedState) -> "Schedule":
        return replace(self, damaged=damaged)

    @property
    def cost(self) -> float:
        return sum(job.cost for job in self.jobs)

    @property
    def temporary_cost(self) -> float:
        """Of barriers and blocking. It is not part of `cost`."""
        return sum(stage.cost for stage in self.stages)

    @property
    def heating_cost(self) -> float:
        """The part of `cost` that heated enclosures take."""
        return sum(job.heating_cost for job in self.jobs)

    def billed(self, designs: Sequence[Design]) -> tuple[Design, ...]:
        """These designs, with any heated enclosure that their dates call for on their bills."""
        heated = {job.design.repair: job.design for job in self.jobs if job.design and job.heating_cost}
        return tuple(heated.get(design.repair, design) for design in designs)

    @property
    def end(self) -> int:
        return max((task.end for task in self.tasks), default=0)

    @property
    def finish(self) -> datetime.date | None:
        return self.calendar.date(self.end - 1) if self.tasks else None

    def tasks_of(self, job: int) -> list[Task]:
        return [task for task in self.tasks if task.job == job]

    def waits_for_season(self, job: int) -> bool:
        return any(task.put_off for task in self.tasks_of(job))

    @property
    def holidays(self) -> dict[datetime.date, str]:
        """The working days that a holiday takes from a job under way, with their names."""
        calendar, slots = self.calendar, set[int]()
        for own in filter(None, map(self.tasks_of, range(1, len(self.jobs) + 1))):
            slots |= {*range(min(task.start for task in own), max(task.end for task in own))}
        days = (
            day for day in map(calendar.date, sorted(slots)) if day.weekday() in calendar.settings.weekdays
        )
        return {day: name for day in days if (name := calendar.holiday(day))}

    def dates(self, periods: Sequence[Task | Closure]) -> tuple[datetime.date, datetime.date]:
        """The first day of these, and the last."""
        start, end = min(one.start for one in periods), max(one.end for one in periods)
        return self.calendar.date(start), self.calendar.date(end - 1)

    def graph(self) -> "networkx.DiGraph[TaskKey]":
        """The precedence graph. An edge's `kind` is `order` of work, or `wait` for a crew or a lane."""
        import networkx

        graph: networkx.DiGraph[TaskKey] = networkx.DiGraph()
        graph.add_nodes_from((task.key, {"task": task}) for task in self.tasks)
        graph.add_edges_from(((t.waits_for, t.key) for t in self.tasks if t.waits_for), kind="wait")
        graph.add_edges_from(((key, t.key) for t in self.tasks for key in t.after), kind="order")
        return graph

    @cached_property
    def critical_path(self) -> tuple[TaskKey, ...]:
        """The chain of tasks, each the last to release the next, that ends with the work."""
        tasks = {task.key: task for task in self.tasks}
        path: list[TaskKey] = []
        before = list(tasks)
        while before:
            last = tasks[max(before, key=lambda key: tasks[key].end)]
            path.append(last.key)
            before = [key for key in (last.waits_for, *last.after) if key]
        return tuple(reversed(path))


def make_schedule(
    damaged: RatedState,
    plan: RepairPlan,
    start: datetime.date | None = None,
    crews: int | None = None,
    name: str = "",
    other_jobs: Sequence[Job] = (),
) -> Schedule:
    """Schedule a plan from `start` (by default next Monday). `crews` replaces the number of every trade."""
    whole = BridgeState.of(damaged)
    found = replace(whole.verdict, keep_open=keep_open(whole))
    schedule = schedule_work(whole, found, BridgePlan.of(whole, [plan]), start, crews, name, other_jobs)
    return schedule.on(damaged)


def schedule_work(
    damaged: BridgeState,
    found: Verdict,
    plan: BridgePlan,
    start: datetime.date | None = None,
    crews: int | None = None,
    name: str = "",
    other_jobs: Sequence[Job] = (),
    catalogue: Catalogue | None = None,
    outline: bool = False,
) -> Schedule:
    """One timetable for all the groups of spans. A lane that is closed in one is closed in all.

    Planned work waits for the season, unless `start` is given or a restriction would last until it is done.
    An `outline` has the same jobs, dates and closures, but rates the bridge no more than those need.
    """
    damaged, rates = damaged.without_measures(), catalogue.rates if catalogue else Rates()
    bridge = damaged.rater.bridge
    calendar = Calendar(start or next_monday(today()), _settings(bridge, crews))
    listed = [job_for(damaged, design) for design in plan.designs]
    listed = lifting_restriction(listed, damaged.screening, plan.repaired)
    for job in other_jobs:
        listed.append(replace(job, location=locate(damaged, job.design)) if job.design else job)
    jobs = after_patches(bridge, by_urgency(listed))
    stages = first_stages(bridge, found, calendar, rates)
    in_use = replace(bridge, temporary=stages[-1].measures)
    jobs = tuple(behind_the_barrier(in_use, job) for job in jobs)

    def clash(job: Job, others: Sequence[Job]) -> bool:
        if job.alone or any(other.alone for other in others):
            return True
        each_leaves_a_lane = all(open_lanes(in_use, [one.band]) for one in (job, *others))
        together = open_lanes(in_use, [one.band for one in (job, *others)])
        return stages[-1].lanes > 0 and each_leaves_a_lane and not together

    may_wait = () if start else left_for_season(jobs, damaged, plan.repaired)
    tasks, windows = timetable(jobs, calendar, clash, may_wait)
    jobs = with_enclosures(jobs, tasks, calendar, rates)
    stages += later_stages(stages[-1], damaged, plan.repaired, jobs, tasks, rates, outline)
    return Schedule(
        name=name,
        bridge=bridge,
        distribution=damaged.rater.distribution,
        calendar=calendar,
        jobs=jobs,
        interim=interim_measures(bridge, found),
        tasks=tuple(tasks),
        closures=tuple(closures(bridge, stages, windows, len(jobs))),
        afterwards=plan.repaired.screening if outline else plan.repaired.verdict,
        unrepaired=plan.unrepaired,
        stages=tuple(stages),
    )


def by_urgency(jobs: Sequence[Job]) -> tuple[Job, ...]:
    """By urgency; then damage before a sound neighbour; then the lowest rating first."""

    def rank(job: Job) -> tuple[int, bool, float]:
        sound = job.design is not None and job.design.reason != "damaged"
        return URGENCIES.index(job.urgency), sound, round(job.rf, 6)

    return tuple(sorted(jobs, key=rank))


def next_monday(today: datetime.date) -> datetime.date:
    return today + datetime.timedelta(days=7 - today.weekday())


def _settings(bridge: Bridge, crews: int | None) -> WorkSettings:
    settings = bridge.work
    if crews is not None:
        settings = replace(settings, crews=Crews(*[crews] * len(fields(Crews))))
    if min(vars(settings.crews).values()) < 1:
        raise InputError(Problem("", "crews", "a trade has no crew", "Give at least 1"))
    if not set(settings.weekdays) & set(range(7)):
        raise InputError(Problem("", "working_days", "no day is worked", "List at least one"))
    return settings
