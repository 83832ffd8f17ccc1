"""The tables that a layout might be, with the columns that would hold their keys and parameters."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import islice, product
from typing import NamedTuple

import numpy as np

from eisenbeton.aids.definition import Definition
from eisenbeton.aids.parameters import Parameters
from eisenbeton.core.errors import InputError
from eisenbeton.core.language import entries, in_every_language
from eisenbeton.core.markup import plain
from eisenbeton.core.units import DIAMETER, PERCENT, SYSTEMS, UnitSystem
from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.caption import names_for, stated, stated_units
from eisenbeton.crosscheck.identification.across import EIGHTHS, Headed, headed_readings, is_about, spellings
from eisenbeton.crosscheck.identification.hypothesis import Hypothesis
from eisenbeton.crosscheck.identification.prices import Prices, is_plausible
from eisenbeton.crosscheck.layouts.layout import Layout
from eisenbeton.crosscheck.request import Given, Request
from eisenbeton.crosscheck.thresholds import OPEN_CHOICE, PLAUSIBLE
from eisenbeton.mechanics.bar_sizes import BarKind

# Of the values that a caption states for one parameter, and of their combinations.
_MOST_STATED, _MOST_STATED_IN_SERIES, _MOST_STARTS = 3, 24, 36
_MOST_PARAMETER_COLUMNS = 2


class Inputs(NamedTuple):
    """The layout's columns by the name of what they hold, and what it takes to believe that."""

    columns: dict[str, int]
    price: float


def hypotheses_for(layout: Layout, request: Request, earlier: str, is_likely: bool) -> Iterator[Hypothesis]:
    """`earlier` is text that stands further up, and may hold this grid's parameters too.

    An unlikely layout is tried only for a table that is named, or that has names for keys.
    """
    caption = layout.grid.caption
    named_units = request.units or stated_units(caption) or stated_units(earlier)
    for definition in request.definitions():
        is_named = _is_named(definition, caption)
        if not (is_likely or is_named or request.named or definition.rows.labels):
            continue
        if definition.recognition.needs_headings and not (is_named or request.named or any(layout.names)):
            continue
        # These tables have a turned shape, in which the file's first column is judged and not just believed.
        if (
            definition.across
            and definition.recognition.subject
            and layout.transposed
            and layout.heading_cells
        ):
            continue
        if not (is_named or request.named or is_about(definition, layout)):
            continue
        price = _price_of_table(definition, layout, is_named)
        for units in _systems(definition, request, named_units):
            try:
                given = request.given(definition, units)
            except InputError:
                if request.named:
                    raise
                continue
            start = given.parameters
            readings = [
                (inputs._replace(price=inputs.price + price_of_scale), scale)
                for inputs in _inputs(definition, layout, units)
                for scale, price_of_scale in _key_scales(
                    definition, layout, inputs.columns, start, units, request
                ).items()
                if len(inputs.columns) < layout.width
            ]
            if not readings:
                continue
            prices = _prices(definition, layout, given, f"{earlier}\n{caption}", units)
            fewest = definition.recognition.fewest_groups
            if fewest > 1 and len(prices.stated[definition.parameters.series_name]) < fewest:
                readings = [reading for reading in readings if len(reading[0].columns) > 1]
            for (columns, extra), scale in readings:
                if units != (named_units or "period"):
                    extra += OPEN_CHOICE
                hypothesis = Hypothesis(
                    definition,
                    layout,
                    units,
                    columns,
                    scale,
                    start,
                    prices,
                    price + extra,
                    is_named or bool(request.named),
                )
                if hypothesis.values and len(hypothesis.selection.rows) > 1:
                    for variant in _with_values_across(hypothesis, bool(request.named)):
                        yield from _with_bars(variant, "bars" in request.options)


def _price_of_table(definition: Definition, layout: Layout, is_named: bool) -> float:
    price = OPEN_CHOICE / 2 if layout.transposed else 0
    if definition.recognition.last_resort:
        price += 2 * OPEN_CHOICE
    if is_named:
        price -= thresholds.NAMED_TABLE
    return price


