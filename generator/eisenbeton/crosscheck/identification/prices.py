"""What it takes to believe in a parameter's value."""

from collections.abc import Mapping
from typing import NamedTuple

from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.thresholds import PLAUSIBLE

Values = Mapping[str, tuple[float, ...]]
# Of values that cost the same, the earlier in its list is taken.
_TIE = 0.01
# Rounding may move a value by this share.
_NEAR = 0.1


def _rank(value: float, among: tuple[float, ...]) -> int | None:
    return next((rank for rank, each in enumerate(among) if abs(value - each) <= 1e-9 * abs(each)), None)


def figures(value: float) -> float:
    """How many digits it takes to name a value. A closing 5 is half of one."""
    mantissa = f"{abs(value):.8e}"[:10].replace(".", "").strip("0")
    return len(mantissa) - 0.5 * (len(mantissa) > 1 and mantissa.endswith("5"))


def is_plausible(name: str, value: float) -> bool:
    return name not in PLAUSIBLE or PLAUSIBLE[name].low <= value <= PLAUSIBLE[name].high


class Prices(NamedTuple):
    """By parameter, in kg and cm: the values that the user or the caption `stated`, those that stand bare
    in the `headings`, and the table's `defaults`. `sizes` are those of the file's units."""

    stated: Values
    headings: Values
    defaults: Values
    sizes: Mapping[str, float]

    def known(self, name: str) -> tuple[float, ...]:
        return tuple(dict.fromkeys((*self.stated[name], *self.headings[name], *self.defaults[name])))

    def is_stated(self, name: str, value: float) -> bool:
        return _rank(value, self.stated[name] + self.headings[name]) is not None

    def of(self, name: str, value: float) -> float:
        if (rank := _rank(value, self.stated[name])) is not None:
            return _TIE * rank
        oddness = 0 if is_plausible(name, value) else thresholds.IMPLAUSIBLE
        if _rank(value, self.headings[name]) is not None:
            return thresholds.DEFAULT_VALUE + oddness / 3
        if _rank(value, self.defaults[name]) is not None:
            is_only = len(self.defaults[name]) == 1
            return thresholds.DEFAULT_VALUE if is_only else thresholds.USUAL_VALUE
        if name in PLAUSIBLE and (rank := _rank(value, PLAUSIBLE[name].usual)) is not None:
            return thresholds.USUAL_VALUE + _TIE * rank * 10
        return thresholds.DIGIT * max(2, figures(value / self.sizes[name])) + oddness

    def at_best(self, name: str, value: float) -> float:
        """The least that a value may cost once it is rounded."""
        near = [each for each in self.known(name) if abs(each - value) <= _NEAR * value]
        unknown = thresholds.USUAL_VALUE if name == "n" else 2 * thresholds.DIGIT
        return min([unknown, *(self.of(name, each) for each in near)])
