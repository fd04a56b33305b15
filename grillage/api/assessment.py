"""`grillage.assess`: the main job."""

import datetime
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from cases.findings import Scenario
from grillage.analysis.footprint import STATES_HELD, bridge_footprint
from grillage.analysis.threads import one_thread
from grillage.api import inputs
from grillage.api.inputs import Damage, FilePath, Target
from grillage.api.outputs import WhichEnvelopes
from grillage.api.progress import Progress, silent
from grillage.api.results import Assessment
from grillage.api.scenario import ScenarioResult, assess_scenario, judge
from grillage.argument_types import checks_types
from grillage.bridge.covered import as_rated
from grillage.bridge.model import Bridge
from grillage.parallel.side_by_side import side_by_side, using_cores
from grillage.rating.rater import Distribution
from grillage.rating.results import Verdict
from grillage.rating.whole_bridge import BridgeRater
from grillage.units import Units
from sections.limits import Method

if TYPE_CHECKING:
    from sections.catalogue import Catalogue

MOST_WAITING, WAITING_BYTES = 12, 200_000_000
"""The scenarios whose analyses are held at once, between their verdicts and the rest of their work."""


@checks_types
@one_thread()
def assess(
    bridge: FilePath | Bridge,
    damage: Damage = None,
    *,
    method: Method = "lrfr",
    distribution: Distribution = "grillage",
    target: Target = "restore",
    catalogue: "FilePath | Catalogue | None" = None,
    start: str | datetime.date | None = None,
    repairs: bool = True,
    check: bool = False,
    scenario: str | Iterable[str] | None = None,
    units: str | Units = "us",
    envelopes: WhichEnvelopes = True,
    progress: Progress = silent,
    options: bool = True,
    option: str | None = None,
    policy: FilePath | None = None,
    jobs: int | None = 1,
    on_verdicts: Callable[[dict[str, Verdict]], None] | None = None,
) -> Assessment:
    """Rate a bridge intact and under each scenario of damage, and design its repairs.

    Args:
        bridge: A bridge file's path, or a `Bridge`.
        damage: An inspection sheet's path; a `Scenario` or a `Finding`; or a list of either.
        method: The rating method.
        distribution: `code` takes the AASHTO formulas in place of the grillage.
        target: Of the repairs: `restore`, `legal` for no posting, or an inventory rating factor.
        catalogue: The path of your own products and prices.
        start: The schedule's first day, as a date or `2027-05-03`. By default it is next Monday.
        repairs: False rates only, which is several times faster.
        check: Add the independent check, which needs anastruct.
        scenario: The names of the scenarios to take. By default, all.
        units: `us` or `si`, for the tables and `as_dict()`. Objects always hold kips and inches.
        envelopes: False leaves out the force envelopes, which saves time. `governing` finds only those
            of the girder that governs, which are all that the report draws.
        progress: Called with what is counted, the count so far and the total.
        options: False leaves out the comparison of options and the table of CFRP, which saves time.
        option: The one to design in full and schedule, such as `steel`, in place of the target's plan.
        policy: The path of an owner's trucks, factors and thresholds. The bridge's own win.
        jobs: The processes to use. None takes all cores, on long work. Results agree to rounding.
        on_verdicts: Called once with every scenario's verdict, by name, as soon as all are known.
    """
    inputs.check_rating(method, distribution)
    if isinstance(envelopes, str) and envelopes != "governing":
        raise inputs.refusal("envelopes", f"`{envelopes}` is not known", "Give True, False or governing")
    system, target, first_day = inputs.as_units(units), inputs.as_target(target), inputs.as_date(start)
    owners, rules = inputs.load_policy(policy)
    model, source = inputs.load_bridge(bridge, owners)
    option = inputs.as_option(option, model, repairs)
    inspected = inputs.load_damage(damage, model)
    scenarios = [as_rated(model, one) for one in inputs.chosen(inspected.scenarios, scenario)]
    products, listed = inputs.load_catalogue(catalogue)
    if check:
        from grillage.analysis.plane_beam import require_anastruct

        require_anastruct()
    rater = BridgeRater(model, method, distribution)
    assessed = partial(
        assess_scenario,
        rater,
        repairs=repairs,
        target=target,
        catalogue=products,
        start=first_day,
        envelopes=envelopes,
        check=check,
        options=options,
        option=option,
    )
    with using_cores(jobs):
        results = _in_batches(rater, scenarios, assessed, envelopes, on_verdicts, progress)
    sources = (source, *rules, *inspected.sources, *listed)
    notes, album = (*inspected.notes, *inspected.album.notes(scenarios)), inspected.album
    return Assessment(model, tuple(results), method, distribution, target, system, sources, notes, album)


def _in_batches(
    rater: BridgeRater,
    scenarios: Sequence[Scenario],
    assessed: Callable[..., ScenarioResult],
    envelopes: WhichEnvelopes,
    on_verdicts: Callable[[dict[str, Verdict]], None] | None,
    progress: Progress,
) -> list[ScenarioResult]:
    """A batch at a time: its verdicts if anyone waits for them, then its tables and repairs side by side."""
    each = bridge_footprint(rater.bridge).state if scenarios[1:] else 1
    size = min(max(WAITING_BYTES // each, 1), MOST_WAITING)
    results: list[ScenarioResult] = []
    verdicts: dict[str, Verdict] = {}

    def counted(done: int) -> None:
        progress("scenarios assessed", len(results) + done, len(scenarios))

    for first in range(0, len(scenarios), size):
        batch = [(one, judge(rater, one) if on_verdicts else None) for one in scenarios[first : first + size]]
        verdicts |= {one.name: judged.verdict for one, judged in batch if judged}
        if on_verdicts and first + size >= len(scenarios):
            on_verdicts(verdicts)
        # What they share is worked out here, so that each finds the same on any number of cores.
        if scenarios[1:]:
            rater.intact.rating(envelopes=bool(envelopes) and envelopes != "governing")
        parts = [partial(assessed, one, judged=judged) for one, judged in batch]
        results += side_by_side(parts, bytes_each=STATES_HELD * each, counted=counted)
        del batch, parts
    return results
