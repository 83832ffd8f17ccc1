"""Ticks as on a slide rule: round values in nested levels, thinned by their distance on paper."""

import math
from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from eisenbeton.mechanics.numeric import Array, Mask
from eisenbeton.nomogram.numerals import decimals_of

# Gives the x and y in mm, as rows, of a scale's values.
Locator = Callable[[Array], Array]

# Distances on paper, in mm: the least between two ticks, and between two labels.
CLOSEST = 0.72
_LABEL_ROOM = 3.4
# Between two ticks where a scale runs close along another.
_CLOSEST_IF_CRAMPED = 1.4
# Labels in steps of 2 or 5 need so many times the room of those in steps of 1.
_UNROUND_LABEL_FACTOR = 1.9
# A longer gap between labels takes single ones.
_LABEL_GAP = 21.0
# So few labels with a decimal more than so many others are left out, unless that leaves so long a gap.
_MOST_ODD, _ENOUGH_OTHERS, _LONGEST_GAP = 3, 10, 28.0
# A stretch this long without a tick takes whatever ticks fit, even unevenly.
_BARE = 7.0
# How many times a scale may be divided by ten.
_DECADES = 18


class Tick(NamedTuple):
    """`step` is that of the level it belongs to, and `room` the least distance in mm within it."""

    value: float
    step: float
    room: float
    labelled: bool = False


class _Stretch(NamedTuple):
    start: float
    end: float


class _Division:
    """A scale's ticks so far. Many stretches are divided at once, since each call of `locate` is slow."""

    def __init__(self, low: float, high: float, locate: Locator) -> None:
        self.ticks: dict[float, Tick] = {}
        self._ends, self._locate = (low, high), locate
        # The starts of the stretches that take no more ticks.
        self._closed: set[float] = set()

    def add(self, step: float, stretches: Sequence[_Stretch]) -> list[_Stretch]:
        """Puts the step's multiples on each stretch that has room for them all, and returns the others."""
        additions = [self._multiples(step, stretch) for stretch in stretches]
        rows = [
            sorted([*values, *(end for end in stretch if end in self.ticks)]) if values else []
            for stretch, values in zip(stretches, additions, strict=True)
        ]
        refused = []
        for stretch, values, gaps in zip(stretches, additions, self._gaps(rows), strict=True):
            room = float(gaps.min(initial=math.inf))
            if room >= CLOSEST:
                self.ticks.update({value: Tick(value, step, room) for value in values})
            else:
                refused.append(stretch)
        return refused

    def halve(self, unit: float) -> None:
        """In steps of 5 units; or of 2, and for good, where neither half of ten has room for units."""
        stretches = self._open()
        whole = [stretch for stretch in stretches if stretch.end - stretch.start > 9.5 * unit]
        tenths = self._gaps([np.linspace(*stretch, 11).tolist() for stretch in whole])
        tight = [
            stretch
            for stretch, gaps in zip(whole, tenths, strict=True)
            if not max(gaps[:5].min(), gaps[5:].min()) >= CLOSEST
        ]
        in_twos = set(tight) - set(self.add(2 * unit, tight))
        for start, end in in_twos:
            self._closed.update([start, *(value for value in self.ticks if start < value < end)])
        self.add(5 * unit, [stretch for stretch in stretches if stretch not in in_twos])

    def fill(self, unit: float) -> None:
        """In steps of a unit. A stretch without room for them is finished, unless it is long and bare."""
        refused = self.add(unit, self._open())
        for stretch, (length,) in zip(refused, self._gaps(refused), strict=True):
            if length > _BARE:
                _add_what_fits(self.ticks, self._multiples(unit, stretch), unit, self._locate)
            else:
                self._closed.add(stretch.start)

    def _open(self) -> list[_Stretch]:
        marks = sorted({*self._ends, *self.ticks})
        return [_Stretch(start, end) for start, end in pairwise(marks) if start not in self._closed]

    def _multiples(self, step: float, stretch: _Stretch) -> list[float]:
        # The slack shrinks with an end near nought, which a logarithmic scale must not reach.
        first, last = stretch.start / step, stretch.end / step
        counts = range(
            math.ceil(first - 1e-6 * min(1, abs(first))), math.floor(last + 1e-6 * min(1, abs(last))) + 1
        )
        return [value for count in counts if (value := float(f"{count * step:.12g}")) not in self.ticks]

    def _gaps(self, rows: Sequence[Sequence[float]]) -> list[Array]:
        """For each row of values, the distances in mm from one to the next."""
        values = np.array([value for row in rows for value in row])
        gaps = np.hypot(*np.diff(self._locate(values), axis=0).T) if len(values) else values
        starts = accumulate(map(len, rows), initial=0)
        return [gaps[start : max(start, end - 1)] for start, end in pairwise(starts)]


