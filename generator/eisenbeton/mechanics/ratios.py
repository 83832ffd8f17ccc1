"""Sections by their steel ratios, as period handbooks tabulate them. Ratios are fractions.

These follow from the method's assumptions alone, and come from no one paper.
"""

from typing import NamedTuple

import numpy as np

from eisenbeton.mechanics import rectangle
from eisenbeton.mechanics.numeric import Array, Real, bisect


def tee_axis(mu: Real, delta: Real, n: Real) -> Array:
    """ξ of a T-section with its web neglected; the rectangle's where the axis lies in the slab."""
    in_slab = rectangle.xi_of_mu(mu, n)
    return np.where(in_slab > delta, (n * mu + delta**2 / 2) / (n * mu + delta), in_slab)


def tee_lever(xi: Real, delta: Real) -> Array:
    """ϱ = z/h of a T-section with its web neglected."""
    compressed = np.minimum(delta, xi)
    return np.asarray(1 - compressed * (3 * xi - 2 * compressed) / (3 * (2 * xi - compressed)))


def slab_force(xi: Real, delta: Real) -> Real:
    """The slab's force over σb·b·d, for ξ ≥ δ."""
    return 1 - delta / (2 * xi)


class Doubly(NamedTuple):
    """M = σb·K1·b·h² = σe·K2·b·h²."""

    xi: Array
    k1: Array
    k2: Array


def doubly(mu: Real, top_mu: Real, top_depth: Real, n: Real, n_top: Real) -> Doubly:
    """A rectangle with top steel at `top_depth` times h. That steel counts n′ times only if compressed."""
    factor = np.where(rectangle.xi_of_mu(mu, n) > top_depth, n_top, n)
    bottom, top = n * mu, factor * top_mu
    xi = np.sqrt((bottom + top) ** 2 + 2 * (bottom + top * top_depth)) - bottom - top
    k1 = rectangle.k1(xi) + top * (xi - top_depth) * (1 - top_depth) / xi
    return Doubly(xi, k1, k1 * xi / (n * (1 - xi)))


class Eccentric(NamedTuple):
    """σb and σe over P/(b·H). σe is that of the steel away from the force, and positive in tension."""

    concrete: Array
    steel: Array


def symmetric_forces(top: Real, bottom: Real, mu: Real, cover: Real, n: Real) -> tuple[Array, Array]:
    """P/(b·H) and M/(b·H²) about mid-depth, for the stresses of the concrete's plane at the two faces.

    Compression is positive, and `top` is not the smaller. `mu` is the steel of each face, `cover` times H
    from it.
    """
    fall = top - bottom
    with np.errstate(all="ignore"):
        depth = np.where(bottom >= 0, 1, np.where(top > 0, np.divide(top, fall), 0))
    force = depth * (top - fall * depth / 2)
    moment = force / 2 - depth**2 * (top / 2 - fall * depth / 3)
    return force + n * mu * (top + bottom), moment + 2 * n * mu * fall * (0.5 - cover) ** 2


def symmetric(eccentricity: Real, mu: Real, cover: Real, n: Real) -> Eccentric:
    """A rectangle with equal steel on both faces, under a compressive force at `eccentricity` times H."""

    def excess(angle: Real) -> Real:
        force, moment = symmetric_forces(1.0, 1 - np.tan(angle), mu, cover, n)
        return moment - eccentricity * force

    # The angle turns the plane from even compression until the neutral axis reaches the top face.
    fall = np.tan(bisect(excess, 0.0, np.pi / 2 - 1e-9))
    force = symmetric_forces(1.0, 1 - fall, mu, cover, n)[0]
    return Eccentric(1 / force, n * (fall * (1 - cover) - 1) / force)


def column_load(side: Real, mu: Real, sigma_b: Real, n: Real) -> Real:
    """What a short square column carries, in kg for a side in cm."""
    return sigma_b * side**2 * (1 + n * mu)


def slab_load(depth: Real, span: Real, sigma_b: Real, xi: Real) -> Real:
    """The whole load per area of a simply supported slab that is fully stressed."""
    return 8 * sigma_b * rectangle.k1(xi) * depth**2 / span**2
