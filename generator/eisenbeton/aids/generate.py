"""Working out a table for a user's parameters and range."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from eisenbeton.aids.definition import Definition, Span
from eisenbeton.aids.options import Written, resolve, several
from eisenbeton.aids.parameters import Parameters
from eisenbeton.aids.table import Part, Table
from eisenbeton.core import limits
from eisenbeton.core.codes import Code
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import inside, refusal
from eisenbeton.core.messages import Option, message
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.units import UnitSystem
from eisenbeton.mechanics.bar_sizes import INCH, BarKind, bar_area
from eisenbeton.mechanics.numeric import Array

SPAN = ("from", "to", "step")
# Keys closer than this are the same.
_SAME = 1e-9


class TableRequest(NamedTuple):
    """A table as the user asked for it. `keys` are in the system's units."""

    definition: Definition
    parameters: Parameters
    keys: Array


class Extent(NamedTuple):
    """What the user said of the span, in the system's units."""

    first: float | None = None
    last: float | None = None
    step: float | None = None


def generate(definition: Definition, written: Written, edition: Edition) -> Table:
    return tabulate(request_table(definition, written, edition.units), edition)


def request_table(
    definition: Definition, written: Written, units: UnitSystem, codes: Mapping[str, Code] | None = None
) -> TableRequest:
    """The options may be parameters, a code, `from`, `to` and `step`, or the key's own values."""
    given = {name: value for name, value in written.items() if value is not None}
    key = definition.key.name
    extent = Extent(
        *(_key(definition, name, given.pop(name), units) if name in given else None for name in SPAN)
    )
    chosen = [_key(definition, key, value, units) for value in several(given.pop(key, []))]
    if chosen and extent != Extent():
        raise refusal("errors.keys-or-span", key=Option(key))
    parameters = resolve(definition, given, units, codes)
    if parameters.code and not chosen and extent == Extent() and not definition.own:
        chosen = _key_of_code(definition, parameters.code, units)
    keys = np.array(chosen) if chosen else keys_of(definition, parameters, units, extent)
    _refuse_outside(definition, parameters, keys, units)
    if parameters.bars is BarKind.NUMBERED:
        for size in keys[np.isnan(bar_area(parameters.bars, keys * INCH))].tolist():
            raise refusal("errors.no-such-number", size=size)
    return TableRequest(definition, parameters, keys)


def _key(definition: Definition, option: str, value: object, units: UnitSystem) -> float:
    if definition.rows.labels:
        raise refusal("errors.meaningless", option=Option(option), subject=definition.id)
    kind = definition.key.kind
    with inside(Option(option)):
        return float(f"{parse_quantity(value, kind, units) / kind.unit(units).size:.14g}")


def _key_of_code(definition: Definition, code: Code, units: UnitSystem) -> list[float]:
    """A table over a stress that the code states has that one row."""
    code.require([definition.key.name])
    figure = code.figures.get(definition.key.name)
    return [float(f"{figure / definition.key.kind.unit(units).size:.6g}")] if figure else []


def tabulate(request: TableRequest, edition: Edition) -> Table:
    definition, parameters, keys = request
    columns, groups = definition.columns(parameters, edition.units), definition.parameters.groups(parameters)
    _within_rows(len(keys) * len(groups))
    parts = [
        Part(group, definition.evaluate(columns, {**parameters.numbers, **group}, keys, edition.units))
        for group in groups
    ]
    return Table(definition, parameters, edition, keys, columns, tuple(parts))


def _within_rows(count: float) -> None:
    limits.within(count, limits.TABLE_ROWS, message("things.rows"), message("errors.larger-step"))


def keys_of(definition: Definition, parameters: Parameters, units: UnitSystem, extent: Extent) -> Array:
    rows = definition.rows
    if rows.listed:
        if extent != Extent():
            raise refusal("errors.lists-its-keys", aid=definition.id)
        return np.array(rows.listed)
    usual = rows.span(parameters, units)
    span = Span(*(its if said is None else said for said, its in zip(extent, usual, strict=True)))
    if extent.step is None and None not in (extent.first, extent.last):
        span = span._replace(step=math.copysign(span.step, span.last - span.first))
    keys = even_keys(span)
    low = -math.inf if extent.first is None else min(span.first, span.last)
    special = [key for key in rows.special(parameters) if low - _SAME <= key <= max(span[:2]) + _SAME]
    if not special:
        return keys
    # A table that closes with a special key ends there, however far the user's range goes.
    if math.isclose(max(special), rows.bounds(parameters.numbers)[1]):
        keys = keys[keys < max(special)]
    regular = [key for key in keys if not any(abs(key - each) < _SAME for each in special)]
    return np.array(sorted({*regular, *special}, reverse=span.step < 0))


def even_keys(span: Span) -> Array:
    """Rounded, so that 0.1 + 0.2 is 0.3."""
    first, last, step = span
    if step == 0:
        raise refusal("errors.step-is-zero")
    if (last - first) * step < 0:
        raise refusal("errors.no-row-between", first=first, last=last, step=step)
    count = (last - first) / step
    _within_rows(count + 1)
    if abs(step) < _SAME * max(abs(first), abs(last), 1e-3):
        raise refusal("errors.step-too-small", step=step)
    decimals = 11 - math.floor(math.log10(max(abs(first), abs(last), abs(step))))
    return np.array([round(first + step * index, decimals) + 0.0 for index in range(int(count + _SAME) + 1)])


def _refuse_outside(definition: Definition, parameters: Parameters, keys: Array, units: UnitSystem) -> None:
    outside = keys[~definition.in_range(parameters.numbers, keys, units)]
    if not len(outside):
        return
    size = definition.key.kind.unit(units).size
    low, high = (float(f"{bound / size:.4g}") for bound in definition.rows.bounds(parameters.numbers))
    raise refusal(
        "errors.no-such-row",
        aid=definition.id,
        row=float(outside[0]),
        key=definition.key.name,
        lower=message("errors.above-nought") if 0 < low < 1e-6 else message("errors.from", low=low),
        upper=message("errors.up-to", high=high) if high < 1e6 else message("errors.plausible"),
    )
