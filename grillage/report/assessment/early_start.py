"""The libraries that draw take most of a second to load, which a spare core can spend during the rating."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from typing import TYPE_CHECKING

from grillage.api.outputs import Output
from grillage.api.progress import Progress
from grillage.parallel.side_by_side import standing_by

if TYPE_CHECKING:
    from grillage.api.results import Assessment
    from grillage.report.assessment.blocks import Section

Contents = tuple["Assessment", Sequence["Section"]]
"""What the files are made from: the assessment, and the sections that go at the end of its report."""
LOADED_BYTES = 150_000_000
_DRAWING = ("grillage.report.drawings.techniques", "grillage.report.schedule.gantt")
_MODULES: dict[Output, tuple[str, ...]] = {
    "report": (
        "grillage.report.assessment.pictures",
        *_DRAWING,
        "grillage.report.assessment.document",
        "jinja2",
    ),
    "workbook": ("openpyxl", *_DRAWING),
    "tables": (),
    "figures": ("grillage.report.assessment.pictures", *_DRAWING),
}


@contextmanager
def file_maker(only: Collection[Output]) -> Iterator[Callable[[Contents, Progress], dict[str, bytes]]]:
    """Yields `result_files`, to be called once."""
    modules = [name for output in only for name in _MODULES[output]]

    def make(contents: Contents, progress: Progress) -> dict[str, bytes]:
        from grillage.report.assessment.folder import result_files

        return result_files(*contents, progress, only)

    def load() -> None:
        from grillage.report.writing import figure_bytes, new_figure

        for name in ("grillage.report.assessment.folder", *modules):
            import_module(name)
        figure = new_figure(2, 1)  # The first figure finds the fonts.
        figure.subplots().set_title("A", weight="bold")
        figure_bytes(figure)

    if modules:
        with standing_by(load, make, LOADED_BYTES) as ready:
            yield ready
    else:
        yield make
