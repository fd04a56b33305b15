"""The kinds of file that an assessment is written as, and what each needs to be worked out."""

from collections.abc import Collection, Iterable
from typing import Literal, get_args

from grillage.errors import InputError, Problem

Output = Literal["report", "workbook", "tables", "figures"]
OUTPUTS: tuple[Output, ...] = get_args(Output)
WhichEnvelopes = bool | Literal["governing"]
"""Those of every girder, of none, or of the one that governs."""


def as_outputs(only: str | Iterable[str] | None, flag: str = "only") -> tuple[Output, ...]:
    """None is all of them. Names may be plural, and several may be parted by commas."""
    if only is None:
        return OUTPUTS
    given = ",".join([only] if isinstance(only, str) else map(str, only)).split(",")
    names = {name.strip().lower().removesuffix("s"): name for name in given}
    for stem, name in names.items():
        if not any(stem == output.removesuffix("s") for output in OUTPUTS):
            cause = f"`{name}` is not a kind of output" if stem else "no output is named"
            raise InputError(Problem("", flag, cause, f"Give {', '.join(OUTPUTS[:-1])} or {OUTPUTS[-1]}"))
    return tuple(output for output in OUTPUTS if output.removesuffix("s") in names)


def envelopes_for(outputs: Collection[Output]) -> WhichEnvelopes:
    """A table lists every girder's, and a figure draws one."""
    if "tables" in outputs:
        return True
    return "governing" if "report" in outputs or "figures" in outputs else False
