"""Run independent tasks in this process, on this machine's cores, or on a Dask cluster."""

import os
import sys
import time
import warnings
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice

from grillage import memory
from grillage.errors import InputError, Problem
from grillage.parallel.processes import Result, Task, can_fork, cores, on_one_thread, run_in_processes

WORTH_FORKING, WORTH_STARTING = 0.5, 3.0
"""The seconds of work ahead at which workers pay."""
FORKED_BYTES, STARTED_BYTES = 40_000_000, 120_000_000
"""What a worker takes before its first task. A forked one shares most of Python and the libraries."""


class Workers:
    """`jobs` processes, or the cluster at `scheduler`. With neither, all cores once the work proves long."""

    def __init__(self, jobs: int | None = None, scheduler: str | None = None) -> None:
        if jobs is not None and jobs < 1:
            mend = "Give 1 or more, or leave it out to use all cores"
            raise InputError(Problem("", "--jobs", f"{jobs} is not a number of processes", mend))
        if jobs is not None and scheduler:
            raise InputError(Problem("", "--jobs", "a cluster sets its own workers", "Leave --jobs out"))
        self.jobs, self.scheduler = jobs, scheduler
        self._processes = 0

    @property
    def share_memory(self) -> bool:
        """Whether all tasks will find what this process has prepared."""
        return not self.scheduler and (self.jobs == 1 or can_fork())

    def run(
        self,
        work: Callable[[Task], Result],
        tasks: Iterable[Task],
        count: int,
        least_seconds: float = 0.0,
        bytes_each: int = 0,
    ) -> Iterator[Result]:
        """Results in the order that they finish. Tasks are drawn only as workers come free.

        `least_seconds` is what the `count` tasks are sure to take on one core. `bytes_each` is the memory
        that a worker needs for them; no more workers are started than fit.
        """
        waiting = iter(tasks)
        if self.scheduler:
            from grillage.parallel.cluster import run_on_cluster

            yield from run_on_cluster(self.scheduler, work, waiting)
            return
        ahead = float("inf") if self.jobs or self._processes else least_seconds
        worth = WORTH_FORKING if can_fork() else WORTH_STARTING
        for left in range(count, 0, -1):
            if left > 1 and ahead > worth:
                if (processes := self._that_fit(left, bytes_each)) > 1:
                    yield from run_in_processes(processes, partial(on_one_thread, work), waiting)
                    return
                worth = float("inf")
            start = time.perf_counter()
            results = [on_one_thread(work, task) for task in islice(waiting, 1)]
            seconds = time.perf_counter() - start
            # The first task also sets the bridge up, so it speaks for the rest only if it is long.
            if left < count or seconds > worth / 2:
                ahead = seconds * (left - 1)
            yield from results

    def beside(self, tasks: int, least_seconds: float, bytes_each: int) -> int:
        """How many workers to fork for these tasks, while this process has work of its own."""
        if not (tasks and can_fork()) or (not self.jobs and least_seconds <= WORTH_FORKING):
            return 0
        # `cores` takes a long import, and one more process does no harm under a container's limit.
        most = len(os.sched_getaffinity(0)) if tasks == 1 and sys.platform == "linux" else None
        return self._that_fit(tasks + 1, bytes_each, most) - 1

    def _that_fit(self, tasks: int, bytes_each: int, most: int | None = None) -> int:
        """The number of processes to use. One means this process alone."""
        wanted = max(self._processes, min(self.jobs or most or cores(), tasks))
        if wanted == 1:
            return 1
        each, room = bytes_each + (FORKED_BYTES if can_fork() else STARTED_BYTES), memory.shared_room()
        fitting = max(min(wanted, room.free // each), 1)
        if self.jobs and fitting < wanted:
            warnings.warn(
                f"{wanted} jobs would need about {memory.size_text(wanted * each)} of memory, and "
                f"{memory.size_text(room.free)} is available {room.where}. The work goes on with {fitting}.",
                stacklevel=2,
            )
        self._processes = fitting if fitting > 1 else 0
        return fitting
