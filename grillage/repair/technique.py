"""What a repair technique is given, and what it hands back."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from cases.findings import NO_GIRDER
from grillage.bridge.repairs import Laminate, Preload, Topping, Wrap
from grillage.rating.rater import RatedState
from grillage.repair.cfrp_system import CfrpSystem
from grillage.repair.goals import Goal, Target
from grillage.repair.results import Design, Item, SetOfDesigns
from sections.catalogue import Catalogue, Rates
from sections.checks import Check
from sections.prestressed.splices import Splice

CFRP_ONLY = "cfrp only"
"""A `Toolkit.system` under which no steel is added for bending, whatever CFRP costs or fails to reach."""


@dataclass(frozen=True)
class Toolkit:
    """What the repairs must reach, and what they may be made of."""

    target: Target
    catalogue: Catalogue
    system: str
    """As in `RepairSettings`, or `any` for whichever passes, or `CFRP_ONLY`."""
    choices: Sequence[CfrpSystem] = ()
    """The CFRP plates, each with an adhesive, that may be bonded to steel."""
    why_steel: str = "the bridge file asks for steel"
    """The reason to give when `system` is steel."""
    finds_best: bool = True
    """Whether to search for the best rating within reach of a girder that misses its target."""
    any_will_do: bool = False
    """Whether to take the first plates that pass, to learn only whether some do."""

    @property
    def rates(self) -> Rates:
        return self.catalogue.rates

    @property
    def restoring(self) -> bool:
        return self.target == "restore"

    def at_any_cost(self) -> "Toolkit":
        """For a search for the strongest repair, which takes whichever allowed material passes."""
        return self if self.system in ("steel", CFRP_ONLY) else replace(self, system="any")


@dataclass(frozen=True)
class Attempt:
    """What one design of a member allows for, beyond its goal."""

    number: int = 0
    """How many were made before it."""
    extra: float = 0.0
    """The share by which the goal is raised."""
    level: float = 0.0
    """The least rating factor in flexure that the repair's details must stand."""
    ceiling: float = math.inf
    """The highest rating factor that the repaired member is expected to claim."""


FIRST = Attempt()


@dataclass(frozen=True)
class Piece:
    """An item and where it lies, from the bridge's first bearing. With no `work` it is a patch."""

    start: float
    end: float
    item: Item
    work: Laminate | Wrap | Topping | Splice | Preload | None = None


@dataclass(frozen=True)
class Proposal(SetOfDesigns):
    """The repairs proposed for one member, each with its checks and its bill."""

    designs: tuple[Design, ...] = ()
    refusals: tuple[str, ...] = ()
    """Why some length of the member is left short of its goal."""
    pieces: tuple[Piece, ...] = ()
    """On concrete, what the designs were gathered from."""


class Trial:
    """One member and its goal, under the fixed loads of an analysed bridge. Each kind adds to it."""

    girder = NO_GIRDER
    bay: int | None = None

    def __init__(self, state: RatedState, goal: Goal, kit: Toolkit, attempt: Attempt = FIRST) -> None:
        self.state, self.goal, self.kit, self.attempt = state, goal, kit, attempt
        self.bridge, self.made_good = state.rater.bridge, Proposal()
        self.service_cap = 1.0 if kit.restoring else math.inf
        """The most, as a multiple of the vehicle, that the service checks on concrete take."""


OnMember = TypeVar("OnMember", bound=Trial, contravariant=True)


class Technique(Generic[OnMember]):
    """One way to repair a member. It overrides the steps that it takes part in.

    A member's techniques are asked in the order of `designers.py`. Each gets the proposal so far, and
    returns it with its own designs or refusals added.
    """

    def make_good(self, trial: OnMember, so_far: Proposal) -> Proposal:
        """Work that follows from the findings alone. The bridge is analysed with it before any is sized."""
        return so_far

    def propose(self, trial: OnMember, so_far: Proposal) -> Proposal:
        """Work that is sized to bring the member to its goal under the trial's loads."""
        return so_far

    def checks(self, trial: OnMember, design: Design) -> Iterable[Check]:
        """The checks on its part of a design that must be made again on the repaired bridge."""
        return ()
