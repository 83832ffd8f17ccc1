"""Seeking parameters along a definition's directions, on the rows set aside for fitting."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from eisenbeton.aids.definition import Direction
from eisenbeton.aids.parameters import Parameters
from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.evidence import nearness, row_pairs
from eisenbeton.crosscheck.identification.fit import Pairing
from eisenbeton.crosscheck.identification.hypothesis import Hypothesis, Sample
from eisenbeton.crosscheck.identification.polish import Lead, polished
from eisenbeton.crosscheck.identification.trials import Trials
from eisenbeton.crosscheck.numbers import evenly
from eisenbeton.mechanics.numeric import Array, Indexes

# A column that scores this share of its best at another column's value may belong to the same group.
_SAME_GROUP = 0.7
_MOST_GROUPS = 40


class _Rows(NamedTuple):
    """What a scan looks at. A strict one asks most of a clean column to agree."""

    sample: Sample
    columns: Indexes
    is_strict: bool = False


def directions(hypothesis: Hypothesis) -> list[Direction]:
    """The definition's, without the parameters that the file has in columns or in their headings."""
    given = {*hypothesis.inputs, hypothesis.series} if hypothesis.headed else set(hypothesis.inputs)
    return [
        each._replace(
            names=tuple(name for name in each.names if name not in given),
            against=tuple(name for name in each.against if name not in given),
        )
        for each in hypothesis.definition.recognition.directions
        if each.names[0] not in given
    ]


def moved(parameters: Parameters, direction: Direction, factors: Array) -> Trials:
    """A trial for each factor."""
    along = dict.fromkeys(direction.names, factors)
    return Trials.of(parameters).scaled(along | dict.fromkeys(direction.against, 1 / factors))


def _surplus(hypothesis: Hypothesis, trials: Trials, rows: _Rows, shape_only: bool = False) -> Array:
    """Nearness beyond what chance gives, in the shape (file's columns, trials, groups, our columns).

    Where a heading names one of our columns, the others count half.
    """
    observed = rows.sample.observed.of(rows.columns)
    near = nearness(observed, hypothesis.expected(trials, rows.sample), shape_only)
    # Among thousands of trials, a cell or two of any column agree.
    count = np.isfinite(observed.log).sum(axis=1).clip(1)
    least = np.minimum(0.45 * count, 1.5 + count / 16)
    if rows.is_strict:
        size = observed.log.shape[1]
        compared = count * len(row_pairs(size)[0]) / size if shape_only else count
        is_clean = hypothesis.selection.is_clean[rows.columns]
        least = np.where(is_clean, thresholds.CLEAN_AGREEMENT * compared, least)
    by_chance = least * observed.gain.sum(axis=1) / count
    named = hypothesis.named.T[rows.columns]
    weight = np.where(named | ~named.any(axis=1, keepdims=True), 1, 0.5)[:, None, None, :]
    surplus: Array = np.maximum(near - by_chance[:, None, None, None], 0) * weight
    return surplus


def _pairings(surplus: Array, columns: Indexes) -> list[Pairing]:
    """For a surplus of the shape (file's columns, groups, our columns)."""
    best = (np.unravel_index(scores.argmax(), scores.shape) for scores in surplus)
    return [
        Pairing(int(theirs), int(group), int(ours))
        for theirs, (group, ours), scores in zip(columns, best, surplus, strict=True)
        if scores.any()
    ]


def _factors(direction: Direction, value: float) -> Array:
    low, high = (math.log(end / value) // thresholds.SCAN_STEP for end in (direction.low, direction.high))
    return np.exp(np.arange(low, high + 1) * thresholds.SCAN_STEP)


def _along(
    hypothesis: Hypothesis, parameters: Parameters, direction: Direction, factors: Array, rows: _Rows
) -> Lead | None:
    trials = moved(parameters, direction, factors)
    surplus = _surplus(hypothesis, trials, rows, direction.shape_only)
    totals = surplus.max(axis=(2, 3)).sum(axis=0)
    if not totals.any():
        return None
    # Between equals, the value nearest to the usual one is taken.
    best = int(np.argmax(totals - 1e-3 * np.abs(np.log(factors))))
    return Lead(trials.pick(best), _pairings(surplus[:, best], rows.columns))


def _by_column(
    hypothesis: Hypothesis, parameters: Parameters, direction: Direction, rows: _Rows
) -> Lead | None:
    """The fewest values of the series that suit the columns."""
    values = direction.low * _factors(direction, direction.low)
    surplus = _surplus(hypothesis, Trials.of(parameters).with_each_alone(values), rows)[:, :, 0]
    scores = surplus.max(axis=2)
    left = np.where(scores >= _SAME_GROUP * scores.max(axis=1, keepdims=True), scores, 0)
    chosen: list[int] = []
    while left.any() and len(chosen) < _MOST_GROUPS:
        chosen.append(int(left.sum(axis=0).argmax()))
        left[left[:, chosen[-1]] > 0] = 0
    if not chosen:
        return None
    found = parameters.with_series(values[chosen])
    return Lead(found, _pairings(surplus[:, chosen], rows.columns))


def _follow(hypothesis: Hypothesis, parameters: Parameters, direction: Direction, rows: _Rows) -> Lead | None:
    if direction.names == (hypothesis.series,):
        return _by_column(hypothesis, parameters, direction, rows)
    if hypothesis.series:  # Its first values suffice to find the other parameters.
        parameters = parameters.with_series(parameters.series[: 1 if direction.shape_only else 3])
    return _along(
        hypothesis, parameters, direction, _factors(direction, parameters[direction.names[0]]), rows
    )


def _sharpened(hypothesis: Hypothesis, lead: Lead, direction: Direction, rows: _Rows) -> Lead:
    """The next direction builds on this one, and needs it more closely than a scan's step."""
    if direction.shape_only or len(direction.names + direction.against) > 1:
        factors = np.exp(np.linspace(-4, 4, 65) * thresholds.SCAN_STEP)
        return _along(hypothesis, lead.parameters, direction, factors, rows) or lead
    return lead._replace(parameters=polished(hypothesis, lead, direction.names, rows.sample, rounds=2))


def scan(hypothesis: Hypothesis, start: Parameters, sample: Sample) -> Lead | None:
    """Follows each direction in turn. It gives up at once if nothing agrees along the first."""
    search, every = directions(hypothesis), _Rows(sample, hypothesis.telling)
    is_series_sought = any(hypothesis.series in direction.names for direction in search)
    if not search or (hypothesis.definition.across and hypothesis.series and not is_series_sought):
        return None
    columns = evenly(every.columns, thresholds.SCANNED_COLUMNS)
    is_clean = hypothesis.selection.is_clean[columns]
    rows = np.arange(sample.observed.log.shape[1])
    # Where hardly a cell is damaged, a few rows tell as much as many.
    seen = sample.of(np.isin(rows, evenly(rows, thresholds.FITTED_ROWS // 2))) if is_clean.all() else sample
    few = _Rows(seen, columns, is_strict=True)
    lead = _follow(hypothesis, start, search[0], few)
    if lead is None or (len(lead.pairings) == 1 and is_clean.sum() > 3):
        return None
    # Other parameters may have shown more of the series' columns, and the first look left some out.
    again = [direction for direction in search[:-1] if direction.names == (hypothesis.series,)]
    if len(search) == 1 and len(few.columns) < len(every.columns):
        again = search
    for last, direction in pairwise([*search, *again]):
        lead = _sharpened(hypothesis, lead, last, every)
        lead = _follow(hypothesis, lead.parameters, direction, every) or lead
    return lead
