"""The structure of a formula as we write it in marked-up text: `2 $M$/($b$ $h$²)`, or `√(1 + 2 · 0.5)`.

Typesetting starts from that text, so the typeset line and its plain form cannot say different things.
"""

import re
from typing import NamedTuple, TypeAlias

from eisenbeton.core.markup import Run, runs

_TOKEN = re.compile(r"\d+(?:\xa0\d{3}(?!\d))*(?:[.,]\d+)?|[a-z]+\d*\(|\S")
_EXPONENTS = {"²": "2", "³": "3"}
_SIGNS = ("+", "−")


class Atom(NamedTuple):
    """A number, or a symbol with its index and primes."""

    runs: tuple[Run, ...]


class Sum(NamedTuple):
    """Terms with their signs. The first sign may be empty."""

    terms: tuple[tuple[str, "Expression"], ...]


class Product(NamedTuple):
    """The `right` factor follows a dot, or else a small space."""

    left: "Expression"
    right: "Expression"
    dotted: bool


class Quotient(NamedTuple):
    above: "Expression"
    below: "Expression"


class Power(NamedTuple):
    base: "Expression"
    exponent: str


class Root(NamedTuple):
    radicand: "Expression"


class Brackets(NamedTuple):
    """One expression in brackets, or the arguments of a `function`."""

    inside: tuple["Expression", ...]
    function: str = ""


Expression: TypeAlias = Atom | Sum | Product | Quotient | Power | Root | Brackets


class _ProseError(Exception):
    """The text is no formula."""


def read_expression(text: str) -> Expression | None:
    """None if the text is anything else, such as words or a number with its unit."""
    reader = _Reader(text)
    try:
        expression = reader.sum()
    except _ProseError:
        return None
    return None if reader.tokens else expression


def unbracketed(expression: Expression) -> Expression:
    """Without the brackets that a fraction's rule or a radical's bar makes needless."""
    if isinstance(expression, Brackets) and not expression.function and len(expression.inside) == 1:
        return unbracketed(expression.inside[0])
    return expression


class _Reader:
    """Recursive descent. `tokens` are those still to be read, the next one last."""

    def __init__(self, text: str) -> None:
        self.tokens: list[Run] = []
        for run in reversed(runs(text)):
            if run.italic or run.level:
                self.tokens.append(run)
            else:
                self.tokens += map(Run, reversed(_TOKEN.findall(run.text)))

    @property
    def _next(self) -> Run:
        return self.tokens[-1] if self.tokens else Run("")

    def _take(self, *marks: str) -> str:
        """The next token if it is one of these marks, and else nothing."""
        return self.tokens.pop().text if self._next in map(Run, marks) else ""

    def sum(self) -> Expression:
        terms = [(self._take(*_SIGNS), self._product())]
        while sign := self._take(*_SIGNS):
            terms.append((sign, self._product()))
        return Sum(tuple(terms)) if terms[-1][0] else terms[0][1]

    def _product(self) -> Expression:
        product = self._power()
        while self.tokens and self._next.text not in (*_SIGNS, ")", ";"):
            operator = self._take("·", "/")
            factor = self._power()
            product = (
                Quotient(product, factor) if operator == "/" else Product(product, factor, bool(operator))
            )
        return product

    def _power(self) -> Expression:
        base = self._primary()
        if self._next.level > 0:
            return Power(base, self.tokens.pop().text)
        if exponent := self._take(*_EXPONENTS):
            return Power(base, _EXPONENTS[exponent])
        return base

    def _primary(self) -> Expression:
        if not self.tokens or self._next.level:
            raise _ProseError
        token = self.tokens.pop()
        if token.italic:
            symbol = [token]
            while self._next.level < 0 or self._next.text in ("′", "″"):
                symbol.append(self.tokens.pop())
            return Atom(tuple(symbol))
        if token.text[0].isdecimal() or token.text == "π":
            return Atom((token,))
        if token.text == "√":
            return Root(self._primary())
        if token.text.endswith("("):
            inside = [self.sum()]
            while self._take(";"):
                inside.append(self.sum())
            if self._take(")"):
                return Brackets(tuple(inside), token.text[:-1])
        raise _ProseError
