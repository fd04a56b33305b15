"""Damage that the section-by-section rating cannot judge.

Some of it might govern, and then the loads that may cross are not known until an engineer marks the finding
`reviewed`. The rest is rated or is harmless, but still calls for an engineer's eye.
"""

import re
from collections.abc import Collection, Iterable, Iterator

from cases.findings import Finding
from grillage.bridge.built_over import without_patched
from grillage.bridge.model import Bridge, GirderKind
from grillage.bridge.numbering import named, where
from grillage.bridge.open_deck import closed_bays
from grillage.bridge.state import BridgeAsFound
from grillage.rating.earlier_repairs import reached_repairs
from grillage.rating.kinds import RULES
from grillage.rating.rater import RatedState
from grillage.rating.results import BY_REVIEW, Unrated

WIDE_CRACK = 0.125
"""From this width on, the faces of a crack in concrete may no longer interlock. The figure is our own."""
_GROWN = re.compile(r"\b(no longer|not|was|than|now|previously|open\w*|wide\w*|grow\w*)\b|hairline to\b")


def unrated(state: RatedState) -> tuple[Unrated, ...]:
    """All that is not rated and might govern. What a member that is out of service has lost cannot."""
    found = unrated_on_girders(state, state.rater.bridge.temporary.out_of_service)
    if bays := unrated_bays(state):
        what = f"the damage to {named('deck bay', bays)}"
        bars = "Give deck.transverse_bars, or have an engineer rate the deck"
        found.append(Unrated(what, bars if state.rater.bridge.deck.is_slab else BY_REVIEW))
    return tuple(dict.fromkeys(found))


def unrated_on_girders(state: RatedState, but_for: Collection[int]) -> list[Unrated]:
    """Leaving out the findings on some girders."""
    damage = state.as_found
    damage = damage._replace(findings=[one for one in damage.findings if one.girder not in but_for])
    found = [Unrated(what, BY_REVIEW) for what in _not_modelled(damage)]
    found += reached_repairs(damage.bridge, [one for one in state.findings if one.girder not in but_for])
    return [*found, *RULES[damage.bridge.girders.kind].unrated(damage)]


def cracks_to_review(bridge: Bridge, findings: Iterable[Finding]) -> list[Finding]:
    """A crack in steel may grow. One in concrete is ordinary only if it is known to be fine."""
    cracks = [found for found in findings if found.part == "crack" and not found.reviewed]
    kind = bridge.girders.kind
    return [crack for crack in cracks if kind.cracks_cut or not is_hairline(crack, kind.finest_crack)]


def is_hairline(crack: Finding, finest: float = GirderKind.finest_crack) -> bool:
    """By its width; or by a note that calls it so, and does not go on to say that it has grown."""
    if (width := _opening(crack)) is not None:
        return width <= finest
    notes = crack.notes.casefold()
    return "hairline" in notes and not _GROWN.search(notes)


def needs_width(found: Finding) -> bool:
    """Whether a crack in concrete might be a wide one."""
    return found.part == "crack" and not found.reviewed and _opening(found) is None and not is_hairline(found)


def unrated_bays(state: RatedState) -> tuple[int, ...]:
    """The bays that still lack concrete or bars, in a deck whose bars are not given.

    A slab on adjacent boxes spans nothing, so it counts only as their flange.
    """
    runs = () if state.rater.deck or state.rater.bridge.has_shear_keys else state.deck_runs
    worn = {run.bay for run in runs if run.section.top or run.section.bottom or run.section.bars}
    worn -= {*closed_bays(state.rater.bridge)}
    left = without_patched(state.rater.bridge, state.as_found.unreviewed, state.repairs, state.findings)
    return tuple(sorted(worn & {found.bay for found in left if found.description.on_deck}))


def _not_modelled(damage: BridgeAsFound) -> Iterator[str]:
    bridge = damage.bridge
    opens = not bridge.girders.kind.cracks_cut
    for found in damage.unreviewed:
        if found.description.for_review:
            yield f"the {found.part} of {where(bridge, found)}"
        elif found.part == "crack" and opens and (_opening(found) or 0) >= WIDE_CRACK:
            yield f"the wide crack in {where(bridge, found)}"


def _opening(crack: Finding) -> float | None:
    return crack.extent.value if crack.extent and crack.extent.kind == "length" else None
