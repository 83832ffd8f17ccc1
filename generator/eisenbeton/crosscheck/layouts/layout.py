"""How a grid is laid out, from the file alone: its keys, blocks, labels and headings, upright or turned."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.caption import words
from eisenbeton.crosscheck.identification.prices import figures
from eisenbeton.crosscheck.layouts import sequence
from eisenbeton.crosscheck.layouts.blocks import find_blocks
from eisenbeton.crosscheck.numbers import Cells, Numbers, middle, read_cells, significant_units
from eisenbeton.mechanics.numeric import Array, Indexes
from eisenbeton.reading.grids.find import Grid
from eisenbeton.reading.numbers import is_blank, looks_numeric, read_number
from eisenbeton.reading.sheet import Cell

_MOST_HEADING_ROWS = 3
# Of the different values in a column of parameters.
_MOST_CHOSEN = 12
# A layout shows in the first rows and columns.
_INSPECTED_ROWS, _INSPECTED_COLUMNS = 120, 16


@dataclass(frozen=True, eq=False)
class Layout:
    """The grid's columns of numbers, with blocks that continue each other set one below the other.

    `block` tells each row's block, `labels` holds the words beside it, and `keys` the likely key columns,
    best first. `heading_cells` are numbers that head the columns.
    """

    grid: Grid
    cells: Cells
    numbers: Numbers
    headings: list[str]
    labels: list[str]
    heading_cells: list[Cell]
    block: Indexes
    transposed: bool

    @property
    def width(self) -> int:
        return len(self.headings)

    def inputs(self, column: int) -> Array:
        """A column of keys or stresses. An ambiguous mark is read so that the number suits its column."""
        value, other = self.numbers.value[:, column], self.numbers.other[:, column]
        plain = value[np.isfinite(value) & np.isnan(other)]
        if not len(plain) or np.isnan(other).all():
            return value
        usual = middle(np.abs(plain)) + 1e-30
        as_other = np.abs(np.log(np.abs(other) / usual)) < np.abs(np.log(np.abs(value) / usual + 1e-30))
        return np.where(as_other, other, value)

    @cached_property
    def middles(self) -> list[float]:
        """Each column's median."""
        return [middle(self.inputs(column)) for column in range(self.width)]

    @cached_property
    def chosen(self) -> list[int]:
        """The columns whose values someone chose and did not compute, since they repeat or are round."""
        return [at for at, values in enumerate(self.numbers.value.T) if _look_chosen(values)]

    @cached_property
    def names(self) -> list[frozenset[str]]:
        """The words of each heading, unless it states a value."""
        return [frozenset() if re.search(r"=\D{0,3}\d", text) else words(text) for text in self.headings]

    @cached_property
    def significant(self) -> Numbers:
        """The numbers, with the units of the figures that mean something."""
        return self.numbers._replace(unit=significant_units(self.numbers.value, self.numbers.unit))

    @cached_property
    def steadiness(self) -> dict[int, float]:
        """Of each column that might be a key."""
        columns = self.numbers.value[:_INSPECTED_ROWS, :_INSPECTED_COLUMNS].T
        return {at: sequence.steadiness(keys) for at, keys in enumerate(columns) if sequence.is_key(keys)}

    @cached_property
    def keys(self) -> list[int]:
        """The first ordered column; the next, if that only counts the rows; and a steadier or rounder one."""
        ordered = list(self.steadiness)
        if not ordered:
            return []
        keys = ordered[:1]
        if np.array_equal(self.numbers.value[:3, keys[0]], [1, 2, 3]):
            keys = ordered[:2]
        steadiest = max(ordered, key=self.steadiness.__getitem__)
        if self.steadiness[steadiest] < thresholds.KEY_STEADINESS:
            in_units = np.abs(self.numbers.value / self.numbers.unit)
            steadiest = min(ordered, key=lambda column: middle(in_units[:, column]))
        if steadiest in keys or (keys[0] == 0 and self.steadiness[0] >= thresholds.KEY_ORDER):
            return keys
        return [*keys, steadiest] if keys[0] == 0 else [steadiest, *keys]

    @property
    def has_steady_key(self) -> bool:
        return any(self.steadiness[key] >= thresholds.KEY_STEADINESS for key in self.keys)

    def echoes(self, key: int) -> list[int]:
        """The columns that repeat the key."""
        same = (self.numbers.value == self.numbers.value[:, [key]]).sum(axis=0)
        present = np.isfinite(self.numbers.value).sum(axis=0)
        return [
            int(at) for at in np.flatnonzero(same > np.maximum(1, thresholds.ECHO * present)) if at != key
        ]

    @cached_property
    def heading_numbers(self) -> list[float]:
        """The bare numbers above the columns, which may be their parameters."""
        texts = (text for heading in self.headings for text in heading.splitlines())
        numbers = (read_number(text, self.grid.mark or ".") for text in texts)
        return list(dict.fromkeys(number.value for number in numbers if number))


def _look_chosen(values: Array) -> bool:
    distinct = set(values[np.isfinite(values)].tolist())
    if len(distinct) > _MOST_CHOSEN:
        return False
    if 3 * len(distinct) <= 2 * len(values):
        return sum(figures(each) <= 3 for each in distinct) >= len(distinct) / 2
    return all(figures(each) < 3 or each in thresholds.PLAUSIBLE["n"].usual for each in distinct)


class Layouts(NamedTuple):
    """The `likely` readings of a grid, best first, and the `others`, which need a reason to be believed."""

    likely: list[Layout]
    others: list[Layout]


