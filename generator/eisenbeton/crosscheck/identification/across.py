"""What the headings of a two-way table say of the variable across."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from eisenbeton.aids.definition import Definition
from eisenbeton.core.units import DIAMETER, LENGTH, PERCENT, UnitSystem
from eisenbeton.crosscheck import thresholds
from eisenbeton.crosscheck.caption import names_for, normalised, words
from eisenbeton.crosscheck.layouts.layout import Layout
from eisenbeton.reading.numbers import read_number

# A US bar's number counts eighths of an inch.
EIGHTHS = 1 / 8
# The larger unit that spans are given in, by our unit of length.
_METRE_OR_FOOT: dict[UnitSystem, float] = {"period": 100, "si": 1000, "us": 12}
_FEWEST_VALUES = 2

_AMOUNT = r"\d+ \d+/\d+|\d+/\d+|\d* ?[¼-¾⅐-⅞]|\d*[.,]?\d+"
_UNIT = r"""(?: ?[(\[]?(?:[cm]?m|in|ft|%|["'″′]|[x×]|[^\W\d]{3,12})\.?[)\]]?)?"""
_BARE = re.compile(rf"(?:[#øØ⌀φϕΦ@]|No\.?|Nr\.?)? ?({_AMOUNT}){_UNIT}")
_EQUATED = re.compile(rf"([^=]*)= ?({_AMOUNT}){_UNIT}")


class Headed(NamedTuple):
    """The `values` across, in kg and cm, and what it takes to believe in their unit.

    `by_column` gives each of the layout's value columns its own, where the headings show that.
    """

    values: tuple[float, ...]
    by_column: dict[int, float]
    price: float = 0


class _Statement(NamedTuple):
    """`names` are empty for a bare number."""

    names: frozenset[str]
    value: float


@lru_cache(maxsize=1024)
def _statements(heading: str) -> tuple[_Statement, ...]:
    found = []
    for line in re.split(r"\n|[,;:] ", heading):
        text = " ".join(line.replace("$", "").split())
        if equated := _EQUATED.fullmatch(text):
            names, digits = words(equated[1]), equated[2]
        elif bare := _BARE.fullmatch(text):
            names, digits = frozenset(), bare[1]
        else:
            continue
        if number := read_number(digits, "," if "," in digits else "."):
            found.append(_Statement(names, number.value))
    return tuple(found)


def spellings(definition: Definition, name: str) -> frozenset[str]:
    """The words by which a heading may mean the key, the variable across or a parameter."""
    letters = dict(definition.recognition.letters).get(name, "")
    return names_for(name, definition.symbol(name)) | frozenset(letters.split())


def is_about(definition: Definition, layout: Layout) -> bool:
    """Whether the caption or the headings name the table's subject, if it has one, and no other."""
    subject, other = definition.recognition.subject, definition.recognition.other_subject
    if not subject:
        return True
    text = normalised("\n".join([layout.grid.caption, *layout.headings]))
    return bool(re.search(subject, text)) and not (other and re.search(other, text))


def _written_values(definition: Definition, layout: Layout, columns: Sequence[int]) -> dict[int, float]:
    """Those that are stated by name; else the bare numbers."""
    known = spellings(definition, definition.parameters.series_name)
    named, bare = {}, {}
    for column in reversed(columns):
        for names, value in reversed(_statements(layout.headings[column])):
            if names & known:
                named[column] = value
            elif not names:
                bare[column] = value
    return dict(sorted((named or bare).items()))


def _by_column(definition: Definition, written: dict[int, float], columns: Sequence[int]) -> dict[int, float]:
    """A heading that spans several columns may have been read above any one, or above the wrong ones."""
    if written.keys() == set(columns) or definition.recognition.needs_headings:
        return written
    values = list(dict.fromkeys(written.values()))
    size, rest = divmod(len(columns), len(values))
    if rest or definition.recognition.has_uneven_groups:
        return {}
    return {column: values[at // size] for at, column in enumerate(columns)}


def _scales(definition: Definition, units: UnitSystem) -> list[float]:
    kind = definition.kind(definition.parameters.series_name)
    if kind == PERCENT:
        return [1, 100]
    if kind == DIAMETER:
        return [1, EIGHTHS] if units == "us" else [1]
    return [1, _METRE_OR_FOOT[units]] if kind == LENGTH else [1]


def headed_readings(
    definition: Definition, layout: Layout, columns: Sequence[int], units: UnitSystem
) -> Iterator[Headed]:
    """One for each unit in which the numbers above these columns are near the table's usual values."""
    series, across = definition.parameters.series, definition.across
    written = _written_values(definition, layout, columns)
    if not written or series is None or across is None:
        return
    if len(written) < len(columns) and not definition.recognition.needs_headings:
        # The first of several spanning headings may have been read above the keys.
        written = _written_values(definition, layout, range(layout.width))
    values = list(dict.fromkeys(written.values()))
    if definition.recognition.needs_headings and len(values) < _FEWEST_VALUES:
        return
    size, usual = across.column.kind.unit(units).size, series.usual[units]
    middle = sorted(values)[len(values) // 2]
    for scale in [1] if definition.own else _scales(definition, units):
        is_near = (
            min(usual) / thresholds.ACROSS_REACH <= middle * scale <= max(usual) * thresholds.ACROSS_REACH
        )
        if not (is_near or definition.own):
            continue
        inner = {value: value * scale * size for value in values}
        possible = {
            value: each
            for value, each in inner.items()
            if across.low <= each <= across.high and (not across.whole or math.isclose(each, round(each)))
        }
        by_column = _by_column(definition, written, columns)
        if possible:
            yield Headed(
                tuple(possible.values()),
                {column: possible.get(value, math.nan) for column, value in by_column.items()},
                0 if scale == 1 else thresholds.OPEN_CHOICE,
            )
