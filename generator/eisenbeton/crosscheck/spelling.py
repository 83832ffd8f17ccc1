"""Writing a computed value as the table writes its own."""

import math
import re
from bisect import bisect_left
from collections import defaultdict
from typing import NamedTuple

from eisenbeton.core import digits
from eisenbeton.crosscheck.report import Cause, Judged
from eisenbeton.reading.keys import read_affixed
from eisenbeton.reading.numbers import Number, bare, read_number, undress
from eisenbeton.reading.sheet import Cell

_DIGITS_IN_DOUBT = (Cause.LOST_DIGIT, Cause.EXTRA_DIGIT, Cause.SHIFTED_POINT)


def spell_expected(cells: list[Judged], mark: str | None) -> None:
    """A flagged cell follows the nearest sound one in its column, unless its own digits are about right."""
    models: dict[int, list[Judged]] = defaultdict(list)
    for cell in cells:
        if not (cell.flagged or cell.is_short) and cell.value and not re.search(r"[/¼-¾⅐-⅞]", cell.cell.text):
            models[cell.place].append(cell)
    for cell in cells:
        if cell.cause == "displaced":
            cell.spelt = cell.cell.text
        elif cell.flagged and cell.expected is not None:
            column = models[cell.place]
            after = bisect_left(column, cell.row, key=lambda model: model.row)
            near = sorted(
                column[max(0, after - 2) : after + 2],
                key=lambda model: (
                    abs(model.row - cell.row)
                    + 0.5 * ((abs(model.value or 0) < 1) != (abs(cell.expected or 0) < 1))
                ),
            )
            has_its_digits = cell.cause not in _DIGITS_IN_DOUBT and not cell.is_short
            own = has_its_digits and not cell.is_input and abs(cell.deviation or 1) < 0.5
            model = cell if own else near[0] if near else cell
            cell.spelt = _spell(cell, model, mark, own=bool(own))


class _Written(NamedTuple):
    """A cell taken apart."""

    before: str
    digits: str
    after: str
    number: Number


def _written(text: str, mark: str | None) -> _Written | None:
    if number := read_number(text, mark):
        before, _, after = undress(text)
        return _Written(before, bare(text), after, number)
    if (affixed := read_affixed(text, mark)) and any(affixed.affix):
        core = text.removeprefix(affixed.before).removesuffix(affixed.after)
        return _Written(affixed.before, core, affixed.after, affixed.number)
    return None


def _decimals(number: Number) -> int:
    return max(0, -round(math.log10(number.unit)))


def spell_like(value: float, model: Cell, mark: str | None) -> str:
    """With the model's decimals, marks and affixes."""
    like = _written(model.text, mark)
    if not like or like.number.mark == "/":
        return digits.short(value, 4).replace(".", mark or ".")
    return like.before + _in_digits(value, _decimals(like.number), like, mark) + like.after


def _spell(cell: Judged, model: Judged, mark: str | None, own: bool) -> str:
    assert cell.expected is not None
    like = _written(model.cell.text, mark)
    if not like or not model.value or not like.number.value:
        return digits.significant(cell.expected).replace(".", mark or ".")
    value = cell.expected * 10.0 ** round(math.log10(abs(like.number.value / model.value)))
    decimals = _decimals(like.number)
    if cell.is_input:
        # A key needs the digits that tell it from its neighbours.
        needed = len(digits.short(value, 4).partition(".")[2])
        own_digits = len(re.sub(r"^[^.,]*.?", "", bare(cell.cell.text))) if cell.value is not None else needed
        decimals = max(decimals, min(needed, own_digits) if own_digits else needed)
    elif not own and model.off is not None and abs(model.row - cell.row) > 3 and like.number.mark:
        decimals = max(decimals, digits.decimals_for(value, 2) if value else 0)
    dressed = (cell.value is not None and _written(cell.cell.text, mark)) or like
    return dressed.before + _in_digits(value, decimals, like, mark) + dressed.after


def _in_digits(value: float, decimals: int, like: _Written, mark: str | None) -> str:
    whole, _, fraction = digits.fixed(value, decimals).partition(".")
    if grouping := re.match(r"[+-]?[1-9]\d{0,2}([.,' ])\d{3}", like.digits):
        whole = f"{int(whole):,}".replace(",", grouping[1]) if grouping[1] != like.number.mark else whole
    if like.digits[:1] in ".," and whole == "0":
        whole = ""
    elif like.digits.startswith("0") and not like.number.mark:
        whole = whole.zfill(len(like.digits))
    return whole + (like.number.mark or mark or ".") + fraction if fraction else whole
