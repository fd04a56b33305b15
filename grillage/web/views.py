"""What is worked out on request: every vehicle's rating, and repairs."""

from collections.abc import Sequence

from cases.findings import Scenario
from grillage.api import inputs
from grillage.api.outputs import WhichEnvelopes
from grillage.api.results import Assessment
from grillage.api.scenario import ScenarioResult, assess_scenario, judge
from grillage.api.values import Record
from grillage.files.bridge.repair_text import repairs_block
from grillage.report.assessment import grids, options, owner, ratings, repairs, wording
from grillage.report.assessment.blocks import Bullets, Section
from grillage.report.assessment.chapter import Chapter
from grillage.report.assessment.sign_drawing import sign_picture
from grillage.report.schedule.files import schedule_figures
from grillage.web.blocks import blocks_json
from grillage.web.geometry import mark
from grillage.web.page_inputs import PageInputs
from grillage.web.worker import Worker
from grillage.web.workspace import Ask


def assessed(
    page: PageInputs,
    worker: Worker,
    scenarios: Sequence[Scenario],
    repairs: bool,
    envelopes: WhichEnvelopes = False,
    options: bool = False,
) -> Assessment:
    """What `grillage.assess` gives, on a bridge whose intact analysis is kept."""
    target = page.target() if repairs else "restore"
    start = inputs.as_date(page.options.start or None) if repairs else None
    catalogue = page.catalogue() if repairs else None
    rater, results = worker.rater(page), list[ScenarioResult]()

    def begin(step: str) -> None:
        worker.begin(f"{step}, scenario {len(results) + 1} of {len(scenarios)}" if scenarios[1:] else step)

    for one in scenarios:
        begin("finding the verdict")
        judged = judge(rater, one)
        begin("designing repairs" if repairs else "rating every vehicle")
        results.append(
            assess_scenario(
                rater,
                one,
                repairs=repairs,
                target=target,
                catalogue=catalogue,
                start=start,
                envelopes=envelopes,
                options=options,
                option=page.option() if repairs else None,
                judged=judged,
            )
        )
    worker.begin("setting out the results")
    return Assessment(page.bridge, tuple(results), rater.method, rater.distribution, target, page.units)


def all_ratings(ask: Ask, worker: Worker) -> Record:
    page = worker.read(ask)
    assessment = assessed(page, worker, [page.scenario(ask.scenario)], repairs=False)
    chapter = Chapter(assessment, assessment.scenarios[0], sign_picture(assessment.scenarios[0]))
    return {"blocks": blocks_json([*ratings.rating_tables(chapter).blocks, ratings.workings(chapter)])}


def design_repairs(ask: Ask, worker: Worker) -> Record:
    from grillage.report.assessment.cfrp_figure import cfrp_picture

    page = worker.read(ask)
    units = page.units
    assessment = assessed(page, worker, [page.scenario(ask.scenario)], repairs=True, options=True)
    result = assessment.scenarios[0]
    drawn = schedule_figures(result.schedule, units) if result.schedule else {}
    chapter = Chapter(assessment, result, drawn | cfrp_picture(result, units))
    blocks = [
        *(list(owner.remedy(assessment, result)) or [Bullets(["Nothing needs repair."])]),
        *options.side_by_side(result),
        *options.cfrp_lines(result, units),
        *chapter.picture(options.CFRP_FIGURE, options.CFRP_CAPTION),
        Section("Factors once repaired", [grids.girders(result)]) if result.repairs else None,
        repairs.designs(chapter),
        repairs.schedule(chapter),
        ratings.cautions(chapter),
    ]
    marks = [
        mark(page.bridge, one.repair, wording.repair(one, units), units) | {"name": name or "R"}
        for name, one in wording.numbered(result)
    ]
    built = repairs_block([one.repair for one in result.repairs], units)
    return {"blocks": blocks_json(blocks), "marks": marks, "built": built}
