"""Tables on a page, where places tell more than values: labels, sub-headings, gaps and ragged columns."""

from collections.abc import Sequence
from functools import reduce
from itertools import pairwise

from eisenbeton.drawing.canvas import Box
from eisenbeton.reading.numbers import looks_numeric, read_number
from eisenbeton.reading.sheet import Cell, Row, joined

# In heights of a line: the widest space between the words of a phrase, and the narrowest after a label.
_WORD_SPACE, _LABEL_GAP = 1.6, 2
# A row is compared with so many rows above and below.
_NEIGHBOURS = 3
_MOST_SUBHEADINGS = 3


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


def _is_word(cell: Cell) -> bool:
    return not looks_numeric(cell.text) and sum(map(str.isalpha, cell.text)) > 1


def with_phrases(rows: list[Row]) -> list[Row]:
    """The words of each label as one cell, with any number that stands among them."""
    found = []
    for row in rows:
        phrases: list[list[Cell]] = []
        for index, cell in enumerate(row.cells):
            is_near = index > 0 and _gap(row.cells[index - 1], cell) < _WORD_SPACE
            following = row.cells[index + 1 : index + 2]
            is_text = not looks_numeric(cell.text) or any(
                _is_word(each) and _gap(cell, each) < _WORD_SPACE for each in following
            )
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
        if not numbers or not words or len(words) > len(numbers) + 1 or any("=" in cell.text for cell in words):
            continue
        if not _is_word(row.cells[-1]) and _box(words[0]).left < _box(numbers[-1]).left:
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
        if any(_is_in_line(cell, others) for cell in numbers):
            lines.add(rows[index].line)
    return lines


def is_labelled(rows: Sequence[Row]) -> bool:
    """Whether most rows begin with words, and so have no keys that could show where the table ends."""
    return 2 * sum(any(map(_is_word, row.cells[:2])) for row in rows) > len(rows)


def are_subheadings(between: Sequence[Row], upper: Sequence[Row], lower: Sequence[Row]) -> bool:
    """Whether the rows in a break keep to the labels' side, and the same columns go on below."""
    above = [cell for row in upper for cell in _numbers(row) if read_number(cell.text)]
    if len(between) > _MOST_SUBHEADINGS or not above:
        return False
    last_column = max(_box(cell).left for cell in above)
    if any(_is_word(cell) and _box(cell).right > last_column for row in between for cell in row.cells):
        return False
    below = _numbers(lower[0])
    return 2 * sum(_is_in_line(cell, above) for cell in below) > len(below)
