"""Design against fixed loads, re-analyse and verify, until every member meets its goal or cannot.

Steel girders, T-beams and the deck all go through `settle`. Members are known by their numbers.
"""

from __future__ import annotations

import functools
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, Generic, TypeVar

from grillage.analysis.arrays import Floats
from grillage.bridge.built_over import recorded
from grillage.bridge.model import Bridge
from grillage.parallel.side_by_side import side_by_side
from grillage.rating.rater import RatedState
from grillage.repair.goals import Goal
from grillage.repair.results import Design, RepairPlan, Unrepaired
from grillage.repair.technique import FIRST, Attempt, Proposal, Technique, Toolkit, Trial
from sections.checks import Check, failures

MOST_ROUNDS = 12
SEVERAL = 4
"""Fewer members than this are not worth starting other processes for."""
QUICKEST = 0.05
"""The seconds that one member's design or checks are taken to need, until the first has been timed."""
Result = TypeVar("Result")
Goals = Mapping[int, Goal]
MemberTrial = TypeVar("MemberTrial", bound=Trial)


@dataclass(frozen=True)
class Designer(ABC, Generic[MemberTrial]):
    """What the loop needs to know of one kind of member, and the techniques that it may use on it."""

    techniques: tuple[Technique[MemberTrial], ...]
    trial_type: ClassVar[type[Any]]
    unsettled: ClassVar[str]
    """The reason to give when the loop gives up on a member."""
    whole_or_nothing: ClassVar[bool] = True
    """Whether a member that cannot reach a target other than `restore` everywhere is not strengthened."""

    @abstractmethod
    def goals(self, damaged: RatedState, kit: Toolkit) -> dict[int, Goal]: ...

    @abstractmethod
    def ratings(self, state: RatedState, number: int, goal: Goal) -> Floats:
        """The member's least factor at each limit state, under the goal's cases."""

    @abstractmethod
    def short(self, state: RatedState, goals: Goals) -> list[int]:
        """The members that need strengthening."""

    @abstractmethod
    def next_attempt(self, draft: Draft, number: int, last: Attempt) -> Attempt | None:
        """After a design that the re-analysed bridge did not bear out; None to give up."""

    @abstractmethod
    def rating_checks(self, trial: MemberTrial, design: Design) -> Iterable[Check]:
        """The repaired member's ratings against its goal."""

    @abstractmethod
    def unrepaired(self, draft: Draft, asked: Goals, kit: Toolkit) -> Iterable[Unrepaired]:
        """`asked` are the goals before any was lowered."""

    def first_attempt(self, members: int) -> Attempt:
        """For each of this many members that are designed together."""
        return FIRST

    def equipped(self, kit: Toolkit, bridge: Bridge) -> Toolkit:
        return kit

    def hasty(self, kit: Toolkit) -> Toolkit:
        """To learn only whether a goal can be met. It is `kit` itself if that is no quicker."""
        return kit

    def always_made_good(self, draft: Draft, kit: Toolkit) -> Iterable[int]:
        """The members that are made good even where they meet their goals."""
        return draft.goals if kit.restoring else ()

    def loads(self, draft: Draft) -> RatedState:
        """The analysis to design against."""
        return draft.state

    def improved(self, draft: Draft, damaged: RatedState, kit: Toolkit) -> Draft:
        """A settled draft made cheaper, or safer."""
        return up_to_one(draft, kit) if kit.restoring else draft

    def before_checks(self, trial: MemberTrial, designs: Sequence[Design]) -> None:
        """A chance to search at once for what the checks of all of a member's designs will read."""
        return

    def finished(self, draft: Draft, kit: Toolkit) -> Iterable[Design]:
        return draft.designs

    def warnings(self, draft: Draft, designs: tuple[Design, ...], kit: Toolkit) -> Iterable[str]:
        return ()

    def given_up(self, last: Proposal, made_good: Proposal) -> Proposal:
        """What is left of a member's repairs when its design does not settle."""
        return made_good

    def trial(
        self, loads: RatedState, number: int, goal: Goal, kit: Toolkit, attempt: Attempt = FIRST
    ) -> MemberTrial:
        trial: MemberTrial = self.trial_type(loads, number, goal, kit, attempt)
        for technique in self.techniques:
            trial.made_good = technique.make_good(trial, trial.made_good)
        return trial

    def propose(self, trial: MemberTrial) -> Proposal:
        """All the repairs of one member, against fixed loads."""
        proposal = trial.made_good
        for technique in self.techniques:
            proposal = technique.propose(trial, proposal)
        return replace(proposal, refusals=tuple(dict.fromkeys(proposal.refusals)))

    def verified(self, trial: MemberTrial, design: Design) -> Design:
        """The design with its checks made afresh. The trial's bridge must hold the repair."""
        of_items = (check for item in design.items for check in item.checks)
        afresh = (check for technique in self.techniques for check in technique.checks(trial, design))
        return replace(design, checks=(*self.rating_checks(trial, design), *of_items, *afresh))


