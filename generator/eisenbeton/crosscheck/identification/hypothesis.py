"""One way to read a layout as one of our tables."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from eisenbeton.aids.columns import Column
from eisenbeton.aids.definition import Definition
from eisenbeton.aids.parameters import Parameters, Values
from eisenbeton.core.units import UnitSystem
from eisenbeton.crosscheck.caption import names_for, words
from eisenbeton.crosscheck.evidence import Observed
from eisenbeton.crosscheck.identification.across import Headed, spellings
from eisenbeton.crosscheck.identification.prices import Prices
from eisenbeton.crosscheck.identification.sample import Weighed, weigh, weigh_by_column
from eisenbeton.crosscheck.identification.trials import Trials
from eisenbeton.crosscheck.layouts.layout import Layout
from eisenbeton.mechanics.numeric import Array, Indexes, Mask
from eisenbeton.reading.numbers import is_blank


class Match(NamedTuple):
    """What a file's column holds."""

    column: Column
    series_value: float | None


class Sample(NamedTuple):
    """Some rows: their keys and other inputs, and the numbers of their value columns."""

    inputs: dict[str, Array]
    observed: Observed

    def of(self, rows: Mask) -> "Sample":
        inputs = {name: values[rows] for name, values in self.inputs.items()}
        return Sample(inputs, Observed(*(part[:, rows] for part in self.observed)))


