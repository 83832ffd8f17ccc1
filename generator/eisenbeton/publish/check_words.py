"""A check's result in words, for the terminal and the pages; and as data, for scripts."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import literal, plain
from eisenbeton.crosscheck.report import CheckedFile, CheckedTable, Finding, Judged
from eisenbeton.reading.grids import Grid

_SHOWN_FINDINGS = 12
CELL_FIELDS = (
    "line",
    "field",
    "key",
    "column",
    "text",
    "expected",
    "verdict",
    "cause",
    "cause_code",
    "unsafe",
    "value",
    "corrected",
    "doubtful",
)


def place_of(grid: Grid, edition: Edition) -> str:
    if grid.sheet.page:
        return edition.say("check.page", page=grid.sheet.page)
    first, last = grid.lines
    lines = edition.say("check.lines", first=first, last=last)
    return f"{literal(grid.sheet.worksheet)}, {lines}" if grid.sheet.worksheet else lines


def heading_of(table: CheckedTable, edition: Edition) -> str:
    definition = table.definition
    name = definition.own_title or edition.say(f"aids.{definition.id}-origin")
    place = f"{literal(table.grid.sheet.name)}, {place_of(table.grid, edition)}"
    return f"{place}: {literal(definition.id)} ({name})"


def summary_of(table: CheckedTable, edition: Edition) -> list[str]:
    """Its parameters and where they came from, the counts, and the tolerance."""
    local, definition = Edition(edition.lang, table.units), table.definition
    by_origin: dict[str, list[str]] = {}
    for name, origin in table.origins.items():
        values = np.ravel(table.parameters[name])
        listed = " / ".join(
            local.short(value / local.size(definition.kind(name))) for value in values[:8]
        ) + " …" * (len(values) > 8)
        by_origin.setdefault(origin, []).append(
            f"{definition.symbol(name)} = {listed} {local.label(definition.kind(name))}".strip()
        )
    parameters = "; ".join(
        f"{edition.separator.join(texts)} ({edition.say(f'check.{origin}')})"
        for origin, texts in by_origin.items()
    )
    units, share = table.tolerance
    tolerance = edition.say(
        "check.tolerance-share" if share else "check.tolerance",
        units=edition.short(units),
        percent=edition.short(100 * share),
    )
    return [
        *filter(None, [parameters]),
        edition.say("check.counts", total=len(table.cells), **table.counts),
        tolerance,
    ]


def _key(cell: Judged, edition: Edition) -> str:
    if isinstance(cell.key, str):
        return edition.say(f"aids.{cell.key}")
    return "?" if cell.key is None else edition.short(cell.key, 5 if cell.key > 999 else 4)


def _percent(share: float, edition: Edition) -> str:
    return f"{'+' * (share > 0)}{edition.short(100 * share, 2)}\xa0%"


def describe(finding: Finding, edition: Edition) -> tuple[str, str, str, str]:
    """Where it is, what stands there, how far off it is, and its likely cause."""
    first, last, worst = finding.cells[0], finding.cells[-1], finding.worst
    deviation = "" if worst.deviation is None or worst.is_input else _percent(worst.deviation, edition)
    column = first.symbol + (f" ({first.group(edition).splitlines()[0]})" if first.group else "")
    if len(finding.cells) == 1:
        where = edition.say("check.cell", line=first.cell.line, field=first.cell.field)
        form = ("key" if first.is_input else "single") + "-bare" * (first.spelt is None)
        text = literal(" ".join(first.cell.text.split())[:30])
        what = edition.say(
            f"check.{form}",
            column=column,
            key=_key(first, edition),
            text=text,
            expected=literal(first.spelt or ""),
        )
    else:
        low, high = (extreme(cell.cell.line for cell in finding.cells) for extreme in (min, max))
        where = edition.say("check.lines" if low != high else "check.line", first=low, last=high)
        form = (
            "several"
            if finding.cause not in ("outside", "slipped-row")
            else "rows"
            if first.row != last.row
            else "row"
        )
        what = edition.say(
            f"check.{form}",
            column=column,
            first=_key(first, edition),
            last=_key(last, edition),
            count=len(finding.cells),
        )
        deviation = deviation and edition.say("check.up-to", deviation=deviation)
    sides = {cell.unsafe for cell in finding.cells} - {None}
    side = {frozenset([True]): "unsafe", frozenset([False]): "safe"}.get(frozenset(sides), "partly-unsafe")  # type: ignore[arg-type]
    remarks = [
        f"cause-{finding.cause}",
        *[side] * bool(sides),
        *["doubt"] * any(cell.cell.doubtful for cell in finding.cells),
    ]
    return where, what, deviation, "; ".join(edition.say(f"check.{key}") for key in remarks)


def file_notes(checked: CheckedFile, edition: Edition) -> list[str]:
    name, others = literal(checked.document.name), checked.unrecognised
    if checked.tables and len(others) > 2:
        places = ", ".join(dict.fromkeys(place_of(each.grid, edition) for each in others))
        lines = [f"{name}: {edition.say('check.other-blocks', count=len(others), places=places)}"]
    else:
        word = edition.say("check.unrecognised")
        lines = [
            f"{name}, {place_of(each.grid, edition)}: {word}; {each.reason.text(edition)}." for each in others
        ]
    return lines + [f"{name}: {note.text(edition)}" for note in checked.notes]


def check_text(files: Sequence[CheckedFile], edition: Edition) -> str:
    parts = []
    for checked in files:
        for table in checked.tables:
            lines = [*summary_of(table, edition), *(note.text(edition) for note in table.notes), ""]
            for finding in table.findings[:_SHOWN_FINDINGS]:
                where, what, deviation, cause = describe(finding, edition)
                what += f" ({deviation})" if deviation else ""
                lines.append(f"{'!' if finding.unsafe else '-'} {what}: {cause} [{where}]")
            if (more := len(table.findings) - _SHOWN_FINDINGS) > 0 or not table.findings:
                lines.append(edition.say("check.more" if table.findings else "check.sound", count=more))
            parts.append("\n".join([heading_of(table, edition), *(f"  {line}".rstrip() for line in lines)]))
        parts.append("\n".join(file_notes(checked, edition)))
    return plain("\n\n".join(filter(None, parts))).replace("\xa0", " ") + "\n"


def _cell_data(cell: Judged, edition: Edition) -> dict[str, Any]:
    cause = cell.cause and edition.say(f"check.cause-{cell.cause}")
    key, expected, value = (
        float(f"{x:.13g}") if isinstance(x, float) else x for x in (cell.key, cell.expected, cell.value)
    )
    where = (cell.cell.line, cell.cell.field, key, cell.column, cell.cell.text)
    judged = (expected, cell.verdict, cause, cell.cause, cell.unsafe, value, cell.spelt, cell.cell.doubtful)
    return dict(zip(CELL_FIELDS, (*where, *judged), strict=True))


def _source(grid: Grid) -> dict[str, Any]:
    sheet = grid.sheet
    return {
        "file": sheet.name,
        "page": sheet.page,
        "worksheet": sheet.worksheet or None,
        "lines": list(grid.lines),
    }


def _table_data(table: CheckedTable, edition: Edition) -> dict[str, Any]:
    findings = [
        {
            "cause_code": finding.cause,
            "description": plain(": ".join(filter(None, describe(finding, edition)[1:]))).replace(
                "\xa0", " "
            ),
            "unsafe": finding.unsafe,
            "cells": [[cell.cell.line, cell.cell.field] for cell in finding.cells],
        }
        for finding in table.findings
    ]
    return {
        "table": table.definition.id,
        **_source(table.grid),
        "parameters": table.definition.exported(table.parameters, table.units),
        "parameter_origins": table.origins,
        "unit_system": table.units,
        "tolerance": {"units": table.tolerance.units, "percent": round(100 * table.tolerance.share, 9)},
        "counts": table.counts,
        "notes": [plain(note.text(edition)) for note in table.notes],
        "findings": findings,
        "cells": [_cell_data(cell, edition) for cell in table.cells],
    }


def check_data(files: Sequence[CheckedFile], edition: Edition) -> dict[str, Any]:
    return {
        "tables": [_table_data(table, edition) for checked in files for table in checked.tables],
        "unrecognised": [
            _source(each.grid) | {"reason": plain(each.reason.text(edition))}
            for checked in files
            for each in checked.unrecognised
        ],
        "notes": [
            f"{checked.document.name}: {plain(note.text(edition))}"
            for checked in files
            for note in checked.notes
        ],
    }


ROW_FIELDS = ("file", "page", "table", *CELL_FIELDS)


def cell_rows(data: dict[str, Any]) -> Iterator[list[Any]]:
    for table in data["tables"]:
        for cell in table["cells"]:
            yield [table["file"], table["page"], table["table"], *cell.values()]
