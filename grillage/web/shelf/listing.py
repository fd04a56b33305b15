"""The list of bridges, worst first. One that has no result never looks clear."""

import re
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from grillage.api.values import Record
from grillage.errors import InputError
from grillage.files.bridge.policy_file import parse_policy
from grillage.files.parsing import limits
from grillage.files.parsing.text import decode
from grillage.rating.rounding import factor
from grillage.report.assessment import wording
from grillage.report.assessment.crossing import STATUSES
from grillage.studies.inventory.results import ranked_rows
from grillage.studies.inventory.run import FolderRun
from grillage.studies.inventory.unclaimed import TO_CLAIM, why_not_cleared
from grillage.web.shelf.kept import Contents, Kept

_KNOWN_BY = re.compile(r"^[ \t]*(name|number|route|crossing|county|owner)[ \t]*=.*", re.MULTILINE)
_RESTRICTING = ("close", "post", "repair")


def in_quotes(name: str) -> str:
    """The page puts sentences in its own words and units, but leaves alone what is quoted so."""
    return f"\N{LEFT DOUBLE QUOTATION MARK}{name}\N{RIGHT DOUBLE QUOTATION MARK}"


def known_as(kept: Kept, file: Path, unnamed: str) -> Record:
    """A bridge's name and the words to search it by, from those few lines of its file alone."""
    name, words = unnamed, []
    with suppress(InputError):
        text = kept.read(file, limits.TOML_BYTES).decode(errors="replace")
        first_table = re.search(r"^[ \t]*\[", text, re.MULTILINE)
        for line in _KNOWN_BY.finditer(text):
            with suppress(ValueError):
                value = str(tomllib.loads(line[0].strip())[line[1]]).strip()
                if line[1] != "name":
                    words.append(value)
                elif value and not (first_table and first_table.start() < line.start()):
                    name = value
    return {"name": name, "about": ", ".join(filter(None, words))}


def rows(run: FolderRun[Any], names: dict[str, Record]) -> list[Record]:
    """Faults stand first, since any might hide a closure. Those still to be rated, and drafts, come last."""
    found = {
        file: _unrated("fault", "Not rated: it has a fault", why) for file, why in sorted(run.errors.items())
    }
    found |= {row["file"]: _rated(row) for row in ranked_rows(run.results, "score", None)}
    if waiting := [file for file in names if file not in found and file not in run.drafts]:
        found = {file: row | {"rank": None} for file, row in found.items()}  # Any of those may be the worst.
    found |= {file: _unrated("pending", "Not rated yet", "") for file in waiting}
    for file, needs in run.drafts.items():
        why = f"It needs {wording.counted(len(needs), 'value')} from them."
        found[file] = _unrated("draft", "Not rated: waiting for its plans", why)
    return [{"id": file, **names[file], **row} for file, row in found.items()]


def _unrated(state: str, status: str, why: str) -> Record:
    first, *more = why.split("\n")
    rest = f" It has {wording.counted(len(more), 'more fault')}." if more else ""
    tone = "unknown" if state == "fault" else ""
    return {"state": state, "tone": tone, "status": status, "notes": [first + rest] if why else []}


def _rated(row: Record) -> Record:
    posting, action = row["posting_status"], row["action"]
    in_doubt = any(one["action"] in _RESTRICTING for one in row["depends_on"])
    limited = in_doubt or row["failing_permits"] or row["temporary_measures"]
    tone = "repair" if posting == "none" and limited else action
    return {
        "state": "rated",
        "rank": row["rank"],
        "postingStatus": posting,
        "tone": "unknown" if posting == "not known" else tone,
        "status": STATUSES[posting][0],
        "action": "Have an engineer review it now" if posting == "not known" else wording.HEADLINES[action],
        "score": factor(row["score"], 1),
        "rf": factor(row["rf"]),
        "notes": list(_cautions(row)),
    }


def _cautions(row: Record) -> Iterator[str]:
    if row["unclaimed"]:
        yield f"{why_not_cleared([*map(in_quotes, row['unclaimed'])])}. {TO_CLAIM}."
    elif row["sheet"] is None:
        yield "No findings are on file, so it is rated as built."
    if row["scenarios"] > 1:
        yield f"The worst of {row['scenarios']} scenarios: {in_quotes(row['scenario'])}."
    if row["temporary_measures"]:
        yield "Rated with its temporary measures in place."
    if refused := row["failing_permits"]:
        yield f"Not open to {', '.join(map(in_quotes, refused))}."
    if otherwise := [one["otherwise"] for one in row["depends_on"]]:
        yield f"It rests on an assumption, and is worse if {', or if '.join(otherwise)}."
    if row["filed_status"] == "open" and row["posting_status"] != "none":
        yield "The inventory has it on file as open."


def other_files(kept: Kept, contents: Contents) -> Record:
    """The folder's policies and files of trucks, and a note on each file that is passed over."""
    policies: list[Record] = []
    trucks: list[Record] = []
    notes = [
        f"{link.as_posix()} is a link to another folder, and is not read." for link in contents.links_out
    ]
    for file in contents.strays:
        name = file.as_posix()
        if file.suffix.lower() != ".toml":
            notes.append(f"{name} belongs to no bridge, and is not read. {TO_CLAIM}.")
            continue
        try:
            text = decode(kept.read(file, limits.TOML_BYTES), name)
            policy = parse_policy(text, name)
        except InputError as error:
            notes.append(f"A policy cannot be used. {error.problems[0]}")
            continue
        has_rules = policy.legal_loads or policy.factors or policy.thresholds
        (policies if has_rules else trucks).append({"file": name, "text": text})
    return {"policies": policies, "trucks": trucks, "notes": notes}
