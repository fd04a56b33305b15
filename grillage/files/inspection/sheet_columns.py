"""The inspection sheet's columns, the words that their headings may hold, and what a finding looks like."""

import re
from collections.abc import Mapping, Sequence
from itertools import takewhile

from cases.findings import Part
from grillage.files.inspection.members import FROM_RIGHT
from grillage.files.inspection.positions import FROM_DATUM
from grillage.files.tables import cells
from grillage.files.tables.amounts import EACH_FACE, LOST, REMAINING
from grillage.files.tables.grids import Cell, Unreadable
from grillage.files.tables.headers import Column
from grillage.files.tables.layout import Subject

GUIDE_TAB = "Guide"
"""The blank workbook's tab of advice."""

_COMPASS = "(north|south|east|west|[nsew]|upstream|downstream|upstation|downstation)"
_BY_COMPASS = (
    rf"(counted |numbered |from |looking |facing )*{_COMPASS}"
    rf"( to {_COMPASS}| side| end| fascia| abut\w*| bearing)*"
)
_FROM_LEFT = (
    r"(counted |numbered )?(from (left|first|1)( side| fascia)?|left to right|l to r)"
    r"|g?1 (is )?left( fascia)?|1( to)? [0-9]+|1 based"
)
_OF_PLATE = (
    r"(from )?(original|nominal|built|plan)|thickness|section|area|plate|metal|steel"
    r"|(avg|average|mean)( [0-9]+)?"
)
_EXTENT = (
    "affected|loss|damage|damaged|corroded|corrosion|deterioration|extent|area|max|maximum|total|avg|average"
)


def _end_names(*ends: str) -> str:
    """Each word alone, and before and after each word for a distance: `start station`, `x from`."""
    forms = ("{0}", "{0} {1}", "{1} {0}")
    distances = ("x", "sta", "station", "distance", "dist")
    return ", ".join(dict.fromkeys(f.format(end, word) for end in ends for word in distances for f in forms))


def _end_column(key: str, others: str, word: str) -> Column:
    return Column(
        key,
        others,
        numeric=True,
        idle=rf"^{word}$|along( girder| beam| span| member)?|distance|dist|station|sta|location|position"
        r"|limits?|extent|longitudinal|x|loss|damage|defect|c ?l|cent(er|re) ?line"
        r"|from( c ?l| cent\w+)? (bearing|brg|support)( c ?l)?$",
        obeyed=FROM_DATUM,
        doubted=_BY_COMPASS,
        advice="distances from the span's first bearing",
    )


