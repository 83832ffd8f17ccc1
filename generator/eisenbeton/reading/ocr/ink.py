"""Telling print from paper. Like the other modules that look at pixels, it needs the extra `ocr`."""

from typing import NamedTuple, TypeAlias

import cv2
import numpy as np
from numpy.typing import NDArray

# Black is 0 and white 255.
Grey: TypeAlias = NDArray[np.uint8]
# 1 where something is, and 0 elsewhere.
Mask: TypeAlias = NDArray[np.uint8]
Pixels: TypeAlias = NDArray[np.int32]
Flags: TypeAlias = NDArray[np.bool_]

WHITE = 255
# Pages are scaled so that a digit is about this many pixels tall.
SIZE = 26
LONGEST_SIDE = 6000
_THUMBNAIL_SIDE = 1000
# A step in grey that grain does not reach.
_CONTRAST = 30
# Paper darker than this share of the brightest paper is the scanner's lid or the desk.
_DARKEST_PAPER = 0.2
_PALEST_INK, _PAPER = 205, 245
# A page whose darkest pixels are paler than this is empty, or has little print, or has faded.
_BLANK, _DARKEST_PERCENTILE = 185, 0.3
_LOWEST_LETTER = 3
# Print whose cores are paler than this has faded. Its cores are the darkest tenth of it.
_FADED, _CORE_PERCENTILE = 150, 10
# In standard deviations of the grain: print is darker than the first, and paper paler than the second.
_BEYOND_GRAIN, _WITHIN_GRAIN = 6, 2.5
# The faintest step in grey that is print on smooth paper, and the least share of a page that print covers.
_FAINTEST, _LEAST_PRINT = 15, 0.0005
# Of normally distributed greys, this percentile is one standard deviation below the median.
_ONE_DEVIATION = 16
# In pixels: a blur that calms the grain and leaves the strokes.
_GRAIN_BLUR = 0.8
# The grain is measured in patches so many pixels wide. Those up to this percentile hold no print.
_PATCH, _BARE_PERCENTILE = 8, 10


class Blobs(NamedTuple):
    """The connected patches of a mask. `labels` holds each pixel's blob, counted from 1."""

    labels: Pixels
    left: Pixels
    top: Pixels
    width: Pixels
    height: Pixels
    area: Pixels

    @property
    def right(self) -> Pixels:
        return self.left + self.width

    @property
    def bottom(self) -> Pixels:
        return self.top + self.height

    def mask(self, chosen: Flags) -> Mask:
        return np.concatenate([[0], chosen]).astype(np.uint8)[self.labels]

    def frames(self, chosen: Flags) -> Mask:
        """The rectangles around the chosen blobs."""
        mask = np.zeros(self.labels.shape, np.uint8)
        for left, top, width, height in np.transpose(self[1:5])[chosen].tolist():
            mask[top : top + height, left : left + width] = 1
        return mask

    def are_letters(self, size: float) -> Flags:
        longer = np.maximum(self.width, self.height)
        return (self.height > 0.5 * size) & (longer < 2 * size) & (self.width > 0.2 * size)


def blobs_of(mask: Mask) -> Blobs:
    _, labels, stats, _ = cv2.connectedComponentsWithStats(mask, connectivity=8)
    return Blobs(np.asarray(labels, np.int32), *np.asarray(stats[1:], np.int32).T)


def _morphed(mask: Mask, operation: int, width: float, height: float) -> Mask:
    # An even kernel has no middle, and would shift the result.
    kernel = np.ones((int(height) | 1, int(width) | 1), np.uint8)
    return np.asarray(cv2.morphologyEx(mask, operation, kernel), np.uint8)


def opened(mask: Mask, width: float, height: float) -> Mask:
    """The parts into which such a rectangle fits."""
    return _morphed(mask, cv2.MORPH_OPEN, width, height)


def closed(mask: Mask, width: float, height: float) -> Mask:
    """With the gaps filled into which such a rectangle does not fit."""
    return _morphed(mask, cv2.MORPH_CLOSE, width, height)


def grown(mask: Mask, width: float, height: float) -> Mask:
    return _morphed(mask, cv2.MORPH_DILATE, width, height)


def erased(grey: Grey, mask: Mask) -> Grey:
    return np.asarray(np.maximum(grey, mask * np.uint8(WHITE)), np.uint8)


def resized(grey: Grey, scale: float) -> Grey:
    size = [max(1, round(side * scale)) for side in grey.shape[::-1]]
    method = cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC
    return np.asarray(cv2.resize(grey, size, interpolation=method), np.uint8)


def ink_of(grey: Grey) -> Mask:
    smooth = cv2.GaussianBlur(grey, (3, 3), 0)
    threshold = cv2.threshold(smooth[::2, ::2], 0, 1, cv2.THRESH_BINARY_INV | cv2.THRESH_OTSU)[0]
    # A little above the best division, so that hairlines hold.
    return np.asarray(smooth <= min(threshold + 15, _PALEST_INK), np.uint8)


