"""The parts that a finding on a bridge may name, and the cells that each takes, for the marking tool."""

from cases.parts import PARTS, PartDescription, parts_on
from grillage.api.values import Record
from grillage.bridge.checks import strand_columns
from grillage.bridge.kinds import KINDS
from grillage.bridge.model import Bridge, GirderKind

_ASKED_FOR = {"cracks": ("width", "height", "reviewed"), "calls for review": ("reviewed",)}
"""The columns that settle a finding which is not modelled."""


def parts_offered(bridge: Bridge | None) -> Record:
    kind = bridge.girders.kind if bridge else KINDS[0]
    girder = kind.parts_of(bridge.girders) if bridge else kind.parts
    between = parts_on("framing") if bridge and bridge.diaphragms else ()
    deck_repaired = bool(bridge and any(one.bay is not None for one in bridge.repairs))
    return {
        "girder": girder,
        "deck": () if bridge and bridge.deck.is_absent else parts_on("deck"),
        "framing": parts_on("joint") if bridge and bridge.has_shear_keys else between,
        "alsoOnDeck": [name for name in girder if deck_repaired and PARTS[name].may_be_in_bay],
        "ofStrands": [name for name in girder if PARTS[name].of_strands],
        "withoutLoss": [name for name, part in PARTS.items() if not part.loss],
        "askedFor": {name: _columns(part, kind, deck_repaired) for name, part in PARTS.items()},
        "guide": {column: text for column, text in kind.column_guide.items() if column != "loss"},
        "takes": {name: _takes(part, kind) for name, part in PARTS.items()},
    }


def _columns(part: PartDescription, kind: GirderKind, deck_repaired: bool) -> list[str]:
    """Those that the table of findings shows as soon as a row names the part."""
    columns = [*_ASKED_FOR.get(part.does, ()), *strand_columns(part.name, kind.parts)]
    if part.in_bay or (part.may_be_in_bay and deck_repaired):
        columns.append("bay")
    if part.loss and "remaining" in part.loss.forms:
        columns.append("remaining")
    if part.face in ("needed", "needed over piers"):
        columns.append("face")
    return columns


def _takes(part: PartDescription, kind: GirderKind) -> Record:
    """`cells` are those besides the place and the loss. Strands are clicked, so theirs are left out."""
    cuts = part.does == "cracks" and kind.cracks_cut
    cells: list[str] = ["face"] if cuts or part.face in ("needed", "needed over piers") else []
    if not part.of_strands:
        cells += strand_columns(part.name, kind.parts)
    cells += [part.extent] if part.extent else []
    cells += ["height"] if cuts else []
    cells += ["above"] if part.takes_above else []
    return {
        "loss": part.loss.forms if part.loss else (),
        "example": part.loss.example if part.loss else "",
        "cells": cells,
        "point": part.may_be_point,
        "gauged": part.takes_above and part.is_plate,
    }
