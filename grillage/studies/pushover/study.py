"""`grillage.pushover`: every state of every scenario, pushed to collapse."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from cases.findings import Finding, Scenario
from grillage.analysis.threads import one_thread
from grillage.api import inputs
from grillage.api.inputs import Damage, FilePath, Source, Target
from grillage.api.progress import Progress, silent
from grillage.api.values import Record, heading
from grillage.argument_types import checks_types
from grillage.bridge.covered import as_rated
from grillage.bridge.model import Bridge
from grillage.bridge.numbering import named
from grillage.bridge.repairs import Repair
from grillage.bridge.span_groups import SpanGroup
from grillage.rating.needs_review import unrated
from grillage.rating.rater import RatedState, Rater
from grillage.rating.whole_bridge import BridgeRater
from grillage.studies.pushover import caveats, records
from grillage.studies.pushover.kinds import yielding
from grillage.studies.pushover.limits import resistances
from grillage.studies.pushover.path import Control
from grillage.studies.pushover.reserve import (
    ScenarioPushover,
    StateReserve,
    on_bridge,
    state_reserve,
)
from grillage.studies.pushover.trucks import trials
from grillage.units import Units
from sections.limits import Method

if TYPE_CHECKING:
    from pandas import DataFrame

    from grillage.api.results import Assessment
    from sections.catalogue import Catalogue

STEPS = (0.005, 0.5)


@dataclass(frozen=True, eq=False, repr=False)
class Pushover:
    """The scenarios hold kips and inches; the tables and `as_dict()` are in `units`."""

    bridge: Bridge
    scenarios: tuple[ScenarioPushover, ...]
    units: Units
    sources: tuple[Source, ...] = ()
    notes: tuple[str, ...] = ()
    """On how the inspection sheet was read."""

    @property
    def assumptions(self) -> tuple[str, ...]:
        return (*caveats.assumptions(self.bridge, self.units), *self.bridge.assumptions, *self.notes)

    @property
    def summary(self) -> DataFrame:
        """The load factors and reserve ratios of each state."""
        return records.summary(self.scenarios).frame(self.units)

    @property
    def curves(self) -> DataFrame:
        """Load factor, deflection and distribution factors at each step."""
        return records.curves(self.scenarios, self.bridge.girders.count).frame(self.units)

    @property
    def events(self) -> DataFrame:
        """The order of yielding."""
        return records.events(self.scenarios).frame(self.units)

    def as_dict(self) -> Record:
        """What `--json` prints."""
        return heading(self.units) | {
            "bridge": self.bridge.name,
            "scenarios": [records.scenario_record(result, self.units) for result in self.scenarios],
            "assumptions": list(self.assumptions),
            "notice": caveats.INFORMS,
        }

    def __repr__(self) -> str:
        return f"<Pushover of {self.bridge.name!r}: {len(self.scenarios)} scenarios>"


@checks_types
@one_thread()
def pushover(
    bridge: FilePath | Bridge,
    damage: Damage = None,
    *,
    scenario: str | Iterable[str] | None = None,
    repairs: bool = True,
    method: Method = "lrfr",
    target: Target = "restore",
    catalogue: FilePath | Catalogue | None = None,
    girder_loss: bool = True,
    step: float = Control.step,
    units: str | Units = "us",
    progress: Progress = silent,
    policy: FilePath | None = None,
) -> Pushover:
    """Push a bridge to collapse: intact, under each scenario of damage, and repaired.

    Args:
        bridge, damage, scenario, units, progress: As in `assess`.
        repairs, method, target, catalogue, policy: These choose the repairs, as in `assess`.
        girder_loss: Also cut the girders whose loss matters most.
        step: Each step's share of the displacement so far.
    """
    inputs.check_rating(method)
    if isinstance(step, bool) or not isinstance(step, int | float) or not STEPS[0] <= step <= STEPS[1]:
        raise inputs.refusal(
            "--step", f"{step!r} is not a usable step", "Give one from {} to {}".format(*STEPS)
        )
    system, target = inputs.as_units(units), inputs.as_target(target)
    owners, rules = inputs.load_policy(policy)
    model, source = inputs.load_bridge(bridge, owners)
    inspected = inputs.load_damage(damage, model)
    scenarios = [as_rated(model, one) for one in inputs.chosen(inspected.scenarios, scenario)]
    products, listed = inputs.load_catalogue(catalogue)
    study, results = _BridgeStudy(model, Control(step), girder_loss), []
    designer = study.rater if method == "lrfr" else BridgeRater(model, method)
    for done, one in enumerate(scenarios, 1):
        designed: Sequence[Repair] = ()
        if repairs and (one.findings or target != "restore"):
            from grillage.repair.whole_bridge import plan_repairs

            plan = plan_repairs(designer.state(one.findings), target, products)
            designed = [design.repair for design in plan.designs]
        results += study.scenario(one, designed)
        progress("scenarios pushed over", done, len(scenarios))
    sources = (source, *rules, *inspected.sources, *listed)
    return Pushover(model, tuple(results), system, sources, inspected.notes)


@one_thread()
def pushover_of(assessment: Assessment, progress: Progress = silent) -> Pushover:
    """The study of an assessment's own scenarios, with the repairs that it designed."""
    study, results = _BridgeStudy(assessment.bridge, Control(), True), []
    for done, result in enumerate(assessment.scenarios, 1):
        results += study.scenario(result.scenario, [design.repair for design in result.repairs])
        progress("scenarios pushed over", done, len(assessment.scenarios))
    return Pushover(assessment.bridge, tuple(results), assessment.units, assessment.sources)


