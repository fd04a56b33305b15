"""Bolted web plates, where shear falls short and over the loss at a bearing that does."""

import math
from bisect import bisect_right
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from grillage.bridge.repairs import Layer, Repair, plated
from grillage.bridge.sections import CLOSE
from grillage.bridge.state import Run
from grillage.bridge.stock import stock_of
from grillage.rating.bearings import bearing_zone
from grillage.rating.rating_equation import FLEXURE
from grillage.repair.results import Design, Refusal
from grillage.repair.steel.bearing_stiffeners import (
    TOO_SHALLOW,
    WHY_WEB,
    design_stiffeners,
    short_bearings,
)
from grillage.repair.steel.bolting import GRADE, SPARE
from grillage.repair.steel.fit import SHORTEST_BEARING, Surroundings, is_sound
from grillage.repair.steel.joining import added
from grillage.repair.steel.quantities import bolted_quantities
from grillage.repair.steel.trial_rating import Interval, TrialRating, below_zero, hull
from grillage.repair.steel.web_checks import foot_checks, group_checks, plate_checks
from grillage.repair.steel.web_layout import WebPattern, foot_pieces, web_pattern, web_piece
from grillage.repair.steel.zones import WHY_CUT, lost_area, overlapping
from grillage.repair.technique import Proposal, Technique
from sections.bolted_piece import BoltedPiece, bolts_in
from sections.bolts import effective_yield
from sections.checks import Check, failures
from sections.girder import STEEL_MODULUS, AddedPlate
from sections.resistance.remaining import web
from sections.welds import FILLET

ONE_PAIR = 48.0
"""Lengths that fall short and are nearer than this share one pair of plates."""
SHORTEST = 6.0
WORTH_COVERING = 0.05
"""Plates run on over web that has lost more than this share of its thickness."""
LONGEST_COVER = 96.0
"""But not where it goes on for more than this past what needs them."""
MOST_TRIES, MOST_THICKNESSES = 8, 3


class WebPlates(Technique[TrialRating]):
    def propose(self, trial: TrialRating, so_far: Proposal) -> Proposal:
        around = Surroundings.of(trial, so_far.repairs)
        ends = (_loss_over(around, support) for support in short_bearings(trial, so_far.repairs))
        reaches = (
            _covering(around, reach) for reach in (*weak_webs(trial, around.runs), *filter(None, ends))
        )
        for reach in _merged(reaches):
            plates, *ribs = design_web(trial, Surroundings.of(trial, so_far.repairs), reach)
            so_far = added(trial, so_far, plates)
            for one in ribs:
                so_far = added(trial, so_far, one, joins=True)
        return so_far

    def checks(self, trial: TrialRating, design: Design) -> Iterator[Check]:
        return iter(plate_checks(trial, design, Surroundings.analysed(trial)))


def weak_webs(trial: TrialRating, runs: Sequence[Run]) -> list[Interval]:
    """The lengths that fall short in shear, or in flexure for the web's slenderness, and every cut."""
    margins = trial.shear_margins(runs)
    short = below_zero(margins.x, margins.shear)
    return _merged([*short, *((run.start, run.end) for run in runs if _needs_bending(trial, run))])


def _merged(reaches: Iterable[Interval]) -> list[Interval]:
    merged: list[Interval] = []
    for reach in sorted(reaches):
        merged.append(
            hull([merged.pop(), reach]) if merged and reach[0] < merged[-1][1] + ONE_PAIR else reach
        )
    return merged


def _needs_bending(trial: TrialRating, run: Run) -> bool:
    """Whether it is cut, or web loss has lowered its class and it now falls short in flexure."""
    losses = tuple(loss for loss in run.section.losses if loss.part != "web")
    if run.section.added or run.section.severed or losses == run.section.losses:
        return run.section.severed and not run.section.added
    worn, sound = (
        {one.flexure.classification for one in trial.setting.bending_limits(variant) if one.flexure}
        for variant in (run, replace(run, cross_section=replace(run.section, losses=losses)))
    )
    if worn == sound:
        return False
    margins = trial.margins([run])
    return bool(margins.surplus[FLEXURE][:, margins.within((run.start, run.end))].min() < 0)


