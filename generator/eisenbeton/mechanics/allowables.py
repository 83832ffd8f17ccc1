"""Allowable stresses, with the SBB rule that trades steel stress for concrete stress."""

from typing import NamedTuple

import numpy as np

from eisenbeton.mechanics.numeric import Real


class Allowables(NamedTuple):
    """σb may rise by `slope` for each unit that σe stays below its limit, up to `cap`.

    Without that rule the slope is 0 and the cap is σb.
    """

    sigma_e: Real
    sigma_b: Real
    slope: Real
    cap: Real

    def concrete_at_steel_stress(self, sigma_e: Real) -> Real:
        """Pasternak 1922, eq. 4."""
        return np.clip(self.sigma_b + self.slope * (self.sigma_e - sigma_e), self.sigma_b, self.cap)

    def concrete_at_ratio(self, gamma: Real) -> Real:
        """The rule's σb where σe = γ·σb (Pasternak 1922, eq. 5)."""
        rising = (self.sigma_b + self.slope * self.sigma_e) / (1 + self.slope * gamma)
        return np.clip(rising, self.sigma_b, self.cap)

    @property
    def steel_at_cap(self) -> Real:
        """The steel stress at which the concrete reaches its cap."""
        return self.sigma_e - (self.cap - self.sigma_b) / np.where(self.slope > 0, self.slope, 1)
