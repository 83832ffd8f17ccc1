"""Every place in a file of which the user can say what stands there.

Places are found from the file alone, so they stay the same whichever table it is taken for.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import reduce
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from eisenbeton.drawing.canvas import Box
from eisenbeton.reading.grids.find import Grid, SheetGrids
from eisenbeton.reading.numbers import looks_numeric
from eisenbeton.reading.period import in_plain_notation
from eisenbeton.reading.sheet import Cell, Sheet, around

# So many rows above a table on a page may be its headings, unless they are prose.
_HEADING_ROWS = 3
_LONGEST_HEADING = 30
# In heights of its letters, the words of a phrase stand no further apart.
_WORD_GAP = 0.8


class Slot(NamedTuple):
    """In a grid, which is counted through the whole file. All are from 0."""

    grid: int
    row: int
    column: int


class Place(NamedTuple):
    """`cell` is as it was read, with no text where the grid has a gap. Other text has no `slot`.

    For a place that `is_made` up the file has no cell, not even an empty one. The user adds some by rows.
    """

    id: str
    sheet: int
    cell: Cell
    slot: Slot | None
    is_made: bool = False
    is_added: bool = False


class Line(NamedTuple):
    """A row of a table has a list of places for each column, and a list for either margin. A line of text has
    a single list. `row` is its row in the grid, if it is one, and `row_as_read` the same before any was
    added. In a row that `is_mended`, cells were split or joined."""

    columns: list[list[Place]]
    row: int | None = None
    row_as_read: int | None = None
    is_mended: bool = False

    @property
    def is_added(self) -> bool:
        return self.row is not None and self.row_as_read is None

    @property
    def cells(self) -> list[Place]:
        """Its places in the grid."""
        return [place for place in self.places if place.slot]

    @property
    def places(self) -> list[Place]:
        return [place for column in self.columns for place in column]


@dataclass
class Section:
    """A grid, with the lines of text `before` and `after` it. A page without a table has only text."""

    index: int
    sheet: Sheet
    grid: Grid | None = None
    before: list[Line] = field(default_factory=list)
    table: list[Line] = field(default_factory=list)
    after: list[Line] = field(default_factory=list)

    @property
    def places(self) -> list[Place]:
        return [place for line in (*self.before, *self.table, *self.after) for place in line.places]


def sections_of(found: Sequence[SheetGrids]) -> list[Section]:
    """In the order of reading."""
    sections, first_grid = [], 0
    for index, (sheet, grids, _) in enumerate(found):
        namer = _Namer(index, bool(sheet.page))
        own = [
            Section(index, sheet, grid, table=_table(grid, number, namer))
            for number, grid in enumerate(grids, first_grid)
        ]
        first_grid += len(grids)
        if sheet.page:
            own = own or [Section(index, sheet)]
            _add_other_words(own, namer)
        else:
            for section, grid in zip(own, grids, strict=True):
                section.after = list(_numbers_left_out(grid, namer))
        sections += own
    return sections


class _Namer:
    """An ID tells where a cell stands in the file, so it means the same to a later release."""

    def __init__(self, sheet: int, is_page: bool) -> None:
        self._sheet, self._is_page = sheet, is_page
        self._used: Counter[str] = Counter()

    def place(self, cell: Cell, slot: Slot | None = None) -> Place:
        if self._is_page:
            name = f"{self._sheet + 1}-x{_box(cell).left:.0f}-y{_box(cell).top:.0f}"
        else:
            name = f"{self._sheet + 1}-{cell.line}-{cell.field}"
        return Place(self._unique(name), self._sheet, cell, slot)

    def made_up(self, cell: Cell, slot: Slot) -> Place:
        """It is named by its column, since its field may be another cell's."""
        return Place(
            self._unique(f"{self._sheet + 1}-{cell.line}-c{slot.column + 1}"), self._sheet, cell, slot, True
        )

    def _unique(self, name: str) -> str:
        self._used[name] += 1
        return f"{name}-{self._used[name]}" if self._used[name] > 1 else name


def _box(cell: Cell) -> Box:
    assert cell.box, "every word on a page has its place"
    return cell.box


def _extent(cells: Sequence[Cell | None]) -> Box:
    return reduce(around, (_box(cell) for cell in cells if cell))


def _column_spans(grid: Grid) -> list[tuple[float, float] | None]:
    columns = ([_box(cell) for cell in column if cell] for column in zip(*grid.cells, strict=True))
    return [
        (median(box.left for box in boxes), median(box.right for box in boxes)) if boxes else None
        for boxes in columns
    ]


def _table(grid: Grid, number: int, namer: _Namer) -> list[Line]:
    filled = _with_gaps_on_page(grid) if grid.sheet.page else _with_empty_fields(grid)
    fields = [] if grid.sheet.page else _usual_fields(grid)
    lines = []
    for row, cells in enumerate(filled):
        columns: list[list[Place]] = []
        for at, cell in enumerate(cells):
            slot = Slot(number, row, at)
            if cell:
                columns.append([namer.place(cell, slot)])
            elif fields:
                line = min(filter(None, cells), key=lambda each: each.displaced).line
                columns.append([namer.made_up(Cell("", line, fields[at]), slot)])
            else:
                columns.append([])
        lines.append(Line([[], *columns, []], row, row))
    return lines


