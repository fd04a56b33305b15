"""What a rating could not check, and what its reader must be warned of."""

import re
from collections.abc import Iterable, Iterator

import numpy as np

from cases.findings import Finding
from cases.lanes import GAUGE, LOADED_WIDTH
from grillage.analysis.arrays import Bools
from grillage.analysis.effects import NEGATIVE, effect_of
from grillage.bridge.implied import WIDEST_OPENING, has_extent
from grillage.bridge.model import Bridge
from grillage.bridge.numbering import named, where
from grillage.bridge.state import keys_of
from grillage.rating.concrete_girders.box_notes import box_warnings
from grillage.rating.diaphragm_notes import diaphragm_warnings
from grillage.rating.earlier_repairs import repair_notes
from grillage.rating.giving_way import given_way
from grillage.rating.kinds import RULES
from grillage.rating.least import least
from grillage.rating.needs_review import is_hairline
from grillage.rating.provision_warnings import provision_warnings
from grillage.rating.rater import RatedState
from grillage.rating.rating_equation import FLEXURE

AS_A_SPLICE = (
    "are taken as a sound splice. If they were cut too, close the bridge and delete them from its file."
)
_ONE_GIRDER = re.compile(r"\b[Gg]irder (\d+)\b(?!, \d)")


def said_once(texts: Iterable[str]) -> tuple[str, ...]:
    """Notes that differ only in their girder become one: `Girders 2 and 4: the girder carries more.`"""
    alike: dict[str, dict[int, str]] = {}
    for text in texts:
        numbers = _ONE_GIRDER.findall(text)
        general = _ONE_GIRDER.sub("the girder", text) if len(numbers) == 1 else text
        alike.setdefault(general, {})[int(numbers[0]) if numbers else 0] = text
    return tuple(
        f"{named('Girder', each)}: {general.removeprefix('the girder: ')}"
        if len(each) > 1
        else next(iter(each.values()))
        for general, each in alike.items()
    )


def not_checked(state: RatedState) -> tuple[str, ...]:
    bridge = state.rater.bridge
    notes = [
        f"{found.part} on {where(bridge, found)}: {_how_rated(bridge, found)}"
        + (f" Notes: {found.notes}" if found.notes else "")
        for found in state.as_found.findings
        if not found.description.modelled
    ]
    notes += repair_notes(bridge, state.findings)
    notes += RULES[bridge.girders.kind].not_checked(state.as_found, state.rater.method)
    if others := bridge.on_file.other_spans:
        notes.append(
            f"the rest of the structure, which this file does not describe and which may govern: {others}."
        )
    return said_once((*notes, *_of_deck(state), *_of_measures(bridge)))


def _of_measures(bridge: Bridge) -> Iterator[str]:
    if idle := bridge.temporary.out_of_service:
        yield (
            f"the deck and the diaphragms that hand on the weight of {named('girder', idle)}: check them, or "
            "prop or hang what is out of service."
        )
    if bridge.temporary.blocking:
        yield "the blocking itself, its restraint and its seat: design them for the girder's whole reaction."


def _how_rated(bridge: Bridge, found: Finding) -> str:
    if found.part == "crack" and bridge.girders.kind.cracks_cut and (has_extent(found) or not found.reviewed):
        return _steel_crack(found)
    if found.reviewed:
        return (
            "it is not modelled. It is marked `reviewed`: an engineer has judged that it costs no capacity."
        )
    if found.part == "crack" and is_hairline(found, bridge.girders.kind.finest_crack):
        return "it is a fine crack, which is ordinary in concrete, and the ratings leave it out."
    return "it is not modelled, so the ratings leave it out. It needs an engineer's review."


def _steel_crack(crack: Finding) -> str:
    if not has_extent(crack):
        opening = f" A `width` of {WIDEST_OPENING} in or less is read as its opening." if crack.extent else ""
        return (
            "its extent is not given, so the girder is rated as severed there. Give the `width` of flange "
            f"that it has cut, and its `height` up the web from the bottom.{opening}"
        )
    whole = "web" if not crack.crack_height else "flange" if not crack.extent else ""
    taken = f", and the {whole} is taken as whole" if whole else ""
    growth = "" if crack.reviewed else " It needs an engineer's review."
    return f"it is rated as a loss right through{taken}. Its growth, and brittle fracture, are not.{growth}"


def _of_deck(state: RatedState) -> Iterator[str]:
    if state.rater.bridge.has_shear_keys:
        yield "the strength of the shear keys and the ties, and the boxes' top flanges under a wheel."
        return
    if not (deck := state.rater.bridge.deck).is_slab:
        yield f"the {deck.kind} deck and its fastenings: rate them apart, since a light deck often governs."
        return
    if state.rater.deck is None:
        damaged = ", ".join(
            map(str, sorted({found.bay or 0 for found in state.findings if found.description.on_deck}))
        )
        where = f", which is damaged in bay {damaged}" if damaged else ""
        yield f"the deck in bending and punching{where}: give deck.transverse_bars."
        return
    yield "the deck's overhang under a collision with the barrier, and its free edge at a joint."
    if state.has_cut:
        yield "the deck over a severed girder: its rating takes every girder to support it."


