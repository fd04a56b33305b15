"""Whether a finding or a wheel can be on a given bridge."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise

from cases.findings import Finding, Scenario, Wheel
from cases.parts import PARTS, Part, parts_on
from grillage.bridge.built_over import reaches
from grillage.bridge.deck_checks import bay_errors, deck_errors
from grillage.bridge.diaphragm_losses import diaphragm_bay_errors, diaphragm_errors, is_on_diaphragm
from grillage.bridge.end_checks import room_behind, stiffener_errors
from grillage.bridge.finding_error import FindingError, distance_text, size_text
from grillage.bridge.model import Bridge
from grillage.bridge.sections import CLOSE, along, section_breaks
from grillage.bridge.shear_keys import is_on_key, key_errors
from grillage.errors import InputError, Problem
from sections.any_girder import Section


class FindingChecker:
    """Checks findings against one bridge, and remembers each girder's sections between them."""

    def __init__(self, bridge: Bridge) -> None:
        self.bridge, self.kind = bridge, bridge.girders.kind
        self._parts = (*self.kind.parts, *parts_on("deck", "framing", "joint"))
        self._runs: dict[int, list[tuple[float, float, Section]]] = {}

    def errors(self, finding: Finding) -> list[FindingError]:
        if found := list(self._part_errors(finding)):
            return found
        bridge, on_deck, on_diaphragm = self.bridge, finding.on_deck, is_on_diaphragm(finding)
        found += self.numbering(1 if finding.description.in_bay or on_deck else finding.girder, finding.span)
        found += bay_errors(finding, bridge) if on_deck else ()
        found += diaphragm_bay_errors(finding, bridge) if on_diaphragm else ()
        found += key_errors(finding, bridge) if is_on_key(finding) else ()
        found += (*_extent_errors(finding), *_face_errors(finding, bridge), *_loss_errors(finding))
        found += _strand_column_errors(finding, self.kind.parts)
        if 1 <= finding.span <= len(bridge.spans):
            found += _reach_errors(finding, bridge)
        if found or is_on_key(finding):
            return found
        if on_diaphragm:
            return list(diaphragm_errors(finding, bridge))
        if finding.description.does == "frees a repair":
            return list(_repair_errors(finding, bridge))
        if on_deck:
            return list(deck_errors(finding, bridge))
        if finding.description.does == "thins a stiffener":
            return list(stiffener_errors(finding, bridge))
        return list(self.kind.finding_errors(finding, self._built(finding)))

    def _part_errors(self, finding: Finding) -> Iterator[FindingError]:
        part = finding.part
        if part not in self._parts:
            known = f"`{part}` is not a finding on a {self.kind.name}"
            cause = known if part in PARTS else f"{part!r} is not a known part"
            offered = (*self.kind.parts, *bay_parts(self.bridge))
            yield FindingError("part", cause, f"Use one of: {', '.join(offered)}")
        if finding.bay is not None and not (part in PARTS and finding.description.may_be_in_bay):
            yield FindingError("bay", f"`{part}` lies on a girder, not in a bay", "Leave the bay empty")

    def numbering(self, girder: int, span: int) -> Iterator[FindingError]:
        counts = ("girder", girder, self.bridge.girders.count), ("span", span, len(self.bridge.spans))
        for word, number, count in counts:
            if not 1 <= number <= count:
                cause = f"there is no {word} {number}: the bridge has {count}"
                yield FindingError(word, cause, f"Number the {word}s from 1 to {count}")

    def _built(self, finding: Finding) -> list[Section]:
        """The built sections that a finding touches. Behind a bearing, the section is that over it."""
        girder = finding.girder
        if girder not in self._runs:
            breaks = section_breaks(self.bridge, girder)
            self._runs[girder] = [
                (a, b, self.kind.built(self.bridge, girder, (a + b) / 2)) for a, b in pairwise(breaks)
            ]
        start, end = along(self.bridge, finding)
        start, end = min(start, self.bridge.supports[-1] - 2 * CLOSE), max(end, 2 * CLOSE)
        end += 2 * CLOSE if finding.is_reading else 0.0
        return [section for a, b, section in self._runs[girder] if a < end and b > start + CLOSE]


