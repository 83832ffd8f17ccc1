"""A user's table, defined in TOML. Its numbers have whatever units the user means."""

import math
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np

from eisenbeton.aids.aid import OwnText, tidy
from eisenbeton.aids.columns import Column, Unsafe
from eisenbeton.aids.definition import (
    Definition,
    Printing,
    Rows,
    fixed_columns,
    spans,
)
from eisenbeton.aids.generate import SPAN
from eisenbeton.aids.parameters import NoConversion, ParameterSet, Values
from eisenbeton.aids.pasternak import rectangle_values
from eisenbeton.core import limits
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import inside, refusal
from eisenbeton.core.formula import UnknownNameError, parse_formula
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.markup import literal
from eisenbeton.core.messages import message
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.settings import Section, check_keys, load_toml, typed
from eisenbeton.core.units import NUMBER
from eisenbeton.mechanics import rectangle
from eisenbeton.mechanics.numeric import Real

_DERIVED = ("gamma", "xi", "rho", "K1", "K2", "mu_percent")
_UNSAFE = {"high": Unsafe.HIGH, "low": Unsafe.LOW}
_MOST_DECIMALS = 12
# So many columns fit across a page, in at most so many blocks.
_COLUMNS_ACROSS, _MOST_BLOCKS = 12, 4


