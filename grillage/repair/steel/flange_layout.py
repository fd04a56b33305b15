"""Where plates and their bolts go on a flange: under it as one plate, or beside the web as two strips."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from grillage.bridge.repairs import Layer
from grillage.bridge.sections import CLOSE
from grillage.bridge.stock import stock_of
from grillage.repair.steel.fit import Surroundings, cover_on
from grillage.repair.steel.trial_rating import Interval
from grillage.repair.steel.zones import overlapping
from sections.bolt_layout import Lines, even_lines, lines_across, set_out, widest_pitch
from sections.bolted_piece import BoltedPiece
from sections.bolts import Bolt, greatest_edge, sealing_pitch
from sections.girder import Position, SteelSection
from sections.layout import WEB_PLATE_CLEARANCE
from sections.stock import Stock


@dataclass(frozen=True)
class FlangePattern:
    """The cross-section of a flange's plating, but for its thickness."""

    face: Position
    lines: Lines
    """Of one piece: the plate, or the strip on one side, from its edge at the web."""
    inner: float = 0.0
    """From the girder's centre line to a strip."""

    @property
    def strips(self) -> int:
        return 1 if self.face == "soffit" else 2

    @property
    def width(self) -> float:
        return self.strips * self.lines.width

    @property
    def holes(self) -> int:
        """In a full row, across the whole flange."""
        return self.strips * len(self.lines.across)

    @property
    def bolt(self) -> Bolt:
        return self.lines.bolt


def patterns(around: Surroundings, face: Position, reach: Interval) -> list[FlangePattern]:
    """Those worth trying for plates that cover a reach, and may run on to a narrower part of the span."""
    bridge, stock = around.bridge, stock_of(around.bridge)
    inside = overlapping(around.runs, reach)
    spans = {run.span for run in inside}
    whole = bridge.supports[min(spans) - 1], bridge.supports[max(spans)]
    found: list[FlangePattern] = []
    for length in (reach, whole):
        sections = [run.section for run in overlapping(around.runs, length)]
        for bolt in stock.bolts:
            if fitting := list(_patterns(sections, face, around.web_plating(length), bolt, stock)):
                found += fitting
                break
    return list({(one.width, one.holes): one for one in found}.values())


def _patterns(
    sections: Sequence[SteelSection], face: Position, plating: float, bolt: Bolt, stock: Stock
) -> Iterator[FlangePattern]:
    top = face == "top flange"
    flange = min((one.shape.top_flange if top else one.shape.bottom_flange).width for one in sections)
    web = max(one.shape.web.thickness for one in sections) / 2
    fillet = max(WEB_PLATE_CLEARANCE, *(one.shape.fillet_depth for one in sections))
    covers = {cover.width / 2 for one in sections if (cover := cover_on(one, face))}
    nearest = web + max(plating + bolt.wrench, fillet + bolt.diameter)

    def clears_covers(lines: Sequence[float]) -> bool:
        return all(abs(abs(line) - edge) >= bolt.least_edge - 1e-9 for line in lines for edge in covers)

    if face != "soffit":
        inner = web + max(fillet, plating + stock.grid / 2)
        inner = stock.grid / 2 * math.ceil(2 * inner / stock.grid - 1e-6)
        width = stock.down(flange / 2 - inner)
        usual = lines_across(width, bolt, stock, nearest - inner)
        for lines in (usual, *_shifted(usual, nearest - inner, stock)) if usual else ():
            if clears_covers([inner + line for line in lines.across]):
                yield FlangePattern(face, lines, inner)
                break
        return
    two_lines = stock.down(sealing_pitch(stock.thicknesses[0])) + 2 * stock.down(
        greatest_edge(stock.thicknesses[0])
    )
    for width in {
        stock.down(min(flange, most)) for most in (flange, two_lines, *(2 * one for one in covers))
    }:
        for half in _under_soffit(width, nearest, bolt, stock):
            if clears_covers(half):
                across = sorted(width / 2 + side * line for line in half for side in (-1, 1))
                yield FlangePattern(face, Lines(width, bolt, tuple(across)))
                break


