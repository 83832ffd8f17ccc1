"""Curves on paper: their pieces within the grid, and the stretches that several of them share."""

import math
from collections.abc import Sequence
from itertools import compress, groupby, pairwise
from typing import NamedTuple

import numpy as np

from eisenbeton.drawing.canvas import Box, Point
from eisenbeton.drawing.panel import Curve
from eisenbeton.mechanics.numeric import Array

# In mm: between the points that stand for a curve, and between two that the eye takes for one.
PITCH, _TOGETHER = 0.3, 0.35
# Curves that run as one for less than this, in mm, only cross or touch.
_SHORTEST_STRETCH = 6.0
# One step that climbs this share of the grid against both its neighbours crosses a pole.
_POLE = 0.25


class Trace(NamedTuple):
    """A curve in mm: its own `corners`, the `pieces` that are drawn, and `points` evenly along those."""

    curve: Curve
    corners: Array
    pieces: list[Array]
    points: Array


class Stretch(NamedTuple):
    """Points of one trace that lie on all those with the indices `members`, which include its own."""

    members: tuple[int, ...]
    points: Array


def trace_of(curve: Curve, x: Array, y: Array, grid: Box) -> Trace:
    """`x` and `y` are the curve's values in mm. It breaks where it has no value, and at poles."""
    corners = np.column_stack([x, y])
    pieces = _pieces(corners, grid)
    return Trace(curve, corners, pieces, np.vstack([np.empty((0, 2)), *map(evenly_along, pieces)]))


def evenly_along(line: Array) -> Array:
    """Points of a polyline from end to end, no more than `PITCH` apart."""
    travelled = np.cumsum([0, *np.hypot(*np.diff(line, axis=0).T)])
    places = np.linspace(0, travelled[-1], 2 + int(travelled[-1] / PITCH))
    return np.column_stack([np.interp(places, travelled, line[:, axis]) for axis in (0, 1)])


def _pieces(corners: Array, grid: Box) -> list[Array]:
    with np.errstate(invalid="ignore"):
        rises = np.concatenate([[0], np.diff(corners[:, 1]), [0]])
        is_pole = (rises[1:-1] * rises[:-2] < 0) & (rises[1:-1] * rises[2:] < 0)
    is_pole &= np.abs(rises[1:-1]) > _POLE * (grid.bottom - grid.top)
    inside = grid.grown(1e-6)
    pieces: list[list[Point]] = []
    for (x0, y0), (x1, y1) in compress(pairwise(corners.tolist()), np.isfinite(rises[1:-1]) & ~is_pole):
        if shares := inside.crossing((x0, y0), (x1, y1)):
            first, last = ((x0 + share * (x1 - x0), y0 + share * (y1 - y0)) for share in shares)
            if not pieces or math.dist(pieces[-1][-1], first) > 1e-6:
                pieces.append([first])
            pieces[-1].append(last)
    return [np.array(piece) for piece in pieces]


def stretches_of(index: int, traces: Sequence[Trace]) -> list[Stretch]:
    """The trace of that index from its start, cut wherever another joins or leaves it."""
    own = traces[index]
    is_shared = np.zeros((len(own.points), len(traces)), dtype=bool)
    for column, other in enumerate(traces):
        x, y = other.corners.T
        # Only a curve that runs from left to right has one height at each place.
        if other.curve.guide == own.curve.guide and (np.diff(x) > 0).all():
            heights = np.interp(own.points[:, 0], x, y, np.nan, np.nan)
            is_shared[:, column] = np.abs(heights - own.points[:, 1]) < _TOGETHER
    is_shared[:, index] = True
    stretches, start = [], 0
    for company, rows in groupby(is_shared.tolist()):
        count = len(list(rows))
        if count * PITCH >= _SHORTEST_STRETCH:
            stretches.append(
                Stretch(tuple(np.flatnonzero(company).tolist()), own.points[start : start + count])
            )
        start += count
    return stretches
