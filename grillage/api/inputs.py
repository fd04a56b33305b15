"""The API's arguments, from files or as objects, checked."""

import datetime
import hashlib
import os
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from cases.findings import INTACT, Finding, Scenario
from grillage.api.sanity import check_bridge, check_catalogue
from grillage.argument_types import check_fields, checks_types
from grillage.bridge.checks import check_scenarios
from grillage.bridge.model import Bridge
from grillage.errors import InputError, Problem
from grillage.files.bridge.bridge_file import parse_bridge
from grillage.files.bridge.policy_file import Policy, parse_policy, under_policy
from grillage.files.parsing import limits
from grillage.files.parsing.faults import quoted
from grillage.files.parsing.text import read_bytes
from grillage.files.photos.album import Album, FolderAlbum
from grillage.units import SYSTEMS, Units
from sections.girder import Shape

if TYPE_CHECKING:
    from sections.catalogue import Catalogue

FilePath: TypeAlias = str | os.PathLike[str]
Damage: TypeAlias = FilePath | Scenario | Finding | Iterable[Scenario] | Iterable[Finding] | None
Target: TypeAlias = str | float

_NAMES_LISTED = 12


@dataclass(frozen=True)
class Source:
    """An input and its SHA-256: of a file's bytes, or of an object's values when `path` is None."""

    role: str
    path: Path | None
    sha256: str

    @classmethod
    def of_file(cls, role: str, path: FilePath, data: bytes) -> "Source":
        return cls(role, Path(path).absolute(), hashlib.sha256(data).hexdigest())

    @classmethod
    def of_object(cls, role: str, value: object) -> "Source":
        return cls(role, None, hashlib.sha256(repr(value).encode(errors="replace")).hexdigest())


@dataclass(frozen=True)
class Inspected:
    """Scenarios, where they came from, and what the user should know of how they were read."""

    scenarios: tuple[Scenario, ...]
    sources: tuple[Source, ...] = ()
    notes: tuple[str, ...] = ()
    album: Album = field(default_factory=Album)


def load_policy(policy: FilePath | None) -> tuple[Policy | None, tuple[Source, ...]]:
    if policy is None:
        return None, ()
    data = read_bytes(os.fspath(policy), limits.TOML_BYTES)
    return parse_policy(data, os.fspath(policy)), (Source.of_file("policy", policy, data),)


def load_bridge(bridge: FilePath | Bridge, policy: Policy | None = None) -> tuple[Bridge, Source]:
    if isinstance(bridge, Bridge):
        check_fields(bridge, "bridge")
        check_bridge(bridge)
        return under_policy(bridge, policy), Source.of_object("bridge", bridge)
    data = read_bytes(os.fspath(bridge), limits.TOML_BYTES)
    return parse_bridge(data, os.fspath(bridge), policy), Source.of_file("bridge", bridge, data)


@checks_types
def rolled_shape(name: str) -> Shape:
    """A rolled steel section, old or current.

    Args:
        name: As plans write it: `W30x108`, `33 WF 130`.
    """
    from sections.shapes import UnknownShape, find_shape

    try:
        return find_shape(name)
    except UnknownShape as error:
        raise refusal("name", str(error).rstrip("."), "Check it, or build a Shape from its plates") from None


def load_damage(damage: Damage, bridge: Bridge) -> Inspected:
    if damage is None:
        return Inspected((INTACT,))
    if isinstance(damage, str | os.PathLike):
        from grillage.files.inspection.sheet import parse_inspection

        data = read_bytes(os.fspath(damage), limits.TABLE_BYTES)
        sheet = parse_inspection(data, os.fspath(damage), bridge)
        source = Source.of_file("inspection sheet", damage, data)
        return Inspected(sheet.scenarios, (source,), sheet.notes, FolderAlbum(damage))
    scenarios = _as_scenarios(list(damage) if isinstance(damage, Iterable) else [damage])
    check_fields(scenarios, "damage")
    check_scenarios(scenarios, bridge)
    return Inspected(scenarios, (Source.of_object("findings", scenarios),))


