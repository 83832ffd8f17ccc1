"""One column of a two-way table, as a chart over the ranges of its key and across."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from eisenbeton.aids.aid import Aid, OwnText, tidy
from eisenbeton.aids.columns import Column, column
from eisenbeton.aids.definition import Across, Definition
from eisenbeton.aids.generate import Extent, keys_of
from eisenbeton.aids.parameters import Parameters
from eisenbeton.core import digits, limits
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import refusal, unknown
from eisenbeton.core.messages import Option, message
from eisenbeton.core.units import Kind, UnitSystem
from eisenbeton.mechanics.bar_sizes import BarKind
from eisenbeton.mechanics.numeric import Array, Real
from eisenbeton.nomogram.equation import Scale
from eisenbeton.nomogram.forms import GRID
from eisenbeton.nomogram.relation import Formula, Relation, Variable, samples

Ranges = Mapping[str, tuple[float, float]]

# What parts the statements in a user's `formulas`.
STATEMENT_GAP = ";  "
# A range narrower than this share of its ends would need labels too long to print.
_NARROWEST = 1e-4
# A result nearer to nought than this share of its range is nought.
_NOISE = 1e-15
# So many of the values may be huge because they lie next to a pole.
_AT_POLES = 0.02
_CURVES_IN_A_NEW_RANGE = 6


@dataclass(frozen=True, kw_only=True, eq=False)
class FormulaChart(Aid):
    """It has the parameters and the wording of its `table`, and draws the column named `result`."""

    table: Definition
    across: Across
    result: str

    def kind(self, name: str) -> Kind:
        return self.table.kind(name)

    def symbol(self, name: str) -> str:
        return self.table.symbol(name)

    def parse(self, name: str, value: object, units: UnitSystem) -> float:
        return self.table.parse(name, value, units)

    def stated(self, parameters: Parameters, edition: Edition) -> str:
        group = self.columns(parameters, edition.units)[self.result].group
        statements = [super().stated(parameters, edition), group(edition) if group else ""]
        statements += [self.state(name, x, edition) for name, x in self._partner(parameters).items()]
        return edition.separator.join(filter(None, statements))

    def columns(self, parameters: Parameters, units: UnitSystem) -> dict[str, Column]:
        """The result, the key and across, by their names."""
        result = next(each for each in self.table.columns(parameters, units) if each.name == self.result)
        return {each.name: each for each in (result, self.table.key, self.across.column)}

    def relation(self, parameters: Parameters, ranges: Ranges, units: UnitSystem) -> Relation:
        """In the system's units, as the `ranges` are."""
        result, key_column, across_column = self.columns(parameters, units).values()
        formula = self._formula(result, parameters, units)
        keys = np.unique(keys_of(self.table, parameters, units, Extent()))
        others = np.unique([self.in_units(across_column.name, x, units) for x in parameters.series])
        # A row or column without any value, as at a division by nought, is not part of the range.
        known = np.isfinite(formula(keys[:, None], others))
        has_row, has_column = (known.any(axis=axis) | ~known.any() for axis in (1, 0))
        empty_keys, empty_others = keys[~has_row], others[~has_column]
        keys, others = keys[has_row], others[has_column]
        low, high = (float(bound) for bound in self.table.rows.bounds(parameters.numbers))
        key = _variable(key_column, keys, (low, high), ranges, units)
        if not np.isfinite(formula(_off_the_list(keys)[:, None], others)).any():
            key = _at_marks(key, parameters.bars)
        if key.scale.low == key.scale.high:
            raise refusal("errors.one-key", name=key_column.name)
        across = _variable(across_column, others, (self.across.low, self.across.high), ranges, units)
        across = _with_curves(across, self.across.whole)
        values = formula(samples(key.scale, GRID)[:, None], samples(across.scale, GRID))
        if not np.isfinite(formula(samples(key.scale, GRID)[:, None], np.array(across.listed))).any():
            raise refusal("errors.nothing-to-draw", name=result.name)
        scale = _result_scale(result, values[np.isfinite(values)], ranges, units)
        key, across = _noting(key, empty_keys, ranges), _noting(across, empty_others, ranges)
        return Relation(scale, key, across, formula, result.name in ranges)

    def _partner(self, parameters: Parameters) -> dict[str, float]:
        partner = self.parameters.partner
        if partner is None:
            return {}
        if len(set(parameters.partners)) > 1:
            raise refusal("errors.one-value", option=Option(partner.name), aid=self.id)
        return {partner.name: parameters.partners[0]}

    def _formula(self, result: Column, parameters: Parameters, units: UnitSystem) -> Formula:
        numbers, across = {**parameters.numbers, **self._partner(parameters)}, self.across.column

        def formula(key: Real, other: Real) -> Array:
            keys, others = np.broadcast_arrays(np.asarray(key, dtype=float), np.asarray(other, dtype=float))
            at = {**numbers, across.name: others.ravel() * across.kind.unit(units).size}
            return self.table.evaluate((result,), at, keys.ravel(), units)[0].reshape(keys.shape)

        return formula


