"""A check's result as data, for scripts."""

from collections.abc import Iterator, Sequence

from eisenbeton.aids.aid import Exported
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
from eisenbeton.publish.reports.words import describe, suspects_of
from eisenbeton.reading.grids.find import Grid

Record = dict[str, object]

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


def _cell_data(cell: Judged, edition: Edition) -> Record:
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


def _loose_data(loose: Loose) -> Record:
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


def _block_data(block: Unrecognised, edition: Edition) -> Record:
    return {
        **_source(block.grid),
        "reason": plain(edition.word(block.reason)),
        "counts": count_numbers(block.loose),
        "cells": [_loose_data(each) for each in block.loose],
    }


def _notes(checked: CheckedFile, edition: Edition) -> list[str]:
    notes = [edition.word(note) for note in checked.notes]
    blocks = [table.loose for table in checked.tables] + [block.loose for block in checked.unrecognised]
    if any(each.verdict is LooseVerdict.SMOOTH for cells in blocks for each in cells):
        notes.append(edition.say("check.blind"))
    return (
        [edition.word(checked.failure)]
        if checked.failure
        else [f"{checked.document.name}: {plain(note)}" for note in notes]
    )


def _source(grid: Grid) -> Record:
    sheet = grid.sheet
    return {
        "file": sheet.name,
        "page": sheet.page,
        "worksheet": sheet.worksheet or None,
        "lines": list(grid.lines),
    }


def _parameters(table: CheckedTable) -> Exported:
    definition = table.definition
    exported = definition.exported(table.parameters, table.units)
    for name, values in table.by_row.items():
        shown = [definition.in_units(name, value, table.units) for value in values]
        exported[name] = shown[0] if len(shown) == 1 and name != definition.parameters.series_name else shown
    return exported


def _table_data(table: CheckedTable, edition: Edition, with_cells: bool) -> Record:
    findings = [
        {
            "cause_code": finding.cause.value,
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
        "parameters": _parameters(table),
        "parameter_origins": {name: origin.value for name, origin in table.origins.items()},
        "unit_system": table.units,
        "tolerance": {"units": table.tolerance.units, "percent": round(100 * table.tolerance.share, 9)},
        "fits": table.fits,
        "counts": table.counts,
        "notes": [plain(edition.word(note)) for note in table.notes],
        "findings": findings,
        **({"cells": [_cell_data(cell, edition) for cell in table.cells]} if with_cells else {}),
        "unchecked_cells": [_loose_data(each) for each in table.loose],
    }


def check_data(files: Sequence[CheckedFile], edition: Edition, with_cells: bool = True) -> Record:
    """The JSON report; if not `with_cells`, without the tables' judged cells."""
    return {
        "tables": [_table_data(table, edition, with_cells) for checked in files for table in checked.tables],
        "unrecognised": [_block_data(block, edition) for checked in files for block in checked.unrecognised],
        "notes": [note for checked in files for note in _notes(checked, edition)],
    }


ROW_FIELDS = ("file", "page", "table", *CELL_FIELDS)


def cell_rows(files: Sequence[CheckedFile], edition: Edition) -> Iterator[list[object]]:
    """A row of `ROW_FIELDS` for each judged cell."""
    for table in (table for checked in files for table in checked.tables):
        place = [table.grid.sheet.name, table.grid.sheet.page, table.definition.id]
        yield from ([*place, *_cell_data(cell, edition).values()] for cell in table.cells)


def suspect_rows(files: Sequence[CheckedFile]) -> Iterator[list[object]]:
    """The same for each suspect."""
    blocks = [(table.grid, table.definition.id, table.loose) for checked in files for table in checked.tables]
    others = [(block.grid, None, block.loose) for checked in files for block in checked.unrecognised]
    for grid, name, cells in (*blocks, *others):
        for suspect in suspects_of(cells):
            yield [grid.sheet.name, grid.sheet.page, name, *map(_loose_data(suspect).get, CELL_FIELDS)]