def _is_corroded(run: Run) -> bool:
    """A web that has lost steel, and has no plates over it."""
    section = run.section
    is_plated = any(plate.position == "web" for plate in section.added)
    return not is_plated and web(section).least < (1 - WORTH_COVERING) * section.shape.web.thickness


def _loss_over(around: Surroundings, support: int) -> Interval | None:
    """From a bearing's centre to the end of the web loss that it feels. Old plates there will serve."""
    at = around.bridge.supports[support]
    near = [
        (run.start, run.end)
        for run in (*around.runs, *around.behind)
        if _is_corroded(run) and max(run.start - at, at - run.end) < bearing_zone(around.bridge, run)
    ]
    if not near or around.web_plating((at - CLOSE, at + CLOSE)):
        return None
    zone = bearing_zone(around.bridge, around.runs[0 if support == 0 else -1])
    start, end = hull([*near, (at, at)])
    return max(start, at - zone, 0.0), min(end, at + zone, around.bridge.supports[-1])


def _covering(around: Surroundings, reach: Interval) -> Interval:
    """Plates cover their loss, and always run on past a web that is too thin to take their bolts."""
    runs = around.runs
    poor = [run for run in runs if not is_sound(run.section, "web") and not run.section.added]
    reach = _grown(reach, poor, ONE_PAIR / 2)
    start, end = _grown(reach, [run for run in runs if _is_corroded(run)], SHORTEST)
    start = start if reach[0] - start <= LONGEST_COVER else reach[0]
    return max(start, 0.0), min(end if end - reach[1] <= LONGEST_COVER else reach[1], runs[-1].end)


def _grown(reach: Interval, runs: Sequence[Run], gap: float) -> Interval:
    for run in (*runs, *reversed(runs)):
        if run.end > reach[0] - gap and run.start < reach[1] + gap:
            reach = hull([reach, (run.start, run.end)])
    return reach


def design_web(trial: TrialRating, around: Surroundings, reach: Interval) -> list[Design | Refusal]:
    """The thinnest pair of plates that carries the shear, and then the ribs at each bearing they reach.

    They count in bending, and are bolted for it, only over a cut, on a slender web, or where the web must be
    thicker than it was built. They have feet only if flat plates would leave a thin toe to govern.
    """
    middle, stock, length = sum(reach) / 2, stock_of(trial.bridge), trial.bridge.supports[-1]
    reach = hull([reach, (max(middle - SHORTEST / 2, 0.0), min(middle + SHORTEST / 2, length))])
    inside = overlapping(around.runs, reach)
    if any(plate.position == "web" for run in inside for plate in run.section.added):
        return [Refusal("the web falls short in shear where it already carries plates")]
    bends = any(_needs_bending(trial, run) for run in inside)
    stiffened, refusals = _sound_stiffeners(trial, reach), list[Refusal]()
    thicknesses = [size for size in stock.thicknesses if size <= 1]
    for shear_only, thickness, foot in product(
        (False,) if bends else (True, False), thicknesses, (False, True)
    ):
        if (pattern := web_pattern([run.section.shape for run in inside], stock, foot)) is None:
            return [TOO_SHALLOW]
        lines = pattern.lines
        fy = stock.stress(effective_yield(lines.width, len(lines.across), GRADE, lines.bolt))
        plate = AddedPlate("steel", "web", 2 * lines.width, thickness, STEEL_MODULUS, fy=fy)
        plate = replace(plate, shear_only=shear_only, foot=foot)
        if _carries(trial, inside, reach, plate) and not (
            foot and _carries(trial, inside, reach, plate, False)
        ):
            for kept in (stiffened, ()) if stiffened and shear_only else ((),):
                found = _laid_out(trial, around, reach, plate, pattern, kept)
                if not isinstance(found, Refusal):
                    return [*found]
                refusal = found
            refusals.append(refusal)
            if refusal.key != "fit" or len(refusals) == MOST_THICKNESSES:
                break
    return [*refusals[:1]] or [Refusal("the thickest web plates do not reach the target in shear")]


