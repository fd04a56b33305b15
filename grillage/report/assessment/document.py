"""`report.html`: one self-contained file, laid out for printing.

To add a section to every scenario's chapter, write a function from a `Chapter` to a `Section` (or None)
and list it in `CHAPTER`. For one that stands alone, pass its `Section` as `extra`.
"""

import datetime
import hashlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from importlib.metadata import version
from typing import TypeGuard

from grillage.api.results import Assessment
from grillage.api.scenario import ScenarioResult
from grillage.report.assessment import beam_ends, grids, options, owner, ratings, repairs, tonight, wording
from grillage.report.assessment.blocks import Block, Grid, Picture, Section, Text
from grillage.report.assessment.chapter import Chapter
from grillage.report.assessment.footnotes import footnoted, running_footnote
from grillage.report.assessment.inputs import identity_rows, inputs_section
from grillage.report.assessment.page_fit import (
    READABLE,
    ROOMY,
    first_page_scale,
    has_room_for_plan,
    least_height,
    shortened,
)
from grillage.report.assessment.photographs import gallery
from grillage.report.assessment.rating_summary import summary_section
from grillage.report.writing import drawing, figure_bytes

CHAPTER: tuple[Callable[[Chapter], Section | None], ...] = (
    lambda chapter: tonight.section(chapter.result.verdict, chapter.units),
    ratings.damage,
    beam_ends.ends_section,
    ratings.distribution,
    options.cfrp_section,
    ratings.rating_tables,
    ratings.workings,
    ratings.independent_check,
    options.options_section,
    repairs.repairs_section,
    repairs.schedule,
    ratings.cautions,
    summary_section,
)
_MOST_REPAIRS, _MOST_BESIDE_MEASURES, _MOST_SCENARIOS = 5, 3, 4
"""The rows that the first page has room for."""
_RUNNING_LETTERS = 90
"""Of the title, at the foot of each page."""
_REMEDY = "The repairs in brief"
_PLAN_ELSEWHERE = 'The plan, with the damage and the repairs, is in the section "Damage".'


def report_html(chapters: Sequence[Chapter], extra: Sequence[Section] = ()) -> str:
    """The chapters come worst first."""
    assessment = chapters[0].assessment
    photos = gallery(assessment)
    chapters = [replace(chapter, photos=photos) for chapter in chapters]
    sections = [inputs_section(assessment)]
    if len(chapters) > _scenarios_on_first_page(chapters[0].result) and len(chapters) > 1:
        sections.append(Section("Scenarios", [grids.scenarios(assessment.scenarios)]))
    for chapter in chapters:
        parts = [section for make in CHAPTER if (section := make(chapter))]
        if len(chapters) == 1:
            sections += parts
        else:
            verdict = _verdict(assessment, chapter.result) if chapter is not chapters[0] else ()
            sections.append(Section(f"Scenario: {chapter.result.name}", [*verdict, *parts]))
    today = wording.day(datetime.date.today())
    subtitle = f"Load rating and repair report, {today}. {wording.basis(assessment)}."
    title, first = assessment.bridge.name, list(_first_page(chapters[0]))
    if first_page_scale(title, subtitle, footnoted(first)) < READABLE:
        # What may cross comes before what to build.
        remedy = list(owner.remedy(assessment, chapters[0].result, _MOST_REPAIRS))
        sections.insert(0, Section(_REMEDY, remedy))
        first = list(_first_page(chapters[0], brief=True))
    if not has_room_for_plan(title, subtitle, footnoted(first), scale=1.0):
        first = [_plan_strip(one, chapters[0]) if _is_plan(one) else one for one in first]
    return render(title, subtitle, first, [*sections, *extra, record_section(assessment)])


