"""One line of a calculation, and how lines are fitted to a column."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from eisenbeton.core.markup import plain
from eisenbeton.drawing.boxes import MathBox, drawn
from eisenbeton.drawing.canvas import POINT
from eisenbeton.drawing.equations import Tabs, equation, marked_up_box, result_box, statement

# In em: the column on a phone.
_NARROW = 25
_AFTER_SYMBOL = 0.15
_ONE_NUMBER = re.compile(r"−?[\d\xa0.,]+")


class Column(NamedTuple):
    """Its `width` is in mm and its type's `size` in points. In em, the room for symbols and for results."""

    width: float = 170
    size: float = 9.5
    symbols: float = 2.6
    results: float = 7.6


class Step(NamedTuple):
    """Marked-up text. Without `numbers`, `formula` says in words how the value was found.

    The numbers give `coherent`, where that is another unit than the result's. `value` is in kg and cm.
    A step that `confirms` belongs to the proof that a root, stated before it, satisfies its equation.
    """

    name: str
    symbol: str
    formula: str
    numbers: str
    result: str
    value: float
    coherent: str = ""
    confirms: bool = False
    column: Column = Column()

    @property
    def sides(self) -> list[str]:
        """What stands between the symbol and the result, each after an equals sign."""
        repeats = self.numbers == self.formula or _ONE_NUMBER.fullmatch(self.numbers)
        return [side for side in (self.formula, "" if repeats else self.numbers, self.coherent) if side]

    @property
    def text(self) -> str:
        """The whole line as plain text."""
        if not self.numbers:
            return plain(f"{self.symbol} = {self.result} ({self.formula})")
        return plain(" = ".join((self.symbol, *self.sides, self.result)))

    @property
    def height(self) -> float:
        """In mm."""
        box = _set(self, self._ems)
        return (box.above + box.below) * self.column.size * POINT

    def svg(self, narrow: bool = False) -> str:
        """As wide as its column, or broken for a phone."""
        width = min(self._ems, _NARROW) if narrow else self._ems
        return drawn(_set(self, width), self.column.size).svg(self.text)

    @property
    def _ems(self) -> float:
        return self.column.width / (self.column.size * POINT)


@lru_cache(maxsize=128)
def _set(step: Step, width: float) -> MathBox:
    tabs = Tabs(step.column.symbols, width - step.column.results, width)
    result = result_box(step.result, bold=not step.confirms)
    if step.numbers:
        return equation(step.symbol, step.sides, result, tabs)
    return statement(step.symbol, step.formula, result, tabs)


def fitted(steps: Sequence[Step], width: float, size: float) -> list[Step]:
    """The steps for a column of `width` mm in type of `size` points, with their equals signs aligned."""
    symbols = max((marked_up_box(step.symbol).width for step in steps), default=0) + _AFTER_SYMBOL
    results = max((result_box(step.result).width for step in steps), default=0)
    return [step._replace(column=Column(width, size, symbols, results)) for step in steps]
