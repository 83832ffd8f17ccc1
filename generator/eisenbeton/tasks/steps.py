"""The steps of a calculation sheet. Each line comes out on a pocket calculator as it is printed."""

import math
import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from eisenbeton.core.carrying import Line, Rounded, before_conversion, carried, displayed, grouped, operand
from eisenbeton.core.edition import Edition
from eisenbeton.core.formula import parse_formula
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.messages import Fact
from eisenbeton.core.units import COHERENT_LABELS, NUMBER, Kind
from eisenbeton.drawing.canvas import Canvas
from eisenbeton.tasks.step import Step as Step

_NAME = re.compile(r"\b[A-Za-z_]\w*", re.ASCII)
_TOKEN = re.compile(r"[A-Za-z_]\w*|\^?[\d.]+|\S", re.ASCII)
_MARKS = {"sqrt": "√", "pi": "π", "^2": "²", "^3": "³", ",": "; ", "+": " + "}
_NOISE = 1e-9
_FIGURES = 4
# Whole numbers keep all their digits up to here, as they do in a sheet's list of results.
_WHOLE = 100_000
# In kg and cm: a result of zero has the decimals of this one, but at most two.
_LIKE_ZERO = 100


class Lookup(NamedTuple):
    """Where the hand method enters a table: the first of `tables` that fits the options best."""

    tables: tuple[str, ...]
    options: Mapping[str, object]
    key: float


class _Printed(NamedTuple):
    """The numbers of a line. `coherent` is its result before that is converted, if it is."""

    operands: Mapping[str, Rounded]
    coherent: Rounded | None
    result: Rounded


