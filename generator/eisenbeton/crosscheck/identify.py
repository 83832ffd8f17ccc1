"""Which table a grid is, and with which parameters; or that it is none of ours."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from eisenbeton.aids.aid import Parameters
from eisenbeton.core import limits
from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.acceptance import is_proved
from eisenbeton.crosscheck.candidates import hypotheses_for, is_numbered_as, starts_for
from eisenbeton.crosscheck.completion import completed
from eisenbeton.crosscheck.fit import Fit, assess
from eisenbeton.crosscheck.hypothesis import Hypothesis, Match
from eisenbeton.crosscheck.layout import Layouts
from eisenbeton.crosscheck.polish import Lead, polished
from eisenbeton.crosscheck.refine import leaves_n_open, prediction, refined, sought
from eisenbeton.crosscheck.request import Request
from eisenbeton.crosscheck.scan import scan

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
    bar = thresholds.PROOF_IF_NAMED if request.forced else thresholds.PROOF
    fits = _at_known_parameters(layouts, request, earlier)
    best = max((fit for fit in fits if is_proved(fit, bar)), key=_rank, default=None)
    families: dict[Hashable, list[Hypothesis]] = defaultdict(list)
    for fit in fits:
        families[_family(fit.hypothesis)].append(fit.hypothesis)
    for fit in sorted(fits, key=lambda fit: -fit.merit):
        way = fit.hypothesis
        if best and best.is_flawless and way.price >= best.hypothesis.price:
            continue
        relatives = families.pop(_family(way), None)
        if not relatives or not len(way.telling):
            continue
        for found in _searched(way, fit.parameters, relatives, bar):
            if is_proved(found, bar) and (not best or _improves(found, best)):
                best = found
    if best is None:
        return None
    assumed = {name for name in best.hypothesis.shared if name not in sought(best.hypothesis)}
    if leaves_n_open(best):
        assumed.add("n")
    matches, unproved = completed(best)
    return Identified(best.hypothesis, best.parameters, matches, unproved, frozenset(assumed))


def _at_known_parameters(layouts: Layouts, request: Request, earlier: str) -> list[Fit]:
    ways = [
        hypothesis
        for layout in layouts.likely + layouts.others
        if layout.width <= limits.IDENTIFIED_COLUMNS
        for hypothesis in hypotheses_for(layout, request, earlier, layout in layouts.likely)
    ]
    return [max((assess(way, start) for start in starts_for(way)), key=_rank) for way in ways]


def _rank(fit: Fit) -> float:
    """Tables III to V are told apart by their stresses, or else by the number in the caption."""
    way = fit.hypothesis
    return fit.merit + is_numbered_as(way.definition, way.layout.grid.caption)


def _improves(found: Fit, best: Fit) -> bool:
    """Dearer parameters have to win by more than luck."""
    return _rank(found) > _rank(best) + (best.luck if found.price > best.price else 0)


def _family(way: Hypothesis) -> Hashable:
    """Hypotheses that one search serves: the same formulas, with other defaults or other units."""
    definition = way.definition
    keeps_digits = definition.search[:1] and definition.search[0].shape_only and not way.series
    return (
        id(way.layout),
        *way.inputs.items(),
        way.key_scale,
        None if keeps_digits else way.units,
        definition.derive,
        definition.key.name,
        definition.series,
        way.columns[0].name,
    )


def _searched(
    way: Hypothesis, start: Parameters, relatives: Sequence[Hypothesis], bar: float
) -> Iterator[Fit]:
    """The fits of parameters that were found on half of the rows and predict the others."""
    # In a short and damaged table, the sound cells may happen to lie in the other half.
    is_short = len(way.selection.rows) < 2 * thresholds.FITTED_ROWS
    is_damaged = not way.selection.is_clean[way.telling].all()
    for fitted in way.selection.halves[: 1 + (is_short and is_damaged)]:
        lead = scan(way, start, way.weighed.of(fitted))
        if lead is None or not lead.pairings:
            continue
        lead = lead._replace(
            parameters=polished(way, lead, sought(way), way.weighed.of(fitted), _FIRST_ROUNDS)
        )
        if prediction(way, lead, way.weighed.of(~fitted)) < thresholds.PREDICTION:
            continue
        if not is_proved(assess(way, lead.parameters, rough=True), bar - thresholds.ROUGH_ALLOWANCE):
            continue
        for units in dict.fromkeys(relative.units for relative in relatives):
            alike = [relative for relative in relatives if relative.units == units]
            found = refined(assess(alike[0], _in_units_of(alike[0], way, lead), rough=True))
            yield from (assess(relative, found.parameters) for relative in alike)
        if len(found.agreeing) == len(way.values):
            return


def _in_units_of(relative: Hypothesis, way: Hypothesis, lead: Lead) -> Parameters:
    """The same digits in other units. Which decade they belong to is settled later."""
    converted = dict(lead.parameters)
    if relative.units != way.units:
        factors = {name: relative.size(name) / way.size(name) for name in relative.shared}
        converted |= {name: lead.parameters[name] * factor for name, factor in factors.items()}
    return converted


def as_named(layouts: Layouts, request: Request, earlier: str) -> Identified | None:
    """The table that the user named, read plainly though it does not fit: its columns in their order."""
    ways = [fit.hypothesis for fit in _at_known_parameters(layouts, request, earlier)]
    whole = [way for way in ways if len(way.values) == len(way.columns)]
    if not whole:
        return None
    way = min(whole, key=lambda way: (way.layout.transposed, way.price))
    value = float(np.ravel(way.start[way.series])[0]) if way.series else None
    matches = {place: Match(column, value) for place, column in zip(way.values, way.columns, strict=True)}
    return Identified(
        way, way.start, matches, frozenset(matches), frozenset(way.definition.inputs), fits=False
    )