def as_positive(grey: Grey) -> Grey:
    """Dark print on light paper. Print is what departs from its surroundings, whatever the borders are."""
    small = resized(grey, min(1, _THUMBNAIL_SIDE / max(grey.shape)))
    departure = small.astype(np.int16) - cv2.medianBlur(small, 31)
    lighter, darker = (np.mean(sign * departure > _CONTRAST) for sign in (1, -1))
    if max(lighter, darker) < _LEAST_PRINT:
        # Grain reaches a fainter step too, but as often on either side.
        lighter, darker = (np.mean(sign * departure > _FAINTEST) for sign in (1, -1))
        if lighter < 2 * darker:
            return grey
    return np.invert(grey) if lighter > darker else grey


def evenly_lit(grey: Grey) -> Grey:
    """White paper and black print, in shadows too."""
    small = np.asarray(cv2.GaussianBlur(resized(grey, 0.125), (3, 3), 0), np.uint8)
    paper = closed(small, 11, 11)
    light = cv2.resize(cv2.blur(paper, (3, 3)), grey.shape[::-1])
    even = np.asarray(cv2.divide(grey, np.maximum(light, 1), scale=WHITE), np.uint8)
    even[light < _DARKEST_PAPER * paper.max()] = WHITE
    darkest = float(np.percentile(even[::2, ::2], _DARKEST_PERCENTILE))
    if darkest >= _FADED and (restored := _restored(even)) is not None:
        return restored
    return even if darkest >= _BLANK else _stretched(even, darkest, _PAPER)


def _stretched(grey: Grey, black: float, white: float) -> Grey:
    return np.interp(np.arange(WHITE + 1), (black, white), (0, WHITE)).astype(np.uint8)[grey]


def _restored(even: Grey) -> Grey | None:
    """Faded print made black, without the paper's grain. None if no such print stands out from the grain."""
    smooth = np.asarray(cv2.GaussianBlur(even, (0, 0), _GRAIN_BLUR), np.uint8)
    sample = smooth[::2, ::2]
    low, paper = np.percentile(sample, (_ONE_DEVIATION, 50))
    # Dense print widens the spread of the whole page, and the barest patches understate it by up to half.
    grain = max(min(paper - low, 2 * _bare_grain(smooth)), 1)
    printed = sample[sample < paper - max(_BEYOND_GRAIN * grain, _FAINTEST)]
    if printed.size < _LEAST_PRINT * sample.size:
        return None
    cores = float(np.percentile(printed, _CORE_PERCENTILE))
    # Blurring pales thin black strokes too, so it is the sharp picture that tells whether they have faded.
    if np.percentile(even[::2, ::2][sample <= cores], 50) < _FADED:
        return None
    return _stretched(smooth, cores, paper - _WITHIN_GRAIN * grain)


def _bare_grain(grey: Grey) -> float:
    """The standard deviation of the greys where there is no print."""
    rows, columns = (side // _PATCH for side in grey.shape)
    if not rows or not columns:
        return 0
    patches = grey[: rows * _PATCH, : columns * _PATCH].reshape(rows, _PATCH, columns, _PATCH)[::2, :, ::2]
    return float(np.percentile(patches.std(axis=(1, 3)), _BARE_PERCENTILE))


def is_lost_in_grain(grey: Grey) -> bool:
    """Whether the print, if there is any, is pale and hardly darker than the grain of the paper."""
    darkest, paper = np.percentile(grey[::2, ::2], (_DARKEST_PERCENTILE, 50))
    return bool(paper - darkest < min(_BEYOND_GRAIN * _bare_grain(grey), WHITE - _FADED))


def letter_heights(blobs: Blobs) -> tuple[float, int]:
    """The height of the taller characters, which on a page of tables are the digits; and their number."""
    width, height = blobs.width, blobs.height
    letters = (height >= _LOWEST_LETTER) & (height < max(blobs.labels.shape) / 6)
    letters &= (width < 8 * height) & (height < 6 * width) & (blobs.area > 0.12 * width * height)
    if not letters.any():
        return SIZE, 0
    # Weighted, since a dirty page has more specks than letters; capped, since it has blots as well.
    heights = np.sort(height[letters])
    weights = np.cumsum(np.minimum(heights, heights[-min(len(heights), 30)]).astype(float) ** 2)
    usual = heights[np.searchsorted(weights, weights[-1] / 2)]
    heights = heights[(heights > usual / 2) & (heights < usual * 2)]
    return float(np.percentile(heights, 65)), len(heights)


def without_borders(grey: Grey) -> Grey:
    """Black areas, wider than any stroke, are wiped along with their ragged edges."""
    solid = opened(ink_of(grey), 0.8 * SIZE, 0.8 * SIZE)
    if not solid.any():
        return grey
    areas = blobs_of(solid)
    borders = areas.mask(np.maximum(areas.width, areas.height) > 3 * SIZE)
    return erased(grey, grown(borders, SIZE, SIZE))
