"""Reading one value as a user types it: `40`, `0,95m`, `1200 kg/qcm`, `6Ø30`."""

import math
import re
from functools import cache
from numbers import Real
from typing import Any

from eisenbeton.core.errors import InputError
from eisenbeton.core.units import AREA, DIAMETER, NUMBER, PERCENT, Kind

_VALUE = re.compile(r"([+-]?(?:\d[\d.,' ]*|[.,]\d+)(?:[eE][+-]?\d+)?)\s*(.*)", re.ASCII | re.DOTALL)
_BARS = re.compile(r"(\d{1,4})\s*(?:[x×*]\s*[øØ⌀∅φΦϕ]?|[øØ⌀∅φΦϕ])\s*(\d.*|[.,]\d.*)", re.IGNORECASE)
_PLAIN = str.maketrans("−’．，０１２３４５６７８９", "-'.,0123456789")
_FACTOR = re.compile(r"([a-z]+)(?:\^?([1-4]))?")
# The period's kg and t are forces, and its writers run units together.
_SPELLINGS = {
    "kg": "force_kilogram", "kgf": "force_kilogram", "kp": "force_kilogram",
    "t": "force_metric_ton", "tf": "force_metric_ton", "mp": "force_metric_ton",
    "n": "newton", "kn": "kilonewton", "mn": "meganewton",
    "lb": "force_pound", "lbs": "force_pound", "lbf": "force_pound", "kip": "kip", "kips": "kip",
    "mm": "millimeter", "cm": "centimeter", "dm": "decimeter", "m": "meter",
    "in": "inch", "inch": "inch", "inches": "inch", "ft": "foot", "feet": "foot",
    "qmm": "millimeter**2", "qcm": "centimeter**2", "qm": "meter**2", "sqin": "inch**2",
    "pa": "pascal", "kpa": "kilopascal", "mpa": "megapascal", "gpa": "gigapascal", "bar": "bar",
    "psi": "psi", "ksi": "ksi", "at": "technical_atmosphere",
    "plf": "force_pound/foot", "klf": "kip/foot",
}  # fmt: skip


def parse_number(text: str, decimal_mark: str | None = None) -> float:
    """A number with either decimal mark. `decimal_mark` is the one that its file uses, if known."""
    digits = text.strip()
    if re.fullmatch(r"[+-]?\d{1,3}([' ]\d{3})+([.,]\d*)?", digits):
        digits = re.sub("[' ]", "", digits)
    grouped = re.fullmatch(r"[+-]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*((?!\1)[.,]\d*)?", digits)
    if grouped:
        mark = grouped[1]
        if grouped[2] or grouped[3] or decimal_mark not in (None, mark):
            digits = digits.replace(mark, "")
        elif mark == "," and decimal_mark is None:
            whole, fraction = digits.replace(",", ""), digits.replace(",", ".")
            raise InputError(f"'{text}' could mean {whole} or {fraction}; write one of those")
    try:
        return float(digits.replace(",", "."))
    except ValueError:
        raise InputError(f"'{text[:40]}' is not a number") from None


def parse_bars(text: str, system: str, decimal_mark: str | None = None) -> list[tuple[int, float]]:
    """Count and diameter of each group in `4x20mm + 2Ø16`; empty if the text is not bars."""
    groups = [_BARS.fullmatch(part.strip()) for part in text.split("+")]
    if not all(groups):
        return []
    return [
        (int(bars[1]), parse_quantity(bars[2], DIAMETER, system, decimal_mark)) for bars in groups if bars
    ]


def parse_quantity(value: object, kind: Kind, system: str, decimal_mark: str | None = None) -> float:
    """`value` in kg and cm. A bare number is in the unit that `system` has for its kind."""
    if isinstance(value, Real) and not isinstance(value, bool):
        try:
            number = float(value) * kind.unit(system).size
        except OverflowError:
            number = math.inf
    elif isinstance(value, str):
        number = _parse_text(value, kind, system, decimal_mark)
    else:
        raise InputError(f"{str(value)[:40]} is not a number")
    if not math.isfinite(number):
        raise InputError(f"'{str(value)[:40]}' is not a finite number")
    return number


def _parse_text(text: str, kind: Kind, system: str, decimal_mark: str | None) -> float:
    text = " ".join(text.translate(_PLAIN).split())
    if kind == AREA and (bars := parse_bars(text, system, decimal_mark)):
        return sum(count * math.pi * diameter * diameter / 4 for count, diameter in bars)
    match = _VALUE.fullmatch(text)
    if not match:
        raise InputError(f"'{text[:40]}' is not a number")
    number, unit = parse_number(match[1], decimal_mark), match[2]
    if not unit or (kind == PERCENT and unit == "%"):
        return number * kind.unit(system).size
    if kind in (NUMBER, PERCENT):
        raise InputError(f"'{text[:40]}' must be a plain number")
    return number * unit_size(unit, kind)


@cache
def unit_size(spelling: str, kind: Kind) -> float:
    """The size in kg and cm of a unit that must be of this kind."""
    import pint

    expression = _pint_expression(spelling)
    target = f"force_kilogram**{kind.force} * centimeter**{kind.length}"
    try:
        return float(_registry()(expression).to(target).magnitude)
    except pint.DimensionalityError:
        examples = ", ".join(dict.fromkeys((kind.period.label, kind.si.label, kind.us.label)))
        raise InputError(f"'{spelling}' is the wrong kind of unit here; use one like {examples}") from None


def _pint_expression(spelling: str) -> str:
    """Only listed names reach pint, whose own parser would take `kg` as a mass and evaluate powers."""
    text = spelling.lower().replace("²", "2").replace("³", "3").replace("**", "^").replace('"', "in")
    sides = [re.findall(r"[^\s·⋅*.\-]+", side) for side in re.sub(r"sq\.? ?in", "sqin", text).split("/")]
    if len(sides) > 2 or not all(0 < len(side) < 4 for side in sides):
        raise InputError(f"unknown unit '{spelling[:40]}'")
    return "/".join("(" + "*".join(_pint_factor(word, spelling) for word in side) + ")" for side in sides)


def _pint_factor(word: str, spelling: str) -> str:
    if match := _FACTOR.fullmatch(word):
        name, power = match[1], match[2] or "1"
        if name in _SPELLINGS:
            return f"({_SPELLINGS[name]})**{power}"
        for cut in range(1, len(name)):
            if name[:cut] in _SPELLINGS and name[cut:] in _SPELLINGS:
                return f"({_SPELLINGS[name[:cut]]})*({_SPELLINGS[name[cut:]]})**{power}"
    raise InputError(f"unknown unit '{spelling[:40]}'")


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
