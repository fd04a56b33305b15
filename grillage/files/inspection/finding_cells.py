"""A finding written as the cells of a sheet's row, which read back to it."""

from collections.abc import Iterator

from cases.findings import Amount, Finding
from grillage.files.photos.names import SEPARATOR
from grillage.units import SI, US, Units

LONGEST_NUMBER = 7


def finding_row(found: Finding, units: Units) -> dict[str, str]:
    loss = "remaining" if found.loss and found.loss.kind == "remaining" else "loss"
    cells = {
        "girder": str(found.girder or ""),
        "bay": "" if found.bay is None else str(found.bay),
        "span": "" if found.blank_span else str(found.span),
        "from": _length(found.start, "length", units),
        "to": _length(found.end, "length", units),
        "part": found.part,
        "face": found.face or "",
        loss: _amount(found.loss, units),
        "height": _amount(found.crack_height, units),
        found.description.extent or "width": _amount(found.extent, units),
        "above": _length(found.above, "size", units) if found.above else "",
        "abrupt": "yes" if found.abrupt else "",
        "date": found.date.isoformat() if found.date else "",
        "notes": found.notes,
        "reviewed": "yes" if found.reviewed else "",
        "row": str(found.row or ""),
        "strands": str(found.strands or ""),
        "side": found.side or "",
        "photo": SEPARATOR.join(found.photos),
    }
    if found.spall_width:
        cells["width"] = _amount(found.spall_width, units)
    return {key: cell for key, cell in cells.items() if cell}


def _amount(amount: Amount | None, units: Units) -> str:
    if amount is None:
        return ""
    return f"{100 * amount.value:.12g}%" if amount.kind == "share" else _length(amount.value, "size", units)


def _length(value: float, dimension: str, units: Units) -> str:
    """In the user's system if that is short and exact, or else in the one that it was written in."""
    texts = [text for system in (units, US, SI) for text in _ways(value, dimension, system)]
    return next((text for text in texts if max(map(len, text.split())) <= LONGEST_NUMBER), texts[0])


def _ways(value: float, dimension: str, system: Units) -> Iterator[str]:
    """`42.5 ft`, or failing that `40 ft 10 in`, or `-4 in`."""
    yield f"{system.convert(value, dimension):.12g} {system.label(dimension)}"
    feet, inches = divmod(value, 12)
    if system.label(dimension) == "ft" and feet > 0:
        yield f"{feet:.0f} ft {round(inches, 9):.12g} in"
    yield f"{system.convert(value, 'size'):.12g} {system.label('size')}"
