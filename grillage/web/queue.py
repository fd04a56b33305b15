"""From a request to its answer: one at a time, off the event loop, and dropped if the page has gone."""

import asyncio
import logging
from collections.abc import Callable, Mapping, Sequence
from functools import partial

from pydantic import ValidationError
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from grillage import memory
from grillage.api.values import Record
from grillage.errors import AnalysisError, InputError
from grillage.parallel.kept_process import Abandoned, KeptProcess, ProcessDied, Tell
from grillage.web.page_inputs import PageReader
from grillage.web.sheet_rows import message
from grillage.web.worker import Worker
from grillage.web.workspace import REQUEST_BYTES, UPLOAD_BYTES, WITH_PHOTOS, Ask

Handler = Callable[[Ask, Worker], Record | bytes]


class Queue:
    """Its handlers run in a thread of the server, which suits short work."""

    def __init__(self, worker: Worker) -> None:
        self.worker = worker
        self.job = ""
        """The name that the page gave to the present request, if any."""
        self._turn = asyncio.Lock()

    def routes(self, handlers: Mapping[str, Handler]) -> list[Route]:
        return [
            Route(f"/api/{name}", partial(self._endpoint, handler, name), methods=["POST"], name=name)
            for name, handler in handlers.items()
        ]

    async def _endpoint(self, handler: Handler, name: str, request: Request) -> Response:
        if request.headers.get("content-type", "").partition(";")[0].strip() != "application/json":
            return _refusal(415, "The request must be JSON.")
        try:
            body = await _body(request, WITH_PHOTOS.get(name, REQUEST_BYTES))
        except ClientDisconnect:
            return Response(status_code=204)
        if body is None:
            limit = f"A file may be {UPLOAD_BYTES // 10**6} MB at most."
            mend = "Use fewer or smaller photographs." if name in WITH_PHOTOS else limit
            return _refusal(413, f"The request is too large. {mend}")
        async with self._turn:
            if await request.is_disconnected():
                return Response(status_code=204)
            self.worker.abandoned, self.job = False, request.headers.get("x-job", "")
            watching = asyncio.create_task(self._watch(request))
            try:
                return await run_in_threadpool(self._answer, handler, body)
            except asyncio.CancelledError:
                return _refusal(503, "The program was stopped. Start grillage serve again, and ask again.")
            finally:
                watching.cancel()
                self.worker.abandoned, self.worker.doing, self.job = True, "", ""

    def _answer(self, handler: Handler, body: bytes) -> Response:
        return _respond(handler, self.worker, body)

    async def _watch(self, request: Request) -> None:
        """Once the body is read, the only message left to come is that the page has hung up."""
        await request.receive()
        self.worker.abandoned = True


class ProcessQueue(Queue):
    """Its handlers run in a process, which is ended if the page hangs up. They must survive pickling.

    That process has the `Worker` that they are given. The one here holds only how the job stands.
    """

    def __init__(self, patience: float) -> None:
        """A job is left to finish in its first `patience` seconds, which saves what the process has kept."""
        super().__init__(Worker(PageReader()))
        self._handlers: list[Handler] = []
        self.process = KeptProcess(partial(_new_worker, self._handlers), patience)

    def routes(self, handlers: Mapping[str, Handler]) -> list[Route]:
        self._handlers += handlers.values()
        return super().routes(handlers)

    def _answer(self, handler: Handler, body: bytes) -> Response:
        try:
            return self.process.run(
                partial(_respond, handler, body=body),
                wanted=lambda: not self.worker.abandoned,
                tell=partial(setattr, self.worker, "doing"),
            )
        except Abandoned:
            return Response(status_code=204)
        except ProcessDied:
            cause = "The work was ended from outside, most likely for want of memory."
            return _refusal(200, f"{cause} Close other programs or coarsen the mesh, and ask again.")


def _new_worker(_: Sequence[Handler], tell: Tell) -> Worker:
    """The handlers come along so that their modules are imported before the first job."""
    return Worker(PageReader(), tell)


async def _body(request: Request, largest: int) -> bytes | None:
    """None if it is too large, which is known before it has all been read."""
    declared, body = request.headers.get("content-length", ""), bytearray()
    if declared.isdecimal() and int(declared) > largest:
        return None
    async for chunk in request.stream():
        body += chunk
        if len(body) > largest:
            return None
    return bytes(body)


def _respond(handler: Handler, worker: Worker, body: bytes) -> Response:
    """A fault in the user's work is an ordinary answer, with status 200 and `errors`."""
    try:
        ask = Ask.model_validate_json(body)
    except ValidationError as error:
        first = error.errors()[0]
        return _refusal(
            400, f"The request cannot be read ({'.'.join(map(str, first['loc']))}: {first['msg']})."
        )
    try:
        with memory.shortage_reported():
            answer = handler(ask, worker)
        if isinstance(answer, bytes):
            return Response(answer, media_type="application/octet-stream")
        return JSONResponse(answer)
    except Abandoned:
        return Response(status_code=204)
    except InputError as error:
        return _refusal(200, *(str(one) if one.file else message(one) for one in error.problems))
    except AnalysisError as error:
        return _refusal(200, f"The analysis failed its own check, so no result is given: {error}")
    except Exception:
        logging.getLogger(__name__).exception("A request failed")
        return _refusal(500, "The program failed, so no result is given. Its terminal shows the cause.")


def _refusal(status: int, *messages: str) -> Response:
    return JSONResponse({"errors": messages}, status)
