"""Tables as text, CSV, JSON, Markdown and xlsx."""

import re
from collections.abc import Callable, Sequence
from itertools import groupby

from eisenbeton.aids.code_remarks import code_remarks, codes_data
from eisenbeton.aids.table import Entry, Table
from eisenbeton.core.markup import plain
from eisenbeton.publish.data import aligned, as_csv, as_json, as_xlsx, cell_value
from eisenbeton.publish.tables.bands import Printed, printed_columns, transposed


def _units(table: Table) -> dict[str, str]:
    """Of its columns and its parameters."""
    definition, system = table.definition, table.edition.units
    labels = table.units() | {
        name: definition.kind(name).unit(system).label for name in definition.parameters.names
    }
    return {name: plain(label) for name, label in labels.items()}


def table_data(table: Table) -> dict[str, object]:
    """What describes a table, without its rows."""
    definition, system = table.definition, table.edition.units
    return {
        "table": definition.id,
        "title": plain(table.title),
        "source": plain(definition.citation),
        "parameters": definition.exported(table.parameters, system),
        "unit_system": system,
        "units": _units(table),
        **codes_data(table.parameters, table.edition),
    }


def table_json(table: Table) -> str:
    records = table.records()
    rows = [
        dict(zip(records, map(cell_value, row), strict=True)) for row in zip(*records.values(), strict=True)
    ]
    return as_json(table_data(table) | {"columns": list(records), "rows": rows})


def table_csv(table: Table) -> str:
    records = table.records()
    return as_csv(list(records), zip(*records.values(), strict=True))


def table_xlsx(table: Table) -> bytes:
    records, system, definition = table.records(), table.edition.units, table.definition
    columns, units = {column.name: column for column in table.columns}, _units(table)

    def number_format(name: str, value: Entry) -> str:
        if name not in columns or not isinstance(value, float):
            return ""
        power = columns[name].power(system)
        return ("0." + "0" * (columns[name].decimals_for(value * 10**power, system) + power)).rstrip(".")

    about: list[Sequence[Entry]] = [
        ("title", plain(table.title)),
        ("source", plain(definition.citation)),
        ("table", definition.id),
        ("unit_system", system),
    ]
    for name, value in definition.exported(table.parameters, system).items():
        for each in value if isinstance(value, list) else [value]:
            about += each.items() if isinstance(each, dict) else [(name, each, units.get(name))]
    about += [(f"unit of {name}", unit) for name, unit in units.items() if unit and name in records]
    about += [("remark", text) for text in _on_codes(table)]
    formats = [[number_format(name, value) for value in values] for name, values in records.items()]
    return as_xlsx(list(records), zip(*records.values(), strict=True), formats, about)


def _columns(table: Table) -> list[Printed]:
    if not table.definition.rows.labels:
        return printed_columns(table)
    symbols, *columns = transposed(table, table.edition)
    return [symbols._replace(texts=list(map(plain, symbols.texts))), *columns]


def _caption(table: Table) -> list[str]:
    definition, edition = table.definition, table.edition
    stated = (
        definition.stated(table.parameters, edition),
        definition.printing.detail(table.parameters, edition),
    )
    return [_flat(table.title), _flat(edition.separator.join(filter(None, stated)))]


def _on_codes(table: Table) -> list[str]:
    return list(map(_flat, code_remarks(table.definition, table.parameters, table.edition)))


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
            text = _flat(name)
            if len(text) > width - 2:
                legend.append(_flat(name.replace("\n", ": ")))
                text = f"({len(legend)})"
            groups.append(text.center(width))
        head.insert(0, "".join(groups).rstrip())
    fives = ["\n".join(body[start : start + 5]) for start in range(0, len(body), 5)]
    explained = [f"({number}) {text}" for number, text in enumerate(legend, 1)]
    parts = [
        "\n".join(filter(None, [*_caption(table), *explained])),
        "\n".join([*head, fives[0]]),
        *fives[1:],
        "\n".join([_flat(table.definition.citation), *_on_codes(table)]),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"


def table_markdown(table: Table) -> str:
    def escaped(text: str) -> str:
        return re.sub(r"([\\`*_\[\]<>|$&#!])", r"\\\1", _flat(text))

    columns = _columns(table)
    heads = (
        ", ".join(
            filter(
                None, (column.group, f"{column.heading} ({column.unit})" if column.unit else column.heading)
            )
        )
        for column in columns
    )
    rows = [
        list(map(escaped, heads)),
        ["---:"] * len(columns),
        *zip(*(column.texts for column in columns), strict=True),
    ]
    title, stated = (escaped(text.replace("$", "\ue000")) for text in _caption(table))
    grid = "\n".join(f"| {' | '.join(row)} |" for row in rows)
    notes = map(
        escaped, (table.definition.citation, *code_remarks(table.definition, table.parameters, table.edition))
    )
    return "\n\n".join(filter(None, (f"**{title}**", stated, grid, *notes))) + "\n"


TABLE_EXPORTS: dict[str, Callable[[Table], str | bytes]] = {
    "text": table_text,
    "csv": table_csv,
    "json": table_json,
    "md": table_markdown,
    "xlsx": table_xlsx,
}
