"""What repair plates add to a girder's flexural limits."""

from dataclasses import replace

import numpy as np

from sections.elastic import elastic
from sections.girder import STEEL_MODULUS, AddedPlate, SteelSection
from sections.layout import Rectangle, added_rectangles
from sections.limits import Floats, Limit, Method, Term
from sections.plastic import plastic
from sections.plated import plate_gain
from sections.resistance.checks import STRENGTH, Check, Class, Loads, with_terms
from sections.resistance.envelope import code_checks
from sections.resistance.partial_connection import partial_limit
from sections.stresses import Place, fibres, live_stage

CFRP_FACTOR = 0.75
"""The share of CFRP's contribution that counts towards strength (Schnerch et al. 2007)."""
_NO_LESS = "capacity before holding it to the unrepaired girder's"

CFRP_STRAIN = "CFRP strain"


def repaired_limits(
    section: SteelSection, loads: Loads, method: Method
) -> tuple[list[Limit], Class, list[str]]:
    """The limits of an unsevered girder with plates, none of which rates below the girder without them."""
    bare = replace(section, added=())
    checks, kind = code_checks(bare, loads, method)
    unrepaired = [check.limit for check in checks if check.limit.per_live > 0]
    limits, kind = _plated(section, checks, kind, loads, method)
    limits += connection_limits(section, kind, loads, method)
    floors: dict[str, Floats] = {}
    for old in unrepaired:
        floors[old.state] = np.minimum(floors.get(old.state, np.inf), loads.headroom(old))
    held = [_no_less(limit, floors, loads) for limit in limits]
    warnings = [
        f"the repair raises the service {new.name} under traffic; the unrepaired girder's rating is kept"
        for old, new in zip(limits, held, strict=True)
        if new is not old and new.state == "service"
    ]
    return held, kind, warnings


def connection_limits(section: SteelSection, kind: Class, loads: Loads, method: Method) -> list[Limit]:
    """The limit that the shear connection adds to those of a plated or spliced section, if it is known."""
    connection = loads.bending.connection
    acting = tuple(plate for plate in section.added if plate.material == "steel" or _acts(plate, 1))
    if connection is None or loads.sense < 0 or not (section.acts_with_slab and acting):
        return []
    # The cap on a continuous span's moment stays as a limit of its own, and is not cut a second time.
    simple = replace(loads, bending=replace(loads.bending, continuous=False))

    def complete(one: SteelSection) -> Floats:
        if one.severed:
            return simple.nominal([check.limit for check in code_checks(one, simple, method)[0]])
        bare = code_checks(replace(one, added=()), simple, method)
        return simple.nominal(_plated(one, *bare, simple, method)[0])

    limit = partial_limit(replace(section, added=acting), loads, connection, complete, kind == "compact")
    return [limit] if np.isfinite(limit.capacity).any() else []


def _plated(
    section: SteelSection, checks: list[Check], kind: Class, loads: Loads, method: Method
) -> tuple[list[Limit], Class]:
    """With a complete connection. `checks` and `kind` are those of the girder without its plates."""
    steel = replace(section, added=tuple(plate for plate in section.added if plate.material == "steel"))
    if steel.added:
        checks, kind = _with_steel(steel, checks, kind, loads, method)
    cfrp = tuple(plate for plate in section.added if plate.material == "cfrp" and _acts(plate, loads.sense))
    return _with_cfrp(steel, cfrp, checks, loads) if cfrp else [check.limit for check in checks], kind


def _acts(plate: AddedPlate, sense: int) -> bool:
    """CFRP in compression is left out, unless its prestress bears on the girder."""
    return (plate.position == "top flange") == (sense < 0) or plate.prestrain != 0


def _with_steel(
    steel: SteelSection, before: list[Check], kind: Class, loads: Loads, method: Method
) -> tuple[list[Check], Class]:
    """Bolted plates count as steel, by their yield force where they are of a weaker grade."""
    added = tuple(replace(p, modulus=p.modulus * min(p.fy / steel.fy, 1.0)) for p in steel.added)
    checks, plated_kind = code_checks(replace(steel, added=added), loads, method)
    if kind == "compact" and plated_kind != "compact":
        # The girder keeps its own plastic resistance, and gains only where first yield now exceeds it.
        old, new = (loads.nominal([check.limit for check in group]) for group in (before, checks))
        terms = Term("Mn, unrepaired", old, "moment"), Term("My, plated", new, "moment")
        article = next(check.limit.article for check in checks if check.limit.dimension == "stress")
        kept = Limit(STRENGTH, "plated flexure", article, "moment", np.maximum(old, new), terms=terms)
        checks = [Check(kept), *(check for check in checks if check.limit.state != STRENGTH)]
    return checks, plated_kind


