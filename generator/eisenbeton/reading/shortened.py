"""Leading digits that a table leaves out where they repeat: 0.667, then 45 and 25 for 0.645 and 0.625."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise

from eisenbeton.reading.numbers import read_number
from eisenbeton.reading.sheet import Cell, Row

_SHORT = re.compile(r"[.,·]?\d+(?: \d+)?")
_FULL = re.compile(r"[-−]?\d*[.,·]\d+(?: \d+)?|\d+")
# A few cells without their beginning are damage, and no notation.
_FEWEST_SHORT, _LEAST_SHARE = 3, 0.3
# Written out, the column must be so much smoother, and run one way in so many of its steps.
_SMOOTHER, _STEADY_SHARE = 3, 0.75
# In decades from row to row: a jump in the digits, and one in the place of the point.
_JUMP, _LARGEST_STEP = 0.15, 0.8
# Where a full cell meets a short one, the omitted digits must fit so much better than a dropped point.
_SMOOTHER_AT_EDGES = 2

# The index of a row, and of a cell in it.
Place = tuple[int, int]


def with_leading_digits(rows: list[Row]) -> list[Row]:
    """One column must show that the table is written so. Then a single cell of another may be, too."""
    if len(rows) <= _FEWEST_SHORT:
        return rows
    omitted: dict[Place, str] = {}
    is_notation = False
    for column in _columns(rows):
        texts = [rows[row].cells[index].text for row, index in column]
        found = _omitted_in(texts)
        omitted |= {column[at]: digits for at, digits in found.items()}
        is_notation = is_notation or _proves_the_notation(texts, found)
    if not is_notation:
        return rows
    rows = [row._replace(cells=list(row.cells)) for row in rows]
    for (row, index), digits in omitted.items():
        cell = rows[row].cells[index]
        rows[row].cells[index] = cell._replace(text=digits + cell.text, omitted=digits)
    return rows


def _columns(rows: list[Row]) -> list[list[Place]]:
    """By field; where only spaces part the cells, by order, or by position in a row with gaps."""
    usual = Counter(len(row.cells) for row in rows if row.cells).most_common(1)
    columns: dict[int, list[Place]] = defaultdict(list)
    model: list[Cell] = []
    for at, row in enumerate(rows):
        if row.cells and len(row.cells) == usual[0][0]:
            model = row.cells
        for index, cell in enumerate(row.cells):
            column = (
                cell.field - 1 if not row.placed else index if row.cells is model else _below(cell, model)
            )
            if column is not None and cell.text:
                columns[column].append((at, index))
    return list(columns.values())


def _below(cell: Cell, model: list[Cell]) -> int | None:
    for index, above in enumerate(model):
        if cell.box and above.box and abs(cell.box.right - above.box.right) < cell.box.bottom - cell.box.top:
            return index
    return None


def _omitted_in(texts: Sequence[str]) -> dict[int, str]:
    """By row, what the last full number above has before as many characters."""
    omitted, full = {}, ""
    for at, text in enumerate(texts):
        if len(text) < len(full) and _SHORT.fullmatch(text) and _ends_alike(full, text):
            omitted[at] = full[: -len(text)]
        elif _FULL.fullmatch(text):
            full = text
    if not omitted:
        return {}
    lengths = Counter(len(texts[at]) for at in omitted)
    if len(lengths) > 1:
        if all(map(_are_noughts, omitted.values())):
            return {}
        # A lone cell of another length has lost or gained a digit, and must not be made to fit.
        omitted = {at: digits for at, digits in omitted.items() if lengths[len(texts[at])] > 1}
    restored = [omitted.get(at, "") + text for at, text in enumerate(texts)]
    if not _is_smoother(restored, texts):
        return {}
    if all(map(_are_noughts, omitted.values())):
        # Without its point, 9730 below 0.1042 is 0.0973.
        return {} if any(abs(_decades(*pair)) > _LARGEST_STEP for pair in pairwise(restored)) else omitted
    return omitted


def _is_smoother(restored: Sequence[str], written: Sequence[str]) -> bool:
    steps = _steps(restored)
    one_way = max(sum(step >= 0 for step in steps), sum(step <= 0 for step in steps))
    is_shorter = _SMOOTHER * sum(map(abs, steps)) < sum(map(abs, _steps(written)))
    return is_shorter and one_way >= _STEADY_SHARE * len(steps)


def _proves_the_notation(texts: Sequence[str], omitted: dict[int, str]) -> bool:
    """Not if the column reads as well without points: 753 below 7436 is then 0.753, and not 7753."""
    if sum(not _are_noughts(digits) for digits in omitted.values()) < max(
        _FEWEST_SHORT, _LEAST_SHARE * len(texts)
    ):
        return False
    restored = [omitted.get(at, "") + text for at, text in enumerate(texts)]
    # Between two short cells, the restored reading is always the smoother one, so those steps say nothing.
    edges = [at for at in range(1, len(texts)) if (at in omitted) != (at - 1 in omitted)]
    without_points, with_digits = _jumps(texts, edges), _jumps(restored, edges)
    if 2 * sum(jump > _JUMP for jump in without_points) > len(without_points):
        return True
    # By chance the last digits may resemble the first, as 71 does below 0.588.
    return sum(without_points) > _SMOOTHER_AT_EDGES * sum(with_digits)


def _jumps(texts: Sequence[str], rows: Sequence[int]) -> list[float]:
    """In decades from the row above, wherever the point may stand."""
    steps = (_decades(texts[at - 1], texts[at]) for at in rows)
    return [abs(math.remainder(step, 1)) for step in steps if not math.isnan(step)]


def _decades(before: str, after: str) -> float:
    one, other = read_number(before), read_number(after)
    if not one or not other or not one.value or not other.value:
        return math.nan
    return math.log10(abs(other.value / one.value))


def _are_noughts(digits: str) -> bool:
    return not digits.strip("-−0.,· ")


def _ends_alike(full: str, short: str) -> bool:
    """Whether the short one has its point and spaces where the end of the full one has."""
    return re.sub(r"\d", "0", full[-len(short) :]) == re.sub(r"\d", "0", short)


def _steps(texts: Sequence[str]) -> list[float]:
    values = [number.value for number in map(read_number, texts) if number]
    return [after - before for before, after in pairwise(values)]
