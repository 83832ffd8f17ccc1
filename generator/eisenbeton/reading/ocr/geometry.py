"""Laying a page flat: quarter turns, spreads, skew, curved rows and perspective."""

from itertools import product
from typing import TypeAlias

import cv2
import numpy as np
from numpy.typing import NDArray

from eisenbeton.reading.ocr.ink import SIZE, WHITE, Blobs, Grey, Mask, blobs_of, closed, ink_of

Floats: TypeAlias = NDArray[np.float64]

_MOST_SKEW = 12
_SAMPLED_PIXELS = 30_000
_FEWEST_LETTERS = 30
_MOST_LINKED_LETTERS = 1200
# A correction has to sharpen the rows or columns by this factor. Less is chance.
_WORTHWHILE = 1.03
# Letters are linked to ever farther neighbours in their row. Each step, in letter heights, is short
# enough for the curve found so far to tell that row from the next.
_REACHES = (1.5, 3, 5, 8, 14, 24)
# The powers of x and y whose sum describes how far a row sags.
_POWERS = tuple(product(range(1, 6), range(2)))
_MOST_LEAN = 0.12
# In degrees. The halves of one page do not differ so much.
_SPREAD_TILT = 0.6
# On one page, so much of the print on one side stands level with print on the other.
_SHARED_ROWS = 0.85


def lies_on_its_side(blobs: Blobs, size: float) -> bool:
    """Letters stand closer to their neighbours in the word than to the next row."""
    chosen = blobs.are_letters(size)
    letters = blobs.mask(chosen)
    across = len(blobs_of(closed(letters, 0.4 * size, 1)).area)
    down = len(blobs_of(closed(letters, 1, 0.4 * size)).area)
    if min(across, down) < 0.8 * max(across, down) or not chosen.any():
        return down < across
    # Figures that stand alone are taller than they are wide.
    return bool(np.median(blobs.width[chosen] / blobs.height[chosen]) > 1.2)


def pages_of(grey: Grey) -> list[Grey]:
    """The two pages of a spread, or else the one page."""
    height, width = grey.shape
    if width < height:
        return [grey]
    blobs = blobs_of(ink_of(grey))
    letters = blobs.frames(blobs.are_letters(SIZE))
    # A few blots in the binding do not close the gap.
    printed = np.flatnonzero(letters.sum(axis=0) > 1.5 * SIZE)
    gaps, middles = np.diff(printed), (printed[1:] + printed[:-1]) // 2
    central = np.abs(middles - width / 2) < 0.1 * width + gaps / 2
    if not central.any() or gaps[central].max() < 3 * SIZE:
        return [grey]
    widest = int(np.argmax(gaps * central))
    cut = middles[widest]
    if min(printed[widest] - printed[0], printed[-1] - printed[widest + 1]) < 8 * SIZE:
        return [grey]
    # The two inner margins are wider than any gap between columns.
    is_widest = gaps[widest] > 1.2 * np.delete(gaps, widest).max()
    return [grey[:, :cut], grey[:, cut:]] if is_widest and not _rows_run_on(letters, cut) else [grey]


def _rows_run_on(letters: Mask, cut: int) -> bool:
    """Whether the rows keep their tilt and their height across the cut, as those of one table do."""
    if abs(skew(letters[:, :cut]) - skew(letters[:, cut:])) > _SPREAD_TILT:
        return False
    x, y = _points(letters)
    level = y - x * np.tan(np.radians(skew(letters[:, :cut])))
    rows = ((level - level.min()) / 4).astype(int)
    left, right = (np.bincount(rows[side], minlength=rows.max() + 1) > 0 for side in (x < cut, x >= cut))
    return bool((left & right).sum() > _SHARED_ROWS * min(left.sum(), right.sum()))


def flattened(grey: Grey) -> Grey:
    """With level rows and upright columns."""
    return _with_upright_columns(_with_straight_rows(_level(grey)))


