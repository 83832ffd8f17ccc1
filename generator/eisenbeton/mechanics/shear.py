"""Shear, carried by bent-up bars and stirrups (Schlüter 1917). Everything is in kg and cm."""

import math
from typing import NamedTuple

import numpy as np

from eisenbeton.mechanics.numeric import Real

# Z/Q of a single and of a double truss (Schlüter 1917, chapter 2, II.1).
SINGLE_TRUSS = math.sqrt(2)
DOUBLE_TRUSS = 1 / math.sqrt(2)
# His single truss has compression struts at 67½° (chapter 2, I.1); this is its bay over z.
SINGLE_TRUSS_BAY = 1 + math.tan(math.pi / 8)
BEND_RADIUS_DIAMETERS = 10
# In cm. Hooked bars up to this size need no proof of bond (chapter 6).
HOOKED_BAR_LIMIT = 2.6


def bar_area(diameter: Real) -> Real:
    """Of a round bar, in cm²."""
    return np.pi * diameter**2 / 4


def shear_stress(shear: Real, web_width: Real, lever_arm: Real) -> Real:
    """τ0 (Schlüter 1917, chapter 2, II.2)."""
    return shear / (web_width * lever_arm)


def closer_truss(spacing_over_z: Real) -> Real:
    """Z/Q of struts closer than z (Schlüter 1917, chapter 2, II.1)."""
    return DOUBLE_TRUSS * spacing_over_z


def stirrup_force(diameter: Real, legs: Real, sigma_e: Real) -> Real:
    """B, with which stirrups at a spacing e carry Q = B·z/e (Schlüter 1917, chapter 2, II.5)."""
    return legs * bar_area(diameter) * sigma_e


def stirrup_shear(force: Real, lever_arm: Real, spacing: Real) -> Real:
    """Q = B·z/e (Schlüter 1917, chapter 2, II.5)."""
    return force * lever_arm / spacing


def allowable_shear(by_steel: Real, by_concrete: Real, most: Real) -> Real:
    """Steel and concrete do not add up: beyond the concrete's shear, steel takes all (chapter 2, II.2)."""
    return np.minimum(np.maximum(by_steel, by_concrete), most)


def bond_stress(shear: Real, lever_arm: Real, perimeter: Real) -> Real:
    """τ1 on straight bars of that perimeter in all (Schlüter 1917, chapter 6)."""
    return shear / (lever_arm * perimeter)


def flange_width(web_width: Real, slab: Real, total_depth: Real, rib_spacing: Real, one_sided: bool) -> Real:
    """The effective width of the slab (Schlüter 1917, chapter 5, after § 16, no. 9)."""
    each_side = np.minimum(np.minimum(4 * web_width, 8 * slab), np.minimum(2 * total_depth, rib_spacing / 2))
    one_side = np.minimum(np.minimum(3 * web_width, 6 * slab), 1.5 * total_depth)
    return np.maximum(
        web_width, np.where(one_sided, np.minimum(one_side, (rib_spacing + web_width) / 2), 2 * each_side)
    )


class Loading(NamedTuple):
    """One end of a simply supported beam. `points` are (distance, force), nearest first."""

    support_shear: float
    load: float
    points: tuple[tuple[float, float], ...] = ()

    def shear(self, distance: float) -> float:
        """The shear just beyond that distance from the support."""
        passed = sum(force for at, force in self.points if at <= distance)
        return self.support_shear - self.load * distance - passed

    def moment(self, distance: float) -> float:
        """In kg·cm, at that distance from the support."""
        passed = sum(force * (distance - at) for at, force in self.points if at <= distance)
        return self.support_shear * distance - self.load * distance**2 / 2 - passed

    def mean_shear(self, start: float, end: float) -> float:
        """Over a stretch of the beam; 0 if it has no length."""
        if end <= start:
            return 0.0
        passed = sum(force * min(1, (end - at) / (end - start)) for at, force in self.points if at < end)
        return self.support_shear - self.load * (start + end) / 2 - passed

    def reach(self, shear: float) -> float:
        """How far from the support the shear stays above that value; inf if it never falls so far."""
        start = 0.0
        for end in (*(at for at, _ in self.points), math.inf):
            excess = self.shear(start) - shear
            if excess <= 1e-9 * self.support_shear:
                return start
            if self.load > 0 and start + excess / self.load <= end:
                return start + excess / self.load
            start = end
        return math.inf
