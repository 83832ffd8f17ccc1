"""The parameters that an aid declares, and the values that they have on one sheet."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum
from typing import NamedTuple, TypeAlias

from eisenbeton.core.codes import Code
from eisenbeton.core.units import UnitSystem
from eisenbeton.mechanics.bar_sizes import BarKind
from eisenbeton.mechanics.numeric import Real

# What a formula sees: the parameters, the key and derived values by name, in kg and cm.
Values: TypeAlias = Mapping[str, Real]


@dataclass(frozen=True)
class Parameters:
    """In kg and cm: the single `numbers`, the values of the `series` with a partner for each, the overstress
    `rules`, and the kind of `bars`. `code` is the one that was asked for, however much of it they follow."""

    numbers: Mapping[str, float] = field(default_factory=dict)
    series: tuple[float, ...] = ()
    rules: tuple[Code, ...] = ()
    partners: tuple[float, ...] = ()
    bars: BarKind = BarKind.ROUND
    code: Code | None = None

    def __getitem__(self, name: str) -> float:
        return self.numbers[name]

    def with_numbers(self, numbers: Mapping[str, float]) -> "Parameters":
        return replace(self, numbers={**self.numbers, **numbers})

    def with_series(self, values: Iterable[float]) -> "Parameters":
        return replace(self, series=tuple(map(float, values)))

    def is_like(self, other: "Parameters") -> bool:
        """Equal but for the noise of converted units."""
        ours = (*self.series, *self.partners, *(self.numbers[name] for name in other.numbers))
        theirs = (*other.series, *other.partners, *other.numbers.values())
        return self.rules == other.rules and len(ours) == len(theirs) and all(map(math.isclose, ours, theirs))


class Series(NamedTuple):
    """A parameter that takes several values, each with its own group of columns.

    `usual` are its values unless others are given, in the units of each system.
    """

    name: str
    usual: Mapping[UnitSystem, tuple[float, ...]]


class Conversion(NamedTuple):
    """How an aid made for n₀ serves another n: these quantities are multiplied by n/n₀, or divided."""

    multiplied: tuple[str, ...] = ()
    divided: tuple[str, ...] = ()


class NoConversion(Enum):
    """The values are keys of [sheet] in the language files."""

    FREE_OF_N = "free-of-n"
    REGENERATE = "regenerate"


@dataclass(frozen=True, kw_only=True)
class ParameterSet:
    """`defaults` are in kg and cm; `round_defaults` replace them in another system, and are in its units.
    `other_n` says how the aid serves another n.

    One that `takes_allowables` follows a handbook's σe and σb, and one with `overstress_rules` takes codes
    that let the concrete work harder. Those named `in_columns` are exported as columns, and a copy may
    have them so. The series may have a `partner`, with a value for each of its own. A parameter that
    `follows` another has that one's value unless it is given; one named in `from_code` is another figure
    of a code than the one of its name. One that `compresses_steel` counts that steel n times, whatever a
    code's n′.
    """

    other_n: Conversion | NoConversion
    defaults: Mapping[str, float] = field(default_factory=dict)
    round_defaults: Mapping[UnitSystem, Mapping[str, float]] = field(default_factory=dict)
    series: Series | None = None
    partner: Series | None = None
    follows: Mapping[str, str] = field(default_factory=dict)
    from_code: Mapping[str, str] = field(default_factory=dict)
    in_columns: tuple[str, ...] = ()
    takes_bars: bool = False
    takes_allowables: bool = False
    overstress_rules: bool = False
    compresses_steel: bool = False

    def __post_init__(self) -> None:
        if self.other_n is NoConversion.FREE_OF_N and "n" in self.names:
            raise ValueError("an aid that takes n is not free of it")
        if isinstance(self.other_n, Conversion) and "n" not in self.names:
            raise ValueError("an aid that does not take n has nothing to convert")

    @property
    def series_name(self) -> str:
        """Empty if there is no series."""
        return self.series.name if self.series else ""

    @property
    def names(self) -> tuple[str, ...]:
        """The numbers that a user may set."""
        return (*self.defaults, *(series.name for series in (self.series, self.partner) if series))

    def values_of(self, name: str, parameters: Parameters) -> tuple[float, ...]:
        if self.partner and name == self.partner.name:
            return parameters.partners
        return parameters.series if name == self.series_name else (parameters[name],)

    def groups(self, parameters: Parameters) -> list[dict[str, float]]:
        """What sets each group of columns apart. A table without a series is one group."""
        names = self.names[len(self.defaults) :]
        values = zip(*(self.values_of(name, parameters) for name in names), strict=True)
        return [dict(zip(names, group, strict=True)) for group in values] or [{}]
