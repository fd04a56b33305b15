"""The technique for a steel girder that falls short in bending: bonded CFRP, or else bolted plates."""

from collections.abc import Iterable
from dataclasses import replace

from grillage.bridge.sections import shared_length
from grillage.repair.cfrp_system import CfrpSystem
from grillage.repair.results import Design, Refusal
from grillage.repair.search import NO_FIT
from grillage.repair.steel.cfrp import design_cfrp
from grillage.repair.steel.cfrp_checks import cfrp_checks
from grillage.repair.steel.fit import Surroundings
from grillage.repair.steel.flange_plate_checks import steel_checks
from grillage.repair.steel.flange_plates import design_steel, least_cost
from grillage.repair.steel.girder_checks import placed, weak_connection
from grillage.repair.steel.joining import added
from grillage.repair.steel.trial_rating import Interval, TrialRating
from grillage.repair.steel.zones import Zone, bending_zones, overlapping
from grillage.repair.technique import CFRP_ONLY, Proposal, Technique, Toolkit
from sections.checks import Check

_MOST_ZONES = 3
"""For each span: a bound on the loop, which ends when no zone is left."""


class CfrpOrFlangePlates(Technique[TrialRating]):
    def propose(self, trial: TrialRating, so_far: Proposal) -> Proposal:
        tried: list[Interval] = []
        for _ in range(_MOST_ZONES * len(trial.bridge.spans)):
            zones = bending_zones(trial, so_far.repairs)
            zone = next(
                (z for z in zones if not any(shared_length(z.reach, old) >= 0 for old in tried)), None
            )
            if zone is None:
                break
            found = design_zone(zone, trial.kit)
            tried.append(zone.reach)
            if isinstance(found, Refusal) and 1 in zone.senses and zone.inside:
                found = replace(
                    found, reason=found.reason + weak_connection(trial, zone.inside[0], zone.runs)
                )
            if isinstance(found, Refusal) and zone.severed:
                if found.key == NO_FIT.key and not zone.shortfall(zone.bare):
                    continue  # Too near a bearing for flange plates, and the web plates are enough.
                # Web plates alone must not pass for a splice.
                so_far = replace(so_far, designs=tuple(d for d in so_far.designs if not _splices(d, zone)))
            so_far = added(trial, so_far, found, joins=isinstance(found, Design) and not found.repair.jacking)
        return so_far

    def checks(self, trial: TrialRating, design: Design) -> Iterable[Check]:
        if design.product and design.adhesive:
            system = CfrpSystem(design.product, design.adhesive)
            return cfrp_checks(trial, design.repair, trial.runs, system, trial.reached)
        if design.senses:
            return steel_checks(trial, design, Surroundings.analysed(trial), trial.reached)
        return ()


def design_zone(zone: Zone, kit: Toolkit) -> Design | Refusal:
    """CFRP where it passes, and otherwise bolted steel, with the reason."""
    if not len(zone.bare.x):
        # The loads are from a round that had a new length of girder here, and so no station at the cut.
        return Refusal("a splice did not do in place of a new length of girder")
    bonded: Design | Refusal = Refusal(kit.why_steel)
    if kit.system == CFRP_ONLY:
        return design_cfrp(zone, kit.choices, kit.rates)
    if kit.system == "any":
        found = design_steel(zone, kit.rates)
        return (
            found if isinstance(found, Design) or zone.severed else design_cfrp(zone, kit.choices, kit.rates)
        )
    premium = zone.trial.bridge.repair_settings.cfrp_premium if kit.system == "cfrp" else 1.0
    if kit.system != "steel":
        bonded = design_cfrp(zone, kit.choices, kit.rates)
        if isinstance(bonded, Design) and bonded.cost <= premium * least_cost(zone, kit.rates):
            return bonded
    bolted = design_steel(zone, kit.rates)
    if isinstance(bonded, Design):
        if isinstance(bolted, Design) and premium * bolted.cost < bonded.cost:
            return replace(bolted, why_steel=f"CFRP would cost {bonded.cost / bolted.cost:.1f} times as much")
        return bonded
    if isinstance(bolted, Refusal):
        tried = "" if kit.system == "steel" else f"with CFRP, {bonded.reason}; "
        return replace(bolted, reason=f"{tried}with bolted steel, {bolted.reason}")
    return replace(bolted, why_steel=bonded.reason)


def _splices(design: Design, zone: Zone) -> bool:
    return any(run.section.severed for run in overlapping(zone.inside, placed(zone.trial, design.repair)))
