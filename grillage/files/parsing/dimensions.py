"""Dimensions as people write them: `35 ft`, `7'-4 1/2"`, `5/8 in`, `10,67 m`, `345 MPa`."""

import math
import re
import unicodedata
from typing import Literal

from grillage.files.parsing.faults import Fault, quoted
from grillage.files.parsing.unit_names import QUANTITIES, Kind, kind_of, unit_key, unit_size

DecimalMark = Literal[".", ",", ""]
"""The mark that a file is known to use; empty where it is not known."""

LONGEST = 100
_GROUPED_UNITS = re.compile(r"ksi|psi|p[lsc]f|(ft|in)?(lb[sf]?|pounds?)(ft|in)?|in[34]|kipft|kipin|ftkips?")
"""US units whose values run to thousands, so that the comma in `29,000 ksi` is no decimal mark."""

_MARKS = str.maketrans(
    dict.fromkeys("\u2018\u2019\u2032\u00b4`", "'")
    | dict.fromkeys("\u201c\u201d\u2033", '"')
    | dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")
    | dict.fromkeys("\u2044\u2215", "/")
    | {chr(wide): chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)}  # Full-width forms.
    | dict.fromkeys("\u200b\u200e\u200f\ufeff", "")
    | {
        fraction: " " + unicodedata.normalize("NFKC", fraction).replace("\u2044", "/")
        for fraction in "¼½¾⅓⅔⅕⅛⅜⅝⅞"
    }
)
_FRACTION = r"(?:[0-9]+(?: ?- ?| ))?[0-9]+ ?/ ?[0-9]+"
_DECIMAL = r"(?:[0-9]{1,3}(?: [0-9]{3})+(?:[.,][0-9]+)?|[0-9][0-9.,]*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?"
_NUMBER = rf"(?:{_FRACTION}|{_DECIMAL})"
_SIMPLE = re.compile(rf"([+-]?) ?({_NUMBER}) ?([^0-9.,].*)?")
_FEET_INCHES = re.compile(
    rf"([+-]?) ?([0-9]+) ?(?:'|ft\.?|feet|foot)[ ,-]*({_NUMBER}) ?(?:\"|in\.?|ins|inch|inches)?", re.I
)
_POWER_OF_FEET = re.compile(r"(?<=ft)(?=[234]\s*$)", re.I)
_DEGREES_MINUTES = re.compile(
    r"([+-]?) ?([0-9]+) ?(?:[°º]|deg\.?|degrees|d)[ ,-]*([0-9]+(?:\.[0-9]+)?) ?(?:'|min\.?|minutes|m)"
    r"(?:[ ,-]*([0-9]+(?:\.[0-9]+)?) ?(?:\"|sec\.?|seconds|s))?",
    re.I,
)
_GROUPED = {mark: re.compile(rf"[1-9][0-9]{{0,2}}(?:[{mark}][0-9]{{3}})+") for mark in ".,"}


def tidy(text: str) -> str:
    """Text with straight marks, plain fractions and single spaces."""
    return " ".join(text.translate(_MARKS).replace("''", '"').split())


def parse_dimension(value: object, kind: Kind, unit: str = "", decimal: DecimalMark = "") -> float:
    """A dimension in the program's own units. `unit` serves a value that has none of its own."""
    quantity = QUANTITIES[kind]
    mend = f"Write it like {quantity.example}"
    # For a length, `5 ft2` is five feet two. For anything else, the digit is a power.
    powered = _POWER_OF_FEET.sub("^", value) if isinstance(value, str) and kind != "length" else value
    number, written = split_dimension(powered, decimal, mend)
    written = written or unit
    if not written:
        raise Fault(f"{quoted(value)} has no unit", f'Write it with its unit, like "{quantity.example}"')
    size = unit_size(written, kind)
    if size is None and re.search("[0-9]", written) and not kind_of(written):
        raise Fault(f"{quoted(value)} cannot be read as one {kind}", mend)
    if size is None:
        other = kind_of(written)
        cause = f"is a unit of {other}, not of {kind}" if other else f"is not a known unit of {kind}"
        raise Fault(f"{quoted(written)} in {quoted(value)} {cause}", mend)
    result = number * size + (32.0 if kind == "temperature" and size != 1.0 else 0.0)
    if abs(result) > quantity.largest or 0 < abs(result) < 1e-12:
        raise Fault(f"{quoted(value)} is no possible {kind} on a bridge", "Check the number and its unit")
    # 12.7 mm is 0.5 in exactly, and must not fall on the other side of a limit by a rounding error.
    return (tidied if math.isclose(tidied := round(result, 6), result, rel_tol=1e-11) else result) + 0.0


