"""Findings and repairs together: what a repair was built over, what it removed, and what has come since.

A repair in the bridge file records the findings that it was designed for. One that is only proposed is
designed for all of them.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from cases.findings import Amount, Finding
from grillage.bridge.concrete import unpatched
from grillage.bridge.implied import cause_of
from grillage.bridge.model import Bridge
from grillage.bridge.repairs import KnownFinding, Laminate, Layer, Repair, Topping, Wrap
from grillage.bridge.sections import CLOSE, along, built_section, shared_length
from grillage.bridge.steel_girder import plate_of
from sections.girder import Plate, Position

SAME_PLACE = 1.0
SAME_DEPTH = 1 / 32
SAME_SHARE = 0.02
"""Two inspections that differ by no more than these have found the same thing."""
NEAR = 12.0
"""What a crack or a gauge reading is rated as lies within this of it."""
POOR_ANCHORAGE = 0.5
"""The share of a plate's thickness whose loss, under the end of a repair with no record, is a later one."""
_FIXED_TO: dict[Position, tuple[str, ...]] = {
    "soffit": ("bottom flange", "cover plate"),
    "flange top": ("bottom flange", "cover plate"),
    "web": ("web",),
    "top flange": ("top flange", "top cover plate"),
}
Part = TypeVar("Part", Layer, Laminate, Wrap, Topping)


def record(bridge: Bridge, repair: Repair, findings: Sequence[Finding]) -> tuple[KnownFinding, ...]:
    """The sheet's findings within the repair's length."""
    known = (
        KnownFinding(
            f.part, *_within(bridge, repair, f), f.loss, f.extent, f.crack_height, f.above, f.face,
            f.row, f.strands, f.side, f.abrupt, f.spall_width,
        )
        for f in _reaching(bridge, repair, findings)
    )  # fmt: skip
    return tuple(dict.fromkeys(known))


def recorded(bridge: Bridge, repair: Repair, findings: Sequence[Finding]) -> Repair:
    """The repair as it goes into the bridge file."""
    dates = [found.date for found in _reaching(bridge, repair, findings) if found.date]
    removes = repair.renewed or repair.straightened or repair.regrouted
    inspected = max(dates, default=None) if removes else None
    return replace(repair, built_over=record(bridge, repair, findings), inspected=inspected)


def later_findings(bridge: Bridge, repair: Repair, findings: Sequence[Finding]) -> list[Finding]:
    """Those that reach what a repair in place relies on, and that it was not designed for.

    Where it has no record, only deep loss under the end of a plate is sure to be one.
    """
    if repair not in bridge.repairs:
        return []
    reaching = [found for found in _reaching(bridge, repair, findings) if bears_on(repair, found)]
    if repair.built_over is None:
        return [found for found in reaching if _undermines(bridge, repair, found)]
    return [found for found in reaching if not is_known(bridge, repair, found)]


def unrecorded(bridge: Bridge, findings: Sequence[Finding]) -> list[Repair]:
    """The repairs in place that lie on a finding, and do not say what they were built over."""
    return [
        repair
        for repair in bridge.repairs
        if repair.built_over is None and any(bears_on(repair, f) for f in _reaching(bridge, repair, findings))
    ]


def bears_on(repair: Repair, found: Finding) -> bool:
    """Whether the repair relies on the part. A debonded length is rated, and so needs no flag."""
    if found.description.does in ("frees a repair", "softens the girder"):
        return False
    if repair.concrete:
        return not repair.regrouted and (found.loss is not None or found.description.of_strands)
    if repair.renewed or not (found.description.is_plate or found.part == "bearing stiffener"):
        return True
    parts = [part for layer in repair.layers for part in _FIXED_TO[layer.plate.position]]
    return found.part in (
        *parts,
        *(("web", "bottom flange", "bearing stiffener") if repair.stiffener else ()),
    )


def is_known(bridge: Bridge, repair: Repair, found: Finding) -> bool:
    """Whether the repair was designed for all of the finding that lies within it.

    What was cut out or straightened is gone, so a later inspection that finds it has found it anew.
    So has one that finds the repair debonded where an earlier repair had.
    """
    if repair not in bridge.repairs:
        return True
    removed = repair.renewed or repair.regrouted or (repair.straightened and found.description.for_review)
    if (removed or found.description.does == "frees a repair") and repair.came_before(found):
        return False
    return lies_within(bridge, repair, found, repair.built_over or ())


def lies_within(bridge: Bridge, repair: Repair, found: Finding, others: Sequence[KnownFinding]) -> bool:
    """Whether others that are as bad run the whole of its length, as far as the repair goes."""
    reached, end = _within(bridge, repair, found)
    plate, covered = _plate(bridge, found), False
    for known in sorted(others, key=lambda known: known.start):
        if known.start - SAME_PLACE <= reached <= known.end + SAME_PLACE and _as_bad(known, found, plate):
            reached, covered = max(reached, known.end), True
    return covered and reached >= end - SAME_PLACE


