"""`grillage.analyze`: girder forces under given wheels, with no factors."""

from __future__ import annotations

import math
import os
from bisect import bisect
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from cases.findings import Finding, Scenario, Wheel
from cases.parts import PARTS
from grillage.analysis.footprint import one_solve, require_memory
from grillage.analysis.mesh import build_mesh
from grillage.analysis.restricted import as_in_service
from grillage.analysis.solver import build_frame, build_model
from grillage.analysis.static import GirderForces, girder_forces
from grillage.analysis.stiffness import grillage_stiffness
from grillage.analysis.threads import one_thread
from grillage.api import inputs
from grillage.api.inputs import Damage, FilePath, refusal
from grillage.api.values import Record, Table, heading, measure, number
from grillage.argument_types import check_fields, checks_types
from grillage.bridge.checks import check_wheels
from grillage.bridge.covered import with_covered
from grillage.bridge.finding_error import distance_text
from grillage.bridge.implied import cause_of, with_cracks
from grillage.bridge.model import Bridge
from grillage.bridge.span_groups import span_groups
from grillage.bridge.state import girder_state
from grillage.errors import InputError
from grillage.files.inspection.wheels import EDGE_ROUNDING, read_wheels
from grillage.files.parsing.dimensions import parse_dimension
from grillage.files.parsing.faults import Fault
from grillage.units import US, Units

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True)
class Forces:
    """`girders` and `at` hold kips and inches; `table` and `as_dict()` are in `units`."""

    bridge: Bridge
    scenario: Scenario
    at: float
    girders: tuple[GirderForces, ...]
    units: Units = US
    warnings: tuple[str, ...] = ()

    def as_dict(self) -> Record:
        """What `grillage analyze --json` prints."""
        units = self.units
        girders = [
            {
                "girder": girder.girder,
                "moment": measure(girder.moment, "moment", units),
                "shear": measure(girder.shear, "force", units),
                "deflection": measure(girder.deflection, "length", units),
                "share": number(girder.share),
                "reactions": [measure(reaction, "force", units) for reaction in girder.reactions],
            }
            for girder in self.girders
        ]
        return heading(units) | {
            "bridge": self.bridge.name,
            "scenario": self.scenario.name,
            "at": measure(self.at, "length", units),
            "girders": girders,
            "assumptions": list(self.bridge.assumptions),
            "warnings": list(self.warnings),
        }

    @property
    def table(self) -> DataFrame:
        columns = {"girder": "", "moment": "moment", "shear": "force", "deflection": "length", "share": ""}
        columns |= {f"reaction_{n + 1}": "force" for n in range(len(self.bridge.supports))}
        rows = [(g.girder, g.moment, g.shear, g.deflection, g.share, *g.reactions) for g in self.girders]
        return Table(columns, rows).frame(self.units)


@checks_types
@one_thread()
def analyze(
    bridge: FilePath | Bridge,
    wheels: FilePath | Iterable[Wheel],
    at: str | float,
    damage: Damage = None,
    *,
    scenario: str | None = None,
    units: str | Units = "us",
) -> Forces:
    """Each girder's forces from the given wheels alone, with no dead load and no factors.

    Args:
        bridge, damage, units: As in `assess`.
        wheels: A wheels file's path, or a list of `Wheel`.
        at: The distance from each girder's first bearing: text with its unit, or a number of inches.
        scenario: The name of the one to take, where the damage has several.
    """
    system = inputs.as_units(units)
    model, _ = inputs.load_bridge(bridge)
    distance = _on_girder(at, model)
    loads = _wheels(wheels, model)
    inspected = inputs.load_damage(damage, model)
    found, *others = inputs.chosen(inspected.scenarios, scenario)
    if others:
        cause = f"there are {len(inspected.scenarios):,} scenarios, and one is analysed at a time"
        raise refusal("--damage", cause, f"Choose with --scenario: {inputs.listed(inspected.scenarios)}")
    findings = with_cracks(model, with_covered(model, found.findings))
    forces = _all_groups(model, findings, loads, distance)
    return Forces(model, found, distance, forces, system, (*inspected.notes, *_warnings(model, findings)))