def find_layouts(grid: Grid) -> Layouts:
    upright = _plain(grid, grid.cells, grid.headings, transposed=False)
    turned_cells = [list(column) for column in zip(*grid.cells, strict=True)]
    turned = _plain(grid, turned_cells, [""] * len(grid.cells), transposed=True)
    found = Layouts([], [])
    for layout in filter(None, (upright, turned)):
        if layout is turned and upright and not _may_be_turned(upright, layout):
            found.others.append(layout)
        elif blocks := find_blocks(layout.numbers.value, layout.keys):
            found.likely.append(_stacked(layout, blocks.number))
            (found.others if blocks.certain else found.likely).append(layout)
        else:
            found.likely.append(layout)
    found.likely.sort(key=lambda layout: (not layout.has_steady_key, not layout.keys))
    return found


def _may_be_turned(upright: Layout, turned: Layout) -> bool:
    if upright.has_steady_key and len(upright.cells) > 3 and not upright.heading_cells:
        return False
    if upright.has_steady_key and len(turned.cells) < 4:
        return False
    return 0 in turned.keys or turned.has_steady_key


def _holds_numbers(column: tuple[Cell | None, ...], values: Array) -> bool:
    texts = [cell.text for cell in column if cell and not is_blank(cell.text)]
    read = int(np.isfinite(values).sum())
    return read > 0 and (3 * read > len(texts) or 2 * sum(map(looks_numeric, texts)) > len(texts))


def _text(cells: list[Cell | None]) -> str:
    return " ".join(cell.text for cell in cells if cell)


def _plain(grid: Grid, cells: Cells, headings: list[str], transposed: bool) -> Layout | None:
    """One block, with its labels and heading rows set apart; None if fewer than two rows remain."""
    numbers = read_cells(cells, grid.mark)
    columns = list(zip(*cells, strict=True))
    numeric = [at for at, column in enumerate(columns) if _holds_numbers(column, numbers.value[:, at])]
    labelled = sorted(set(range(len(columns))) - set(numeric))
    if not numeric:
        return None
    numbers, body = numbers.at(slice(None), numeric), [[row[at] for at in numeric] for row in cells]
    start = _count_heading_rows(body, numbers)
    rows = [row for row in range(start, len(body)) if any(body[row])]
    if len(rows) < 2:
        return None
    above = [[headings[at], *(_text([row[at]]) for row in cells[:start])] for at in numeric]
    # What heads a column of the file labels a row of the turned table.
    labels = [
        _text([cells[row][at] for at in labelled]) or (grid.headings[row] if transposed else "")
        for row in rows
    ]
    return Layout(
        grid,
        [body[row] for row in rows],
        numbers.at(rows, slice(None)),
        ["\n".join(filter(None, parts)) for parts in above],
        labels,
        [cell for row in body[:start] for cell in row if cell],
        np.zeros(len(rows), dtype=np.intp),
        transposed,
    )


def _count_heading_rows(cells: Cells, numbers: Numbers) -> int:
    count = 0
    while count < len(cells) and np.isnan(numbers.value[count]).all():
        count += 1  # The labels of a turned table.
    for row in range(count, min(count + _MOST_HEADING_ROWS, len(cells) - 2)):
        if _is_heading(cells[row][0], numbers.at(slice(row, row + 8), slice(None))):
            count = row + 1
    return count


def _is_heading(corner: Cell | None, numbers: Numbers) -> bool:
    """Whether the first row numbers the columns, or gives their parameters."""
    first, below = numbers.value[0], numbers.value[1:]
    present = [
        at for at in range(1, len(first)) if np.isfinite(first[at]) and np.isfinite(below[:, at]).any()
    ]
    steps = np.abs(np.diff(below, axis=0))
    apart = [
        at
        for at in present
        if not abs(first[at] - below[0, at]) <= thresholds.HEADING_JUMP * np.fmax.reduce(steps[:2, at])
    ]
    if corner is None or not any(character.isdigit() for character in corner.text):
        # Whole numbers over whole numbers may be in line by chance, but then the corner has a name.
        is_named = corner is not None and len(corner.text) > 0 and not is_blank(corner.text)
        is_round = not numbers.pointed[0].any() and sequence.order(first) == 1
        if is_named and len(present) > 1 and _is_out_of_line(first[present], below[:2, present]):
            return True
        return 2 * len(apart) > len(present) or (is_round and (is_named or numbers.pointed[1].any()))
    if len(present) < 2 or 2 * len(apart) <= len(present):
        return False
    is_coarser = all(numbers.unit[0, at] > middle(numbers.unit[1:, at]) for at in present)
    return bool((np.diff(first) == 1).all()) or (
        is_coarser and sequence.order(first[1:]) == 1 and len(present) > 2
    )


def _is_out_of_line(first: Array, below: Array) -> bool:
    """Whether these are round values in order, which the next two rows do not lead up to."""
    if len(below) < 2 or sequence.order(first) < 1 or any(figures(each) >= 3 for each in first):
        return False
    is_off = np.abs(first - (2 * below[0] - below[1])) > np.abs(below[1] - below[0]) / 2
    return bool(2 * is_off.sum() > len(first))


def _stacked(layout: Layout, count: int) -> Layout:
    """With its blocks one below the other."""
    size, height = layout.width // count, len(layout.cells)
    rows = [row[left : left + size] for left in range(0, layout.width, size) for row in layout.cells]
    filled = np.flatnonzero([any(row) for row in rows])
    blocks = [
        layout.numbers.at(slice(None), slice(left, left + size)) for left in range(0, layout.width, size)
    ]
    return Layout(
        layout.grid,
        [rows[at] for at in filled],
        Numbers(*map(np.concatenate, zip(*blocks, strict=True))).at(filled, slice(None)),
        layout.headings[:size],
        [layout.labels[at % height] for at in filled],
        layout.heading_cells,
        filled // height,
        layout.transposed,
    )
