"""Writing a computed value as the table writes its own."""

import math
import re
from bisect import bisect_left
from collections import defaultdict

from eisenbeton.core import digits
from eisenbeton.crosscheck.report import Judged
from eisenbeton.reading.numbers import bare, read_number, undress

_DIGITS_IN_DOUBT = ("lost-digit", "extra-digit", "shifted-point")


def spell_expected(cells: list[Judged], mark: str | None) -> None:
    """A flagged cell follows the nearest sound one in its column, unless its own digits are about right."""
    models: dict[int, list[Judged]] = defaultdict(list)
    for cell in cells:
        if not cell.flagged and cell.value and not re.search(r"[/¼-¾⅐-⅞]", cell.cell.text):
            models[cell.place].append(cell)
    for cell in cells:
        if cell.flagged and cell.expected is not None:
            column = models[cell.place]
            after = bisect_left(column, cell.row, key=lambda model: model.row)
            near = sorted(
                column[max(0, after - 2) : after + 2],
                key=lambda model: (
                    abs(model.row - cell.row)
                    + 0.5 * ((abs(model.value or 0) < 1) != (abs(cell.expected or 0) < 1))
                ),
            )
            own = cell.cause not in _DIGITS_IN_DOUBT and not cell.is_input and abs(cell.deviation or 1) < 0.5
            model = cell if own else near[0] if near else cell
            cell.spelt = _spell(cell, model, mark, own=bool(own))


def _spell(cell: Judged, model: Judged, mark: str | None, own: bool) -> str:
    assert cell.expected is not None
    text, number = bare(model.cell.text), read_number(model.cell.text, mark)
    if not number or not model.value or not number.value:
        return digits.significant(cell.expected).replace(".", mark or ".")
    value = cell.expected * 10.0 ** round(math.log10(abs(number.value / model.value)))
    decimals = max(0, -round(math.log10(number.unit)))
    if cell.is_input:
        # A key needs the digits that tell it from its neighbours.
        needed = len(digits.short(value, 4).partition(".")[2])
        own_digits = len(re.sub(r"^[^.,]*.?", "", bare(cell.cell.text))) if cell.value is not None else needed
        decimals = max(decimals, min(needed, own_digits) if own_digits else needed)
    elif not own and model.off is not None and abs(model.row - cell.row) > 3 and number.mark:
        decimals = max(decimals, digits.decimals_for(value, 2) if value else 0)
    whole, _, fraction = digits.fixed(value, decimals).partition(".")
    if grouping := re.match(r"[+-]?[1-9]\d{0,2}([.,' ])\d{3}", text):
        whole = f"{int(whole):,}".replace(",", grouping[1]) if grouping[1] != number.mark else whole
    if text[:1] in ".," and whole == "0":
        whole = ""
    elif text.startswith("0") and not number.mark:
        whole = whole.zfill(len(text))
    spelt = whole + ((number.mark or mark or ".") + fraction if fraction else "")
    before, _, after = undress(cell.cell.text if cell.value is not None else model.cell.text)
    return f"{before}{spelt}{after}"
