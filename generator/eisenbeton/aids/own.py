"""A user's table, defined in TOML. Its numbers have whatever units the user means."""

import math
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from eisenbeton.aids.aid import OwnText, tidy
from eisenbeton.aids.columns import Column, Unsafe
from eisenbeton.aids.definition import (
    Across,
    Definition,
    Printing,
    Rows,
    fixed_columns,
    spans,
)
from eisenbeton.aids.generate import SPAN, even_keys
from eisenbeton.aids.own_parameters import (
    COEFFICIENTS,
    OwnParameters,
    own_formula,
    own_number,
    read_parameters,
    with_coefficients,
)
from eisenbeton.aids.parameters import NoConversion, Parameters, ParameterSet, Series, Values
from eisenbeton.core import limits
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import inside, refusal
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.markup import literal
from eisenbeton.core.messages import message
from eisenbeton.core.settings import Section, check_keys, load_toml, typed
from eisenbeton.core.units import SYSTEMS
from eisenbeton.mechanics.numeric import Array, Real

_UNSAFE = {"high": Unsafe.HIGH, "low": Unsafe.LOW}
_MOST_DECIMALS = 12
# So many columns fit across a page, in at most so many blocks.
_COLUMNS_ACROSS, _MOST_BLOCKS = 12, 4


