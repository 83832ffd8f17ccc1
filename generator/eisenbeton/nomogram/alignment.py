"""A formula in the form U(u) + V(v)·F(t) = G(t), where u is its result."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from eisenbeton.mechanics.numeric import Array, Real, bisect
from eisenbeton.nomogram.equation import Equation
from eisenbeton.nomogram.relation import Formula, samples

Grade = Callable[[Real], Real]

_ROOT_SAMPLES = 801
# A value this near, as a share of the result's size, is met.
_MET = 1e-12


@dataclass(frozen=True, kw_only=True)
class Alignment(Equation):
    """U and V run from 0 to 1 along their scales, and F has any sign. Readings come from the `formula`."""

    grade_u: Grade
    grade_v: Grade
    formula: Formula

    def u_at(self, v: Real, t: Real) -> Array:
        return self.formula(v, t)

    def points(self, name: str, values: Real) -> Array:
        """Homogeneous, along the last axis. Three are collinear exactly when their values fit the formula."""
        one = np.ones_like(values, dtype=float)
        if name == self.u.name:
            return np.stack([0 * one, self.grade_u(values) * one, one], -1)
        if name == self.v.name:
            return np.stack([one, self.grade_v(values) * one, one], -1)
        f = self.f(values) * one
        return np.stack([f, self.g(values) * one, 1 + f], -1)

    def solutions(self, given: Mapping[str, float]) -> list[float]:
        """The third value. A line may cut a curved scale more than once, or run along a straight one."""
        u, v, t = (given.get(name, np.nan) for name in self.scales)
        if self.u.name not in given:
            return [value for value in [float(self.formula(v, t))] if np.isfinite(value)]
        sought = self.t if self.v.name in given else self.v

        def excess(trial: Real) -> Array:
            return (self.formula(v, trial) if sought is self.t else self.formula(trial, t)) - u

        trials = samples(sought, _ROOT_SAMPLES)
        found = excess(trials)
        is_met = np.abs(found) <= _MET * max(abs(u), min(abs(self.u.low), abs(self.u.high)))
        if is_met.all():
            return []
        signs = np.where(is_met, 0, np.sign(found))
        before = np.flatnonzero(signs[:-1] * signs[1:] < 0)
        roots = bisect(lambda trial: signs[before + 1] * excess(trial), trials[before], trials[before + 1])
        # Bisection comes near nought without reaching it.
        roots = np.where(np.abs(roots) < _MET * np.diff(trials)[before], 0, roots)
        return sorted([*trials[is_met].tolist(), *roots.tolist()])

    def is_possible(self, values: Mapping[str, float]) -> bool:
        """A formula states no limits, so any value of it is."""
        return bool(np.isfinite(list(values.values())).all())

    def _third(self, given: Mapping[str, float]) -> float:
        return (self.solutions(given) or [np.nan])[-1]
