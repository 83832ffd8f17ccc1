"""Array types, and root finding on whole arrays at once."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
Indexes: TypeAlias = NDArray[np.intp]
# A float or an array of floats, broadcast together.
Real: TypeAlias = float | Array
# A bool or an array of them, as comparing Reals gives.
Truth: TypeAlias = bool | Mask
# Halving an interval so often exhausts the digits of a float.
_HALVINGS = 56
# A root is a jump, and no crossing, if it leaves more than this share of the interval's rise.
_JUMP = 1e-7
_FINEST_STEP = 1e-12


def negated(truth: Truth) -> Truth:
    """`~` would turn a plain True into −2."""
    opposite: Truth = np.logical_not(truth)
    return opposite


def first(values: Real) -> float:
    """The value of the first row."""
    return float(np.ravel(values)[0])


def bisect(rising: Callable[[Real], Real], low: Real, high: Real) -> Real:
    """Where a rising function crosses zero; the nearer end if it does not.

    SciPy's solvers take longer to import than a whole `solve` takes to run.
    """
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        below = rising(middle) < 0
        low, high = np.where(below, middle, low), np.where(below, high, middle)
    return (low + high) / 2


def bisect_positive(rising: Callable[[Real], Real], low: Real, high: Real) -> Real:
    """`bisect` for a root whose order of magnitude is unknown."""
    return np.exp(bisect(lambda logarithm: rising(np.exp(logarithm)), np.log(low), np.log(high)))


def roots(function: Callable[[Real], Real], grid: Array) -> list[Real]:
    """A root in each interval of the grid over which the sign changes; nan once a row has no more."""
    negative = np.array([np.atleast_1d(function(point) < 0) for point in grid])
    changes = negative[:-1] != negative[1:]
    rows = np.arange(changes.shape[1])
    crossings: list[Real] = []
    while changes.any():
        interval = changes.argmax(axis=0)
        low, high = grid[interval], grid[interval + 1]
        root = _crossing(function, low, high, np.where(negative[interval, rows], 1, -1))
        crossings.append(np.where(changes[interval, rows], root, np.nan))
        changes[interval, rows] = False
    return crossings


def _crossing(function: Callable[[Real], Real], low: Real, high: Real, direction: Real) -> Real:
    """nan where the function jumps across zero."""
    root = bisect(lambda point: direction * function(point), low, high)
    continuous = np.abs(function(root)) <= _JUMP * np.abs(function(high) - function(low))
    return np.where(continuous, root, np.nan)


def first_true(holds: Callable[[Real], Truth], trials: Sequence[Real]) -> Real:
    """The least value for which a condition holds, sought between rising trials; nan if it holds at none."""
    low: Real = trials[0]
    high: Real = np.nan
    for trial in trials:
        high = np.where(np.isnan(high) & holds(trial), trial, high)
        low = np.where(np.isnan(high), trial, low)
        if not np.isnan(high).any():
            break
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        enough = holds(middle)
        low, high = np.where(enough, low, middle), np.where(enough, middle, high)
    return high


def descend(cost: Callable[[Real], Real], starts: Sequence[Real], step: float) -> Real:
    """Where a cost is least, sought within a `step` of the best start. It may have corners, or be inf."""
    best = starts[0]
    least: Real = np.inf

    def consider(trial: Real) -> None:
        nonlocal best, least
        value = cost(trial)
        best, least = np.where(value < least, trial, best), np.fmin(value, least)

    for start in starts:
        consider(start)
    while step > _FINEST_STEP:
        step /= 2
        for trial in (best - step, best + step):
            consider(trial)
    return best
