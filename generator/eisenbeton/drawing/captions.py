"""Writing each curve's caption on it, beside it, or at the end of a short pointer."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from eisenbeton.core.edition import Edition
from eisenbeton.drawing.canvas import Box, Canvas, text_box, wrap
from eisenbeton.drawing.panel import Caption
from eisenbeton.drawing.traces import PITCH, Trace, evenly_along, stretches_of
from eisenbeton.mechanics.numeric import Array, Mask

CAPTION_TYPE = 8.5
# In mm: the white around a caption, the side of its picture, and the room after that.
_HALO, _PICTURE, _PICTURE_GAP = 0.45, 4.2, 1.2
# In mm: how much of its curve a caption may hide, freely and at most.
_FREELY_HIDDEN, _MOST_HIDDEN = 8.0, 15.0
# In mm: a caption's distance beside its curve, and from any other.
_BESIDE, _UNMISTAKABLE = 0.7, 3.0
# Only a number, no wider than this in mm and one of so many, is better on its curve than beside it.
_WIDEST_NUMBER, _FAMILY = 9.0, 3
# In mm: the pointers' lengths, and the distances at which the room around a place is probed.
_POINTERS, _PROBES = (3.5, 7.0, 12.0), (1.5, 3.0, 6.0, 10.0)
# Right first, then the upper side, as a reader expects; each later one costs a little more.
_DIRECTIONS = ((1, 0), (0, -1), (1, -1), (-1, -1), (0, 1), (1, 1), (-1, 1), (-1, 0))
# What a place costs, in mm away from the wanted one.
_BESIDE_COST, _POINTER_COST, _DIRECTION_COST, _COST_OF_A_POINTERS_MM = 10.0, 60.0, 0.4, 3.0
_NEIGHBOUR_COST, _CROSSING_COST, _HIDING_COST, _COVERING_COST = 14.0, 12.0, 45.0, 1000.0
# Without a wish, a caption stands this share of the way along; and so many places along are tried.
_USUAL_SHARE, _PLACES = 0.7, 150
# In mm: curves that start as one for so long are listed there, in a caption no wider than that.
_LONG_COMPANY, _WIDEST_LIST = 20.0, 70.0


class _Wish(NamedTuple):
    """A caption for these `points`, near the one `at`. One `for_end` speaks of that very point."""

    caption: Caption
    members: tuple[int, ...]
    points: Array
    at: Array | None = None
    for_end: bool = False


class _Ink:
    """Counts the points within many boxes at once, by a table of sums over cells of `PITCH`."""

    def __init__(self, points: Array) -> None:
        # The table spans only the points, since most curves take a small part of the grid.
        cells = np.floor(points / PITCH).astype(int)
        self._first = cells.min(axis=0) if len(cells) else np.zeros(2, dtype=int)
        self._size = (cells - self._first).max(axis=0, initial=0) + 1
        self._sums = np.zeros(self._size + 1, dtype=np.int32)
        np.add.at(self._sums, tuple((cells - self._first + 1).T), 1)
        for axis in (0, 1):
            self._sums.cumsum(axis=axis, out=self._sums)

    def within(self, middles: Array, half: Array | float) -> Array:
        first, last = (
            np.floor((middles + side * half) / PITCH).astype(int) - self._first for side in (-1, 1)
        )
        (x0, y0), (x1, y1) = (np.minimum(np.maximum(end, 0), self._size).T for end in (first, last + 1))
        counts: Array = self._sums[x1, y1] - self._sums[x0, y1] - self._sums[x1, y0] + self._sums[x0, y0]
        return counts


def draw_captions(canvas: Canvas, traces: Sequence[Trace], grid: Box, edition: Edition) -> None:
    """Clear of each other, and of every curve but their own wherever there is such a place."""
    pointers: list[Array] = []
    for wish in _wishes(traces, edition):
        own, others = ([np.empty((0, 2))], [np.empty((0, 2)), *pointers])
        for index, trace in enumerate(traces):
            (own if index in wish.members else others).append(trace.points)
        own_ink, other_ink = _Ink(np.vstack(own)), _Ink(np.vstack(others))
        half = _half_size(wish.caption)
        is_inline = len(traces) >= _FAMILY and 2 * half[0] <= _WIDEST_NUMBER
        if place := _best_place(wish, half, is_inline, own_ink, other_ink, grid, canvas.labels):
            middle, pointer = place
            _write(canvas, wish.caption, middle, half)
            if pointer is not None:
                canvas.line(*pointer.tolist(), width=0.15)
                canvas.dot(pointer[0, 0], pointer[0, 1], 0.25)
                pointers.append(evenly_along(pointer))


def _wishes(traces: Sequence[Trace], edition: Edition) -> Iterator[_Wish]:
    """Each curve's caption, on a stretch that it has to itself; and who is who where curves start as one."""
    starts: dict[tuple[int, ...], Array] = {}
    for index, trace in enumerate(traces):
        curve = trace.curve
        if not curve.written.text or not len(trace.points):
            continue
        stretches = stretches_of(index, traces)
        alone = [stretch.points for stretch in stretches if len(stretch.members) == 1]
        at = None if curve.label_at is None else trace.corners[curve.label_at]
        is_at_end = curve.end and curve.label_at == -1
        if len(alone) < len(stretches):
            members, points = stretches[0]
            starts_in_company = len(members) > 1 and (not alone or len(points) * PITCH > _LONG_COMPANY)
            if is_at_end or starts_in_company:
                starts.setdefault(members, points)
        if is_at_end:
            company = stretches[-1].members if stretches else (index,)
            yield _Wish(curve.written, company, trace.points[-1:], at, for_end=True)
        elif alone or not stretches or len(stretches[0].members) == 1:
            yield _Wish(curve.written, (index,), np.vstack(alone or [trace.points]), at)
    for members, points in starts.items():
        if any(set(members) < set(larger) for larger in starts) and len(members) > 1:
            continue
        names = edition.separator.join(traces[index].curve.written.brief for index in members)
        if len(wrap(names, _WIDEST_LIST, CAPTION_TYPE)) > 1:
            names = " … ".join(traces[members[end]].curve.written.brief for end in (0, -1))
        yield _Wish(Caption(names), members, points, points[len(points) // 2])


def _half_size(caption: Caption) -> Array:
    box = text_box(0, 0, caption.text, CAPTION_TYPE)
    if caption.picture:
        width, height = box.right + _PICTURE + _PICTURE_GAP, _PICTURE
    else:
        width, height = box.right, box.bottom - box.top
    return np.array([width / 2 + _HALO, height / 2 + _HALO])


def _best_place(
    wish: _Wish, half: Array, is_inline: bool, own: _Ink, others: _Ink, grid: Box, labels: Sequence[Box]
) -> tuple[Array, Array | None] | None:
    """The caption's middle, and the two ends of its pointer if it needs one."""
    feet = wish.points[:: 1 + len(wish.points) // _PLACES]
    if wish.at is None:
        away = np.hypot(*(feet - feet[int(_USUAL_SHARE * len(feet))]).T) / 10
        away += _NEIGHBOUR_COST * sum(others.within(feet, reach) > 0 for reach in _PROBES)
    else:
        away = np.hypot(*(feet - wish.at).T)
    best, least = None, np.inf
    for direction, gap, cost in _ways(wish):
        if cost + away.min() >= least:
            continue
        tips = feet + gap * direction / (np.hypot(*direction) or 1)
        middles = tips + direction * half
        costs = away + cost + _COVERING_COST * (others.within(middles, half) > 0)
        hidden = own.within(middles, half) * PITCH
        costs += _COVERING_COST / 2 * (hidden > (0 if gap else _MOST_HIDDEN))
        if not gap:
            costs += _HIDING_COST * (hidden > (_FREELY_HIDDEN if is_inline else 0))
        elif gap in _POINTERS:
            along = [feet + share * (tips - feet) for share in np.linspace(0, 1, int(gap / PITCH / 2))[1:]]
            costs += _CROSSING_COST * PITCH * sum(others.within(points, PITCH) > 0 for points in along)
            costs[_meet(np.vstack(along), PITCH, labels).reshape(len(along), -1).any(axis=0)] = np.inf
        else:
            costs += 2 * _POINTER_COST * (others.within(middles, half + _UNMISTAKABLE) > 0)
        is_inside = ((middles - half > grid[:2]) & (middles + half < grid[2:])).all(axis=1)
        costs[~is_inside | _meet(middles, half, labels)] = np.inf
        if costs[index := int(costs.argmin())] < least:
            pointer = np.array([feet[index], tips[index]]) if gap in _POINTERS else None
            best, least = (middles[index], pointer), costs[index]
    return best


def _ways(wish: _Wish) -> Iterator[tuple[Array, float, float]]:
    """From a point of the curve to the caption: a direction, the gap in mm, and what that way costs."""
    if not wish.for_end:
        yield np.zeros(2), 0, 0
    # An end has a dot to keep clear of, and only a pointer can single out one that lies on another curve.
    beside = [] if wish.for_end and len(wish.members) > 1 else [2 * _BESIDE if wish.for_end else _BESIDE]
    for gap in (*beside, *_POINTERS):
        cost = _POINTER_COST + _COST_OF_A_POINTERS_MM * gap if gap in _POINTERS else _BESIDE_COST
        for rank, direction in enumerate(_DIRECTIONS):
            # A level pointer would read as a minus sign.
            if direction[1] or gap not in _POINTERS:
                yield np.array(direction, dtype=float), gap, cost + _DIRECTION_COST * rank


def _meet(middles: Array, half: Array | float, labels: Sequence[Box]) -> Mask:
    boxes = np.array(labels).reshape(-1, 4)
    overlap = ((middles - half)[:, None] < boxes[:, 2:]) & ((middles + half)[:, None] > boxes[:, :2])
    return np.asarray((overlap[..., 0] & overlap[..., 1]).any(axis=1))


def _write(canvas: Canvas, caption: Caption, middle: Array, half: Array) -> None:
    (left, top), (right, bottom) = (middle - half).tolist(), (middle + half).tolist()
    canvas.line((left, top), (right, top), (right, bottom), (left, bottom), width=0, fill="#fff")
    if caption.picture:
        outline = np.array(caption.picture) * _PICTURE + (left + _HALO, top + _HALO)
        canvas.lines([outline.tolist()], 0.15, fill="#bcbcbc")
    box = text_box(0, 0, caption.text, CAPTION_TYPE)
    canvas.text(right - _HALO, middle[1] - (box.top + box.bottom) / 2, caption.text, CAPTION_TYPE, 1)
    canvas.labels[-1] = Box(left, top, right, bottom)
