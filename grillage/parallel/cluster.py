"""The same tasks on a Dask cluster. They carry their inputs, so workers need no shared disk."""

import logging
import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from itertools import islice
from typing import Any

from grillage.errors import InputError, Problem, WorkersLost
from grillage.parallel.processes import Result, Task, on_one_thread
from grillage.parallel.version import program_version

PATIENCE = 10
"""Seconds to wait for the scheduler to answer, and for a worker whenever it has none."""
QUEUED = 3
"""Tasks in flight for each of the cluster's threads."""
POLL_EVERY, COUNT_WORKERS_EVERY = 0.01, 0.5


def run_on_cluster(address: str, work: Callable[[Task], Result], tasks: Iterator[Task]) -> Iterator[Result]:
    """Dask waits for ever for a worker to come back, so nothing here blocks on a task or on its result."""
    distributed, version = _distributed(), program_version()
    with _without_tracebacks(), _connect(distributed, address) as client:
        running = distributed.as_completed(loop=client.loop, with_results=True, raise_errors=False)
        try:
            _check_workers(client, address)
            last_seen = time.monotonic()
            while True:
                threads = sum(client.sync(client.nthreads, callback_timeout=PATIENCE).values())
                if threads:
                    last_seen = time.monotonic()
                for task in islice(tasks, max(QUEUED * max(threads, 1) - running.count(), 0)):
                    running.add(client.submit(_same_program, version, work, task, pure=False))
                if running.is_empty():
                    return
                yield from _finished(running)
                if not threads and time.monotonic() - last_seen > PATIENCE:
                    cause = f"the cluster at {address} has had no workers for {PATIENCE} s"
                    raise _lost(cause, f"Start some with `dask worker {address}`, and run it again")
        except (CancelledError, distributed.KilledWorker, OSError, RuntimeError) as error:
            if isinstance(error, RuntimeError) and client.status == "running":
                raise
            cause = f"the cluster at {address} dropped the work ({type(error).__name__})"
            raise _lost(cause, "Check its logs and its workers' memory, and run it again") from None


def _finished(running: Any) -> Iterator[Any]:
    """The results that come in shortly. A failure is raised after the good ones that came with it."""
    deadline = time.monotonic() + COUNT_WORKERS_EVERY
    while not running.has_ready() and time.monotonic() < deadline:
        time.sleep(POLL_EVERY)
    failed = []
    for future, result in running.next_batch(block=False):
        if future.status == "error" or future.cancelled():
            failed.append(future)
        else:
            yield result
    for future in failed:
        future.result(timeout=PATIENCE)


@contextmanager
def _without_tracebacks() -> Iterator[None]:
    """Dask's client logs one when its scheduler goes, which our own message explains."""

    def is_plain(record: logging.LogRecord) -> bool:
        return not record.exc_info

    logger = logging.getLogger("distributed.client")
    logger.addFilter(is_plain)
    try:
        yield
    finally:
        logger.removeFilter(is_plain)


def _distributed() -> Any:
    try:
        import distributed
    except ImportError:
        raise _refusal(
            "Dask is not installed", "Install it with: pip install distributed (the extra `cluster`)"
        ) from None
    return distributed


def _connect(distributed: Any, address: str) -> Any:
    try:
        return distributed.Client(address, timeout=PATIENCE, set_as_default=False)
    except (OSError, ValueError):
        mend = "Start one with `dask scheduler`, and give the address that it prints"
        raise _refusal(f"no Dask scheduler answers at {address}", mend) from None


def _check_workers(client: Any, address: str) -> None:
    try:
        client.wait_for_workers(1, timeout=PATIENCE)
    except TimeoutError:
        raise _refusal("the cluster has no workers", f"Start some with `dask worker {address}`") from None
    try:
        client.run(program_version)
    except ImportError:
        raise _refusal("a worker does not have grillage", "Install it on every machine") from None


def _same_program(version: str, work: Callable[[Task], Result], task: Task) -> Result:
    if program_version() != version:
        cause = f"a worker has grillage {program_version()}, and this is {version}"
        raise _refusal(cause, "Install the same version everywhere, and restart the workers")
    return on_one_thread(work, task)


def _refusal(cause: str, mend: str) -> InputError:
    return InputError(Problem("", "--scheduler", cause, mend))


def _lost(cause: str, mend: str) -> WorkersLost:
    return WorkersLost(Problem("", "--scheduler", cause, mend))
