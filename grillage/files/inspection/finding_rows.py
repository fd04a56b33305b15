"""The rows of one table as findings, each checked against the bridge."""

import datetime
import re
from collections.abc import Callable
from functools import cache, partial
from typing import TypeVar

from cases.findings import NO_GIRDER, Amount, Face, Finding
from cases.parts import PARTS, PartDescription
from grillage.bridge.checks import FindingChecker, strand_columns
from grillage.bridge.end_checks import end_notes
from grillage.bridge.implied import WIDEST_OPENING
from grillage.files.inspection import members
from grillage.files.inspection.members import Members
from grillage.files.inspection.positions import Positions
from grillage.files.inspection.strand_cells import read_strands
from grillage.files.parsing.faults import Fault, quoted
from grillage.files.photos.names import photo_names
from grillage.files.tables import cells
from grillage.files.tables.amounts import Amounts, WrittenAmount
from grillage.files.tables.data_table import DataTable
from grillage.files.tables.grids import Cell, Row, Unreadable

T = TypeVar("T")
_SIZES = ("loss", "remaining", "width", "height")
_CAPTION_SPAN = re.compile(r"(?:^|[,:;(-] ?)span ?#? ?([0-9]{1,2})(?= ?[:)]| - | [a-z]{5}| ?$)", re.I)


