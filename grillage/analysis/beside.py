"""A vehicle with other traffic beside it: the choice of lanes that leaves it the least rating factor.

The factor scales the rated vehicle alone, so this need not be the choice with the largest total effect.
"""

import numpy as np

from cases.loads import LiveLoad
from grillage.analysis.arrays import Floats
from grillage.analysis.traffic import Traffic, presence_factors

LEAST_SHARE = 1e-6
"""Where the other traffic leaves no room, the rated vehicle counts this much, so it still stands worst."""
EFFECTS_AT_ONCE = 64


def governing_parts(
    traffic: Traffic, load: LiveLoad, own: Floats, beside: Floats, room: Floats
) -> tuple[Floats, Floats]:
    """The rated vehicle's effect and the other traffic's, where (room - traffic) / vehicle is least.

    `own` and `beside` are one lane's effects, [centre, effect]. The parts include multiple presence.
    """
    parts = np.empty((2, len(room)))
    for start in range(0, len(room), EFFECTS_AT_ONCE):
        some = slice(start, start + EFFECTS_AT_ONCE)
        vehicle, others = _arrangements(traffic, load, own[:, some], beside[:, some])
        left = room[some] - others
        rank = np.where(left > 0, left / np.maximum(vehicle, 1e-12), left - LEAST_SHARE * vehicle)
        worst = rank.argmin(axis=0), np.arange(rank.shape[1])
        parts[:, some] = vehicle[worst], others[worst]
    return parts[0], parts[1]


def most_of_parts(traffic: Traffic, load: LiveLoad, own: Floats, beside: Floats) -> tuple[Floats, Floats]:
    """[loaded lanes, effect]: at least the rated vehicle's part, and at least the other traffic's."""
    count, any_number = traffic.counted(load.presence, load.most_lanes)
    presence, others = presence_factors(load.presence, count)[:, None], np.zeros((count, own.shape[1]))
    if count > 1:
        tables = traffic.tables(beside, None, count - 1)[0]
        if any_number:
            tables[-1] = traffic.any_number_of_lanes(tables[0])
        others[1:] = [table.max(axis=0, initial=0.0) for table in tables]
    return presence * own.max(axis=0, initial=0.0), presence * others


def _arrangements(traffic: Traffic, load: LiveLoad, own: Floats, beside: Floats) -> tuple[Floats, Floats]:
    """[arrangement, effect], for each number of loaded lanes and each place of the rated vehicle's lane.

    The other lanes stand at their worst to its left and right; minus infinity means that they do not fit.
    """
    vehicle = traffic.in_own_lane(own).max(axis=0)
    others = traffic.around(beside, *traffic.counted(load.presence, load.most_lanes))
    presence = presence_factors(load.presence, len(others))[:, None, None]
    others = np.broadcast_to(others, (len(others), *vehicle.shape))
    return np.concatenate(presence * vehicle), np.concatenate(presence * others)
