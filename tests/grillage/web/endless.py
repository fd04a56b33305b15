"""Handlers that never finish and never look up, as a long solve does not. Worker processes import this."""

import os
import threading

from grillage.web.live import rate

HUGE = "11 in"
"""The deck thickness that stands for a huge bridge."""


def job(ask, worker):
    worker.begin(f"process {os.getpid()}")
    threading.Event().wait()


def rating(ask, worker):
    if ask.bridge.data["deck"]["thickness"] == HUGE:
        job(ask, worker)
    return rate(ask, worker)
