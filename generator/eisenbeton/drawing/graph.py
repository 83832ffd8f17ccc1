"""A diagram for reading values from: on a fine grid, with each label on its curve."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from eisenbeton.core.edition import Edition
from eisenbeton.drawing.canvas import Box, Canvas, Point, text_box
from eisenbeton.drawing.panel import Curve, Panel

# In mm: the room around the grid, the least pitch of its lines, and the white around a label.
_LEFT, _RIGHT, _ABOVE, _BELOW = 13, 4, 7, 12
_FINEST, _HALO = 1.3, 0.45
_TYPE, _AXIS_TYPE = 8.5, 9.5
# A fine step times a power of ten, and how many of them make a middling and a numbered one.
_STEPS = ((1, 5, 10), (2, 5, 10), (5, 2, 10))
_GREYS = ("#d4d4d4", "#aaa", "#666")
_GRID, _CURVE, _GUIDE, _GUIDE_DASH = 0.1, 0.35, 0.22, (1.6, 0.8)


class _Axis(NamedTuple):
    """It runs from `first` to `last` times the fine `step`, and from `start` to `end` in mm."""

    step: float
    middling: int
    numbered: int
    first: int
    last: int
    start: float
    end: float

    def place(self, value: float) -> float:
        share = (value / self.step - self.first) / (self.last - self.first)
        return self.start + share * (self.end - self.start)

    def places(self, every: int) -> list[float]:
        return [self.place(value) for value in self.values(every)]

    def values(self, every: int) -> list[float]:
        return [index * self.step for index in range(self.first, self.last + 1) if index % every == 0]


def _axis(low: float, high: float, start: float, end: float) -> _Axis:
    least = (high - low) * _FINEST / abs(end - start)
    power = 10.0 ** math.floor(math.log10(least))
    step, middling, numbered = next(
        (factor * decade, middling, numbered)
        for decade in (power, 10 * power)
        for factor, middling, numbered in _STEPS
        if factor * decade >= least
    )
    first, last = math.floor(low / step / middling + 1e-9), math.ceil(high / step / middling)
    return _Axis(step, middling, numbered, first * middling, last * middling, start, end)


def draw_graph(panel: Panel, width: float, height: float, edition: Edition) -> Canvas:
    canvas = Canvas.of_size(width, height)
    xs, ys = (np.concatenate(each) for each in zip(*((c.x, c.y) for c in panel.curves), strict=True))
    x = _axis(xs.min(), xs.max(), _LEFT, width - _RIGHT)
    y = _axis(ys.min(), ys.max(), height - _BELOW, _ABOVE)
    _draw_grid(canvas, x, y, edition)
    canvas.text(0, 2.5, panel.y_label, _AXIS_TYPE)
    canvas.text(x.end, 2.5, panel.title, _AXIS_TYPE, 1)
    canvas.text((x.start + x.end) / 2, height - 3.5, panel.x_label, _AXIS_TYPE, 0.5)
    lines = [
        [(x.place(a), y.place(b)) for a, b in zip(curve.x.tolist(), curve.y.tolist(), strict=True)]
        for curve in panel.curves
    ]
    for curve, line in zip(panel.curves, lines, strict=True):
        canvas.lines([line], _GUIDE if curve.guide else _CURVE, _GUIDE_DASH if curve.guide else ())
        if curve.end:
            canvas.dot(*line[-1], 0.7, "#fff")
    grid = Box(x.start, y.end, x.end, y.start)
    for curve, line in zip(panel.curves, lines, strict=True):
        if curve.label:
            _draw_label(canvas, curve, line, [other for other in lines if other is not line], grid)
    return canvas


def _draw_grid(canvas: Canvas, x: _Axis, y: _Axis, edition: Edition) -> None:
    counts = zip((1, x.middling, x.numbered), (1, y.middling, y.numbered), _GREYS, strict=True)
    for across, up, grey in counts:
        upright = [((at, y.start), (at, y.end)) for at in x.places(across)]
        level = [((x.start, at), (x.end, at)) for at in y.places(up)]
        canvas.lines(upright + level, _GRID, colour=grey)
    corners = [(x.start, y.start), (x.end, y.start), (x.end, y.end), (x.start, y.end)]
    canvas.line(*corners, corners[0], width=_GUIDE)
    if y.first < 0 < y.last:
        canvas.line((x.start, y.place(0)), (x.end, y.place(0)), width=_GUIDE)
    for value, text in _numbers(x, edition):
        canvas.text(x.place(value), y.start + 3, text, _TYPE, 0.5)
    for value, text in _numbers(y, edition):
        canvas.text(x.start - 1.2, y.place(value), text, _TYPE, 1)


def _numbers(axis: _Axis, edition: Edition) -> list[tuple[float, str]]:
    decimals = max(0, -math.floor(math.log10(axis.step * axis.numbered) + 1e-9))
    return [(value, edition.fixed(value, decimals)) for value in axis.values(axis.numbered)]


def _along(line: Sequence[Point], near: int) -> Iterator[Point]:
    """Points of the line, from the corner of that index outward."""
    lengths = np.cumsum([0, *(math.dist(*ends) for ends in pairwise(line))])
    xs, ys = np.transpose(line)
    for at in sorted(np.arange(0, lengths[-1], _HALO), key=lambda other: abs(other - lengths[near])):
        yield float(np.interp(at, lengths, xs)), float(np.interp(at, lengths, ys))


def _draw_label(
    canvas: Canvas, curve: Curve, line: list[Point], others: list[list[Point]], grid: Box
) -> None:
    """Clear of other labels, and of other curves too where there is such a place."""
    segments = [ends for other in others for ends in pairwise(other)]
    boxes = [(at, text_box(*at, curve.label, _TYPE, 0.5).grown(_HALO)) for at in _along(line, curve.label_at)]
    free = [(at, box) for at, box in boxes if grid.holds(box) and not any(map(box.meets, canvas.labels))]
    clear = (each for each in free if not any(each[1].crossing(*ends) for ends in segments))
    at, (left, top, right, bottom) = next(clear, (free or boxes)[0])
    canvas.line((left, top), (right, top), (right, bottom), (left, bottom), width=0, fill="#fff")
    canvas.text(*at, curve.label, _TYPE, 0.5)
