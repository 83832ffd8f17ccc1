"""A canvas that letters its drawing last, and sets each label where no line or other label is."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from eisenbeton.drawing.canvas import (
    AXIS_DASH,
    LABEL_TYPE,
    Box,
    Canvas,
    Point,
    Side,
    text_box,
    text_width,
    turned_box,
)

# In mm: the widths of lines.
HAIRLINE, THIN, EDGE, STEEL = 0.1, 0.13, 0.3, 0.5
# In mm: from an edge to its dimension line, and from that line to the middle of its figure.
DIMENSION_OFFSET, FIGURE_OFFSET = 2.4, 2.0
# In mm: an extension line starts short of the body, and runs past the dimension line as far as its tick.
_EXTENSION_GAP, _TICK = 0.6, 0.55
# In mm: what stays clear around a label, and around the drawing.
_CLEARANCE, _MARGIN = 0.25, 0.3
# In mm: the steps in which a label moves away from a place that is taken, and how many it takes at most.
_STEP, _MOST_STEPS = 0.7, 40
# In mm: what separates the labels of a row, and how far their leaders rise.
_ROW_GAP, _ROW_LEADER = 1.8, 1.4


class Spot(NamedTuple):
    """Where a label may stand, as `Canvas.text` and `Canvas.turned_text` take it."""

    x: float
    y: float
    anchor: float = 0.5
    turned: bool = False


class _Label(NamedTuple):
    text: str
    spots: Sequence[Spot]
    size: float
    bold: bool

    def box(self, spot: Spot) -> Box:
        if spot.turned:
            return turned_box(spot.x, spot.y, self.text, self.size, spot.anchor)
        return text_box(spot.x, spot.y, self.text, self.size, spot.anchor, self.bold)


class Drafting(Canvas):
    """Labels and axes are only noted until `finish` is called, when all other lines are known."""

    def __init__(self, width: float, height: float) -> None:
        super().__init__(Box(0, 0, width, height))
        self._strokes: list[tuple[Point, Point]] = []
        self._waiting: list[_Label] = []
        self._axes: list[tuple[Point, Point]] = []
        self._fine: list[Sequence[Point]] = []

    def lines(
        self,
        polylines: Iterable[Iterable[Point]],
        width: float = 0.18,
        dash: tuple[float, ...] = (),
        fill: str = "none",
        role: str = "",
        colour: str = "#000",
    ) -> None:
        drawn = [list(line) for line in polylines]
        for line in drawn:
            self._strokes += pairwise(line if fill == "none" else line + line[:1])
        super().lines(drawn, width, dash, fill, role, colour)

    def fine(self, *points: Point) -> None:
        """A leader, extension or dimension line. All of them become one path."""
        self._fine.append(points)

    def axis(self, start: Point, end: Point) -> None:
        """A dash-dotted line, which is left out where it would run through a label."""
        self._axes.append((start, end))

    def label(self, text: str, *spots: Spot, size: float = LABEL_TYPE, bold: bool = False) -> None:
        """At the first of the spots that is free, or else as near to the first as there is room."""
        if text:
            self._waiting.append(_Label(text, spots, size, bold))

    def ticked(self, start: Point, end: Point) -> None:
        """A dimension line without its figure."""
        self.fine(start, end)
        for x, y in (start, end):
            self.fine((x - _TICK, y + _TICK), (x + _TICK, y - _TICK))

    def width_of(self, left: Point, right: Point, y: float, text: str, size: float = LABEL_TYPE) -> None:
        """Dimensions the way between two points of a body on the level `y`, with the figure beyond it."""
        side = math.copysign(1, y - left[1])
        for x, start in (left, right):
            self.fine((x, start + side * _EXTENSION_GAP), (x, y + side * _TICK))
        self.ticked((left[0], y), (right[0], y))
        half = text_width(text, size) / 2
        middle = max(half + _MARGIN, min((left[0] + right[0]) / 2, self.frame.right - half - _MARGIN))
        self.label(text, Spot(middle, y + side * FIGURE_OFFSET), size=size)

    def height_of(self, upper: Point, lower: Point, x: float, text: str, turned: bool = False) -> None:
        """Dimensions the way between two points of a body on the upright `x`, with the figure beyond it."""
        side: Side = 1 if x > upper[0] else -1
        for start, y in (upper, lower):
            self.fine((start + side * _EXTENSION_GAP, y), (x + side * _TICK, y))
        self.ticked((x, upper[1]), (x, lower[1]))
        middle = (upper[1] + lower[1]) / 2
        if turned:
            # A figure that is longer than its line starts level with it, and hangs over the lower end.
            box = turned_box(0, 0, text, LABEL_TYPE, 0.5)
            across = x + 0.85 - box.left if side > 0 else x - 0.85 - box.right
            self.label(text, Spot(across, max(middle, upper[1] + box.bottom), turned=True))
        else:
            self.label(text, Spot(x + side * 0.9, middle, (1 - side) / 2))

    def finish(self) -> "Drafting":
        """Letters the drawing, and cuts off what it leaves empty at the right and below."""
        self.lines(self._fine, HAIRLINE, role="fine")
        for label in self._waiting:
            spot = next((spot for spot in _nearby(label.spots) if self._is_free(label.box(spot))), None)
            x, y, anchor, turned = spot or label.spots[0]
            if turned:
                self.turned_text(x, y, label.text, label.size, anchor)
            else:
                self.text(x, y, label.text, label.size, anchor, label.bold)
        self.lines([piece for axis in self._axes for piece in self._clear_pieces(*axis)], THIN, AXIS_DASH)
        corners = [point for stroke in self._strokes for point in stroke]
        corners += [(box.right, box.bottom) for box in self.labels]
        right, bottom = (round(max(reach) + _MARGIN, 2) for reach in zip(*corners, strict=True))
        self.frame = Box(0, 0, min(right, self.frame.right), min(bottom, self.frame.bottom))
        return self

    def _is_free(self, box: Box) -> bool:
        clear = box.grown(_CLEARANCE)
        return (
            self.frame.holds(box)
            and not any(map(clear.meets, self.labels))
            and not any(clear.crossing(*stroke) for stroke in self._strokes)
        )

    def _clear_pieces(self, start: Point, end: Point) -> Iterator[tuple[Point, Point]]:
        def at(share: float) -> Point:
            return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])

        gaps = [gap for box in self.labels if (gap := box.grown(2 * _CLEARANCE).crossing(start, end))]
        reached = 0.0
        for enter, leave in [*sorted(gaps), (1.0, 1.0)]:
            if enter > reached:
                yield at(reached), at(enter)
            reached = max(reached, leave)


def _nearby(spots: Sequence[Spot]) -> Iterator[Spot]:
    """The spots themselves, and then ever wider rings around the first."""
    yield from spots
    first = spots[0]
    for ring in range(1, _MOST_STEPS):
        for turn in range(8):
            angle = turn * math.pi / 4
            yield first._replace(
                x=first.x + ring * _STEP * math.cos(angle), y=first.y - ring * _STEP * math.sin(angle)
            )


def label_row(
    canvas: Drafting, entries: Sequence[tuple[float, str]], level: float, side: Side, size: float
) -> None:
    """Labels above (−1) or below (1) their places on a `level`. If they must give way, they have leaders.

    A row that cannot hold them all has every second, or third.
    """
    lengths = [text_width(text, size) + _ROW_GAP for _, text in entries]
    room = canvas.frame.right
    every = next((step for step in range(1, len(entries) + 1) if sum(lengths[::step]) <= room), 0)
    if not every:
        return
    entries, lengths = entries[::every], lengths[::every]
    wanted = [x - length / 2 for (x, _), length in zip(entries, lengths, strict=True)]
    starts = spread(wanted, lengths, 0, room)
    has_leaders = every > 1 or any(abs(a - b) > _ROW_GAP for a, b in zip(wanted, starts, strict=True))
    rise = _ROW_LEADER if has_leaders else 0.0
    for (x, text), start, length in zip(entries, starts, lengths, strict=True):
        canvas.label(text, Spot(start + length / 2, level + side * (rise + FIGURE_OFFSET)), size=size)
        if has_leaders:
            canvas.fine((x, level), (start + length / 2, level + side * rise))


def spread(wanted: Sequence[float], lengths: Sequence[float], low: float, high: float) -> list[float]:
    """Where things in a row start, in their order and apart, as near as can be to the `wanted` starts.

    Neighbours that collide move as one run, to the mean of what its members want.
    """
    offsets = [sum(lengths[:index]) for index in range(len(lengths))]
    runs: list[list[float]] = []
    for start, offset in zip(wanted, offsets, strict=True):
        runs.append([start - offset])
        while len(runs) > 1 and sum(runs[-2]) / len(runs[-2]) > sum(runs[-1]) / len(runs[-1]):
            last = runs.pop()
            runs[-1] += last
    shifts = [max(low, min(sum(run) / len(run), high - sum(lengths))) for run in runs for _ in run]
    return [shift + offset for shift, offset in zip(shifts, offsets, strict=True)]
