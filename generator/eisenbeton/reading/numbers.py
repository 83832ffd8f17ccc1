"""Numbers as old tables spell them."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

RAISED_POINTS = "·˙∙⋅•‧"
_DRESSING = str.maketrans(
    {"−": "-", "–": "-", "’": "'", "‚": ",", "，": ",", "．": "."}
    | dict.fromkeys(RAISED_POINTS, ".")
    | dict.fromkeys("$*{}\u200b\ufeff")
    | {chr(0xFF10 + digit): str(digit) for digit in range(10)}
)
_PLAIN = re.compile(r"([+-]?\d{0,30})(?:([.,])(\d{0,30}))?(?:[eE]([+-]?\d{1,2}))?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,' ])\d{3}((?:\1\d{3}){0,5})((?!\1)[.,]\d*)?", re.ASCII)
_GROUPED_DECIMALS = re.compile(r"[+-]?\d*[.,](?:(?:\d{3} )+\d{1,3}|(?:\d{5} )+\d{1,5})", re.ASCII)
_SMALL_FRACTION = re.compile("([⁰¹²³⁴-⁹]+)[/⁄]([₀-₉0-9]+)")
_FRACTION = re.compile(r"(?:(\d{1,6}) ?)??(?:(\d{1,2})[/⁄](\d{1,2})|([¼-¾⅐-⅞]))", re.ASCII)
_TAIL = re.compile(
    r"(?<=[^\s·])[\s·]*(?:(?:√|\\sqrt)\D*|\(?h['′]?(?: ?[-−] ?a)?\)?|b ?[hd][²2]?|\\?%|[¹²³*†]+\)|[†‡]"
    r"|(?<=\d)(?<!^10)[¹²³⁴-⁹]⁾?"
    r"|kg/q?cm[²2]?|N/mm[²2]|MPa|psi)?[*$` ]*$"
)
# A fraction is exact; this stands in for the unit of its last digit.
FRACTION_UNIT = 1e-4
# A float holds 15 to 17 digits. If all from the tenth to the thirteenth are 0 or 9, the rest is noise.
_FLOAT_DIGITS, _SOUND_DIGITS, _MEANT_DIGITS = 15, 13, 9
_LONGEST_NUMBER, _LONGEST_DRESSED, _LONGEST_DAMAGED = 60, 80, 11
_BLANK = re.compile(r"[-–—_.…·\s\"„“”»«〃]*")


class Number(NamedTuple):
    """`unit` is that of the last digit. `other` is a second reading, where a mark might be either kind."""

    value: float
    unit: float
    mark: str = ""
    other: float = math.nan


def undress(text: str) -> tuple[str, str, str]:
    """What stands before a number, the number, and what follows: markup, a unit or a factor like √(M/b)."""
    start = len(text) - len(text.lstrip("*$` "))
    end = _TAIL.search(text, start) if len(text) < _LONGEST_DRESSED else None
    return (text[:start], text[start : end.start()], end[0]) if end else (text[:start], text[start:], "")


def bare(text: str) -> str:
    """The number alone, in plain characters."""
    number = undress(text)[1].replace("\\,", " ").translate(_DRESSING)
    if not number.isascii():
        number = _SMALL_FRACTION.sub(lambda small: " " + unicodedata.normalize("NFKC", small[0]), number)
    return " ".join(number.split())


def has_grouped_decimals(text: str) -> bool:
    """As in 0.025 93."""
    return " " in text and bool(_GROUPED_DECIMALS.fullmatch(bare(text)))


def is_blank(text: str) -> bool:
    """Empty, a dash or a ditto mark."""
    return bool(_BLANK.fullmatch(text))


@lru_cache(maxsize=1 << 16)
def read_number(text: str, mark: str | None = None) -> Number | None:
    """`mark` is the table's decimal mark; the other one groups thousands where it can."""
    digits = bare(text) if len(text) < _LONGEST_NUMBER else ""
    if " " in digits and _GROUPED_DECIMALS.fullmatch(digits):
        digits, mark = digits.replace(" ", ""), None
    other = math.nan
    grouped = _GROUPED.fullmatch(digits)
    if grouped and (grouped[2] or grouped[3] or grouped[1] in "' " or mark not in (None, grouped[1])):
        if grouped[1] in ".," and not grouped[2] and not grouped[3]:
            other = float(digits.replace(",", "."))
        digits = digits.replace(grouped[1], "")
    if (plain := _PLAIN.fullmatch(digits)) and (plain[1].lstrip("+-") or plain[3]):
        unit = 10.0 ** (int(plain[4] or 0) - len(plain[3] or ""))
        number = Number(float(digits.replace(",", ".")), unit, plain[2] or "", other)
        return _without_noise(number) if len(plain[1]) + len(plain[3] or "") >= _FLOAT_DIGITS else number
    if (fraction := _FRACTION.fullmatch(digits)) and (fraction[4] or 0 < int(fraction[2]) < int(fraction[3])):
        part = unicodedata.numeric(fraction[4]) if fraction[4] else int(fraction[2]) / int(fraction[3])
        return Number(int(fraction[1] or 0) + part, FRACTION_UNIT, "/")
    return None


def _without_noise(number: Number) -> Number:
    """0.9056999999999999 is a program's way to write 0.9057."""
    meant = Decimal(f"{number.value:.{_SOUND_DIGITS}g}").normalize()
    _, figures, exponent = meant.as_tuple()
    if len(figures) > _MEANT_DIGITS or float(meant) == number.value or not isinstance(exponent, int):
        return number
    return number._replace(value=float(meant), unit=10.0 ** min(exponent, 0))


@lru_cache(maxsize=1 << 16)
def looks_numeric(text: str) -> bool:
    """A number, or what OCR may have left of one."""
    if read_number(text):
        return True
    marks = [character for character in bare(text[:_LONGEST_NUMBER]) if character not in " .,'-"]
    digits = sum(character in "0123456789" for character in marks)
    lookalikes = sum(character in "OoIlSB|" for character in marks)
    if not digits or len(marks) > _LONGEST_DAMAGED or "=" in text:
        return False
    return 3 * (digits + lookalikes) >= 2 * len(marks)


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The mark that most of the unambiguous numbers use."""
    votes = Counter(
        number.mark
        for text in texts
        if (number := read_number(text, "none")) and number.mark in (".", ",") and math.isnan(number.other)
    )
    return votes.most_common(1)[0][0] if votes else None
