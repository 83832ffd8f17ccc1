"""Lines of a calculation, broken to fit a column or standing in running text. Lengths are in em."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from eisenbeton.core.markup import runs
from eisenbeton.drawing.boxes import MathBox, beside, box_of, overlaid, plain_box, terms_of, text_box
from eisenbeton.drawing.canvas import POINT, wrap
from eisenbeton.drawing.expression import read_expression

_ROW_GAP, _PADDING = 0.3, 0.3
_BEFORE_RESULT = 0.4
_EQUALS = " = "
# Between the sides of equations in running text.
_BETWEEN_SIDES = re.compile(r"(\s=\s|;\s)")


class Tabs(NamedTuple):
    """From the left edge: the first equals sign, that of the result, and the right edge."""

    first: float
    result: float
    end: float


def marked_up_box(text: str, bold: bool = False) -> MathBox:
    return text_box(runs(text), bold)


def result_box(result: str, bold: bool = True) -> MathBox:
    return beside(plain_box(_EQUALS), marked_up_box(result, bold))


def _side(text: str, room: float) -> list[MathBox]:
    """The terms of one side, the first after its equals sign. One that alone exceeds the room shrinks."""
    expression, equals = read_expression(text), plain_box(_EQUALS)
    terms = terms_of(expression) if expression else [marked_up_box(text)]
    first, *rest = (term.within(room - equals.width) for term in terms)
    return [beside(equals, first), *rest]


def _words(text: str, room: float) -> list[MathBox]:
    """As lines. At a size of 1/POINT points, a mm is an em."""
    return [marked_up_box(line) for line in wrap(text, 0.97 * room, 1 / POINT)]


def _stacked(rows: Sequence[MathBox], padding: float) -> MathBox:
    stack = rows[0]
    for row in rows[1:]:
        stack = overlaid(stack, row.moved(0, -stack.below - _ROW_GAP - row.above))
    return stack._replace(above=stack.above + padding, below=stack.below + padding)


def _finished(rows: list[MathBox], result: MathBox, tabs: Tabs) -> MathBox:
    """With the result at its tab, on a row of its own if the last one reaches too far."""
    result = result.moved(min(tabs.result, tabs.end - result.width))
    if rows[-1].width + _BEFORE_RESULT > result.texts[0].x:
        rows.append(result)
    else:
        rows[-1] = overlaid(rows[-1], result)
    return _stacked(rows, _PADDING)._replace(width=tabs.end)


def equation(symbol: str, sides: Sequence[str], result: MathBox, tabs: Tabs) -> MathBox:
    """`symbol = side = side = result`. It breaks before an equals sign, or else between a side's terms."""
    name = marked_up_box(symbol)
    start, hanging = max(tabs.first, name.width), plain_box(_EQUALS).width
    rows = [name._replace(width=start)]
    for place, text in enumerate(sides):
        terms = _side(text, tabs.end - start)
        width = sum(term.width for term in terms)
        # The last side moves down rather than leave the result alone on a row.
        stays_with_result = place == len(sides) - 1 and start + width <= tabs.result - _BEFORE_RESULT
        if place and rows[-1].width + width > (
            tabs.result - _BEFORE_RESULT if stays_with_result else tabs.end
        ):
            rows.append(MathBox(start))
        for number, term in enumerate(terms):
            if number and rows[-1].width + term.width > tabs.end:
                rows.append(MathBox(start + hanging))
            rows[-1] = beside(rows[-1], term)
    return _finished(rows, result, tabs)


def statement(symbol: str, words: str, result: MathBox, tabs: Tabs) -> MathBox:
    """A value that no formula gives, with the words that say where it is from."""
    name = marked_up_box(symbol)
    start = max(tabs.first, name.width) + plain_box(" ").width
    rows = [line.moved(start) for line in _words(words, tabs.result - _BEFORE_RESULT - start)]
    rows[0] = overlaid(name, rows[0])
    return _finished(rows, result, tabs)


def with_fractions(text: str) -> list[tuple[str, MathBox | None]]:
    """Running text in pieces. Those sides of its equations that hold a fraction or a root have a box."""
    # An equals sign looks the same outside the dollar signs, where the text can be cut.
    parts = (
        part.replace(_EQUALS, f"${_EQUALS}$") if place % 2 else part
        for place, part in enumerate(text.split("$"))
    )
    pieces = _BETWEEN_SIDES.split("$".join(parts))
    if any(piece.count("$") % 2 for piece in pieces):
        return [(text, None)]
    found: list[tuple[str, MathBox | None]] = []
    for piece in pieces:
        expression = read_expression(piece)
        box = box_of(expression) if expression else None
        found.append((" =\xa0" if piece == _EQUALS else piece, box if box and box.shapes else None))
    return found
