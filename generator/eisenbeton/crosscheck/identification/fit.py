"""Which of a file's columns agree with which of ours for given parameters, and what that proves."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from eisenbeton.aids.parameters import Parameters
from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.evidence import logarithm, within_decade
from eisenbeton.crosscheck.identification import proof
from eisenbeton.crosscheck.identification.foreign import FROM_ROUNDED_AREA
from eisenbeton.crosscheck.identification.hypothesis import Hypothesis, Match, Sample
from eisenbeton.crosscheck.identification.trials import Trials
from eisenbeton.mechanics.numeric import Array

# Between equals, a column is the one that stands in its place.
_OUT_OF_PLACE = 1e-4


class Pairing(NamedTuple):
    """Indexes of one of the file's value columns, of a value of the series and of one of our columns."""

    theirs: int
    group: int
    ours: int


class Agreed(NamedTuple):
    """What one pairing shows. `support` ranks it and `evidence` is what it proves; both include the
    `credit` for its heading and scale."""

    pairing: Pairing
    support: float
    evidence: float
    credit: float
    hits: int
    exact: int
    is_power: bool


@dataclass(frozen=True)
class Fit:
    """A hypothesis with its parameters, and the columns that agree with it.

    Parameters that are `rough` are not yet rounded, and are priced as if they will prove to be usual ones.
    `near` are all the columns that come close, whatever that proves.
    """

    hypothesis: Hypothesis
    parameters: Parameters
    agreeing: tuple[Agreed, ...]
    rough: bool = False
    near: tuple[Pairing, ...] = ()

    def price_of(self, name: str, value: float) -> float:
        prices = self.hypothesis.prices
        return prices.at_best(name, value) if self.rough else prices.of(name, value)

    @property
    def pairings(self) -> list[Pairing]:
        return [each.pairing for each in self.agreeing]

    @property
    def matches(self) -> dict[int, Match]:
        return self.matches_of(self.pairings)

    def matches_of(self, pairings: list[Pairing]) -> dict[int, Match]:
        """By the layout's column."""
        hypothesis = self.hypothesis
        return {
            hypothesis.values[theirs]: Match(
                hypothesis.columns[ours], self.parameters.series[group] if hypothesis.series else None
            )
            for theirs, group, ours in pairings
        }

    @cached_property
    def _shared_price(self) -> float:
        hypothesis = self.hypothesis
        return hypothesis.price + sum(
            self.price_of(name, self.parameters[name]) for name in hypothesis.shared
        )

    @cached_property
    def _group_prices(self) -> dict[int, float]:
        hypothesis = self.hypothesis
        groups = {
            group
            for _, group, ours in self.pairings
            if hypothesis.series and not hypothesis.columns[ours].shared
        }
        return {group: self.price_of(hypothesis.series, self.parameters.series[group]) for group in groups}

    @property
    def price(self) -> float:
        return self._shared_price + sum(self._group_prices.values())

    @property
    def support(self) -> float:
        """Over all rows, and not only the weighed ones."""
        hypothesis = self.hypothesis
        sampling = max(1, len(hypothesis.layout.cells) / thresholds.WEIGHED_ROWS)
        return sampling * sum(each.support for each in self.agreeing)

    @property
    def credit(self) -> float:
        return sum(each.credit for each in self.agreeing)

    @property
    def merit(self) -> float:
        """By which fits are compared."""
        return self.support - self.price

    @property
    def luck(self) -> float:
        """The support that other parameters might gain by the luck of rounding."""
        hits, exact = sum(each.hits for each in self.agreeing), sum(each.exact for each in self.agreeing)
        return thresholds.ROUNDING_LUCK * self.support * max(0, 1 - exact / max(hits, 1))

    @property
    def evidence(self) -> float:
        """Groups of columns are alike in any table, so the second counts half, the third a third."""
        by_group: dict[int, float] = {}
        for each in self.agreeing:
            group = each.pairing.group
            by_group[group] = by_group.get(group, -self._group_prices.get(group, 0)) + each.evidence
        total = sum(net / rank for rank, net in enumerate(sorted(by_group.values(), reverse=True), 1))
        unexplained = len(self.hypothesis.values) - len(self.agreeing)
        return total - self._shared_price - thresholds.UNEXPLAINED_COLUMN * unexplained

    @property
    def is_flawless(self) -> bool:
        """Whether so much agrees to the digit that no search could do better."""
        numbers = np.isfinite(self.hypothesis.weighed.observed.log).sum()
        is_whole = len(self.agreeing) == len(self.hypothesis.values)
        return is_whole and sum(each.exact for each in self.agreeing) >= 0.9 * numbers


def offsets(
    hypothesis: Hypothesis, parameters: Parameters | Trials, pairings: list[Pairing], sample: Sample
) -> Array:
    """Of the paired columns from ours, in the shape (trials, pairings, rows)."""
    theirs, groups, ours = np.array(pairings).T
    expected = hypothesis.expected(parameters, sample)[:, groups, ours]
    return within_decade(sample.observed.log[theirs] - logarithm(expected))


