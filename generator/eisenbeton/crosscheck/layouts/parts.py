"""A grid that holds several tables, each with its own parameters: side by side, or one below another."""

from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise

from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.layouts import sequence
from eisenbeton.crosscheck.layouts.layout import Layout
from eisenbeton.reading.grids.find import Grid
from eisenbeton.reading.sheet import Cell


def parts_of(layout: Layout, key: int, explained: Collection[int]) -> list[Grid]:
    """Cut before each further column of keys, or else at each row where the keys start afresh."""
    grid = layout.grid
    if layout.transposed or layout.block.any():
        return []
    keys = {key, *layout.echoes(key)} | {
        column
        for column, values in enumerate(layout.numbers.value.T)
        if column not in explained and sequence.steadiness(values) >= thresholds.KEY_STEADINESS
    }
    # A table has a key and at least one column of values.
    lefts = [column for column in sorted(keys) if column + 1 not in keys and column + 1 < layout.width]
    if len(lefts) > 1:
        cuts = [0, *(_place(layout, column) for column in lefts[1:]), len(grid.headings)]
        return _keeping_the_rest([_columns(grid, left, right) for left, right in pairwise(cuts)])
    starts = sequence.fresh_starts(layout.inputs(key))
    if not len(starts):
        return []
    cuts = [0, *(grid.cells.index(_row_of(layout, row)) for row in starts), len(grid.cells)]
    parts = [replace(grid, cells=grid.cells[top:bottom]) for top, bottom in pairwise(cuts)]
    return _keeping_the_rest(parts)


def _row_of(layout: Layout, row: int) -> list[Cell | None]:
    cell = next(filter(None, layout.cells[row]))
    return next(cells for cells in layout.grid.cells if cell in cells)


def _place(layout: Layout, column: int) -> int:
    """Of a layout's column in the grid."""
    row = next(row for row, cells in enumerate(layout.cells) if cells[column])
    return _row_of(layout, row).index(layout.cells[row][column])


def _columns(grid: Grid, left: int, right: int) -> Grid:
    """Its own headings are stated last, so that their parameters come first."""
    headings = grid.headings[left:right]
    cells = [row[left:right] for row in grid.cells if any(row[left:right])]
    return replace(grid, cells=cells, headings=headings, caption="\n".join([grid.caption, *headings]))


def _keeping_the_rest(parts: list[Grid]) -> list[Grid]:
    """What stands in no column is reported once, with the first part."""
    return parts[:1] + [replace(part, passed_over=[], ragged=[], strays=[]) for part in parts[1:]]
