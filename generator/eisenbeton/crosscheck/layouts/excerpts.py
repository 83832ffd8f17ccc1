"""The rows that our own worked examples quote. One of them is interpolated, and so is no row of the table."""

from bisect import bisect_right

from eisenbeton.core.language import in_every_language
from eisenbeton.reading.grids.find import Grid
from eisenbeton.reading.sheet import Document

# An excerpt has three, and two that stand side by side may be read as one.
_MOST_ROWS = 6
# In a web page, the longest example has about half as many.
_ROWS_TO_THE_ANSWERS = 200


def is_an_excerpt(grid: Grid, document: Document) -> bool:
    """A short block near an example's table of answers, which is known by its headings."""
    if len(grid.cells) > _MOST_ROWS:
        return False
    headings = zip(in_every_language("hand", "by-hand"), in_every_language("hand", "exact"), strict=True)
    phrases = [f"{by_hand} {exact}" for by_hand, exact in headings]
    if grid.sheet.page:
        rows = [row for sheet in document.sheets if sheet.page == grid.sheet.page for row in sheet.rows]
    else:
        below = bisect_right(grid.sheet.rows, grid.lines[1], key=lambda row: row.line)
        rows = grid.sheet.rows[below : below + _ROWS_TO_THE_ANSWERS]
    lines = (" ".join(cell.text for cell in row.cells if cell.text) for row in rows)
    return any(phrase in line for line in lines for phrase in phrases)
