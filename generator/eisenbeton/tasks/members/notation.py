"""A member's cell in period notation: `12·5`, `7 1/8`, `0.025 93` or `7.125×10³ kgm`."""

import re
import unicodedata

from eisenbeton.core.units import AREA
from eisenbeton.reading.numbers import RAISED_POINTS, has_grouped_decimals, read_number
from eisenbeton.tasks.members.headings import Heading, kind_of, takes_unit
from eisenbeton.tasks.values import Written

_SMALL_DIGITS = "⁰¹²³⁴-⁹"
# Only the fractions of a rule, since 30/60 is a section and 10/15 are bars.
_FRACTION = r"(?:\d?[13579]{stroke}(?:16|32|64|2|4|8)|[12]{stroke}3)"
_NUMBER = re.compile(
    r"(?P<sign>[-−+]?)(?:"
    rf"(?P<mantissa>\d+(?:[.,{RAISED_POINTS}]\d+)?) ?[×x*{RAISED_POINTS}] ?10"
    rf"(?P<exponent>[⁺⁻]?[{_SMALL_DIGITS}]{{1,2}}|\^[-−+]?\d{{1,2}})"
    rf"|(?P<mixed>\d+ {_FRACTION.format(stroke='[-/⁄]')}|\d* ?(?:[¼-¾⅐-⅞]|[{_SMALL_DIGITS}]+[/⁄][₀-₉]+))"
    rf"|(?P<fraction>{_FRACTION.format(stroke='[/⁄]')})"
    rf"|(?P<decimal>\d*[.,{RAISED_POINTS}]\d+(?: \d+)+|\d*[{RAISED_POINTS}]\d+)"
    r") ?(?P<unit>\D.*)?"
)
_LEADER_OR_MARK = re.compile(rf"(?<=\d)(?: ?(?:[.·] ?){{3,}}| ?[‥…]+|[{_SMALL_DIGITS}*†]+[)⁾]|[†‡])$")
_WITH_A_POINT = str.maketrans(dict.fromkeys(f"{RAISED_POINTS},", "."))
_LONGEST_CELL = 80


def written(heading: Heading, text: str, mark: str | None) -> Written:
    """The cell as its option reads it. `mark` is the decimal mark of its row."""
    if len(text) <= _LONGEST_CELL and kind_of(heading.option):
        text = _LEADER_OR_MARK.sub("", text)
        if plain := _in_plain_digits(" ".join(text.split()), heading.option):
            text, mark = plain, "."
    return Written(heading.with_unit(text), mark, heading.sense)


def _in_plain_digits(text: str, option: str) -> str:
    """With a decimal point; empty unless it is such a number, followed by no more than a fitting unit."""
    found = _NUMBER.fullmatch(text)
    if not found or (found["unit"] and not takes_unit(option, found["unit"])):
        return ""
    # A fraction alone is how the size of a bar is given.
    if found["fraction"] and (kind_of(option) == AREA or option.endswith("diameter")):
        return ""
    if found["mantissa"]:
        exponent = unicodedata.normalize("NFKC", found["exponent"]).lstrip("^").replace("−", "-")
        digits = f"{found['mantissa'].translate(_WITH_A_POINT)}e{exponent}"
    elif decimal := found["decimal"]:
        if " " in decimal and not has_grouped_decimals(decimal):
            return ""
        digits = decimal.translate(_WITH_A_POINT).replace(" ", "")
    elif number := read_number((found["mixed"] or found["fraction"]).replace("-", "/")):
        digits = repr(number.value)
    else:
        return ""
    return f"{found['sign']}{digits} {found['unit'] or ''}".strip()
