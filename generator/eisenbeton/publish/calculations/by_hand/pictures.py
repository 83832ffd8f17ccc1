"""Small pictures of a nomogram and of a diagram, with a reading drawn in. Lengths are in mm."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from eisenbeton.core import digits
from eisenbeton.core.edition import Edition
from eisenbeton.drawing.canvas import Box, Canvas, Point, text_box, text_width
from eisenbeton.mechanics.numeric import Array
from eisenbeton.nomogram.equation import Scale
from eisenbeton.nomogram.geometry import Geometry

_TYPE, _READING_TYPE = 6.5, 7.5
_TICK, _LABEL_GAP, _LABEL_ROOM, _TICK_ROOM = 0.9, 1.6, 1.1, 1.1
_SCALE_LINE, _RULER_LINE, _GRID_LINE, _DOT = 0.22, 0.35, 0.1, 0.55
_GRID = "#aaa"
_HEAD, _FOOT = 6.0, 2.0
_CURVE_POINTS = 80
# Round values are sought down to this share of a scale's range.
_FINEST = 1 / 150
# What a diagram's labels take to the left of it and below it, and about how many steps its grid has.
_AXIS_LEFT, _AXIS_BELOW, _GRID_STEPS = 8.5, 4.5, 5


def round_steps(largest: float) -> Iterator[float]:
    """Steps of 1, 2 and 5 times a power of ten, downwards from that size."""
    power = math.ceil(math.log10(largest))
    while True:
        yield from (step for factor in (5, 2, 1) if (step := factor * 10.0**power) <= largest)
        power -= 1


def _multiples(step: float, low: float, high: float) -> list[float]:
    counts = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return [round(count * step, 12) for count in counts]


def _round_values(scale: Scale) -> list[float]:
    """The roundest first. Steps of 2 are left out, since they do not nest in those of 5."""
    values: list[float] = []
    for step in round_steps(scale.high - scale.low):
        if step < _FINEST * (scale.high - scale.low):
            break
        if not f"{step:e}".startswith("2"):
            values += _multiples(step, scale.low, scale.high)
    return list(dict.fromkeys(values))


class _Miniature:
    """A nomogram's geometry squeezed into a small frame, which keeps straight lines straight."""

    def __init__(self, geometry: Geometry, texts: Mapping[str, str], size: Point, edition: Edition) -> None:
        self.geometry, self.edition = geometry, edition
        self.canvas = Canvas.of_size(*size)
        scales = geometry.equation.scales
        outlines = {
            name: geometry.locate(name, np.linspace(scale.low, scale.high, _CURVE_POINTS**2))
            for name, scale in scales.items()
        }
        points = np.vstack(list(outlines.values()))
        left, right = (
            _LABEL_GAP + 1 + max(text_width(texts[name], _READING_TYPE, bold=True), 7)
            for name in list(scales)[:2]
        )
        self._least, self._corner = points.min(axis=0), np.array([left, _HEAD])
        self._stretch = np.array([size[0] - left - right, size[1] - _HEAD - _FOOT]) / np.ptp(points, axis=0)
        self.outlines = {name: self._squeezed(_thinned(line)) for name, line in outlines.items()}
        self.ruler: tuple[Point, Point] = ((0, 0), (0, 0))

    def _squeezed(self, points: Array) -> Array:
        squeezed: Array = self._corner + (points - self._least) * self._stretch
        return squeezed

    def at(self, scale: Scale, value: float) -> Point:
        x, y = self._squeezed(self.geometry.locate(scale.name, value)).tolist()
        return x, y

    def is_free(self, box: Box) -> bool:
        near = box.grown(0.3)
        on_a_scale = any(
            ((line >= near[:2]) & (line <= near[2:])).all(axis=1).any() for line in self.outlines.values()
        )
        return (
            self.canvas.frame.holds(box)
            and not on_a_scale
            and not near.crossing(*self.ruler)
            and not any(box.grown(_LABEL_ROOM).meets(other) for other in self.canvas.labels)
        )

    def label_near(self, point: Point, text: str, size: float, bold: bool = False) -> None:
        """In the nearest free place around the point."""
        x, y = point
        places = [
            (x + side * across, y + down, (1 - side) / 2)
            for across, rise in ((1.5, 0), (1.5, 2.4), (1.5, 3.6), (3, 3.6), (3, 5.5), (6, 5.5), (6, 8))
            for down in (-rise, rise)
            for side in (1, -1)
        ]
        free = (at for at in places if self.is_free(text_box(*at[:2], text, size, at[2], bold)))
        left, top, anchor = next(free, places[0])
        self.canvas.text(left, top, text, size, anchor, bold)

    def graduate(self, scale: Scale, side: int) -> None:
        """Ticks and labels to the left (−1) or to the right (1), where they have room."""
        ticks: list[Point] = []
        for value in _round_values(scale):
            x, y = self.at(scale, value)
            text = ("+" if scale.signed and value > 0 else "") + self.edition.short(value)
            place = (x + side * _LABEL_GAP, y, text, _TYPE, (1 - side) / 2)
            crowded = any(math.dist((x, y), tick) < _TICK_ROOM for tick in ticks)
            if not crowded and self.is_free(text_box(*place)):
                self.canvas.text(*place)
                ticks.append((x, y))
        self.canvas.lines([((x, y), (x + side * _TICK, y)) for x, y in ticks], _SCALE_LINE)


