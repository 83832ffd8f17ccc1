"""A user's file read as a table of members: its headings, its rows, and the options that each row gives."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import inside, refusal
from eisenbeton.core.messages import Message
from eisenbeton.core.spellings import QUOTED
from eisenbeton.reading.sheet import Document, Row, Sheet
from eisenbeton.tasks.members.assignment import assign_options
from eisenbeton.tasks.members.bar_columns import BarColumns
from eisenbeton.tasks.members.cautions import column_cautions, has_value, hidden_cautions
from eisenbeton.tasks.members.header import Header, find_header
from eisenbeton.tasks.members.headings import (
    Heading,
    holds_units,
    read_headings,
    samples_of,
    starts_with_number,
    takes_unit,
    unit_in,
)
from eisenbeton.tasks.members.marks import row_mark, shown_marks
from eisenbeton.tasks.members.notation import written
from eisenbeton.tasks.members.notes import say
from eisenbeton.tasks.members.sections import read_lines
from eisenbeton.tasks.members.worksheets import passed_over, sheets_named, unsolved_tables
from eisenbeton.tasks.task import Task
from eisenbeton.tasks.values import Written, usual_mark

TOTALS = re.compile(
    r"(?:(?:grand |sub-?)?totals?|sums?|(?:gesamt|zwischen)?summen?|(?:ins)?gesamt|zusammen|σ|∑)(?!\w)(.*)",
    re.DOTALL,
)


@dataclass(frozen=True)
class MemberTable:
    """`body` has the texts of the `rows`, and `marks` their decimal marks.

    `shared` options serve wherever a row leaves them out. In a `placed` table only spaces part the cells.
    `separator` and `decimal_mark` are those of a CSV file that answers in kind.
    """

    task: Task
    edition: Edition
    name: str
    shared: Mapping[str, object]
    header: list[str]
    headings: list[Heading]
    rows: list[Row]
    body: list[list[str]]
    marks: list[str | None]
    placed: bool
    notes: list[str]
    # Sentences on the parts of the file that look like members too, which every verdict must carry.
    unsolved: list[str]
    # By position, the columns of steel that are read together with others.
    bars: Mapping[int, BarColumns]
    # By row, why it cannot be read under the table's headings.
    misfits: Mapping[int, str]
    # What to say of a column that was not used: by its position, and for hidden ones by their field.
    column_cautions: Mapping[int, str]
    hidden_cautions: Mapping[int, str]
    separator: str
    decimal_mark: str

    @cached_property
    def _typed(self) -> set[tuple[int, int]]:
        """The row and column of a workbook's number cells, whose mark is a point for certain."""
        cells = ((number, cell) for number, row in enumerate(self.rows) for cell in row.cells)
        return {(number, cell.field - 1) for number, cell in cells if cell.typed}

    def refusal(self, row: int) -> str:
        """Why that row cannot be solved as it stands; empty if nothing shows it."""
        texts = self.body[row]
        if row in self.misfits:
            return self.misfits[row]
        if any(texts[len(self.headings) :]):
            return say(self.edition, "too-many-cells")
        if self.placed and len(texts) != len(self.headings):
            return say(self.edition, "too-few-cells")
        for layer in self.bars.values():
            if isinstance(reason := layer.read(texts), Message):
                return self.edition.word(reason)
        return ""

    def _text(self, row: int, column: int) -> str:
        texts = self.body[row]
        if column in self.bars and isinstance(bars := self.bars[column].read(texts), str):
            return bars
        return texts[column] if column < len(texts) else ""

    def filled(self, row: int) -> list[int]:
        """The columns in which that row gives an option."""
        return [at for at, heading in enumerate(self.headings) if heading.option and self._text(row, at)]

    def value(self, row: int, column: int) -> Written:
        heading, text = self.headings[column], self._text(row, column)
        mark = "." if (row, column) in self._typed else self.marks[row]
        if not self.task.is_setting(heading.option):
            return written(heading, text, mark)
        has_unit = heading.option in ("bent_bars", "concrete_strength")
        return Written(heading.with_unit(text) if has_unit else text, mark)

    def options(self, row: int) -> dict[str, object]:
        """That row as a task of its own."""
        own = {self.headings[column].option: self.value(row, column) for column in self.filled(row)}
        return {**self.shared, **own}

    def cautions(self, row: int) -> list[str]:
        """Plain text, on the row's values that its result does not allow for."""
        texts, hidden = self.body[row], self.hidden_cautions
        said = [
            caution
            for column, caution in self.column_cautions.items()
            if column < len(texts) and has_value(texts[column])
        ]
        unseen = (cell for cell in self.rows[row].hidden if cell.field in hidden and has_value(cell.text))
        return [*said, *(hidden[cell.field] for cell in unseen)]


