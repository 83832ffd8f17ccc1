"""Which bars to bend up and how to space the stirrups, as in Schlüter 1917, chapter 7."""

import math
from typing import NamedTuple

from eisenbeton.mechanics.shear import Loading

STRAIGHT_BARS = 2
# His examples leave a short rest without a strut, where the shear is barely above the limit.
_REST_OF_BAY = 0.3
_REST_OF_SHEAR = 1.1


class Truss(NamedTuple):
    """`factor` is Z/Q, `bay` the spacing of the struts and `depth` the height that a bar rises."""

    factor: float
    bay: float
    depth: float
    lever_arm: float
    bar_count: int
    bar_force: float
    stirrup_force: float

    def bend(self, index: int) -> float:
        """Where a strut leaves the bottom layer. It crosses mid-height in the middle of its bay."""
        return (index + 0.5) * self.bay + self.depth / 2


class Bay(NamedTuple):
    """`stirrup_spacing` is the widest that carries the rest; inf where the bars carry all."""

    start: float
    bend: float
    shear: float
    bars: int
    stirrup_shear: float
    stirrup_spacing: float


def bay_count(loading: Loading, truss: Truss, secured_length: float, concrete_shear: float) -> int:
    if secured_length == 0:
        return 0
    whole = math.floor(secured_length / truss.bay + 1e-9)
    rest = secured_length / truss.bay - whole
    slight = rest <= _REST_OF_BAY and loading.shear(whole * truss.bay) <= _REST_OF_SHEAR * concrete_shear
    return whole if whole and (slight or rest < 1e-9) else whole + 1


def lay_out(loading: Loading, truss: Truss, count: int, peak: float) -> list[Bay]:
    """Deal out the bars that the moment can spare, one at a time from the support; stirrups take the rest.

    `peak` is the distance of the greatest moment.
    """
    means = [loading.shear(index * truss.bay) - loading.load * truss.bay / 2 for index in range(count)]
    # The first strut is sized for the shear at the support, as in his first example.
    shears = [loading.support_shear, *means[1:]][:count]
    wanted = [math.ceil(shear * truss.factor / truss.bar_force - 1e-9) for shear in shears]
    per_bar = max(truss.bar_force * truss.lever_arm, loading.moment(peak) / truss.bar_count)
    spare = [
        truss.bar_count
        - max(STRAIGHT_BARS, math.ceil(loading.moment(min(truss.bend(index), peak)) / per_bar - 1e-9))
        for index in range(count)
    ]
    bars = [0] * count
    for _ in range(truss.bar_count):
        for index in range(count):
            # A bar bent up here is also missing from every bay nearer the support.
            if bars[index] < wanted[index] and min(spare[: index + 1]) > 0:
                bars[index] += 1
                spare[: index + 1] = [left - 1 for left in spare[: index + 1]]
    bays = []
    for index, mean in enumerate(means):
        rest = max(0.0, mean - bars[index] * truss.bar_force / truss.factor)
        spacing = truss.stirrup_force * truss.lever_arm / rest if rest else math.inf
        bays.append(Bay(index * truss.bay, truss.bend(index), mean, bars[index], rest, spacing))
    return bays
