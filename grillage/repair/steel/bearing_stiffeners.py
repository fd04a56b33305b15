"""New stiffeners over a bearing, one at each of its edges on each face of the web, fitted to the flange.

They are the flanges of a pair of bolted channels, or ribs that are welded to new web plates. They are sized
for the whole reaction, so nothing is asked of the web's toe or of any old stiffener. Here x runs along the
girder from its first bearing.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from grillage.analysis.effects import row_of
from grillage.bridge.repairs import Repair
from grillage.bridge.sections import CLOSE
from grillage.bridge.state import Run
from grillage.bridge.stiffeners import support_repaired
from grillage.bridge.stock import stock_of
from grillage.rating.bearings import over_bearing
from grillage.rating.rating_equation import BEARING
from grillage.rating.resistance import Applied
from grillage.repair.results import Design, Refusal, combined
from grillage.repair.steel.bolting import GRADE, SPARE, BoltedJoint, BoltGroup
from grillage.repair.steel.fit import SHORTEST_BEARING, Surroundings, metal_under
from grillage.repair.steel.joining import added
from grillage.repair.steel.quantities import bolted_quantities, itemised
from grillage.repair.steel.trial_rating import TrialRating
from grillage.repair.steel.web_checks import web_under
from grillage.repair.steel.web_layout import WebPattern, web_pattern
from grillage.repair.steel.zones import overlapping
from grillage.repair.technique import Proposal, Technique
from sections.bolt_layout import even_lines
from sections.bolted_piece import BoltedPiece
from sections.bolts import greatest_edge, sealing_pitch
from sections.checks import Check, not_checked, worst_of_each
from sections.girder import STEEL_DENSITY, STEEL_MODULUS, Plate, Stiffener
from sections.resistance.support import STIFFENER_CLIP, stiffener_limits
from sections.stock import Stock
from sections.welds import weld_resistance

WHY_WEB = "bonded CFRP gives a web no shear or bearing strength that can be relied on"
SOUND_FLANGE = 0.75
"""Stiffeners stand on a flange that keeps this share of its thickness. On a thinner one they need a seat."""
TOO_SHALLOW = Refusal("the web is too shallow to bolt steel to")
_NAMES = {
    "stiffener bearing": "Bearing of the new stiffeners",
    "stiffener column": "New stiffeners as a column",
}


@dataclass(frozen=True)
class BearingStiffeners(Technique[TrialRating]):
    """Channels, for each bearing that still falls short. Web plates that reach one bring their own ribs."""

    last: bool = True
    """They are asked before the flange plates, and again after. A bearing that is short only for its thin
    flange waits until then, since those plates may make it good."""

    def propose(self, trial: TrialRating, so_far: Proposal) -> Proposal:
        for support in short_bearings(trial, so_far.repairs, flange_as_built=not self.last):
            around, at = Surroundings.of(trial, so_far.repairs), trial.bridge.supports[support]
            shapes = [run.section.shape for run in overlapping(around.runs, (at, at))]
            pattern = web_pattern(shapes, stock_of(trial.bridge))
            plating = around.web_plating((at - CLOSE, at + CLOSE))
            found = design_stiffeners(trial, around, support, pattern, plating) if pattern else TOO_SHALLOW
            if isinstance(found, Design) and _stands_on_bolts(trial, so_far, found):
                found = Refusal("new stiffeners at a bearing would stand on the bolts of the flange's plates")
            so_far = added(trial, so_far, found, joins=True)
        return so_far

    def checks(self, trial: TrialRating, design: Design) -> Iterator[Check]:
        around = Surroundings.analysed(trial)
        at = trial.bridge.supports[support_repaired(trial.bridge, design.repair)]
        plating = around.web_plating((at - CLOSE, at + CLOSE))
        return iter(stiffener_checks(trial, around, design, plating) if self.last else ())


def _stands_on_bolts(trial: TrialRating, so_far: Proposal, channels: Design) -> bool:
    piece = channels.pieces[0].moved(trial.bridge.supports[channels.repair.span - 1])
    return any(
        piece.start - one.bolt.wrench < x < piece.end + one.bolt.wrench
        for design in so_far.designs
        for one in design.pieces
        if one.face in ("soffit", "flange top")
        for x, _ in one.moved(trial.bridge.supports[design.repair.span - 1]).placed_holes
    )


def short_bearings(trial: TrialRating, others: Sequence[Repair], flange_as_built: bool = False) -> list[int]:
    """The supports, from 0, at which the girder misses its goal in bearing."""
    girder, setting = trial.girder_with(others), trial.setting
    runs = tuple(map(_with_flange, girder.with_ends)) if flange_as_built else girder.with_ends
    limits = (list(setting.bearing_limits(runs, *one)) for one in enumerate(girder.stiffeners))
    return [n for n, some in enumerate(limits) if some and trial.falls_short(setting.tabulated(some))]


def _with_flange(run: Run) -> Run:
    losses = tuple(loss for loss in run.section.losses if loss.part != "bottom flange")
    return replace(run, cross_section=replace(run.section, losses=losses))


def design_stiffeners(
    trial: TrialRating,
    around: Surroundings,
    support: int,
    pattern: WebPattern,
    plating: float,
    new: bool = False,
) -> Design | Refusal:
    """The thinnest that carry the reaction, over web plates that are `plating` thick and may be `new`."""
    bridge, stock = trial.bridge, stock_of(trial.bridge)
    span = max(support, 1)  # A repair over a pier is measured in the span before it.
    origin = bridge.supports[span - 1]
    for thickness in (size for size in stock.thicknesses if size <= 1.25):
        for close in (False, True):
            if (laid := _laid_out(around, support, pattern, plating, thickness, close)) is None:
                continue
            piece, stiffener = laid
            if new:  # The bolts between the ribs are the plates' own.
                piece = replace(piece, kind="rib", holes=(), shared=piece.holes)
            start, end = piece.start - origin, piece.end - origin
            repair = Repair(trial.girder, span, "steel", start, end, stiffener=stiffener)
            pieces = (piece.moved(-origin),)
            design = Design(repair, trial.goal.reason, (), (), techniques=("stiffeners",), pieces=pieces)
            checks = stiffener_checks(trial, around, design, plating)
            if all((one.ratio or 0.0) <= (1 / SPARE if one.dimension == "force" else 1) for one in checks):
                return _billed(trial, around, replace(design, checks=checks), piece, stiffener)
    return Refusal("no new stiffeners that fit the girder carry the reaction at a bearing")


def _billed(
    trial: TrialRating, around: Surroundings, design: Design, piece: BoltedPiece, stiffener: Stiffener
) -> Design:
    rates, why = trial.kit.rates, WHY_WEB
    seats = STEEL_DENSITY * 2 * piece.width * stiffener.plate.width * stiffener.seat
    bill = bolted_quantities(rates, [piece], False, around.crossed([piece]))
    if not any(found.girder == trial.girder for found in trial.state.findings):
        why = f"this bearing is sound, but falls short under the load that it takes, and {WHY_WEB}"
    return replace(
        design,
        quantities=combined(bill, itemised((("Seat plates, grade 50", seats, "weight", rates.steel, ""),))),
        bolts=len(piece.holes),
        why_steel=why,
    )


def _laid_out(
    around: Surroundings, support: int, pattern: WebPattern, plating: float, thickness: float, close: bool
) -> tuple[BoltedPiece, Stiffener] | None:
    """As wide as the bearing, or as its bolts need. `close` sets their rows at the group's pitch."""
    bridge, stock, bolt = around.bridge, stock_of(around.bridge), pattern.lines.bolt
    at, half = bridge.supports[support], (bridge.girders.bearing_length or SHORTEST_BEARING) / 2
    start, end, columns = _across(around, support, stock.up(thickness + bolt.wrench), stock)
    under = [run.section for run in overlapping(around.runs, (start, end))]
    room = min((one.shape.bottom_flange.width - one.shape.web.thickness) / 2 for one in under)
    outstand = stock.down(min(room, 0.48 * thickness * math.sqrt(STEEL_MODULUS / GRADE)) - plating)
    # A flange of the channel counts if it stands over the bearing, or within the girder's flange of its edge.
    reach = half + min(one.shape.bottom_flange.thickness for one in under)
    standing = sum(abs(x - at) <= reach for x in (start + thickness / 2, end - thickness / 2))
    if not (columns and standing) or outstand < 2 * thickness:
        return None
    seat = 0.0 if _has_sound_flange(around, (start, end)) else stock.thicknesses[1]
    rows = _closer(pattern.lines.across, stock) if close else pattern.lines.across
    holes = tuple((pattern.bottom + row - seat, x - start) for row in rows for x in columns)
    length = pattern.bottom + pattern.lines.width - seat
    piece = BoltedPiece(length, end - start, thickness, bolt, holes, "web", start, seat, 2, "channel", True)
    stiffener = Stiffener(Plate(plating + outstand, thickness), GRADE, standing, seat=seat)
    return replace(piece, outstand=outstand), stiffener


