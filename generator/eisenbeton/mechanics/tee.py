"""T-sections with δ = d/h: what the slab carries, and what a web of full width would add.

α and β are in the unit of σb; the steel ratios are fractions.
"""

import numpy as np

from eisenbeton.mechanics import rectangle
from eisenbeton.mechanics.numeric import Real


def alpha(delta: Real, xi: Real, sigma_b: Real) -> Real:
    """M/(b·h²) of the concrete below the slab (Pasternak 1922, eq. 7a, 7b).

    Factored so that it is exactly zero from δ = ξ on.
    """
    below: Real = np.maximum(xi - delta, 0)
    return sigma_b * below**2 / (2 * xi) * (1 - delta - below / 3)


def beta(delta: Real, xi: Real, sigma_b: Real) -> Real:
    """M/(b·h²) of the slab (Pasternak 1922, eq. 7b)."""
    return sigma_b * rectangle.k1(xi) - alpha(delta, xi, sigma_b)


def nu(delta: Real, gamma: Real, n: Real) -> Real:
    """Steel ratio that balances the concrete below the slab (Pasternak 1922, eq. 8)."""
    xi = rectangle.xi(gamma, n)
    below: Real = np.maximum(xi - delta, 0)
    return below**2 / (2 * xi * gamma)


def mu(delta: Real, gamma: Real, n: Real) -> Real:
    """Steel ratio that balances the slab (Pasternak 1922, eq. 8)."""
    return rectangle.mu(gamma, n) - nu(delta, gamma, n)
