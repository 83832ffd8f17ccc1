"""Whether a fit is proved: neither chance nor a table of another kind can explain its agreement."""

from collections import Counter

from eisenbeton.crosscheck import proof, thresholds
from eisenbeton.crosscheck.fit import Agreed, Fit


def is_proved(fit: Fit, bar: float) -> bool:
    """It takes evidence up to the `bar`, and two of our quantities or one that is unmistakable."""
    way = fit.hypothesis
    # Parameters can be bent to meet a cell or two of any column.
    fewest = min(thresholds.FEWEST_AGREEING, len(way.selection.rows))
    telling = [each for each in fit.agreeing if each.evidence > 0 and each.hits >= fewest]
    if not telling or fit.evidence < bar:
        return False
    if way.is_named:
        return True
    # Columns in different groups have a parameter each, and so do not bear each other out.
    group = Counter(each.pairing.group for each in telling).most_common(1)[0][0]
    together = [
        each for each in telling if each.pairing.group == group or way.columns[each.pairing.ours].shared
    ]
    curves = {each.pairing.ours for each in together if not each.is_power}
    if len(curves) > 1:
        return True
    if len({each.pairing.ours for each in together}) > 1:
        return _are_most(len(fit.agreeing), fit)
    return bool(curves) and _is_unmistakable(fit, [each for each in telling if each.pairing.ours in curves])


def _are_most(count: int, fit: Fit) -> bool:
    return 2 * count >= len(fit.hypothesis.values)


def _is_unmistakable(fit: Fit, columns: list[Agreed]) -> bool:
    """One quantity must fill most of the table, and be named or have a curve that other trades lack."""
    way, (_, group, ours) = fit.hypothesis, columns[0].pairing
    if not _are_most(sum(pairing.ours == ours for pairing in fit.pairings), fit):
        return False
    is_stated = bool(way.series) and way.prices.is_stated(way.series, fit.parameters[way.series][group])
    is_headed = any(way.named[ours, each.pairing.theirs] for each in columns)
    if (is_headed and way.has_named_key) or (is_stated and (is_headed or len(columns) > 1)):
        return True
    curve = way.expected(fit.parameters, way.weighed)[0, group, ours]
    return not proof.is_elementary(way.weighed.inputs[way.definition.key.name], curve)
