"""The cheapest repairs that bring a damaged bridge to its target, verified on the re-analysed bridge."""

from dataclasses import replace

from cases.findings import Scenario
from grillage.rating.giving_way import after_giving_way, given_way
from grillage.rating.rater import RatedState, Rater
from grillage.repair.designers import DESIGNERS, Designers
from grillage.repair.diaphragms import new_diaphragms
from grillage.repair.goals import Target, read_target
from grillage.repair.loop import design_members
from grillage.repair.precast.keys import regrouted_keys
from grillage.repair.results import RepairPlan
from grillage.repair.technique import CFRP_ONLY, Toolkit
from sections.catalogue import Catalogue, standard_catalogue

WORTH_SPLICING = 0.02
"""The rating factor that a splice must add to what plates reach, on a girder that has given way."""
IN_STEEL = "this option is in steel"
Decks = dict[tuple[RatedState, Target], tuple[RepairPlan, RatedState]]
"""By damaged bridge and target: the work on the deck, and the bridge that the girders are designed on."""


def design_repairs(
    rater: Rater,
    scenario: Scenario,
    target: Target | str = "restore",
    catalogue: Catalogue | None = None,
    damaged: RatedState | None = None,
    designers: Designers = DESIGNERS,
    system: str | None = None,
    finds_best: bool = True,
    decks: Decks | None = None,
) -> RepairPlan:
    """Design the repairs for one scenario.

    `target` is `restore`, `legal` (no posting), or a design-load inventory rating factor for every
    girder. Pass `damaged` if `rater.state(scenario.findings)` is at hand, to save analysing it again.
    `designers` holds the techniques that may be used. `system` and `finds_best` are as in `Toolkit`.
    `decks` keeps the work on the deck for other plans that have the same catalogue and deck designer.
    """
    kit = Toolkit(read_target(target), catalogue or standard_catalogue(), rater.bridge.repair_settings.system)
    if system not in (None, kit.system):
        kit = replace(kit, system=str(system), why_steel=IN_STEEL)
    kit = replace(kit, finds_best=finds_best)
    if damaged is None or given_way(damaged.findings):
        damaged = rater.state(scenario.findings)
    # A girder that has given way can often be lifted and plated as it is. Failing that, it is spliced.
    decks = {} if decks is None else decks
    plan = _design(damaged, kit, designers, decks)
    plan = replace(plan, repaired=after_giving_way(plan.repaired))
    short = {left.girder for left in plan.unrepaired}
    splices = designers.girders[rater.bridge.girders.kind].splices and system != CFRP_ONLY
    found = after_giving_way(damaged) if short and splices else damaged
    failed = [cut.girder - 1 for cut in given_way(found.findings) if cut.girder in short]
    if not failed:
        return plan
    spliced = _design(found, kit, designers, decks)
    # It is rated as it will be next year: from the sheet, with the repairs in the bridge file.
    spliced = replace(spliced, repaired=after_giving_way(rater.state(scenario.findings, spliced.repairs)))
    gain = spliced.repaired.design.rf[failed].min() - plan.repaired.design.rf[failed].min()
    return spliced if gain > WORTH_SPLICING else plan


def _deck_work(damaged: RatedState, kit: Toolkit, designers: Designers) -> tuple[RepairPlan, RatedState]:
    """The deck, the diaphragms and the shear keys come first, since their repairs change the girders."""
    rater, deck = damaged.rater, design_members(designers.deck, damaged, kit)
    if braces := (*new_diaphragms(damaged, kit), *regrouted_keys(damaged, kit)):
        deck = replace(deck, designs=(*deck.designs, *braces))
        deck = replace(deck, repaired=rater.state(damaged.findings, deck.repairs))
    return deck, rater.with_repairs(deck.repairs).state(damaged.findings) if deck.designs else damaged


def _design(damaged: RatedState, kit: Toolkit, designers: Designers, decks: Decks) -> RepairPlan:
    if (damaged, kit.target) not in decks:
        decks[damaged, kit.target] = _deck_work(damaged, kit, designers)
    rater, (deck, under_deck) = damaged.rater, decks[damaged, kit.target]
    girders = design_members(designers.girders[rater.bridge.girders.kind], under_deck, kit)
    repaired = girders.repaired
    if deck.designs:
        repaired = (
            rater.state(damaged.findings, girders.repairs + deck.repairs)
            if girders.designs
            else deck.repaired
        )
    return RepairPlan(
        girders.designs + deck.designs,
        girders.unrepaired + deck.unrepaired,
        repaired,
        kit.target,
        girders.warnings + deck.warnings,
    )
