"""A diagram for reading values from: on a fine grid, with each caption on its curve."""

import math
from collections.abc import Sequence

import numpy as np

from eisenbeton.core.edition import Edition
from eisenbeton.drawing.axis import FINEST, Axis, linear_axis, logarithmic_axis
from eisenbeton.drawing.canvas import Box, Canvas, Point, text_box, text_width
from eisenbeton.drawing.captions import CAPTION_TYPE, draw_captions
from eisenbeton.drawing.panel import Caption, Curve, Panel
from eisenbeton.drawing.traces import Trace, trace_of
from eisenbeton.mechanics.numeric import Array

# In mm: the least room around the grid, and between two texts in a row.
_LEFT, _RIGHT, _ABOVE, _BELOW, _TEXT_GAP = 10.0, 3.5, 7.0, 11.0, 3.0
_TYPE, _NAME_TYPE = 8.5, 9.5
# The width in mm and the colour of the fine, middling and heavy lines.
_GRID_PENS = ((0.07, "#dfdfdf"), (0.1, "#c0c0c0"), (0.15, "#8c8c8c"))
_CURVE, _GUIDE, _GUIDE_DASH = 0.38, 0.22, (1.6, 0.8)
# Points are seen at a glance and not read off, so their grid may be so many times as wide.
_WIDER_FOR_POINTS = 4
# The radius in mm of a ring, a cross and a dot, which mark a panel's sets of points in turn.
_RING, _CROSS, _DOT = 0.8, 0.7, 0.3
# In mm: the pitch of captions in the margin, and their distance from the grid. Curves that end closer than
# `_CROWDED` leave no room for captions between them, and those closer than `_DISTINCT` end as one.
_MARGIN_PITCH, _MARGIN_GAP, _CROWDED, _DISTINCT = 3.4, 6.0, 4.0, 0.4
_MANY_CURVES = 3
# In fine steps, between the frame and curves that end inside the grid: room for a caption.
_AIR = 3


def draw_graph(panel: Panel, width: float, height: float, edition: Edition) -> Canvas:
    """One panel on a canvas of that size in mm."""
    canvas = Canvas.of_size(width, height)
    lines = [curve for curve in (*panel.curves, *panel.guides) if not curve.points]
    finest = FINEST if lines else _WIDER_FOR_POINTS * FINEST
    xs, ys = (np.concatenate(each) for each in zip(*((c.x, c.y) for c in panel.curves), strict=True))
    # A curve with an end needs room for its caption, and may be level.
    air = _AIR if any(curve.end and not curve.guide for curve in lines) else 0
    if panel.logarithmic and panel.y_range:
        y = logarithmic_axis(panel.y_range, height - _BELOW, _ABOVE, edition)
    else:
        y = linear_axis(ys, panel.y_range, height - _BELOW, _ABOVE, edition, finest, air)
    left = max(_LEFT, 1.5 + max((text_width(text, _TYPE) for _, text in y.numbers), default=0))
    solid = [curve for curve in lines if not curve.guide]
    in_margin = _end_crowded(solid, y)
    right = _RIGHT
    if in_margin:
        right = _MARGIN_GAP + max(text_width(curve.written.text, CAPTION_TYPE) for curve in solid) + 0.1
    x = linear_axis(xs, panel.x_range, left, width - right, edition, finest)
    grid = Box(x.start, y.end, x.end, y.start)
    _draw_grid(canvas, x, y)
    _draw_numbers(canvas, x, y)
    _draw_names(canvas, panel, grid, edition)
    traces = [trace_of(curve, x.place(curve.x), y.place(curve.y), grid) for curve in lines]
    _draw_lines(canvas, traces)
    for index, curve in enumerate(curve for curve in panel.curves if curve.points):
        _draw_points(canvas, np.column_stack([x.place(curve.x), y.place(curve.y)]), index)
    if in_margin:
        _caption_margin(canvas, [trace for trace in traces if not trace.curve.guide], grid)
        traces = [trace if trace.curve.guide else _without_caption(trace) for trace in traces]
    draw_captions(canvas, traces, grid, edition)
    return canvas


def _without_caption(trace: Trace) -> Trace:
    return trace._replace(curve=trace.curve._replace(caption=Caption("")))


def _draw_grid(canvas: Canvas, x: Axis, y: Axis) -> None:
    for across, up, (pen, grey) in zip(x.lines, y.lines, _GRID_PENS, strict=True):
        upright = [((at, y.start), (at, y.end)) for at in across.tolist()]
        level = [((x.start, at), (x.end, at)) for at in up.tolist()]
        canvas.lines(upright + level, pen, colour=grey)
    corners = [(x.start, y.start), (x.end, y.start), (x.end, y.end), (x.start, y.end)]
    canvas.line(*corners, *corners[:2], width=_GUIDE)
    if y.end < (nought := float(y.place(np.zeros(1))[0])) < y.start:
        canvas.line((x.start, nought), (x.end, nought), width=0.15)


