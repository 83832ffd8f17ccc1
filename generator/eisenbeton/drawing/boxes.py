"""Formulas as boxes, after TeX. Lengths are in em, and y runs up from the baseline."""

import html
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from eisenbeton.core.markup import Run
from eisenbeton.drawing.canvas import POINT, UNITS_PER_MM, Canvas, Point
from eisenbeton.drawing.expression import (
    Atom,
    Brackets,
    Expression,
    Power,
    Product,
    Quotient,
    Root,
    Sum,
    unbracketed,
)
from eisenbeton.drawing.fonts import width_in_em

# Of STIX: the reach of plain text, and the height of the minus sign, where a fraction has its rule.
_ASCENT, _DESCENT, _AXIS = 0.7, 0.2, 0.255
_SCRIPT_SIZE = 0.72
_SCRIPT_SHIFTS = {-1: -0.19, 0: 0.0, 1: 0.38}
_RULE, _CLEARANCE, _OVERHANG, _THIN_SPACE = 0.05, 0.13, 0.1, 0.17
_RADICAL_WIDTH = 0.68
# A bracket of the font serves up to this height.
_PLAIN_BRACKET = 1.25
# The italic f leans out of its box on both sides.
_LEAN = 0.14
# SVG units to the em: fine enough for whole numbers.
_EM = 200


class Text(NamedTuple):
    x: float
    y: float
    text: str
    size: float = 1
    italic: bool = False
    bold: bool = False

    @property
    def end(self) -> float:
        return self.x + self.size * width_in_em(self.text, self.italic, self.bold)


class Shape(NamedTuple):
    """A filled outline: a polygon, or if it is `curved` a start and then cubic Béziers."""

    points: tuple[Point, ...]
    curved: bool = False


class MathBox(NamedTuple):
    """What is drawn, its width, and its reach above and below the baseline."""

    width: float
    above: float = 0
    below: float = 0
    texts: tuple[Text, ...] = ()
    shapes: tuple[Shape, ...] = ()

    def moved(self, right: float, up: float = 0, scale: float = 1) -> "MathBox":
        """Scaled about its origin, and then shifted. It is as wide as it reaches to the right."""
        return MathBox(
            scale * self.width + right,
            scale * self.above + up,
            scale * self.below - up,
            tuple(
                Text(scale * x + right, scale * y + up, text, scale * size, italic, bold)
                for x, y, text, size, italic, bold in self.texts
            ),
            tuple(
                Shape(tuple((scale * x + right, scale * y + up) for x, y in points), curved)
                for points, curved in self.shapes
            ),
        )

    def within(self, width: float) -> "MathBox":
        """Shrunk if need be, about the level of the signs."""
        scale = width / max(width, self.width)
        return self.moved(0, _AXIS * (1 - scale), scale)


def overlaid(*boxes: MathBox) -> MathBox:
    return MathBox(
        max(box.width for box in boxes),
        max(box.above for box in boxes),
        max(box.below for box in boxes),
        tuple(text for box in boxes for text in box.texts),
        tuple(shape for box in boxes for shape in box.shapes),
    )


def beside(*boxes: MathBox) -> MathBox:
    placed = [MathBox(0)]
    for box in boxes:
        placed.append(box.moved(placed[-1].width))
    return overlaid(*placed)


def plain_box(text: str, bold: bool = False) -> MathBox:
    """Upright text without markup."""
    piece = Text(0, 0, text, bold=bold)
    return MathBox(piece.end, _ASCENT, _DESCENT, (piece,))


def text_box(runs: Iterable[Run], bold: bool = False) -> MathBox:
    """A prime or an exponent stands over the index that it follows."""
    pieces: list[Text] = []
    end, above, below, last = 0.0, _ASCENT, _DESCENT, Run("")
    for run in runs:
        size, y = _SCRIPT_SIZE if run.level else 1, _SCRIPT_SHIFTS[run.level]
        x = end
        if last.level < 0 and (run.level > 0 or run.text == "′"):
            x = pieces[-1].x + _RULE
        elif (_leans(last, -1) and run.level >= 0) or _leans(run, 0):
            x += _LEAN
        elif last.italic and run.level > 0:
            x += _RULE
        pieces.append(Text(x, y, run.text, size, run.italic, bold))
        end, last = max(end, pieces[-1].end), run
        above, below = max(above, y + size * _ASCENT), max(below, size * _DESCENT - y)
    return MathBox(end + (_LEAN if _leans(last, -1) else 0), above, below, tuple(pieces))


def _leans(run: Run, place: int) -> bool:
    return run.italic and run.text[place] == "f"


def _polygon(*points: Point) -> tuple[Shape]:
    return (Shape(points),)


def _fraction(above: MathBox, below: MathBox) -> MathBox:
    inner = max(above.width, below.width) + 2 * _OVERHANG
    width, top, bottom = inner + _OVERHANG, _AXIS + _RULE / 2, _AXIS - _RULE / 2
    left, right = _OVERHANG / 2, width - _OVERHANG / 2
    return overlaid(
        above.moved((width - above.width) / 2, top + _CLEARANCE / 2 + above.below),
        below.moved((width - below.width) / 2, bottom - _CLEARANCE - below.above),
        MathBox(width, shapes=_polygon((left, top), (right, top), (right, bottom), (left, bottom))),
    )


