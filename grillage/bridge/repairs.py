"""A repair to one girder, proposed or already in place, and the owner's rules for designing one."""

import datetime
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from cases.findings import Amount, Face, Finding, Part, member_name
from sections.concrete.overlay_scheme import LaidOverlay
from sections.girder import AddedPlate, Position, SteelSection, Stiffener
from sections.layout import remaining_strips
from sections.prestressed.girder import Side
from sections.prestressed.splices import Splice
from sections.tbeam import Bonded, UWrap


@dataclass(frozen=True)
class Layer:
    """One ply or plate. It counts only from `development` inside each of its ends."""

    plate: AddedPlate
    start: float
    end: float
    development: float = 0.0
    debonding: float = math.inf
    """The design strain at which this ply alone comes off where it bridges a hole, a notch or a step."""


@dataclass(frozen=True)
class Laminate:
    """FRP along a T-beam, or across the deck. It counts only from `development` inside each of its ends."""

    bonded: Bonded
    """On the deck, the FRP of one `STRIP`."""
    start: float
    end: float
    development: float = 0.0
    across: tuple[float, float] | None = None
    """On the deck, the y of each piece's ends; it is for the drawing, and not rated."""


@dataclass(frozen=True)
class Wrap:
    sheet: UWrap
    start: float
    end: float


@dataclass(frozen=True)
class Topping:
    overlay: LaidOverlay
    start: float
    end: float


@dataclass(frozen=True)
class Preload:
    moment: float
    start: float
    end: float


@dataclass(frozen=True)
class ConcreteWork:
    """What is done to a concrete girder or to the deck. Lengths run as the repair's do."""

    patch: bool = False
    """Whether the lost concrete that lies within the repair is made good. Bars keep their loss."""
    laminates: tuple[Laminate, ...] = ()
    wraps: tuple[Wrap, ...] = ()
    toppings: tuple[Topping, ...] = ()
    splices: tuple[Splice, ...] = ()
    preload: float = 0.0
    """The moment that was added to a prestressed girder while its patch cured."""
    regrouted: bool = False
    """Whether the shear key in its bay is cut out and grouted again."""
    debonded: tuple[tuple[float, float], ...] = ()
    """Where it has been found loose since. Its patch does not count there."""

    @property
    def system(self) -> str:
        fibres = [one.bonded.frp.product.fibre for one in self.laminates]
        fibres += [one.sheet.sheet.fibre for one in self.wraps]
        plain = "splice" if self.splices else "grout" if self.regrouted else "patch"
        return "overlay" if self.toppings else f"{fibres[0][0]}frp" if fibres else plain


@dataclass(frozen=True)
class KnownFinding:
    """As much of a finding as lay within a repair when it was designed. Lengths run as the repair's do."""

    part: Part
    start: float
    end: float
    loss: Amount | None = None
    extent: Amount | None = None
    crack_height: Amount | None = None
    above: float = 0.0
    face: Face | None = None
    row: int | None = None
    strands: int | None = None
    side: Side | None = None
    abrupt: bool = False
    spall_width: Amount | None = None

    @property
    def is_reading(self) -> bool:
        return Finding(1, self.part, self.start, self.end, self.loss).is_reading