def assess(hypothesis: Hypothesis, parameters: Parameters, rough: bool = False) -> Fit:
    """Gives each of the file's columns the best of ours, and keeps those that agree beyond chance."""
    if not len(hypothesis.telling):
        return Fit(hypothesis, parameters, ())
    observed = hypothesis.weighed.observed
    expected = hypothesis.expected(parameters, hypothesis.weighed)[0]
    whole_offsets = observed.log - logarithm(expected)[:, :, None, :]
    offset = within_decade(whole_offsets)
    hits = observed.agrees(offset) & hypothesis.may_hold(parameters)[..., None]
    counts = hits.sum(axis=-1)
    enough = counts >= np.maximum(2, thresholds.SOUND_SHARE / 3 * np.isfinite(observed.log).sum(axis=1))
    if not enough[:, :, hypothesis.telling].any():
        return Fit(hypothesis, parameters, ())
    powers = np.array([each.power(hypothesis.units) for each in hypothesis.columns])[:, None, None]
    decades = np.rint(whole_offsets)
    to_scale = 2 * (hits & ((decades == 0) | (decades == powers))).sum(axis=-1) > counts
    credit = thresholds.SAME_SCALE * to_scale + thresholds.NAMED_COLUMN * hypothesis.named
    credit = credit + thresholds.PLACED_COLUMN * hypothesis.placed
    credit = credit - math.log(len(hypothesis.columns)) - thresholds.NAMED_COLUMN * hypothesis.misnamed
    # For a single bar the two are the same numbers, and then they are ours.
    is_variant = np.array([each.name == FROM_ROUNDED_AREA for each in hypothesis.columns])
    credit = credit - np.where(is_variant, thresholds.OPEN_CHOICE, 0)[:, None]
    taken = set()
    support = np.where(enough, observed.support(offset) + credit, 0)
    agreed = []
    near = _paired(hypothesis, parameters, support)
    for pairing in near:
        place = (pairing.group, pairing.ours, pairing.theirs)
        curve = expected[pairing.group, pairing.ours]
        if found := _weigh(hypothesis, pairing, curve, offset[place], support[place], credit[place]):
            # One of ours proves no more for standing twice.
            agreed.append(found._replace(evidence=0) if pairing[1:] in taken else found)
            taken.add(pairing[1:])
    return _in_backed_groups(Fit(hypothesis, parameters, tuple(agreed), rough, tuple(near)))


def _paired(hypothesis: Hypothesis, parameters: Parameters, support: Array) -> list[Pairing]:
    """`support` has the shape (groups, our columns, theirs). Each of ours is used once if it can be."""
    groups, ours, theirs = support.shape
    places = np.arange(groups * ours).reshape(groups, ours, 1)
    scores = support - _OUT_OF_PLACE * np.abs(places - np.arange(theirs))
    if hypothesis.series:
        prices = [hypothesis.prices.of(hypothesis.series, value) for value in parameters.series]
        _drop_needless_groups(scores, prices)
    pairings = []
    while scores.max() > 0:
        group, our, their = map(int, np.unravel_index(scores.argmax(), scores.shape))
        pairings.append(Pairing(their, group, our))
        scores[:, :, their] = 0
        scores[group, our] *= 1 - 2 * thresholds.ROUNDING_LUCK
    return sorted(pairings)


def _drop_needless_groups(scores: Array, prices: list[float]) -> None:
    """A value of the series goes unless its columns gain more by it than it costs. The dearest go first."""
    best = scores.max(axis=1).clip(0)
    kept = [group for group in range(len(prices)) if best[group].any()]
    for group in sorted(kept, key=lambda group: (-prices[group], best[group].sum())):
        others = [other for other in kept if other != group]
        if others and (best[group] - best[others].max(axis=0)).clip(0).sum() <= prices[group]:
            kept.remove(group)
            scores[group] = 0


def _weigh(
    hypothesis: Hypothesis, pairing: Pairing, curve: Array, offset: Array, support: float, credit: float
) -> Agreed | None:
    inputs, observed = hypothesis.weighed
    column, keys = observed.of(pairing.theirs), inputs[hypothesis.definition.key.name]
    exact, loose = proof.agreements(column, offset)
    evidence = -math.inf
    for each in (exact,) if proof.drifts(column, offset) else (exact, loose):
        by_chance = proof.against_chance(column, each)
        if by_chance + credit >= thresholds.PROOF_IF_NAMED:
            evidence = max(evidence, credit + min(by_chance, proof.against_smooth_tables(keys, curve, each)))
    if evidence <= 0:
        return None
    hits = loose.hits
    is_power = proof.is_power(keys[hits], logarithm(curve[hits]), exact.window[hits])
    is_told = hypothesis.named[pairing.ours, pairing.theirs] or hypothesis.placed[pairing.theirs]
    if is_power and not hypothesis.is_named and not is_told:
        evidence = 0
    return Agreed(
        pairing,
        float(support),
        float(evidence),
        float(credit),
        int(hits.sum()),
        int(exact.hits.sum()),
        is_power,
    )


def _in_backed_groups(fit: Fit) -> Fit:
    """Each value of the series must be stated, or be paid for by its own columns.

    Groups repeat the same quantities. A column that would be the only one of its kind, with a value to
    itself, has been bent to fit.
    """
    hypothesis = fit.hypothesis
    if not hypothesis.series or not fit.agreeing:
        return fit
    evidence: dict[int, float] = defaultdict(float)
    quantities: dict[int, set[int]] = defaultdict(set)
    for each in fit.agreeing:
        evidence[each.pairing.group] += each.evidence
        quantities[each.pairing.group].add(each.pairing.ours)
    net = {
        group: total - fit.price_of(hypothesis.series, fit.parameters.series[group])
        for group, total in evidence.items()
    }
    best = max(net, key=net.__getitem__)

    def is_backed(group: int) -> bool:
        is_stated = hypothesis.prices.is_stated(hypothesis.series, fit.parameters.series[group])
        is_alike = len(quantities[group]) > 2 or not quantities[group].isdisjoint(quantities[best])
        return (is_alike and (is_stated or net[group] > 0)) or (is_stated and net[group] > 0)

    return replace(fit, agreeing=tuple(each for each in fit.agreeing if is_backed(each.pairing.group)))
