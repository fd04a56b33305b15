"""The page's work, read by the same readers as the command line's files."""

import json
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from cases.findings import INTACT, Scenario
from grillage.api import inputs
from grillage.api.inputs import Source, refusal
from grillage.bridge.model import Bridge
from grillage.files.bridge.bridge_file import parse_bridge
from grillage.files.bridge.policy_file import parse_policy, under_policy
from grillage.units import SYSTEMS, Units
from grillage.web.bridge_text import bridge_text
from grillage.web.sheet_rows import PageSheet, numbered, read_rows
from grillage.web.workspace import (
    BRIDGE_FILE,
    CATALOGUE_FILE,
    POLICY_FILE,
    SHEET_FILE,
    Ask,
    BridgeDraft,
    Options,
    ScenarioDraft,
)

if TYPE_CHECKING:
    from sections.catalogue import Catalogue


@dataclass(frozen=True)
class PageInputs:
    text: str
    bridge: Bridge
    sheet: PageSheet
    options: Options

    @property
    def units(self) -> Units:
        return SYSTEMS[self.options.units]

    def scenario(self, index: int) -> Scenario:
        """Its findings are named as in the page."""
        return numbered(self._in_sheet(index))

    def _in_sheet(self, index: int) -> Scenario:
        if index == -1:
            return INTACT
        if not 0 <= index < len(self.sheet.scenarios):
            raise refusal("", "there is no such scenario", "Choose one from the list")
        if (found := self.sheet.scenarios[index]) is None:
            raise refusal("", f"scenario {index + 1} has a fault", "Mend the fields that are marked in it")
        return found

    def written(self) -> tuple[Scenario, ...]:
        """The scenarios that the sheet holds: one with no findings has no row there."""
        scenarios = [self._in_sheet(index) for index in range(len(self.sheet.scenarios))]
        return tuple(one for one in scenarios if one.findings)

    def files(self) -> dict[str, bytes]:
        """The inputs, as they are downloaded."""
        files = {BRIDGE_FILE: self.text.encode()}
        if self.written():
            files[SHEET_FILE] = self.sheet.data
        if self.options.catalogue:
            files[CATALOGUE_FILE] = self.options.catalogue.encode()
        if self.options.policy:
            files[POLICY_FILE] = self.options.policy.encode()
        return files

    def sources(self) -> tuple[Source, ...]:
        roles = {BRIDGE_FILE: "bridge", SHEET_FILE: "inspection sheet", CATALOGUE_FILE: "catalogue"}
        roles[POLICY_FILE] = "policy"
        return tuple(Source.of_file(roles[name], Path(name), data) for name, data in self.files().items())

    def catalogue(self) -> "Catalogue | None":
        from grillage.files.catalogue_file import parse_catalogue

        text = self.options.catalogue
        return parse_catalogue(text.encode(), CATALOGUE_FILE) if text else None

    def target(self) -> inputs.Target:
        return inputs.as_target(self.options.target.strip() or "restore")

    def option(self) -> str | None:
        return inputs.as_option(self.options.option.strip() or None, self.bridge)


class PageReader:
    """Keeps what it read last, since an edit leaves most of the work as it was."""

    def __init__(self) -> None:
        self._text = lru_cache(maxsize=4)(_bridge_file)
        self._bridge = lru_cache(maxsize=4)(partial(parse_bridge, name=BRIDGE_FILE))
        self._policy = lru_cache(maxsize=2)(partial(parse_policy, name=POLICY_FILE))
        self._sheet = lru_cache(maxsize=4)(self._read_rows)

    def read(self, ask: Ask) -> PageInputs:
        """Raises `InputError` for the bridge's faults. Those of the findings are in `sheet.problems`."""
        text = self._text(ask.bridge.text, json.dumps(ask.bridge.data))
        rows = json.dumps([draft.model_dump() for draft in ask.scenarios])
        policy = self._policy(ask.options.policy) if ask.options.policy else None
        bridge = under_policy(self._bridge(text), policy, BRIDGE_FILE)
        return PageInputs(text, bridge, self._sheet(text, rows), ask.options)

    def _read_rows(self, text: str, rows: str) -> PageSheet:
        return read_rows([ScenarioDraft(**draft) for draft in json.loads(rows)], self._bridge(text))


def _bridge_file(opened: str, keys: str) -> str:
    return bridge_text(BridgeDraft.model_construct(text=opened, data=json.loads(keys)))
