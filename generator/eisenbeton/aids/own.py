"""A user's table, defined in TOML. Its numbers have whatever units the user means."""

import math
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from eisenbeton.aids.aid import Parameters, tidy
from eisenbeton.aids.pasternak import rectangle_values
from eisenbeton.aids.table import Column, Definition, fixed_columns, spans
from eisenbeton.core import limits
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError, inside
from eisenbeton.core.formula import parse_formula
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.markup import literal
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.settings import check_keys, load_toml, typed
from eisenbeton.core.units import NUMBER
from eisenbeton.mechanics import rectangle

_DERIVED = ("gamma", "xi", "rho", "K1", "K2", "mu_percent")
_UNSAFE = {"high": 1, "low": -1}


def load_definition(path: Path) -> Definition:
    content = load_toml(path)
    with inside(path):
        check_keys(content, ("title", "source", "parameters", "key", "columns"), ("key", "columns"))
        parameters = _numbers(content)
        with inside("[key]"):
            key, rows = _key(content["key"])
        if key.name in parameters:
            raise InputError(f"'{key.name}' is both the key and a parameter")
        base = Definition(
            id=path.stem,
            own_title=literal(typed(content, "title", str, path.stem)),
            own_source=literal(typed(content, "source", str, "")),
            parameters=parameters,
            key=key,
            columns=fixed_columns(),
            bounds=lambda _: (-limits.LARGEST, limits.LARGEST),
            **rows,
        )
        sections = typed(content, "columns", list)
        if not sections:
            raise InputError("there must be at least one [[columns]] section")
        limits.within(len(sections), limits.TABLE_COLUMNS, "columns")
        columns = []
        for number, section in enumerate(sections, 1):
            with inside(f"column {number}"):
                columns.append(_column(section, base))
    named = _named_apart(columns, [_numbers(section) for section in sections], key.name)
    blocks = max(1, min(4, 12 // (len(columns) + 1)))
    formulas = dict.fromkeys(
        f"{each.symbol} = {literal(section['formula'])}"
        for each, section in zip(named, sections, strict=True)
    )
    return replace(base, columns=fixed_columns(*named), blocks=blocks, own_formulas=(";  ".join(formulas),))


def _number(name: str, value: object) -> float:
    with inside(f"'{name}'"):
        number = parse_quantity(value, NUMBER, "period")
        if abs(number) > limits.LARGEST or (name == "n" and number <= 0):
            raise InputError(f"{value} is not a plausible value")
    return number


def _numbers(section: dict[str, Any]) -> dict[str, float]:
    return {name: _number(name, value) for name, value in typed(section, "parameters", dict, {}).items()}


def _decimals(section: dict[str, Any]) -> int | None:
    decimals: int | None = typed(section, "decimals", int)
    if decimals is not None and not 0 <= decimals <= 12:
        raise InputError("'decimals' must be between 0 and 12")
    return decimals


def _symbol(section: dict[str, Any]) -> str:
    name = section["name"]
    if name in (*_DERIVED, "n", "sigma_b", "sigma_e") and "heading" not in section:
        return f"${QUANTITIES[name].symbol}$"
    return literal(typed(section, "heading", str, name))


def _key(section: object) -> tuple[Column, dict[str, Any]]:
    span = ("from", "to", "step")
    entries = check_keys(section, ("name", *span, "values", "heading", "unit", "decimals"), ("name",))
    name = typed(entries, "name", str)
    if not name.isidentifier() or name in (*span, "code"):
        raise InputError(f"'{name[:40]}' cannot be the key's name, since formulas must be able to use it")
    unit = literal(typed(entries, "unit", str, ""))
    key = Column(name, _symbol(entries), lambda at: at[name], decimals=_decimals(entries), own_unit=unit)
    if "values" not in entries:
        check_keys(entries, entries, span)
        start, stop, step = (_number(each, entries[each]) for each in span)
        if step == 0 or (stop - start) * step < 0:
            raise InputError(f"no row lies between {start:g} and {stop:g} in steps of {step:g}")
        limits.within((stop - start) / step + 1, limits.TABLE_ROWS, "rows")
        return key, {"span": spans((start, stop, step))}
    values = tuple(_number("values", value) for value in typed(entries, "values", list))
    if not values or set(span) & entries.keys():
        raise InputError("give either a list of 'values' or 'from', 'to' and 'step'")
    return key, {"listed_keys": values, "span": spans((values[0], values[-1], math.nan))}


def _with_coefficients(at: Parameters) -> Parameters:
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
    name, own = typed(entries, "name", str), _numbers(entries)
    if base.key.name in own:
        raise InputError(f"'{base.key.name}' is both the key and a parameter")
    names = _with_coefficients(dict.fromkeys((base.key.name, *base.parameters, *own), 0.5))
    try:
        formula = parse_formula(typed(entries, "formula", str), names)
    except InputError as error:
        needs = any(f"name '{each}'" in str(error) for each in _DERIVED)
        hint = " It is known only with n and either gamma or both sigma_e and sigma_b." if needs else ""
        raise InputError(f"{error}{hint}") from None
    unsafe = typed(entries, "unsafe", str)
    if unsafe not in (None, *_UNSAFE):
        raise InputError('\'unsafe\' must be "high" or "low"')

    def compute(at: Parameters) -> Any:
        # NumPy's zero divides to inf, which is a blank cell; Python's would raise.
        return formula(_with_coefficients({**at, **{key: np.float64(value) for key, value in own.items()}}))

    def group(edition: Edition) -> str:
        return edition.separator.join(base.state(key, value, edition) for key, value in own.items())

    return Column(
        name,
        _symbol(entries),
        compute,
        decimals=_decimals(entries),
        unsafe=_UNSAFE.get(unsafe, 0),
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
        raise InputError("the columns need names that tell them apart")
    return [replace(each, name=name) for each, name in zip(columns, names, strict=True)]
