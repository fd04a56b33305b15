"""The design load's rating and the verdict alone, which is quick enough to follow an edit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from grillage.rating.check_table import GoverningRatings
from grillage.rating.combining import rating_on_bridge
from grillage.rating.formulas import GirderFactors
from grillage.rating.keep_open.search import verdict_for_tonight
from grillage.rating.results import Rating, Verdict
from grillage.rating.sign import Sign, sign_for
from grillage.rating.tables import girder_rating
from grillage.rating.whole_bridge import BridgeState


@dataclass(frozen=True)
class StateFactors:
    """One value for each girder. `rf` is its least design-load inventory factor."""

    df_moment: tuple[float, ...]
    df_shear: tuple[float, ...]
    rf: tuple[float, ...]
    deck: Mapping[int, float]
    """The same factor for each bay of the deck that is rated."""


@dataclass(frozen=True)
class Glance:
    verdict: Verdict
    intact: StateFactors
    damaged: StateFactors
    formulas: tuple[GirderFactors, ...]
    governing: tuple[Rating | None, ...]
    """The check behind each damaged girder's `rf`, with its loads; None if it is out of service."""
    not_checked: tuple[str, ...]
    warnings: tuple[str, ...]
    sign: Sign | None = None

    @property
    def worst(self) -> Rating:
        row = self.governing[self.verdict.girder - 1]
        assert row is not None
        return row


@dataclass(frozen=True)
class FirstLook:
    """What the girders and the deck rate, and the action that follows. The rest can only add to it."""

    verdict: Verdict
    """Without the controlling legal factor, the permits, what it depends on, and what could stay open."""
    worst: Rating
    intact_rf: float
    deck: Mapping[int, float]


def first_look(damaged: BridgeState) -> FirstLook:
    """It takes a small part of the time of `glance`, which then repeats none of its work."""
    verdict = damaged.screening
    lowest = [one.state.lowest(one.state.rater.design_case) for one in damaged.groups]
    worst = _governing(damaged, lowest, verdict.girder - 1, workings=False)
    assert worst is not None
    intact = min(float(one.baseline.state.design.rf.min()) for one in damaged.groups)
    return FirstLook(verdict, worst, intact, _deck_factors(damaged))


def glance(damaged: BridgeState) -> Glance:
    """Each number is the one that `assess` gives."""
    rater, found = damaged.rater, [one.state.design for one in damaged.groups]
    governing = tuple(_governing(damaged, found, girder) for girder in range(rater.bridge.girders.count))
    verdict = verdict_for_tonight(damaged)
    return Glance(
        verdict,
        _factors(damaged.baseline, damaged.shown),
        _factors(damaged, damaged.shown),
        rater.formulas,
        governing,
        damaged.not_checked,
        damaged.warnings,
        sign_for(damaged, verdict),
    )


def _governing(
    state: BridgeState, found: Sequence[GoverningRatings], girder: int, workings: bool = True
) -> Rating | None:
    """A girder's lowest check under the design load, of those `found` in each group of spans."""
    one, own = min(zip(state.groups, found, strict=True), key=lambda pair: pair[1].rf[girder].min().round(9))
    row = girder_rating(one.state, one.state.rater.design_case, own, girder, workings)
    return row and rating_on_bridge(row, one.group)


def _factors(state: BridgeState, shown: Sequence[int]) -> StateFactors:
    moment, shear, least = (tuple(values.tolist()) for values in state.factors(shown))
    return StateFactors(moment, shear, least, _deck_factors(state))


def _deck_factors(state: BridgeState) -> dict[int, float]:
    deck: dict[int, float] = {}
    for one in state.groups:
        for bay, rf in one.state.deck_factors(one.state.rater.design_case).items():
            deck[bay] = min(deck.get(bay, rf), rf)
    return deck
