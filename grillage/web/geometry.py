"""The bridge's lines and labels for the page to draw, in the length unit and in plan axes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from cases.findings import Finding
from cases.lanes import LOADED_WIDTH
from grillage.api.temporary_records import band_records
from grillage.api.values import Record
from grillage.bridge.end_checks import length_behind
from grillage.bridge.framing import cross_members
from grillage.bridge.model import Bridge
from grillage.bridge.open_deck import barrier_lines, closed_bands
from grillage.bridge.repairs import Repair
from grillage.bridge.sections import along
from grillage.bridge.temporary import Temporary
from grillage.report.assessment import wording
from grillage.units import Units
from grillage.web.strand_sections import strand_sections, strands_named

BARRIER_HEIGHT, CURB_HEIGHT = 24.0, 6.0
"""Only to draw: the bridge file gives neither."""
_DRAWN_AS = {"concrete": "deck", "steel": "steel"}
"""The page's drawing is too small to show bars."""


def geometry(bridge: Bridge, units: Units) -> Record:
    """`along` distances run from a girder's own first bearing; the page adds y times `slope`."""
    deck, (left, right), scale = bridge.deck, bridge.edges, units.convert(1.0, "length")

    def scaled(*values: float) -> list[float]:
        return [scale * value for value in values]

    raised = [(left, deck.barrier_widths[0], BARRIER_HEIGHT)]
    raised += [(right - deck.barrier_widths[1], deck.barrier_widths[1], BARRIER_HEIGHT)]
    raised += [(strip.y, strip.width, CURB_HEIGHT) for strip in deck.sidewalks + deck.medians]
    boxes = [("deck", left, right - left, 0.0, deck.thickness), *_girder_boxes(bridge)]
    boxes += [("raised", y, width, deck.thickness, deck.thickness + up) for y, width, up in raised if width]
    return {
        "unit": units.label("length"),
        "supports": scaled(*bridge.supports),
        "joints": scaled(*(bridge.supports[pier] for pier in bridge.joints)),
        "behind": scale * length_behind(bridge.girders),
        "offsets": scaled(*bridge.offsets),
        "edges": scaled(left, right),
        "slope": math.tan(bridge.skew),
        "laneWidth": scale * LOADED_WIDTH,
        "strips": [scaled(y, y + width) for y, width, _ in raised if width],
        "diaphragms": [{"bay": m.bay, "along": scaled(*m.ends)} for m in cross_members(bridge)],
        "coverPlates": [
            {
                "girder": girder,
                "flange": one.flange,
                "along": scaled(*along(bridge, one.reach)),
                "width": scale * one.plate.width,
            }
            for one in bridge.girders.cover_plates
            for girder in one.reach.girders or range(1, bridge.girders.count + 1)
        ],
        "boxes": [{"kind": kind, "box": scaled(*box)} for kind, *box in boxes],
        "keys": scaled(*_keys(bridge)),
        "strands": strand_sections(bridge),
        "repairs": [mark(bridge, repair, "existing repair", units) for repair in bridge.repairs],
        "labels": {
            "spans": [units.text(span, "length") for span in bridge.spans],
            "widths": [units.text(b - a, "length") for a, b in pairwise((left, *bridge.offsets, right))],
            "skew": units.text(bridge.skew, "angle") if bridge.skew else "",
        },
    }


def measures_drawn(bridge: Bridge, measures: Temporary, units: Units) -> Record:
    restricted = replace(bridge, temporary=measures)
    return {
        "closed": band_records(closed_bands(restricted), units),
        "barriers": band_records(barrier_lines(restricted) if measures.barrier_weight else (), units),
        "outOfService": list(measures.out_of_service),
        "blocked": sorted({block.girder for block in measures.blocking}),
    }


def _keys(bridge: Bridge) -> list[float]:
    """The y of each shear key."""
    boxes = bridge.boxes
    return [boxes.key(bay) for bay in range(1, bridge.girders.count)] if boxes and boxes.adjacent else []


def _girder_boxes(bridge: Bridge) -> Iterator[tuple[str, float, float, float, float]]:
    """At the middle of span 1: each one's kind, left, width, bottom and top, from the deck's underside."""
    for girder, y in enumerate(bridge.offsets, 1):
        for box in bridge.girders.kind.outline(bridge, girder, bridge.spans[0] / 2):
            if box.material in _DRAWN_AS:
                yield _DRAWN_AS[box.material], y + box.left, box.width, box.bottom, box.top


def mark(bridge: Bridge, item: Finding | Repair, label: str, units: Units) -> Record:
    """A length of a girder, or of the deck in a bay."""
    reach = [units.convert(x, "length") for x in along(bridge, item)]
    return {"girder": item.girder, "bay": item.bay, "span": item.span, "along": reach, "label": label}


def finding_marks(bridge: Bridge, rows: Sequence[tuple[int, Finding]], units: Units) -> list[Record]:
    """Each finding comes with the index of its row. A row that names several girders has a mark on each."""
    return [
        mark(bridge, found, wording.finding(found, units), units)
        | {"row": row, "onDeck": found.on_deck, "strands": strands_named(found)}
        for row, found in rows
    ]