@dataclass(frozen=True)
class Repair:
    """Lengths run along the girder from the span's first bearing; one over a pier runs past the span."""

    girder: int
    span: int
    system: str
    start: float
    end: float
    layers: tuple[Layer, ...] = ()
    jacking: float = 0.0
    """The moment that a jack holds off the girder, at the jack, while the plates are fixed."""
    stiffener: Stiffener | None = None
    """New bearing stiffeners at the support that the repair touches."""
    jack_at: float | None = None
    """None means the middle of the repair."""
    bay: int | None = None
    """For a repair to the deck, whose `girder` is `NO_GIRDER`."""
    concrete: ConcreteWork | None = None
    built_over: tuple[KnownFinding, ...] | None = None
    """The findings that it was designed for; None where that is not recorded."""
    renewed: tuple[float, float] | None = None
    """The length of girder that was cut out, and replaced by the same section."""
    straightened: bool = False
    """Whether the distortion within it has been heat-straightened."""
    arrest_hole: float = 0.0
    """The diameter of the holes at the tips of the cracks within it."""
    inspected: datetime.date | None = None
    """The last inspection that saw the steel which it cut out or straightened."""
    new_diaphragm: int | None = None
    """The bay in which a diaphragm that meets this length of the girder is replaced."""
    built: datetime.date | None = None
    """The day on which the work was finished."""

    @property
    def member(self) -> str:
        return f"the shear key in bay {self.bay}" if self.regrouted else member_name(self.girder, self.bay)

    @property
    def regrouted(self) -> bool:
        return self.concrete is not None and self.concrete.regrouted

    def came_before(self, found: Finding) -> bool:
        """Whether the dates show that the finding is from a later inspection than the repair's own."""
        since = self.inspected or self.built
        return bool(since and found.date and found.date > since)

    @property
    def jack_position(self) -> float:
        return (self.start + self.end) / 2 if self.jack_at is None else self.jack_at


@dataclass(frozen=True)
class RepairSettings:
    """A bridge file's `[repair]` table. Temperatures are in degrees Fahrenheit."""

    neighbour_rise: float = 0.05
    """A sound girder is plated when its distribution factor stays more than this above intact."""
    system: Literal["cfrp", "steel", "cheapest"] = "cfrp"
    """`cfrp` turns to steel only where CFRP is the wrong answer."""
    cfrp_premium: float = 3.0
    """Under `cfrp`, it is the wrong answer too where it costs more than this many times the steel."""
    positions: tuple[Position, ...] = ("soffit", "flange top", "web")
    plies: int = 4
    jacking: bool = True
    prestress: bool = True
    coldest: float = -30.0
    hottest: float = 120.0
    """With `coldest`, the range for steel in a cold climate (LRFD table 3.12.2.1-1)."""
    bonding_temperature: float = 68.0
    life: float = 30.0
    """In years, for fatigue."""
    products: tuple[str, ...] = ()
    """The catalogue's plates that may be used; empty means all."""
    adhesives: tuple[str, ...] = ()
    """Empty means every adhesive whose glass transition is known."""
    reachable: Literal["soffit", "top", "both faces"] = "both faces"
    """The faces of the concrete that FRP or an overlay may go on."""
    pull_off: float | None = None
    """The tested tensile strength of the concrete's surface."""
    anchor_strength: float | None = None
    """The tested design force of the anchors at one end of FRP; on the deck, for each `STRIP`."""


def has_gap(section: SteelSection) -> bool:
    """Whether a plate here would bridge a hole, or loss that is marked abrupt."""
    shape = section.shape
    plates = (("top flange", shape.top_flange), ("web", shape.web), ("bottom flange", shape.bottom_flange))
    holed = any(
        min(strip.thickness for strip in remaining_strips(section, loss.part, plate)) <= 0
        for loss in section.losses
        for part, plate in (
            *plates,
            ("cover plate", section.cover_plate),
            ("top cover plate", section.top_cover_plate),
        )
        if plate and part == loss.part
    )
    return holed or any(loss.abrupt for loss in section.losses)


def stack_debonding(layers: Sequence[Layer], position: Position) -> float:
    """The plies on one face come off together, and the strain falls with the root of their stiffness."""
    weakness = sum(layer.debonding**-2 for layer in layers if layer.plate.position == position)
    return float(weakness**-0.5) if weakness else math.inf


def plated(section: SteelSection, layers: Sequence[Layer]) -> SteelSection:
    """The section with these layers added. Over a gap, CFRP is held to its debonding strain."""
    if not layers:
        return section
    plates = [layer.plate for layer in layers]
    if has_gap(section):
        limits = [stack_debonding(layers, plate.position) + plate.prestrain for plate in plates]
        plates = [
            replace(p, strain_limit=min(p.strain_limit, s)) for p, s in zip(plates, limits, strict=True)
        ]
    return replace(section, added=(*section.added, *plates))
