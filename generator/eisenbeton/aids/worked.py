"""A sheet's own worked example, and how its figures are written.

Each line is computed from the figures as they are printed, so it comes out on a pocket calculator.
"""

from dataclasses import dataclass
from typing import NamedTuple

from eisenbeton.core.carrying import Rounded, grouped
from eisenbeton.core.edition import Edition
from eisenbeton.core.units import SYSTEMS, Kind

# Those of a slide rule.
_FIGURES = 3


class Worked(NamedTuple):
    """Marked-up lines: the task, how the aid is entered, what is read there, and the result."""

    task: str
    entry: str
    reading: str
    result: str


def rounded(value: float, figures: int = _FIGURES) -> float:
    return Rounded.to_figures(value, figures).value


@dataclass(frozen=True)
class Figures:
    """Writes values that are in kg and cm."""

    edition: Edition

    def by_system(self, kind: Kind, *values: float) -> float:
        """One of the values for period, SI and US units."""
        return values[SYSTEMS.index(self.edition.units)] * self.edition.size(kind)

    def round(self, value: float, kind: Kind, figures: int = _FIGURES) -> float:
        """As it is when written in the edition's unit."""
        return rounded(value / self.edition.size(kind), figures) * self.edition.size(kind)

    def number(self, value: float, kind: Kind) -> str:
        """In coherent units: kg and cm, N and mm, or lb and in."""
        return grouped(self.edition.short(value / kind.coherent_size(self.edition.units)))

    def joined(self, *statements: str) -> str:
        return "; ".join(statements)

    def given(self, *values: tuple[str, float, Kind]) -> str:
        return self.edition.separator.join(
            f"{symbol}\xa0=\xa0{self.edition.quantity(value, kind, 6)}" for symbol, value, kind in values
        )

    def step(self, formula: str, numbers: str, value: float, kind: Kind) -> str:
        """The `numbers` must give the value in the edition's unit."""
        result = grouped(self.edition.significant(rounded(value / self.edition.size(kind)), _FIGURES))
        return f"{formula} = {numbers} =\xa0{result}\xa0{self.edition.label(kind)}".strip()
