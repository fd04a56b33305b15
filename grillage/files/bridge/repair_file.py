"""The bridge file's `[repair]` settings and its `[[repairs]]` already in place."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Literal, Self, get_args

from pydantic import Field, model_validator

from grillage.bridge.diaphragm_losses import renewed_by
from grillage.bridge.end_checks import length_behind
from grillage.bridge.framing import cross_members
from grillage.bridge.model import Bridge
from grillage.bridge.repairs import Layer, Repair, RepairSettings
from grillage.bridge.sections import CLOSE, built_section
from grillage.files.bridge.built_over_table import RecordedTable
from grillage.files.bridge.reading import END_ROUNDING, Reading, entries
from grillage.files.bridge.stiffener_tables import BearingStiffenersTable
from grillage.files.parsing.faults import Fault
from grillage.files.parsing.fields import Distance, Many, Offset, PlateSize, measured, number, one_of, whole
from grillage.files.parsing.toml import TomlTable
from sections.bond import BOND_LINE, DEBONDING_FACTOR
from sections.girder import STEEL_MODULUS, AddedPlate, Position, Stiffener
from sections.metric import MM, MPA

WEAKEST_BOND = 1.0 * MPA * MM
"""The fracture energy taken where a plate's debonding strain is not given: the least of the tests."""
_BONDED_ONLY = ("modulus", "strain_limit", "debonding_strain", "prestrain", "bond_line")

Degrees = Annotated[float, measured("temperature", "-80 degF", "200 degF")]
Names = Many[Annotated[str, Field(max_length=200)]]


class RepairSettingsTable(TomlTable):
    neighbour_rise: Annotated[float, measured("percent", "0 %", "100 %")] = RepairSettings.neighbour_rise
    system: Annotated[Literal["cfrp", "steel", "cheapest"], one_of("cfrp", "steel", "cheapest")] = "cfrp"
    cfrp_premium: Annotated[float, number(1, 1000)] = RepairSettings.cfrp_premium
    positions: Many[Annotated[Position, one_of(*RepairSettings.positions)]] = RepairSettings.positions
    plies: Annotated[int, whole(1, 6)] = RepairSettings.plies
    jacking: bool = RepairSettings.jacking
    prestress: bool = RepairSettings.prestress
    coldest: Degrees = RepairSettings.coldest
    hottest: Degrees = RepairSettings.hottest
    bonding_temperature: Degrees = RepairSettings.bonding_temperature
    life: Annotated[float, measured("time", "1 year", "200 years")] = RepairSettings.life
    products: Names = ()
    adhesives: Names = ()
    reachable: Annotated[str, one_of("soffit", "top", "both faces")] = RepairSettings.reachable
    pull_off: Annotated[float, measured("stress", "10 psi", "2 ksi")] | None = None
    anchor_strength: Annotated[float, measured("force", high="2000 kip")] | None = None

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if not self.coldest <= self.bonding_temperature <= self.hottest:
            raise Fault("`bonding_temperature` is not between `coldest` and `hottest`", "Check all three")
        return self


class LengthTable(TomlTable):
    start: Distance = Field(alias="from")
    end: Distance = Field(alias="to")


class NewStiffenersTable(BearingStiffenersTable):
    seat: Annotated[float, measured("length", "0 in", "4 in")] = 0.0


