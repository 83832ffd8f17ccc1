"""Array types, and root finding on whole arrays at once."""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
# A float or an array of floats, broadcast together. NumPy's stubs have no usable name for that.
Real: TypeAlias = Any


def bisect(rising: Callable[[Real], Real], low: Real, high: Real) -> Real:
    """Where a rising function crosses zero; the nearer end if it does not.

    SciPy's solvers take longer to import than a whole `solve` takes to run.
    """
    for _ in range(56):
        middle = (low + high) / 2
        below = rising(middle) < 0
        low, high = np.where(below, middle, low), np.where(below, high, middle)
    return (low + high) / 2


def bisect_positive(rising: Callable[[Real], Real], low: Real, high: Real) -> Real:
    """`bisect` for a root whose order of magnitude is unknown."""
    return np.exp(bisect(lambda logarithm: rising(np.exp(logarithm)), np.log(low), np.log(high)))
