"""Fractions set as one sign. The network knows few of them, and reads ⅛ as 18, so they are taken apart."""

import re
import unicodedata
from typing import NamedTuple

import numpy as np

from eisenbeton.reading.ocr.ink import SIZE, WHITE, Blobs, Flags, Grey, blobs_of, erased, grown, resized

_GREY = 150
# How far the stroke moves across for each pixel of its height.
_SLANTS = np.arange(0.4, 1.05, 0.05)
# The height of the small figures, as shares of the whole sign's.
_SMALLEST, _LARGEST = 0.33, 0.72
_DENOMINATORS = (2, 3, 4, 5, 6, 8, 10, 12, 16, 32, 64)
_SIGNS = {unicodedata.normalize("NFKC", sign).replace("⁄", "/"): sign for sign in "¼½¾⅓⅔⅛⅜⅝⅞"}


class Parts(NamedTuple):
    """A word with a fraction in it. There may be nothing `before` or `after`."""

    before: Grey | None
    numerator: Grey
    denominator: Grey
    after: Grey | None


def taken_apart(image: Grey) -> Parts | None:
    height, width = image.shape
    if height < 0.8 * SIZE or width > 5 * SIZE:
        return None
    return _stacked(image) or _slanted(image)


def _stacked(image: Grey) -> Parts | None:
    """If the word ends in a bar with figures above and below it."""
    blobs = blobs_of((image < _GREY).astype(np.uint8))
    middles = blobs.left + blobs.width / 2
    for bar in np.flatnonzero(blobs.width > 3 * blobs.height):
        before = middles < blobs.left[bar] - 0.15 * SIZE
        figures = ~before & (blobs.height > 0.3 * SIZE)
        upper = figures & (blobs.bottom <= blobs.top[bar])
        lower = figures & (blobs.top >= blobs.bottom[bar])
        if upper.any() and lower.any() and np.array_equal(figures, upper | lower):
            whole = _alone(image, blobs, before) if before.any() else None
            return Parts(
                whole, _enlarged(_alone(image, blobs, upper)), _enlarged(_alone(image, blobs, lower)), None
            )
    return None


def _alone(image: Grey, blobs: Blobs, chosen: Flags) -> Grey:
    kept = erased(image, 1 - grown(blobs.mask(chosen), 3, 3))
    frame = kept[blobs.top[chosen].min() : blobs.bottom[chosen].max()]
    return np.pad(frame[:, blobs.left[chosen].min() : blobs.right[chosen].max()], 2, constant_values=WHITE)


def _enlarged(figures: Grey) -> Grey:
    return resized(figures, 1.15 * SIZE / figures.shape[0])


def _slanted(image: Grey) -> Parts | None:
    """If the word has a slanted stroke, with small figures above on its left and below on its right."""
    height, width = image.shape
    ink = image < _GREY
    rows = np.arange(round(0.15 * height), round(0.85 * height))
    padded = np.pad(ink, ((0, 0), (height, height)))
    y, x = np.indices(image.shape)
    offsets = np.rint(np.outer(_SLANTS, height / 2 - rows)).astype(int)
    inked = padded[rows, height + np.arange(width)[:, None, None] + offsets].mean(axis=2)
    middles = np.flatnonzero(inked.max(axis=1) >= 0.95)
    for run in np.split(middles, np.flatnonzero(np.diff(middles) > 1) + 1) if middles.size else []:
        at, slants = np.nonzero(inked[run] >= inked[run].max())
        beside = x - run[at].mean() - _SLANTS[slants].mean() * (height / 2 - y)
        half = len(run) / 2 + 1
        upper = _small_figures(image, ink & (beside < -half), run[0])
        lower = _small_figures(image[::-1, ::-1], (ink & (beside > half))[::-1, ::-1], width - 1 - run[-1])
        if upper and lower:
            after = None if lower[0] is None else lower[0][::-1, ::-1]
            return Parts(upper[0], upper[1], lower[1][::-1, ::-1], after)
    return None


def _small_figures(image: Grey, ink: Flags, stroke: int) -> tuple[Grey | None, Grey] | None:
    """Of the ink left of the stroke: what comes first, and the raised figures at the usual size."""
    height = image.shape[0]
    blobs = blobs_of(ink.astype(np.uint8))
    solid = blobs.height > 0.25 * height
    raised = solid & (blobs.bottom < _LARGEST * height) & (blobs.height > _SMALLEST * height)
    raised &= (blobs.top < 0.25 * height) & (blobs.right > stroke - 0.7 * height)
    if not raised.any():
        return None
    start = blobs.left[raised].min()
    if (solid & ~raised & (blobs.left > start) & (blobs.area > blobs.area[raised].max() / 2)).any():
        return None
    first = ~raised & (blobs.left < start) & (blobs.right < start + 3)
    whole = _alone(image, blobs, first) if (first & solid).any() else None
    return whole, _enlarged(_alone(image, blobs, raised))


def spelt(before: str, numerator: str, denominator: str, after: str) -> str | None:
    """None unless the parts make a fraction that a table would use."""
    fraction = f"{numerator}/{denominator}"
    if not re.fullmatch(r"[1-9]\d?/[1-9]\d?", fraction):
        return None
    if after[:1].isdigit() or int(denominator) not in _DENOMINATORS or int(numerator) >= int(denominator):
        return None
    return before + _SIGNS.get(fraction, f" {fraction}" if before else fraction) + after