def _across(
    around: Surroundings, support: int, edge: float, stock: Stock
) -> tuple[float, float, list[float]]:
    """The channel's two edges and its columns of bolts, which leave room for what is bolted back to it."""
    bridge, bolt, way = around.bridge, stock.bolts[0], -1 if support == len(around.bridge.spans) else 1
    at, half = bridge.supports[support], stock.down((bridge.girders.bearing_length or SHORTEST_BEARING) / 2)
    at_end = support in (0, len(bridge.spans)) and bridge.girders.end_length is not None
    back = -min(half, stock.down(bridge.girders.end_length or 0.0)) if at_end else -half
    barred = [
        sorted(way * (x - at) for x in (one.start - bolt.wrench, one.end + bolt.wrench))
        for one in around.obstacles("web")
        if one.stands_out
    ]
    past = 2 * stock.thicknesses[0]  # They may stand this far past a short bearing, to make room for bolts.
    needed = min((stock.down(a) - edge for a, b in barred if a < 0 < b), default=back)
    room = (bridge.girders.end_length or 0.0) if support in (0, len(bridge.spans)) else math.inf
    if -min(room, half + past) - CLOSE <= needed < back:
        back = needed
    steps = np.arange(back + edge, max(half, 4 * stock.pitch), stock.grid).tolist()
    free = [x for x in steps if not any(a + CLOSE < x < b - CLOSE for a, b in barred)]
    if (last := next((x for x in free if x >= half - edge - CLOSE and x > 0), None)) is None:
        return at, at, []
    second = free[0] + stock.up(3 * bolt.diameter)
    last = next((x for x in free if last < second <= x + CLOSE and x + edge <= half + past + CLOSE), last)
    thinnest, clear = stock.thicknesses[0], [x for x in free if x <= last + CLOSE]
    shifts = np.arange(0.0, max(greatest_edge(thinnest) - edge, 0.0) + CLOSE, stock.grid).tolist()
    tried = [
        _columns([x for x in clear if clear[0] + by - CLOSE <= x <= last - by + CLOSE], stock)
        for by in shifts
    ]
    # The outer columns move in from the edges until the gaps are sealed, or as nearly as they can be.
    columns = min(tried, key=lambda one: (not one, max([sealing_pitch(thinnest) + CLOSE, *np.diff(one)])))
    start, end = sorted((at + way * back, at + way * (last + edge)))
    return start, end, sorted(at + way * x for x in columns)