def _shifted(lines: Lines, clear: float, stock: Stock) -> Iterator[Lines]:
    """A single line, moved across its strip as far as the edge distances allow."""
    least, most = lines.bolt.least_edge, greatest_edge(stock.thicknesses[0])
    for step in range(round(lines.width / stock.grid)) if len(lines.across) == 1 else ():
        line = step * stock.grid
        if max(least, clear) <= line <= most and least <= lines.width - line <= most:
            yield Lines(lines.width, lines.bolt, (line,))


def _under_soffit(width: float, nearest: float, bolt: Bolt, stock: Stock) -> Iterator[tuple[float, ...]]:
    """The lines on one side of the web, the best first: one if that seals the plate, or else several."""
    thinnest = stock.thicknesses[0]
    steps = range(
        round(stock.up(bolt.least_edge) / stock.grid),
        round(stock.down(greatest_edge(thinnest)) / stock.grid) + 1,
    )
    edges = sorted((step * stock.grid for step in steps), key=lambda edge: abs(edge - stock.end))
    outer = [width / 2 - edge for edge in edges if width / 2 - edge >= nearest - 1e-9]
    yield from ((line,) for line in outer if 2 * line <= sealing_pitch(thinnest) + 1e-9)
    for last in outer:
        first = last - stock.down(last - nearest)
        if len(lines := even_lines(first, last, bolt, stock)) > 1:
            yield lines
    yield from ((line,) for line in sorted(outer))


def flange_pieces(
    around: Surroundings,
    pattern: FlangePattern,
    layer: Layer,
    compressed: bool,
    cuts: Sequence[Interval] = (),
) -> tuple[BoltedPiece, ...]:
    """A layer's plate or strips, with a bolt group at each end and on each side of every cut.

    The layer and the pieces are placed from the girder's first bearing. There are none if no holes fit.
    """
    stock, face, reach = stock_of(around.bridge), pattern.face, (layer.start, layer.end)
    length, thickness, lines = layer.end - layer.start, layer.plate.thickness, pattern.lines
    widest = widest_pitch(thickness, stock, around.thinnest(face, reach), compressed)
    groups = bolt_groups(layer, cuts, stock)
    holes = set_out(length, thickness, lines, groups, widest, stock, around.barred(face, lines.bolt, reach))
    if holes is None:
        return ()
    fillers = around.fillers(face, reach, stock)

    def piece(offset: float, mirrored: bool) -> BoltedPiece:
        drilled = tuple(sorted([(x, lines.width - y) for x, y in holes] if mirrored else holes))
        return BoltedPiece(
            length, lines.width, thickness, lines.bolt, drilled, face, layer.start, offset, fillers=fillers
        )

    if face == "soffit":
        return (piece(-lines.width / 2, False),)
    return piece(pattern.inner, False), piece(-pattern.inner - lines.width, True)


def holes_within(pieces: Sequence[BoltedPiece], reach: Interval) -> int:
    """Of `flange_pieces`, whose holes are in order along the girder."""
    return sum(
        bisect_right(piece.holes, (reach[1] + CLOSE - piece.start, math.inf))
        - bisect_left(piece.holes, (reach[0] - CLOSE - piece.start, -math.inf))
        for piece in pieces
    )


def bolt_groups(layer: Layer, cuts: Sequence[Interval], stock: Stock) -> list[Interval]:
    """Along the plate. Beside a cut, the girder hands over its force through a group like the ends'."""
    length, run_in = layer.end - layer.start, layer.development
    groups = [(0.0, run_in), (length - run_in, length)]
    for start, end in ((a - layer.start, b - layer.start) for a, b in cuts):
        if start > 0 and end < length:
            before = stock.down(start - stock.end) - (run_in - stock.pitch)
            groups += [(before, start), (stock.up(end + stock.end), end + run_in + stock.grid)]
    return groups
