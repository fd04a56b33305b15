"""The figures of one scenario, each as a task that any process can take."""

from collections.abc import Callable, Iterator
from functools import partial

from grillage.api.scenario import ScenarioResult
from grillage.bridge.model import Bridge
from grillage.report.assessment import beam_ends, charts, drawings
from grillage.report.assessment.cfrp_figure import cfrp_picture
from grillage.report.assessment.cross_section import cross_section_figure, tonight_figure
from grillage.report.assessment.kinds import WORDS
from grillage.report.drawings.beam_end import end_drawing
from grillage.report.writing import Pictures, drawing, figure_bytes, picture
from grillage.units import Units
from sections.limits import Method


def picture_tasks(
    bridge: Bridge, method: Method, result: ScenarioResult, units: Units
) -> Iterator[Callable[[], Pictures]]:
    """All but the sign and the schedule's, which the workbooks show too."""
    yield partial(picture, "plan.png", partial(drawings.plan_figure, bridge, result, units))
    yield partial(picture, "factors.png", partial(charts.factors_figure, result))
    if result.damaged.girders[result.verdict.girder - 1].envelope:
        yield partial(picture, "envelopes.png", partial(charts.envelopes_figure, result, units))
    yield partial(_of_the_kind, bridge, result, units)
    yield partial(cfrp_picture, result, units)
    for name, end in beam_ends.ends_drawn(bridge, method, result).items():
        yield partial(picture, name, partial(end_drawing, end, units))
    yield partial(picture, "cross-section.png", partial(cross_section_figure, bridge, result, units))
    if result.verdict.keep_open or result.verdict.measures:
        yield partial(picture, "tonight.png", partial(tonight_figure, bridge, result, units))


def _of_the_kind(bridge: Bridge, result: ScenarioResult, units: Units) -> Pictures:
    with drawing():
        figures = WORDS[bridge.girders.kind].figures(bridge, result, units)
        return {name: figure_bytes(figure) for name, figure in figures.items()}
