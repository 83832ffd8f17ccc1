"""Putting the cells of a block into columns, by their fields or by their positions."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

from eisenbeton.reading.numbers import looks_numeric
from eisenbeton.reading.sheet import Cell, Row
from eisenbeton.reading.text import joined


class Columns(NamedTuple):
    """`place` tells the column of each cell in a row, or None for one beside the table."""

    cells: list[list[Cell | None]]
    place: Callable[[list[Cell]], list[int | None]]
    ragged: list[int]

    def headings(self, rows: list[Row]) -> list[str]:
        parts: list[list[str]] = [[] for _ in range(len(self.cells[0]) if self.cells else 0)]
        for row in rows:
            cells = [cell for cell in row.cells if cell.text]
            for cell, column in zip(cells, self.place(cells), strict=True):
                if column is not None and column < len(parts):
                    parts[column].append(cell.text)
        return ["\n".join(part) for part in parts]


def into_columns(rows: list[Row], on_page: bool) -> Columns:
    lines = [[cell for cell in row.cells if cell.text] for row in rows]
    counts = Counter(map(len, lines))
    usual = max(counts, key=lambda count: (counts[count], count))
    ragged: list[int] = []
    place: Callable[[list[Cell]], list[int | None]]
    if not all(row.placed for row in rows):
        fields = {
            field: index
            for index, field in enumerate(sorted({cell.field for line in lines for cell in line}))
        }
        # Tabs that only pad leave every row as many cells, in fields that differ.
        padded = len(counts) == 1 and len(fields) > usual
        place = _in_order if padded else lambda cells: [fields.get(cell.field) for cell in cells]
    else:
        spans = _spans(lines, on_page)
        aligned = on_page or any(_has_wide_gap(line) for line in lines)
        numbers = Counter(sum(looks_numeric(cell.text) for cell in line) for line in lines).most_common(1)[0][
            0
        ]
        if aligned and (on_page or len(counts) > 1) and len(spans) >= numbers:
            place = lambda cells: [_nearest(spans, cell) for cell in cells]  # noqa: E731
        else:
            model = next(line for line in lines if len(line) == usual)
            lines = [_mend_split(line, model) if len(line) == usual + 1 else line for line in lines]
            ragged = [line[0].line for line in lines if len(line) != usual]
            place = _in_order
    places = [place(line) for line in lines]
    width = 1 + max((column for row in places for column in row if column is not None), default=-1)
    grid: list[list[Cell | None]] = []
    for line, columns in zip(lines, places, strict=True):
        row: list[Cell | None] = [None] * width
        for cell, column in zip(line, columns, strict=True):
            if column is not None:
                there = row[column]
                cell = cell._replace(line=len(grid) + 1, field=column + 1) if on_page else cell
                row[column] = joined(there, cell) if there else cell
        if any(row):
            grid.append(row)
    return Columns(grid, place, ragged)


def _in_order(cells: list[Cell]) -> list[int | None]:
    return list(range(len(cells)))


def _has_wide_gap(line: list[Cell]) -> bool:
    return any(after.span[0] - before.span[1] > 1 for before, after in pairwise(line))


def _mend_split(line: list[Cell], model: list[Cell]) -> list[Cell]:
    """Joins the two neighbours after which the row's cells are most like those of a whole row in length."""
    trials = ([*line[:at], joined(line[at], line[at + 1]), *line[at + 2 :]] for at in range(len(model)))

    def misfit(trial: list[Cell]) -> int:
        return sum(
            abs(len(cell.text.replace(" ", "")) - len(like.text))
            for cell, like in zip(trial, model, strict=True)
        )

    best = min(trials, key=misfit)
    return (
        best
        if misfit(best) <= 1 + len(model) // 4 and misfit(best) < misfit(line[:-1]) + len(line[-1].text)
        else line
    )


def _spans(lines: list[list[Cell]], on_page: bool) -> list[tuple[float, float]]:
    """The stretches that numbers cover, and one for short labels before them."""
    boxes = [cell.box for line in lines for cell in line if cell.box and looks_numeric(cell.text)]
    # Two cells run together would bridge their columns, so a stretch is one that several rows cover.
    least = 1 + (len(lines) > 9) + len(lines) // 25
    spans: list[tuple[float, float]] = []
    depth, start = 0, 0.0
    for x, change in sorted([(box.left, 1) for box in boxes] + [(box.right, -1) for box in boxes]):
        depth += change
        if depth == least and change > 0:
            start = x
        elif depth == least - 1 and change < 0:
            spans.append((start, x))
    if not spans:
        return []
    firsts = [line[0] for line in lines if len(line[0].text) < 25 or not on_page]
    labels = [
        cell.box
        for cell in firsts
        if cell.box and cell.box.right < spans[0][0] and not looks_numeric(cell.text)
    ]
    if len(labels) >= 0.8 * len(lines):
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
    return None if beside and (-overlap > 0.6 * (bottom - top) + 0.5 or len(cell.text) > 12) else -index
