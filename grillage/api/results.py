"""What `grillage.assess` returns."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING

from grillage.api import option_records, records, tables
from grillage.api.inputs import Source, Target
from grillage.api.scenario import ScenarioResult
from grillage.api.values import Record, heading
from grillage.bridge.model import Bridge
from grillage.files.photos.album import Album
from grillage.rating.depends_on import assumed
from grillage.rating.editions import editions
from grillage.rating.rater import Distribution
from grillage.units import US, Units
from sections.limits import Method

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True, eq=False, repr=False)
class Assessment:
    """The objects hold kips and inches; the tables and `as_dict()` are in `units`."""

    bridge: Bridge
    scenarios: tuple[ScenarioResult, ...]
    method: Method = "lrfr"
    distribution: Distribution = "grillage"
    target: Target = "restore"
    units: Units = US
    sources: tuple[Source, ...] = ()
    notes: tuple[str, ...] = ()
    """How the inspection sheet was read, where its user should know."""
    album: Album = field(default_factory=Album)
    """Where the report finds the findings' photographs."""

    @property
    def assumptions(self) -> tuple[str, ...]:
        """What was assumed where the bridge file or the sheet is silent, as sentences."""
        findings = [found for result in self.scenarios for found in result.scenario.findings]
        return (*self.bridge.assumptions, *assumed(self.bridge, findings, self.distribution))

    @property
    def editions(self) -> dict[str, str]:
        """The specifications that were followed, and the edition of each."""
        return editions(self.method, any(result.repairs for result in self.scenarios))

    def as_dict(self) -> Record:
        """What `grillage assess --json` prints."""
        return heading(self.units) | {
            "bridge": self.bridge.name,
            "identity": {key: text or None for key, text in asdict(self.bridge.identity).items()},
            "method": self.method,
            "distribution": self.distribution,
            "target": self.target,
            "editions": self.editions,
            "inputs": [records.source_record(source) for source in self.sources],
            "assumptions": list(self.assumptions),
            "notes": list(self.notes),
            "scenarios": [
                records.scenario_record(result, self.units)
                | option_records.options_record(result, self.units)
                for result in self.scenarios
            ],
        }

    @property
    def summary(self) -> DataFrame:
        """A row for each scenario."""
        return tables.summary(self.scenarios).frame(self.units)

    @property
    def factors(self) -> DataFrame:
        """Distribution factors, capacity and rating factor: a row for each scenario, state and girder."""
        return tables.factors(self.scenarios).frame(self.units)

    @property
    def ratings(self) -> DataFrame:
        """A row for each scenario, state, vehicle, level, girder and limit state."""
        return tables.ratings(self.scenarios, self.units).frame(self.units)

    @property
    def postings(self) -> DataFrame:
        return tables.postings(self.scenarios).frame(self.units)

    @property
    def envelopes(self) -> DataFrame:
        """Unfactored forces: a row for each scenario, state, girder and station."""
        return tables.envelopes(self.scenarios).frame(self.units)

    @property
    def repairs(self) -> DataFrame:
        return tables.repairs(self.scenarios).frame(self.units)

    @property
    def options(self) -> DataFrame:
        """A row for each scenario and option."""
        return option_records.options_table(self.scenarios).frame(self.units)

    @property
    def cfrp_by_df(self) -> DataFrame:
        """Distribution factors and the CFRP that they call for: a row for each scenario and girder."""
        return option_records.cfrp_table(self.scenarios).frame(self.units)

    def __getitem__(self, name: str) -> ScenarioResult:
        return {result.name: result for result in self.scenarios}[name]

    def __repr__(self) -> str:
        return f"<Assessment of {self.bridge.name!r}: {len(self.scenarios)} scenarios>"
