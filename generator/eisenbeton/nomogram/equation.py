"""An equation of the form u + v·F(t) = G(t), which two straight scales and a curve solve."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from eisenbeton.core.errors import refusal, unknown
from eisenbeton.core.messages import listed, message
from eisenbeton.mechanics.numeric import Array, Mask, Real, bisect

# Shares of a scale's length, or of a value, that rounding may add.
_SLACK, _ROOT_SLACK = 1e-9, 1e-10
# A range narrower than this share of its values could not be graduated.
_NARROWEST = 1e-3
_ROOT_SAMPLES = 600


class Scale(NamedTuple):
    """Drawn from `low` to `high`. Accuracy is measured over `usual`, and no range may pass `possible`.

    All are in `unit`. On a `signed` scale the positive labels have a plus sign. A `whole` one has ticks only
    at whole numbers. One with `marks` has values nowhere else, and `mark_names` may label them.
    """

    name: str
    symbol: str
    unit: str
    low: float
    high: float
    usual: tuple[float, float]
    possible: tuple[float, float]
    signed: bool = False
    whole: bool = False
    marks: tuple[float, ...] = ()
    mark_names: tuple[str, ...] = ()

    @property
    def heading(self) -> str:
        return f"{self.symbol} ({self.unit})" if self.unit else self.symbol

    def holds(self, value: float) -> bool:
        """Whether the value lies on the scale as it is drawn."""
        return bool(self.holds_each(np.asarray(value)))

    def holds_each(self, values: Array) -> Mask:
        span = self.high - self.low
        below, above = (_SLACK * min(span, abs(end) or span) for end in (self.low, self.high))
        return (values >= self.low - below) & (values <= self.high + above)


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
    sign: Literal[1, -1] = 1
    companion: Companion | None = None
    v_ends: tuple[str, ...] = ()

    @property
    def scales(self) -> dict[str, Scale]:
        """u, v and t in this order, by their names."""
        return {scale.name: scale for scale in (self.u, self.v, self.t)}

    def scale(self, name: str) -> Scale:
        """The scale that a user has named."""
        if name not in self.scales:
            raise unknown(message("things.scale"), name, self.scales)
        return self.scales[name]

    def u_at(self, v: Real, t: Real) -> Real:
        """The equation solved for u."""
        return self.g(t) - self.sign * v * self.f(t)

    def with_ranges(self, ranges: Mapping[str, tuple[float, float]]) -> "Equation":
        """The same equation, with the named scales drawn from a low to a high value in their own units."""
        scales = self.scales
        for name, (low, high) in ranges.items():
            least, most = self.scale(name).possible
            is_possible = least <= low < high <= most * (1 + _SLACK)
            if not is_possible or high - low < _NARROWEST * max(abs(low), abs(high), _NARROWEST):
                raise refusal(
                    "errors.nomogram-range", scale=name, least=float(least), most=float(f"{most:.4g}")
                )
            scales[name] = scales[name]._replace(low=low, high=high)
        u, v, t = scales.values()
        return replace(self, u=u, v=v, t=t)

    def complete(self, given: Mapping[str, float]) -> dict[str, float]:
        """All three values from two. The third is nan if there is none; for t, none on its scale."""
        for name in given:
            self.scale(name)
        if len(given) != 2:
            raise refusal("errors.nomogram-two-values", scales=listed(self.scales))
        third = self._third(given)
        return {name: float(given.get(name, third if np.isfinite(third) else np.nan)) for name in self.scales}

    def _third(self, given: Mapping[str, float]) -> Real:
        # NumPy's floats, so that a division by zero gives no exception.
        known: list[Real] = [np.float64(given.get(name, np.nan)) for name in self.scales]
        u, v, t = known
        with np.errstate(all="ignore"):
            if self.t.name not in given:
                return self._t_at(u, v)
            if self.u.name not in given:
                return self.u_at(v, t)
            return (self.g(t) - u) / (self.sign * self.f(t))

    def _t_at(self, u: Real, v: Real) -> Real:
        """The highest t at which the line from u to v crosses the curve."""
        t = np.geomspace(self.t.low * (1 - _ROOT_SLACK), self.t.high * (1 + _ROOT_SLACK), _ROOT_SAMPLES)
        excess: Array = np.asarray(self.u_at(v, t) - u)
        if np.ptp(excess) <= _SLACK * (self.u.high - self.u.low):  # The line runs along the whole scale.
            return np.nan
        crossings = np.flatnonzero(excess[:-1] * excess[1:] <= 0)
        if not len(crossings):
            return np.nan
        index = crossings[-1]
        rising = np.sign(excess[index + 1] - excess[index])
        return bisect(lambda trial: rising * (self.u_at(v, trial) - u), t[index], t[index + 1])

    def fits_every(self, given: Mapping[str, float]) -> bool:
        """Whether two values hold whatever the third is, as where a ruler lies along that one's scale."""
        if self.u.name not in given:
            return False
        v, t = (given.get(x.name, np.linspace(x.low, x.high, _ROOT_SAMPLES)) for x in (self.v, self.t))
        with np.errstate(all="ignore"):
            misses = np.abs(self.u_at(v, t) - given[self.u.name])
        return bool((misses <= _SLACK * (self.u.high - self.u.low)).all())

    def is_possible(self, values: Mapping[str, float]) -> bool:
        """Whether some range of the scales would hold these values, which are all three of a reading."""
        return all(
            scale._replace(low=scale.possible[0], high=scale.possible[1]).holds(values[name])
            for name, scale in self.scales.items()
        )

    def on_chart(self, values: Mapping[str, float]) -> bool:
        """Whether each value lies on the scale of its name."""
        return all(self.scales[name].holds(value) for name, value in values.items())
