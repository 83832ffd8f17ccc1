"""Tables on a page, where places tell more than values: labels, sub-headings, gaps and ragged columns."""

import math
from collections.abc import Sequence
from functools import reduce
from itertools import pairwise
from statistics import median

from eisenbeton.drawing.canvas import Box
from eisenbeton.reading.numbers import looks_numeric, read_number
from eisenbeton.reading.sheet import Cell, Row, joined

Span = tuple[float, float]

# In heights of a line: the usual and the widest space between words, and the narrowest after a label.
_USUAL_SPACE, _WORD_SPACE, _LABEL_GAP = 1.2, 1.6, 2
# A row is compared with so many rows above and below.
_NEIGHBOURS = 3
_MOST_SUBHEADINGS = 3
_MOST_LETTERS_IN_DIRT = 8
_SIGNS = ("-", "−", "–", "+", "$", "£", ".", ",")
_LONGEST_UNIT = 5
_LABELLED_SHARE = 0.6


def _box(cell: Cell) -> Box:
    assert cell.box, "every word on a page has its place"
    return cell.box


def _gap(before: Cell, after: Cell) -> float:
    """In heights of the line."""
    first, second = _box(before), _box(after)
    return (second.left - first.right) / (first.bottom - first.top or 1)


def _numbers(row: Row) -> list[Cell]:
    return [cell for cell in row.cells if looks_numeric(cell.text)]


def _is_in_line(cell: Cell, others: Sequence[Cell]) -> bool:
    box = _box(cell)
    return any(_box(other).left < box.right and box.left < _box(other).right for other in others)


def _is_flush(cell: Cell, others: Sequence[Cell]) -> bool:
    box = _box(cell)
    return any(abs(_box(other).right - box.right) < 0.3 * (box.bottom - box.top) for other in others)


def _is_word(cell: Cell) -> bool:
    return not looks_numeric(cell.text) and sum(map(str.isalpha, cell.text)) > 1


def _is_in_a_phrase(cells: list[Cell], index: int) -> bool:
    """Whether this number stands between two words, or is that of "No. 3"."""
    before, number, *after = cells[index - 1 : index + 2]
    if before.text.endswith(("No.", "Nr.")):
        return True
    return any(
        _is_word(word) and max(_gap(before, number), _gap(number, word)) < _USUAL_SPACE for word in after
    )


def with_phrases(rows: list[Row]) -> list[Row]:
    """The words of each label as one cell, with any number that stands among them."""
    found = []
    for row in rows:
        phrases: list[list[Cell]] = []
        for index, cell in enumerate(row.cells):
            is_near = index > 0 and _gap(row.cells[index - 1], cell) < _WORD_SPACE
            is_text = not looks_numeric(cell.text) or (is_near and _is_in_a_phrase(row.cells, index))
            if is_near and is_text and any(map(_is_word, phrases[-1])):
                phrases[-1].append(cell)
            else:
                phrases.append([cell])
        found.append(row._replace(cells=[reduce(joined, phrase) for phrase in phrases]))
    return found


def labelled_rows(rows: list[Row]) -> set[int]:
    """The lines that hold a label and then numbers, however few, in line with those of such rows nearby."""
    shaped = {}
    for index, row in enumerate(rows):
        numbers = _numbers(row)
        words = [cell for cell in row.cells if _is_word(cell)]
        if (
            not numbers
            or not words
            or len(words) > len(numbers) + 1
            or any("=" in cell.text for cell in words)
        ):
            continue
        last = row.cells[-1]
        ends_well = not _is_word(last) or len(last.text) <= _LONGEST_UNIT or len(numbers) > 1
        if ends_well and _box(words[0]).left < _box(numbers[-1]).left:
            shaped[index] = [cell for cell in numbers if _box(cell).left > _box(words[0]).left]
    # Lines of prose end in numbers too, but do not leave a gap before them.
    set_off = {
        index: numbers
        for index, numbers in shaped.items()
        if any(_gap(*pair) > _LABEL_GAP for pair in pairwise(rows[index].cells))
    }
    lines = set()
    for index, numbers in shaped.items():
        near = range(index - _NEIGHBOURS, index + _NEIGHBOURS + 1)
        others = [cell for at in near if at != index for cell in set_off.get(at, [])]
        has_one_label = sum(map(_is_word, rows[index].cells)) == 1
        is_a_row = index in set_off or (has_one_label and (len(numbers) > 1 or _is_flush(numbers[0], others)))
        if is_a_row and any(_is_in_line(cell, others) for cell in numbers):
            lines.add(rows[index].line)
    return lines


