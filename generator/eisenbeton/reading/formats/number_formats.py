"""What a spreadsheet's number format shows (ECMA-376, part 1, 18.8.31).

Three things differ from the screen, so that the text reads back without doubt: thousands are not
grouped, a negative number always has its minus sign, and the decimal mark is a point.
"""

import operator
import re
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple

GENERAL = "General"

_TOKEN = re.compile(r'"[^"]*"?|\[[^\]]*\]|[\\_*].|general|e[+-]0+|am/pm|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?\d*\.?\d+)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_DATE_TOKEN = re.compile(r"[ymdhs]|\[(h+|m+|s+)\]|am/pm", re.IGNORECASE)
_DENOMINATOR = re.compile(r"[0#?]/([1-9]\d{0,5}|[0#?]{1,6})")
_PLACES = ("0", "#", "?")
_LONGEST_FORMAT = 255
# Wide enough for the largest float with all the decimals that a format may ask for.
_EXACT = Context(prec=1000, rounding=ROUND_HALF_UP)


class Section(NamedTuple):
    """`digits` are the tokens from the first place of a digit to the last. `power` scales the value."""

    kind: Literal["general", "fixed", "scientific", "fraction", "date", "words"]
    before: str = ""
    digits: tuple[str, ...] = ()
    after: str = ""
    power: int = 0
    condition: tuple[str, float] | None = None


class Display(NamedTuple):
    """`is_rounded` tells that the value has more digits than the text."""

    text: str
    is_rounded: bool = False


def _literal(token: str) -> str:
    if token.startswith("[$"):
        return token[2:-1].partition("-")[0]
    if token[0] in "[*" or token == ",":
        return ""
    if token[0] == "_":
        return " "
    return token[1:] if token[0] == "\\" else token.strip('"')


def _section(tokens: list[str]) -> Section:
    conditions = [(found[1], float(found[2])) for found in map(_CONDITION.fullmatch, tokens) if found]
    condition = conditions[0] if conditions else None
    if any(map(_DATE_TOKEN.fullmatch, tokens)):
        return Section("date", condition=condition)
    lowered = [token.lower() for token in tokens]
    numeric = [
        index
        for index, token in enumerate(lowered)
        if token in (*_PLACES, "general", "@") or token.startswith(("e+", "e-"))
    ]
    if not numeric:
        return Section("words", "".join(map(_literal, tokens)), condition=condition)
    first, last = numeric[0], numeric[-1] + 1
    if tokens[first - 1 : first] == ["."]:
        first -= 1
    if fraction := _DENOMINATOR.search("".join(token if len(token) == 1 else " " for token in tokens)):
        last = max(last, fraction.end())
    digits = tuple(tokens[first:last])
    # Each comma after the last digit divides by a thousand.
    power = 2 * tokens.count("%") - 3 * tokens[last:].count(",")
    before, after = ("".join(map(_literal, part)) for part in (tokens[:first], tokens[last:]))
    section = Section("fixed", before, digits, after, power, condition)
    if "general" in lowered or "@" in lowered:
        return section._replace(kind="general")
    if fraction:
        return section._replace(kind="fraction", digits=(fraction[1],))
    return section._replace(kind="scientific") if lowered[last - 1].startswith("e") else section


@lru_cache(maxsize=1 << 10)
def _sections(code: str) -> list[Section]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:_LONGEST_FORMAT] or GENERAL):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    # A fourth section, or a last one with @, is for text.
    if len(parts) > 1 and "@" in parts[-1]:
        parts.pop()
    return [_section(part) for part in parts[:3]]


def section_for(value: float, code: str) -> Section:
    sections = _sections(code)
    if len(sections) == 1:
        return sections[0]
    usual = ((">" if len(sections) > 2 else ">=", 0.0), ("<", 0.0))
    for section, default in zip(sections[:2], usual, strict=True):
        comparison, bound = section.condition or default
        if _COMPARISONS[comparison](value, bound):
            return section
    return sections[-1]


def displayed(value: float, section: Section, every_digit: bool = False) -> Display:
    """With `every_digit` a format may add noughts and a unit, but rounds nothing away."""
    size = Decimal(f"{abs(value):.15g}").scaleb(section.power).normalize()
    if section.kind == "words" and not every_digit:
        return Display(section.before.strip())
    digits, is_rounded = f"{size:f}", False
    if section.kind == "fixed":
        digits, is_rounded = _fixed(size, section.digits, every_digit)
    elif section.kind == "scientific" and not every_digit:
        decimals = _decimals(section.digits)
        rounded = Context(prec=decimals + 1, rounding=ROUND_HALF_UP).plus(size)
        digits, is_rounded = f"{float(rounded):.{decimals}E}", rounded != size
    elif section.kind == "fraction" and not every_digit:
        digits, is_rounded = _fraction(size, section.digits[0])
    before, after = ("", "") if section.kind == "words" else (section.before, section.after)
    if value < 0:
        before, after = before.strip("(-−– "), after.rstrip(")- ")
        digits = f"-{digits}" if digits.strip("0.") else digits
    return Display(f"{before}{digits}{after}".strip(), is_rounded)


def _decimals(tokens: tuple[str, ...]) -> int:
    return sum(token in _PLACES for token in tokens[tokens.index(".") :]) if "." in tokens else 0


def _fixed(size: Decimal, tokens: tuple[str, ...], every_digit: bool) -> Display:
    rounded = size.quantize(Decimal(1).scaleb(-_decimals(tokens)), context=_EXACT)
    whole, _, fraction = f"{size if every_digit else rounded:f}".partition(".")
    point = tokens.index(".") if "." in tokens else len(tokens)
    fraction = fraction.rstrip("0").ljust(tokens[point:].count("0"), "0")
    whole = whole.zfill(tokens[:point].count("0"))
    # Text between the places stays between their digits, as in 00-00. A space only groups.
    position = len(whole)
    for token in reversed(tokens[:point]):
        if token in _PLACES:
            position -= 1
        elif position > 0:
            whole = whole[:position] + _literal(token).strip() + whole[position:]
    return Display(f"{whole}.{fraction}" if fraction else whole, rounded != size)


def _fraction(size: Decimal, denominator: str) -> Display:
    exact = Fraction(size)
    if denominator[0] in _PLACES:
        nearest = exact.limit_denominator(10 ** len(denominator) - 1)
    else:
        nearest = Fraction(round(exact * int(denominator)), int(denominator))
    whole, part = divmod(nearest, 1)
    return Display(f"{whole or ''} {part}".strip() if part else str(whole), nearest != exact)
