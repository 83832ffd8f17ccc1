"""What the Check view shows of a review while one cell is in hand."""

from typing import NamedTuple

from eisenbeton.core.edition import Edition
from eisenbeton.crosscheck.review.outcome import Outcome
from eisenbeton.crosscheck.review.places import Line, Section
from eisenbeton.crosscheck.review.source import Picture
from eisenbeton.crosscheck.review.standing import Entry, Standing
from eisenbeton.drawing.canvas import Box
from eisenbeton.publish.reports.review_words import Described, describe_entry, explanation

# Of a longer table, only the stretch with the cell in it is shown.
_CELLS_AT_A_TIME = 1500
_NEIGHBOURING_ROWS, _NEIGHBOURING_COLUMNS = 2, 1
# In heights of the cell: its frame's distance, and the cut-out's least margin and width.
_FRAME, _MARGIN, _LEAST_WIDTH = 0.28, 1.5, 13
_CUT_OUT_SHAPE = 2.6


class ShownRow(NamedTuple):
    """`number` is empty for a line that is no row of the grid."""

    number: str
    columns: list[list[Entry]]


class ShownTable(NamedTuple):
    """`earlier` and `later` are the IDs of cells in the stretches before and after, if there are such."""

    headings: list[str]
    rows: list[ShownRow]
    earlier: str = ""
    later: str = ""


class ShownPage(NamedTuple):
    """The boxes are in the picture's pixels. `frames` has one for each cell that is shown, by its ID."""

    sheet: int
    picture: Picture
    cut_out: Box
    frames: dict[str, Box]


class Scene(NamedTuple):
    """`number` is that of the cell's grid, and `position` its own among the stops, from 1, or else 0."""

    entry: Entry
    words: Described
    explanation: str
    number: int
    position: int
    previous: str
    following: str
    table: ShownTable
    neighbours: ShownTable | None
    texts: list[list[Entry]]
    is_among_texts: bool
    may_be_shifted: bool
    page: ShownPage | None


def first_cell(outcome: Outcome, section: Section | None = None) -> str:
    """Where to begin, in a section or the whole file: at the first cell that is open, or else decided."""
    sections = [section] if section else outcome.review.tables
    entries = [outcome.entries[place.id] for each in sections for place in each.places]
    return min(
        entries, key=lambda entry: (not entry.is_open, not entry.is_a_stop, not entry.place.slot)
    ).place.id


def scene_at(outcome: Outcome, name: str, edition: Edition) -> Scene:
    review, entry = outcome.review, outcome.entries[name]
    number, section = next(
        (number, section)
        for number, section in enumerate(review.tables)
        if section.index == entry.place.sheet and entry.place in section.places
    )
    at = next((at for at, line in enumerate(section.table) if entry.place in line.places), 0)
    table = _stretch(outcome, section, at)
    texts = [
        [outcome.entries[place.id] for place in line.places] for line in (*section.before, *section.after)
    ]
    shown = [each for row in table.rows for column in row.columns for each in column]
    page = _page(outcome, entry, shown + [each for line in texts for each in line])
    before, after = outcome.beside(name)
    return Scene(
        entry=entry,
        words=describe_entry(review, entry, edition),
        explanation=explanation(entry, edition),
        number=number,
        position=len(before) + 1 if entry.is_a_stop else 0,
        previous=before[-1].place.id if before else "",
        following=after[0].place.id if after else "",
        table=table,
        neighbours=None if page else _neighbours(outcome, section, entry, at),
        texts=texts,
        is_among_texts=entry not in shown,
        may_be_shifted=_may_be_shifted(outcome, entry),
        page=page,
    )


def _may_be_shifted(outcome: Outcome, entry: Entry) -> bool:
    """Whether it is flagged in a row with more cells than its neighbour, or fewer."""
    slot = entry.place.slot
    if not slot or entry.standing is not Standing.FLAGGED:
        return False
    rows = outcome.review.grids[slot.grid].cells
    return sum(map(bool, rows[slot.row])) != sum(map(bool, rows[slot.row - 1 if slot.row else 1]))


def _table(outcome: Outcome, section: Section, lines: list[Line], columns: list[int]) -> ShownTable:
    """`columns` count the left margin as 0. On a page the headings are lines of the table itself."""
    assert section.grid
    headings = ["", *section.grid.headings, ""]
    rows = [
        ShownRow(
            _number_of(line, section),
            [[outcome.entries[place.id] for place in line.columns[column]] for column in columns],
        )
        for line in lines
    ]
    return ShownTable(
        [] if section.sheet.page or not any(headings) else [headings[at] for at in columns], rows
    )


def _number_of(line: Line, section: Section) -> str:
    if line.row is None:
        return ""
    if section.sheet.page:
        return str(line.row + 1)
    return "+" if line.is_added else str(line.cells[0].cell.line)


def _stretch(outcome: Outcome, section: Section, at: int) -> ShownTable:
    width = len(section.table[0].columns)
    length = max(2 * _NEIGHBOURING_ROWS, _CELLS_AT_A_TIME // width)
    top = at - at % length
    lines, rest = section.table[top : top + length], section.table[top + length :]
    columns = [column for column in range(width) if any(line.columns[column] for line in lines)]
    return _table(outcome, section, lines, columns)._replace(
        earlier=section.table[top - 1].places[0].id if top else "", later=rest[0].places[0].id if rest else ""
    )


def _neighbours(outcome: Outcome, section: Section, entry: Entry, at: int) -> ShownTable | None:
    """The cells around it, and the first column, which mostly holds the keys."""
    if not entry.place.slot:
        return None
    own, last = entry.place.slot.column + 1, len(section.table[0].columns) - 2
    near = range(max(1, own - _NEIGHBOURING_COLUMNS), min(last, own + _NEIGHBOURING_COLUMNS) + 1)
    lines = section.table[max(0, at - _NEIGHBOURING_ROWS) : at + _NEIGHBOURING_ROWS + 1]
    return _table(outcome, section, lines, sorted({1, *near}))


def _page(outcome: Outcome, entry: Entry, shown: list[Entry]) -> ShownPage | None:
    picture = outcome.review.source.pictures.get(entry.place.sheet)
    if not picture:
        return None
    boxes = {
        each.place.id: Box(*(edge * picture.scale for edge in each.place.cell.box))
        for each in shown
        if each.place.cell.box
    }
    box = boxes[entry.place.id]
    height = max(1, box.bottom - box.top)
    across = max(box.right - box.left + 2 * _MARGIN * height, _LEAST_WIDTH * height) / 2
    x, y, down = (box.left + box.right) / 2, (box.top + box.bottom) / 2, across / _CUT_OUT_SHAPE
    frames = {name: each.grown(_FRAME * (each.bottom - each.top)) for name, each in boxes.items()}
    return ShownPage(entry.place.sheet, picture, Box(x - across, y - down, x + across, y + down), frames)
