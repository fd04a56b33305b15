"""What `grillage.compare` returns."""

import datetime
from collections import Counter
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from cases.findings import Finding
from grillage.api import records
from grillage.api.results import Assessment
from grillage.api.scenario import ScenarioResult
from grillage.api.values import Record, Table, columns, heading
from grillage.rating.depends_on import is_worse
from grillage.studies.compare.matching import CHANGES, Change

if TYPE_CHECKING:
    from pandas import DataFrame

Explanation = Literal["removed by a repair", "under a repair", "unexplained"]
_STATE_KEYS = (
    *("name", "action", "posting_status", "reason", "score", "rf", "girder", "postings", "legal", "permits"),
    *("unrated", "depends_on", "sign", "girders", "not_checked", "warnings"),
)


@dataclass(frozen=True)
class FindingChange:
    """One of the new inspection's findings; or one of the old inspection's, if it is `not seen`."""

    finding: Finding
    change: Change
    before: tuple[Finding, ...] = ()
    """The old findings at that place."""
    ways: tuple[str, ...] = ()
    """How it has grown: `longer`, `deeper`, ..."""
    shortfall: Explanation | None = None
    """Why some of what was found before is not listed now; None if all of it is."""
    under_repair: bool = False
    measured_again: bool = True
    """False for a row that was carried over, and has neither changed nor been given a new date."""
    counted: bool = True
    """False for what is taken to have been cut out, straightened or replaced."""
    lacking: tuple[Finding, ...] = ()
    """The old findings behind the `shortfall` that no repair has removed."""


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    """The objects hold kips and inches; `table` and `as_dict()` are in the assessment's units."""

    assessment: Assessment
    """Of the new inspection's scenario, on the bridge as it stands."""
    old: ScenarioResult
    findings: tuple[FindingChange, ...]
    if_still_there: ScenarioResult | None = None
    """The new state with all that the old sheet had and the new one lacks; None if it lacks nothing."""
    old_without_repairs: ScenarioResult | None = None
    """The old state without the repairs that may have been built since; None if there is no such doubt."""
    old_date: datetime.date | None = None
    new_date: datetime.date | None = None
    notes: tuple[str, ...] = ()
    """Which scenarios were taken, and which repairs each state is rated with."""

    @property
    def new(self) -> ScenarioResult:
        return self.assessment.scenarios[0]

    @property
    def counts(self) -> dict[Change, int]:
        found = Counter(one.change for one in self.findings)
        return {change: found[change] for change in CHANGES}

    @property
    def in_doubt(self) -> bool:
        """Whether the new verdict is better only because it lacks something that was found before."""
        return self.if_still_there is not None and is_worse(self.if_still_there.verdict, self.new.verdict)

    def as_dict(self) -> Record:
        """What `grillage compare --json` prints."""
        whole, units = self.assessment, self.assessment.units
        return heading(units) | {
            "bridge": whole.bridge.name,
            "method": whole.method,
            "distribution": whole.distribution,
            "inputs": [records.source_record(source) for source in whole.sources],
            "counts": self.counts,
            "findings": [self._finding(one) for one in self.findings],
            "old": self._state(self.old, self.old_date),
            "new": self._state(self.new, self.new_date),
            "if_still_there": self.if_still_there and self._state(self.if_still_there, self.new_date),
            "in_doubt": self.in_doubt,
            "old_without_repairs": self.old_without_repairs
            and self._state(self.old_without_repairs, self.old_date),
            "assumptions": list(whole.assumptions),
            "notes": [*self.notes, *whole.notes],
        }

    @property
    def changes(self) -> Table:
        rows = [
            (
                *(f.girder or None, f.bay, f.span, f.start, f.end, f.part),
                *(one.change, ", ".join(one.ways), one.shortfall, one.under_repair, one.measured_again),
            )
            for one in self.findings
            for f in (one.finding,)
        ]
        names = "girder bay span from:length to:length part change ways shortfall under_repair measured_again"
        return Table(columns(names), rows)

    @property
    def table(self) -> "DataFrame":
        """A row for each finding."""
        return self.changes.frame(self.assessment.units)

    def _finding(self, one: FindingChange) -> Record:
        units = self.assessment.units
        return records.finding_record(one.finding, units) | {
            "change": one.change,
            "ways": list(one.ways),
            "before": [records.finding_record(found, units) for found in one.before],
            "shortfall": one.shortfall,
            "under_repair": one.under_repair,
            "measured_again": one.measured_again,
            "counted": one.counted,
        }

    def _state(self, result: ScenarioResult, date: datetime.date | None) -> Record:
        whole = records.scenario_record(result, self.assessment.units)
        return {"date": date and date.isoformat()} | {key: whole[key] for key in _STATE_KEYS}

    def __repr__(self) -> str:
        return f"<Comparison of {self.assessment.bridge.name!r}: {self.old.action}, then {self.new.action}>"
