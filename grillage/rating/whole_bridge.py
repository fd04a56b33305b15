"""Rate a whole bridge, whether its girders are continuous or it is a row of simple spans.

rater = BridgeRater(bridge)
found = rater.state(findings)
found.verdict            # of the whole bridge
found.groups[0]          # the `RatedState` of its first group of spans
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from cases.findings import Finding
from cases.levels import RatingCase
from grillage.analysis.arrays import Floats
from grillage.bridge.covered import with_covered
from grillage.bridge.model import Bridge
from grillage.bridge.repairs import Repair
from grillage.bridge.span_groups import SpanGroup, span_groups
from grillage.bridge.temporary import Temporary
from grillage.rating import combining, notes
from grillage.rating.formulas import GirderFactors
from grillage.rating.giving_way import after_giving_way
from grillage.rating.rater import Distribution, RatedState, Rater
from grillage.rating.results import Envelope, Outcome, StateRating, Verdict
from grillage.rating.tables import envelope, state_rating
from grillage.rating.verdict import completed, outcome, screening, with_permit_conditions
from sections.limits import Method

WHILE_MEASURES_STAND = "this holds only while the temporary measures stand"


class GroupState:
    """One group of spans in one state, with its results as the whole bridge numbers them."""

    def __init__(self, group: SpanGroup, state: RatedState, baseline: "GroupState | None" = None) -> None:
        self.group, self.state, self._baseline = group, state, baseline
        self.ratings: dict[bool, StateRating] = {}
        """Its tables so far, with their workings or without."""
        self.envelopes: dict[int, Envelope] = {}
        """Those found so far, by the girder's index, along this group alone."""

    @property
    def baseline(self) -> "GroupState":
        """What it is scored against. With no findings that is itself, existing repairs and all."""
        return self._baseline or self

    @cached_property
    def screening(self) -> Verdict:
        return combining.verdict_on_bridge(self._screening, self.group)

    @cached_property
    def verdict(self) -> Verdict:
        return combining.verdict_on_bridge(completed(self._screening, self.state), self.group)

    @cached_property
    def outcome(self) -> Outcome:
        if "_screening" in vars(self):
            return Outcome(self._screening.action, self._screening.posting_status, self._screening.postings)
        return outcome(self.baseline.state, self.state)

    def rating(self, workings: bool = True, envelopes: bool | Collection[int] = False) -> StateRating:
        """`envelopes` are those of all girders, or of these indices. Each is a search at every station."""
        if workings not in self.ratings:
            self.ratings[workings] = combining.state_on_bridge(state_rating(self.state, workings), self.group)
        rated = self.ratings[workings]
        if not envelopes:
            return rated
        girders = list(rated.girders)
        for index in range(len(girders)) if envelopes is True else envelopes:
            if index not in self.envelopes:
                self.envelopes[index] = envelope(self.state, index)
            forces = combining.envelope_on_bridge(self.envelopes[index], self.group)
            girders[index] = replace(girders[index], envelope=forces)
        return replace(rated, girders=tuple(girders))

    def changed_to(self, state: RatedState) -> "GroupState":
        """Another state of the group, such as the repaired one, scored against the same baseline."""
        return self if state is self.state else GroupState(self.group, state, self.baseline)

    @cached_property
    def _screening(self) -> Verdict:
        return screening(self.baseline.state, self.state)


class BridgeRater:
    """A `Rater` for each group of spans. Groups that are alike share their analysis."""

    def __init__(
        self,
        bridge: Bridge,
        method: Method = "lrfr",
        distribution: Distribution = "grillage",
        raters: Sequence[Rater] = (),
    ) -> None:
        """`raters` are the groups' own, if they are at hand."""
        self.bridge, self.method, self.distribution = bridge, method, distribution
        self.groups = span_groups(bridge)
        self.raters = tuple(raters) or self._raters()
        self.variants: dict[Bridge, BridgeRater] = {}
        """Of the same bridge under other assumptions, kept for the next scenario."""

    @cached_property
    def intact(self) -> "BridgeState":
        """The bridge as built, without its findings or its repairs."""
        groups = (GroupState(g, rater.intact) for g, rater in zip(self.groups, self.raters, strict=True))
        return BridgeState(self, (), tuple(groups))

    @property
    def formulas(self) -> tuple[GirderFactors, ...]:
        return combining.all_formulas([rater.formulas for rater in self.raters])

    def state(self, findings: Sequence[Finding] = ()) -> "BridgeState":
        """The bridge with these findings and its existing repairs. Only the damaged groups are analysed."""
        findings, groups = with_covered(self.bridge, findings), []
        for built, sound in zip(self.intact.groups, self._without_findings, strict=True):
            own = built.group.own(findings)
            groups.append(built.changed_to(after_giving_way(built.state.rater.state(own))) if own else sound)
        return BridgeState(self, findings, tuple(groups))

    def variant(self, bridge: Bridge) -> "BridgeRater":
        if bridge not in self.variants:
            self.variants[bridge] = BridgeRater(bridge, self.method, self.distribution)
        return self.variants[bridge]

    def prepare_sweep(self) -> None:
        for rater in self.raters:
            rater.prepare_sweep()

    def prepare_edits(self) -> None:
        for rater in self.raters:
            rater.prepare_edits()

    @cached_property
    def _without_findings(self) -> tuple[GroupState, ...]:
        return tuple(
            GroupState(built.group, built.state.rater.state()) if built.group.bridge.repairs else built
            for built in self.intact.groups
        )

    def _raters(self) -> tuple[Rater, ...]:
        alike: dict[Bridge, Rater] = {}
        raters = []
        for group in self.groups:
            built = replace(group.bridge, spans_before=0, repairs=())
            if built in alike:
                raters.append(alike[built].for_bridge(group.bridge))
            else:
                raters.append(alike.setdefault(built, Rater(group.bridge, self.method, self.distribution)))
        return tuple(raters)


