"""How far a sound cell may be off: as the user says, or as the table's own arithmetic shows."""

import math
import re
from typing import NamedTuple

import numpy as np

from eisenbeton.core.errors import refusal
from eisenbeton.crosscheck.thresholds import MOST_SHARE, MOST_UNITS, SCATTER_REACH
from eisenbeton.mechanics.numeric import Array

_ONE_UNIT, _HALF_A_UNIT = 1.001, 0.501


class Tolerance(NamedTuple):
    """A cell is close within so many `units` of its last digit, or within a `share` of its value."""

    units: float
    share: float = 0.0


COMPUTED, BY_HAND = Tolerance(1.5), Tolerance(2.0, 0.002)


def parse_tolerance(text: object) -> Tolerance:
    match = re.fullmatch(r"\s*([0-9]{1,6}(?:[.,][0-9]*)?|[.,][0-9]+)\s*(%?)\s*", str(text))
    if not match:
        raise refusal("errors.tolerance", text=str(text))
    number = float(match[1].replace(",", "."))
    return Tolerance(1, number / 100) if match[2] else Tolerance(max(1, number))


def own_tolerance(value: Array, unit: Array, expected: Array) -> Tolerance:
    """1.5 units for a table computed to its last digit; for any other, what its scatter shows."""
    with np.errstate(all="ignore"):
        units, shares = np.abs(value - expected) / unit, np.abs(value / expected - 1)
        excess = np.fmin(units / MOST_UNITS, shares / MOST_SHARE)
    near = excess <= 1
    units, shares, excess = units[near], shares[near], excess[near]
    if len(units) >= 8 and np.quantile(units, 0.2) > _ONE_UNIT:
        return _of_spare_digits(units, shares)
    # A few cells that are off are errors; many are the table's way of computing. That way leaves more
    # cells just off than further off, which misread digits do not.
    just_off = ((units > _HALF_A_UNIT) & (units <= COMPUTED.units)).sum()
    loose = units > _ONE_UNIT
    if just_off < 0.08 * len(units) or loose.sum() < 2:
        return COMPUTED
    shown = _rounded_up(SCATTER_REACH * float(np.quantile(shares[loose], 0.75, method="lower")))
    if loose.sum() >= max(12, 0.15 * len(units)):
        reach = min(1.0, math.ceil(20 * np.quantile(excess[loose], 0.75)) / 10)
        share = round(max(0.3, reach) * MOST_SHARE, 5)
        return Tolerance(max(BY_HAND.units, round(reach * MOST_UNITS, 2)), min(share, shown))
    if (units > _HALF_A_UNIT).sum() >= 0.12 * len(units):
        return BY_HAND._replace(share=min(BY_HAND.share, shown))
    return COMPUTED


def _of_spare_digits(units: Array, shares: Array) -> Tolerance:
    """Hardly a cell is right in its last digit. The scatter is in units or a share, whichever is steadier."""
    by_units, by_share = (np.quantile(each[np.isfinite(each)], [0.2, 0.5, 0.75]) for each in (units, shares))
    # Errors are far beyond the scatter, and must not widen it.
    in_units, as_share = (min(high, 3 * median) for _, median, high in (by_units, by_share))
    if by_units[2] / by_units[0] <= 1.5 * by_share[2] / by_share[0] and SCATTER_REACH * as_share < MOST_SHARE:
        return Tolerance(_rounded_up(SCATTER_REACH * in_units))
    return Tolerance(BY_HAND.units, min(MOST_SHARE, _rounded_up(SCATTER_REACH * as_share)))


def _rounded_up(value: float) -> float:
    """To two figures."""
    if not 0 < value < math.inf:
        return MOST_SHARE
    step = 10.0 ** (math.floor(math.log10(value)) - 1)
    return float(f"{math.ceil(value / step) * step:.2g}")
