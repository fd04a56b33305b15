"""Size bonded CFRP for one zone: product, faces, plies and cut-off points."""

import operator
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from grillage.analysis.arrays import Floats
from grillage.analysis.effects import NEGATIVE
from grillage.bridge.repairs import Layer, has_gap
from grillage.bridge.state import Run
from grillage.rating.rating_equation import FLEXURE, SERVICE
from grillage.repair.cfrp_system import CfrpSystem
from grillage.repair.results import Design, Refusal
from grillage.repair.search import NO_FIT, TOO_WEAK, cheapest, failing
from grillage.repair.steel.cfrp_checks import (
    cfrp_checks,
    end_actions,
    principal_stress,
    run_checks,
)
from grillage.repair.steel.cfrp_options import CfrpOption, obstructed, options, ruled_out
from grillage.repair.steel.girder_checks import section_checks
from grillage.repair.steel.margins import Margins
from grillage.repair.steel.quantities import Bill, cfrp_bill, itemised, total
from grillage.repair.steel.trial_rating import Interval, below_zero
from grillage.repair.steel.zones import STEP, Jack, Zone, overlapping
from sections.bond import design_stress
from sections.catalogue import Rates
from sections.checks import Check
from sections.girder import STEEL_MODULUS
from sections.resistance.repaired import CFRP_FACTOR

_END_SLACK = 0.999
"""Ends are placed barely inside their limit: the stress varies so slowly that 1 % costs feet of plate."""


def design_cfrp(zone: Zone, choices: Sequence[CfrpSystem], rates: Rates) -> Design | Refusal:
    if reason := ruled_out(zone):
        return Refusal(reason)
    if not choices:
        return Refusal(
            "no adhesive in the catalogue has its glass transition far enough above the hottest day"
        )
    search = CfrpSearch(zone, rates)
    return cheapest(search.priced(choices), search.build, zone.trial.kit.any_will_do)


