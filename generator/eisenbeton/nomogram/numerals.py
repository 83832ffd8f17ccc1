"""The numbers along a scale, written with the same decimals from one to the next."""

import math
from collections.abc import Sequence
from itertools import groupby

from eisenbeton.core import digits
from eisenbeton.core.edition import Edition

# Enough significant digits that no tick's value is rounded.
_EXACT_DIGITS = 10
# Added noughts may bring a label to so many digits: 10.0 beside 9.5, but no 200.0 on the same scale.
_PADDED_DIGITS = 3
# A decade with fewer labels is no stretch of its own.
_FEWEST = 3


def label_texts(values: Sequence[float], edition: Edition) -> list[str]:
    """Exact, and with the same decimals; only a scale over several decades drops some at a power of ten."""
    needed = {value: decimals_of(value) for value in values}
    by_size = sorted((value for value in needed if value), key=abs)
    decades = [(power, list(members)) for power, members in groupby(by_size, _decade)]
    most_digits = max([_PADDED_DIGITS, *(_decade(value) + 1 + needed[value] for value in by_size)])
    finest = kept = max(needed.values(), default=0)
    decimals = {0.0: finest}
    for index, (power, members) in enumerate(decades):
        is_last_few = index == len(decades) - 1 and len(members) < _FEWEST
        if power + 1 + kept > most_digits + is_last_few:
            kept = max(needed[value] for _, larger in decades[index:] for value in larger)
        decimals |= dict.fromkeys(members, kept)
    return [edition.fixed(value, decimals[value]) for value in values]


def decimals_of(value: float) -> int:
    """The fewest that write a round value exactly."""
    return len(digits.short(value, _EXACT_DIGITS).partition(".")[2])


def _decade(value: float) -> int:
    return math.floor(math.log10(abs(value)) + 1e-12)
