"""Worker processes on this machine: forked where that is safe, and otherwise started afresh by joblib.

A forked worker begins with the libraries and the prepared bridge, which saves about a second.
"""

import gc
import os
import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import suppress
from itertools import islice
from typing import Any, TypeVar

from grillage import signals
from grillage.analysis.threads import one_thread
from grillage.errors import Problem, WorkersLost

Task = TypeVar("Task")
Result = TypeVar("Result")

QUEUED = 2
"""Tasks in flight for each process."""
_inherited: list[Callable[[Any], Any]] = []
"""In a forked worker, its work. That is never pickled, so it may hold a whole analysis."""
_served: list[int] = []
"""In a worker, the process that started it."""


def can_fork() -> bool:
    """A fork would copy any lock that another thread holds, and macOS's libraries do not survive one."""
    return sys.platform == "linux" and threading.active_count() == 1


def is_worker() -> bool:
    return bool(_served)


def cores() -> int:
    """Those that this process may use, within a container's limits too."""
    from joblib import cpu_count

    return int(cpu_count())


def on_one_thread(work: Callable[[Task], Result], task: Task) -> Result:
    with one_thread():
        return work(task)


def run_in_processes(count: int, work: Callable[[Task], Result], tasks: Iterator[Task]) -> Iterator[Result]:
    try:
        yield from (_forked if can_fork() else _started)(count, work, tasks)
    except BrokenExecutor:
        raise worker_lost() from None


def worker_lost() -> WorkersLost:
    cause = "a worker process died, most likely for want of memory"
    return WorkersLost(Problem("", "--jobs", cause, "Run it again with fewer jobs"))


def _forked(count: int, work: Callable[[Task], Result], tasks: Iterator[Task]) -> Iterator[Result]:
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import active_children, get_context

    others = set(active_children())
    running: set[Future[Result]] = set()
    with ProcessPoolExecutor(count, get_context("fork"), _inherit, (os.getpid(), work)) as pool:
        try:
            while True:
                drawn = list(islice(tasks, QUEUED * count - len(running)))
                with signals.held_back():  # The first task forks the workers, which must not hear Ctrl-C.
                    running |= {pool.submit(_do_inherited, task) for task in drawn}
                if not running:
                    return
                done, running = wait(running, return_when=FIRST_COMPLETED)
                yield from (future.result() for future in done)
        except BaseException:  # An interrupted run does not wait for its tasks.
            for worker in set(active_children()) - others:
                worker.kill()
            raise


def _inherit(parent: int, work: Callable[[Any], Any]) -> None:
    gc.freeze()  # To look for garbage among what it inherits would copy all of that.
    serve(parent)
    _inherited.append(work)


def _do_inherited(task: Any) -> Any:
    return _inherited[-1](task)


def _started(count: int, work: Callable[[Task], Result], tasks: Iterator[Task]) -> Iterator[Result]:
    from joblib import Parallel, delayed, parallel_config

    with parallel_config("loky", inner_max_num_threads=1, initializer=serve, initargs=(os.getpid(),)):
        pool = Parallel(count, return_as="generator_unordered", batch_size=1, max_nbytes=None)
    results = pool(delayed(work)(task) for task in tasks)
    try:
        for result in results:  # noqa: UP028 (`yield from` would close it outside the filter below)
            yield result
    finally:
        with warnings.catch_warnings(action="ignore"):  # joblib would count the tasks that a stop cancels.
            results.close()


def serve(parent: int) -> None:
    """Make a worker leave Ctrl-C to the program that started it, and end when that program is killed."""
    leave_stopping_to_parent()
    _served.append(parent)
    threading.Thread(target=_end_with, args=(parent,), daemon=True).start()


def leave_stopping_to_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    for number in signals.ENDING:
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, signal.SIG_DFL)


def _end_with(parent: int) -> None:
    """`os.getppid` would not do: on Windows a launcher may stand between the two, and it never changes."""
    import psutil

    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(parent)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.25)
    os._exit(1)
