"""The user's decisions, carried out in their order: what the page says, and how its rows are made up."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple

from eisenbeton.crosscheck.review.places import Line, Place, Section, Slot, middle_of
from eisenbeton.crosscheck.review.source import as_printed
from eisenbeton.crosscheck.review.standing import ILLEGIBLE
from eisenbeton.reading.sheet import Cell, joined


class Action(StrEnum):
    SAY = "say"
    REOPEN = "reopen"
    # These change the table's shape. A cell is joined with the one to its right.
    SPLIT = "split"
    JOIN = "join"
    ADD_ABOVE = "add-above"
    ADD_BELOW = "add-below"


class Decision(NamedTuple):
    """At the place with this ID we had `read` one text, and the page `says` this one."""

    place: str
    read: str
    says: str
    action: Action = Action.SAY


def spelt_out(text: str) -> str:
    return ILLEGIBLE if text == "?" else text


def gaps_near(row: list[Place], place: Place, said: Mapping[str, str]) -> list[Place]:
    """The row's empty places. The first are those that the fewest values part from this one."""
    at = row.index(place)
    is_empty = [not said.get(each.id, each.cell.text) for each in row]

    def distance(other: int) -> tuple[int, bool, int]:
        return is_empty[min(at, other) + 1 : max(at, other)].count(False), other < at, abs(other - at)

    gaps = (other for other in range(len(row)) if other != at and is_empty[other])
    return [row[other] for other in sorted(gaps, key=distance)]


class Draft:
    """The file's places as the decisions leave them. A place keeps its ID wherever it is moved.

    `applied` has the decisions that found their cell, by their index, each with its place as it then was.
    """

    def __init__(self, sections: list[Section], places: dict[str, Place], decisions: Iterable[Decision]):
        self.sections = [replace(section, table=list(section.table)) for section in sections]
        self.tables = [section for section in self.sections if section.grid]
        self.places = dict(places)
        self.said: dict[str, str] = {}
        self.applied: dict[int, Place] = {}
        for index, decision in enumerate(decisions):
            place = self.places.get(decision.place)
            if place and as_printed(place.cell) == decision.read and self._carry_out(decision, place):
                self.applied[index] = place

    def text_at(self, place: Place) -> str:
        return self.said.get(place.id, as_printed(place.cell))

    def line_of(self, slot: Slot) -> Line:
        return next(line for line in self.tables[slot.grid].table if line.row == slot.row)

    def _carry_out(self, decision: Decision, place: Place) -> bool:
        if decision.action is Action.SAY:
            self.said[place.id] = decision.says
            return True
        if decision.action is Action.REOPEN:
            self.said.pop(place.id, None)
            return True
        if not place.slot:
            return False
        section, line = self.tables[place.slot.grid], self.line_of(place.slot)
        if decision.action in (Action.ADD_ABOVE, Action.ADD_BELOW):
            self._add_row(section, line, place, is_below=decision.action is Action.ADD_BELOW)
            return True
        if any(each.cell.shared for each in line.cells):
            return False
        if decision.action is Action.SPLIT:
            row = self._split(line.cells, place, decision.says.split())
        else:
            row = self._joined(section, line.cells, place)
        if row:
            section.table[section.table.index(line)] = self._filled(line, row)
        return bool(row)

    def _split(self, row: list[Place], place: Place, words: list[str]) -> list[Place] | None:
        """The nearest empty places move up behind the cell, and take its other words."""
        gaps = gaps_near(row, place, self.said)[: max(0, len(words) - 1)]
        if not gaps or len(gaps) < len(words) - 1:
            return None
        gaps.sort(key=row.index)
        self.said.update(zip((each.id for each in (place, *gaps)), map(spelt_out, words), strict=True))
        new = [each for each in row if each not in gaps]
        at = new.index(place) + 1
        if row[at : at + len(gaps)] != gaps:
            gaps = [gap._replace(cell=gap.cell._replace(box=place.cell.box)) for gap in gaps]
        return new[:at] + gaps + new[at:]

    def _joined(self, section: Section, row: list[Place], place: Place) -> list[Place] | None:
        """Both halves are read as one cell, which awaits a decision. The second's place is left empty."""
        at = row.index(place)
        halves = row[at : at + 2]
        if len(halves) < 2 or not all(map(self.text_at, halves)):
            return None
        first, second = (each.cell._replace(text=self.text_at(each), omitted="") for each in halves)
        for each in halves:
            self.said.pop(each.id, None)
        whole = place._replace(cell=joined(first, second)._replace(doubtful=True))
        vacant = halves[1]._replace(cell=second._replace(text="", doubtful=False))
        others = (line.cells[at + 1] for line in section.table if line.cells and line.cells != row)
        if not any(map(self.text_at, others)):
            # The second half had made a column of its own, so the later cells stand where they belong.
            return [*row[:at], whole, vacant, *row[at + 2 :]]
        return [*row[:at], whole, *row[at + 2 :], vacant]

    def _filled(self, line: Line, row: list[Place]) -> Line:
        """The line with these places in its columns."""
        columns = list(line.columns)
        for old, new in zip(line.cells, row, strict=True):
            assert old.slot
            moved = new._replace(slot=old.slot, cell=new.cell._replace(field=old.cell.field))
            self.places[moved.id] = moved
            columns[old.slot.column + 1] = [moved]
        return line._replace(columns=columns, is_mended=True)

    def _add_row(self, section: Section, beside: Line, place: Place, is_below: bool) -> None:
        shift = _way_to_new_row(section, beside, is_below) if section.sheet.page else 0
        columns: list[list[Place]] = [[] for _ in beside.columns]
        number = 1 + sum(line.is_added for line in section.table)
        for model in beside.cells:
            assert model.slot
            box = model.cell.box
            box = box and box._replace(top=box.top + shift, bottom=box.bottom + shift)
            # It has no span in the file. One before the file's beginning tells it from every other cell.
            cell = Cell("", model.cell.line, model.cell.field, (-number, -number), box)
            name = f"{place.id}-r{number}-c{model.slot.column + 1}"
            columns[model.slot.column + 1] = [Place(name, place.sheet, cell, model.slot, True, True)]
        section.table.insert(section.table.index(beside) + is_below, Line(columns, beside.row))
        rows = [at for at, line in enumerate(section.table) if line.row is not None]
        for row, at in enumerate(rows):
            section.table[at] = self._numbered(section.table[at], row)

    def _numbered(self, line: Line, row: int) -> Line:
        columns = [
            [each._replace(slot=each.slot and each.slot._replace(row=row)) for each in column]
            for column in line.columns
        ]
        line = line._replace(columns=columns, row=row)
        self.places.update((place.id, place) for place in line.cells)
        return line


def _way_to_new_row(section: Section, beside: Line, is_below: bool) -> float:
    """Down the page: half-way to the next row, or a whole step beyond the table's end."""
    rows = [line for line in section.table if line.row is not None]
    at, way = rows.index(beside), 1 if is_below else -1
    if 0 <= at + way < len(rows):
        return (middle_of(rows[at + way]) - middle_of(beside)) / 2
    return middle_of(beside) - middle_of(rows[at - way])
