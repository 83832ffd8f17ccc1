"""Once a table is proved: the columns of it that are too damaged to speak for themselves."""

import numpy as np

from eisenbeton.crosscheck.evidence import logarithm, within_decade
from eisenbeton.crosscheck.identification import proof
from eisenbeton.crosscheck.identification.fit import Fit, Pairing
from eisenbeton.crosscheck.identification.hypothesis import Hypothesis, Match
from eisenbeton.crosscheck.numbers import middle

# In decades.
_NEAR = 0.08


def completed(fit: Fit) -> tuple[dict[int, Match], frozenset[int]]:
    """The matches by the layout's column, and those among them in which nothing agrees.

    A column is told by its heading or its place between its neighbours. Without either, or among other
    authors' columns, a few of its cells must agree too.
    """
    hypothesis, pairings, unproved = fit.hypothesis, fit.pairings, set()
    if len(pairings) == len(hypothesis.values):
        return fit.matches, frozenset()
    observed = hypothesis.weighed.observed
    expected = logarithm(hypothesis.expected(fit.parameters, hypothesis.weighed)[0])
    for theirs in sorted(set(range(len(hypothesis.values))) - {pairing.theirs for pairing in pairings}):
        column, options = observed.of(theirs), []
        for pairing in _vacancies(fit, pairings, theirs):
            offset = within_decade(column.log - expected[pairing.group, pairing.ours])
            hits = int(column.agrees(offset).sum())
            is_named, is_placed = hypothesis.named[pairing.ours, theirs], _is_in_place(fit, pairing)
            is_told = bool(is_named or (is_placed and not hypothesis.named.any()))
            is_last = len(pairings) + 1 == len(hypothesis.values) == len(hypothesis.columns)
            if hits and proof.drifts(column, offset) and not is_named:
                continue
            # Other authors' letters are ambiguous, so the values must at least be near ours.
            is_told &= not hypothesis.definition.recognition.letters or middle(np.abs(offset)) < _NEAR
            is_told |= bool(hypothesis.headed and hypothesis.placed[theirs] and _has_one_quantity(hypothesis))
            if is_told or (hits > 1 and (is_named or is_placed or is_last)):
                options.append((hits, is_named, is_placed, pairing))
        if options:
            hits, *_, pairing = max(options)
            pairings.append(pairing)
            if hits < max(1, np.isfinite(column.log).sum() // 10) or proof.drifts(
                column, within_decade(column.log - expected[pairing.group, pairing.ours])
            ):
                unproved.add(hypothesis.values[theirs])
    return fit.matches_of(sorted(pairings)), frozenset(unproved)


def _vacancies(fit: Fit, pairings: list[Pairing], theirs: int) -> list[Pairing]:
    """Our columns that are not yet taken, in the group of its heading or in those on either side."""
    before = [pairing.group for pairing in fit.pairings if pairing.theirs < theirs][-1:]
    after = [pairing.group for pairing in fit.pairings if pairing.theirs > theirs][:1]
    hypothesis = fit.hypothesis
    is_placed = hypothesis.headed and hypothesis.headed.by_column
    groups = list(range(len(fit.parameters.series)) if is_placed else dict.fromkeys(before + after))
    shape = (max(1, len(fit.parameters.series)), len(hypothesis.columns), len(hypothesis.values))
    allowed = np.broadcast_to(hypothesis.may_hold(fit.parameters), shape)
    taken = {(pairing.group, pairing.ours) for pairing in pairings}
    return [
        Pairing(theirs, group, ours)
        for group in groups
        for ours in range(len(hypothesis.columns))
        if (group, ours) not in taken and allowed[group, ours, theirs]
    ]


def _has_one_quantity(hypothesis: Hypothesis) -> bool:
    return len({column.symbol for column in hypothesis.columns if not column.shared}) == 1


def _is_in_place(fit: Fit, pairing: Pairing) -> bool:
    """Whether its neighbours in the group are as far from it in the file as they are in our table.

    At a group's edge, every other column must be in its place, since the file may have more.
    """
    group = [each for each in fit.pairings if each.group == pairing.group]
    before = [each for each in group if each.theirs < pairing.theirs][-1:]
    after = [each for each in group if each.theirs > pairing.theirs][:1]
    neighbours = before + after if before and after else group
    is_in_line = all(each.theirs - pairing.theirs == each.ours - pairing.ours for each in neighbours)
    return is_in_line and len(neighbours) > 1
