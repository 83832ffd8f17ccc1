"""The stress planes that just reach an allowable stress, and the moments that a section may carry."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from eisenbeton.mechanics.allowables import Allowables
from eisenbeton.mechanics.numeric import Real, Truth, negated, roots
from eisenbeton.mechanics.section import (
    Plane,
    Section,
    acting_moments,
    bar_stress,
    edge_stress,
    lacks_bottom_steel,
    lacks_top_steel,
    stress_plane,
)

# A plane's tilt is 0 in uniform compression, 1 with the neutral axis at mid-depth and the top compressed,
# and 2 in uniform tension. It is negative where the bottom is the more compressed.
UNIFORM_TENSION = 2.0
TILT_STEP = 1 / 16
ALL_TILTS = np.arange(-UNIFORM_TENSION, UNIFORM_TENSION + TILT_STEP, TILT_STEP)
# A plane that is found at its limit, and then analysed afresh, meets it only so closely.
_ACCURACY = 1e-8


def load_factor(section: Section, allowed: Allowables, plane: Plane) -> Real:
    """The plane over the greatest like it that the allowables permit (Pasternak 1922, eq. 3 to 5)."""
    bottom = bar_stress(section, plane, section.steel, section.effective_depth)
    top = bar_stress(section, plane, section.top_steel, section.top_depth)
    concrete = edge_stress(section, plane)
    by_rule = (concrete + allowed.slope * np.maximum(bottom, top)) / (
        allowed.sigma_b + allowed.slope * allowed.sigma_e
    )
    by_steel = np.maximum(np.abs(bottom), np.abs(top)) / allowed.sigma_e
    return np.maximum(np.maximum(concrete / allowed.cap, by_rule), by_steel)


def carries(
    section: Section, allowed: Allowables, moment: Real, axial: Real, slack: float = _ACCURACY
) -> Truth:
    """Whether the section keeps its allowable stresses under these loads."""
    plane = stress_plane(section, moment, axial)
    unreinforced = lacks_top_steel(section, plane) | lacks_bottom_steel(section, plane)
    return (load_factor(section, allowed, plane) <= 1 + slack) & negated(unreinforced)


def limit_plane(section: Section, allowed: Allowables, tilt: Real) -> Plane:
    """The greatest allowable plane of that tilt. Of the section's steel it matters only which is there."""
    uniform = 1 - np.abs(tilt)
    bending = np.sign(tilt) * (1 - np.abs(uniform))
    shape = Plane(uniform + bending, 2 * bending / section.total_depth)
    factor = np.maximum(load_factor(section, allowed, shape), 1e-100)
    return Plane(shape.top / factor, shape.slope / factor)


def tilt_of_axis(section: Section, axis: Real) -> Real:
    """The tilt of a plane that compresses the top, down to a neutral axis within the section."""
    uniform_over_bending = 2 * axis / section.total_depth - 1
    magnitude: Real = np.abs(uniform_over_bending)
    return 1 - uniform_over_bending / (1 + magnitude)


def limit_planes(
    section: Section, allowed: Allowables, axial: Real, misfit: Callable[[Plane], Real]
) -> list[Plane]:
    """Every limit plane whose misfit is zero. A row that has fewer than the others has nan for the rest."""
    # Without an axial force, a positive moment compresses the top.
    tilts = ALL_TILTS if np.any(axial != 0) else ALL_TILTS[ALL_TILTS >= 0]
    balancing = roots(lambda tilt: misfit(limit_plane(section, allowed, tilt)), tilts)
    return [limit_plane(section, allowed, tilt) for tilt in balancing]


def moment_about_steel(section: Section, moment: Real, axial: Real) -> Real:
    """Me, from a moment about mid-depth (Pasternak 1922, example 5)."""
    return moment + axial * (section.effective_depth - section.total_depth / 2)


def resultants(section: Section, plane: Plane) -> tuple[Real, Real]:
    """The axial force, and the moment about the bottom steel, that a stress plane amounts to."""
    area, first, second = acting_moments(section, plane)
    force = plane.top * area - plane.slope * first
    return force, force * section.effective_depth - (plane.top * first - plane.slope * second)


class MomentRange(NamedTuple):
    """Moments about mid-depth, and the plane under the greatest; nan where the force alone is too much."""

    least: Real
    greatest: Real
    plane: Plane


def moment_range(section: Section, allowed: Allowables, axial: Real) -> MomentRange:
    """The moments between which a section keeps its allowables (Pasternak 1922, eq. 3 and 6a)."""
    least: Real = np.float64(-np.inf)
    greatest, plane = least, Plane(np.nan, np.nan)
    on_the_bars = -moment_about_steel(section, 0, axial)
    for limit in limit_planes(section, allowed, axial, lambda plane: resultants(section, plane)[0] - axial):
        moment = resultants(section, limit)[1] + on_the_bars
        greater = moment > greatest
        # The allowables hold from the second greatest limit up to the greatest.
        least = np.where(greater, greatest, np.fmax(least, moment))
        greatest = np.where(greater, moment, greatest)
        plane = Plane(np.where(greater, limit.top, plane.top), np.where(greater, limit.slope, plane.slope))
    # Without top steel, a tension may not act above the bottom steel.
    least = np.where((axial < 0) & (section.top_steel == 0), on_the_bars, least)
    return MomentRange(least, np.where(np.isinf(greatest), np.nan, greatest), plane)


def simple_beam_load(moment: Real, span: Real) -> Real:
    """The uniform load in kg/cm under which a simple beam (cm) has that moment (kg·cm) at midspan."""
    return 8 * moment / span**2