def findings_left(
    bridge: Bridge, findings: Sequence[Finding], repairs: Sequence[Repair]
) -> Sequence[Finding]:
    """The findings, less what has been cut out, straightened or arrested. A crack keeps its loss."""
    for repair in repairs:
        if repair.renewed:
            findings = [left for found in findings for left in _not_renewed(bridge, repair, found, findings)]
        if repair.regrouted:
            findings = [left for found in findings for left in _not_regrouted(bridge, repair, found)]
        if repair.straightened or repair.arrest_hole:
            findings = _made_good(bridge, repair, findings)
    return findings


def still_working(bridge: Bridge, repair: Repair, findings: Sequence[Finding]) -> Repair:
    """Without what has debonded. Each part that is left must be developed again from its new end."""
    origin, left = bridge.supports[repair.span - 1], repair
    for found in findings:
        frees = found.description.does == "frees a repair" and reaches(bridge, repair, found)
        if frees and not is_known(bridge, repair, found):
            first, last = along(bridge, found)
            gap = first - origin, last - origin
            left = replace(left, layers=_around(left.layers, gap))
            if work := left.concrete:
                work = replace(work, laminates=_around(work.laminates, gap), wraps=_around(work.wraps, gap))
                work = replace(work, toppings=_around(work.toppings, gap))
                left = replace(left, concrete=replace(work, debonded=(*work.debonded, gap)))
            if any(first - NEAR <= at <= last + NEAR for at in bridge.supports):
                left = replace(left, stiffener=None)
    return left


def without_patched(
    bridge: Bridge, findings: Sequence[Finding], repairs: Sequence[Repair], among: Sequence[Finding] = ()
) -> Sequence[Finding]:
    """The findings, less the concrete that is made good by patches which still hold, given `among` too."""
    return unpatched(bridge, findings, [still_working(bridge, one, (*findings, *among)) for one in repairs])


def reaches(bridge: Bridge, repair: Repair, found: Finding) -> bool:
    """On the repair's own member and within its length. One that only touches its end does not."""
    if repair.new_diaphragm or (found.girder, found.bay) != (repair.girder, repair.bay):
        return False
    own = along(bridge, found)
    shared = shared_length(own, _to_girder_ends(bridge, along(bridge, repair)))
    return shared > CLOSE or (shared > -CLOSE and own[1] - own[0] <= 10 * CLOSE)


def _reaching(bridge: Bridge, repair: Repair, findings: Sequence[Finding]) -> list[Finding]:
    return [found for found in findings if not cause_of(found) and reaches(bridge, repair, found)]


def _to_girder_ends(bridge: Bridge, reach: tuple[float, float]) -> tuple[float, float]:
    """A length that runs to an end bearing takes in the steel behind it."""
    first, last = reach
    return -math.inf if first < CLOSE else first, math.inf if last > bridge.supports[-1] - CLOSE else last


def _within(bridge: Bridge, repair: Repair, found: Finding) -> tuple[float, float]:
    origin = bridge.supports[repair.span - 1]
    first, last = (min(max(x - origin, repair.start, 0.0), repair.end) for x in along(bridge, found))
    return first, last


def _plate(bridge: Bridge, found: Finding) -> Plate | None:
    if not found.description.is_plate:
        return None
    x = min(max(sum(along(bridge, found)) / 2, CLOSE), bridge.supports[-1] - CLOSE)
    return plate_of(built_section(bridge, found.girder, x), found.part)


def _as_bad(known: KnownFinding, found: Finding, plate: Plate | None) -> bool:
    if (known.part, known.face) != (found.part, found.face):
        return False
    if (known.row or 1, known.side) != (found.row or 1, found.side):
        return False
    if (found.strands or math.inf) > (known.strands or math.inf):
        return False
    if (
        found.spall_width
        and known.spall_width
        and _exceeds(found.spall_width, known.spall_width, None, SAME_PLACE)
    ):
        return False
    if found.part == "crack":
        sizes = (known.extent, found.extent), (known.crack_height, found.crack_height)
        if not (known.extent or known.crack_height):  # It was taken to have severed the girder.
            return True
        grown = (
            now is not None and (was is None or _exceeds(now, was, None, SAME_DEPTH)) for was, now in sizes
        )
        return any(now for _, now in sizes) and not any(grown)
    if (
        found.loss
        and known.loss
        and _exceeds(found.loss, known.loss, plate.thickness if plate else None, SAME_DEPTH)
    ):
        return False
    if found.above < known.above - SAME_PLACE:
        return False
    if known.is_reading and found.is_reading and not known.extent:
        return found.above <= known.above + SAME_PLACE
    if known.extent is None or (found.is_reading and not plate):
        return True
    if plate:
        height = 0.0 if found.is_reading else found.extent.of(plate.width) if found.extent else plate.width
        return found.above + height <= known.above + known.extent.of(plate.width) + SAME_PLACE
    return found.extent is not None and not _exceeds(found.extent, known.extent, None, SAME_PLACE)