def _usual_fields(grid: Grid) -> list[int]:
    columns = (Counter(cell.field for cell in column if cell) for column in zip(*grid.cells, strict=True))
    return [max(counts, key=counts.__getitem__, default=at) for at, counts in enumerate(columns, 1)]


def _with_gaps_on_page(grid: Grid) -> Iterator[list[Cell | None]]:
    """OCR may have missed a number, so each gap gets the box in which one would stand."""
    spans = _column_spans(grid)
    for row in grid.cells:
        line, level = next(cell.line for cell in row if cell), _extent(row)
        yield [
            cell
            or (Cell("", line, at + 1, box=level._replace(left=span[0], right=span[1])) if span else None)
            for at, (cell, span) in enumerate(zip(row, spans, strict=True))
        ]


def _with_empty_fields(grid: Grid) -> Iterator[list[Cell | None]]:
    """Between separators, the file has a cell even for a value that the typist left out."""
    rows = grid.sheet.rows if grid.sheet.separator else []
    empty = {(cell.line, cell.field): cell for row in rows for cell in row.cells if not cell.text}
    fields = [{cell.field for cell in column if cell} for column in zip(*grid.cells, strict=True)]
    for row in grid.cells:
        lines = {cell.line for cell in row if cell}
        yield [
            cell or (empty.get((min(lines), min(own))) if len(lines) == len(own) == 1 else None)
            for cell, own in zip(row, fields, strict=True)
        ]


def _numbers_left_out(grid: Grid, namer: _Namer) -> Iterator[Line]:
    for cells in (*(row.cells for row in grid.passed_over), *([cell] for cell in grid.strays)):
        if places := [namer.place(cell) for cell in cells if looks_numeric(cell.text)]:
            yield Line([places])


def _holds(outer: Box, inner: Box) -> bool:
    across, down = (inner.left + inner.right) / 2, (inner.top + inner.bottom) / 2
    return outer.left <= across <= outer.right and outer.top <= down <= outer.bottom


def _extent_of(places: Sequence[Place]) -> Box:
    return _extent([place.cell for place in places])


def middle_of(line: Line) -> float:
    return median((_box(place.cell).top + _box(place.cell).bottom) / 2 for place in line.places)


def _add_other_words(sections: list[Section], namer: _Namer) -> None:
    """Each word of a page that is in no grid gets its place: in a margin, a heading or a line of text."""
    rows = [(line, _extent_of(line.places)) for section in sections for line in section.table]
    texts = []
    for row in in_plain_notation(sections[0].sheet.rows):
        words = [cell for cell in row.cells if cell.text]
        near = [(line, extent) for line, extent in rows if words and extent.meets(_extent(words))]
        read = [(_box(place.cell), line) for line, _ in near for place in line.places if place.cell.text]
        hosts = [next((line for box, line in read if _holds(box, _box(word))), None) for word in words]
        others = [namer.place(word) for word, host in zip(words, hosts, strict=True) if host is None]
        if host := next(filter(None, hosts), None):
            left = _extent_of(host.places).left
            for place in others:
                host.columns[0 if _box(place.cell).right <= left else -1].append(place)
        elif others:
            texts.append(Line([others]))
    for section in sections:
        if section.grid:
            texts = _with_text(section, section.grid, texts)
    sections[-1].after += texts


def _with_text(section: Section, grid: Grid, texts: list[Line]) -> list[Line]:
    """The section takes the lines above its table and within it. The others are returned."""
    extent = _extent([cell for row in grid.cells for cell in row])
    above = [line for line in texts if middle_of(line) < extent.top]
    within = [
        line for line in texts if extent.top <= middle_of(line) and extent.meets(_extent_of(line.places))
    ]
    rest = [line for line in texts if line not in above and line not in within]
    headings: list[Line] = []
    while above and len(headings) < _HEADING_ROWS and _may_be_headings(above[-1]):
        headings.append(above.pop())
    section.before, spans = above, _column_spans(grid)
    section.table += [_in_columns(line, spans) for line in (*headings, *within)]
    section.table.sort(key=middle_of)
    return rest


def _may_be_headings(line: Line) -> bool:
    """A caption is one phrase, however its words fall over the columns."""
    boxes = [_box(place.cell) for place in line.places]
    height = max(box.bottom - box.top for box in boxes)
    is_phrase = all(after.left - before.right < _WORD_GAP * height for before, after in pairwise(boxes))
    return not is_phrase and all(len(place.cell.text) <= _LONGEST_HEADING for place in line.places)


def _in_columns(line: Line, spans: list[tuple[float, float] | None]) -> Line:
    """Each word in the column that it overlaps most, or else the nearest."""
    columns: list[list[Place]] = [[] for _ in spans]
    for place in line.places:
        box = _box(place.cell)
        overlaps = {
            at: min(box.right, span[1]) - max(box.left, span[0]) for at, span in enumerate(spans) if span
        }
        columns[max(overlaps, key=overlaps.__getitem__)].append(place)
    return Line([[], *columns, []])