def _columns(free: Sequence[float], stock: Stock) -> list[float]:
    """Evenly from the first free place to the last. One that is barred gives way to those beside it."""
    if not free:
        return []
    wanted, least = (
        even_lines(free[0], free[-1], stock.bolts[0], stock) or free[-1:],
        3 * stock.bolts[0].diameter,
    )
    columns = [x for x in wanted if any(abs(x - one) < CLOSE for one in free)]
    if len(columns) < len(wanted):
        beside = [x for a, b in pairwise(free) if b - a > stock.grid + CLOSE for x in (a, b)]
        columns += (x for x in beside if min(abs(x - column) for column in columns) >= least)
    return sorted(columns)


def _closer(rows: Sequence[float], stock: Stock) -> tuple[float, ...]:
    steps = round((rows[-1] - rows[0]) / stock.grid)
    gaps = max(int((rows[-1] - rows[0]) / stock.pitch + 1e-6), 1)
    return tuple(dict.fromkeys(rows[0] + stock.grid * (steps * n // gaps) for n in range(gaps + 1)))


def _has_sound_flange(around: Surroundings, reach: tuple[float, float]) -> bool:
    runs = [run for run in (*around.runs, *around.behind) if run.start < reach[1] and run.end > reach[0]]
    return all(
        metal_under(run.section, "flange top") >= SOUND_FLANGE * run.section.shape.bottom_flange.thickness
        for run in runs
    )


def stiffener_checks(
    trial: TrialRating, around: Surroundings, design: Design, plating: float
) -> tuple[Check, ...]:
    """The whole reaction's path: into the stiffeners, and through their bolts or their welds.

    New steel is sized for no less than the design load.
    """
    bridge, stiffener = trial.bridge, design.repair.stiffener
    origin, support = bridge.supports[design.repair.span - 1], support_repaired(bridge, design.repair)
    piece = next((one.moved(origin) for one in design.pieces if one.upright), None)
    if stiffener is None or piece is None:
        return ()
    row = row_of(trial.effects.reaction(support))
    force = float(trial.factored_dead[row] + trial.sized_for[BEARING].reaction(support))
    service = float(trial.setting.dead[:, row].sum() + trial.service.reaction(support))
    checks = list(_strength(trial, around, support, stiffener, force))
    if piece.kind == "rib":
        welds = weld_resistance(4 * stiffener.pairs * (piece.length - 2 * STIFFENER_CLIP))
        checks.append(Check("Welds of the new stiffeners", "LRFD 6.13.3.2.4", force, welds, "force"))
    else:
        fit = *_bolts(around, piece, plating, force, service), *around.checks(piece, ())
        checks += (replace(check, name=f"{check.name}, channels") for check in fit)
    if bridge.girders.bearing_length is None:
        wanted = "girders.bearing_length, since the new stiffeners must stand over the bearing"
        checks.append(not_checked("New stiffeners over the bearing", "this program's rule", wanted))
    return worst_of_each(checks)


def _bolts(
    around: Surroundings, piece: BoltedPiece, plating: float, force: float, service: float
) -> Iterator[Check]:
    """Each bolt bears on the web that is left under it, and on any plates there."""
    left = [web_under(around, *hole, piece.bolt) for hole in piece.placed_holes]
    fy = min(run.section.fy for run in overlapping(around.runs, (piece.start, piece.end)))
    plies = (2 * piece.thickness, GRADE), (float(np.mean(left)) + 2 * plating, fy)
    group = BoltGroup.within([replace(piece, upright=False, start=0.0)], (0.0, piece.length))
    return BoltedJoint(force, service, 2, plies, bolt=piece.bolt).checks(group)


def _strength(
    trial: TrialRating, around: Surroundings, support: int, stiffener: Stiffener, force: float
) -> Iterator[Check]:
    setting, effects = trial.setting, np.array([trial.effects.reaction(support)])
    for steel in over_bearing(trial.bridge, (*around.runs, *around.behind), support):
        for limit in stiffener_limits(steel, stiffener, setting.equation.method):
            capacity = setting.tabulated([Applied(limit, 0 * effects, effects)]).capacity[0]
            note = "for the whole reaction"
            yield Check(_NAMES[limit.name], limit.article, force, float(capacity), "force", note=note)
