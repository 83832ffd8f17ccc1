"""How strongly a file's numbers speak for computed ones.

Numbers are compared by their digits alone, so that scale factors and dropped points do not matter. A
match counts by how unlikely it is by chance (in natural logarithms), and a miss counts little, since
most of a table may be wrong.
"""

import math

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
        self.pointed = numbers.pointed.T & self.present
        with np.errstate(all="ignore"):
            self.digit = np.where(self.present, numbers.unit.T / np.abs(numbers.value.T), 1) * _LOG_E
        self.wide = np.clip(1.6 * self.digit, 0.003 * _LOG_E, 0.2)
        self.tight = np.clip(0.52 * self.digit, 1e-9, 0.2)
        # A number that repeats the one above it says little more.
        fresh = np.where(np.diff(self.log, axis=1, prepend=np.nan) == 0, 0.3, 1)
        self.gain = np.log(0.25 / self.wide + 0.5) * self.present * fresh
        # One or two digits agree by chance so often that their misses must weigh more.
        self.loss = (_MISS - 4 * self.wide) * self.present
        self.bonus = np.minimum(0.7 * np.log(self.wide / self.tight), 3) * self.present * fresh

    def offsets(self, expected: Array) -> tuple[Array, Array]:
        """For `expected` of shape (..., rows): the power of ten and the rest, as (..., columns, rows)."""
        offset = self.log - _logarithm(expected)[..., None, :]
        power = np.rint(offset)
        return power, offset - power

    def to_the_digit(self, rest: Array) -> Real:
        """Whether the numbers are those expected, rounded or truncated."""
        return (rest <= self.tight) & (rest >= -2 * self.tight)

    def scores(self, expected: Array, powers: Real = 0) -> Array:
        """Shape (..., columns). `powers` are those of the printed scale, which like no scale is likelier."""
        power, rest = self.offsets(expected)
        natural = (power == 0) | (power == np.asarray(powers)[..., None, None])
        hit = self.gain + self.bonus * self.to_the_digit(rest) + 0.2 * natural * self.pointed
        scores: Array = np.where(np.abs(rest) <= self.wide, hit, self.loss).sum(axis=-1)
        return scores

    def nearness(self, expected: Array, shape_only: bool) -> Array:
        """Like `scores`, but peaked, so that a scan finds the middle of what fits.

        Scans try thousands of values, so this works in place and in single precision, a row at a time.
        """
        theirs, ours = self.log, _logarithm(expected)
        wide, gain = self.wide, self.gain
        if shape_only:
            theirs, ours = np.diff(theirs), np.diff(ours)
            wide, gain = wide[:, 1:] + wide[:, :-1], np.minimum(gain[:, 1:], gain[:, :-1])
        count = math.prod(expected.shape[:-1])
        trials = np.ascontiguousarray(ours.reshape(count, ours.shape[-1]).T, dtype=np.float32)
        theirs, gain, fall = (
            part.T[..., None].astype(np.float32) for part in (theirs, gain, gain / (1.3 * wide) ** 2)
        )
        total = np.zeros((len(self.log), count), dtype=np.float32)
        for row, trial in enumerate(trials):
            rest = theirs[row] - trial
            rest -= np.rint(rest)
            rest *= rest
            rest *= fall[row]
            total += np.fmax(np.subtract(gain[row], rest, out=rest), 0, out=rest)
        return total.T.reshape(*expected.shape[:-1], -1).astype(float)


def agrees(numbers: Numbers, expected: Array) -> Real:
    """Cell by cell, whether the digits are about those expected."""
    with np.errstate(all="ignore"):
        offset = _logarithm(numbers.value) - _logarithm(expected)
        rest = np.abs(offset - np.rint(offset))
        wide = np.clip(1.6 * numbers.unit / np.abs(numbers.value), 0.004, 0.1) * _LOG_E
        return (rest <= wide) | (np.abs(numbers.value - expected) <= 1.5 * numbers.unit)
