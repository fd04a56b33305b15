"""One pretensioned girder against the fixed load effects of an analysed state."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import cast

import numpy as np

from grillage.analysis.arrays import Floats
from grillage.bridge.pretensioned.repairs import soffit_of
from grillage.bridge.pretensioned.sections import shear_sections
from grillage.bridge.repairs import Repair
from grillage.bridge.state import Run
from grillage.rating.concrete_girders.precast_notes import DamagedSpan, damaged_spans
from grillage.rating.rating_equation import SERVICE
from grillage.repair.concrete.tbeam_trial import BeamTrial, Shortfall, Wrapping
from grillage.repair.results import Quantity
from sections.prestressed.frp import wrap_girth, wrapped_height
from sections.prestressed.girder import PrecastSection

GIRDER_WRAP = "girder wrap"
"""The technique's key."""
ANCHOR_PITCH = 12.0
"""Along each inside corner that a wrap passes."""
CORNER_ANCHORS = (
    "A wrap pulls off an inside corner. Hold it there, on both faces, with fibre anchors or a bolted bar "
    "that its maker has tested. Find the strands and stirrups before drilling."
)
ROUNDED = "Round the outside corners, and run the fibres upright, round the soffit and up both faces."


def section_of(run: Run) -> PrecastSection:
    return cast(PrecastSection, run.cross_section)


class PrecastTrial(BeamTrial):
    """Here x runs from the girder's first bearing."""

    takes_best_wrap = True

    @cached_property
    def condemned(self) -> dict[int, DamagedSpan]:
        """The spans whose class of damage calls for a new girder. Nothing is designed in them."""
        spans = damaged_spans(self.state.analysis.girders[self.girder - 1])
        return {one.span: one for one in spans if one.damage_class.replace}

    def runs_with(self, repairs: Sequence[Repair]) -> list[Run]:
        """Those that hold one of the analysis's stations."""
        return [run for run in self.girder_with(repairs).runs if len(self.setting.within(run))]

    @cached_property
    def shortfalls(self) -> list[Shortfall]:
        """In strength, since no FRP changes the stresses in service."""
        runs = (run for run in self.runs_with(self.made_good.repairs) if run.span not in self.condemned)
        found = (short for run in runs for short in self.shortfalls_of(run, self.limits(run)))
        return [short for short in found if short.state != SERVICE]

    def ratings(self, runs: Iterable[Run]) -> Floats:
        """The least factor of these runs at each limit state, under the goal's cases."""
        checks = self.setting.tabulated([one for run in runs for one in self.limits(run)])
        least = np.full(len(self.goal.rf), np.inf)
        for case in self.goal.cases:
            np.minimum.at(least, checks.state, self.state.factors(self.girder - 1, case, checks))
        return least

    def critical_sections(self) -> tuple[tuple[float, float], ...]:
        return shear_sections(self.bridge, self.girder, self.setting.equation.method)

    def wrapping(self, run: Run) -> Wrapping:
        shape = section_of(run).body.shape
        return Wrapping(
            soffit_of(self.bridge, self.girder, (run.start + run.end) / 2),
            wrapped_height(shape),
            wrap_girth(shape),
            GIRDER_WRAP,
            (ROUNDED,) if shape.is_box else (ROUNDED, CORNER_ANCHORS),
            "adjacent boxes cannot be wrapped" * self.bridge.has_shear_keys,
            "wrapping",
        )

    def wrap_anchors(self, run: Run, length: float, pieces: int = 1) -> list[Quantity]:
        """An I-girder's wrap has an inside corner on each face, where its web meets the bottom flange."""
        if section_of(run).body.shape.is_box:
            return []
        count = 2 * pieces * math.ceil(length / ANCHOR_PITCH - 1e-9)
        return [
            Quantity(
                "anchors at the web's inside corners", count, "count", self.kit.rates.end_anchor, "anchors"
            )
        ]
