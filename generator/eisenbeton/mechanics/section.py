"""Stresses in a rectangle or T with two layers of steel, under moment and axial force.

Everything is in kg and cm. Depths run down from the top face.
Concrete stress and axial force are positive in compression.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from eisenbeton.mechanics.numeric import Array, Mask, Real, Truth

# Small enough that the iteration's temporaries stay in the processor's cache.
_CHUNK = 8192
_MOST_PASSES = 200
# Convergence is quadratic, so a step this small leaves an error below a float's resolution.
_SETTLED = 1e-8
# An inertia below this share of the second moment is rounding noise.
_NO_INERTIA = 1e-14


class Section(NamedTuple):
    """In cm and cm². A rectangle has `web_width` = `width`; a neglected web has `web_width` = 0.

    A bar's stress is `n` times the concrete's in tension and `n_top` times in compression, on either face.
    With `deduct_concrete`, a compressed bar's area counts `n_top` − 1 times.
    """

    width: Real
    web_width: Real
    slab_thickness: Real
    effective_depth: Real
    total_depth: Real
    steel: Real
    top_steel: Real
    top_depth: Real
    n: Real
    n_top: Real
    deduct_concrete: bool = False

    def mapped(self, change: Callable[[Real], Real]) -> "Section":
        """With every size, area and ratio passed through `change`."""
        width, web, slab, depth, total, steel, top_steel, top, n, n_top = map(change, self[:-1])
        return Section(width, web, slab, depth, total, steel, top_steel, top, n, n_top, self.deduct_concrete)


class Plane(NamedTuple):
    """The stress that concrete would have at depth y is `top` − `slope`·y."""

    top: Real
    slope: Real

    def at(self, depth: Real) -> Real:
        """The stress in kg/cm² at a depth in cm."""
        return self.top - self.slope * depth


def concrete_moments(section: Section, start: Real, end: Real) -> tuple[Real, Real, Real]:
    """Area, first and second moment about the top face of the concrete between two depths."""
    overhang = section.width - section.web_width
    slab_start, slab_end = np.minimum(start, section.slab_thickness), np.minimum(end, section.slab_thickness)
    web, slab = section.web_width * (end - start), overhang * (slab_end - slab_start)
    web_sum, slab_sum = end + start, slab_end + slab_start
    first = (web * web_sum + slab * slab_sum) / 2
    second = (
        web * (web_sum * web_sum - end * start) + slab * (slab_sum * slab_sum - slab_end * slab_start)
    ) / 3
    return web + slab, first, second


def area_factor(section: Section, concrete_stress: Real) -> Real:
    """How many times a bar's area counts, where concrete would have that stress."""
    compressed = section.n_top - 1 if section.deduct_concrete else section.n_top
    return np.where(concrete_stress > 0, compressed, section.n)


def bar_stress(section: Section, plane: Plane, area: Real, depth: Real) -> Real:
    """Positive in tension, and 0 in a layer without steel."""
    stress = plane.at(depth)
    factor: Real = np.where(stress > 0, section.n_top, section.n)
    return np.where(area > 0, -factor * stress, 0)


def edge_stress(section: Section, plane: Plane) -> Real:
    """The greatest compression of the concrete."""
    return np.maximum(np.maximum(plane.top, plane.at(section.total_depth)), 0)


def lacks_top_steel(section: Section, plane: Plane) -> Truth:
    """Steel beside the compressed face would balance the load only by a lever arm of its cover."""
    return (plane.slope < 0) & (section.top_steel == 0) & (plane.at(section.effective_depth) < 0)


def lacks_bottom_steel(section: Section, plane: Plane) -> Truth:
    """The same, the other way up."""
    only_top_steel = (section.steel == 0) & (section.top_steel > 0)
    return only_top_steel & (plane.slope > 0) & (plane.at(section.top_depth) < 0)


