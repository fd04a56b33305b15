"""The peak of a moment and a shear that act together: one effect, plus a multiple of its partner.

Influence surfaces add, so the usual search is run on their sum. The sum of the two envelopes is never less,
and rules out most stations before any such search.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields, replace
from typing import Protocol, cast

import numpy as np

from cases.loads import LiveLoad
from grillage.analysis.arrays import Bools, Floats, Ints
from grillage.analysis.curves import SurfaceCurves
from grillage.analysis.effects import effect_of, row_of, side_of
from grillage.analysis.envelopes import Envelopes, LiveEffects
from grillage.analysis.influence import Surfaces
from grillage.analysis.placement import Placement
from grillage.analysis.probes import SHEAR, Probes
from grillage.analysis.stations import EffectFacts
from grillage.analysis.traffic import Factored


@dataclass(frozen=True, eq=False)
class Source:
    """Envelopes from which some live load effects come. Where several apply, the worst governs."""

    envelopes: Envelopes
    load: LiveLoad
    applies: Bools | None = None
    """By effect; None is all."""
    first: int = 0
    """The number, among all effects, of the envelopes' first."""
    factors: Floats | None = None
    """By the envelopes' own effects."""
    placed: Callable[[Placement, int], Placement] = lambda placement, effect: placement
    """Puts the loads behind one of its own effects on the bridge."""


class SourcedEffects(LiveEffects, Protocol):
    def sources(self, load: LiveLoad) -> Iterator[Source]: ...


@dataclass(frozen=True, eq=False, kw_only=True)
class _Summed(Surfaces):
    """The surfaces of one analysis, followed by weighted sums of two that share a cut."""

    plain: Surfaces
    rows: Ints
    """[term, row]"""
    weights: Floats

    def curves(self, rows: Ints) -> SurfaceCurves:
        first, second = (self.plain.curves(own[rows]) for own in self.rows)
        on_first, on_second = self.weights[:, rows, None, None, None]
        return replace(first, cubics=on_first * first.cubics + on_second * second.cubics)


class _Search:
    """The search of one source for some pairs, each of which is an effect of its own."""

    def __init__(self, source: Source, lead: Ints, partner: Ints, weight: Floats) -> None:
        envelopes, both = source.envelopes, np.array([lead, partner]) - source.first
        surfaces, count = envelopes.surfaces, len(envelopes.surfaces.probes)
        weights = np.array([np.ones(len(weight)), weight])
        if source.factors is not None:
            weights = weights * source.factors[both] / source.factors[both[0]]
        # A pair takes its shear's side, so that an axle on the station stands where it hurts.
        leads = surfaces.probes.kind[row_of(both[0])] == SHEAR
        shear, moment = np.where(leads, both, both[::-1])
        weights = np.where(side_of(both) == side_of(shear), weights, -weights)
        own, every = np.arange(count), np.concatenate([np.arange(count), row_of(shear)])
        probes = Probes(**{one.name: getattr(surfaces.probes, one.name)[every] for one in fields(Probes)})
        summed = _Summed(
            surfaces.model,
            probes,
            surfaces.nodal,
            plain=surfaces,
            rows=np.hstack([[own, own], row_of(both)]),
            weights=np.hstack([[np.ones(count), np.zeros(count)], weights]),
        )
        # Loads that are meant for negative moment, such as two trucks, go with the effect that leads.
        like = np.concatenate([envelopes.effects, np.repeat(np.where(leads, shear, moment), 2)])
        facts = EffectFacts(*(getattr(envelopes.facts, one.name)[like] for one in fields(EffectFacts)))
        self.envelopes = Envelopes(summed, envelopes.traffic, facts, tracks=envelopes.tracks)
        self.effects = effect_of(count + np.arange(len(lead))) + side_of(shear)


