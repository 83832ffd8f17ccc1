"""What can be said of the numbers that no formula covers: smooth, suspect or unchecked."""

from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator, Sequence

import numpy as np

from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.differences.smoothness import Examined, examine
from eisenbeton.crosscheck.layouts import sequence
from eisenbeton.crosscheck.layouts.layout import Layout, Layouts
from eisenbeton.crosscheck.report import Loose, LooseVerdict
from eisenbeton.crosscheck.spelling import spell_like
from eisenbeton.mechanics.numeric import Array, Indexes
from eisenbeton.reading.grids.find import Grid
from eisenbeton.reading.numbers import is_blank, looks_numeric, read_number
from eisenbeton.reading.sheet import Cell

_MOST_ABSCISSAS = 3


def unrecognised_cells(grid: Grid, layouts: Layouts) -> list[Loose]:
    """Every cell of a grid. What its columns leave unchecked, its rows may tell."""
    found: dict[Cell, Loose] = {}
    for layout in layouts.likely:
        is_settled = all(each.verdict is not LooseVerdict.UNCHECKED for each in found.values())
        if found and is_settled and not layout.heading_cells:
            break
        key = layout.keys[0] if layout.keys else None
        # Read across, a table's first row of values is no row of keys.
        has_keys = not found or bool(layout.heading_cells)
        columns = [column for column in range(layout.width) if column != key or has_keys]
        for each in _by_differences(layout, columns, key):
            if each.cell not in found or found[each.cell].verdict is LooseVerdict.UNCHECKED:
                found[each.cell] = each
    headings = {cell for layout in layouts.likely if not layout.transposed for cell in layout.heading_cells}
    cells = (found.get(cell) or _unchecked(cell, grid) for cell in _all_cells(grid))
    return [each._replace(is_heading=each.cell in headings) for each in cells]


def uncovered_cells(
    layout: Layout, key: int | None, covered: Collection[int], judged: set[Cell]
) -> list[Loose]:
    """The numbers in an identified table's block that its formulas did not reach."""
    columns = [column for column in range(layout.width) if column not in covered]
    found = {each.cell: each for each in _by_differences(layout, columns, key)} if columns else {}
    # What heads a turned table stands in the file's first columns. Only one of those can be its parameters.
    are_values = layout.transposed and len(layout.heading_cells) > layout.width
    known = judged if are_values else judged | set(layout.heading_cells)
    cells = (cell for cell in _all_cells(layout.grid) if cell not in known)
    return [
        found.get(cell) or _unchecked(cell, layout.grid)
        for cell in cells
        if cell in found or looks_numeric(cell.text)
    ]


def _all_cells(grid: Grid) -> list[Cell]:
    beside = [*grid.strays, *(cell for row in grid.passed_over for cell in row.cells)]
    cells = [cell for row in grid.cells for cell in row if cell and not is_blank(cell.text)]
    return cells + [cell for cell in beside if looks_numeric(cell.text)]


def _unchecked(cell: Cell, grid: Grid) -> Loose:
    number = read_number(cell.text, grid.mark)
    return Loose(cell, number.value if number else None, LooseVerdict.UNCHECKED)


def _by_differences(layout: Layout, columns: Sequence[int], key: int | None) -> Iterator[Loose]:
    value, unit = layout.numbers.value, layout.significant.unit
    found = Examined(np.zeros(value.shape, bool), np.zeros(value.shape, bool), np.full(value.shape, np.nan))
    left = [column for column in columns if column != key]
    if key is not None and left:
        keys, examined = _with_sound_keys(layout, key, left)
        _record(found, left, examined)
        is_vouched = examined.smooth.any(axis=1)
        found.suspect[:, key] = is_vouched & np.isfinite(value[:, key]) & (keys != layout.inputs(key))
        found.smooth[:, key] = is_vouched & (keys == layout.inputs(key))
        found.expected[:, key] = keys
    for keys, own in _other_abscissas(layout, key):
        left = [column for column in left if not found.smooth[:, column].any() and column != own]
        if left:
            _record(found, left, _along(keys, value[:, left], unit[:, left]))
    for column in columns:
        for row, cells in enumerate(layout.cells):
            if (cell := cells[column]) and not is_blank(cell.text):
                yield _loose(layout, found, cell, row, column)


def _record(found: Examined, columns: list[int], examined: Examined) -> None:
    for whole, part in zip(found, examined, strict=True):
        whole[:, columns] = part


