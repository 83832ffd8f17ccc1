"""Whether columns side by side are blocks that continue one another."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.evidence import logarithm, within_decade
from eisenbeton.crosscheck.identification.prices import figures
from eisenbeton.crosscheck.layouts import sequence
from eisenbeton.crosscheck.numbers import middle
from eisenbeton.mechanics.numeric import Array

_MOST_BLOCKS = 10
# The rows at a block's ends that show where it ends and the next begins.
_END_ROWS = 5
# In steps: how far a block may begin before the last one ended, and after it.
_OVERLAP, _GAP = 2.5, 3.5
# The step may change by less than this factor from one block to the next.
_STEP_CHANGE = 11


class Blocks(NamedTuple):
    """They are `certain` if one even step runs through all their keys."""

    number: int
    certain: bool


def find_blocks(values: Array, keys: list[int]) -> Blocks | None:
    """For numbers of the shape (rows, columns), of which these may be keys."""
    width = values.shape[1]
    for count in range(min(_MOST_BLOCKS, width // 2), 1, -1):
        size, rest = divmod(width, count)
        for key in () if rest else dict.fromkeys(key % size for key in keys):
            blocks = values[:, key::size].T
            if not np.isfinite(blocks).any(axis=1).all():
                continue
            sign = sequence.direction(sequence.mended(blocks[0]))
            rising = [sign * sequence.mended(block) for block in blocks]
            if not all(middle(before) < middle(after) for before, after in pairwise(rising)):
                continue
            if _share_a_step(rising):
                return Blocks(count, certain=True)
            if _run_on(rising) and _values_run_on(values, key, size):
                return Blocks(count, certain=False)
    return None


def _run_on(keys: list[Array]) -> bool:
    """Whether each block's keys begin where the last one's end, and are about as round."""
    roundness = [middle(np.array([figures(key) for key in block[np.isfinite(block)][:12]])) for block in keys]
    return max(roundness) <= roundness[0] + 1.5 and all(
        -_OVERLAP < _jump(*pair) < _GAP for pair in pairwise(keys)
    )


def _values_run_on(values: Array, key: int, size: int) -> bool:
    columns = [logarithm(values[:, place::size].T) for place in range(size) if place != key]
    joints = [_joint(before, after) for blocks in columns for before, after in pairwise(blocks)]
    return not middle(np.array(joints)) > _GAP


def _share_a_step(keys: list[Array]) -> bool:
    line = sequence.even_line(keys[0])
    step, start = line.keys[1] - line.keys[0], line.keys[0]
    if not step > 0:
        return False
    for block in keys:
        present = np.isfinite(block)
        offsets = ((block - start) / step - np.arange(len(block)))[present]
        in_step = np.abs(offsets - np.rint(middle(offsets))) < 1e-6
        shift = np.rint(middle(offsets))
        is_after = block is keys[0] or shift >= len(block) - min(_OVERLAP, (len(block) - 2) / 4)
        if in_step.mean() < thresholds.KEY_STEADINESS or not is_after:
            return False
        start += shift * step
    return True


def _jump(before: Array, after: Array) -> float:
    """From one block's last key to the next one's first, in the larger of their steps."""
    last, first = before[np.isfinite(before)][-_END_ROWS:], after[np.isfinite(after)][:_END_ROWS]
    old, new = middle(np.diff(last)), middle(np.diff(first))
    new = new if len(first) > 1 else old
    if not (0 < old < _STEP_CHANGE * new and new < _STEP_CHANGE * old):
        return np.inf
    end = middle(last + old * np.arange(len(last))[::-1])
    return (middle(first - new * np.arange(len(first))) - end) / max(old, new)


def _joint(before: Array, after: Array) -> float:
    """How much more a column's logarithms change across the joint than within its blocks; nan if unknown."""
    ends = np.concatenate([before[-_END_ROWS:], after[:_END_ROWS]])
    at = len(before[-_END_ROWS:])
    lag = min(3, at)
    changes = np.abs(within_decade(ends[lag:] - ends[:-lag]))
    inside = np.abs(within_decade(np.concatenate([np.diff(ends[:at]), np.diff(ends[at:])])))
    return middle(changes[at - lag : at]) / (lag * middle(inside) + 1e-4)
