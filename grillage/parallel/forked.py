"""One forked worker beside this process. A pool's threads would keep this process from forking again."""

import gc
import os
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Any, Generic, cast

from grillage import signals
from grillage.parallel.processes import Result, leave_stopping_to_parent, serve, worker_lost

if TYPE_CHECKING:
    from multiprocessing.connection import Connection


class Link(Generic[Result]):
    """Either end of the pipe between the two."""

    def __init__(self, pipe: "Connection[Any, Any]") -> None:
        self._pipe = pipe

    def tell(self, *news: object) -> None:
        self._pipe.send(("news", news))

    def listen(self) -> tuple[Any, ...]:
        """In the worker: wait for what it is told."""
        return tuple(self._pipe.recv()[1])

    def result(self, hear: Callable[..., None] = lambda *news: None) -> Result:
        """Wait for the worker's result, or raise its error. `hear` is given what it tells until then."""
        while True:
            try:
                kind, value = self._pipe.recv()
            except (EOFError, OSError):
                raise worker_lost() from None
            if kind == "result":
                return cast(Result, value)
            if kind == "error":
                raise value
            hear(*value)


@contextmanager
def forked(work: Callable[[Link[Result]], Result], leads: bool = False) -> Iterator[Link[Result]]:
    """The worker is ended with the block. One that `leads` may fork workers of its own.

    It then has no thread to watch for this process's death, and learns of that when it next tells or listens.
    """
    from multiprocessing import get_context

    context, parent = get_context("fork"), os.getpid()
    ours, theirs = context.Pipe()

    def do() -> None:
        gc.freeze()
        ours.close()
        if leads:
            leave_stopping_to_parent()
        else:
            serve(parent)
        with suppress(OSError):
            try:
                theirs.send(("result", work(Link(theirs))))
            except Exception as error:
                error.add_note(f"In a worker:\n{traceback.format_exc()}")
                theirs.send(("error", error))

    worker = context.Process(target=do)
    try:
        with signals.held_back():  # The worker must not hear Ctrl-C before it has begun to ignore it.
            worker.start()
        theirs.close()
        yield Link(ours)
    finally:
        if worker.pid:
            worker.kill()
            worker.join()
        ours.close()
