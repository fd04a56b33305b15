"""Bridges and findings for tests, in feet."""

import math
from dataclasses import replace
from pathlib import Path

from cases.findings import Amount, Finding, Wheel
from grillage.analysis.static import girder_forces
from grillage.analysis.structure import Structure
from grillage.bridge.model import Bridge, Deck, Girders
from grillage.bridge.state import girder_state
from grillage.files.bridge.bridge_file import read_bridge
from sections.girder import Plate, Shape

EXAMPLES = Path(__file__).parents[1] / "cases" / "examples"
COARSE = "mesh = { divisions = 10 }\n"
"""A line for the top of a bridge file, in a test that compares no rating with a published one."""
THREE_GIRDERS = """format = 1  # From the 1961 plans.
spans = ["30 ft"]
mesh = { divisions = 10 }
credit_shed_load = true
[deck]
thickness = "7 in"
fc = "3 ksi"
overhang = "2 ft"
barrier_width = "1 ft"
barrier_weight = "0.2 kip/ft"
wearing_surface = "25 psf"
[girders]
count = 3
spacing = "7 ft"
section = "W24x76"  # Measured on site.
fy = "36 ksi"
composite = true
"""
"""A small steel bridge that leaves nothing to be assumed."""
PLATES = Shape(Plate(12, 0.875), Plate(34, 0.5625), Plate(12, 1.0))


def example(name):
    return read_bridge(EXAMPLES / name / "bridge.toml")


def bridge(spans=(50,), skew=0, spacings=(8, 8, 8), overhangs=(3, 3), girders=None, deck=None, **more):
    slab = Deck(
        8.0, 4.0, 3600.0, tuple(12.0 * o for o in overhangs), (12.0, 12.0), barrier_weights=(0.03, 0.03)
    )
    steel = Girders(tuple(12.0 * s for s in spacings), PLATES, 50.0)
    lengths = tuple(12.0 * span for span in spans)
    slab, steel = replace(slab, **(deck or {})), replace(steel, **(girders or {}))
    return Bridge("test", lengths, slab, steel, math.radians(skew), **more)


def finding(girder, part, start, end, share=None, span=1):
    return Finding(
        girder, part, 12.0 * start, 12.0 * end, None if share is None else Amount("share", share), span
    )


def wheels(*rows):
    return [Wheel(12.0 * x, 12.0 * y, load) for x, y, load in rows]


def model(built, findings=()):
    return Structure(built).model([girder_state(built, g + 1, findings) for g in range(built.girders.count)])


def forces(built, loads, at, findings=()):
    return girder_forces(model(built, findings), loads, 12.0 * at)


def random_bridge(rng, most_spans=2):
    count = int(rng.integers(2, 6))
    return bridge(
        spans=rng.uniform(22, 55, rng.integers(1, most_spans + 1)).round(1),
        skew=float(rng.choice([0, 0, 5, -20, 30, -45, 60])),
        spacings=rng.uniform(6.5, 10, count - 1).round(2),
        overhangs=rng.uniform(3, 4, 2).round(2),
    )
