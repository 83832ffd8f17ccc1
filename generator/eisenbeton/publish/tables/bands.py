"""A table's cells as text, arranged in bands that fit the width of a page."""

from collections.abc import Sequence
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from eisenbeton.aids.table import Part, Table
from eisenbeton.core.edition import Edition
from eisenbeton.drawing.canvas import POINT, text_width

# In em: the least room between two columns of figures, and what a key has besides, before and after it.
_BETWEEN, _ABOUT_KEY = 0.9, (0.3, 0.8)


class Printed(NamedTuple):
    """A column as it is printed. All but its `texts` is marked up."""

    heading: str
    unit: str
    texts: list[str]
    group: str = ""
    is_key: bool = False

    def digits(self) -> tuple[float, float]:
        """The widths in em to the left and to the right of the decimal mark's place."""
        parts = [_split(text) for text in self.texts] or [(0, 0)]
        return max(left for left, _ in parts), max(right for _, right in parts)

    def width(self) -> float:
        """In em, with room to its neighbours."""
        heads = (text_width(self.heading, 10), text_width(self.unit, 8.5))
        figures = sum(self.digits()) + _BETWEEN + (sum(_ABOUT_KEY) if self.is_key else 0)
        return max(figures, min(max(heads) / 10 / POINT + 0.5, 9))


def _split(text: str) -> tuple[float, float]:
    whole, mark, fraction = text.replace(",", ".").partition(".")
    return 0.5 * len(whole), 0.25 * len(mark) + 0.5 * len(fraction)


def printed_columns(table: Table) -> list[Printed]:
    """The key first, then what all groups share, then the groups side by side.

    Where a two-way table has one quantity across, each column is headed by its value across.
    """
    definition, edition = table.definition, table.edition
    is_grid = definition.across is not None and sum(not column.shared for column in table.columns) == 1
    key = Printed(definition.key.symbol, table.key_unit, table.key_texts(), is_key=True)
    shared, grouped = [], []
    for part in table.parts:
        stated = edition.separator.join(definition.state(name, x, edition) for name, x in part.group.items())
        for column, values in zip(table.columns, part.values, strict=True):
            texts = [column.text(value, edition) for value in values.tolist()]
            printed = Printed(column.heading(edition.units), column.unit(edition.units), texts)
            own = column.group(edition) if column.group else ""
            if column.shared:
                if part is table.parts[0]:
                    shared.append(printed)
            elif is_grid:
                grouped.append(_headed_across(table, part, printed._replace(group=own)))
            elif any(texts) or not definition.across or definition.own:
                grouped.append(printed._replace(group="\n".join(filter(None, (stated, own)))))
    return [key, *shared, *grouped]


def _headed_across(table: Table, part: Part, printed: Printed) -> Printed:
    definition, edition = table.definition, table.edition
    ((name, value),) = part.group.items()
    axis = definition.axis(name)
    assert axis
    quantity = f"{printed.heading} ({printed.unit})" if printed.unit else printed.heading
    return Printed(
        f"{axis.symbol}\xa0=\xa0{edition.short(definition.in_units(name, value, edition.units))}",
        axis.unit(edition.units),
        printed.texts,
        edition.separator.join(filter(None, (quantity, printed.group))),
    )


def split_across(columns: list[Printed], room: float) -> list[list[Printed]]:
    """Bands no wider than `room` em, each with the key, and with groups kept whole where they fit."""
    key, bands = columns[0], [[columns[0]]]
    for _, members in groupby(columns[1:], lambda column: column.group):
        group = list(members)
        fits = key.width() + sum(column.width() for column in group) <= room
        for unit in [group] if fits else [[column] for column in group]:
            if len(bands[-1]) > 1 and sum(column.width() for column in bands[-1] + unit) > room:
                bands.append([key])
            bands[-1] += unit
    return bands


def rows_of(columns: list[Printed], start: int, count: int, blocks: int = 1) -> list[Printed]:
    """`count` rows in each of some blocks side by side. A block that would be empty is left out."""
    starts = [at for at in range(start, start + blocks * count, count) if at < len(columns[0].texts)]
    return [column._replace(texts=column.texts[at : at + count]) for at in starts for column in columns]


