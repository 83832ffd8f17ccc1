"""Putting cells into columns by their values, where neither separators nor positions tell."""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from eisenbeton.reading.numbers import looks_numeric, read_number
from eisenbeton.reading.sheet import Cell, joined

# What each way to explain a row costs. A number in its own column costs about 0, in another about 1.
_GAP, _EXTRA, _SPECK, _SPLIT, _DAMAGED = 0.45, 0.6, 0.3, 0.1, 0.7
# A number that costs less than this is at home in its column.
_AT_HOME = 0.5
# In decades: no column is expected more closely than this.
_CLOSEST = 0.002
_MODEL_ROWS = 4
_MOST_SPECKS = 3

Slots = list[Cell | None]


class Aligned(NamedTuple):
    """`strays` belong in no column. In `ragged` lines the place of a cell was a guess."""

    rows: list[Slots]
    strays: list[Cell]
    ragged: list[int]


class _Expected(NamedTuple):
    """A column's value in one row and its change from row to row, in decades; and its longest text."""

    size: float
    step: float
    length: int = 0

    def cost(self, text: str) -> float:
        size = _size(text)
        if math.isnan(size) or math.isnan(self.size):
            return _DAMAGED if looks_numeric(text) else 1.0
        apart = size - self.size
        apart = abs(apart - round(apart)) + self.step * (round(apart) != 0)
        return apart / (apart + 2 * self.step)


def _size(text: str) -> float:
    number = read_number(text)
    return math.log10(abs(number.value)) if number and number.value else math.nan


def _expected(row: int, models: Sequence[tuple[int, Slots]], column: int) -> _Expected:
    texts = {at: cell.text for at, slots in models if (cell := slots[column])}
    known = sorted((at, size) for at, text in texts.items() if not math.isnan(size := _size(text)))
    if not known:
        return _Expected(math.nan, 1)
    slope = median([(b - a) / (below - above) for (above, a), (below, b) in pairwise(known)] or [0.01])
    size = median(size + slope * (row - at) for at, size in known)
    return _Expected(size, max(abs(slope), _CLOSEST), max(map(len, texts.values())))


class _Reading(NamedTuple):
    cost: float
    slots: tuple[Cell | None, ...]
    extras: tuple[Cell, ...]


def _align_row(line: list[Cell], columns: list[_Expected]) -> _Reading:
    """The cheapest way to deal the cells out to the columns, in their order."""
    best = {(0, 0): _Reading(0, (), ())}

    def offer(state: tuple[int, int], reading: _Reading) -> None:
        if state not in best or reading.cost < best[state].cost:
            best[state] = reading

    for used in range(len(line) + 1):
        for filled in range(len(columns) + 1):
            cost, slots, extras = best[used, filled]
            if filled < len(columns):
                offer((used, filled + 1), _Reading(cost + _GAP, (*slots, None), extras))
            if used == len(line):
                continue
            cell = line[used]
            extra = _EXTRA if read_number(cell.text) else _SPECK
            offer((used + 1, filled), _Reading(cost + extra, slots, (*extras, cell)))
            if filled == len(columns):
                continue
            offer(
                (used + 1, filled + 1),
                _Reading(cost + columns[filled].cost(cell.text), (*slots, cell), extras),
            )
            if used + 1 < len(line) and cell.box and cell.line == line[used + 1].line:
                halves = cell.text + line[used + 1].text
                split = columns[filled].cost(halves)
                if split < _AT_HOME and len(halves) <= columns[filled].length:
                    whole = joined(cell, line[used + 1])
                    offer((used + 2, filled + 1), _Reading(cost + _SPLIT + split, (*slots, whole), extras))
    return best[len(line), len(columns)]


def _usual_length(lines: list[list[Cell]]) -> int:
    """The commonest, unless three lines running are longer: then the others have gaps."""
    counts = Counter(map(len, lines))
    usual = max(counts, key=lambda count: (counts[count], count))
    running = [
        len(a) for a, b, c in zip(lines, lines[1:], lines[2:], strict=False) if len(a) == len(b) == len(c)
    ]
    return max([usual, *running])


