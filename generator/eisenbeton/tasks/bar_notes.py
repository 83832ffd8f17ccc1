"""How bars were written: how thick they are, their text for the sheet, and remarks where it misleads."""

import math
import re
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

import numpy as np

from eisenbeton.core.bars import Bar
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError
from eisenbeton.core.messages import Option
from eisenbeton.core.quantities import parse_bars
from eisenbeton.mechanics.numeric import Real, Truth
from eisenbeton.tasks.values import Written, is_array, unwrapped
from eisenbeton.tasks.work import Status, Work

BAR_OPTIONS = ("steel", "top_steel", "bent_bars", "stirrup_diameter")
_NUMBERED = re.compile(r"(?:#|no\.?) ?\d+(?! ?mm|\d)", re.IGNORECASE)
# The one bare number that is both a US bar's number and a possible size in inches, and far the thicker.
_BARE_TWO = re.compile(r"(?:[x×*øØ] ?2|^2(?= ?@)) ?(?:$|[+@])")


def _text(value: object) -> str:
    return value.text if isinstance(value, Written) else value if isinstance(value, str) else ""


def _is_numeric(given: object) -> bool:
    return getattr(getattr(given, "dtype", None), "kind", "O") in "iuf" or hasattr(given, "magnitude")


class BarSizes(NamedTuple):
    """The `thickest` diameter that was given, in cm, or 0; and whether no steel is a mere area or sought."""

    thickest: Real = 0.0
    all_known: Truth = False


def _diameter(bar: Bar) -> float:
    """A square bar counts as the round one of its area."""
    return math.sqrt(4 * bar.area / math.pi) if bar.square else bar.size


def _thickest(given: object, edition: Edition) -> Real:
    """In each row; 0 where it has no bars."""

    @cache
    def of_text(written: str | Written) -> float:
        text, notation = unwrapped(written, edition)
        try:
            groups = parse_bars(str(text), notation.units, notation.decimal_mark)
        except InputError:
            return 0.0  # Reading its area has marked the row as bad.
        return max((_diameter(group.bar) for group in groups if group.count or group.spacing), default=0.0)

    def of_value(value: object) -> float:
        return of_text(value) if isinstance(value, str | Written) else 0.0

    if _is_numeric(given):
        return 0.0
    if is_array(given):
        return np.array([of_value(value) for value in np.asarray(given, dtype=object)])
    return of_value(given)


def bar_sizes(work: Work, values: Mapping[str, object], edition: Edition, needs_steel: bool) -> BarSizes:
    """Of the options' `values`. With `needs_steel`, a member has bottom steel even if none is given."""
    thickest = work.get("stirrup_diameter", 0.0)
    all_known: Truth = "steel" in work or not needs_steel
    for name in ("steel", "top_steel", "bent_bars"):
        if name in work:
            size = _thickest(values[name], edition)
            thickest = np.maximum(thickest, size)
            all_known = all_known & ((size > 0) | (work.get(name, np.nan) == 0))
    return BarSizes(thickest, all_known)


def note_bars(work: Work, name: str, given: object) -> None:
    if _is_numeric(given):
        return
    pattern, key = (_BARE_TWO, "two-inch-bars") if work.units == "us" else (_NUMBERED, "us-bars")
    if is_array(given):
        texts = [_text(value) for value in np.asarray(given, dtype=object)]
    else:
        texts = [_text(given)]
        work.bars_as_written[name] = given if isinstance(given, Written) else texts[0]
    work.mark(Status.OK, np.array([bool(pattern.search(text)) for text in texts]), key, option=Option(name))
