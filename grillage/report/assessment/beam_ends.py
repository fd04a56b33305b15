"""The report's section on damaged girder ends."""

from grillage.api.scenario import ScenarioResult
from grillage.bridge.gauge_readings import READING_REACH
from grillage.bridge.model import Bridge
from grillage.rating.damaged_ends import DamagedEnd, damaged_ends, factored
from grillage.report.assessment.blocks import Block, Grid, Section, Text
from grillage.report.assessment.chapter import Chapter
from grillage.units import Units
from sections.limits import Method

MOST_DRAWN = 24
"""Of a scenario with more damaged ends than this, the weakest are drawn."""


def ends_drawn(bridge: Bridge, method: Method, result: ScenarioResult) -> dict[str, DamagedEnd]:
    """By the name of each one's figure."""
    weakest = sorted(damaged_ends(bridge, result.scenario.findings, method), key=_share_left)[:MOST_DRAWN]
    return {_file_name(end): end for end in weakest}


def ends_section(chapter: Chapter) -> Section | None:
    bridge, method = chapter.assessment.bridge, chapter.assessment.method
    if not (ends := list(damaged_ends(bridge, chapter.result.scenario.findings, method))):
        return None
    units = chapter.units
    headings = (
        *("girder", "span", "support", "web as built", "mean in the zone", "length of zone"),
        *("governs", "resistance", "as built"),
    )
    blocks: list[Block] = [
        Grid(headings, [_row(end, units) for end in ends]),
        Text(_rules(ends, units), "note"),
    ]
    for end in ends:
        caption = f"Girder {end.girder} at support {end.support}, in span {end.span}."
        blocks += chapter.picture(_file_name(end), caption)
    return Section("Beam ends", blocks)


def _file_name(end: DamagedEnd) -> str:
    return f"end_girder{end.girder}_span{end.span}_support{end.support}.png"


def _share_left(end: DamagedEnd) -> float:
    return factored(end.limit) / factored(end.as_built) if end.limit and end.as_built else 0.0


def _row(end: DamagedEnd, units: Units) -> list[str]:
    steel, (start, stop) = end.steel, end.steel.zone
    sizes = steel.shape.web.thickness, steel.crippling_band[0], stop - start
    return [
        *map(str, (end.girder, end.span, end.support)),
        *(units.text(size, "size") for size in sizes),
        end.limit.name if end.limit else "bearing is not rated",
        *(units.text(factored(limit), "force") if limit else "" for limit in (end.limit, end.as_built)),
    ]


def _rules(ends: list[DamagedEnd], units: Units) -> str:
    text = (
        "The zone is the thinnest 4 in (100 mm) of web over the bearing, along the length that the reaction "
        "spreads to. Resistances are in bearing, with their resistance factors."
    )
    if any(end.readings for end in ends):
        text += (
            " A gauge reading holds as far as the next one, and for "
            f"{units.text(READING_REACH, 'size', 0)} at most; where two overlap, the thinner governs."
        )
    if any(end.steel.end_length is None for end in ends):
        text += (
            " The file gives no girders.end_length, so loss at a bearing's centre is taken to go on behind "
            "it, and the zone is also tried wholly in front of the centre."
        )
    return text