def align(lines: list[list[Cell]]) -> Aligned:
    """Lines of the usual length show what each column holds, and the others are fitted to them.

    A number too many in one line that fills a gap in the next or the last is moved there, as `displaced`.
    """
    width = _usual_length(lines)
    odd = {row for row, line in enumerate(lines) if len(line) != width}
    # A line beside an odd one may have both lost a cell and gained one.
    in_doubt = sorted({near for row in odd for near in (row - 1, row, row + 1) if 0 <= near < len(lines)})
    rows: list[Slots] = [[] if row in odd else list(line) for row, line in enumerate(lines)]
    expected: dict[int, list[_Expected]] = {}
    extras: dict[int, list[Cell]] = {}
    for _ in range(2):  # The second time, the odd lines are models too.
        models = [(row, slots) for row, slots in enumerate(rows) if slots]
        for row in in_doubt:
            expected[row] = [_expected(row, _nearest(models, row), column) for column in range(width)]
            rows[row], extras[row] = _dealt_out(lines[row], expected[row])
    strays = [
        cell
        for row, cells in extras.items()
        for cell in cells
        if not (rows[row] and _move(cell, row, rows, expected))
    ]
    ragged = [lines[row][0].line for row in sorted(odd) if _is_guess(rows[row], expected[row])]
    return Aligned(rows, strays, ragged)


def _dealt_out(line: list[Cell], columns: list[_Expected]) -> tuple[Slots, list[Cell]]:
    """The line's cells by column, and those left over. A line of headings or prose is left over whole."""
    reading = _align_row(line, columns)
    if len(line) == len(columns):
        in_order = sum(column.cost(cell.text) for column, cell in zip(columns, line, strict=True))
        if in_order - _SPECK <= reading.cost:
            return list(line), []
    if (
        len(reading.extras) > _MOST_SPECKS
        and len(reading.extras) + reading.slots.count(None) > len(columns) / 3
    ):
        return [], line
    return list(reading.slots), list(reading.extras)


def _is_guess(slots: Slots, columns: list[_Expected]) -> bool:
    placed = ((cell.text, column) for cell, column in zip(slots, columns, strict=False) if cell)
    return any(column.cost(text) > _AT_HOME for text, column in placed if read_number(text))


def _nearest(models: list[tuple[int, Slots]], row: int) -> list[tuple[int, Slots]]:
    at = bisect_left(models, row, key=lambda model: model[0])
    around = [model for model in models[max(0, at - _MODEL_ROWS) : at + _MODEL_ROWS + 1] if model[0] != row]
    return sorted(around, key=lambda model: abs(model[0] - row))[:_MODEL_ROWS]


def _move(cell: Cell, row: int, rows: list[Slots], expected: dict[int, list[_Expected]]) -> bool:
    gaps = [
        (column.cost(cell.text), other, place)
        for other in (row + 1, row - 1)
        for place, column in enumerate(expected.get(other, ()))
        if rows[other] and rows[other][place] is None
    ]
    if not gaps or min(gaps)[0] > _AT_HOME:
        return False
    _, other, place = min(gaps)
    rows[other][place] = cell._replace(displaced=True)
    return True


def part_doubled_cells(rows: list[Slots]) -> None:
    """Where a cell holds two whole numbers and the one below or above is empty, one of them belongs there."""
    for row, slots in enumerate(rows):
        for place, cell in enumerate(slots):
            if not cell or cell.text.count(" ") != 1 or cell.span[1] - cell.span[0] != len(cell.text):
                continue
            first, second = cell.text.split(" ")
            numbers = read_number(first), read_number(second)
            if not all(number and number.mark in (".", ",") for number in numbers):
                continue
            start, end = cell.span
            upper = cell._replace(text=first, span=(start, start + len(first)))
            lower = cell._replace(text=second, span=(end - len(second), end))
            if row + 1 < len(rows) and rows[row + 1][place] is None:
                slots[place], rows[row + 1][place] = upper, lower._replace(displaced=True)
            elif row and rows[row - 1][place] is None:
                slots[place], rows[row - 1][place] = lower, upper._replace(displaced=True)
