"""The bridge file's `[[concrete_repairs]]`: the work that is already on concrete girders or on the deck."""

import math
from collections.abc import Iterator, Sequence
from typing import Annotated, Self, get_args

from pydantic import Field, model_validator

from cases.findings import NO_GIRDER
from grillage.bridge.concrete import built_tbeam
from grillage.bridge.deck import STRIP, DeckSection
from grillage.bridge.model import Bridge
from grillage.bridge.pretensioned.repairs import soffit_of
from grillage.bridge.repairs import ConcreteWork, Laminate, Repair, Topping, Wrap
from grillage.files.bridge.built_over_table import RecordedTable
from grillage.files.bridge.girders_table import IN_FILE
from grillage.files.bridge.precast_repair_tables import SpliceTable, prestressed_faults, splices_of
from grillage.files.bridge.reading import END_ROUNDING, Reading, entries
from grillage.files.bridge.repair_file import LengthTable, check_on_girder
from grillage.files.bridge.tbeam_tables import FaceName
from grillage.files.parsing.faults import Fault
from grillage.files.parsing.fields import (
    Distance,
    Length,
    Many,
    PlateSize,
    SteelStrength,
    measured,
    number,
    one_of,
    whole,
)
from grillage.files.parsing.toml import TomlTable
from sections.catalogue import Fibre, Kind, Price, Product
from sections.concrete import aci440
from sections.concrete.member import Frp, Groove, Member
from sections.concrete.overlay_laws import Mix
from sections.concrete.overlay_scheme import LaidOverlay, OverlayScheme
from sections.tbeam import Bonded, UWrap, member

Moment = Annotated[float, measured("moment", "0 kip-ft")]


class InstalledProductTable(TomlTable):
    name: Annotated[str, Field(max_length=200)] = "FRP"
    kind: Annotated[Kind, one_of(*get_args(Kind))]
    fibre: Annotated[Fibre, one_of(*get_args(Fibre))] = "carbon"
    size: PlateSize
    area: Annotated[float, measured("area", "0.01 in2", "5 in2")] | None = None
    """Of a bar. It takes the place of `size`, which is then only near."""
    modulus: Annotated[float, measured("stress", "1000 ksi", "150000 ksi")]
    strength: Annotated[float, measured("stress", "20 ksi", "1000 ksi")]
    strain: Annotated[float, number(0.001, 0.05)]

    @property
    def product(self) -> Product:
        width, thickness = (self.area**0.5,) * 2 if self.area else (self.size.width, self.size.thickness)
        values = self.modulus, self.strength, self.strain, width, thickness
        return Product(self.name, self.kind, *values, Price(0.0), fibre=self.fibre)


class FrpTable(LengthTable):
    face: FaceName
    product: InstalledProductTable
    count: Annotated[int, whole(1, 200)] | None = None
    spacing: Annotated[float, measured("length", "0.2 in", "48 in")] | None = None
    plies: Annotated[int, whole(1, 10)] = 1
    groove: tuple[Length, Length] | None = None
    development: Distance | None = None
    strain_limit: Annotated[float, number(0.00001, 0.05)]
    moment_at_bonding: Moment
    moment_limit: Moment | None = None


class WrapTable(LengthTable):
    product: InstalledProductTable
    plies: Annotated[int, whole(1, 10)] = 1


class LaidOverlayTable(LengthTable):
    thickness: Annotated[float, measured("length", "38 mm", "8 in")]
    concrete: Annotated[Mix, one_of(*get_args(Mix))]
    fc: Annotated[float, measured("stress", "2.5 ksi", "33 ksi")]
    product: InstalledProductTable | None = None
    frp_share: Annotated[float, measured("percent", "0 %", "95 %")] = 0.0
    dowel_area: Annotated[float, measured("area", "0.01 in2", "3 in2")]
    dowel_spacing: Annotated[float, measured("length", "3 in", "10 ft")]
    dowel_fy: SteelStrength = 60.0
    roughened: bool = False
    joint_length: Annotated[float, measured("length", "1 in", "20 ft")]


class ConcreteRepairTable(LengthTable, RecordedTable):
    girder: Annotated[int, whole(1, 10_000)] | None = None
    bay: Annotated[int, whole(0, 10_000)] | None = None
    span: Annotated[int, whole(1, 10_000)] = 1
    patch: bool = False
    preload: Moment = 0.0
    regrout: bool = False
    splices: Many[SpliceTable] = ()
    frp: Many[FrpTable] = ()
    wraps: Many[WrapTable] = ()
    overlays: Many[LaidOverlayTable] = ()
    notes: Annotated[str, Field(max_length=2000)] = ""

    @model_validator(mode="after")
    def _suits_its_member(self) -> Self:
        on_deck = self.bay is not None
        if on_deck == (self.girder is not None):
            raise Fault("a repair lies on a `girder` or in a `bay`", "Give one of the two")
        if not (self.patch or self.frp or self.wraps or self.overlays or self.splices or self.regrout):
            raise Fault(
                "this repair does nothing", "Give `patch = true`, or its `frp`, `wraps` or `overlays`"
            )
        if self.wraps if on_deck else self.overlays:
            raise Fault("`wraps` go on a girder, and `overlays` in a bay", "Check the member")
        if self.regrout and not on_deck:
            raise Fault("a shear key lies in a `bay`", "Give the `bay` in place of the `girder`")
        if self.regrout and (self.patch or self.frp or self.overlays):
            raise Fault("`regrout` is a repair of its own", "List the deck's repair in another entry")
        if self.preload and not self.patch:
            raise Fault("a `preload` acts only on a patch", "Give `patch = true`, or remove it")
        for one in self.frp:
            given = one.count is not None, one.development is not None, one.spacing is not None
            if given != (not on_deck, not on_deck, on_deck):
                mend = "On a girder give `count` and `development`; on the deck, `spacing` alone"
                raise Fault("the FRP's layout does not suit its member", mend)
        parts: list[LengthTable] = [self, *self.frp, *self.wraps, *self.overlays]
        for part in parts:
            if not self.start - END_ROUNDING <= part.start < part.end <= self.end + END_ROUNDING:
                raise Fault(
                    "a `to` is not beyond its `from`, or lies outside the repair", "Check the lengths"
                )
        return self


