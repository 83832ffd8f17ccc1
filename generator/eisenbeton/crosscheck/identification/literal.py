"""A user's definition, read literally: the file's columns are its columns, in order."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from eisenbeton.aids.definition import Definition
from eisenbeton.core import limits
from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.evidence import logarithm, within_decade
from eisenbeton.crosscheck.identification import proof
from eisenbeton.crosscheck.identification.across import headed_readings
from eisenbeton.crosscheck.identification.hypothesis import Hypothesis, Match
from eisenbeton.crosscheck.identification.identify import Identified
from eisenbeton.crosscheck.identification.prices import Prices
from eisenbeton.crosscheck.layouts.layout import Layouts
from eisenbeton.crosscheck.request import Request
from eisenbeton.mechanics.numeric import Array


class _Reading(NamedTuple):
    """`pairs` gives for each of the file's value columns the definition's, with the evidence for it."""

    hypothesis: Hypothesis
    pairs: dict[int, tuple[int, float]]

    @property
    def evidence(self) -> float:
        return sum(evidence for _, evidence in self.pairs.values())

    @property
    def is_whole(self) -> bool:
        return len(self.hypothesis.values) == len(_printed(self.hypothesis))

    @property
    def unproved(self) -> list[int]:
        return [theirs for theirs, (_, evidence) in self.pairs.items() if not evidence]

    @property
    def fits(self) -> bool:
        return self.evidence >= thresholds.PROOF_IF_NAMED and 2 * len(self.unproved) <= len(self.pairs)


def _printed(hypothesis: Hypothesis) -> list[Match]:
    """The definition's columns in their order, once for each value across."""
    across = hypothesis.start.series if hypothesis.series else (None,)
    return [Match(column, value) for value in across for column in hypothesis.columns]


def read_literally(layouts: Layouts, definition: Definition, request: Request) -> Identified | None:
    """None if the file has another number of columns, and the numbers do not tell which are meant."""
    readings = [_paired(hypothesis) for hypothesis in _hypotheses(layouts, definition, request)]
    fitting = [reading for reading in readings if reading.fits]
    whole = [reading for reading in readings if reading.is_whole]
    if not fitting and not whole:
        return None
    best = max(fitting, key=lambda reading: reading.evidence) if fitting else whole[0]
    hypothesis = best.hypothesis
    printed = _printed(hypothesis)
    matches = {hypothesis.values[theirs]: printed[ours] for theirs, (ours, _) in best.pairs.items()}
    unproved = frozenset(hypothesis.values[theirs] for theirs in best.unproved)
    return Identified(hypothesis, hypothesis.start, matches, unproved, fits=best.fits)


def _hypotheses(layouts: Layouts, definition: Definition, request: Request) -> Iterator[Hypothesis]:
    units = request.units or "period"
    start = request.given(definition, units).parameters
    for layout in layouts.likely + layouts.others:
        if not 1 < layout.width <= limits.IDENTIFIED_COLUMNS:
            continue
        for key in dict.fromkeys([0, *layout.keys]):
            hypothesis = Hypothesis(
                definition,
                layout,
                units,
                {definition.key.name: key},
                1,
                start,
                Prices({}, {}, {}, {}),
                is_named=True,
            )
            if len(hypothesis.selection.rows):
                yield from _two_ways(hypothesis) if definition.across else [hypothesis]


def _two_ways(plain: Hypothesis) -> Iterator[Hypothesis]:
    """With the values across that head the columns, or else the definition's; or with them in a column."""
    definition, key = plain.definition, plain.inputs[plain.definition.key.name]
    headed = next(headed_readings(definition, plain.layout, plain.values, plain.units), None)
    if headed:
        yield replace(plain, start=plain.start.with_series(headed.values), headed=headed)
    else:
        yield plain
    if key < 2 < plain.layout.width:
        for first, second in ((0, 1), (1, 0)):
            yield replace(plain, inputs={definition.key.name: first, plain.series: second})


def _paired(hypothesis: Hypothesis) -> _Reading:
    observed = hypothesis.weighed.observed
    expected = logarithm(hypothesis.expected(hypothesis.start, hypothesis.weighed)[0])
    expected = expected.reshape(-1, expected.shape[-1])

    def evidence(theirs: int, ours: int) -> float:
        """Nought unless the column agrees beyond chance."""
        column = observed.of(theirs)
        if not np.isfinite(column.log).any():  # Noughts only.
            return float(np.isnan(expected[ours]).all())
        offset = within_decade(column.log - expected[ours])
        exact, loose = proof.agreements(column, offset)
        odds = max(proof.against_chance(column, exact), proof.against_chance(column, loose))
        share = loose.hits.sum() / loose.present.sum()
        is_beyond_chance = odds >= thresholds.PROOF_IF_NAMED and share >= thresholds.SOUND_SHARE / 2
        return max(odds, 1.0) if is_beyond_chance or share > 0.5 else 0.0

    count = len(hypothesis.values)
    if count == len(expected):
        return _Reading(hypothesis, {at: (at, evidence(at, at)) for at in range(count)})
    near = observed.agrees(within_decade(observed.log - expected[:, None])).sum(axis=-1).T
    table = np.zeros(near.shape)
    for theirs, ours in np.argwhere(near > 1).tolist():
        table[theirs, ours] = evidence(theirs, ours)
    return _Reading(hypothesis, {theirs: (ours, table[theirs, ours]) for theirs, ours in _in_order(table)})


def _in_order(evidence: Array) -> list[tuple[int, int]]:
    """With columns missing on either side, the pairs of most evidence that keep both orders."""
    best = np.zeros(np.add(evidence.shape, 1))
    for theirs, row in enumerate(evidence, 1):
        best[theirs, 1:] = np.maximum.accumulate(
            np.maximum(best[theirs - 1, 1:], best[theirs - 1, :-1] + row)
        )
    pairs = []
    theirs, ours = evidence.shape
    while theirs and ours:
        if best[theirs, ours] == best[theirs - 1, ours]:
            theirs -= 1
        elif best[theirs, ours] == best[theirs, ours - 1]:
            ours -= 1
        else:
            theirs, ours = theirs - 1, ours - 1
            pairs.append((theirs, ours))
    return pairs[::-1]
