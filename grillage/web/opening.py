"""Examples and uploaded files, turned into the page's work."""

import re
import warnings
from collections.abc import Sequence
from importlib.metadata import version

from cases.findings import Finding, Scenario
from cases.worked import Example, examples
from grillage.api.inputs import refusal
from grillage.api.values import Record
from grillage.bridge.model import Bridge
from grillage.errors import InputError, Problem
from grillage.files.bridge.bridge_file import parse_bridge
from grillage.files.bridge.policy_file import is_policy, parse_policy
from grillage.files.catalogue_file import parse_catalogue
from grillage.files.inspection.finding_cells import finding_row
from grillage.files.inspection.sheet import parse_inspection
from grillage.files.parsing.faults import InputNote
from grillage.files.parsing.limits import PHOTO_BYTES
from grillage.files.parsing.text import check_size, decode
from grillage.files.parsing.toml import parse_toml
from grillage.report.assessment.wording import REVIEW, counted
from grillage.units import SYSTEMS, Units
from grillage.web import workspace
from grillage.web.bridge_text import as_json, bridge_text
from grillage.web.sheet_rows import KEYS, read_rows
from grillage.web.unit_pairs import unit_pairs
from grillage.web.workspace import BRIDGE_FILE, SHEET_FILE, Ask, ScenarioDraft, Upload
from sections.prestressed.shapes import precast_names
from sections.shapes import shape_names


def setup(_: Ask) -> Record:
    return {
        "version": version("grillage"),
        "review": REVIEW,
        "examples": [{"name": one.name, "about": one.about} for one in _bridges().values()],
        "columns": KEYS,
        "units": unit_pairs(),
        "shapes": shape_names(),
        "precastShapes": precast_names(),
        "limits": {
            "upload": workspace.UPLOAD_BYTES,
            "photo": PHOTO_BYTES,
            "scenarios": workspace.SCENARIOS,
            "findings": workspace.FINDINGS,
        },
    }


def _bridges() -> dict[str, Example]:
    return {name: one for name, one in examples().items() if BRIDGE_FILE in one.files()}


def open_example(ask: Ask) -> Record:
    if not (example := _bridges().get(ask.example)):
        raise refusal("", "there is no such example", "Choose one from the list")
    files = example.files()
    opened = bridge_work(files[BRIDGE_FILE], BRIDGE_FILE)
    if SHEET_FILE not in files:
        return opened
    units = SYSTEMS[opened["units"] or ask.options.units]
    return opened | sheet_work(files[SHEET_FILE], SHEET_FILE, parse_bridge(files[BRIDGE_FILE]), units)


def open_bridge(ask: Ask) -> Record:
    """Any TOML opens: the faults of its keys are then shown beside their fields."""
    upload = uploaded(ask)
    if is_policy(parse_toml(upload.content, upload.name)):
        raise InputError(Problem(upload.name, "", "this is a policy, not a bridge", "Load it with Policy"))
    return bridge_work(upload.content, upload.name)


def open_sheet(ask: Ask) -> Record:
    upload = uploaded(ask)
    try:
        bridge = parse_bridge(bridge_text(ask.bridge))
    except InputError:
        cause = "a sheet is checked against its bridge, and the bridge is not complete"
        raise InputError(Problem(upload.name, "", cause, "Finish the bridge, then load the sheet")) from None
    return sheet_work(upload.content, upload.name, bridge, SYSTEMS[ask.options.units])


def open_catalogue(ask: Ask) -> Record:
    upload = uploaded(ask)
    parse_catalogue(upload.content, upload.name)
    return {"text": decode(upload.content, upload.name)}


def open_policy(ask: Ask) -> Record:
    upload = uploaded(ask)
    policy = parse_policy(upload.content, upload.name)
    held = counted(len(policy.legal_loads), "legal truck"), counted(len(policy.permits), "permit")
    settings = counted(len(policy.factors) + len(policy.thresholds), "setting")
    about = f"{policy.name or upload.name}: {', '.join(held)} and {settings}"
    return {"text": decode(upload.content, upload.name), "about": about}


def uploaded(ask: Ask) -> Upload:
    if ask.upload is None:
        raise refusal("", "no file came with the request", "Choose the file again")
    check_size(len(ask.upload.content), ask.upload.name, workspace.UPLOAD_BYTES)
    return ask.upload


def bridge_work(content: bytes, name: str) -> Record:
    data = parse_toml(content, name)
    # A bridge with no name takes its file's, and would lose it when saved under another.
    data.setdefault("name", re.sub(r"\.\w+$", "", name))
    return {"bridge": {"text": decode(content, name), "data": as_json(data)}, "units": units_of(data)}


def units_of(data: Record) -> str | None:
    """The system in which a bridge's spans are written, or else its girders' spacing. None if neither is."""
    girders = data.get("girders")
    for written in (data.get("spans"), girders.get("spacing") if isinstance(girders, dict) else None):
        for text in written if isinstance(written, list) else [written]:
            if isinstance(text, str) and (unit := re.search(r"\d\s*([^\d\s.,/+-]+)", text)):
                return "si" if unit[1].lower().startswith(("m", "c")) else "us"
    return None


def sheet_work(content: bytes, name: str, bridge: Bridge, units: Units) -> Record:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputNote)
        inspection = parse_inspection(content, name, bridge)
    scenarios = inspection.scenarios
    if len(scenarios) > workspace.SCENARIOS or sum(len(s.findings) for s in scenarios) > workspace.FINDINGS:
        cause = f"the page holds {workspace.SCENARIOS} scenarios and {workspace.FINDINGS:,} findings at most"
        raise InputError(Problem(name, "", cause, "Split the sheet, or rank it with `grillage score`"))
    drafts = [
        ScenarioDraft(name=one.name, rows=[finding_row(found, units) for found in one.findings])
        for one in scenarios
    ]
    _check_kept(scenarios, drafts, bridge, name)
    notes = [*(str(one.message) for one in caught if one.category is InputNote), *inspection.notes]
    kept = {"notes": notes} if notes and scenarios[0].findings else {}
    return {"scenarios": [draft.model_dump(exclude={"notes"}) | kept for draft in drafts], "notes": notes}


def _check_kept(
    scenarios: Sequence[Scenario], drafts: list[ScenarioDraft], bridge: Bridge, name: str
) -> None:
    """Refuse a sheet whose rows would mean anything else once they are in the page."""
    numbered = [draft.model_copy(update={"name": str(n)}) for n, draft in enumerate(drafts)]
    for given, kept in zip(scenarios, read_rows(numbered, bridge).scenarios, strict=True):
        for index, found in enumerate(given.findings):
            if kept is None or _meaning(found) != _meaning(kept.findings[index]):
                cause = "the page cannot hold this scenario as it is written"
                raise InputError(Problem(name, found.place, cause, "Assess the sheet with `grillage assess`"))


def _meaning(found: Finding) -> str:
    """All that a result depends on, to within the rounding of a conversion of units."""
    values = {key: value for key, value in vars(found).items() if key not in ("notes", "place", "photos")}
    values["blank_span"] = bool(found.blank_span)
    return re.sub(r"\d+\.\d+(e-?\d+)?", lambda number: f"{float(number[0]):.8g}", repr(values))
