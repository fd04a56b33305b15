"""The report's sections on one scenario's damage, distribution and ratings."""

from collections.abc import Iterator

from cases.findings import Finding
from grillage.api.scenario import ScenarioResult
from grillage.rating.rating_equation import LIMIT_STATE_NAMES
from grillage.rating.results import Rating, StateRating, Verdict
from grillage.rating.rounding import factor
from grillage.report.assessment import grids, posting, strands, wording
from grillage.report.assessment.blocks import Block, Bullets, Grid, Section, Text
from grillage.report.assessment.chapter import Chapter
from grillage.report.assessment.photographs import under_rows
from grillage.report.assessment.working import calculations
from grillage.units import Units


def damage(chapter: Chapter) -> Section:
    units = chapter.units
    rows = [
        [
            *(str(n), str(f.girder or f.member), wording.reach(f.span, f.start, f.end, units)),
            f.part + (f", {f.face}" if f.face else "") + (", reviewed" if f.reviewed else ""),
            wording.amount(f.loss, units) + (", abrupt" if f.abrupt else ""),
            extent(f, units),
            f"{f.date or ''} {f.notes}".strip(),
        ]
        for n, f in enumerate(chapter.result.scenario.findings, 1)
    ]
    headings = ("no.", "girder", "where", "part", "loss", "width or height", "notes")
    plan = "Plan: the mesh, the findings by number, and the loads that govern the inventory rating as found."
    photographs = under_rows(chapter.result.scenario.findings, chapter.photos)
    blocks = [
        Grid(headings, rows, photographs=photographs) if rows else Text("There are no findings."),
        *chapter.picture("plan.png", plan),
        *chapter.picture("cross-section.png", "Cross-section where the rating governs."),
        *strands.damage_blocks(chapter),
    ]
    return Section("Damage", blocks)


def extent(found: Finding, units: Units) -> str:
    if placed := strands.placing(found, units):
        return placed
    whole = "reading" if found.is_reading else "to the top" if found.above else "all"
    sizes = [wording.amount(found.extent, units) or (whole if found.loss else "")]
    if found.above:
        sizes.append(f"{units.text(found.above, 'size')} above the flange")
    if found.crack_height:
        sizes.append(f"{wording.amount(found.crack_height, units)} up the web")
    return "; ".join(filter(None, sizes))


def distribution(chapter: Chapter) -> Section:
    result = chapter.result
    states = wording.shown_states(result)
    rows = [
        [
            str(index + 1),
            *(f"{rated.girders[index].df_moment:.3f}" for rated in states.values()),
            f"{code.moment:.3f}",
            f"{100 * result.verdict.df_change[index]:+z.1f} %",
            *(f"{rated.girders[index].df_shear:.3f}" for rated in states.values()),
            f"{code.shear:.3f}",
        ]
        for index, code in enumerate(result.formulas)
    ]
    headings = ("girder", *states, "formula", "change", *states, "formula")
    groups = ("", 1), ("moment", len(states) + 2), ("shear", len(states) + 1)
    source = "LRFD 4.6.2.2" if chapter.assessment.method == "lrfr" else "Standard Specifications 3.23"
    note = (
        "In lanes per girder, with multiple presence. The change is from intact to damaged. "
        f"The formulas are those of {source}, for the intact bridge."
    ) + (f" {wording.DF_OF_A_ROW}" if result.groups else "")
    blocks = [
        *chapter.picture("factors.png", "Distribution factors and inventory rating factors."),
        Grid(headings, rows, note=note, groups=groups),
    ]
    return Section("Distribution factors", blocks)


def rating_tables(chapter: Chapter) -> Section:
    result, units = chapter.result, chapter.units
    envelopes = "Unfactored envelopes of the governing girder: dead load plus the design live load."
    blocks = [
        *([grids.span_groups(result)] if result.groups else []),
        _vehicles(result, units),
        *posting.derivation(chapter),
        *posting.sign(chapter),
        _limit_states(result, units),
        *_deck(result),
        *_snbi(result),
        *chapter.picture("envelopes.png", envelopes),
    ]
    return Section("Load ratings", blocks)


def _least(rated: StateRating) -> dict[tuple[str, str], Rating]:
    worst: dict[tuple[str, str], Rating] = {}
    for row in rated.ratings:
        key = row.rated_vehicle.shown_name + (" (deck)" if row.girder is None else ""), row.level
        if key not in worst or row.rf < worst[key].rf - 1e-9:
            worst[key] = row
    return worst


def _vehicles(result: ScenarioResult, units: Units) -> Grid:
    states = {name: _least(rated) for name, rated in wording.shown_states(result).items()}
    rows = [
        [
            *key,
            *(factor(least[key].rf) if key in least else "" for least in states.values()),
            _weight(row, result.verdict, units),
            f"{wording.limit_state(row)}, {wording.place(row, units)}",
        ]
        for key, row in _least(result.damaged).items()
    ]
    headings = ("vehicle", "level", *states, units.heading("as found", "weight"), "governs as found")
    return Grid(headings, rows, "Least rating factor for each vehicle")


