"""A definition worked out."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from eisenbeton.aids.columns import Column
from eisenbeton.aids.definition import Definition
from eisenbeton.aids.parameters import Parameters
from eisenbeton.core import digits
from eisenbeton.core.edition import Edition
from eisenbeton.mechanics.bar_sizes import BarKind
from eisenbeton.mechanics.numeric import Array

Entry: TypeAlias = float | str | None


class Part(NamedTuple):
    """The columns' values for one group, and the parameters that set it apart."""

    group: Mapping[str, float]
    values: list[Array]


@dataclass(frozen=True)
class Table:
    """Keys and values are in the edition's units, unscaled."""

    definition: Definition
    parameters: Parameters
    edition: Edition
    keys: Array
    columns: tuple[Column, ...]
    parts: tuple[Part, ...]

    @property
    def title(self) -> str:
        return self.definition.title(self.parameters, self.edition)

    @property
    def key_unit(self) -> str:
        """That of the `key_texts`; a bar's number has none."""
        return (
            "" if self.parameters.bars is BarKind.NUMBERED else self.definition.key.unit(self.edition.units)
        )

    def key_texts(self) -> list[str]:
        """Keys share their decimals, but for the few special ones that need more."""
        rows = self.definition.rows
        if rows.labels:
            return [rows.labels[int(key)] for key in self.keys]
        if self.parameters.bars is BarKind.NUMBERED:
            return [f"#{digits.short(8 * key)}" for key in self.keys.tolist()]
        special = rows.special(self.parameters)
        odd = {key for key in self.keys.tolist() if any(math.isclose(key, each) for each in special)}
        needed = (
            len(digits.short(key, 10).partition(".")[2]) for key in self.keys.tolist() if key not in odd
        )
        decimals = max(self.definition.key.decimals or 0, max(needed, default=0))

        def text(key: float) -> str:
            if key in odd and abs(key - round(key, decimals)) >= 1e-9:
                return self.edition.fixed(key, max(decimals + 1, digits.decimals_for(key, 4)))
            return self.edition.fixed(key, decimals)

        return [text(key) for key in self.keys.tolist()]

    def records(self) -> dict[str, list[Entry]]:
        """The long form: a list for each column, the key first, None where a cell does not apply."""
        definition, declared = self.definition, self.definition.parameters
        keys: list[Entry] = list(self.key_texts()) if definition.rows.labels else self.keys.tolist()
        found = {definition.key.name: keys * len(self.parts)}
        for name in declared.in_columns:
            values = declared.values_of(name, self.parameters)
            shown = [definition.in_units(name, value, self.edition.units) for value in values]
            found[name] = [
                value for value in shown for _ in range(len(keys) * len(self.parts) // len(values))
            ]
        for index, each in enumerate(self.columns):
            joined = np.concatenate([part.values[index] for part in self.parts]).tolist()
            found[each.name] = [None if math.isnan(value) else value for value in joined]
        return found

    def units(self) -> dict[str, str]:
        """The label of each column of the long form."""
        system, definition = self.edition.units, self.definition
        labels = {definition.key.name: definition.key.unit(system)}
        labels |= {
            name: definition.kind(name).unit(system).label for name in definition.parameters.in_columns
        }
        return labels | {each.name: each.unit(system) for each in self.columns}
