"""The parameters that a table is judged with, and where each came from."""

from typing import Any

import numpy as np

from eisenbeton.core import digits
from eisenbeton.crosscheck.caption import stated
from eisenbeton.crosscheck.hypothesis import Match
from eisenbeton.crosscheck.identify import Identified
from eisenbeton.crosscheck.report import Note
from eisenbeton.crosscheck.request import Request


def _among(used: Any, values: Any) -> bool:
    return bool(np.isclose(np.ravel(used)[:, None], np.ravel(values), rtol=2e-4).any(axis=1).all())


def _nearest(values: Any, value: Any) -> float:
    return float(values[np.abs(np.subtract(values, value)).argmin()])


def _disagreement(key: str, fit: Identified, name: str, said: Any, found: Any) -> Note:
    size = fit.hypothesis.size(name)
    one, other = (", ".join(digits.short(value / size) for value in np.ravel(each)) for each in (said, found))
    return Note(key, {"name": fit.hypothesis.definition.symbol(name), "said": one, "found": other})


def settle_parameters(
    fit: Identified, request: Request, earlier: str
) -> tuple[Identified, dict[str, str], list[Note]]:
    """The user's options override the numbers, and the numbers the caption. Any disagreement is noted."""
    hypothesis = fit.hypothesis
    definition, series, caption = hypothesis.definition, hypothesis.series, hypothesis.layout.grid.caption
    given = request.given(definition, hypothesis.units)
    parameters, matches, origins, notes = dict(fit.parameters), fit.matches, {}, []
    fits = fit.fits
    if series:
        grouped = (match for match in matches.values() if not match.column.shared)
        in_use = dict.fromkeys(match.series_value for match in grouped if match.series_value is not None)
        parameters[series] = tuple(in_use) or parameters[series][:1]
    for name in definition.inputs:
        found, size = parameters[name], hypothesis.size(name)
        said, nearby = ([value * size for value in stated(text, name)] for text in (caption, earlier))
        if name in hypothesis.inputs:
            column = hypothesis.by_row[name]
            values = tuple(dict.fromkeys(column[np.isfinite(column)].tolist()))
            parameters[name] = values[0] if len(values) == 1 and name != definition.series else values
            origins[name] = "by-row"
        elif name in given:
            origins[name], parameters[name] = "given", given[name]
            if not _among(found, given[name]):
                notes.append(_disagreement("option-disagrees", fit, name, given[name], found))
                fits = False
            if name == series:
                matches = {
                    i: Match(each.column, _nearest(given[name], each.series_value or 0))
                    for i, each in matches.items()
                }
        elif definition.is_own:
            origins[name] = "defined"
        else:
            if _among(found, [*(said or nearby), *hypothesis.prices.headings[name]]):
                origins[name] = "stated"
            else:
                origins[name] = "assumed" if name in fit.assumed else "inferred"
            if said and not _among(found, said) and name not in fit.assumed:
                notes.append(_disagreement("caption-disagrees", fit, name, said, found))
    return fit._replace(parameters=parameters, matches=matches, fits=fits), origins, notes
