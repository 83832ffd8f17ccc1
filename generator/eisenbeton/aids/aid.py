"""What tables and charts share: a source, parameters, and the wording about them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from eisenbeton.aids.overstress import sbb_rules
from eisenbeton.aids.parameters import Parameters, ParameterSet
from eisenbeton.core.codes import FIGURES, Code
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import inside
from eisenbeton.core.inputs import QUANTITIES, parse_input
from eisenbeton.core.markup import literal
from eisenbeton.core.messages import Option
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.sources import SOURCES
from eisenbeton.core.units import NUMBER, Kind, UnitSystem

if TYPE_CHECKING:
    from eisenbeton.drawing.symbols import Figure

OURS = "eisenbeton"
COMMON_N = (6, 8, 10, 12, 15, 20)
# A user's names that are printed as our symbols.
_OUR_SYMBOLS = ("n", "sigma_e", "sigma_b", "gamma")

Exported: TypeAlias = dict[str, str | float | list[float] | list[dict[str, str | float]]]


class OwnText(NamedTuple):
    """What a user's definition says of itself, marked up."""

    title: str
    source: str
    formulas: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True, eq=False)
class Aid:
    """Its wording is under its ID in the language files, unless it is a user's `own`.

    `source` is a key of `SOURCES`, or empty for an aid of ours.
    `formulas` are in TeX, and `figure` names its drawing of the symbols.
    """

    id: str
    parameters: ParameterSet
    source: str = ""
    own: OwnText | None = None
    formulas: tuple[str, ...] = ()
    figure: "Figure | None" = None

    @property
    def citation(self) -> str:
        return SOURCES[self.source].citation if self.source else self.reference

    @property
    def reference(self) -> str:
        if self.own:
            return self.own.source
        return SOURCES[self.source].reference if self.source else OURS

    def kind(self, name: str) -> Kind:
        return NUMBER if self.own else QUANTITIES[name].kind

    def symbol(self, name: str) -> str:
        if name in QUANTITIES and (not self.own or name in _OUR_SYMBOLS):
            return f"${QUANTITIES[name].symbol}$"
        return literal(name)

    def parse(self, name: str, value: object, units: UnitSystem) -> float:
        """A parameter as a user wrote it, in kg and cm. A user's table stays in that user's units."""
        if not self.own or name == "n":
            return parse_input(name, value, units)
        kind = FIGURES.get(name, NUMBER)
        with inside(Option(name)):
            return parse_quantity(value, kind, units) / kind.unit(units).size

    def symbols(self, names: Iterable[str]) -> str:
        return ", ".join(map(self.symbol, names))

    def defaults(self, units: UnitSystem) -> Parameters:
        """The parameters of the original."""
        declared = self.parameters
        found = Parameters(declared.defaults, rules=sbb_rules() if declared.overstress_rules else ())
        found = found.with_numbers(
            {
                name: x * self.kind(name).unit(units).size
                for name, x in declared.round_defaults.get(units, {}).items()
            }
        )
        if declared.series is None:
            return found
        series, partners = (
            tuple(value * self.kind(each.name).unit(units).size for value in each.usual[units])
            if each
            else ()
            for each in (declared.series, declared.partner)
        )
        return replace(found, series=series, partners=partners * len(series))

    def title(self, parameters: Parameters, edition: Edition) -> str:
        """With other parameters than the original's, it says "after" the original."""
        if self.own:
            return self.own.title
        origin = edition.say(f"aids.{self.id}-origin")
        if self.source and not parameters.is_like(self.defaults(edition.units)):
            origin = edition.say("aids.after", origin=origin)
        return f"{origin[0].upper()}{origin[1:]}: {edition.say(f'aids.{self.id}')}"

    def note(self, edition: Edition) -> str:
        return "" if self.own else edition.say(f"aids.{self.id}-note")

    def state(self, name: str, value: float, edition: Edition) -> str:
        """One parameter with its symbol and unit."""
        return f"{self.symbol(name)}\xa0=\xa0{edition.quantity(value, self.kind(name), 6)}"

    def stated(self, parameters: Parameters, edition: Edition) -> str:
        """The single-valued parameters, as a line of text."""
        statements = [self.state(name, parameters[name], edition) for name in self.parameters.defaults]
        if self.parameters.takes_bars:
            statements.append(edition.say(f"aids.bars-{parameters.bars}"))
        return edition.separator.join(statements)

    def in_units(self, name: str, value: float, units: UnitSystem) -> float:
        return tidy(value / self.kind(name).unit(units).size)

    def exported(self, parameters: Parameters, units: UnitSystem) -> Exported:
        """The parameters in a system's units, as plain data."""
        found: Exported = {name: self.in_units(name, x, units) for name, x in parameters.numbers.items()}
        for name in self.parameters.names[len(found) :]:
            found[name] = [self.in_units(name, x, units) for x in self.parameters.values_of(name, parameters)]
        if self.parameters.takes_bars:
            found["bars"] = parameters.bars.value
        if parameters.rules:
            found["rules"] = [_exported_rule(code, units) for code in parameters.rules]
        return found


def _exported_rule(code: Code, units: UnitSystem) -> dict[str, str | float]:
    figures = {name: tidy(value / FIGURES[name].unit(units).size) for name, value in code.figures.items()}
    return {"code": code.id, **figures}


def tidy(value: float) -> float:
    """Without the noise that a round trip through another unit leaves; an int if it is whole."""
    number = float(f"{value:.14g}")
    return int(number) if number.is_integer() and abs(number) < 1e15 else number
