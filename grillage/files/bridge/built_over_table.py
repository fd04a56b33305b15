"""A repair's `built_over`: the findings that it was designed for, in the inspection sheet's own words."""

import datetime
from typing import Annotated, Self

from pydantic import Field, PlainValidator, model_validator

from cases.findings import Amount, Face
from cases.parts import PARTS, Part
from grillage.bridge.repairs import KnownFinding
from grillage.files.parsing.faults import Fault
from grillage.files.parsing.fields import Distance, Many, bounded, one_of, whole
from grillage.files.parsing.toml import TomlTable
from sections.prestressed.girder import Side


def _amount(value: object) -> Amount:
    if isinstance(value, str) and value.rstrip().endswith("%"):
        return Amount("share", bounded(value, "percent", "0 %", "100 %"))
    return Amount("length", bounded(value, "length", "0 in", "30 ft"))


ShareOrLength = Annotated[Amount, PlainValidator(_amount)]


class KnownFindingTable(TomlTable):
    part: Annotated[Part, one_of(*PARTS)]
    start: Distance = Field(alias="from")
    end: Distance = Field(alias="to")
    loss: ShareOrLength | None = None
    remaining: Distance | None = None
    width: ShareOrLength | None = None
    height: ShareOrLength | None = None
    above: Distance = 0.0
    face: Annotated[Face, one_of("top", "bottom")] | None = None
    row: Annotated[int, whole(1, 100)] | None = None
    strands: Annotated[int, whole(1, 200)] | None = None
    side: Annotated[Side, one_of("left", "right")] | None = None
    abrupt: bool = False

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.end < self.start:
            raise Fault("`to` is before `from`", "Put the smaller distance in `from`")
        given = (self.loss is not None) + (self.remaining is not None)
        if given > 1 or ((taken := PARTS[self.part].loss) and taken.needed and not given):
            raise Fault(f"`{self.part}` needs one of `loss` and `remaining`", "Copy it from the sheet")
        return self

    @property
    def known(self) -> KnownFinding:
        loss = self.loss if self.remaining is None else Amount("remaining", self.remaining)
        spall_width, width = (self.width, None) if self.part == "spalling" else (None, self.width)
        extent, height = (width, self.height) if self.part == "crack" else (width or self.height, None)
        placed = self.above, self.face, self.row, self.strands, self.side, self.abrupt, spall_width
        return KnownFinding(self.part, self.start, self.end, loss, extent, height, *placed)


class RecordedTable(TomlTable):
    """What every kind of repair in the bridge file may record."""

    built_over: Many[KnownFindingTable] | None = None
    inspected: datetime.date | None = None
    built: datetime.date | None = None

    @property
    def known(self) -> tuple[KnownFinding, ...] | None:
        return None if self.built_over is None else tuple(one.known for one in self.built_over)