def _thinned(line: Array) -> Array:
    """Points at even distances along it."""
    travelled = np.cumsum([0, *np.hypot(*np.diff(line, axis=0).T)])
    places = np.linspace(0, travelled[-1], _CURVE_POINTS)
    return np.column_stack([np.interp(places, travelled, line[:, axis]) for axis in (0, 1)])


def draw_nomogram(
    geometry: Geometry, line: Mapping[str, float], texts: Mapping[str, str], size: Point, edition: Edition
) -> Canvas:
    """The ruler lies at the three values of `line`, which are labelled with their `texts`."""
    picture = _Miniature(geometry, texts, size, edition)
    canvas, (u, v, t) = picture.canvas, geometry.equation.scales.values()
    on_u, on_v, on_t = (picture.at(scale, line[scale.name]) for scale in (u, v, t))
    picture.ruler = (on_u, on_v)
    canvas.lines([map(tuple, outline.tolist()) for outline in picture.outlines.values()], _SCALE_LINE)
    canvas.line(on_u, on_v, width=_RULER_LINE)
    for scale, (x, y), side in ((u, on_u, -1), (v, on_v, 1)):
        canvas.dot(x, y, _DOT, "#fff")
        canvas.text(x + side * _LABEL_GAP, y, texts[scale.name], _READING_TYPE, (1 - side) / 2, bold=True)
        top_x, top_y = min(picture.outlines[scale.name].tolist(), key=lambda point: point[1])
        half = text_width(scale.heading, _READING_TYPE) / 2
        canvas.text(min(max(top_x, half), size[0] - half), top_y - 3.6, scale.heading, _READING_TYPE, 0.5)
    canvas.dot(*on_t, _DOT, "#fff")
    picture.label_near(on_t, f"{t.symbol} = {texts[t.name]}", _READING_TYPE, bold=True)
    for scale, side in ((u, -1), (v, 1), (t, 1)):
        picture.graduate(scale, side)
    return canvas


class Curve(NamedTuple):
    x: Array
    y: Array
    label: str = ""


class Trace(NamedTuple):
    """Curves of a diagram, and the point that is read with the texts of its two values."""

    curves: Sequence[Curve]
    symbols: tuple[str, str]
    point: Point
    texts: tuple[str, str]


def _grid_values(values: Array) -> list[float]:
    low, high = float(values.min()), float(values.max())
    step = next(round_steps(max(high - low, abs(high) / 10) / (_GRID_STEPS - 1.5)))
    return _multiples(step, step * math.floor(low / step), step * math.ceil(high / step + 1e-6))


