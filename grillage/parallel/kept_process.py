"""One worker process that keeps an object from job to job, and is ended when a job is no longer wanted.

It is always started afresh, never forked, so a program with threads may use it on any system. It does not
import the program's main module.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import IO, Any, Generic, Literal, TypeVar

from grillage.parallel.processes import Result, serve

Kept = TypeVar("Kept")
Tell = Callable[[str], None]
_Message = tuple[Literal["ready", "doing", "result", "ended"], Any]

POLL_EVERY = 0.05
_PROGRAM = f"import sys; sys.path[:] = sys.argv[2:]; from {__name__} import work; work(int(sys.argv[1]))"


class Abandoned(Exception):
    """Nobody waits for the answer any longer."""


class ProcessDied(Exception):
    """The system ended the process, most likely for want of memory."""


class KeptProcess(Generic[Kept]):
    """`make` and each job are pickled. One thread at a time may `run` jobs."""

    def __init__(self, make: Callable[[Tell], Kept], patience: float = 0.0) -> None:
        """`make` is given a function through which jobs say how far they have come.

        A job is not ended in its first `patience` seconds, since a new process takes time too.
        """
        self._make, self._patience, self._starting = make, patience, threading.Lock()
        self._process: subprocess.Popen[bytes] | None = None
        self._messages: SimpleQueue[_Message] = SimpleQueue()
        self._ready = False

    def start(self) -> None:
        """Have the process get ready, if there is none. This does not wait for it."""
        with self._starting:
            if self._process:
                return
            # In a group of its own, it never hears the Ctrl-C that is meant for this program.
            self._process = subprocess.Popen(
                [sys.executable, "-c", _PROGRAM, str(os.getpid()), *sys.path],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
            self._messages, self._ready = SimpleQueue(), False
            threading.Thread(target=_listen, args=(self._process.stdout, self._messages), daemon=True).start()
            self._send(self._make)

    def run(self, job: Callable[[Kept], Result], wanted: Callable[[], bool], tell: Tell) -> Result:
        """Raises `Abandoned` once the job is not `wanted`, and `ProcessDied`. A job must raise nothing."""
        if self._process and self._process.poll() is not None:
            self.end()
        self.start()
        while not self._ready and wanted():
            self._ready = self._next() is not None
        if not wanted():
            raise Abandoned
        self._send(job)
        spared_until = time.monotonic() + self._patience
        while wanted() or time.monotonic() < spared_until:
            match self._next():
                case "doing", words:
                    tell(words)
                case "result", result:
                    return result  # type: ignore[no-any-return]
        self.end()
        self.start()
        raise Abandoned

    def end(self) -> None:
        process, self._process = self._process, None
        if process and process.stdin:
            process.kill()
            process.wait()
            with suppress(OSError):
                process.stdin.close()

    def _send(self, value: object) -> None:
        if self._process and self._process.stdin:
            with suppress(OSError):  # If it has died, its last message says so.
                _write(self._process.stdin, value)

    def _next(self) -> _Message | None:
        try:
            message = self._messages.get(timeout=POLL_EVERY)
        except Empty:
            return None
        if message[0] == "ended":
            self.end()
            raise ProcessDied
        return message


def _listen(pipe: IO[bytes], messages: SimpleQueue[_Message]) -> None:
    try:
        with pipe, suppress(EOFError, pickle.UnpicklingError):
            while True:
                messages.put(pickle.load(pipe))
    finally:
        messages.put(("ended", None))


def _write(pipe: IO[bytes], value: object) -> None:
    pipe.write(pickle.dumps(value))
    pipe.flush()


def work(parent: int) -> None:
    """The process itself. Whatever a job prints goes to standard error, and not among the messages."""
    serve(parent)
    gc.set_threshold(20_000)
    jobs, answers = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)

    def send(message: _Message) -> None:
        try:
            _write(answers, message)
        except OSError:
            os._exit(1)

    with suppress(EOFError):
        kept = pickle.load(jobs)(lambda words: send(("doing", words)))
        gc.freeze()
        send(("ready", None))
        while True:
            send(("result", pickle.load(jobs)(kept)))
