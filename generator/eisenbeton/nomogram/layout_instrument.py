"""Drawing the scales of a layout that was found, where any scale may stand anywhere."""

import math
from collections.abc import Mapping
from functools import partial

import numpy as np

from eisenbeton.core.edition import Edition
from eisenbeton.drawing.canvas import Box, Canvas, text_width
from eisenbeton.mechanics.numeric import Array
from eisenbeton.nomogram.equation import Scale
from eisenbeton.nomogram.graduation import CLOSEST, Locator, Tick, graduate
from eisenbeton.nomogram.instrument import Instrument
from eisenbeton.nomogram.layout import Layout
from eisenbeton.nomogram.relation import samples
from eisenbeton.nomogram.ticks import Graduation

_VERTICES, _MOST_HALVINGS = 161, 12
# How far in mm a value may lie from where a straight piece between two vertices puts it.
_TRUE_TO = 0.002
_LABEL_REACH = 14.0
# The share of its labels that a scale may lose on its left before they go to its right.
_LEFT_BIAS = 0.15
_NAME_SIZE, _WIDEST_NAME = 11.0, 55.0
# An end with no more digits than this is one that the user chose, and gets a tick.
_ROUND_DIGITS = 4


class LayoutInstrument(Instrument):
    _headroom = 12.0
    _digits = 10

    def __init__(
        self, canvas: Canvas, layout: Layout, frame: Box, edition: Edition, line: Mapping[str, float]
    ) -> None:
        self._layout = layout
        super().__init__(canvas, layout, frame, edition, line)

    def _graduate(self) -> list[Graduation]:
        found = []
        for scale in self._layout.equation.scales.values():
            locate = partial(self._layout.locate, scale.name)
            left = Graduation(scale, locate, -1, _ticks(scale, locate))
            right = left._replace(side=1)
            # Labels stand left of their ticks wherever they can, so that no tick reads as a minus sign.
            found.append(right if self._blocked(left) > self._blocked(right) + _LEFT_BIAS else left)
        return found

    def _blocked(self, each: Graduation) -> float:
        """The share of its labels that would meet another scale or leave the frame."""
        values = np.array([tick.value for tick in each.ticks])
        middles = each.locate(values) + _LABEL_REACH / 2 * each.outward(values)
        others = np.vstack(
            [
                self._layout.locate(scale.name, samples(scale, _VERTICES))
                for scale in self._layout.equation.scales.values()
                if scale is not each.scale
            ]
        )
        is_near = np.linalg.norm(middles[:, None] - others, axis=2).min(axis=1) < _LABEL_REACH / 2
        is_outside = (middles[:, 0] < self._frame.left + 2) | (middles[:, 0] > self._frame.right - 2)
        return float((is_near | is_outside).mean())

    @staticmethod
    def polyline(scale: Scale, locate: Locator) -> Array:
        values = np.union1d(samples(scale, _VERTICES), np.linspace(scale.low, scale.high, _VERTICES)[1:-1])
        for _ in range(_MOST_HALVINGS):
            points, middles = locate(values), (values[1:] + values[:-1]) / 2
            is_off = np.linalg.norm(locate(middles) - (points[1:] + points[:-1]) / 2, axis=1) > _TRUE_TO
            if not is_off.any():
                break
            values = np.union1d(values, middles[is_off])
        return np.column_stack([values, locate(values)])

    def _name_scales(self) -> None:
        """Above its upper end, or else beside it, as near to that end as there is room."""
        for each in self._graduations:
            name = self._edition.symbols(each.scale.heading)
            size = max(7, min(_NAME_SIZE, _NAME_SIZE * _WIDEST_NAME / max(text_width(name, _NAME_SIZE), 1)))
            half = text_width(name, size) / 2
            line = self.polyline(each.scale, each.locate)
            line = line if line[0, 2] < line[-1, 2] else line[::-1]
            _, x, y = line[0]
            above = [(x + shift, y - rise) for rise in (4.8, 6.5, 9) for shift in (0, -half, half)]
            rows = line[:: len(line) // 16]
            beside = [
                place
                for reach in (half + _LABEL_REACH, -half - 3, half + 2 * _LABEL_REACH)
                for place in (rows[:, 1:] + reach * each.outward(rows[:, 0])).tolist()
            ]
            least, most = self._frame.left + half + 0.01, self._frame.right - half - 0.01
            self._put(name, size, [(min(max(x, least), most), y, 0.5) for x, y in (*above, *beside)])


def _ticks(scale: Scale, locate: Locator) -> list[Tick]:
    if scale.marks:
        return [Tick(value, 1, math.inf, labelled=True) for value in scale.marks]
    ticks = graduate(scale.low, scale.high, locate)
    if scale.whole:
        ticks = [tick for tick in ticks if tick.value.is_integer()]
    for end in (scale.low, scale.high):
        if math.isclose(end, float(f"{end:.{_ROUND_DIGITS}g}")) or len(ticks) < 2:
            ticks = _with_end(ticks, end, locate)
    return sorted(ticks)


def _with_end(ticks: list[Tick], end: float, locate: Locator) -> list[Tick]:
    """A labelled tick says where the scale ends, unless a labelled one stands right beside it."""
    distances = np.linalg.norm(
        locate(np.array([tick.value for tick in ticks])) - locate(np.array([end])), axis=1
    )
    close = [tick for tick, distance in zip(ticks, distances, strict=True) if distance < CLOSEST]
    if any(tick.labelled for tick in close):
        return ticks
    # With the finest step, its label gives way to every rounder one.
    step = min((tick.step for tick in ticks), default=1)
    return [*(tick for tick in ticks if tick not in close), Tick(end, step, math.inf, labelled=True)]
