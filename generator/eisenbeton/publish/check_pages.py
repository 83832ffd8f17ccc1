"""A check's report for the eye: the findings, the marked table, the deviations and the scanned page."""

import base64
import io
from collections.abc import Sequence
from typing import Any

import numpy as np

from eisenbeton.core import limits
from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import literal
from eisenbeton.crosscheck.report import CheckedFile, CheckedTable, Judged
from eisenbeton.drawing.diagram import Curve, Panel, draw_panels
from eisenbeton.publish.check_words import describe, file_notes, heading_of, summary_of
from eisenbeton.publish.document import Page
from eisenbeton.publish.paper import paper_of

# One long table takes longer to lay out than several short ones.
_ROWS_AT_A_TIME, _COLUMNS_AT_A_TIME = 60, 15
_PLOTTED_SOUND_CELLS = 1500
_CUT_OUTS = 300


def _marked(table: CheckedTable) -> list[dict[str, Any]]:
    judged = {each.cell: each for each in table.cells}
    grid, width = table.grid, len(table.grid.headings)
    headings = [""] * width
    if not any(note.key == "transposed" for note in table.notes):
        for row in (grid.cells[0], grid.cells[len(grid.cells) // 2]):
            for index, cell in enumerate(row):
                if cell in judged:
                    headings[index] = judged[cell].symbol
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


def _embedded(image: Any, form: str) -> str:
    image.save(output := io.BytesIO(), form, **({"quality": 70} if form == "JPEG" else {}))
    return f"data:image/{form.lower()};base64,{base64.b64encode(output.getvalue()).decode()}"


def _scan(table: CheckedTable) -> dict[str, Any] | None:
    if not table.grid.sheet.picture:
        return None
    from PIL import ImageDraw

    picture, scale = table.grid.sheet.picture()
    outlined = picture.convert("RGB")
    cut_outs: list[tuple[str, Judged]] = []
    for cell in (cell for finding in table.findings for cell in finding.cells if cell.cell.box):
        assert cell.cell.box
        height = cell.cell.box.bottom - cell.cell.box.top
        frame = [round(edge * scale) for edge in cell.cell.box.grown(0.25 * height)]
        ImageDraw.Draw(outlined).rectangle(
            frame, outline="#b00000", width=max(2, round(0.12 * height * scale))
        )
        if len(cut_outs) < _CUT_OUTS:
            around = cell.cell.box.grown(0.3 * height)
            crop = picture.crop(
                [
                    round(edge * scale)
                    for edge in around._replace(left=around.left - height, right=around.right + height)
                ]
            )
            cut_outs.append((_embedded(crop, "PNG"), cell))
    outlined.thumbnail((1700, 2200))
    return {"page": _embedded(outlined, "JPEG"), "cut_outs": cut_outs}


def check_pages(files: Sequence[CheckedFile], edition: Edition) -> list[Page]:
    tables = [table for checked in files for table in checked.tables]
    limits.within(
        sum(len(table.grid.cells) / 50 + 1 for table in tables),
        limits.PRINTED_PAGES,
        "pages to print",
        "Use --format csv.",
    )
    notes = [note for checked in files for note in file_notes(checked, edition)]
    return [
        Page(
            "check.html",
            heading_of(table, edition),
            {
                "summary": summary_of(table, edition),
                "notes": [note.text(edition) for note in table.notes] + notes * (table is tables[0]),
                "findings": [(*describe(finding, edition), finding.unsafe) for finding in table.findings],
                "marked": _marked(table),
                "plot": _plot(table, edition),
                "scan": _scan(table),
            },
        )
        for table in tables
    ]
