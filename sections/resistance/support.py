"""A girder over its bearing: the bare web (AASHTO LRFD 9th ed., D6.5) or stiffeners (6.10.11.2)."""

from functools import lru_cache
from itertools import pairwise
from math import inf, pi, sqrt

from sections.girder import STEEL_MODULUS, Shape, SteelSection, Stiffener
from sections.limits import Limit, Method, Term
from sections.resistance.over_support import CRIPPLING_ZONE as CRIPPLING_ZONE
from sections.resistance.over_support import OverSupport, SteelLength

STIFFENER_CLIP = 1.0
"""The least corner taken as cut from a stiffener to clear the weld or fillet."""
COLUMN_STRIP = 9.0
"""The web that acts with stiffeners reaches this many thicknesses each way (6.10.11.2.4b)."""
SHEAR_YIELD = 0.58
"""Of Fy (6.10.9.2)."""
_COLUMN_PHI = {"lrfr": 0.95, "lfr": 0.85}


def bearing(
    section: SteelSection,
    length: float | None,
    stiffener: Stiffener | None,
    at_end: bool,
    method: Method = "lrfr",
) -> tuple[Limit, ...]:
    """The limits on a reaction; none if neither the bearing's length nor a stiffener is known.

    The section's loss is taken to run the whole length of the bearing. Where both are known, the
    stronger of the bare web and the stiffened one counts.
    """
    if length is not None and length <= 0:
        raise ValueError(f"a bearing's length must be positive, not {length} in")
    steel = OverSupport((SteelLength(-inf, inf, section),), length or 0.0, None if at_end else inf)
    return support_limits(steel, stiffener, method)


@lru_cache(maxsize=256)
def support_limits(steel: OverSupport, stiffener: Stiffener | None, method: Method) -> tuple[Limit, ...]:
    """As `bearing`, for steel that varies along the girder.

    A bearing of unknown length has none. Beside stiffeners that are corroded or stand on one side only, the
    bare web then still counts for what it would carry on a knife edge.
    """
    options = []
    if stiffener is not None:
        options.append(stiffener_limits(steel, stiffener, method))
    if steel.bearing_length or (stiffener and (stiffener.lost or stiffener.sides == 1)):
        options.append((_yielding(steel), _crippling(steel)))
    if (
        options
        and steel.section.severed
        and not steel.section.added
        and steel.web_mean(0.0, inf, steel.zone) <= 0
    ):
        return (
            Limit("bearing", "severed girder", "no steel remains", "force", 0.0, per_dc1=0.0, per_dc2=0.0),
        )
    return max(options, key=lambda pair: min(one.phi * float(one.capacity) for one in pair), default=())


def stiffener_limits(steel: OverSupport, stiffener: Stiffener, method: Method) -> tuple[Limit, Limit]:
    """Their fitted ends in bearing, and their strength as a column."""
    return _stiffener_bearing(steel, stiffener), _stiffener_column(steel, stiffener, method)


def _yielding(steel: OverSupport) -> Limit:
    """Article D6.5.2, at the fillet's toe and at each change of thickness above it.

    Above the toe, the reaction spreads further only as far as the steel beneath can carry it there.
    """
    toe = steel.flange_thickness + steel.shape.fillet_depth

    def across(bottom: float, top: float, k: float) -> tuple[float, float, float, float, float]:
        start, end = steel.spread(k)
        tw = steel.web_mean(bottom, top, (start, end)) if end > start else 0.0
        return steel.fy * tw * (end - start), k, tw, end - start, 0.0

    found = []
    for bottom, top in pairwise(steel.levels(steel.zone)):
        found.append(across(bottom, top, max(toe, steel.flange_thickness + bottom)))
        if bottom > steel.shape.fillet_depth and len(steel.lengths) > 1:
            (direct, k, tw, length, _), carried = across(bottom, top, toe), _carried_past(steel, bottom, top)
            found.append((direct + carried, k, tw, length, carried))
    force, *sizes, carried = min(found)
    names = ("N", "k", "tw", "length of web")
    terms = [
        Term(name, size, "size") for name, size in zip(names, (steel.seated_length, *sizes), strict=True)
    ]
    terms.append(Term("Fy", steel.fy, "stress"))
    terms += [Term("carried by the steel beneath", carried, "force")] if carried else []
    return Limit("bearing", "web local yielding", "LRFD D6.5.2", "force", force, terms=tuple(terms))


def _carried_past(steel: OverSupport, bottom: float, top: float) -> float:
    """What the tee beneath a band can take past the zone, in shear and in plastic bending.

    It is a cantilever from the bearing's centre, as long as the zone and the web that is lost beyond it.
    """
    shape, tf = steel.shape, steel.flange_thickness
    beyond = steel.zone[1], max(steel.spread(tf + bottom)[1], steel.zone[1] + bottom)
    lost = max(1 - steel.web_mean(bottom, top, beyond) / shape.web.thickness, 0.0)
    arm = beyond[0] + lost * (beyond[1] - beyond[0])
    tw = steel.web_mean(0.0, bottom, (0.0, arm))
    web, flange = tw * bottom, tf * shape.bottom_flange.width
    if web > flange:
        modulus = (web * bottom + flange * tf) / 2 - (web - flange) ** 2 / (4 * tw)
    else:
        modulus = web * (bottom + tf) / 2 + (flange**2 - web**2) / (4 * shape.bottom_flange.width)
    sides = 2 if steel.end_length == inf else 1
    return sides * steel.fy * min(SHEAR_YIELD * tw * (bottom + tf), modulus / arm)


