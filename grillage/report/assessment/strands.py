"""What the report shows of pretensioned girders: their strands, and what is lost of them."""

from collections.abc import Iterator

import numpy as np

from cases.findings import Finding
from grillage.bridge.model import Bridge, Girders
from grillage.bridge.numbering import named
from grillage.bridge.pretensioned.sections import built_precast
from grillage.report.assessment import wording
from grillage.report.assessment.blocks import Block, Grid
from grillage.report.assessment.chapter import Chapter
from grillage.units import Units
from sections.prestressed.girder import properties
from sections.prestressed.shapes import PrecastShape, torsion_constant, web_width
from sections.prestressed.strands import StrandGroup

PICTURE = "strands.png"
METHOD = (
    "The deck and girders are a linear elastic plane grillage of uncracked sections, with the girders' whole "
    "torsional stiffness. A girder that has lost strands keeps its stiffness, and so its share of the load.",
    "The prestress, the girder and the wet deck (DC1) act on each bare girder as a simple span. Barriers "
    "(DC2) and surfacing (DW) are shared equally, and act with the traffic on the composite girders.",
    "A strand that is cut regains its prestress over the transfer length, and its strength over the "
    "development length. The force that it loses is let go onto the composite girder.",
    "The concrete's stresses in service count in the inventory rating, and not in the score. They post the "
    "bridge only if factors.service3_legal is set.",
)


def shape_words(shape: PrecastShape, units: Units) -> str:
    sizes = f"{units.text(shape.depth, 'size')} deep, web {units.text(web_width(shape), 'size')}"
    return f"{shape.name}: {sizes}, J {units.text(torsion_constant(shape), 'inertia')}"


def girder_words(girders: Girders) -> str:
    return "pretensioned, " + ("composite" if girders.composite else "not composite")


def input_rows(bridge: Bridge, units: Units) -> Iterator[tuple[str, str]]:
    text, section = units.text, built_precast(bridge, 1, bridge.spans[0] / 2)
    body, strand, own = section.body, section.tendons.strand, properties(section.body.bare)
    yield "Girder's concrete", f"f'c {text(body.fc, 'stress')}, modulus {text(body.modulus, 'stress', 0)}"
    sizes = f"A {text(own.area, 'area')}, yb {text(own.centroid, 'size')}, I {text(own.inertia, 'inertia')}"
    yield "Girder 1 alone", sizes
    kind = "low-relaxation" if strand.low_relaxation else "stress-relieved"
    stress = f"effective stress {text(strand.stress, 'stress')}" if strand.stress else "losses estimated"
    size = f"{text(strand.diameter, 'size')}, {text(strand.area, 'area', 3 if units.name == 'us' else 0)}"
    yield "Strand", f"{size}, {kind}, fpu {text(strand.fpu, 'stress')}; {stress}"
    spans: dict[tuple[StrandGroup, tuple[int, ...]], list[int]] = {}
    for row in bridge.girders.strands:
        spans.setdefault((row.strands, row.reach.girders), []).append(row.reach.span)
    listed: dict[str, list[str]] = {}
    for (group, girders), some in spans.items():
        where = [named("span", sorted(set(some)))] * (len(set(some)) < len(bridge.spans))
        where += [named("girder", girders)] if girders else []
        listed.setdefault(", ".join(("Strands", *where)), []).extend(
            [_group_words(group, units)] * (len(some) // len(set(some)))
        )
    yield from ((name, "; ".join(groups)) for name, groups in listed.items())


def _group_words(group: StrandGroup, units: Units) -> str:
    words = f"{group.count} at {units.text(group.inset, 'size')}"
    if group.end_inset is not None and group.hold_down is not None:
        words += (
            f", harped to {units.text(group.end_inset, 'size')} over {units.text(group.hold_down, 'length')}"
        )
    return words + "".join(
        f", {n} debonded for {units.text(length, 'length')}" for n, length in group.debonded
    )


def placing(found: Finding, units: Units) -> str:
    """Which strands a finding names, or where a spall on one side lies; empty for any other finding."""
    side = f" from the {found.side}" if found.side else ""
    if found.description.of_strands:
        return f"{found.strands or 'all'} of row {found.row or 1}{side}"
    sizes = {"across": found.spall_width, "high": found.extent} if side else {}
    return ", ".join(f"{wording.amount(size, units)} {way}" for way, size in sizes.items() if size) + side


def damage_blocks(chapter: Chapter) -> Iterator[Block]:
    units = chapter.units
    rows = [
        [
            *(str(girder.girder), str(one.span), f"{one.lost:.3g} of {one.strands}"),
            *(f"{100 * one.share_lost:.1f} %", one.damage_class.name, one.damage_class.calls_for),
            *(
                "" if np.isnan(v) else units.number(v, "stress", 2)
                for v in (one.permanent_stress, one.corner_stress)
            ),
            units.number(one.allowed_stress, "stress", 2),
        ]
        for girder in chapter.result.damaged.girders
        for one in girder.strand_damage
    ]
    if rows:
        headings = ("girder", "span", "strands lost", "share", "class", "it calls for")
        groups = ("", 6), (units.heading("stress at the corner", "stress"), 3)
        note = (
            "Losses within a development length of each other are added. The classes are those of NCHRP "
            "20-07, task 307, by the strands alone: sag, sweep or damage at a hold-down may call for more. "
            "The corner's stress, tension positive, adds the bottom flange's sideways bending to the stress "
            "that is rated. It shows where cracks are likely, and enters no rating."
        )
        yield Grid(
            (*headings, "dead load", "with traffic", "limit"), rows, "Damage to the strands", note, groups
        )
    caption = (
        "The strands, with girder 1's side on the left, and the losses within a development length. "
        "Findings with no side are drawn where they are rated."
    )
    yield from chapter.picture(PICTURE, caption)
