"""A diagram's axis, divided as graph paper is: round steps in three weights."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from eisenbeton.core.edition import Edition
from eisenbeton.mechanics.numeric import Array

# In mm: the least pitch of the fine lines, and of the middling ones if they are to be numbered.
FINEST, _NUMBERED_PITCH = 1.6, 10.0
# Up to this size, the least step is met by that fine one, all times a power of ten; and so many fine
# steps make a middling and a heavy one. Fives that stand far apart need a number at every fourth.
_STEPS = ((1, 1, 5, 10), (2, 2, 5, 10), (3.2, 5, 2, 4), (5, 5, 2, 10))
# A share of a step that rounding may add.
_SLACK = 1e-6
# On a logarithmic axis, the length from 0 to 1 as a share of a decade's.
_LINEAR_PART = 0.6


class Axis(NamedTuple):
    """From `start` to `end` in mm, where `place` puts values.

    `lines` are the places of the fine, middling and heavy lines, and `numbers` those of its texts.
    """

    start: float
    end: float
    place: Callable[[Array], Array]
    lines: tuple[Array, Array, Array]
    numbers: list[tuple[float, str]]


def linear_axis(
    values: Array,
    ends: tuple[float, float] | None,
    start: float,
    end: float,
    edition: Edition,
    finest: float = FINEST,
    air: float = 0,
) -> Axis:
    """Between the `ends`, or else between the middling lines next beyond the values and `air` fine steps."""
    low, high = ends or _span(values)
    step, middling, heavy = _division((high - low) * finest / abs(end - start))
    if not ends:
        unit = step * middling
        # Values that start from nought need no air beyond it.
        below, above = (air * step if value else 0 for value in (low, high))
        low = math.floor((low - below) / unit + _SLACK) * unit
        high = math.ceil((high + above) / unit - _SLACK) * unit
    per_unit = (end - start) / (high - low)

    def place(value: Array) -> Array:
        return start + (value - low) * per_unit

    counts = np.arange(math.ceil(low / step - _SLACK), math.floor(high / step + _SLACK) + 1)
    is_heavy, is_middling = counts % heavy == 0, counts % middling == 0
    fine, middle, strong = (
        place(counts[chosen] * float(step)) for chosen in (~is_middling, is_middling & ~is_heavy, is_heavy)
    )
    numbered = middling if abs(per_unit) * step * middling >= _NUMBERED_PITCH else heavy
    decimals = max(0, -math.floor(math.log10(step * numbered) + _SLACK))
    stated = counts[counts % numbered == 0] * float(step)
    texts = [edition.fixed(value, decimals) for value in stated.tolist()]
    return Axis(
        start, end, place, (fine, middle, strong), list(zip(place(stated).tolist(), texts, strict=True))
    )


def logarithmic_axis(ends: tuple[float, float], start: float, end: float, edition: Edition) -> Axis:
    """In decades to either side of nought, and linear between −1 and 1."""

    def graded(value: Array) -> Array:
        decades: Array = np.sign(value) * np.log10(np.maximum(np.abs(value), 1))
        return _LINEAR_PART * np.clip(value, -1, 1) + decades

    low, high = graded(np.array(ends))

    def place(value: Array) -> Array:
        placed: Array = start + (graded(value) - low) / (high - low) * (end - start)
        return placed

    def within(sizes: Array) -> Array:
        values = np.concatenate([-sizes[::-1], sizes])
        return values[(values >= ends[0]) & (values <= ends[1])]

    last = math.ceil(math.log10(max(*map(abs, ends), 1)))
    decades = np.array([10.0**power for power in range(last + 1)])
    stated = np.union1d(within(decades), [0])
    lines = place(within(np.outer(decades, (2, 5)).ravel())), place(stated), place(np.zeros(1))
    texts = [edition.fixed(value, 0) for value in stated.tolist()]
    return Axis(start, end, place, lines, list(zip(place(stated).tolist(), texts, strict=True)))


def _span(values: Array) -> tuple[float, float]:
    """From the least to the greatest, or about them if they are all one."""
    finite = values[np.isfinite(values)]
    low, high = (float(finite.min()), float(finite.max())) if len(finite) else (0.0, 0.0)
    if math.isclose(low, high):
        half = (abs(low) or 1) / 2
        return low - half, high + half
    return low, high


def _division(least: float) -> tuple[float, int, int]:
    """The smallest round step of at least this size, with its counts from `_STEPS`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(
        (factor * decade, middling, heavy)
        for decade in (power, 10 * power)
        for most, factor, middling, heavy in _STEPS
        if most * decade >= least
    )
