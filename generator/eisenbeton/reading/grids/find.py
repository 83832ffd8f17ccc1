"""Finding the blocks of numbers in a sheet, with the text above each."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

from eisenbeton.core import limits
from eisenbeton.reading.grids import page
from eisenbeton.reading.grids.columns import Columns, into_columns
from eisenbeton.reading.grids.reflow import unwrapped, with_line_ends
from eisenbeton.reading.keys import read_affixed
from eisenbeton.reading.numbers import decimal_mark, looks_numeric, read_number
from eisenbeton.reading.period import in_plain_notation
from eisenbeton.reading.sheet import Cell, Row, Sheet, check_size

_CAPTION_ROWS = 8
_LONGEST_BREAK = 4
# In heights of a line.
_WIDEST_GAP = 10
# The share of a row's cells that are numbers, if it is a row of a table.
_NUMERIC_IF_PLACED, _NUMERIC_IF_SEPARATED, _NUMERIC_BESIDE_OPERATORS = 0.6, 0.4, 0.8
# After a break, keys go on within so many of their steps.
_MOST_SKIPPED_KEYS = 8
_LONGEST_DAMAGED_CELL = 13
# Numbers on a page are no table if they fill less of their grid, and step by more of their height.
_FULL_ENOUGH, _UNEVEN = 0.6, 0.15
_UNIT = re.compile(r"(?i:[mck]?m|k?g|t|kn|in|ft|lbs?|psi|mpa|sq)[²³23]?\.?(/\w{1,3})?\.?")


@dataclass
class Grid:
    """`caption` is the text above it, headings included. Rows that were `passed_over` held too few
    numbers, `ragged` ones do not show which of their cells is missing, and `strays` fit in no column."""

    sheet: Sheet
    cells: list[list[Cell | None]]
    headings: list[str]
    caption: str
    mark: str | None
    passed_over: list[Row] = field(default_factory=list)
    ragged: list[int] = field(default_factory=list)
    strays: list[Cell] = field(default_factory=list)

    @property
    def lines(self) -> tuple[int, int]:
        first, last = (next(cell.line for cell in row if cell) for row in (self.cells[0], self.cells[-1]))
        return first, last


class SheetGrids(NamedTuple):
    """A sheet's blocks of numbers, and its rows of numbers that stand `alone`."""

    sheet: Sheet
    grids: list[Grid]
    alone: list[Row]


def _filled(row: Row) -> list[Cell]:
    return [cell for cell in row.cells if cell.text]


def _is_value(text: str) -> bool:
    """A number with or without its unit; not a heading such as K1 or Ø8."""
    if read_number(text):
        return True
    affixed = read_affixed(text)
    return affixed is not None and not affixed.before


def _is_keyed(cells: list[Cell]) -> bool:
    """A key that is no plain number and its values, with at most a unit each: `6mm = 0.222 kg`."""
    if len(cells) < 2 or not read_affixed(cells[0].text):
        return False
    rest = [cell.text for cell in cells[1:] if cell.text not in ("=", ":")]
    values = [_is_value(text) for text in rest]
    units = [text for text, is_value in zip(rest, values, strict=True) if not is_value]
    return any(values) and len(units) <= sum(values) + 1 and all(map(_UNIT.fullmatch, units))


def _is_numeric(row: Row) -> bool:
    cells = _filled(row)
    if _is_keyed(cells):
        return True
    flags = [looks_numeric(cell.text) for cell in cells]
    if (
        row.placed
        and True in flags
        and any(set("=+\\") & set(cell.text) for cell in _filled(row)[flags.index(True) :])
        and sum(flags) < _NUMERIC_BESIDE_OPERATORS * len(flags)
    ):
        return False  # A worked formula.
    in_a_row = max((len(list(run)) for numeric, run in groupby(flags) if numeric), default=0)
    share = _NUMERIC_IF_PLACED if row.placed else _NUMERIC_IF_SEPARATED
    return sum(flags) > 1 and (sum(flags) >= share * len(flags) or in_a_row > 2)


