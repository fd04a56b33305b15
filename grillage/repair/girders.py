"""What the repair of girders of every kind shares: their ratings, their neighbours, and what is left."""

import math
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, ClassVar

import numpy as np

from cases.findings import Finding
from grillage.analysis.arrays import Floats
from grillage.bridge.repairs import Repair
from grillage.bridge.sections import along, shared_length
from grillage.bridge.state import GirderState, Run, girder_state
from grillage.rating.rater import RatedState
from grillage.rating.resistance import Applied
from grillage.rating.restored import (
    fallen_girders,
    hurt_girders,
    is_made_good,
    least_kept,
    near_enough,
    neighbour_factors,
    overloaded,
)
from grillage.repair.goals import Goal, falling_short, first_goals, worthwhile_goal
from grillage.repair.loop import Designer, Draft, Goals, MemberTrial, for_each, settle
from grillage.repair.repair_option import (
    FRP_ON_CONCRETE,
    LEGAL,
    LEGAL_AND_RESTORE,
    NO_STEEL,
    PRESERVE,
    REPLACE,
    RepairOption,
)
from grillage.repair.results import Design, Unrepaired
from grillage.repair.technique import FIRST, Attempt, Proposal, Toolkit, Trial

PRECISION = 1.03
"""A search for the best rating ends when it is known within this ratio."""
LOWEST = 0.2
"""It starts no lower than this factor."""
MOST_DOUBLINGS = 7
"""No repair multiplies a rating by more than this many twos."""


class GirderTrial(Trial):
    """Here x runs along the girder from its first bearing."""

    def __init__(self, state: RatedState, girder: int, goal: Goal, kit: Toolkit, attempt: Attempt = FIRST):
        super().__init__(state, goal, kit, attempt)
        self.girder, self.setting = girder, state.girders[girder - 1].setting
        self.x, self.effects = self.setting.stations.x, self.setting.stations.effects

    def girder_with(self, repairs: Sequence[Repair] = ()) -> GirderState:
        """The girder as found, with the repairs in the bridge file and then these."""
        return girder_state(self.bridge, self.girder, self.state.findings, (*self.bridge.repairs, *repairs))

    def limits(self, run: Run) -> tuple[Applied, ...]:
        """Most runs are the same from one repair that is tried to the next."""
        return self.state.rater.girders.limits(self.setting, run)

    def nearest_support(self, x: float) -> int:
        """Counted from 0."""
        return int(np.abs(np.array(self.bridge.supports) - x).argmin())


class GirderDesigner(Designer[MemberTrial]):
    splices: ClassVar[bool] = False
    """Whether a girder that has given way can be spliced."""
    instead: ClassVar[tuple[str, ...]] = ()
    """What to advise for a girder that no technique brings to its target."""
    options: ClassVar[tuple[RepairOption, ...]] = (
        PRESERVE,
        LEGAL,
        LEGAL_AND_RESTORE,
        FRP_ON_CONCRETE,
        NO_STEEL,
        REPLACE,
    )
    """The ways to deal with a bridge of this kind, in the order in which they are shown."""

    @abstractmethod
    def not_designed(self, finding: Finding, short: bool) -> str:
        """Why a finding leaves its girder unrepaired, if it does. `short` if the girder misses its goal."""

    def goals(self, damaged: RatedState, kit: Toolkit) -> dict[int, Goal]:
        return first_goals(damaged, kit.target)

    def ratings(self, state: RatedState, number: int, goal: Goal) -> Floats:
        return goal.ratings(state, number)

    def short(self, state: RatedState, goals: Goals) -> list[int]:
        return falling_short(state, goals)

    def improved(self, draft: Draft, damaged: RatedState, kit: Toolkit) -> Draft:
        draft = super().improved(draft, damaged, kit)
        return without_trifles(with_neighbours_strengthened(draft, kit), kit) if kit.restoring else draft

    def best_ratings(self, draft: Draft, goals: Goals, kit: Toolkit) -> dict[int, float]:
        """For girders that miss these goals, the most that a repair which passes its checks reaches.

        Each is strengthened alone on the bridge as found, so the factor that was asked has no part in it.
        """
        rater, kit = draft.state.rater, kit.at_any_cost()
        found = Draft(self, draft.goals, {}, rater.state(draft.state.findings))
        found = found.changed(found.made_good(draft.goals.keys() & hurt_girders(found.state), kit))
        loads = self.loads(found)

        def best(girder: int) -> float:
            goal = goals[girder]
            unit = Goal(goal.cases, (1.0,) * len(goal.rf), goal.reason)
            now, most = float(unit.ratings(found.state, girder).min()), None
            for low in max(now, LOWEST) * 2.0 ** np.arange(MOST_DOUBLINGS):
                most = strongest(self, loads, girder, unit, (low, 2 * low), kit) or most
                if most is None or PRECISION * most[0].rf[0] < 2 * low:
                    break
            reached = float(found.changed({girder: most[1]}).ratings(girder, goal).min()) if most else now
            return max(now, reached, float(draft.ratings(girder, goal).min()) * kit.restoring)

        return for_each(goals, best, loads)

    def unrepaired(self, draft: Draft, asked: Goals, kit: Toolkit) -> Iterator[Unrepaired]:
        state = draft.state
        short = {
            g: asked[g] for g in sorted(draft.refused) if not asked[g].is_met(draft.ratings(g, asked[g]))
        }
        if kit.restoring:  # What the verdict accepts as restored is not listed for the last per cent.
            short = {g: goal for g, goal in short.items() if not is_made_good(state, g)}
        best = self.best_ratings(draft, short, kit) if short and kit.finds_best else {}
        reasons = {girder: [*draft.proposals[girder].refusals, *self.instead] for girder in short}
        for finding in state.findings:
            if why := self.not_designed(finding, finding.girder in short):
                reasons.setdefault(finding.girder, []).insert(0, why)
        for girder, said in sorted(reasons.items()):
            rf = best.get(girder, float(state.design.rf[girder - 1].min()))
            yield Unrepaired(girder, "; ".join(dict.fromkeys(said)), rf, short=girder in short)


