"""Entering a table as its reader does: by any column, with nothing but the digits that are printed."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from eisenbeton.aids.catalogue import TABLES
from eisenbeton.aids.columns import Column
from eisenbeton.aids.generate import generate
from eisenbeton.aids.table import Table
from eisenbeton.core import digits
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError

# The decimals of the share of the way from one row to the next.
SHARE_DECIMALS = 3
_FIGURES = 4

# A row's figures in kg and cm, by their columns' names.
Row = Mapping[str, float]


class BeyondTheAidError(Exception):
    """The entry value lies outside the `aid`, which is named in words."""

    def __init__(self, aid: str) -> None:
        self.aid = aid


def number_of(text: str) -> float:
    """A printed figure, in either language; nan for a blank."""
    return float(text.replace(",", ".").replace("−", "-") or "nan")


def _decimals(text: str) -> int:
    return len(text.replace(",", ".").partition(".")[2])


class Figures(NamedTuple):
    """A column as it is printed. `size` is what a printed 1 is worth in kg and cm.

    One that is `pencilled` is not in the book: the reader works it out beside the two rows.
    """

    name: str
    heading: str
    unit: str
    size: float
    texts: Sequence[str]
    group: str = ""
    pencilled: bool = False

    def number(self, row: int) -> float:
        """In kg and cm."""
        return number_of(self.texts[row]) * self.size


class Reading(NamedTuple):
    """The columns hold one row, or two with the interpolated one between them.

    `values` are those of the entry's row in kg and cm. `share` is the way from the upper row to the lower.
    """

    caption: str
    columns: tuple[Figures, ...]
    entered_by: str
    share: float | None
    values: Row


@dataclass(frozen=True)
class Printed:
    """A table of the book, for a member's parameters. `name` is that of the original."""

    name: str
    stated: str
    columns: tuple[Figures, ...]
    edition: Edition

    def rows(self) -> list[Row]:
        return [
            {each.name: each.number(index) for each in self.columns}
            for index in range(len(self.columns[0].texts))
        ]

    def column(self, name: str) -> Figures:
        return next(each for each in self.columns if each.name == name)

    def only(self, *names: str) -> "Printed":
        """The key and these columns."""
        return replace(self, columns=(self.columns[0], *map(self.column, names)))

    def renamed(self, **names: str) -> "Printed":
        columns = (each._replace(name=names.get(each.name, each.name)) for each in self.columns)
        return replace(self, columns=tuple(columns))

    def with_pencilled(self, like: Figures, compute: Callable[[Row], float]) -> "Printed":
        """With a further column, which `compute` works out in kg and cm from a row's figures."""
        values = (compute(row) / like.size for row in self.rows())
        texts = ["" if value != value else self.edition.significant(value, _FIGURES) for value in values]
        return replace(self, columns=(*self.columns, like._replace(texts=texts, pencilled=True)))

    def find(self, name: str, value: float) -> Reading | None:
        """At that value of a column, in kg and cm. Of several places it takes the last."""
        entered = self.column(name)
        entry = float(f"{value / entered.size:.10g}")
        figures = [number_of(text) for text in entered.texts]
        for index, (upper, lower) in reversed(list(enumerate(pairwise(figures)))):
            if entry in (upper, lower):
                return self._at_row(name, index + (entry == lower))
            if upper < entry < lower or lower < entry < upper:
                share = float(digits.fixed((entry - upper) / (lower - upper), SHARE_DECIMALS))
                return self._between(name, entry, index, share)
        return None

    def enter(self, name: str, value: float) -> Reading:
        if reading := self.find(name, value):
            return reading
        raise BeyondTheAidError(self.caption)

    @property
    def caption(self) -> str:
        return f"{self.name} ({self.stated})" if self.stated else self.name

    def _at_row(self, name: str, index: int) -> Reading:
        return self._reading(name, None, [each._replace(texts=[each.texts[index]]) for each in self.columns])

    def _between(self, name: str, entry: float, index: int, share: float) -> Reading:
        columns = []
        for each in self.columns:
            upper, lower = each.texts[index : index + 2]
            value = number_of(upper) + share * (number_of(lower) - number_of(upper))
            decimals = max(_decimals(upper), _decimals(lower))
            if not upper or not lower:
                middle = ""
            elif each.name == name:
                middle = self.edition.fixed(entry, max(decimals, _decimals(digits.short(entry, 5))))
            elif each is self.columns[0]:
                # Keys are round, and have fewer digits than can be read between them.
                middle = self.edition.fixed(value, max(decimals, digits.decimals_for(value, _FIGURES)))
            else:
                middle = self.edition.fixed(value, decimals)
            columns.append(each._replace(texts=[upper, middle, lower]))
        return self._reading(name, share, columns)

    def _reading(self, name: str, share: float | None, columns: Sequence[Figures]) -> Reading:
        values = {each.name: each.number(len(each.texts) // 2) for each in columns}
        return Reading(self.caption, tuple(columns), name, share, values)


def table_for(aid: str, parameters: Mapping[str, object], edition: Edition) -> Table:
    """With the book's rows. Numbers among the `parameters` are in kg and cm."""
    definition = TABLES[aid]
    options = {
        name: definition.in_units(name, value, edition.units) if isinstance(value, float) else value
        for name, value in parameters.items()
    }
    try:
        return generate(definition, options, edition)
    except InputError:  # A task takes some values for which no table can be made.
        raise BeyondTheAidError(origin(aid, True, edition)) from None


def origin(aid: str, is_original: bool, edition: Edition) -> str:
    """What a sentence calls a table or chart. With other parameters than its author's, it is "after" him."""
    name = edition.say(f"aids.{aid}-origin")
    if aid in TABLES and not TABLES[aid].source:
        return edition.say("hand.table-of", name=name[0].upper() + name[1:])
    return name if is_original else edition.say("aids.after", origin=name)


def _figures(column: Column, texts: Sequence[str], edition: Edition) -> Figures:
    size = edition.size(column.kind) / 10 ** column.power(edition.units)
    return Figures(column.name, column.heading(edition.units), column.unit(edition.units), size, texts)


def printed(table: Table, part: int = 0) -> Printed:
    """The key and one group of columns."""
    definition, parameters, edition = table.definition, table.parameters, table.edition
    group, values = table.parts[part]
    columns = [
        _figures(column, [column.text(value, edition) for value in each.tolist()], edition)
        for column, each in zip(table.columns, values, strict=True)
    ]
    stated = [definition.stated(parameters, edition)]
    stated += [definition.state(name, value, edition) for name, value in group.items()]
    usual = definition.defaults(edition.units)
    # One group of a table's several is still that table.
    is_original = not definition.source or replace(
        parameters, series=usual.series, partners=usual.partners, rules=usual.rules
    ).is_like(usual)
    return Printed(
        origin(definition.id, is_original, edition),
        edition.separator.join(filter(None, stated)),
        (_figures(definition.key, table.key_texts(), edition), *columns),
        edition,
    )


def open_table(aid: str, parameters: Mapping[str, object], edition: Edition) -> Printed:
    return printed(table_for(aid, parameters, edition))
