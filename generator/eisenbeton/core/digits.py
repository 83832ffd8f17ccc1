"""Rounding half up on the decimal value, as a table maker does."""

import math
from decimal import ROUND_HALF_UP, Context, Decimal

_WIDE = Context(prec=700)


def fixed(value: float, decimals: int) -> str:
    """`value` with exactly that many decimals."""
    # A float's last digits are noise: 0.0625 computed as 0.062499999999999993 must still round up.
    decimal = Decimal(f"{value:.14g}")
    rounded = decimal.quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP, _WIDE)
    return f"{rounded if rounded else abs(rounded):f}"


def decimals_for(value: float, digits: int) -> int:
    """The decimals that show `digits` significant digits of `value`."""
    if value == 0:
        return digits - 1
    return max(0, digits - 1 - math.floor(math.log10(abs(float(f"{value:.{digits}g}")))))


def significant(value: float, digits: int = 4) -> str:
    """`value` to that many significant digits, without an exponent."""
    return fixed(value, min(decimals_for(value, digits), 12))


def short(value: float, digits: int = 6) -> str:
    """Like `significant`, without trailing zeros."""
    text = significant(value, digits)
    return text.rstrip("0").rstrip(".") if "." in text else text