def _draw_numbers(canvas: Canvas, x: Axis, y: Axis) -> None:
    for at, text in y.numbers:
        canvas.text(x.start - 1.2, at, text, _TYPE, 1)
    # Long numbers stand at every second or third line only, and one at an end may lean inward.
    widest = max((text_width(text, _TYPE) for _, text in x.numbers), default=0)
    middle = y.start + 3.4
    pitch = x.numbers[1][0] - x.numbers[0][0] if len(x.numbers) > 1 else math.inf
    for at, text in x.numbers[:: max(1, math.ceil((widest + _TEXT_GAP) / pitch))]:
        box = text_box(at, middle, text, _TYPE, 0.5)
        shift = max(0, 0.01 - box.left) - max(0, box.right + 0.01 - canvas.frame.right)
        if not any(map(text_box(at + shift, middle, text, _TYPE, 0.5).grown(0.3).meets, canvas.labels)):
            canvas.text(at + shift, middle, text, _TYPE, 0.5)


def _draw_names(canvas: Canvas, panel: Panel, grid: Box, edition: Edition) -> None:
    """Above the grid: what its height measures, its title, and what its captions and points mean."""
    x_label, y_label, title, key = map(
        edition.symbols, (panel.x_label, panel.y_label, panel.title, panel.key)
    )
    width, middle, y = canvas.frame.right, (grid.left + grid.right) / 2, 2.6
    size = _NAME_TYPE * min(1, (grid.right - grid.left) / (text_width(x_label, _NAME_TYPE) + _TEXT_GAP))
    canvas.text(middle, grid.bottom + 7.9, x_label, size, 0.5)
    points = [curve for curve in panel.curves if curve.points]
    needed = sum(text_width(text, _NAME_TYPE, True) + _TEXT_GAP for text in (y_label, title, key))
    needed += sum(text_width(curve.label, _NAME_TYPE) + 3 * _TEXT_GAP for curve in points)
    size = _NAME_TYPE * min(1, width / needed)
    start, end = canvas.text(0, y, y_label, size).right, width - _RIGHT
    if key:
        end = canvas.text(end, y, key, size, 1).left - 2 * _TEXT_GAP
    for index, curve in reversed(list(enumerate(points))):
        if len(curve.x):
            end = canvas.text(end, y, curve.label, size, 1).left - 2
            _draw_points(canvas, np.array([(end, y)]), index)
            end -= 2 * _TEXT_GAP
    if title:
        canvas.text(
            max(middle - text_width(title, size, True) / 2, start + _TEXT_GAP), y, title, size, bold=True
        )


def _draw_lines(canvas: Canvas, traces: Sequence[Trace]) -> None:
    for is_guide, pen, dash in ((True, _GUIDE, _GUIDE_DASH), (False, _CURVE, ())):
        chosen = (trace for trace in traces if trace.curve.guide == is_guide)
        canvas.lines((piece.tolist() for trace in chosen for piece in trace.pieces), pen, dash)
    for trace in traces:
        if trace.curve.end and trace.pieces:
            x, y = trace.pieces[-1][-1]
            canvas.dot(x, y, 0.65, "#fff" if trace.curve.guide else "#000")


def _draw_points(canvas: Canvas, points: Array, index: int) -> None:
    """As one path, since there may be thousands."""

    def about_each(offsets: Array) -> list[list[Point]]:
        shapes: list[list[Point]] = (points[:, None] + offsets).tolist()
        return shapes

    def polygon(corners: int) -> Array:
        angles = np.arange(corners) * math.tau / corners
        return np.column_stack([np.cos(angles), np.sin(angles)])

    if index % 3 == 0:
        canvas.lines(about_each(_RING * polygon(16)), 0.2, fill="#fff")
    elif index % 3 == 1:
        strokes = _CROSS * np.array([[(-1, -1), (1, 1)], [(-1, 1), (1, -1)]])
        canvas.lines([*about_each(strokes[0]), *about_each(strokes[1])], 0.22)
    else:
        canvas.lines(about_each(_DOT * polygon(6)), 0.1, fill="#000")


def _end_crowded(curves: Sequence[Curve], y: Axis) -> bool:
    """Whether many curves end close together at the right edge, each at a place of its own."""
    if len(curves) < _MANY_CURVES or len({float(curve.x[-1]) for curve in curves}) > 1:
        return False
    heights = np.sort(y.place(np.array([curve.y[-1] for curve in curves])))
    are_inside = bool(((heights > y.end - 1e-6) & (heights < y.start + 1e-6)).all())
    have_room = len(curves) * _MARGIN_PITCH < y.start - y.end and all(c.written.text for c in curves)
    return are_inside and have_room and _DISTINCT <= float(np.diff(heights).min()) < _CROWDED


def _caption_margin(canvas: Canvas, traces: Sequence[Trace], grid: Box) -> None:
    """Each at a pointer from its curve's end, and moved apart as little as will do."""
    ordered = sorted(traces, key=lambda trace: trace.corners[-1, 1])
    pitches = _MARGIN_PITCH * np.arange(len(ordered))
    wanted = np.array([trace.corners[-1, 1] for trace in ordered]) - pitches
    spread = (np.maximum.accumulate(wanted) + np.minimum.accumulate(wanted[::-1])[::-1]) / 2
    heights = (np.clip(spread, grid.top, grid.bottom - pitches[-1] - 1) + pitches).tolist()
    pointers = []
    for trace, y in zip(ordered, heights, strict=True):
        pointers.append(
            [(trace.corners[-1, 0] + 0.6, trace.corners[-1, 1]), (grid.right + _MARGIN_GAP - 2, y)]
        )
        canvas.text(grid.right + _MARGIN_GAP, y, trace.curve.written.text, CAPTION_TYPE)
    canvas.lines(pointers, 0.12)
