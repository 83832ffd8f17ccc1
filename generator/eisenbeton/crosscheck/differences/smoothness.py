"""Finding errors without a formula: each cell against the curves through its neighbours.

This is the table-makers' check by differences, for keys of any step. Polynomials are fitted on plain
and on logarithmic scales, and only those count that meet the neighbours within their rounding.
"""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.thresholds import NEIGHBOURS, ROUNDING_NOISE
from eisenbeton.mechanics.numeric import Array, Indexes, Mask

_CELLS_AT_A_TIME = 4000
_MOST_ROUNDS = 4
# Errors are sought more closely in a column of which this share is smooth.
_SEED = thresholds.SMOOTH_COLUMN / 5
# A fit that is to vouch for its own neighbours needs this many more of them than it has terms.
_SPARE = 2
# Within so many standard errors, a fit is said to meet a cell.
_MEETS = 3.5
# A curve has a say if its standard error is no more than this many times the best one's.
_AS_SHARP = 2.0
_ONE_SIDED = 6
# In a column this short, two errors may spoil every cell's neighbours.
_SHORT_COLUMN = 3 * NEIGHBOURS


class Examined(NamedTuple):
    """Over (rows, columns). A cell that is neither `smooth` nor `suspect` is unchecked."""

    smooth: Mask
    suspect: Mask
    expected: Array


class _Curves(NamedTuple):
    """Over (degrees, scales, cells, columns): what each gives for the cell, its standard error, and how
    far it misses the neighbours. The last two are for a noise of one unit."""

    expected: Array
    error: Array
    misfit: Array


class _Opinion(NamedTuple):
    """Over (cells, columns). `error` is infinite where no curve meets the neighbours."""

    expected: Array
    error: Array
    smooth: Mask
    suspect: Mask


def _curves(x: Array, y: Array, unit: Array, cells: Indexes, neighbours: Indexes, degree: int) -> _Curves:
    """Through each cell's `neighbours`, by orthogonal polynomials, for every degree up to this one."""
    # Axes: scale of x, scale of y, cell, neighbour, column.
    xs = np.stack([x, np.log(np.where(x > 0, x, np.nan))])
    away = xs[:, neighbours] - xs[:, cells, None]
    away = (away / np.abs(away).max(axis=-1, keepdims=True))[:, None]
    sign = np.sign(y[neighbours[:, 0]])
    near, near_unit = y[neighbours], unit[neighbours]
    rest = np.stack([near, np.log(near * sign[:, None])])[None].repeat(2, axis=0)
    variance = np.stack([near_unit, near_unit / near])[None] ** 2
    # The polynomials are carried along at the cell itself, where `away` is nought.
    term, term_at_cell = np.ones_like(away), np.ones((*away.shape[:-1], 1))
    basis: list[tuple[Array, Array]] = []
    weights, leverage, given = np.zeros_like(away), np.zeros_like(away), np.zeros(rest[..., 0, :].shape)
    found = []
    for _ in range(degree + 1):
        for other, other_at_cell in basis:
            overlap = (term * other).sum(axis=-1, keepdims=True)
            term, term_at_cell = term - overlap * other, term_at_cell - overlap * other_at_cell
        norm = np.sqrt((term * term).sum(axis=-1, keepdims=True))
        term, term_at_cell = term / norm, term_at_cell / norm
        basis.append((term, term_at_cell))
        share = term[..., None, :] @ rest
        rest -= term[..., None] * share
        given = given + term_at_cell * share[..., 0, :]
        weights, leverage = weights + term_at_cell * term, leverage + term * term
        spreads = np.stack([weights * weights, 1 - leverage], axis=-2) @ variance
        found.append((given, spreads[..., 0, :], (rest * rest).sum(axis=-2) / spreads[..., 1, :]))
        term, term_at_cell = term * away, 0 * term_at_cell
    expected, spread, misfit = (np.stack(part) for part in zip(*found, strict=True))
    expected[:, :, 1] = sign * np.exp(expected[:, :, 1])
    spread[:, :, 1] *= expected[:, :, 1] ** 2
    shape = (degree + 1, 4, len(cells), y.shape[1])
    error = np.sqrt(spread + unit[cells] ** 2)
    # A polynomial that is still changing with its last term would go on changing with the next.
    unsettled = np.abs(np.diff(expected, axis=0, prepend=expected[:1]))
    error = np.hypot(error, thresholds.NEXT_TERM / ROUNDING_NOISE * unsettled)
    return _Curves(expected.reshape(shape), error.reshape(shape), np.sqrt(misfit).reshape(shape))


