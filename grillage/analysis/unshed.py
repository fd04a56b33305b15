"""Live load effects that give a damaged girder no credit for the load that it sheds.

A girder that has lost stiffness draws less load. Here each effect is the greatest of three: on the bridge as
found; on the sound bridge; and with that girder sound while the others are as found.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from cases.loads import LiveLoad
from grillage.analysis.arrays import Bools, Floats, Ints
from grillage.analysis.concurrent import Source, sources_of
from grillage.analysis.envelopes import Envelopes, LiveEffects
from grillage.analysis.placement import Placement
from grillage.analysis.structure import Analysis, Structure
from grillage.analysis.traffic import Factored
from grillage.bridge.concrete import girder_section
from grillage.bridge.state import GirderState, Run

MOST_ANALYSES = 4
"""With more damaged girders than this, every fourth is made sound at once."""


class GreatestEffects:
    """Offers what `Envelopes` does: each effect as found, or from any of the others that applies to it."""

    def __init__(self, found: LiveEffects, others: Sequence[tuple[Envelopes, Bools]]) -> None:
        self._found, self._others, self.few = found, others, found.few

    def exact(self, load: LiveLoad, effects: Ints) -> Floats:
        greatest = self._found.exact(load, effects)
        for other, applies in self._others:
            some = applies[effects] & (other.bound(load)[effects] > greatest)
            greatest[some] = np.maximum(greatest[some], other.exact(load, effects[some]))
        return greatest

    def parts(self, load: LiveLoad, effects: Ints, room: Floats) -> tuple[Floats, Floats]:
        if not load.beside:
            return self.exact(load, effects), np.zeros(len(effects))
        vehicle, beside = self._found.parts(load, effects, room)
        for other, applies in self._others:
            # Elsewhere even the whole of the other load would leave the vehicle no lower a factor.
            rf = np.divide(room - beside, vehicle, out=np.full(len(room), 1e12), where=vehicle > 0)
            some = np.flatnonzero(
                applies[effects] & (other.bound(load)[effects] * np.maximum(rf, 1.0) > room)
            )
            own, traffic = other.parts(load, effects[some], room[some])
            # Whichever leaves the vehicle the lower rating factor, compared without dividing.
            worse = (room[some] - traffic) * vehicle[some] < (room[some] - beside[some]) * own
            vehicle[some[worse]], beside[some[worse]] = own[worse], traffic[worse]
        return vehicle, beside

    def bound(self, load: LiveLoad) -> Floats:
        return self._greatest(self._found.bound(load), [other.bound(load) for other, _ in self._others])

    def tighten(self, load: LiveLoad, effects: Ints) -> bool:
        others = [other.tighten(load, effects[applies[effects]]) for other, applies in self._others]
        return self._found.tighten(load, effects) or any(others)

    def part_bounds(self, load: LiveLoad, effects: Ints) -> Floats:
        others = [np.where(used[effects], one.part_bounds(load, effects), 0.0) for one, used in self._others]
        return np.concatenate([self._found.part_bounds(load, effects), *others], axis=1)

    def joint_bound(self, loads: Factored) -> Floats:
        return self._greatest(
            self._found.joint_bound(loads), [one.joint_bound(loads) for one, _ in self._others]
        )

    def placement(self, load: LiveLoad, effect: int, coincident: int | None, rf: float = 1.0) -> Placement:
        sources = [self._found, *(other for other, applies in self._others if applies[effect])]
        worst = max(sources, key=lambda source: float(source.exact(load, np.array([effect]))[0]))
        return worst.placement(load, effect, coincident, rf)

    def sources(self, load: LiveLoad) -> Iterator[Source]:
        yield from sources_of(self._found, load)
        yield from (Source(other, load, applies) for other, applies in self._others)

    def _greatest(self, found: Floats, others: Sequence[Floats]) -> Floats:
        for values, (_, applies) in zip(others, self._others, strict=True):
            found = np.where(applies, np.maximum(found, values), found)
        return found


class UnshedEffects(GreatestEffects):
    def __init__(self, structure: Structure, found: Analysis) -> None:
        sound = [_sound(structure, girder) for girder in found.girders]
        damaged = [index for index, girder in enumerate(found.girders) if girder.runs != sound[index].runs]
        owner = np.repeat(np.arange(len(sound)), 2 * np.diff(found.first_rows))
        others = []
        if tuple(sound) != found.girders:
            others.append((structure.analyse(tuple(sound)).envelopes, owner >= 0))
        for first in range(min(len(damaged), MOST_ANALYSES)):
            some = damaged[first::MOST_ANALYSES]
            girders = [
                replace(girder, runs=sound[index].runs) if index in some else girder
                for index, girder in enumerate(found.girders)
            ]
            if girders != sound:
                applies = np.isin(owner, some)
                others.append((structure.analyse(tuple(girders)).envelopes.only(applies), applies))
        super().__init__(found.envelopes, others)


def _sound(structure: Structure, girder: GirderState) -> GirderState:
    """As built, but divided into the same runs, so that it has the same stations."""
    runs = (
        Run(
            run.span,
            run.start,
            run.end,
            girder_section(structure.bridge, girder.girder, (run.start + run.end) / 2),
        )
        for run in girder.runs
    )
    return replace(girder, runs=tuple(runs), deck=(), diaphragms=(), failed_keys=())