def concrete_repairs(
    bridge: Bridge, tables: Sequence[ConcreteRepairTable], reading: Reading
) -> Iterator[Repair]:
    for key, table in entries("concrete_repairs", tables):
        if _is_placed(key, table, bridge, reading):
            try:
                work = _work(table, bridge)
            except ValueError as error:
                reading.fault(key, str(error), "Check the sizes")
                continue
            girder = table.girder or NO_GIRDER
            yield Repair(
                girder,
                table.span,
                work.system,
                table.start,
                table.end,
                bay=table.bay,
                concrete=work,
                built_over=table.known,
                inspected=table.inspected,
                built=table.built,
            )


def _is_placed(key: str, table: ConcreteRepairTable, bridge: Bridge, reading: Reading) -> bool:
    before, count = len(reading.problems), bridge.girders.count
    kind = bridge.girders.kind
    if table.girder and (listed := IN_FILE[kind].repairs) != "concrete_repairs":
        reading.fault(
            f"{key}.girder", f"the bridge is of {kind.name}s", f"List their repairs under [[{listed}]]"
        )
    elif table.girder:
        reading.numbered(f"{key}.girder", "girder", (table.girder,), count)
    elif table.bay and table.bay > count:
        reading.fault(f"{key}.bay", f"there is no bay {table.bay}", f"The overhangs are bays 0 and {count}")
    elif table.overlays and table.bay in (0, count):
        reading.fault(f"{key}.overlays", "an overlay adds nothing to an overhang's strength", "Remove it")
    elif (table.frp or table.overlays) and not bridge.deck.transverse_bars:
        reading.fault(key, "the deck's strength is not known without its bars", "Add deck.transverse_bars")
    if reading.spans_of(key, (table.span,)):
        check_on_girder(f"{key}.to", "repair", table.span, table.start, table.end, bridge, reading)
    if len(reading.problems) == before:
        place = Repair(table.girder or NO_GIRDER, table.span, "", table.start, table.end, bay=table.bay)
        given = [name for name in ("preload", "splices", "wraps", "regrout") if getattr(table, name)]
        given += ["top frp"] * any(one.face == "top" for one in table.frp)
        for where, cause, mend in prestressed_faults(bridge, place, given, table.splices):
            reading.fault(f"{key}.{where}", cause, mend)
    return len(reading.problems) == before


def _work(table: ConcreteRepairTable, bridge: Bridge) -> ConcreteWork:
    middle = bridge.supports[table.span - 1] + (table.start + table.end) / 2
    if table.regrout:
        return ConcreteWork(regrouted=True)
    if not table.girder:
        host = DeckSection().member(bridge.deck)
    elif bridge.girders.prestressing:
        host = soffit_of(bridge, table.girder, middle)
    else:
        host = member(built_tbeam(bridge, table.girder, middle))
    if any(one.product.kind != "sheet" for one in table.wraps):
        raise ValueError("a U-wrap must be a sheet")
    return ConcreteWork(
        table.patch,
        tuple(Laminate(_bonded(one, host), one.start, one.end, one.development or 0.0) for one in table.frp),
        tuple(Wrap(UWrap(one.product.product, one.plies), one.start, one.end) for one in table.wraps),
        tuple(Topping(_overlay(one), one.start, one.end) for one in table.overlays),
        splices_of(table.splices, table.start, table.end),
        table.preload,
    )


def _bonded(table: FrpTable, host: Member) -> Bonded:
    """No more strain is credited than ACI 440.2R allows, and on the deck only whole pieces in a strip."""
    count = table.count or math.floor(STRIP / (table.spacing or STRIP) + 1e-6)
    frp = Frp(
        table.product.product, count, table.plies, table.face, Groove(*table.groove) if table.groove else None
    )
    if count * (frp.groove.width if frp.groove else frp.product.width) > host.face_width(table.face) + 0.01:
        raise ValueError("the FRP is wider than its face")
    limit = aci440.strain_limit(frp, host.fc, host.exposure)
    limit = aci440.StrainLimit(min(limit.strain, table.strain_limit), limit.mode)
    return Bonded(
        frp, limit, table.moment_at_bonding, math.inf if table.moment_limit is None else table.moment_limit
    )


def _overlay(table: LaidOverlayTable) -> LaidOverlay:
    scheme = OverlayScheme(
        table.thickness, table.fc, table.concrete, table.product.product if table.product else None,
        table.frp_share, table.dowel_area, table.dowel_spacing, table.dowel_fy, roughened=table.roughened,
    )  # fmt: skip
    return LaidOverlay(scheme, table.joint_length)
