"""Straightening a page image and finding the boxes of its words. Needs OpenCV, from the extra `ocr`."""

from typing import Any

import cv2
import numpy as np

from eisenbeton.drawing.canvas import Box

# Pages are scaled so that a digit is about this many pixels tall.
DIGIT_HEIGHT = 26
_LONGEST_SIDE = 6000
# No page of print is darker than this; a photograph would give thousands of false words.
_MOST_INK = 0.4


def straighten(grey: Any) -> tuple[Any, Any]:
    """The page level, evenly lit and at a standard size; and the same without its rules."""
    grey = _resized(grey, min(1, _LONGEST_SIDE / max(grey.shape)))
    grey = _evenly_lit(grey)
    scale = min(DIGIT_HEIGHT / _text_height(_ink(grey)), _LONGEST_SIDE / max(grey.shape), 4)
    grey = _resized(grey, scale)
    grey = np.pad(grey, 2 * DIGIT_HEIGHT, constant_values=255)
    height, width = grey.shape
    turn = cv2.getRotationMatrix2D((width / 2, height / 2), _skew(_ink(grey)), 1)
    level = cv2.warpAffine(grey, turn, (width, height), flags=cv2.INTER_CUBIC, borderValue=(255,))
    faint = (level < 200).astype(np.uint8)
    rules: Any = np.zeros_like(faint)
    for shape in ((1, int(3.2 * DIGIT_HEIGHT)), (int(2.2 * DIGIT_HEIGHT), 1)):
        source = _ink(level) | (faint if _is_crisp(level) else 0)
        rules |= cv2.morphologyEx(source, cv2.MORPH_OPEN, np.ones(shape, np.uint8))
    return level, np.where(cv2.dilate(rules, np.ones((5, 5), np.uint8)) > 0, np.uint8(255), level)


def _is_crisp(grey: Any) -> bool:
    """On a blurred page a row of digits is itself a faint line."""
    return bool(np.count_nonzero(grey < 200) < 1.5 * np.count_nonzero(_ink(grey)))


def _resized(grey: Any, scale: float) -> Any:
    size = [max(1, round(side * scale)) for side in grey.shape[::-1]]
    return cv2.resize(grey, size, interpolation=cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC)


def _evenly_lit(grey: Any) -> Any:
    small = cv2.GaussianBlur(_resized(grey, 0.125), (3, 3), 0)
    paper = cv2.blur(cv2.morphologyEx(small, cv2.MORPH_CLOSE, np.ones((11, 11), np.uint8)), (7, 7))
    even = cv2.divide(grey, np.maximum(cv2.resize(paper, grey.shape[::-1]), 1), scale=255)
    darkest = float(np.percentile(even[::2, ::2], 0.3))
    stretched = (
        (even.astype(np.float32) - darkest) * (255 / max(245 - darkest, 60)) if darkest < 185 else even
    )
    return np.clip(stretched, 0, 255).astype(np.uint8)


def _ink(grey: Any) -> Any:
    smooth = cv2.GaussianBlur(grey, (3, 3), 0)
    threshold = cv2.threshold(smooth, 0, 1, cv2.THRESH_BINARY_INV | cv2.THRESH_OTSU)[0]
    return (smooth <= min(threshold + 15, 205)).astype(np.uint8)


def _blobs(ink: Any) -> Any:
    """Left, top, width, height and area of each connected patch."""
    return cv2.connectedComponentsWithStats(ink, connectivity=8)[2][1:]


def _text_height(ink: Any) -> float:
    """That of the taller characters, which on a page of tables are the digits."""
    _, _, width, height, area = _blobs(ink).T
    letters = (
        (height > 5) & (height < ink.shape[0] / 4) & (width < 8 * height) & (area > 0.12 * width * height)
    )
    return float(np.percentile(height[letters], 65)) if letters.any() else DIGIT_HEIGHT


def _skew(ink: Any) -> float:
    """The turn in degrees at which the rows of text stand out most sharply."""
    y, x = np.nonzero(ink)
    stride = max(1, len(x) // 150_000)
    y, x = y[::stride], x[::stride]
    if not len(x):
        return 0.0

    def sharpness(degrees: float) -> float:
        rows = y - x * np.tan(np.radians(degrees))
        return float(np.square(np.bincount(((rows - rows.min()) / 2).astype(int)).astype(float)).sum())

    coarse = max(np.arange(-6, 6.01, 0.2), key=sharpness)
    return float(max(coarse + np.arange(-0.2, 0.201, 0.02), key=sharpness))


def word_boxes(clean: Any) -> list[Box]:
    """Characters that stand closer than the columns of a table do are one word."""
    ink = _ink(clean)
    if ink.mean() > _MOST_INK:
        return []
    left, top, width, height, area = _blobs(ink).T
    size = DIGIT_HEIGHT
    tall = (height > 0.5 * size) & (height < 2.6 * size) & (width > 2)
    small = ~tall & (height <= 0.5 * size) & (area > 0.012 * size * size) & (width < 1.2 * size)
    # Only the middle of each character counts, so that tight rows stay apart.
    cores = np.zeros(clean.shape, np.uint8)
    for x, y, w, h in zip(left[tall], top[tall], width[tall], height[tall], strict=True):
        cores[y + h // 2 - size // 6 : y + h // 2 + size // 6 + 1, x : x + w] = 1
    reach = int(0.75 * size)
    marks = []
    for x, y, w, h in zip(left[small], top[small], width[small], height[small], strict=True):
        # A point or comma sits at the foot of its neighbours, and bridges the gap between them.
        beside = cores[max(0, y - size // 2) : y + h // 2, max(0, x - reach) : x + w + reach]
        if (rows := np.flatnonzero(beside.any(axis=1))).size:
            marks.append((max(0, y - size // 2) + rows[-1], x, w))
    for y, x, w in marks:
        cores[y - 2 : y + 1, x : x + w] = 1
    words = _blobs(cv2.morphologyEx(cores, cv2.MORPH_CLOSE, np.ones((1, reach), np.uint8)))
    return [
        Box(x, y + h / 2 - 0.5 * size, x + w, y + h / 2 + 0.5 * size)
        for x, y, w, h, _ in words.tolist()
        if h > 3
    ]