def is_labelled(rows: Sequence[Row]) -> bool:
    """Whether most rows begin with words, and so have no keys that could show where the table ends."""
    return 2 * sum(any(map(_is_word, row.cells[:2])) for row in rows) > len(rows)


def _is_print(cell: Cell) -> bool:
    """Dirt and the remains of rules are read as short and doubtful words."""
    letters = sum(map(str.isalpha, cell.text))
    return letters > (_MOST_LETTERS_IN_DIRT if cell.doubtful else 0)


def are_subheadings(between: Sequence[Row], upper: Sequence[Row], lower: Sequence[Row]) -> bool:
    """Whether the rows in a break keep to the labels' side, and the same columns go on below."""
    above = [cell for row in upper for cell in _numbers(row) if read_number(cell.text)]
    texts = [[cell for cell in row.cells if _is_print(cell)] for row in between]
    texts = [cells for cells in texts if len(cells) > 1 or any(map(_is_word, cells))]
    if len(texts) > _MOST_SUBHEADINGS or not above:
        return False
    middle_column = median(_box(cell).left for cell in above)
    if any(_box(cells[-1]).right > middle_column for cells in texts):
        return False
    below = _numbers(lower[0])
    return 2 * sum(_is_in_line(cell, above) for cell in below) > len(below)


def _may_be_dirt(cell: Cell) -> bool:
    return cell.doubtful and len(cell.text) == 1


def spans_of(lines: Sequence[Sequence[Cell]], least: int) -> list[Span]:
    """The stretches that the numbers of at least so many rows cover."""
    boxes = [
        [_box(cell) for cell in line if looks_numeric(cell.text) and not _may_be_dirt(cell)] for line in lines
    ]
    return [
        part
        for span in covered([box for row in boxes for box in row], least)
        for part in _parted(span, boxes, least)
    ]


def covered(boxes: Sequence[Box], least: int) -> list[Span]:
    """The stretches across that at least so many boxes cover."""
    spans: list[Span] = []
    depth, start = 0, 0.0
    for x, change in sorted([(box.left, 1) for box in boxes] + [(box.right, -1) for box in boxes]):
        depth += change
        if depth == least and change > 0:
            start = x
        elif depth == least - 1 and change < 0:
            spans.append((start, x))
    return spans


def _parted(span: Span, rows: list[list[Box]], least: int) -> list[Span]:
    """A stretch in which several rows have two numbers is two columns, which a few wide cells bridge."""
    inside = [[box for box in row if span[0] <= (box.left + box.right) / 2 <= span[1]] for row in rows]
    if 3 * sum(len(row) > 1 for row in inside) <= sum(map(bool, inside)):
        return [span]
    for depth in range(least + 1, len(rows)):
        parts = covered([box for row in inside for box in row], depth)
        if len(parts) > 1:
            return [each for part in parts for each in _parted(part, inside, depth)]
    return [span]


def with_label_spans(spans: list[Span], lines: Sequence[Sequence[Cell]]) -> list[Span]:
    """Adds a column wherever most rows have text before a column of numbers."""
    found = []
    for (_, start), span in pairwise([(-math.inf, -math.inf), *spans]):
        rows = [[_box(cell) for cell in line if not looks_numeric(cell.text)] for line in lines]
        rows = [[box for box in row if box.left > start and box.right < span[0]] for row in rows]
        boxes = [box for row in rows for box in row]
        if sum(map(bool, rows)) >= _LABELLED_SHARE * len(lines):
            found += covered(boxes, math.ceil(len(lines) / 2))
        found.append(span)
    return found


def stand_apart(before: Cell, after: Cell) -> bool:
    """Whether two cells in one column are too far apart, or too unlike, to be pieces of one number."""
    if before.text in _SIGNS:
        return False
    if looks_numeric(before.text) != looks_numeric(after.text):
        return True
    return looks_numeric(before.text) and _gap(before, after) > 1


def distance(row: Row, cells: Sequence[Sequence[Cell | None]]) -> float:
    """How far a row stands above or below the nearest of these cells."""
    return min(abs(_box(cell).top - _box(row.cells[0]).top) for line in cells for cell in line if cell)