def _sound_stiffeners(trial: TrialRating, reach: Interval) -> tuple[int, ...]:
    """The girder's ends, near this reach, whose own stiffeners carry the reaction."""
    near = {0, len(trial.bridge.spans)} & {
        *_supports_reached(trial, (reach[0] - ONE_PAIR, reach[1] + ONE_PAIR))
    }
    held = trial.girder_with().stiffeners if near else ()
    stiffened = {support for support in near if (one := held[support]) and one.pairs == 1}
    return tuple(sorted(stiffened - {*short_bearings(trial, ())})) if stiffened else ()


def _carries(
    trial: TrialRating, runs: Sequence[Run], reach: Interval, plate: AddedPlate, foot: bool = True
) -> bool:
    layer = Layer(replace(plate, foot=plate.foot and foot), 0, 0)
    margins = trial.shear_margins(replace(run, cross_section=plated(run.section, [layer])) for run in runs)
    return bool(margins.shear[margins.within(reach)].min(initial=np.inf) >= 0)


def _laid_out(
    trial: TrialRating,
    around: Surroundings,
    reach: Interval,
    plate: AddedPlate,
    pattern: WebPattern,
    kept: Sequence[int],
) -> list[Design] | Refusal:
    """With the fewest rows of bolts that pass. Thicker plates may mend a refusal over their `fit`.

    They stop against the stiffeners that are `kept`, and get ribs at any other support.
    """
    stock, rows = stock_of(trial.bridge), 2
    ribs: dict[int, Design] = {}
    for _ in range(MOST_TRIES):
        run_in = rows * stock.pitch
        reached = _supports_reached(trial, (reach[0] - run_in, reach[1] + run_in))
        for support in sorted({*reached} - {*kept, *ribs}):
            found = design_stiffeners(trial, around, support, pattern, plate.thickness, new=True)
            if isinstance(found, Refusal):
                return found
            ribs[support] = found
        over = {n: one.pieces[0].moved(trial.bridge.supports[one.repair.span - 1]) for n, one in ribs.items()}
        layer = Layer(plate, *_extent(around, reach, run_in, over, {*reached} & {*kept}), run_in)
        piece = web_piece(around, pattern, layer, [*over.values()])
        checks = list(group_checks(trial, around, layer, piece)) if piece else []
        feet = _feet(trial, around, plate, piece, [*over.values()]) if piece and plate.foot else ()
        checks += foot_checks(trial, around, plate, (layer.start, layer.end), feet)
        if math.isinf(worst := _worst_force(checks)):
            return Refusal("too little steel is left to bolt web plates to")
        if piece and worst <= 1 and bool(feet) == plate.foot:
            design = _design(trial, around, layer, (piece, *feet), [*over.values()])
            return design if isinstance(design, Refusal) else [design, *ribs.values()]
        rows = max(rows + 1, math.floor(rows * worst))
    return Refusal("the girder has no room for the bolts of web plates", "fit")


def _feet(
    trial: TrialRating,
    around: Surroundings,
    plate: AddedPlate,
    piece: BoltedPiece,
    ribs: Sequence[BoltedPiece],
) -> tuple[BoltedPiece, ...]:
    """With their bolts at the sealing pitch, if that will do."""
    feet = foot_pieces(around, piece, ribs, close=False)
    if feet and _worst_force(foot_checks(trial, around, plate, (piece.start, piece.end), feet)) <= 1:
        return feet
    return foot_pieces(around, piece, ribs, close=True)


def _worst_force(checks: Iterable[Check]) -> float:
    return max((SPARE * (one.ratio or 0.0) for one in checks if one.dimension == "force"), default=0.0)


