"""Size bolted steel flange plates for one zone: under or over the bottom flange, and under the top one."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from grillage.bridge.repairs import Layer
from grillage.bridge.state import Run
from grillage.bridge.stock import stock_of
from grillage.repair.results import Design, Quantity, Refusal, cost_of
from grillage.repair.search import NO_FIT, TOO_WEAK, cheapest, failing
from grillage.repair.steel.bolting import GRADE
from grillage.repair.steel.fit import Surroundings, is_sound
from grillage.repair.steel.flange_layout import FlangePattern, flange_pieces, holes_within, patterns
from grillage.repair.steel.flange_plate_checks import (
    Drilling,
    end_joint,
    flange_of,
    hole_loss,
    holed,
    splice_checks,
    steel_checks,
    stretching,
)
from grillage.repair.steel.girder_checks import section_checks
from grillage.repair.steel.margins import side
from grillage.repair.steel.quantities import bolted_quantities
from grillage.repair.steel.trial_rating import Interval, TrialRating, below_zero
from grillage.repair.steel.zones import Jack, Zone, lost_area, overlapping
from sections.bolted_piece import BoltedPiece, bolts_in
from sections.bolts import sealing_pitch
from sections.catalogue import Rates
from sections.girder import STEEL_MODULUS, AddedPlate, Position
from sections.resistance.remaining import flange

THICKEST_TOP = 2.0
TOO_NARROW = Refusal("the flange is too narrow for bolts that keep their edge distance", NO_FIT.key)
_TRIES = 8
"""Of a longer bolt group, before a plate is given up."""


@dataclass(frozen=True, eq=False)
class Plating:
    """A plate as the rating sees it, and the pattern that it is cut and drilled to."""

    plate: AddedPlate
    pattern: FlangePattern

    @property
    def drilling(self) -> Drilling:
        return Drilling(self.pattern.holes, self.pattern.bolt)


class LaidOut(NamedTuple):
    """From the girder's first bearing."""

    layer: Layer
    pieces: tuple[BoltedPiece, ...]


@dataclass(frozen=True, eq=False)
class PlateOption:
    platings: tuple[Plating, ...]
    jack: Jack

    @cached_property
    def plates(self) -> tuple[AddedPlate, ...]:
        return tuple(one.plate for one in self.platings)

    @cached_property
    def areas(self) -> dict[Position, float]:
        return {plate.position: plate.area for plate in self.plates}


def design_steel(zone: Zone, rates: Rates) -> Design | Refusal:
    """A splice is as strong as the flanges that were cut, whatever the target, wherever that fits."""
    search = SteelSearch(zone, rates)
    options, any_will_do = list(search.priced()), zone.trial.kit.any_will_do
    if zone.severed:
        whole = [pair for pair in options if all(_develops(one, zone.inside) for one in pair[1].platings)]
        if isinstance(found := cheapest(whole, search.build, any_will_do), Design):
            return found
    if not options:
        return NO_FIT if search.has_room else TOO_NARROW
    return cheapest(options, search.build, any_will_do)


def least_cost(zone: Zone, rates: Rates) -> float:
    """No bolted repair of the zone costs less than its access and two lines of sealing bolts."""
    rows = 4 + int((zone.reach[1] - zone.reach[0]) / sealing_pitch(math.inf))
    return rates.access.value + 2 * rows * rates.bolt.value


def _develops(plating: Plating, runs: Sequence[Run]) -> bool:
    return all(check.status == "passed" for check in splice_checks(plating.plate, runs, plating.drilling))


