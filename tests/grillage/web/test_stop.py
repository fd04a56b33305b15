"""A job that nobody wants is ended, and the next is answered. Its process shows this, not the clock."""

import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx
import psutil
import pytest
from playwright.sync_api import expect

from tests.commands import has_ended
from tests.grillage.web.endless import HUGE

ROOT = Path(__file__).parents[3]
SERVER = """
from grillage import cli
from grillage.web import app, downloads, live, studies, views
from tests.grillage.web import endless

studies.pushover = views.all_ratings = downloads.RESULTS["report.html"] = endless.job
live.rate = endless.rating
patient = app.ProcessQueue
app.ProcessQueue = lambda patience: patient(patience / 10)
cli.main()
"""


@pytest.fixture(scope="module")
def server():
    command = [sys.executable, "-c", SERVER, "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=ROOT) as started:
        try:
            yield started
        finally:
            started.kill()


@pytest.fixture(scope="module")
def address(server):
    return re.search(r"http://\S+", server.stdout.readline())[0]


def at_work(bench):
    """The process that has the job on show."""
    line = bench.page.locator(".progress:visible")
    expect(line).to_contain_text("process")
    return int(line.inner_text().split()[-1])


def stop(bench):
    bench.page.get_by_role("button", name="Stop").click()


def test_stop_leaving_the_page_and_an_edit_each_end_the_work(open_page):
    first = open_page()
    first.example("six-girders")
    first["tab-pushover"].click()
    first["run-pushover"].click()
    pushing = at_work(first)

    second = open_page()
    second.example("six-girders")  # A verdict does not wait for a long job.
    second["tab-download"].click()
    second.page.locator('[data-file="report.html"]').click()
    expect(second.page.locator(".progress:visible")).to_have_text("waiting for another job")
    stop(first)
    reporting = at_work(second)
    assert has_ended(pushing)

    first["tab-ratings"].click()
    stop(first)
    first.reaches("stopped", "ratings-result")
    first.page.get_by_role("button", name="Rate every vehicle").click()
    stop(second)
    expect(second.page.locator('[data-file="report.html"]')).to_be_focused()
    expect(second["notice"]).to_be_empty()
    rating_all = at_work(first)
    assert has_ended(reporting)
    first.page.goto("about:blank")
    assert has_ended(rating_all)

    with second.page.expect_request("**/api/rate"):
        second["field:deck.thickness"].fill(HUGE)
    second["field:deck.thickness"].fill("9 in")
    second.reaches("current")


def test_workers_die_with_a_server_that_is_killed(server, address):
    with (
        httpx.Client(base_url=address, timeout=120, trust_env=False) as client,
        ThreadPoolExecutor(1) as pool,
    ):
        pool.submit(client.post, "/api/pushover", json={})
        while not (doing := client.post("/api/progress", json={}).json()["doing"]):
            time.sleep(0.05)
        workers = [child.pid for child in psutil.Process(server.pid).children()]
        server.kill()
    assert int(doing.split()[-1]) in workers
    assert all(map(has_ended, workers))
