"""A table's column: its formula, its unit and how it is printed."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum

from eisenbeton.aids.parameters import Values
from eisenbeton.core import digits
from eisenbeton.core.edition import Edition
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.units import NUMBER, SYSTEMS, Kind, UnitSystem
from eisenbeton.mechanics.numeric import Real

_FIGURES, _MOST_DECIMALS = 4, 12


class Unsafe(IntEnum):
    """Which error in a value is unsafe for design, as the sign of that error."""

    HIGH = 1
    LOW = -1
    NEITHER = 0


@dataclass(frozen=True)
class Column:
    """`compute` gives kg and cm. `decimals` are those in period units; without them it shows 4 digits.

    It is printed times 10 to the power that `powers` has for the system of units. A `shared` column does
    not depend on the table's series.
    """

    name: str
    symbol: str
    compute: Callable[[Values], Real]
    kind: Kind = NUMBER
    decimals: int | None = None
    powers: tuple[int, int, int] = (0, 0, 0)
    unsafe: Unsafe = Unsafe.NEITHER
    group: Callable[[Edition], str] | None = None
    shared: bool = False
    own_unit: str = ""

    def power(self, units: UnitSystem) -> int:
        return self.powers[SYSTEMS.index(units)]

    def unit(self, units: UnitSystem) -> str:
        return self.own_unit or self.kind.unit(units).label

    def heading(self, units: UnitSystem) -> str:
        power = self.power(units)
        return {0: "", 1: "10\xa0"}.get(power, f"10$^{power}$\xa0") + self.symbol

    def decimals_for(self, scaled: float, units: UnitSystem) -> int:
        if self.decimals is None:
            return min(max(1, digits.decimals_for(scaled, _FIGURES)), _MOST_DECIMALS)
        shift = round(math.log10(self.kind.unit(units).size / self.kind.period.size))
        return max(min(1, self.decimals), self.decimals + shift)

    def text(self, value: float, edition: Edition) -> str:
        """A value in the edition's units as it is printed; empty if there is none."""
        scaled = value * 10 ** self.power(edition.units)
        if not math.isfinite(scaled):
            return ""
        return edition.fixed(scaled, self.decimals_for(scaled, edition.units))


def column(
    name: str,
    compute: Callable[[Values], Real] | None = None,
    *,
    decimals: int | None = None,
    powers: tuple[int, int, int] = (0, 0, 0),
    unsafe: Unsafe = Unsafe.NEITHER,
) -> Column:
    """A column for a named quantity. Without `compute` it is the key or a derived value of that name."""
    known = QUANTITIES[name]
    return Column(
        name, f"${known.symbol}$", compute or (lambda at: at[name]), known.kind, decimals, powers, unsafe
    )
