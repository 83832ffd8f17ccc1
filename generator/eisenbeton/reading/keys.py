"""Numbers that carry a name or a unit, as keys do: `#4`, `6mm`, `M20`, `4½`, `3-16`."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from eisenbeton.reading.numbers import FRACTION_UNIT, Number, has_grouped_decimals, is_blank, read_number

_AFFIXED = re.compile(
    r"(?P<before>(?:[#№øØ⌀∅φΦ£€]|[A-Za-z]{1,4}\.?) ?)?"
    r"(?P<number>[\d.,¼-¾⅐-⅞](?:[\d.,¼-¾⅐-⅞/⁄ -]*[\d¼-¾⅐-⅞])?)"
    r"""(?P<after> ?(?:["″”'′°]|[A-Za-z]{1,6}[²³]?(?:/[A-Za-z]{1,3}[²³]?)?\.?))?(?: ?[=:])?"""
)
_LATEX_FRACTION = re.compile(r"\\[td]?frac\{(\d+)\}\{(\d+)\}")
# Old American prints write 3-16 for 3/16, and both 1 1-2 and 1-1/2 for 1½.
_INCH_FRACTION = re.compile(r"(?:(\d{1,3})[ -])?(\d?[13579])[-/](2|4|8|16|32|64)")
# Below the unit of a third decimal.
_LAST_UNGROUPED_UNIT = 5e-4


class Affixed(NamedTuple):
    before: str
    number: Number
    after: str

    @property
    def affix(self) -> tuple[str, str]:
        return self.before.strip(" .").lower(), self.after.strip(" .").lower()


@lru_cache(maxsize=1 << 14)
def read_affixed(text: str, mark: str | None = None) -> Affixed | None:
    """A number with at most one short word or sign on either side."""
    parts = _AFFIXED.fullmatch(_LATEX_FRACTION.sub(r" \1/\2", text[:40]).strip("$* "))
    if not parts:
        return None
    number = read_number(parts["number"], mark) or _inch_fraction(parts["number"])
    return Affixed(parts["before"] or "", number, parts["after"] or "") if number else None


def _inch_fraction(text: str) -> Number | None:
    parts = _INCH_FRACTION.fullmatch(text)
    if not parts or int(parts[2]) > int(parts[3]):
        return None
    return Number(int(parts[1] or 0) + int(parts[2]) / int(parts[3]), FRACTION_UNIT, "/")


def read_column(texts: Sequence[str], mark: str | None) -> list[Number | None]:
    """The cells of one column. Only an affix that most of them share is one: a lone `l5` is damage."""
    numbers = [read_number(text, mark) for text in texts]
    # One 0.025 93 among numbers that are as long and have no space is a number that was split.
    if grouped := [row for row, text in enumerate(texts) if has_grouped_decimals(text)]:
        long = sum(number is not None and number.unit < _LAST_UNGROUPED_UNIT for number in numbers)
        if len(grouped) < 2 or 2 * len(grouped) <= long:
            numbers = [None if row in grouped else number for row, number in enumerate(numbers)]
    affixed = {
        row: found
        for row, text in enumerate(texts)
        if text and not numbers[row] and row not in grouped and (found := read_affixed(text, mark))
    }
    if not affixed:
        return numbers
    written = sum(not is_blank(text) for text in texts)
    affixes = Counter(found.affix for found in affixed.values())
    fractions = sum(found.number.mark == "/" for found in affixed.values())
    fractions += sum(number is not None and number.mark == "/" for number in numbers)
    for row, found in affixed.items():
        if found.affix == ("", ""):
            # One 3-4 among decimals is a misread point.
            is_meant = fractions > 1 or "-" not in texts[row]
        else:
            is_meant = 2 * affixes[found.affix] > written and written > 1
        if is_meant:
            numbers[row] = found.number
    return numbers
