"""Reading one value as a user types it: `40`, `0,95m`, `1200 kg/qcm`, `6Ø30`."""

import math
import re
from numbers import Real
from typing import Any

from eisenbeton.core.bars import Bar, Bars, read_bar, read_bars
from eisenbeton.core.errors import InputError, refusal
from eisenbeton.core.spellings import QUOTED, read_unit
from eisenbeton.core.units import AREA, LENGTH, NUMBER, PERCENT, Kind, UnitSystem

_VALUE = re.compile(r"([+-]?(?:\d[\d.,' ]*|[.,]\d+)(?:[eE][+-]?\d+)?)\s*(.*)", re.ASCII | re.DOTALL)
_FEET = re.compile(r"(\d{1,3}(?:\.\d{1,2})?)'(?:[ -]*(\d{1,2}(?:\.\d+)?)\")?", re.ASCII)
_LIKE_BARS = re.compile(r"^[-–/&x×@#]|\d\d")
_PLAIN = str.maketrans("−’．，０１２３４５６７８９", "-'.,0123456789")
# Given as the decimal mark where a point, too, may group thousands.
EITHER_MARK = "either"


def parse_number(text: str, decimal_mark: str | None = None) -> float:
    """A number with either decimal mark. `decimal_mark` is the one that its file uses, if known."""
    digits = text.strip()
    if re.fullmatch(r"[+-]?\d{1,3}([' ]\d{3})+([.,]\d*)?", digits):
        digits = re.sub("[' ]", "", digits)
    grouped = re.fullmatch(r"[+-]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*((?!\1)[.,]\d*)?", digits)
    if grouped:
        mark = grouped[1]
        if grouped[2] or grouped[3] or decimal_mark not in (None, EITHER_MARK, mark):
            digits = digits.replace(mark, "")
        elif decimal_mark == EITHER_MARK or (mark == "," and decimal_mark is None):
            # Any other count of decimals than three shows that the mark groups no thousands.
            fraction = digits.rstrip("0").rstrip(mark) if digits.endswith("0") else f"{digits}0"
            whole = digits.replace(mark, "")
            raise refusal("errors.value-ambiguous", text=text, whole=whole, fraction=fraction)
    try:
        return float(digits.replace(",", "."))
    except ValueError:
        raise refusal("errors.value-no-number", text=text[:QUOTED]) from None


def parse_bars(text: str, system: UnitSystem, decimal_mark: str | None = None) -> list[Bars]:
    """The groups in `4x20mm + 2Ø16`, `4#6` or `Ø10/15`; empty if the text is not bars."""
    return read_bars(
        _plain(text), system, lambda part, kind: _parse_measure(part, kind, system, decimal_mark)
    )


def parse_bar(text: str, system: UnitSystem, decimal_mark: str | None = None) -> Bar:
    """One round bar, such as `8`, `Ø8mm`, `#3` or `3/8in`."""
    return read_bar(_plain(text), system, lambda part, kind: _parse_measure(part, kind, system, decimal_mark))


def is_pint(value: object) -> bool:
    """Whether it is a pint quantity, of any registry. pint is not loaded to find out."""
    return hasattr(type(value), "magnitude") and hasattr(type(value), "dimensionality")


def pint_magnitude(value: Any, kind: Kind) -> Any:
    """A pint quantity in kg and cm. A mass stands for its weight, as in the period's units."""
    targets = [f"{kg}**{kind.force} * centimeter**{kind.length}" for kg in ("force_kilogram", "kilogram")]
    if kind in (NUMBER, PERCENT):
        targets = ["percent" if kind == PERCENT else "dimensionless"]
    for target in targets:
        if value.is_compatible_with(target):
            return value.to(target).magnitude
    raise _wrong_kind(str(value.units), kind)


def parse_quantity(value: object, kind: Kind, system: UnitSystem, decimal_mark: str | None = None) -> float:
    """`value` in kg and cm. A bare number is in the unit that `system` has for its kind."""
    if isinstance(value, Real) and not isinstance(value, bool):
        try:
            number = float(value) * kind.unit(system).size
        except OverflowError:
            number = math.inf
    elif is_pint(value) and isinstance(magnitude := pint_magnitude(value, kind), Real):
        number = float(magnitude)
    elif isinstance(value, str):
        number = _parse_text(value, kind, system, decimal_mark)
    else:
        raise refusal("errors.value-wrong-type", value=str(value)[:QUOTED])
    if not math.isfinite(number):
        raise refusal("errors.value-not-finite", text=str(value)[:QUOTED])
    return number


def _plain(text: str) -> str:
    return " ".join(text.translate(_PLAIN).split())


def _parse_text(text: str, kind: Kind, system: UnitSystem, decimal_mark: str | None) -> float:
    if kind == AREA and (bars := parse_bars(text, system, decimal_mark)):
        if any(group.spacing for group in bars):
            raise refusal("errors.bars-need-width")
        return sum(group.count * group.bar.area for group in bars)
    return _parse_measure(_plain(text), kind, system, decimal_mark)


def _parse_measure(text: str, kind: Kind, system: UnitSystem, decimal_mark: str | None) -> float:
    if kind == LENGTH and (feet := _FEET.fullmatch(text)):
        return (12 * float(feet[1]) + float(feet[2] or 0)) * LENGTH.us.size
    match = _VALUE.fullmatch(text)
    if not match:
        raise refusal("errors.value-no-number", text=text[:QUOTED])
    number, unit = parse_number(match[1], decimal_mark), match[2]
    if not unit or (kind == PERCENT and unit == "%"):
        return number * kind.unit(system).size
    if kind in (NUMBER, PERCENT):
        raise refusal("errors.value-not-plain", text=text[:QUOTED])
    if kind == AREA and _LIKE_BARS.search(unit):
        raise refusal("errors.value-no-area", text=text[:QUOTED])
    return number * unit_size(unit, kind)


def unit_size(spelling: str, kind: Kind) -> float:
    """The size in kg and cm of a unit that must be of this kind."""
    unit = read_unit(spelling)
    if (unit.force, unit.length) != (kind.force, kind.length):
        raise _wrong_kind(spelling, kind)
    return unit.size


def _wrong_kind(spelling: str, kind: Kind) -> InputError:
    examples = ", ".join(dict.fromkeys((kind.period.label, kind.si.label, kind.us.label)))
    if not examples:
        return refusal("errors.value-takes-no-unit", unit=spelling)
    return refusal("errors.value-wrong-unit", unit=spelling, examples=examples)


def is_unit(spelling: str, kind: Kind) -> bool:
    """Whether it spells a unit of this kind."""
    if kind in (NUMBER, PERCENT):
        return spelling == kind.period.label
    try:
        unit_size(spelling, kind)
    except InputError:
        return False
    return True
