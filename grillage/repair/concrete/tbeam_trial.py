"""One T-beam against the fixed load effects of an analysed state."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import cast

import numpy as np

from grillage.analysis.arrays import Floats
from grillage.analysis.effects import towards
from grillage.bridge.concrete import shear_sections
from grillage.bridge.state import Run
from grillage.rating.alternatives import Choices, best_of
from grillage.rating.rating_equation import COUNTS_WITH, FLEXURE, SHEAR
from grillage.rating.resistance import Applied, Checks
from grillage.repair.demands import GirderDemands
from grillage.repair.girders import GirderTrial
from grillage.repair.results import Quantity
from sections.concrete.member import Member
from sections.tbeam import TBeam, member

WRAP_NOTES = (
    "Round the stem's corners. Run the fibres upright, round the soffit and up to the deck.",
    "Where the wrap ends at a bearing, take it right up to the bearing's face.",
)


@dataclass(frozen=True)
class Wrapping:
    """What a U-wrap goes round."""

    member: Member
    height: float
    girth: float
    technique: str = "u-wrap"
    notes: tuple[str, ...] = WRAP_NOTES
    refused: str = ""
    """Why none can be fitted."""
    labour: str = "bonding"
    """The key under which its bonding is billed."""


@dataclass(frozen=True)
class Shortfall:
    """A station at which one run's section falls short. Effects are factored, and positive in their sense."""

    run: Run
    beam: TBeam
    state: int
    station: int
    effect: int
    capacity: float
    demand: float


@dataclass(frozen=True, eq=False)
class BeamLoads:
    """By effect, for moments and shears."""

    dead: Floats
    live: Floats
    """Unfactored, as `dead` is: what service checks take."""
    need: Floats
    """The factored live load that the goal needs room for."""
    total: Floats
    """That and the factored dead load."""


class BeamTrial(GirderTrial):
    takes_best_wrap = False
    """Whether a wrap that misses the goal is offered, if it adds enough to be worth having."""

    def critical_sections(self) -> tuple[tuple[float, float], ...]:
        """For shear, in each span."""
        return shear_sections(self.bridge, self.girder)

    def wrapping(self, run: Run) -> Wrapping:
        beam = cast(TBeam, run.cross_section)
        return Wrapping(member(beam), beam.stem.depth, 2 * beam.stem.depth + beam.stem.width)

    def wrap_anchors(self, run: Run, length: float, pieces: int = 1) -> list[Quantity]:
        """For wraps of this length. A plain stem needs none."""
        return []

    @cached_property
    def loads(self) -> BeamLoads:
        goal, effects = self.goal, self.effects.in_spans
        loads = [(case.sized_for(max(goal.rf)).load, case.strength) for case in goal.cases]
        live, factored = (
            GirderDemands(self.state, self.girder, some).by_effect.exact(effects)
            for some in ([(load, 1.0) for load, _ in loads], loads)
        )
        rf = np.array(goal.rf)[np.where(effects < self.effects.shear(0), FLEXURE, SHEAR)]
        need = rf * (1 + self.attempt.extra) * factored
        dc1, dc2, dw = towards(effects, self.setting.dead)
        on_dc, on_dw = self.setting.equation.dead_factors(np.full(len(effects), FLEXURE), dc1 + dc2, dw)
        total = on_dc * (dc1 + dc2) + on_dw * dw + need
        return BeamLoads(dc1 + dc2 + dw, np.minimum(rf, self.service_cap) * live, need, total)

    @cached_property
    def shortfalls(self) -> list[Shortfall]:
        """Where the beam, once made good, misses its goal."""
        runs = self.girder_with(self.made_good.repairs).runs
        return [short for run in runs for short in self.shortfalls_of(run, self.limits(run))]

    def shortfalls_of(self, run: Run, limits: Iterable[Applied], share: float = 1.0) -> list[Shortfall]:
        """The checks whose demand is over `share` of their capacity; of alternatives, the best."""
        checks = self.setting.tabulated(list(limits))
        checks = replace(checks, reserve=checks.reserve - (1 - share) * checks.capacity)
        need = self._needed(checks)
        spare, state = checks.reserve - need, COUNTS_WITH[checks.listed]
        short = (best_of(spare, checks.choice) < 0) & (np.array(self.goal.rf)[state] > 0)
        spare = np.where(checks.state == state, spare, -np.inf)
        return [
            Shortfall(
                run,
                cast(TBeam, run.cross_section),
                int(state[k]),
                int(checks.station[k]),
                int(checks.effect[k]),
                float(checks.capacity[k]),
                float(checks.dead[k] + need[k]),
            )
            for k in np.flatnonzero(short & (spare == best_of(spare, checks.choice)))
        ]

    def _needed(self, checks: Checks) -> Floats:
        """The factored live load that the goal needs room for, at each entry."""
        need, goal = self.loads.need[checks.effect], self.goal
        if not checks.plain.all():
            choices = Choices(self.state.effects, [checks], [self.state.first_effects[self.girder - 1]])
            asked = (1 + self.attempt.extra) * np.array(goal.rf)[COUNTS_WITH[choices.listed]]
            loads = [(case.sized_for(max(goal.rf)).load, asked * case.strength) for case in goal.cases]
            need[choices.entry] = choices.needed(loads)
        return need