def _name_curve(
    canvas: Canvas,
    text: str,
    points: Sequence[Point],
    side: int,
    lines: Sequence[Sequence[Point]],
    frame: Box,
) -> None:
    """Below and left of it (−1) or above and right (1), where none of the `lines` is in the way."""
    middle = (frame.top + frame.bottom) / 2
    places = [
        (x + side * gap, y - side * gap, text, _TYPE, (1 - side) / 2)
        for gap in (1.5, 2.5, 4)
        for x, y in sorted(points, key=lambda point: abs(point[1] - middle))
    ]

    def is_free(box: Box) -> bool:
        return frame.holds(box) and not any(box.crossing(*ends) for line in lines for ends in pairwise(line))

    canvas.text(*next((at for at in places if is_free(text_box(*at).grown(0.3))), places[0]))


def _draw_trace(canvas: Canvas, trace: Trace, frame: Box, edition: Edition) -> None:
    xs, ys = (
        _grid_values(np.concatenate([curve.x for curve in trace.curves])),
        _grid_values(np.concatenate([curve.y for curve in trace.curves])),
    )

    def at(x: float, y: float) -> Point:
        return (
            float(np.interp(x, (xs[0], xs[-1]), (frame.left, frame.right))),
            float(np.interp(y, (ys[0], ys[-1]), (frame.bottom, frame.top))),
        )

    grid = [(at(x, ys[0]), at(x, ys[-1])) for x in xs] + [(at(xs[0], y), at(xs[-1], y)) for y in ys]
    canvas.lines(grid, _GRID_LINE, colour=_GRID)
    canvas.line(at(xs[0], ys[-1]), at(xs[0], ys[0]), at(xs[-1], ys[0]), width=_SCALE_LINE)
    labels = []
    for index, curve in enumerate(trace.curves):
        points = list(map(at, curve.x.tolist(), curve.y.tolist()))
        canvas.line(*points, width=_RULER_LINE)
        if curve.label:
            labels.append((curve.label, points, 1 if index else -1))
    x, y = at(*trace.point)
    canvas.line((x, frame.bottom), (x, y), (frame.left, y), width=_SCALE_LINE, dash=(0.9, 0.6))
    canvas.dot(x, y, _DOT, "#fff")
    lines = [*(points for _, points, _ in labels), [(x, frame.bottom), (x, y), (frame.left, y)]]
    for text, points, side in labels:
        _name_curve(canvas, text, points, side, lines, frame)
    below, beside = frame.bottom + 2.2, frame.left - 0.8
    canvas.text(x, below, trace.texts[0], _READING_TYPE, 0.5, bold=True)
    canvas.text(beside, y, trace.texts[1], _READING_TYPE, 1, bold=True)
    canvas.text(frame.right + 1.2, frame.bottom - 1, trace.symbols[0], _READING_TYPE)
    canvas.text(frame.left - 4, frame.top - 3, trace.symbols[1], _READING_TYPE)
    for values, is_level in ((xs, True), (ys, False)):
        decimals = max(len(digits.short(value).partition(".")[2]) for value in values)
        for value in values:
            place = (at(value, 0)[0], below) if is_level else (beside, at(0, value)[1])
            label = (*place, edition.fixed(value, decimals), _TYPE, 0.5 if is_level else 1)
            if not any(text_box(*label).grown(0.5).meets(other) for other in canvas.labels):
                canvas.text(*label)


def draw_traces(traces: Sequence[Trace], size: Point, edition: Edition) -> Canvas:
    """Side by side."""
    canvas, each = Canvas.of_size(*size), size[0] / len(traces)
    for index, trace in enumerate(traces):
        right = (index + 1) * each - 2.5 - text_width(trace.symbols[0], _READING_TYPE)
        frame = Box(index * each + _AXIS_LEFT, _HEAD - 1, right, size[1] - _AXIS_BELOW)
        _draw_trace(canvas, trace, frame, edition)
    return canvas