def _loose(layout: Layout, found: Examined, cell: Cell, row: int, column: int) -> Loose:
    value = float(layout.numbers.value[row, column])
    if found.smooth[row, column]:
        return Loose(cell, value, LooseVerdict.SMOOTH, float(found.expected[row, column]))
    if not found.suspect[row, column]:
        return Loose(cell, value if np.isfinite(value) else None, LooseVerdict.UNCHECKED)
    sound = np.flatnonzero(found.smooth[:, column])
    model = layout.cells[sound[np.abs(sound - row).argmin()]][column] if len(sound) else None
    expected = float(found.expected[row, column])
    return Loose(
        cell, value, LooseVerdict.SUSPECT, expected, spell_like(expected, model or cell, layout.grid.mark)
    )


def _other_abscissas(layout: Layout, key: int | None) -> list[tuple[Array, int | None]]:
    """What a column may run on if not on the key: the rows' order, or the key of a table beside it."""
    others: list[tuple[Array, int | None]] = []
    if key is None or layout.steadiness.get(key, 0) < 1:
        others.append((np.arange(1.0, len(layout.cells) + 1), None))
    if key is not None:
        for column in layout.keys:
            if column != key:
                others.append((layout.inputs(column), column))
    return others[:_MOST_ABSCISSAS]


def _with_sound_keys(layout: Layout, key: int, columns: list[int]) -> tuple[Array, Examined]:
    """A misread key is one suspect, not a suspect row: it is replaced if its row is smooth at another."""
    value, unit = layout.numbers.value[:, columns], layout.significant.unit[:, columns]
    keys = layout.inputs(key)
    examined = _along(keys, value, unit)
    regular = sequence.progression(keys, layout.block)
    guesses = np.where(np.isfinite(regular), regular, keys)
    guesses = _between_neighbours(guesses, value, examined, float(np.nanmin(layout.numbers.unit[:, key])))
    doubted = ~examined.smooth.any(axis=1) | (examined.suspect.sum(axis=1) > examined.smooth.sum(axis=1))
    doubted &= np.isfinite(guesses) & ~np.isclose(guesses, keys)
    if not doubted.any():
        return keys, examined
    again = _along(np.where(doubted, guesses, keys), value, unit)
    mended = doubted & (
        again.smooth.sum(axis=1) > np.maximum(again.suspect.sum(axis=1), examined.smooth.sum(axis=1))
    )
    if not mended.any():
        return keys, examined
    keys = np.where(mended, guesses, keys)
    return keys, again if (mended == doubted).all() else _along(keys, value, unit)


def _between_neighbours(keys: Array, value: Array, examined: Examined, unit: float) -> Array:
    """Where keys are uneven and a whole row is suspect, the key at which its values would stand."""
    keys = keys.copy()
    for row in np.flatnonzero((examined.suspect.sum(axis=1) > 1) & ~examined.smooth.any(axis=1)).tolist():
        around = [at for at in range(max(0, row - 2), min(len(keys), row + 3)) if examined.smooth[at].any()]
        column = int(examined.suspect[row].argmax())
        known = value[around, column]
        if len(set(known.tolist())) == len(around) > 2 and np.isfinite(known).all():
            guess = np.polyfit((known - value[row, column]) / np.ptp(known), keys[around], len(around) - 1)[
                -1
            ]
            keys[row] = round(round(guess / unit) * unit, 9)
    return keys


def _along(keys: Array, value: Array, unit: Array) -> Examined:
    """Each stretch of ordered keys by itself."""
    found = Examined(np.zeros(value.shape, bool), np.zeros(value.shape, bool), np.full(value.shape, np.nan))
    sign = sequence.direction(keys)
    for stretch in np.split(np.arange(len(keys)), sequence.fresh_starts(keys)):
        rows = _rising(sign * keys, stretch)
        if len(rows) > thresholds.FEWEST_NEIGHBOURS:
            for whole, part in zip(found, examine(keys[rows], value[rows], unit[rows]), strict=True):
                whole[rows] = part
    return found


def _rising(keys: Array, rows: Iterable[int]) -> Indexes:
    """The most rows whose keys rise. The others' keys are damaged."""
    tails: list[float] = []
    ends: list[int] = []
    before: dict[int, int | None] = {}
    for row in rows:
        key = float(keys[row])
        if np.isfinite(key):
            length = bisect_left(tails, key)
            before[row] = ends[length - 1] if length else None
            tails[length : length + 1], ends[length : length + 1] = [key], [row]
    chain = []
    last = ends[-1] if ends else None
    while last is not None:
        chain.append(last)
        last = before[last]
    return np.array(chain[::-1], dtype=np.intp)
