"""Repairs that have been built, added to the end of a bridge file. All that it held stays as it was."""

import datetime
from dataclasses import replace
from typing import NamedTuple

import tomlkit
from tomlkit.items import Array

from grillage.bridge.model import Bridge
from grillage.bridge.repairs import Repair
from grillage.errors import InputError, Problem
from grillage.files.bridge.bridge_file import parse_bridge
from grillage.files.parsing.toml import parse_toml, with_plain_spaces

_TABLES = ("repairs", "concrete_repairs")


class BuiltRepairs(NamedTuple):
    text: str
    """Of the bridge file, which has been read back as `bridge`."""
    bridge: Bridge
    added: tuple[Repair, ...]


def with_built_repairs(
    bridge_text: str, name: str, repairs_text: str, repairs_name: str, built: datetime.date
) -> BuiltRepairs:
    """`repairs_text` is what `repairs_block` writes. An entry that has its own `built` keeps it."""
    before = parse_bridge(bridge_text, name)
    if not (given := parse_toml(repairs_text, repairs_name)) or set(given) - set(_TABLES):
        cause = "this is not a list of repairs"
        mend = "Name the repairs.toml that `grillage assess --out` wrote"
        raise InputError(Problem(repairs_name, "", cause, mend))
    for key in given:
        if not (isinstance(given[key], list) and all(isinstance(entry, dict) for entry in given[key])):
            raise InputError(Problem(repairs_name, key, "this is not a list", f"Head each one [[{key}]]"))
    text = _joined(bridge_text, _dated(repairs_text, built))
    try:
        after = parse_bridge(text, name)
    except InputError as error:
        if any("written twice" in one.cause for one in error.problems):
            raise _recorded_already(name) from None
        raise InputError(*(_in_repairs(one, name, repairs_name) for one in error.problems)) from None
    added = [one for one in after.repairs if one not in before.repairs]
    standing = {replace(one, built=None) for one in before.repairs}
    if len(added) < len(after.repairs) - len(before.repairs) or any(
        replace(one, built=None) in standing for one in added
    ):
        raise _recorded_already(name)
    if early := [one for one in added if one.built and one.inspected and one.built < one.inspected]:
        cause = f"the repair of {early[0].member} was designed from an inspection on {early[0].inspected}"
        raise InputError(Problem(repairs_name, "", f"{cause}, after it was built", "Check the date"))
    if ahead := [one for one in added if one.built and one.built > datetime.date.today()]:
        cause = f"the repair of {ahead[0].member} is dated {ahead[0].built}, and would count from today"
        raise InputError(Problem(repairs_name, "", cause, "Record it once it is finished"))
    return BuiltRepairs(text, after, tuple(added))


def _recorded_already(name: str) -> InputError:
    cause = "it has one of these repairs already, which would then count twice"
    return InputError(Problem(name, "", cause, "Record only those that it lacks"))


def _in_repairs(problem: Problem, name: str, repairs_name: str) -> Problem:
    """Its place counts the repairs that the bridge already had."""
    return replace(problem, file=f"{repairs_name}, once added to {name}")


def _dated(repairs_text: str, built: datetime.date) -> str:
    document = tomlkit.parse(with_plain_spaces(repairs_text))
    for key in _TABLES:
        for entry in document.get(key, ()):
            entry.setdefault("built", built)
    return tomlkit.dumps(document)


def _joined(bridge_text: str, repairs_text: str) -> str:
    """Headed tables cannot follow a list that is written in brackets, so such a list is given headings."""
    document = tomlkit.parse(with_plain_spaces(bridge_text))
    in_brackets = {key: document[key].unwrap() for key in _TABLES if isinstance(document.get(key), Array)}
    for key in in_brackets:
        del document[key]
    earlier = tomlkit.dumps({key: entries for key, entries in in_brackets.items() if entries})
    parts = (tomlkit.dumps(document) if in_brackets else bridge_text, earlier, repairs_text)
    return "\n".join(part.rstrip("\n") + "\n" for part in parts if part)
