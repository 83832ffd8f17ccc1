"""The least dimensions of a section. The top face is compressed, and everything is in kg and cm.

More steel could always shrink a section further, so the least is the one whose steel is fully stressed,
as in Pasternak's examples. Under a large compression, a smaller one may do without tension steel.
"""

import math
from collections.abc import Callable

import numpy as np

from eisenbeton.mechanics import rectangle
from eisenbeton.mechanics.allowables import Allowables
from eisenbeton.mechanics.limit import carries, limit_plane, moment_about_steel, resultants, tilt_of_axis
from eisenbeton.mechanics.numeric import Real, Truth, bisect, bisect_positive, first_true
from eisenbeton.mechanics.section import Plane, Section, stress_plane

# The share of a section that round bars would fill if they lay one diameter apart throughout.
DENSEST_PACKING = math.pi / 16
# A design keeps its steel near two faces, so about half of that is the most that can be placed.
MOST_DESIGNED_STEEL = 0.1
_LARGEST_SIZE = 10_000.0
_SMALLEST_SIZE = 0.01
_CLEARANCE = 1e-5
_SLIGHTLY_LESS = 0.99
_TRIAL_FRACTIONS = np.linspace(0, 1, 65)


def concrete_area(width: Real, web_width: Real, slab_thickness: Real, total_depth: Real) -> Real:
    """The gross area of a T in cm², or of a rectangle if both widths are equal."""
    return web_width * total_depth + (width - web_width) * np.minimum(slab_thickness, total_depth)


def balanced_axis(section: Section, allowed: Allowables) -> Real:
    """The neutral axis with both materials at their limits (Pasternak 1922, eq. 1).

    Under an overstress rule the concrete is at its cap. Top steel may reach its limit before the concrete.
    """
    by_concrete = section.effective_depth * rectangle.xi(allowed.steel_at_cap / allowed.cap, section.n)
    bottom, top = section.n / allowed.steel_at_cap, section.n_top / allowed.sigma_e
    by_top_steel = (bottom * section.effective_depth + top * section.top_depth) / (bottom + top)
    return np.where(section.top_steel > 0, np.minimum(by_concrete, by_top_steel), by_concrete)


def balanced_plane(section: Section, allowed: Allowables) -> Plane:
    """The stresses of the fully stressed section (Pasternak 1922, eq. 1)."""
    tilt = tilt_of_axis(section, balanced_axis(section, allowed))
    return limit_plane(section._replace(steel=1.0), allowed, tilt)


def balanced_moment(section: Section, allowed: Allowables) -> Real:
    """Me of the fully stressed section (Pasternak 1922, eq. 1 and 7b)."""
    return resultants(section._replace(steel=0.0), balanced_plane(section, allowed))[1]


def balanced_steel(section: Section, allowed: Allowables, axial: Real) -> Real:
    """Its tension steel (Pasternak 1922, eq. 6); negative where the compression is too large for it."""
    plane = balanced_plane(section, allowed)
    compression, _ = resultants(section._replace(steel=0.0), plane)
    return (compression - axial) / (-section.n * plane.at(section.effective_depth))


def with_depth(section: Section, depth: Real, cover: Real) -> Section:
    """With that effective depth, and `cover` of concrete below the steel."""
    return section._replace(effective_depth=depth, total_depth=depth + cover)


def with_width(section: Section, width: Real, flanged: bool) -> Section:
    """A `flanged` section keeps its web; a rectangle changes throughout."""
    return section._replace(width=width, web_width=section.web_width if flanged else width)


def least_depth(section: Section, allowed: Allowables, moment: Real, axial: Real, cover: Real) -> Real:
    """The effective depth (Pasternak 1922, eq. 9); nan if the loads need less than the bars' own room."""

    def resized(depth: Real) -> Section:
        return with_depth(section, depth, cover)

    def excess(depth: Real) -> Real:
        return balanced_moment(resized(depth), allowed) - moment_about_steel(resized(depth), moment, axial)

    lowest = np.maximum(np.maximum(section.top_depth, cover), 1e-9)
    balanced = bisect_positive(excess, lowest, 1e12)
    # A T that is all slab may carry a force that a deeper one, loaded off its centroid, does not.
    start = np.maximum(lowest, section.slab_thickness - cover)
    depth = _least(resized, balanced, [lowest, *_sizes_from(start)], allowed, moment, axial)
    return np.where(depth > lowest * (1 + 1e-7), depth, np.nan)


