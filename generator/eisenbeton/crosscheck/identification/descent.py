"""Seeking the parameters of a two-way table. The file gives both its variables, so that no scan is needed."""

import numpy as np

from eisenbeton.aids.parameters import Parameters
from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.evidence import logarithm, within_decade
from eisenbeton.crosscheck.identification.fit import Pairing
from eisenbeton.crosscheck.identification.hypothesis import Hypothesis, Sample
from eisenbeton.crosscheck.identification.polish import Lead, polished
from eisenbeton.crosscheck.identification.refine import sought
from eisenbeton.mechanics.numeric import Array

# Other parameters shift a column more than they bend it.
_WEIGHT_OF_SHAPE = 4
_ROUNDS = 3


def descend(hypothesis: Hypothesis, start: Parameters, sample: Sample) -> Lead | None:
    """Fits the parameters to ever nearer cells, and gives up as soon as no column is within reach."""
    free, lead = sought(hypothesis), Lead(start, [])
    if not free:
        return None
    for reach in thresholds.DESCENT_REACHES:
        lead = Lead(lead.parameters, _nearest(hypothesis, lead.parameters, sample, reach))
        if 2 * len(lead.pairings) < len(hypothesis.telling):
            return None
        lead = lead._replace(parameters=polished(hypothesis, lead, free, sample, _ROUNDS, reach))
    return lead


def _middles(values: Array) -> Array:
    """Along the last axis, with nan counted as far."""
    present = np.isfinite(values).sum(axis=-1, keepdims=True)
    return np.take_along_axis(np.sort(values, axis=-1), (present // 2).clip(max=values.shape[-1] - 1), -1)


def _nearest(hypothesis: Hypothesis, parameters: Parameters, sample: Sample, reach: float) -> list[Pairing]:
    expected = logarithm(hypothesis.expected(parameters, sample)[0])
    offset = within_decade(sample.observed.log - expected[:, :, None, :])
    level = _middles(offset)
    distance = (np.abs(level) + _WEIGHT_OF_SHAPE * _middles(np.abs(offset - level)))[..., 0]
    is_open = hypothesis.may_hold(parameters) & ~hypothesis.misnamed & np.isfinite(distance)
    distance = np.where(is_open, distance, np.inf)
    pairings = []
    for theirs in hypothesis.telling.tolist():
        group, ours = map(int, np.unravel_index(distance[..., theirs].argmin(), distance.shape[:2]))
        if distance[group, ours, theirs] <= reach:
            pairings.append(Pairing(theirs, group, ours))
    return pairings
