"""A formula of two variables over their ranges, before any chart is chosen for it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from eisenbeton.mechanics.numeric import Array, Real
from eisenbeton.nomogram.equation import Scale

Formula = Callable[[Real, Real], Array]


class Variable(NamedTuple):
    """`listed` are the values that its table prints within the scale's range.

    `left_out` are those that the scale lacks because the formula has no value there.
    """

    scale: Scale
    listed: tuple[float, ...]
    left_out: tuple[float, ...] = ()


class Relation(NamedTuple):
    """`formula` gives the result from key and across, and nan where there is none.

    The result's scale spans all its values, unless the user has chosen its ends: then it `is_cut`.
    """

    result: Scale
    key: Variable
    across: Variable
    formula: Formula
    is_cut: bool = False


def samples(scale: Scale, count: int) -> Array:
    """Rising values from end to end, closer near the ends, where roots and logarithms change fastest."""
    if scale.marks:
        return np.array(scale.marks)
    shares = (1 - np.cos(np.linspace(0, np.pi, count))) / 2
    if scale.low > 0:
        values: Array = scale.low * (scale.high / scale.low) ** shares
    else:
        values = scale.low + (scale.high - scale.low) * shares
    values[[0, -1]] = scale.low, scale.high
    return values


def evenly(scale: Scale, count: int) -> Array:
    return np.array(scale.marks) if scale.marks else np.linspace(scale.low, scale.high, count)


def is_monotonic(values: Array) -> bool:
    steps = np.diff(values)
    return bool(np.isfinite(values).all() and ((steps > 0).all() or (steps < 0).all()))
