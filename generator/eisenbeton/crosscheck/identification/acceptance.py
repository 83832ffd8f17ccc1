"""Whether a fit is proved: neither chance nor a table of another kind can explain its agreement."""

from collections import Counter

import numpy as np

from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.identification import proof
from eisenbeton.crosscheck.identification.fit import Agreed, Fit


def is_proved(fit: Fit, bar: float) -> bool:
    """It takes evidence up to the `bar`, and two of our quantities or one that is unmistakable."""
    hypothesis = fit.hypothesis
    # Parameters can be bent to meet a cell or two of any column.
    fewest = min(thresholds.FEWEST_AGREEING, len(hypothesis.selection.rows))
    telling = [each for each in fit.agreeing if each.evidence > 0 and each.hits >= fewest]
    if not telling or fit.evidence < bar:
        return False
    if hypothesis.is_named:
        return True
    if (
        _is_contradicted(fit)
        or len({each.pairing.group for each in telling}) < hypothesis.definition.recognition.fewest_groups
    ):
        return False
    if _fills_both_ways(fit, telling):
        return True
    if hypothesis.definition.across and hypothesis.definition.recognition.needs_headings:
        return False
    # Columns in different groups have a parameter each, and so do not bear each other out.
    group = Counter(each.pairing.group for each in telling).most_common(1)[0][0]
    together = [
        each
        for each in telling
        if each.pairing.group == group or hypothesis.columns[each.pairing.ours].shared
    ]
    curves = {each.pairing.ours for each in together if not each.is_power}
    if len(curves) > 2:
        return True
    if len(curves) == 2:
        # Other theories share two of our curves, if n or a stress may be chosen to suit.
        is_stated = all(hypothesis.prices.is_stated(name, fit.parameters[name]) for name in hypothesis.shared)
        return is_stated or 2 * len(fit.agreeing) > len(hypothesis.values)
    if len({each.pairing.ours for each in together}) > 1:
        return _are_most(len(fit.agreeing), fit)
    return bool(curves) and _is_unmistakable(fit, [each for each in telling if each.pairing.ours in curves])


def _fills_both_ways(fit: Fit, telling: list[Agreed]) -> bool:
    """Whether most columns agree for the values across that the file itself gives, and for several."""
    hypothesis = fit.hypothesis
    placed = [each for each in telling if hypothesis.placed[each.pairing.theirs]]
    if not placed or not _are_most(len(fit.agreeing), fit):
        return False
    if hypothesis.series:
        return len({each.pairing.group for each in placed}) > 1
    is_headed = any(hypothesis.named[each.pairing.ours, each.pairing.theirs] for each in placed)
    return is_headed and hypothesis.has_named_key


def _is_contradicted(fit: Fit) -> bool:
    """Whether too many smooth columns bear our letters and other values: it is another theory's table."""
    hypothesis, explained = fit.hypothesis, {pairing.theirs for pairing in fit.pairings}
    headed = np.flatnonzero(hypothesis.named.any(axis=0) & hypothesis.selection.is_clean)
    return 2 * len(set(headed.tolist()) - explained) > len(explained)


def _are_most(count: int, fit: Fit) -> bool:
    return 2 * count >= len(fit.hypothesis.values)


def _is_unmistakable(fit: Fit, columns: list[Agreed]) -> bool:
    """One quantity must fill most of the table, and be named or have a curve that other trades lack."""
    hypothesis, (_, group, ours) = fit.hypothesis, columns[0].pairing
    if not _are_most(sum(pairing.ours == ours for pairing in fit.pairings), fit):
        return False
    is_stated = bool(hypothesis.series) and hypothesis.prices.is_stated(
        hypothesis.series, fit.parameters.series[group]
    )
    is_headed = any(hypothesis.named[ours, each.pairing.theirs] for each in columns)
    if (is_headed and hypothesis.has_named_key) or (is_stated and (is_headed or len(columns) > 1)):
        return True
    curve = hypothesis.expected(fit.parameters, hypothesis.weighed)[0, group, ours]
    return not proof.is_elementary(hypothesis.weighed.inputs[hypothesis.definition.key.name], curve)
