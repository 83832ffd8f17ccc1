"""The steps of a calculation sheet. Each formula is evaluated as it is printed, so the two cannot differ."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from eisenbeton.core.edition import Edition
from eisenbeton.core.formula import parse_formula
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.drawing.canvas import Canvas

_NAME = re.compile(r"[A-Za-z_]\w*|\d+\.\d+", re.ASCII)
_NOISE = 1e-9
_FUNCTIONS = {"sqrt": "√", "pi": "π", "min": "min", "max": "max"}


class Step(NamedTuple):
    """Marked-up text. Without `numbers`, `formula` says in words how the value was found."""

    name: str
    symbol: str
    formula: str
    numbers: str
    result: str
    value: float


class Lookup(NamedTuple):
    """Where the hand method enters a table: the first of `tables` that fits the options best."""

    tables: tuple[str, ...]
    options: Mapping[str, object]
    key: float


class Steps:
    """`values` are in kg and cm. Formulas are written out in the edition's coherent units."""

    def __init__(self, values: Mapping[str, float], edition: Edition) -> None:
        self.values, self.edition = dict(values), edition
        self.symbols: dict[str, str] = {}
        self.steps: list[Step] = []
        self.assumptions: list[str] = []
        self.lookup: Lookup | None = None
        self.draw: Callable[[float, float], Canvas] | None = None
        self.schedule: list[list[str]] = []

    def __getitem__(self, name: str) -> float:
        return self.values[name]

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def symbol(self, name: str) -> str:
        return f"${self.symbols.get(name, QUANTITIES[name].symbol)}$"

    def label(self, name: str, digits: int = 4) -> str:
        return f"{self.symbol(name)} = {self.edition.quantity(self[name], QUANTITIES[name].kind, digits)}"

    def add(self, name: str, formula: str) -> None:
        """A step that computes `name`. Its printed result is the solver's, where the solver has one."""
        with np.errstate(all="ignore"):
            value = float(parse_formula(formula, self.values)(self.values))
        self.values.setdefault(name, value)
        symbolic = self._written(formula, self.symbol, "\xa0")
        self._append(name, symbolic, self._written(formula, self._number, " · "), value)

    def state(self, name: str, how: str) -> None:
        """A step without a formula; `how` is an entry of [tasks] in the language files."""
        self._append(name, self.edition.say(f"tasks.{how}"), "", self[name])

    def _append(self, name: str, formula: str, numbers: str, value: float) -> None:
        kind = QUANTITIES[name].kind
        number = self.edition.significant(_snapped(self[name]) / self.edition.size(kind))
        result = f"{number}\xa0{self.edition.label(kind)}"
        self.steps.append(Step(name, self.symbol(name), formula, numbers, result.strip(), value))

    def _number(self, name: str) -> str:
        text = self.edition.short(
            _snapped(self[name]) / QUANTITIES[name].kind.coherent_size(self.edition.units), 5
        )
        whole = re.match(r"−?(\d{5,})", text)
        text = text.replace(whole[1], f"{int(whole[1]):,}".replace(",", "\xa0")) if whole else text
        return f"({text})" if text.startswith("−") else text

    def _written(self, formula: str, write: Callable[[str], str], times: str) -> str:
        text = (
            formula.replace("sqrt(2)", "√2")
            .replace("^2", "²")
            .replace("^3", "³")
            .replace("-", "−")
            .replace(",", ";")
        )
        text = re.sub(r"(?<=\d)\*(?=\d)", " · ", text).replace("*", times)

        def word(match: re.Match[str]) -> str:
            return _FUNCTIONS.get(match[0]) or (
                write(match[0]) if match[0] in self else self.edition.local(match[0])
            )

        return _NAME.sub(word, text)


def _snapped(value: float) -> float:
    """Rounding noise is not a stress."""
    return value if abs(value) > _NOISE else 0.0


# Writes out the steps of the first row.
Explainer = Callable[[Steps], None]
