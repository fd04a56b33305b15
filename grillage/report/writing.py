"""Outputs, written whole or not at all and never over an input.

Make every file's bytes first, with the `_bytes` functions, then hand them all to `write_files`.
"""

import csv
import errno
import io
import math
import re
import warnings
from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

from grillage.errors import InputError, Problem
from grillage.files.replacing import NotReplaced, replace_files

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from openpyxl.worksheet.worksheet import Worksheet

Rows = Iterable[Sequence[object]]
Inputs = Iterable[str | Path | None]
Pictures = dict[str, bytes]
"""Image files by name."""

_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_CELL = 32_767


def write_files(
    folder: str | Path, files: Mapping[str, bytes | str], inputs: Inputs = (), lasting: bool = False
) -> list[Path]:
    """Write files into a folder, which is made if need be: all of them, or else none."""
    targets = {Path(folder) / name: data for name, data in files.items()}
    check_targets(targets, inputs)
    try:
        replace_files(targets, lasting)
    except NotReplaced as error:
        raise InputError(*_not_written(error)) from None
    return list(targets)


def _not_written(error: NotReplaced) -> Iterator[Problem]:
    cause = f"the file cannot be written ({error.strerror})"
    mend = "Check the folder, its permissions and the free space"
    if error.errno in (errno.EACCES, errno.EPERM, errno.EBUSY):
        mend = "Close it if it is open, in Excel say, and run this again. Or check its permissions"
    yield Problem(error.filename, "", cause if error.stranded else f"{cause}, so no file was changed", mend)
    for target, earlier in error.stranded:
        mend = f"The earlier one is kept beside it, as {earlier.name}" if earlier else "Delete it"
        yield Problem(
            str(target), "", "this file is from the run that failed, and cannot be taken back", mend
        )


def write_file(path: str | Path, data: bytes | str, inputs: Inputs = (), lasting: bool = False) -> Path:
    return write_files(Path(path).parent, {Path(path).name: data}, inputs, lasting)[0]


def check_targets(targets: Iterable[Path], inputs: Inputs = ()) -> None:
    """Refuse outputs that would replace an input, under any of its names, or a folder."""
    sources = [Path(source) for source in inputs if source is not None and Path(source).exists()]
    problems = []
    for target in targets:
        if target.is_dir():
            problems.append(Problem(str(target), "", "a folder has this output's name", "Write elsewhere"))
        elif target.exists() and any(target.samefile(source) for source in sources):
            cause = "this output would replace an input"
            problems.append(Problem(str(target), "", cause, "Write to another folder, or rename the input"))
    if problems:
        raise InputError(*problems)


def warn_of_stale(folder: Path, written: Container[str], ours: re.Pattern[str]) -> None:
    """Name the files that a run with other options left. They are not removed."""
    if stale := sorted(p.name for p in folder.iterdir() if p.name not in written and ours.fullmatch(p.name)):
        names = ", ".join(stale[:6]) + (", ..." if len(stale) > 6 else "")
        warnings.warn(f"{folder} also holds files that are not from this run: {names}.", stacklevel=3)


def csv_bytes(headings: Sequence[str], rows: Rows) -> bytes:
    """A CSV table. Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    buffer = io.StringIO()
    csv.writer(buffer).writerows([_csv_cell(cell) for cell in row] for row in chain([headings], rows))
    text = buffer.getvalue()
    # Excel reads UTF-8 only after a byte-order mark; plain ASCII needs none.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def fill_sheet(sheet: "Worksheet", headings: Sequence[str], rows: Rows) -> None:
    """Put a table on a sheet, under a bold, frozen header. No text becomes a formula."""
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    widths: dict[int, int] = {}
    for number, row in enumerate((headings, *rows), 1):
        for column, value in enumerate(map(plain_value, row), 1):
            cell = sheet.cell(number, column, value)
            if isinstance(value, str):
                cell.data_type = "s"
                widths[column] = max(widths.get(column, 10), len(value))
            if number == 1:
                cell.font = Font(name="Calibri", size=11, bold=True)
    for column, width in widths.items():
        sheet.column_dimensions[get_column_letter(column)].width = min(width + 2, 70)
    sheet.freeze_panes = "A2"


@contextmanager
def drawing() -> Iterator[None]:
    """Draw figures inside this, so that a `$` in a name is not read as mathematics."""
    import matplotlib

    with matplotlib.rc_context({"text.parse_math": False, "text.usetex": False, "svg.hashsalt": "grillage"}):
        yield


def new_figure(width: float, height: float) -> "Figure":
    """A figure, in inches, that pyplot knows nothing of."""
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

    figure = Figure(figsize=(width, height), layout="constrained")
    FigureCanvasAgg(figure)
    return figure


def figure_bytes(figure: "Figure", kind: str = "png", dpi: int = 150) -> bytes:
    """A figure as `png` or `svg`, with all of its text taken literally."""
    from matplotlib.text import Text

    with drawing():
        for text in figure.findobj(Text):
            text.set_parse_math(False)
        return _rendered(figure, kind, dpi)


def _rendered(figure: "Figure", kind: str, dpi: int) -> bytes:
    import matplotlib

    from grillage.report.figure_text import fit_text

    buffer = io.BytesIO()
    # Hinting suits text that is seen pixel for pixel. Pages scale these, and it costs a seventh of the time.
    with matplotlib.rc_context({"text.hinting": "no_hinting"}):
        fit_text(figure)
        if kind == "png":
            _save_png(figure, dpi, buffer)
        else:
            figure.savefig(buffer, format=kind, dpi=dpi, metadata={"Date": None} if kind == "svg" else None)
    return buffer.getvalue()


def _save_png(figure: "Figure", dpi: int, buffer: io.BytesIO) -> None:
    """`savefig` would draw the figure twice, and take three times as long to compress it no smaller."""
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from PIL import Image

    figure.set_dpi(dpi)
    canvas = FigureCanvasAgg(figure)
    pixels, size = canvas.print_to_buffer()  # type: ignore[no-untyped-call]
    picture = Image.frombuffer("RGBX", size, pixels, "raw", "RGBX", 0, 1).convert("RGB")
    picture.save(buffer, "png", compress_level=3, dpi=(dpi, dpi))


def picture(name: str, make: Callable[[], "Figure"], dpi: int = 150) -> Pictures:
    with drawing():
        return {name: _rendered(make(), name.rpartition(".")[2], dpi)}


def plain_value(value: Any) -> Any:
    value = value.item() if hasattr(value, "item") else value
    if isinstance(value, float):
        return value + 0.0 if math.isfinite(value) else None
    if value is None or isinstance(value, int):
        return value
    return _UNWRITABLE.sub(" ", str(value))[:_LONGEST_CELL]


def _csv_cell(cell: object) -> object:
    value = plain_value(cell)
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, str) and (
        value.lstrip().startswith(tuple("=+-@")) or value.startswith(("\t", "\r"))
    ):
        return f"'{value}"
    return value
