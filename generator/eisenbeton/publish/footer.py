"""What lets a sheet stand alone: its drawing, formulas, source and rule for another n."""

from typing import NamedTuple

from eisenbeton.aids.aid import COMMON_N, Aid
from eisenbeton.aids.chart import Diagram
from eisenbeton.aids.code_remarks import code_remarks
from eisenbeton.aids.parameters import NoConversion, Parameters
from eisenbeton.aids.worked import Worked
from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import plain
from eisenbeton.drawing.boxes import drawn
from eisenbeton.drawing.canvas import POINT, wrap
from eisenbeton.drawing.equations import with_fractions
from eisenbeton.drawing.symbols import draw_symbols
from eisenbeton.drawing.typeset import typeset
from eisenbeton.publish.paper import paper_of

FIGURE_SIZE = (56, 32)
CONVERSION_WIDTH, _BRIEF_RULE_WIDTH = 53, 32
# As in the style sheet: the type in points, and in mm the headings' width and the room around it all.
_EXAMPLE_TYPE, _EXAMPLE_INDENT, _EXAMPLE_ROOM = 8.5, 17, 4
# The lines of an example that compute.
_SUMS = ("entry", "result")
# In em.
_EXAMPLE_LEADING, _AROUND_FRACTION = 1.3, 0.16


class Rule(NamedTuple):
    """For another n: in words, and as rows of factors."""

    rule: str
    factors: list[list[str]]


class Piece(NamedTuple):
    """Marked-up text; and as SVG if it holds a fraction, with its `depth` in mm below the baseline."""

    text: str
    svg: str = ""
    depth: float = 0


class Frame(NamedTuple):
    """What the templates show in a sheet's head and foot. `figure` and `formulas` are SVG.

    The `example` is lines of text, each with its heading; `typeset_example` has them in pieces.
    """

    stated: str
    remarks: list[str]
    conversion: Rule
    own_formulas: tuple[str, ...]
    figure: str = ""
    formulas: str = ""
    example: tuple[tuple[str, str], ...] = ()
    typeset_example: tuple[tuple[str, list[Piece]], ...] = ()


def conversion_of(aid: Aid, parameters: Parameters, edition: Edition) -> Rule:
    """Where n differs by group of columns, the rule starts from the first group."""
    other_n = aid.parameters.other_n
    if isinstance(other_n, NoConversion):
        return Rule("" if aid.own else edition.say(f"sheet.{other_n.value}"), [])
    own, *others = aid.parameters.values_of("n", parameters)
    n = edition.short(own, 4)
    clauses, factors = [], [["$n$", *map(str, COMMON_N)]]
    for names, factor, power in ((other_n.multiplied, f"$n$/{n}", 1), (other_n.divided, f"{n}/$n$", -1)):
        if names:
            clauses.append(edition.say("sheet.times", symbols=aid.symbols(names), factor=factor))
            factors.append([factor, *(edition.fixed((other / own) ** power, 3) for other in COMMON_N)])
    rule = edition.say("sheet.convert", clauses=edition.say("sheet.and").join(clauses))
    return Rule(f"{rule} {edition.say('sheet.convert-group', n=n)}" if others else rule, factors)


def remarks(aid: Aid, edition: Edition) -> list[str]:
    """The note on its use, and its source."""
    units = edition.say(f"sheet.units-{edition.units}") if aid.source == "pasternak" else ""
    note = f"{aid.note(edition)} {units}".strip()
    if not aid.source and not aid.own:
        return [note, edition.say("sheet.ours")]
    return list(filter(None, (note, aid.reference and edition.say("sheet.source", source=aid.reference))))


def text_height(texts: list[str], width: float, size: float, leading: float = 1.22) -> float:
    return sum(len(wrap(text, width * 0.98, size)) for text in texts) * size * leading * POINT


def _typeset_line(line: str, is_sum: bool, width: float) -> tuple[list[Piece], float]:
    """A line of an example, and its height in mm. Outside a sum, a slash is part of a column's name."""
    em, pieces, tallest = _EXAMPLE_TYPE * POINT, [], _EXAMPLE_LEADING
    for text, box in with_fractions(line) if is_sum else [(line, None)]:
        if box:
            padded = box._replace(above=box.above + _AROUND_FRACTION, below=box.below + _AROUND_FRACTION)
            pieces.append(Piece(text, drawn(padded, _EXAMPLE_TYPE).svg(plain(text)), padded.below * em))
            tallest = max(tallest, padded.above + padded.below)
        else:
            pieces.append(Piece(text))
    return pieces, text_height([line], width, _EXAMPLE_TYPE, tallest)


def frame_of(
    aid: Aid, parameters: Parameters, edition: Edition, detail: str = "", example: Worked | None = None
) -> tuple[Frame, float]:
    """A sheet's head and foot, and the height in mm that they leave between them."""
    paper, title = paper_of(edition), aid.title(parameters, edition)
    stated = edition.separator.join(filter(None, (aid.stated(parameters, edition), detail)))
    own_formulas = aid.own.formulas if aid.own else ()
    said = [*remarks(aid, edition), *code_remarks(aid, parameters, edition)]
    frame = Frame(stated, said, conversion_of(aid, parameters, edition), own_formulas)
    head = (
        6.5 + text_height([title], 0.92 * paper.width, 14) + max(4.3, text_height([stated], paper.width, 10))
    )
    foot = 5 + text_height([*frame.remarks, *own_formulas], paper.width, 7.8)
    if aid.figure:
        beside = CONVERSION_WIDTH if frame.conversion.factors else _BRIEF_RULE_WIDTH
        formulas = typeset(aid.formulas, 8.8, edition.decimal_mark, paper.width - FIGURE_SIZE[0] - beside - 9)
        figure = draw_symbols(aid.figure, *FIGURE_SIZE)
        frame = frame._replace(
            figure=figure.svg(edition.say("sheet.figure")),
            formulas=formulas.svg(edition.say("sheet.formulas")),
        )
        foot += max(figure.size[1], formulas.size[1], 24) + 1.5
    if isinstance(aid, Diagram):
        example = aid.example(parameters, edition)
    if example:
        headings = [edition.say(f"worked.{name}") for name in Worked._fields]
        lines = [
            _typeset_line(edition.symbols(line), name in _SUMS, paper.width - _EXAMPLE_INDENT)
            for name, line in example._asdict().items()
        ]
        frame = frame._replace(
            example=tuple(zip(headings, example, strict=True)),
            typeset_example=tuple(zip(headings, (pieces for pieces, _ in lines), strict=True)),
        )
        foot += _EXAMPLE_ROOM + sum(height for _, height in lines)
    return frame, paper.height - head - foot - 1.5
