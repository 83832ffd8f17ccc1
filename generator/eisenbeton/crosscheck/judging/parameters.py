"""The parameters that a table is judged with, and where each came from."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from eisenbeton.core.messages import Message, listed, message
from eisenbeton.crosscheck.caption import stated
from eisenbeton.crosscheck.identification.across import headed_readings
from eisenbeton.crosscheck.identification.hypothesis import Match
from eisenbeton.crosscheck.identification.identify import Identified
from eisenbeton.crosscheck.report import Origin
from eisenbeton.crosscheck.request import Request

# A caption's values are rounded.
_ALIKE = 2e-4


class Settled(NamedTuple):
    """`notes` say where the numbers disagree with the user or the caption."""

    table: Identified
    origins: dict[str, Origin]
    notes: list[Message]


def _among(used: Sequence[float], values: Sequence[float]) -> bool:
    return all(np.isclose(value, values, rtol=_ALIKE).any() for value in used)


def _disagreement(
    key: str, table: Identified, name: str, said: Sequence[float], found: Sequence[float]
) -> Message:
    size = table.hypothesis.size(name)
    one, other = (listed(float(value / size) for value in values) for values in (said, found))
    return message(key, name=table.hypothesis.definition.symbol(name), said=one, found=other)


def _with_series_in_use(table: Identified) -> Identified:
    if not table.hypothesis.series:
        return table
    grouped = (match for match in table.matches.values() if not match.column.shared)
    in_use = dict.fromkeys(match.series_value for match in grouped if match.series_value is not None)
    return table._replace(parameters=table.parameters.with_series(in_use or table.parameters.series[:1]))


def _as_given(table: Identified, name: str, values: tuple[float, ...]) -> Identified:
    if name != table.hypothesis.series:
        return table._replace(parameters=table.parameters.with_numbers({name: values[0]}))
    matches = {
        place: Match(match.column, min(values, key=lambda value: abs(value - (match.series_value or 0))))
        for place, match in table.matches.items()
    }
    return table._replace(parameters=table.parameters.with_series(values), matches=matches)


def _values_across(table: Identified) -> list[float]:
    """Those in the headings of a two-way table, where the numbers fit better without them."""
    found = table.hypothesis
    readings = headed_readings(found.definition, found.layout, found.values, found.units)
    return next((list(each.values) for each in readings if len(each.values) > 1), [])


def settle_parameters(table: Identified, request: Request, earlier: str) -> Settled:
    """The user's options override the numbers, and the numbers the caption. `earlier` is text further up."""
    table, hypothesis = _with_series_in_use(table), table.hypothesis
    definition, declared = hypothesis.definition, hypothesis.definition.parameters
    given = request.given(definition, hypothesis.units)
    origins, notes = {}, []
    for name in declared.names:
        found = declared.values_of(name, table.parameters)
        if name in hypothesis.inputs:
            origins[name] = Origin.BY_ROW
        elif name in given.names:
            origins[name], values = Origin.GIVEN, declared.values_of(name, given.parameters)
            if not _among(found, values):
                notes.append(_disagreement("check.option-disagrees", table, name, values, found))
                table = table._replace(fits=False)
            table = _as_given(table, name, values)
        elif name == hypothesis.series and hypothesis.headed:
            origins[name] = Origin.STATED
        elif definition.own:
            origins[name] = Origin.DEFINED
        else:
            texts = (hypothesis.layout.grid.caption, earlier)
            said, nearby = (
                [value * hypothesis.size(name) for value in stated(text, name, definition.symbol(name))]
                for text in texts
            )
            if name == hypothesis.series and not said:
                said = _values_across(table)
            if _among(found, [*(said or nearby), *hypothesis.prices.headings[name]]):
                origins[name] = Origin.STATED
            else:
                origins[name] = Origin.ASSUMED if name in table.assumed else Origin.INFERRED
            # A group may repeat its neighbour's values under a heading of its own.
            is_repeated = name == hypothesis.series and len(set(table.matches.values())) < len(table.matches)
            disagrees = not _among(found, said) or (is_repeated and not _among(said, found))
            if said and disagrees and name not in table.assumed:
                notes.append(_disagreement("check.caption-disagrees", table, name, said, found))
    return Settled(table, origins, notes)
