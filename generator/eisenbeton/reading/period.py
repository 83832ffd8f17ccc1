"""Period notations that span cells or rows, undone in the same way for every format."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import groupby, pairwise
from statistics import median

from eisenbeton.reading.numbers import read_number
from eisenbeton.reading.sheet import Cell, Row, joined
from eisenbeton.reading.shortened import with_leading_digits

# A point that begins a number, as in `. . . .667`, is no part of the leader.
_LEADER = re.compile(r" ?(?:[.·‥…] ?){2,}(?:[.·](?!\d)|(?<! )[.·]|[‥…])(?: ?[.·](?!\d))* ?| ?[‥…]+ ?")
_MAY_LEAD = re.compile(r"[.·] ?[.·] ?[.·]|[‥…]")
_WHOLE = re.compile(r"\d{1,3}")
_FRACTION = re.compile(r"""(?:\d?[13579][-/⁄](?:2|4|8|16|32|64)|[12][/⁄]3|[¼-¾⅐-⅞])(?:["″”]|in\.?)?""")
_GROUPED_HEAD = re.compile(r"[-−+]?\d*[.,·](?:\d{3}(?: \d{3})*|\d{5})")
_GROUPED_TAIL = re.compile(r"\d{1,5}")
# Against the other gaps of its row, and in heights of a line on a page.
_NARROW_SHARE, _NARROW_GAP = 0.6, 0.45
_FEWEST_GROUPED = 3


def in_plain_notation(rows: list[Row]) -> list[Row]:
    """Without leader dots, with each number in one cell, and with the digits that were left out."""
    plain: list[Row] = []
    for is_numeric, run in groupby(map(_without_leaders, rows), key=_may_be_numbers):
        block = list(run)
        if is_numeric:
            block = with_leading_digits(_with_whole_decimals(_with_mixed_numbers(block)))
        plain += block
    return plain


def _may_be_numbers(row: Row) -> bool:
    """Blank rows part the groups of a table, so they end no block."""
    count = sum(cell.text[-1:].isnumeric() or cell.text[:1].isdigit() for cell in row.cells)
    filled = sum(bool(cell.text) for cell in row.cells)
    return not filled or (count > 1 and 2 * count >= filled)


def _without_leaders(row: Row) -> Row:
    if not _MAY_LEAD.search(" ".join(cell.text for cell in row.cells)):
        return row
    if not row.placed:
        return row._replace(cells=[_trimmed(cell) for cell in row.cells])
    cells: list[Cell] = []
    for cell in row.cells:
        if (
            cells
            and cell.text.startswith((".", "·"))
            and not cell.text.strip(".· ")
            and _ends_in_a_dot(cells[-1])
        ):
            cells[-1] = joined(cells[-1], cell)
        else:
            cells.append(cell)
    # Further along a row, dots that stand alone take the place of a value.
    parts = [
        [cell] if index > 1 and not cell.text.strip(".·‥… ") else list(_between_leaders(cell))
        for index, cell in enumerate(cells)
    ]
    return row._replace(cells=[cell for part in parts for cell in part])


def _ends_in_a_dot(cell: Cell) -> bool:
    return cell.text.endswith((".", "·"))


def _trimmed(cell: Cell) -> Cell:
    parts = list(_between_leaders(cell))
    return parts[0] if len(parts) == 1 else cell


def _between_leaders(cell: Cell) -> Iterator[Cell]:
    edges = [0, *(edge for leader in _LEADER.finditer(cell.text) for edge in leader.span()), len(cell.text)]
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        if start == end:
            continue
        part = cell._replace(text=cell.text[start:end])
        if cell.span[1] - cell.span[0] == len(cell.text):
            part = part._replace(span=(cell.span[0] + start, cell.span[0] + end))
        if box := cell.box:
            left, right = (box.left + (box.right - box.left) * _share(cell.text, at) for at in (start, end))
            part = part._replace(box=box._replace(left=left, right=right))
        yield part


def _share(text: str, length: int) -> float:
    """Of the text's width. In print, a point or a space is half as wide as a digit."""
    widths = [1 if character in ".·, " else 2 for character in text]
    return sum(widths[:length]) / sum(widths)


def _pairs(row: Row, first: re.Pattern[str], second: re.Pattern[str]) -> list[int]:
    """The index of each first cell, in a row whose cells only spaces part."""
    if not row.placed:
        return []
    return [
        index
        for index, (one, other) in enumerate(pairwise(row.cells))
        if second.fullmatch(other.text) and first.fullmatch(one.text)
    ]


def _is_narrow(row: Row, index: int) -> bool:
    """Whether the gap after a cell is a space within a column, and not one between two."""
    boxes = [cell.box for cell in row.cells if cell.box]
    gaps = [after.left - before.right for before, after in pairwise(boxes)]
    if len(boxes) < len(row.cells) or len(gaps) < 2:
        return False
    gap = gaps.pop(index)
    is_text = row.cells[index].span[1] > 0
    one_space = 1 if is_text else _NARROW_GAP * (boxes[index].bottom - boxes[index].top)
    return gap <= one_space and gap < _NARROW_SHARE * median([each for each in gaps if each > gap] or [0])


def _joined_at(row: Row, indexes: list[int]) -> Row:
    if not indexes:
        return row
    cells = list(row.cells)
    for index in sorted(indexes, reverse=True):
        cells[index : index + 2] = [joined(cells[index], cells[index + 1])]
    return row._replace(cells=cells)


def _with_mixed_numbers(rows: list[Row]) -> list[Row]:
    """`4 ½` is one number if its gap is narrow, or if its row would be longer than the others."""
    pairs = [_pairs(row, _WHOLE, _FRACTION) for row in rows]
    if not any(pairs):
        return rows
    lengths = Counter(
        len(row.cells) for row, found in zip(rows, pairs, strict=True) if row.cells and not found
    )
    if lengths:
        usual = lengths.most_common(1)[0][0]
    else:
        # A column of keys would not repeat itself, as the whole part of 4 ¼, 4 ½, 4 ¾ does.
        wholes = [row.cells[found[0]].text for row, found in zip(rows, pairs, strict=True) if found]
        usual = 0 if len(set(wholes)) < len(wholes) else max(len(row.cells) for row in rows)
    whole = []
    for row, found in zip(rows, pairs, strict=True):
        surplus = len(row.cells) - usual
        narrow = [index for index in found if _is_narrow(row, index)]
        if surplus >= len(found):
            whole.append(_joined_at(row, found))
        else:
            whole.append(_joined_at(row, narrow if surplus > 0 or not lengths else []))
    return whole


def _with_whole_decimals(rows: list[Row]) -> list[Row]:
    """`0.025 93` is one number if most of its column is so, by its gaps or by what the tails look like."""
    columns: dict[int, list[int]] = defaultdict(list)
    for at, row in enumerate(rows):
        for index in _pairs(row, _GROUPED_HEAD, _GROUPED_TAIL):
            if read_number(f"{row.cells[index].text} {row.cells[index + 1].text}"):
                columns[index].append(at)
    joins: dict[int, list[int]] = defaultdict(list)
    for index, found in columns.items():
        tails = [rows[at].cells[index + 1].text for at in found]
        narrow = [at for at in found if _is_narrow(rows[at], index)]
        is_a_column = _is_steady([int(tail) for tail in tails]) and not any(tail[0] == "0" for tail in tails)
        if len(found) >= _FEWEST_GROUPED and _are_tails(tails):
            chosen = found
        elif len(narrow) >= _FEWEST_GROUPED and len(narrow) == len(found) and not is_a_column:
            chosen = narrow
        else:
            # In aligned text, the longest numbers of a column may come as close to their neighbours.
            chosen = [at for at in narrow if not rows[at].cells[index].span[1]]
        for at in chosen:
            joins[at].append(index)
    if not joins:
        return rows
    return _with_whole_decimals([_joined_at(row, joins[at]) for at, row in enumerate(rows)])


def _is_steady(values: list[int]) -> bool:
    steps = [after - before for before, after in pairwise(values)]
    return all(step >= 0 for step in steps) or all(step <= 0 for step in steps)


def _are_tails(texts: list[str]) -> bool:
    """Unlike a column of whole numbers, they keep their length by noughts in front, and jump about."""
    return (
        len(set(map(len, texts))) == 1
        and any(text[0] == "0" and len(text) > 1 for text in texts)
        and not _is_steady([int(text) for text in texts])
    )
