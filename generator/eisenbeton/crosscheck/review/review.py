"""A review: a file, the user's choices and decisions, and the transcription that these leave."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from eisenbeton.core import limits
from eisenbeton.core.errors import InputError, refusal
from eisenbeton.core.markup import printable
from eisenbeton.core.messages import Progress, message
from eisenbeton.crosscheck.check import Block, check_grids, grids_of
from eisenbeton.crosscheck.files import refuse_meaningless
from eisenbeton.crosscheck.layouts.garbled import with_garbled_rows
from eisenbeton.crosscheck.report import CheckedFile
from eisenbeton.crosscheck.review.choices import Choices
from eisenbeton.crosscheck.review.decisions import Action, Decision, Draft, gaps_near, spelt_out
from eisenbeton.crosscheck.review.places import Place, Section, Slot, sections_of
from eisenbeton.crosscheck.review.source import Source, as_printed
from eisenbeton.reading.grids.find import Grid, SheetGrids
from eisenbeton.reading.numbers import read_number
from eisenbeton.reading.sheet import Cell

LONGEST_TEXT = 200
# Each decision has its table checked anew, which must not keep the user waiting.
MOST_CELLS = 100_000
# In a text file these part the cells of a line, whatever the other lines use.
_LINE_SEPARATORS = "|&"


class Found(NamedTuple):
    """What follows from the file alone."""

    sheets: list[SheetGrids]
    sections: list[Section]
    places: dict[str, Place]


@dataclass(frozen=True)
class Review:
    """A value: each change gives a new one. Its `decisions` are carried out in their order."""

    source: Source
    as_read: Found
    choices: Choices
    decisions: tuple[Decision, ...] = ()

    @staticmethod
    def of(source: Source, choices: Choices, decisions: tuple[Decision, ...] = ()) -> "Review":
        sheets = grids_of(source.document)
        count = sum(len(grid.cells) * len(grid.headings) for each in sheets for grid in each.grids)
        limits.within(
            count,
            MOST_CELLS,
            message("files.cells-in", name=source.document.name),
            message("review.too-many"),
        )
        sheets = list(map(with_garbled_rows, sheets))
        sections = sections_of(sheets)
        places = {place.id: place for section in sections for place in section.places}
        return Review(source, Found(sheets, sections, places), choices, decisions)

    @property
    def name(self) -> str:
        return self.source.document.name

    @cached_property
    def draft(self) -> Draft:
        return Draft(self.as_read.sections, self.as_read.places, self.decisions)

    def with_decision(self, place_id: str, text: str) -> "Review":
        """The page says `text` there. It is empty if nothing stands there, and `?` if it is illegible.

        Several numbers split the cell.
        """
        place = self.place(place_id)
        says = self._accepted(place, text)
        if self._is_split(place, says):
            return self._with(place, Action.SPLIT, says, refused="review.no-room")
        return self if self.said.get(place.id) == says else self._with(place, Action.SAY, says)

    def without_decision(self, place_id: str) -> "Review":
        """The cell is open again, but its row stays as it was mended."""
        place = self.place(place_id)
        return self._with(place, Action.REOPEN) if place.id in self.said else self

    def with_joined(self, place_id: str, to_the_left: bool = False) -> tuple["Review", str]:
        """With the cell and its neighbour as one, whose place is given too."""
        place = self.place(place_id)
        if to_the_left:
            row = self.row_of(place)
            if place not in row[1:]:
                raise refusal("review.nothing-to-join")
            place = row[row.index(place) - 1]
        return self._with(place, Action.JOIN, refused="review.nothing-to-join"), place.id

    def with_row(self, place_id: str, is_below: bool) -> tuple["Review", str]:
        """With an empty row beside the cell's, whose first place is given too."""
        action = Action.ADD_BELOW if is_below else Action.ADD_ABOVE
        new = self._with(self.place(place_id), action, refused="review.not-in-a-row")
        return new, next(name for name in new.draft.places if name not in self.draft.places)

    def _with(
        self, place: Place, action: Action, says: str = "", refused: str = "review.no-such-cell"
    ) -> "Review":
        decision = Decision(place.id, as_printed(place.cell), says, action)
        new = replace(self, decisions=(*self.decisions, decision))
        if len(self.decisions) not in new.draft.applied:
            is_merged = any(each.cell.shared for each in self.row_of(place))
            raise refusal("review.merged-cell" if is_merged else refused)
        return new

    def undone(self) -> tuple["Review", str]:
        """Without the last decision, whose place is given too."""
        if not self.draft.applied:
            raise refusal("review.nothing-to-undo")
        last = max(self.draft.applied)
        others = self.decisions[:last] + self.decisions[last + 1 :]
        return replace(self, decisions=others), self.decisions[last].place

    def place(self, place_id: str) -> Place:
        if place_id not in self.draft.places:
            raise refusal("review.no-such-cell")
        return self.draft.places[place_id]

    def row_of(self, place: Place) -> list[Place]:
        return self.draft.line_of(place.slot).cells if place.slot else []

    def _is_split(self, place: Place, text: str) -> bool:
        """A space may also group the digits of one number, as in 1 200, or be a flaw of the print."""
        words = text.split()
        numbers = [read_number(word) for word in words if word != "?"]
        if not place.slot or len(words) < 2 or not all(numbers):
            return False
        if sum(bool(number and number.mark in (".", ",")) for number in numbers) > 1:
            return True
        if text == as_printed(place.cell) or not gaps_near(self.row_of(place), place, self.said):
            return False
        if not (whole := read_number(text)):
            return True
        table = self.tables[place.slot.grid].table
        column = (each for line in table for each in line.columns[place.slot.column + 1] if each != place)
        return whole.mark != "/" and not any(" " in each.cell.text for each in column)

    def could_be_typed(self) -> bool:
        """A saved file must not bring in a text that the user would have been refused."""
        texts = ((place, self.decisions[index].says) for index, place in self.draft.applied.items())
        try:
            return all(self._accepted(place, says) == says for place, says in texts if says)
        except InputError:
            return False

    def _accepted(self, place: Place, typed: str) -> str:
        text, read = " ".join(typed.split()), as_printed(place.cell)
        if text == " ".join(read.split()):
            return read
        limits.within(len(text), LONGEST_TEXT, message("review.characters"))
        sheet = self.source.document.sheets[place.sheet]
        # A comma may be a decimal mark, and is put in quotes.
        parting = sheet.separator.strip(" ,") + _LINE_SEPARATORS if sheet.separator else ""
        if printable(text) != text or any(character in text for character in parting):
            raise refusal("review.not-a-cell")
        if rewrite := self.source.document.rewrite:
            if place.cell.shared:
                raise refusal("review.merged-cell")
            if not text.isascii() and not sheet.worksheet:
                # Any cell tells whether the encoding has these characters, and the file may lack this one.
                cell = next(cell for row in sheet.rows for cell in row.cells if cell.text)
                for note in rewrite({"": {cell: text}}).notes:
                    if note.key == "files.unwritable":
                        raise InputError(note)
        return spelt_out(text)

    def grids_unlike(self, other: "Review") -> set[int]:
        """The numbers of the grids on which the checker may judge the two differently."""
        if self.choices != other.choices:
            return set(range(len(self.tables)))
        pairs = enumerate(zip(self.grids, other.grids, strict=True))
        return {number for number, (own, others) in pairs if own.cells != others.cells}

    @property
    def tables(self) -> list[Section]:
        """The sections that have a grid, by its number."""
        return self.draft.tables

    @property
    def said(self) -> dict[str, str]:
        """What the page says at each place that is decided."""
        return self.draft.said

    @cached_property
    def changed(self) -> dict[str, str]:
        """The same, where it is not what was read."""
        places = self.draft.places
        return {name: text for name, text in self.said.items() if text != as_printed(places[name].cell)}

    @cached_property
    def unplaced(self) -> list[Decision]:
        """Decisions of a saved review whose cells this release reads otherwise. They are kept and named."""
        others = (each for index, each in enumerate(self.decisions) if index not in self.draft.applied)
        return list({each.place: each for each in others}.values())

    @cached_property
    def grids(self) -> list[Grid]:
        """With what the user says in them. They have a row and a column for each of their sections'."""
        return [_as_decided(section, self.changed) for section in self.tables]

    def check(
        self, grids: list[Grid], known: dict[int, list[Block]], progress: Progress = lambda _: None
    ) -> CheckedFile:
        """The checker's report on the file with these grids for its own. See `check_grids` for `known`."""
        request, tolerance = self.choices.parsed()
        new = map(_without_empty_lines, grids)
        sheets = [each._replace(grids=[next(new) for _ in each.grids]) for each in self.as_read.sheets]
        checked = check_grids(self.source.document, sheets, request, tolerance, known, progress)
        try:
            if checked.tables:
                refuse_meaningless(request, [table.definition for table in checked.tables])
        except InputError as error:
            # To refuse it, as the command does, would throw away what was read.
            checked.notes.append(message("review.option-unused", problem=error.problem))
        return checked


