"""A check's report for the eye: the findings, the marked table, the deviations and the scanned page."""

import base64
import io
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from eisenbeton.core import limits
from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import literal
from eisenbeton.core.messages import message
from eisenbeton.crosscheck.report import CheckedFile, CheckedTable, Judged, Loose, Unrecognised
from eisenbeton.drawing.canvas import Box
from eisenbeton.drawing.diagram import Curve, Panel, draw_panels
from eisenbeton.publish.document import Page
from eisenbeton.publish.paper import paper_of
from eisenbeton.publish.reports.words import (
    all_clear,
    block_heading,
    describe,
    file_notes,
    has_news,
    heading_of,
    loose_summary,
    reasons,
    silent_blocks,
    summary_of,
    suspects_of,
)
from eisenbeton.reading.grids.find import Grid
from eisenbeton.reading.sheet import Cell

if TYPE_CHECKING:
    from PIL.Image import Image

# One long table takes longer to lay out than several short ones.
_ROWS_AT_A_TIME, _COLUMNS_AT_A_TIME = 60, 15
_PLOTTED_SOUND_CELLS = 1500
_CUT_OUTS = 300


def _symbols(table: CheckedTable) -> list[str]:
    """Ours, for each column of the grid."""
    judged = {each.cell: each for each in table.cells}
    grid, symbols = table.grid, [""] * len(table.grid.headings)
    if not any(note.key == "check.transposed" for note in table.notes):
        for row in (grid.cells[0], grid.cells[len(grid.cells) // 2]):
            for index, cell in enumerate(row):
                if cell in judged:
                    symbols[index] = judged[cell].symbol
    return symbols


def _marked(grid: Grid, verdicts: Sequence[Judged | Loose], headings: list[str]) -> list[dict[str, object]]:
    judged, width = {each.cell: each for each in verdicts}, len(grid.headings)
    headings = [
        ours or literal(" ".join(theirs.split())[-14:])
        for ours, theirs in zip(headings, grid.headings, strict=True)
    ]
    rows = [
        (
            next(cell.line for cell in row if cell),
            [(literal(cell.text[:24]), judged.get(cell)) if cell else ("", None) for cell in row],
        )
        for row in grid.cells
    ]
    return [
        {
            "headings": headings[left : left + _COLUMNS_AT_A_TIME],
            "rows": [
                (line, cells[left : left + _COLUMNS_AT_A_TIME])
                for line, cells in rows[top : top + _ROWS_AT_A_TIME]
            ],
        }
        for left in range(0, width, _COLUMNS_AT_A_TIME)
        for top in range(0, len(rows), _ROWS_AT_A_TIME)
    ]


def _plot(table: CheckedTable, edition: Edition) -> str:
    curves = []
    for verdict in ("close", "wrong", "exact"):
        cells = [
            cell
            for cell in table.cells
            if cell.verdict == verdict and cell.off is not None and not cell.is_input
        ]
        cells = cells[:: 1 + len(cells) // _PLOTTED_SOUND_CELLS]
        x, y = (
            np.array([cell.row + 1 for cell in cells]),
            np.clip(np.array([cell.off for cell in cells], dtype=float), -1e4, 1e4),
        )
        curves.append(Curve(edition.say(f"check.{verdict}"), x, y, points=True))
    reach = 2 * max(5, *(np.abs(curve.y).max(initial=0) for curve in curves))
    panel = Panel(
        edition.say("check.plot-row"),
        edition.say("check.plot-axis"),
        tuple(curves),
        y_range=(-reach, reach),
        logarithmic=True,
    )
    return draw_panels((panel,), paper_of(edition).width, 62, edition)


def _embedded(image: "Image", form: str) -> str:
    image.save(output := io.BytesIO(), form, quality=70)
    return f"data:image/{form.lower()};base64,{base64.b64encode(output.getvalue()).decode()}"


def cut_out(picture: "Image", scale: float, box: Box) -> str:
    """A cell with a little of its row, as the address of an embedded image."""
    height = box.bottom - box.top
    around = box.grown(0.3 * height)
    around = around._replace(left=around.left - height, right=around.right + height)
    left, top, right, bottom = (round(edge * scale) for edge in around)
    return _embedded(picture.crop((left, top, max(right, left + 1), max(bottom, top + 1))), "PNG")


def _scan(grid: Grid, flagged: list[Judged], suspects: list[Loose]) -> dict[str, object] | None:
    """The page with these cells outlined, and their cut-outs."""
    if not grid.sheet.picture:
        return None
    from PIL import ImageDraw

    picture, scale = grid.sheet.picture()
    outlined = picture.convert("RGB")
    images: dict[Cell, str] = {}
    for cell in [each.cell for each in flagged] + [each.cell for each in suspects]:
        if not cell.box:
            continue
        height = cell.box.bottom - cell.box.top
        frame = [round(edge * scale) for edge in cell.box.grown(0.25 * height)]
        ImageDraw.Draw(outlined).rectangle(
            frame, outline="#b00000", width=max(2, round(0.12 * height * scale))
        )
        if len(images) < _CUT_OUTS:
            images[cell] = cut_out(picture, scale, cell.box)
    outlined.thumbnail((1700, 2200))
    cut_outs = [(images[each.cell], each) for each in flagged if each.cell in images]
    return {"page": _embedded(outlined, "JPEG"), "cut_outs": cut_outs, "images": images}


def _table_page(table: CheckedTable, checked: CheckedFile, notes: list[str], edition: Edition) -> Page:
    own, suspects = [edition.word(note) for note in table.notes], suspects_of(table.loose)
    lead = "" if table.fits else own.pop(0)
    values: dict[str, object] = {
        "lead": lead,
        "summary": summary_of(table, edition),
        "notes": own + notes,
        "findings": [(*describe(finding, edition), finding.unsafe) for finding in table.findings],
        "all_clear": all_clear(table, checked, edition) if table.fits else "",
        "suspects": suspects,
        "has_loose": bool(table.loose),
        "marked": _marked(table.grid, [*table.cells, *table.loose], _symbols(table)),
        "plot": _plot(table, edition),
        "scan": _scan(table.grid, [cell for finding in table.findings for cell in finding.cells], suspects),
    }
    return Page("check.html", heading_of(table, edition), values)


def _block_page(block: Unrecognised, notes: list[str], edition: Edition) -> Page:
    suspects = suspects_of(block.loose)
    values: dict[str, object] = {
        "summary": loose_summary(block.loose, "check.numbers", edition),
        "notes": notes,
        "suspects": suspects,
        "marked": _marked(block.grid, block.loose, [""] * len(block.grid.headings)),
        "scan": _scan(block.grid, [], suspects),
    }
    return Page("check-differences.html", block_heading(block, edition), values)


def check_pages(files: Sequence[CheckedFile], edition: Edition) -> list[Page]:
    """A file's own notes stand on its first page."""
    grids = [table.grid for checked in files for table in checked.tables]
    grids += [block.grid for checked in files for block in checked.unrecognised if has_news(block)]
    count = sum(len(grid.cells) / 50 + 1 for grid in grids)
    limits.within(count, limits.PRINTED_PAGES, message("things.pages-to-print"), message("errors.use-csv"))
    pages = []
    for checked in files:
        notes = [*reasons(checked, edition), *silent_blocks(checked, edition), *file_notes(checked, edition)]
        for table in checked.tables:
            pages.append(_table_page(table, checked, notes, edition))
            notes = []
        for block in filter(has_news, checked.unrecognised):
            pages.append(_block_page(block, notes, edition))
            notes = []
        if notes:
            values: dict[str, object] = {
                "summary": notes,
                "notes": [],
                "suspects": [],
                "marked": [],
                "scan": None,
            }
            pages.append(Page("check-differences.html", literal(checked.document.name), values))
    return pages
