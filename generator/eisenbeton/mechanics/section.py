"""Stresses in a rectangle or T with two layers of steel, under moment and axial force.

Depths run down from the top face. Concrete stress and axial force are positive in compression.
"""

from typing import NamedTuple

import numpy as np

from eisenbeton.mechanics.numeric import Real

# Small enough that the iteration's temporaries stay in the processor's cache.
_CHUNK = 8192


class Section(NamedTuple):
    """A rectangle has `web_width` = `width`; a neglected web has `web_width` = 0."""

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


class Plane(NamedTuple):
    """The stress that concrete would have at depth y is `top` − `slope`·y."""

    top: Real
    slope: Real

    def at(self, depth: Real) -> Real:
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


def steel_factors(section: Section, plane: Plane, hogging: Real) -> tuple[Real, Real]:
    """The factors on bottom and top steel: n′ for compressed steel on the side the moment compresses."""
    bottom = np.where(hogging & (plane.at(section.effective_depth) > 0), section.n_top, section.n)
    top = np.where(~hogging & (plane.at(section.top_depth) > 0), section.n_top, section.n)
    return bottom, top


def acting_moments(section: Section, plane: Plane, hogging: Real) -> tuple[Real, Real, Real]:
    """Area, first and second moment about the top face of the steel and the compressed concrete."""
    axis = np.clip(plane.top / plane.slope, 0, section.total_depth)
    sagging = ~np.signbit(plane.slope)
    area, first, second = concrete_moments(
        section, np.where(sagging, 0, axis), np.where(sagging, axis, section.total_depth)
    )
    n_bottom, n_top = steel_factors(section, plane, hogging)
    bottom, top = n_bottom * section.steel, n_top * section.top_steel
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
            *fields, part_moment, part_axial = (
                value[part] if np.size(value) > 1 else value for value in (*section, moment, axial)
            )
            _iterate(Section(*fields), part_moment, part_axial, top[part], slope[part])
    return Plane(top, slope)


def _iterate(section: Section, moment: Real, axial: Real, top: Real, slope: Real) -> None:
    top[:], slope[:] = np.nan, np.nan
    rows = np.arange(top.size)
    hogging = np.asarray(moment) < 0
    about_top = moment - axial * section.total_depth / 2
    plane = Plane(np.ones(top.size), np.zeros(top.size))
    for _ in range(200):
        area, first, second = acting_moments(section, plane, hogging)
        centroid = first / area
        inertia = second - first * centroid
        bending = about_top + axial * centroid
        # A lone layer of steel has no inertia, and carries a force only along its own line.
        lone = inertia <= 1e-14 * second
        if lone.any():
            along = np.abs(bending) <= 1e-9 * np.abs(axial) * section.total_depth
            inertia = np.where(lone, np.where(along, np.inf, np.nan), inertia)
        new_slope = bending / inertia
        new = Plane(axial / area + new_slope * centroid, new_slope)
        change = np.abs(new.top - plane.top) + np.abs(new.slope - plane.slope) * section.total_depth
        scale = np.abs(new.top) + np.abs(new.slope) * section.total_depth
        # Convergence is quadratic, so a step this small leaves an error below a float's resolution.
        moving = (change > 1e-8 * scale) & (scale > 0)
        plane = new
        if 2 * np.count_nonzero(moving) <= rows.size:
            top[rows[~moving]], slope[rows[~moving]] = new.top[~moving], new.slope[~moving]
            if not moving.any():
                return
            *fields, axial, about_top, hogging = (
                value[moving] if np.size(value) > 1 else value
                for value in (*section, axial, about_top, hogging)
            )
            section, plane, rows = Section(*fields), Plane(new.top[moving], new.slope[moving]), rows[moving]