@dataclass(frozen=True, eq=False)
class Draft:
    """A plan in the making: proposals by member, and the bridge analysed with them."""

    designer: Designer[Any]
    goals: Goals
    proposals: Mapping[int, Proposal]
    state: RatedState
    put_off: frozenset[int] = frozenset()
    """Members whose details are not checked again until they change. A finished draft has none."""

    @property
    def designs(self) -> tuple[Design, ...]:
        return tuple(design for proposal in self.proposals.values() for design in proposal.designs)

    @property
    def cost(self) -> float:
        return sum(proposal.cost for proposal in self.proposals.values())

    @property
    def refused(self) -> set[int]:
        return {number for number, proposal in self.proposals.items() if proposal.refusals}

    @cached_property
    def short(self) -> list[int]:
        return self.designer.short(self.state, self.goals)

    def ratings(self, number: int, goal: Goal) -> Floats:
        return self.designer.ratings(self.state, number, goal)

    def changed(self, proposals: Mapping[int, Proposal]) -> Draft:
        """The bridge analysed afresh with some members' proposals replaced."""
        draft = replace(self, proposals=dict(sorted({**self.proposals, **proposals}.items())))
        draft = replace(draft, put_off=self.put_off - proposals.keys())
        rater, repairs = self.state.rater, [design.repair for design in draft.designs]
        if (*rater.bridge.repairs, *repairs) == self.state.repairs:
            return draft
        return replace(draft, state=rater.state(self.state.findings, repairs))

    def made_good(self, numbers: Iterable[int], kit: Toolkit) -> dict[int, Proposal]:
        return {n: self.designer.trial(self.state, n, self.goals[n], kit).made_good for n in numbers}

    def proposed(self, tries: Mapping[int, Attempt], loads: RatedState, kit: Toolkit) -> dict[int, Proposal]:
        """Fresh designs for some members, each against the same fixed loads."""

        def propose(n: int) -> Proposal:
            return self.designer.propose(self.designer.trial(loads, n, self.goals[n], kit, tries[n]))

        return for_each(tries, propose, loads)

    def checked(self, kit: Toolkit, first: Iterable[int] = ()) -> tuple[Draft, set[int]]:
        """The draft with every check made on its own state, and the members that need another design.

        While any member falls short, or is in `first`, the loads will change again, so the checks wait.
        """
        again, proposals = (set(self.short) - self.refused).union(first), dict(self.proposals)
        if again:
            return self, again

        def verified(number: int) -> Proposal:
            trial, own = self.designer.trial(self.state, number, self.goals[number], kit), proposals[number]
            self.designer.before_checks(trial, own.designs)
            return replace(own, designs=tuple(self.designer.verified(trial, one) for one in own.designs))

        due = [number for number, own in proposals.items() if own.designs and number not in self.put_off]
        proposals |= for_each(due, verified, self.state)
        again = {number for number in due if any(failures(one.checks) for one in proposals[number].designs)}
        return replace(self, proposals=proposals), again


def for_each(members: Collection[int], work: Callable[[int], Result], state: RatedState) -> dict[int, Result]:
    """Work on each member under the same loads. Several share any cores that the caller has offered.

    A search rounds with its batch, so what a worker does not keep may move a later result's last digit.
    """
    if len(members) < SEVERAL:
        return {number: work(number) for number in members}
    parts = [functools.partial(work, number) for number in members]
    results = side_by_side(parts, QUICKEST * len(parts), state.rater.structure.footprint.state)
    return dict(zip(members, results, strict=True))