class CfrpSearch:
    """Holds what one zone's options share, and what those that were too weak have shown."""

    def __init__(self, zone: Zone, rates: Rates) -> None:
        self.zone, self.rates, self.trial = zone, rates, zone.trial
        self._barred: dict[tuple[CfrpSystem, float, Jack], list[Interval]] = {}
        self._lengths: dict[tuple[CfrpSystem, Jack], tuple[float, float] | None] = {}
        self._weak: list[tuple[CfrpOption, list[float]]] = []
        """Options that fell short, each with the `_bound` that would have been needed."""
        sections = [run.section for run in zone.inside]
        self._yield_strain = max(section.fy for section in sections) / STEEL_MODULUS
        self._gaps = (
            np.concatenate([[has_gap(r.section)] * len(self.trial.setting.within(r)) for r in zone.inside])
            > 0
        )
        self._lacking = self._deficits(zone.bare).tolist()

    def priced(self, choices: Sequence[CfrpSystem]) -> Iterator[tuple[float, CfrpOption]]:
        """The options that might be strong enough, each with a lower bound on its cost."""
        for option in options(self.zone, choices):
            if option.stiffness < self.zone.stiffness or not (lengths := self._shortest(option)):
                continue
            if all(map(operator.ge, self._bound(option), self._lacking)):
                yield total(self._bill(option, [lengths[0]] + [lengths[1]] * (option.plies - 1))), option

    def build(self, option: CfrpOption, limit: float = np.inf) -> Design | Refusal | None:
        """The option cut to length, with its checks; None if it costs `limit` or more."""
        zone, ply = self.zone, option.ply()
        if self._known_weak(option):
            return TOO_WEAK
        if refusal := failing(
            self._early_checks(zone.plated(ply * option.plies, option.jack), option.system)
        ):
            return refusal
        full = zone.margins_with(ply * option.plies, option.jack)
        if zone.shortfall(full):
            lacking = self._deficits(full)
            self._weak.append((option, np.where(lacking > 0, lacking + self._bound(option), 0.0).tolist()))
            return TOO_WEAK
        needed = [zone.reach]
        for plies in range(1, option.plies):
            short = (
                zone.reach if zone.stiffness else zone.shortfall(zone.margins_with(ply * plies, option.jack))
            )
            needed.append(short or (zone.worst, zone.worst))
        layers, level = zone.settled(lambda level: self._laid_out(option, needed, level), zone.level(full))
        if not layers:
            return NO_FIT
        bill = self._bill(option, [layer.end - layer.start for layer in layers[:: len(ply)]])
        if total(bill) >= limit:
            return None
        repair, system = zone.repair("cfrp", layers, option.jack), option.system
        checks = cfrp_checks(
            self.trial, repair, self.trial.girder_with((*zone.others, repair)).runs, system, level
        )
        reason = self.trial.goal.reason
        return Design(
            repair,
            reason,
            checks,
            itemised(bill),
            system.product,
            system.adhesive,
            senses=(1,),
            techniques=("cfrp",),
        )

    def _early_checks(self, plated: list[Run], system: CfrpSystem) -> Iterator[Check]:
        """The closed-form checks, made before the costly fibre analysis."""
        yield from section_checks(self.trial, plated, self.zone.runs, (1,))
        for run in plated:
            if len(stations := self.trial.setting.within(run)):
                yield from run_checks(self.trial, run, stations, system, self.trial.level)

    def _laid_out(self, option: CfrpOption, needed: list[Interval], level: float) -> list[Layer] | None:
        """From the outermost ply in: each one beneath runs on by its bond length at least."""
        zone, barred = self.zone, self._barred_ends(option.system, level, option.jack)
        development, reaches = option.development, list[Interval]()
        for first, last in reversed(needed):
            if reaches:
                first, last = min(first, reaches[0][0]), max(last, reaches[0][1])
            reaches.insert(0, zone.ends((first, last), development, barred, 0.0))
        if not self._fits(option, reaches[0]):
            return None
        return [layer for reach in reaches for layer in option.ply(*reach)]

    def _fits(self, option: CfrpOption, reach: Interval) -> bool:
        """Within the span, on faces that are free and that have no step."""
        zone, faces = self.zone, {position for position, _ in option.faces}
        if reach[0] < zone.clear_span[0] or reach[1] > zone.clear_span[1]:
            return False
        if faces & (zone.taken(reach) | obstructed(zone, reach)):
            return False
        sections = [run.section for run in overlapping(zone.runs, reach)]
        if "soffit" in faces and any(a.cover_plate != b.cover_plate for a, b in pairwise(sections)):
            return False
        flanges = {(s.shape.bottom_flange, s.shape.web.thickness if "web" in faces else 0) for s in sections}
        return len(flanges) == 1 and not any(section.severed for section in sections)

    def _barred_ends(self, system: CfrpSystem, level: float, jack: Jack) -> list[Interval]:
        """Where a ply's end would peel, or would lie over a gap."""
        if (key := (system, level, jack)) not in self._barred:
            found = below_zero(*self._spare_at_ends(system, level, jack))
            self._barred[key] = [(first - STEP / 100, last + STEP / 100) for first, last in found]
        return self._barred[key]

    def _spare_at_ends(self, system: CfrpSystem, level: float, jack: Jack) -> tuple[Floats, Floats]:
        """Points along the span, and the stress that a ply's end has to spare at each.

        Negative moment seldom governs, so it is searched only where it may set a barred length. Elsewhere
        the stress, being convex in it, is at most that under no moment or under its bound.
        """
        trial, demand = self.trial, self.trial.design.by_effect
        runs = [run for run in self.zone.runs if run.span == self.zone.span]
        within = [trial.setting.within(run) for run in runs]
        stations, counts = np.concatenate(within), list(map(len, within))
        allowed = (
            _END_SLACK
            * design_stress(system.adhesive)
            * np.repeat([not has_gap(run.section) for run in runs], counts)
        )
        hogging = trial.effects.moment(stations, NEGATIVE)
        while True:
            most, searched = demand.close_bound(hogging), demand.searched[hogging]
            actions = end_actions(trial, system, level, jack, stations, (most * searched, most))
            by_run = zip(runs, np.split(actions, np.cumsum(counts)[:-1], axis=-1), strict=True)
            stress = np.hstack(
                [
                    principal_stress(system.unit_end_stresses(run.section), own)
                    for run, own in by_run
                    if own.size
                ]
            )
            spare = allowed - stress.max(axis=0)
            matters = np.convolve(spare < 0, [True] * 3)[1:-1]
            if not (unsure := matters & ~searched & (stress.argmax(axis=0) > 0)).any():
                return trial.x[stations], spare
            demand.exact(hogging[unsure])

    def _shortest(self, option: CfrpOption) -> tuple[float, float] | None:
        """The least lengths of the first ply and of any other; None if even that does not fit the span."""
        zone, key = self.zone, (option.system, option.jack)
        if key not in self._lengths:
            barred = self._barred_ends(option.system, self.trial.level, option.jack)
            development = option.development
            inner = zone.reach if zone.stiffness else (zone.worst, zone.worst)
            (a, b), (c, d) = (zone.ends(reach, development, barred, 0.0) for reach in (zone.reach, inner))
            fits = zone.clear_span[0] <= a and b <= zone.clear_span[1]
            self._lengths[key] = (b - a, d - c) if fits else None
        return self._lengths[key]

    def _deficits(self, margins: Margins) -> Floats:
        """The most moment that is lacking: for strength, for strength over gaps, and at service."""
        inside = margins.within(self.zone.reach)
        strength, service = margins.surplus[[FLEXURE, SERVICE], 0]
        lacking = strength[inside & ~self._gaps], strength[inside & self._gaps], service[inside]
        return np.array([-values.min(initial=np.inf) for values in lacking])

    def _bound(self, option: CfrpOption) -> list[float]:
        """Against each deficit: plates add no more moment than their force times the depth above them."""
        service = 1.1 * self._yield_strain + option.prestrain
        strains = [CFRP_FACTOR * option.strain_limit, CFRP_FACTOR * option.gap_strain, service]
        moment = option.stiffness * (self.zone.lever - option.height)
        return [moment * strain for strain in strains]

    def _known_weak(self, option: CfrpOption) -> bool:
        """Whether a weak option, which strained the steel no less, shows that this one is weak too."""
        bound, strain, gap_strain = self._bound(option), option.strain_limit, option.gap_strain
        return any(
            (weak.jack, weak.prestrain) == (option.jack, option.prestrain)
            and (
                (bound[0] < needed[0] and strain <= weak.strain_limit)
                or (bound[1] < needed[1] and gap_strain <= weak.gap_strain)
                or bound[2] < needed[2]
            )
            for weak, needed in self._weak
        )

    def _bill(self, option: CfrpOption, lengths: list[float]) -> Bill:
        product, adhesive, jacked = option.system.product, option.system.adhesive, option.jack.moment > 0
        return cfrp_bill(self.rates, product, adhesive, option.strips, lengths, jacked, option.prestressed)
