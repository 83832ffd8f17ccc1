"""Rows that the reader left out for their few digits, though they have their table's shape."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace

from eisenbeton.reading.grids.find import Grid, SheetGrids
from eisenbeton.reading.numbers import read_number
from eisenbeton.reading.period import in_plain_notation
from eisenbeton.reading.sheet import Cell, Sheet


def with_garbled_rows(found: SheetGrids) -> SheetGrids:
    """In a grid their cells are judged and opened, so the user can say what they are."""
    sheet = found.sheet
    if not found.grids:
        return found
    taken = [row for grid in found.grids for row in grid.cells] + [row.cells for row in found.alone]
    levels = {_level(sheet, cell) for row in taken for cell in row if cell}
    lines = [
        cells for row in in_plain_notation(sheet.rows) if (cells := [each for each in row.cells if each.text])
    ]
    is_free = [all(_level(sheet, cell) not in levels for cell in cells) for cells in lines]
    line_at = {_level(sheet, cell): at for at, cells in enumerate(lines) for cell in cells}
    grids = []
    for grid in found.grids:
        own = {_level(sheet, cell) for row in grid.cells for cell in row if cell}
        inside = sorted(line_at[level] for level in own & line_at.keys())
        rows = list(grid.cells)
        for way in (range(inside[0], len(lines)), range(inside[0] - 1, -1, -1)) if inside else ():
            for at in way:
                if is_free[at] and _take_in(rows, lines[at], sheet):
                    is_free[at] = False
                elif not inside[0] <= at <= inside[-1]:
                    break
        grids.append(_with_rows(grid, rows))
    return found._replace(grids=grids)


def garbled_lines(found: SheetGrids) -> list[list[int]]:
    """For each grid, the lines of such rows that it does not already name as passed over."""
    by_grid = []
    for grid, fuller in zip(found.grids, with_garbled_rows(found).grids, strict=True):
        known = {_line_of(row) for row in grid.cells} | {row.line for row in grid.passed_over}
        lines = [line for row in fuller.cells if (line := _line_of(row)) not in known]
        first, second = list(filter(None, grid.cells[0])), grid.cells[1]
        # The checker takes such a row for headings, of which only the first is usually no number.
        if _is_shaped_like(first, second) and sum(read_number(cell.text) is None for cell in first) > 1:
            lines.append(_line_of(first))
        by_grid.append(lines)
    return by_grid


def _line_of(row: Sequence[Cell | None]) -> int:
    return next(filter(None, row)).line


def _level(sheet: Sheet, cell: Cell) -> float:
    """On a page, a grid numbers its lines anew."""
    return cell.box.top if sheet.page and cell.box else cell.line


def _take_in(rows: list[list[Cell | None]], cells: list[Cell], sheet: Sheet) -> bool:
    at = bisect_left(rows, _level(sheet, cells[0]), key=lambda row: _level(sheet, next(filter(None, row))))
    if not _is_shaped_like(cells, rows[max(0, at - 1)]):
        return False
    # The checker may take a first row for headings, and the doubt keeps it open even then.
    rows.insert(at, [cell._replace(doubtful=True) for cell in cells])
    return True


def _with_rows(grid: Grid, rows: list[list[Cell | None]]) -> Grid:
    if len(rows) == len(grid.cells):
        return grid
    cells = {cell._replace(doubtful=False) for row in rows for cell in row if cell}
    return replace(
        grid,
        cells=rows,
        passed_over=[
            row
            for row in grid.passed_over
            if cells.isdisjoint(cell._replace(doubtful=False) for cell in row.cells)
        ],
    )


def _is_shaped_like(row: list[Cell], model: Sequence[Cell | None]) -> bool:
    """Whether it has a digit, and most cells have a decimal mark just where their neighbours have theirs."""
    if len(row) != len(model) or not any(re.search(r"\d", cell.text) for cell in row):
        return False
    pairs = ((_shape(cell), _shape(other)) for cell, other in zip(row, model, strict=True) if other)
    return 2 * sum(own == others and len(own) > 1 for own, others in pairs) >= len(row)


def _shape(cell: Cell) -> list[int]:
    return [len(part) for part in re.split("[.,·]", cell.text)]
