"""A check's result as data, for scripts."""

from collections.abc import Iterator, Sequence
from typing import Any

from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import plain
from eisenbeton.crosscheck.report import (
    CheckedFile,
    CheckedTable,
    Judged,
    Loose,
    LooseVerdict,
    Unrecognised,
    count_numbers,
)
from eisenbeton.publish.reports.words import describe
from eisenbeton.reading.grids.find import Grid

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


def _cell_data(cell: Judged, edition: Edition) -> dict[str, Any]:
    cause = cell.cause and edition.say(f"check.cause-{cell.cause}")
    key, expected, value = (
        float(f"{x:.13g}") if isinstance(x, float) else x for x in (cell.key, cell.expected, cell.value)
    )
    where = (cell.cell.line, cell.cell.field, key, cell.column, cell.cell.text)
    judged = (
        expected,
        cell.verdict.value,
        cause,
        cell.cause,
        cell.unsafe,
        value,
        cell.spelt,
        cell.cell.doubtful,
    )
    return dict(zip(CELL_FIELDS, (*where, *judged), strict=True))


def _loose_data(loose: Loose) -> dict[str, Any]:
    cell = loose.cell
    return {
        "line": cell.line,
        "field": cell.field,
        "text": cell.text,
        "value": loose.value,
        "expected": None if loose.expected is None else float(f"{loose.expected:.13g}"),
        "verdict": loose.verdict.value,
        "doubtful": cell.doubtful,
    }


def _block_data(block: Unrecognised, edition: Edition) -> dict[str, Any]:
    return {
        **_source(block.grid),
        "reason": plain(block.reason.text(edition)),
        "counts": count_numbers(block.loose),
        "cells": [_loose_data(each) for each in block.loose],
    }


def _notes(checked: CheckedFile, edition: Edition) -> list[str]:
    notes = [note.text(edition) for note in checked.notes]
    blocks = [table.loose for table in checked.tables] + [block.loose for block in checked.unrecognised]
    if any(each.verdict is LooseVerdict.SMOOTH for cells in blocks for each in cells):
        notes.append(edition.say("check.blind"))
    return (
        [checked.failure]
        if checked.failure
        else [f"{checked.document.name}: {plain(note)}" for note in notes]
    )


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
        "fits": table.fits,
        "counts": table.counts,
        "notes": [plain(note.text(edition)) for note in table.notes],
        "findings": findings,
        "cells": [_cell_data(cell, edition) for cell in table.cells],
        "unchecked_cells": [_loose_data(each) for each in table.loose],
    }


def check_data(files: Sequence[CheckedFile], edition: Edition) -> dict[str, Any]:
    return {
        "tables": [_table_data(table, edition) for checked in files for table in checked.tables],
        "unrecognised": [_block_data(block, edition) for checked in files for block in checked.unrecognised],
        "notes": [note for checked in files for note in _notes(checked, edition)],
    }


ROW_FIELDS = ("file", "page", "table", *CELL_FIELDS)


def cell_rows(data: dict[str, Any]) -> Iterator[list[Any]]:
    for table in data["tables"]:
        for cell in table["cells"]:
            yield [table["file"], table["page"], table["table"], *cell.values()]


def suspect_rows(data: dict[str, Any]) -> Iterator[list[Any]]:
    """In the columns of `cell_rows`."""
    for block in data["tables"] + data["unrecognised"]:
        for cell in block.get("unchecked_cells", block["cells"]):
            if cell["verdict"] == LooseVerdict.SUSPECT:
                yield [block["file"], block["page"], block.get("table"), *map(cell.get, CELL_FIELDS)]