class _BridgeStudy:
    """Resistances are always LRFD's, and forces the grillage's, whatever the bridge is rated by."""

    def __init__(self, bridge: Bridge, control: Control, girder_loss: bool) -> None:
        if bridge.temporary:
            cause = "a pushover does not take temporary measures"
            raise inputs.refusal(
                "temporary", cause, "Push a copy of the bridge file that has no [temporary] table"
            )
        self.rater = BridgeRater(bridge)
        self._studies = [_Study(rater, control, girder_loss) for rater in self.rater.raters]

    def scenario(self, scenario: Scenario, repairs: Sequence[Repair]) -> list[ScenarioPushover]:
        """One result for each group of spans. Those that are built alike and are sound share one."""
        if not self.rater.bridge.joints:
            return [self._studies[0].scenario(scenario, repairs)]
        alike: dict[tuple[object, ...], list[tuple[SpanGroup, _Study]]] = {}
        for group, study in zip(self.rater.groups, self._studies, strict=True):
            state = group.own(scenario.findings), group.own(repairs), group.bridge.repairs
            alike.setdefault((study.rater.structure, *state), []).append((group, study))
        results = []
        for same in alike.values():
            (group, study), spans = same[0], [span for one, _ in same for span in one.spans]
            own = Scenario(f"{scenario.name}, {named('span', spans)}", group.own(scenario.findings))
            found = study.scenario(own, group.own(repairs))
            states = tuple(on_bridge(state, group) for state in found.states)
            results.append(replace(found, states=states, subject=f"the bridge, in {named('span', spans)},"))
        return results


class _Study:
    """Of one simple span, or one run of continuous spans."""

    def __init__(self, rater: Rater, control: Control, girder_loss: bool) -> None:
        self.rater, self.control = rater, control
        self.girder_loss = yielding(rater.bridge).girder_loss and girder_loss

    @cached_property
    def intact(self) -> StateReserve:
        return state_reserve("intact", self.rater.intact, self.control)

    def scenario(self, scenario: Scenario, repairs: Sequence[Repair]) -> ScenarioPushover:
        found, states = self.rater.state(scenario.findings), [self.intact]
        if found is not self.rater.intact:
            states.append(state_reserve("damaged", found, self.control))
        failed = states[-1].has_cut or states[-1].ending.cause == "dead load"
        last = self.rater.state(scenario.findings, repairs) if repairs else found
        if repairs:
            states.append(state_reserve("repaired", last, self.control))
        if self.girder_loss and not failed:
            states += self._losses(found)
        warnings = tuple(caveats.scenario_warnings(last, states))
        return ScenarioPushover(
            scenario.name, tuple(states), warnings, tuple(one.what for one in unrated(found))
        )

    def _losses(self, found: RatedState) -> Iterator[StateReserve]:
        """Cut the weakest inner girder and the weakest edge girder, each where it fails in sagging."""
        edges, done = (1, self.rater.bridge.girders.count), set()
        for trial in trials(found, resistances(found)):
            place = trial.position.place
            if trial.position.purpose == "sagging" and place.girder and (place.girder in edges) not in done:
                done.add(place.girder in edges)
                cut = Finding(place.girder, "severed", place.x, place.x, span=place.span)
                state = self.rater.state([*found.findings, cut])
                if state.analysis.girders[place.girder - 1].has_cut:
                    yield state_reserve("girder lost", state, self.control, place)
