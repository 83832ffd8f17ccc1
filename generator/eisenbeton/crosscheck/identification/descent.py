"""Seeking the parameters of a two-way table. The file gives both its variables, so that no scan is needed."""

import numpy as np

from eisenbeton.aids.parameters import Parameters
from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.evidence import logarithm, within_decade
from eisenbeton.crosscheck.identification.fit import Pairing
from eisenbeton.crosscheck.identification.hypothesis import Hypothesis, Sample
from eisenbeton.crosscheck.identification.polish import Lead, polished
from eisenbeton.crosscheck.identification.refine import sought
from eisenbeton.crosscheck.identification.scan import directions, moved
from eisenbeton.crosscheck.identification.trials import Trials
from eisenbeton.mechanics.numeric import Array

# Other parameters shift a column more than they bend it.
_WEIGHT_OF_SHAPE = 4
_ROUNDS = 4
_STARTING_N = (15, 10, 7, 22)


def descend(hypothesis: Hypothesis, start: Parameters, sample: Sample) -> Lead | None:
    """Fits the parameters to ever nearer cells, and gives up as soon as no column is within reach."""
    free = sought(hypothesis)
    if not free:
        return None
    lead = Lead(_with_nearest_n(hypothesis, start, sample), [])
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


def _distances(hypothesis: Hypothesis, trials: Trials, sample: Sample) -> Array:
    """Shape (trials, series values, our columns, theirs); infinite where the headings forbid the pair."""
    expected = logarithm(hypothesis.expected(trials, sample))
    offset = within_decade(sample.observed.log - expected[..., None, :])
    level = _middles(offset)
    distance = (np.abs(level) + _WEIGHT_OF_SHAPE * _middles(np.abs(offset - level)))[..., 0]
    is_open = hypothesis.may_hold(trials.base) & ~hypothesis.misnamed & np.isfinite(distance)
    return np.where(is_open, distance, np.inf)


def _with_nearest_n(hypothesis: Hypothesis, start: Parameters, sample: Sample) -> Parameters:
    """The columns bend so much with n that a descent from far off may lose its way."""
    along_n = next((each for each in directions(hypothesis) if each.names[0] == "n"), None)
    if along_n is None or hypothesis.prices.stated["n"]:
        return start
    trials = moved(start, along_n, np.array(_STARTING_N) / start["n"])
    nearest = _distances(hypothesis, trials, sample).min(axis=(1, 2)).clip(max=thresholds.DESCENT_REACHES[0])
    return trials.pick(int(nearest.sum(axis=1).argmin()))


def _nearest(hypothesis: Hypothesis, parameters: Parameters, sample: Sample, reach: float) -> list[Pairing]:
    distance = _distances(hypothesis, Trials.of(parameters), sample)[0]
    pairings = []
    for theirs in hypothesis.telling.tolist():
        group, ours = map(int, np.unravel_index(distance[..., theirs].argmin(), distance.shape[:2]))
        if distance[group, ours, theirs] <= reach:
            pairings.append(Pairing(theirs, group, ours))
    return pairings