def _exceeds(now: Amount, was: Amount, whole: float | None, slack: float) -> bool:
    """Amounts that are written in different ways, and cannot be compared, are taken to have grown."""
    if whole is not None:
        return now.of(whole) > was.of(whole) + slack
    growth = (now.value - was.value) * (-1 if now.kind == "remaining" else 1)
    return now.kind != was.kind or growth > (SAME_SHARE if now.kind == "share" else slack)


def _undermines(bridge: Bridge, repair: Repair, found: Finding) -> bool:
    plate = _plate(bridge, found)
    if not (plate and found.loss and found.loss.of(plate.thickness) > POOR_ANCHORAGE * plate.thickness):
        return False
    origin, length = bridge.supports[repair.span - 1], bridge.supports[-1]
    return any(
        shared_length((origin + start, origin + start + layer.development), along(bridge, found)) > CLOSE
        for layer in repair.layers
        if found.part in _FIXED_TO[layer.plate.position]
        for start, tip in ((layer.start, layer.start), (layer.end - layer.development, layer.end))
        if CLOSE < origin + tip < length - CLOSE
    )


def _not_renewed(
    bridge: Bridge, repair: Repair, found: Finding, every: Sequence[Finding]
) -> Iterator[Finding]:
    """What is left of a finding on either side of a new length of girder."""
    if not (repair.renewed and reaches(bridge, repair, found) and _came_before(bridge, repair, found, every)):
        yield found
        return
    yield from _outside(bridge, repair, repair.renewed, found)


def _not_regrouted(bridge: Bridge, repair: Repair, found: Finding) -> Iterator[Finding]:
    """A key that a later inspection finds failed, or failed over more of the repair, has failed again."""
    if found.part == "shear key" and reaches(bridge, repair, found) and is_known(bridge, repair, found):
        yield from _outside(bridge, repair, (repair.start - SAME_DEPTH, repair.end + SAME_DEPTH), found)
    else:
        yield found


def _outside(
    bridge: Bridge, repair: Repair, length: tuple[float, float], found: Finding
) -> Iterator[Finding]:
    origin, own = bridge.supports[repair.span - 1], bridge.supports[found.span - 1]
    first, last = _to_girder_ends(bridge, (origin + length[0], origin + length[1]))
    if found.start < first - own - CLOSE:
        yield replace(found, end=min(found.end, first - own))
    if found.end > last - own + CLOSE:
        yield replace(found, start=max(found.start, last - own))


def _came_before(bridge: Bridge, repair: Repair, found: Finding, every: Sequence[Finding]) -> bool:
    """What is rated in place of a finding goes with that finding."""
    if not cause_of(found) or repair not in bridge.repairs:
        return is_known(bridge, repair, found)
    near = (f for f in _reaching(bridge, repair, every) if _gap(bridge, f, found) <= NEAR)
    return cause_of(found) != "dead load" and all(is_known(bridge, repair, one) for one in near)


def _made_good(bridge: Bridge, repair: Repair, findings: Sequence[Finding]) -> list[Finding]:
    """A hole that is centred on a crack's tip takes half its diameter beyond it."""
    first, last = along(bridge, repair)

    def is_mended(found: Finding) -> bool:
        treated = repair.straightened if found.description.for_review else repair.arrest_hole
        start, end = along(bridge, found)
        inside = first - SAME_PLACE <= start and end <= last + SAME_PLACE
        return bool(treated) and not found.description.modelled and inside and is_known(bridge, repair, found)

    mended = [found for found in _reaching(bridge, repair, findings) if is_mended(found)]
    cracks, left = [found for found in mended if found.part == "crack"], []
    for found in findings:
        drilled = cause_of(found) == "crack" and any(_gap(bridge, crack, found) <= 0 for crack in cracks)
        if drilled and found.extent and (plate := _plate(bridge, found)):
            extent = min(found.extent.of(plate.width) + repair.arrest_hole / 2, plate.width)
            left.append(replace(found, extent=Amount("length", extent)))
        elif found not in mended:
            left.append(found)
    return left


def _gap(bridge: Bridge, one: Finding, other: Finding) -> float:
    return (
        -shared_length(along(bridge, one), along(bridge, other)) if one.girder == other.girder else math.inf
    )


def _around(parts: Sequence[Part], gap: tuple[float, float]) -> tuple[Part, ...]:
    """What is left of each on either side of a gap, where that is long enough to be developed."""
    left: list[Part] = []
    for part in parts:
        if shared_length((part.start, part.end), gap) <= 0:
            left.append(part)
        else:
            least = 0.0 if isinstance(part, Wrap | Topping) else 2 * part.development
            sides = replace(part, end=gap[0]), replace(part, start=gap[1])
            left += [side for side in sides if side.end - side.start > least]
    return tuple(left)