def _with_cfrp(
    steel: SteelSection, cfrp: tuple[AddedPlate, ...], checks: list[Check], loads: Loads
) -> list[Limit]:
    plated = replace(steel, added=steel.added + cfrp)
    transformed, before = fibres(plated, loads.sense), fibres(steel, loads.sense)
    limits, gain = [], None
    for limit, place in checks:
        if limit.dimension == "moment":
            gain = plate_gain(plated, loads.bending, 1 if loads.sense > 0 else -1) if gain is None else gain
            own = gain if place is None else _flange_gain(limit, steel, plated, gain, loads, place)
            terms = Term("Mn, steel", limit.capacity, "moment"), Term("M, CFRP", own, "moment")
            limits.append(with_terms(limit, limit.capacity + CFRP_FACTOR * own, *terms))
        elif place is not None:
            old, new = before[place], transformed[place]
            share = CFRP_FACTOR if limit.state == STRENGTH else 1.0
            per_live, locked = new.per_live, loads.locked(new)
            if share < 1 and 0 < per_live < old.per_live:
                per_live = 1 / (share / per_live + (1 - share) / old.per_live)
                locked = share * locked + (1 - share) * loads.locked(old)
            limits.append(replace(limit, per_live=per_live, locked=locked))
    if any(limit.state == STRENGTH and limit.dimension == "stress" for limit in limits):
        limits.append(_cfrp_strain(plated, loads))
    return limits


def _flange_gain(
    limit: Limit, steel: SteelSection, plated: SteelSection, gain: Floats, loads: Loads, place: Place
) -> Floats:
    """A flange that buckles or yields short of Mp gains no more than the transformed section gives it."""
    old, new = (loads.moment_at(fibres(one, loads.sense)[place], steel.fy) for one in (steel, plated))
    usable = np.isfinite(old) & np.isfinite(new) & (old > 0)
    growth = np.divide(new, old, out=np.ones_like(old), where=usable) - 1
    elastic_gain = np.maximum(growth, 0.0) * np.minimum(limit.capacity, old)
    hinges = limit.capacity >= plastic(steel, loads.sense).moment * (1 - 1e-9)
    return np.where(hinges, gain, np.minimum(gain, elastic_gain))


def _cfrp_strain(plated: SteelSection, loads: Loads) -> Limit:
    """The transformed section holds only until a plate reaches its strain limit."""
    live = elastic(plated, live_stage(loads.sense), True)

    def per_moment(plate: AddedPlate, r: Rectangle) -> float:
        face = r.bottom if loads.sense > 0 else r.top
        return loads.sense * live.stress_per_moment(face) * plate.modulus / STEEL_MODULUS

    def spare(plate: AddedPlate) -> float:
        return max(plate.strain_limit - plate.prestrain, 1e-12) * plate.modulus

    plate, r = max(
        (pair for pair in added_rectangles(plated) if pair[0].material == "cfrp"),
        key=lambda pair: per_moment(*pair) / spare(pair[0]),
    )
    per_live = per_moment(plate, r)
    locked = plate.prestrain * plate.modulus + per_live * loads.sense * loads.bending.jacked
    return Limit(
        STRENGTH,
        CFRP_STRAIN,
        "transformed section",
        "stress",
        plate.strain_limit * plate.modulus,
        per_dc1=0.0,
        per_dc2=0.0,
        per_live=per_live,
        locked=locked,
    )


def _no_less(limit: Limit, floors: dict[str, Floats], loads: Loads) -> Limit:
    """Hold a limit to the live load that the unrepaired girder carries: the floor of its limit state.

    Harm that jacking or prestress does to the girder is real, and is not made good.
    """
    if limit.per_live <= 0:
        return limit
    needed = floors[limit.state] * limit.per_live + loads.dead_effect(limit)
    needed = needed + (limit.locked if limit.name == CFRP_STRAIN else np.minimum(limit.locked, 0.0))
    if (needed <= limit.capacity + 1e-9 * np.abs(needed)).all():
        return limit
    return with_terms(
        limit, np.maximum(limit.capacity, needed), Term(_NO_LESS, limit.capacity, limit.dimension)
    )