class PlateTable(TomlTable):
    start: Offset = Field(alias="from")
    end: Distance = Field(alias="to")
    material: Annotated[Literal["cfrp", "steel"], one_of("cfrp", "steel")]
    position: Annotated[Position, one_of(*get_args(Position))]
    size: PlateSize
    development: Annotated[float, measured("length", "1 in", "100 ft")]
    fy: Annotated[float, measured("stress", "5 ksi", "150 ksi")] | None = None
    modulus: Annotated[float, measured("stress", "1000 ksi", "150000 ksi")] | None = None
    strain_limit: Annotated[float, number(0.0001, 0.01)] | None = None
    debonding_strain: Annotated[float, number(0.00001, 0.1)] | None = None
    prestrain: Annotated[float, number(0, 0.01)] = 0.0
    bond_line: Annotated[float, measured("length", "0 in", "1 in")] = BOND_LINE
    shear_only: bool = False
    foot: bool = False

    @model_validator(mode="after")
    def _suits_its_material(self) -> Self:
        bonded = self.material == "cfrp"
        for key in ("modulus", "strain_limit") if bonded else ("fy",):
            if getattr(self, key) is None:
                raise Fault(f"a {self.material} plate needs `{key}`", "Add it")
        for key in ("fy",) if bonded else _BONDED_ONLY:
            if key in self.model_fields_set:
                raise Fault(f"a {self.material} plate takes no `{key}`", "Remove it, or correct `material`")
        if (bonded or self.position != "web") and (self.shear_only or self.foot or self.start < 0):
            cause = "only steel plates on the web take `shear_only`, `foot` or a negative `from`"
            raise Fault(cause, "Remove it, or correct `material` and `position`")
        if self.strain_limit and self.prestrain >= self.strain_limit:
            raise Fault("`prestrain` is not below `strain_limit`", "Check both")
        if self.end - self.start <= self.development * (1 if self.position == "web" and not bonded else 2):
            raise Fault("the plate is too short to be developed", "Check `from`, `to` and `development`")
        return self


class RepairTable(RecordedTable):
    girder: Annotated[int, whole(1, 10_000)]
    span: Annotated[int, whole(1, 10_000)] = 1
    start: Offset | None = Field(None, alias="from")
    end: Distance | None = Field(None, alias="to")
    jacking: Annotated[float, measured("moment", "0 kip-ft")] = 0.0
    jack_at: Distance | None = None
    stiffeners: NewStiffenersTable | None = None
    plates: Many[PlateTable] = ()
    new_length: LengthTable | None = None
    straightened: bool = False
    arrest_hole: Annotated[float, measured("length", "1/2 in", "6 in")] | None = None
    new_diaphragm: Annotated[int, whole(1, 10_000)] | None = None
    notes: Annotated[str, Field(max_length=2000)] = ""

    @model_validator(mode="after")
    def _is_something(self) -> Self:
        if removes := self.new_length or self.straightened or self.arrest_hole:
            if self.built_over is None or self.start is None or self.end is None:
                cause = "`new_length`, `straightened` and `arrest_hole` need `from`, `to` and `built_over`"
                raise Fault(cause, "List the findings that the work dealt with")
            if (new := self.new_length) and not self.start - CLOSE <= new.start < new.end <= self.end + CLOSE:
                raise Fault("`new_length` has no length, or lies outside the repair", "Check the distances")
        if self.new_diaphragm and (self.plates or self.stiffeners or removes):
            raise Fault("`new_diaphragm` is a repair of its own", "List the girder's repair in another entry")
        if self.new_diaphragm and None in (self.built_over, self.start, self.end):
            cause = "`new_diaphragm` needs `from`, `to` and `built_over`"
            raise Fault(cause, "List the finding that the work dealt with")
        if not (self.plates or self.stiffeners or removes or self.new_diaphragm):
            raise Fault(
                "this repair has no plates and no stiffeners", "Add a [[repairs.plates]] table under it"
            )
        if not self.plates and None in (self.start, self.end):
            raise Fault("stiffeners need `from` and `to`, to name their support", "Give a length at that end")
        return self


def with_repairs(
    bridge: Bridge, settings: RepairSettingsTable | None, tables: Sequence[RepairTable], reading: Reading
) -> Bridge:
    """The bridge with its repair settings and the repairs that are in place."""
    repairs = [
        _repair(key, table, bridge, reading)
        for key, table in entries("repairs", tables)
        if reading.numbered(f"{key}.girder", "girder", (table.girder,), reading.girder_count)
        and reading.spans_of(key, (table.span,))
    ]
    for index, repair in enumerate(repairs):
        if repair in repairs[:index]:
            reading.fault(f"repairs[{index + 1}]", "this repair is written twice", "Remove one of the two")
    return replace(bridge, repairs=tuple(repairs), repair_settings=RepairSettings(**dict(settings or ())))


def check_on_girder(
    key: str, what: str, span: int, start: float, end: float, bridge: Bridge, reading: Reading
) -> None:
    """A repair starts in its span, and may run on over a pier where the girder does."""
    if start >= bridge.spans[span - 1] or end > bridge.girder_length_from(span) + END_ROUNDING:
        mend = "Measure from the first bearing of the span in which the repair starts"
        reading.fault(key, f"the {what} lies beyond its span, or runs off the girder", mend)