def _as_scenarios(items: Sequence[object]) -> tuple[Scenario, ...]:
    findings = tuple(item for item in items if isinstance(item, Finding))
    scenarios = tuple(
        Scenario(one.name, tuple(one.findings)) if isinstance(one.findings, Iterable) else one
        for one in items
        if isinstance(one, Scenario)
    )
    if len(findings) == len(items):
        return (Scenario("inspection", findings) if findings else INTACT,)
    if len(scenarios) != len(items):
        mend = "Give a sheet's path, a list of Scenario objects or a list of Finding objects"
        raise refusal("damage", "it is neither scenarios nor findings", mend)
    name, count = Counter(str(scenario.name) for scenario in scenarios).most_common(1)[0]
    if count > 1:
        raise refusal("damage", f"{count} scenarios are named {quoted(name)}", "Give each its own name")
    return scenarios


def chosen(
    scenarios: Sequence[Scenario], names: str | Iterable[str] | None, flag: str = "--scenario"
) -> tuple[Scenario, ...]:
    """The named scenarios, in the sheet's order; all of them if none is named. Case is ignored."""
    wanted = {_key(str(name)): name for name in ([names] if isinstance(names, str) else names or ())}
    known = {_key(scenario.name) for scenario in scenarios}
    for key, name in wanted.items():
        if key not in known:
            cause = f"there is no scenario named {quoted(name)}"
            raise refusal(flag, cause, f"Use one of: {listed(scenarios)}")
    return tuple(scenario for scenario in scenarios if not wanted or _key(scenario.name) in wanted)


def listed(scenarios: Sequence[Scenario]) -> str:
    names = ", ".join(quoted(scenario.name) for scenario in scenarios[:_NAMES_LISTED])
    return names + (f" and {len(scenarios) - _NAMES_LISTED:,} more" if scenarios[_NAMES_LISTED:] else "")


def _key(name: str) -> str:
    return " ".join(name.casefold().split())


def check_word(word: object, option: str, allowed: Iterable[str]) -> None:
    if word not in tuple(allowed):
        raise refusal(option, f"{quoted(str(word))} is not known", f"Use one of: {', '.join(allowed)}")


def check_rating(method: object, distribution: object = "grillage") -> None:
    check_word(method, "--method", ("lrfr", "lfr"))
    check_word(distribution, "--distribution", ("grillage", "code"))


def as_units(units: str | Units) -> Units:
    if isinstance(units, Units):
        return units
    check_word(units, "--units", SYSTEMS)
    return SYSTEMS[units]


def as_target(target: Target) -> Target:
    """`restore`, `legal`, or an inventory rating factor."""
    if target == "restore":
        return target
    from grillage.repair.goals import read_target

    return read_target(target)


def as_option(option: str | None, bridge: Bridge, repairs: bool = True) -> str | None:
    """The name of one of the options that this kind of bridge has."""
    if option is None:
        return None
    from grillage.repair.designers import options_of

    known, name = {one.name: one for one in options_of(bridge)}, option.strip().lower()
    mend = f"Use one of: {', '.join(key for key, one in known.items() if not one.lacking)}"
    if not repairs:
        raise refusal(
            "--option", "an option is a set of repairs, and none are designed", "Leave out --no-repairs"
        )
    if name not in known:
        raise refusal("--option", f"{option[:40]!r} is not an option for this bridge", mend)
    if known[name].lacking:
        raise refusal("--option", known[name].lacking, mend)
    return name


def load_catalogue(catalogue: "FilePath | Catalogue | None") -> "tuple[Catalogue | None, tuple[Source, ...]]":
    if catalogue is None:
        return None, ()
    from grillage.files.catalogue_file import parse_catalogue
    from sections.catalogue import Catalogue

    if isinstance(catalogue, Catalogue):
        check_catalogue(catalogue)
        return catalogue, (Source.of_object("catalogue", catalogue),)
    if not isinstance(catalogue, str | os.PathLike):
        raise refusal("catalogue", "it is not a catalogue", "Give a path or a Catalogue")
    data = read_bytes(os.fspath(catalogue), limits.TOML_BYTES)
    return parse_catalogue(data, os.fspath(catalogue)), (Source.of_file("catalogue", catalogue, data),)


def as_date(start: str | datetime.date | None, flag: str = "--start") -> datetime.date | None:
    if start is None:
        return None
    text = f"{start:%Y-%m-%d}" if isinstance(start, datetime.date) else str(start).strip()
    with suppress(ValueError):
        if 1900 <= (date := datetime.date.fromisoformat(text)).year <= 2200:
            return date
    mend = "Write it as year-month-day, like 2027-05-03, in the years 1900 to 2200"
    raise refusal(flag, f"{quoted(text)} is not a usable date", mend)


def refusal(place: str, cause: str, mend: str) -> InputError:
    return InputError(Problem("", place, cause, mend))