def _firsts(rows: list[Row]) -> list[float]:
    firsts = (next(filter(None, (read_number(cell.text) for cell in row.cells)), None) for row in rows)
    return [number.value for number in firsts if number]


def _count_numbers(row: Row) -> int:
    return sum(looks_numeric(cell.text) for cell in row.cells)


def _continues(piece: list[Row], between: list[Row], following: list[Row], on_page: bool) -> bool:
    """Whether the rows after a break belong to the same table."""
    texts = [row for row in between if _filled(row)]
    widths = [max(len(_filled(row)) for row in rows) for rows in (piece[-8:], following[:8])]
    before, after = _firsts(piece[-6:]), _firsts(following[:3])
    upper, lower = piece[-1].cells[0].box, following[0].cells[0].box
    if upper and lower and lower.top - upper.bottom > _WIDEST_GAP * (upper.bottom - upper.top):
        return False
    if on_page and page.is_labelled([*piece, *following]):
        return page.are_subheadings(between, piece, following)
    if len(texts) > _LONGEST_BREAK or (texts and min(widths) <= max(widths) / 2 and len(following) > 2):
        return False
    if len(piece) == 1 and not texts and _count_numbers(piece[0]) == _count_numbers(following[0]):
        return True  # A row of keys, set off from the rows of a transposed table.
    keys = max(before, after, key=len)
    fewest_keys = 3 if texts else 2
    if len(keys) < fewest_keys or not before or not after:
        return not texts or (len(texts) == 1 and _is_weak(texts[0], widths[1]))
    step = median(b - a for a, b in pairwise(keys))
    jump = median(after) - median(before[-3:])
    goes_on = jump * step > 0 and abs(jump) <= (_MOST_SKIPPED_KEYS + len(texts)) * abs(step)
    if not texts:
        steady = all((b - a) * step > 0 for a, b in pairwise(before))
        return goes_on or not steady or (len(between) < 2 and widths[0] == widths[1] and len(following) < 3)
    return goes_on or all(_is_weak(row, widths[0]) for row in texts)


def _is_weak(row: Row, width: int) -> bool:
    """A row of the table that has lost most of its numbers."""
    cells = _filled(row)
    return (
        bool(cells)
        and bool(read_number(cells[0].text))
        and len(cells) <= width
        and all(len(cell.text) <= _LONGEST_DAMAGED_CELL for cell in cells)
    )


def _blocks(rows: list[Row], in_table: Callable[[Row], bool], on_page: bool) -> Iterator[tuple[int, int]]:
    runs, position = [], 0
    for numeric, run in groupby(map(in_table, rows)):
        length = len(list(run))
        if numeric:
            runs.append((position, position + length))
        position += length
    if not runs:
        return
    (start, end), last = runs[0], runs[0][0]
    for following, stop in runs[1:]:
        recent = [row for row in rows[max(start, last - 12) : end][-20:] if in_table(row)]
        if not _continues(recent, rows[end:following], rows[following:stop], on_page):
            yield start, end
            start = following
        end, last = stop, following
    yield start, end


def _without_side_text(rows: list[Row]) -> list[Row]:
    """Prose beside a table has lines of its own, which fall between the table's rows."""
    numeric = [index for index, row in enumerate(rows) if _is_numeric(row)]
    beside: set[int] = set()
    for above, below in pairwise(numeric):
        boxes = [
            cell.box
            for cell in rows[above].cells + rows[below].cells
            if cell.box and (looks_numeric(cell.text) or read_affixed(cell.text))
        ]
        left, right = min(box.left for box in boxes), max(box.right for box in boxes)
        others = (cell.box for row in rows[above + 1 : below] for cell in row.cells if cell.box)
        if below - above < 4 and all(box.right < left or box.left > right for box in others):
            beside.update(range(above + 1, below))
    return [row for index, row in enumerate(rows) if index not in beside]


