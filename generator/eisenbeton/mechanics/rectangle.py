"""The cracked rectangle with tension steel. γ = σe/σb, and μ is a fraction."""

import numpy as np

from eisenbeton.mechanics.numeric import Real


def xi(gamma: Real, n: Real) -> Real:
    """Depth of the neutral axis, x/h (Pasternak 1922, eq. 1)."""
    return n / (n + gamma)


def gamma_of_xi(xi: Real, n: Real) -> Real:
    """Stress ratio for a neutral axis (Pasternak 1922, eq. 2)."""
    return n * (1 - xi) / xi


def xi_of_mu(mu: Real, n: Real) -> Real:
    """Neutral axis for a steel ratio (Emperger 1934, eq. 1), in a form free of cancellation."""
    root: Real = np.sqrt(1 + 2 / (n * mu))
    return 2 / (1 + root)


def rho(xi: Real) -> Real:
    """Lever arm, z/h (Pasternak 1922, eq. 1); Ritter's η."""
    return 1 - xi / 3


def k1(xi: Real) -> Real:
    """M/(σb·b·h²) (Pasternak 1922, eq. 1)."""
    return xi * rho(xi) / 2


def k2(gamma: Real, n: Real) -> Real:
    """M/(σe·b·h²) (Pasternak 1922, eq. 1)."""
    return k1(xi(gamma, n)) / gamma


def mu(gamma: Real, n: Real) -> Real:
    """Steel ratio f/(b·h) (Pasternak 1922, eq. 1)."""
    return xi(gamma, n) / (2 * gamma)


def k2_of_mu(mu: Real, n: Real) -> Real:
    """K2 for a steel ratio; Emperger's W₀ (1934, eq. 4)."""
    return mu * rho(xi_of_mu(mu, n))


def xi_of_k2(k2: Real, n: Real) -> Real:
    """The root in (0, 1) of ξ²(3 − ξ) = 6·n·K2·(1 − ξ), which inverts Pasternak 1922, eq. 2."""
    radius: Real = np.sqrt(1 + 2 * n * k2)
    sine: Real = np.sin(np.arcsin(radius**-3) / 3)
    return 1 - 2 * radius * sine


def depth_coefficient(sigma_b: Real, xi: Real) -> Real:
    """c3 in h = c3·√(M/b) (Jacobsohn 1952, eq. 1); c4 of his eq. 2 is μ·c3. In cm/√kg for σb in kg/cm²."""
    return 1 / np.sqrt(sigma_b * k1(xi))


def xi_of_k1(k1: Real) -> Real:
    """The neutral axis for M/(σb·b·h²), which inverts Pasternak 1922, eq. 1."""
    return 1.5 - np.sqrt(2.25 - 6 * k1)