def _with_values_across(hypothesis: Hypothesis, is_asked_for: bool) -> Iterator[Hypothesis]:
    """A two-way table is only read with the values across that the file or the user gives.

    One whose series can be sought, or that the user asks for, is read without them too.
    """
    definition, prices, series = hypothesis.definition, hypothesis.prices, hypothesis.series
    if not definition.across or not series:
        yield hypothesis
        return
    for headed in headed_readings(definition, hypothesis.layout, hypothesis.values, hypothesis.units):
        known = prices._replace(headings={**prices.headings, series: headed.values})
        yield replace(hypothesis, prices=known, price=hypothesis.price + headed.price, headed=headed)
    is_sought = any(each.names == (series,) for each in definition.recognition.directions)
    if prices.stated[series] and not is_sought and not definition.recognition.needs_headings:
        yield replace(hypothesis, headed=Headed(prices.stated[series][::-1], {}))
    elif is_sought or is_asked_for:
        yield hypothesis


def _with_bars(hypothesis: Hypothesis, is_given: bool) -> Iterator[Hypothesis]:
    if is_given or not hypothesis.definition.parameters.takes_bars:
        yield hypothesis
        return
    for kind in BarKind:
        if kind is not BarKind.NUMBERED or hypothesis.units == "us":
            price = hypothesis.price + (0 if kind is BarKind.ROUND else OPEN_CHOICE)
            yield replace(hypothesis, start=replace(hypothesis.start, bars=kind), price=price)


def _systems(
    definition: Definition, request: Request, named_units: UnitSystem | None
) -> tuple[UnitSystem, ...]:
    """A caption's units come first, but they may be those of another quantity, or of a conversion."""
    if request.units:
        return (request.units,)
    columns = definition.columns(definition.defaults("period"), "period")
    if not any(each.kind.force or each.kind.length for each in (definition.key, *columns)):
        return (named_units or "period",)
    return tuple(dict.fromkeys((named_units or "period", *SYSTEMS)))


def _is_named(definition: Definition, caption: str) -> bool:
    """By its ID or our title. A bare "Table III" may be any book's."""
    origins = in_every_language("aids", f"{definition.id}-origin")
    flat = " ".join(caption.split())
    is_distinct_id = "-" in definition.id and definition.id in caption
    return is_distinct_id or any(plain(origin).lower() in flat.lower() for origin in origins)


def is_numbered_as(definition: Definition, caption: str) -> bool:
    """Whether the caption has the number that this table has in its paper."""
    numeral = re.search(r" ([IV]+)$", entries("aids")[f"{definition.id}-origin"])
    return bool(numeral and re.search(rf"\bTab\w*\.?\s*{numeral[1]}\b", caption))


def _prices(definition: Definition, layout: Layout, given: Given, text: str, units: UnitSystem) -> Prices:
    declared, defaults = definition.parameters, definition.defaults(units)
    said, headed, usual, sizes = {}, {}, {}, {}
    for name in declared.names:
        size, is_series = definition.kind(name).unit(units).size, name == declared.series_name
        usual[name], sizes[name] = declared.values_of(name, defaults), size
        in_text = stated(text, name, definition.symbol(name))[
            : _MOST_STATED_IN_SERIES if is_series else _MOST_STATED
        ]
        by_user = declared.values_of(name, given.parameters) if name in given.names else ()
        said[name] = (*by_user, *(_meant(value * size, usual[name]) for value in in_text))
        bare = layout.heading_numbers[:_MOST_STATED_IN_SERIES] if is_series and not definition.across else []
        headed[name] = tuple(value * size for value in bare)
    return Prices(said, headed, usual, sizes)


def _meant(value: float, defaults: tuple[float, ...]) -> float:
    """17067.9 psi in a caption is 1200 kg/cm², converted and rounded."""
    return next((each for each in defaults if math.isclose(value, each, rel_tol=2e-5)), value)


def starts_for(hypothesis: Hypothesis) -> Iterator[Parameters]:
    """The parameters that need no search: given, stated or the table's own."""
    prices, series = hypothesis.prices, hypothesis.series
    known = {name: prices.known(name) for name in hypothesis.shared}
    start = hypothesis.start
    if series:
        start = start.with_series(hypothesis.headed.values if hypothesis.headed else prices.known(series))
    for values in islice(product(*known.values()), _MOST_STARTS):
        numbers = dict(zip(known, values, strict=True))
        follows = hypothesis.definition.parameters.follows.items()
        unstated = {name: numbers[leader] for name, leader in follows if not prices.stated[name]}
        yield start.with_numbers(numbers | unstated)


