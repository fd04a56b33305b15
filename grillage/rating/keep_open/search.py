"""Arrangements are rated in order of the lanes that they keep, until one carries every legal truck.

Each is the bridge with a `[temporary]` table, rated as any other bridge is. What one shows to be weak, the
next keeps traffic from.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from grillage.bridge.deck import bay_lines
from grillage.bridge.model import Bridge
from grillage.bridge.open_deck import barriers_to_anchor, open_lanes
from grillage.bridge.repairs import Repair
from grillage.bridge.temporary import CONCRETE_BARRIER, Blocking, Temporary
from grillage.errors import AnalysisError
from grillage.rating.depends_on import depends_on, full_verdict, is_worse, untried_assumptions
from grillage.rating.keep_open import layouts, weak_members
from grillage.rating.results import Dependence, KeepOpen, Outcome, Verdict
from grillage.rating.whole_bridge import BridgeRater, BridgeState

MOST_TRIALS = 4
BEYOND_RELIEF = 0.1
"""A girder with a legal factor under this has too little left for moving the traffic to help."""
WITHIN_ONE_LANE = 0.75
"""Where girders are weak right across the bridge, a single lane is tried only from this legal factor up."""
WORTHWHILE = 0.03
"""The least rise in a legal factor that counts as a gain."""
UNRESTRICTED, EMERGENCY_POSTED, POSTED, SHUT = range(4)
Judged = Verdict | Outcome
"""A trial is judged by its outcome. Only an arrangement that is offered needs a whole verdict."""


def verdict_for_tonight(
    found: BridgeState,
    of_file: Sequence[Dependence] | None = None,
    offers: tuple[KeepOpen, ...] | None = None,
) -> Verdict:
    """The whole verdict: with what it depends on, what could stay open, and what might fall.

    `of_file` and `offers` are from `of_bridge_file` and `keep_open`, if those are at hand.
    """
    loose, verdict = tuple(sorted(weak_members.loose_girders(found))), full_verdict(found, of_file)
    offers = keep_open(found, tried=True) if offers is None else offers
    return replace(verdict, keep_open=offers, to_secure=loose)


def restriction(verdict: Judged) -> int:
    """How much traffic a verdict turns away: least is best."""
    if not verdict.is_open:
        return SHUT
    if any(not posting.rated_vehicle.role.among_traffic for posting in verdict.postings):
        return POSTED
    return EMERGENCY_POSTED if verdict.postings else UNRESTRICTED


def keep_open(
    found: BridgeState, repairs: Sequence[Repair] = (), tried: bool = False
) -> tuple[KeepOpen, ...]:
    """The arrangements that do better than the bridge as it stands, the least restricted in weight first.

    `repairs` are those that `found` has besides its bridge's own. With `tried`, each arrangement is rated
    again with each assumption taken the other way.
    """
    standing = found.outcome
    if standing.posting_status == "none":
        return ()
    lanes = open_lanes(found.rater.bridge)
    search = _Search(found.without_measures(), repairs)
    answers: list[KeepOpen] = []
    states: dict[Temporary, BridgeState] = {}
    for state in search.trials():
        verdict, kept = state.outcome, open_lanes(state.rater.bridge)
        rivals: list[tuple[Judged, int]] = [(standing, lanes)]
        rivals += ((one.verdict, one.lanes) for one in answers)
        if verdict.is_open and all(gains(verdict, kept, *rival) for rival in rivals):
            answers = [one for one in answers if gains(one.verdict, one.lanes, verdict, kept)]
            answers.append(search.answer(state))
            states[answers[-1].measures] = state
            if restriction(verdict) < POSTED:
                break
    if tried:
        answers = [_with_assumptions_tried(one, states[one.measures]) for one in answers]
    return tuple(sorted(answers, key=lambda one: (restriction(one.verdict), -one.lanes)))


def _with_assumptions_tried(offer: KeepOpen, state: BridgeState) -> KeepOpen:
    """Only what would turn more traffic away is kept."""
    verdict = offer.verdict
    worse = tuple(
        one
        for one in (depends_on(state) if offer.rests_on else ())
        if is_worse(one, verdict)
        if one.posting_status != "none" or {*one.failing_permits} - {*verdict.failing_permits}
    )
    return replace(
        offer, verdict=replace(verdict, depends_on=worse), rests_on=tuple(one.key for one in worse)
    )


def gains(verdict: Judged, lanes: int, rival: Judged, rival_lanes: int) -> bool:
    """A lane is worth giving up only to lift a restriction, not to ease it."""
    if restriction(verdict) < restriction(rival) or lanes > rival_lanes:
        return True
    eased = _least_factor(verdict) > _least_factor(rival) + WORTHWHILE
    return restriction(verdict) == restriction(rival) and lanes == rival_lanes and eased


def _least_factor(verdict: Judged) -> float:
    """Of the legal trucks that are posted; failing those, of the emergency vehicles."""
    trucks = [one for one in verdict.postings if not one.rated_vehicle.role.among_traffic]
    return min((one.rf for one in trucks or verdict.postings), default=1.0)


class _Search:
    def __init__(self, found: BridgeState, repairs: Sequence[Repair]) -> None:
        self.found, self.repairs, self.bridge = found, repairs, found.rater.bridge
        self.damaged = {one.girder for one in found.findings if one.girder}
        self.idle, self.shut_bays = weak_members.unusable_girders(found), weak_members.unusable_bays(found)
        self.blocks: tuple[Blocking, ...] = ()
        self.weak: dict[int, float] = {}
        """The girders that have called for posting, each with its latest legal factor."""
        self.weak_bays: set[int] = set()

    def trials(self) -> Iterator[BridgeState]:
        self.blocks = tuple(
            one for one in weak_members.blocks_needed(self.found) if one.girder not in self.idle
        )
        if not (self.idle or self.shut_bays or self.blocks):
            self._learn(self.found)
        tried, most = {Temporary()}, open_lanes(self.bridge)
        least, hopeless = -1.0, set[tuple[int, ...]]()
        for trials_left in reversed(range(MOST_TRIALS)):
            fresh = [one for one in self._arrangements() if one not in tried and self._lanes(one) <= most]
            fresh = [one for one in fresh if one.out_of_service not in hopeless]
            if not fresh:
                return
            measures = max(fresh, key=self._lanes)
            tried.add(measures)
            most = self._lanes(measures)
            try:
                state = self._rated(measures)
            except AnalysisError:  # What cannot be rated is not offered.
                continue
            yield state
            if not trials_left:
                return
            self._learn(state)
            before, least = least, _least_factor(state.outcome)
            if least < before + WORTHWHILE:  # Moving the traffic again did not help.
                hopeless.add(measures.out_of_service)

    def answer(self, state: BridgeState) -> KeepOpen:
        bridge, lines = state.rater.bridge, bay_lines(self.bridge)
        weak_deck = [(lines[bay], lines[bay + 1]) for bay in self.shut_bays | self.weak_bays]
        anchored = tuple(barriers_to_anchor(bridge, weak_deck))
        rests_on, unheld = untried_assumptions(state), tuple(sorted(weak_members.unheld_girders(state)))
        return KeepOpen(bridge.temporary, open_lanes(bridge), state.verdict, anchored, rests_on, unheld)

    def _arrangements(self) -> Iterator[Temporary]:
        """From the lightest: what must be done; then the traffic moved; then weak girders taken out."""
        bridge, idle = self.bridge, self.idle
        if not layouts.can_take_out(bridge, idle):
            return
        if (least := layouts.widest(bridge, layouts.clear_of(bridge, idle, self.shut_bays))) is None:
            return
        if not self.weak and not self.weak_bays:
            yield self._measures(least, idle)
            return
        failed = {girder for girder, rf in self.weak.items() if rf < BEYOND_RELIEF}
        for out in (idle | (failed & self.damaged), idle | (self.weak.keys() & self.damaged)):
            if layouts.can_take_out(bridge, out):
                bands = layouts.clear_of(bridge, out, self.shut_bays | self.weak_bays)
                moved = list(
                    layouts.farthest(bridge, (*bands, *layouts.beside(bridge, self.weak.keys() - out)))
                )
                if not moved and bands:
                    moved = list(layouts.farthest(bridge, bands))
                elif not moved and min(self.weak.values(), default=0.0) >= WITHIN_ONE_LANE:
                    moved = self._single_lane()
                yield from (self._measures(layout, out) for layout in moved)

    def _single_lane(self) -> list[layouts.Layout]:
        outer = layouts.beside(self.bridge, (1, self.bridge.girders.count))
        return list(layouts.farthest(self.bridge, outer))[-1:] if open_lanes(self.bridge) > 1 else []

    def _measures(self, closed: layouts.Layout, idle: set[int]) -> Temporary:
        blocks = tuple(one for one in self.blocks if one.girder not in idle)
        return Temporary(closed, CONCRETE_BARRIER if closed else 0.0, tuple(sorted(idle)), blocks)

    def _learn(self, state: BridgeState) -> None:
        self.idle |= weak_members.unusable_girders(state)
        self.weak |= weak_members.weak_girders(state, (BEYOND_RELIEF, WITHIN_ONE_LANE))
        self.weak_bays |= weak_members.weak_bays(state)

    def _lanes(self, measures: Temporary) -> int:
        return open_lanes(self.bridge, measures.closed)

    def _rated(self, measures: Temporary) -> BridgeState:
        own = self.found.rater
        bridge: Bridge = replace(
            self.bridge, temporary=measures, repairs=(*self.bridge.repairs, *self.repairs)
        )
        return BridgeRater(bridge, own.method, own.distribution).state(self.found.findings)
