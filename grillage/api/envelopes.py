"""The force envelopes of a scenario's states. Nothing else rests on them, so they are found last."""

from collections.abc import Iterable, Sequence
from functools import partial

from grillage.analysis.footprint import bridge_footprint
from grillage.parallel.side_by_side import has_spare_cores, side_by_side
from grillage.rating.tables import envelope
from grillage.rating.whole_bridge import BridgeState


def find_envelopes(states: Sequence[BridgeState], girders: Iterable[int]) -> None:
    """Have each group of spans keep those of these girders, which are counted from 0."""
    groups = dict.fromkeys(group for state in states for group in state.groups)
    missing = [(group, girder) for girder in girders for group in groups if girder not in group.envelopes]
    each = bridge_footprint(states[0].rater.bridge).state if has_spare_cores() else 0
    found = side_by_side(
        [partial(envelope, group.state, girder) for group, girder in missing], bytes_each=each
    )
    for (group, girder), forces in zip(missing, found, strict=True):
        group.envelopes[girder] = forces
