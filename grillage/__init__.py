"""Load distribution, rating and repair of damaged slab-on-girder bridges. Units: kip, inch, ksi.

    result = grillage.assess("bridge.toml", "inspection.csv")
    result.summary      # a pandas table

Each name is imported when it is first used, so that the commands start quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from cases.findings import Amount, Finding, Scenario, Wheel
    from cases.vehicles import Permit, Vehicle
    from grillage.api.assessment import assess
    from grillage.api.forces import analyze
    from grillage.api.inputs import rolled_shape
    from grillage.bridge.model import BarLayer, Bridge, Deck, Girders, Reach
    from grillage.errors import AnalysisError, InputError
    from grillage.files.bridge.bridge_file import read_bridge
    from grillage.files.inspection.sheet import read_damage
    from grillage.report.assessment.folder import write_results
    from grillage.studies.compare.study import compare
    from grillage.studies.forecast.study import forecast
    from grillage.studies.inventory.study import inventory
    from grillage.studies.permit.study import permit
    from grillage.studies.pushover.study import pushover
    from grillage.studies.score.study import score
    from grillage.studies.score.sweep_options import Sweep
    from sections.girder import Plate, Shape
    from sections.tbeam import Stem

__all__ = [
    "Amount",
    "AnalysisError",
    "BarLayer",
    "Bridge",
    "Deck",
    "Finding",
    "Girders",
    "InputError",
    "Permit",
    "Plate",
    "Reach",
    "Scenario",
    "Shape",
    "Stem",
    "Sweep",
    "Vehicle",
    "Wheel",
    "analyze",
    "assess",
    "compare",
    "forecast",
    "inventory",
    "permit",
    "pushover",
    "read_bridge",
    "read_damage",
    "rolled_shape",
    "score",
    "write_results",
]

_HOMES = {
    "cases.findings": ("Amount", "Finding", "Scenario", "Wheel"),
    "cases.vehicles": ("Permit", "Vehicle"),
    "grillage.api.assessment": ("assess",),
    "grillage.api.forces": ("analyze",),
    "grillage.api.inputs": ("rolled_shape",),
    "grillage.bridge.model": ("BarLayer", "Bridge", "Deck", "Girders", "Reach"),
    "grillage.errors": ("AnalysisError", "InputError"),
    "grillage.files.bridge.bridge_file": ("read_bridge",),
    "grillage.files.inspection.sheet": ("read_damage",),
    "grillage.report.assessment.folder": ("write_results",),
    "grillage.studies.compare.study": ("compare",),
    "grillage.studies.forecast.study": ("forecast",),
    "grillage.studies.inventory.study": ("inventory",),
    "grillage.studies.permit.study": ("permit",),
    "grillage.studies.pushover.study": ("pushover",),
    "grillage.studies.score.study": ("score",),
    "grillage.studies.score.sweep_options": ("Sweep",),
    "sections.girder": ("Plate", "Shape"),
    "sections.tbeam": ("Stem",),
}


def __getattr__(name: str) -> object:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(module), name)
    raise AttributeError(f"module 'grillage' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
