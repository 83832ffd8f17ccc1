"""Fitting parameters closely to the cells that nearly agree."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from eisenbeton.aids.parameters import Parameters
from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.evidence import DECADES_PER_SHARE
from eisenbeton.crosscheck.identification.fit import Pairing, offsets
from eisenbeton.crosscheck.identification.hypothesis import Hypothesis, Sample
from eisenbeton.crosscheck.identification.trials import Trials
from eisenbeton.crosscheck.numbers import middle

_NUDGE = 1e-6
# A round changes a parameter by no more than this share, unless the cells are further off.
_SHORTEST_STRIDE = 0.1


class Lead(NamedTuple):
    """Parameters near which some columns agree."""

    parameters: Parameters
    pairings: list[Pairing]


def polished(
    hypothesis: Hypothesis,
    lead: Lead,
    free: Sequence[str],
    sample: Sample,
    rounds: int = 10,
    within: float = thresholds.SCAN_STEP * DECADES_PER_SHARE,
) -> Parameters:
    """Least squares on the cells that agree `within` so many decades.

    Each is weighed by its last digit, and outliers count little.
    """
    parameters = lead.parameters
    if not free or not lead.pairings:
        return parameters
    theirs, groups, _ = np.array(lead.pairings).T
    observed = sample.observed.of(theirs)
    reach, stride = 2 * observed.loose + within, max(_SHORTEST_STRIDE, within)
    nudges = 1 + _NUDGE * np.eye(len(free) + 1)[:, 1:]
    for _ in range(rounds):
        trials = Trials.of(parameters).scaled({name: nudges[:, at] for at, name in enumerate(free)})
        rest, *nudged = offsets(hypothesis, trials, lead.pairings, sample)
        slopes = [(each - rest) / _NUDGE for each in nudged]
        if free[-1] == hypothesis.series:  # Each of its values moves only its own columns.
            count = len(parameters.series)
            slopes[-1:] = [slopes[-1] * (groups == group)[:, None] for group in range(count)]
        jacobian = np.stack(slopes, axis=-1)
        used = (np.abs(rest) <= reach) & (np.abs(jacobian) < 1e3).all(axis=-1)
        if not used.any():
            break
        errors = rest[used] / observed.digit[used]
        weights = 1 / observed.digit[used] / (1 + (errors / max(1.0, 2 * middle(np.abs(errors)))) ** 2)
        change = np.linalg.lstsq(jacobian[used] * weights[:, None], -rest[used] * weights, rcond=1e-5)[0]
        factors = np.exp(np.clip(change, -stride, stride))
        for at, name in enumerate(free):
            if name == hypothesis.series:
                parameters = parameters.with_series(factors[at:] * parameters.series)
            else:
                parameters = parameters.with_numbers({name: parameters[name] * float(factors[at])})
        if np.abs(jacobian[used] @ change / observed.digit[used]).max() < 0.05:
            break
    return parameters