def _all_groups(
    bridge: Bridge, findings: Sequence[Finding], wheels: Sequence[Wheel], at: float
) -> tuple[GirderForces, ...]:
    """A wheel or a station on a joint belongs to the span before it. The two reactions there are added."""
    groups, slope = span_groups(bridge), math.tan(bridge.skew)
    joints = [bridge.supports[pier] + 1e-9 for pier in bridge.joints]
    reactions, forces = np.zeros((bridge.girders.count, len(bridge.supports))), []
    for index, group in enumerate(groups):
        own = [replace(w, x=w.x - group.start) for w in wheels if bisect(joints, w.x - w.y * slope) == index]
        station = min(max(at - group.start, 0.0), group.bridge.supports[-1])
        forces.append(_one_group(group.bridge, group.own(findings), own or [Wheel(0.0, 0.0, 0.0)], station))
        reactions[:, group.spans.start - 1 : group.spans.stop] += [one.reactions for one in forces[-1]]
    return tuple(
        replace(one, reactions=tuple(row.tolist()))
        for one, row in zip(forces[bisect(joints, at)], reactions, strict=True)
    )


def _one_group(
    bridge: Bridge, findings: Sequence[Finding], wheels: Sequence[Wheel], at: float
) -> tuple[GirderForces, ...]:
    girders = [girder_state(bridge, g + 1, findings, bridge.repairs) for g in range(bridge.girders.count)]
    girders = [as_in_service(bridge, girder) for girder in girders]
    mesh = build_mesh(bridge)
    require_memory(bridge, one_solve(mesh))
    solved = build_model(build_frame(mesh), grillage_stiffness(bridge, mesh, girders))
    return girder_forces(solved, wheels, at)


def _on_girder(at: str | float, bridge: Bridge) -> float:
    try:
        distance = parse_dimension(at, "length") if isinstance(at, str) else float(at)
    except Fault as fault:
        raise InputError(fault.at("", "--at")) from None
    length = bridge.supports[-1]
    if not -EDGE_ROUNDING <= distance <= length + EDGE_ROUNDING:
        mend = f"Give a distance from the first bearing, from 0 to {distance_text(length)}"
        raise refusal("--at", f"{distance_text(distance)} is outside the girders", mend)
    # A bearing's distance in other units is off by a rounding error, and the shear jumps there.
    nearest = min(bridge.supports, key=lambda support: abs(support - distance))
    return nearest if abs(nearest - distance) < 1e-6 else min(max(distance, 0.0), length)


def _wheels(wheels: FilePath | Iterable[Wheel], bridge: Bridge) -> tuple[Wheel, ...]:
    if isinstance(wheels, str | os.PathLike):
        return read_wheels(os.fspath(wheels), bridge)
    loads = tuple(wheels)
    if not loads or not all(isinstance(wheel, Wheel) for wheel in loads):
        raise refusal("wheels", "these are not wheels", "Give a path, or a list of one or more Wheel objects")
    check_fields(loads, "wheels")
    check_wheels(loads, bridge)
    return loads


def _warnings(bridge: Bridge, findings: Sequence[Finding]) -> list[str]:
    parts = {found.part for found in findings}
    unmodelled = [name for name, part in PARTS.items() if name in parts and not part.modelled]
    left_out = [part for part in unmodelled if part != "crack" or not bridge.girders.kind.cracks_cut]
    warnings = [f"The {part} is not modelled, so these forces leave it out." for part in left_out]
    if any(found.part == "severed" and cause_of(found) for found in findings):
        warnings.append("A crack with no `width` or `height` is taken to sever its girder.")
    if "severed" in parts:
        warnings.append("These forces come from the wheels alone, without the dead load that a cut releases.")
    return warnings
