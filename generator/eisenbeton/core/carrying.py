"""How many digits the numbers of a line need, so that it comes out on a pocket calculator as printed."""

import math
import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from eisenbeton.core import digits
from eisenbeton.core.edition import Edition

# A number that ends within so many figures is written in full.
_EXACT_FIGURES = 6
# A pocket calculator shows ten digits.
_MOST_FIGURES = 9
# From so many digits on, thousands are set apart; and from so many, a power of ten is shorter.
_GROUPED, _WITH_POWER = 5, 8

Line = Callable[[Mapping[str, float]], float]


class Rounded(NamedTuple):
    """A number as it is printed. Its `decimals` are negative where it ends in tens or hundreds."""

    value: float
    decimals: int

    @classmethod
    def to_decimals(cls, value: float, decimals: int) -> "Rounded":
        return cls(float(digits.fixed(value, decimals)), decimals)

    @classmethod
    def to_figures(cls, value: float, figures: int) -> "Rounded":
        exponent = int(f"{value:.{figures - 1}e}".partition("e")[2])
        return cls.to_decimals(value, figures - 1 - exponent)

    def is_rounding_of(self, value: float) -> bool:
        return math.isfinite(value) and self == Rounded.to_decimals(value, self.decimals)

    def text(self, edition: Edition, zeros: bool = True) -> str:
        """Marked up. `zeros` keeps those that end its decimals."""
        text = digits.fixed(self.value, max(0, self.decimals))
        whole = len(text.lstrip("-").partition(".")[0])
        if whole >= _WITH_POWER and self.decimals <= 0:
            power = (whole - 1) // 3 * 3
            return f"{edition.short(self.value / 10**power, whole)}\xa0·\xa010$^{{{power}}}$"
        if not zeros and "." in text:
            text = text.rstrip("0").rstrip(".")
        return grouped(edition.local(text))


def grouped(number: str) -> str:
    """With its thousands set apart, if it is long."""
    return re.sub(
        rf"(?<![\d.,])\d{{{_GROUPED},}}", lambda whole: f"{int(whole[0]):,}".replace(",", "\xa0"), number
    )


def operand(value: float, figures: int) -> Rounded:
    """In full if it is short, as a given number is, and else to that many figures."""
    in_full = Rounded.to_figures(value, max(figures, _EXACT_FIGURES))
    return (
        in_full if math.isclose(in_full.value, value, rel_tol=1e-11) else Rounded.to_figures(value, figures)
    )


def before_conversion(value: float, factor: float, result: Rounded, figures: int) -> Rounded:
    """The shortest form of `value` that still gives the result when it is divided by the factor."""
    forms = [Rounded.to_figures(value, count) for count in range(figures, max(figures, _MOST_FIGURES) + 1)]
    return next((form for form in forms if result.is_rounding_of(form.value / factor)), forms[-1])


def displayed(value: float) -> float:
    """As a calculator shows it. That has no binary noise, which would decide a tie the wrong way."""
    return float(f"{value:.{_MOST_FIGURES + 1}g}")


def _longer(exact: float, number: Rounded, known_as: Rounded) -> Rounded:
    """By a digit. 38.9747 is known as 38.97, and so skips 38.975, which a reader would round to 38.98."""
    forms = [Rounded.to_decimals(exact, number.decimals + more) for more in range(1, _MOST_FIGURES)]
    return next((form for form in forms if known_as.is_rounding_of(form.value)), forms[0])


def carried(
    line: Line, exact: Mapping[str, float], least: Mapping[str, Rounded], comes_out: Callable[[float], bool]
) -> dict[str, Rounded] | None:
    """The operands with the digits that the line needs; None if a calculator has too few.

    The operand whose rounding matters most gets another digit, until the line comes out.
    """
    operands, true = dict(least), line(exact)

    def harm(name: str) -> tuple[float, float]:
        """Its effect on the line; or its own error, where `min` or `max` hides that effect."""
        effect = abs(line({**exact, name: operands[name].value}) - true)
        return effect if math.isfinite(effect) else math.inf, abs(operands[name].value / exact[name] - 1)

    def is_enough() -> bool:
        value = line({name: number.value for name, number in operands.items()})
        return comes_out(value) and comes_out(displayed(value))

    while not is_enough():
        open_ended = [
            name
            for name, number in operands.items()
            if not math.isclose(number.value, exact[name], rel_tol=1e-12)
            and number.decimals < Rounded.to_figures(exact[name], _MOST_FIGURES).decimals
        ]
        if not open_ended:
            return None
        name = max(open_ended, key=harm)
        operands[name] = _longer(exact[name], operands[name], least[name])
    return operands