def parse_number(value: object, decimal: DecimalMark = "") -> float:
    """A number that has no unit."""
    number, unit = split_dimension(value, decimal, "Write a plain number")
    if unit:
        raise Fault(f"{quoted(value)} is not a plain number", "Write the number alone")
    return number


def split_dimension(value: object, decimal: DecimalMark, mend: str) -> tuple[float, str]:
    """A value's finite number, and its unit as written (empty if it has none)."""
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise Fault(f"{quoted(value)} is not a number with a unit", mend)
    if isinstance(value, str):
        number, unit = _split_text(value, decimal, mend)
    else:
        number, unit = float(value) if abs(value) < 1e300 else math.inf, ""
    if not math.isfinite(number):
        raise Fault(f"{quoted(value)} is not a finite number", mend)
    return number, unit


def _split_text(value: str, decimal: DecimalMark, mend: str) -> tuple[float, str]:
    text = tidy(value)
    if len(text) <= LONGEST and (found := _FEET_INCHES.fullmatch(text)):
        sign, feet, rest = found.groups()
        inches = _number(rest, "in", decimal)
        if inches >= 12 and int(feet):
            raise Fault(f"{quoted(value)} has 12 or more inches after its feet", mend)
        return (12 * int(feet) + inches) * (-1 if sign == "-" else 1), "in"
    if len(text) <= LONGEST and (found := _DEGREES_MINUTES.fullmatch(text)):
        degrees, minutes, seconds = map(float, found.groups("0")[1:])
        if max(minutes, seconds) >= 60:
            raise Fault(f"{quoted(value)} has 60 or more minutes or seconds", mend)
        return (degrees + minutes / 60 + seconds / 3600) * (-1 if found[1] == "-" else 1), "deg"
    if len(text) <= LONGEST and (found := _SIMPLE.fullmatch(text)):
        sign, digits, unit = found.groups("")
        return _number(digits, unit, decimal) * (-1 if sign == "-" else 1), unit.strip()
    raise Fault(f"{quoted(value)} cannot be read as a number" if text else "the value is empty", mend)


def _number(text: str, unit: str, decimal: DecimalMark) -> float:
    if "/" in text:
        *whole, top, bottom = map(int, re.findall("[0-9]+", text))
        if bottom == 0 or (whole and top >= bottom):
            raise Fault(f"{quoted(text)} is not a fraction", "Write it like 5/8 or 1 1/8")
        return sum(whole) + top / bottom
    try:
        return float(_with_point(text.replace(" ", ""), unit, decimal))
    except Fault:
        raise
    except ValueError:
        raise Fault(f"{quoted(text)} cannot be read as a number", "Write it like 1250.5") from None


def _with_point(text: str, unit: str, decimal: DecimalMark) -> str:
    """The digits with a decimal point and no marks between thousands."""
    if "," in text and "." in text:
        mark, group = (".", ",") if text.rfind(".") > text.rfind(",") else (",", ".")
        whole, _, rest = text.rpartition(mark)
        return f"{whole.replace(group, '')}.{rest}" if _GROUPED[group].fullmatch(whole) else text
    if _GROUPED[","].fullmatch(text) and (decimal != "," or text.count(",") > 1):
        if text.count(",") > 1 or decimal == "." or _GROUPED_UNITS.fullmatch(unit_key(unit)):
            return text.replace(",", "")
        raise _ambiguous(text, ",")
    if decimal == "," and _GROUPED["."].fullmatch(text):
        raise _ambiguous(text, ".")
    return text.replace(",", ".")


def _ambiguous(text: str, mark: str) -> Fault:
    whole, fraction = text.replace(mark, ""), text.replace(",", ".")
    return Fault(f"{quoted(text)} may mean {whole} or {fraction}", f"Write {whole} or {fraction}0")
