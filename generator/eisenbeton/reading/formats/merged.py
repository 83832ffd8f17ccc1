"""Merged cells, whose value counts in every row that they cover."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from eisenbeton.reading.sheet import Cell, Row, check_size

_BEGINS_AS_A_NUMBER = re.compile(r"[-−+]?[.,]?\d")


class Merge(NamedTuple):
    """`row` is an index from 0, and `field` counts from 1."""

    row: int
    field: int
    down: int
    across: int


def spread_merged(rows: list[Row], merges: Iterable[Merge], name: str, header_first: bool) -> None:
    """Headings and titles stay where they are. In a batch, a number also serves each column it covers."""
    changed: dict[int, dict[int, Cell]] = {}

    def cells_of(row: int) -> dict[int, Cell]:
        if row not in changed:
            changed[row] = {cell.field: cell for cell in rows[row].cells}
        return changed[row]

    count = 0
    for merge in merges:
        if merge.row >= len(rows) or not (origin := cells_of(merge.row).get(merge.field)):
            continue
        if not any(_BEGINS_AS_A_NUMBER.match(cell.text) for cell in rows[merge.row].cells):
            continue
        across = merge.across if header_first and _BEGINS_AS_A_NUMBER.match(origin.text) else 1
        covered = range(merge.row, min(merge.row + merge.down, len(rows)))
        count += len(covered) * across
        check_size(name, cells=count, columns=merge.field + across - 1)
        for row in covered:
            for field in range(merge.field, merge.field + across):
                cells_of(row)[field] = origin._replace(
                    line=rows[row].line, field=field, shared=origin.shared or len(covered) > 1
                )
    for row, cells in changed.items():
        rows[row].cells[:] = [cells[field] for field in sorted(cells)]