class ConcurrentEffects:
    """Live load effects of `lead + weight * partner`, by place in those arrays. A partner of -1 is none."""

    def __init__(self, effects: LiveEffects, lead: Ints, partner: Ints, weight: Floats) -> None:
        self.effects, self.lead, self.partner, self.weight = effects, lead, partner, weight
        self.paired: Bools = partner >= 0
        self._searches: dict[tuple[Envelopes, int, bytes], tuple[_Search, Ints]] = {}
        self._together: tuple[LiveLoad, ...] = ()

    def search_together(self, loads: tuple[LiveLoad, ...]) -> None:
        """From now on these loads share the sampling of each pair's surface."""
        self._together = loads

    def bound(self, load: LiveLoad) -> Floats:
        bound = self.effects.bound(load)
        both: Floats = bound[self.lead] + self.weight * bound[self.partner]
        return both

    def joint_bound(self, loads: Factored) -> Floats:
        bound = self.effects.joint_bound(loads)
        both: Floats = bound[self.lead] + self.weight * bound[self.partner]
        return both

    def enveloped(self, load: LiveLoad, chosen: Ints) -> Floats:
        """With each of the two at its own peak."""
        paired = chosen[self.paired[chosen]]
        peaks = self.effects.exact(load, np.concatenate([self.lead[chosen], self.partner[paired]]))
        both = peaks[: len(chosen)].copy()
        both[self.paired[chosen]] += self.weight[paired] * peaks[len(chosen) :]
        return both

    def exact(self, load: LiveLoad, chosen: Ints) -> Floats:
        found, plain = np.zeros(len(chosen)), ~self.paired[chosen]
        found[plain] = self.effects.exact(load, self.lead[chosen[plain]])
        for source, envelopes, some, effects, factor in self._asked(load, chosen):
            found[some] = np.maximum(found[some], factor * envelopes.exact(source.load, effects))
        return found

    def parts(self, load: LiveLoad, chosen: Ints, room: Floats) -> tuple[Floats, Floats]:
        if not load.beside:
            return self.exact(load, chosen), np.zeros(len(chosen))
        (vehicle, beside), plain = np.zeros((2, len(chosen))), ~self.paired[chosen]
        vehicle[plain], beside[plain] = self.effects.parts(load, self.lead[chosen[plain]], room[plain])
        least = np.full(len(chosen), np.inf)
        for source, envelopes, some, effects, factor in self._asked(load, chosen):
            own, traffic = (
                factor * part for part in envelopes.parts(source.load, effects, room[some] / factor)
            )
            rf = (room[some] - traffic) / np.maximum(own, 1e-12)
            worse = rf < least[some]
            vehicle[some[worse]], beside[some[worse]], least[some[worse]] = (
                own[worse],
                traffic[worse],
                rf[worse],
            )
        return vehicle, beside

    def placement(self, load: LiveLoad, entry: int, coincident: int | None, rf: float = 1.0) -> Placement:
        if not self.paired[entry]:
            return self.effects.placement(load, int(self.lead[entry]), coincident, rf)
        source, envelopes, _, effects, _ = max(
            self._asked(load, np.array([entry])),
            key=lambda asked: float(asked[1].exact(asked[0].load, asked[3])[0]),
        )
        other = int(self.partner[entry]) - source.first
        placed = envelopes.placement(source.load, int(effects[0]), row_of(other), rf)
        if source.factors is not None and placed.coincident is not None:
            placed = replace(placed, coincident=placed.coincident * float(source.factors[other]))
        return source.placed(placed, int(self.lead[entry]) - source.first)

    def _asked(
        self, load: LiveLoad, chosen: Ints
    ) -> Iterator[tuple[Source, Envelopes, Ints, Ints, Floats | float]]:
        """For each source: its search, which of `chosen` it gives, their numbers in it, and their factors."""
        if not self.paired[chosen].any():
            return
        for source in sources_of(self.effects, load):
            applies = self.paired if source.applies is None else self.paired & source.applies[self.lead]
            if not len(some := np.flatnonzero(applies[chosen])):
                continue
            key = source.envelopes, source.first, b"" if source.factors is None else source.factors.tobytes()
            if key not in self._searches:
                search = _Search(source, self.lead[applies], self.partner[applies], self.weight[applies])
                self._searches[key] = search, np.cumsum(applies) - 1
            search, place = self._searches[key]
            search.envelopes.search_together(self._together)
            entries = chosen[some]
            factor = 1.0 if source.factors is None else source.factors[self.lead[entries] - source.first]
            yield source, search.envelopes, some, search.effects[place[entries]], factor


def sources_of(effects: LiveEffects, load: LiveLoad) -> Iterator[Source]:
    if isinstance(effects, Envelopes):
        return iter([Source(effects, load)])
    return cast(SourcedEffects, effects).sources(load)
