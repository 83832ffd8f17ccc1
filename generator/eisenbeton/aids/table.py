"""One definition for each table. Generating, printing, exporting and checking all read it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from eisenbeton.aids.aid import Aid, Parameters
from eisenbeton.core import digits
from eisenbeton.core.edition import Edition
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.units import NUMBER, SYSTEMS, Kind, UnitSystem
from eisenbeton.mechanics.numeric import Array, Real


@dataclass(frozen=True)
class Column:
    """`decimals` are those in period units; without them it shows 4 significant digits.

    It is printed times 10 to the power that `powers` has for the system of units. `unsafe` is 1 where
    too high a value is unsafe for design and −1 where too low a one is. A `shared` column does not
    depend on the table's series.
    """

    name: str
    symbol: str
    compute: Callable[[Parameters], Real]
    kind: Kind = NUMBER
    decimals: int | None = None
    powers: tuple[int, int, int] = (0, 0, 0)
    unsafe: int = 0
    group: Callable[[Edition], str] | None = None
    shared: bool = False
    own_unit: str = ""

    def power(self, units: UnitSystem) -> int:
        return self.powers[SYSTEMS.index(units)]

    def unit(self, units: UnitSystem) -> str:
        return self.own_unit or self.kind.unit(units).label

    def heading(self, units: UnitSystem) -> str:
        power = self.power(units)
        return {0: "", 1: "10\xa0"}.get(power, f"10$^{power}$\xa0") + self.symbol

    def decimals_for(self, scaled: float, units: UnitSystem) -> int:
        if self.decimals is None:
            return min(max(1, digits.decimals_for(scaled, 4)), 12)
        shift = round(math.log10(self.kind.unit(units).size / self.kind.period.size))
        return max(min(1, self.decimals), self.decimals + shift)

    def text(self, value: float, edition: Edition) -> str:
        """A value in the edition's units as it is printed; empty if there is none."""
        scaled = value * 10 ** self.power(edition.units)
        return (
            edition.fixed(scaled, self.decimals_for(scaled, edition.units)) if math.isfinite(scaled) else ""
        )


def column(name: str, compute: Callable[[Parameters], Real] | None = None, **details: Any) -> Column:
    """A column for a named quantity. Without `compute` it is the key or a derived value of that name."""
    known = QUANTITIES[name]
    return Column(name, f"${known.symbol}$", compute or (lambda at: at[name]), known.kind, **details)


class Direction(NamedTuple):
    """A line along which the checker seeks parameters: all `names` are scaled together.

    The first runs from `low` to `high`, and those it runs `against` are scaled inversely. With
    `shape_only`, each column may be off by any factor. A series alone is sought column by column.
    """

    names: tuple[str, ...]
    low: float
    high: float
    shape_only: bool = False
    against: tuple[str, ...] = ()


ANY_N = Direction(("n",), 3, 60)


