"""The matrices are small, so BLAS threads only slow them; one thread also fixes the rounding."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module

from threadpoolctl import ThreadpoolController


@contextmanager
def one_thread() -> Iterator[None]:
    """Also a decorator."""
    with _libraries().limit(limits=1):
        yield


@cache
def _libraries() -> ThreadpoolController:
    import_module("grillage.analysis.lapack")  # SciPy's own BLAS is found only once it is loaded.
    return ThreadpoolController()
