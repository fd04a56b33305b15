"""A rectangular or T section of concrete, with its bars, strands, stirrups and FRP. Kips and inches.

Depths run down from the top face. Every analysis works in sagging; `Member.facing` turns the section
over for hogging.
"""

import math
from dataclasses import dataclass, replace
from typing import Literal

from sections.catalogue import Adhesive, Price, Product
from sections.metric import MM

Sense = Literal["sagging", "hogging"]
Face = Literal["bottom", "top"]
Exposure = Literal["interior", "exterior", "aggressive"]
Technique = Literal["bonded sheet", "bonded strip", "nsm bar", "nsm strip"]


def require(holds: bool, rule: str) -> None:
    if not holds:
        raise ValueError(rule)


@dataclass(frozen=True)
class Bars:
    """One layer of reinforcing bars. An area of zero is a layer that has corroded away."""

    area: float
    depth: float
    fy: float = 60.0
    modulus: float = 29000.0

    def __post_init__(self) -> None:
        require(self.area >= 0, "a layer of bars cannot have a negative area")
        require(self.fy > 0 and self.modulus > 0, "bars need a yield stress and a modulus above zero")


@dataclass(frozen=True)
class Strands:
    """One layer of bonded low-relaxation strands; `stress` is what remains after all losses."""

    area: float
    depth: float
    stress: float
    fpu: float = 270.0
    modulus: float = 28500.0

    def __post_init__(self) -> None:
        require(self.area > 0 and self.modulus > 0, "strands need an area and a modulus above zero")
        require(0 < self.stress <= 0.8 * self.fpu, "the effective prestress must lie between 0 and 0.8 fpu")

    @property
    def force(self) -> float:
        return self.area * self.stress

    @property
    def fpy(self) -> float:
        return 0.9 * self.fpu


@dataclass(frozen=True)
class Stirrups:
    """Vertical stirrups; `area` is that of all the legs of one."""

    area: float
    spacing: float
    fy: float = 60.0

    def __post_init__(self) -> None:
        require(self.area >= 0, "stirrups cannot have a negative area")
        require(self.spacing > 0 and self.fy > 0, "stirrups need a spacing and a yield stress above zero")


@dataclass(frozen=True)
class Groove:
    width: float
    depth: float

    def __post_init__(self) -> None:
        require(self.width > 0 and self.depth > 0, "a groove needs a width and a depth above zero")


@dataclass(frozen=True)
class Frp:
    """`count` pieces of one product side by side on one face, each `plies` thick.

    With a groove each piece is near-surface mounted (NSM), a strip standing on its edge; without one
    it is bonded to the surface.
    """

    product: Product
    count: int = 1
    plies: int = 1
    face: Face = "bottom"
    groove: Groove | None = None
    adhesive: Adhesive | None = None
    bond_line: float = 0.04
    """The thickness of adhesive under a bonded piece."""
    anchored: bool = False
    """Whether U-wraps or mechanical anchors hold down the ends of a bonded piece."""
    depth: float | None = None
    """Of its centroid below the top face, where that is not what its face and groove give."""

    def __post_init__(self) -> None:
        require(self.count >= 1 and self.plies >= 1, "FRP needs at least one piece and one ply")
        require(self.bond_line > 0, "the bond line needs a thickness above zero")
        if self.groove is None:
            require(self.product.kind != "bar", "an FRP bar needs a groove")
            return
        require(self.product.kind != "sheet", "a sheet cannot be set in a groove")
        require(self.plies == 1, "a groove holds one bar or strip")
        across, deep = self.piece
        require(self.groove.width > across and self.groove.depth >= deep, "the groove is too small")

    @property
    def technique(self) -> Technique:
        if self.groove is None:
            return "bonded sheet" if self.product.kind == "sheet" else "bonded strip"
        return "nsm bar" if self.product.kind == "bar" else "nsm strip"

    @property
    def diameter(self) -> float:
        """A bar's nominal diameter."""
        return self.product.diameter or math.sqrt(4 * self.product.area / math.pi)

    @property
    def piece(self) -> tuple[float, float]:
        """One piece's size across the face and normal to it."""
        if self.groove is None:
            return self.product.width, self.thickness
        if self.product.kind == "bar":
            return self.diameter, self.diameter
        return self.product.thickness, self.product.width

    @property
    def thickness(self) -> float:
        """Of all the plies."""
        return self.plies * self.product.thickness

    @property
    def area(self) -> float:
        return self.count * self.plies * self.product.area