def find_grids(sheet: Sheet) -> tuple[list[Grid], list[Row]]:
    """The grids, and the rows of numbers that stand alone."""
    if sheet.page:
        rows = _without_side_text(in_plain_notation(sheet.rows))
        labelled = page.labelled_rows(page.with_phrases(rows))
    else:
        rows = with_line_ends(in_plain_notation(sheet.rows), limits.IDENTIFIED_COLUMNS)
        labelled = set()

    def in_table(row: Row) -> bool:
        return row.line in labelled or _is_numeric(row)

    long_rows = (row for row in rows if len(row.cells) > limits.FILE_COLUMNS)
    check_size(sheet.name, 0, 0, max(map(_count_numbers, long_rows), default=0))
    grids, alone, previous = [], [], 0
    for start, end in _blocks(rows, in_table, bool(sheet.page)):
        width = max(len(_filled(row)) for row in rows[start:end])
        while (
            end < len(rows) and not sheet.page and not _is_numeric(rows[end]) and _is_weak(rows[end], width)
        ):
            end += 1
        while (
            start > previous
            and not sheet.page
            and len(_filled(rows[start - 1])) == width
            and _is_weak(rows[start - 1], width)
        ):
            start -= 1
        inside = [row for row in rows[start:end] if _filled(row)]
        body = [row for row in inside if in_table(row) or _is_weak(row, width)]
        if sheet.page:
            body = [row for row in body if len(row.cells) > 1]  # A lone number is a total or a speck.
        if len(body) < 2:
            alone += body
            continue
        above = [row for row in rows[max(previous, start - 40) : start] if _filled(row)][-_CAPTION_ROWS:]
        tail = end
        while (
            tail < len(rows)
            and not rows[tail].placed
            and 2 * len(_filled(rows[tail])) > width
            and not _is_numeric(rows[tail])
        ):
            tail += 1
        kept = set(map(id, body))
        passed = [row for row in inside + rows[end:tail] if id(row) not in kept]
        body = page.with_phrases(body) if sheet.page else unwrapped(body)
        grid = _grid(sheet, into_columns(body, on_page=bool(sheet.page)), above, passed, body[0].placed)
        if _is_scattered(grid):
            alone += body
        elif len(grid.cells) > 1:
            grids.append(grid)
        previous = end
    # A labelled row stands in line with others, so it belongs to a table even if it was cut off from it.
    cut_off = [row for row in alone if grids and row.line in labelled and _count_numbers(row) > 1]
    for row in cut_off:
        min(grids, key=lambda grid: page.distance(row, grid.cells)).passed_over.append(row)
    return grids, [row for row in alone if row not in cut_off]


def _is_scattered(grid: Grid) -> bool:
    """The labels of a drawing leave gaps, and do not stand level."""
    rows = [[cell.box for cell in row if cell and cell.box] for row in grid.cells]
    if not grid.sheet.page or sum(map(len, rows)) >= _FULL_ENOUGH * len(rows) * len(grid.headings):
        return False
    steps = [abs(b.bottom - a.bottom) / (a.bottom - a.top or 1) for row in rows for a, b in pairwise(row)]
    return bool(steps) and median(steps) > _UNEVEN


def _grid(sheet: Sheet, columns: Columns, above: list[Row], passed: list[Row], placed: bool) -> Grid:
    lines = ("  ".join(cell.text for cell in _filled(row)) for row in above)
    caption = "\n".join(
        line for line, row in zip(lines, above, strict=True) if len(line) < 60 * len(row.cells) + 200
    )
    headings = columns.headings([row for row in above[-3:] if len(_filled(row)) > 1 and row.placed == placed])
    mark = "." if sheet.typed else decimal_mark(cell.text for row in columns.cells for cell in row if cell)
    return Grid(sheet, columns.cells, headings, caption, mark, passed, columns.ragged, columns.strays)
