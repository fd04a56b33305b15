"""What a rating returns, in kips and inches. Girders and spans are numbered from 1."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from cases.levels import Level
from cases.policy import RatedVehicle
from grillage.analysis.arrays import Floats
from grillage.analysis.placement import Placement
from grillage.bridge.temporary import Band, Temporary
from sections.limits import LimitState, Term
from sections.prestressed.damage import DamageClass
from sections.prestressed.girder import PrecastSection

Action = Literal["close", "post", "repair", "monitor", "none"]
ACTIONS: tuple[Action, ...] = ("close", "post", "repair", "monitor", "none")
"""Worst first."""
PostingStatus = Literal["closed", "not known", "posted", "none"]
POSTING_STATUSES: tuple[PostingStatus, ...] = ("closed", "not known", "posted", "none")


IF_ASSUMED = ", if what is assumed holds"
"""Follows any all-clear that an assumption might overturn."""


def severity(action: Action, status: PostingStatus) -> int:
    """Least is worst. A bridge whose posting is not known comes before all that merely need repair."""
    return 2 * ACTIONS.index(action) - (status == "not known")


def posting_status(action: Action, postings: "tuple[Posting, ...]", unrated: bool) -> PostingStatus:
    if action == "close":
        return "closed"
    if unrated:
        return "not known"
    return "posted" if postings else "none"


@dataclass(frozen=True)
class Working:
    """All that stands behind a rating factor:

        capacity = condition_system * phi * nominal
        dead = locked + dc_factor * (per_dc1 * dc1 + per_dc2 * dc2) + dw_factor * per_dc2 * dw
        live = per_live * live_effect

    The load effects are unfactored moments or forces, positive in the sense that is rated.
    """

    nominal: float
    phi: float
    condition_system: float
    effect: Literal["sagging moment", "hogging moment", "shear", "reaction"]
    dc1: float
    dc2: float
    dw: float
    live_effect: float
    dc_factor: float
    dw_factor: float
    per_dc1: float
    per_dc2: float
    per_live: float
    locked: float
    """What else the rating factor does not scale: jacking, prestress, and the factored traffic beside."""
    classification: str
    terms: tuple[Term, ...]
    placement: Placement
    beside_effect: float = 0.0
    """Of the legal trucks beside a permit or an emergency vehicle, which stay at full weight."""
    partner_weight: float = 0.0
    """Where moment and shear act together, the other's multiple within `live_effect` and `locked`."""


@dataclass(frozen=True)
class Rating:
    """rf = (capacity - dead) / (live_factor * live), not below 0, at a girder's worst station.

    `capacity` and `dead` are factored; they and `live` are in the check's own `dimension`.
    """

    vehicle: str
    level: Level
    girder: int | None
    span: int
    x: float
    """From the span's first bearing."""
    limit_state: LimitState
    rf: float
    weight: float | None
    """The vehicle's gross weight times `rf`; None for HL-93."""
    check: str
    article: str
    dimension: str
    capacity: float
    dead: float
    live: float
    live_factor: float
    working: Working | None = None
    """Kept where the factor governs its vehicle and level, or its girder under the design load."""
    bay: int | None = None
    beside: float = 0.0
    """The part of `dead` that is the factored traffic beside a permit or an emergency vehicle."""
    rated_vehicle: RatedVehicle = field(kw_only=True, repr=False)
    """The vehicle's role, and the names under which it is shown."""


@dataclass(frozen=True, eq=False)
class Envelope:
    """A girder's unfactored forces; `x` runs from its first bearing, and a pier appears twice.

    The live load is the design load, with dynamic allowance and multiple presence.
    """

    x: Floats
    span: Floats
    dead_moment: Floats
    dead_shear: Floats
    sagging: Floats
    hogging: Floats
    positive_shear: Floats
    negative_shear: Floats


@dataclass(frozen=True)
class StrandDamage:
    """What a pretensioned girder has lost in one span. Stresses are at the soffit, tension positive."""

    span: int
    x: float
    """From the span's first bearing to where the corner's stress is greatest."""
    strands: int
    """As built."""
    lost: float
    """In strands' worth of area, within a development length."""
    damage_class: DamageClass
    corner_stress: float
    """Under the design load in service, with the sideways bending."""
    permanent_stress: float
    """The same without traffic."""
    sideways_stress: float
    allowed_stress: float
    section: PrecastSection = field(repr=False)
    """As found at `x`."""

    @property
    def share_lost(self) -> float:
        return self.lost / self.strands


@dataclass(frozen=True)
class GirderRating:
    girder: int
    df_moment: float
    df_shear: float
    moment_capacity: float
    """Nominal, at the station that governs sagging flexure."""
    rf: float
    peak: Placement | None = None
    """The loads that give the girder its largest sagging moment."""
    envelope: Envelope | None = None
    strand_damage: tuple[StrandDamage, ...] = ()


@dataclass(frozen=True)
class Posting:
    """A legal vehicle that rates too low, and the gross weight allowed; zero keeps it off."""

    vehicle: str
    rf: float
    weight: float
    rated_vehicle: RatedVehicle = field(repr=False)


