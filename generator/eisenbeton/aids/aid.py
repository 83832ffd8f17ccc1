"""What tables and charts share: a source, parameters, and the rules for another n."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from eisenbeton.core.codes import FIGURES, Code, find_code
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError, inside
from eisenbeton.core.inputs import QUANTITIES, parse_input
from eisenbeton.core.markup import literal
from eisenbeton.core.messages import flag
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.sources import SOURCES
from eisenbeton.core.units import NUMBER, Kind, UnitSystem

Parameters = Mapping[str, Any]
COMMON_N = (6, 8, 10, 12, 15, 20)


@dataclass(frozen=True, kw_only=True)
class Aid:
    """Its wording is in [aids] in the language files under its ID, unless it is a user's `own_title`.

    `parameters` holds defaults in kg and cm. The one named by `series` takes several values, whose
    defaults are `series_values` in each system's units. `conversion` gives the power of n/n₀ by which
    a quantity is multiplied to serve another n.
    """

    id: str
    source: str = ""
    own_title: str | None = None
    own_source: str = ""
    own_formulas: tuple[str, ...] = ()
    parameters: Parameters = field(default_factory=dict)
    series: str = ""
    series_values: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
    conversion: Mapping[str, int] = field(default_factory=dict)
    formulas: tuple[str, ...] = ()
    figure: str = ""
    # For options that are not plain numbers: takes them out of the options, and returns parameters.
    prepare: Callable[[dict[str, Any], str, Mapping[str, Code]], Parameters] | None = None

    @property
    def is_own(self) -> bool:
        return self.own_title is not None

    @property
    def citation(self) -> str:
        return SOURCES[self.source].citation if self.source else self.own_source

    @property
    def reference(self) -> str:
        return SOURCES[self.source].reference if self.source else self.own_source

    @property
    def inputs(self) -> tuple[str, ...]:
        """The numbers that a user may set."""
        return (*self.parameters, *filter(None, [self.series]))

    def kind(self, name: str) -> Kind:
        return NUMBER if self.is_own else QUANTITIES[name].kind

    def symbol(self, name: str) -> str:
        known = name in QUANTITIES and (not self.is_own or name in ("n", "sigma_e", "sigma_b", "gamma"))
        return f"${QUANTITIES[name].symbol}$" if known else literal(name)

    def resolve(
        self, options: Mapping[str, Any], units: UnitSystem, codes: Mapping[str, Code] | None = None
    ) -> dict[str, Any]:
        """The parameters for a user's options. One that means nothing here is refused."""
        given = {name: value for name, value in options.items() if value is not None}
        found = dict(self.parameters)
        if self.series:
            size = self.kind(self.series).unit(units).size
            found[self.series] = tuple(value * size for value in self.series_values[units])
        if self.prepare:
            found.update(self.prepare(given, units, codes or {}))
        if "code" in given:
            found.update(self._from_code(find_code(given.pop("code"), codes), given, units))
        for name, value in given.items():
            if name not in self.inputs:
                takes = ", ".join(map(flag, self.inputs)) or "no parameters"
                raise InputError(f"{flag(name)} has no meaning for {self.id}, which takes {takes}")
            several = list(value) if isinstance(value, list | tuple | np.ndarray) else [value]
            if len(several) != 1 and not (several and name == self.series):
                raise InputError(f"{flag(name)} takes one value for {self.id}")
            numbers = tuple(dict.fromkeys(self._parse(name, each, units) for each in several))
            found[name] = numbers if name == self.series else numbers[0]
        return found

    def _parse(self, name: str, value: object, units: UnitSystem) -> float:
        if not self.is_own or name == "n":
            return parse_input(name, value, units)
        kind = FIGURES.get(name, NUMBER)
        with inside(flag(name)):
            return parse_quantity(value, kind, units) / kind.unit(units).size

    def _from_code(self, code: Code, given: Parameters, units: UnitSystem) -> dict[str, Any]:
        wanted = [name for name in self.inputs if name in FIGURES]
        if not wanted:
            raise InputError(f"--code has no meaning for {self.id}")
        found: dict[str, Any] = {}
        for name in wanted:
            if name in code.figures:
                value = code.figures[name] / (FIGURES[name].unit(units).size if self.is_own else 1)
                found[name] = (value,) if name == self.series else value
            elif name not in given:
                raise InputError(f"the source of {code.id} does not state {name}; give {flag(name)}")
        return found

    def title(self, parameters: Parameters, edition: Edition) -> str:
        """With other parameters than the original's, it says "after" the original."""
        if self.own_title is not None:
            return self.own_title
        origin = edition.say(f"aids.{self.id}-origin")
        if not _same(parameters, self.resolve({}, edition.units)):
            origin = edition.say("aids.after", origin=origin)
        return f"{origin[0].upper()}{origin[1:]}: {edition.say(f'aids.{self.id}')}"

    def converted(self, power: int) -> str:
        """The symbols that are multiplied by n/n₀ to this power."""
        return ", ".join(self.symbol(name) for name, its in self.conversion.items() if its == power)

    def note(self, edition: Edition) -> str:
        return "" if self.is_own else edition.say(f"aids.{self.id}-note")

    def state(self, name: str, value: float, edition: Edition) -> str:
        return f"{self.symbol(name)}\xa0=\xa0{edition.quantity(value, self.kind(name), 6)}"

    def stated(self, parameters: Parameters, edition: Edition) -> str:
        """The single-valued parameters, as a line of text."""
        return edition.separator.join(self.state(name, parameters[name], edition) for name in self.parameters)

    def exported(self, parameters: Parameters, units: UnitSystem) -> dict[str, Any]:
        """The parameters in a system's units, as plain data."""

        def convert(name: str, value: Any) -> Any:
            if isinstance(value, Code):
                figures = {key: tidy(x / FIGURES[key].unit(units).size) for key, x in value.figures.items()}
                return {"code": value.id, **figures}
            if isinstance(value, tuple):
                return [convert(name, each) for each in value]
            return tidy(value / self.kind(name).unit(units).size)

        return {name: convert(name, value) for name, value in parameters.items()}


def tidy(value: float) -> float:
    """Without the noise that a round trip through another unit leaves; an int if it is whole."""
    number = float(f"{value:.14g}")
    return int(number) if number.is_integer() and abs(number) < 1e15 else number


def _same(one: Parameters, other: Parameters) -> bool:
    def equal(a: Any, b: Any) -> bool:
        if isinstance(a, tuple):
            return len(a) == len(b) and all(map(equal, a, b))
        return bool(a == b if isinstance(a, Code) else np.isclose(a, b, rtol=1e-9))

    return all(equal(one[name], value) for name, value in other.items())