def strongest(
    designer: Designer[Any],
    loads: RatedState,
    girder: int,
    goal: Goal,
    shares: tuple[float, float],
    kit: Toolkit,
) -> tuple[Goal, Proposal] | None:
    """The highest share of a goal, between these two, that some repair meets under fixed loads."""
    low, high, best = max(shares[0], LOWEST / max(goal.rf)), shares[1], None
    trying = designer.hasty(kit)
    while high > PRECISION * low:
        lower = goal.scaled(share := math.sqrt(low * high))
        found = designer.propose(designer.trial(loads, girder, lower, trying))
        low, high, best = (low, share, best) if found.refusals else (share, high, (lower, found))
    if best is None or trying is kit:
        return best
    cheapest = designer.propose(designer.trial(loads, girder, best[0], kit))
    return best if cheapest.refusals else (best[0], cheapest)


def with_neighbours_strengthened(draft: Draft, kit: Toolkit) -> Draft:
    """Strengthening one girder may overload another, so the set grows until nothing changes.

    Beside a cut that stays open the bridge is closed, and plates on the neighbours would not reopen it.
    """
    while not draft.state.has_cut and (new := _neighbour_goals(draft)):
        draft = settle(replace(draft, goals={**draft.goals, **new}), kit)
    return draft


def _neighbour_goals(draft: Draft) -> dict[int, Goal]:
    """For the sound girders that now carry too much, or rate below 1, and have no goal that says so."""
    state, goals = draft.state, {}
    crowded, fallen = overloaded(state), fallen_girders(state.rater.intact, state)
    for girder in sorted({*crowded, *fallen} - {*hurt_girders(state)} - draft.refused):
        asked = np.maximum(
            neighbour_factors(state, girder) * (girder in crowded),
            least_kept(state, girder) * (girder in fallen),
        )
        goal = worthwhile_goal(state, girder, asked, "neighbour")
        if (old := draft.goals.get(girder)) is None:
            goals[girder] = goal
        elif (np.array(old.rf) < near_enough(state, girder, asked)).any():
            goals[girder] = replace(old, rf=tuple(map(max, old.rf, goal.rf)))
    return goals


def lies_on_a_finding(state: RatedState, repair: Repair) -> bool:
    bridge = state.rater.bridge
    near = (along(bridge, f) for f in state.findings if f.girder == repair.girder or f.bay is not None)
    return any(shared_length(reach, along(bridge, repair)) >= 0 for reach in near)


def without_trifles(draft: Draft, kit: Toolkit) -> Draft:
    """Of a girder's several repairs, any goes that wins back too little to be worth its cost."""
    for design in sorted(draft.designs, key=lambda one: -one.cost):
        girder = design.repair.girder
        own, goal = draft.proposals[girder], draft.goals[girder]
        others = tuple(one for one in own.designs if one.repair != design.repair)
        if own.refusals or goal.stiffness or len(others) in (0, len(own.designs)):
            continue
        enough = replace(goal, rf=tuple(near_enough(draft.state, girder, np.array(goal.rf)).tolist()))
        if enough == goal or not _only_strengthens(draft.state, design):
            continue
        lesser = replace(draft, goals={**draft.goals, girder: enough})
        lesser = lesser.changed({girder: replace(own, designs=others)})
        if not lesser.state.has_cut and set(lesser.short) <= draft.refused:
            lesser = with_neighbours_strengthened(settle(lesser, kit), kit)
            draft = min(draft, lesser, key=lambda one: (len(one.refused), one.cost))
    return draft


def _only_strengthens(state: RatedState, design: Design) -> bool:
    """Whether a higher rating is all that it is for: it does not also patch, cover or arrest anything."""
    return not lies_on_a_finding(state, design.repair) or (bool(design.senses) and not design.techniques[1:])
