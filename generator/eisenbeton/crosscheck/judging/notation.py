"""A table's notation (scale factors, dropped points)."""

from typing import NamedTuple

import numpy as np

from eisenbeton.crosscheck.evidence import agrees
from eisenbeton.crosscheck.numbers import Numbers, significant_units
from eisenbeton.mechanics.numeric import Array


class Reading(NamedTuple):
    """Shape (rows, columns), unscaled. `allowed_unit` is the unit that the tolerance counts in."""

    value: Array
    unit: Array
    allowed_unit: Array
    power: Array
    column_powers: list[int]
    dropped: list[bool]


def _plurality(powers: Array, natural: tuple[int, ...]) -> int | None:
    """A natural scale needs only a quarter of the votes: half a column may have a stray comma."""
    values, counts = np.unique(powers, return_counts=True)
    weights = counts * np.where(np.isin(values, natural), 3, 1)
    return int(values[weights.argmax()]) if len(values) else None


def with_signs_of(numbers: Numbers, expected: Array) -> Array:
    """A column that is negative throughout, like the moments over supports, may be printed without signs."""
    is_negative = ~(expected > 0).any(axis=0) & (expected < 0).any(axis=0)
    is_unsigned = (numbers.value > 0).sum(axis=0) > 4 * (numbers.value < 0).sum(axis=0)
    return np.where(is_negative & is_unsigned, -expected, expected)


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


def with_significant_units(reading: Reading, numbers: Numbers, expected: Array) -> Reading:
    """In a table or column rounded to a few figures, closing noughts are no digits.

    Values that are round in truth, such as stresses, keep their units.
    """
    factors = significant_units(numbers.value, numbers.unit) / numbers.unit
    for column in range(expected.shape[1]):
        value, unit = numbers.value[:, column], numbers.unit[:, column]
        factor = np.fmax(factors[:, column], significant_units(value, unit, fewest=2) / unit)
        errors = np.abs(reading.value[:, column] - expected[:, column]) / reading.unit[:, column]
        padded = factor > 1.5
        is_round_in_truth = padded.sum() > 2 and 2 * (errors[padded] <= 0.5).sum() > padded.sum()
        factors[:, column] = np.where(padded & (not is_round_in_truth), factor, 1)
    return reading._replace(unit=reading.unit * factors, allowed_unit=reading.allowed_unit * factors)


def _coarsest_nearby(unit: Array) -> Array:
    """Without a point, a lost digit would pass for coarser rounding."""
    padded = np.pad(unit, 3, constant_values=np.nan)
    coarsest: Array = np.fmax.reduce(
        [padded[3 + away : 3 + away + len(unit)] for away in (-3, -2, -1, 1, 2, 3)]
    )
    return coarsest
