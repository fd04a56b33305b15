"""A girder section as rectangles: the one geometry behind its elastic, plastic and fibre analyses.

Heights are measured up from the underside of the bottom flange as built.
"""

from dataclasses import dataclass
from functools import lru_cache

from sections.girder import AddedPlate, Bars, Plate, SteelPart, SteelSection

WEB_PLATE_CLEARANCE = 0.3
"""Web plates stand at least this far above the bottom flange, and clear of a fillet."""
_SLIVER = 1e-9
"""Rounding may part two bands that touch by this much."""


@dataclass(frozen=True)
class Rectangle:
    part: str
    width: float
    bottom: float
    top: float

    @property
    def area(self) -> float:
        return self.width * (self.top - self.bottom)

    @property
    def centre(self) -> float:
        return (self.top + self.bottom) / 2


def remaining_strips(section: SteelSection, part: SteelPart, plate: Plate) -> tuple[Plate, ...]:
    """What is left of a plate, as strips of even thickness: a flange's thinnest first, a web's lowest."""
    reaches = [(*loss.limits_in(plate), loss.thickness) for loss in section.losses if loss.part == part]
    strips, start = [], 0.0
    for end in sorted({edge for reach in reaches for edge in reach[:2] if edge > 0} | {plate.width}):
        if end - start < _SLIVER and end < plate.width:
            continue
        middle = (start + end) / 2
        lost = max((thickness for low, high, thickness in reaches if low <= middle <= high), default=0.0)
        strips.append(Plate(end - start, max(plate.thickness - lost, 0.0)))
        start = end
    return tuple(strips)


@lru_cache(maxsize=4096)
def steel_rectangles(section: SteelSection) -> tuple[Rectangle, ...]:
    """The girder's own remaining steel. Fillets have the part `fillet`; a severed girder has none."""
    if section.severed:
        return ()
    shape = section.shape
    low = shape.bottom_flange.thickness
    high = low + shape.web.width
    found = [
        Rectangle("bottom flange", strip.width, low - strip.thickness, low)
        for strip in remaining_strips(section, "bottom flange", shape.bottom_flange)
    ]
    found += [
        Rectangle("top flange", strip.width, high, high + strip.thickness)
        for strip in remaining_strips(section, "top flange", shape.top_flange)
    ]
    if section.cover_plate:
        found += [
            Rectangle("cover plate", strip.width, -strip.thickness, 0.0)
            for strip in remaining_strips(section, "cover plate", section.cover_plate)
        ]
    if section.top_cover_plate:
        found += [
            Rectangle("top cover plate", strip.width, shape.depth, shape.depth + strip.thickness)
            for strip in remaining_strips(section, "top cover plate", section.top_cover_plate)
        ]
    web = remaining_strips(section, "web", shape.web)
    level = low
    for strip in web:
        found.append(Rectangle("web", strip.thickness, level, level + strip.width))
        level += strip.width
    if shape.fillet_area > 0 and shape.fillet_depth > 0:
        # A fillet's area lies in the half of its depth next to the flange, and thins with the web.
        depth = shape.fillet_depth / 2
        width = shape.fillet_area / 2 / depth / shape.web.thickness
        found += [
            Rectangle("fillet", width * strip.width, max(strip.bottom, start), min(strip.top, start + depth))
            for strip in found
            if strip.part == "web"
            for start in (low, high - depth)
        ]
    return tuple(rectangle for rectangle in found if rectangle.area > 0)


def outer_faces(section: SteelSection) -> tuple[float, float]:
    """The heights at which the girder's bottom and top stresses are taken.

    Each is the outer face of the thickest quarter of the plate's width. That is the extreme fibre
    unless only a narrow ridge stands proud, whose loss would otherwise seem to strengthen the girder.
    """
    shape = section.shape
    low = shape.bottom_flange.thickness
    if section.cover_plate:
        bottom = -_ridge_thickness(section, "cover plate", section.cover_plate)
    else:
        bottom = low - _ridge_thickness(section, "bottom flange", shape.bottom_flange)
    if section.top_cover_plate:
        return bottom, shape.depth + _ridge_thickness(section, "top cover plate", section.top_cover_plate)
    return bottom, low + shape.web.width + _ridge_thickness(section, "top flange", shape.top_flange)


def _ridge_thickness(section: SteelSection, part: SteelPart, plate: Plate) -> float:
    if not section.losses:
        return plate.thickness
    wanted, area = plate.width / 4, 0.0
    for strip in reversed(remaining_strips(section, part, plate)):
        taken = min(strip.width, wanted)
        area += taken * strip.thickness
        wanted -= taken
    return area / (plate.width / 4)


def bar_heights(section: SteelSection) -> tuple[tuple[Bars, float], ...]:
    """Each layer of deck bars and its height."""
    if section.slab is None:
        return ()
    top = section.shape.depth + section.slab.haunch + section.slab.thickness
    return tuple((bars, top - bars.depth) for bars in section.slab.bars)


def slab_rectangle(section: SteelSection) -> Rectangle | None:
    """The slab, whether or not it acts with the steel. Haunch concrete is left out."""
    if section.slab is None:
        return None
    underside = section.shape.depth + section.slab.haunch
    return Rectangle("slab", section.slab.width, underside, underside + section.slab.thickness)


@lru_cache(maxsize=256)
def added_rectangles(section: SteelSection) -> tuple[tuple[AddedPlate, Rectangle], ...]:
    """Each repair plate and where it lies. Soffit plates follow the thickest remaining steel."""
    shape = section.shape
    low = shape.bottom_flange.thickness
    soffit = min((rectangle.bottom for rectangle in steel_rectangles(section)), default=0.0)
    faces = {"soffit": min(soffit, low), "flange top": low, "top flange": low + shape.web.width}
    placed = []
    for plate in section.added:
        if plate.position == "web":
            bottom = low + max(WEB_PLATE_CLEARANCE, shape.fillet_depth)
            rectangle = Rectangle("added", 2 * plate.thickness, bottom, bottom + plate.width / 2)
        else:
            outward = 1.0 if plate.position == "flange top" else -1.0
            near = faces[plate.position] + outward * plate.gap
            far = faces[plate.position] = near + outward * plate.thickness
            rectangle = Rectangle("added", plate.width, min(near, far), max(near, far))
        placed.append((plate, rectangle))
    return tuple(placed)
