"""Reinforcing bars as people write them: `6Ø30`, `4#6`, `3x3/4in`, `4x1in sq`, `10@150`, `Ø10/15`."""

import math
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import Fact, listed, message
from eisenbeton.core.units import DIAMETER, LENGTH, Kind, UnitSystem

# Reads a number that may have a unit, and gives it in cm.
Measure = Callable[[str, Kind], float]

_INCH = LENGTH.us.size
# The US bars' nominal diameter and area, in inches. Nos. 9 to 18 have the areas of the old square bars.
_NUMBERED = {
    2: (0.25, 0.05), 3: (0.375, 0.11), 4: (0.5, 0.20), 5: (0.625, 0.31), 6: (0.75, 0.44), 7: (0.875, 0.60),
    8: (1.0, 0.79), 9: (1.128, 1.00), 10: (1.27, 1.27), 11: (1.41, 1.56),
    14: (1.693, 2.25), 18: (2.257, 4.00),
}  # fmt: skip
# In cm: from the wire of a mesh to the thickest rolled bar, and the spacings at which bars are laid.
_THINNEST, _THICKEST = 0.25, 6.5
_CLOSEST, _WIDEST = 4.5, 62.0
_LONGEST_TEXT = 500

_ROUND = "[ø⌀∅φϕ]"
_SQUARE = re.compile(r"square|sq\.?(?! ?in)|[□■◻▢]")
_NUMBER_SIGN = r"(?:#|no\.?)"
# T, Y, H and R name kinds of round bar on British drawings.
_SIGN = rf"(?:{_ROUND}|[tyhrd](?=\d))"
_SIZE = rf"(?P<size>(?:{_NUMBER_SIGN} ?)?[.,]?[\d¼-¾⅛-⅞][^@]*?)"
_COUNTED = re.compile(
    rf"(?P<count>\d{{1,4}}) ?(?:[x×*] ?{_SIGN}?|[-–]? ?(?:{_SIGN}|(?={_NUMBER_SIGN}))) ?{_SIZE}"
)
_SPACING = r"(?P<spacing>[.,]?\d.*?)(?: ?(?:c/c|o\.?c\.?|crs))?"
_SPACED = (
    re.compile(rf"{_SIGN}? ?{_SIZE} ?(?:@|,? [aest] ?=) ?{_SPACING}"),
    re.compile(rf"(?:{_SIGN}|(?={_NUMBER_SIGN})) ?{_SIZE} ?/ ?{_SPACING}"),
)
# Other ways to write bars, and the way that is read. After a dash only a unit or sign shows a size.
_REWRITTEN = (
    (re.compile(r"^\((\d+)\) ?-? ?"), r"\1x"),
    (re.compile(r"^(\d+) ?(?:nos\.?|no\.?(?= ?\d+ ?mm))(?: of)? ?-? ?"), r"\1x"),
    (re.compile(rf'^(\d+) ?[-–] ?(?=[\d¼-¾⅛-⅞][^@]*(?:mm|in|"|{_ROUND}|dia\.?)$)'), r"\1x"),
    (re.compile(r" ?dia\.?$"), ""),
    (re.compile(rf"^({_SIGN} ?\d+) ?[-–] ?(?=\d{{2}})"), r"\1@"),
)
_PER_METRE = re.compile(r"(.+?) ?/ ?m")
_METRE = 100.0
# Metric drawings write #10 for 10 mm, which has a tenth of the US bar's area.
_ALSO_MILLIMETRES = (8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32)
_FRACTION = re.compile(r"(?:(\d)[ -]?)??(?:([1-9]|1[0-5])/(2|4|8|16)|([¼-¾⅛-⅞])) ?(\D*)")


class Bar(NamedTuple):
    """One bar, in cm. The `size` of a square one is its side; a US bar may have a `number`."""

    area: float
    size: float
    square: bool = False
    number: int = 0

    @property
    def perimeter(self) -> float:
        return (4 if self.square else math.pi) * self.size


@dataclass(frozen=True)
class Bars:
    """Like bars: so many, or else one at each `spacing`."""

    bar: Bar
    count: int = 0
    spacing: float = 0.0