class Figure(NamedTuple):
    """A cell of a band. `padding` on its right is in quarters of an em, the width of a space or a point."""

    text: str
    padding: int
    classes: str
    span: int = 1


class Band(NamedTuple):
    """What the table template shows. `widths` are in em."""

    widths: list[float]
    groups: list[tuple[str, int, str]]
    heads: list[tuple[str, str, str]]
    rows: list[list[Figure]]

    def merged_rows(self) -> list[list[Figure]]:
        """The same picture from fewer cells, for PDF, whose layout takes a millisecond for each.

        Digits, points and spaces are whole quarters of an em wide, so spaces can do the aligning.
        """
        unsigned = [not any("−" in row[index].text for row in self.rows) for index in range(len(self.widths))]
        # Rounding the edges, and not the widths, keeps the error from adding up along a row.
        edges = [round(4 * edge) for edge in accumulate(self.widths)]
        merged = []
        for row in self.rows:
            cells = row[:1]
            for index, (before, cell) in enumerate(pairwise(row), 1):
                if cell.classes or before.classes.endswith("key") or not unsigned[index]:
                    cells.append(cell)
                else:
                    free = edges[index] - edges[index - 1] - round(4 * sum(_split(cell.text)))
                    gap = before.padding + free - cell.padding
                    text = cells[-1].text + "\xa0" * gap + cell.text
                    cells[-1] = Figure(text, cell.padding, cells[-1].classes, cells[-1].span + 1)
            merged.append(cells)
        return merged


def lay_out(columns: Sequence[Printed], room: float, bold_keys: frozenset[str] = frozenset()) -> Band:
    """Columns spread over `room` em, with their decimal marks aligned and their figures centred."""
    spare = (room - sum(column.width() for column in columns)) / len(columns)
    widths = [column.width() + spare for column in columns]
    edges = [
        " block"
        if column.is_key and index
        else " edge"
        if index and column.group != columns[index - 1].group
        else ""
        for index, column in enumerate(columns)
    ]
    keys, cells = columns[0].texts, []
    for column, width, edge in zip(columns, widths, edges, strict=True):
        left, right = column.digits()
        before, after = _ABOUT_KEY if column.is_key else (0, 0)
        beyond = round(4 * (max(0, (width - left - right + after - before) / 2) + right))
        keys = column.texts if column.is_key else keys
        bold = [key in bold_keys if bold_keys else column.is_key for key in keys]
        figures = [
            Figure(text, min(99, beyond - round(4 * _split(text)[1])), f"{edge} key" if is_bold else edge)
            for text, is_bold in zip(column.texts, bold, strict=True)
        ]
        cells.append(figures + [Figure("", 0, edge)] * (len(columns[0].texts) - len(figures)))
    groups, position = [], 0
    for (name, _), members in groupby(columns, lambda column: (column.group, column.is_key)):
        groups.append((name, span := len(list(members)), edges[position]))
        position += span
    heads = [(column.heading, column.unit, edge) for column, edge in zip(columns, edges, strict=True)]
    return Band(
        widths,
        groups if any(column.group for column in columns) else [],
        heads,
        [list(row) for row in zip(*cells, strict=True)],
    )


def lookup_band(table: Table, key: float, room: float) -> Band:
    """The two rows between which the hand method would interpolate."""
    after = min(max(1, int((table.keys < key - 1e-9).sum())), len(table.keys) - 1)
    columns = rows_of(printed_columns(table), max(0, after - 1), 2)
    return lay_out([column._replace(group="") for column in columns if any(column.texts)], room)


def transposed(table: Table, edition: Edition) -> list[Printed]:
    """For a table whose keys are names: they head the columns, and the quantities are the rows."""
    key, *columns = printed_columns(table)
    named = [
        Printed(
            f"({chr(97 + index)})", edition.say(f"aids.{label}"), [column.texts[index] for column in columns]
        )
        for index, label in enumerate(key.texts)
    ]
    return [Printed("", "", [column.heading for column in columns], is_key=True), *named]
