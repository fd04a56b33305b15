"""The independent parts of one job, on spare cores where the job's caller has offered them."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from functools import partial
from math import inf

from grillage.parallel.forked import Link, forked
from grillage.parallel.processes import Result, Task, can_fork, is_worker, on_one_thread
from grillage.parallel.workers import Workers

Tell = Callable[..., None]
_jobs: ContextVar[int | None] = ContextVar("jobs", default=1)


@contextmanager
def using_cores(jobs: int | None) -> Iterator[None]:
    """Within this, `side_by_side` may use `jobs` processes. None is all cores, once the work proves long."""
    token = _jobs.set(Workers(jobs).jobs)
    try:
        yield
    finally:
        _jobs.reset(token)


def has_spare_cores() -> bool:
    """Whether `side_by_side` might leave this process."""
    return _jobs.get() != 1 and can_fork() and not is_worker()


def side_by_side(
    parts: Sequence[Callable[[], Result]],
    least_seconds: float = 0.0,
    bytes_each: int = 0,
    counted: Callable[[int], None] = lambda done: None,
    portable: bool = False,
) -> list[Result]:
    """The result of each part, in their order. They are begun in that order, so put the longest first.

    A worker is forked, so a part may use whatever this process has prepared. Only its result comes back,
    as a pickle: what it adds to a cache is lost. Parts run here, one after another, outside `using_cores`,
    in a worker, and where there is no fork, unless they are `portable`: small enough to be pickled.
    `least_seconds` and `bytes_each` are those of `Workers.run`. `counted` is told how many parts are done.
    """
    forks, numbers, results = can_fork(), range(len(parts)), dict[int, Result]()
    workers = Workers(_jobs.get() if (forks or portable) and not is_worker() else 1)
    finished = (
        workers.run(
            lambda number: _part((number, parts[number])), numbers, len(parts), least_seconds, bytes_each
        )
        if forks
        else workers.run(_part, enumerate(parts), len(parts), least_seconds, bytes_each)
    )
    for number, result in finished:
        results[number] = result
        counted(len(results))
    return [results[number] for number in numbers]


@contextmanager
def in_background(
    parts: Sequence[Callable[[], Result]], least_seconds: float = 0.0, bytes_each: int = 0
) -> Iterator[list[Result]]:
    """Have parts done while the block does other work. The list holds their results once the block ends.

    Where `side_by_side` would do them in this process, they are done after the block. So the block never sees
    what they add to a cache, on any number of cores.
    """
    count = Workers(_jobs.get()).beside(len(parts), least_seconds, bytes_each) if has_spare_cores() else 0
    results: list[Result] = []
    with ExitStack() as stack:
        links = [stack.enter_context(forked(partial(_share, parts[first::count]))) for first in range(count)]
        yield results
        done = [link.result() for link in links] or [_in_turn(parts)]
    results += (done[number % len(done)][number // len(done)] for number in range(len(parts)))


@contextmanager
def standing_by(
    get_ready: Callable[[], object], work: Callable[[Task, Tell], Result], bytes_each: int = 0
) -> Iterator[Callable[[Task, Tell], Result]]:
    """Yields `work`, to be called once. If a core is spare, a worker gets ready for it in the meantime.

    That worker may use `side_by_side` in its turn. The task and the result are pickled.
    """

    def wait_and_work(link: Link[Result]) -> Result:
        get_ready()
        (task,) = link.listen()
        return work(task, link.tell)

    def hand_over(task: Task, hear: Tell) -> Result:
        with suppress(OSError):  # If the worker has failed, its last message says why.
            link.tell(task)
        return link.result(hear)

    if has_spare_cores() and Workers(_jobs.get()).beside(1, inf, bytes_each):
        with forked(wait_and_work, leads=True) as link:
            yield hand_over
    else:
        yield work


def _share(parts: Sequence[Callable[[], Result]], _: object) -> list[Result]:
    return on_one_thread(_in_turn, parts)


def _in_turn(parts: Sequence[Callable[[], Result]]) -> list[Result]:
    return [part() for part in parts]


def _part(numbered: tuple[int, Callable[[], Result]]) -> tuple[int, Result]:
    return numbered[0], numbered[1]()
