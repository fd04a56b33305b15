"""A schedule's files: the workbook, CSV tables, a calendar, the Gantt chart and the drawings."""

import datetime
import io
import textwrap
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

from grillage.api.values import Table
from grillage.repair.schedule.plan import Schedule
from grillage.report.schedule.calendar_file import calendar_bytes
from grillage.report.schedule.tables import schedule_tables
from grillage.report.writing import Pictures, csv_bytes, fill_sheet, picture
from grillage.units import Units

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

WORKBOOK = "schedule.xlsx"
_DPI = 130
_FORMATS = {"cost": "#,##0", "cost_in_steel": "#,##0", "days": "0.0", "calendar_days": "0.0"}


def schedule_files(schedule: Schedule, units: Units) -> dict[str, bytes]:
    """Every file by name, for `write_files`."""
    figures = schedule_figures(schedule, units)
    return {
        WORKBOOK: schedule_workbook(schedule, units, figures),
        **schedule_data(schedule, units),
        **figures,
    }


def schedule_data(schedule: Schedule, units: Units) -> dict[str, bytes]:
    """The CSV tables and the calendar."""
    tables = schedule_tables(schedule, units)
    named = {"schedule.csv" if key == "repairs" else f"schedule_{key}.csv": t for key, t in tables.items()}
    files = {name: csv_bytes(table.labels(units), table.converted(units)) for name, table in named.items()}
    if schedule.tasks:
        files["schedule.ics"] = calendar_bytes(schedule, units)
    return files


def schedule_figures(schedule: Schedule, units: Units, kind: str = "png") -> Pictures:
    """`gantt`, and `repair_1`, `repair_2`, ... with an elevation and a section each; none without jobs."""
    return {
        name: data for draw in schedule_figure_tasks(schedule, units, kind) for name, data in draw().items()
    }


def schedule_figure_tasks(
    schedule: Schedule, units: Units, kind: str = "png"
) -> Iterator[Callable[[], Pictures]]:
    if not schedule.jobs:
        return
    from grillage.report.drawings.techniques import repair_drawing
    from grillage.report.schedule.gantt import gantt_chart

    yield partial(picture, f"gantt.{kind}", partial(gantt_chart, schedule), _DPI)
    for number, job in enumerate(schedule.jobs, 1):
        if job.location:
            title = f"R{number}: {job.system} on {job.member}, span {job.span}"
            draw = partial(repair_drawing, job.location, title, units)
            yield partial(picture, f"repair_{number}.{kind}", draw, _DPI)


def schedule_workbook(schedule: Schedule, units: Units, figures: Mapping[str, bytes]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.drawing.image import Image

    book = Workbook()
    book.remove(book.worksheets[0])
    for key, table in schedule_tables(schedule, units).items():
        page = book.create_sheet(table.title)
        fill_sheet(page, table.labels(units), table.converted(units))
        _dress(page, table, dated=("start", "finish") if key == "repairs" else ())
    for name, data in figures.items():
        page = book.create_sheet(name.removesuffix(".png").capitalize().replace("Repair_", "Drawing R"))
        image = Image(io.BytesIO(data))
        image.width, image.height = (round(side * 96 / _DPI) for side in (image.width, image.height))
        page.add_image(image, "A1")
        _fit_to_paper(page, pages_tall=1)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _dress(page: "Worksheet", table: Table, dated: Sequence[str]) -> None:
    """Wrap long text, round numbers for the eye, and make the `dated` columns real dates."""
    from openpyxl.styles import Alignment

    wrapped = Alignment(horizontal="left", vertical="top", wrap_text=True)
    for key, cells in zip(table.columns, page.iter_cols(min_row=2), strict=True):
        for cell in cells:
            if key in dated:
                cell.value = datetime.date.fromisoformat(str(cell.value))
            elif isinstance(cell.value, float) or key in _FORMATS:
                cell.number_format = _FORMATS.get(key, "#,##0.00")
            cell.alignment = wrapped
    _wrap_rows(page, widest=70 if page.max_column <= 3 else 32)
    _fit_to_paper(page, pages_tall=0)
    page.print_title_rows = "1:1"


def _wrap_rows(page: "Worksheet", widest: int) -> None:
    """Rows get their height here, since not every program fits them to wrapped text on opening."""
    for column in page.column_dimensions.values():
        column.width = min(column.width, widest)
    for number, row in enumerate(page.iter_rows(values_only=True), 1):
        lines = [len(textwrap.wrap(value, widest - 2)) for value in row if isinstance(value, str)]
        page.row_dimensions[number].height = min(15 * max([1, *lines]), 400)


def _fit_to_paper(page: "Worksheet", pages_tall: int) -> None:
    from openpyxl.worksheet.properties import PageSetupProperties

    page.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    page.page_setup.orientation, page.page_setup.fitToHeight = "landscape", pages_tall
