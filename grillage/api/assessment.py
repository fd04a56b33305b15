"""`grillage.assess`: the main job."""

import datetime
from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING

from grillage.analysis.threads import one_thread
from grillage.api import inputs
from grillage.api.inputs import Damage, FilePath, Target
from grillage.api.progress import Progress, silent
from grillage.api.results import Assessment
from grillage.api.scenario import assess_scenario
from grillage.argument_types import checks_types
from grillage.bridge.model import Bridge
from grillage.parallel.side_by_side import using_cores
from grillage.rating.rater import Distribution
from grillage.rating.whole_bridge import BridgeRater
from grillage.units import Units
from sections.limits import Method

if TYPE_CHECKING:
    from sections.catalogue import Catalogue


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
    envelopes: bool = True,
    progress: Progress = silent,
    options: bool = True,
    option: str | None = None,
    policy: FilePath | None = None,
    jobs: int | None = 1,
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
        envelopes: False leaves out the force envelopes, which saves time on a large bridge.
        progress: Called with what is counted, the count so far and the total.
        options: False leaves out the comparison of options and the table of CFRP, which saves time.
        option: The one to design in full and schedule, such as `steel`, in place of the target's plan.
        policy: The path of an owner's trucks, factors and thresholds. The bridge's own win.
        jobs: The processes to use. None takes all cores, on long work. The results are the same.
    """
    inputs.check_rating(method, distribution)
    system, target, first_day = inputs.as_units(units), inputs.as_target(target), inputs.as_date(start)
    owners, rules = inputs.load_policy(policy)
    model, source = inputs.load_bridge(bridge, owners)
    option = inputs.as_option(option, model, repairs)
    inspected = inputs.load_damage(damage, model)
    scenarios = inputs.chosen(inspected.scenarios, scenario)
    products, listed = inputs.load_catalogue(catalogue)
    if check:
        from grillage.analysis.plane_beam import require_anastruct

        require_anastruct()
    assessed = partial(
        assess_scenario,
        BridgeRater(model, method, distribution),
        repairs=repairs,
        target=target,
        catalogue=products,
        start=first_day,
        envelopes=envelopes,
        check=check,
        options=options,
        option=option,
    )
    results = []
    with using_cores(jobs):
        for one in scenarios:
            results.append(assessed(one))
            progress("scenarios assessed", len(results), len(scenarios))
    sources = (source, *rules, *inspected.sources, *listed)
    notes, album = (*inspected.notes, *inspected.album.notes(scenarios)), inspected.album
    return Assessment(model, tuple(results), method, distribution, target, system, sources, notes, album)
