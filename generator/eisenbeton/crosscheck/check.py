"""Checking a file: read, identify, judge, diagnose."""

from collections.abc import Callable
from dataclasses import replace

from eisenbeton.core.errors import InputError
from eisenbeton.core.markup import literal
from eisenbeton.crosscheck.diagnose import diagnose
from eisenbeton.crosscheck.identify import identify
from eisenbeton.crosscheck.judge import judge, some
from eisenbeton.crosscheck.notation import Tolerance
from eisenbeton.crosscheck.parameters import settle_parameters
from eisenbeton.crosscheck.report import CheckedFile, CheckedTable, Note, Unrecognised
from eisenbeton.crosscheck.request import Request
from eisenbeton.reading.documents import PAGE_SUFFIXES
from eisenbeton.reading.grids import Grid, find_grids
from eisenbeton.reading.numbers import looks_numeric
from eisenbeton.reading.sheet import Cell, Document

_MOST_REREAD = 400


def check_document(
    document: Document,
    request: Request,
    tolerance: Tolerance | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> CheckedFile:
    checked, pages_with_lone_rows = CheckedFile(document), []
    for sheet in document.sheets:
        grids, alone = find_grids(sheet)
        if sheet.page:
            progress(f"{document.name}: checking page {sheet.page}")
            if any(sum(looks_numeric(cell.text) for cell in row.cells) > 3 for row in alone):
                pages_with_lone_rows.append(sheet.page)
        elif alone:
            checked.notes.append(Note("lone-rows", {"lines": some([row.line for row in alone])}))
        earlier = ""
        largest = max(grids, key=lambda grid: len(grid.cells) * len(grid.headings), default=None)
        for grid in grids:
            table = _check_grid(grid, request, tolerance, earlier, insist=grid is largest)
            if table and sheet.reread:
                table = _reread(table, request, tolerance, earlier)
            if table:
                checked.tables.append(table)
            else:
                checked.unrecognised.append(
                    Unrecognised(grid, Note("cut-at-commas" if _is_cut_at_commas(grid) else "no-fit"))
                )
            earlier = f"{earlier}\n{grid.caption}"[-1500:]
    if pages_with_lone_rows:
        checked.notes.append(Note("lone-rows-on-pages", {"pages": some(pages_with_lone_rows)}))
    return checked


def _is_cut_at_commas(grid: Grid) -> bool:
    """Whole numbers only, and a column of noughts: decimal commas were taken for separators."""
    noughts = (
        sum(bool(cell and cell.text == "0") for cell in column) for column in zip(*grid.cells, strict=True)
    )
    return grid.sheet.separator == "," and grid.mark is None and max(noughts) > len(grid.cells) / 2


def _check_grid(
    grid: Grid, request: Request, tolerance: Tolerance | None, earlier: str, insist: bool
) -> CheckedTable | None:
    """Only if we `insist` is a grid judged as the table that the user named even where nothing agrees."""
    found = identify(grid, request, earlier, insist)
    if not found or not found.matches:
        return None
    if len(found.matches) < len(found.hypothesis.values) and _is_cut_at_commas(grid):
        return None
    fit, origins, notes = settle_parameters(found, request, earlier)
    verdicts = judge(fit, tolerance)
    hypothesis = fit.hypothesis
    notes += verdicts.notes
    for row in grid.passed_over[:20]:
        text = literal(" ".join(cell.text for cell in row.cells if cell.text))
        notes.append(Note("passed-over", {"line": row.line, "text": text[:40] + "…" * (len(text) > 40)}))
    if grid.passed_over[20:]:
        notes.append(Note("more-passed-over", {"lines": some([row.line for row in grid.passed_over[20:]])}))
    notes += [Note("ragged", {"lines": some(grid.ragged)})] * bool(
        grid.ragged and not hypothesis.layout.block.any()
    )
    findings = diagnose(fit, verdicts.cells)
    definition, units = hypothesis.definition, hypothesis.units
    return CheckedTable(
        grid, definition, units, fit.parameters, origins, verdicts.tolerance, verdicts.cells, findings, notes
    )


def _reread(
    table: CheckedTable, request: Request, tolerance: Tolerance | None, earlier: str
) -> CheckedTable | None:
    """Flagged cells are read again more closely, without a look at what was expected."""
    grid = table.grid
    flagged = [judged.cell for judged in table.cells if judged.verdict != "exact"][:_MOST_REREAD]
    if not flagged or not grid.sheet.reread:
        return table
    again: dict[Cell | None, Cell] = dict(zip(flagged, grid.sheet.reread(flagged), strict=True))
    cells = [[again.get(cell, cell) for cell in row] for row in grid.cells]
    return _check_grid(replace(grid, cells=cells), request, tolerance, earlier, insist=True)


def corrected_copy(checked: CheckedFile, name: str) -> bytes:
    """The file with its flagged cells repaired. A page becomes tab-separated text."""
    changes: dict[str, dict[Cell, str]] = {}
    for table in checked.tables:
        changes.setdefault(table.grid.sheet.worksheet, {}).update(_repairs(table))
    if checked.document.rewrite:
        return checked.document.rewrite(changes)
    if name.lower().endswith(PAGE_SUFFIXES):
        raise InputError("the corrected copy of a page is tab-separated text; name it .tsv")
    return "\n".join(map(_as_tab_separated, checked.tables)).encode()


def _repairs(table: CheckedTable) -> dict[Cell, str]:
    return {judged.cell: judged.spelt for judged in table.cells if judged.spelt is not None}


def _as_tab_separated(table: CheckedTable) -> str:
    repairs = _repairs(table)
    rows = ([repairs.get(cell, cell.text) if cell else "" for cell in row] for row in table.grid.cells)
    headings = [" ".join(heading.split()) for heading in table.grid.headings]
    return "".join("\t".join(row) + "\n" for row in (headings, *rows))
