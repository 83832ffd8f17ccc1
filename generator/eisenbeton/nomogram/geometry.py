"""Where the scales lie on the page, and how accurately a ruler reads them.

In homogeneous coordinates (0, u, 1), (1, v, 1) and (F, G, 1 + F) are collinear exactly when
u + v·F = G, and any projective map keeps them so.
"""

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from eisenbeton.core.errors import refusal
from eisenbeton.drawing.canvas import Box
from eisenbeton.mechanics.numeric import Array, Real
from eisenbeton.nomogram.equation import Equation

# How far a carefully laid ruler may be off, in mm.
RULER_OFFSET = 0.25
# The right scale's slants and ends that are tried, as shares of the chart's width and the left scale.
_LEANS = (0, -0.1, 0.1, -0.2, 0.2, -0.3, 0.3)
_STARTS = (0, -0.1, 0.1, 0.2)
_ENDS = (1, 1.1, 0.9, 0.8)
# A layout is scored by its median and worst error. A slanted or shortened scale is less pleasant, and
# must earn its place.
_MEDIAN_WEIGHT, _WORST_WEIGHT, _DISTORTION_PENALTY = 0.65, 0.35, 0.1
# The chart may be so many times as tall as its left scale.
_TALLEST = 4
# Readings along each of v and t: for the stated accuracy, and for comparing layouts.
_MEASURED_READINGS, _TRIAL_READINGS = 60, 24
_CURVE_POINTS = 60
# The share of t between two neighbouring points of the curve.
_NUDGE = 1e-6


class Accuracy(NamedTuple):
    """The error in t, in per cent, that a ruler off by RULER_OFFSET causes over these ranges."""

    median: float
    worst: float
    ranges: dict[str, tuple[float, float]]


@dataclass(frozen=True)
class Geometry:
    """`projection` is the 3 × 3 map from homogeneous coordinates to the page."""

    equation: Equation
    projection: Array

    def locate(self, name: str, values: Real) -> Array:
        """Where values of the named scale lie: x and y in mm, along the last axis."""
        return _project(self.projection, _homogeneous(self.equation, name, np.asarray(values, dtype=float)))

    def accuracy(self) -> Accuracy | None:
        """None if the chart's ranges leave out the usual ones."""
        lines, ranges = _usual_lines(self.equation, _MEASURED_READINGS)
        if not lines.size:
            return None
        errors = _reading_errors(self.projection, lines)
        return Accuracy(float(np.median(errors)), float(errors.max()), ranges)


def _homogeneous(equation: Equation, name: str, values: Array) -> Array:
    """With the straight scales as the left and right sides of the unit square."""
    u, v = equation.u, equation.v
    v_start, v_span = min(equation.sign * v.low, equation.sign * v.high), v.high - v.low
    one = np.ones_like(values)
    if name == u.name:
        return np.stack([0 * one, (values - u.low) / (u.high - u.low), one], -1)
    if name == v.name:
        return np.stack([one, (equation.sign * values - v_start) / v_span, one], -1)
    f, g = equation.f(values), equation.g(values)
    weight = f * v_span / (u.high - u.low)
    return np.stack([weight, (g - u.low - v_start * f) / (u.high - u.low), 1 + weight], -1)


def _project(projection: Array, points: Array) -> Array:
    mapped = points @ projection.T
    return mapped[..., :2] / mapped[..., 2:]


def _usual_lines(equation: Equation, count: int) -> tuple[Array, dict[str, tuple[float, float]]]:
    """For a grid of readings: the points on u and v, and two neighbouring points on the curve."""
    ranges = {
        scale.name: (max(scale.low, scale.usual[0]), min(scale.high, scale.usual[1]))
        for scale in equation.scales.values()
    }
    (u_low, u_high), v_range, t_range = ranges.values()
    v, t = (grid.ravel() for grid in np.meshgrid(np.linspace(*v_range, count), np.linspace(*t_range, count)))
    u = np.asarray(equation.u_at(v, t))
    kept = (u >= u_low) & (u <= u_high) & (v_range[0] < v_range[1]) & (t_range[0] < t_range[1])
    names = (*equation.scales, equation.t.name)
    values = (u[kept], v[kept], t[kept], t[kept] * (1 - _NUDGE))
    return np.array([_homogeneous(equation, name, x) for name, x in zip(names, values, strict=True)]), ranges


def _reading_errors(projection: Array, lines: Array) -> Array:
    """In per cent of t, for each of the lines."""
    left, right, here, near = _project(projection, lines)
    along, step = right - left, here - near
    across = np.abs(along[:, 0] * step[:, 1] - along[:, 1] * step[:, 0]) / np.hypot(*along.T)
    errors: Array = 100 * RULER_OFFSET * _NUDGE / np.maximum(across, 1e-30)
    return errors


def _onto(corners: Array) -> Array:
    """The projective map that takes (0, 0), (0, 1), (1, 0) and (1, 1) to these points."""
    origin, top, right, far = np.column_stack([corners, np.ones(4)])
    weights = np.linalg.solve(np.column_stack([right, top, -origin]), far)
    return np.column_stack(
        [
            weights[0] * right - weights[2] * origin,
            weights[1] * top - weights[2] * origin,
            weights[2] * origin,
        ]
    )


def fit(equation: Equation, frame: Box) -> Geometry:
    """The layout that reads best in a frame in mm, with the u scale upright at the left and both long."""
    equation_lines, _ = _usual_lines(equation, _TRIAL_READINGS)
    left, top, right, bottom = frame
    curve = _homogeneous(
        equation, equation.t.name, np.geomspace(equation.t.low, equation.t.high, _CURVE_POINTS)
    )
    square = np.array([[0, 0, 1], [0, 1, 1], [1, 0, 1], [1, 1, 1]], dtype=float)
    best, best_score = None, np.inf
    for lean, start, end in product(_LEANS, _STARTS, _ENDS):
        corners = [(0, 0), (0, 1), (1 - max(-lean, 0), start), (1 - max(lean, 0), end)]
        projection = _onto(np.array(corners))
        if (curve @ projection[2] <= 0).any():
            continue
        points = _project(projection, np.vstack([square, curve]))
        (x0, y0), (x1, y1) = points.min(axis=0), points.max(axis=0)
        wide, tall = (right - left) / (x1 - x0), (bottom - top) / (y1 - y0)
        projection = (
            np.array([[wide, 0, left - wide * x0], [0, -tall, bottom + tall * y0], [0, 0, 1]]) @ projection
        )
        errors = _reading_errors(projection, equation_lines) if equation_lines.size else np.array([y1 - y0])
        penalty = 1 + _DISTORTION_PENALTY * abs(lean) + _DISTORTION_PENALTY * (abs(start) + abs(1 - end))
        score = np.median(errors) ** _MEDIAN_WEIGHT * errors.max() ** _WORST_WEIGHT * penalty
        if score < best_score and y1 - y0 < _TALLEST:
            best, best_score = projection, score
    if best is None:
        raise refusal("errors.nomogram-curve-beyond")
    return Geometry(equation, best)
