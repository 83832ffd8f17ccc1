"""How strongly a file's numbers speak for computed ones.

Numbers are compared by their digits alone, so that scale factors and dropped points do not matter. A
match counts by how unlikely it is by chance (in natural logarithms), and a miss counts little, since
most of a table may be wrong.
"""

import numpy as np

from eisenbeton.crosscheck.layout import Numbers
from eisenbeton.mechanics.numeric import Array, Real

_LOG_E = float(np.log10(np.e))
_MISS = -0.4


def _logarithm(values: Real) -> Real:
    with np.errstate(all="ignore"):
        return np.where(values == 0, np.nan, np.log10(np.abs(values)))


class Evidence:
    """For numbers of shape (rows, columns). Its own arrays are (columns, rows)."""

    def __init__(self, numbers: Numbers) -> None:
        self.log = _logarithm(numbers.value.T)
        self.present = np.isfinite(self.log)
        with np.errstate(all="ignore"):
            self.digit = np.where(self.present, numbers.unit.T / np.abs(numbers.value.T), 1) * _LOG_E
        self.wide = np.clip(1.6 * self.digit, 0.003 * _LOG_E, 0.2)
        self.tight = np.clip(0.52 * self.digit, 1e-9, 0.2)
        # A number that repeats the one above it says little more.
        fresh = np.where(np.diff(self.log, axis=1, prepend=np.nan) == 0, 0.3, 1)
        self.gain = np.log(0.25 / self.wide + 0.5) * self.present * fresh
        self.bonus = np.minimum(0.7 * np.log(self.wide / self.tight), 3) * self.present * fresh

    def offsets(self, expected: Array, precision: type = float) -> tuple[Array, Array]:
        """For `expected` of shape (..., rows): the power of ten and the rest, as (..., columns, rows)."""
        offset = self.log.astype(precision) - _logarithm(expected)[..., None, :].astype(precision)
        power = np.rint(offset)
        return power, offset - power

    def scores(self, expected: Array, powers: Real = 0) -> Array:
        """Shape (..., columns). `powers` are those of the printed scale, which like no scale is likelier."""
        power, rest = self.offsets(expected)
        rest = np.abs(rest)
        natural = (power == 0) | (power == np.asarray(powers)[..., None, None])
        hit = self.gain + self.bonus * (rest <= self.tight) + 0.2 * natural * self.present
        scores: Array = np.where(rest <= self.wide, hit, _MISS * self.present).sum(axis=-1)
        return scores

    def nearness(self, expected: Array, shape_only: bool) -> Array:
        """Like `scores`, but peaked, so that a scan finds the middle of what fits."""
        power, rest = self.offsets(expected, np.float32)
        wide, gain = self.wide.astype(np.float32), self.gain.astype(np.float32)
        if shape_only:
            rest = np.diff(rest, axis=-1)
            rest -= np.rint(rest)
            wide, gain = wide[:, 1:] + wide[:, :-1], np.minimum(gain[:, 1:], gain[:, :-1])
        else:
            gain = gain * (1 + np.float32(0.05) * (power == 0))
        share = np.square(rest / wide)
        nearness: Array = np.where(share <= 1, gain * (1 - share / 2), 0).sum(axis=-1)
        return nearness


def agrees(numbers: Numbers, expected: Array) -> Real:
    """Cell by cell, whether the digits are about those expected."""
    with np.errstate(all="ignore"):
        offset = _logarithm(numbers.value) - _logarithm(expected)
        rest = np.abs(offset - np.rint(offset))
        wide = np.clip(1.6 * numbers.unit / np.abs(numbers.value), 0.004, 0.1) * _LOG_E
        return (rest <= wide) | (np.abs(numbers.value - expected) <= 1.5 * numbers.unit)