def bay_parts(bridge: Bridge) -> tuple[Part, ...]:
    """The parts to offer for what lies between this bridge's girders."""
    deck = () if bridge.deck.is_absent else parts_on("deck")
    return *deck, *parts_on("joint" if bridge.has_shear_keys else "framing")


def _reach_errors(finding: Finding, bridge: Bridge) -> Iterator[FindingError]:
    length, (before, past) = bridge.spans[finding.span - 1], room_behind(bridge, finding)
    ends = {"from": finding.start, "to": finding.end}
    outside = {column: x for column, x in ends.items() if not -before - CLOSE <= x <= length + past + CLOSE}
    for column, x in outside.items():
        side = "before the start" if x < 0 else "past the end"
        cause = f"{distance_text(x)} is {side} of span {finding.span}, which is {distance_text(length)} long"
        mend = "Measure from that span's first bearing, with one row for each span"
        if (before if x < 0 else past) and (behind := bridge.girders.end_length) is not None:
            cause += f"; its girders end {size_text(behind)} past their bearings"
            mend += ", or check girders.end_length"
        yield FindingError(column, cause, mend)
    if outside:
        return
    if finding.end < finding.start:
        cause = f"the finding ends at {distance_text(finding.end)}, before it starts"
        yield FindingError("to", cause, "Put the smaller distance in `from`")
    elif finding.end - finding.start <= 10 * CLOSE and not (
        finding.description.may_be_point or finding.is_reading
    ):
        cause = "`from` and `to` are the same, so the finding has no length and would change nothing"
        gauge = (
            ". For a gauge reading, give the thickness that is `remaining`" if finding.part == "web" else ""
        )
        yield FindingError(
            "to", cause, f"Give the length that is affected, even if it is only an inch{gauge}"
        )


def _repair_errors(finding: Finding, bridge: Bridge) -> Iterator[FindingError]:
    there = [repair for repair in bridge.repairs if reaches(bridge, repair, finding)]
    if not there:
        word = "girder" if finding.bay is None else "bay"
        mend = f"Check the {word} and the distances, add the repair to the bridge file, or remove the row"
        yield FindingError("part", f"{finding.member} has no repair there that could debond", mend)
    elif all(repair.regrouted for repair in there):
        mend = "Use the part `shear key`, with the date on which it was found to have failed again"
        yield FindingError("part", "the repair there is a shear key that was grouted again", mend)


def _extent_errors(finding: Finding) -> Iterator[FindingError]:
    extent, column = finding.extent, finding.description.extent
    if finding.above and not finding.description.takes_above:
        yield FindingError("above", f"`{finding.part}` takes no `above`", "Leave it empty")
    elif not finding.above >= 0:
        yield FindingError("above", "a height cannot be negative", "Measure up from the bottom flange's top")
    if extent and not column:
        yield FindingError("width", f"`{finding.part}` takes no width or height", "Leave them empty")
    elif extent and column and not (extent.value > 0 and (extent.kind != "share" or extent.value <= 1)):
        cause = f"the affected {column} must be above zero, and at most 100 %"
        yield FindingError(column, cause, "Correct it, or leave it empty")


def _strand_column_errors(finding: Finding, parts: tuple[Part, ...]) -> Iterator[FindingError]:
    given = {
        "row": finding.row,
        "strands": finding.strands,
        "side": finding.side,
        "width": finding.spall_width,
    }
    for column in (name for name, value in given.items() if value is not None):
        if column not in strand_columns(finding.part, parts):
            yield FindingError(column, f"`{finding.part}` takes no `{column}` here", "Leave it empty")


def strand_columns(part: Part, parts: tuple[Part, ...]) -> tuple[str, ...]:
    """The columns that place a finding among the strands of a girder which has these `parts`."""
    if PARTS[part].of_strands:
        return "row", "strands", "side"
    return ("side", "width") if part == "spalling" and any(PARTS[one].of_strands for one in parts) else ()


