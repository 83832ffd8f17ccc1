"""Drawing a nomogram's scales, with every label clear of the other labels and of the lines."""

from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from eisenbeton.core.edition import Edition
from eisenbeton.drawing.canvas import Box, Canvas, Point, Side, text_box
from eisenbeton.mechanics.numeric import Array, Mask
from eisenbeton.nomogram.equation import Scale
from eisenbeton.nomogram.geometry import Geometry
from eisenbeton.nomogram.graduation import Locator, graduate, thinned
from eisenbeton.nomogram.room import Room
from eisenbeton.nomogram.ticks import Graduation, draw_ticks, strokes_of

# In mm, from the curve to its name.
_NAME_DISTANCE = 17
_PEN, _FINE_PEN = 0.3, 0.14
# In mm: a curve within so much of a straight scale, for that length, runs along it and does not just meet it.
_CLOSE, _ALONG = 1.5, 10.0
# It then keeps fewer ticks from this distance on.
_CRAMPED = 4.0
# Type sizes in points.
_END_TYPE, _STRAIGHT_NAME_TYPE, _CURVE_NAME_TYPE = 9, 11, 12
_POLYLINE_POINTS = 240


class Instrument:
    """Draws on construction, and `scales` is then the geometry as plain data.

    The labels keep clear of the `line`, a reading's three values by their scales' names, or none.
    """

    # In mm, how far a free place keeps from the frame's top; and the digits of the polylines.
    _headroom = 3.0
    _digits = 7

    def __init__(
        self, canvas: Canvas, geometry: Geometry, frame: Box, edition: Edition, line: Mapping[str, float]
    ) -> None:
        self._canvas, self._geometry, self._frame, self._edition = canvas, geometry, frame, edition
        self._line: list[Point] = sorted(
            (x, y) for name, value in line.items() for x, y in [geometry.locate(name, value).tolist()]
        )
        self.room = Room(frame, canvas.labels, (self._line[0], self._line[-1]) if line else None)
        self._graduations = self._graduate()
        self._draw_lines()
        ticked = [(graduation, strokes_of(graduation)) for graduation in self._graduations]
        for _, strokes in ticked:
            self.room.block(strokes.bases, strokes.ends)
        self.scales = [draw_ticks(canvas, self.room, each, strokes, edition) for each, strokes in ticked]
        self._name_scales()

    def _draw_lines(self) -> None:
        """Where the curve runs close along a straight scale, it is drawn finer and keeps fewer ticks."""
        u, v, curve = self._graduations[:3]
        straight = [each.locate(np.array([each.scale.low, each.scale.high])) for each in (u, v)]
        self._canvas.lines([ends.tolist() for ends in straight], _PEN)
        points = self.polyline(curve.scale, curve.locate)[:, 1:]
        for line in (*straight, points):
            self.room.block(line[:-1], line[1:])
        is_close = _is_within(_CLOSE, points, straight)
        is_along = is_close[:-1] & is_close[1:]
        if np.hypot(*np.diff(points, axis=0).T)[is_along].sum() < _ALONG:
            self._canvas.lines([points.tolist()], _PEN)
            return
        cuts = [0, *(np.flatnonzero(np.diff(is_along)) + 1).tolist(), len(is_along)]
        for start, end in pairwise(cuts):
            self._canvas.lines([points[start : end + 1].tolist()], _FINE_PEN if is_along[start] else _PEN)
        bases = curve.locate(np.array([tick.value for tick in curve.ticks]))
        self._graduations[2] = curve._replace(
            ticks=thinned(curve.ticks, _is_within(_CRAMPED, bases, straight))
        )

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

    def _put(
        self, text: str, size: float, places: list[tuple[float, float, float]], bold: bool = False
    ) -> bool:
        """Sets text at the first free one of the places (x, y, anchor), and says whether there was one."""
        for x, y, anchor in places:
            if self.room.is_free(text_box(x, y, text, size, anchor, bold)):
                self._canvas.text(x, y, text, size, anchor, bold)
                return True
        return False

    def _name_scales(self) -> None:
        equation = self._geometry.equation
        for graduation in self._graduations:
            scale = graduation.scale
            name = self._edition.symbols(scale.heading)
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
            places = rows[:, 1:] + _NAME_DISTANCE * graduation.outward(rows[:, 0])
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

    def free_place(self, width: float, height: float) -> Box | None:
        """The empty place of this size in mm that is farthest from the scales, or None."""
        return self.room.free_place(width, height, self._headroom)

    def draw_line(self) -> None:
        """The ruler's line, if there is one. It is broken only at a legend that found no place beside it."""
        if not self._line:
            return
        start, end = self._line[0], self._line[-1]
        hidden = sorted(filter(None, (box.grown(0.3).crossing(start, end) for box in self._canvas.labels)))
        pieces, reached = [], 0.0
        for enter, leave in [*hidden, (1.0, 1.0)]:
            if enter > reached:
                pieces.append(
                    [tuple(np.add(start, share * np.subtract(end, start))) for share in (reached, enter)]
                )
            reached = max(reached, leave)
        self._canvas.lines(pieces, 0.2, (2.4, 1), role="worked")
        for x, y in self._line:
            self._canvas.dot(x, y, 0.7, "none", "worked")

    def polylines(self) -> list[list[list[float]]]:
        """For u, v and t: rows of value, x and y, and on the curve the companion's value."""
        lines = [self.polyline(graduation.scale, graduation.locate) for graduation in self._graduations[:3]]
        if companion := self._geometry.equation.companion:
            lines[2] = np.column_stack([lines[2], companion.of_t(lines[2][:, 0])])
        return [[[float(f"{number:.{self._digits}g}") for number in row] for row in line] for line in lines]


def _is_within(distance: float, points: Array, segments: list[Array]) -> Mask:
    is_close = np.zeros(len(points), dtype=bool)
    for start, end in segments:
        along = end - start
        feet = start + np.clip((points - start) @ along / (along @ along), 0, 1)[:, None] * along
        is_close |= np.hypot(*(points - feet).T) < distance
    return is_close