class FindingRows:
    """A long sheet repeats its values, so each is parsed once."""

    def __init__(self, table: DataTable, checker: FindingChecker, day_first: bool | None) -> None:
        self.table, self.checker, self.bridge = table, checker, checker.bridge
        self.counts = {"girder": self.bridge.girders.count, "span": len(self.bridge.spans)}
        self.girders = cache(partial(members.girders, count=self.counts["girder"]))
        self.spans = cache(partial(members.spans, count=self.counts["span"]))
        self.part, self.known_part = cache(cells.part_name), cache(cells.known_part)
        self.is_lower_web, self.is_month = cache(cells.is_lower_web), cache(cells.is_month)
        self.bay = cache(partial(cells.bay_number, girders=self.counts["girder"]))
        if order := table.said("date"):
            day_first = order.startswith("d")
        self.dates = cache(partial(cells.possible_dates, day_first=day_first))
        self.positions = Positions(table, self.bridge)
        self.amounts = {key: Amounts(table, key).parse for key in _SIZES}
        self.backwards = {key for key in ("girder", "span", "bay") if table.said(key)}
        for key in sorted(self.backwards):
            table.note_heading(key, f"counting from the bridge file's last {key}")
        self._own_parts = checker.kind.parts
        self._has_strands = any(PARTS[part].of_strands for part in self._own_parts)
        self._shorthand: list[str] = []

    def findings(self, row: Row) -> list[Finding]:
        """One for each girder and span that the row names; none if it has a fault."""
        table, before = self.table, len(self.table.problems)
        self._shorthand = []
        known = self.known_part(table.cell(row, "part"))
        described = PARTS[known] if known else None
        only_bay = table.cell(row, "girder") == "" and table.cell(row, "bay") != ""
        in_bay = bool(described and (described.may_be_in_bay if only_bay else described.in_bay))
        girders = self._members(row, "girder", self.girders, needed=not in_bay)
        spans = self._spans(row, girders)
        blank_span = table.place(row, "span") if not spans and self.counts["span"] > 1 else ""
        part = table.read(row, "part", self.part, needed=True)
        reaches = {span: self.positions.reach(row, span, not blank_span) for span in spans or (1,)}
        for reach in reaches.values():
            self._tell(row, "from", reach.how)
        notes = [cells.text_of(table.cell(row, "notes"))]
        cutting = part == "crack" and self.bridge.girders.kind.cracks_cut
        crack = self._crack_sizes(row) if cutting else self._opening(row) if part == "crack" else {}
        placing = strand_columns(part, self._own_parts) if part else ()
        strands = read_strands(table, row, placing, self._has_strands)
        spall = self._measure(row, "width") if "width" in placing else None
        if described and not described.modelled:
            loss, extent, unread = None, crack.get("width"), [key for key in _SIZES if key not in crack]
            notes += [
                f"{key} {cells.text_of(cell)}" for key in unread if (cell := table.cell(row, key)) != ""
            ]
        else:
            loss, extent = self._loss(row, described), self._extent(row, described, "width" in placing)
        abrupt, date = bool(table.read(row, "abrupt", cells.is_abrupt)), self._date(row)
        bay, face = self._bay(row, in_bay), self._face(row, described, cutting)
        above, photos = self._above(row, described), self._photos(row)
        reviewed, text = self._reviewed(row), "; ".join(filter(None, (*notes, *self._shorthand)))
        found = [
            Finding(
                girder,
                part or "crack",
                reach.start,
                reach.end,
                loss,
                span,
                extent if part else None,
                abrupt,
                date,
                text,
                f"{table.tab}row {row[0]}",
                bay,
                face,
                crack.get("height"),
                reviewed,
                blank_span,
                above,
                row=strands.row,
                strands=strands.number,
                side=strands.side,
                spall_width=spall.amount if spall else None,
                photos=photos,
            )
            for span, reach in reaches.items()
            for girder in (girders.numbers if girders else (NO_GIRDER if in_bay else 1,))
        ]
        self._check(row, found, before)
        if len(table.problems) > before:
            return []
        for finding in found:
            for key, note in end_notes(finding, self.bridge):
                table.note(row, key, note)
        return found

    def _above(self, row: Row, part: PartDescription | None) -> float:
        if (cell := self.table.cell(row, "above")) == "":
            return 0.0
        above = self.table.read(row, "above", lambda cell: self.table.dimension(cell, "above", "length"))
        if above and part and not part.takes_above and not part.modelled:
            self.table.note(row, "above", f"it is not read, since a {part.name} is not placed by its height")
            self._shorthand.append(f"above {cells.text_of(cell)}")
            return 0.0
        return above or 0.0

    def _check(self, row: Row, findings: list[Finding], before: int) -> None:
        """A cell that could not be read is not faulted again for what stands in for it."""
        table = self.table
        faulted = {problem.place for problem in table.problems[before:]}
        for finding in findings:
            for column, cause, mend in (errors := self.checker.errors(finding)):
                column = self._column_of(row, column)
                if not faulted or (table.cell(row, column) != "" and table.place(row, column) not in faulted):
                    table.fault(row, column, cause, mend)
            if errors:
                return

    def _column_of(self, row: Row, column: str) -> str:
        """The cell that a value came from, where either of two could have given it."""
        other = {"loss": "remaining", "remaining": "loss", "width": "height"}.get(column, column)
        return other if self.table.cell(row, column) == "" and self.table.cell(row, other) != "" else column

    def _tell(self, row: Row, key: str, how: str) -> None:
        """How shorthand was read goes in the finding's own notes too, and so stays with it on the page."""
        if how:
            self.table.note(row, key, how)
            self._shorthand.append(how.replace("`", ""))

    def _members(
        self, row: Row, key: str, parse: Callable[[Cell], Members], needed: bool = False
    ) -> Members | None:
        if (found := self.table.read(row, key, parse, needed)) is None:
            return None
        self._tell(row, key, found.how)
        if key not in self.backwards:
            return found
        count = self.counts[key]
        return found._replace(numbers=tuple(count + 1 - n if 1 <= n <= count else n for n in found.numbers))

    def _spans(self, row: Row, girders: Members | None) -> tuple[int, ...]:
        """From the row's own cell, or else its girder's, or else the table's caption."""
        table, given = self.table, self._members(row, "span", self.spans)
        if girders and girders.span is not None:
            if given and given.numbers != (girders.span,):
                table.fault(row, "span", f"the girder's cell names span {girders.span}", "Make them agree")
            return (girders.span,)
        if given or table.cell(row, "span") != "":
            return given.numbers if given else (1,)
        for caption in table.captions[::-1] if self.counts["span"] > 1 else ():
            if (found := _CAPTION_SPAN.search(caption)) and 1 <= int(found[1]) <= self.counts["span"]:
                table.note(row, "span", f"it is taken from the title {quoted(caption)}")
                return (int(found[1]),)
        cell = table.cell(row, "girder")
        if girders and girders.how and members.may_be_span_and_girder(cell, self.counts["span"]):
            cause = f"{quoted(cell)} may be a range of girders, or a span and a girder"
            table.fault(row, "girder", cause, "Give the `span` in its own column")
        return ()

    def _bay(self, row: Row, in_bay: bool) -> int | None:
        """`left overhang` and `right overhang` keep their sides, however the bays are counted."""
        if not in_bay:
            if self.table.cell(row, "bay") != "":
                self.table.note(row, "bay", "it is not read, since the finding lies on a girder")
            return None
        bay, count = self.table.read(row, "bay", self.bay), self.counts["girder"]
        return count - bay if bay and bay < count and "bay" in self.backwards else bay

    def _measure(self, row: Row, key: str) -> WrittenAmount | None:
        if found := self.table.read(row, key, self.amounts[key]):
            self._tell(row, key, found.how)
        return found

    def _loss(self, row: Row, part: PartDescription | None) -> Amount | None:
        loss, left = self._measure(row, "loss"), self._measure(row, "remaining")
        if loss and left:
            self.table.fault(row, "remaining", "both `loss` and `remaining` are given", "Keep one of them")
        if not (found := loss or left):
            if part and part.loss and not part.loss.needed:
                self._tell(row, "loss", f"with no loss given, the {part.name} is taken as lost")
            return None
        amount = found.amount
        if not (part and part.thins_steel):
            return amount
        size = str(part.extent)
        if found.how and amount == Amount("share", 1.0) and self.table.cell(row, size) == "":
            self._tell(
                row, size, f"with no {size} given, the whole {size} of the {part.name} is taken as gone"
            )
        return Amount(amount.kind, 2 * amount.value) if found.each_face else amount

    def _extent(self, row: Row, part: PartDescription | None, takes_both: bool) -> Amount | None:
        right, wrong = ("height", "width") if part and part.extent == "height" else ("width", "height")
        if part and not takes_both and self.table.cell(row, wrong) != "":
            mend = "Use `width` for a flange or a cover plate, and `height` for a web or a T-beam"
            if part.is_plate and right == "height":
                mend = "Give its length along the girder with `from` and `to`, and its `height`"
            self.table.fault(row, wrong, f"`{part.name}` takes no {wrong}", mend)
        if self.is_lower_web(cell := self.table.cell(row, "part")) and self.table.cell(row, right) == "":
            self._tell(row, "part", f"{quoted(cell)} has no `height`, so it is read as the whole web")
        return found.amount if (found := self._measure(row, right)) else None

    def _crack_sizes(self, row: Row) -> dict[str, Amount]:
        """Both sizes or neither: with one left out, the crack would be rated as smaller than it is."""
        given = {key: cell for key in ("width", "height") if (cell := self.table.cell(row, key)) != ""}
        sizes = {}
        for key, cell in given.items():
            try:
                sizes[key] = _crack_size(self.amounts[key](cell), key)
            except Fault as fault:
                outcome = "The crack is taken as having no size, and the cell is kept as a note"
                self.table.note(row, key, f"{fault.cause}. {outcome}. {fault.mend}")
        if len(sizes) < len(given):
            return {}
        for key, size in sizes.items():
            self._tell(row, key, size.how)
        return {key: size.amount for key, size in sizes.items()}

    def _opening(self, row: Row) -> dict[str, Amount]:
        """In concrete, a crack's width is how far it has opened. Anything else there is kept as a note."""
        try:
            width = self.amounts["width"](self.table.cell(row, "width")).amount
        except Fault:
            return {}
        return {"width": width} if width.kind == "length" and width.value > 0 else {}

    def _face(self, row: Row, part: PartDescription | None, cutting: bool) -> Face | None:
        if cutting:
            return self._read_if_clear(row, "face", cells.face_name, "it is not read")
        if part and part.face:
            return self.table.read(row, "face", cells.face_name)
        if self.table.cell(row, "face") != "":
            why = (
                "a plate's loss is that of both faces together"
                if part and part.is_plate
                else "the part takes no face"
            )
            self.table.note(row, "face", f"it is not read, since {why}")
        return None

    def _reviewed(self, row: Row) -> bool:
        outcome = "the finding counts as not reviewed"
        if self.table.is_struck(row, "reviewed"):
            self.table.note(row, "reviewed", f"it is struck through, so {outcome}")
            return False
        return bool(self._read_if_clear(row, "reviewed", cells.yes_or_no, outcome))

    def _photos(self, row: Row) -> tuple[str, ...]:
        if isinstance(cell := self.table.cell(row, "photo"), Unreadable):
            self.table.note(row, "photo", f"the cell holds {cell}, and is not read. Type the file's name")
            return ()
        return photo_names(cells.text_of(cell)) if cell != "" else ()

    def _read_if_clear(self, row: Row, key: str, parse: Callable[[Cell], T], outcome: str) -> T | None:
        """For a cell that older sheets may use in another sense, and that is safe to leave unread."""
        try:
            return None if (cell := self.table.cell(row, key)) == "" else parse(cell)
        except Fault as fault:
            self.table.note(row, key, f"{fault.cause}, so {outcome}. {fault.mend}")
            return None

    def _date(self, row: Row) -> datetime.date | None:
        if not (dates := self.table.read(row, "date", self.dates)):
            return None
        if len(dates) > 1:
            self.table.note(row, "date", f"read month first, as {dates[0]}. If not, write {dates[1]}")
        elif self.is_month(cell := self.table.cell(row, "date")):
            self._tell(row, "date", f"{quoted(cell)} has no day, and is read as {dates[0]}")
        return dates[0]


def _crack_size(size: WrittenAmount, key: str) -> WrittenAmount:
    kind, value = size.amount.kind, size.amount.value
    if value <= 0 or (kind == "share" and value > 1):
        raise Fault(f"this is no possible {key} of a crack", "Give how far it runs, like 3 in or 25%")
    if key == "width" and kind == "length" and value <= WIDEST_OPENING:
        mend = "Give the width of flange that it has cut; if that is so small, give it as a percentage"
        raise Fault("so small a width may be the gap between the crack's faces", mend)
    return size