COLUMNS = (
    Column("scenario", "scenario name, case, damage case, damage scenario", idle="name"),
    Column(
        "girder",
        "girders, girder no, girder number, girder id, gdr, beam, beam no, beam number, beam id, stringer",
        required=True,
        instead="bay",
        idle=rf"{_FROM_LEFT}|g ?1( to)? g ?[0-9]+|beam|girder|stringer|line|mark|s|g",
        obeyed=FROM_RIGHT,
        doubted=_BY_COMPASS,
        advice="girders counted from 1, as in the bridge file",
    ),
    Column(
        "span",
        "span no, span number",
        idle=f"{_FROM_LEFT}|s",
        obeyed=FROM_RIGHT,
        doubted=_BY_COMPASS,
        advice="spans counted from 1, as in the bridge file",
    ),
    _end_column("from", _end_names("from", "start", "begin") + ", x1", "start"),
    _end_column("to", _end_names("to", "end", "stop") + ", x2", "end"),
    Column(
        "part",
        "component, element, plate, location",
        required=True,
        idle="(pick|choose|select)( from)?( list)?|affected|damaged|web|flange|girder|beam|name|type",
    ),
    Column(
        "loss",
        "section loss, thickness loss, loss of section, loss of thickness, lost",
        numeric=True,
        idle=f"total( both| two)?( faces| sides)?|(both|two) (faces|sides) total"
        f"|{_OF_PLATE}|max|maximum|depth|deep|los[st]",
        obeyed=f"{REMAINING}|{EACH_FACE}",
        doubted="(on )?both (faces|sides)",
        advice="the thickness lost from both faces together, as a percentage or a length",
    ),
    Column(
        "remaining",
        "remaining thickness, thickness remaining, measured thickness, gauge reading, gage reading",
        numeric=True,
        idle=f"{_OF_PLATE}|min|minimum|least|sound|left|remaining",
        obeyed=LOST,
        advice="the thickness that is left, as a percentage or a length",
    ),
    Column(
        "width",
        "affected width, width affected, loss width",
        numeric=True,
        idle=f"{_EXTENT}|across|flange|cover|plate|width",
        advice="the width of plate that is affected",
    ),
    Column(
        "height",
        "affected height, height affected, loss height",
        numeric=True,
        idle=f"{_EXTENT}|(up )?(from|above) (bottom|bot|base|soffit|bf)( flange)?|above flange|web|height",
        advice="the height that is affected, from the bottom",
    ),
    Column(
        "above",
        "above flange, above bottom flange, starts above",
        numeric=True,
        idle="(from |above )?(top )?(bottom|bot|bf)( flange)?|flange|web|starts?|reading",
        advice="the height at which the loss starts, from the top of the bottom flange",
    ),
    Column("abrupt", "notch", idle="y|n|yes|true|false|x|notch|step"),
    # A finding that needs one of these two is refused without it.
    Column(
        "bay",
        "bay no, bay number, deck bay",
        matters=False,
        idle=f"{_FROM_LEFT}|deck",
        obeyed=FROM_RIGHT,
        doubted=_BY_COMPASS,
        advice="bays counted from girder 1",
    ),
    Column("face", "", matters=False, idle="top|bottom|t|b|deck"),
    Column(
        "date",
        "inspection date, date inspected, inspected",
        matters=False,
        idle="y+ m+ d+|iso|inspection|inspected",
        obeyed="d+ m+ y+|m+ d+ y+",
    ),
    Column("notes", "note, comment, comments, remark, remarks, description", matters=False, idle="free|text"),
    Column("reviewed", matters=False, idle="y|n|yes|true|false|x|engineer"),
    # Only pretensioned girders have these, and a finding that needs `strands` is refused without it.
    Column("row", "strand row, row of strands", matters=False, idle="no|number|from|soffit|bottom"),
    Column(
        "strands", "number of strands, no of strands, strand count", matters=False, idle="no|number|count"
    ),
    Column("side", matters=False, idle="left|right|l|r"),
    Column(
        "photo",
        "photos, photograph, photographs, photo file, photo files, picture, pictures, image, images",
        matters=False,
        idle="files?|names?|filenames?|no|number|jpe?g|png",
    ),
)

_GUIDE_LABEL = re.compile(rf"Bridge|Girders across|Span [0-9]+ \(\w+\)|{'|'.join(c.key for c in COLUMNS)}")
_NUMBER = re.compile(r"(up to|[<~])? ?[0-9.½¼¾⅛⅜⅝⅞].{0,15}|holes?", re.I)
_SHARE = re.compile(r"(up to|[<~])? ?[0-9][0-9., -]*%|holes?", re.I)
_MEMBER = re.compile(r"[a-z .#]{0,9}[0-9]{1,3}( ?- ?g?[0-9]{1,3})?|all", re.I)


class _Findings(Subject):
    def is_table(self, keys: set[str], rows: Sequence[Mapping[str, Cell]]) -> bool:
        """A list of photographs may have a girder and a location, but it has no losses or known parts."""
        return bool(keys & {"loss", "remaining", "from"}) or any(_part(row.get("part", "")) for row in rows)

    def is_stray(self, cells: Sequence[Cell], under: Mapping[str, Cell]) -> bool:
        sized = {key for key in ("from", "to", "loss", "remaining") if _holds(_NUMBER, under.get(key, ""))}
        lost = bool(sized & {"loss", "remaining"})
        if "part" not in under and lost and "from" in sized:
            return True
        if not (parts := {part for cell in cells if (part := _part(cell))}):
            return False
        if sized and _part(under["part"]) if "part" in under else lost:
            return True
        # A title block may well give the deck a number and a percentage.
        damaged = "severed" in parts or (parts != {"deck"} and any(_holds(_SHARE, cell) for cell in cells))
        return damaged and any(_holds(_MEMBER, cell) for cell in takewhile(lambda c: not _part(c), cells))

    def is_guide(self, title: str, cells: Sequence[Cell]) -> bool:
        labelled = title == GUIDE_TAB and _GUIDE_LABEL.fullmatch(str(cells[0]))
        return bool(labelled) and all(cell == "" for cell in cells[2:])


FINDINGS = _Findings(COLUMNS, "findings")


def _holds(pattern: re.Pattern[str], cell: Cell) -> bool:
    return isinstance(cell, Unreadable) or bool(pattern.fullmatch(cells.text_of(cell)))


def _part(cell: Cell) -> Part | None:
    return cells.known_part(cell) if isinstance(cell, str) else None
