"""Parallel test workers would fight over BLAS threads, and no test may depend on the day that it runs."""

import gc
import os
from functools import cache
from importlib import import_module

import pytest

from tests.browsers import SharedBrowser

os.environ.setdefault("OMP_NUM_THREADS", "1")
os.environ.setdefault("LOKY_MAX_CPU_COUNT", "1")  # The tests fill the cores, so only `jobs` starts workers.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # Each child process would compile the program again.
os.environ["GRILLAGE_TODAY"] = "2027-04-28"
CHROMIUM, WITH_BROWSER = SharedBrowser(), set()


def pytest_collection_finish(session):
    """Collect garbage as seldom as the program does, and never search the modules and the tests for it."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(20_000)
    WITH_BROWSER.update(item.path for item in session.items if "browser" in item.fixturenames)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_teardown(nextitem):
    try:
        return (yield)
    finally:
        if nextitem is None or nextitem.path not in WITH_BROWSER:
            CHROMIUM.close()


@pytest.fixture
def browser():
    browser = CHROMIUM.get()
    yield browser
    for context in browser.contexts:
        context.close()


@pytest.fixture(scope="session")
def compared_once():
    """Each published case is worked out once, however many tests and commands ask for it."""
    from grillage import validation

    with pytest.MonkeyPatch.context() as patch:
        for name in validation.MODULES:
            module = import_module(f"grillage.validation.{name}")
            patch.setattr(module, "compare", cache(module.compare))
        yield


@pytest.fixture
def may_fork(monkeypatch):
    """Lets workers be forked, which the test runner's own thread would forbid."""
    if not hasattr(os, "fork"):
        pytest.skip("needs fork")
    from grillage.parallel import processes, side_by_side, workers

    for module in (processes, side_by_side, workers):
        monkeypatch.setattr(module, "can_fork", lambda: True)
