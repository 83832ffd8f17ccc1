"""What a column's own numbers show of it as a sequence of keys, damaged or not."""

from typing import NamedTuple

import numpy as np

from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.numbers import middle
from eisenbeton.mechanics.numeric import Array, Indexes, Mask

_LONGEST_LAG = 4
_FEWEST_IN_LINE = 4


class Line(NamedTuple):
    """Keys of one even step: what each would be, and which are."""

    keys: Array
    follows: Mask


def _commonest(values: Array) -> float:
    distinct, counts = np.unique(values[np.isfinite(values)], return_counts=True)
    return float(distinct[counts.argmax()]) if len(distinct) else np.nan


def even_line(keys: Array) -> Line:
    """The even progression that most of the keys follow."""
    steps = np.concatenate([(keys[lag:] - keys[:-lag]) / lag for lag in range(1, _LONGEST_LAG + 1)]).round(9)
    run = _commonest(steps[steps != 0]) * np.arange(len(keys))
    line = (_commonest((keys - run).round(9)) + run).round(9)
    return Line(line, np.abs(keys - line) < 1e-8)


def mended(keys: Array) -> Array:
    """With damaged keys put back in line, where one even step runs through the column."""
    line = even_line(keys)
    rows = np.flatnonzero(line.follows)
    if len(rows) < _FEWEST_IN_LINE:
        return keys
    inside = slice(rows[0], rows[-1] + 1)
    return np.concatenate([keys[: inside.start], line.keys[inside], keys[inside.stop :]])


def order(keys: Array) -> float:
    """The share of steps that go the commoner way."""
    steps = np.diff(keys[np.isfinite(keys)])
    return max((steps > 0).sum(), (steps < 0).sum()) / len(steps) if len(steps) else 0.0


def steadiness(keys: Array) -> float:
    """The share of keys that follow an even step, of the whole column or of their neighbours."""
    steps = np.diff(keys).round(9)
    if len(steps) < 2:
        return 0.0
    repeated = float(np.mean((steps[1:] == steps[:-1]) & (steps[1:] != 0)))
    if repeated > thresholds.KEY_ORDER:
        return repeated
    in_line = int(even_line(keys).follows.sum())
    return max(repeated, in_line / len(keys) if in_line >= _FEWEST_IN_LINE else 0.0)


def is_key(keys: Array) -> bool:
    return order(keys) >= thresholds.KEY_ORDER or order(mended(keys)) >= thresholds.KEY_ORDER


def direction(keys: Array) -> float:
    """1 where the keys rise and −1 where they fall."""
    return float(np.sign(middle(np.diff(keys[np.isfinite(keys)]))))


def fresh_starts(keys: Array) -> Indexes:
    """The rows at which the keys turn back and go on from there, as in tables set one below another."""
    rows = np.flatnonzero(np.isfinite(keys))
    rising = keys[rows] * direction(keys)
    starts = [
        rows[at]
        for at in np.flatnonzero(np.diff(rising) < 0) + 1
        if 2 <= at < len(rising) - 1
        and rising[at] < rising[at + 1] <= rising[at - 1]
        and rising[at] < rising[at - 2] < rising[at - 1]
    ]
    return np.array(starts, dtype=np.intp)


def progression(read: Array, block: Indexes) -> Array:
    """What each key would be, going by its neighbours in its block; nan where they show no steady step."""
    regular = np.full(len(read), np.nan)
    for number in np.unique(block):
        rows = np.flatnonzero(block == number)
        keys, steps = read[rows], np.diff(read[rows]).round(9)
        step, padded = _commonest(steps[steps != 0]), np.pad(keys, 3, constant_values=np.nan)
        guesses = np.stack(
            [padded[3 + away : 3 + away + len(keys)] - away * step for away in (0, -1, 1, -2, 2, -3, 3)]
        ).round(9)
        votes = (guesses[:, None] == guesses[None]).sum(axis=1)
        chosen = guesses[votes.argmax(axis=0), np.arange(len(keys))]
        # After a skipped or added row, a key in step with the next one is in its place.
        in_step = (guesses[0] == guesses[1]) | (guesses[0] == guesses[2])
        by_votes = np.where(votes.max(axis=0) > 1, chosen, np.nan)
        regular[rows] = np.where(in_step & (votes[0] > 2), keys, by_votes)
    return regular