def _saying(cell: Cell, text: str) -> Cell:
    """Where the table leaves out leading digits, a text without a point lacks them too."""
    omitted = cell.omitted if re.fullmatch(r"[.,·]?[\d ]+", text) and len(text) < len(cell.text) else ""
    return cell._replace(text=omitted + text, omitted=omitted)


def _as_decided(section: Section, changed: Mapping[str, str]) -> Grid:
    assert section.grid
    cells: list[list[Cell | None]] = []
    changes: list[Slot] = []
    for line in section.table:
        if line.row is None:
            continue
        cells.append([None] * len(section.grid.headings))
        for place in line.cells:
            assert place.slot
            cell = place.cell
            if place.id in changed:
                cell = _saying(cell, changed[place.id])
                changes.append(place.slot)
            cells[-1][place.slot.column] = cell if cell.text else None
    for _, row, column in changes:
        _hand_down_digits(cells[row:], column)
    mended = {line.cells[0].cell.line for line in section.table if line.is_mended}
    return replace(section.grid, cells=cells, ragged=[at for at in section.grid.ragged if at not in mended])


def _without_empty_lines(grid: Grid) -> Grid:
    """A row may be new or emptied, and a column may have held only half a number."""
    rows = [row for row in grid.cells if any(row)]
    columns = [at for at in range(len(grid.headings)) if any(row[at] for row in rows)]
    if len(rows) < 2 or len(columns) < 2:
        # Too little is left for a table. The checker is to find that, and needs a grid to look at.
        return replace(grid, cells=[[cell or Cell("", 0, 0) for cell in row] for row in grid.cells])
    cells = [[row[at] for at in columns] for row in rows]
    return replace(grid, cells=cells, headings=[grid.headings[at] for at in columns])


def _hand_down_digits(rows: list[list[Cell | None]], column: int) -> None:
    """The cells that leave out their leading digits take them from the first row's, which was changed."""
    first = rows[0][column]
    if not first or first.omitted:
        return
    for row in rows[1:]:
        cell = row[column]
        if not cell or not cell.omitted or len(first.text) != len(cell.text):
            return
        omitted = first.text[: len(cell.omitted)]
        row[column] = cell._replace(text=omitted + as_printed(cell), omitted=omitted)
