"""The graduation that turns any function of a sum, u = H(A(x) + B(y)), back into that sum.

The ratio of the formula's two slopes is A′(x)/B′(y), whatever H is. So A and B follow by integration
along one row and one column, and the graduation from the formula along the diagonal.
"""

import numpy as np

from eisenbeton.mechanics.numeric import Array
from eisenbeton.nomogram.alignment import Grade
from eisenbeton.nomogram.equation import Scale
from eisenbeton.nomogram.relation import Formula, Relation, is_monotonic, samples

_STEPS = 8001
_NUDGE = 1e-5


def additive_grade(relation: Relation) -> Grade | None:
    """A candidate, which is nan beyond the formula's values. Whether it is exact remains to be tested."""
    key, across, formula = relation.key.scale, relation.across.scale, relation.formula
    if key.marks or across.marks:
        return None
    xs, ys = samples(key, _STEPS), samples(across, _STEPS)
    x, y = xs[_STEPS // 2], ys[_STEPS // 2]
    a = _term(formula, xs, across, y)
    b = _term(lambda one, other: formula(other, one), ys, key, x)
    # Each term was found in units of the other's slope at the middle.
    b *= np.gradient(a, xs)[_STEPS // 2]
    if not is_monotonic(a) or not is_monotonic(b):
        return None
    if (a[-1] > a[0]) != (b[-1] > b[0]):
        ys, b = ys[::-1], b[::-1]
    results = formula(xs, ys)
    if not is_monotonic(results):
        return None
    order = np.argsort(results)
    rising, sums = results[order], (a + b)[order]
    slack = 1e-12 * np.abs(rising).max()
    return lambda u: np.where(
        (u >= rising[0] - slack) & (u <= rising[-1] + slack), np.interp(u, rising, sums), np.nan
    )


def _term(formula: Formula, values: Array, other: Scale, at: float) -> Array:
    nudge = _NUDGE * min(at - other.low, other.high - at)
    middles = (values[1:] + values[:-1]) / 2
    slopes = (formula(middles, at + nudge) - formula(middles, at - nudge)) / (2 * nudge)
    return np.concatenate([[0], np.cumsum(np.diff(formula(values, at)) / slopes)])