def acting_moments(section: Section, plane: Plane) -> tuple[Real, Real, Real]:
    """Area, first and second moment about the top face of the steel and the compressed concrete."""
    axis = np.minimum(np.maximum(plane.top / plane.slope, 0), section.total_depth)
    sagging = ~np.signbit(plane.slope)
    area, first, second = concrete_moments(
        section, np.where(sagging, 0, axis), np.where(sagging, axis, section.total_depth)
    )
    bottom = area_factor(section, plane.at(section.effective_depth)) * section.steel
    top = area_factor(section, plane.at(section.top_depth)) * section.top_steel
    bottom_first, top_first = bottom * section.effective_depth, top * section.top_depth
    return (
        area + bottom + top,
        first + bottom_first + top_first,
        second + bottom_first * section.effective_depth + top_first * section.top_depth,
    )


def stress_plane(section: Section, moment: Real, axial: Real) -> Plane:
    """The plane in equilibrium with `axial`, and `moment` about mid-depth; nan where there is none.

    This generalises Pasternak 1922, eq. 6a. Starting from the uncracked section, each pass solves the
    part that acts as an elastic section and drops the concrete found in tension: Newton's method on
    the strain energy.
    """
    size = np.broadcast(*section, moment, axial).size
    top, slope = np.empty(size), np.empty(size)
    with np.errstate(all="ignore"):
        for start in range(0, size, _CHUNK):
            part = slice(start, start + _CHUNK)
            chunk = partial(_of_rows, part)
            _iterate(section.mapped(chunk), chunk(moment), chunk(axial), top[part], slope[part])
    unloaded = np.broadcast_to((moment == 0) & (axial == 0), size)
    top[unloaded], slope[unloaded] = 0, 0
    return Plane(top, slope)


def _of_rows(rows: slice | Mask, values: Real) -> Real:
    """A single value serves every row."""
    return values[rows] if isinstance(values, np.ndarray) and values.size > 1 else values


def _iterate(section: Section, moment: Real, axial: Real, top: Array, slope: Array) -> None:
    """Fills `top` and `slope`. Rows that have settled drop out of the passes."""
    top[:], slope[:] = np.nan, np.nan
    rows = np.arange(top.size)
    # Plain concrete carries only a compression that acts within it; passes would never settle on another.
    hopeless = (section.steel + section.top_steel == 0) & (2 * np.abs(moment) >= axial * section.total_depth)
    about_top: Real = np.where(hopeless, np.nan, moment - axial * section.total_depth / 2)
    plane = Plane(np.ones(top.size), np.zeros(top.size))
    for passes_left in reversed(range(_MOST_PASSES)):
        new = _elastic_plane(section, plane, about_top, axial)
        change = np.abs(new.top - plane.top) + np.abs(new.slope - plane.slope) * section.total_depth
        scale = np.abs(new.top) + np.abs(new.slope) * section.total_depth
        moving = (change > _SETTLED * scale) & (scale > 0)
        plane = new
        if 2 * np.count_nonzero(moving) <= rows.size or not passes_left:
            settled, unsettled = partial(_of_rows, ~moving), partial(_of_rows, moving)
            top[rows[~moving]], slope[rows[~moving]] = settled(new.top), settled(new.slope)
            if not moving.any():
                return
            section, axial, about_top = section.mapped(unsettled), unsettled(axial), unsettled(about_top)
            plane, rows = Plane(unsettled(new.top), unsettled(new.slope)), rows[moving]


def _elastic_plane(section: Section, last: Plane, about_top: Real, axial: Real) -> Plane:
    """The stresses if only that part acts which the last plane leaves uncracked."""
    area, first, second = acting_moments(section, last)
    centroid = first / area
    inertia = second - first * centroid
    bending = about_top + axial * centroid
    lone = np.less_equal(inertia, _NO_INERTIA * second)
    if lone.any():
        # A lone layer of steel has no inertia, and carries a force only along its own line. Any other
        # load needs concrete, so some is let act on the side that the load compresses.
        along = np.abs(bending) <= 1e-9 * np.abs(axial) * section.total_depth
        axis = np.where(bending > 0, centroid, centroid + section.total_depth) / 2
        revived = acting_moments(section, Plane(np.sign(bending) * axis, np.sign(bending)))
        area, first, second = np.where(lone & ~along, np.array(revived), np.array((area, first, second)))
        centroid = first / area
        inertia = np.where(lone & along, np.inf, second - first * centroid)
        bending = about_top + axial * centroid
        inertia = np.where(inertia <= _NO_INERTIA * second, np.nan, inertia)
    slope = bending / inertia
    return Plane(axial / area + slope * centroid, slope)
