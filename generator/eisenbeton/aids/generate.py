"""Working out a table for a user's parameters and range."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from eisenbeton.aids.aid import Parameters
from eisenbeton.aids.table import Definition, Part, Table
from eisenbeton.core import limits
from eisenbeton.core.codes import FIGURES, Code, find_code
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError, inside
from eisenbeton.core.messages import flag
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.units import UnitSystem
from eisenbeton.mechanics.numeric import Array

SPAN = ("from", "to", "step")


def generate(
    definition: Definition,
    options: Mapping[str, Any],
    edition: Edition,
    codes: Mapping[str, Code] | None = None,
) -> Table:
    """`options` may hold parameters, a code, `from`, `to` and `step`, or the key's own values."""
    given = {name: value for name, value in options.items() if value is not None}
    key, units = definition.key, edition.units
    size = key.kind.unit(units).size

    def key_value(name: str, value: object) -> float:
        if definition.labels:
            raise InputError(f"{flag(name)} has no meaning for {definition.id}")
        with inside(flag(name)):
            return float(f"{parse_quantity(value, key.kind, units) / size:.14g}")

    span = {name: key_value(name, given.pop(name)) for name in SPAN if name in given}
    listed = np.ravel(np.array(given.pop(key.name, []), dtype=object))
    if len(listed) and span:
        raise InputError(f"give either {flag(key.name)} or --from, --to and --step")
    chosen = [key_value(key.name, value) for value in listed]
    if "code" in given and key.name in FIGURES and not chosen and not span:
        figure = find_code(given["code"], codes).figures.get(key.name)
        chosen = [float(f"{figure / size:.6g}")] if figure and not definition.is_own else []
    parameters = definition.resolve(given, units, codes)
    keys = np.array(chosen) if chosen else keys_of(definition, parameters, units, span)
    _refuse_outside(definition, parameters, keys, units)
    return tabulate(definition, parameters, keys, edition)


def tabulate(definition: Definition, parameters: Parameters, keys: Array, edition: Edition) -> Table:
    columns = definition.columns(parameters, edition.units)
    series = parameters[definition.series] if definition.series else (None,)
    limits.within(len(keys) * len(series), limits.TABLE_ROWS, "rows", "Choose a larger --step.")
    parts = tuple(
        Part(
            value, definition.evaluate(columns, {**parameters, definition.series: value}, keys, edition.units)
        )
        for value in series
    )
    return Table(definition, parameters, edition, keys, columns, parts)


def keys_of(
    definition: Definition, parameters: Parameters, units: UnitSystem, span: Mapping[str, float]
) -> Array:
    if definition.listed_keys:
        if span:
            raise InputError(f"{definition.id} lists its keys, so --from, --to and --step have no meaning")
        return np.array(definition.listed_keys)
    usual = dict(zip(SPAN, definition.span(parameters, units), strict=True))
    start, stop, step = (span.get(name, usual[name]) for name in SPAN)
    if step == 0:
        raise InputError("--step must not be zero")
    if "step" not in span and "from" in span and "to" in span:
        step = math.copysign(step, stop - start)
    if (stop - start) * step < 0:
        raise InputError(f"no row lies between {start:g} and {stop:g} in steps of {step:g}")
    count = (stop - start) / step
    limits.within(count + 1, limits.TABLE_ROWS, "rows", "Choose a larger --step.")
    if abs(step) < 1e-9 * max(abs(start), abs(stop), 1e-3):
        raise InputError(f"--step {step:g} is too small to tell the rows apart")
    decimals = 11 - math.floor(math.log10(max(abs(start), abs(stop), abs(step))))
    keys = np.array([round(start + step * index, decimals) + 0.0 for index in range(int(count + 1e-9) + 1)])
    low, high = min(start, stop) if "from" in span else -math.inf, max(start, stop)
    special = [key for key in definition.special_keys(parameters) if low - 1e-9 <= key <= high + 1e-9]
    if not special:
        return keys
    # A table that closes with a special key ends there, however far the user's range goes.
    if math.isclose(max(special), definition.bounds(parameters)[1]):
        keys = keys[keys < max(special)]
    regular = [key for key in keys if not any(abs(key - each) < 1e-9 for each in special)]
    return np.array(sorted({*regular, *special}, reverse=step < 0))


def _refuse_outside(definition: Definition, parameters: Parameters, keys: Array, units: UnitSystem) -> None:
    outside = keys[~definition.in_range(parameters, keys, units)]
    if len(outside):
        low, high = (bound / definition.key.kind.unit(units).size for bound in definition.bounds(parameters))
        lower = "above 0" if 0 < low < 1e-6 else f"from {low:.4g}"
        upper = f" up to {high:.4g}" if high < 1e6 else " and of a plausible size"
        raise InputError(
            f"{definition.id} has no row {outside[0]:g}: {definition.key.name} runs {lower}{upper}"
        )
