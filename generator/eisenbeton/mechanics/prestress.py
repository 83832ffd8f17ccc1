"""Fully prestressed sections (Jacobsohn 1952). Lengths are fractions of the depth H or the width B."""

from typing import NamedTuple

import numpy as np

from eisenbeton.mechanics.numeric import Real

# What shrinkage and creep take from the steel stress, in kg/cm² (Jacobsohn 1952, eq. 17).
LOSS = 1200


class Shape(NamedTuple):
    """Widths over B, and the flanges' thicknesses over H."""

    web_ratio: Real
    top_width_ratio: Real
    bottom_width_ratio: Real
    top_flange_ratio: Real = 0.2
    bottom_flange_ratio: Real = 0.2

    def layers(self) -> list[tuple[Real, Real, Real]]:
        """Width, top and bottom of the upper flange, the web and the lower flange."""
        return [
            (self.top_width_ratio, 0.0, self.top_flange_ratio),
            (self.web_ratio, self.top_flange_ratio, 1 - self.bottom_flange_ratio),
            (self.bottom_width_ratio, 1 - self.bottom_flange_ratio, 1.0),
        ]


# Reconstructed: these proportions give the coefficients of his Tabelle 1.
SHAPES = {
    "rectangle": Shape(1.0, 1.0, 1.0),
    "tee": Shape(0.2, 1.0, 0.2),
    "inverted-tee": Shape(0.2, 0.2, 1.0),
    "unsymmetric-i": Shape(0.2, 1.0, 0.5),
    "symmetric-i": Shape(0.2, 1.0, 1.0),
}


class Coefficients(NamedTuple):
    """The entries of Jacobsohn's Tabelle 1; o is the top edge and u the bottom one."""

    xi_o: Real
    xi_u: Real
    beta_o: Real
    beta_u: Real
    kappa_o: Real
    kappa_u: Real
    kappa: Real
    eta_o: Real
    eta_u: Real
    s1: Real
    s2: Real
    retention: Real

    def r1(self, share: Real) -> Real:
        """H/√(M/(σb·B)) in ranges 1 and 2 (Jacobsohn 1952, eq. 18 and 20); nan in range 3."""
        first = self.kappa / (self.beta_o * self.eta_o)
        second = (share + 1 / self.retention - 1) / self.beta_u
        return np.where(share <= self.s2 + 1e-12, np.sqrt(np.maximum(first, second)), np.nan)

    def r2(self, share: Real) -> Real:
        """V/√(σb·M·B) (Jacobsohn 1952, eq. 19 and 21)."""
        return 1 / (self.retention * self.eta_o * self.r1(share))

    def edge_stresses(self, share: Real) -> tuple[Real, Real, Real, Real]:
        """Top and bottom stress over σb, first under v + g, then under λv + g + p (eq. 3a to 6a)."""
        moment = 1 / self.r1(share) ** 2
        force = moment / (self.retention * self.eta_o)
        dead = (1 - share) * moment
        return (
            (dead - force * self.eta_u) / self.beta_o,
            (force * self.eta_o - dead) / self.beta_u,
            (moment - self.retention * force * self.eta_u) / self.beta_o,
            (self.retention * force * self.eta_o - moment) / self.beta_u,
        )

    def lowest_tendon(self, share: Real) -> Real:
        """The α at which s2 equals this share (Jacobsohn 1952, eq. 11, solved for α)."""
        return self.kappa / (1 - self.retention * (1 - share)) + self.xi_o - self.kappa_o


def coefficients(shape: Shape, tendon_position: Real, retention: Real) -> Coefficients:
    """Section values (Jacobsohn 1952, Bild 3) and the limits of the ranges (eq. 10 and 11)."""
    area, first, second = (
        sum(width * (bottom**power - top**power) / power for width, top, bottom in shape.layers())
        for power in (1, 2, 3)
    )
    xi_o = first / area
    inertia = second - first * xi_o
    beta_o, beta_u = inertia / xi_o, inertia / (1 - xi_o)
    kappa_o, kappa_u = beta_u / area, beta_o / area
    kappa = kappa_o + kappa_u
    eta_o, eta_u = tendon_position - xi_o + kappa_o, tendon_position - xi_o - kappa_u
    s1 = beta_u * kappa / (beta_o * eta_o) - (1 - retention) / retention
    s2 = 1 - eta_u / (retention * eta_o)
    return Coefficients(
        xi_o, 1 - xi_o, beta_o, beta_u, kappa_o, kappa_u, kappa, eta_o, eta_u, s1, s2, retention
    )


def retention(steel_prestress: Real) -> Real:
    """λ, the prestress left after shrinkage and creep (Jacobsohn 1952, eq. 17)."""
    return 1 - LOSS / steel_prestress
