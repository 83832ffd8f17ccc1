"""The rows of a layout that are weighed, and what the file alone shows of their columns."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.evidence import Observed, observe, within_decade
from eisenbeton.crosscheck.identification import proof
from eisenbeton.crosscheck.layouts import sequence
from eisenbeton.crosscheck.layouts.layout import Layout
from eisenbeton.crosscheck.numbers import evenly
from eisenbeton.mechanics.numeric import Array, Indexes, Mask

# The rounding of four neighbours may add up to so many units in their third difference.
_THIRD_DIFFERENCE = 4


@dataclass(frozen=True)
class Weighed:
    """Some `rows` with their `keys`, as the file writes them, and the numbers of its value columns."""

    rows: Indexes
    keys: Array
    observed: Observed

    @cached_property
    def is_power(self) -> Mask:
        """Of each column: whether it is a mere multiple of a power of the key, or has too few numbers."""
        found = []
        for logs, digit in zip(self.observed.log, self.observed.digit, strict=True):
            present = np.isfinite(logs)
            found.append(
                present.sum() < 2 or proof.is_power(self.keys[present], logs[present], digit[present])
            )
        return np.array(found, dtype=bool)

    @cached_property
    def is_clean(self) -> Mask:
        """Of each column: whether it runs so smoothly that hardly a cell can be damaged."""
        if len(self.rows) < 5:
            return np.zeros(len(self.observed.log), dtype=bool)
        with np.errstate(all="ignore"):
            along = np.log(self.keys) if (self.keys > 0).all() else self.keys
            steps = np.diff(along)
            slopes = within_decade(np.diff(self.observed.log)) / steps
            bends = np.diff(slopes) / (steps[1:] + steps[:-1])
            third = np.abs(np.diff(bends)) * 2 * steps[1:-1] ** 2
        calm = third <= self.observed.loose[:, 1:-2] + _THIRD_DIFFERENCE * self.observed.digit[:, 1:-2]
        clean: Mask = calm.sum(axis=1) >= thresholds.CLEAN_COLUMN * (
            np.isfinite(self.observed.log).sum(axis=1) - 3
        )
        return clean

    @cached_property
    def halves(self) -> tuple[Mask, Mask]:
        """Two choices of rows to fit parameters on."""
        rows = np.arange(len(self.rows))
        even, odd = np.zeros((2, len(rows)), dtype=bool)
        even[evenly(rows[::2], thresholds.FITTED_ROWS)] = odd[evenly(rows[1::2], thresholds.FITTED_ROWS)] = (
            True
        )
        return even, odd


def weigh(layout: Layout, keys: Array, values: tuple[int, ...]) -> Weighed:
    rows = evenly(np.flatnonzero(np.isfinite(keys)), thresholds.WEIGHED_ROWS)
    return Weighed(rows, keys[rows], observe(layout.significant.at(rows, values)))


@lru_cache(maxsize=16)
def weigh_by_column(layout: Layout, key: int, values: tuple[int, ...]) -> Weighed:
    """For a table with one input. Every table in the catalogue asks the same, hence the cache."""
    return weigh(layout, sequence.mended(layout.inputs(key)), values)