class SteelSearch:
    def __init__(self, zone: Zone, rates: Rates) -> None:
        self.zone, self.rates, self.trial = zone, rates, zone.trial
        self.around, self.stock = Surroundings.of(zone.trial, zone.others), stock_of(zone.trial.bridge)
        self.has_room = False
        """Whether any face that was tried is wide enough to bolt to."""
        self._barred: dict[tuple[Position, Drilling, float], list[Interval]] = {}
        self._pieces: dict[tuple[FlangePattern, Layer], tuple[tuple[BoltedPiece, ...], int]] = {}
        self._rows: dict[tuple[Plating, PlateOption | None, float, float], int | None] = {}
        self._weak: list[tuple[PlateOption, float]] = []
        """Options that fell short, each with the moment that it lacked."""

    def priced(self) -> Iterator[tuple[float, PlateOption]]:
        """Each pair of plates, with its lower-bound cost. A splice joins every flange that it can reach."""
        zone, rates, sizes = self.zone, self.rates, self.stock.thicknesses
        soffit = self._plates("soffit", sizes) if zone.senses == (1,) or zone.severed else {}
        low = soffit or self._plates("flange top", sizes)
        choices = [[*low] if low and zone.severed else [None, *low]]
        if not zone.severed and self._needs_bottom():
            choices = [[*low]]
        thinner = [size for size in sizes if size <= THICKEST_TOP]
        high = self._plates("top flange", dict.fromkeys((*thinner[:2], *thinner[1::2])))
        choices.append([*high] if high and zone.severed else [None, *high])
        shared = ("access", "jacking")
        alone = {
            plating: cost_of(one for one in self._quantities(laid.pieces, Jack()) if one.key not in shared)
            for plating, laid in (low | high).items()
        }
        for (bottom, top), jack in product(product(*choices), zone.jacks):
            chosen = tuple(one for one in (bottom, top) if one)
            if chosen and (bottom.plate.area * STEEL_MODULUS if bottom else 0.0) >= zone.stiffness:
                fixed = rates.access.value + rates.jacking.value * (jack.moment > 0 or zone.severed)
                yield fixed + sum(alone[one] for one in chosen), PlateOption(chosen, jack)

    def _needs_bottom(self) -> bool:
        """In positive moment under a composite deck, a plate on a sound top flange is no repair alone."""
        sections = [run.section for run in self.zone.inside]
        sound = not any(lost_area(section, ("top flange", "top cover plate")) for section in sections)
        return self.zone.senses == (1,) and sound and all(section.acts_with_slab for section in sections)

    def build(self, option: PlateOption, limit: float = math.inf) -> Design | Refusal | None:
        """The option cut to length, with its checks; None if it costs `limit` or more."""
        zone, whole = self.zone, [Layer(plate, 0.0, 0.0) for plate in option.plates]
        jack = option.jack
        if self._known_weak(option):
            return TOO_WEAK
        if (lacking := zone.lacking(whole, jack)) is not None:
            self._weak.append((option, lacking))
            return TOO_WEAK
        if refusal := failing(section_checks(self.trial, zone.plated(whole, jack), zone.runs, zone.senses)):
            return refusal

        laid: dict[Layer, tuple[BoltedPiece, ...]] = {}

        def lay_out(level: float) -> list[Layer] | None:
            found = [self._laid_out(one, option, level) for one in option.platings]
            laid.update(one for one in found if one)
            return [one.layer for one in found if one] if all(found) else None

        layers, level = zone.settled(lay_out, zone.level(zone.margins_with(whole, jack)))
        if not layers:
            return NO_FIT
        pieces = [piece for layer in layers for piece in laid[layer]]
        quantities = self._quantities(pieces, jack)
        if cost_of(quantities) >= limit:
            return None
        repair = zone.repair("steel", layers, jack)
        origin = self.trial.bridge.supports[repair.span - 1]
        design = Design(
            repair,
            self.trial.goal.reason,
            (),
            quantities,
            bolts=bolts_in(pieces),
            senses=zone.senses,
            techniques=("flange plates",),
            pieces=tuple(piece.moved(-origin) for piece in pieces),
        )
        around = Surroundings.of(self.trial, (*zone.others, repair))
        return replace(design, checks=steel_checks(self.trial, design, around, level))

    def _known_weak(self, option: PlateOption) -> bool:
        """Whether a weak option lacked more than this one's further steel could give, fully yielded."""
        most = max(GRADE, *(run.section.fy for run in self.zone.inside)) * self.zone.lever
        return any(
            weak.jack == option.jack
            and most * sum(max(p.area - weak.areas.get(p.position, 0.0), 0.0) for p in option.plates)
            < lacking
            for weak, lacking in self._weak
        )

    def _plates(self, position: Position, thicknesses: Iterable[float]) -> dict[Plating, LaidOut]:
        """The plates that fit a face, each at its shortest. A plate in tension makes good its own holes."""
        zone, part, found = self.zone, flange_of(position), {}
        sections = [replace(run.section, added=()) for run in zone.inside]
        for pattern, thickness in product(patterns(self.around, position, zone.reach), thicknesses):
            self.has_room, width, fy = True, pattern.width, GRADE
            if stretching(position) in zone.senses:
                drilling = Drilling(pattern.holes, pattern.bolt)
                drilled = max(
                    hole_loss(s, position, drilling) * s.fy * flange(s, part).area for s in sections
                )
                fy = drilling.yield_stress(width, GRADE) - drilled / (width * thickness)
            plate = AddedPlate("steel", position, width, thickness, STEEL_MODULUS, fy=self.stock.stress(fy))
            plating = Plating(plate, pattern)
            if plate.fy > GRADE / 4 and (laid := self._laid_out(plating, None, self.trial.level)):
                found[plating] = laid
        return found

    def _laid_out(self, plating: Plating, option: PlateOption | None, level: float) -> LaidOut | None:
        """Without an option, slip is left out: the plate can then be no shorter."""
        zone, plate, pattern, rows = self.zone, plating.plate, plating.pattern, 2
        barred = self._barred_ends(plate.position, plating.drilling, level)
        first, last = zone.clear_span if plate.position == "soffit" else zone.clear_girder
        # Bolts pass through whatever lies on the flange's other face.
        drilled = {"top flange"} if plate.position == "top flange" else {"soffit", "flange top"}
        for _ in range(_TRIES):
            run_in = rows * self.stock.pitch
            reach = zone.ends(zone.reach, run_in, barred, run_in)
            if reach[0] < first or reach[1] > last or drilled & zone.taken(reach):
                return None
            needed = self._rows_needed(plating, option, overlapping(zone.runs, reach))
            if needed is None:
                return None
            if needed <= rows:
                layer = Layer(plate, *reach, run_in)
                pieces, in_groups = self._drilled(pattern, layer)
                if pieces and in_groups >= needed * pattern.holes:
                    return LaidOut(layer, pieces)
            rows = max(needed, rows + 1)
        return None

    def _rows_needed(self, plating: Plating, option: PlateOption | None, runs: Sequence[Run]) -> int | None:
        """In the bolt group at each end of a plate that lies on these runs."""
        if (key := (plating, option, runs[0].start, runs[-1].end)) not in self._rows:
            if option:
                added = (replace(run.section, added=run.section.added + option.plates) for run in runs)
                runs = [replace(run, cross_section=one) for run, one in zip(runs, added, strict=True)]
            jacking, pattern = option.jack.moment if option else 0.0, plating.pattern
            joint = end_joint(self.trial, plating.plate, runs, jacking, pattern.bolt)
            self._rows[key] = joint.rows(pattern.holes, self.stock)
        return self._rows[key]

    def _drilled(self, pattern: FlangePattern, layer: Layer) -> tuple[tuple[BoltedPiece, ...], int]:
        """A layer's pieces, and the bolts in the lesser of their two end groups."""
        if (pattern, layer) not in self._pieces:
            # Only a bottom plate on a simple span is sure never to be compressed.
            compressed = pattern.face == "top flange" or len(self.trial.bridge.spans) > 1
            pieces = flange_pieces(self.around, pattern, layer, compressed, self.around.cuts)
            ends = (layer.start, layer.start + layer.development), (layer.end - layer.development, layer.end)
            self._pieces[pattern, layer] = pieces, min(holes_within(pieces, end) for end in ends)
        return self._pieces[pattern, layer]

    def _barred_ends(self, position: Position, drilling: Drilling, level: float) -> list[Interval]:
        if (position, drilling, level) not in self._barred:
            self._barred[position, drilling, level] = barred_groups(
                self.trial, self.zone.runs, position, drilling, level
            )
        return self._barred[position, drilling, level]

    def _quantities(self, pieces: Sequence[BoltedPiece], jack: Jack) -> tuple[Quantity, ...]:
        jacked = jack.moment > 0 or self.zone.severed
        return bolted_quantities(self.rates, pieces, jacked, self.around.crossed(pieces))


def barred_groups(
    trial: TrialRating, runs: Sequence[Run], position: Position, drilling: Drilling, level: float
) -> list[Interval]:
    """Where the flange could not spare the holes of a bolt group, or is too thin to take it."""
    index = side(stretching(position))
    margins = trial.margins(holed(run, position, drilling) for run in runs)
    counts = [len(trial.setting.within(run)) for run in runs]
    sound = np.repeat([is_sound(run.section, position) for run in runs], counts)
    spare = margins.strength[index] - 1.002 * level * trial.design_moments(margins, index)
    return below_zero(margins.x, np.where(sound, spare, -1.0))