@dataclass(frozen=True, eq=False)
class BridgeState:
    rater: BridgeRater
    findings: tuple[Finding, ...]
    groups: tuple[GroupState, ...]

    @classmethod
    def of(cls, state: RatedState) -> "BridgeState":
        """A bridge that has no joints, from its one state."""
        own = state.rater
        rater = BridgeRater(own.bridge, own.method, own.distribution, [own])
        baseline = GroupState(rater.groups[0], state.baseline)
        return cls(rater, state.findings, (baseline.changed_to(state),))

    @property
    def baseline(self) -> "BridgeState":
        return replace(self, findings=(), groups=tuple(one.baseline for one in self.groups))

    @property
    def span_groups(self) -> tuple[SpanGroup, ...]:
        return self.rater.groups

    def group_of(self, span: int) -> GroupState:
        return next(one for one in self.groups if span in one.group.spans)

    def changed_to(self, states: Sequence[RatedState]) -> "BridgeState":
        """With a new state for each group, such as its repaired one."""
        groups = (one.changed_to(state) for one, state in zip(self.groups, states, strict=True))
        return replace(self, groups=tuple(groups))

    def without_measures(self) -> "BridgeState":
        """The same findings with the temporary measures taken away, which is what repairs must answer."""
        return self._unrestricted if self.rater.bridge.temporary else self

    @cached_property
    def _unrestricted(self) -> "BridgeState":
        return self.rater.variant(replace(self.rater.bridge, temporary=Temporary())).state(self.findings)

    def with_repairs(self, repairs: Sequence[Repair]) -> "BridgeState":
        """With these repairs too, whose spans are numbered as on the whole bridge."""
        states = [
            after_giving_way(one.state.rater.state(one.group.own(self.findings), own))
            if (own := one.group.own(repairs))
            else one.state
            for one in self.groups
        ]
        return self.changed_to(states)

    @cached_property
    def screening(self) -> Verdict:
        """The verdict without the controlling legal factor and the permits, which is quicker."""
        return self._worst([one.screening for one in self.groups])

    @cached_property
    def outcome(self) -> Outcome:
        """The screening's action and postings alone, which is quicker again. It has no permits."""
        return combining.worst_outcome([one.outcome for one in self.groups], self._posted_cases)

    @property
    def _posted_cases(self) -> list[RatingCase]:
        return [case for rater in self.rater.raters for case in rater.posted_cases]

    @cached_property
    def verdict(self) -> Verdict:
        found = self._worst([one.verdict for one in self.groups])
        found = with_permit_conditions(found, [one.state for one in self.groups])
        if found.is_open and (refused := found.failing_permits):
            permit = (
                "the permit as it is written" if any(one.conditions for one in found.permits) else "a permit"
            )
            return replace(found, reason=f"{found.reason}; {', '.join(refused)} may not cross on {permit}")
        return found

    def _worst(self, verdicts: Sequence[Verdict]) -> Verdict:
        found = combining.worst_verdict(self.span_groups, verdicts, self.shown, self._posted_cases)
        if not (measures := self.rater.bridge.temporary):
            return found
        reason = found.reason if found.action == "close" else f"{found.reason}; {WHILE_MEASURES_STAND}"
        return replace(found, reason=reason, measures=measures)

    @cached_property
    def shown(self) -> tuple[int, ...]:
        """For each girder, the index of the group whose distribution factors stand for the bridge's."""
        if len(self.groups) == 1:
            return (0,) * self.rater.bridge.girders.count
        intact = [one.baseline.state.df_moment.tolist() for one in self.groups]
        return combining.shown_groups([one.screening for one in self.groups], intact)

    def factors(self, shown: Sequence[int] = ()) -> tuple[Floats, Floats, Floats]:
        """Each girder's moment and shear distribution factors, and its least inventory factor.

        To compare two states, pass one's `shown` to the other.
        """
        states, girders = [one.state for one in self.groups], np.arange(self.rater.bridge.girders.count)
        moment, shear = np.array([(s.df_moment, s.df_shear) for s in states])[
            shown or self.shown, :, girders
        ].T
        return moment, shear, np.min([state.design.rf.min(axis=1) for state in states], axis=0)

    def rating(
        self, workings: bool = True, envelopes: bool | Collection[int] = False, shown: Sequence[int] = ()
    ) -> StateRating:
        states = [one.rating(workings, envelopes) for one in self.groups]
        return combining.least_ratings(states, shown or self.shown)

    @property
    def not_checked(self) -> tuple[str, ...]:
        return combining.notes_by_span(
            self.span_groups, [notes.not_checked(one.state) for one in self.groups]
        )

    @property
    def warnings(self) -> tuple[str, ...]:
        return combining.notes_by_span(self.span_groups, [notes.warnings(one.state) for one in self.groups])
