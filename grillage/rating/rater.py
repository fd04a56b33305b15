"""Rate one simple span, or one run of continuous spans, in any number of states.

rater = Rater(bridge)
damaged = rater.state(findings)
damaged.design.rf        # [girder, limit state], at the inventory level
damaged.df_moment        # [girder]

The analysis is elastic. `whole_bridge.BridgeRater` adds rows of spans, and sections that give way.
"""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property, partial
from typing import Literal

import numpy as np

from cases.findings import Finding
from cases.levels import RatingCase, Site, rating_cases
from cases.loads import LiveLoad, fatigue_truck
from cases.policy import LEGAL_LOADS
from grillage.analysis.arrays import Floats, Ints
from grillage.analysis.concurrent import sources_of
from grillage.analysis.effects import effect_of
from grillage.analysis.envelopes import LiveEffects
from grillage.analysis.structure import Analysis, Structure
from grillage.analysis.unshed import GreatestEffects, UnshedEffects
from grillage.bridge.built_over import findings_left
from grillage.bridge.covered import with_covered
from grillage.bridge.deck import DeckRun
from grillage.bridge.implied import with_cracks
from grillage.bridge.model import Bridge
from grillage.bridge.open_deck import has_room_for
from grillage.bridge.repairs import Repair
from grillage.bridge.state import BridgeAsFound, GirderState, deck_of, girder_state, keys_of, touched_girders
from grillage.errors import InputError, Problem
from grillage.parallel.side_by_side import in_background
from grillage.rating.check_table import CheckTable, GoverningRatings, Ratios, lowest_or_most_lost, the_lowest
from grillage.rating.deck import DeckRater
from grillage.rating.formula_effects import FormulaEffects
from grillage.rating.formulas import girder_factors
from grillage.rating.least import least
from grillage.rating.rated_girders import GirderRater, RatedGirder
from grillage.rating.rating_equation import (
    equation,
)
from grillage.rating.resistance import Checks
from grillage.rating.results import Rating
from sections.limits import Method

Distribution = Literal["grillage", "code"]


class Rater:
    """Holds what all states of one bridge share. Array indices count girders from 0."""

    def __init__(
        self, bridge: Bridge, method: Method = "lrfr", distribution: Distribution = "grillage"
    ) -> None:
        if bridge.joints:
            cause = "the girders end at a pier, and a Rater takes spans that are continuous"
            mend = "Use grillage.assess, or grillage.rating.whole_bridge.BridgeRater"
            raise InputError(Problem("", "bridge.continuous", cause, mend))
        self.bridge, self.method, self.distribution = bridge, method, distribution
        self.structure = Structure(bridge)
        self.equation = equation(bridge, method)
        self.site = site = Site(
            bridge.spans,
            bridge.adtt,
            bridge.factors,
            method == "lfr",
            distribution == "grillage",
            bridge.dual_tandem,
        )
        self.legal_loads = (*LEGAL_LOADS, *bridge.legal_loads)
        fitting = tuple(one for one in bridge.permits if has_room_for(bridge, one.vehicle))
        self.cases = rating_cases(site, fitting, self.legal_loads)
        self.design_case = self.cases[0]
        self.posted_cases = tuple(case for case in self.cases if case.vehicle.role.posting)
        girders = range(bridge.girders.count)
        self.formulas = tuple(girder_factors(self.structure, g, site.lfr) for g in girders)
        self.girders = GirderRater(self.structure, self.equation, self.design_case, self.formulas)
        spans_across = bridge.deck.transverse_bars and not bridge.has_shear_keys
        self.deck = DeckRater(bridge, self.equation, self.cases) if spans_across else None

    @cached_property
    def intact(self) -> "RatedState":
        """The bridge as built, without its findings or its repairs."""
        return RatedState(self, self.structure.intact, (), ())

    def state(self, findings: Sequence[Finding] = (), repairs: Sequence[Repair] = ()) -> "RatedState":
        """The bridge analysed afresh with these findings, its existing repairs, and these as well."""
        findings = with_cracks(self.bridge, with_covered(self.bridge, findings))
        repairs = (*self.bridge.repairs, *repairs)
        named = touched_girders(self.bridge, (*findings, *repairs))
        if not named:
            return self.intact
        girders = tuple(
            girder_state(self.bridge, built.girder, findings, repairs) if built.girder in named else built
            for built in self.structure.built
        )
        return RatedState(self, self.structure.analyse(girders), tuple(findings), repairs)

    def with_repairs(self, repairs: Sequence[Repair]) -> "Rater":
        """The same bridge once these repairs too are in place. All that was worked out is shared."""
        other = self.for_bridge(replace(self.bridge, repairs=(*self.bridge.repairs, *repairs)))
        other.intact = self.intact
        return other

    def for_bridge(self, bridge: Bridge) -> "Rater":
        """For a bridge that was built as this one was, and differs in its repairs or its place in a row."""
        other = copy(self)
        other.bridge = bridge
        vars(other).pop("intact", None)
        return other

    def prepare_sweep(self) -> None:
        """Search every station of the intact bridge once, so that each later state needs to search few."""
        if self.distribution == "grillage":
            envelopes = self.structure.intact.envelopes
            loads = (self.design_case.load, *(case.load for case in self.cases if case.level == "legal"))
            envelopes.search_together(loads)
            for load in loads:
                envelopes.exact(load, envelopes.effects)

    def prepare_edits(self) -> None:
        """Bound every effect on the intact bridge closely, once, since each later state borrows its bounds.

        It is far quicker than `prepare_sweep`, and serves the permits too.
        """
        if self.distribution == "grillage":
            envelopes = self.structure.intact.envelopes
            self.intact.search_together()
            load, (ours, theirs) = self.design_case.load, np.array_split(envelopes.effects, 2)
            if not envelopes.is_tightened(load):
                with in_background([partial(envelopes.close_bounds, load, theirs)], np.inf) as found:
                    envelopes.keep_close_bounds(envelopes.close_bounds(load, ours))
                envelopes.keep_close_bounds(found[0])
            for case in self.cases:
                envelopes.tighten(case.load, envelopes.effects)

    def girder(self, state: GirderState, dead: Floats | None) -> RatedGirder:
        """`dead` is given when a cut has changed the dead loads."""
        return self.girders.rated(state, dead)


