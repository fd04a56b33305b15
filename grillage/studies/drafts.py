"""Draft a bridge file for each structure of a national inventory file that can be modelled."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from grillage.api.values import Record
from grillage.bridge.numbering import first_few
from grillage.errors import InputError, Problem
from grillage.files.national.draft import DraftFile, drafts, why_not
from grillage.files.national.inventory_file import read_inventory_file
from grillage.files.national.record import InventoryRecord, number_key, squashed
from grillage.files.parsing.faults import quoted
from grillage.files.parsing.toml import read_toml
from grillage.studies.inventory.folder import bridge_files
from grillage.studies.inventory.new_files import place_for
from grillage.units import Units

IMPORTED = "imported"
"""The subfolder for drafts that would otherwise part a bridge from its sheet."""
_RESERVED_ON_WINDOWS = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


@dataclass(frozen=True)
class Drafts:
    """Each record that was asked for is in one of the two lists."""

    drafts: tuple[tuple[str, str, DraftFile], ...]
    """The structure's number, the file's name, and its text."""
    skipped: tuple[tuple[str, str], ...]
    """The number, and why."""

    def as_dict(self) -> Record:
        return {
            "records": len(self.drafts) + len(self.skipped),
            "drafts": [{"number": n, "file": file, "needs": list(one.needs)} for n, file, one in self.drafts],
            "skipped": [{"number": number, "why": why} for number, why in self.skipped],
        }


def draft_bridges(
    file: Path,
    folder: Path,
    units: Units,
    counties: Sequence[str] = (),
    owners: Sequence[str] = (),
    numbers: Sequence[str] = (),
) -> Drafts:
    """Nothing is written. No draft takes the name of a file in `folder`, or repeats a bridge there."""
    records = read_inventory_file(file)
    there = numbers_in(_bridges_in(folder)) if folder.is_dir() else {}
    names = os.listdir(folder) if folder.is_dir() else []
    found = draft_records(records, file, there, names, units, counties, owners, numbers)
    if not (found.drafts and names):
        return found
    parent = place_for(folder, [Path(name) for _, name, _ in found.drafts], IMPORTED, [file])
    return replace(found, drafts=tuple((n, (parent / name).as_posix(), one) for n, name, one in found.drafts))


def draft_records(
    records: list[InventoryRecord],
    file: Path,
    there: Mapping[tuple[str, str], str],
    names_there: Iterable[str],
    units: Units,
    counties: Sequence[str] = (),
    owners: Sequence[str] = (),
    numbers: Sequence[str] = (),
) -> Drafts:
    """`there` is from `numbers_in`. `names_there` are all the files beside which the drafts will stand."""
    # A name does not depend on which records are asked for.
    states = Counter(number for number, _ in {(number_key(r.number), r.state) for r in records})
    records = _chosen(records, file, "--county", counties, lambda record: record.county)
    records = _chosen(records, file, "--owner", owners, lambda record: record.owner)
    records = _chosen(records, file, "--number", numbers, lambda record: (record.number,), whole=True)
    latest = {_key(r): r for r in sorted(records, key=lambda r: r.year or 0) if not r.fault}
    taken = {name.casefold() for name in there.values()}
    # A file that gives no number may well be the same bridge, so no second one is drafted beside it.
    in_the_way = {name.casefold() for name in names_there} - taken
    named, skipped = {}, []
    for record in records:
        number, state = _key(record)
        names = _names(record, with_state=states[number] > 1)
        if known := there.get((number, state)) or there.get((number, "")):
            why = f"it is already in the folder, as {known}"
        elif not record.fault and record.number and latest[number, state] is not record:
            why = "the file has another record of it, which is as late or later"
        elif not (why := why_not(record)):
            name = next(name for name in names if name.casefold() not in taken)
            why = f"a file named {name} is already there" if name.casefold() in in_the_way else ""
        if why:
            skipped.append((record.number, why))
        else:
            taken.add(name.casefold())
            named[name] = record
    numbered = (record.number for record in named.values())
    return Drafts(tuple(zip(numbered, named, drafts(named.values(), units), strict=True)), tuple(skipped))


def _key(record: InventoryRecord) -> tuple[str, str]:
    return number_key(record.number), record.state


def safe_stem(text: str) -> str:
    """A name that a file may have on any system."""
    stem = re.sub(r"[^\w+.-]+|^\.", "_", text)[:60]
    return f"_{stem}" if _RESERVED_ON_WINDOWS.match(stem) else stem


def general_reason(why: str) -> str:
    """Why a record was skipped, without the file that it names, so that like reasons can be counted."""
    return re.sub(r"(, as .*| named .*(?= is))", "", why)


def _names(record: InventoryRecord, with_state: bool) -> Iterator[str]:
    """The names that its file might take, best first."""
    number, state = safe_stem(record.number), safe_stem(record.state)
    if not (with_state and state):
        yield f"{number}.toml"
    if state:
        yield f"{state}-{number}.toml"
    yield from (f"{number} ({copy}).toml" for copy in range(2, 1_000_000))


def _bridges_in(folder: Path) -> Iterator[tuple[Path, Record]]:
    for path in bridge_files(folder):
        with suppress(InputError):
            yield path, read_toml(folder / path)


def numbers_in(bridges: Iterable[tuple[Path, Record]]) -> dict[tuple[str, str], str]:
    """The files that give a structure's number, by that number and its state."""
    found = {}
    for path, data in bridges:
        with suppress(KeyError, TypeError, AttributeError):
            state = str(data.get("on_file", {}).get("state", ""))
            found[number_key(str(data["identity"]["number"])), state] = path.as_posix()
    return found


def _chosen(
    records: list[InventoryRecord],
    file: Path,
    flag: str,
    wanted: Sequence[str],
    known_as: Callable[[InventoryRecord], tuple[str, ...]],
    whole: bool = False,
) -> list[InventoryRecord]:
    """Codes and numbers match but for leading zeros. Unless `whole`, words match a name's first words."""

    def matches(asked: str, text: str) -> bool:
        if number_key(asked) == number_key(text):
            return True
        words = re.findall(r"\w+", text)
        return not whole and any(
            squashed(asked) == squashed("".join(words[:n])) for n in range(1, 1 + len(words))
        )

    if not wanted:
        return records
    texts = {text for record in records for text in known_as(record)}
    found = {asked: {text for text in texts if matches(asked, text)} for asked in wanted}
    for asked in (asked for asked in wanted if not found[asked]):
        names = sorted({record_names[0] for record_names in map(known_as, records) if record_names})
        mend = (
            f"Those left to choose from have {first_few(names, 8)}" if names else "The file does not give it"
        )
        raise InputError(Problem(str(file), flag, f"no record matches {quoted(asked)}", mend))
    kept = set().union(*found.values())
    return [record for record in records if not kept.isdisjoint(known_as(record))]
