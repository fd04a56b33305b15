"""Repairs written as the `[[repairs]]` and `[[concrete_repairs]]` tables that read back to them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import tomlkit
from tomlkit.items import InlineTable, Item

from cases.parts import PARTS
from grillage.bridge.deck import STRIP
from grillage.bridge.repairs import ConcreteWork, KnownFinding, Laminate, Layer, Repair, Topping, Wrap
from grillage.shop import exact_text
from grillage.units import US, Units
from sections.catalogue import Product
from sections.metric import MM
from sections.prestressed.splices import Splice

_ADVICE = "# Keep the findings in the inspection sheet: a repair adds to the damaged member.\n"
Keys = dict[str, object]


def repairs_block(repairs: Sequence[Repair], units: Units = US) -> str:
    """The text to paste at the end of the bridge file once these repairs are built."""
    write = _Writer(units)
    tables = {
        "repairs": [write.plated(one) for one in repairs if not one.concrete],
        "concrete_repairs": [write.concrete(one, one.concrete) for one in repairs if one.concrete],
    }
    return f"{_ADVICE}\n{tomlkit.dumps(_given(tables))}" if repairs else ""


def _given(keys: Mapping[str, object]) -> Keys:
    """Without the keys that have no value, and the tables that have no entries."""
    return {key: value for key, value in keys.items() if isinstance(value, Item) or value not in (None, [])}


def _inline(**keys: object) -> InlineTable:
    table = tomlkit.inline_table()
    table.update(keys)
    return table


def _ratio(value: float) -> float:
    return float(f"{value:.12g}")


@dataclass(frozen=True)
class _Writer:
    units: Units

    def value(self, value: float, dimension: str) -> Item:
        return tomlkit.item(exact_text(value, dimension, self.units))

    def size(self, *sides: float) -> list[Item]:
        return [self.value(side, "size") for side in sides]

    def length(self, part: Repair | KnownFinding | Layer | Laminate | Wrap | Topping | Splice) -> Keys:
        return {"from": self.value(part.start, "length"), "to": self.value(part.end, "length")}

    def location(self, repair: Repair) -> Keys:
        member = {"girder": repair.girder} if repair.bay is None else {"bay": repair.bay}
        return {**member, "span": repair.span, **self.length(repair), "built": repair.built}

    def plated(self, repair: Repair) -> Keys:
        keys = self.location(repair)
        if repair.jacking:
            keys["jacking"] = self.value(repair.jacking, "moment")
            keys["jack_at"] = self.value(repair.jack_position, "length")
        if held := repair.stiffener:
            size = self.size(held.plate.width, held.plate.thickness)
            seat = {"seat": self.value(held.seat, "size")} if held.seat else {}
            keys["stiffeners"] = _inline(
                size=size, fy=self.value(held.fy, "stress"), pairs=held.pairs, **seat
            )
        if repair.renewed:
            keys["new_length"] = _inline(
                **dict(zip(("from", "to"), self.lengths(repair.renewed), strict=True))
            )
        keys["straightened"] = repair.straightened or None
        keys["arrest_hole"] = self.value(repair.arrest_hole, "size") if repair.arrest_hole else None
        keys["new_diaphragm"] = repair.new_diaphragm
        keys["inspected"] = repair.inspected
        return _given(keys | self.record(repair) | {"plates": [self.plate(layer) for layer in repair.layers]})

    def lengths(self, lengths: Sequence[float]) -> list[Item]:
        return [self.value(one, "length") for one in lengths]

    def record(self, repair: Repair) -> Keys:
        """An empty list says that it was built on sound steel or concrete."""
        if repair.built_over is None:
            return {}
        rows = tomlkit.array()
        rows.extend(self.known(one) for one in repair.built_over)
        return {"built_over": rows.multiline(bool(rows))}

    def known(self, found: KnownFinding) -> InlineTable:
        keys: Keys = {"part": found.part, **self.length(found)}
        loss = "remaining" if found.loss and found.loss.kind == "remaining" else "loss"
        amounts = {loss: found.loss, PARTS[found.part].extent or "width": found.extent}
        amounts |= {"height": found.crack_height} if found.crack_height else {}
        amounts |= {"width": found.spall_width} if found.spall_width else {}
        for key, amount in amounts.items():
            if amount:
                keys[key] = self.value(amount.value, "percent" if amount.kind == "share" else "size")
        keys |= {"above": self.value(found.above, "size") if found.above else None, "face": found.face}
        keys |= {
            "row": found.row,
            "strands": found.strands,
            "side": found.side,
            "abrupt": found.abrupt or None,
        }
        return _inline(**_given(keys))

    def plate(self, layer: Layer) -> Keys:
        plate = layer.plate
        keys: Keys = {"material": plate.material, "position": plate.position, **self.length(layer)}
        keys["size"] = self.size(plate.width, plate.thickness)
        keys["development"] = self.value(layer.development, "size")
        if plate.material == "steel":
            keys["fy"] = self.value(plate.fy, "stress").comment("less what the bolt holes take")
            return keys | _given({"shear_only": plate.shear_only or None, "foot": plate.foot or None})
        keys["modulus"] = self.value(plate.modulus, "stress")
        keys["strain_limit"] = _ratio(plate.strain_limit)
        keys["bond_line"] = self.value(plate.gap, "size")
        if math.isfinite(layer.debonding):
            keys["debonding_strain"] = _ratio(layer.debonding)
        if plate.prestrain:
            keys["prestrain"] = _ratio(plate.prestrain)
        return keys

    def concrete(self, repair: Repair, work: ConcreteWork) -> Keys:
        keys = self.location(repair)
        keys["patch"] = work.patch or None
        keys["preload"] = self.value(work.preload, "moment") if work.preload else None
        keys |= {"regrout": work.regrouted or None, "inspected": repair.inspected} | self.record(repair)
        keys["splices"] = [self.splice(one) for one in work.splices]
        keys["frp"] = [self.laminate(one, on_deck=repair.bay is not None) for one in work.laminates]
        keys["wraps"] = [
            {**self.length(one), "product": self.product(one.sheet.sheet), "plies": one.sheet.plies}
            for one in work.wraps
        ]
        keys["overlays"] = [self.overlay(one) for one in work.toppings]
        return _given(keys)

    def splice(self, splice: Splice) -> Keys:
        keys = self.length(splice) | {"row": splice.row, "strands": splice.count, "side": splice.side}
        return _given(keys | {"stress": self.value(splice.stress, "stress")})

    def laminate(self, laminate: Laminate, on_deck: bool) -> Keys:
        bonded, frp = laminate.bonded, laminate.bonded.frp
        keys = self.length(laminate)
        keys |= {"face": frp.face, "product": self.product(frp.product), "plies": frp.plies}
        if on_deck:
            keys["spacing"] = self.value(STRIP / frp.count, "size")
        else:
            keys |= {"count": frp.count, "development": self.value(laminate.development, "size")}
        if frp.groove:
            keys["groove"] = self.size(frp.groove.width, frp.groove.depth)
        keys["strain_limit"] = _ratio(bonded.limit.strain)
        keys["moment_at_bonding"] = self.value(bonded.at_bonding, "moment")
        if math.isfinite(bonded.most):
            keys["moment_limit"] = self.value(bonded.most, "moment").comment("what its ends allow")
        return keys

    def overlay(self, topping: Topping) -> Keys:
        scheme = topping.overlay.scheme
        keys = self.length(topping) | {
            "concrete": scheme.mix,
            "roughened": scheme.roughened,
            "thickness": self.value(scheme.thickness, "size"),
            "fc": self.value(scheme.fc, "stress"),
            "dowel_area": self.value(scheme.dowel_area, "area"),
            "dowel_spacing": self.value(scheme.dowel_spacing, "size"),
            "dowel_fy": self.value(scheme.dowel_stress, "stress"),
            "joint_length": self.value(topping.overlay.joint_length, "size"),
        }
        if scheme.cover and scheme.product:
            keys["product"] = self.product(scheme.product)
            keys["frp_share"] = self.value(scheme.cover, "percent")
        return keys

    def product(self, product: Product) -> InlineTable:
        """A bar's size is a square of about its area."""
        sizes: Keys = {"size": self.size(product.width, product.thickness)}
        if product.kind == "bar" and product.width == product.thickness:
            side = MM * round(product.width / MM, 1)
            sizes = {"size": self.size(side, side), "area": self.value(product.area, "area")}
        return _inline(
            name=product.name,
            kind=product.kind,
            fibre=product.fibre,
            **sizes,
            modulus=self.value(product.modulus, "stress"),
            strength=self.value(product.strength, "stress"),
            strain=_ratio(product.strain),
        )
