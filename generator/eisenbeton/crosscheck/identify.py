"""Which table a grid is, and with which parameters; or that it is none of ours."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice, permutations, product
from typing import Any, NamedTuple

import numpy as np

from eisenbeton.aids.aid import Parameters
from eisenbeton.aids.catalogue import TABLES
from eisenbeton.aids.table import Definition
from eisenbeton.core.codes import FIGURES, find_code
from eisenbeton.core.edition import words as wording
from eisenbeton.core.errors import InputError
from eisenbeton.core.units import PERCENT, SYSTEMS
from eisenbeton.crosscheck.caption import names_for, stated, stated_units, words
from eisenbeton.crosscheck.foreign import FOREIGN, GENERIC
from eisenbeton.crosscheck.hypothesis import Fit, Hypothesis, Match
from eisenbeton.crosscheck.layout import Layout, layouts, regularity
from eisenbeton.crosscheck.search import search
from eisenbeton.reading.grids import Grid


class Request(NamedTuple):
    """What the user said: the table (`forced`), its parameters as options, and the units."""

    forced: Definition | None
    options: Mapping[str, Any]
    units: str | None

    def definitions(self) -> list[Definition]:
        chosen = [self.forced] if self.forced else list(TABLES.values())
        return [
            each for table in chosen for each in (FOREIGN if table is TABLES["coefficients"] else [table])
        ]

    def given(self, definition: Definition, units: str) -> dict[str, Any]:
        """The parameters that the options set in this table."""
        options = options_for(definition, self.options)
        found = definition.resolve(options, units)
        code = find_code(np.ravel(options["code"])[0].item()).figures if "code" in options else {}
        return {
            name: x
            for name, x in found.items()
            if name in options or name in code or name not in definition.inputs
        }


def options_for(definition: Definition, options: Mapping[str, Any]) -> dict[str, Any]:
    """Those that mean something for this table."""
    takes = {
        *definition.inputs,
        *("sigma_e", "sigma_b", "overstress_slope", "overstress_cap") * bool(definition.prepare),
    }
    return {
        name: x for name, x in options.items() if name in takes or (name == "code" and takes & FIGURES.keys())
    }


def identify(grid: Grid, request: Request, earlier: str, insist: bool) -> Fit | None:
    """`earlier` is text that stands further up, and may hold this grid's parameters too."""
    units = request.units or stated_units(grid.caption) or stated_units(earlier)
    ways = list(layouts(grid))
    hypotheses = [each for layout in ways for each in _hypotheses(layout, request, earlier, units)]
    fits = [max((each.fit(start) for start in _starts(each)), key=_rank) for each in hypotheses]
    if request.forced and request.forced.is_own:
        own = max(map(_in_order, fits), key=_rank, default=None)
        return own if own and (insist or is_convincing(own)) else None
    best = max(filter(is_convincing, fits), key=_rank, default=None)
    searched: dict[tuple[Any, ...], Fit | None] = {}
    for fit in sorted(
        fits,
        key=lambda fit: (max(0, fit.hypothesis.handicap) // 3, fit.hypothesis.units != "period", -fit.rank),
    ):
        family = _family(fit)
        if family in searched:
            found = searched[family]
            found = found and fit.hypothesis.fit(found.parameters)
        elif _settles(best, fit) if best else not _worth_searching(fit, units):
            continue
        else:
            found = searched[family] = search(fit.hypothesis, fit.parameters)
        if found and is_convincing(found) and (not best or _improves(found, best)):
            best = found
    if best:
        return _completed(best)
    return _completed(_forced(fits)) if request.forced and fits and insist else None


def _rank(fit: Fit) -> float:
    return fit.rank


def _family(fit: Fit) -> tuple[Any, ...]:
    """Tables III to V differ only in their defaults, so one search serves all three."""
    way, definition = fit.hypothesis, fit.hypothesis.definition
    return (
        id(way.layout),
        *way.inputs.items(),
        way.key_scale,
        way.units,
        definition.derive,
        definition.series,
        way.columns[0].name,
    )


def _worth_searching(fit: Fit, named_units: str | None) -> bool:
    """Other units give the same digits, and a transposed table has its keys in order."""
    way = fit.hypothesis
    in_order = (
        not way.layout.transposed or not way.inputs or regularity(way.by_row[way.definition.key.name]) > 0
    )
    return way.units == (named_units or "period") and in_order


def _improves(found: Fit, best: Fit) -> bool:
    if found.hypothesis.units != best.hypothesis.units and not found.to_scale:
        return False
    bolder = found.guessed > best.guessed and not _is_last_resort(best.hypothesis.definition)
    return found.clearly_beats(best) if bolder else found.rank > best.rank


def _settles(best: Fit, other: Fit) -> bool:
    """Whether a search from the other fit could no longer win."""
    if _is_last_resort(best.hypothesis.definition):
        return False
    if best.hypothesis.units != other.hypothesis.units:
        return best.to_scale
    whole = len(best.matches) == len(best.hypothesis.values)
    blocks = other.hypothesis.layout.block.max() <= best.hypothesis.layout.block.max()
    return blocks and (best.exact > 0.9 or (whole and best.score > 150 and _family(best) != _family(other)))


def is_convincing(fit: Fit) -> bool:
    """Enough of the table agrees, in enough columns, that chance and curve-fitting cannot explain it."""
    way, matched = fit.hypothesis, len(fit.matches)
    columns, cells = len(way.values), way.layout.cells
    telling = sum(
        match.column.name not in GENERIC and match.series_value != 0 for match in fit.matches.values()
    )
    if fit.agreeing < 4 + 2 * fit.guessed or fit.score < 7 + 8 * fit.guessed:
        return False
    if telling < 3 and (2 * matched < columns or 2 * telling <= matched):
        return False
    # Where a stress only scales the columns, it takes several of them to tell it from any other factor.
    only_scaled = way.series and not way.definition.search and not _is_last_resort(way.definition)
    if only_scaled and matched < max(min(2, columns), 3 * fit.guessed):
        return False
    if matched == 1:
        alone = columns == 1 and fit.exact >= 0.6
        return fit.share >= 0.75 and (alone or (not fit.guessed and fit.agreeing >= 12))
    if fit.agreeing >= 24:
        return fit.share >= 0.2
    # A few numbers may be the scattered labels of a drawing.
    filled = sum(map(bool, chain(*cells))) >= 0.75 * len(cells) * len(cells[0])
    flawless = fit.share == 1 and matched == columns
    return filled and fit.share >= 0.6 and (fit.agreeing >= 12 or fit.exact >= 0.5 or flawless)


def _hypotheses(
    layout: Layout, request: Request, earlier: str, named_units: str | None
) -> Iterator[Hypothesis]:
    caption = layout.grid.caption
    lettered = sum(bool(words(heading) & {"k", "j", "p"}) for heading in layout.headings) > 1
    for rank, definition in enumerate(request.definitions()):
        foreign = any(definition is each for each in FOREIGN)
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
                8 * _is_last_resort(definition)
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


def _is_last_resort(definition: Definition) -> bool:
    """These shapes also fit some of our own tables, read from another column."""
    return any(definition is each for each in FOREIGN[1:])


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


def _starts(hypothesis: Hypothesis) -> Iterator[Parameters]:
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
        for concrete, n in permutations(numeric[:3], 2):
            if (
                np.isin(layout.numbers.value[:, n], np.arange(5, 21)).sum()
                == np.isfinite(layout.numbers.value[:, n]).sum()
            ):
                found.append(({"sigma_b": concrete, "n": n}, 3.0))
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


def _in_order(fit: Fit) -> Fit:
    """A user's definition lists the file's columns in order."""
    hypothesis = fit.hypothesis
    others = [
        index for index in range(len(hypothesis.layout.headings)) if index not in hypothesis.inputs.values()
    ]
    theirs = others if len(others) == len(hypothesis.columns) else hypothesis.values
    ordered = {index: Match(column, None) for index, column in zip(theirs, hypothesis.columns, strict=False)}
    # With columns missing, the numbers must tell which.
    by_numbers = len(theirs) != len(hypothesis.columns) and is_convincing(fit)
    return (
        fit
        if by_numbers
        else fit._replace(matches=ordered, score=fit.score + (len(theirs) == len(hypothesis.columns)))
    )


def _forced(fits: Sequence[Fit]) -> Fit:
    """The user has named the table, so it is judged as that even where nothing agrees."""
    return max(
        fits, key=lambda fit: fit.rank + 2 * (len(fit.hypothesis.values) == len(fit.hypothesis.columns))
    )


def _completed(fit: Fit) -> Fit:
    """A column in which nothing agrees is told by its place among the others, or by its heading."""
    hypothesis, matches = fit.hypothesis, dict(fit.matches)
    columns, values = hypothesis.columns, hypothesis.values
    in_place = len(values) == len(columns) and all(
        columns[values.index(i)] is m.column for i, m in matches.items()
    )
    series = fit.parameters[hypothesis.series][0] if hypothesis.series else None
    for position, index in enumerate(values):
        if index in matches:
            continue
        series = next(
            (matches[i].series_value for i in sorted(matches, key=lambda i: abs(i - index))), series
        )
        taken = [match.column for match in matches.values() if match.series_value == series]
        named = [
            each
            for each, hit in zip(columns, hypothesis.named[:, position], strict=True)
            if hit and each not in taken
        ]
        if in_place or len(named) == 1:
            matches[index] = Match(columns[position] if in_place else named[0], series)
    return fit._replace(matches=dict(sorted(matches.items())))