def warnings(state: RatedState) -> tuple[str, ...]:
    found = (*_model_warnings(state), *_section_warnings(state), *_uplift(state), *_formula_warnings(state))
    return said_once((*found, *provision_warnings(state)))


def _model_warnings(state: RatedState) -> Iterator[str]:
    bridge, parts = state.rater.bridge, {found.part for found in state.findings}
    if len(bridge.spans) > 1 and not bridge.diaphragms and RULES[bridge.girders.kind].buckles_sideways:
        yield (
            "No diaphragms are listed, so the bottom flange is unbraced from bearing to bearing, "
            "which lowers the rating over the piers. List the diaphragms if the bridge has them."
        )
    yield from diaphragm_warnings(state.as_found)
    yield from box_warnings(state.as_found, state.rater.distribution == "code")
    if bridge.girders.top_flange_braced and "composite action" in parts:
        yield (
            "Where composite action is lost, the deck is still taken to hold the top flange sideways. "
            "If it has lifted off, set girders.top_flange_braced = false."
        )
    if "deck bars" in parts and bridge.deck.pier_bars:
        yield (
            "`deck bars` takes its loss from the transverse bars only. If the bars along the bridge have "
            "corroded too, reduce deck.pier_bars."
        )
    for cut in given_way(state.findings):
        yield (
            f"The damaged section of {where(bridge, cut)} cannot carry its factored dead load, so it is "
            "rated as cut there, and the other girders take up what it sheds."
        )
    if bridge.repairs:
        yield "The existing repairs are rated as written: their bond, ends and fixings are not checked again."
    plated = {repair.girder for repair in bridge.repairs}
    for girder in sorted(plated & {found.girder for found in state.findings if found.description.cuts}):
        if not state.analysis.girders[girder - 1].has_cut:
            yield f"The existing plates across the cut in girder {girder} {AS_A_SPLICE}"
    if any(repair.built_over is None for repair in bridge.repairs) and not state.findings:
        yield "The existing repairs are rated on sound members. Give the sheet of the losses that they cover."
    if state.rater.distribution == "code" and state.findings and not keys_of(state.analysis.girders):
        yield (
            "The code's distribution factors stay at their intact values under damage, so live load that "
            "a damaged girder sheds to its neighbours is not counted. The grillage counts it."
        )


def _section_warnings(state: RatedState) -> Iterator[str]:
    idle = state.rater.bridge.temporary.out_of_service
    for girder in (one for one in state.girders if one.state.girder not in idle):
        texts = (text for one in girder.checks.applied if one.flexure for text in one.flexure.warnings)
        yield from (f"Girder {girder.state.girder}: {text.rstrip('.')}." for text in dict.fromkeys(texts))


def _formula_warnings(state: RatedState) -> Iterator[str]:
    flags = {flag: None for girder in state.rater.formulas for span in girder.spans for flag in span.flags}
    if flags:
        use = (
            "The ratings use them" if state.rater.distribution == "code" else "They are shown only to compare"
        )
        yield f"The AASHTO distribution formulas are out of their range: {'; '.join(flags)}. {use}."


def _uplift(state: RatedState) -> Iterator[str]:
    """The analysis holds every bearing down, which is true only while its reaction stays positive."""
    rater, count = state.rater, len(state.rater.bridge.supports)
    dead = np.concatenate([forces[:, -count:] for forces in state.analysis.dead], axis=1)
    on_dc, on_dw = rater.equation.dc_relieving[FLEXURE], rater.equation.dw_relieving[FLEXURE]
    holding = on_dc * (dead[0] + dead[1]) + on_dw * dead[2]
    effects = effect_of(state.analysis.first_rows[1:, None] - count + np.arange(count), NEGATIVE).ravel()
    enough = np.full(len(effects), rater.design_case.strength)
    entry = least(state.effects, rater.design_case.load, holding, effects, np.arange(len(effects)), enough)[1]
    lifting = (entry >= 0).reshape(-1, count) & _can_lift(state)[:, None]
    supports: dict[tuple[int, ...], list[int]] = {}
    for support in np.flatnonzero(lifting.any(axis=0)).tolist():
        girders = tuple((np.flatnonzero(lifting[:, support]) + 1).tolist())
        supports.setdefault(girders, []).append(rater.bridge.span_number(support + 1))
    for girders, some in supports.items():
        yield (
            f"{named('Girder', girders)} may lift off {named('support', some)} under the factored design "
            "load. The analysis holds every bearing down."
        )


def _can_lift(state: RatedState) -> Bools:
    """[girder]. On a square simple span, only a truck on the far overhang can tip a girder off its bearing.

    The model also pulls on a light beam when a wheel stands beside it, because its bearings are rigid. That
    beam rises by a hair, and no rating depends on it.
    """
    bridge = state.rater.bridge
    twists = bool(bridge.skew) and (bridge.deck.is_slab or any(line.square for line in bridge.diaphragms))
    able = np.full(bridge.girders.count, twists or len(bridge.spans) > 1 or state.has_cut)
    wheel_to_curb = (LOADED_WIDTH - GAUGE) / 2
    able[0] |= bridge.roadways[-1][1] - wheel_to_curb > bridge.offsets[-1]
    able[-1] |= bridge.roadways[0][0] + wheel_to_curb < 0
    able[[girder - 1 for girder in bridge.temporary.out_of_service]] = False
    return able
