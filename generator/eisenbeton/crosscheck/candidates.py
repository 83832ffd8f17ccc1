"""Every way in which a layout might be one of our tables."""

import re
from collections.abc import Iterator, Mapping
from itertools import islice, permutations, product

import numpy as np

from eisenbeton.aids.aid import Parameters
from eisenbeton.aids.table import Definition
from eisenbeton.core.edition import words as wording
from eisenbeton.core.errors import InputError
from eisenbeton.core.units import PERCENT, SYSTEMS
from eisenbeton.crosscheck.caption import names_for, stated, words
from eisenbeton.crosscheck.foreign import FOREIGN, is_foreign, is_last_resort
from eisenbeton.crosscheck.hypothesis import Hypothesis
from eisenbeton.crosscheck.layout import Layout
from eisenbeton.crosscheck.request import Request


def hypotheses_for(
    layout: Layout, request: Request, earlier: str, named_units: str | None
) -> Iterator[Hypothesis]:
    caption = layout.grid.caption
    lettered = sum(bool(words(heading) & {"k", "j", "p"}) for heading in layout.headings) > 1
    for rank, definition in enumerate(request.definitions()):
        foreign = is_foreign(definition)
        kinds = (
            column.kind
            for column in (definition.key, *definition.columns(definition.resolve({}, "period"), "period"))
        )
        # The coefficients have the same digits in any coherent units.
        dimensional = not foreign and any(kind.force or kind.length for kind in kinds)
        for units in [named_units] if named_units else SYSTEMS if dimensional else SYSTEMS[:1]:
            try:
                given = request.given(definition, units)
            except InputError:
                if request.forced:
                    raise
                continue
            start = definition.resolve({}, units) | given
            known = _known(definition, start, given, f"{earlier}\n{caption}", units)
            handicap = 0.01 * rank + layout.transposed + (units != (named_units or "period"))
            handicap += (
                8 * is_last_resort(definition)
                - 3 * _is_named(definition, caption)
                - 8 * (foreign and lettered)
            )
            for inputs, price in _inputs(definition, layout):
                for scale in _key_scales(definition, layout, inputs, start, units, bool(request.forced)):
                    extra = price + 1.5 * (scale != 1)
                    hypothesis = Hypothesis(
                        definition, layout, units, inputs, scale, start, known, handicap + extra
                    )
                    if hypothesis.values and np.isfinite(hypothesis.by_row[definition.key.name]).any():
                        yield hypothesis


def _is_named(definition: Definition, caption: str) -> bool:
    numeral = not definition.is_own and re.search(r" ([IV]+)$", wording("aids")[f"{definition.id}-origin"][0])
    return definition.id in caption or bool(numeral and re.search(rf"\bTab\w*\.?\s*{numeral[1]}\b", caption))


def _known(
    definition: Definition, start: Parameters, given: Parameters, caption: str, units: str
) -> dict[str, list[float]]:
    known = {}
    for name in definition.inputs:
        size = definition.kind(name).unit(units).size
        said = (
            []
            if definition.is_own
            else [value * size for value in stated(caption, name)[: 24 if name == definition.series else 3]]
        )
        own = np.ravel(start[name]).tolist()
        known[name] = list(dict.fromkeys(own + said if name in given else said + own))
    return known


def starts_for(hypothesis: Hypothesis) -> Iterator[Parameters]:
    known, series = hypothesis.known, hypothesis.series
    names = [name for name in hypothesis.definition.parameters if name not in hypothesis.inputs]
    spread = {series: tuple(known[series])} if series else {}
    for values in islice(product(*(known[name] for name in names)), 36):
        yield {**hypothesis.start, **dict(zip(names, values, strict=True)), **spread}


def _inputs(definition: Definition, layout: Layout) -> Iterator[tuple[dict[str, int], float]]:
    """Which columns may hold the key and parameters that vary by row, and what it takes to believe that."""
    key, numeric = definition.key, layout.numeric_columns
    if definition.labels:
        yield from [({}, 0.0)] * (1 < len(layout.cells) <= len(definition.labels))
        return
    spellings = {name: names_for(name) for name in definition.repeated} | {
        key.name: names_for(key.name, key.symbol)
    }
    named: dict[str, int] = {}
    for name, names in spellings.items():
        hits = [
            index
            for index in numeric
            if names & words(layout.headings[index]) and "=" not in layout.headings[index]
        ]
        if free := [index for index in hits[:1] if index not in named.values()]:
            named[name] = free[0]
    found = [(named, -1.5 * len(named))] if key.name in named else []
    found += [({key.name: index}, 0.5 * rank) for rank, index in enumerate(layout.keys)]
    if definition is FOREIGN[0] and not layout.block.any() and len(named) < 3:
        for count in (2, 3):
            for columns in permutations(numeric[:4], count):
                concrete, steel = (np.nanmedian(layout.numbers.value[:, index]) for index in columns[:2])
                n = np.nanmedian(layout.numbers.value[:, columns[-1]]) if count == 3 else 15
                if concrete > 0 and 3 < steel / concrete < 150 and 4 <= n <= 40:
                    found.append((dict(zip(("sigma_b", "sigma_e", "n"), columns, strict=False)), 3.0))
        for key_column, n_column in permutations(numeric[:3], 2):
            values = layout.numbers.value[:, n_column]
            if np.isin(values[np.isfinite(values)], np.arange(5, 21)).all():
                found.append(({"sigma_b": key_column, "n": n_column}, 3.0))
    seen = []
    for inputs, price in found:
        if inputs not in seen:
            seen.append(inputs)
            yield inputs, price


def _key_scales(
    definition: Definition,
    layout: Layout,
    inputs: Mapping[str, int],
    start: Parameters,
    units: str,
    forced: bool,
) -> list[float]:
    """Factors that bring the file's keys near the table's own: none, per cent, or a dropped point."""
    if definition.labels or definition.is_own:
        return [1]
    column = inputs[definition.key.name]
    keys = layout.inputs(column)
    if not np.isfinite(keys).any():
        return []
    low, high = sorted(definition.span(start, units)[:2])
    middle = float(np.nanmedian(keys))
    scales = [1.0, *[100.0] * (definition.key.kind == PERCENT)]
    if high < 1 and not layout.numbers.pointed[1:, column].any():
        scales += [0.01, 0.001]
    return [scale for scale in scales if low / 6 <= middle * scale <= high * (2 if high < 1 else 6)] or [
        1.0
    ] * forced