class RatedState:
    """One analysed state. Rating factors are found when they are first asked for."""

    def __init__(
        self,
        rater: Rater,
        analysis: Analysis,
        findings: tuple[Finding, ...],
        repairs: tuple[Repair, ...],
        credit_shed_load: bool = True,
    ):
        self.rater, self.analysis, self.findings, self.repairs = rater, analysis, findings, repairs
        self.girders = tuple(
            rater.girder(state, None if dead is probed.dead else dead)
            for state, probed, dead in zip(analysis.girders, analysis.probed, analysis.dead, strict=True)
        )
        self.effects: LiveEffects = analysis.envelopes
        if rater.distribution == "code":
            self.effects = FormulaEffects(rater.structure, analysis, rater.formulas)
            if keys_of(analysis.girders):  # No formula knows of a failed key, so the grillage sets a floor.
                every = np.ones(len(analysis.envelopes.effects), dtype=bool)
                self.effects = GreatestEffects(self.effects, [(analysis.envelopes, every)])
        elif findings and not (credit_shed_load and rater.bridge.credit_shed_load is not False):
            self.effects = UnshedEffects(rater.structure, analysis)
        self.first_effects = effect_of(analysis.first_rows)
        self.table = CheckTable(self.effects, [girder.checks for girder in self.girders], self.first_effects)
        self.choices = self.table.choices

    @cached_property
    def design(self) -> GoverningRatings:
        """The design load's inventory rating."""
        return self._design[0]

    @property
    def baseline(self) -> "RatedState":
        """What this state is scored against. With no findings that is itself, existing repairs and all."""
        return self.rater.intact if self.findings else self

    yardstick = baseline  # Its name in 0.1.0.

    def without_shedding(self) -> "RatedState":
        """The same state, with no credit for the live load that its damaged girders shed."""
        return RatedState(self.rater, self.analysis, self.findings, self.repairs, credit_shed_load=False)

    @property
    def as_found(self) -> BridgeAsFound:
        """Without the findings that its repairs have done away with."""
        bridge = self.rater.bridge
        return BridgeAsFound(
            bridge, findings_left(bridge, self.findings, self.repairs), self.analysis.girders
        )

    @property
    def has_cut(self) -> bool:
        return any(girder.has_cut for girder in self.analysis.girders)

    @property
    def deck_runs(self) -> tuple[DeckRun, ...]:
        return deck_of(self.analysis.girders)

    @cached_property
    def deck(self) -> tuple[Rating, ...]:
        """Every rating of the deck; none where its bars are not given."""
        return self.rater.deck.ratings(self.deck_runs) if self.rater.deck else ()

    def deck_under(self, case: RatingCase) -> tuple[Rating, ...]:
        """The deck's ratings under one case, which need not be among the rater's own."""
        if "deck" in vars(self) and case in self.rater.cases:
            return tuple(row for row in self.deck if (row.vehicle, row.level) == (case.load.name, case.level))
        return self.rater.deck.for_cases([case]).ratings(self.deck_runs) if self.rater.deck else ()

    def deck_factors(self, case: RatingCase) -> dict[int, float]:
        """Each rated bay's least factor."""
        found: dict[int, float] = {}
        for row in self.deck:
            if row.bay is not None and (row.vehicle, row.level) == (case.load.name, case.level):
                found[row.bay] = min(found.get(row.bay, np.inf), row.rf)
        return found

    @property
    def df_moment(self) -> Floats:
        if self._by_formula:
            return np.array([girder.moment for girder in self.rater.formulas])
        return 1 / self._moment_ratios

    @cached_property
    def df_shear(self) -> Floats:
        if self._by_formula:
            return np.array([girder.shear for girder in self.rater.formulas])
        shears, load = self._distributed(shear=True), self.rater.design_case.load
        every = np.full(shears.count, np.inf)
        return 1 / least(self.effects, load, shears.value, shears.effect, shears.group, every)[0]

    def search_together(self) -> None:
        """Say that every case will be rated, so that their searches share what they can."""
        loads = tuple(case.load for case in self.rater.cases)
        legal = tuple(case.load for case in self.rater.cases if case.level == "legal")
        if self.rater.bridge.girders.fatigue_details:
            loads += (fatigue_truck(self.rater.bridge.factors),)
        for source in () if self._by_formula else sources_of(self.effects, loads[0]):
            source.envelopes.search_together(legal, loads)
        if self.choices:
            self.choices.effects.search_together(legal)

    def least(self, case: RatingCase, below: float | Floats = np.inf) -> GoverningRatings:
        """A case's rating. Factors that are not `below` a value are left out, which is much faster.

        `below` may be [girder, limit state].
        """
        return self.table.least(case, below)

    def lowest(self, case: RatingCase, below: float = np.inf) -> GoverningRatings:
        """As `least`, but it may leave out all but the lowest factor and its ties, which is faster again."""
        return self.table.least(case, below, the_lowest)

    def deciding(self, intact: "RatedState") -> GoverningRatings:
        """As `design`, but it may leave out all but the lowest factor and those that set the score."""
        if "_design" in vars(self) or intact is self:
            return self.design
        wanted, moments = lowest_or_most_lost(intact.design), self._distributed(shear=False)
        found, self._moment_ratios, _ = self.table.least_with(self.rater.design_case, moments, wanted)
        return found

    def below_thresholds(self, intact: "RatedState") -> GoverningRatings:
        """As `deciding`, but without the factors that are high enough to call for no repair."""
        thresholds, before = self.rater.bridge.thresholds, intact.design.scored
        by_score = np.where(np.isfinite(before), before, 0.0) * thresholds.repair_score / 100
        may_fall = intact.design.rf.min(axis=1, keepdims=True) >= thresholds.repair_below
        below = np.maximum(by_score, may_fall * thresholds.repair_below) * (1 + 1e-6)
        return self.table.least(self.rater.design_case, below, lowest_or_most_lost(intact.design))

    def surely_reaches(self, cases: Sequence[RatingCase], rf: float) -> bool:
        """Whether the bounds alone prove that all these cases rate at least `rf` everywhere."""
        return self.table.surely_reaches(cases, rf)

    def overloaded(self, case: RatingCase) -> tuple[Ints, Floats]:
        """Each effect that this case may take past a limit, and the unfactored live load that it allows."""
        return self.table.overloaded(case)

    def live(self, girder: int, load: LiveLoad, effects: Ints) -> Floats:
        """Unfactored live load effects, by the girder's own effect numbers (as in its `Checks`)."""
        return self.effects.exact(load, effects + self.first_effects[girder])

    def factors(self, girder: int, case: RatingCase, checks: Checks | None = None) -> Floats:
        """The rating factor of every entry of a girder's checks, or of trial checks at its stations."""
        return self._table_of(girder, checks or self.girders[girder].checks).factors(case)

    def least_of(self, girder: int, case: RatingCase, checks: Checks, below: float = np.inf) -> float:
        """The least of `factors`, with less search. If it is not `below` a value, it may be infinite."""
        return float(self._table_of(girder, checks).least(case, below, the_lowest).rf.min())

    def peak_effect(self, girder: int) -> int:
        """The effect number, among all girders', of the positive moment behind `df_moment`."""
        return int(self._design[2][girder])

    @cached_property
    def _design(self) -> tuple[GoverningRatings, Floats, Ints]:
        """One search serves the rating and the distribution of moment, which need much the same effects."""
        return self.table.least_with(self.rater.design_case, self._distributed(shear=False))

    @cached_property
    def _moment_ratios(self) -> Floats:
        return self._design[1]

    @property
    def _by_formula(self) -> bool:
        return self.rater.distribution == "code" and not keys_of(self.analysis.girders)

    def _distributed(self, shear: bool) -> Ratios:
        """One lane's peak over each moment or shear. A girder's least is the inverse of its factor."""
        each = [self.rater.girders.distributed(*one, shear) for one in enumerate(self.analysis.probed)]
        girder = np.repeat(np.arange(len(each)), [len(one.effect) for one in each])
        effect = np.concatenate([one.effect for one in each]) + self.first_effects[girder]
        return Ratios(np.concatenate([one.one_lane for one in each]), effect, girder, len(each))

    def _table_of(self, girder: int, checks: Checks) -> CheckTable:
        return CheckTable(self.effects, [checks], self.first_effects[girder, None])