@dataclass(frozen=True, kw_only=True)
class Definition(Aid):
    """`span` gives the first and last key and the step, in the units of a system.

    `special_keys` stand between or after those, and no row exists beyond `bounds`. `derive` adds the
    values that several columns need. A table with `labels` has these for keys, and is printed transposed.
    """

    key: Column
    columns: Callable[[Parameters, str], tuple[Column, ...]]
    span: Callable[[Parameters, str], tuple[float, float, float]]
    listed_keys: tuple[float, ...] = ()
    special_keys: Callable[[Parameters], tuple[float, ...]] = lambda _: ()
    bounds: Callable[[Parameters], tuple[Real, Real]] = lambda _: (1e-9, 1e9)
    derive: Callable[[Parameters], Parameters] = lambda _: {}
    labels: tuple[str, ...] = ()
    original_keys: tuple[float, ...] = ()
    repeated: tuple[str, ...] = ()
    blocks: int = 1
    plot: str = ""
    search: tuple[Direction, ...] = ()
    # Its columns are powers of the key, which prove nothing without their headings.
    needs_headings: bool = False
    # A copy's keys may lie this many times beyond the span.
    key_reach: float = 4
    # Derived values to state beside the parameters, and drawings of some height to stand above the labels.
    detail: Callable[[Parameters, Edition], str] = lambda _, edition: ""
    drawings: Callable[[Parameters, float], tuple[str, ...]] = lambda _, height: ()

    def in_range(self, parameters: Parameters, keys: Real, units: UnitSystem) -> Real:
        low, high = self.bounds(parameters)
        inner = keys * self.key.kind.unit(units).size
        return (inner >= low - 1e-9 * np.abs(low)) & (inner <= high + 1e-9 * np.abs(high))

    def evaluate(
        self, columns: tuple[Column, ...], parameters: Parameters, keys: Real, units: UnitSystem
    ) -> list[Array]:
        """Each column at these keys, in a system's units; nan where it has no value. Arrays broadcast."""
        with np.errstate(all="ignore"):
            at = {name: np.float64(x) if isinstance(x, int | float) else x for name, x in parameters.items()}
            at[self.key.name] = keys * self.key.kind.unit(units).size
            at.update(self.derive(at))
            inside = self.in_range(at, keys, units)
            values = (each.compute(at) / each.kind.unit(units).size for each in columns)
            return [np.where(inside & np.isfinite(value), value, np.nan) for value in values]

    def symbol(self, name: str) -> str:
        if name == self.key.name:
            return self.key.symbol
        if name in self.inputs or name in QUANTITIES or self.is_own:
            return super().symbol(name)
        return next(each.symbol for each in self.columns(self.parameters, "period") if each.name == name)


def fixed_columns(*columns: Column) -> Callable[[Parameters, str], tuple[Column, ...]]:
    return lambda parameters, units: columns


def spans(
    period: tuple[float, float, float], **others: tuple[float, float, float]
) -> Callable[[Parameters, str], tuple[float, float, float]]:
    """A span for each system of units; the period's where none is given."""
    return lambda parameters, units: others.get(units, period)


class Part(NamedTuple):
    """The columns' values for one value of the series; None in a table without one."""

    series_value: float | None
    values: list[Array]


@dataclass(frozen=True)
class Table:
    """A definition worked out. Keys and values are in the edition's units, unscaled."""

    definition: Definition
    parameters: Parameters
    edition: Edition
    keys: Array
    columns: tuple[Column, ...]
    parts: tuple[Part, ...]

    @property
    def title(self) -> str:
        return self.definition.title(self.parameters, self.edition)

    def key_texts(self) -> list[str]:
        """Keys share their decimals, but for the few special ones that need more."""
        if self.definition.labels:
            return [self.definition.labels[int(key)] for key in self.keys]
        special = self.definition.special_keys(self.parameters)
        odd = [any(math.isclose(key, each) for each in special) for key in self.keys]
        needed = (
            digits.short(key, 10).partition(".")[2] for key, o in zip(self.keys, odd, strict=True) if not o
        )
        decimals = max(self.definition.key.decimals or 0, max(map(len, needed), default=0))

        def text(key: float, is_odd: bool) -> str:
            fits = not is_odd or abs(key - round(key, decimals)) < 1e-9
            return self.edition.fixed(
                key, decimals if fits else max(decimals + 1, digits.decimals_for(key, 4))
            )

        return list(map(text, self.keys, odd))

    def records(self) -> dict[str, list[Any]]:
        """The long form: a list for each column, the key first, None where a cell does not apply."""
        definition, count = self.definition, len(self.keys)
        keys = self.key_texts() if definition.labels else self.keys.tolist()
        found: dict[str, list[Any]] = {definition.key.name: keys * len(self.parts)}
        exported = definition.exported(self.parameters, self.edition.units)
        for name in definition.repeated:
            values = exported[name] if name == definition.series else [exported[name]] * len(self.parts)
            found[name] = [value for value in values for _ in range(count)]
        for index, each in enumerate(self.columns):
            joined = np.concatenate([part.values[index] for part in self.parts]).tolist()
            found[each.name] = [None if math.isnan(value) else value for value in joined]
        return found

    def units(self) -> dict[str, str]:
        system, definition = self.edition.units, self.definition
        repeated = {name: definition.kind(name).unit(system).label for name in definition.repeated}
        key = {definition.key.name: definition.key.unit(system)}
        return key | repeated | {each.name: each.unit(system) for each in self.columns}
