"""Which table a grid is, and with which parameters; or that it is none of ours."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from eisenbeton.aids.parameters import Parameters
from eisenbeton.core import limits
from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.identification.acceptance import is_proved
from eisenbeton.crosscheck.identification.candidates import hypotheses_for, is_numbered_as, starts_for
from eisenbeton.crosscheck.identification.completion import completed
from eisenbeton.crosscheck.identification.descent import descend
from eisenbeton.crosscheck.identification.fit import Fit, assess
from eisenbeton.crosscheck.identification.hypothesis import Hypothesis, Match
from eisenbeton.crosscheck.identification.polish import Lead, polished
from eisenbeton.crosscheck.identification.refine import (
    leaves_n_open,
    leaves_parameters_open,
    prediction,
    refined,
    sought,
)
from eisenbeton.crosscheck.identification.scan import scan
from eisenbeton.crosscheck.layouts.layout import Layouts
from eisenbeton.crosscheck.request import Request

# Of polishing, before a lead has shown that it predicts anything.
_FIRST_ROUNDS = 4


class Identified(NamedTuple):
    """A table to judge. `matches` are by the layout's column; in the `unproved` ones nothing agrees.

    The numbers leave the `assumed` parameters open. One that does not `fit` is judged only
    because the user named it.
    """

    hypothesis: Hypothesis
    parameters: Parameters
    matches: dict[int, Match]
    unproved: frozenset[int] = frozenset()
    assumed: frozenset[str] = frozenset()
    fits: bool = True


def identify(layouts: Layouts, request: Request, earlier: str) -> Identified | None:
    """The built-in table that the numbers prove, among those that the request leaves open."""
    bar = thresholds.PROOF_IF_NAMED if request.named else thresholds.PROOF
    fits = _at_known_parameters(layouts, request, earlier)
    best = max((fit for fit in fits if is_proved(fit, bar)), key=_rank, default=None)
    families: dict[Hashable, list[Hypothesis]] = defaultdict(list)
    for fit in fits:
        families[_family(fit.hypothesis)].append(fit.hypothesis)
    for fit in sorted(fits, key=lambda fit: -fit.merit):
        hypothesis = fit.hypothesis
        if best and best.is_flawless and hypothesis.price >= best.hypothesis.price:
            continue
        relatives = families.pop(_family(hypothesis), None)
        if not relatives or not len(hypothesis.telling):
            continue
        for found in _searched(hypothesis, fit.parameters, relatives, bar):
            if is_proved(found, bar) and (not best or _improves(found, best)) and not _is_bent(found):
                best = found
    if best is None:
        return None
    assumed = {name for name in best.hypothesis.shared if name not in sought(best.hypothesis)}
    if leaves_n_open(best):
        assumed.add("n")
    if leaves_parameters_open(best):
        assumed.update(best.hypothesis.shared)
    matches, unproved = completed(best)
    return Identified(best.hypothesis, best.parameters, matches, unproved, frozenset(assumed))


def _at_known_parameters(layouts: Layouts, request: Request, earlier: str) -> list[Fit]:
    hypotheses = [
        hypothesis
        for layout in layouts.likely + layouts.others
        if layout.width <= limits.IDENTIFIED_COLUMNS
        for hypothesis in hypotheses_for(layout, request, earlier, layout in layouts.likely)
    ]
    return [
        max((assess(hypothesis, start) for start in starts_for(hypothesis)), key=_rank)
        for hypothesis in hypotheses
    ]


def _rank(fit: Fit) -> float:
    """Tables III to V are told apart by their stresses, or else by the number in the caption."""
    hypothesis = fit.hypothesis
    return fit.merit + is_numbered_as(hypothesis.definition, hypothesis.layout.grid.caption)


def _improves(found: Fit, best: Fit) -> bool:
    """Dearer parameters have to win by more than luck."""
    return _rank(found) > _rank(best) + (best.luck if found.price > best.price else 0)


def _is_bent(fit: Fit) -> bool:
    """Whether it leaves the stated parameters though the numbers cannot tell them apart.

    A slab table for another end restraint would pass for ours with other stresses.
    """
    prices = fit.hypothesis.prices
    is_against_caption = any(
        prices.stated[name] and not prices.is_stated(name, fit.parameters[name])
        for name in fit.hypothesis.shared
    )
    return is_against_caption and leaves_parameters_open(fit)


def _family(hypothesis: Hypothesis) -> Hashable:
    """Hypotheses that one search serves: the same formulas, with other defaults or other units."""
    definition = hypothesis.definition
    first = definition.recognition.directions[:1]
    keeps_digits = bool(first) and first[0].shape_only and not hypothesis.series
    units = None if keeps_digits else hypothesis.units
    return (
        hypothesis.layout,
        *hypothesis.inputs.items(),
        hypothesis.key_scale,
        hypothesis.headed and hypothesis.headed.values,
        units,
        definition.family or definition,
    )


def _searched(
    hypothesis: Hypothesis, start: Parameters, relatives: Sequence[Hypothesis], bar: float
) -> Iterator[Fit]:
    """The fits of parameters that were found on half of the rows and predict the others."""
    # In a short and damaged table, the sound cells may happen to lie in the other half.
    is_short = len(hypothesis.selection.rows) < 2 * thresholds.FITTED_ROWS
    is_damaged = not hypothesis.selection.is_clean[hypothesis.telling].all()
    for fitted in hypothesis.selection.halves[: 1 + (is_short and is_damaged)]:
        seek = descend if hypothesis.has_both_variables else scan
        lead = seek(hypothesis, start, hypothesis.weighed.of(fitted))
        if lead is None or not lead.pairings:
            continue
        lead = lead._replace(
            parameters=polished(
                hypothesis, lead, sought(hypothesis), hypothesis.weighed.of(fitted), _FIRST_ROUNDS
            )
        )
        if prediction(hypothesis, lead, hypothesis.weighed.of(~fitted)) < thresholds.PREDICTION:
            continue
        if not is_proved(assess(hypothesis, lead.parameters, rough=True), bar - thresholds.ROUGH_ALLOWANCE):
            continue
        for units in dict.fromkeys(relative.units for relative in relatives):
            alike = [relative for relative in relatives if relative.units == units]
            found = refined(assess(alike[0], _in_units_of(alike[0], hypothesis, lead), rough=True))
            yield from (assess(relative, found.parameters) for relative in alike)
        if len(found.agreeing) == len(hypothesis.values):
            return


def _in_units_of(relative: Hypothesis, hypothesis: Hypothesis, lead: Lead) -> Parameters:
    """The same digits in other units. Which decade they belong to is settled later."""
    numbers = {
        name: lead.parameters[name] * relative.size(name) / hypothesis.size(name) for name in relative.shared
    }
    return lead.parameters.with_numbers(numbers)


def as_named(layouts: Layouts, request: Request, earlier: str) -> Identified | None:
    """The table that the user named, read plainly though it does not fit: its columns in their order."""
    hypotheses = [fit.hypothesis for fit in _at_known_parameters(layouts, request, earlier)]
    whole = [hypothesis for hypothesis in hypotheses if len(hypothesis.values) == len(hypothesis.columns)]
    if not whole:
        return None
    hypothesis = min(whole, key=lambda hypothesis: (hypothesis.layout.transposed, hypothesis.price))
    value = hypothesis.start.series[0] if hypothesis.series else None
    matches = {
        place: Match(column, value)
        for place, column in zip(hypothesis.values, hypothesis.columns, strict=True)
    }
    return Identified(
        hypothesis,
        hypothesis.start,
        matches,
        frozenset(matches),
        frozenset(hypothesis.definition.parameters.names),
        fits=False,
    )