def read_members(
    task: Task,
    document: Document,
    shared: Mapping[str, object],
    edition: Edition,
    worksheet: str | None = None,
) -> MemberTable:
    shared = {name: value for name, value in shared.items() if value is not None}
    task = task.for_members()
    found = find_header(task, document, sheets_named(document, worksheet), partial=bool(shared))
    sheet, start, end, header = found
    headings, notes = read_headings(header, task), passed_over(document, found, edition)
    rows = [row for row in sheet.rows[end:] if any(row.texts())]
    if sheet.worksheet and len(document.sheets) > 1:
        notes.insert(0, say(edition, "worksheet-read", name=sheet.worksheet))
    if rows and holds_units(headings, rows[0].texts()):
        notes.append(say(edition, "units-row", line=rows[0].line))
        header = _take_units(headings, header, rows.pop(0).texts())
    notes += [say(edition, "totals-row", line=row.line) for row in rows if _holds_totals(headings, row)]
    rows = [row for row in rows if not _holds_totals(headings, row)]
    rows, body, misfits, said = _members(rows, found, headings, task, edition)
    if not body:
        raise refusal("errors.members-no-rows", name=sheet.name)
    for index, heading in enumerate(headings):
        heading.has_numbers = any(starts_with_number(texts[index]) for texts in body if index < len(texts))
        heading.samples = samples_of(texts[index] for texts in body if index < len(texts))
    with inside(sheet.name):
        bars = assign_options(headings, task, shared)
    marks, shown = _decimal_marks(sheet, headings, rows, edition)
    separator, mark = (";", "." if shown == {"."} else ",") if sheet.separator == ";" else (",", ".")
    return MemberTable(
        task=task,
        edition=edition,
        name=document.name,
        shared=shared,
        header=header,
        headings=headings,
        rows=rows,
        body=body,
        marks=marks,
        placed=sheet.rows[start].placed,
        notes=[*notes, *said],
        unsolved=unsolved_tables(document, found, sum(bool(each.option) for each in headings), task, edition),
        bars=bars,
        misfits=misfits,
        column_cautions=column_cautions(headings, edition),
        hidden_cautions=hidden_cautions(found.hidden, rows, task, edition),
        separator=separator,
        decimal_mark=mark,
    )


class _Members(NamedTuple):
    rows: list[Row]
    body: list[list[str]]
    misfits: dict[int, str]
    notes: list[str]


def _members(
    rows: Sequence[Row], header: Header, headings: Sequence[Heading], task: Task, edition: Edition
) -> _Members:
    """Without the titles and further headings among them."""
    members, headed_at = _Members([], [], {}, []), 0
    above = [row.texts() for row in header.sheet.rows[header.start : header.end]]
    for row, line in zip(rows, read_lines([row.texts() for row in rows], above, headings, task), strict=True):
        if line.kind == "title":
            members.notes.append(
                say(edition, "title-row", line=row.line, text=next(filter(None, row.texts())))
            )
        elif line.kind == "headings":
            members.notes.append(say(edition, "headings-row", line=row.line))
            headed_at = row.line
        else:
            if line.unfit:
                members.misfits[len(members.rows)] = say(
                    edition, "reheaded", line=headed_at, column=line.unfit
                )
            members.rows.append(row)
            members.body.append(list(line.texts))
    return members


def _take_units(headings: Sequence[Heading], header: Sequence[str], texts: Sequence[str]) -> list[str]:
    """Gives each heading its unit, and returns the header with the units in it, so that none is lost."""
    joined = list(header)
    for index, (heading, text) in enumerate(zip(headings, texts, strict=False)):
        unit = unit_in(text)
        if not unit or unit == heading.unit:
            continue
        if heading.unit and heading.meanings:
            raise refusal("errors.members-two-units", column=heading.text, unit=unit[:QUOTED])
        joined[index] = heading.text = f"{header[index]} ({unit})"
        heading.unit = unit
        if heading.stem == "N" and takes_unit("axial", unit):
            heading.meanings = ["axial"]
    return joined


def _holds_totals(headings: Sequence[Heading], row: Row) -> bool:
    """A row that begins `Total`; with more words, as in `Summe EG`, only if it is no whole member."""
    label = TOTALS.fullmatch(next(cell.text for cell in row.cells if cell.text).casefold())
    if not label:
        return False
    if not label[1].strip(" :."):
        return True
    filled = {cell.field for cell in row.cells if starts_with_number(cell.text)}
    sizes = ("width", "web_width", "effective_depth", "lever_arm")
    return any(
        field not in filled and set(heading.meanings) & set(sizes)
        for field, heading in enumerate(headings, 1)
    )


def _decimal_marks(
    sheet: Sheet, headings: Sequence[Heading], members: Sequence[Row], edition: Edition
) -> tuple[list[str | None], set[str]]:
    """The mark of each row, and those that the file shows beyond doubt.

    A workbook's number cells say nothing of the mark that its owner types in a text.
    """
    used = {field for field, heading in enumerate(headings, 1) if heading.is_used}
    rows = [
        "\n".join(cell.text for cell in row.cells if cell.field in used and not cell.typed) for row in members
    ]
    shown = shown_marks("\n".join(rows))
    return [row_mark(row, shown, sheet.separator == ";", usual_mark(edition)) for row in rows], shown
