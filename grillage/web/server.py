"""The listening socket, which only this machine can reach."""

import os
import socket

import uvicorn
from starlette.applications import Starlette

from grillage.errors import InputError, Problem

HOST = "127.0.0.1"


def listen(port: int) -> socket.socket:
    """Port 0 takes any free one."""
    try:
        listener = socket.create_server((HOST, port))
    except OSError as error:
        cause = f"port {port} cannot be used ({os.strerror(error.errno or 0)})"
        mend = f"If the page is already served, open http://{HOST}:{port}/; otherwise give another port"
        raise InputError(Problem("", "--port", cause, mend)) from None
    # Connections inherit this. Without it an answer's body can wait 40 ms behind its headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def address(listener: socket.socket) -> str:
    return f"http://{HOST}:{listener.getsockname()[1]}/"


def run(listener: socket.socket, app: Starlette) -> None:
    """Serve until interrupted."""
    config = uvicorn.Config(app, log_level="warning", ws="none", lifespan="off", timeout_graceful_shutdown=1)
    uvicorn.Server(config).run([listener])