def chart_of(table: Definition, result: str | None = None) -> FormulaChart:
    """Of the column named `result`, or else of the first that depends on both variables."""
    across = across_of(table)
    if across is None:
        raise refusal("errors.not-two-way", aid=table.id)
    columns = table.columns(table.defaults("period"), "period")
    drawable = {each.name: each for each in columns if not each.shared}
    if result is not None and result not in drawable:
        raise unknown(message("things.chart-column"), result, drawable)
    chosen = drawable[result] if result else next(iter(drawable.values()))
    return FormulaChart(
        id=table.id,
        parameters=table.parameters,
        source=table.source,
        own=table.own and _without_other_columns(table.own, chosen, columns),
        formulas=table.formulas,
        figure=table.figure,
        table=table,
        across=across,
        result=chosen.name,
    )


def across_of(table: Definition) -> Across | None:
    """A table with groups by a pair of stresses is two-way in the first of them."""
    if table.across is None and table.parameters.partner:
        return Across(column(table.parameters.series_name), 1, limits.LARGEST)
    return table.across


def _without_other_columns(own: OwnText, chosen: Column, columns: tuple[Column, ...]) -> OwnText:
    others = tuple(f"{each.symbol} = " for each in columns if each.symbol != chosen.symbol)
    statements = (each for text in own.formulas for each in text.split(STATEMENT_GAP))
    return own._replace(formulas=tuple(each for each in statements if not each.startswith(others)))


def _scale(of: Column, ends: tuple[float, float], units: UnitSystem) -> Scale:
    return Scale(of.name, of.symbol, of.unit(units), *ends, ends, ends)


def _checked(name: str, ends: tuple[float, float], least: float, most: float) -> tuple[float, float]:
    low, high = ends
    if not high - low > _NARROWEST * max(abs(low), abs(high)):
        raise refusal("errors.range-must-rise", name=name)
    if low < least or high > most:
        raise refusal("errors.range-beyond", name=name, low=tidy(least), high=tidy(most))
    return ends


def _variable(
    of: Column, listed: Array, bounds: tuple[float, float], ranges: Ranges, units: UnitSystem
) -> Variable:
    low, high = float(listed[0]), float(listed[-1])
    if of.name in ranges:
        size = of.kind.unit(units).size
        low, high = _checked(of.name, ranges[of.name], tidy(bounds[0] / size), tidy(bounds[1] / size))
    return Variable(_scale(of, (low, high), units), tuple(float(x) for x in listed if low <= x <= high))


def _noting(variable: Variable, empty: Array, ranges: Ranges) -> Variable:
    """With the table's values that have no result, but for those outside a range that the user chose."""
    low, high = ranges.get(variable.scale.name, (-math.inf, math.inf))
    return variable._replace(left_out=tuple(value for value in empty.tolist() if low <= value <= high))


def _off_the_list(keys: Array) -> Array:
    """A value between each two keys, and unlikely to be special."""
    return keys[:-1] + np.diff(keys) / math.e


def _at_marks(key: Variable, bars: BarKind) -> Variable:
    """For a formula that has values only at its table's keys, as with a parameter listed by row."""
    marks = key.listed
    if len(marks) < 2:
        raise refusal("errors.one-key", name=key.scale.name)
    names = tuple(f"#{digits.short(8 * mark)}" for mark in marks) if bars is BarKind.NUMBERED else ()
    return key._replace(scale=key.scale._replace(low=marks[0], high=marks[-1], marks=marks, mark_names=names))


def _with_curves(across: Variable, whole: bool) -> Variable:
    """A range that reaches beyond the table's values gets its ends and round values of its own."""
    scale = across.scale._replace(whole=whole)
    if whole and not (scale.low.is_integer() and scale.high.is_integer()):
        raise refusal("errors.range-whole", name=scale.name)
    listed = across.listed
    if not listed or (listed[0], listed[-1]) != (scale.low, scale.high):
        least = (scale.high - scale.low) / _CURVES_IN_A_NEW_RANGE
        step = max(float(f"{least:.1g}"), int(whole))
        inner = np.arange(math.ceil(scale.low / step), math.floor(scale.high / step) + 1) * step
        listed = tuple(sorted({scale.low, scale.high, *(float(tidy(x)) for x in inner)}))
    return Variable(scale, listed)


def _result_scale(of: Column, values: Array, ranges: Ranges, units: UnitSystem) -> Scale:
    low, high = float(values.min()), float(values.max())
    if of.name in ranges:
        scale = _scale(of, _checked(of.name, ranges[of.name], -limits.LARGEST, limits.LARGEST), units)
        if not scale.holds_each(values).any():
            ends = (float(f"{end:.4g}") for end in (low, high))
            raise refusal("errors.range-misses", name=of.name, low=next(ends), high=next(ends))
        return scale
    is_huge = np.abs(values) > limits.LARGEST
    if is_huge.mean() > _AT_POLES:
        raise refusal("errors.too-large-to-draw", name=of.name)
    low, high = float(values[~is_huge].min()), float(values[~is_huge].max())
    low, high = (0.0 if abs(end) < _NOISE * (high - low) else end for end in (low, high))
    return _scale(of, (low, high), units)