class Steps:
    """`values` are in kg and cm. Formulas are written out in the edition's coherent units.

    A result is the exact one, rounded, and a line carries the digits that it needs to give it.
    With `figures` the work is by hand instead: a result is rounded to so many, and later lines use that.
    """

    def __init__(self, values: Mapping[str, float], edition: Edition, figures: int | None = None) -> None:
        self.values, self.edition, self.figures = dict(values), edition, figures
        self.symbols: dict[str, str] = {}
        self.steps: list[Step] = []
        self.assumptions: list[str] = []
        self.lookup: Lookup | None = None
        self.draw: Callable[[float, float], Canvas] | None = None
        self.schedule: list[list[str]] = []
        self._kinds: dict[str, Kind] = {}
        # By name and the size of a unit: the number that a line gave.
        self._shown: dict[tuple[str, float], Rounded] = {}

    def __getitem__(self, name: str) -> float:
        return self.values[name]

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def declare(self, name: str, symbol: str, kind: Kind = NUMBER, value: float | None = None) -> None:
        """A name that QUANTITIES lacks, or has in another sense. The symbol has no dollar signs."""
        self.symbols[name], self._kinds[name] = symbol, kind
        if value is not None:
            self.values[name] = value

    def kind(self, name: str) -> Kind:
        return self._kinds.get(name) or QUANTITIES[name].kind

    def symbol(self, name: str) -> str:
        symbol = self.symbols[name] if name in self.symbols else QUANTITIES[name].symbol
        return self.edition.symbols(f"${symbol}$")

    def label(self, name: str, digits: int = 4) -> str:
        return f"{self.symbol(name)} = {self.edition.quantity(self[name], self.kind(name), digits)}"

    def add(
        self,
        name: str,
        formula: str,
        *,
        numbers_only: bool = False,
        customary: bool = False,
        decimals: int | None = None,
    ) -> None:
        """A step that computes `name`. Its printed result is the solver's, where the solver has one.

        `customary` writes each number in the edition's own unit for it, as a table does.
        `decimals` are the result's, in place of its figures.
        """
        sizes = {word: self._size(word, customary) for word in _NAME.findall(formula) if word in self}
        exact = {word: _snapped(self[word]) / size for word, size in sizes.items()}
        least = {word: self._operand(word, size) for word, size in sizes.items()}
        line, size = _line(formula, exact), self._size(name, customary)
        if self.figures:
            value = displayed(line({word: number.value for word, number in least.items()})) * size
            printed = self._printed(name, size, value, self._rounded(name, value, decimals), least)
            self.values[name] = printed.result.value * self._size(name, customary=True)
        else:
            value = line(exact) * size
            self.values.setdefault(name, value)
            printed = self._carried(name, size, line, exact, least, decimals)
        numbers = self._written(formula, lambda word: printed.operands[word].text(self.edition, False), " · ")
        symbolic = numbers if numbers_only or not sizes else self._written(formula, self.symbol, "\xa0")
        step = Step(name, self.symbol(name), symbolic, numbers, self._result(name, printed.result), value)
        if printed.coherent:
            self._shown[name, size] = printed.coherent
            unit = _coherent_label(self.kind(name), self.edition)
            step = step._replace(coherent=f"{printed.coherent.text(self.edition)}\xa0{unit}")
        self.steps.append(step)

    def state(self, name: str, how: str, *, decimals: int | None = None, **facts: Fact) -> None:
        """A step without a formula. `how` is an entry of [tasks] in the language files, or `topic.entry`."""
        result = self._rounded(name, self[name], decimals)
        if self.figures:
            self.values[name] = result.value * self._size(name, customary=True)
        words = self.edition.symbols(self.edition.say(how if "." in how else f"tasks.{how}", **facts))
        self.steps.append(Step(name, self.symbol(name), words, "", self._result(name, result), self[name]))

    def solve(self, name: str, known: str, formula: str, **between: str) -> None:
        """States `name` as the root of `known = formula`, and shows with the numbers that it is.

        `between` are the formulas of values in that equation which follow from the root.
        """
        self.state(name, "from-equation", known=self.symbol(known))
        value = self[known]
        for each, its_formula in {**between, known: formula}.items():
            self.add(each, its_formula)
            self.steps[-1] = self.steps[-1]._replace(confirms=True)
        self.values[known] = value

    def _size(self, name: str, customary: bool) -> float:
        kind = self.kind(name)
        own, coherent = self.edition.size(kind), kind.coherent_size(self.edition.units)
        return own if customary or math.isclose(own, coherent) else coherent

    def _operand(self, name: str, size: float) -> Rounded:
        """As the line that found it has it, so that a reader knows it again."""
        value, shown = _snapped(self[name]) / size, self._shown.get((name, size))
        if shown and shown.is_rounding_of(value) and (shown.value or not value):
            return shown
        return operand(value, _FIGURES)

    def _rounded(self, name: str, value: float, decimals: int | None) -> Rounded:
        size = self._size(name, customary=True)
        number = _snapped(value) / size
        if decimals is not None:
            return Rounded.to_decimals(number, decimals)
        if not number:
            return Rounded(0.0, max(0, min(2, Rounded.to_figures(_LIKE_ZERO / size, _FIGURES).decimals)))
        rounded = Rounded.to_figures(number, self.figures or _FIGURES)
        if not self.figures and rounded.decimals < 0 and abs(number) < _WHOLE:
            return Rounded.to_decimals(number, 0)
        return rounded

    def _printed(
        self, name: str, size: float, value: float, result: Rounded, operands: Mapping[str, Rounded]
    ) -> _Printed:
        factor = self._size(name, customary=True) / size
        if factor == 1:
            return _Printed(operands, None, result)
        if not result.value:
            return _Printed(operands, Rounded.to_decimals(value / size, 0), result)
        figures = self.figures or _FIGURES
        return _Printed(operands, before_conversion(value / size, factor, result, figures), result)

    def _carried(
        self,
        name: str,
        size: float,
        line: Line,
        exact: Mapping[str, float],
        least: Mapping[str, Rounded],
        decimals: int | None,
    ) -> _Printed:
        """A result on the verge between two roundings gets another digit, and one lost in noise fewer."""
        unit, usual = self._size(name, customary=True), self._rounded(name, self[name], decimals)
        for count in (usual.decimals, usual.decimals + 1, *range(usual.decimals - 1, -1, -1)):
            printed = self._printed(name, size, self[name], self._rounded(name, self[name], count), least)

            def comes_out(number: float, printed: _Printed = printed) -> bool:
                if printed.coherent and printed.result.value and not printed.coherent.is_rounding_of(number):
                    return False
                return printed.result.is_rounding_of(number * size / unit)

            if (operands := carried(line, exact, least, comes_out)) is not None:
                if printed.result.value:
                    return printed._replace(operands=operands)
                # Rounded numbers leave a little where the exact ones cancel, and that is shown.
                left = line({word: number.value for word, number in operands.items()})
                return self._printed(name, size, left * size, printed.result, operands)
        return self._printed(name, size, self[name], usual, least)

    def _result(self, name: str, result: Rounded) -> str:
        self._shown[name, self._size(name, customary=True)] = result
        return f"{result.text(self.edition)}\xa0{self.edition.label(self.kind(name))}".strip()

    def _written(self, formula: str, write: Callable[[str], str], times: str) -> str:
        tokens = ["(", *_TOKEN.findall(formula.replace("sqrt(2)", "sqrt 2")), ")"]
        texts = []
        for before, token, after in zip(tokens, tokens[1:], tokens[2:], strict=False):
            if token in self:
                text = write(token)
                binds_tighter = "·" in text and (before == "/" or after.startswith("^"))
                alone = before in ("(", ",") and after in (")", ",")
                text = f"({text})" if (text.startswith("−") or binds_tighter) and not alone else text
            elif token == "*":
                text = " · " if after[0].isdigit() else times
            elif token == "-":
                text = "−" if before in ("(", ",") else " − "
            elif token in _MARKS:
                text = _MARKS[token]
            elif token.startswith("^"):
                text = f"$^{{{self.edition.local(token[1:])}}}$"
            else:
                text = grouped(self.edition.local(token))
            texts.append(text)
        return "".join(texts)


def _line(formula: str, names: Mapping[str, float]) -> Line:
    evaluate = parse_formula(formula, names)

    def line(values: Mapping[str, float]) -> float:
        with np.errstate(all="ignore"):
            return float(evaluate(values))

    return line


def _coherent_label(kind: Kind, edition: Edition) -> str:
    """Of the kinds that have another unit of their own: forces, moments, loads and bar sizes."""
    force, length = COHERENT_LABELS[edition.units].split(", ")
    if not kind.force:
        return length
    return force + {1: f"·{length}", 0: "", -1: f"/{length}", -2: f"/{length}²"}[round(kind.length)]


def _snapped(value: float) -> float:
    """Rounding noise is not a stress."""
    return 0.0 if abs(value) <= _NOISE else value


# Writes out the steps of the first row.
Explainer = Callable[[Steps], None]
