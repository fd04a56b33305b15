"""How far steel girders can be brought when no repair reaches their target."""

import math
from dataclasses import replace
from functools import partial

from grillage.rating.rating_equation import FLEXURE
from grillage.repair.girders import PRECISION, strongest
from grillage.repair.loop import Draft, Goals, settle, still_refused, up_to_one, verified_at_the_end
from grillage.repair.steel.cuts import with_cuts_closed
from grillage.repair.technique import CFRP_ONLY, Toolkit

_RETREATS, _RETREAT = 4, 0.92
_ADVANCES = 3


def made_safe(draft: Draft, kit: Toolkit) -> Draft:
    """A damaged girder that cannot be restored is brought to a rating factor of 1, or as near as can be.

    With CFRP alone, it is brought as near to its goal as can be, which shows what CFRP reaches.
    """
    return verified_at_the_end(draft, kit, partial(_advanced, kit=kit))


def _advanced(draft: Draft, kit: Toolkit) -> Draft:
    enough = math.inf if kit.system == CFRP_ONLY else 1.0
    safe = (g for g in draft.refused if draft.goals[g].capped(1.0).is_met(draft.ratings(g, draft.goals[g])))
    draft = draft if kit.system == CFRP_ONLY else up_to_one(draft, kit, but_for=safe)
    hurt = {g: goal for g, goal in draft.goals.items() if g in draft.refused}
    hurt = {g: goal for g, goal in hurt.items() if goal.reason == "damaged" or not kit.restoring}
    # Each repair moves the loads that the next search is held to, so one search may stop short.
    for _ in range(_ADVANCES):
        now = {g: goal.ratings(draft.state, g) for g, goal in hurt.items()}
        weak = {g: goal for g, goal in hurt.items() if now[g].min() < enough and not goal.is_met(now[g])}
        if not weak:
            break
        trial = _strongest_draft(draft, weak, kit)
        pairs = [(now[g].min(), goal.ratings(trial.state, g).min()) for g, goal in weak.items()]
        if kit.system == CFRP_ONLY:
            pairs = [(now[g][FLEXURE], goal.ratings(trial.state, g)[FLEXURE]) for g, goal in weak.items()]
        gains = any(after > PRECISION * before for before, after in pairs)
        loses = any(before > PRECISION * after for before, after in pairs)
        if loses or not gains or trial.refused - draft.refused:
            break
        draft = still_refused(trial, draft, weak)
    return draft


def _strongest_draft(draft: Draft, goals: Goals, kit: Toolkit) -> Draft:
    """The strongest repairs that pass their checks, together on the re-analysed bridge.

    Plates draw load, so what fixed loads allow may have to be lowered before it settles.
    """
    kit = kit.at_any_cost()
    others = replace(draft, proposals={g: p for g, p in draft.proposals.items() if g not in goals})
    loads, now = with_cuts_closed(others), {g: goal.ratings(draft.state, g) for g, goal in goals.items()}
    found = {
        g: best
        for g, goal in goals.items()
        if (best := strongest(draft.designer, loads, g, goal, (goal.share_reached(now[g]), 1.0), kit))
    }
    trial = draft.changed({g: proposal for g, (_, proposal) in found.items()})
    lower = {
        g: goal.scaled(min(goal.share_reached(goal.ratings(trial.state, g)), 1.0))
        for g, (goal, _) in found.items()
    }
    for _ in range(_RETREATS):
        again = tuple(trial.refused & lower.keys())
        lower = {g: goal.scaled(_RETREAT) if g in again else goal for g, goal in lower.items()}
        trial = settle(replace(trial, goals={**draft.goals, **lower}), kit, first=again)
        if not trial.refused & lower.keys():
            break
    return trial
