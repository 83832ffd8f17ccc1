"""The areas and perimeters of bars, in cm² and cm for a size in cm."""

from enum import StrEnum

import numpy as np

from eisenbeton.mechanics.numeric import Array, Real

INCH = 2.54
# In kg per cm³.
STEEL_DENSITY = 0.00785
# In in², by the bar's number, which counts eighths of an inch. The last three are the old square bars'.
_NOMINAL = {3: 0.11, 4: 0.20, 5: 0.31, 6: 0.44, 7: 0.60, 8: 0.79, 9: 1.00, 10: 1.27, 11: 1.56}
_LARGEST_ROUND = 8
_TRADE_DENSITY = 3.4 * 0.45359237 / (12 * INCH**3)
_ROUNDED_DIAMETER = 0.0012


class BarKind(StrEnum):
    ROUND = "round"
    SQUARE = "square"
    NUMBERED = "numbered"


def bar_area(kind: BarKind, size: Real) -> Array:
    """Of a numbered bar, the nominal one; nan for a size that has no number."""
    if kind is not BarKind.NUMBERED:
        return np.asarray(size**2 * (np.pi / 4 if kind is BarKind.ROUND else 1))
    number = 8 * np.asarray(size) / INCH
    nominal = np.interp(number.round(6), list(_NOMINAL), list(_NOMINAL.values()), np.nan, np.nan)
    return np.where(np.abs(number - np.rint(number)) < 1e-6, nominal * INCH**2, np.nan)


def true_numbered_area(size: Real) -> Array:
    """What the nominal areas are rounded from, and some tables use. No. 9 is the square of 1 in."""
    is_round = 8 * np.asarray(size) / INCH < _LARGEST_ROUND + 0.5
    return np.where(is_round, bar_area(BarKind.ROUND, size), bar_area(BarKind.SQUARE, size - INCH / 8))


def bar_perimeter(kind: BarKind, size: Real) -> Array:
    """The largest numbered bars are round ones with the area of an old square bar."""
    if kind is BarKind.NUMBERED:
        return np.where(np.isnan(bar_area(kind, size)), np.nan, 2 * np.sqrt(np.pi * true_numbered_area(size)))
    return np.asarray(size * (np.pi if kind is BarKind.ROUND else 4))


def trade_weight(kind: BarKind, size: Real) -> Array:
    """In kg/cm as US tables give it, at 3.4 lb/ft for each in².

    A round bar with the rounded diameter of one of the old squares has that square's area.
    """
    area = true_numbered_area(size) if kind is BarKind.NUMBERED else bar_area(kind, size)
    if kind is BarKind.ROUND:
        side = np.rint(8 * np.sqrt(area) / INCH) / 8 * INCH
        area = np.where((side >= INCH) & np.isclose(side**2, area, rtol=_ROUNDED_DIAMETER), side**2, area)
    return np.asarray(area * _TRADE_DENSITY)