def _named_columns(definition: Definition, layout: Layout, name: str, symbol: str = "") -> list[int]:
    names = spellings(definition, name) if definition.across else names_for(name, symbol)
    return [at for at, heading in enumerate(layout.names) if not names.isdisjoint(heading)]


def _parameter_columns(
    definition: Definition, layout: Layout, name: str, units: UnitSystem
) -> dict[int | None, float]:
    """The columns that may hold a parameter by row, with their prices; None for no column."""
    size = definition.kind(name).unit(units).size
    named = _named_columns(definition, layout, name)
    chosen = [at for at in named if is_plausible(name, layout.middles[at] * size) or at in layout.chosen]
    if chosen:
        return {**dict.fromkeys(chosen[:_MOST_PARAMETER_COLUMNS], -thresholds.NAMED_COLUMN), None: 0}
    if definition.across and name not in PLAUSIBLE:
        return {None: 0}
    bare = (at for at in layout.chosen if is_plausible(name, layout.middles[at] * size))
    return {None: 0, **dict.fromkeys(islice(bare, _MOST_PARAMETER_COLUMNS), OPEN_CHOICE)}


def _inputs(definition: Definition, layout: Layout, units: UnitSystem) -> Iterator[Inputs]:
    key = definition.key
    if definition.rows.labels:
        if len(layout.cells) <= len(definition.rows.labels):
            yield Inputs({}, 0)
        return
    keys = {column: OPEN_CHOICE * rank for rank, column in enumerate(layout.keys)}
    named = _named_columns(definition, layout, key.name, key.symbol)[:_MOST_PARAMETER_COLUMNS]
    keys |= dict.fromkeys(named, -thresholds.NAMED_COLUMN)
    names = definition.parameters.in_columns
    choices = [_parameter_columns(definition, layout, name, units) for name in names]
    for columns in product(*choices):
        by_row = {name: column for name, column in zip(names, columns, strict=True) if column is not None}
        price = sum(choice[column] for choice, column in zip(choices, columns, strict=True))
        # Beside other parameters, the key need not be in order.
        others = (
            range(min(4, layout.width)) if by_row and not named and definition.recognition.letters else ()
        )
        unordered = {
            at: 2 * OPEN_CHOICE for at in others if at == 0 or not layout.numbers.pointed[:, at].all()
        }
        for column, extra in (unordered | keys).items():
            if len({column, *by_row.values()}) > len(by_row):
                yield Inputs({key.name: column, **by_row}, price + extra)


def _key_scales(
    definition: Definition,
    layout: Layout,
    inputs: Mapping[str, int],
    start: Parameters,
    units: UnitSystem,
    request: Request,
) -> dict[float, float]:
    """The factors that bring the keys near ours, with their prices: none, per cent, or a dropped point."""
    if definition.rows.labels:
        return {1: 0}
    key, column = definition.key, inputs[definition.key.name]
    usual = layout.middles[column]
    if key.name in PLAUSIBLE:
        size = key.kind.unit(units).size
        low, high = PLAUSIBLE[key.name].low / size / 1.5, PLAUSIBLE[key.name].high / size
    else:
        first, last = sorted(definition.rows.span(start, units)[:2])
        reach = definition.recognition.key_reach
        low, high = first / reach, last * (min(2, reach) if last < 1 else reach)
    scales = [1.0]
    if key.kind == PERCENT:
        scales.append(100)
    elif key.kind == DIAMETER and units == "us":
        scales.append(EIGHTHS)
    elif high < 2 and not layout.numbers.pointed[1:, column].any() and layout.numbers.pointed.mean() < 0.5:
        scales += [0.01, 0.001]
    fitting = {scale: 0 if scale == 1 else OPEN_CHOICE for scale in scales if low <= usual * scale <= high}
    is_told = bool(request.named) or column in _named_columns(definition, layout, key.name, key.symbol)
    if not fitting and is_told and units == (request.units or "period") and np.isfinite(usual):
        return {1: 2 * OPEN_CHOICE}
    return fitting
