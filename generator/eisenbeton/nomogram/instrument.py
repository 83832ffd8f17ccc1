"""Drawing a nomogram's scales, with every label clear of the other labels and of the lines."""

import math
from collections.abc import Mapping
from typing import NamedTuple, TypedDict

import numpy as np

from eisenbeton.core.edition import Edition
from eisenbeton.drawing.canvas import Box, Canvas, Point, Side, text_box
from eisenbeton.mechanics.numeric import Array
from eisenbeton.nomogram.equation import Scale
from eisenbeton.nomogram.geometry import Geometry
from eisenbeton.nomogram.graduation import Locator, Tick, graduate

# Lengths in mm: of the ticks, of the space around a label, and from the curve to its name.
_LONG, _MIDDLE, _SHORT = 2.8, 2.0, 1.2
_CLEAR = 0.35
_NAME_DISTANCE = 17
_TICK_PENS = {_LONG: 0.2, _MIDDLE: 0.15, _SHORT: 0.12}
# Type sizes in points.
_LABEL_TYPE, _END_TYPE, _STRAIGHT_NAME_TYPE, _CURVE_NAME_TYPE = 8, 9, 11, 12
# Enough significant digits that no tick's value is rounded.
_LABEL_DIGITS = 10
_POLYLINE_POINTS = 240
# In mm: the grid on which a free place is sought, and its distance from the scales and from a reading.
_PLACE_GRID, _PLACE_CLEAR, _READING_CLEAR = 3, 3, 2
# In mm of clearance: more than any free place has, so that a crossed one is the last resort.
_CROSSING_PENALTY = 100


class DrawnTick(TypedDict):
    """A tick's value in its scale's unit, its place on the page, and the text beside it."""

    value: float
    x_mm: float
    y_mm: float
    label: str | None


class DrawnScale(TypedDict):
    name: str
    unit: str
    ticks: list[DrawnTick]


class _Strokes(NamedTuple):
    """A row for each tick: its point on the line, a unit vector, and its length in mm."""

    bases: Array
    directions: Array
    lengths: Array

    @property
    def ends(self) -> Array:
        return self.bases + self.directions * self.lengths[:, None]


class Graduation(NamedTuple):
    """`side` is −1 for ticks to the left of the line or above it, and 1 for the other side."""

    scale: Scale
    locate: Locator
    side: Side
    ticks: list[Tick]


