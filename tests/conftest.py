"""Parallel test workers would fight over BLAS threads, and no test may depend on the day that it runs."""

import gc
import os
from functools import cache
from importlib import import_module

import pytest

os.environ.setdefault("OMP_NUM_THREADS", "1")
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # Each child process would compile the program again.
os.environ["GRILLAGE_TODAY"] = "2027-04-28"


def pytest_collection_finish():
    """Collect garbage as seldom as the program does, and never search the modules and the tests for it."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(20_000)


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