def design_members(designer: Designer[Any], damaged: RatedState, kit: Toolkit) -> RepairPlan:
    """The repairs of the deck, or of the girders."""
    kit = designer.equipped(kit, damaged.rater.bridge)
    goals = designer.goals(damaged, kit)
    draft = Draft(designer, goals, {}, damaged)
    draft = draft.changed(_with_work(draft.made_good(designer.always_made_good(draft, kit), kit)))
    if kit.restoring and draft.designs:  # What is left to win back may now be too little to be worth it.
        draft = replace(draft, goals=(goals := designer.goals(draft.state, kit)))
    draft = settle(draft, kit, partial=kit.restoring or not designer.whole_or_nothing)
    draft = designer.improved(draft, damaged, kit)
    left = tuple(designer.unrepaired(draft, {**draft.goals, **goals}, kit))
    bridge, findings = damaged.rater.bridge, damaged.findings
    designs = tuple(
        replace(d, repair=recorded(bridge, d.repair, findings)) for d in designer.finished(draft, kit)
    )
    warnings = tuple(dict.fromkeys(designer.warnings(draft, designs, kit)))
    return RepairPlan(designs, left, draft.state, kit.target, warnings)


def settle(draft: Draft, kit: Toolkit, first: Iterable[int] = (), partial: bool = True) -> Draft:
    """Redesign the members in `first`, and then whichever fall short, on the re-analysed bridge.

    Without `partial`, a member that cannot reach its goal everywhere is only made good.
    """
    designer, attempts = draft.designer, dict[int, Attempt]()
    for round_ in range(MOST_ROUNDS + len(draft.goals) + 1):
        draft, again = draft.checked(kit, first)
        if not again:
            break
        made_good = draft.made_good(sorted(again), kit)
        if unmade := _with_work({n: one for n, one in made_good.items() if n not in draft.proposals}):
            draft = draft.changed(unmade)
            continue
        tries: dict[int, Attempt] = {}
        for number in made_good:
            last = attempts.get(number)
            attempt = (
                designer.next_attempt(draft, number, last) if last else designer.first_attempt(len(again))
            )
            if attempt is not None and round_ < MOST_ROUNDS:
                attempts[number] = tries[number] = attempt
        proposals, first = draft.proposed(tries, designer.loads(draft), kit), ()
        for number, bare in made_good.items():
            if number not in tries:
                left = designer.given_up(draft.proposals.get(number, bare), bare)
                proposals[number] = replace(left, refusals=(designer.unsettled,))
            if proposals[number].refusals and not partial:
                proposals[number] = replace(bare, refusals=proposals[number].refusals)
        draft = draft.changed(proposals)
    return draft


def verified_at_the_end(draft: Draft, kit: Toolkit, improve: Callable[[Draft], Draft]) -> Draft:
    """For steps that each change a few members: the others' details are checked once, after the last.

    If one of those then fails, the steps are taken again with every check.
    """
    others = frozenset(n for n, proposal in draft.proposals.items() if proposal.designs) - draft.refused
    quick = improve(replace(draft, put_off=others))
    if not quick.put_off or quick.state is draft.state:
        return replace(quick, put_off=frozenset())
    checked, again = replace(quick, put_off=frozenset()).checked(kit)
    return improve(draft) if again else checked


def up_to_one(draft: Draft, kit: Toolkit, but_for: Iterable[int] = ()) -> Draft:
    """A damaged member that cannot be restored is designed afresh for a rating factor of 1."""
    refused = draft.refused.difference(but_for)
    lower = {
        number: goal.capped(1.0)
        for number, goal in draft.goals.items()
        if number in refused and goal.reason == "damaged" and max(goal.rf) > 1
    }
    if not lower:
        return draft
    fresh = replace(draft, goals={**draft.goals, **lower}).changed(draft.made_good(lower, kit))
    return still_refused(settle(fresh, kit), draft, lower)


def still_refused(lesser: Draft, asked: Draft, numbers: Iterable[int]) -> Draft:
    """A lesser repair keeps the reasons that the one asked for was refused."""
    kept = {n: replace(lesser.proposals[n], refusals=asked.proposals[n].refusals) for n in numbers}
    return replace(lesser, proposals={**lesser.proposals, **kept})


def _with_work(proposals: Mapping[int, Proposal]) -> dict[int, Proposal]:
    return {number: proposal for number, proposal in proposals.items() if proposal.designs}