def _face_errors(finding: Finding, bridge: Bridge) -> Iterator[FindingError]:
    rule = finding.description.face
    needed = (
        len(bridge.continuous_spans(finding.span)) > 1 if rule == "needed over piers" else rule == "needed"
    )
    if finding.face is None and needed:
        yield FindingError(
            "face", f"`{finding.part}` needs a face", "Write top or bottom, with one row for each"
        )
    elif finding.face == "top" and rule == "bottom only" and bridge.deck.is_absent:
        mend = "Give that box an `outline` without the lost concrete, in [[girders.segments]]"
        yield FindingError("face", "damage to the top of a box is not a finding that can be rated", mend)
    elif finding.face == "top" and rule == "bottom only":
        cause = f"a {bridge.girders.kind.name}'s top is the deck"
        yield FindingError("face", cause, "Use the part `deck`, with its bay")


def _loss_errors(finding: Finding) -> Iterator[FindingError]:
    part, loss, taken = finding.part, finding.loss, finding.description.loss
    column = "remaining" if loss and loss.kind == "remaining" else "loss"
    if taken is None:
        if loss and finding.description.modelled and (loss.kind, loss.value) != ("share", 1):
            other = (
                "write `strand loss`" if finding.description.of_strands else "name the plate that has thinned"
            )
            mend = f"Leave it empty, or {other}"
            yield FindingError(column, f"`{part}` takes no loss", mend)
    elif loss is None:
        if taken.needed:
            yield FindingError(column, f"`{part}` has no loss", f"Give a `loss`, like {taken.example}")
    elif loss.kind not in taken.forms or (loss.value == 1 and not taken.may_be_total):
        yield FindingError(column, f"`{part}` is {taken.meaning}", taken.advice)
    elif loss.kind == "share" and not 0 <= loss.value <= 1:
        yield FindingError(column, f"a loss of {100 * loss.value:g}% is not possible", "Give 0% to 100%")
    elif not loss.value >= 0:
        yield FindingError(column, "a thickness cannot be negative", "Give it as a positive number")


def wheel_errors(wheel: Wheel, bridge: Bridge) -> Iterator[FindingError]:
    """The deck runs between its edges and its end bearing lines; a wheel on any of them is on it."""
    left, right = bridge.edges
    if not math.isfinite(wheel.load):
        yield FindingError("load", "the load is not a finite number", "Give a force")
    if not left - CLOSE <= wheel.y <= right + CLOSE:
        mend = f"Give a y from {distance_text(left)} to {distance_text(right)}, from girder 1's centreline"
        yield FindingError("y", f"the wheel at y = {distance_text(wheel.y)} is off the deck", mend)
        return
    first = wheel.y * math.tan(bridge.skew) + 0.0
    last = first + bridge.supports[-1]
    if not first - CLOSE <= wheel.x <= last + CLOSE:
        mend = f"At that y, give an x from {distance_text(first)} to {distance_text(last)}, or drop the wheel"
        yield FindingError("x", f"the wheel at x = {distance_text(wheel.x)} is off the deck", mend)


def check_scenarios(scenarios: Iterable[Scenario], bridge: Bridge, source: str = "") -> None:
    """Raise `InputError` with every finding that cannot be on this bridge."""
    checker = FindingChecker(bridge)
    problems = [
        Problem(source, f"{finding.place or f'{scenario.name}, finding {n}'}, {column}", cause, mend)
        for scenario in scenarios
        for n, finding in enumerate(scenario.findings, 1)
        for column, cause, mend in checker.errors(finding)
    ]
    if problems:
        raise InputError(*problems)


def check_wheels(wheels: Iterable[Wheel], bridge: Bridge, source: str = "") -> None:
    """Raise `InputError` with every wheel that is off the deck."""
    problems = [
        Problem(source, f"wheel {n}, {column}", cause, mend)
        for n, wheel in enumerate(wheels, 1)
        for column, cause, mend in wheel_errors(wheel, bridge)
    ]
    if problems:
        raise InputError(*problems)
