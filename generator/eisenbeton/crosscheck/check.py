"""Checking a file: read, identify, judge, diagnose."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from eisenbeton.aids.aid import tidy
from eisenbeton.core.errors import InputError
from eisenbeton.core.markup import literal
from eisenbeton.crosscheck.caption import stated
from eisenbeton.crosscheck.diagnose import diagnose
from eisenbeton.crosscheck.hypothesis import Fit, Match
from eisenbeton.crosscheck.identify import Request, identify
from eisenbeton.crosscheck.judge import judge, some
from eisenbeton.crosscheck.notation import Tolerance
from eisenbeton.crosscheck.report import CheckedFile, CheckedTable, Note, Unrecognised
from eisenbeton.reading.documents import PAGE_SUFFIXES
from eisenbeton.reading.grids import Grid, find_grids
from eisenbeton.reading.sheet import Cell, Document

_MOST_REREAD = 400


def check_document(
    document: Document,
    request: Request,
    tolerance: Tolerance | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> CheckedFile:
    checked = CheckedFile(document)
    for sheet in document.sheets:
        grids, alone = find_grids(sheet)
        if sheet.page:
            progress(f"{document.name}: checking page {sheet.page}")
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
                checked.unrecognised.append(Unrecognised(grid, _why_not(grid)))
            earlier = f"{earlier}\n{grid.caption}"[-1500:]
    return checked


def _why_not(grid: Grid) -> Note:
    cells = [cell.text for row in grid.cells for cell in row if cell]
    cut = grid.sheet.separator == "," and grid.mark is None and cells.count("0") > len(cells) / 12
    return Note("cut-at-commas" if cut else "no-fit")


def _check_grid(
    grid: Grid, request: Request, tolerance: Tolerance | None, earlier: str, insist: bool
) -> CheckedTable | None:
    """Only if we `insist` is a grid judged as the table that the user named even where nothing agrees."""
    found = identify(grid, request, earlier, insist)
    if not found or not found.matches:
        return None
    fit, origins, notes = _with_given(found, request, earlier)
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


def _with_given(fit: Fit, request: Request, earlier: str) -> tuple[Fit, dict[str, str], list[Note]]:
    """The user's options override what the numbers say, and any disagreement is noted."""
    hypothesis = fit.hypothesis
    definition, series, caption = hypothesis.definition, hypothesis.series, hypothesis.layout.grid.caption
    given, usual = request.given(definition, hypothesis.units), definition.resolve({}, hypothesis.units)
    parameters, matches, origins, notes = dict(fit.parameters), fit.matches, {}, []
    if series:
        parameters[series] = (
            tuple(dict.fromkeys(m.series_value for m in matches.values() if not m.column.shared))
            or usual[series][:1]
        )
    for name in definition.inputs:
        if name in hypothesis.inputs:
            values = hypothesis.by_row[name]
            found = tuple(dict.fromkeys(values[np.isfinite(values)].tolist()))
            parameters[name], origins[name] = (
                found if len(found) != 1 or name == definition.series else found[0],
                "by-row",
            )
            continue
        size, used = hypothesis.size(name), np.ravel(parameters[name])

        def among(values: object, used: np.ndarray = used) -> bool:
            return bool(np.isclose(used[:, None], np.ravel(values), rtol=2e-4).any(axis=1).all())  # type: ignore[call-overload]

        def listed(values: object, size: float = size) -> str:
            return ", ".join(str(tidy(float(f"{value / size:.6g}"))) for value in np.ravel(values))  # type: ignore[call-overload]

        said = [] if definition.is_own else [value * size for value in stated(caption, name)]
        about = {"name": definition.symbol(name), "found": listed(used)}
        if name in given:
            origins[name], parameters[name] = "given", given[name]
            if not among(given[name]):
                notes.append(Note("option-disagrees", about | {"said": listed(given[name])}))
                if name == series:
                    nearest = {
                        value: min(given[name], key=lambda x, value=value: abs(x - value)) for value in used
                    }  # type: ignore[misc]
                    matches = {
                        place: Match(m.column, nearest.get(m.series_value, given[name][0]))
                        for place, m in matches.items()
                    }
        elif said and not among(said):
            origins[name] = "inferred"
            notes.append(Note("caption-disagrees", about | {"said": listed(said)}))
        else:
            nearby = among([value * size for value in stated(earlier, name)])
            origins[name] = "stated" if said or nearby else "defined" if definition.is_own else "inferred"
    return fit._replace(parameters=parameters, matches=matches), origins, notes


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
    """The file with every flagged cell that has a computed value repaired. A page becomes tab-separated text."""
    changes: dict[str, dict[Cell, str]] = {}
    pages = []
    for table in checked.tables:
        repairs = {judged.cell: judged.spelt for judged in table.cells if judged.spelt is not None}
        changes.setdefault(table.grid.sheet.worksheet, {}).update(repairs)
        rows = ([repairs.get(cell, cell.text) if cell else "" for cell in row] for row in table.grid.cells)
        headings = [" ".join(heading.split()) for heading in table.grid.headings]
        pages.append("".join("\t".join(row) + "\n" for row in (headings, *rows)))
    rewrite = checked.document.rewrite
    if not rewrite and name.lower().endswith(PAGE_SUFFIXES):
        raise InputError("the corrected copy of a page is tab-separated text; name it .tsv")
    return rewrite(changes) if rewrite else "\n".join(pages).encode()