def _repair(key: str, table: RepairTable, bridge: Bridge, reading: Reading) -> Repair:
    origin, span = bridge.supports[table.span - 1], bridge.spans[table.span - 1]
    room, behind = bridge.girder_length_from(table.span), length_behind(bridge.girders)
    layers, first = [], min((plate.start for plate in table.plates), default=0.0)
    for place, plate in entries(f"{key}.plates", table.plates):
        past = behind if (plate.material, plate.position) == ("steel", "web") else 0.0
        check_on_girder(f"{place}.to", "plate", table.span, first, plate.end - past, bridge, reading)
        shape = built_section(bridge, table.girder, origin + min(max(plate.start, 0.0), room)).shape
        flange = shape.top_flange if plate.position == "top flange" else shape.bottom_flange
        widest = 2 * shape.web.width if plate.position == "web" else flange.width
        if plate.size.width > widest + CLOSE and (plate.material, plate.position) != ("steel", "soffit"):
            mend = "Check its width; on the web, that is the heights on both sides together"
            reading.fault(f"{place}.size", f"the plate is too wide for the {plate.position}", mend)
        layers.append(_layer(plate, room + past))
    start = min(layer.start for layer in layers) if table.start is None else table.start
    end = max(layer.end for layer in layers) if table.end is None else table.end
    if min(start, first) < -(behind + END_ROUNDING) * (table.span == bridge.continuous_spans(table.span)[0]):
        mend = "Measure from the first bearing of the span in which it starts, and check girders.end_length"
        reading.fault(f"{key}.from", "the repair starts before its span, or off the girder", mend)
    if not start < end <= room + behind + END_ROUNDING:
        reading.fault(f"{key}.to", "`to` is not beyond `from`, or is off the girder", "Check both")
    stiffener = None
    if given := table.stiffeners:
        stiffener = Stiffener(given.size, given.fy or bridge.girders.fy, given.pairs, seat=given.seat)
    system = "cfrp" if any(layer.plate.material == "cfrp" for layer in layers) else "steel"
    repair = Repair(
        table.girder, table.span, system, start, end, tuple(layers), table.jacking, stiffener, table.jack_at
    )
    repair = replace(
        repair,
        built_over=table.known,
        renewed=(table.new_length.start, table.new_length.end) if table.new_length else None,
        straightened=table.straightened,
        arrest_hole=table.arrest_hole or 0.0,
        inspected=table.inspected,
        new_diaphragm=table.new_diaphragm,
        built=table.built,
    )
    if table.new_diaphragm and not any(renewed_by(bridge, repair, one) for one in cross_members(bridge)):
        cause = f"no diaphragm of bay {table.new_diaphragm} meets girder {table.girder} within this repair"
        reading.fault(f"{key}.new_diaphragm", cause, "Check the bay, the girder and the distances")
    if repair.jacking and len(bridge.continuous_spans(table.span)) > 1:
        reading.fault(
            f"{key}.jacking", "jacking is modelled on simple spans only", "Remove it, which is safe"
        )
    elif repair.jacking and not 0 < repair.jack_position < span:
        reading.fault(f"{key}.jack_at", "the jack is not between the bearings", "Check the distance")
    return repair


def _layer(table: PlateTable, room: float) -> Layer:
    width, thickness, end = table.size.width, table.size.thickness, min(table.end, room)
    if table.modulus is None or table.strain_limit is None:
        plate = AddedPlate("steel", table.position, width, thickness, STEEL_MODULUS, fy=table.fy or 0.0)
        plate = replace(plate, shear_only=table.shear_only, foot=table.foot)
        return Layer(plate, table.start, end, table.development)
    plate = AddedPlate(
        "cfrp", table.position, width, thickness, table.modulus, table.strain_limit,
        gap=table.bond_line, prestrain=table.prestrain,
    )  # fmt: skip
    weakest = math.sqrt(2 * WEAKEST_BOND / (table.modulus * thickness)) / DEBONDING_FACTOR
    return Layer(plate, table.start, end, table.development, table.debonding_strain or weakest)
