"""The options side by side, the repairs' effect on each limit state, and CFRP by distribution factor."""

from collections.abc import Iterator

from grillage.api.scenario import ScenarioResult
from grillage.rating.rating_equation import LIMIT_STATE_NAMES
from grillage.rating.results import StateRating
from grillage.rating.rounding import factor
from grillage.repair.options.results import NOT_DESIGNED, CfrpTable, GirderCfrp, OptionResult
from grillage.report.assessment import wording
from grillage.report.assessment.blocks import Block, Bullets, Grid, Section, Text
from grillage.report.assessment.chapter import Chapter
from grillage.units import Units

CFRP_TITLE = "CFRP by the change in distribution factor"
CFRP_FIGURE = "cfrp.png"
CFRP_CAPTION = "Each girder's distribution factor for moment, and the CFRP that its change calls for."
_UNHURT = 0.98
"""A girder that keeps this share of a factor is not singled out for its loss."""
_AFTERWARDS = {
    "close": "closed",
    "post": "posted",
    "repair": "repair",
    "monitor": "monitor",
    "none": "no action",
}


def side_by_side(result: ScenarioResult) -> Iterator[Grid | Text | Bullets]:
    if not result.options:
        return
    feasible = [one for one in result.options if one.feasible]
    headings = ("option", "work", "cost", "days closed", "verdict after", "RF", "score", "DF rise")
    note = (
        "Days closed are those on which any lane is. RF is the inventory factor after the work, and DF "
        "rise the most that any girder's distribution factor is left above its intact one."
    )
    note += f" {wording.PLACEHOLDER}" * any(one.placeholder_cost for one in feasible)
    yield Grid(headings, [_option(one) for one in feasible], "Options", note)
    yield Text(recommended(result), "strong")
    for designed, title in (
        (False, "Options that are not designed yet"),
        (True, "Options that do not apply"),
    ):
        left = [one for one in result.options if not one.feasible and one.designed == designed]
        if left:
            yield Bullets([f"{one.name}: {one.why_not}." for one in left], title)


def recommended(result: ScenarioResult) -> str:
    """The recommendation, and how to have it scheduled if it is not the work that is shown."""
    best = next((one for one in result.options if one.recommended), None)
    if best is None or best.cost is None:
        return result.recommendation
    cost = wording.money(best.cost, best.placeholder_cost)
    lead = "Recommended" if all(one.designed for one in result.options) else "Best so far"
    said = f"{lead}: {best.name}, {cost}. {result.recommendation}"
    shown = best.name == result.option or abs(best.cost - result.cost) < 0.5
    return said if shown else f"{said} To schedule it, choose the option {best.name}."


def _option(one: OptionResult) -> list[str]:
    whole = f" ({one.days_fully_closed} in full)" if one.days_fully_closed else ""
    after = "not known" if one.posting_status == "not known" else _AFTERWARDS[one.action or "none"]
    return [
        one.name + " (recommended)" * one.recommended,
        one.work,
        wording.money(one.cost, one.placeholder_cost),
        f"{one.days_closed}{whole}",
        after,
        factor(one.rf or 0.0),
        factor(one.score or 0.0, 1),
        f"{100 * (one.max_df_change or 0.0):z.1f} %",
    ]


def before_and_after(result: ScenarioResult) -> Text:
    """At each limit state, the girder that has lost the most of its rating; or else the weakest."""
    intact, found, after = map(_inventory_factors, result.states.values())

    def rank(key: tuple[str, int]) -> tuple[float, float]:
        kept = found[key] / intact[key] if intact.get(key) else 1.0
        return min(kept, _UNHURT), found[key]

    girders, changes = [], []
    for name, words in LIMIT_STATE_NAMES.items():
        if keys := [key for key in found if key[0] == name and key in after]:
            key = min(keys, key=rank)
            was = f" ({factor(intact[key])} intact)" if key in intact else ""
            girders.append(key[1])
            changes.append((words, f"{factor(found[key])} to {factor(after[key])}{was}"))
    one = len(set(girders)) == 1
    said = (f"{a}{'' if one else f', girder {g},'} {b}" for g, (a, b) in zip(girders, changes, strict=True))
    whose = f"Girder {girders[0]}'s inventory factors" if one else "Inventory factors"
    return Text(f"{whose}, before and after: {'; '.join(said)}.")


def _inventory_factors(rated: StateRating) -> dict[tuple[str, int], float]:
    """By limit state and girder."""
    design = rated.governing.vehicle, "inventory"
    rows = sorted((r for r in rated.ratings if (r.vehicle, r.level) == design), key=lambda row: -row.rf)
    return {(row.limit_state, row.girder): row.rf for row in rows if row.girder}


def cfrp_grid(table: CfrpTable, units: Units, title: str = CFRP_TITLE) -> Grid:
    rows = [
        [
            str(one.girder),
            f"{one.df[0]:.3f}",
            *(f"{df:.3f} ({100 * by:+z.1f} %)" for df, by in zip(one.df[1:], one.df_change, strict=True)),
            " / ".join(map(factor, one.rf)),
            _called_for(one, units),
        ]
        for one in table.girders
    ]
    headings = ("girder", "DF intact", "DF damaged", "DF with CFRP", "RF in flexure", "CFRP called for")
    note = (
        "The rating factors are intact / damaged / with CFRP. A sound girder is plated if its factor stays "
        f"more than {100 * table.neighbour_rise:g} % up once the damaged girders are repaired."
    )
    return Grid(headings, rows, title, note)


def cfrp_lines(result: ScenarioResult, units: Units, title: str = CFRP_TITLE) -> Iterator[Grid | Text]:
    if table := result.cfrp_by_df:
        yield cfrp_grid(table, units, title)
        if table.why_not == NOT_DESIGNED:
            yield Text(f"CFRP is not shown yet: {table.why_not}.")
        elif table.why_not and any(one.designs for one in table.girders):
            yield Text(f"That is as far as CFRP gets, and it is not enough: {table.why_not}.")
        elif table.why_not:
            yield Text(f"CFRP is not an option here: {table.why_not}.")


def _called_for(one: GirderCfrp, units: Units) -> str:
    if not one.designs:
        return one.outcome
    plates = "; ".join(
        f"{wording.repair(d, units)}, {wording.reach(d.repair.span, d.repair.start, d.repair.end, units)}"
        for d in one.designs
    )
    return f"{plates}: {one.outcome}"


def options_section(chapter: Chapter) -> Section | None:
    blocks: list[Block] = list(side_by_side(chapter.result))
    return Section("Options side by side", blocks) if blocks else None


def cfrp_section(chapter: Chapter) -> Section | None:
    if chapter.result.cfrp_by_df is None:
        return None
    method = (
        "A girder that loses section loses stiffness, and the deck hands part of its load to its neighbours. "
        "It gets CFRP for the strength that it lost, and they for the load that they still carry afterwards."
    )
    if chapter.assessment.bridge.girders.prestressing:
        method = (
            "A girder that loses strands keeps its stiffness, so it sheds no load: its neighbours need no "
            "CFRP. A failed shear key does move load, and is regrouted first. The damaged girder gets CFRP "
            "where that adds strength. No CFRP gives back its prestress, or its rating in service."
        )
    if chapter.assessment.distribution == "code":
        method += " The AASHTO formulas take no account of damage, so here no factor changes."
    blocks = [
        Text(method),
        *chapter.picture(CFRP_FIGURE, CFRP_CAPTION),
        *cfrp_lines(chapter.result, chapter.units, ""),
    ]
    return Section(CFRP_TITLE, blocks)