def clear_of_axis(section: Section, depth: Real, cover: Real, moment: Real, axial: Real) -> Real:
    """Without bottom steel the top bar must stay compressed, so a depth on that very limit is rounded up."""
    if not np.any(axial > 0):
        return depth
    plane = stress_plane(with_depth(section, depth, cover), moment, axial)
    on_axis = (axial > 0) & (np.abs(plane.at(section.top_depth)) < _CLEARANCE * plane.top)
    return np.where(on_axis, depth * (1 + _CLEARANCE), depth)


def top_steel_takes_over(
    section: Section, allowed: Allowables, depth: Real, cover: Real, moment: Real, axial: Real
) -> Truth:
    """Whether the top bar lies below the axis and takes so much tension that this depth is not the least."""
    sized = with_depth(section, depth, cover)
    pulled = (axial <= 0) & (section.top_steel > 0) & (balanced_axis(sized, allowed) < section.top_depth)
    if not np.any(pulled):
        return pulled
    steel = balanced_steel(sized, allowed, axial)
    smaller = with_depth(section, _SLIGHTLY_LESS * depth, cover)._replace(steel=np.maximum(steel, 0))
    return pulled & ((steel <= 0) | carries(smaller, allowed, moment, axial, slack=0))


def least_width(
    section: Section, allowed: Allowables, moment: Real, axial: Real, web_width: Real | None
) -> Real:
    """The width of a rectangle, or of the slab on that web (Pasternak 1922, example 9); nan if none is."""

    def resized(width: Real) -> Section:
        return with_width(section, width, flanged=web_width is not None)

    # The moment is linear in the width.
    without, with_unit = (balanced_moment(resized(width), allowed) for width in (0.0, 1.0))
    balanced = (moment_about_steel(section, moment, axial) - without) / (with_unit - without)
    if web_width is not None:
        return _least(
            resized, np.maximum(balanced, web_width), _sizes_from(web_width), allowed, moment, axial
        )
    balanced = np.where(balanced > 0, balanced, np.nan)
    width = _least(resized, balanced, _sizes_from(_SMALLEST_SIZE), allowed, moment, axial)
    return np.where((axial > 0) & (width <= _SMALLEST_SIZE), np.nan, width)


def least_slab(section: Section, allowed: Allowables, moment: Real, axial: Real) -> Real:
    """The slab thickness (Pasternak 1922, example 10): 0 if the web is enough, nan if no slab is."""
    steel_moment = moment_about_steel(section, moment, axial)

    def resized(thickness: Real) -> Section:
        return section._replace(slab_thickness=thickness)

    def excess(thickness: Real) -> Real:
        return balanced_moment(resized(thickness), allowed) - steel_moment

    axis = balanced_axis(section, allowed)
    balanced = np.where(excess(0.0) >= 0, 0, bisect(excess, 0 * axis, axis))
    balanced = np.where(excess(axis) >= -1e-12 * steel_moment, balanced, np.nan)
    trials = [fraction * section.total_depth for fraction in _TRIAL_FRACTIONS]
    return _least(resized, balanced, trials, allowed, moment, axial)


def _sizes_from(smallest: Real) -> list[Real]:
    return [smallest * (_LARGEST_SIZE / smallest) ** fraction for fraction in _TRIAL_FRACTIONS]


def _least(
    resized: Callable[[Real], Section],
    balanced: Real,
    trials: list[Real],
    allowed: Allowables,
    moment: Real,
    axial: Real,
) -> Real:
    """The balanced size, or the least that needs no tension steel if that is smaller."""
    if not np.any(axial > 0):
        return balanced
    # A row that is not in compression drops out of the search as nan.
    compression = np.where(axial > 0, axial, np.nan)
    plain = first_true(lambda size: carries(resized(size), allowed, moment, compression, slack=0), trials)
    overpressed = balanced_steel(resized(balanced), allowed, compression) < 0
    return np.where(overpressed, plain, np.fmin(balanced, plain))
