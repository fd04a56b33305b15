"""`grillage.score`: rank the scenarios of a sheet, or of a sweep."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from cases.findings import INTACT, Scenario
from grillage.analysis.threads import one_thread
from grillage.api import inputs
from grillage.api.inputs import Damage, FilePath, refusal
from grillage.api.progress import Progress, silent
from grillage.argument_types import check_fields, checks_types
from grillage.bridge.model import Bridge
from grillage.errors import WorkersLost
from grillage.files.parsing.faults import quoted
from grillage.parallel.workers import Workers
from grillage.rating.rater import Distribution
from grillage.rating.results import ACTIONS, POSTING_STATUSES, severity
from grillage.rating.whole_bridge import BridgeRater
from grillage.studies.ranking import DECIMALS, ranked
from grillage.studies.score.cautions import cautions
from grillage.studies.score.loss_limits import Failure, LossLimit, loss_limits
from grillage.studies.score.results import Compared, Ranking, Scores
from grillage.studies.score.scoring import (
    FAILED,
    WORTH_PREPARING,
    Rows,
    ScoredBridge,
    forget,
    score_all,
    unrated_rows,
)
from grillage.studies.score.sweep import SweptScenarios
from grillage.studies.score.sweep_options import Sweep
from grillage.units import Units
from sections.limits import Method

MOST_COMPARED = 8


@checks_types
def score(
    bridge: FilePath | Bridge,
    damage: Damage = None,
    *,
    sweep: Sweep | bool | None = None,
    compare: Iterable[str | int] | str | int = (),
    limits: bool = False,
    method: Method = "lrfr",
    distribution: Distribution = "grillage",
    units: str | Units = "us",
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Progress = silent,
    policy: FilePath | None = None,
) -> Scores:
    """Give each scenario the full rating of `assess`, without repairs, and rank them worst first.

    If the workers are lost, the `InputError` has the scores of what was finished in its `done`.

    Args:
        bridge, damage, method, distribution, units, progress, policy: As in `assess`.
        sweep: Scenarios to make; True is `Sweep()`. Each is added to the `damage`, if there is any.
        compare: The names or ranks of scenarios to set side by side. Ranks past the last are left out.
        limits: Also find the loss at which each girder posts the bridge.
        jobs: The number of processes. By default, as many as are worth starting.
        scheduler: The address of a Dask scheduler to run on.
    """
    inputs.check_rating(method, distribution)
    system, workers = inputs.as_units(units), Workers(jobs, scheduler)
    if damage is None and not sweep:
        raise refusal("score", "there is nothing to score", "Give --damage SHEET, or --sweep")
    model, _ = inputs.load_bridge(bridge, inputs.load_policy(policy)[0])
    inspected = inputs.load_damage(damage, model)
    scenarios = _swept(sweep, model, inspected.scenarios) if sweep else inspected.scenarios
    wanted = _wanted([compare] if isinstance(compare, str | int) else list(compare), scenarios)
    subject = ScoredBridge(model, method, distribution, limits or len(scenarios) >= WORTH_PREPARING)
    rows, lost = unrated_rows(len(scenarios)), None
    found: list[LossLimit | Failure] = []
    try:
        try:
            score_all(subject, scenarios, rows, workers, progress)
            found = loss_limits(subject, _searched(scenarios, model), workers, progress) if limits else []
        except WorkersLost as error:
            if (rows["action"] == FAILED).all():
                raise
            lost = error
        ranking = _ranking(scenarios, rows)
        losses = tuple(one for one in found if isinstance(one, LossLimit))
        with one_thread():
            rater = subject.rater(prepare=False)
            compared = tuple(_compared(rater, ranking, wanted))
            unchecked, warnings = cautions(rater, inspected, ranking, losses)
    finally:
        forget()
    unrated = np.flatnonzero(rows["action"] == FAILED).tolist()
    failed = (
        *(Failure(ranking.name(index), rows["reason"][index]) for index in unrated),
        *(one for one in found if isinstance(one, Failure)),
    )
    scores = Scores(
        model, method, distribution, system, ranking, compared, losses, failed, unchecked, warnings
    )
    if lost:
        lost.done = replace(scores, warnings=(_unfinished(len(ranking), len(scenarios), limits), *warnings))
        raise lost
    return scores


def _unfinished(rated: int, count: int, limits: bool) -> str:
    missing = []
    if rated < count:
        missing.append(f"only {rated:,} of the {count:,} scenarios are ranked, and the worst may be missing")
    if limits:
        missing.append("the losses that post the bridge were not found")
    return f"The workers were lost, so this run is unfinished: {'; '.join(missing)}."


def _searched(scenarios: Sequence[Scenario], bridge: Bridge) -> SweptScenarios:
    """Where posting losses are sought: with no sweep, in the tension steel along each span."""
    if isinstance(scenarios, SweptScenarios):
        return scenarios
    return Sweep(parts=bridge.girders.kind.main_parts(bridge.girders)[:1], places="whole").scenarios(bridge)


def _swept(sweep: Sweep | bool, bridge: Bridge, found: Sequence[Scenario]) -> SweptScenarios:
    if len(found) > 1:
        cause = f"a sweep is added to one scenario, and the sheet has {len(found):,}"
        raise refusal("--damage", cause, "Keep one scenario in the sheet, or leave out --sweep or --damage")
    check_fields(sweep, "sweep")
    return (sweep if isinstance(sweep, Sweep) else Sweep()).scenarios(bridge, found[0].findings)


def _ranking(scenarios: Sequence[Scenario], rows: Rows) -> Ranking:
    severities = np.array([[severity(action, status) for status in POSTING_STATUSES] for action in ACTIONS])
    worst_first = severities[rows["action"], rows["posting_status"]]
    order, rows["score"], rows["rf"] = ranked(worst_first, rows["score"], rows["rf"])
    return Ranking(scenarios, rows, order[rows["action"][order] != FAILED])


def _wanted(compare: list[str | int], scenarios: Sequence[Scenario]) -> list[tuple[bool, int]]:
    """Whether each is a rank; then that rank, or the scenario's index. A name is tried before a rank."""
    if len(compare) > MOST_COMPARED:
        raise refusal("--compare", f"{len(compare)} scenarios are named", f"Name up to {MOST_COMPARED}")
    keys = {" ".join(name.casefold().split()) for name in compare if isinstance(name, str)}
    names = (" ".join(scenario.name.casefold().split()) for scenario in (scenarios if keys else ()))
    indices = {name: index for index, name in enumerate(names) if name in keys}
    wanted = []
    for item in compare:
        key = " ".join(str(item).casefold().split())
        if isinstance(item, str) and key in indices:
            wanted.append((False, indices[key]))
        elif key.isdecimal() and int(key) >= 1 and (isinstance(item, int) or int(key) <= len(scenarios)):
            wanted.append((True, int(key)))
        else:
            mend = f"Give a rank from 1 to {len(scenarios):,}, or a name like {quoted(scenarios[0].name)}"
            raise refusal("--compare", f"there is no scenario {quoted(item)}", mend)
    return wanted


def _compared(rater: BridgeRater, ranking: Ranking, wanted: list[tuple[bool, int]]) -> Iterator[Compared]:
    ranks: list[int] = []
    for is_rank, number in wanted:
        ranks += [number] if is_rank else (np.flatnonzero(ranking.order == number) + 1).tolist()
    chosen = {r: ranking.scenarios[int(ranking.order[r - 1])] for r in ranks if r <= len(ranking)}
    states = {rank: rater.state(scenario.findings) for rank, scenario in chosen.items()}
    # On a row of spans, the intact factors are those of the spans that the first scenario changes most.
    shown = next(iter(states.values())).shown if states else ()
    for rank, scenario in ((None, INTACT), *chosen.items()) if chosen else ():
        state = states[rank] if rank else rater.intact
        values = (tuple(factors.round(DECIMALS).tolist()) for factors in state.factors(() if rank else shown))
        yield Compared(scenario.name, rank, state.screening, *values)
