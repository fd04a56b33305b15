"""The flexural strength of a member with FRP, and the lengths and wraps at its ends, by ACI 440.2R-17."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from sections.catalogue import OUTDOOR_FACTOR, Product
from sections.concrete.member import Exposure, Frp, Member, Sense
from sections.concrete.roots import root
from sections.concrete.service import substrate_strain
from sections.concrete.stiffness import strand_prestrains
from sections.concrete.stress_block import (
    CRUSHING,
    Balance,
    Block,
    BlockSection,
    beta1,
    extreme_steel,
    ramp,
)

Mode = Literal["concrete crushing", "FRP debonding", "FRP rupture"]

PSI_F = 0.85
NSM_BOND = 1.0
"""The mean bond strength of an NSM bar or strip, 1000 psi (14.3)."""
STRAND_RUPTURE = 0.035
ENVIRONMENT = {
    "interior": {"carbon": 0.95, "glass": 0.75, "aramid": 0.85},
    "exterior": OUTDOOR_FACTOR,
    "aggressive": {"carbon": 0.85, "glass": 0.50, "aramid": 0.70},
}
"""CE (table 9.4)."""
CREEP_RUPTURE = {"carbon": 0.55, "glass": 0.20, "aramid": 0.30}
"""The share of ffu allowed under sustained and cyclic load (table 10.2.9)."""


@dataclass(frozen=True)
class StrainLimit:
    strain: float
    mode: Mode


@dataclass(frozen=True)
class Strength:
    state: Balance
    phi: float
    mode: Mode
    initial_strain: float = 0.0
    """Of the substrate when the FRP went on."""
    limit: float = 0.0
    """The strain that the FRP was allowed."""

    @property
    def unreduced(self) -> float:
        """The moment with neither psi_f nor phi, to set beside a test."""
        return self.state.steel_moment + self.state.frp_moment

    @property
    def nominal(self) -> float:
        return max(self.state.steel_moment + PSI_F * self.state.frp_moment, 0.0)

    @property
    def factored(self) -> float:
        return self.phi * self.nominal


def rupture_strain(product: Product, exposure: Exposure | None) -> float:
    """CE times the guaranteed strain (9.4); with no exposure, CE is 1."""
    factor = 1.0 if exposure is None else ENVIRONMENT[exposure][product.fibre]
    return factor * min(product.strain, product.strength / product.modulus)


def strain_limit(frp: Frp, fc: float, exposure: Exposure | None) -> StrainLimit:
    """The strain at which FRP debonds from cracks within the span (10.1.1)."""
    rupture = rupture_strain(frp.product, exposure)
    if frp.groove is not None:
        return StrainLimit(0.7 * rupture, "FRP debonding")
    debonding = 0.083 * math.sqrt(fc / (frp.product.modulus * frp.thickness))
    if debonding < 0.9 * rupture:
        return StrainLimit(debonding, "FRP debonding")
    return StrainLimit(0.9 * rupture, "FRP rupture")


def strength(
    member: Member, sense: Sense = "sagging", at_bonding: float = 0.0, limit: StrainLimit | None = None
) -> Strength:
    """Mn and phi (10.2, 10.3); without FRP on the tension face, those of ACI 318-14.

    `at_bonding` is the moment of this sense that the member carries while the FRP goes on. `limit`
    replaces the guide's own limit on the FRP's strain.
    """
    member = member.facing(sense)
    frp = member.tension_frp
    initial, section, state = _at_crushing(member, at_bonding if frp else 0.0)
    if frp is None:
        return Strength(state, _phi(member, state), "concrete crushing")
    limit = limit or strain_limit(frp, member.fc, member.exposure)
    allowed = min(
        [limit.strain, *(STRAND_RUPTURE - strain - initial for strain in strand_prestrains(member))]
    )
    if state.frp_strain <= allowed:
        return Strength(state, _phi(member, state), "concrete crushing", initial, allowed)
    state = _at_frp_limit(member, section, max(allowed + initial, 1e-6))
    return Strength(state, _phi(member, state), limit.mode, initial, allowed)


@lru_cache(maxsize=2048)
def _at_crushing(member: Member, at_bonding: float) -> tuple[float, BlockSection, Balance]:
    """With the strain under any FRP as it goes on. A design tries the same FRP for many demands."""
    initial = substrate_strain(member, at_bonding) if member.tension_frp else 0.0
    section = BlockSection(member, initial)
    return initial, section, section.at_crushing(Block(0.85, beta1(member.fc)))


@lru_cache(maxsize=2048)
def _at_frp_limit(member: Member, section: BlockSection, strain: float) -> Balance:
    """Equilibrium with the concrete beside the FRP at `strain`, and the top face short of crushing."""
    depth = section.frp_depth
    balanced = depth * CRUSHING / (CRUSHING + strain)

    def plane(axis: float) -> tuple[float, float, Block]:
        curvature = strain / (depth - axis)
        return axis, curvature, _parabolic_block(curvature * axis * member.ec / (1.7 * member.fc))

    if section.excess(*plane(balanced)) >= 0:
        return section.balance(
            *plane(root(lambda axis: section.excess(*plane(axis)), 1e-9 * depth, balanced))
        )
    # A low modulus leaves the parabola weaker at 0.003 than the code's own block, which then stands.
    code = Block(0.85, beta1(member.fc))
    axis = root(lambda axis: section.excess(axis, strain / (depth - axis), code), 1e-9 * depth, balanced)
    return section.balance(axis, strain / (depth - axis), code)


def _parabolic_block(ratio: float) -> Block:
    """The block that stands for a parabola, at `ratio` of its peak strain.

    Past 1.5 the parabola's mean stress would fall, and in weak concrete turn negative; the block is held
    there, where it is close to the code's own at crushing.
    """
    ratio = min(ratio, 1.5)
    beta = (4 - ratio) / (6 - 2 * ratio)
    return Block((ratio - ratio**2 / 3) / beta, beta)


def _phi(member: Member, state: Balance) -> float:
    """10.2.7 and 10.3.1.4."""
    if member.strands and member.tension_frp:
        layers = zip(member.strands, strand_prestrains(member), strict=True)
        strain = max(prestrain + state.strain(layer.depth) for layer, prestrain in layers)
        return prestressed_phi(strain)
    depth, yielding = extreme_steel(member)
    return 0.65 + 0.25 * ramp(state.strain(depth), yielding, 0.005)


def prestressed_phi(strain: float) -> float:
    """From the strands' whole strain (10.3.1.4)."""
    return 0.65 + 0.25 * ramp(strain, 0.010, 0.013)


