"""Sizing a section so that it just reaches its allowable stresses. The top face is compressed."""

import numpy as np

from eisenbeton.mechanics import rectangle
from eisenbeton.mechanics.allowables import Allowables
from eisenbeton.mechanics.numeric import Real, bisect, bisect_positive
from eisenbeton.mechanics.section import Plane, Section, acting_moments

# A neutral axis is sought as h·tan(angle), which reaches from pure tension to pure compression.
_RIGHT_ANGLE = np.pi / 2 - 1e-7


def moment_about_steel(section: Section, moment: Real, axial: Real) -> Real:
    """Me, from a moment about mid-depth (Pasternak 1922, example 5)."""
    return moment + axial * (section.effective_depth - section.total_depth / 2)


def resultants(section: Section, plane: Plane) -> tuple[Real, Real]:
    """The axial force, and the moment about the tension steel, that a stress plane amounts to."""
    area, first, second = acting_moments(section, plane, np.False_)
    force = plane.top * area - plane.slope * first
    return force, force * section.effective_depth - (plane.top * first - plane.slope * second)


def limit_plane(section: Section, allowed: Allowables, axis: Real) -> Plane:
    """The steepest allowable plane with its neutral axis at that depth (Pasternak 1922, eq. 3 to 5)."""
    steel = section.n * np.maximum(section.effective_depth - axis, 0)
    top_steel = np.where(section.top_steel > 0, section.n_top * (axis - section.top_depth), 0)
    depth = np.maximum(axis, 1e-12 * section.effective_depth)
    concrete = allowed.concrete_at_ratio(steel / depth) / depth
    slope = np.minimum(concrete, allowed.sigma_e / np.maximum(np.maximum(steel, top_steel), 1e-100))
    return Plane(slope * axis, slope)


def balanced_plane(section: Section, allowed: Allowables) -> Plane:
    """Both materials at their limits (Pasternak 1922, eq. 1); under an overstress rule, at its cap."""
    axis = section.effective_depth * rectangle.xi(allowed.steel_at_cap / allowed.cap, section.n)
    return Plane(allowed.cap + 0 * axis, allowed.cap / axis)


def tension_steel(section: Section, plane: Plane, axial: Real) -> Real:
    """The area that balances the forces of a plane (Pasternak 1922, eq. 6); negative if none can."""
    compression, _ = resultants(section._replace(steel=0.0), plane)
    return (compression - axial) / (-section.n * plane.at(section.effective_depth))


def plane_for_moment(section: Section, allowed: Allowables, steel_moment: Real) -> Plane:
    """The limit plane that resists Me; nan if the neutral axis would pass the steel.

    Both of Pasternak's cases (1922, section 1): the steel governs, or the concrete does.
    """
    bare = section._replace(steel=0.0)

    def excess(axis: Real) -> Real:
        return resultants(bare, limit_plane(bare, allowed, axis))[1] - steel_moment

    deepest = section.effective_depth * (1 - 1e-9)
    axis = bisect(excess, 0 * deepest, deepest)
    return limit_plane(bare, allowed, np.where(excess(deepest) >= 0, axis, np.nan))


def plane_for_axial(section: Section, allowed: Allowables, axial: Real) -> Plane:
    """The limit plane whose force is `axial`, which carries the greatest moment; nan if there is none."""

    def plane(angle: Real) -> Plane:
        return limit_plane(section, allowed, section.effective_depth * np.tan(angle))

    def excess(angle: Real) -> Real:
        return resultants(section, plane(angle))[0] - axial

    angle = bisect(excess, -_RIGHT_ANGLE, _RIGHT_ANGLE)
    return plane(np.where((excess(-_RIGHT_ANGLE) <= 0) & (excess(_RIGHT_ANGLE) >= 0), angle, np.nan))


def balanced_moment(section: Section, allowed: Allowables) -> Real:
    """Me of the fully stressed section (Pasternak 1922, eq. 1 and 7b)."""
    return resultants(section._replace(steel=0.0), balanced_plane(section, allowed))[1]


def double_steel(section: Section, allowed: Allowables, steel_moment: Real, axial: Real) -> tuple[Real, Real]:
    """Bottom and top steel, with a steel couple for the moment beyond the fully stressed section.

    Pasternak 1922, example 11. The top steel is nan if it lies below the neutral axis.
    """
    plane = balanced_plane(section, allowed)
    stress = section.n_top * plane.at(section.top_depth)
    couple = (steel_moment - balanced_moment(section, allowed)) / (
        section.effective_depth - section.top_depth
    )
    top_steel = np.where(stress > 0, couple / stress, np.nan)
    return tension_steel(section._replace(top_steel=top_steel), plane, axial), top_steel


def top_steel_alone(section: Section, allowed: Allowables, steel_moment: Real, axial: Real) -> Real:
    """Top steel for a compression so large that no tension steel is needed; nan if it is not enough."""
    bare = section._replace(steel=0.0, top_steel=0.0)
    arm = section.effective_depth - section.top_depth

    def plane(angle: Real) -> Plane:
        return Plane(allowed.cap, allowed.cap / (section.effective_depth * np.tan(angle)))

    def excess(angle: Real) -> Real:
        force, moment = resultants(bare, plane(angle))
        return steel_moment - moment - (axial - force) * arm

    angle = bisect(excess, np.arctan(section.top_depth / section.effective_depth), _RIGHT_ANGLE)
    found = plane(np.where(excess(_RIGHT_ANGLE) >= 0, angle, np.nan))
    return (axial - resultants(bare, found)[0]) / (section.n_top * found.at(section.top_depth))


def balanced_depth(section: Section, allowed: Allowables, moment: Real, axial: Real, cover: Real) -> Real:
    """The effective depth at which both materials are fully stressed (Pasternak 1922, eq. 9)."""

    def excess(depth: Real) -> Real:
        trial = section._replace(effective_depth=depth, total_depth=depth + cover)
        return balanced_moment(trial, allowed) - moment_about_steel(trial, moment, axial)

    return bisect_positive(excess, np.maximum(np.maximum(section.top_depth, cover), 1e-9), 1e12)


def balanced_width(section: Section, allowed: Allowables, steel_moment: Real, flanged: Real) -> Real:
    """The width of the rectangle or of the slab (Pasternak 1922, example 9). The moment is linear in it."""
    without, with_unit = (
        balanced_moment(
            section._replace(width=width, web_width=np.where(flanged, section.web_width, width)), allowed
        )
        for width in (0.0, 1.0)
    )
    return (steel_moment - without) / (with_unit - without)


def balanced_slab(section: Section, allowed: Allowables, steel_moment: Real) -> Real:
    """The slab thickness (Pasternak 1922, example 10): 0 if the web is enough, nan if no slab is."""

    def excess(thickness: Real) -> Real:
        return balanced_moment(section._replace(slab_thickness=thickness), allowed) - steel_moment

    plane = balanced_plane(section, allowed)
    axis = plane.top / plane.slope
    thickness = np.where(excess(0.0) >= 0, 0, bisect(excess, 0 * axis, axis))
    return np.where(excess(axis) >= -1e-12 * steel_moment, thickness, np.nan)
