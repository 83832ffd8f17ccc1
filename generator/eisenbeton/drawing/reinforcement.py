"""Where the bars of a section lie, in cm.

A calculation knows only the depth of their centroid, so the covers and gaps are usual ones.
"""

from collections.abc import Sequence
from typing import NamedTuple

from eisenbeton.core.bars import Bar, Bars

# In cm: the clear gap between thin bars, which thicker ones widen to their own size; and the side cover.
_GAP, _SIDE_COVER = 2.0, 2.5
# The shares of those that are tried in turn, until the bars lie within the concrete.
_TIGHTENINGS = (1.0, 0.7, 0.4, 0.15)
# More would print as a blot.
_MOST_BARS = 300


class Placed(NamedTuple):
    """`across` runs from the section's axis, and `inward` from the bars' centroid, away from the face."""

    bar: Bar
    across: float
    inward: float


def arrange(groups: Sequence[Bars], width: float, outside: float, inside: float) -> list[Placed]:
    """The bars within `width`; empty if they cannot lie there.

    The concrete reaches `outside` from their centroid to the near face, and has room `inside` of it.
    """
    counts = [group.count or _count_over(width, group.spacing) for group in groups]
    if not 0 < sum(counts) <= _MOST_BARS:
        return []
    if all(group.spacing for group in groups):
        return _spaced(groups, counts, width)
    bars = [group.bar for group, count in zip(groups, counts, strict=True) for _ in range(count)]
    bars.sort(key=lambda bar: -bar.size)
    for share in _TIGHTENINGS:
        placed = _in_layers(bars, width - 2 * share * _SIDE_COVER, share * max(_GAP, bars[0].size))
        # One layer lies where the calculation has it, whatever cover that leaves.
        if is_one_layer(placed) or (placed and reach(placed, -1) <= outside and reach(placed, 1) <= inside):
            return placed
    return []


def is_one_layer(placed: Sequence[Placed]) -> bool:
    return len({one.inward for one in placed}) == 1


def reach(placed: Sequence[Placed], sense: int) -> float:
    """How far the bars extend from their centroid: inward (1) or toward the face (−1)."""
    return max((sense * one.inward + one.bar.size / 2 for one in placed), default=0.0)


def _count_over(width: float, spacing: float) -> int:
    return max(1, round(width / spacing)) if spacing else 0


def _spaced(groups: Sequence[Bars], counts: Sequence[int], width: float) -> list[Placed]:
    """One layer at the given spacing, in which several sizes take turns."""
    turns = sorted(
        ((index + 0.5) / count, group.bar)
        for group, count in zip(groups, counts, strict=True)
        for index in range(count)
    )
    pitch = 1 / sum(1 / group.spacing for group in groups)
    if len(turns) > 1:
        pitch = min(pitch, (width - max(group.bar.size for group in groups)) / (len(turns) - 1))
    return [Placed(bar, (index - (len(turns) - 1) / 2) * pitch, 0.0) for index, (_, bar) in enumerate(turns)]


def _in_layers(bars: Sequence[Bar], room: float, gap: float) -> list[Placed]:
    """The thickest bars come first, and so lie nearest the face."""
    if bars[0].size > room:
        return []
    layers: list[list[Bar]] = [[]]
    for bar in bars:
        if sum(other.size + gap for other in layers[-1]) + bar.size > room:
            layers.append([])
        layers[-1].append(bar)
    pitch = bars[0].size + gap
    levels = [(bar.area, index * pitch) for index, layer in enumerate(layers) for bar in layer]
    centroid = sum(area * level for area, level in levels) / sum(area for area, _ in levels)
    return [
        Placed(bar, across, index * pitch - centroid)
        for index, layer in enumerate(layers)
        for bar, across in _across(layer, room)
    ]


def _across(layer: Sequence[Bar], room: float) -> list[tuple[Bar, float]]:
    """At equal gaps, with the thickest in the corners."""
    if len(layer) == 1:
        return [(layer[0], 0.0)]
    gap = (room - sum(bar.size for bar in layer)) / (len(layer) - 1)
    places, edge = [], -room / 2
    for bar in [*layer[::2], *reversed(layer[1::2])]:
        places.append((bar, edge + bar.size / 2))
        edge += bar.size + gap
    return places
