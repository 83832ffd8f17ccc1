"""Tables as text, CSV, JSON, Markdown and xlsx. A user's text never becomes a formula or markup."""

import csv
import io
import json
import re
from collections.abc import Callable, Iterable, Sequence
from itertools import groupby
from typing import Any

from eisenbeton.aids.table import Table
from eisenbeton.core.markup import plain, printable
from eisenbeton.publish.bands import Printed, printed_columns, transposed

_NUMBER = re.compile(r"[+-]?[\d.,]+([eE][+-]?\d+)?( ?[a-zA-Z²·/]{1,7})?|-+")


def as_json(data: object) -> str:
    return json.dumps(data, indent=1, allow_nan=False) + "\n"


def _cell(value: Any) -> Any:
    if isinstance(value, list):
        return " ".join("-" if each is None else f"{each:.6g}" for each in value)
    if isinstance(value, float):
        return float(f"{value:.15g}") if not value.is_integer() or abs(value) > 1e15 else int(value)
    return printable(value) if isinstance(value, str) else value


def as_csv(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    def defused(value: Any) -> Any:
        risky = (
            isinstance(value, str)
            and value.lstrip()[:1] in ("=", "+", "-", "@")
            and not _NUMBER.fullmatch(value)
        )
        return f"'{_cell(value)}" if risky else _cell(value)

    writer = csv.writer(output := io.StringIO(), lineterminator="\n")
    writer.writerows(map(defused, row) for part in ([header], rows) for row in part)
    return output.getvalue()


def as_xlsx(
    header: Sequence[str],
    rows: Iterable[Sequence[Any]],
    formats: Sequence[Sequence[str]] = (),
    about: Sequence[Sequence[Any]] = (),
) -> bytes:
    """`formats` has a number format for each cell, column by column. `about` fills a second worksheet."""
    import openpyxl
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    from eisenbeton.reading.workbook import saved

    workbook = openpyxl.Workbook(write_only=True)
    workbook.properties.creator = "eisenbeton"

    def cell(sheet: Any, value: Any, number_format: str = "", bold: bool = False) -> Any:
        made = WriteOnlyCell(sheet, _cell(value) if value != "" else None)
        made.data_type = "s" if isinstance(made.value, str) else made.data_type
        if number_format:
            made.number_format = number_format
        if bold:
            made.font = Font(bold=True)
        return made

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


def table_data(table: Table) -> dict[str, Any]:
    """What describes a table, without its rows."""
    definition, system = table.definition, table.edition.units
    return {
        "table": definition.id,
        "title": plain(table.title),
        "source": plain(definition.citation),
        "parameters": definition.exported(table.parameters, system),
        "unit_system": system,
        "units": {name: plain(unit) for name, unit in table.units().items()}
        | {name: definition.kind(name).unit(system).label for name in definition.inputs},
    }


def table_json(table: Table) -> str:
    records = table.records()
    rows = [dict(zip(records, map(_cell, row), strict=True)) for row in zip(*records.values(), strict=True)]
    return as_json(table_data(table) | {"columns": list(records), "rows": rows})


def table_csv(table: Table) -> str:
    records = table.records()
    return as_csv(list(records), zip(*records.values(), strict=True))


def table_xlsx(table: Table) -> bytes:
    records, data, system = table.records(), table_data(table), table.edition.units
    columns = {column.name: column for column in table.columns}

    def number_format(name: str, value: Any) -> str:
        if name not in columns or value is None:
            return ""
        power = columns[name].power(system)
        return ("0." + "0" * (columns[name].decimals_for(value * 10**power, system) + power)).rstrip(".")

    about: list[Sequence[Any]] = [(name, data[name]) for name in ("title", "source", "table", "unit_system")]
    for name, value in data["parameters"].items():
        for each in value if isinstance(value, list) else [value]:
            about += each.items() if isinstance(each, dict) else [(name, each, data["units"].get(name))]
    about += [(f"unit of {name}", unit) for name, unit in data["units"].items() if unit and name in records]
    formats = [[number_format(name, value) for value in values] for name, values in records.items()]
    return as_xlsx(list(records), zip(*records.values(), strict=True), formats, about)


def _columns(table: Table) -> list[Printed]:
    if not table.definition.labels:
        return printed_columns(table)
    symbols, *columns = transposed(table, table.edition)
    return [symbols._replace(texts=list(map(plain, symbols.texts))), *columns]


def _caption(table: Table) -> list[str]:
    definition, edition = table.definition, table.edition
    stated = (definition.stated(table.parameters, edition), definition.detail(table.parameters, edition))
    return [_flat(table.title), _flat(edition.separator.join(filter(None, stated)))]


def _flat(text: str) -> str:
    return " ".join(plain(text).split())


def _on_the_point(texts: list[str]) -> list[str]:
    tails = [len(text) - len(re.sub(r"[.,]\d*$", "", text)) for text in texts]
    longest = max(tails)
    return [text.replace("−", "-") + " " * (longest - tail) for text, tail in zip(texts, tails, strict=True)]


def table_text(table: Table) -> str:
    columns = _columns(table)
    cells = [[_flat(column.heading), _flat(column.unit), *_on_the_point(column.texts)] for column in columns]
    lines = aligned(list(zip(*cells, strict=True)))
    head, body, legend = [line for line in lines[:2] if line], lines[2:], []
    if any(column.group for column in columns):
        groups, widths = [], iter(max(map(len, column)) + 2 for column in cells)
        for name, members in groupby(columns, lambda column: column.group):
            width = sum(next(widths) for _ in members)
            legend += [_flat(name.replace("\n", ": "))] * (len(_flat(name)) > width - 2)
            groups.append((f"({len(legend)})" if len(_flat(name)) > width - 2 else _flat(name)).center(width))
        head.insert(0, "".join(groups).rstrip())
    fives = ["\n".join(body[start : start + 5]) for start in range(0, len(body), 5)]
    notes = [f"({number}) {text}" for number, text in enumerate(legend, 1)] + [
        _flat(table.definition.citation)
    ]
    parts = [
        "\n".join(filter(None, _caption(table))),
        "\n".join([*head, fives[0]]),
        *fives[1:],
        "\n".join(notes),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"


def table_markdown(table: Table) -> str:
    def escaped(text: str) -> str:
        return re.sub(r"([\\`*_\[\]<>|$&#!])", r"\\\1", _flat(text))

    columns = _columns(table)
    heads = (
        ", ".join(filter(None, (column.group, column.heading + f" ({column.unit})" * bool(column.unit))))
        for column in columns
    )
    rows = [
        list(map(escaped, heads)),
        ["---:"] * len(columns),
        *zip(*(column.texts for column in columns), strict=True),
    ]
    title, stated = (escaped(text.replace("$", "\ue000")) for text in _caption(table))
    grid = "\n".join(f"| {' | '.join(row)} |" for row in rows)
    return (
        "\n\n".join(filter(None, (f"**{title}**", stated, grid, escaped(table.definition.citation)))) + "\n"
    )


TABLE_EXPORTS: dict[str, Callable[[Table], str | bytes]] = {
    "text": table_text,
    "csv": table_csv,
    "json": table_json,
    "md": table_markdown,
    "xlsx": table_xlsx,
}
