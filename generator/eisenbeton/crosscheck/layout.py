"""The ways in which a grid may be meant: as it stands or transposed, in one block or several."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from eisenbeton.mechanics.numeric import Array
from eisenbeton.reading.grids import Grid
from eisenbeton.reading.numbers import looks_numeric, read_number
from eisenbeton.reading.sheet import Cell

Cells = list[list[Cell | None]]
_MOST_COLUMNS = 220


class Numbers(NamedTuple):
    """Arrays over rows and columns, with nan where a cell is no number. See `reading.numbers.Number`."""

    value: Array
    unit: Array
    pointed: Any
    other: Array

    def at(self, rows: Any, columns: Any) -> "Numbers":
        return Numbers(*(part[rows][:, columns] for part in self))


def read_cells(cells: Cells, mark: str | None) -> Numbers:
    absent = (np.nan, np.nan, 0, np.nan)
    parsed = ((cell and read_number(cell.text, mark) for cell in row) for row in cells)
    table = np.array(
        [[(n.value, n.unit, bool(n.mark), n.other) if n else absent for n in row] for row in parsed]
    )
    return Numbers(table[..., 0], table[..., 1], table[..., 2] > 0, table[..., 3])


@dataclass
class Layout:
    """The blocks stand one below the other, and `block` tells each row's. `keys` are likely key columns."""

    grid: Grid
    cells: Cells
    headings: list[str]
    block: Any
    keys: list[int]
    transposed: bool

    @cached_property
    def numbers(self) -> Numbers:
        return read_cells(self.cells, self.grid.mark)

    @cached_property
    def numeric_columns(self) -> list[int]:
        return [int(index) for index in np.flatnonzero(np.isfinite(self.numbers.value).any(axis=0))]

    def inputs(self, column: int) -> Array:
        """A column of keys or stresses. An ambiguous mark is read so that the number suits its column."""
        value, other = self.numbers.value[:, column], self.numbers.other[:, column]
        plain = value[np.isfinite(value) & np.isnan(other)]
        if not len(plain):
            return value
        usual = np.median(np.abs(plain)) + 1e-30
        return np.where(
            np.abs(np.log(other / usual)) < np.abs(np.log(np.abs(value) / usual + 1e-30)), other, value
        )


def regularity(values: Array) -> float:
    """The share of steps that are the usual one; nought for a column that does not rise or fall."""
    values = values[np.isfinite(values)]
    steps = np.diff(values)
    if not len(steps) or max(np.mean(steps > 0), np.mean(steps < 0)) < 0.7:
        return 0.0
    usual = np.median(steps)
    return 0.01 + float(np.mean(np.abs(steps - usual) <= 1e-6 * abs(usual)))


def layouts(grid: Grid) -> Iterator[Layout]:
    """The likelier first."""
    yield from _split(grid, grid.cells, grid.headings, False)
    turned = [list(row) for row in zip(*grid.cells, strict=True)]
    labels = (
        turned[0]
        if 2 * sum(bool(cell and looks_numeric(cell.text)) for cell in turned[0]) < len(turned[0])
        else []
    )
    headings = [cell.text if cell else "" for cell in labels] or [""] * len(grid.cells)
    if len(body := turned[bool(labels) :]) > 1:
        yield from _split(grid, body, headings, True)


def _split(grid: Grid, cells: Cells, headings: list[str], transposed: bool) -> Iterator[Layout]:
    width = len(headings)
    if width > _MOST_COLUMNS:
        return
    value = read_cells(cells[:60], grid.mark).value
    regular = [regularity(column) for column in value.T]
    for count in range(min(8, width // 2), 0, -1):
        for size in (
            size for size in range(2, width + 1) if size * count == width or (count == 1 and size == width)
        ):
            keys = [key for key in range(size) if count == 1 or _runs_on(value[:, key::size])]
            keys.sort(key=lambda key: -round(np.mean(regular[key::size]) + 0.3 * (key == 0), 1))
            keys = [key for key in keys if min(regular[key::size][: max(1, count - 1)]) > 0]
            first = next((key for key in range(size) if np.isfinite(value[:, key]).any()), 0)
            keys = [key for key in keys[:2] if key == keys[0] or regular[key] > 0.5]
            if count == 1 or any(regular[key] > 0.4 for key in keys):
                parts = [
                    (index, row[index * size : (index + 1) * size]) for index in range(count) for row in cells
                ]
                block, rows = zip(*((index, row) for index, row in parts if any(row)), strict=True)
                keys = list(dict.fromkeys(keys + [first] * (count == 1)))
                yield Layout(grid, list(rows), headings[:size], np.array(block), keys, transposed)


def _runs_on(blocks: Array) -> bool:
    """Whether each of these columns takes up about where the one before ends."""
    columns = [column[np.isfinite(column)] for column in blocks.T]
    if not all(map(len, columns)):
        return False
    way = np.sign(np.median(np.diff(columns[0]))) if len(columns[0]) > 1 else 0
    middles = np.array([np.median(column) for column in columns])
    alike = all(np.median(np.diff(column)) * way > 0 for column in columns if len(column) > 1)
    return alike and bool((np.diff(middles) * way > 0).all())
