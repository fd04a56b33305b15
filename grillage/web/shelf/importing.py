"""Drafts from a national inventory file, for the served folder or for the browser."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from grillage.api.values import Record
from grillage.errors import InputError, Problem
from grillage.files.national.inventory_file import parse_inventory_file
from grillage.files.replacing import replace_files
from grillage.files.within import within
from grillage.report.assessment.wording import counted
from grillage.studies.drafts import IMPORTED, draft_records, general_reason, numbers_in
from grillage.studies.inventory.new_files import place_for
from grillage.units import SYSTEMS
from grillage.web import opening
from grillage.web.shelf.kept import ServedFolder
from grillage.web.workspace import Ask

_FIELDS = {"--county": "County", "--owner": "Owner", "--number": "Structure numbers"}


def import_drafts(ask: Ask, folder: ServedFolder | None, bridges: Iterable[tuple[Path, Record]]) -> Record:
    """Until the user has `agreed`, it only says what it would do. No file is ever replaced."""
    upload, asked = opening.uploaded(ask), ask.shelf
    records = parse_inventory_file(upload.content, upload.name)
    there = numbers_in(bridges)
    names = folder.names_in(Path()) if folder else []
    chosen = [[one.strip() for one in text.split(";") if one.strip()] for text in asked.chosen]
    try:
        found = draft_records(records, Path(upload.name), there, names, SYSTEMS[ask.options.units], *chosen)
    except InputError as error:
        first = error.problems[0]
        raise InputError(Problem(_FIELDS.get(first.place, first.file), "", first.cause, first.mend)) from None
    reasons = Counter(general_reason(why) for _, why in found.skipped)
    answer = {
        "drafts": len(found.drafts),
        "notes": [f"{counted(count, 'record')} left out: {why}." for why, count in reasons.most_common()],
    }
    texts = {name: draft.text for _, name, draft in found.drafts}
    if not (asked.agreed and texts):
        return answer
    if folder is None:
        return answer | {
            "bridges": [opening.bridge_work(text.encode(), name) for name, text in texts.items()]
        }
    parent = place_for(folder.root, [*map(Path, texts)], IMPORTED)
    replace_files({within(folder.root, parent / name): text for name, text in texts.items()})
    return answer
