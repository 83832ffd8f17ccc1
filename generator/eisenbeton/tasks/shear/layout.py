"""The bent-up bars and stirrups of one beam (Schlüter 1917, chapter 7)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from eisenbeton.core.bars import Bar
from eisenbeton.mechanics import shear, truss
from eisenbeton.mechanics.shear import Loading

# Spacings that a builder would use, in cm. 20 is the widest in his examples.
METRIC_SPACINGS = (5, 7.5, 10, 12.5, 15, 20)
US_SPACINGS = tuple(2.54 * inches for inches in (2, 3, 4, 5, 6, 8))
# Bending is not this task's, so the bars get the benefit of a rounded lever arm.
_BENDING_TOLERANCE = 1.001


@dataclass(frozen=True)
class Layout:
    """`bars` are in the order of the truss's areas. Without any, stirrups take all."""

    loading: Loading
    frame: truss.Truss
    bars: Sequence[Bar]
    concrete_shear: float
    usual_spacings: Sequence[float]

    @cached_property
    def secured_length(self) -> float:
        return self.loading.reach(self.concrete_shear)

    @cached_property
    def peak(self) -> float:
        """The distance of the greatest moment."""
        return self.loading.reach(0)

    @cached_property
    def bays(self) -> list[truss.Bay]:
        return truss.lay_out(self.loading, self.frame, self.secured_length, self.concrete_shear)

    @property
    def midspan_shear(self) -> float:
        return self.loading.mean_shear(self.secured_length, self.peak)

    @property
    def midspan_spacing_needed(self) -> float:
        """Beyond the length to secure, stirrups take the mean shear (chapter 3)."""
        if self.midspan_shear <= 0:
            return math.inf
        return self.frame.stirrup_force * self.frame.lever_arm / self.midspan_shear

    @property
    def closest_spacing(self) -> float:
        return min([self.midspan_spacing_needed, *(bay.stirrup_spacing for bay in self.bays)])

    def chosen(self, widest: float) -> float:
        """A usual spacing. Stirrups further apart than the lever arm could miss a crack."""
        widest = min(widest, self.frame.lever_arm)
        return max((usual for usual in self.usual_spacings if usual <= widest * (1 + 1e-9)), default=widest)

    @cached_property
    def straight(self) -> list[Bar]:
        bent = {place for bay in self.bays for place in bay.bars}
        return [bar for place, bar in enumerate(self.bars) if place not in bent]

    @property
    def bend_size(self) -> float:
        """Of the thickest bar that is bent up, or else of any."""
        bent = [self.bars[place] for bay in self.bays for place in bay.bars]
        return max(bar.size for bar in bent or self.bars)

    @property
    def bars_take_all(self) -> bool:
        return bool(self.bays) and not any(bay.stirrup_shear for bay in self.bays)

    @property
    def perimeter(self) -> float:
        return sum(bar.perimeter for bar in self.straight)

    @property
    def bond_stress(self) -> float:
        """Where bent-up bars take all the shear, half of it counts (chapter 6)."""
        force = self.loading.support_shear / 2 if self.bars_take_all else self.loading.support_shear
        return float(shear.bond_stress(force, self.frame.lever_arm, self.perimeter))

    @property
    def needs_bond_proof(self) -> bool:
        return any(bar.size > shear.HOOKED_BAR_LIMIT + 1e-9 for bar in self.straight)

    @property
    def overstressed_in_bending(self) -> bool:
        carried = sum(self.frame.bar_areas) * self.frame.sigma_e * self.frame.lever_arm
        return self.loading.moment(self.peak) > _BENDING_TOLERANCE * carried

    @cached_property
    def first_strut(self) -> truss.StrutLoad:
        """nan where the first bay has no bars."""
        if not self.bays or not self.bays[0].bars:
            return truss.StrutLoad(math.nan, math.nan, math.nan)
        bay = self.bays[0]
        return truss.first_strut(self.loading, self.frame, bay, self.chosen(bay.stirrup_spacing))