def _crippling(steel: OverSupport) -> Limit:
    """Article D6.5.3. (tw/tf)^1.5 keeps the flange as built, or a thinner flange would add strength.

    A girder that runs half its depth past the bearing's centre takes the interior equation. At a girder's
    end it earns that only in proportion to the web that is left there.
    """
    shape, length, tf, tw = steel.shape, steel.seated_length, steel.flange_thickness, steel.crippling_band[0]
    reach, stocky = length / shape.depth, (tw / shape.bottom_flange.thickness) ** 1.5
    plate = sqrt(STEEL_MODULUS * steel.fy * tf * tw**3)
    force = 0.4 * (1 + (4 * reach - 0.2 if reach > 0.2 else 3 * reach) * stocky) * plate
    if steel.is_interior:
        tail = steel.web_mean(0.0, CRIPPLING_ZONE, (-shape.depth / 2, 0.0)) / shape.web.thickness
        share = 1.0 if steel.end_length == inf else min(tail, 1.0)
        force += share * (0.8 * (1 + 3 * reach * stocky) * plate - force)
    terms = Term("N", length, "size"), Term("tw", tw, "size"), Term("tf", tf, "size")
    more = Term("d", shape.depth, "size"), Term("Fy", steel.fy, "stress")
    return Limit("bearing", "web crippling", "LRFD D6.5.3", "force", force, 0.80, terms=(*terms, *more))


def _effective_width(stiffener: Stiffener) -> float:
    """Width beyond the limit of Eq. 6.10.11.2.2-1 is left out."""
    return min(stiffener.plate.width, 0.48 * stiffener.thickness * sqrt(STEEL_MODULUS / stiffener.fy))


def contact_width(shape: Shape, stiffener: Stiffener) -> float:
    """Of one plate, between the clip and the flange's edge."""
    outstand = min(stiffener.plate.width, (shape.bottom_flange.width - shape.web.thickness) / 2)
    return max(outstand - max(STIFFENER_CLIP, shape.fillet_depth), 0.0)


def _stiffener_bearing(steel: OverSupport, stiffener: Stiffener) -> Limit:
    """Article 6.10.11.2.3."""
    area = stiffener.sides * stiffener.pairs * contact_width(steel.shape, stiffener) * stiffener.thickness
    terms = Term("Apn", area, "area"), Term("Fy", stiffener.fy, "stress")
    return Limit(
        "bearing", "stiffener bearing", "LRFD 6.10.11.2.3", "force", 1.4 * area * stiffener.fy, terms=terms
    )


def _stiffener_column(steel: OverSupport, stiffener: Stiffener, method: Method) -> Limit:
    """Articles 6.10.11.2.4 and 6.9.4.1: the stiffeners and 9 tw of web each way, 0.75 D long.

    A plate on one side only is loaded off its centroid, in the plane of the web. Its column strength and its
    moment at first yield are then added in a straight line.
    """
    built = steel.shape.web
    behind = inf if steel.end_length is None else steel.end_length
    along = -min(COLUMN_STRIP * built.thickness, behind), COLUMN_STRIP * built.thickness
    tw = min(built.thickness, *(steel.web_mean(*band, along) for band in pairwise(steel.levels(along))))
    strip = tw * (COLUMN_STRIP * tw + min(COLUMN_STRIP * tw, behind))
    width, web_fy = _effective_width(stiffener), min(steel.fy, stiffener.fy)
    plates, arm = (
        stiffener.sides * stiffener.pairs * width * stiffener.thickness,
        (width + built.thickness) / 2,
    )
    offset = plates * arm / (plates + strip) if stiffener.sides == 1 and plates else 0.0
    inertia = plates * (width**2 / 12 + arm**2) + strip * tw**2 / 12 - (plates + strip) * offset**2
    squash = plates * stiffener.fy + strip * web_fy
    euler = pi**2 * STEEL_MODULUS * inertia / (0.75 * built.width) ** 2
    force = 0.658 ** (squash / euler) * squash if euler >= 0.44 * squash > 0 else 0.877 * euler
    terms = [Term("Po", squash, "force"), Term("Pe", euler, "force"), Term("tw", tw, "size")]
    if offset:
        force = 1 / (1 / force + offset * (offset + built.thickness / 2) / (inertia * web_fy))
        terms.append(Term("e", offset, "size"))
    phi = _COLUMN_PHI[method]
    return Limit("bearing", "stiffener column", "LRFD 6.10.11.2.4", "force", force, phi, terms=tuple(terms))
