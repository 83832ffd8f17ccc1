"""A formula without an alignment form, as a net with one labelled curve for each value across."""

import math
from typing import NamedTuple

import numpy as np

from eisenbeton.core.edition import Edition
from eisenbeton.drawing.canvas import Box, Canvas, Point, text_box, text_width
from eisenbeton.drawing.diagram import Curve, Panel
from eisenbeton.mechanics.numeric import Array
from eisenbeton.nomogram.forms import Obstacle
from eisenbeton.nomogram.layout import at_even_distances
from eisenbeton.nomogram.relation import Relation, evenly

_POINTS, _MOST_CURVES = 401, 24
# In mm: the least distance between numbered lines of the net, and between the labels of curves.
_NET, _LABEL_PITCH = 13.0, 3.6
_LEADER = 6.0
_FINE_GREY, _NUMBERED_GREY = "#d0d0d0", "#888"
# Curves that end closer than this, in mm, cannot be told apart by their ends.
_DISTINCT = 0.4
# One step that climbs this share of the net against both its neighbours crosses a pole.
_POLE = 0.25


class Family(NamedTuple):
    """`names` are the bare values of the panel's curves, and `heading` says what they are values of."""

    panel: Panel
    heading: str
    names: tuple[str, ...]
    obstacle: Obstacle


class _Axis(NamedTuple):
    """From `low` at `start` to `high` at `end`, in mm."""

    low: float
    high: float
    start: float
    end: float

    def place(self, values: Array) -> Array:
        return self.start + (values - self.low) / (self.high - self.low) * (self.end - self.start)

    def multiples(self, step: float) -> Array:
        counts = np.arange(math.ceil(self.low / step - 1e-9), math.floor(self.high / step + 1e-9) + 1)
        values: Array = counts.astype(np.float64) * step
        return values


def family_of(relation: Relation, obstacle: Obstacle, edition: Edition) -> Family:
    key, across, result = relation.key.scale, relation.across.scale, relation.result
    listed = relation.across.listed
    shown = [round(index) for index in np.linspace(0, len(listed) - 1, min(len(listed), _MOST_CURVES))]
    # Rounded as the keys are, so that none comes twice.
    x = np.array(
        sorted({*(float(f"{each:.12g}") for each in evenly(key, _POINTS)), *relation.key.listed[:_POINTS]})
    )
    curves, names = [], []
    for value in (listed[index] for index in shown):
        y = relation.formula(x, value)
        if np.isfinite(y).any():
            names.append(edition.short(value))
            curves.append(Curve(f"{across.symbol} = {names[-1]} {across.unit}".strip(), x, y))
    ends = (result.low, result.high) if relation.is_cut else _extent(relation, curves)
    panel = Panel(key.heading, result.heading, tuple(curves), x_range=(key.low, key.high), y_range=ends)
    return Family(panel, across.heading, tuple(names), obstacle)


def _extent(relation: Relation, curves: list[Curve]) -> tuple[float, float]:
    """Round ends about all values; but next to a pole, about those that the table prints."""
    values = np.concatenate([curve.y for curve in curves])
    printed = np.concatenate([curve.y[np.isin(curve.x, relation.key.listed)] for curve in curves])
    printed, values = printed[np.isfinite(printed)], values[np.isfinite(values)]
    if len(printed) > 2 * len(curves) and np.ptp(values) > 3 * np.ptp(printed) > 0:
        values = printed
    low, high = float(values.min()), float(values.max())
    if math.isclose(low, high):
        low, high = low - (abs(low) or 1) / 2, high + (abs(low) or 1) / 2
    step = _round_step((high - low) / 16)
    return math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step


def _round_step(least: float) -> float:
    unit = 10.0 ** math.floor(math.log10(least))
    return next(multiple * unit for multiple in (1, 2, 5, 10) if multiple * unit >= least)


def draw_family(family: Family, width: float, height: float, edition: Edition) -> Canvas:
    panel, canvas = family.panel, Canvas.of_size(width, height)
    assert panel.x_range and panel.y_range
    y_axis = _Axis(*panel.y_range, height - 11, 8)
    y_step = _round_step((y_axis.high - y_axis.low) * _NET / (y_axis.start - y_axis.end))
    left = 3 + max(text_width(edition.short(value, 10), 8) for value in y_axis.multiples(y_step))
    right = width - _LEADER - 2 - max(text_width(name, 8) for name in family.names)
    x_axis = _Axis(*panel.x_range, left, right)
    x_room = max(_NET, 6 + max(text_width(edition.short(end), 8) for end in panel.x_range))
    x_step = _round_step((x_axis.high - x_axis.low) * x_room / (right - left))
    net = Box(left, y_axis.end, right, y_axis.start)
    _draw_net(canvas, net, x_axis, x_step, y_axis, y_step, edition)
    canvas.text(0, 3, panel.y_label, 11)
    canvas.text((left + right) / 2, height - 2.5, panel.x_label, 11, 0.5)
    pieces = [_pieces(x_axis.place(curve.x), y_axis.place(curve.y), net) for curve in panel.curves]
    canvas.lines([piece for curve in pieces for piece in curve], 0.35)
    drawn = {name: curve for name, curve in zip(family.names, pieces, strict=True) if curve}
    ends = {name: curve[-1][-1] for name, curve in drawn.items()}
    heights = sorted(y for _, y in ends.values())
    reach_the_edge = all(math.isclose(x, right) for x, _ in ends.values())
    if reach_the_edge and np.diff(heights).min(initial=_DISTINCT) >= _DISTINCT:
        canvas.text(width, 3, family.heading, 11, 1)
        _label_ends(canvas, ends, net)
    else:
        canvas.text(right, 3, edition.say("nomo.curves-for", name=family.heading), 10, 1)
        _label_along(canvas, drawn, net)
    return canvas


