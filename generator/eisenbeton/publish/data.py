"""Rows of data as JSON, CSV, xlsx or aligned text. A user's text never becomes a formula."""

import csv
import io
import json
import re
from collections.abc import Iterable, Sequence
from typing import Any

from eisenbeton.core.markup import printable

_NUMBER = re.compile(r"[+-]?[\d.,]+([eE][+-]?\d+)?( ?[a-zA-Z²·/]{1,7})?|-+")


def as_json(data: object) -> str:
    return json.dumps(data, indent=1, allow_nan=False) + "\n"


def cell_value(value: object) -> object:
    """A value as a cell holds it: a list as one text, a float without its noise, a text printable."""
    if isinstance(value, list):
        return " ".join("-" if number is None else f"{number:.6g}" for number in value)
    if isinstance(value, float):
        value = float(f"{value:.15g}")
        return int(value) if value.is_integer() and abs(value) < 1e15 else value
    return printable(value) if isinstance(value, str) else value


def as_csv(
    header: Sequence[str], rows: Iterable[Sequence[object]], separator: str = ",", decimal_mark: str = "."
) -> str:
    def defused(value: object) -> object:
        if decimal_mark != "." and isinstance(value, float | list):
            return str(cell_value(value)).replace(".", decimal_mark)
        risky = (
            isinstance(value, str)
            and value.lstrip()[:1] in ("=", "+", "-", "@")
            and not _NUMBER.fullmatch(value)
        )
        return f"'{cell_value(value)}" if risky else cell_value(value)

    writer = csv.writer(output := io.StringIO(), delimiter=separator, lineterminator="\n")
    writer.writerows(map(defused, row) for part in ([header], rows) for row in part)
    return output.getvalue()


def as_xlsx(
    header: Sequence[str],
    rows: Iterable[Sequence[object]],
    formats: Sequence[Sequence[str]] = (),
    about: Sequence[Sequence[object]] = (),
) -> bytes:
    """`formats` has a number format for each cell, column by column. `about` fills a second worksheet."""
    import openpyxl
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    from eisenbeton.reading.formats.workbook import saved

    workbook = openpyxl.Workbook(write_only=True)
    workbook.properties.creator = "eisenbeton"

    # openpyxl declares no type for a worksheet that is only written.
    def cell(sheet: Any, value: object, number_format: str = "", bold: bool = False) -> object:
        content: Any = cell_value(value) if value != "" else None
        written = WriteOnlyCell(sheet, content)
        written.data_type = "s" if isinstance(written.value, str) else written.data_type
        if number_format:
            written.number_format = number_format
        if bold:
            written.font = Font(bold=True)
        return written

    sheet = workbook.create_sheet("table")
    sheet.freeze_panes = "A2"
    for number, name in enumerate(header, 1):
        sheet.column_dimensions[get_column_letter(number)].width = min(40, max(11, len(name) + 3))
    sheet.append([cell(sheet, name, bold=True) for name in header])
    for number, row in enumerate(rows):
        sheet.append(
            [cell(sheet, value, formats[i][number] if formats else "") for i, value in enumerate(row)]
        )
    if about:
        sheet = workbook.create_sheet("parameters")
        sheet.column_dimensions["A"].width = 26
        for row in about:
            sheet.append([cell(sheet, value, bold=not index) for index, value in enumerate(row)])
    return saved(workbook)


def aligned(rows: Sequence[Sequence[str]], left: int = 0) -> list[str]:
    """Lines with their cells in columns; the first `left` ones flush left and the rest flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    cells = (
        [
            text.ljust(width) if i < left else text.rjust(width)
            for i, (text, width) in enumerate(zip(row, widths, strict=True))
        ]
        for row in rows
    )
    return ["  ".join(row).rstrip() for row in cells]
