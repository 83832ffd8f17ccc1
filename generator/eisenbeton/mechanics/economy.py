"""The cheapest steel ratio (Ritter 1938). μ is a fraction, λ the price ratio."""

from typing import NamedTuple

import numpy as np

from eisenbeton.mechanics import rectangle
from eisenbeton.mechanics.numeric import Real, bisect_positive

STEEL_KG_PER_M3 = 7850


def lever_arm_loss(xi: Real) -> Real:
    """q = −μ·dη/dμ of the rectangle (Ritter 1938, eq. 4 and 5)."""
    return xi * (1 - xi) / (3 * (2 - xi))


def psi(mu: Real, n: Real) -> Real:
    """ψ, with which the cheapest rectangle has λ·μ·ψ = 1 (Ritter 1938, eq. 5)."""
    xi = rectangle.xi_of_mu(mu, n)
    eta, loss = rectangle.rho(xi), lever_arm_loss(xi)
    return (eta + loss) / (eta - loss)


def rule_of_thumb(price_ratio: Real) -> Real:
    """μ₀ (Ritter 1938, eq. 6)."""
    return 1 / (1.1 * price_ratio)


def cost(mu: Real, eta: Real, price_ratio: Real) -> Real:
    """Cost for a given moment and steel stress, but for a constant factor (Ritter 1938, eq. 3)."""
    return (1 + price_ratio * mu) / np.sqrt(mu * eta)


def cost_factor(mu: Real, price_ratio: Real, n: Real) -> Real:
    """w of the rectangle: cost over that at the rule of thumb (Ritter 1938, eq. 8)."""
    chosen, rule = (
        cost(ratio, rectangle.rho(rectangle.xi_of_mu(ratio, n)), price_ratio)
        for ratio in (mu, rule_of_thumb(price_ratio))
    )
    return chosen / rule


def cheapest_mu(price_ratio: Real, n: Real) -> Real:
    """The root of Ritter 1938, eq. 5."""
    return bisect_positive(lambda mu: price_ratio * mu * psi(mu, n) - 1, 0.5 / price_ratio, 1 / price_ratio)


def price_ratio(
    concrete: Real, steel: Real, formwork: Real, extra: Real, width: Real, web_width: Real
) -> Real:
    """λ of a rib (Ritter 1938, eq. 9); a slab has equal widths and no side formwork.

    Prices are per m³ of concrete, kg of steel and m² of formwork; widths are in cm.
    """
    return extra * steel * STEEL_KG_PER_M3 * width / (concrete * web_width + 200 * formwork)


class Rib(NamedTuple):
    """A rib under a given slab, its steel fully stressed and its web neglected.

    `demand` is M/(σe·b), an area.
    """

    demand: Real
    slab_thickness: Real
    n: Real

    def xi(self, depth: Real) -> Real:
        """The neutral axis, from the moment of the slab's stresses about the steel."""
        k2, delta = self.demand / depth**2, np.minimum(self.slab_thickness / depth, 1)
        in_slab = rectangle.xi_of_k2(k2, self.n)
        in_rib = (self.n * k2 + delta**2 / 2 - delta**3 / 3) / (self.n * k2 + delta - delta**2 / 2)
        return np.where(in_slab <= delta, in_slab, in_rib)

    def mu(self, depth: Real) -> Real:
        """The steel ratio at a depth (Ritter 1938, eq. 11, solved for μ)."""
        xi = self.xi(depth)
        delta = np.minimum(self.slab_thickness / depth, xi)
        return delta * (xi - delta / 2) / (self.n * (1 - xi))

    def eta(self, depth: Real) -> Real:
        """The lever arm, from M = σe·μ·η·b·h² (Ritter 1938, eq. 2)."""
        return self.demand / (self.mu(depth) * depth**2)

    def depth(self, mu: Real) -> Real:
        """The depth that has this steel ratio; η lies between 1/2 and 1."""
        least = np.sqrt(self.demand / mu)
        return bisect_positive(lambda depth: mu - self.mu(depth), least, 1.5 * least)

    def cheapest_depth(self, price_ratio: Real) -> Real:
        """The minimum of h·(1 + λμ) (Ritter 1938, eq. 9), by the sign of its slope."""

        def slope(depth: Real) -> Real:
            above, below = depth * (1 + 1e-5), depth * (1 - 1e-5)
            return above * (1 + price_ratio * self.mu(above)) - below * (1 + price_ratio * self.mu(below))

        guess = np.sqrt(self.demand * price_ratio)
        return bisect_positive(slope, guess / 2, 2 * guess)
