"""A permit's answer, in the words that the terminal and the page share."""

from collections.abc import Iterator, Sequence

from cases.findings import member_name
from grillage.api.values import Record
from grillage.rating.rating_equation import LIMIT_STATE_NAMES
from grillage.rating.rounding import factor


def tallies(rows: Sequence[Record]) -> Iterator[str]:
    """A sentence for each truck."""
    for name in sorted({row["permit"] for row in rows}):
        own = [row for row in rows if row["permit"] == name]
        passing, helped = (sum(bool(row[key]) for row in own) for key in ("passes", "conditions"))
        yield (
            f"{name}: passes {passing:,} of {len(own):,} rated; {helped:,} more under conditions; "
            f"may not cross {len(own) - passing - helped:,}."
        )


def answer(row: Record) -> str:
    if row["passes"]:
        return f"passes {row['rated_as']}".strip()
    if row["barred"]:
        return f"FAILS: {row['barred']}"
    if row["conditions"]:
        return f"FAILS; passes {row['conditions']} ({factor(row['restricted_rf'])})"
    return "FAILS under any condition"


def governing(row: Record) -> str:
    if row["limit_state"] is None:
        return ""
    member = member_name(row["girder"], row["bay"])
    return f"{member}, span {row['span']}, {LIMIT_STATE_NAMES[row['limit_state']]}"
