"""How bars were written: kept for the calculation sheet, and remarked on where it could mislead."""

import re

import numpy as np

from eisenbeton.core.messages import Option
from eisenbeton.tasks.values import Written, is_array
from eisenbeton.tasks.work import Status, Work

BAR_OPTIONS = ("steel", "top_steel", "bent_bars", "stirrup_diameter")
_NUMBERED = re.compile(r"(?:#|no\.?) ?\d+(?! ?mm|\d)", re.IGNORECASE)
# The one bare number that is both a US bar's number and a possible size in inches, and far the thicker.
_BARE_TWO = re.compile(r"(?:[x×*øØ] ?2|^2(?= ?@)) ?(?:$|[+@])")


def _text(value: object) -> str:
    return value.text if isinstance(value, Written) else value if isinstance(value, str) else ""


def note_bars(work: Work, name: str, given: object) -> None:
    if getattr(getattr(given, "dtype", None), "kind", "O") in "iuf" or hasattr(given, "magnitude"):
        return
    pattern, key = (_BARE_TWO, "two-inch-bars") if work.units == "us" else (_NUMBERED, "us-bars")
    if is_array(given):
        texts = [_text(value) for value in np.asarray(given, dtype=object)]
    else:
        texts = [_text(given)]
        work.bars_as_written[name] = given if isinstance(given, Written) else texts[0]
    work.mark(Status.OK, np.array([bool(pattern.search(text)) for text in texts]), key, option=Option(name))