class Instrument:
    """Draws on construction. `scales` is then the geometry as plain data."""

    # In mm, how far a free place keeps from the frame's top; and the digits of the polylines.
    _headroom = 0.0
    _digits = 7

    def __init__(self, canvas: Canvas, geometry: Geometry, frame: Box, edition: Edition) -> None:
        self._canvas, self._geometry, self._frame, self._edition = canvas, geometry, frame, edition
        self._segments = np.empty((0, 4))
        self._graduations = list(self._graduate())
        for graduation in self._graduations[:3]:
            line = self.polyline(graduation.scale, graduation.locate)[:, 1:]
            line = line if graduation.scale is geometry.equation.t else line[[0, -1]]
            canvas.lines([line.tolist()], 0.3)
            self._block(line[:-1], line[1:])
        ticked = [(graduation, self._strokes(graduation)) for graduation in self._graduations]
        for _, strokes in ticked:
            self._block(strokes.bases, strokes.ends)
        self.scales = [self._draw(graduation, strokes) for graduation, strokes in ticked]
        self._name_scales()

    def _graduate(self) -> list[Graduation]:
        equation, geometry = self._geometry.equation, self._geometry

        def locator(name: str) -> Locator:
            return lambda values: geometry.locate(name, values)

        # Labels stand left of their ticks wherever they can, so that no tick reads as a minus sign.
        sides: list[tuple[Scale, Locator, Side]] = [
            (scale, locator(scale.name), -1) for scale in (equation.u, equation.v)
        ]
        # A curve with one graduation runs into the left scale, and has room only on its right.
        sides.append((equation.t, locator(equation.t.name), -1 if equation.companion else 1))
        if companion := equation.companion:
            low, high = sorted(float(companion.of_t(end)) for end in (equation.t.low, equation.t.high))
            scale = equation.t._replace(name=companion.name, symbol=companion.symbol, low=low, high=high)
            sides.append((scale, lambda values: geometry.locate(equation.t.name, companion.to_t(values)), 1))
        return [
            Graduation(scale, locate, side, graduate(scale.low, scale.high, locate))
            for scale, locate, side in sides
        ]

    @staticmethod
    def polyline(scale: Scale, locate: Locator) -> Array:
        """Rows of value, x and y, close enough to be joined by straight lines."""
        spread = np.geomspace if scale.low > 0 else np.linspace
        values = spread(scale.low, scale.high, _POLYLINE_POINTS)
        return np.column_stack([values, locate(values)])

    def _block(self, starts: Array, ends: Array) -> None:
        self._segments = np.vstack([self._segments, np.hstack([starts, ends])])

    def _is_free(self, box: Box) -> bool:
        wide = box.grown(_CLEAR)
        if not self._frame.holds(box) or any(map(wide.meets, self._canvas.labels)):
            return False
        x, y = self._segments[:, ::2], self._segments[:, 1::2]
        near = (
            (x.max(1) > wide.left)
            & (x.min(1) < wide.right)
            & (y.max(1) > wide.top)
            & (y.min(1) < wide.bottom)
        )
        return not any(wide.crossing((a, b), (c, d)) for a, b, c, d in self._segments[near].tolist())

    def _outward(self, graduation: Graduation, values: Array) -> Array:
        """Unit vectors across the line, to the graduation's side."""
        nudge = 1e-4 * (graduation.scale.high - graduation.scale.low)
        inner = np.clip(values, graduation.scale.low + nudge, graduation.scale.high - nudge)
        along = graduation.locate(inner + nudge) - graduation.locate(inner - nudge)
        normal = np.column_stack([along[:, 1], -along[:, 0]]) / np.hypot(*along.T)[:, None]
        (x0, y0), (x1, y1) = graduation.locate(np.array([graduation.scale.low, graduation.scale.high]))
        outward: Array = (
            normal * graduation.side * (math.copysign(1, y1 - y0) if y1 != y0 else math.copysign(1, x1 - x0))
        )
        return outward

    def _strokes(self, graduation: Graduation) -> _Strokes:
        values = np.array([tick.value for tick in graduation.ticks])
        directions = self._outward(graduation, values)
        # A level tick to the left of a number would be its minus sign.
        level = (directions[:, 0] > 0) & (np.abs(directions[:, 1]) < 0.5)
        directions[level] = (math.sqrt(0.75), math.copysign(0.5, directions[:, 1].sum()))
        steps = [0, *(tick.step for tick in graduation.ticks), 0]
        lengths = []
        for tick, before, after in zip(graduation.ticks, steps, steps[2:], strict=False):
            if tick.labelled:
                lengths.append(_LONG)
            elif max(before, after) < tick.step:
                lengths.append(_MIDDLE)
            else:
                lengths.append(_SHORT)
        return _Strokes(graduation.locate(values), directions, np.array(lengths))

    def _put(
        self, text: str, size: float, places: list[tuple[float, float, float]], bold: bool = False
    ) -> bool:
        """Sets text at the first free one of the places (x, y, anchor), and says whether there was one."""
        for x, y, anchor in places:
            if self._is_free(text_box(x, y, text, size, anchor, bold)):
                self._canvas.text(x, y, text, size, anchor, bold)
                return True
        return False

    def _name_scales(self) -> None:
        equation = self._geometry.equation
        for graduation in self._graduations:
            scale = graduation.scale
            name = scale.heading
            line = self.polyline(scale, graduation.locate)
            if scale in (equation.u, equation.v):
                _, x, y = line[line[:, 2].argmin()]
                self._put(
                    name,
                    _STRAIGHT_NAME_TYPE,
                    [
                        (x + shift, y - rise, anchor)
                        for rise in (4.8, 5.8, 8)
                        for shift, anchor in ((0, 0.5), (-9, 0), (0, 1))
                    ],
                )
                continue
            travelled = np.cumsum([0, *np.hypot(*np.diff(line[:, 1:], axis=0).T)])
            rows = line[np.searchsorted(travelled, travelled[-1] * np.array([0.5, 0.4, 0.6, 0.3, 0.7]))]
            places = rows[:, 1:] + _NAME_DISTANCE * self._outward(graduation, rows[:, 0])
            self._put(name, _CURVE_NAME_TYPE, [(x, y, 0.5) for x, y in places.tolist()])
        v = equation.v
        for word, value in zip(equation.v_ends, (v.low / 2, v.high / 2), strict=False):
            if v.low < 0 < v.high:
                x, y = self._geometry.locate(v.name, value)
                self._put(
                    word,
                    _END_TYPE,
                    [
                        (x + 4, y, 0),
                        *((x - gap, y + shift, 1) for gap in (13, 20) for shift in (0, 12, -12, 24)),
                    ],
                )

    def _draw(self, graduation: Graduation, strokes: _Strokes) -> DrawnScale:
        bases, directions, lengths = strokes
        labels: dict[int, str] = {}
        for index in sorted(range(len(graduation.ticks)), key=lambda index: -graduation.ticks[index].step):
            tick = graduation.ticks[index]
            if not tick.labelled:
                continue
            text = self._edition.short(tick.value, _LABEL_DIGITS)
            if graduation.scale.mark_names:
                text = graduation.scale.mark_names[index]
            if graduation.scale.signed and tick.value > 0:
                text = f"+{text}"
            box = text_box(0, 0, text, _LABEL_TYPE, 0.5)
            (dx, dy), (x, y) = directions[index], bases[index]
            # How far the label's middle must be for its nearest edge to clear the tick's end.
            reach = min(box.right / max(abs(dx), 1e-9), box.bottom / max(abs(dy), 1e-9))
            distances = (_LONG + reach + gap for gap in (0.7, 1.2, 1.8))
            if self._put(text, _LABEL_TYPE, [(x + dx * d, y + dy * d, 0.5) for d in distances]):
                labels[index] = text
        ends = strokes.ends
        for length, width in _TICK_PENS.items():
            chosen = lengths == length
            self._canvas.lines(zip(bases[chosen].tolist(), ends[chosen].tolist(), strict=True), width)
        ticks: list[DrawnTick] = [
            {"value": tick.value, "x_mm": round(x, 3), "y_mm": round(y, 3), "label": labels.get(index)}
            for index, (tick, (x, y)) in enumerate(zip(graduation.ticks, bases.tolist(), strict=True))
        ]
        return {"name": graduation.scale.name, "unit": graduation.scale.unit, "ticks": ticks}

    def free_place(self, width: float, height: float, line: Mapping[str, float]) -> Box | None:
        """The empty place of this size in mm that is farthest from the scales, or None.

        It is clear of the `line`, a reading's values by their scales' names, if it can be.
        """
        left, top, right, bottom = self._frame
        taken = np.vstack([self._along(self._segments), *([box[:2], box[2:]] for box in self._canvas.labels)])
        xs, ys = np.meshgrid(
            np.arange(left, right - width, _PLACE_GRID),
            np.arange(top + self._headroom, bottom - height, _PLACE_GRID),
        )
        middles = np.column_stack([xs.ravel() + width / 2, ys.ravel() + height / 2])

        def clearance(points: Array) -> Array:
            outside = np.abs(middles[:, None] - points[None]) - (width / 2, height / 2)
            nearest: Array = outside.max(axis=2).min(axis=1)
            return nearest

        room = clearance(taken)
        if not len(room) or room.max() < _PLACE_CLEAR:
            return None
        merit = np.where(room < _PLACE_CLEAR, -np.inf, room)
        if line:
            reading = self._along(np.array([np.ravel(self._ends(line))]))
            merit[clearance(reading) < _READING_CLEAR] -= _CROSSING_PENALTY
        x, y = middles[np.argmax(merit)]
        return Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    @staticmethod
    def _along(segments: Array) -> Array:
        """Points that stand for these segments: many on the long ones, and an end of some short ones."""
        long = np.hypot(*(segments[:, :2] - segments[:, 2:]).T) > 5
        lines = [np.linspace(row[:2], row[2:], 80) for row in segments[long]]
        return np.vstack([segments[~long][::4, 2:], *lines])

    def _ends(self, values: Mapping[str, float]) -> tuple[Point, Point]:
        points = [tuple(self._geometry.locate(name, value).tolist()) for name, value in values.items()]
        return min(points), max(points)

    def draw_line(self, values: Mapping[str, float]) -> None:
        """The line through values by their scales' names, broken where it would run through a label."""
        start, end = self._ends(values)
        hidden = sorted(filter(None, (box.grown(0.6).crossing(start, end) for box in self._canvas.labels)))
        pieces, reached = [], 0.0
        for enter, leave in [*hidden, (1.0, 1.0)]:
            if enter > reached:
                pieces.append(
                    [tuple(np.add(start, share * np.subtract(end, start))) for share in (reached, enter)]
                )
            reached = max(reached, leave)
        self._canvas.lines(pieces, 0.2, (2.4, 1), role="worked")
        for name, value in values.items():
            x, y = self._geometry.locate(name, value)
            self._canvas.dot(x, y, 0.7, "none", "worked")

    def polylines(self) -> list[list[list[float]]]:
        """For u, v and t: rows of value, x and y, and on the curve the companion's value."""
        lines = [self.polyline(graduation.scale, graduation.locate) for graduation in self._graduations[:3]]
        if companion := self._geometry.equation.companion:
            lines[2] = np.column_stack([lines[2], companion.of_t(lines[2][:, 0])])
        return [[[float(f"{number:.{self._digits}g}") for number in row] for row in line] for line in lines]
