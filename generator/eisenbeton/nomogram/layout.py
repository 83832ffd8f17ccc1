"""The page layout, among all those of a formula's forms, on which a ruler reads the result best.

Any two of the three scales may be the left and the right one. The right one may be turned over, be longer
or shorter, stand higher or lower, and lean; each choice is one projective map.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, product

import numpy as np

from eisenbeton.drawing.canvas import Box
from eisenbeton.mechanics.numeric import Array, Real
from eisenbeton.nomogram.alignment import Alignment
from eisenbeton.nomogram.equation import Scale
from eisenbeton.nomogram.geometry import RULER_OFFSET, Accuracy, Geometry
from eisenbeton.nomogram.relation import evenly, samples

_SHORTENED = (0.85, 0.7, 0.55, 0.4, 0.28, 0.18, 0.11, 0.07)
_LENGTHS = (1, *_SHORTENED, *(1 / length for length in _SHORTENED))
_LEANS = (0, -0.15, 0.15, -0.3, 0.3)
# An outline has an odd count of points, so that its median is one of them.
_SEARCH_GRID, _MEASURED_GRID, _OUTLINE, _DENSE = 11, 60, 65, 4001
# Room in mm between two scales for their ticks and labels, and the least that can be read at all.
_ROOM, _LEAST_ROOM = 26.0, 6.0
_SHORTEST = 15.0
# A curve whose chord is shorter than this share of its arc is a hairpin or a loop.
_HAIRPIN = 0.15
# What a layout must gain to be preferred to an earlier and plainer one.
_GAIN = 0.97
_NUDGE = 1e-6
# The powers in a layout's score: of its errors in the result, and of how coarsely a variable is set.
_MEDIAN_WEIGHT, _WORST_WEIGHT, _SETTING_WEIGHT = 0.65, 0.35, 0.2
# The sine below which a ruler grazes a scale, so that the crossing is hard to see.
_GRAZING = 0.2
# What a leaning scale, and a shortened one, add to the score.
_LEAN_PENALTY, _LENGTH_PENALTY = 0.15, 0.1


@dataclass(frozen=True)
class Layout(Geometry):
    equation: Alignment

    def locate(self, name: str, values: Real) -> Array:
        return _mapped(self.projection, self.equation.points(name, values))

    def outline(self, scale: Scale) -> Array:
        return self.locate(scale.name, samples(scale, _OUTLINE))

    def from_left(self) -> list[Scale]:
        return sorted(self.equation.scales.values(), key=lambda scale: self.outline(scale)[:, 0].mean())

    def fitted(self, frame: Box) -> "Layout":
        """Stretched to fill another frame."""
        points = np.vstack([self.outline(scale) for scale in self.equation.scales.values()])
        (x0, y0), (x1, y1) = points.min(axis=0), points.max(axis=0)
        wide, tall = (frame.right - frame.left) / (x1 - x0), (frame.bottom - frame.top) / (y1 - y0)
        fill = np.array([[wide, 0, frame.left - wide * x0], [0, tall, frame.top - tall * y0], [0, 0, 1]])
        return Layout(self.equation, fill @ self.projection)

    def accuracy(self) -> Accuracy | None:
        """The error in the result, with the ruler off at both given scales in the worse way."""
        form = self.equation
        u, v, t = _readings(form, _MEASURED_GRID)
        if not len(u):
            return None
        values = samples(form.u, _DENSE)
        line = self.locate(form.u.name, values)
        way = (line[-1] - line[0]) / _length(line[-1] - line[0])
        here = self.locate(form.u.name, u)
        slips = _slips(here, way, self.locate(form.v.name, v), self.locate(form.t.name, t))
        misses = [np.abs(np.interp(here @ way + sign * slips, line @ way, values) - u) for sign in (-1, 1)]
        errors = 100 * np.maximum(*misses) / _size(form.u, u)
        ranges = {scale.name: (scale.low, scale.high) for scale in form.scales.values()}
        return Accuracy(float(np.median(errors)), float(errors.max()), ranges)


def best_layout(forms: Sequence[Alignment], frame: Box) -> Layout | None:
    """None if every layout crowds its scales together."""
    best, least = None, np.inf
    with np.errstate(all="ignore"):
        for form in forms:
            outlines = [form.points(scale.name, samples(scale, _OUTLINE)) for scale in form.scales.values()]
            for maps, plainness in _candidates(outlines, frame):
                scores = _scores(form, maps) * plainness
                bar = least * _GAIN
                for index in np.argsort(scores):
                    if not scores[index] < bar:
                        break
                    lines = [_mapped(maps[index], outline) for outline in outlines]
                    if (score := scores[index] * _crowding(lines)) < bar:
                        best, least, bar = Layout(form, maps[index]), score, score
    return best


def _length(vectors: Array) -> Array:
    lengths: Array = np.hypot(vectors[..., 0], vectors[..., 1])
    return lengths


def _mapped(maps: Array, points: Array) -> Array:
    mapped = points @ np.swapaxes(maps, -1, -2)
    return mapped[..., :2] / mapped[..., 2:]


def _size(scale: Scale, values: Array) -> Real:
    """What an error is a share of: the value, or the whole range if that includes nought."""
    return scale.high - scale.low if scale.low <= 0 <= scale.high else np.abs(values)


def _readings(form: Alignment, count: int) -> tuple[Array, Array, Array]:
    v, t = (grid.ravel() for grid in np.meshgrid(evenly(form.v, count), evenly(form.t, count)))
    u = form.u_at(v, t)
    kept = form.u.holds_each(u)
    return np.clip(u[kept], form.u.low, form.u.high), v[kept], t[kept]


def _slips(result: Array, way: Array, one: Array, other: Array) -> Array:
    """How far the ruler's crossing moves along the result's scale. Beyond the given points it is a lever."""
    along = other - one
    lever = (_length(result - one) + _length(result - other)) / _length(along)
    slips: Array = RULER_OFFSET * lever / _sines(along, way)
    return slips


def _sines(one: Array, other: Array) -> Array:
    sines: Array = np.abs(one[..., 0] * other[..., 1] - one[..., 1] * other[..., 0])
    return sines / (_length(one) * _length(other))


def _from_basis(corners: Array) -> Array:
    """The maps that take the projective basis to these four homogeneous points."""
    columns = np.swapaxes(corners[..., :3, :], -1, -2)
    maps: Array = columns * np.swapaxes(np.linalg.solve(columns, corners[..., 3, :, None]), -1, -2)
    return maps


def _shapes() -> tuple[Array, Array]:
    """The ends of the left and right scales, and a factor by which an odd shape must earn its place."""
    corners, plainness = [], []
    for lean, length, place in product(_LEANS, _LENGTHS, (0.5, 0, 1)):
        if length == 1 and place != 0.5:
            continue
        start = place * (1 - length)
        for low, high in ((start, start + length), (start + length, start)):
            corners.append([(0, 0, 1), (0, 1, 1), (1 - max(-lean, 0), low, 1), (1 - max(lean, 0), high, 1)])
            plainness.append(
                (1 + _LEAN_PENALTY + abs(lean) if lean else 1) * (1 + _LENGTH_PENALTY * abs(np.log(length)))
            )
    return np.array(corners, dtype=float), np.array(plainness)


def _candidates(scales: Sequence[Array], frame: Box) -> Iterator[tuple[Array, Array]]:
    """For each outer pair of the outlines u, v and t, the maps that keep all whole and fill the frame."""
    corners, plainness = _shapes()
    onto = _from_basis(corners)
    u, v, t = scales
    outlines = [v, t, u]
    for left, right in combinations(outlines, 2):
        ends = np.vstack([left[[0, -1]], right[[0, -1]]])
        ends /= np.linalg.norm(ends, axis=1, keepdims=True)
        if not min(abs(np.linalg.det(np.array(three))) for three in combinations(ends, 3)) > 1e-9:
            continue
        maps = onto @ np.linalg.inv(_from_basis(ends))
        weights = [maps[:, 2] @ outline.T for outline in outlines]
        whole = np.all([(each > 0).all(axis=1) | (each < 0).all(axis=1) for each in weights], axis=0)
        if not whole.any():
            continue
        points = _mapped(maps[whole], np.vstack(outlines))
        least, most = points.min(axis=1), points.max(axis=1)
        # The result rises up the page.
        rises = points[:, -1, 1] >= points[:, -len(u), 1]
        wide = (frame.right - frame.left) / (most - least)[:, 0]
        tall = (frame.bottom - frame.top) / (most - least)[:, 1] * np.where(rises, -1, 1)
        fill = np.zeros((len(points), 3, 3))
        fill[:, 0, 0], fill[:, 0, 2] = wide, frame.left - wide * least[:, 0]
        fill[:, 1, 1], fill[:, 1, 2] = tall, np.where(rises, frame.bottom, frame.top) - tall * least[:, 1]
        fill[:, 2, 2] = 1
        yield fill @ maps[whole], plainness[whole]


def _nudged(scale: Scale, values: Array) -> Array:
    step = _NUDGE * _size(scale, values)
    return np.where(values + step < scale.high, values + step, values - step)


def _scores(form: Alignment, maps: Array) -> Array:
    """Lower is better: chiefly the error in the result, and a little how finely the others can be set."""

    def place(scale: Scale, values: Array) -> Array:
        return _mapped(maps, form.points(scale.name, values))

    u, v, t = _readings(form, _SEARCH_GRID)
    if len(u) < _SEARCH_GRID:
        u, v, t = _readings(form, _MEASURED_GRID)
    if not len(u):
        return np.full(len(maps), np.inf)
    here = place(form.u, u)
    step = place(form.u, _nudged(form.u, u)) - here
    on_v, on_t = place(form.v, v), place(form.t, t)
    slips = _slips(here, step, on_v, on_t)
    errors = np.fmin(slips * _NUDGE / _length(step), 1)
    scores: Array = np.median(errors, axis=1) ** _MEDIAN_WEIGHT * errors.max(axis=1) ** _WORST_WEIGHT
    for scale, given, point in ((form.v, v, on_v), (form.t, t, on_t)):
        sines = _sines(on_v - on_t, place(scale, _nudged(scale, given)) - point)
        scores[np.median(sines, axis=1) < _GRAZING] = np.inf
        values = evenly(scale, _SEARCH_GRID)
        coarseness = _NUDGE / _length(place(scale, _nudged(scale, values)) - place(scale, values))
        scores *= np.fmin(coarseness, 1).mean(axis=1) ** _SETTING_WEIGHT
    return scores


def _crowding(lines: Sequence[Array]) -> float:
    """Of u, v and t on paper: 1 if there is room for all labels, and inf if they could not be told apart."""
    u, v, t = (at_even_distances(line, _OUTLINE) for line in lines)
    if min(_length(line - line[0]).max() for line in (u, v, t)) < _SHORTEST:
        return np.inf
    room = _ROOM
    for one, other in combinations((u, v, t), 2):
        squares = _squared_distances(one, other)
        room = min(room, *(math.sqrt(np.sort(squares.min(axis=axis))[_OUTLINE // 2]) for axis in (0, 1)))
        if not room >= _LEAST_ROOM:
            return np.inf
    arc = _length(np.diff(t, axis=0)).mean() * np.abs(np.arange(len(t))[:, None] - np.arange(len(t)))
    if (_squared_distances(t, t) < (_HAIRPIN * arc) ** 2).any():
        return np.inf
    return (_ROOM / room) ** 2


def _squared_distances(one: Array, other: Array) -> Array:
    """Without the roots, which would be most of the cost of trying thousands of layouts."""
    squares: Array = (one[:, None, 0] - other[:, 0]) ** 2 + (one[:, None, 1] - other[:, 1]) ** 2
    return squares


def at_even_distances(line: Array, count: int) -> Array:
    """So many points along a polyline."""
    travelled = np.cumsum([0, *_length(np.diff(line, axis=0))])
    places = np.linspace(0, travelled[-1], count)
    return np.column_stack([np.interp(places, travelled, line[:, axis]) for axis in (0, 1)])