def _points(mask: Mask) -> tuple[Floats, Floats]:
    y, x = np.divmod(np.flatnonzero(mask), mask.shape[1])
    stride = max(1, len(x) // _SAMPLED_PIXELS)
    return x[::stride].astype(float), y[::stride].astype(float)


def _sharpness(places: Floats) -> float:
    """Greatest where the ink gathers at few places."""
    counts = np.bincount(((places - places.min()) / 3).astype(int)).astype(float)
    return float(counts @ counts)


def skew(ink: Mask) -> float:
    """The turn in degrees at which the rows stand out most sharply."""
    x, y = _points(ink)
    if not len(x):
        return 0.0

    def sharpness(degrees: float) -> float:
        return _sharpness(y * np.cos(np.radians(degrees)) - x * np.sin(np.radians(degrees)))

    coarse = max(np.arange(-_MOST_SKEW, _MOST_SKEW + 0.01, 0.2), key=sharpness)
    return float(max(coarse + np.arange(-0.2, 0.201, 0.02), key=sharpness))


def _level(grey: Grey) -> Grey:
    blobs = blobs_of(ink_of(grey))
    degrees = skew(blobs.mask(blobs.are_letters(SIZE)))
    margin = 2 * SIZE + round(abs(np.sin(np.radians(degrees))) * max(grey.shape) / 2)
    height, width = grey.shape
    turn = cv2.getRotationMatrix2D((width / 2, height / 2), degrees, 1)
    turn[:, 2] += margin
    size = (width + 2 * margin, height + 2 * margin)
    return np.asarray(cv2.warpAffine(grey, turn, size, borderValue=(WHITE,)), np.uint8)


def _moved(grey: Grey, x: Floats, y: Floats) -> Grey:
    """Each pixel taken from the place that `x` and `y` give for it."""
    from_x, from_y = (np.broadcast_to(each, grey.shape).astype(np.float32, order="C") for each in (x, y))
    return np.asarray(cv2.remap(grey, from_x, from_y, cv2.INTER_LINEAR, borderValue=(WHITE,)), np.uint8)


def _with_straight_rows(grey: Grey) -> Grey:
    blobs = blobs_of(ink_of(grey))
    letters = blobs.are_letters(SIZE)
    if letters.sum() < _FEWEST_LETTERS:
        return grey
    x, y = (blobs.left + blobs.width / 2)[letters], (blobs.top + blobs.height / 2)[letters]
    (left, right), middle = np.quantile(x, (0.005, 0.995)), grey.shape[0] / 2

    def terms(x: Floats, y: Floats) -> Floats:
        # Beyond the print, a polynomial would run wild.
        across = np.clip((2 * x - left - right) / max(right - left, 1), -1.05, 1.05)
        return np.stack([across**i * (y / middle - 1) ** j for i, j in _POWERS], axis=-1)

    weights = _fitted_sag(x, y, blobs.height[letters].astype(float), terms(x, y))
    ink_x, ink_y = _points(blobs.mask(letters))
    if _sharpness(ink_y - terms(ink_x, ink_y) @ weights) < _WORTHWHILE * _sharpness(ink_y):
        return grey
    # The sag is linear in y, so two rows of it give the whole page.
    columns, rows = np.arange(float(grey.shape[1])), np.arange(float(grey.shape[0]))[:, None]
    at_top, at_middle = (terms(columns, np.full_like(columns, row)) @ weights for row in (0, middle))
    return _moved(grey, columns, (rows + at_top) / np.maximum(1 - (at_middle - at_top) / middle, 0.5))


def _fitted_sag(x: Floats, y: Floats, height: Floats, terms: Floats) -> Floats:
    """The weights of the terms that bring letters of one height and row to one level."""
    starts = np.arange(0, len(x), 1 + len(x) // _MOST_LINKED_LETTERS)
    alike = (np.abs(height - height[starts, None]) < 0.12 * SIZE) & (np.abs(y - y[starts, None]) < 4 * SIZE)
    first, second = np.nonzero(alike & (x > x[starts, None]))
    first = starts[first]
    weights: Floats = np.zeros(terms.shape[1])
    for reach in _REACHES:
        level = y - terms @ weights
        linked = (x[second] - x[first] < reach * SIZE) & (np.abs(level[second] - level[first]) < 0.45 * SIZE)
        change, drop = terms[second[linked]] - terms[first[linked]], y[second[linked]] - y[first[linked]]
        for _ in range(5):
            trust = 1 / (1 + ((drop - change @ weights) / (0.08 * SIZE)) ** 2)
            weighted = change.T * trust
            weights[:] = np.linalg.solve(weighted @ change + 0.003 * np.eye(len(weights)), weighted @ drop)
    return weights


def _with_upright_columns(grey: Grey) -> Grey:
    """In perspective the columns lean, and by more on one side than on the other."""
    x, y = _points(ink_of(grey))
    if len(x) < _FEWEST_LETTERS * SIZE:
        return grey
    centre, middle, half = x.mean(), y.mean(), max(2 * x.std(), SIZE)

    def sharpness(trial: tuple[float, float]) -> float:
        lean, fan = trial
        return _sharpness((x - centre - lean * (y - middle)) / np.maximum(1 + fan * (y - middle) / half, 0.5))

    best = (0.0, 0.0)
    for span, count in ((_MOST_LEAN, 17), (_MOST_LEAN / 12, 7), (_MOST_LEAN / 60, 5)):
        steps = np.linspace(-span, span, count)
        best = max(product(best[0] + steps, best[1] + steps), key=sharpness)
    if sharpness(best) < _WORTHWHILE * sharpness((0, 0)):
        return grey
    lean, fan = best
    columns, rows = np.arange(float(grey.shape[1])), np.arange(float(grey.shape[0]))[:, None]
    return _moved(grey, columns + (rows - middle) * (lean + fan * (columns - centre) / half), rows)
