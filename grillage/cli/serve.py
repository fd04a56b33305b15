"""`grillage serve`: the page."""

import threading
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from grillage import signals

PORT = 8750
"""Always the same, since a browser keeps a page's work under its address."""


def serve(
    folder: Annotated[
        Path | None,
        typer.Argument(
            metavar="[FOLDER]", help="Bridge files to work on. Without it, the browser keeps them."
        ),
    ] = None,
    port: Annotated[int, typer.Option("--port", min=0, max=65535, help="0 takes any free port.")] = PORT,
    browser: Annotated[bool, typer.Option("--browser/--no-browser", help="Open the page.")] = True,
) -> None:
    """Serve the inspector's page, to this machine alone. It needs no network."""
    import webbrowser

    from grillage.web import server
    from grillage.web.app import create_app

    # A save that is cut short is finished at the next start, and the workers end by themselves.
    signals.stop_at_once()
    with server.listen(port) as listener, suppress(KeyboardInterrupt):
        app, url = create_app(folder), server.address(listener)
        print(f"The page is at {url} (Ctrl+C stops it).", flush=True)
        if browser:
            threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
        server.run(listener, app)
