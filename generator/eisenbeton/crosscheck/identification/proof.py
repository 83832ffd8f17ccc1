"""What a column's agreement proves. Its rivals are chance, and any other smooth table.

Against chance, every agreeing cell counts. Against another smooth table, only the curve does: its level,
slope and bends, each by how closely it is met. A hundred cells on a straight line are two coincidences.
"""

import math
from typing import NamedTuple

import numpy as np

from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.evidence import DECADES_PER_SHARE, Observed
from eisenbeton.crosscheck.numbers import middle
from eisenbeton.mechanics.numeric import Array, Mask

_LIKELIEST_CHANCE = 0.5
_SIMPLE_POWERS = np.arange(-8, 9) / 2


class Agreement(NamedTuple):
    """The cells of one column that agree, and half the width of the window that each fell into."""

    hits: Mask
    window: Array
    present: Mask


def agreements(column: Observed, offset: Array) -> tuple[Agreement, Agreement]:
    """To the digit, and loosely."""
    present = np.isfinite(column.log)
    return (
        Agreement(column.to_the_digit(offset), np.minimum(column.digit / 2, column.loose), present),
        Agreement(column.agrees(offset), column.loose, present),
    )


def _level(window: Array) -> float:
    """Against a number anywhere in its decade."""
    return -math.log(2 * float(np.sort(window)[len(window) // 2]))


def against_chance(column: Observed, agreement: Agreement) -> float:
    """Against numbers that fall anywhere within the column's range."""
    hits, window, present = agreement
    count, total = int(hits.sum()), int(present.sum())
    if not count:
        return 0.0
    logs = np.sort(column.log[present])
    spread = min(1.0, float(logs[-1 - total // 10] - logs[total // 10]) + 2 * float(window[hits].max()))
    chance = np.minimum(2 * window / spread, _LIKELIEST_CHANCE)
    share = count / total
    if share <= chance[present].mean():
        return 0.0
    misses = float(np.log((1 - share) / (1 - chance[present & ~hits])).sum()) if count < total else 0.0
    range_met = -math.log(spread) * min(1, share / thresholds.SOUND_SHARE)
    return float(np.log(share / chance[hits]).sum()) + misses + range_met


def _bends(x: Array, y: Array, window: Array) -> float:
    """The coincidence in meeting y(x) within its windows, term by term of a polynomial, level apart."""
    terms = min(thresholds.CURVE_TERMS, len(x) - 1)
    centred = (x - x.mean()) / (np.ptp(x) or 1)
    basis = np.linalg.qr(np.vander(centred, terms + 1, increasing=True) / window[:, None])[0]
    rest, total = y / window, 0.0
    for term in basis.T[:terms]:
        rest = rest - term * (term @ rest)
        total += math.log(max(1.0, float(rest @ rest) / len(x))) / 2
    return total


def against_smooth_tables(keys: Array, expected: Array, agreement: Agreement) -> float:
    """Counted on plain and on logarithmic scales, whichever makes the curve simpler.

    A curve that meets ours in one stretch and leaves it elsewhere is likely another one, and counts less.
    """
    hits, window, present = agreement
    if not hits.any():
        return 0.0
    x, y, window = keys[hits], np.abs(expected[hits]), window[hits]
    bends = _bends(x, y, window * y / DECADES_PER_SHARE)
    if bends and (x > 0).all():
        bends = min(bends, _bends(np.log(x), np.log10(y), window))
    places = np.flatnonzero(np.concatenate([[True], hits[present], [True]]))
    longest_miss = int(np.diff(places).max()) - 1
    return (_level(window) + bends) * (1 - longest_miss / int(present.sum()))


def drifts(column: Observed, offset: Array) -> bool:
    """Whether the numbers run smoothly beside ours, as another formula's do. A slide rule's scatter."""
    units = (offset / column.digit)[np.abs(offset) <= 3 * column.loose]
    size = middle(np.abs(units))
    if len(units) < 3 or size <= 1:
        return False
    return size > min(2 * middle(np.abs(np.diff(units))), 4 * middle(np.abs(np.diff(units, 2))))


def is_power(keys: Array, logs: Array, window: Array) -> bool:
    """Whether these logarithms are, within their windows, those of a multiple of a power of the keys."""
    if (keys <= 0).any():
        return False
    factors = logs - _SIMPLE_POWERS[:, None] * np.log10(keys)
    return bool(((factors - window).max(axis=1) <= (factors + window).min(axis=1)).any())


def is_elementary(keys: Array, values: Array) -> bool:
    """Whether the values are a parabola over a straight line, as in tables of every trade."""
    terms = np.stack([np.ones_like(keys), keys, keys**2, values, keys * values], axis=1)
    terms = terms[np.isfinite(terms).all(axis=1)]
    if len(terms) < terms.shape[1]:
        return False
    sizes = np.linalg.svd(terms / (np.abs(terms).max(axis=0) + 1e-300), compute_uv=False)
    return bool(sizes[-1] < 1e-11 * sizes[0])
