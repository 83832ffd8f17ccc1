"""One definition for each table. Generating, printing, exporting and checking all read it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from eisenbeton.aids.aid import Aid
from eisenbeton.aids.columns import Column
from eisenbeton.aids.parameters import Parameters, Values
from eisenbeton.aids.worked import Worked
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import inside, refusal
from eisenbeton.core.messages import Option
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.units import Kind, UnitSystem
from eisenbeton.mechanics.numeric import Array, Mask, Real

if TYPE_CHECKING:
    from eisenbeton.aids.table import Table

# Bounds are met within this share, since keys come through other units.
_SLACK = 1e-9
ABOVE_NOUGHT = 1e-9


class Span(NamedTuple):
    first: float
    last: float
    step: float


@dataclass(frozen=True, kw_only=True)
class Rows:
    """The keys that are printed: a `span` in the units of a system, or else those `listed`.

    `special` keys stand between or after those, and no row exists beyond `bounds`, in kg and cm. With
    `labels`, the keys count these names, and the table is printed transposed.
    """

    span: Callable[[Parameters, UnitSystem], Span]
    listed: tuple[float, ...] = ()
    special: Callable[[Parameters], tuple[float, ...]] = lambda _: ()
    bounds: Callable[[Values], tuple[Real, Real]] = lambda _: (ABOVE_NOUGHT, 1e9)
    labels: tuple[str, ...] = ()


class Across(NamedTuple):
    """The second variable of a two-way table. It is the series, from `low` to `high` in kg and cm."""

    column: Column
    low: float
    high: float
    whole: bool = False


@dataclass(frozen=True, kw_only=True)
class Printing:
    """At most so many `blocks` stand side by side, and the `bold_keys` are those of the original.

    `plot` names a diagram to stand below it, `detail` gives derived values to state beside the parameters,
    and `drawings` gives SVGs of a height in mm to stand above the labels. The `example` is worked from
    the table as it is printed.
    """

    blocks: int = 1
    bold_keys: tuple[float, ...] = ()
    plot: str = ""
    detail: Callable[[Parameters, Edition], str] = lambda _, edition: ""
    drawings: Callable[[Parameters, float], tuple[str, ...]] = lambda _, height: ()
    example: Callable[["Table"], Worked | None] = lambda _: None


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
class Recognition:
    """How the checker knows a copy. It follows the `directions` in turn to find the parameters.

    A copy's keys may lie `key_reach` times beyond the span. A table `needs_headings` if its columns are
    powers of the key. `letters` are other authors' headings, by our column's name and parted by spaces. A
    `last_resort` also fits some other table of ours, read from another column, and with `fewest_groups` the
    file must state or show so many values of the series. Where tables of any trade have the same
    shape, the caption or the headings must name the `subject` and not the `other_subject`, which are
    regular expressions. One that `has_uneven_groups` lacks some columns for some values across.
    """

    directions: tuple[Direction, ...] = ()
    key_reach: float = 4
    needs_headings: bool = False
    letters: tuple[tuple[str, str], ...] = ()
    last_resort: bool = False
    fewest_groups: int = 1
    subject: str = ""
    other_subject: str = ""
    has_uneven_groups: bool = False


@dataclass(frozen=True, kw_only=True, eq=False)
class Definition(Aid):
    """`derive` adds the values that several columns need. Tables of one `family` differ only in defaults."""

    key: Column
    rows: Rows
    across: Across | None = None
    columns: Callable[[Parameters, UnitSystem], tuple[Column, ...]]
    derive: Callable[[Values], Values] = lambda _: {}
    printing: Printing = Printing()
    recognition: Recognition = Recognition()
    family: str = ""

    def in_range(self, values: Values, keys: Real, units: UnitSystem) -> Mask:
        """For keys in a system's units."""
        low, high = self.rows.bounds(values)
        inner = np.asarray(keys) * self.key.kind.unit(units).size
        inside: Mask = (inner >= low - _SLACK * np.abs(low)) & (inner <= high + _SLACK * np.abs(high))
        return inside

    def evaluate(
        self, columns: tuple[Column, ...], values: Values, keys: Array, units: UnitSystem
    ) -> list[Array]:
        """Each column at these keys, in a system's units; nan where it has no value. Arrays broadcast."""
        with np.errstate(all="ignore"):
            # NumPy's zero divides to inf, which is a blank cell; Python's would raise.
            at: dict[str, Real] = {name: np.asarray(x, dtype=float) for name, x in values.items()}
            at[self.key.name] = keys * self.key.kind.unit(units).size
            at.update(self.derive(at))
            inside = self.in_range(at, keys, units)
            results = (each.compute(at) / each.kind.unit(units).size for each in columns)
            return [np.where(inside & np.isfinite(result), result, np.nan) for result in results]

    def axis(self, name: str) -> Column | None:
        """The key or the variable across, if it has that name."""
        if self.across and name == self.across.column.name:
            return self.across.column
        return self.key if name == self.key.name else None

    def kind(self, name: str) -> Kind:
        axis = self.axis(name)
        return axis.kind if axis else super().kind(name)

    def parse(self, name: str, value: object, units: UnitSystem) -> float:
        if not self.across or name != self.across.column.name:
            return super().parse(name, value, units)
        column, low, high, whole = self.across
        size = column.kind.unit(units).size
        with inside(Option(name)):
            number = parse_quantity(value, column.kind, units)
        if not low <= number <= high or (whole and not number.is_integer()):
            key = "errors.whole-between" if whole else "errors.between"
            raise refusal(key, option=Option(name), low=low / size, high=high / size, value=str(value))
        return number

    def symbol(self, name: str) -> str:
        if axis := self.axis(name):
            return axis.symbol
        if name in self.parameters.names or self.own:
            return super().symbol(name)
        # A column may have the name of another quantity: steel_factor is also Ritter's ε.
        symbols = {each.name: each.symbol for each in self.columns(self.defaults("period"), "period")}
        return symbols.get(name) or super().symbol(name)


def fixed_columns(*columns: Column) -> Callable[[Parameters, UnitSystem], tuple[Column, ...]]:
    return lambda parameters, units: columns


def spans(
    period: tuple[float, float, float],
    si: tuple[float, float, float] | None = None,
    us: tuple[float, float, float] | None = None,
) -> Callable[[Parameters, UnitSystem], Span]:
    """The first key, the last and the step for each system of units; the period's where none is given."""
    by_system = {"period": period, "si": si or period, "us": us or period}
    return lambda parameters, units: Span(*by_system[units])
