"""An equation of the form u + v·F(t) = G(t), which two straight scales and a curve solve."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from eisenbeton.core.errors import InputError, unknown
from eisenbeton.core.messages import message
from eisenbeton.mechanics.numeric import Real, bisect


class Scale(NamedTuple):
    """Drawn from `low` to `high`. Accuracy is measured over `usual`, and no range may pass `possible`."""

    name: str
    symbol: str
    unit: str
    low: float
    high: float
    usual: tuple[float, float]
    possible: tuple[float, float]
    signed: bool = False

    def holds(self, value: Real) -> Real:
        slack = 1e-9 * (self.high - self.low)
        return (value >= self.low - slack) & (value <= self.high + slack)


class Companion(NamedTuple):
    """A second graduation on the curve's other side."""

    name: str
    symbol: str
    of_t: Callable[[Real], Real]
    to_t: Callable[[Real], Real]


@dataclass(frozen=True)
class Equation:
    """u + sign·v·F(t) = G(t), with F positive. `v_ends` name the two ends of the v scale."""

    u: Scale
    v: Scale
    t: Scale
    f: Callable[[Real], Real]
    g: Callable[[Real], Real]
    example: Mapping[str, float]
    example_name: str
    sign: int = 1
    companion: Companion | None = None
    v_ends: tuple[str, ...] = ()

    @property
    def scales(self) -> dict[str, Scale]:
        return {scale.name: scale for scale in (self.u, self.v, self.t)}

    def scale(self, name: str) -> Scale:
        if name not in self.scales:
            raise unknown(message("things.scale"), name, self.scales)
        return self.scales[name]

    def u_at(self, v: Real, t: Real) -> Real:
        return self.g(t) - self.sign * v * self.f(t)

    def with_ranges(self, ranges: Mapping[str, tuple[float, float]]) -> "Equation":
        scales = self.scales
        for name, (low, high) in ranges.items():
            least, most = self.scale(name).possible
            if not least <= low < high <= most * (1 + 1e-9) or high - low < 1e-3 * max(
                abs(low), abs(high), 1e-3
            ):
                raise InputError(f"the range of {name} must rise, and lie between {least:g} and {most:.4g}")
            scales[name] = scales[name]._replace(low=low, high=high)
        u, v, t = scales.values()
        return replace(self, u=u, v=v, t=t)

    def complete(self, given: Mapping[str, float]) -> dict[str, float]:
        """All three values from two. The third is nan if there is none; for t, none on its scale."""
        for name in given:
            self.scale(name)
        if len(given) != 2:
            raise InputError(f"--read takes two of {', '.join(self.scales)}")
        u, v, t = (np.float64(given.get(name, np.nan)) for name in self.scales)
        with np.errstate(all="ignore"):
            if self.t.name not in given:
                t = self._root(u, v)
            elif self.u.name not in given:
                u = self.u_at(v, t)
            else:
                v = (self.g(t) - u) / (self.sign * self.f(t))
        values = (float(value) if np.isfinite(value) else np.nan for value in (u, v, t))
        return dict(zip(self.scales, values, strict=True))

    def _root(self, u: Real, v: Real) -> Real:
        t = np.geomspace(self.t.low * (1 - 1e-10), self.t.high * (1 + 1e-10), 600)
        excess = self.u_at(v, t) - u
        if np.ptp(excess) <= 1e-9 * (self.u.high - self.u.low):  # The line runs along the whole scale.
            return np.nan
        crossings = np.flatnonzero(excess[:-1] * excess[1:] <= 0)
        if not len(crossings):
            return np.nan
        index = crossings[-1]
        rising = np.sign(excess[index + 1] - excess[index])
        return bisect(lambda trial: rising * (self.u_at(v, trial) - u), t[index], t[index + 1])

    def on_chart(self, values: Mapping[str, float]) -> bool:
        return all(self.scales[name].holds(value) for name, value in values.items())
