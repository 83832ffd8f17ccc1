"""The noughts that a spreadsheet's General format drops: 0.56 among 0.571 and 0.541 was typed 0.560.

Without them the cell would be judged to two digits only, and pass for 0.556.
"""

import math
from collections.abc import Iterable, Mapping
from statistics import median
from typing import NamedTuple

Place = tuple[int, int]

_NEIGHBOURS = 3
# A number with more decimals was computed, and tells nothing of how its neighbours were typed.
_MOST_TYPED_DECIMALS = 8


class _Typed(NamedTuple):
    size: float
    decimals: int

    def decimals_for(self, other: "_Typed") -> int:
        """The fewer of what fixed decimals and fixed significant figures would give the other."""
        return self.decimals - max(0, math.floor(other.size) - math.floor(self.size))


def with_dropped_noughts(numbers: Mapping[Place, str], general: Iterable[Place]) -> dict[Place, str]:
    """The new texts of those `general` cells that have fewer decimals than the numbers on either side."""
    typed = {
        place: _Typed(math.log10(abs(float(text))), len(text.partition(".")[2]))
        for place, text in numbers.items()
        if float(text)
    }
    padded = {}
    for place in general:
        if place in typed and typed[place].decimals < (decimals := _decimals_around(typed, place)):
            whole, _, fraction = numbers[place].partition(".")
            padded[place] = f"{whole}.{fraction.ljust(decimals, '0')}"
    return padded


def _decimals_around(typed: Mapping[Place, _Typed], place: Place) -> int:
    own, (line, field) = typed[place], place

    def side(down: int, across: int) -> list[_Typed]:
        places = ((line + step * down, field + step * across) for step in range(1, _NEIGHBOURS + 1))
        return [typed[each] for each in places if each in typed]

    def distance(sides: list[list[_Typed]]) -> float:
        return median([abs(each.size - own.size) for each in sides[0] + sides[1]] or [math.inf])

    # One quantity runs down a column or, in a transposed table, along a row.
    sides = min([side(-1, 0), side(1, 0)], [side(0, -1), side(0, 1)], key=distance)
    decimals = [sorted(each.decimals_for(own) for each in one) for one in sides if one]
    if len(decimals) == 2:
        fewest = min(decimals[0][-1], decimals[1][-1])
    else:
        # At an end, two neighbours must agree: one may have a digit too many.
        fewest = decimals[0][-2] if decimals and len(decimals[0]) > 1 else 0
    return fewest if fewest <= _MOST_TYPED_DECIMALS else 0
