"""What is still free on a nomogram's sheet, between its lines and its labels."""

import numpy as np

from eisenbeton.drawing.canvas import Box, Point
from eisenbeton.mechanics.numeric import Array

# In mm: the space around a label, and between a label and the ruler's line.
_CLEAR, _LINE_CLEAR = 0.35, 0.45
# A stroke with less slope than this, within so many mm left of a number, would be its minus sign.
_LEVEL, _MINUS_SIGN = 0.45, 1.55
# In mm: the grid on which a free place is sought, and its distance from the scales and from the line.
_PLACE_GRID, _PLACE_CLEAR, _PLACE_LINE_CLEAR = 3, 3, 2
# In mm of clearance: more than any free place has, so that a crossed one is the last resort.
_CROSSING_PENALTY = 100


class Room:
    """Within a `frame`, beside a canvas's list of `labels` as it grows, and the ends of a ruler's `line`."""

    def __init__(self, frame: Box, labels: list[Box], line: tuple[Point, Point] | None) -> None:
        self._frame, self._labels, self._line = frame, labels, line
        self._segments = np.empty((0, 4))

    def block(self, starts: Array, ends: Array) -> None:
        """Takes note of straight strokes."""
        self._segments = np.vstack([self._segments, np.hstack([starts, ends])])

    def is_crossed(self, box: Box, clear: float = _LINE_CLEAR) -> bool:
        """Whether the ruler's line runs through the box, or within `clear` mm of it."""
        return bool(self._line and box.grown(clear).crossing(*self._line))

    def is_free(self, box: Box) -> bool:
        """Whether a label could stand there."""
        wide = box.grown(_CLEAR)
        if not self._frame.holds(box) or any(map(wide.meets, self._labels)) or self.is_crossed(box):
            return False
        runs = np.abs(self._segments[:, 2:] - self._segments[:, :2])
        level = self._segments[runs[:, 1] < _LEVEL * runs[:, 0]]
        before = box._replace(left=box.left - _MINUS_SIGN)
        return not _is_cut(wide, self._segments) and not _is_cut(before, level)

    def free_place(self, width: float, height: float, headroom: float) -> Box | None:
        """The empty place of this size in mm that is farthest from the scales, or None.

        It keeps `headroom` from the frame's top, and is clear of the ruler's line if it can be.
        """
        left, top, right, bottom = self._frame
        taken = np.vstack([_along(self._segments), *([box[:2], box[2:]] for box in self._labels)])
        xs = np.arange(left, right - width, _PLACE_GRID) + width / 2
        ys = np.arange(top + headroom, bottom - height, _PLACE_GRID) + height / 2

        def clearance(points: Array) -> Array:
            """Of the place about each middle, with a row for each y."""
            beside = np.abs(xs[:, None] - points[:, 0]) - width / 2
            beyond = np.abs(ys[:, None] - points[:, 1]) - height / 2
            return np.array([np.maximum(beside, row).min(axis=1) for row in beyond])

        room = clearance(taken)
        if not room.size or room.max() < _PLACE_CLEAR:
            return None
        merit = np.where(room < _PLACE_CLEAR, -np.inf, room)
        if self._line:
            merit[clearance(_along(np.array([np.ravel(self._line)]))) < _PLACE_LINE_CLEAR] -= (
                _CROSSING_PENALTY
            )
        row, column = np.unravel_index(np.argmax(merit), merit.shape)
        x, y = xs[column], ys[row]
        return Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


def _is_cut(box: Box, segments: Array) -> bool:
    x, y = segments[:, ::2], segments[:, 1::2]
    near = (x.max(1) > box.left) & (x.min(1) < box.right) & (y.max(1) > box.top) & (y.min(1) < box.bottom)
    return any(box.crossing((a, b), (c, d)) for a, b, c, d in segments[near].tolist())


def _along(segments: Array) -> Array:
    """Points that stand for these segments: many on the long ones, and an end of some short ones."""
    long = np.hypot(*(segments[:, :2] - segments[:, 2:]).T) > 5
    lines = [np.linspace(row[:2], row[2:], 80) for row in segments[long]]
    return np.vstack([segments[~long][::4, 2:], *lines])
