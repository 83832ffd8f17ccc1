"""What lets a sheet stand alone: its drawing, formulas, source and rule for another n."""

from typing import Any, NamedTuple

from eisenbeton.aids.aid import COMMON_N, Aid, Parameters
from eisenbeton.core.edition import Edition
from eisenbeton.drawing.canvas import POINT, wrap
from eisenbeton.drawing.symbols import draw_symbols
from eisenbeton.drawing.typeset import typeset
from eisenbeton.publish.paper import paper_of

FIGURE_SIZE = (56, 32)
CONVERSION_WIDTH = 53


class Conversion(NamedTuple):
    rule: str
    factors: list[list[str]]


def conversion_of(aid: Aid, parameters: Parameters, edition: Edition) -> Conversion:
    if not aid.conversion:
        free = "n" not in aid.parameters
        return Conversion(
            "" if aid.is_own else edition.say("sheet.free-of-n" if free else "sheet.regenerate"), []
        )
    n = edition.short(parameters["n"])
    names = {1: f"$n$/{n}", -1: f"{n}/$n$"}
    powers = [power for power in names if power in aid.conversion.values()]
    clauses = [
        edition.say(
            "sheet.times",
            symbols=aid.converted(power),
            factor=names[power],
        )
        for power in powers
    ]
    factors = [
        [names[power], *(edition.fixed((other / parameters["n"]) ** power, 3) for other in COMMON_N)]
        for power in powers
    ]
    rule = edition.say("sheet.convert", clauses=edition.say("sheet.and").join(clauses))
    return Conversion(rule, [["$n$", *map(str, COMMON_N)], *factors])


def remarks(aid: Aid, edition: Edition) -> list[str]:
    """The note on its use, and its source."""
    units = edition.say(f"sheet.units-{edition.units}") if aid.source == "pasternak" else ""
    lines = [
        f"{aid.note(edition)} {units}".strip(),
        aid.reference and edition.say("sheet.source", source=aid.reference),
    ]
    return list(filter(None, lines))


def text_height(texts: list[str], width: float, size: float, leading: float = 1.22) -> float:
    return sum(len(wrap(text, width * 0.98, size)) for text in texts) * size * leading * POINT


def frame_of(
    aid: Aid, parameters: Parameters, edition: Edition, detail: str = ""
) -> tuple[dict[str, Any], float]:
    """The values for a sheet's head and foot, and the height that they leave between them."""
    paper, title = paper_of(edition), aid.title(parameters, edition)
    stated = edition.separator.join(filter(None, (aid.stated(parameters, edition), detail)))
    notes = remarks(aid, edition)
    values = {"stated": stated, "remarks": notes, "conversion": conversion_of(aid, parameters, edition)}
    values |= {"figure": "", "formulas": "", "own_formulas": aid.own_formulas}
    head = (
        6.5 + text_height([title], 0.92 * paper.width, 14) + max(4.3, text_height([stated], paper.width, 10))
    )
    foot = 5 + text_height(notes + list(aid.own_formulas), paper.width, 7.8)
    if aid.figure:
        room = paper.width - FIGURE_SIZE[0] - (CONVERSION_WIDTH if aid.conversion else 32) - 9
        formulas = typeset(aid.formulas, 8.8, edition.decimal_mark, room)
        figure = draw_symbols(aid.figure, *FIGURE_SIZE)
        values |= {
            "figure": figure.svg(edition.say("sheet.figure")),
            "formulas": formulas.svg(edition.say("sheet.formulas")),
        }
        foot += max(figure.size[1], formulas.size[1], 24) + 1.5
    return values, paper.height - head - foot - 1.5