def load_definition(path: Path) -> Definition:
    content = load_toml(path)
    with inside(path):
        check_keys(content, ("title", "source", "parameters", "key", "across", "columns"), ("key", "columns"))
        base, parameters = _without_columns(path.stem, content)
        sections = typed(content, "columns", list, [])
        if not sections:
            raise refusal("errors.no-columns")
        limits.within(len(sections), limits.TABLE_COLUMNS, message("things.columns"))
        columns = []
        for number, section in enumerate(sections, 1):
            with inside(message("errors.in-column", number=number)):
                columns.append(_column(section, base, parameters))
        named = _named_apart(columns, [base.key.name, *base.parameters.in_columns])
    statements = [f"{base.symbol(name)} = {literal(text)}" for name, text in parameters.texts.items()]
    statements += [
        f"{each.symbol} = {literal(its['formula'])}" for each, its in zip(named, sections, strict=True)
    ]
    width = 1 + len(columns) * max(1, len(base.defaults("period").series))
    assert base.own
    return replace(
        base,
        own=base.own._replace(formulas=(";  ".join(dict.fromkeys(statements)),)),
        columns=fixed_columns(*named),
        printing=Printing(blocks=max(1, min(_MOST_BLOCKS, _COLUMNS_ACROSS // width))),
    )


def _without_columns(name: str, content: Section) -> tuple[Definition, OwnParameters]:
    with inside("[key]"):
        key, rows = _axis(content["key"])
    across, series = None, None
    if "across" in content:
        with inside("[across]"):
            column, its_rows = _axis(content["across"])
            values = tuple(dict.fromkeys(_keys(its_rows).tolist()))
            limits.within(len(values), limits.TABLE_COLUMNS, message("things.columns"))
            if column.name == key.name:
                raise refusal("errors.key-and-across", name=key.name)
        across = Across(column, -limits.LARGEST, limits.LARGEST)
        series = Series(column.name, dict.fromkeys(SYSTEMS, values))
    axes = (key.name, series.name) if series else (key.name,)
    parameters = _parameters(content, axes, (), rows)
    definition = Definition(
        id=name,
        own=OwnText(literal(typed(content, "title", str, name)), literal(typed(content, "source", str, ""))),
        parameters=ParameterSet(
            defaults=parameters.numbers,
            series=series,
            in_columns=axes[1:],
            takes_allowables={"sigma_e", "sigma_b"} <= parameters.numbers.keys(),
            other_n=NoConversion.REGENERATE,
        ),
        key=key,
        rows=rows,
        across=across,
        columns=fixed_columns(),
    )
    return definition, parameters


def _keys(rows: Rows) -> Array:
    return np.array(rows.listed) if rows.listed else even_keys(rows.span(Parameters(), "period"))


def _parameters(
    section: Section, axes: tuple[str, ...], others: tuple[str, ...], rows: Rows
) -> OwnParameters:
    found = read_parameters(section, (*axes, *others), axes[0], lambda: _keys(rows))
    for name in set(axes) & set(found.names):
        raise refusal("errors.key-and-parameter", name=name)
    return found


def _decimals(section: Section) -> int | None:
    decimals = typed(section, "decimals", int, None)
    if decimals is not None and not 0 <= decimals <= _MOST_DECIMALS:
        raise refusal("errors.decimals", most=_MOST_DECIMALS)
    return decimals


def _symbol(section: Section) -> str:
    name = typed(section, "name", str, "")
    if name in (*COEFFICIENTS, "n", "sigma_b", "sigma_e") and "heading" not in section:
        return f"${QUANTITIES[name].symbol}$"
    return literal(typed(section, "heading", str, name))


def _axis(section: object) -> tuple[Column, Rows]:
    entries = check_keys(section, ("name", *SPAN, "values", "heading", "unit", "decimals"), ("name",))
    name = typed(entries, "name", str, "")
    if not name.isidentifier() or name in (*SPAN, "code"):
        raise refusal("errors.key-name", name=name[:40])
    unit = literal(typed(entries, "unit", str, ""))
    key = Column(name, _symbol(entries), lambda at: at[name], decimals=_decimals(entries), own_unit=unit)
    if "values" not in entries:
        check_keys(entries, entries, SPAN)
        first, last, step = (own_number(each, entries[each]) for each in SPAN)
        if step == 0 or (last - first) * step < 0:
            raise refusal("errors.no-row-between", first=first, last=last, step=step)
        limits.within((last - first) / step + 1, limits.TABLE_ROWS, message("things.rows"))
        return key, Rows(span=spans((first, last, step)), bounds=_any_key)
    values = tuple(own_number("values", value) for value in typed(entries, "values", list, []))
    if not values or set(SPAN) & entries.keys():
        raise refusal("errors.values-or-span")
    return key, Rows(span=spans((values[0], values[-1], math.nan)), listed=values, bounds=_any_key)


def _any_key(_: Values) -> tuple[float, float]:
    return -limits.LARGEST, limits.LARGEST


class _OwnColumn(NamedTuple):
    """`numbers` are the parameters that it has to itself."""

    column: Column
    numbers: dict[str, float]


def _column(section: object, base: Definition, shared: OwnParameters) -> _OwnColumn:
    known = ("name", "formula", "parameters", "decimals", "heading", "unit", "unsafe")
    entries = check_keys(section, known, ("name", "formula"))
    axes = (base.key.name, *base.parameters.in_columns)
    own = _parameters(entries, axes, shared.names, base.rows)
    formula = own_formula(typed(entries, "formula", str, ""), (*axes, *shared.names, *own.names))
    unsafe = typed(entries, "unsafe", str, None)
    if unsafe is not None and unsafe not in _UNSAFE:
        raise refusal("errors.unsafe")
    # The table's formulas see this column's numbers, and give way to them.
    inherited = shared._replace(
        computed={name: x for name, x in shared.computed.items() if name not in own.numbers}
    )

    def compute(at: Values) -> Real:
        # NumPy's zero divides to inf, which is a blank cell; Python's would raise.
        values = {**at, **{name: np.float64(value) for name, value in own.numbers.items()}}
        return formula(with_coefficients(own.added_to(inherited.added_to(values))))

    def group(edition: Edition) -> str:
        statements = [base.state(name, value, edition) for name, value in own.numbers.items()]
        statements += [f"{base.symbol(name)} = {literal(text)}" for name, text in own.texts.items()]
        return edition.separator.join(statements)

    column = Column(
        typed(entries, "name", str, ""),
        _symbol(entries),
        compute,
        decimals=_decimals(entries),
        unsafe=_UNSAFE[unsafe] if unsafe else Unsafe.NEITHER,
        group=group if own.numbers or own.texts else None,
        own_unit=literal(typed(entries, "unit", str, "")),
    )
    return _OwnColumn(column, own.numbers)


def _named_apart(columns: list[_OwnColumn], axes: list[str]) -> list[Column]:
    """A name that recurs gets its column's parameter values, and if need be its number."""
    names = [each.column.name for each in columns]
    by_value = ["".join(f"_{tidy(value)}" for value in each.numbers.values()) for each in columns]
    for suffixes in (by_value, [f"_{number}" for number in range(1, len(names) + 1)]):
        counts = Counter([*axes, *names])
        names = [name + (end if counts[name] > 1 else "") for name, end in zip(names, suffixes, strict=True)]
    if len({*axes, *names}) < len(axes) + len(names):
        raise refusal("errors.column-names")
    return [replace(each.column, name=name) for each, name in zip(columns, names, strict=True)]
