"""What the terminal says of an assessment's limits. It is apart from the summary, which is slow to import."""

from collections.abc import Iterator

from grillage.api.results import Assessment
from grillage.api.scenario import ScenarioResult
from grillage.report.assessment.blocks import Bullets


def cautions(assessment: Assessment) -> Iterator[Bullets]:
    """Every scenario's, each said once."""
    lists = {
        "Assumed": [*assessment.assumptions, *assessment.notes],
        "Not checked": _gathered(assessment, {r: r.not_checked for r in assessment.scenarios}),
        "Warnings": _gathered(assessment, {r: r.warnings for r in assessment.scenarios}),
    }
    return (Bullets(items, title) for title, items in lists.items() if items)


def _gathered(assessment: Assessment, notes: dict[ScenarioResult, tuple[str, ...]]) -> list[str]:
    names: dict[str, list[str]] = {}
    for result, texts in notes.items():
        for text in texts:
            names.setdefault(text, []).append(result.name)
    every = len(assessment.scenarios)
    return [
        text if len(some) == every else f"[{', '.join(some[:3])}{', ...' if some[3:] else ''}] {text}"
        for text, some in names.items()
    ]
