"""The rows of a reading, as a template sets them."""

from collections.abc import Collection
from itertools import groupby
from typing import Literal, NamedTuple

from eisenbeton.publish.calculations.by_hand.rows import Reading

Role = Literal["entered", "read", "other"]


class Heading(NamedTuple):
    """`role` says whether the table is entered by this column, or a value is read in it."""

    symbol: str
    unit: str
    role: Role
    pencilled: bool


class Line(NamedTuple):
    """A row of the table, or the one between two. It `is_entry` if the values are read in it."""

    texts: list[str]
    is_entry: bool


class Excerpt(NamedTuple):
    """Texts are marked up. `groups` stand above so many columns."""

    groups: list[tuple[str, int]]
    headings: list[Heading]
    lines: list[Line]


def excerpt_of(reading: Reading, read: Collection[str]) -> Excerpt:
    """Only the columns that are `read` are interpolated."""
    headings = []
    for column in reading.columns:
        role: Role = "read" if column.name in read else "other"
        if column.name == reading.entered_by:
            role = "entered"
        headings.append(Heading(column.heading, column.unit, role, column.pencilled))
    rows = [list(row) for row in zip(*(column.texts for column in reading.columns), strict=True)]
    if len(rows) == 1:
        lines = [Line(rows[0], is_entry=True)]
    else:
        upper, middle, lower = rows
        found = ["" if each.role == "other" else text for each, text in zip(headings, middle, strict=True)]
        lines = [Line(upper, is_entry=False), Line(found, is_entry=True), Line(lower, is_entry=False)]
    groups = [(name, len(list(alike))) for name, alike in groupby(each.group for each in reading.columns)]
    return Excerpt(groups if len(groups) > 1 else [], headings, lines)
