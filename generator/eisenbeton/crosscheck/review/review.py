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
from eisenbeton.crosscheck.check import Block, SheetGrids, check_grids, grids_of
from eisenbeton.crosscheck.files import refuse_meaningless
from eisenbeton.crosscheck.report import CheckedFile
from eisenbeton.crosscheck.review.choices import Choices
from eisenbeton.crosscheck.review.places import Place, Section, Slot, sections_of
from eisenbeton.crosscheck.review.source import Source, as_printed
from eisenbeton.crosscheck.review.standing import ILLEGIBLE
from eisenbeton.reading.grids.find import Grid
from eisenbeton.reading.sheet import Cell

LONGEST_TEXT = 200
# Each decision has its table checked anew, which must not keep the user waiting.
MOST_CELLS = 100_000
# In a text file these part the cells of a line, whatever the other lines use.
_LINE_SEPARATORS = "|&"


class Decision(NamedTuple):
    """At the place with this ID we had `read` one text, and the page `says` this one."""

    place: str
    read: str
    says: str


class Found(NamedTuple):
    """What follows from the file alone."""

    sheets: list[SheetGrids]
    sections: list[Section]
    places: dict[str, Place]


@dataclass(frozen=True)
class Review:
    """A value: each change gives a new one. Of the `decisions` on a place, the last one counts."""

    source: Source
    found: Found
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
        sections = sections_of(sheets)
        places = {place.id: place for section in sections for place in section.places}
        return Review(source, Found(sheets, sections, places), choices, decisions)

    @property
    def name(self) -> str:
        return self.source.document.name

    def with_decision(self, place_id: str, text: str) -> "Review":
        """The page says `text` there. It is empty if nothing stands there, and `?` if it is illegible."""
        place = self.place(place_id)
        decision = Decision(place.id, as_printed(place.cell), self._accepted(place, text))
        if self.said.get(place.id) == decision.says:
            return self
        return replace(self, decisions=(*self.decisions, decision))

    def without_decision(self, place_id: str) -> "Review":
        place = self.place(place_id)
        return replace(self, decisions=tuple(each for each in self.decisions if each.place != place.id))

    def undone(self) -> tuple["Review", str]:
        """Without the last decision, whose place is given too."""
        for index, last in reversed(list(enumerate(self.decisions))):
            if self._applies(last):
                return replace(
                    self, decisions=self.decisions[:index] + self.decisions[index + 1 :]
                ), last.place
        raise refusal("review.nothing-to-undo")

    def place(self, place_id: str) -> Place:
        if place_id not in self.found.places:
            raise refusal("review.no-such-cell")
        return self.found.places[place_id]

    def could_be_typed(self, decision: Decision) -> bool:
        """A saved file must not bring in a text that the user would have been refused."""
        if not self._applies(decision):
            return True
        try:
            return self._accepted(self.place(decision.place), decision.says) == decision.says
        except InputError:
            return False

    def _accepted(self, place: Place, typed: str) -> str:
        text, read = " ".join(typed.split()), as_printed(place.cell)
        if text == " ".join(read.split()):
            return read
        limits.within(len(text), LONGEST_TEXT, message("review.characters"))
        separator = self.source.document.sheets[place.sheet].separator
        # A comma may be a decimal mark, and is put in quotes.
        parting = separator.strip(" ,") + _LINE_SEPARATORS if separator else ""
        if printable(text) != text or any(character in text for character in parting):
            raise refusal("review.not-a-cell")
        if rewrite := self.source.document.rewrite:
            if place.cell.shared:
                raise refusal("review.merged-cell")
            if not text.isascii():
                worksheet = self.source.document.sheets[place.sheet].worksheet
                for note in rewrite({worksheet: {place.cell: text}}).notes:
                    if note.key == "files.unwritable":
                        raise InputError(note)
        return ILLEGIBLE if text == "?" else text

    def grids_unlike(self, other: "Review") -> set[int]:
        """The numbers of the grids on which the checker may judge the two differently."""
        if self.choices != other.choices:
            return set(range(len(self.tables)))
        names = {name for name, _ in self.changed.items() ^ other.changed.items()}
        return {slot.grid for name in names if (slot := self.found.places[name].slot)}

    @cached_property
    def tables(self) -> list[Section]:
        """The sections that have a grid, by its number."""
        return [section for section in self.found.sections if section.grid]

    def _applies(self, decision: Decision) -> bool:
        place = self.found.places.get(decision.place)
        return place is not None and as_printed(place.cell) == decision.read

    @cached_property
    def said(self) -> dict[str, str]:
        """What the page says at each place that is decided."""
        return {each.place: each.says for each in self.decisions if self._applies(each)}

    @cached_property
    def changed(self) -> dict[str, str]:
        """The same, where it is not what was read."""
        places = self.found.places
        return {name: text for name, text in self.said.items() if text != as_printed(places[name].cell)}

    @cached_property
    def unplaced(self) -> list[Decision]:
        """Decisions of a saved review whose cells this release reads otherwise. They are kept and named."""
        return list({each.place: each for each in self.decisions if not self._applies(each)}.values())

    @cached_property
    def sheets(self) -> list[SheetGrids]:
        """The grids with what the user says in them."""
        changes: dict[int, dict[Slot, Cell]] = {}
        for name, text in self.changed.items():
            if slot := self.found.places[name].slot:
                changes.setdefault(slot.grid, {})[slot] = _saying(self.found.places[name].cell, text)
        grids = (grid for each in self.found.sheets for grid in each.grids)
        new = (_with_cells(grid, changes.get(number, {})) for number, grid in enumerate(grids))
        return [each._replace(grids=[next(new) for _ in each.grids]) for each in self.found.sheets]

    def check(self, known: dict[int, list[Block]], progress: Progress = lambda _: None) -> CheckedFile:
        """The checker's report on the transcription as it now stands. See `check_grids` for `known`."""
        request, tolerance = self.choices.parsed()
        checked = check_grids(self.source.document, self.sheets, request, tolerance, known, progress)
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


def _with_cells(grid: Grid, changes: Mapping[Slot, Cell]) -> Grid:
    cells = [list(row) for row in grid.cells]
    for (_, row, column), cell in changes.items():
        cells[row][column] = cell
    for _, row, column in sorted(changes):
        _hand_down_digits(cells[row:], column)
    return replace(grid, cells=cells)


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
