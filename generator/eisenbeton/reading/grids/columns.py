"""Putting the cells of a block into columns: by their fields, their positions or their values."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable
from functools import reduce
from itertools import pairwise, takewhile
from typing import NamedTuple

from eisenbeton.reading.grids import page
from eisenbeton.reading.grids.align import Slots, align, part_doubled_cells
from eisenbeton.reading.keys import read_affixed
from eisenbeton.reading.numbers import looks_numeric, read_number
from eisenbeton.reading.sheet import Cell, Row, joined

Place = Callable[[list[Cell]], list[int | None]]
# Aligning a row by its values takes time by the square of its length.
_WIDEST_ALIGNED = 60
# Up to so many rows, one number makes a column. Then it takes two, and one more for every 25 rows.
_SHORT_TABLE, _ROWS_PER_STRAY = 9, 25
# In characters. Longer text beside a table is prose.
_LONGEST_CELL = 12
_LABELLED_SHARE = 0.8
# How far a cell may stand beside the outer columns, in its own heights.
_OVERHANG = 0.6


class Columns(NamedTuple):
    """`place` tells the column of each cell in a row, or None for one beside the table."""

    cells: list[Slots]
    place: Place
    strays: list[Cell]
    ragged: list[int]

    def headings(self, rows: list[Row]) -> list[str]:
        parts: list[list[str]] = [[] for _ in range(len(self.cells[0]) if self.cells else 0)]
        for row in rows:
            cells = [cell for cell in row.cells if cell.text]
            # More words than columns, with nothing but their order to place them, would head the wrong ones.
            if self.place is _in_order and len(cells) > len(parts):
                continue
            for cell, column in zip(cells, self.place(cells), strict=True):
                if column is not None and column < len(parts):
                    parts[column].append(cell.text)
        return ["\n".join(part) for part in parts]


def into_columns(rows: list[Row], on_page: bool) -> Columns:
    lines = [[cell for cell in row.cells if cell.text] for row in rows]
    lengths = Counter(map(len, lines))
    if any(row.reflowed for row in rows):
        return _by_values(lines)
    if not all(row.placed for row in rows):
        fields = sorted({cell.field for line in lines for cell in line})
        # Tabs that only pad leave every row as many cells, in fields that differ.
        if len(lengths) == 1 and len(fields) > len(lines[0]):
            return _by_places(lines, _in_order, on_page)
        if _has_displaced_field(lines):
            return _by_values(lines)
        columns = {field: index for index, field in enumerate(fields)}
        return _by_places(lines, lambda cells: [columns.get(cell.field) for cell in cells], on_page)
    spans = _spans(lines, on_page)
    numbers = Counter(sum(looks_numeric(cell.text) for cell in line) for line in lines).most_common(1)[0][0]
    padded = len(lengths) > 1 and 2 * sum(map(_has_wide_gap, lines)) > len(lines)
    if spans and (on_page or (padded and len(spans) >= numbers)):
        return _by_places(lines, lambda cells: [_nearest(spans, cell) for cell in cells], on_page)
    return _by_values(lines)


def _has_displaced_field(lines: list[list[Cell]]) -> bool:
    """No field is empty, and each line with one too many stands beside a line with one too few."""
    if any(line[-1].field != len(line) for line in lines):
        return False
    usual = Counter(map(len, lines)).most_common(1)[0][0]
    surplus = [0, *(len(line) - usual for line in lines), 0]
    longer = [at for at, count in enumerate(surplus) if count > 0]
    return bool(longer) and all(min(surplus[at - 1], surplus[at + 1]) < 0 for at in longer)


def _by_places(lines: list[list[Cell]], place: Place, on_page: bool) -> Columns:
    places = [place(line) for line in lines]
    width = 1 + max((column for row in places for column in row if column is not None), default=-1)
    grid: list[Slots] = []
    strays = []
    for line, columns in zip(lines, places, strict=True):
        row: Slots = [None] * width
        for cell, column in zip(line, columns, strict=True):
            if column is None:
                strays.append(cell)
                continue
            there = row[column]
            cell = cell._replace(line=len(grid) + 1, field=column + 1) if on_page else cell
            if there and on_page and page.stand_apart(there, cell):
                stray, row[column] = sorted((there, cell), key=lambda each: bool(read_number(each.text)))
                strays.append(stray)
            else:
                row[column] = joined(there, cell) if there else cell
        if any(row):
            grid.append(row)
    part_doubled_cells(grid)
    return Columns(grid, place, strays, [])


def _by_values(lines: list[list[Cell]]) -> Columns:
    labels: Slots = []
    if len(set(map(len, lines))) > 1:
        labels, lines = _without_labels(lines)
    lengths = Counter(map(len, lines))
    width = max(lengths)
    # In a triangular table no length is usual, and the rows can only be taken in order.
    if 3 * max(lengths.values()) >= len(lines) > 2 and width <= _WIDEST_ALIGNED:
        rows, strays, ragged = align(lines)
    else:
        ragged = [line[0].line for line in lines if len(line) != width]
        rows, strays = [[*line, *[None] * (width - len(line))] for line in lines], []
    if not any(labels):
        return Columns([row for row in rows if row], _in_order, strays, ragged)
    grid = [[label, *row] for label, row in zip(labels, rows, strict=True) if row]

    def place(cells: list[Cell]) -> list[int | None]:
        """Headings end with the last column, since the labels may have none or several words."""
        return [max(0, len(grid[0]) - len(cells) + index) for index in range(len(cells))]

    return Columns(grid, place, strays, ragged)


def _without_labels(lines: list[list[Cell]]) -> tuple[Slots, list[list[Cell]]]:
    """The words before each line's first number as one cell, and the rest of the lines."""

    def is_word(cell: Cell) -> bool:
        is_short_name = len(cell.text) < 3 or not any(character.isdigit() for character in cell.text)
        return is_short_name and not looks_numeric(cell.text) and not read_affixed(cell.text)

    labels: Slots = []
    rests = []
    for line in lines:
        words = list(takewhile(is_word, line[:-1]))
        labels.append(reduce(joined, words) if words else None)
        rests.append(line[len(words) :])
    return labels, rests


