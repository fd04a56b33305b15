"""Roll a train of axles along sampled influence lines."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate
from math import prod

import numpy as np

from cases.vehicles import Vehicle
from grillage.analysis.arrays import Floats, running_peak
from grillage.analysis.lapack import blas

Line = Callable[[float], Floats]
"""The effect of a unit axle, [sample, ...], with every sample moved on by a share of the step."""
Axle = tuple[float, int, float, int]
"""Its weight over the heaviest's; the whole steps and the share of one from the first axle; and which of
the vehicle's distinct gauges it has."""


@dataclass(frozen=True)
class _Pass:
    """One way of travel. Beyond the variable gap, the `loose` axles may stand further ahead or behind."""

    fixed: tuple[Axle, ...]
    loose: tuple[Axle, ...]
    loose_ahead: bool
    length: int


@dataclass(frozen=True)
class Train:
    """A vehicle on the samples of an influence line."""

    passes: tuple[_Pass, ...]
    heaviest_axle: float
    slack: float
    """In steps."""

    @cached_property
    def length(self) -> int:
        return max(way.length for way in self.passes)

    @cached_property
    def led_from_samples(self) -> "Train":
        """With only the passes whose first axle stands on a sample."""
        led = (way for way in self.passes if all(axle[2] >= 0 for axle in (*way.fixed, *way.loose)))
        return replace(self, passes=tuple(led))


def directions(vehicle: Vehicle) -> Iterator[tuple[tuple[float, ...], Floats, int | None, tuple[float, ...]]]:
    """Each way of travel: the axles in order of x, their offsets, the first after the gap, their gauges."""
    offsets = np.array([0.0, *accumulate(vehicle.spacings)])
    split = None if vehicle.variable is None else vehicle.variable + 1
    gauges = vehicle.axle_gauges
    yield vehicle.axles, offsets, split, gauges
    count = len(vehicle.axles)
    mirrored = vehicle.axles[::-1], vehicle.spacings[::-1], None if split is None else count - split
    if mirrored != (vehicle.axles, vehicle.spacings, split) or gauges != gauges[::-1]:
        yield mirrored[0], offsets[-1] - offsets[::-1], mirrored[2], gauges[::-1]


def slack(vehicle: Vehicle) -> float:
    """How far the variable spacing may open."""
    return 0.0 if vehicle.variable is None else vehicle.widest - vehicle.spacings[vehicle.variable]


def peak_effect(line: Line | Sequence[Line], train: Train) -> Floats:
    """The largest effect over both directions, all spacings, and every axle on every sample.

    A vehicle of several gauges has a line for each, narrowest first.
    """
    lines = line if isinstance(line, Sequence) else [line]
    count, *rest = lines[0](0.0).shape
    width, dtype, reach = prod(rest), lines[0](0.0).dtype, int(min(train.slack, count) + 1e-9)
    add_scaled = blas.saxpy if dtype == np.float32 else blas.daxpy
    unlimited = train.slack >= count + train.length
    widened: dict[tuple[tuple[Axle, ...], bool], Floats] = {}

    def rolled(axles: tuple[Axle, ...], total: Floats, before: int) -> Floats:
        """Adds their effect to `total`. In its first row, the first axle is `before` steps short."""
        flat = total.reshape(-1)
        for weight, at, shift, gauge in axles:
            add_scaled(
                lines[gauge](shift).reshape(-1), flat, count * width, weight, 0, 1, (before - at) * width
            )
        return total

    def at_best(group: tuple[Axle, ...], ahead: bool) -> Floats:
        """The most that a loose group does within its reach. Beyond its end rows, they hold."""
        length, pad = group[-1][1], 1 if unlimited else reach + 1
        alone = rolled(group, np.zeros((count + length + 2 * pad, width), dtype), length + pad)
        if not unlimited:
            return running_max(alone, reach)
        running_peak(alone[::-1] if ahead else alone)
        return alone

    peak = np.zeros(width, dtype)
    for way in train.passes:
        if way.loose:
            lead = way.loose[0][1]
            group = tuple((weight, at - lead, shift, gauge) for weight, at, shift, gauge in way.loose)
            if (key := (group, unlimited and way.loose_ahead)) not in widened:
                widened[key] = at_best(group, way.loose_ahead)
            first = 1 + group[-1][1] + lead - way.length + (reach if way.loose_ahead and not unlimited else 0)
            total = widened[key].take(np.arange(first, first + count + way.length), axis=0, mode="clip")
        else:
            total = np.zeros((count + way.length, width), dtype)
        np.maximum(peak, rolled(way.fixed, total, way.length).max(axis=0), out=peak)
    return train.heaviest_axle * peak.reshape(rest)


def sampled_train(vehicle: Vehicle, step: float) -> Train:
    """Axles whose spacings are not whole steps each get a pass in which they fall on the samples."""
    passes = []
    for weights, offsets, split, gauges in directions(vehicle):
        which = [vehicle.distinct_gauges.index(gauge) for gauge in gauges]
        whole, part = np.divmod((offsets / step).round(9), 1)
        for phase in np.unique(part):
            shares, shifts = np.array(weights) / max(weights), (part - phase).round(9) + 0.0
            axles = tuple(
                zip(shares.tolist(), whole.astype(int).tolist(), shifts.tolist(), which, strict=True)
            )
            behind, ahead = axles[:split], axles[split:] if split else ()
            fixed, loose = (behind, ahead) if len(ahead) <= len(behind) else (ahead, behind)
            passes.append(_Pass(fixed, loose, loose is ahead, int(whole[-1])))
    return Train(tuple(passes), max(vehicle.axles), slack(vehicle) / step)


def running_max(values: Floats, reach: int) -> Floats:
    """The largest of each value and the `reach` after it; the last `reach` values drop out."""
    covered = 1
    while covered <= reach:
        shift = min(covered, reach + 1 - covered)
        values = np.maximum(values[:-shift], values[shift:])
        covered += shift
    return values
