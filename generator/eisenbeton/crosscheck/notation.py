"""A table's notation (scale factors, dropped points) and the tolerance of its own arithmetic."""

import math
import re
from typing import NamedTuple

import numpy as np

from eisenbeton.core.errors import InputError
from eisenbeton.crosscheck.evidence import agrees
from eisenbeton.crosscheck.layout import Numbers
from eisenbeton.mechanics.numeric import Array, Real

_MOST_UNITS, _MOST_SHARE = 3.5, 0.005


class Reading(NamedTuple):
    """Shape (rows, columns), unscaled. `allowed_unit` is the unit that the tolerance counts in."""

    value: Array
    unit: Array
    allowed_unit: Array
    power: Array
    column_powers: list[int]
    dropped: list[bool]


class Tolerance(NamedTuple):
    """A cell is close within so many `units` of its last digit, or within a `share` of its value."""

    units: float
    share: float = 0.0


def parse_tolerance(text: object) -> Tolerance:
    match = re.fullmatch(r"\s*([0-9]{1,6}(?:[.,][0-9]*)?|[.,][0-9]+)\s*(%?)\s*", str(text))
    if not match:
        raise InputError(
            f"--tolerance takes units of the last digit (2) or a percentage (0.5%), not '{text}'"
        )
    number = float(match[1].replace(",", "."))
    return Tolerance(1, number / 100) if match[2] else Tolerance(max(1, number))


def own_tolerance(reading: Reading, expected: Array) -> Tolerance:
    """1.5 units for a table computed to its last digit; for a slide rule's, what its scatter shows."""
    with np.errstate(all="ignore"):
        error = np.abs(reading.value - expected)
        units = error / reading.unit
        excess = np.fmin(units / _MOST_UNITS, error / np.abs(expected) / _MOST_SHARE)
    sound = excess <= 1
    loose = sound & (units > 1.001)
    # A few cells that are off are errors; many are the table's way of computing.
    if loose.sum() >= max(12, 0.15 * sound.sum()):
        reach = min(1.0, math.ceil(20 * np.quantile(excess[loose], 0.75)) / 10)
        return Tolerance(max(2.0, round(reach * _MOST_UNITS, 2)), round(max(0.3, reach) * _MOST_SHARE, 5))
    by_hand = loose.sum() > 1 and (sound & (units > 0.501)).sum() >= 0.12 * sound.sum()
    return Tolerance(2.0, 0.002) if by_hand else Tolerance(1.5)


def _plurality(powers: Real, natural: tuple[int, ...]) -> int | None:
    """A natural scale needs only a quarter of the votes: half a column may have a stray comma."""
    values, counts = np.unique(powers, return_counts=True)
    weights = counts * np.where(np.isin(values, natural), 3, 1)
    return int(values[weights.argmax()]) if len(values) else None


def read_notation(numbers: Numbers, expected: Array, printed_powers: list[int]) -> Reading:
    with np.errstate(all="ignore"):
        nearest = np.rint(np.log10(np.abs(numbers.value / expected)))
    known = np.isfinite(nearest)
    # One or two digits agree with too much to show a scale.
    telling = known & agrees(numbers, expected) & (np.abs(numbers.value) >= 9.5 * numbers.unit)
    ambiguous = np.isfinite(numbers.other)
    scales, strays = [], []
    for index, printed in enumerate(printed_powers):
        voters = telling[:, index] if telling[:, index].any() else known[:, index]
        pointed, power = numbers.pointed[:, index], nearest[:, index]
        scale = _plurality(power[voters & pointed], (0, printed))
        if scale is None:
            whole = _plurality(power[voters], (0, printed))
            scale = (
                whole
                if whole is not None and np.mean(power[voters] == whole) >= 0.8 and whole in (0, printed)
                else None
            )
        scales.append(scale)
        strays.append(voters & ~pointed & ~ambiguous[:, index] & (power != scale))
    table_drops = sum(stray.sum() for stray in strays) >= max(3, 0.25 * telling.sum())
    power, allowed, dropped = np.zeros(expected.shape), np.zeros(expected.shape), []
    for index, (scale, stray) in enumerate(zip(scales, strays, strict=True)):
        has_points = numbers.pointed[:, index].any()
        drops = (
            scale is None
            or stray.sum() >= max(3, 0.3 * telling[:, index].sum())
            or (table_drops and has_points and stray.any())
        )
        free = drops & ~numbers.pointed[:, index]
        usual = np.median(nearest[stray, index]) if stray.any() else scale or 0
        power[:, index] = np.where(free, np.where(known[:, index], nearest[:, index], usual), scale or 0)
        unit = numbers.unit[:, index] / 10 ** power[:, index]
        allowed[:, index] = np.where(free, np.fmin(unit, _coarsest_nearby(unit)), unit)
        dropped.append(bool(drops and stray.any()))
    # A mark that might group thousands is read whichever way is nearer.
    target = expected * 10**power
    as_decimal = np.abs(numbers.other - target) < np.abs(numbers.value - target)
    factor = np.where(as_decimal, 1e-3, 1) / 10**power
    columns = [scale or 0 for scale in scales]
    return Reading(
        numbers.value * factor,
        numbers.unit * factor,
        allowed * np.where(as_decimal, 1e-3, 1),
        power,
        columns,
        dropped,
    )


def _coarsest_nearby(unit: Array) -> Array:
    """Without a point, a lost digit would pass for coarser rounding."""
    padded = np.pad(unit, 3, constant_values=np.nan)
    coarsest: Array = np.fmax.reduce(
        [padded[3 + away : 3 + away + len(unit)] for away in (-3, -2, -1, 1, 2, 3)]
    )
    return coarsest
