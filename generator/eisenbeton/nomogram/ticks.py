"""Drawing one scale's ticks, and their labels where the ruler's line leaves room for them."""

import math
from collections.abc import Iterator
from typing import NamedTuple, TypedDict

import numpy as np

from eisenbeton.core.edition import Edition
from eisenbeton.drawing.canvas import Box, Canvas, Side, text_box
from eisenbeton.mechanics.numeric import Array
from eisenbeton.nomogram.equation import Scale
from eisenbeton.nomogram.graduation import Locator, Tick
from eisenbeton.nomogram.numerals import label_texts
from eisenbeton.nomogram.room import Room

# The ticks' lengths, and the widths of their pens, in mm.
_LONG, _MIDDLE, _SHORT = 2.8, 2.0, 1.2
_PENS = {_LONG: 0.2, _MIDDLE: 0.15, _SHORT: 0.12}
LABEL_TYPE = 8
# In mm: from a tick's end to its label.
_GAPS = (0.7, 1.2, 1.8)
# In mm: how far a label may slide along its scale to let the ruler's line pass, and beyond the line, how
# far its tick may be drawn out.
_SLIDES = (0.4, -0.4, 0.8, -0.8, 1.2, -1.2, 1.6, -1.6, 2.0, -2.0)
_EXTENSIONS = tuple(step / 2 for step in range(1, 25))
# A label slides no more than this share of the way to the next, so that it is plain whose it is.
_MOST_SLIDE = 0.42
# In mm: a line this near runs through a tick; the label's distance from the ring there, and its slides.
_ON_THE_TICK, _BY_THE_RING, _RING_SLIDES = 0.02, 1.6, (2.4, -2.4, 2.8, -2.8, 3.2, -3.2)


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


class Graduation(NamedTuple):
    """`side` is −1 for ticks to the left of the line or above it, and 1 for the other side."""

    scale: Scale
    locate: Locator
    side: Side
    ticks: list[Tick]

    def outward(self, values: Array) -> Array:
        """Unit vectors across the line, to its side."""
        low, high = self.scale.low, self.scale.high
        nudge = 1e-4 * (high - low)
        inner = np.clip(values, low + nudge, high - nudge)
        along = self.locate(inner + nudge) - self.locate(inner - nudge)
        normal = np.column_stack([along[:, 1], -along[:, 0]]) / np.hypot(*along.T)[:, None]
        (x0, y0), (x1, y1) = self.locate(np.array([low, high]))
        outward: Array = normal * self.side * math.copysign(1, y1 - y0 if y1 != y0 else x1 - x0)
        return outward


class Strokes(NamedTuple):
    """A row for each tick: its point on the line, a unit vector, and its length in mm."""

    bases: Array
    directions: Array
    lengths: Array

    @property
    def ends(self) -> Array:
        return self.bases + self.directions * self.lengths[:, None]


class _Place(NamedTuple):
    """Of a label. `extension` is what its tick grows by to reach it, in mm."""

    x: float
    y: float
    box: Box
    extension: float = 0


def strokes_of(graduation: Graduation) -> Strokes:
    """Long for a label, and of middle length between finer ticks."""
    values = np.array([tick.value for tick in graduation.ticks])
    directions = graduation.outward(values)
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
    return Strokes(graduation.locate(values), directions, np.array(lengths))


def draw_ticks(
    canvas: Canvas, room: Room, graduation: Graduation, strokes: Strokes, edition: Edition
) -> DrawnScale:
    """The rounder labels take their places first, and one that finds none is left out."""
    texts, labels, ends = _texts(graduation, edition), {}, strokes.ends
    for index in sorted(texts, key=lambda index: -graduation.ticks[index].step):
        others = strokes.bases[[other for other in texts if other != index]]
        pitch = float(np.hypot(*(others - strokes.bases[index]).T).min(initial=math.inf))
        places = _places(texts[index], strokes.bases[index], strokes.directions[index], pitch, room)
        if place := next((place for place in places if room.is_free(place.box)), None):
            canvas.text(place.x, place.y, texts[index], LABEL_TYPE, 0.5)
            labels[index] = texts[index]
            if place.extension:
                ends[index] += place.extension * strokes.directions[index]
                room.block(strokes.bases[[index]], ends[[index]])
    for length, width in _PENS.items():
        chosen = strokes.lengths == length
        canvas.lines(zip(strokes.bases[chosen].tolist(), ends[chosen].tolist(), strict=True), width)
    ticks: list[DrawnTick] = [
        {"value": tick.value, "x_mm": round(x, 3), "y_mm": round(y, 3), "label": labels.get(index)}
        for index, (tick, (x, y)) in enumerate(zip(graduation.ticks, strokes.bases.tolist(), strict=True))
    ]
    return {"name": graduation.scale.name, "unit": graduation.scale.unit, "ticks": ticks}


def _texts(graduation: Graduation, edition: Edition) -> dict[int, str]:
    """Of the labelled ticks, by their indices."""
    scale = graduation.scale
    if scale.mark_names:
        return dict(enumerate(scale.mark_names))
    values = {index: tick.value for index, tick in enumerate(graduation.ticks) if tick.labelled}
    texts = label_texts(list(values.values()), edition)
    return {
        index: f"+{text}" if scale.signed and value > 0 else text
        for (index, value), text in zip(values.items(), texts, strict=True)
    }


def _places(text: str, base: Array, direction: Array, pitch: float, room: Room) -> Iterator[_Place]:
    """The best first. `pitch` is the distance in mm to the nearest other labelled tick."""
    dx, dy = direction.tolist()
    size = text_box(0, 0, text, LABEL_TYPE, 0.5)
    # How far the label's middle must be for its nearest edge to clear the tick's end.
    reach = _LONG + min(size.right / max(abs(dx), 1e-9), size.bottom / max(abs(dy), 1e-9))

    def at(gap: float, slide: float = 0, extension: float = 0) -> _Place:
        distance = reach + gap + extension
        x, y = float(base[0] + dx * distance - dy * slide), float(base[1] + dy * distance + dx * slide)
        return _Place(x, y, Box(x + size.left, y + size.top, x + size.right, y + size.bottom), extension)

    yield at(_GAPS[0])
    slides = [slide for slide in _SLIDES if abs(slide) <= _MOST_SLIDE * pitch]
    if room.is_crossed(at(_GAPS[0]).box):
        yield from (at(_GAPS[0], slide) for slide in slides if abs(slide) < 1)
        yield from (at(_GAPS[0], 0, extension) for extension in _EXTENSIONS if extension <= _LONG)
        yield from (at(gap, slide) for slide in slides for gap in _GAPS[:2])
        yield from (at(_GAPS[0], 0, extension) for extension in _EXTENSIONS)
        # The line's ring marks this very tick, so its label may stand by that, across the scale.
        if room.is_crossed(Box(*base.tolist(), *base.tolist()), _ON_THE_TICK):
            across = _LONG - 2 * reach - _BY_THE_RING
            yield from (at(across, slide) for slide in (0, *_SLIDES, *_RING_SLIDES))
    else:
        yield from map(at, _GAPS[1:])
        # Its neighbour may have slid toward it.
        yield from (at(_GAPS[0], slide) for slide in slides if abs(slide) < 1)