def read_bars(text: str, system: UnitSystem, measure: Measure) -> list[Bars]:
    """The groups that `+` joins; empty if the text is not bars."""
    if len(text) > _LONGEST_TEXT:
        return []
    groups = []
    for part in text.lower().split("+"):
        square = bool(_SQUARE.search(part))
        # Between count and size the word stands where the sign of a round bar would.
        written = _SQUARE.sub("ø", part).strip().removesuffix("ø").strip() if square else part.strip()
        for pattern, plain in _REWRITTEN:
            written = pattern.sub(plain, written)
        per_metre = _PER_METRE.fullmatch(written)
        if per_metre and (counted := _COUNTED.fullmatch(per_metre[1])) and int(counted["count"]):
            bar = read_bar(counted["size"], system, measure, square)
            groups.append(Bars(bar, spacing=_METRE / int(counted["count"])))
        elif counted := _COUNTED.fullmatch(written):
            bar = read_bar(counted["size"], system, measure, square)
            groups.append(Bars(bar, count=int(counted["count"])))
        elif spaced := _SPACED[0].fullmatch(written) or _SPACED[1].fullmatch(written):
            bar = read_bar(spaced["size"].removesuffix("ø"), system, measure, square)
            groups.append(Bars(bar, spacing=_spacing(spaced["spacing"], bar, system, measure)))
        else:
            return []
    return groups


def read_bar(text: str, system: UnitSystem, measure: Measure, square: bool = False) -> Bar:
    """A size such as `20`, `Ø20mm`, `#6` or `1 1/8in`."""
    text = re.sub(rf"^{_ROUND}|{_ROUND}$", "", text.strip().lower()).strip()
    if numbered := re.fullmatch(rf"{_NUMBER_SIGN} ?(\d{{1,3}})", text):
        number = int(numbered[1])
        if system != "us" and number in _ALSO_MILLIMETRES:
            raise refusal("errors.bars-us-or-metric", text=text, number=number)
        if square or number not in _NUMBERED:
            raise refusal("errors.bars-no-such-number", text=text)
        diameter, area = _NUMBERED[number]
        return Bar(area * _INCH**2, diameter * _INCH, number=number)
    if fraction := _FRACTION.fullmatch(text):
        whole, above, below, glyph, unit = fraction.groups()
        part = unicodedata.numeric(glyph) if glyph else int(above) / int(below)
        size = (int(whole or 0) + part) * measure(f"1{unit}", DIAMETER)
    else:
        size = measure(text, DIAMETER)
    if not _THINNEST <= size <= _THICKEST:
        unit = DIAMETER.unit(system)
        hint = _likely_size(text, size / unit.size, system)
        raise refusal("errors.bars-thickness", size=size / unit.size, unit=unit.label, hint=hint)
    return Bar(size * size * (1 if square else math.pi / 4), size, square)


def _likely_size(text: str, bare: float, system: UnitSystem) -> Fact:
    if not text[-1].isdigit():
        return ""
    meanings = []
    if system == "us" and round(bare, 9) in _NUMBERED:
        meanings.append(f"#{text}")
    for label, size in (("mm", 0.1), ("cm", 1.0), ("in", _INCH)):
        if _THINNEST <= bare * size <= _THICKEST:
            meanings.append(f"{text}{label}")
    return message("errors.bars-likely", meanings=listed(meanings[:2], "or")) if meanings else ""


def _spacing(text: str, bar: Bar, system: UnitSystem, measure: Measure) -> float:
    spacing, closest = measure(text, LENGTH), max(_CLOSEST, 2 * bar.size)
    if closest <= spacing <= _WIDEST:
        return spacing
    unit = LENGTH.unit(system)
    bare = spacing / unit.size
    sizes = {"mm": 0.1, "cm": 1.0, "m": 100.0}
    likely = [label for label, size in sizes.items() if closest <= bare * size <= _WIDEST]
    hint = message("errors.bars-likely", meanings=text + likely[0]) if likely and text[-1].isdigit() else ""
    raise refusal("errors.bars-spacing", spacing=bare, unit=unit.label, hint=hint)
