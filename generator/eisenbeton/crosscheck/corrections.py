"""The repaired copy of a file. Only what a fitting formula proves is changed."""

import re
from itertools import pairwise

from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import message
from eisenbeton.crosscheck.report import CheckedFile, CheckedTable, Judged
from eisenbeton.reading.documents import PAGE_SUFFIXES
from eisenbeton.reading.formats.runs import a_few
from eisenbeton.reading.numbers import RAISED_POINTS
from eisenbeton.reading.sheet import Cell, Copy

_GROUPED_DECIMALS = re.compile(r"[.,·](\d{3}|\d{5})(\s)\d")


def corrected_copy(checked: CheckedFile, name: str) -> Copy:
    """The file with its flagged cells repaired. A page becomes tab-separated text."""
    if not checked.document.rewrite:
        if name.lower().endswith(PAGE_SUFFIXES):
            raise refusal("files.copy-of-a-page")
        text = "\n".join(map(_as_tab_separated, checked.tables))
        return Copy(text.encode("utf-8", "replace"), (message("files.copy-is-tables"),))
    changes: dict[str, dict[Cell, str]] = {}
    left: list[Cell] = []
    for table in checked.tables:
        repairs = _repairs(table)
        # Only plain text has separators, with which a value can be moved to another row.
        is_movable = bool(table.grid.sheet.separator)
        fixed = [cell for cell in repairs if cell.shared or (cell.displaced and not is_movable)]
        left += fixed
        repairs = _as_written({cell: text for cell, text in repairs.items() if cell not in fixed}, table)
        for judged in table.cells:
            if judged.cell.displaced and judged.cell in repairs:
                _put_back(judged, table, repairs)
        changes.setdefault(table.grid.sheet.worksheet, {}).update(repairs)
    copy = checked.document.rewrite(changes)
    if not left:
        return copy
    return Copy(
        copy.content, (*copy.notes, message("files.unrepaired", lines=a_few(each.line for each in left)))
    )


def _repairs(table: CheckedTable) -> dict[Cell, str]:
    return {each.cell: each.spelt for each in table.cells if each.spelt is not None and each.is_certain}


def written_repairs(table: CheckedTable) -> dict[Cell, str]:
    """The right texts of the cells that a fitting formula proves wrong, in the table's notation."""
    return _as_written(_repairs(table), table)


def _as_written(repairs: dict[Cell, str], table: CheckedTable) -> dict[Cell, str]:
    """In the period notation of their columns."""
    written: dict[Cell, str] = {}
    for column in zip(*table.grid.cells, strict=True):
        cells = [cell for cell in column if cell]
        if not any(cell in repairs for cell in cells):
            continue
        sound = [cell.text for cell in cells if cell not in repairs]
        texts = {cell: _styled(repairs[cell], sound) if cell in repairs else cell.text for cell in cells}
        written |= {cell: texts[cell] for cell in cells if cell in repairs}
        for above, cell in pairwise(cells):
            if not cell.omitted:
                continue
            # Leading digits stay out only where they still repeat those above.
            repeats = texts[above].startswith(cell.omitted) and texts[cell].startswith(cell.omitted)
            if not repeats and (above in repairs or cell in repairs):
                written[cell] = texts[cell]
            elif cell in repairs:
                written[cell] = texts[cell].removeprefix(cell.omitted)
    return written


def _styled(text: str, models: list[str]) -> str:
    """With the grouped decimals and the raised point that most of the models have."""
    grouped = [found for model in models if (found := _GROUPED_DECIMALS.search(model))]
    if 2 * len(grouped) > len(models) and (decimals := re.search(r"(?<=[.,])\d+", text)):
        size, space = len(grouped[0][1]), grouped[0][2]
        groups = (decimals[0][at : at + size] for at in range(0, len(decimals[0]), size))
        text = text[: decimals.start()] + space.join(groups) + text[decimals.end() :]
    for point in RAISED_POINTS:
        if 2 * sum(bool(re.search(rf"{point}\d", model)) for model in models) > len(models):
            return text.replace(".", point)
    return text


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
