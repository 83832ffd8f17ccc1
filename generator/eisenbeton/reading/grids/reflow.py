"""Recovering a table's rows where line ends are missing, or stand in other places."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

import numpy as np

from eisenbeton.mechanics.numeric import Array
from eisenbeton.reading.numbers import looks_numeric, read_number
from eisenbeton.reading.sheet import Cell, Row

_FEWEST_ROWS = 4
_WIDEST_ROW = 40
# Numbers further apart than this, in decades, are no neighbours in a column, however far it is.
_UNRELATED = 0.15
# The right row length makes the columns at least this much smoother than they are without it.
_CLEARLY_SMOOTHER = 0.7
# So many cells may be lost from a row or added to it, and the next key is still found.
_SLACK = 3
_LONGEST_SPECK = 2
_CAPTION_WORDS = 40
_SAMPLED_NUMBERS = 2000


def _values(cells: Sequence[Cell]) -> Array:
    numbers = (read_number(cell.text) for cell in cells)
    return np.array([number.value if number else math.nan for number in numbers])


def _unlikeness(above: Array, below: Array) -> float:
    """From 0 for equal numbers to 1 for unrelated ones. A dropped point does not matter."""
    with np.errstate(all="ignore"):
        apart = np.log10(np.abs(above / below))
        apart = np.abs(apart - np.rint(apart)) + _UNRELATED / 4 * (np.rint(apart) != 0)
    return float(np.mean(np.fmin(apart / _UNRELATED, 1)))


def _in_step(values: Array, width: int) -> Array:
    """The step from each number to the next in its column, where the step after it is the same."""
    steps = (values[width:] - values[:-width]).round(9)
    return np.where((steps[:-width] == steps[width:]) & (steps[width:] != 0), steps[width:], np.nan)


def _row_length(values: Array) -> int | None:
    widths = range(1, min(_WIDEST_ROW, len(values) // _FEWEST_ROWS) + 1)
    unlike = {width: _unlikeness(values[:-width], values[width:]) for width in widths}
    if len(unlike) < 2:
        return None
    best = min(unlike, key=unlike.__getitem__)
    return best if best > 1 and unlike[best] < _CLEARLY_SMOOTHER * unlike[1] else None


def _key_chain(values: Array, width: int) -> tuple[int, float] | None:
    """Where the first key stands and the keys' step, if they have a steady one."""
    steps = _in_step(values, width)[: 8 * width]
    for start in range(width):
        column = steps[start::width]
        steady = column[np.isfinite(column)]
        if len(steady) and 2 * len(steady) >= len(column):
            return start, float(np.median(steady))
    return None


def _row_starts(values: Array, width: int) -> list[int]:
    """Each row starts at the next key, so that a lost or added cell does not shift the rows after it."""
    chain = _key_chain(values, width)
    if chain is None:
        return list(range(0, len(values), width))
    start, step = chain
    if len(values) % width == 0 and np.isfinite(_in_step(values, width)[start::width]).all():
        return list(range(0, len(values), width))  # The steady column need not be the first.
    starts, key = [start], float(values[start])
    while starts[-1] + width - _SLACK < len(values):
        usual = starts[-1] + width
        near = range(max(starts[-1] + 2, usual - _SLACK), min(len(values), usual + _SLACK + 1))
        found = [at for at in near if math.isclose(values[at], key + step, abs_tol=1e-9)]
        following = min(found, key=lambda at: abs(at - usual), default=usual)
        if following >= len(values):
            break
        starts.append(following)
        after = values[following + width] if following + width < len(values) else math.nan
        resumes = math.isclose(after, values[following] + step, abs_tol=1e-9)
        key = float(values[following]) if resumes else key + step
    return starts


def _regrouped(cells: list[Cell]) -> list[list[Cell]] | None:
    values = _values(cells)
    width = _row_length(values[:_SAMPLED_NUMBERS])
    if width is None:
        return None
    starts = _row_starts(values, width)
    cuts = [0, *starts] if starts[0] else starts
    return [cells[start:end] for start, end in zip(cuts, [*cuts[1:], len(cells)], strict=True)]


def _as_row(cells: list[Cell]) -> Row:
    return Row(cells[0].line, cells, placed=True, reflowed=True)


def _with_lone_values(rows: list[Row]) -> list[Row]:
    """A value alone on its line fills the gap of the row above or below, as `displaced`."""
    lines = [[cell for cell in row.cells if cell.text] for row in rows]
    usual = Counter(map(len, lines)).most_common(1)[0][0]
    if usual < 3:
        return rows
    merged: dict[int, Row | None] = {}
    for at, line in enumerate(lines):
        short = [near for near in (at - 1, at + 1) if 0 <= near < len(rows) and len(lines[near]) == usual - 1]
        if len(line) != 1 or not read_number(line[0].text) or not short or short[0] in merged:
            continue
        whole = (other for other in range(len(lines)) if len(lines[other]) == usual)
        model, cells = lines[min(whole, key=lambda other: abs(other - at))], lines[short[0]]
        trials = [[*cells[:place], line[0], *cells[place:]] for place in range(usual)]
        place = min(range(usual), key=lambda place: _unlikeness(_values(model), _values(trials[place])))
        gaps = {cell.field for cell in model} - {cell.field for cell in cells}
        lone = line[0]._replace(displaced=True)
        if not rows[at].placed and len(gaps) == 1 and cells[-1].field == model[-1].field:
            lone = lone._replace(field=gaps.pop())
            place = sum(cell.field < lone.field for cell in cells)
        filled = [*cells[:place], lone, *cells[place:]]
        is_in_order = [cell.field for cell in filled] == [cell.field for cell in model]
        reflowed = not is_in_order and not rows[at].placed
        merged |= {at: None, short[0]: rows[short[0]]._replace(cells=filled, reflowed=reflowed)}
    return [row for row in (merged.get(at, row) for at, row in enumerate(rows)) if row]


