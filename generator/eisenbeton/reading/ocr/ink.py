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
# On a page whose darkest pixels are paler than this, stretching the contrast would only bring out grain.
_BLANK = 185
_LOWEST_LETTER = 3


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
    is_negative = np.count_nonzero(departure > _CONTRAST) > np.count_nonzero(departure < -_CONTRAST)
    return np.invert(grey) if is_negative else grey


def evenly_lit(grey: Grey) -> Grey:
    """White paper and black print, in shadows too."""
    small = np.asarray(cv2.GaussianBlur(resized(grey, 0.125), (3, 3), 0), np.uint8)
    paper = closed(small, 11, 11)
    light = cv2.resize(cv2.blur(paper, (3, 3)), grey.shape[::-1])
    even = np.asarray(cv2.divide(grey, np.maximum(light, 1), scale=WHITE), np.uint8)
    even[light < _DARKEST_PAPER * paper.max()] = WHITE
    darkest = float(np.percentile(even[::2, ::2], 0.3))
    if darkest >= _BLANK:
        return even
    stretch = np.interp(np.arange(WHITE + 1), (darkest, _PAPER), (0, WHITE))
    return stretch.astype(np.uint8)[even]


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