def render(title: str, subtitle: str, first_page: Sequence[Block], sections: Sequence[Section]) -> str:
    """Any report: a first page, numbered sections, and the block for the reviewing engineer."""
    from jinja2 import Environment, PackageLoader, StrictUndefined

    environment = Environment(
        loader=PackageLoader("grillage.report.assessment"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["kind"] = lambda block: type(block).__name__
    environment.filters["css"] = lambda text: "".join(f"\\{ord(letter):06x}" for letter in text)
    environment.filters["least_height"] = least_height
    first_page = footnoted(first_page)
    scale = first_page_scale(title, subtitle, first_page)
    return environment.get_template("report.html").render(
        title=title,
        running_title=shortened(title, _RUNNING_LETTERS),
        subtitle=subtitle,
        first_page=first_page,
        scale=scale,
        crowded=scale < ROOMY,
        sections=footnoted(sections),
        footnote=running_footnote(sections),
        review=wording.REVIEW,
    )


def _verdict(
    assessment: Assessment, result: ScenarioResult, most: int = _MOST_REPAIRS, brief: bool = False
) -> Iterator[Block]:
    """With `brief`, the remedy is only what it leaves undone, and the recommendation."""
    yield owner.banner(result)
    yield owner.facts(result)
    yield from owner.standing(assessment, result)
    remedy = owner.remedy(assessment, result, most)
    if brief:
        yield from (one for one in remedy if isinstance(one, Text) and one.style == "strong")
        advice = f"{options.recommended(result)} " * bool(result.options)
        yield Text(f'{advice}See section 1, "{_REMEDY}".')
    else:
        yield from remedy


def _scenarios_on_first_page(worst: ScenarioResult) -> int:
    found = worst.verdict
    lines = (
        3 * worst.has_work
        + len(worst.repairs)
        + 2 * bool(found.postings)
        + len(found.depends_on)
        + bool(found.unrated)
    )
    return _MOST_SCENARIOS if lines <= _MOST_REPAIRS and not (found.keep_open or found.measures) else 0


def _first_page(chapter: Chapter, brief: bool = False) -> Iterator[Block]:
    assessment, result, count = chapter.assessment, chapter.result, len(chapter.assessment.scenarios)
    dates = [found.date for found in result.scenario.findings if found.date]
    among = f", the worst of {count:,}" if count > 1 else ""
    known = "".join(f"{name} {text}. " for name, text in identity_rows(assessment.bridge))
    yield Text(
        f"{known}Scenario: {result.name}{among}."
        + (f" Inspected {wording.day(max(dates))}." if dates else "")
    )
    measures = chapter.picture("tonight.png", "The temporary measures, on the cross-section.", fills=True)
    for block in _verdict(assessment, result, _MOST_BESIDE_MEASURES if measures else _MOST_REPAIRS, brief):
        yield block
        if isinstance(block, Text) and block.style == "alert":
            yield from (replace(one, keeps_room=True) for one in measures if isinstance(one, Picture))
    if not measures:
        if count > 1 and (most := _scenarios_on_first_page(result)):
            yield grids.scenarios(assessment.scenarios, most)
        plan = chapter.picture("plan.png", "The damage, the repairs and the governing loads.", fills=True)
        yield from (replace(one, elsewhere=_PLAN_ELSEWHERE) for one in plan if isinstance(one, Picture))
        yield Text(
            "A rating factor of 1 or more carries its load. The inventory factor is for the design load; "
            "posting follows from the legal loads. The score is the least share of its rating that a girder "
            "keeps.",
            "note",
        )
    listed = [wording.counted(len(result.warnings), "warning")] if result.warnings else []
    if result.not_checked:
        listed.append(f"{wording.counted(len(result.not_checked), 'item')} that could not be checked")
    yield Text(wording.REVIEW + (f" The report lists {' and '.join(listed)}." if listed else ""), "alert")


def _is_plan(block: Block) -> TypeGuard[Picture]:
    return isinstance(block, Picture) and block.elsewhere == _PLAN_ELSEWHERE


def _plan_strip(plan: Picture, chapter: Chapter) -> Picture:
    from grillage.report.assessment.drawings import plan_strip_figure

    with drawing():
        figure = plan_strip_figure(chapter.assessment.bridge, chapter.result, chapter.units)
    return replace(plan, png=figure_bytes(figure), caption="The damage and the repairs.")


def record_section(assessment: Assessment) -> Section:
    chosen = "".join(f" {name}" for name in {one.option for one in assessment.scenarios} if name)
    asked = f"{assessment.method} {assessment.distribution} {assessment.target}{chosen}"
    whole = hashlib.sha256(" ".join([*(s.sha256 for s in assessment.sources), asked]).encode()).hexdigest()
    rows = [("Date", wording.day(datetime.date.today())), ("Program", f"grillage {version('grillage')}")]
    rows += assessment.editions.items()
    rows += [
        (f"{s.role.capitalize()}: {s.path.name if s.path else 'given in Python'}", f"SHA-256 {s.sha256}")
        for s in assessment.sources
    ]
    return Section("Record", [Grid((), [*rows, ("All inputs, method and target", f"SHA-256 {whole}")])])