def load_definition(path: Path) -> Definition:
    content = load_toml(path)
    with inside(path):
        check_keys(content, ("title", "source", "parameters", "key", "columns"), ("key", "columns"))
        defaults = _numbers(content)
        with inside("[key]"):
            key, rows = _key(content["key"])
        if key.name in defaults:
            raise refusal("errors.key-and-parameter", name=key.name)
        text = OwnText(
            literal(typed(content, "title", str, path.stem)), literal(typed(content, "source", str, ""))
        )
        parameters = ParameterSet(
            defaults=defaults,
            takes_allowables={"sigma_e", "sigma_b"} <= defaults.keys(),
            other_n=NoConversion.REGENERATE,
        )
        base = Definition(
            id=path.stem, own=text, parameters=parameters, key=key, rows=rows, columns=fixed_columns()
        )
        sections = typed(content, "columns", list, [])
        if not sections:
            raise refusal("errors.no-columns")
        limits.within(len(sections), limits.TABLE_COLUMNS, message("things.columns"))
        columns = []
        for number, section in enumerate(sections, 1):
            with inside(message("errors.in-column", number=number)):
                columns.append(_column(section, base))
    named = _named_apart(columns, [_numbers(section) for section in sections], key.name)
    formulas = dict.fromkeys(
        f"{each.symbol} = {literal(section['formula'])}"
        for each, section in zip(named, sections, strict=True)
    )
    return replace(
        base,
        own=text._replace(formulas=(";  ".join(formulas),)),
        columns=fixed_columns(*named),
        printing=Printing(blocks=max(1, min(_MOST_BLOCKS, _COLUMNS_ACROSS // (len(columns) + 1)))),
    )


def _number(name: str, value: object) -> float:
    with inside(f"'{name}'"):
        number = parse_quantity(value, NUMBER, "period")
        if abs(number) > limits.LARGEST or (name == "n" and number <= 0):
            raise refusal("errors.implausible", value=str(value))
    return number


def _numbers(section: Section) -> dict[str, float]:
    return {name: _number(name, value) for name, value in typed(section, "parameters", dict, {}).items()}


def _decimals(section: Section) -> int | None:
    decimals = typed(section, "decimals", int, None)
    if decimals is not None and not 0 <= decimals <= _MOST_DECIMALS:
        raise refusal("errors.decimals", most=_MOST_DECIMALS)
    return decimals


def _symbol(section: Section) -> str:
    name = typed(section, "name", str, "")
    if name in (*_DERIVED, "n", "sigma_b", "sigma_e") and "heading" not in section:
        return f"${QUANTITIES[name].symbol}$"
    return literal(typed(section, "heading", str, name))


def _key(section: object) -> tuple[Column, Rows]:
    entries = check_keys(section, ("name", *SPAN, "values", "heading", "unit", "decimals"), ("name",))
    name = typed(entries, "name", str, "")
    if not name.isidentifier() or name in (*SPAN, "code"):
        raise refusal("errors.key-name", name=name[:40])
    unit = literal(typed(entries, "unit", str, ""))
    key = Column(name, _symbol(entries), lambda at: at[name], decimals=_decimals(entries), own_unit=unit)
    if "values" not in entries:
        check_keys(entries, entries, SPAN)
        first, last, step = (_number(each, entries[each]) for each in SPAN)
        if step == 0 or (last - first) * step < 0:
            raise refusal("errors.no-row-between", first=first, last=last, step=step)
        limits.within((last - first) / step + 1, limits.TABLE_ROWS, message("things.rows"))
        return key, Rows(span=spans((first, last, step)), bounds=_any_key)
    values = tuple(_number("values", value) for value in typed(entries, "values", list, []))
    if not values or set(SPAN) & entries.keys():
        raise refusal("errors.values-or-span")
    return key, Rows(span=spans((values[0], values[-1], math.nan)), listed=values, bounds=_any_key)


def _any_key(_: Values) -> tuple[float, float]:
    return -limits.LARGEST, limits.LARGEST


def _with_coefficients(at: Values) -> Values:
    """Adds those of the rectangle where n and the state of stress are known. The user's own names win."""
    if "n" not in at:
        return at
    if "gamma" in at:
        gamma = at["gamma"]
    elif "sigma_e" in at and "sigma_b" in at:
        gamma = at["sigma_e"] / at["sigma_b"]
    elif "xi" in at:
        gamma = rectangle.gamma_of_xi(at["xi"], at["n"])
    elif "mu_percent" in at:
        gamma = rectangle.gamma_of_xi(rectangle.xi_of_mu(at["mu_percent"] / 100, at["n"]), at["n"])
    else:
        return at
    return {**rectangle_values(gamma, at["n"]), **at}


def _column(section: object, base: Definition) -> Column:
    known = ("name", "formula", "parameters", "decimals", "heading", "unit", "unsafe")
    entries = check_keys(section, known, ("name", "formula"))
    name, own = typed(entries, "name", str, ""), _numbers(entries)
    if base.key.name in own:
        raise refusal("errors.key-and-parameter", name=base.key.name)
    names = _with_coefficients(dict.fromkeys((base.key.name, *base.parameters.defaults, *own), 0.5))
    try:
        formula = parse_formula(typed(entries, "formula", str, ""), names)
    except UnknownNameError as error:
        if error.name not in _DERIVED:
            raise
        raise refusal("errors.needs-stresses", problem=error.problem) from None
    unsafe = typed(entries, "unsafe", str, None)
    if unsafe is not None and unsafe not in _UNSAFE:
        raise refusal("errors.unsafe")

    def compute(at: Values) -> Real:
        # NumPy's zero divides to inf, which is a blank cell; Python's would raise.
        return formula(_with_coefficients({**at, **{key: np.float64(value) for key, value in own.items()}}))

    def group(edition: Edition) -> str:
        return edition.separator.join(base.state(key, value, edition) for key, value in own.items())

    return Column(
        name,
        _symbol(entries),
        compute,
        decimals=_decimals(entries),
        unsafe=_UNSAFE[unsafe] if unsafe else Unsafe.NEITHER,
        group=group if own else None,
        own_unit=literal(typed(entries, "unit", str, "")),
    )


def _named_apart(columns: list[Column], parameters: list[dict[str, float]], key: str) -> list[Column]:
    """A name that recurs gets its column's parameter values, and if need be its number."""
    names = [each.name for each in columns]
    by_value = ["".join(f"_{tidy(value)}" for value in own.values()) for own in parameters]
    for suffixes in (by_value, [f"_{number}" for number in range(1, len(names) + 1)]):
        counts = Counter([key, *names])
        names = [name + (end if counts[name] > 1 else "") for name, end in zip(names, suffixes, strict=True)]
    if len({key, *names}) <= len(names):
        raise refusal("errors.column-names")
    return [replace(each, name=name) for each, name in zip(columns, names, strict=True)]