def _weight(row: Rating, found: Verdict, units: Units) -> str:
    """On a bridge that is restricted, a weight that is not a limit must not be taken for one."""
    if row.weight is None:
        return ""
    if found.posting_status == "none":
        return wording.weight(row.weight, units)
    if not found.is_open:
        return found.posting_status
    limits = {one.vehicle: one for one in found.postings}
    if row.level == "legal" and (limit := limits.get(row.vehicle)):
        return f"post {wording.weight(limit.weight, units)}" if limit.weight else "keep off"
    return f"{wording.weight(row.weight, units)}, not a limit"


def _limit_states(result: ScenarioResult, units: Units) -> Grid:
    states, design = wording.shown_states(result), result.damaged.governing.vehicle
    found = [
        {
            (r.girder, str(r.limit_state)): r.rf
            for r in rated.ratings
            if r.girder and r.level == "inventory" and (r.vehicle == design or r.limit_state == "fatigue")
        }
        for rated in states.values()
    ]
    columns = [state for state in LIMIT_STATE_NAMES if any(key[1] == state for rf in found for key in rf)]
    rows = [
        [
            str(g),
            " / ".join(units.number(r.girders[g - 1].moment_capacity, "moment", 0) for r in states.values()),
            *(" / ".join(factor(rf.get((g, c), float("inf"))) for rf in found) for c in columns),
        ]
        for g in range(1, len(result.formulas) + 1)
    ]
    headings = ("girder", units.heading("Mn", "moment"), *(LIMIT_STATE_NAMES[column] for column in columns))
    note = f"Each cell: {' / '.join(states)}. Mn is nominal, where positive moment governs."
    return Grid(headings, rows, f"{design} inventory rating factor of each girder", note)


def _deck(result: ScenarioResult) -> Iterator[Grid]:
    states, design = wording.shown_states(result), (result.damaged.governing.vehicle, "inventory")
    found = [
        {(r.bay, str(r.limit_state)): r.rf for r in rated.ratings if (r.vehicle, r.level) == design}
        for rated in states.values()
    ]
    count, columns = len(result.formulas), ("strength-flexure", "strength-shear")
    overhangs = {0: "left overhang", count: "right overhang"}
    rows = [
        [
            *(str(bay), overhangs.get(bay, f"between girders {bay} and {bay + 1}")),
            *(" / ".join(factor(rf.get((bay, c), float("inf"))) for rf in found) for c in columns),
        ]
        for bay in sorted({bay for rf in found for bay, _ in rf if bay is not None})
    ]
    note = f"Each cell: {' / '.join(states)}. By equivalent strips on rigid girders, with no arching."
    if rows:
        title = f"{design[0]} inventory rating factor of the deck"
        yield Grid(("bay", "where", "bending", "punching"), rows, title, note)


def snbi_value(value: str | float | None) -> str:
    return "" if value is None else f"{value:.2f}" if isinstance(value, float) else str(value)


def _snbi(result: ScenarioResult) -> Iterator[Grid]:
    general = [item for item in result.snbi if item.vehicle is None]
    headings = [f"{item.number} {item.name}" for item in general]
    title = "SNBI items, as found"
    if result.verdict.unrated:
        title = "SNBI items for what is rated. Do not file them: damage that is not rated might govern"
    yield Grid(headings, [[snbi_value(item.value) for item in general]], title)
    vehicles: dict[str, dict[str, str]] = {}
    for item in result.snbi:
        if item.vehicle:
            vehicles.setdefault(f"{item.number} {item.name}", {})[item.vehicle] = snbi_value(item.value)
    rows = [
        [value or "-" for value in row]
        for row in zip(*(item.values() for item in vehicles.values()), strict=True)
    ]
    note = "Posting values are the sign's, in US tons: G gross, T by truck, A single axle, D tandem."
    yield Grid(list(vehicles), rows, note=note)


def workings(chapter: Chapter) -> Section:
    note = Text(
        "The worst case of each limit state, the check that sets the score, the worst legal truck and "
        "emergency vehicle, and each permit. x and y are plan axes. Load effects are unfactored, and "
        "positive in the sense rated. LRFD is AASHTO's LRFD Bridge Design Specifications, Std its Standard "
        "Specifications, and MBE its Manual for Bridge Evaluation.",
        "lead note",
    )
    return Section("Governing calculations", [note, *calculations(chapter.assessment, chapter.result)])


def independent_check(chapter: Chapter) -> Section | None:
    if not chapter.result.cross_check:
        return None
    grid = grids.cross_check(chapter.result, chapter.units)
    return Section(grid.title, [Grid(grid.headings, grid.rows, note=grid.note)])


def cautions(chapter: Chapter) -> Section:
    return Section("Warnings, and what was not checked", list(_cautions(chapter.result)))


def _cautions(result: ScenarioResult) -> Iterator[Block]:
    yield Bullets(result.warnings, "Warnings") if result.warnings else Text("There are no warnings.")
    if result.not_checked:
        yield Bullets([wording.sentence(text) for text in result.not_checked], "Not checked")
