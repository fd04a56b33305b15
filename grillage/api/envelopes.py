"""The force envelopes of a scenario's states, found on spare cores. Each group of spans keeps its own.

A search rounds a little differently with the batch that it is in, and so with what was searched before it.
Nothing rests on the envelopes, so they can be found apart and leave every rating the same to its last digit.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from grillage.analysis.footprint import bridge_footprint
from grillage.parallel.side_by_side import has_spare_cores, in_background, side_by_side
from grillage.rating.results import Envelope
from grillage.rating.tables import envelope
from grillage.rating.whole_bridge import BridgeState, GroupState


class EnvelopeSearch:
    """For those that these states lack. Girders are counted from 0."""

    def __init__(self, states: Sequence[BridgeState], girders: Sequence[int]) -> None:
        groups = dict.fromkeys(group for state in states for group in state.groups)
        self._missing: list[tuple[GroupState, int]] = [
            (group, girder) for girder in girders for group in groups if girder not in group.envelopes
        ]
        self._parts: list[Callable[[], Envelope]] = [
            partial(envelope, group.state, girder) for group, girder in self._missing
        ]
        self._bytes = (
            bridge_footprint(states[0].rater.bridge).state if self._parts and has_spare_cores() else 0
        )

    def now(self) -> None:
        if self._parts:
            self._keep(side_by_side(self._parts, bytes_each=self._bytes))

    @contextmanager
    def meanwhile(self, least_seconds: float) -> Iterator[None]:
        with in_background(self._parts, least_seconds, self._bytes) as found:
            yield
        self._keep(found)

    def _keep(self, found: Sequence[Envelope]) -> None:
        for (group, girder), forces in zip(self._missing, found, strict=True):
            group.envelopes[girder] = forces
