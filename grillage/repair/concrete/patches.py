"""Patches of lost concrete, and the gathering of a member's pieces into repairs."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from cases.findings import Finding
from grillage.bridge.built_over import without_patched
from grillage.bridge.concrete import built_tbeam, over_bearings
from grillage.bridge.deck import bay_lines
from grillage.bridge.model import Bridge
from grillage.bridge.repairs import ConcreteWork, Laminate, Preload, Repair, Topping, Wrap
from grillage.bridge.sections import CLOSE, along
from grillage.repair.concrete.cut_back import cut_back
from grillage.repair.results import Design, Item, Quantity, Refusal, combined
from grillage.repair.technique import Piece, Proposal, Technique, Trial
from sections.catalogue import Rates
from sections.limits import Term
from sections.prestressed.splices import Splice

BEHIND = "Cut behind the bars that this depth reaches. If deeper bars come bare, stop and ask the engineer."
SHALLOW = "Do not cut behind any bar. If bars come bare, stop: the member may need props first."


class Patches(Technique[Trial]):
    def make_good(self, trial: Trial, so_far: Proposal) -> Proposal:
        bridge, rates = trial.bridge, trial.kit.rates
        own = [one for one in trial.state.findings if (one.girder, one.bay) == (trial.girder, trial.bay)]
        lost = [one for one in without_patched(bridge, own, bridge.repairs) if one.description.patched]
        return with_pieces(trial, so_far, [patch(bridge, one, own, rates) for one in lost])


def with_pieces(trial: Trial, so_far: Proposal, found: Sequence[Piece | Refusal]) -> Proposal:
    pieces = (*so_far.pieces, *(one for one in found if isinstance(one, Piece)))
    refusals = (*so_far.refusals, *(one.reason for one in found if isinstance(one, Refusal)))
    return Proposal(tuple(_gathered(trial, pieces)), refusals, pieces)


def patch(bridge: Bridge, found: Finding, findings: Sequence[Finding], rates: Rates) -> Piece:
    """A finding gives no width, so all of its face is billed."""
    (start, end), cut = along(bridge, found), cut_back(bridge, found, findings)
    if found.bay is None:
        stem = built_tbeam(bridge, found.girder, (start + end) / 2).stem
        height = min(found.extent.of(stem.depth), stem.depth) if found.extent else 0.0
        width, face = stem.width + 2 * height, "soffit and sides" if found.extent else "soffit"
        section = stem.width * cut.depth + min(2 * cut.depth, stem.width) * max(height - cut.depth, 0.0)
    else:
        left, right = bay_lines(bridge)[found.bay : found.bay + 2]
        width, section = right - left, (right - left) * cut.depth
        through = cut.depth >= bridge.deck.thickness
        face = "full depth" if through else "top" if found.face == "top" else "soffit"
    area = width * (end - start)
    bill = [
        Quantity("cutting back concrete and cleaning bars", area, "area", rates.preparation, "cutting back"),
        Quantity("repair mortar", section * (end - start), "volume", rates.mortar),
    ]
    if cut.propped or cut.shored:
        bill.append(Quantity("props and their footings", 1, "count", rates.jacking, "props"))
    scheme, terms = (
        "repair mortar at least as strong as the concrete",
        (Term("depth", cut.depth, "size", specified=True),),
    )
    notes = (BEHIND if cut.behind_bars else SHALLOW,)
    item = Item("patch", "patch", f"patch, {face}", scheme, (), tuple(bill), terms, notes, cut=cut)
    return Piece(start, end, item)


def _gathered(trial: Trial, pieces: Iterable[Piece]) -> Iterator[Design]:
    """Pieces that overlap, or that only a bearing parts, are one repair, built from one platform."""
    bridge, access = trial.bridge, Quantity("access", 1, "count", trial.kit.rates.access, "access")

    def reach(piece: Piece) -> tuple[float, float]:
        return over_bearings(bridge, piece.start, piece.end)

    groups: list[list[Piece]] = []
    for piece in sorted(pieces, key=lambda piece: piece.start):
        if groups and reach(piece)[0] <= max(reach(other)[1] for other in groups[-1]) + CLOSE:
            groups[-1].append(piece)
        else:
            groups.append([piece])
    for group in groups:
        repair = _repair(bridge, trial.girder, trial.bay, group)
        origin = bridge.supports[repair.span - 1]
        items = tuple(
            replace(piece.item, start=piece.start - origin, end=piece.end - origin)
            for piece in sorted(group, key=lambda piece: piece.work is not None)
        )
        bill = combined([access], *(item.quantities for item in items))
        checks = tuple(check for item in items for check in item.checks)
        techniques = tuple(dict.fromkeys(item.technique for item in items))
        yield Design(repair, trial.goal.reason, checks, bill, items=items, techniques=techniques)


def _repair(bridge: Bridge, girder: int, bay: int | None, group: Sequence[Piece]) -> Repair:
    span = sum(group[0].start > pier - CLOSE for pier in bridge.supports[1:-1])
    origin = bridge.supports[span]
    works = [replace(p.work, start=p.start - origin, end=p.end - origin) for p in group if p.work]
    work = ConcreteWork(
        len(works) < len(group),
        tuple(one for one in works if isinstance(one, Laminate)),
        tuple(one for one in works if isinstance(one, Wrap)),
        tuple(one for one in works if isinstance(one, Topping)),
        tuple(one for one in works if isinstance(one, Splice)),
        max((one.moment for one in works if isinstance(one, Preload)), default=0.0),
    )
    start, end = group[0].start - origin, max(piece.end for piece in group) - origin
    return Repair(girder, span + 1, work.system, start, end, bay=bay, concrete=work)
