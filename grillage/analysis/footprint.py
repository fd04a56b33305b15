"""The memory that a structure will take, from the shapes of its arrays, before any of them is made.

Small and passing arrays are left out, so the estimate errs low, and a bridge that fits is not refused.
`benchmarks/memory.py` sets it beside measured peaks.
"""

import gc
from collections.abc import Sequence
from dataclasses import astuple, dataclass

from grillage import memory
from grillage.analysis.arrays import AT_ONCE, Floats
from grillage.analysis.mesh import Mesh, build_mesh, notional_members
from grillage.analysis.solver import band_shape
from grillage.analysis.stations import built_points
from grillage.analysis.traffic import Traffic, build_traffic
from grillage.bridge.model import Bridge
from grillage.bridge.span_groups import span_groups
from grillage.errors import NotEnoughMemory, Problem

NUMBER = 8
"""Bytes in a float or an index."""
FRAME_PER_ELEMENT = 18 + 6 + 2 * 21
"""Numbers in a `Frame`: deformations, freedoms, and the lower triangle's entries and places."""
MODEL_PER_ELEMENT = 9 + 18
"""Numbers in a `Model`: the basic stiffness and the forces."""
WORKING = 2 * AT_ONCE
"""Numbers in a batch and its copy."""
STATES_HELD = 3
"""What a worker is allowed beside the intact bridge: the damaged state, a repaired one and its next trial."""
NEGLIGIBLE = 30_000_000
"""Bytes. Looking up the limits would slow a sweep of a bridge that needs less than this for a state."""
WORTH_COLLECTING = 100_000_000


@dataclass(frozen=True)
class Footprint:
    """In bytes, beyond what the process already holds."""

    frame: int
    intact: int
    state: int
    """For each damaged or repaired state that is held beside the intact one."""

    @property
    def least(self) -> int:
        """To rate the intact bridge."""
        return self.frame + self.intact


def footprint(mesh: Mesh, traffic: Traffic, points: Sequence[Floats]) -> Footprint:
    """`points` are the places along each girder at which it is rated."""
    (freedoms, width), supports = band_shape(mesh), len(mesh.supports)
    reactions = len(points) * supports
    # A station has a moment and a shear, and a pier is a station of both its spans.
    probes = sum(2 * (len(own) + supports - 2) for own in points) + reactions
    surfaces = freedoms * probes
    bounds = 4 * min(traffic.count, 4) * probes
    factor = _factor(mesh)
    return Footprint(
        frame=NUMBER * _frame(mesh),
        intact=NUMBER * (_model(mesh) + surfaces + max(factor, bounds + WORKING)),
        state=NUMBER * (_model(mesh) + max(factor + freedoms * width, freedoms * reactions, bounds)),
    )


def bridge_footprint(bridge: Bridge) -> Footprint:
    """Of all its groups of spans together."""
    needs = []
    for own in (group.bridge for group in span_groups(bridge)):
        mesh = build_mesh(own)
        points = [built_points(own, girder + 1) for girder in range(own.girders.count)]
        needs.append(astuple(footprint(mesh, build_traffic(mesh, own.roadways), points)))
    return Footprint(*map(sum, zip(*needs, strict=True)))


def one_solve(mesh: Mesh) -> int:
    """The bytes that it takes to factorise the grillage, with no influence surfaces."""
    freedoms, width = band_shape(mesh)
    return NUMBER * (_frame(mesh) + _model(mesh) + _factor(mesh) + freedoms * width)


def require_memory(bridge: Bridge, need: int, purpose: str = "to be analysed") -> None:
    """Refuse a bridge that needs more bytes than are left."""
    if need < NEGLIGIBLE or not (room := memory.lacking(need)):
        return
    spans, girders = len(bridge.spans), bridge.girders.count
    cause = (
        f"{f'{spans} continuous spans' if spans > 1 else 'a span'} of {girders} girders "
        f"{'need' if spans > 1 else 'needs'} about {memory.size_text(need)} of memory {purpose}, "
        f"and {memory.size_text(room.free)} is available {room.where}"
    )
    mesh = f"`divisions = {bridge.mesh.divisions}` and `notional = {notional_members(bridge)}`"
    remedies = f"more memory, or coarsen the `[mesh]`, which now has {mesh}"
    joints = "If the spans are simple, set `continuous = false`, or list the piers that are continuous"
    mend = f"{joints}. Otherwise run it with {remedies}" if spans > 1 else f"Run it with {remedies}"
    raise NotEnoughMemory(Problem("", "spans" if spans > 1 else "girders.count", cause, mend))


def make_room(bridge: Bridge, need: Footprint) -> None:
    """Before a structure is set up. Earlier ones are freed first, since other workers share the memory."""
    if need.least > WORTH_COLLECTING:
        gc.collect()
    require_memory(bridge, need.least)


def _frame(mesh: Mesh) -> int:
    return FRAME_PER_ELEMENT * len(mesh.ends)


def _model(mesh: Mesh) -> int:
    return MODEL_PER_ELEMENT * len(mesh.ends)


def _factor(mesh: Mesh) -> int:
    """Its square blocks take twice the band. The band itself is also held while they are made."""
    freedoms, width = band_shape(mesh)
    return 2 * freedoms * width