def _in_order(cells: list[Cell]) -> list[int | None]:
    return list(range(len(cells)))


def _has_wide_gap(line: list[Cell]) -> bool:
    return any(after.span[0] - before.span[1] > 1 for before, after in pairwise(line))


def _spans(lines: list[list[Cell]], on_page: bool) -> list[tuple[float, float]]:
    """The stretches that numbers cover, and one for short labels before them."""
    # Two cells run together would bridge their columns, so a stretch is one that several rows cover.
    least = 2 + len(lines) // _ROWS_PER_STRAY if len(lines) > _SHORT_TABLE else 1
    if on_page:
        return page.with_label_spans(page.spans_of(lines, least), lines)
    boxes = [cell.box for line in lines for cell in line if cell.box and looks_numeric(cell.text)]
    spans = page.covered(boxes, least)
    if not spans:
        return []
    firsts = [line[0] for line in lines]
    labels = [
        cell.box
        for cell in firsts
        if cell.box and cell.box.right < spans[0][0] and not looks_numeric(cell.text)
    ]
    if len(labels) >= _LABELLED_SHARE * len(lines):
        spans.insert(0, (min(box.left for box in labels), max(box.right for box in labels)))
    return spans


def _nearest(spans: list[tuple[float, float]], cell: Cell) -> int | None:
    if not cell.box:
        return None
    left, top, right, bottom = cell.box
    after = bisect_right(spans, (right, right))
    near = range(max(0, bisect_right(spans, (left, left)) - 1), min(len(spans), after + 1))
    overlap, index = max((min(right, spans[i][1]) - max(left, spans[i][0]), -i) for i in near)
    beside = right < spans[0][0] or left > spans[-1][1]
    return (
        None
        if beside and (-overlap > _OVERHANG * (bottom - top) + 0.5 or len(cell.text) > _LONGEST_CELL)
        else -index
    )
