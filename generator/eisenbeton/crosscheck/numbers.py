"""A grid's cells as arrays of numbers."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from eisenbeton.mechanics.numeric import Array, Indexes, Mask
from eisenbeton.reading.keys import read_column
from eisenbeton.reading.sheet import Cell

Cells = list[list[Cell | None]]
Selection = int | Sequence[int] | Indexes | slice

# Fewer numbers than this may end in noughts by chance.
_FEWEST_PADDED = 3


class Numbers(NamedTuple):
    """Arrays over rows and columns, with nan where a cell is no number. See `reading.numbers.Number`."""

    value: Array
    unit: Array
    pointed: Mask
    other: Array

    def at(self, rows: Selection, columns: Selection) -> "Numbers":
        return Numbers(
            self.value[rows][:, columns],
            self.unit[rows][:, columns],
            self.pointed[rows][:, columns],
            self.other[rows][:, columns],
        )


def read_cells(cells: Cells, mark: str | None) -> Numbers:
    absent = (np.nan, np.nan, 0, np.nan)
    columns = (
        read_column([cell.text if cell else "" for cell in column], mark)
        for column in zip(*cells, strict=True)
    )
    table = np.array(
        [[(n.value, n.unit, bool(n.mark), n.other) if n else absent for n in column] for column in columns]
    ).reshape(-1, len(cells), 4)
    return Numbers(table[..., 0].T, table[..., 1].T, table[..., 2].T > 0, table[..., 3].T)


def significant_units(value: Array, unit: Array, fewest: int = 3) -> Array:
    """The unit of the last digit that means something: 10 for 1010 in a table of three figures.

    That takes at least `fewest` figures, and nearly all longer numbers must be padded with noughts.
    """
    with np.errstate(all="ignore"):
        whole = np.rint(np.abs(value / unit))
        figures = np.floor(np.log10(whole)) + 1
    for kept in range(fewest, 6):
        longer = (figures > kept) & (figures < 16) & (unit >= 1)
        if longer.sum() < _FEWEST_PADDED:
            break
        padding = np.where(longer, 10 ** np.where(longer, figures - kept, 0), 1)
        padded = longer & (np.where(longer, whole, 0) % padding == 0)
        if padded.sum() >= max(_FEWEST_PADDED, 0.85 * longer.sum()):
            return np.where(padded, unit * padding, unit)
    return unit


def middle(values: Array) -> float:
    """The median of the finite values; nan if there is none. NumPy's own takes ten times as long."""
    finite = np.sort(values[np.isfinite(values)])
    if not len(finite):
        return np.nan
    return float(finite[(len(finite) - 1) // 2] + finite[len(finite) // 2]) / 2


def evenly(items: Indexes, count: int) -> Indexes:
    """At most so many of them, spread from the first to the last."""
    if len(items) <= count:
        return items
    return items[np.arange(count) * (len(items) - 1) // (count - 1)]