@dataclass(frozen=True)
class StateRating:
    girders: tuple[GirderRating, ...]
    ratings: tuple[Rating, ...]
    postings: tuple[Posting, ...]

    @property
    def governing(self) -> Rating:
        """The girder check with the least design-load inventory factor."""
        vehicle = self.ratings[0].vehicle
        rows = [r for r in self.ratings if (r.vehicle, r.level) == (vehicle, "inventory") and r.girder]
        return min(rows, key=lambda row: round(row.rf, 9))


BY_REVIEW = "Have an engineer review it, and mark the finding `reviewed` if it costs no more capacity"


@dataclass(frozen=True)
class Unrated:
    """Damage that the rating leaves out, and that might govern."""

    what: str
    mend: str
    """How to have it rated or cleared."""


@dataclass(frozen=True)
class RatingLoss:
    """A girder's inventory factor at one limit state, before and after the damage."""

    girder: int
    span: int
    limit_state: LimitState
    intact: float
    damaged: float


@dataclass(frozen=True)
class PermitCheck:
    """No permit passes on a bridge that is closed, or whose posting is not known."""

    name: str
    rf: float
    passes: bool
    conditions: str | None = None
    """For one that fails, the lightest restriction under which it passes, in full."""
    restricted_rf: float | None = None
    """Its factor under those conditions; or under the strictest, where even they fail."""
    rated_as: str = ""
    """The restrictions that `rf` already rests on."""
    fits: bool = True
    """False for a vehicle that is wider than the roadway. It is not rated, and its factor is 0."""
    governing: Rating | None = None


class Outcome(NamedTuple):
    """As much of a verdict as says what may cross and what must be done, without its figures or reason."""

    action: Action
    posting_status: PostingStatus
    postings: tuple[Posting, ...]
    failing_permits: tuple[str, ...] = ()

    @property
    def is_open(self) -> bool:
        return self.posting_status in ("none", "posted")

    @property
    def severity(self) -> int:
        return severity(self.action, self.posting_status)


@dataclass(frozen=True)
class Dependence:
    """The verdict that follows if one assumption is wrong."""

    key: str
    """The bridge file's key or keys that are left out, a sheet's cell, or `shed load`."""
    otherwise: str
    """The other way, to follow the word "if"."""
    action: Action
    posting_status: PostingStatus
    postings: tuple[Posting, ...]
    settled_by: str
    failing_permits: tuple[str, ...] = ()

    @property
    def severity(self) -> int:
        return severity(self.action, self.posting_status)


@dataclass(frozen=True)
class KeepOpen:
    """Measures under which traffic may use the bridge. They take the place of any that its file has."""

    measures: Temporary
    lanes: int
    verdict: "Verdict"
    anchored: tuple[Band, ...] = ()
    """The barriers that have no room to slide."""
    rests_on: tuple[str, ...] = ()
    """The keys of what is assumed. Once they are tried, only those in its verdict's `depends_on` are left."""
    to_shore: tuple[int, ...] = ()
    """The cut girders that are out of service, and that the bridge cannot be trusted to hold up."""


@dataclass(frozen=True)
class CalledFor:
    """A repair that the class of some damage calls for, whatever the girder rates."""

    rank: int
    """Of the class; the worst is the highest."""
    share_lost: float
    words: str

    @property
    def gravity(self) -> tuple[int, float]:
        return self.rank, self.share_lost


@dataclass(frozen=True)
class Verdict:
    score: float
    action: Action
    reason: str
    rf: float
    """The least design-load inventory factor, and its girder."""
    girder: int
    df_change: tuple[float, ...]
    postings: tuple[Posting, ...]
    unrated_bays: tuple[int, ...] = ()
    """Where the deck is still damaged and has no rating, so that `postings` speaks only for the girders."""
    unrated: tuple[Unrated, ...] = ()
    """With any of these, `postings` is the most that could be allowed, and less may be safe."""
    score_set_by: RatingLoss | None = None
    legal: Rating | None = None
    """The least factor of any legal load that can be posted."""
    permits: tuple[PermitCheck, ...] = ()
    depends_on: tuple[Dependence, ...] = ()
    measures: Temporary = field(default_factory=Temporary)
    """The verdict holds only while these stand."""
    keep_open: tuple[KeepOpen, ...] = ()
    """For a bridge that is closed, posted or not known: what would do better, the best first."""
    to_secure: tuple[int, ...] = ()
    """The girders that might fall, or drop pieces, on whatever is below."""
    called_for: CalledFor | None = None
    """By the worst class of damage, which `reason` names."""

    @property
    def posting_status(self) -> PostingStatus:
        return posting_status(self.action, self.postings, bool(self.unrated or self.unrated_bays))

    @property
    def failing_permits(self) -> tuple[str, ...]:
        return tuple(one.name for one in self.permits if not one.passes)

    @property
    def is_open(self) -> bool:
        """Whether traffic is known to be safe on it, within any posting."""
        return self.posting_status in ("none", "posted")

    @property
    def severity(self) -> int:
        return severity(self.action, self.posting_status)