@dataclass(frozen=True)
class Member:
    """A beam, or a strip of a one-way slab. Without a flange it is a rectangle `web_width` wide."""

    height: float
    web_width: float
    fc: float
    """The cylinder strength."""
    bars: tuple[Bars, ...] = ()
    flange_width: float = 0.0
    """The effective width, web included."""
    flange_thickness: float = 0.0
    strands: tuple[Strands, ...] = ()
    stirrups: Stirrups | None = None
    frp: tuple[Frp, ...] = ()
    """At most one system on each face. FRP in compression is given no strength."""
    modulus: float | None = None
    exposure: Exposure = "exterior"
    flange_face: Face = "top"
    slab: bool = False
    """A strip of a wider slab: it has no free edges, and nothing can be wrapped round it."""
    continuous_steel: bool = False
    """True only where no tension bar stops or has corroded within the length that is strengthened."""

    def __post_init__(self) -> None:
        for name in ("bars", "strands", "frp"):  # A member keys caches, so a list that is given is frozen.
            object.__setattr__(self, name, tuple(getattr(self, name)))
        require(self.height > 0 and self.web_width > 0, "a section needs a height and a width above zero")
        require(self.fc > 0 and self.ec > 0, "concrete needs a strength and a modulus above zero")
        require(0 <= self.flange_thickness < self.height, "the flange must be thinner than the section")
        flanged = self.flange_thickness > 0
        require(not flanged or self.flange_width >= self.web_width, "the flange is narrower than the web")
        depths = [layer.depth for layer in self.bars] + [layer.depth for layer in self.strands]
        require(all(0 < depth < self.height for depth in depths), "steel must lie inside the section")
        require(len({frp.face for frp in self.frp}) == len(self.frp), "a face takes one FRP system")

    @property
    def ec(self) -> float:
        """The given modulus, or 57,000 sqrt(fc) in psi (ACI 318-14, 19.2.2.1)."""
        return 57 * math.sqrt(1000 * self.fc) if self.modulus is None else self.modulus

    @property
    def blocks(self) -> tuple[tuple[float, float, float], ...]:
        """The concrete as rectangles from the top down: (top depth, bottom depth, width)."""
        h, t = self.height, self.flange_thickness
        if t == 0:
            return ((0.0, h, self.web_width),)
        if self.flange_face == "top":
            return (0.0, t, self.flange_width), (t, h, self.web_width)
        return (0.0, h - t, self.web_width), (h - t, h, self.flange_width)

    @property
    def tension_frp(self) -> Frp | None:
        """The FRP on the bottom face."""
        return next((frp for frp in self.frp if frp.face == "bottom"), None)

    @property
    def steel_depth(self) -> float:
        """To the centroid of the yield force of the steel below mid-depth, or else of the lowest layer."""
        layers = [(layer.depth, layer.area * layer.fy) for layer in self.bars if layer.area > 0]
        layers += [(layer.depth, layer.area * layer.fpy) for layer in self.strands]
        if not layers:
            return 0.0
        lower = [layer for layer in layers if layer[0] >= self.height / 2] or [max(layers)]
        return sum(depth * force for depth, force in lower) / sum(force for _, force in lower)

    @property
    def bare(self) -> "Member":
        """The member without its FRP."""
        return replace(self, frp=()) if self.frp else self

    def face_width(self, face: Face) -> float:
        return self.blocks[0 if face == "top" else -1][2]

    def frp_depth(self, frp: Frp) -> float:
        """Bonded FRP is taken at the face; NSM at the middle of its groove."""
        if frp.depth is not None:
            return frp.depth
        inset = 0.0 if frp.groove is None else frp.groove.depth / 2
        return inset if frp.face == "top" else self.height - inset

    def with_frp(self, frp: Frp) -> "Member":
        """The member with that system in place of any other on its face."""
        return replace(self, frp=(*(other for other in self.frp if other.face != frp.face), frp))

    def facing(self, sense: Sense) -> "Member":
        """The section turned so that this sense of bending puts its bottom face in tension."""
        if sense == "sagging":
            return self
        h = self.height
        return replace(
            self,
            bars=tuple(replace(layer, depth=h - layer.depth) for layer in self.bars),
            strands=tuple(replace(layer, depth=h - layer.depth) for layer in self.strands),
            frp=tuple(
                replace(frp, face=_other(frp.face), depth=None if frp.depth is None else h - frp.depth)
                for frp in self.frp
            ),
            flange_face=_other(self.flange_face),
        )


def cut(product: Product, width: float) -> Product:
    """A sheet or a plate cut to a width, and priced and named for it."""
    if math.isclose(width, product.width, rel_tol=1e-3):
        return product
    price = Price(product.price.value * width / product.width, product.price.placeholder)
    return replace(product, name=f"{product.name} cut to {width / MM:.0f} mm", width=width, price=price)


def _other(face: Face) -> Face:
    return "top" if face == "bottom" else "bottom"


def tension_face(sense: Sense) -> Face:
    return "bottom" if sense == "sagging" else "top"
