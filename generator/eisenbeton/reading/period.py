"""Period notations that span cells or rows, undone in the same way for every format."""

from eisenbeton.reading.sheet import Row


def in_plain_notation(rows: list[Row]) -> list[Row]:
    return rows
