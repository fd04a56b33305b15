"""The server's routes. It opens no file outside the folder that it serves, and none if it serves none."""

from collections.abc import Awaitable, Callable, Iterator
from importlib import resources
from pathlib import Path

from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from grillage.api.values import Record
from grillage.web import checking, downloads, inspections, live, opening, photos, studies, views
from grillage.web.guard import Guard
from grillage.web.page_inputs import PageReader
from grillage.web.queue import Handler, ProcessQueue, Queue
from grillage.web.shelf.routes import Shelf
from grillage.web.worker import Worker
from grillage.web.workspace import Ask

_MEDIA = {"html": "text/html", "css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}


def create_app(folder: Path | None = None) -> Starlette:
    """The queues run side by side, so that neither a rating nor a long job holds up the typing."""
    reader, shelf = PageReader(), Shelf(folder)
    typing, rating, long = Queue(Worker(reader)), ProcessQueue(patience=3.0), ProcessQueue(patience=0.5)

    def setup(ask: Ask) -> Record:
        rating.process.start()  # A page has opened, and will soon want a verdict.
        return opening.setup(ask) | shelf.setup()

    reading: dict[str, Callable[[Ask], Record | bytes]] = {
        "setup": setup,
        "progress": lambda _: {"doing": long.worker.doing, "job": long.job},
        "photo": photos.clean_upload,
        "open/example": opening.open_example,
        "open/bridge": opening.open_bridge,
        "open/sheet": opening.open_sheet,
        "open/policy": opening.open_policy,
        "open/catalogue": opening.open_catalogue,
        **{f"download/{name}": make for name, make in downloads.INPUTS.items()},
    }
    on_request: dict[str, Handler] = {
        "ratings": views.all_ratings,
        "repairs": views.design_repairs,
        "inspection/since": inspections.since,
        "download/comparison.html": inspections.report,
        "download/measure-again.xlsx": inspections.workbook,
        "pushover": studies.pushover,
        "forecast": studies.forecast,
        **{f"download/{name}": make for name, make in downloads.RESULTS.items()},
    }
    routes = [
        *_static_routes(),
        *typing.routes({name: _without_worker(read) for name, read in reading.items()}),
        *typing.routes({"check": checking.check}),
        *typing.routes(inspections.WITHOUT_ANALYSIS),
        *rating.routes({"rate": live.rate, "rank": live.rank, "compare": live.compare}),
        *long.routes(on_request),
    ]
    for asked in (shelf.about_all(), shelf.about_one()):
        routes += Queue(Worker(reader)).routes({name: _without_worker(read) for name, read in asked.items()})
    return Starlette(routes=routes, middleware=[Middleware(Guard)])


def _without_worker(read: Callable[[Ask], Record | bytes]) -> Handler:
    return lambda ask, _: read(ask)


def _static_routes() -> Iterator[Route]:
    """A route for each of the page's files, which are read once, now."""

    def serving(content: bytes, media: str) -> Callable[[Request], Awaitable[Response]]:
        async def endpoint(_: Request) -> Response:
            return Response(content, media_type=media)

        return endpoint

    for file in (resources.files("grillage.web") / "static").iterdir():
        if media := _MEDIA.get(file.name.rpartition(".")[2]):
            yield Route(
                "/" if file.name == "index.html" else f"/{file.name}", serving(file.read_bytes(), media)
            )