def strengthening_limit(dead: float, live: float, *, sustained_live: bool = False) -> float:
    """The moment that the member must still resist if it loses its FRP (9.2)."""
    return 1.1 * dead + (1.0 if sustained_live else 0.75) * live


def development_length(frp: Frp, fc: float, stress: float) -> float:
    """ldf of bonded FRP (14.1.3), or ldb of an NSM bar or strip that anchors `stress` (14.3)."""
    if frp.groove is None:
        return 0.057 * math.sqrt(1000 * frp.product.modulus * frp.thickness / math.sqrt(1000 * fc))
    if frp.product.kind == "bar":
        return frp.diameter * stress / (4 * NSM_BOND)
    return frp.product.area * stress / (2 * sum(frp.piece) * NSM_BOND)


def unanchored_end_shear(member: Member) -> float:
    """The factored shear that the end of bonded FRP may meet without anchors: 0.67 Vc (14.1.2).

    Vc is ACI 318-14's 2 sqrt(fc) bw d in psi, with the root no more than 100.
    """
    return 0.67 * 2 * min(math.sqrt(1000 * member.fc), 100) / 1000 * member.web_width * member.steel_depth


def wrap_width(member: Member, force: float, sheet: Product, plies: int = 1) -> float | None:
    """The width of U-wrap, two legs, that holds down one end of FRP that carries `force` (14.1.2).

    Its strain is limited by bond as in 11.4.1.2. None where the web is too shallow to bond a wrap.
    """
    bond_length = 2500 / (1000 * sheet.modulus * plies * sheet.thickness) ** 0.58
    leg = member.steel_depth - member.flange_thickness
    if leg <= bond_length:
        return None
    rupture = rupture_strain(sheet, member.exposure)
    k1, k2 = (member.fc / 4) ** (2 / 3), (leg - bond_length) / leg
    strain = min(k1 * k2 * bond_length / 468, 0.75 * rupture, 0.004)
    return float(force / (sheet.modulus * strain) / (2 * plies * sheet.thickness))
