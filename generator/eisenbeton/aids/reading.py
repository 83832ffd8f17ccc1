"""Reading a table by hand: from its printed digits, between two of its rows."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import NamedTuple

import numpy as np

from eisenbeton.aids.table import Part, Table
from eisenbeton.aids.worked import Figures, Worked
from eisenbeton.core import digits
from eisenbeton.mechanics.numeric import Array

# An example's entry lies this far from a row to the next, before its figures are rounded.
_BETWEEN = 0.4


class OffTheTableError(Exception):
    """The rows or columns that a user chose do not hold the example."""


class Read(NamedTuple):
    """A value in kg and cm, the digits that give it unscaled in the edition's unit, and how it was found."""

    value: float
    digits: str
    text: str


@dataclass(frozen=True)
class Reader(Figures):
    """One group of a table's columns. Keys and values are in kg and cm."""

    table: Table
    part: Part

    def parameter(self, name: str) -> float:
        return {**self.table.parameters.numbers, **self.part.group}[name]

    def row_near(self, key: float) -> int:
        """The nearest that has all its values."""
        filled = np.isfinite([values for values in self.part.values if np.isfinite(values).any()]).all(axis=0)
        if not np.any(filled):
            raise OffTheTableError
        return int(np.where(filled, np.abs(self._keys() - key), np.inf).argmin())

    def key(self, row: int) -> float:
        return float(self._keys()[row])

    def between_rows(self, near: float) -> float:
        """A key that needs interpolating, as near to that one as the rows allow."""
        row = min(self.row_near(near), len(self.table.keys) - 2)
        if row < 0:
            raise OffTheTableError
        return self.key(row) + _BETWEEN * (self.key(row + 1) - self.key(row))

    def first_row_with(self, name: str, least: float) -> int:
        """That of the least printed value which is enough."""
        values = self.column(name)
        if not (enough := [row for row, value in enumerate(values) if value >= least]):
            raise OffTheTableError
        return min(enough, key=values.__getitem__)

    def column(self, name: str) -> list[float]:
        """As printed; nan where a cell is blank."""
        size = self.edition.size(self.table.columns[self._index(name)].kind)
        return [self._printed(name, row)[0] * size for row in range(len(self.table.keys))]

    def at_row(self, name: str, row: int) -> Read:
        scaled, decimals = self._printed(name, row)
        return self._read(name, scaled, decimals, "")

    def at_key(self, name: str, key: float) -> Read:
        keys = self._keys()
        rows = np.flatnonzero((keys[:-1] - key) * (keys[1:] - key) <= 0)
        if not rows.size:
            raise OffTheTableError
        row = int(rows[0])
        share = float(digits.fixed((key - keys[row]) / (keys[row + 1] - keys[row]), 2))
        (one, decimals), (other, _) = self._printed(name, row), self._printed(name, row + 1)
        first, second = (self._cell(name, each) for each in (row, row + 1))
        first_term = f"({first})" if one < 0 else first
        working = f"{first} + {self.edition.fixed(share, 2)} · ({second} − {first_term}) =\xa0"
        return self._read(name, one + share * (other - one), decimals, working)

    def row_text(self, row: int) -> str:
        """Its key, as `symbol = value`."""
        key, text = self.table.definition.key, self.table.key_texts()[row]
        return f"{key.symbol}\xa0=\xa0{text}\xa0{self.table.key_unit}".strip()

    def under(self, entry: str) -> str:
        """An entry with the group of columns that it is for."""
        state = self.table.definition.state
        group = self.edition.separator.join(
            state(name, x, self.edition) for name, x in self.part.group.items()
        )
        return self.edition.say("worked.under", entry=entry, group=group)

    def _keys(self) -> Array:
        return self.table.keys * self.edition.size(self.table.definition.key.kind)

    def _index(self, name: str) -> int:
        return [each.name for each in self.table.columns].index(name)

    def _cell(self, name: str, row: int) -> str:
        index = self._index(name)
        return self.table.columns[index].text(float(self.part.values[index][row]), self.edition)

    def _printed(self, name: str, row: int) -> tuple[float, int]:
        """The value unscaled in the edition's unit, and its decimals."""
        power = self.table.columns[self._index(name)].power(self.edition.units)
        text = self._cell(name, row).replace("−", "-").replace(self.edition.decimal_mark, ".")
        return float(text or "nan") / 10**power, len(text.partition(".")[2]) + power

    def _read(self, name: str, value: float, decimals: int, working: str) -> Read:
        if not np.isfinite(value) or not (value := float(digits.fixed(value, decimals))):
            raise OffTheTableError
        column, units = self.table.columns[self._index(name)], self.edition.units
        shown = self.edition.fixed(value * 10 ** column.power(units), decimals - column.power(units))
        text = f"{column.heading(units)} = {working}{shown}\xa0{column.unit(units)}".strip()
        return Read(value * self.edition.size(column.kind), self.edition.fixed(value, decimals), text)


def read_from_table(example: Callable[[Reader], Worked]) -> Callable[[Table], Worked | None]:
    """Works an example in the table's middle group. There is none if the table does not hold it."""

    @wraps(example)
    def worked(table: Table) -> Worked | None:
        try:
            return example(Reader(table.edition, table, table.parts[len(table.parts) // 2]))
        except OffTheTableError:
            return None

    return worked
