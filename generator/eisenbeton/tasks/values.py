"""Reading what a user gives for an option: a number, a text with its unit, bars, or an array of them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError, inside, refusal
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.messages import Fact, Option, listed, message
from eisenbeton.core.quantities import (
    EITHER_MARK,
    is_pint,
    parse_bar,
    parse_bars,
    parse_quantity,
    pint_magnitude,
)
from eisenbeton.core.units import AREA, DIAMETER, LENGTH, UnitSystem
from eisenbeton.mechanics.numeric import Array, Real

_PER_WIDTH = re.compile(r"(.*(?:[²2]|qcm|qmm))\s*/\s*(m|ft)")


class Sense(IntEnum):
    """What a heading such as `tension` says of an axial force's sign."""

    TENSION = -1
    SIGNED = 0
    COMPRESSION = 1


@dataclass(frozen=True)
class Written:
    """A text from a file, which has a decimal mark of its own."""

    text: str
    decimal_mark: str | None
    sense: Sense = Sense.SIGNED


class Notation(NamedTuple):
    """How a value is written: the units of a bare number, and the decimal mark if it is known."""

    edition: Edition
    decimal_mark: str | None

    @property
    def units(self) -> UnitSystem:
        return self.edition.units


class Amount(NamedTuple):
    """In kg and cm. Bars at a spacing add `per_width` for each cm of the section's width."""

    value: float
    per_width: float = 0.0


def usual_mark(edition: Edition) -> str | None:
    """In German a point groups thousands, but is often typed as the decimal mark too."""
    return EITHER_MARK if edition.decimal_mark == "," else None


def unwrapped(value: object, edition: Edition) -> tuple[object, Notation]:
    if isinstance(value, Written):
        return value.text, Notation(edition, value.decimal_mark)
    return value, Notation(edition, usual_mark(edition))


def is_array(value: object) -> bool:
    return isinstance(value, list | tuple | range) or getattr(value, "ndim", 0) > 0


def varies(name: str, value: object) -> bool:
    """Whether it has a value for each row. A list of point loads is one beam's."""
    return is_array(value) and not (name == "point_load" and isinstance(value, list | tuple))


def refuse_unequal_lengths(lengths: Mapping[str, int]) -> None:
    if len(set(lengths.values())) > 1:
        sizes = (message("errors.solve-length", name=name, size=size) for name, size in lengths.items())
        raise refusal("errors.solve-lengths", sizes=listed(sizes))


def read_single(name: str, given: object, edition: Edition) -> Amount:
    """One value of the quantity `name`, in kg and cm."""
    kind, (value, notation) = QUANTITIES[name].kind, unwrapped(given, edition)
    with inside(Option(name)):
        if isinstance(value, str) and kind == DIAMETER:
            return Amount(parse_bar(value, notation.units, notation.decimal_mark).size)
        if isinstance(value, str) and kind == AREA:
            groups = parse_bars(value, notation.units, notation.decimal_mark)
            if groups:
                counted = sum(group.count * group.bar.area for group in groups)
                return Amount(
                    counted, sum(group.bar.area / group.spacing for group in groups if group.spacing)
                )
            if spread := _PER_WIDTH.fullmatch(value.strip()):
                area = parse_quantity(spread[1], kind, notation.units, notation.decimal_mark)
                if area > 0:
                    return Amount(0.0, area / parse_quantity(f"1{spread[2]}", LENGTH, notation.units))
        number = parse_quantity(value, kind, notation.units, notation.decimal_mark)
        if isinstance(given, Written) and given.sense:
            if number < 0:
                raise refusal(f"errors.solve-negative-{given.sense.name.lower()}")
            return Amount(given.sense * number)
        return Amount(number)


class Column(NamedTuple):
    """An Amount for each row. An unreadable value is nan, and has its reason under its row."""

    values: Array
    per_width: Real
    reasons: dict[int, Fact]


def read_column(name: str, given: object, edition: Edition) -> Column:
    """An array in the edition's units, or with units of its own, in kg and cm."""
    kind = QUANTITIES[name].kind
    # A Series of pint-pandas keeps its quantity in its array.
    given = getattr(getattr(given, "array", None), "quantity", given)
    if is_pint(given):
        with inside(Option(name)):
            return Column(as_array(name, pint_magnitude(given, kind)).astype(float), 0.0, {})
    array = as_array(name, given)
    if array.dtype.kind in "iuf":
        with np.errstate(over="ignore"):
            return Column(array.astype(float, copy=False) * edition.size(kind), 0.0, {})
    values, per_width = np.full(len(array), np.nan), np.zeros(len(array))
    reasons: dict[int, Fact] = {}
    # A file's column repeats itself, and reading a text is slow.
    read_written = cache(lambda written: read_single(name, written, edition))
    for row, value in enumerate(array.tolist()):
        try:
            amount = read_written(value) if isinstance(value, Written) else read_single(name, value, edition)
            values[row], per_width[row] = amount
        except InputError as error:
            reasons[row] = error.problem
    return Column(values, per_width, reasons)


def as_array(name: str, value: object) -> NDArray[np.generic]:
    """NumPy alone would turn the numbers of a mixed list into text, and drop units and masks."""
    if isinstance(value, np.ndarray) and (hasattr(value, "unit") or hasattr(value, "units")):
        raise refusal("errors.solve-foreign-unit", option=Option(name))
    if isinstance(value, np.ma.MaskedArray):
        value = np.where(np.ma.getmaskarray(value), np.nan, value.data)
    if isinstance(value, list | tuple) and not set(map(type, value)) <= {int, float}:
        array = np.fromiter(value, dtype=object, count=len(value))
        flat = not any(map(is_array, value))
    else:
        array = np.asarray(value)
        flat = array.ndim == 1
    if not flat:
        raise refusal("errors.solve-not-flat", option=Option(name))
    return array
