"""The concrete grade up to which the steel governs (Emperger 1934). μ is a fraction."""

from eisenbeton.mechanics import rectangle
from eisenbeton.mechanics.numeric import Real


def mu_max(cube_strength: Real, yield_stress: Real, n: Real) -> Real:
    """The ratio at which steel yields as the concrete reaches its cube strength (Emperger 1934, eq. 2)."""
    return rectangle.mu(yield_stress / cube_strength, n)


def cube_strength(mu: Real, yield_stress: Real, n: Real) -> Real:
    """The grade that a steel ratio needs (Emperger 1934, eq. 3)."""
    return 2 * mu * yield_stress / rectangle.xi_of_mu(mu, n)


def mu_of_w0(w0: Real, n: Real) -> Real:
    """The steel ratio for W₀ = M/(b·h²·σe) (Emperger 1934, eq. 4, solved for μ)."""
    return w0 / rectangle.rho(rectangle.xi_of_k2(w0, n))
