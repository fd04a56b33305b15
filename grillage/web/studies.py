"""The pushover and the forecast, as sections of the report."""

from collections.abc import Iterator, Sequence

from grillage.api.results import Assessment
from grillage.api.values import Record
from grillage.report.assessment.blocks import Section
from grillage.web.blocks import blocks_json
from grillage.web.page_inputs import PageInputs
from grillage.web.sheet_rows import numbered
from grillage.web.views import assessed
from grillage.web.worker import Worker
from grillage.web.workspace import Ask, Study


def sections(
    page: PageInputs, worker: Worker, assessment: Assessment, studies: Sequence[Study]
) -> Iterator[Section]:
    """What `grillage assess --forecast --pushover` adds."""
    if "forecast" in studies:
        from grillage.report.forecast.section import forecast_section
        from grillage.studies.forecast.study import forecast_of

        worker.begin("forecasting")
        yield forecast_section(forecast_of(assessment, page.catalogue(), worker.progress))
    if "pushover" in studies:
        from grillage.report.pushover.section import pushover_section
        from grillage.studies.pushover.study import pushover_of

        worker.begin("raising the load to collapse")
        yield pushover_section(pushover_of(assessment, worker.progress))


def pushover(ask: Ask, worker: Worker) -> Record:
    page = worker.read(ask)
    assessment = assessed(page, worker, [page.scenario(ask.scenario)], ask.repairs)
    return {"blocks": blocks_json(next(sections(page, worker, assessment, ["pushover"])).blocks)}


def forecast(ask: Ask, worker: Worker) -> Record:
    """Of the scenario on show; or of them all, where they are one dated inspection after another."""
    from grillage.studies.forecast.sites import as_inspections

    page = worker.read(ask)
    shown, written = page.scenario(ask.scenario), page.written()
    in_turn = shown.findings and len(as_inspections(written)) == 1
    scenarios = [numbered(one, len(written) > 1) for one in written] if in_turn else [shown]
    assessment = assessed(page, worker, scenarios, ask.repairs)
    return {"blocks": blocks_json(next(sections(page, worker, assessment, ["forecast"])).blocks)}