def unwrapped(rows: list[Row]) -> list[Row]:
    """The rows of a block in which each row of the table runs over several lines; else the same rows."""
    rows = _with_lone_values(rows)
    lines = [[cell for cell in row.cells if cell.text] for row in rows]
    if any(row.reflowed for row in rows) or len(lines) < _FEWEST_ROWS:
        return rows
    firsts = np.diff(_values([line[0] for line in lines]))
    if 8 * min((firsts > 0).sum(), (firsts < 0).sum()) < len(firsts) and len(set(map(len, lines))) < 3:
        return rows  # The lines begin with keys.
    regrouped = _regrouped([cell for line in lines for cell in line])
    if regrouped is None:
        return rows
    moved = {row[0] for row in regrouped} ^ {line[0] for line in lines}
    if 3 * len(moved) < len(lines) or _roughness(regrouped) > _CLEARLY_SMOOTHER * _roughness(lines):
        return rows
    return [_as_row(cells) for cells in regrouped]


def _roughness(lines: list[list[Cell]]) -> float:
    values = [_values(line) for line in lines[:200]]
    above = np.concatenate([one[: len(other)] for one, other in pairwise(values)])
    below = np.concatenate([other[: len(one)] for one, other in pairwise(values)])
    return _unlikeness(above, below)


def _words(row: Row) -> Iterator[Cell]:
    """A spaced line's phrases taken apart again, since a heading may have been joined to the first key."""
    for cell in row.cells:
        if not row.placed or " " not in cell.text:
            if cell.text:
                yield cell
            continue
        for number, word in enumerate(re.finditer(r"\S+", cell.text)):
            span = (cell.span[0] + word.start(), cell.span[0] + word.end())
            yield cell._replace(text=word[0], field=cell.field + number, span=span)


def _stretches(words: list[Cell]) -> list[tuple[bool, list[Cell]]]:
    """Numbers and text by turns. A speck or two between numbers belongs to them."""
    runs = [(numeric, list(run)) for numeric, run in groupby(words, lambda cell: looks_numeric(cell.text))]
    stretches: list[tuple[bool, list[Cell]]] = []
    for index, (numeric, run) in enumerate(runs):
        between = 0 < index < len(runs) - 1 and len(stretches[-1][1]) > 2 and len(runs[index + 1][1]) > 1
        is_speck = between and len(run) <= _LONGEST_SPECK and all(len(cell.text) < 8 for cell in run)
        if stretches and stretches[-1][0] and (numeric or is_speck):
            stretches[-1][1].extend(run)
        else:
            stretches.append((numeric, run))
    return stretches


def _broken_up(words: list[Cell]) -> list[Row] | None:
    """The tables in a stream of words, each below its caption and headings; None if there is none."""
    rows: list[Row] = []
    text: list[Cell] = []
    for numeric, stretch in _stretches(words):
        table = _regrouped(stretch) if numeric else None
        if table is None:
            if numeric and len(stretch) >= 2 * _FEWEST_ROWS:
                rows += [*_above(text, 0), _as_row(stretch)]
                text = []
            else:
                text += stretch
            continue
        width = len(table[len(table) // 2])
        if len(table[0]) < width:
            text += table.pop(0)
        rows += [*_above(text, width), *map(_as_row, table)]
        text = []
    found = sum(row.reflowed and looks_numeric(row.cells[0].text) for row in rows) >= _FEWEST_ROWS
    return rows if found else None


def _above(text: list[Cell], width: int) -> list[Row]:
    """The caption as one cell, and the last words again if they may be the columns' headings."""
    if not text:
        return []
    caption = text[-1]._replace(text=" ".join(cell.text for cell in text[-_CAPTION_WORDS:])[-240:])
    rows = [Row(caption.line, [caption])]
    headings = text[-width:] if 0 < width <= len(text) else []
    if headings and not any(read_number(cell.text) for cell in headings):
        rows.append(_as_row(headings))
    return rows


def with_line_ends(rows: list[Row], widest: int) -> list[Row]:
    """Breaks up lines that hold whole tables, and gathers tables that stand one number to a line.

    A long line beside one as long is a row of a wide table, unless it has over `widest` numbers.
    """
    filled = [index for index, row in enumerate(rows) if row.cells]
    sizes = [len(rows[index].cells) for index in filled]
    broken: dict[int, list[Row]] = {}
    for at, index in enumerate(filled):
        if sizes[at] < 2 * _FEWEST_ROWS:
            continue
        beside = sizes[max(0, at - 1) : at] + sizes[at + 1 : at + 2]
        has_twin = any(sizes[at] / 2 < size < 2 * sizes[at] for size in beside)
        if has_twin and (sizes[at] <= widest or not rows[index].placed):
            continue
        if found := _broken_up(list(_words(rows[index]))):
            broken[index] = found
    for single, run in groupby(filled, lambda index: len(rows[index].cells) == 1):
        indexes = list(run)
        if single and (found := _broken_up([rows[index].cells[0] for index in indexes])):
            broken |= {index: [] for index in indexes} | {indexes[0]: found}
    return [part for index, row in enumerate(rows) for part in broken.get(index, [row])]