def _supports_reached(trial: TrialRating, reach: Interval) -> list[int]:
    half = (trial.bridge.girders.bearing_length or SHORTEST_BEARING) / 2 + stock_of(trial.bridge).pitch
    return [n for n, at in enumerate(trial.bridge.supports) if reach[0] - half < at < reach[1] + half]


def _extent(
    around: Surroundings,
    reach: Interval,
    run_in: float,
    ribs: Mapping[int, BoltedPiece],
    butted: Container[int],
) -> Interval:
    """Plates carry the ribs at each bearing, and run to the girder's end if it is corroded there."""
    bridge, stock = around.bridge, stock_of(around.bridge)
    first, last = hull([reach, *((one.start, one.end) for one in ribs.values())])
    start, end = (
        _at_end(around, support, ribs.get(support), support in butted) for support in (0, len(bridge.spans))
    )
    # A free end is a whole number of pitches from a fixed place, so that all the holes lie on one grid.
    fixed = (
        [x for one in ribs.values() for x in (one.start, one.end)] or [x for x in (start, end) if x] or [0.0]
    )
    if start is None:
        start = min(fixed) - stock.pitch * math.ceil((min(fixed) - first + run_in) / stock.pitch - 1e-6)
    if end is None:
        end = max(fixed) + stock.pitch * math.ceil((last + run_in - max(fixed)) / stock.pitch - 1e-6)
    return start, end


def _at_end(around: Surroundings, support: int, ribs: BoltedPiece | None, butted: bool) -> float | None:
    """Where plates stop at one of the girder's ends; None if they do not reach it."""
    bridge, stock = around.bridge, stock_of(around.bridge)
    at, outward = bridge.supports[support], 1 if support else -1
    if butted:
        held = (one for one in around.obstacles("web") if one.stands_out and one.start <= at <= one.end)
        return at - outward * stock.up(max((one.end - at for one in held), default=0.0) + FILLET)
    if ribs is None:
        return None
    edge = ribs.end if support else ribs.start
    beyond = (run for run in around.behind if outward * ((run.end if support else run.start) - edge) > CLOSE)
    if bridge.girders.end_length and any(map(_is_corroded, beyond)):
        return at + outward * stock.down(bridge.girders.end_length)
    return edge


def _design(
    trial: TrialRating,
    around: Surroundings,
    layer: Layer,
    pieces: Sequence[BoltedPiece],
    ribs: Sequence[BoltedPiece],
) -> Design | Refusal:
    supports, reach = trial.bridge.supports, (layer.start, layer.end)
    if around.web_plating(reach):
        return Refusal("new web plates would run into those that are there")
    span = min(max(bisect_right(supports, layer.start + CLOSE), 1), len(supports) - 1)
    origin, under = supports[span - 1], overlapping(around.runs, reach)
    placed = replace(layer, start=layer.start - origin, end=layer.end - origin)
    cut = any(run.section.severed for run in under)
    why = WHY_CUT if cut else WHY_WEB
    if not cut and not any(lost_area(run.section, ("web",)) for run in (*under, *around.behind)):
        why = f"this web is sound, but falls short under the shear that it now takes, and {WHY_WEB}"
    billed_with_ribs = around.crossed(ribs)
    crossed = [one for one in around.crossed(pieces) if one not in billed_with_ribs]
    design = Design(
        Repair(trial.girder, span, "steel", placed.start, placed.end, (placed,)),
        trial.goal.reason,
        (),
        bolted_quantities(trial.kit.rates, pieces, cut, crossed),
        bolts=bolts_in(pieces),
        why_steel=why,
        techniques=("web plates",),
        pieces=tuple(one.moved(-origin) for one in pieces),
    )
    checks = plate_checks(trial, design, around)
    if failed := failures(checks):
        return Refusal(f"no web plates pass the check of {failed[0].name.lower()}", "fit")
    return replace(design, checks=checks)