def _opinion(curves: _Curves, y: Array, unit: Array, noise: Array) -> _Opinion:
    """On each scale, the lowest degree that meets the neighbours speaks, and so does the one above it."""
    meets = curves.misfit <= thresholds.NEIGHBOURS_AGREE * noise
    speaks = meets & (np.cumsum(meets, axis=0) <= 2)
    error = np.where(speaks, curves.error * np.fmax(noise, curves.misfit), np.inf).reshape(-1, *y.shape)
    expected = curves.expected.reshape(error.shape)
    best = error.argmin(axis=0)[None]
    least, given = (np.take_along_axis(part, best, axis=0)[0] for part in (error, expected))
    miss = np.abs(expected - y)
    # A curve that could not tell the cell from the best curve's value has no say.
    excused = ((miss <= _MEETS * error) & (error <= _AS_SHARP * least)).any(axis=0)
    beyond = np.maximum(thresholds.SUSPECT_ERRORS * least, thresholds.SUSPECT_UNITS * unit)
    suspect = (np.abs(given - y) > beyond) & ~excused
    smooth = (np.abs(given - y) + 2 * least < thresholds.SMOOTH_UNITS * unit) & ~suspect
    return _Opinion(given, least, smooth, suspect)


def _nearest(cells: Indexes, trusted: Indexes, count: int) -> Indexes:
    """For each cell, so many trusted rows around it, without itself."""
    place = np.searchsorted(trusted, cells)
    is_trusted = np.isin(cells, trusted)
    first = np.clip(place - count // 2, 0, len(trusted) - count - is_trusted)
    chosen = first[:, None] + np.arange(count)
    return trusted[chosen + (is_trusted[:, None] & (chosen >= place[:, None]))]


def _noise(curves: _Curves) -> Array:
    """Of each column, in units: that of rounding, or what hand computing has left, if that is little."""
    best = np.sort(np.fmin.reduce(curves.misfit[:-1], axis=(0, 1)), axis=0)
    usual = 1.6 * best[len(best) // 3]
    is_by_hand = (usual > 1.2 * ROUNDING_NOISE) & (usual < thresholds.MOST_NOISE)
    return np.where(is_by_hand, usual, ROUNDING_NOISE)


def _ask_neighbours(x: Array, y: Array, unit: Array, trusted: Indexes) -> tuple[_Opinion, Array]:
    count, wider = (min(each, len(trusted) - 1) for each in (NEIGHBOURS, thresholds.MOST_NEIGHBOURS))
    degree = min(thresholds.HIGHEST_DEGREE, count - _SPARE - 1)
    parts, noise = [], None
    step = max(_CELLS_AT_A_TIME // y.shape[1], 100)
    for start in range(0, len(x), step):
        cells = np.arange(start, min(len(x), start + step))
        curves = _curves(x, y, unit, cells, _nearest(cells, trusted, count), degree)
        noise = _noise(curves) if noise is None else noise
        # At a column's ends the curves must reach out, and more neighbours steady them.
        if wider > count:
            more = _curves(x, y, unit, cells, _nearest(cells, trusted, wider), degree)
            curves = _Curves(*(np.concatenate(pair, axis=1) for pair in zip(curves, more, strict=True)))
        parts.append(_opinion(curves, y[cells], unit[cells], noise))
    assert noise is not None
    return _Opinion(*map(np.concatenate, zip(*parts, strict=True))), noise


def _despite_neighbours(
    x: Array, y: Array, unit: Array, cells: Indexes, trusted: Indexes, noise: Array, left_out: int
) -> Mask:
    """Which of these cells are suspect if some neighbours are left out: errors may hide each other."""
    kept = min(NEIGHBOURS - (left_out > 1), len(trusted) - 1 - left_out)
    suspect = np.zeros(len(cells), dtype=bool)
    if kept <= thresholds.FEWEST_NEIGHBOURS or not len(cells):
        return suspect
    subsets = np.array(list(combinations(range(kept + left_out), kept)))
    some = cells[: 5 * _CELLS_AT_A_TIME // len(subsets)]
    neighbours = _nearest(some, trusted, kept + left_out)[:, subsets].reshape(-1, kept)
    again = some.repeat(len(subsets))
    curves = _curves(x, y, unit, again, neighbours, kept - _SPARE - 2)
    opinion = _opinion(curves, y[again], unit[again], noise)
    best = opinion.error.reshape(len(some), -1).argmin(axis=1)
    suspect[: len(some)] = opinion.suspect.reshape(len(some), -1)[np.arange(len(some)), best]
    return suspect


def _at_a_kink(
    x: Array, y: Array, unit: Array, cell: int, trusted: Indexes, noise: Array, miss: float
) -> bool:
    """Whether the cell continues one side alone, as where a table changes its rule."""
    for side in (trusted[trusted < cell][-_ONE_SIDED:], trusted[trusted > cell][:_ONE_SIDED]):
        if len(side) > _SPARE + 1:
            cells = np.array([cell])
            curves = _curves(x, y, unit, cells, side[None], len(side) - _SPARE - 2)
            opinion = _opinion(curves, y[cells], unit[cells], noise)
            reach = min(_MEETS * opinion.error.item(), miss / 3)
            if np.isfinite(opinion.error.item()) and abs(opinion.expected.item() - y[cell, 0]) <= reach:
                return True
    return False


def _look_closer(x: Array, y: Array, unit: Array, first: _Opinion, noise: Array) -> _Opinion:
    """For one column: suspects are set aside, and every cell is compared with the trusted ones again."""
    opinion, aside, rows = first, np.zeros(len(x), dtype=bool), np.arange(len(x))
    for _ in range(_MOST_ROUNDS):
        found = opinion.suspect[:, 0].copy()
        silent = np.flatnonzero(np.isinf(opinion.error[:, 0]))
        found[silent] = _despite_neighbours(x, y, unit, silent, rows[~aside], noise, 1)
        if not found[silent].any() and len(silent) < (1 - _SEED) * len(x):
            found[silent] = _despite_neighbours(x, y, unit, silent, rows[~aside], noise, 3)
        if (found == aside).all() or (~found).sum() <= thresholds.FEWEST_NEIGHBOURS:
            break
        aside = found
        opinion, noise = _ask_neighbours(x, y, unit, rows[~aside])
    suspect = opinion.suspect.copy()
    for cell in np.flatnonzero(suspect).tolist():
        miss = abs(opinion.expected[cell, 0] - y[cell, 0])
        # A constant that changes in the first or last rows is no error.
        others = y[_nearest(np.array([cell]), rows[~aside], thresholds.FEWEST_NEIGHBOURS)[0], 0]
        is_last_step = not np.ptp(others) and not rows[~aside][0] < cell < rows[~aside][-1]
        suspect[cell] = not is_last_step and not _at_a_kink(x, y, unit, cell, rows[~aside], noise, miss)
    # Nor is a run that leaves the curve for good, further with each row.
    misses = (y - opinion.expected)[:, 0]
    for end, before, inner in ((0, 1, 2), (-1, -2, -3)):
        if misses[end] / misses[before] > 1.3 and opinion.suspect[[end, before]].all():
            suspect[[end, before]] = False
            suspect[inner] &= not misses[before] / misses[inner] > 1.3
    return opinion._replace(suspect=suspect)


def _examine_whole(x: Array, y: Array, unit: Array) -> Examined:
    """Columns without gaps."""
    opinion, noise = _ask_neighbours(x, y, unit, np.arange(len(x)))
    spoken = np.isfinite(opinion.error)
    is_hopeful = (spoken.mean(axis=0) > _SEED) | (len(x) <= _SHORT_COLUMN)
    for column in np.flatnonzero(is_hopeful & (opinion.suspect | ~spoken).any(axis=0)).tolist():
        one = slice(column, column + 1)
        first = _Opinion._make(part[:, one] for part in opinion)
        for part, closer in zip(
            opinion, _look_closer(x, y[:, one], unit[:, one], first, noise[one]), strict=True
        ):
            part[:, one] = closer
    is_smooth = opinion.smooth.mean(axis=0) >= thresholds.SMOOTH_COLUMN
    is_smooth &= opinion.suspect.sum(axis=0) <= opinion.smooth.sum(axis=0) / 2
    return Examined(opinion.smooth & is_smooth, opinion.suspect & is_smooth, opinion.expected)


def examine(keys: Array, values: Array, units: Array) -> Examined:
    """`values` are columns over `keys`, which rise or fall throughout; `units` are of their last digits."""
    found = Examined(
        np.zeros(values.shape, bool), np.zeros(values.shape, bool), np.full(values.shape, np.nan)
    )
    present = np.isfinite(values)
    alike: dict[bytes, list[int]] = {}
    for column in range(values.shape[1]):
        alike.setdefault(present[:, column].tobytes(), []).append(column)
    for columns in alike.values():
        rows = np.flatnonzero(present[:, columns[0]])
        if len(rows) <= thresholds.FEWEST_NEIGHBOURS:
            continue
        block = np.ix_(rows, np.array(columns))
        # No float is good to more than about thirteen digits after a fit.
        unit = np.maximum(units[block], 1e-11 * np.abs(values[block]))
        with np.errstate(all="ignore"):
            for whole, part in zip(found, _examine_whole(keys[rows], values[block], unit), strict=True):
                whole[block] = part
    return found
