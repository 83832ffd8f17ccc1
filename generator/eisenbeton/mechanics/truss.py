"""Which bars to bend up and how to space the stirrups, as in Schlüter 1917, chapter 7. In kg and cm."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from eisenbeton.mechanics.shear import Loading, stirrup_shear

STRAIGHT_BARS = 2
# His examples leave a short rest without a strut, where the shear is barely above the limit.
_REST_OF_BAY = 0.3
_REST_OF_SHEAR = 1.1


class Truss(NamedTuple):
    """`factor` is Z/Q, `bay` the spacing of the struts and `depth` the height that a bar rises.

    `bar_areas` has one entry for each bar, the thickest first.
    """

    factor: float
    bay: float
    depth: float
    lever_arm: float
    bar_areas: tuple[float, ...]
    sigma_e: float
    stirrup_force: float

    def bend(self, index: int) -> float:
        """Where a strut leaves the bottom layer. It crosses mid-height in the middle of its bay."""
        return (index + 0.5) * self.bay + self.depth / 2

    def area(self, bars: Iterable[int]) -> float:
        return sum(self.bar_areas[bar] for bar in bars)

    def shear(self, bars: Iterable[int]) -> float:
        """What a strut of these bars may carry."""
        return self.area(bars) * self.sigma_e / self.factor


class Bay(NamedTuple):
    """`shear` is the mean over the part to secure, and `bars` are places in the truss's `bar_areas`.

    `stirrup_spacing` is the widest that carries the rest; inf where the bars carry all.
    """

    start: float
    bend: float
    shear: float
    bars: tuple[int, ...]
    stirrup_shear: float
    stirrup_spacing: float


def bay_count(loading: Loading, truss: Truss, secured_length: float, concrete_shear: float) -> int:
    """How many bays cover the length to secure, given the shear that the concrete carries alone."""
    if secured_length == 0:
        return 0
    whole = math.floor(secured_length / truss.bay + 1e-9)
    rest = secured_length / truss.bay - whole
    slight = rest <= _REST_OF_BAY and loading.shear(whole * truss.bay) <= _REST_OF_SHEAR * concrete_shear
    return whole if whole and (slight or rest < 1e-9) else whole + 1


def lay_out(loading: Loading, truss: Truss, secured_length: float, concrete_shear: float) -> list[Bay]:
    """Each bay's steel covers the mean shear over the part of it that has to be secured."""
    count = bay_count(loading, truss, secured_length, concrete_shear)
    starts = [index * truss.bay for index in range(count)]
    means = [loading.mean_shear(start, min(start + truss.bay, secured_length)) for start in starts]
    # The first strut is sized for the shear at the support, as in his first example.
    struts = _deal_bars(loading, truss, [loading.support_shear, *means[1:]][:count])
    bays = []
    for index, (start, mean, bars) in enumerate(zip(starts, means, struts, strict=True)):
        rest = max(0.0, mean - truss.shear(bars))
        spacing = truss.stirrup_force * truss.lever_arm / rest if rest else math.inf
        bays.append(Bay(start, truss.bend(index), mean, tuple(bars), rest, spacing))
    return bays


def _deal_bars(loading: Loading, truss: Truss, shears: list[float]) -> list[list[int]]:
    """Deals out the bars that the moment can spare, one at a time from the support, the thickest first."""
    struts: list[list[int]] = [[] for _ in shears]
    free = list(range(STRAIGHT_BARS, len(truss.bar_areas)))
    if not free:
        return struts
    peak, whole = loading.reach(0), sum(truss.bar_areas)
    moment_per_area = max(truss.sigma_e * truss.lever_arm, loading.moment(peak) / whole)
    spare = [
        whole - loading.moment(min(truss.bend(index), peak)) / moment_per_area for index in range(len(shears))
    ]
    dealt = True
    while dealt:
        dealt = False
        for index, strut in enumerate(struts):
            if truss.shear(strut) >= shears[index] * (1 - 1e-9):
                continue
            # A bar bent up here is also missing from every bay nearer the support.
            room = min(spare[: index + 1]) + 1e-9 * whole
            bar = next((bar for bar in free if truss.bar_areas[bar] <= room), None)
            if bar is not None:
                free.remove(bar)
                strut.append(bar)
                spare[: index + 1] = [area - truss.bar_areas[bar] for area in spare[: index + 1]]
                dealt = True
    return struts


class StrutLoad(NamedTuple):
    """The shear for which a strut is figured, the part of it that stirrups take, and the strut's stress."""

    shear: float
    stirrup_share: float
    stress: float


def first_strut(loading: Loading, truss: Truss, bay: Bay, stirrup_spacing: float) -> StrutLoad:
    """Bars that can take the support's shear alone are figured for it (Schlüter 1917, example 1).

    Others take what the stirrups leave of the bay's mean (example 2).
    """
    shear, share = loading.support_shear, 0.0
    if truss.shear(bay.bars) < shear * (1 - 1e-9):
        shear = bay.shear
        if bay.stirrup_shear:
            share = min(shear, float(stirrup_shear(truss.stirrup_force, truss.lever_arm, stirrup_spacing)))
    return StrutLoad(shear, share, (shear - share) * truss.factor / truss.area(bay.bars))
