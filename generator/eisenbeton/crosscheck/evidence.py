"""How strongly a file's numbers speak for computed ones.

Numbers are compared by their digits alone, so that factors and dropped points do not matter. Offsets are
in decades, and evidence is in natural logarithms of odds.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.numbers import Numbers, Selection
from eisenbeton.mechanics.numeric import Array, Indexes, Mask

Single = NDArray[np.float32]

DECADES_PER_SHARE = math.log10(math.e)
_WIDEST_WINDOW = 0.2
# No float, and no parameter found from the numbers, is good to a smaller share than this.
FINEST_SHARE = 2e-9
_MOST_SLACK = 0.01
_ROUNDED = 0.52
_MISS = math.log(1 - thresholds.SOUND_SHARE)


def logarithm(values: Array) -> Array:
    with np.errstate(all="ignore"):
        return np.where(values == 0, np.nan, np.log10(np.abs(values)))


def within_decade(offset: Array) -> Array:
    return offset - np.rint(offset)


class Observed(NamedTuple):
    """A file's numbers, as arrays over (columns, rows).

    A cell agrees loosely within `loose`, which counts `gain`; to the digit it counts `bonus` more.
    """

    log: Array
    digit: Array
    loose: Array
    gain: Array
    bonus: Array
    loss: Array

    def of(self, columns: Selection) -> "Observed":
        return Observed(*(part[columns] for part in self))

    def agrees(self, offset: Array) -> Mask:
        return np.abs(offset) <= self.loose

    def to_the_digit(self, offset: Array) -> Mask:
        """Whether a number is the expected one rounded, or cut off if its column does more of that."""
        rounded = np.abs(offset) <= _ROUNDED * self.digit
        cut = np.abs(offset + self.digit / 2) <= _ROUNDED * self.digit
        return np.where(cut.sum(axis=-1, keepdims=True) > rounded.sum(axis=-1, keepdims=True), cut, rounded)

    def support(self, offset: Array) -> Array:
        """For offsets of shape (..., columns, rows): how well each column agrees, if its cells were
        independent. They are not, so this can rank fits but cannot prove one."""
        hit = self.gain + self.bonus * self.to_the_digit(offset)
        total: Array = np.where(self.agrees(offset), hit, self.loss).sum(axis=-1)
        return total


def observe(numbers: Numbers) -> Observed:
    log = logarithm(numbers.value.T)
    present = np.isfinite(log)
    with np.errstate(all="ignore"):
        share = np.where(present, numbers.unit.T / np.abs(numbers.value.T), 1)
    digit = np.maximum(share, FINEST_SHARE) * DECADES_PER_SHARE
    loose = np.clip(
        thresholds.LOOSE_UNITS * digit, thresholds.LOOSE_SHARE * DECADES_PER_SHARE, _WIDEST_WINDOW
    )
    gain = np.log(thresholds.SOUND_SHARE / (2 * loose) + 1 - thresholds.SOUND_SHARE) * present
    bonus = np.clip(np.log(loose / (_ROUNDED * digit)), 0, thresholds.MOST_DIGIT_BONUS) * present
    # One or two digits agree by chance so often that their misses must weigh more.
    return Observed(log, digit, loose, gain, bonus, _MISS * (1 + 8 * loose) * present)


@cache
def row_pairs(rows: int) -> tuple[Indexes, Indexes]:
    """Whose ratios show a column's shape: each row with the next, and with one half the table away."""
    pairs = [(row, row + lag) for lag in sorted({1, max(1, rows // 2)}) for row in range(rows - lag)]
    upper, lower = np.array(pairs, dtype=np.intp).reshape(-1, 2).T
    return upper, lower


def nearness(observed: Observed, expected: Array, shape_only: bool) -> Single:
    """Like `support`, but peaked, so that a scan finds the middle of what fits. Misses count nothing.

    `expected` has the shape (trials, ..., rows) and the result (columns, trials, ...). Each trial stands
    for all up to halfway to the next. With `shape_only`, the ratios between rows are compared. Scans try
    thousands of values, so this works in place and in single precision.
    """
    theirs, gain, width = observed.log, observed.gain, observed.loose
    with np.errstate(all="ignore"):
        ours: Single = np.moveaxis(expected, -1, 0).astype(np.float32, order="C")
        np.log10(np.abs(ours, out=ours), out=ours)
        if shape_only:
            upper, lower = row_pairs(len(ours))
            theirs, ours = theirs[:, lower] - theirs[:, upper], ours[lower] - ours[upper]
            width, gain = (
                np.hypot(width[:, lower], width[:, upper]),
                np.minimum(gain[:, lower], gain[:, upper]),
            )
        slack = np.zeros_like(ours)
        np.fmin(np.abs(ours[:, 1:] - ours[:, :-1]) / 2, _MOST_SLACK, out=slack[:, 1:])
        cells, gains, falls = (
            part.T[..., None].astype(np.float32) for part in (theirs, gain, gain / width**2)
        )
        total = np.zeros((len(observed.log), math.prod(expected.shape[:-1])), dtype=np.float32)
        for row, trials in enumerate(ours):
            rest = cells[row] - trials.ravel()
            rest -= np.rint(rest)
            np.abs(rest, out=rest)
            rest -= slack[row].ravel()
            np.maximum(rest, 0, out=rest)
            rest *= rest
            rest *= falls[row]
            total += np.fmax(np.subtract(gains[row], rest, out=rest), 0, out=rest)
    return total.reshape(-1, *expected.shape[:-1])


def agrees(numbers: Numbers, expected: Array) -> Mask:
    """Cell by cell, whether the digits are about those expected."""
    with np.errstate(all="ignore"):
        offset = within_decade(logarithm(numbers.value) - logarithm(expected))
        share = np.clip(thresholds.LOOSE_UNITS * numbers.unit / np.abs(numbers.value), 0.004, 0.1)
        near = np.abs(numbers.value - expected) <= thresholds.LOOSE_UNITS * numbers.unit
        return (np.abs(offset) <= share * DECADES_PER_SHARE) | near
