"""Each girder's checks in any of its states. Damage changes few girders, so the others' are kept."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from typing import NamedTuple, TypeVar, cast

import numpy as np

from cases.levels import RatingCase
from grillage.analysis.arrays import Floats, Ints
from grillage.analysis.effects import NEGATIVE
from grillage.analysis.stations import Stations
from grillage.analysis.structure import GirderProbes, Structure
from grillage.bridge.diaphragm_losses import lost_braces
from grillage.bridge.framing import CrossMember, brace_points
from grillage.bridge.state import GirderState, Run
from grillage.rating.bracing import Bracing, bracing
from grillage.rating.formula_effects import one_lane
from grillage.rating.formulas import GirderFactors
from grillage.rating.kinds import RULES
from grillage.rating.rating_equation import FLEXURE, LISTED_STATES, Equation
from grillage.rating.resistance import Applied, Checks, GirderSetting

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class RatedGirder:
    state: GirderState
    setting: GirderSetting
    checks: Checks

    @cached_property
    def tenth_edition(self) -> Checks | None:
        """Its checks of flexure under LRFD's 10th edition, where that may give it less."""
        if (newer := self.setting.under_tenth_edition(self.state)) is None:
            return None
        bending = (one for run in self.state.runs for one in newer.bending_limits(run))
        checks = newer.tabulated(list(bending))
        return checks.only(checks.state == FLEXURE)

    @cached_property
    def near_steps(self) -> tuple[tuple[str, Checks], ...]:
        """Each step in the specification that it is close to, in words, and its checks once past that."""
        steps = RULES[self.setting.bridge.girders.kind].near_steps(self.setting, self.state)
        return tuple((words, self.setting.tabulated(applied)) for words, applied in steps)

    @property
    def entries(self) -> tuple[Floats, Ints, Ints]:
        """As in 0.1.0: the reserve, effect and group of each check, then of each distributed effect."""
        checks, groups = self.checks, len(LISTED_STATES) + 2
        moments, shears = (_distributed_effects(self.setting.stations, shear)[0] for shear in (False, True))
        kinds = np.repeat([groups - 2, groups - 1], [len(moments), len(shears)])
        return (
            np.concatenate([np.where(checks.plain, checks.reserve, np.inf), np.ones(len(kinds))]),
            np.concatenate([checks.effect, moments, shears]),
            np.concatenate([checks.listed, kinds]) + groups * (self.state.girder - 1),
        )


class Distributed(NamedTuple):
    """The moments or the shears of one girder that its distribution factor compares with one lane's."""

    effect: Ints
    one_lane: Floats
    """The peak of that kind of effect in its span, under the design load on the intact line beam."""


class GirderRater:
    """Array indices count girders from 0."""

    def __init__(
        self,
        structure: Structure,
        equation: Equation,
        design: RatingCase,
        formulas: tuple[GirderFactors, ...],
    ) -> None:
        self.bridge, self.structure, self.equation = structure.bridge, structure, equation
        self.design_case, self.formulas = design, formulas
        self._bracing = cache(self._braced)
        self._lane_peaks = cache(self._peaks_of_one_lane)
        self._unreleased = lru_cache(maxsize=512)(self._rated)
        self._settings = lru_cache(maxsize=512)(self._setting)
        self._results = lru_cache(maxsize=2048)(lambda find, *arguments: find(*arguments))
        self.distributed = lru_cache(maxsize=512)(self._distributed)

    def rated(self, state: GirderState, dead: Floats | None) -> RatedGirder:
        """`dead` is given when a cut has changed the dead loads."""
        return self._unreleased(state) if dead is None else self._rated(state, dead)

    def once(self, find: Callable[..., Result], *arguments: Hashable) -> Result:
        """`find(*arguments)`, kept for the other repairs, options and states that try the same section."""
        return cast(Result, self._results(find, *arguments))

    def limits(self, setting: GirderSetting, run: Run) -> tuple[Applied, ...]:
        return self.once(_run_limits, setting, run)

    def checks(self, setting: GirderSetting, state: GirderState) -> Checks:
        applied = [one for run in state.runs for one in self.limits(setting, run)]
        return setting.tabulated(applied + setting.all_bearing_limits(state))

    def _setting(
        self, girder: int, probed: GirderProbes, lost: tuple[CrossMember, ...], dead: Floats | None = None
    ) -> GirderSetting:
        """`girder` counts from 1."""
        loads, braces = probed.dead if dead is None else dead, self._bracing(girder - 1, lost)
        rules = RULES[self.bridge.girders.kind]
        return rules.setting(self.bridge, girder, self.equation, probed.stations, loads, braces)

    def _rated(self, state: GirderState, dead: Floats | None = None) -> RatedGirder:
        probed = self.structure.probed(state)
        where = state.girder, probed, lost_braces(state.diaphragms)
        setting = (self._settings(*where) if dead is None else self._setting(*where, dead)).with_piers(state)
        checks = self.checks(setting, state)
        if state.girder in self.bridge.temporary.out_of_service:  # No limit of it can govern.
            checks = replace(checks, reserve=np.full(len(checks.reserve), np.inf))
        return RatedGirder(state, setting, checks)

    def _distributed(self, girder: int, probed: GirderProbes, shear: bool) -> Distributed:
        effect, span = _distributed_effects(probed.stations, shear)
        return Distributed(effect, self._lane_peaks(girder, shear)[span])

    def _as_built(self, girder: int) -> GirderProbes:
        return self.structure.probed(self.structure.built[girder])

    def _one_lane(self, girder: int, effects: Ints) -> Floats:
        line = self.structure.line(girder, self._as_built(girder))
        return line.exact(one_lane(self.design_case.load), effects)

    def _peaks_of_one_lane(self, girder: int, shear: bool) -> Floats:
        """By span."""
        effect, span = _distributed_effects(self._as_built(girder).stations, shear)
        peaks = np.zeros(len(self.bridge.spans))
        np.maximum.at(peaks, span, self._one_lane(girder, effect))
        return peaks

    def _braced(self, girder: int, lost: tuple[CrossMember, ...]) -> Bracing:
        probed = self._as_built(girder)
        count = len(probed.stations)
        dc1, dc2, dw = probed.dead[:, :count]
        dc = dc1 + dc2
        on_dc, on_dw = self.equation.dead_factors(np.full(count, FLEXURE), -dc, -dw)
        negative = np.zeros(count)
        if len(self.bridge.spans) > 1:
            negative = self._one_lane(girder, probed.stations.effects.moment(np.arange(count), NEGATIVE))
        live = self.design_case.strength * self.formulas[girder].moment * negative
        points = np.array(brace_points(self.bridge, girder + 1, lost))
        hogging = live - on_dc * dc - on_dw * dw
        runs = self.structure.built[girder].runs if RULES[self.bridge.girders.kind].buckles_sideways else ()
        return bracing(points, probed.stations.x, hogging, runs, self.bridge.factors)


def _run_limits(setting: GirderSetting, run: Run) -> tuple[Applied, ...]:
    return tuple(setting.run_limits(run))


def _distributed_effects(stations: Stations, shear: bool) -> tuple[Ints, Ints]:
    """The effects that a distribution factor compares, and the span of each."""
    span, index = stations.span, stations.effects
    every, abutments = np.arange(len(span)), np.array([0, span[-1] + 1])
    if not shear:
        return index.moment(every), span
    effect = np.concatenate([index.both_shears(every), index.reaction(abutments)])
    return effect, np.concatenate([span, span, span[[0, -1]]])
