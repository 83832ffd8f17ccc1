"""What a PDF page shows, and whether its text layer can be trusted to say the same."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from eisenbeton.drawing.canvas import Box
from eisenbeton.reading.grids.find import Grid
from eisenbeton.reading.keys import read_affixed
from eisenbeton.reading.numbers import looks_numeric, read_number

# A text layer with a greater share of damaged numbers is poor OCR.
_MOST_DAMAGE = 0.02
_WHOLE_PAGE = 0.6


class Showing(NamedTuple):
    """The share of a page that pictures cover, and whether most of its text is invisible or behind them.

    `resolution` is in pixels a point, if the page is one picture. Scans in layers do not tell theirs.
    """

    pictured: float
    hides_text: bool
    resolution: float


def showing(page: Any) -> Showing:
    """`page` is PDFium's. Its objects come in the order in which they are painted."""
    from pypdfium2 import raw

    pictures: list[Box] = []
    visible: list[Box] = []
    texts, pixels = 0, 0
    for item in page.get_objects(filter=(raw.FPDF_PAGEOBJ_TEXT, raw.FPDF_PAGEOBJ_IMAGE)):
        box = _place(item)
        if item.type == raw.FPDF_PAGEOBJ_IMAGE:
            pictures.append(box)
            facts = item.get_metadata()
            pixels += facts.width * facts.height
            visible = [text for text in visible if not box.meets(text)]
            continue
        texts += 1
        if raw.FPDFTextObj_GetTextRenderMode(item.raw) != raw.FPDF_TEXTRENDERMODE_INVISIBLE:
            visible.append(box)
    width, height = page.get_size()
    area = sum((box.right - box.left) * (box.bottom - box.top) for box in pictures)
    pictured = area / (width * height)
    is_one_scan = len(pictures) == 1 and pictured > _WHOLE_PAGE
    return Showing(pictured, 2 * len(visible) < texts, math.sqrt(pixels / area) if is_one_scan else math.inf)


def _place(item: Any) -> Box:
    # pypdfium2 renamed this method in version 5.
    bounds = item.get_bounds() if hasattr(item, "get_bounds") else item.get_pos()
    # Inside a form, a place is counted in the form's own measure.
    while item := getattr(item, "container", None):
        bounds = item.get_matrix().on_rect(*bounds)
    return Box(*bounds)


def is_poor(grids: Sequence[Grid]) -> bool:
    """Whether these tables show the damage that bad OCR leaves: broken numbers and broken rows."""
    texts = [cell.text for grid in grids for row in grid.cells for cell in row if cell]
    numbers = [text for text in texts if looks_numeric(text)]
    damaged = sum(not read_number(text) and not read_affixed(text) for text in numbers)
    damaged += sum(looks_numeric(cell.text) for grid in grids for cell in grid.strays)
    damaged += sum(len(row.cells) for grid in grids for row in grid.passed_over)
    return damaged > _MOST_DAMAGE * len(numbers)
