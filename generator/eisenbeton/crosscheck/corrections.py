"""The repaired copy of a file. Only what a fitting formula proves is changed."""

from eisenbeton.core.errors import refusal
from eisenbeton.crosscheck.report import CheckedFile, CheckedTable, Judged
from eisenbeton.reading.documents import PAGE_SUFFIXES
from eisenbeton.reading.sheet import Cell


def corrected_copy(checked: CheckedFile, name: str) -> bytes:
    """The file with its flagged cells repaired. A page becomes tab-separated text."""
    if not checked.document.rewrite:
        if name.lower().endswith(PAGE_SUFFIXES):
            raise refusal("files.copy-of-a-page")
        return "\n".join(map(_as_tab_separated, checked.tables)).encode()
    changes: dict[str, dict[Cell, str]] = {}
    for table in checked.tables:
        repairs = changes.setdefault(table.grid.sheet.worksheet, {})
        repairs.update(_repairs(table))
        for judged in table.cells:
            if judged.cell.displaced and judged.cell in repairs:
                _put_back(judged, table, repairs)
    return checked.document.rewrite(changes)


def _repairs(table: CheckedTable) -> dict[Cell, str]:
    return {each.cell: each.spelt for each in table.cells if each.spelt is not None and each.is_certain}


def _put_back(judged: Judged, table: CheckedTable, repairs: dict[Cell, str]) -> None:
    """Moves a displaced value into the empty field that awaits it, or else beside its neighbour."""
    sheet, text = table.grid.sheet, repairs[judged.cell]
    row = next(row for row in table.grid.cells if judged.cell in row)
    place = row.index(judged.cell)
    before, after = (
        [cell for cell in part if cell and not cell.displaced] for part in (row[:place], row[place:])
    )
    if not before and not after:
        return
    repairs[judged.cell] = ""
    neighbour = before[-1] if before else after[0]
    line = next((each.cells for each in sheet.rows if each.line == neighbour.line), [])
    vacant = next((cell for cell in line if cell.field == judged.cell.field and not cell.text), None)
    if vacant:
        repairs[vacant] = text
        return
    separator = " " if neighbour.box else "\t" if sheet.separator == " " else sheet.separator
    own = repairs.get(neighbour, neighbour.text)
    repairs[neighbour] = own + separator + text if before else text + separator + own


def _as_tab_separated(table: CheckedTable) -> str:
    repairs = _repairs(table)
    rows = ([repairs.get(cell, cell.text) if cell else "" for cell in row] for row in table.grid.cells)
    headings = [" ".join(heading.split()) for heading in table.grid.headings]
    return "".join("\t".join(row) + "\n" for row in (headings, *rows))