def _draw_net(
    canvas: Canvas, net: Box, x_axis: _Axis, x_step: float, y_axis: _Axis, y_step: float, edition: Edition
) -> None:
    def finer(step: float) -> float:
        return step / (4 if f"{step:e}"[0] == "2" else 5)

    for across, up, grey in ((finer(x_step), finer(y_step), _FINE_GREY), (x_step, y_step, _NUMBERED_GREY)):
        lines = Canvas(net)
        lines.lines((((x, net.top), (x, net.bottom)) for x in x_axis.place(x_axis.multiples(across))), 0.12)
        lines.lines((((net.left, y), (net.right, y)) for y in y_axis.place(y_axis.multiples(up))), 0.12)
        canvas.place(lines.content.replace("#000", grey), 0, 0)
    corners = _corners(net)
    canvas.line(*corners, corners[0], width=0.25)
    for value in x_axis.multiples(x_step):
        canvas.text(float(x_axis.place(value)), net.bottom + 3, edition.short(value, 10), 8, 0.5)
    for value in y_axis.multiples(y_step):
        canvas.text(net.left - 1.5, float(y_axis.place(value)), edition.short(value, 10), 8, 1)


def _corners(box: Box) -> list[Point]:
    return [(box.left, box.top), (box.right, box.top), (box.right, box.bottom), (box.left, box.bottom)]


def _pieces(x: Array, y: Array, net: Box) -> list[list[Point]]:
    """The stretches of a curve within the net. It breaks where it has no value, and at poles."""
    rises = np.concatenate([[0], np.diff(y), [0]])
    is_pole = (rises[1:-1] * rises[:-2] < 0) & (rises[1:-1] * rises[2:] < 0)
    is_pole &= np.abs(rises[1:-1]) > _POLE * (net.bottom - net.top)
    points, inside = np.column_stack([x, y]), net.grown(1e-9)
    pieces: list[list[Point]] = []
    for index in np.flatnonzero(np.isfinite(rises[1:-1]) & ~is_pole):
        start, end = points[index], points[index + 1]
        if shares := inside.crossing((start[0], start[1]), (end[0], end[1])):
            (x0, y0), (x1, y1) = ((start + share * (end - start)).tolist() for share in shares)
            if not pieces or math.dist(pieces[-1][-1], (x0, y0)) > 1e-6:
                pieces.append([(x0, y0)])
            pieces[-1].append((x1, y1))
    return pieces


def _label_ends(canvas: Canvas, ends: dict[str, Point], net: Box) -> None:
    """In the margin, moved apart where the curves end close together."""
    names = sorted(ends, key=lambda name: ends[name][1])
    pitches = _LABEL_PITCH * np.arange(len(names))
    wanted = np.array([ends[name][1] for name in names]) - pitches
    spread = (np.maximum.accumulate(wanted) + np.minimum.accumulate(wanted[::-1])[::-1]) / 2
    heights = np.clip(spread, net.top, net.bottom - _LABEL_PITCH * (len(names) - 1)) + pitches
    for name, y in zip(names, heights.tolist(), strict=True):
        canvas.line((net.right + 0.6, ends[name][1]), (net.right + _LEADER - 2, y), width=0.12)
        canvas.text(net.right + _LEADER, y, name, 8)


def _label_along(canvas: Canvas, curves: dict[str, list[list[Point]]], net: Box) -> None:
    """On each curve, where it is farthest from the others."""
    points = {
        name: np.vstack([at_even_distances(np.array(piece), _POINTS) for piece in pieces])
        for name, pieces in curves.items()
    }
    thinned = {name: line[:: len(line) // _POINTS] for name, line in points.items()}
    for name, own in thinned.items():
        others = np.vstack([[(-1e3, -1e3)], *(line for other, line in thinned.items() if other != name)])
        places = own[:: 1 + len(own) // 100]
        room = np.linalg.norm(places[:, None] - others, axis=2).min(axis=1)
        for x, y in places[np.argsort(-room, kind="stable")].tolist():
            box = text_box(x, y, name, 8, 0.5).grown(0.5)
            if net.grown(1.8).holds(box) and not any(map(box.meets, canvas.labels)):
                canvas.line(*_corners(box), width=0, fill="#fff")
                canvas.text(x, y, name, 8, 0.5)
                break
