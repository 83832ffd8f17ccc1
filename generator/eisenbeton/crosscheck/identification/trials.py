"""Many values of the parameters at once, as a search tries them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from eisenbeton.aids.parameters import Parameters
from eisenbeton.mechanics.numeric import Array


class Trials(NamedTuple):
    """Each of the `numbers` has the shape (trials,), and the `series` (trials, its values).

    Where a parameter is the same in all trials, that axis has the length 1.
    """

    base: Parameters
    numbers: Mapping[str, Array]
    series: Array

    @classmethod
    def of(cls, parameters: Parameters) -> "Trials":
        numbers = {name: np.array([value], dtype=float) for name, value in parameters.numbers.items()}
        return cls(parameters, numbers, np.array([parameters.series], dtype=float))

    def scaled(self, factors: Mapping[str, Array]) -> "Trials":
        """By a factor for each trial. A name that is none of the numbers is that of the series."""
        numbers, series = dict(self.numbers), self.series
        for name, factor in factors.items():
            if name in numbers:
                numbers[name] = numbers[name] * factor
            else:
                series = series * factor[:, None]
        return Trials(self.base, numbers, series)

    def with_each_alone(self, values: Array) -> "Trials":
        """A trial for each of these as the only value of the series."""
        return self._replace(series=values[:, None])

    def pick(self, index: int) -> Parameters:
        numbers = {name: float(values[index % len(values)]) for name, values in self.numbers.items()}
        return replace(self.base, numbers=numbers).with_series(self.series[index % len(self.series)])