def _radical(radicand: MathBox) -> MathBox:
    """A hook, a heavy stroke down, a hair stroke up, and the bar."""
    bar, foot = radicand.above + _CLEARANCE, -radicand.below
    top, hook = bar + _RULE, foot + min(0.5 * (bar - foot), 0.8)
    inside = radicand.moved(_RADICAL_WIDTH + _OVERHANG / 2)
    end = inside.width + _OVERHANG
    outline = _polygon(
        *((0.04, hook - 0.08), (0.2, hook + 0.03), (0.38, foot + 0.2), (_RADICAL_WIDTH - 0.04, top)),
        *((end, top), (end, bar), (_RADICAL_WIDTH, bar), (0.38, foot), (0.34, foot)),
        *((0.13, hook - 0.07), (0.06, hook - 0.11)),
    )
    return overlaid(MathBox(end + _OVERHANG / 2, top, -foot, shapes=outline), inside)


def _bracketed(inside: MathBox) -> MathBox:
    if inside.above + inside.below <= _PLAIN_BRACKET:
        return beside(plain_box("("), inside, plain_box(")"))
    top, bottom, width = inside.above + _RULE, -inside.below, 0.46
    high, low = top - (top - bottom) / 4, bottom + (top - bottom) / 4
    tip, outer, inner = 0.4, -0.02, 0.08
    crescent = (
        *((tip, top), (outer, high), (outer, low), (tip, bottom)),
        *((tip, bottom), (tip + 0.02, bottom + 0.02), (tip + 0.02, bottom + 0.02)),
        *((inner, low), (inner, high), (tip + 0.02, top - 0.02)),
    )
    opening, closing = (
        MathBox(width, top, -bottom, shapes=(Shape(points, curved=True),))
        for points in (crescent, tuple((width - x, y) for x, y in crescent))
    )
    return beside(opening, inside, closing)


def _factor(factor: Expression) -> MathBox:
    """A stacked fraction needs no brackets to be a factor."""
    bare = unbracketed(factor)
    return box_of(bare if isinstance(bare, Quotient) else factor)


def terms_of(expression: Expression, nested: bool = False) -> list[MathBox]:
    """The terms of a sum, each with its sign. A line may break between them."""
    if not isinstance(expression, Sum):
        return [box_of(expression, nested)]
    return [
        beside(plain_box(f" {sign} " if place else sign), box_of(term, nested))
        for place, (sign, term) in enumerate(expression.terms)
    ]


def box_of(expression: Expression, nested: bool = False) -> MathBox:
    """`nested` in a fraction, a term as simple as x/3 keeps its slash."""
    match expression:
        case Atom(runs):
            return text_box(runs)
        case Sum():
            return beside(*terms_of(expression, nested))
        case Product(left, right, dotted):
            one, other = (
                box_of(factor, nested)
                if nested and not isinstance(unbracketed(factor), Quotient)
                else _factor(factor)
                for factor in (left, right)
            )
            named = isinstance(right, Brackets) and right.function
            space = MathBox(2 * _THIN_SPACE if named else _THIN_SPACE)
            return beside(one, plain_box(" · ") if dotted else space, other)
        case Quotient(Atom() | Power(Atom()) as above, Atom() as below) if nested:
            return beside(box_of(above), plain_box("/"), box_of(below))
        case Quotient(above, below):
            return _fraction(box_of(unbracketed(above), True), box_of(unbracketed(below), True))
        case Power(Atom(runs), exponent):
            return text_box([*runs, Run(exponent, level=1)])
        case Power(base, exponent):
            raised = box_of(base, nested)
            lift = raised.above - _ASCENT if raised.above + raised.below > _PLAIN_BRACKET else 0
            return beside(raised, text_box([Run(exponent, level=1)]).moved(0.03, lift))
        case Root(radicand):
            return _radical(box_of(unbracketed(radicand), nested))
        case Brackets(inside, function):
            arguments = [box for each in inside for box in (plain_box("; "), box_of(each, nested))]
            return beside(plain_box(function), _bracketed(beside(*arguments[1:])))


def _joined(texts: Iterable[Text]) -> Iterator[Text]:
    """Neighbours in one style become one text, since each costs time in the PDF."""
    last = Text(0, 0, "")
    for text in texts:
        if (text.y, *text[3:]) == (last.y, *last[3:]) and abs(text.x - last.end) < 1 / _EM:
            last = last._replace(text=last.text + text.text)
        else:
            yield last
            last = text
    yield last


def _svg_text(text: Text) -> str:
    """SVG drops the spaces at either end of a text."""
    indent = text._replace(text=text.text.removesuffix(text.text.lstrip())).end
    style = f' font-size="{_EM * text.size:.1f}"' if text.size != 1 else ""
    if text.italic:
        style += ' font-style="italic"'
    if text.bold:
        style += ' font-weight="700"'
    place = f'x="{_EM * indent:.0f}" y="{-_EM * text.y:z.0f}"'
    return f"<text {place}{style}>{html.escape(text.text.strip())}</text>"


def _svg_outline(shape: Shape) -> str:
    start, *rest = (f"{_EM * x:.0f} {-_EM * y:z.0f}" for x, y in shape.points)
    return f"M{start}{'C' if shape.curved else 'L'}{' '.join(rest)}Z"


def drawn(box: MathBox, size: float) -> Canvas:
    """At a type size in points."""
    em = size * POINT
    canvas = Canvas.of_size(round(box.width * em, 2), round((box.above + box.below) * em, 2))
    markup = "".join(_svg_text(text) for text in _joined(box.texts) if text.text.strip())
    if box.shapes:
        markup += f'<path d="{"".join(map(_svg_outline, box.shapes))}"/>'
    canvas.place(f'<g font-size="{_EM}">{markup}</g>', 0, box.above * em, UNITS_PER_MM * em / _EM)
    return canvas