def graduate(low: float, high: float, locate: Locator) -> list[Tick]:
    """Ticks in rising order. Each stretch between ticks is divided evenly, as finely as fits."""
    power = math.ceil(math.log10(high - low))
    division = _Division(low, high, locate)
    division.add(10.0**power, [_Stretch(low, high)])
    for exponent in range(power - 1, power - 1 - _DECADES, -1):
        division.halve(10.0**exponent)
        division.fill(10.0**exponent)
    return _with_labels(sorted(division.ticks.values()), locate)


def thinned(ticks: list[Tick], is_cramped: Mask) -> list[Tick]:
    """Without the finest levels between any two labels where a tick `is_cramped`."""
    kept: list[Tick] = []
    marks = sorted({0, len(ticks), *(index for index, tick in enumerate(ticks) if tick.labelled)})
    for start, end in pairwise(marks):
        least = _CLOSEST_IF_CRAMPED if is_cramped[start:end].any() else 0
        kept += [tick for tick in ticks[start:end] if tick.labelled or tick.room >= least]
    return kept


def _room_for_labels(step: float) -> float:
    is_power_of_ten = f"{step:e}".startswith("1")
    return _LABEL_ROOM if is_power_of_ten else _LABEL_ROOM * _UNROUND_LABEL_FACTOR


def _with_labels(ticks: list[Tick], locate: Locator) -> list[Tick]:
    """Whole levels where they have room, then the roundest ticks in any long gap that is left."""
    points = locate(np.array([tick.value for tick in ticks])).reshape(-1, 2)
    along = np.cumsum([0, *np.hypot(*np.diff(points, axis=0).T)])
    labelled = np.array([tick.room >= _room_for_labels(tick.step) for tick in ticks], dtype=bool)
    for step in sorted({tick.step for tick in ticks}, reverse=True):
        marks = np.concatenate([[-math.inf], along[labelled], [math.inf]])
        level = [index for index, tick in enumerate(ticks) if tick.step == step and not labelled[index]]
        for index in sorted(level, key=lambda index: round(ticks[index].value / step) % 2):
            after = np.searchsorted(marks, along[index])
            gap = min(marks[after], along[-1]) - max(marks[after - 1], 0)
            nearest_label = np.abs(along[labelled] - along[index]).min(initial=math.inf)
            labelled[index] = gap > _LABEL_GAP and nearest_label >= _LABEL_ROOM
    labelled &= ~_are_odd(ticks, labelled, along)
    return [tick._replace(labelled=bool(flag)) for tick, flag in zip(ticks, labelled, strict=True)]


def _are_odd(ticks: list[Tick], labelled: Mask, along: Array) -> Mask:
    """A few labels that would force one more decimal on all the others, if the scale can do without them."""
    decimals = np.array([decimals_of(tick.value) for tick in ticks], dtype=int)
    odd: Mask = labelled & (decimals == decimals[labelled].max(initial=0))
    others = labelled & ~odd
    if odd.sum() > _MOST_ODD or others.sum() < _ENOUGH_OTHERS:
        return np.zeros_like(odd)
    marks = np.concatenate([[0], along[others], along[-1:]])
    gaps = np.diff(marks)[np.searchsorted(along[others], along[odd])]
    return odd if gaps.max(initial=0) < _LONGEST_GAP else np.zeros_like(odd)


def _add_what_fits(ticks: dict[float, Tick], values: list[float], step: float, locate: Locator) -> None:
    for value in sorted(values, key=lambda value: round(value / step) % 2):
        distance = np.hypot(*(locate(np.array(list(ticks))) - locate(np.array([value]))).T).min(
            initial=math.inf
        )
        if distance >= CLOSEST:
            ticks[value] = Tick(value, step, float(distance))
