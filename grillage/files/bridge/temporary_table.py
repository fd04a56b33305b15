"""The bridge file's `[temporary]` table, read and written; and its `[identity]` table."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field, PlainValidator

from grillage.bridge.finding_error import distance_text
from grillage.bridge.model import Bridge
from grillage.bridge.temporary import Band, Blocking, Temporary
from grillage.bridge.temporary_checks import temporary_faults
from grillage.files.bridge.reading import Reading, entries
from grillage.files.parsing.dimensions import parse_dimension
from grillage.files.parsing.faults import Fault, quoted
from grillage.files.parsing.fields import Distance, Many, measured, whole
from grillage.files.parsing.toml import TomlTable
from grillage.units import Units


def _read_text(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int) or len(str(value)) > 500:
        raise Fault(f"{quoted(value)} is not a short text", 'Write it in quotes, like "0176"')
    return " ".join(str(value).split())


Words = Annotated[str, PlainValidator(_read_text)]


class IdentityTable(TomlTable):
    number: Words = ""
    route: Words = ""
    crossing: Words = ""
    county: Words = ""
    owner: Words = ""


def _read_bands(value: object) -> tuple[Band, ...]:
    """One pair alone stands for a list of one."""
    if isinstance(value, list) and value and not any(isinstance(one, list) for one in value):
        value = [value]
    if not isinstance(value, list) or not all(isinstance(one, list) and len(one) == 2 for one in value):
        mend = 'Write pairs of y, measured from girder 1, like [["-1.5 ft", "12 ft"]]'
        raise Fault(f"{quoted(value)} is not a list of strips", mend)
    bands = tuple((parse_dimension(a, "length"), parse_dimension(b, "length")) for a, b in value)
    for start, end in bands:
        if end <= start:
            cause = f"a strip runs from {distance_text(start)} to {distance_text(end)}"
            raise Fault(cause, "Put the smaller y first")
    return bands


class BlockingTable(TomlTable):
    girder: Annotated[int, whole(1, 10_000)]
    span: Annotated[int, whole(1, 10_000)] | None = None
    at: Distance


class TemporaryTable(TomlTable):
    closed: Annotated[tuple[Band, ...], Field(max_length=100), PlainValidator(_read_bands)] = ()
    barrier_weight: Annotated[float, measured("line load", "0 kip/ft", "5 kip/ft")] = 0.0
    out_of_service: Many[Annotated[int, whole(1, 10_000)]] = ()
    blocking: Many[BlockingTable] = ()


def build_temporary(table: TemporaryTable | None, reading: Reading) -> Temporary:
    if table is None:
        return Temporary()
    out = tuple(sorted(set(table.out_of_service)))
    return Temporary(table.closed, table.barrier_weight, out, tuple(_blocking(table, reading)))


def _blocking(table: TemporaryTable, reading: Reading) -> Iterator[Blocking]:
    for key, entry in entries("temporary.blocking", table.blocking):
        if entry.span is None and len(reading.spans) > 1:
            reading.fault(f"{key}.span", "this key is missing", "Say which span `at` is measured in")
        yield Blocking(entry.girder, entry.span or 1, entry.at)


def check_temporary(bridge: Bridge, reading: Reading) -> None:
    for fault in temporary_faults(bridge):
        reading.fault(*fault)


def temporary_block(measures: Temporary, units: Units) -> str:
    """The text to paste into a bridge file."""
    import tomlkit

    def text(value: float, dimension: str = "length") -> str:
        return f"{units.convert(value, dimension):z.8g} {units.label(dimension)}"

    table: dict[str, object] = {}
    if measures.closed:
        table["closed"] = [[text(y) for y in band] for band in measures.closed]
        table["barrier_weight"] = text(measures.barrier_weight, "line load")
    if measures.out_of_service:
        table["out_of_service"] = list(measures.out_of_service)
    if measures.blocking:
        table["blocking"] = [
            {"girder": one.girder, "span": one.span, "at": text(one.at)} for one in measures.blocking
        ]
    return tomlkit.dumps({"temporary": table})
