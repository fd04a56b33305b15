"""Parts of one job leave the process only when its caller has offered cores."""

import multiprocessing
import os
import signal
import threading
from contextlib import suppress

import pytest

from grillage.errors import WorkersLost
from grillage.parallel import processes, side_by_side, workers


def test_unasked_no_process_is_started(may_fork):
    assert side_by_side.side_by_side([os.getpid] * 3, least_seconds=60) == [os.getpid()] * 3


def test_parts_are_not_pickled_keep_their_order_and_start_no_workers_of_their_own(may_fork):
    lock, counts = threading.Lock(), []

    def part(number):
        return lambda: (number, lock.locked(), os.getpid(), side_by_side.side_by_side([os.getpid] * 2, 60))

    with side_by_side.using_cores(2):
        results = side_by_side.side_by_side([part(number) for number in range(5)], counted=counts.append)
    assert [result[:2] for result in results] == [(number, False) for number in range(5)]
    assert counts == [1, 2, 3, 4, 5]
    assert all(pid != os.getpid() and inner == [pid, pid] for _, _, pid, inner in results)


def test_where_there_is_no_fork_parts_run_here(monkeypatch):
    monkeypatch.setattr(side_by_side, "can_fork", lambda: False)
    with side_by_side.using_cores(2):
        assert side_by_side.side_by_side([os.getpid] * 2, least_seconds=60) == [os.getpid()] * 2


def test_portable_parts_go_to_workers_that_are_started_afresh(monkeypatch):
    for module in (processes, side_by_side, workers):
        monkeypatch.setattr(module, "can_fork", lambda: False)
    with side_by_side.using_cores(2):
        assert os.getpid() not in side_by_side.side_by_side([os.getpid] * 2, portable=True)


def test_parts_in_the_background_run_while_the_block_does(may_fork):
    """Each waits for the block, which would never begin if they were done first."""
    ours, theirs = os.pipe()
    parts = [lambda number=number: (number, os.read(ours, 1)) for number in range(3)]
    with side_by_side.using_cores(3), side_by_side.in_background(parts) as results:
        os.write(theirs, b"xxx")
    assert results == [(number, b"x") for number in range(3)]


@pytest.mark.parametrize(
    ("part", "error"), [(lambda: 1 / 0, ZeroDivisionError), (lambda: os._exit(1), WorkersLost)]
)
def test_a_failure_in_the_background_is_raised(may_fork, part, error):
    with pytest.raises(error), side_by_side.using_cores(2), side_by_side.in_background([part]):
        pass


def test_an_interrupted_block_ends_its_workers(may_fork):
    before = set(multiprocessing.active_children())
    with suppress(KeyboardInterrupt), side_by_side.using_cores(2), side_by_side.in_background([signal.pause]):
        (worker,) = set(multiprocessing.active_children()) - before
        raise KeyboardInterrupt
    assert worker.exitcode == -signal.SIGKILL


def test_a_worker_that_stands_by_gets_ready_tells_its_progress_and_may_use_the_cores(may_fork):
    ready, heard = [], []

    def work(task, tell):
        tell("begun", task)
        return ready, side_by_side.side_by_side([os.getppid] * 2)

    with side_by_side.using_cores(2), side_by_side.standing_by(lambda: ready.append(os.getpid()), work) as do:
        (worker,), parents = do(7, lambda *news: heard.append(news))
    assert (ready, heard, parents) == ([], [("begun", 7)], [worker, worker])