@dataclass(frozen=True, eq=False)
class Hypothesis:
    """`inputs` are the file's columns that hold the key and any parameters that vary by row.

    `start` has the parameters that are given, and the defaults. `price` is what it takes to believe in
    this table and this reading, before its parameters; headings and captions make it less. A table that
    `is_named` is named by the user or the caption. The columns of a two-way table may be `headed` by the
    values across.
    """

    definition: Definition
    layout: Layout
    units: UnitSystem
    inputs: Mapping[str, int]
    key_scale: float
    start: Parameters
    prices: Prices
    price: float = 0
    is_named: bool = False
    headed: Headed | None = None

    @cached_property
    def echoes(self) -> list[int]:
        key = self.inputs.get(self.definition.key.name)
        if key is None or self.definition.own:
            return []
        return [column for column in self.layout.echoes(key) if column not in self.inputs.values()]

    @cached_property
    def values(self) -> list[int]:
        """The file's columns that a formula has to explain."""
        taken = {*self.inputs.values(), *self.echoes}
        return [column for column in range(self.layout.width) if column not in taken]

    @cached_property
    def columns(self) -> tuple[Column, ...]:
        return self.definition.columns(self.start, self.units)

    @property
    def series(self) -> str:
        """The parameter that differs by group of columns, if any."""
        return (
            ""
            if self.definition.parameters.series_name in self.inputs
            else self.definition.parameters.series_name
        )

    @property
    def shared(self) -> list[str]:
        """The parameters that have one value for the whole table."""
        return [name for name in self.definition.parameters.defaults if name not in self.inputs]

    @property
    def has_both_variables(self) -> bool:
        """Whether it is a two-way table, and the file gives the values across."""
        return bool(self.definition.across and (self.headed or not self.series))

    @cached_property
    def placed(self) -> Mask:
        """Of each value column: whether the file says which value across it is for."""
        if self.headed:
            return np.array([column in self.headed.by_column for column in self.values])
        return np.full(len(self.values), self.has_both_variables)

    def may_hold(self, parameters: Parameters) -> Mask:
        """Shape (series values, definition's columns, file's value columns): what the headings allow."""
        if not self.headed or not self.headed.by_column:
            return np.ones((1, 1, 1), dtype=bool)
        own = np.array([self.headed.by_column.get(column, np.nan) for column in self.values])
        is_its_own = np.isclose(np.array(parameters.series)[:, None, None], own)
        is_shared = np.array([each.shared for each in self.columns])[:, None]
        is_first = np.arange(len(parameters.series))[:, None, None] == 0
        allowed: Mask = np.where(is_shared, is_first & ~self.placed, is_its_own)
        return allowed

    def size(self, name: str) -> float:
        """The factor on the file's numbers: keys stay in its units, and parameters go to kg and cm."""
        key = self.definition.key
        return self.key_scale if name == key.name else self.definition.kind(name).unit(self.units).size

    @cached_property
    def by_row(self) -> dict[str, Array]:
        found = {name: self.layout.inputs(column) * self.size(name) for name, column in self.inputs.items()}
        if len(found) > 1:  # Ditto marks and merged cells.
            for name, column in self.inputs.items():
                cells = (row[column] for row in self.layout.cells)
                written = [cell is not None and not is_blank(cell.text) for cell in cells]
                found[name] = found[name][np.maximum.accumulate(np.arange(len(written)) * written)]
        return found or {self.definition.key.name: self._labelled_keys()}

    def _labelled_keys(self) -> Array:
        """By the rows' names or letters; by their order where these are garbled."""
        labels = self.definition.rows.labels
        names = {name: index for index, label in enumerate(labels) for name in (label, chr(97 + index))}
        keys = [
            next((names[word] for word in re.findall(r"[a-z-]+", head.lower()) if word in names), -1)
            for head in self.layout.labels
        ]
        if min(keys) >= 0 and len(set(keys)) == len(keys):
            return np.array(keys, dtype=float)
        return np.arange(len(keys), dtype=float) if len(keys) == len(labels) else np.full(len(keys), np.nan)

    def evaluate(
        self, columns: tuple[Column, ...], values: Values, by_row: Mapping[str, Array]
    ) -> list[Array]:
        """What stands in the file's columns overrides the parameters' values."""
        key = self.definition.key.name
        at = {**values, **{name: column for name, column in by_row.items() if name != key}}
        return self.definition.evaluate(columns, at, by_row[key], self.units)

    def expected(self, parameters: Parameters | Trials, sample: Sample) -> Array:
        """Shape (trials, series values, definition's columns, rows)."""
        trials = Trials.of(parameters) if isinstance(parameters, Parameters) else parameters
        spread = {name: trials.numbers[name][:, None, None] for name in self.shared}
        if self.series:
            spread[self.series] = trials.series[..., None]
        count, groups = (max((each.shape[axis] for each in spread.values()), default=1) for axis in (0, 1))
        expected = np.empty((count, groups, len(self.columns), sample.observed.log.shape[1]))
        for index, values in enumerate(self.evaluate(self.columns, spread, sample.inputs)):
            expected[:, :, index] = values
        return expected

    @cached_property
    def selection(self) -> Weighed:
        key, values = self.definition.key.name, tuple(self.values)
        if len(self.inputs) == 1:
            return weigh_by_column(self.layout, self.inputs[key], values)
        return weigh(self.layout, self.by_row[key] / self.key_scale, values)

    @cached_property
    def weighed(self) -> Sample:
        key, chosen = self.definition.key.name, self.selection
        others = {name: self.by_row[name][chosen.rows] for name in self.inputs if name != key}
        return Sample({key: chosen.keys * self.key_scale, **others}, chosen.observed)

    @cached_property
    def telling(self) -> Indexes:
        """The value columns that could prove something: named or placed ones, and all but
        powers of the key."""
        has_curve = ~self.selection.is_power & (not self.definition.recognition.needs_headings)
        return np.flatnonzero(has_curve | self.named.any(axis=0) | self.placed | self.is_named)

    @property
    def has_named_key(self) -> bool:
        key = self.definition.key
        column = self.inputs.get(key.name)
        names = (
            spellings(self.definition, key.name)
            if self.definition.across
            else names_for(key.name, key.symbol)
        )
        return column is not None and not self.layout.names[column].isdisjoint(names)

    @cached_property
    def named(self) -> Mask:
        """Shape (definition's columns, file's value columns): whether the heading names that column."""
        letters = dict(self.definition.recognition.letters)
        headings = [words(self.layout.headings[index]) for index in self.values]
        ours = (
            names_for(each.name, each.symbol) | set(letters.get(each.name, "").split())
            for each in self.columns
        )
        return np.array([[not names.isdisjoint(heading) for heading in headings] for names in ours])

    @cached_property
    def misnamed(self) -> Mask:
        """In the same shape: whether the heading names other columns of ours, and not that one."""
        misnamed: Mask = self.named.any(axis=0) & ~self.named
        return misnamed
