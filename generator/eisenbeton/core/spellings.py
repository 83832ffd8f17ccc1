"""The spellings of units that we read, such as `kg/qcm`, `tm` and `kip-ft`.

They are resolved here, since pint takes longer to load than a task takes to solve. Tests compare the two.
"""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from eisenbeton.core.errors import refusal

# An error repeats so many characters of what the user wrote.
QUOTED = 40
_MOST_FACTORS = 3
_FACTOR = re.compile(r"([a-z]+)(?:\^?([1-4]))?")


class SpeltUnit(NamedTuple):
    """A unit's size in kg (force) and cm, and its powers of force and length."""

    size: float
    force: int = 0
    length: int = 0

    def to_power(self, power: int) -> "SpeltUnit":
        return SpeltUnit(self.size**power, self.force * power, self.length * power)

    def per(self, other: "SpeltUnit") -> "SpeltUnit":
        return SpeltUnit(self.size / other.size, self.force - other.force, self.length - other.length)


def _product(*units: SpeltUnit) -> SpeltUnit:
    sizes, forces, lengths = zip(*units, strict=True)
    return SpeltUnit(math.prod(sizes), sum(forces), sum(lengths))


# Standard gravity, the pound and the inch are exact by definition.
_NEWTON, _POUND = SpeltUnit(1 / 9.80665, force=1), SpeltUnit(0.45359237, force=1)
_INCH, _FOOT = SpeltUnit(2.54, length=1), SpeltUnit(30.48, length=1)
_KG, _TONNE = SpeltUnit(1.0, force=1), SpeltUnit(1000.0, force=1)
_MM, _CM, _METRE = SpeltUnit(0.1, length=1), SpeltUnit(1.0, length=1), SpeltUnit(100.0, length=1)
_KILO, _MEGA, _GIGA = SpeltUnit(1e3), SpeltUnit(1e6), SpeltUnit(1e9)
_KIP, _PASCAL = _product(_KILO, _POUND), _NEWTON.per(_METRE.to_power(2))
# The period's kg and t are forces.
SPELLINGS = {
    "kg": _KG, "kgf": _KG, "kp": _KG, "t": _TONNE, "tf": _TONNE, "mp": _TONNE,
    "n": _NEWTON, "kn": _product(_KILO, _NEWTON), "mn": _product(_MEGA, _NEWTON),
    "lb": _POUND, "lbs": _POUND, "lbf": _POUND, "kip": _KIP, "kips": _KIP,
    "mm": _MM, "cm": _CM, "dm": SpeltUnit(10.0, length=1), "m": _METRE,
    "in": _INCH, "inch": _INCH, "inches": _INCH, "ft": _FOOT, "feet": _FOOT,
    "qmm": _MM.to_power(2), "qcm": _CM.to_power(2), "qm": _METRE.to_power(2), "sqin": _INCH.to_power(2),
    "pa": _PASCAL, "kpa": _product(_KILO, _PASCAL), "mpa": _product(_MEGA, _PASCAL),
    "gpa": _product(_GIGA, _PASCAL), "bar": _product(SpeltUnit(1e5), _PASCAL),
    "psi": _POUND.per(_INCH.to_power(2)), "ksi": _KIP.per(_INCH.to_power(2)),
    "at": _KG.per(_CM.to_power(2)), "ksc": _KG.per(_CM.to_power(2)),
    "plf": _POUND.per(_FOOT), "klf": _KIP.per(_FOOT),
    "kft": _product(_KIP, _FOOT), "ftk": _product(_KIP, _FOOT), "kin": _product(_KIP, _INCH),
}  # fmt: skip


@lru_cache(maxsize=1024)
def read_unit(spelling: str) -> SpeltUnit:
    """A product of listed spellings, or a quotient of two products. Case does not matter."""
    text = spelling.lower().replace("²", "2").replace("³", "3").replace("**", "^").replace('"', "in")
    sides = [re.findall(r"[^\s·⋅*.\-]+", side) for side in re.sub(r"sq\.? ?in", "sqin", text).split("/")]
    if len(sides) > 2 or not all(0 < len(side) <= _MOST_FACTORS for side in sides):
        raise refusal("errors.value-unknown-unit", unit=spelling[:QUOTED])
    above, *below = (_product(*(_read_factor(word, spelling) for word in side)) for side in sides)
    return above.per(below[0]) if below else above


def _read_factor(word: str, spelling: str) -> SpeltUnit:
    if match := _FACTOR.fullmatch(word):
        # Only on its own is k a kip: km is no moment.
        name, power = "kip" if match[1] == "k" else match[1], int(match[2] or 1)
        if name in SPELLINGS:
            return SPELLINGS[name].to_power(power)
        # The period's writers run two units together, as in tm.
        for cut in range(1, len(name)):
            if name[:cut] in SPELLINGS and name[cut:] in SPELLINGS:
                return _product(SPELLINGS[name[:cut]], SPELLINGS[name[cut:]].to_power(power))
    raise refusal("errors.value-unknown-unit", unit=spelling[:QUOTED])
