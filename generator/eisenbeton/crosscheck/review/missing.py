"""The empty places of a grid for which a formula has a value, and that value."""

from dataclasses import replace
from typing import NamedTuple

from eisenbeton.crosscheck.check import Block
from eisenbeton.crosscheck.corrections import written_repairs
from eisenbeton.crosscheck.report import CheckedTable, Judged
from eisenbeton.crosscheck.review.review import Review
from eisenbeton.crosscheck.review.standing import ILLEGIBLE
from eisenbeton.reading.sheet import Cell

# A row and a column of the grid.
Position = tuple[int, int]


class Missing(NamedTuple):
    """The `values` are None where the checker tells of none. The others are cells of these `tables`."""

    values: dict[Position, Judged | None]
    tables: list[CheckedTable]


def missing_values(review: Review, number: int, tables: list[CheckedTable]) -> Missing:
    """The checker spells no value for an empty cell, so it is asked again with a mark in each."""
    grid = review.grids[number]
    if all(all(row) for row in grid.cells):
        return Missing({}, [])
    at = {
        cell: (row, column)
        for row, cells in enumerate(grid.cells)
        for column, cell in enumerate(cells)
        if cell
    }
    pairs = (gap for table in tables for gap in table.gaps)
    gaps = {(at[one][0], at[other][1]) for one, other in pairs if one in at and other in at}
    keys = {position for table in tables for position in _places_of_keys(table, at)}
    marks = {
        (slot.row, slot.column): place.cell._replace(text=ILLEGIBLE, omitted="")
        for place in review.tables[number].places
        if (slot := place.slot) and not grid.cells[slot.row][slot.column]
        if (slot.row, slot.column) in gaps or (slot.row, slot.column) in keys
    }
    if not marks:
        return Missing({}, [])
    # The marks may lead the checker to another table, whose values would not be this one's.
    known = [(table.definition.id, table.fits) for table in tables]
    marked = [each for each in _with_marks(review, number, marks) if (each.definition.id, each.fits) in known]
    wanted = _wanted(marked, set(marks.values()))
    printed = {each.key for table in tables for each in table.cells if each.is_input}
    # In a row that may be shifted, the value may only stand in another column.
    unsure = {
        at[each.cell][0]
        for table in tables
        for each in table.cells
        if each.flagged and not each.is_certain and each.cell in at
    }
    values: dict[Position, Judged | None] = {}
    for position, mark in marks.items():
        judged = wanted.get(mark)
        if judged and position[0] in unsure:
            judged = replace(judged, is_certain=False)
        # A key that several rows share is often printed once.
        if position in gaps or (judged and judged.key not in printed):
            values[position] = judged
    return Missing(values, marked)


def _places_of_keys(table: CheckedTable, at: dict[Cell, Position]) -> set[Position]:
    """Those in line with the table's keys, and before a value."""
    name = table.definition.key.name
    keys = [
        at[each.cell] for each in table.cells if each.is_input and each.column == name and each.cell in at
    ]
    values = (at[each.cell] for each in table.cells if not each.is_input and each.cell in at)
    rows, columns = {row for row, _ in keys}, {column for _, column in keys}
    if len(rows) < len(columns):
        return {(row - 1, column) for row, column in values if row - 1 in rows}
    return {(row, column - 1) for row, column in values if column - 1 in columns}


def _with_marks(review: Review, number: int, marks: dict[Position, Cell]) -> list[CheckedTable]:
    grids = list(review.grids)
    rows = enumerate(grids[number].cells)
    cells = [[marks.get((row, column), cell) for column, cell in enumerate(line)] for row, line in rows]
    grids[number] = replace(grids[number], cells=cells)
    known: dict[int, list[Block]] = {other: [] for other in range(len(grids)) if other != number}
    review.check(grids, known)
    return [block for block in known[number] if isinstance(block, CheckedTable)]


def _wanted(tables: list[CheckedTable], marks: set[Cell]) -> dict[Cell, Judged]:
    wanted = {}
    for table in tables:
        written = written_repairs(table)
        for each in table.cells:
            if each.cell in marks:
                spelt = written.get(each.cell, each.spelt)
                wanted[each.cell] = replace(each, group=None, cause=None, spelt=spelt)
    return wanted
