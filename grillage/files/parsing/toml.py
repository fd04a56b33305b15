"""One loader for every TOML file: text to data, and data to a schema, with all faults as problems."""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator
from pydantic_core import ErrorDetails

from grillage.errors import InputError, Problem
from grillage.files.parsing import limits
from grillage.files.parsing.faults import Fault, nearest, quoted
from grillage.files.parsing.text import check_size, decode, read_bytes, refuse

FORMAT = 1
MISSING = "this key is missing"
Location = tuple[str | int, ...]
Schema = TypeVar("Schema", bound=BaseModel)

_EXPECTED = {
    "bool": ("true or false", "Write true or false, without quotes"),
    "int": ("a whole number", "Write a whole number"),
    "float": ("a number", "Write a plain number"),
    "string": ("text", "Put it in quotes"),
    "list": ("a list", "Write it in square brackets; a repeated table has double brackets, [[like.this]]"),
    "tuple": ("a list", "Write it in square brackets; a repeated table has double brackets, [[like.this]]"),
    "model": ("a table", "Write it as a table, with its keys under a [heading]"),
    "dict": ("a table", "Write it as a table, with its keys under a [heading]"),
}


@dataclass(frozen=True)
class _Unknown:
    """Stands in for the value of an unknown key, to carry its table's keys to the message."""

    known: tuple[str, ...]


class TomlTable(BaseModel):
    """The base of every schema: unknown keys, NaN and infinity are refused.

    A validator raises `Fault(cause, mend)` for a message of its own.
    """

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _mark_unknown_keys(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        known = tuple(field.alias or name for name, field in cls.model_fields.items())
        return {key: value if key in known else _Unknown(known) for key, value in data.items()}


def load_toml(path: str | Path, schema: type[Schema]) -> Schema:
    """Read a file into its schema, or raise `InputError` with all of its faults."""
    return validate(read_toml(path), schema, str(path))


def read_toml(path: str | Path) -> dict[str, Any]:
    return parse_toml(read_bytes(path, limits.TOML_BYTES), str(path))


def parse_toml(source: str | bytes, name: str) -> dict[str, Any]:
    check_size(len(source), name, limits.TOML_BYTES)
    text = decode(source if isinstance(source, bytes) else source.encode("utf-8", "replace"), name)
    try:
        return tomllib.loads(text := with_plain_spaces(text))
    except (ValueError, RecursionError) as error:
        raise InputError(_syntax_problem(str(error), text, name)) from None


def with_plain_spaces(text: str) -> str:
    """Text that is pasted from a web page or a word processor brings no-break spaces."""
    return re.sub("[\u00a0\u202f]", " ", text)


def validate(data: Mapping[str, Any], schema: type[Schema], name: str) -> Schema:
    """Check `format`, then the rest. The schema need not list `format` itself."""
    if not isinstance(data, Mapping):
        raise InputError(Problem(name, "", "this is not a table of keys", "Start from an example file"))
    problems = _format_problems(data, name)
    body = {key: value for key, value in data.items() if key != "format" or key in schema.model_fields}
    try:
        found = schema.model_validate(body)
    except ValidationError as error:
        problems += [p for p in _problems(error.errors(), name) if p.place != "format"]
    refuse(problems)
    return found


def dotted(location: Sequence[str | int]) -> str:
    """A key's full name. Entries of a list count from 1: `girders.cover_plates[2].size`."""
    parts = (f"[{part + 1}]" if isinstance(part, int) else f".{quoted(part)[1:-1]}" for part in location)
    return "".join(parts).lstrip(".")


def _format_problems(data: Mapping[str, Any], name: str) -> list[Problem]:
    if "format" not in data:
        return [Problem(name, "format", MISSING, f"Put `format = {FORMAT}` on the first line")]
    if str(data["format"]) != str(FORMAT):
        cause = f"this version reads format {FORMAT}, not {quoted(data['format'])}"
        raise InputError(Problem(name, "format", cause, f"Write `format = {FORMAT}`, or upgrade grillage"))
    return []


def _syntax_problem(message: str, text: str, name: str) -> Problem:
    found = re.search(r" \(at line (\d+), column \d+\)", message)
    if not found:
        return Problem(name, "", f"this is not valid TOML ({message[:80]})", "Close every quote and bracket")
    line = text.split("\n")[int(found[1]) - 1]
    if re.search("=\\s*\\[?\\s*[\u201c\u201d\u2018]", line):
        mend = 'Replace the curly quotes around the value with straight ones (")'
    elif "\u200b" in line:
        mend = "Type the line again: it holds an invisible space"
    elif "overwrite" in message or "twice" in message:
        mend = "Give each key and [table] once"
    else:
        mend = 'Write key = "value", with a dimension in quotes, and an inch mark inside them as \\"'
    cause = f"{quoted(line.strip())} is not valid TOML ({message[: found.start()][:80]})"
    return Problem(name, f"line {found[1]}", cause, mend)


def _problems(errors: list[ErrorDetails], name: str) -> list[Problem]:
    """A misspelt key is one fault, not two; so is a bad value that stands for a pair or a list."""
    meant = {
        (*error["loc"][:-1], nearest(str(error["loc"][-1]), error["input"].known))
        for error in errors
        if isinstance(error["input"], _Unknown)
    }
    kept = [error for error in errors if error["type"] != "missing" or error["loc"] not in meant]
    inner = {error["loc"][:-1] for error in kept}
    kept = [error for error in kept if error["type"] != "too_short" or error["loc"] not in inner]
    faults = {error["loc"]: _fault(error) for error in kept}
    return list(dict.fromkeys(fault.at(name, dotted(_shared(loc, faults))) for loc, fault in faults.items()))


def _shared(location: Location, faults: Mapping[Location, Fault]) -> Location:
    """The key alone, where one bad value stands for both entries of a pair."""
    key = location[:-1]
    first, second, third = (str(faults.get((*key, index), "")) for index in range(3))
    return key if first and first == second and not third else location


def _fault(error: ErrorDetails) -> Fault:
    kind, value, context = error["type"], error["input"], error.get("ctx", {})
    if isinstance(context.get("error"), Fault):
        fault: Fault = context["error"]
        return fault
    if isinstance(value, _Unknown):
        guess = nearest(str(error["loc"][-1]), value.known)
        keys = f"Check its spelling and the [table] that it stands under; here are: {', '.join(value.known)}"
        return Fault("this key is not known", f"Did you mean `{guess}`? Correct it" if guess else keys)
    if kind == "missing":
        return Fault(MISSING, "Add it")
    if kind == "literal_error":
        return Fault(f"{quoted(value)} is not known here", f"Use {context['expected']}")
    if kind == "too_long":
        return Fault(f"the list has more than {context['max_length']} entries", "Shorten it")
    if kind == "too_short":
        return Fault("the list is too short", f"Give at least {context['min_length']}")
    if (base := kind.partition("_")[0]) in _EXPECTED and "too" not in kind:
        return Fault(f"{quoted(value)} is not {_EXPECTED[base][0]}", _EXPECTED[base][1])
    message = error["msg"].removeprefix("Value error, ").rstrip(".")
    shown = "" if isinstance(value, Mapping) else f"{quoted(value)}: "
    return Fault(f"{shown}{message[:1].lower()}{message[1:]}", "Correct the value")
