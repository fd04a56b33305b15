"""SciPy's BLAS and LAPACK, loaded without the rest of `scipy.linalg`, which takes 0.15 s to import."""

import sys
from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import module_from_spec
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING

import scipy

__all__ = ["blas", "lapack"]


def routines(public: str, compiled: str) -> ModuleType:
    """The compiled module behind a public one; or the public one, if SciPy has moved the other."""
    name = f"scipy.linalg.{compiled}"
    if name in sys.modules:
        return sys.modules[name]
    spec = PathFinder.find_spec(name, [str(Path(folder, "linalg")) for folder in scipy.__path__])
    if spec is None or spec.loader is None:
        return import_module(f"scipy.linalg.{public}")
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    sys.modules.pop(name, None)  # So that `scipy.linalg`, if it is ever wanted, is imported as usual.
    return module


if TYPE_CHECKING:
    from scipy.linalg import blas, lapack
else:
    blas, lapack = routines("blas", "_fblas"), routines("lapack", "_flapack")
