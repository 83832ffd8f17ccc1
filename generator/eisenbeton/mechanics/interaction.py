"""The loads that a rectangle with equal steel on both faces may carry. Ratios are fractions."""

from typing import NamedTuple

import numpy as np

from eisenbeton.mechanics.numeric import Array, Real, bisect
from eisenbeton.mechanics.ratios import symmetric, symmetric_forces

_PLANES = 241


class Symmetric(NamedTuple):
    """The steel lies `cover` times H from each face. The stresses are the allowable ones."""

    cover: float
    n: float
    sigma_e: float
    sigma_b: float

    def forces(self, tilt: Real, mu: Real) -> tuple[Array, Array]:
        """P/(b·H) and M/(b·H²) as the first allowable is reached.

        The plane's `tilt` runs from 0, even compression, to π, even tension.
        """
        mean, half_fall = np.cos(tilt), np.sin(tilt)
        steel = self.n * (np.abs(mean) + half_fall * (1 - 2 * self.cover))
        utilisation = np.maximum((mean + half_fall) / self.sigma_b, steel / self.sigma_e)
        top, bottom = (mean + half_fall) / utilisation, (mean - half_fall) / utilisation
        return symmetric_forces(top, bottom, mu, self.cover, self.n)

    def corners(self) -> list[float]:
        """The tilts at which both materials are fully stressed, the one with the steel in tension first."""
        steel = self.sigma_e / self.n
        falls = [(self.sigma_b + steel) / (1 - self.cover)]
        if self.cover * (self.sigma_b + steel) > (1 - self.cover) * (self.sigma_b - steel) > 0:
            falls.append((self.sigma_b - steel) / self.cover)
        return [float(np.arctan2(fall / 2, self.sigma_b - fall / 2)) for fall in falls]

    def outline(self, mu: float) -> tuple[Array, Array]:
        """The forces from even compression to even tension, with the corners among them."""
        force, moment = self.forces(np.union1d(np.linspace(0, np.pi, _PLANES), self.corners()), mu)
        return force, np.where(moment > 1e-12 * moment.max(), moment, 0)

    def steel_for(self, force: float, moment: float, most: float) -> float:
        """The μ of the outline through a compression P/(b·H) with M/(b·H²), up to the `most`."""

        def reserve(mu: Real) -> Real:
            concrete, far = symmetric(moment / force, mu, self.cover, self.n)
            near = self.n * concrete - (self.n * concrete + far) * self.cover / (1 - self.cover)
            return 1 - force * np.maximum(concrete / self.sigma_b, np.maximum(far, near) / self.sigma_e)

        return float(bisect(reserve, 0.0, most))
