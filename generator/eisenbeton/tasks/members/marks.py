"""What 1.200 and 1,200 mean in a row of a file."""

import re

from eisenbeton.core.quantities import EITHER_MARK

_DECIMAL = re.compile(r"(?<![\d.,])(\d*)([.,])(\d+)(?![\d.,])")
# Whoever writes 12.6 would write 15.5, so 15.500 beside it may well be thousands.
_PADDED = re.compile(r"[1-9]\d*\.\d\d0(?!\d)")


def shown_marks(text: str) -> set[str]:
    """The marks that cannot be grouping thousands."""
    return {
        mark
        for whole, mark, decimals in _DECIMAL.findall(text)
        if len(decimals) != 3 or not 0 < len(whole) <= 3 or whole.startswith("0")
    }


def row_mark(text: str, in_file: set[str], semicolons: bool, usual: str | None) -> str | None:
    """Other rows never give a number its value. Where they contradict the usual mark, it is refused."""
    own = shown_marks(text)
    if len(own) > 1 or (semicolons and own == {"."} and _PADDED.search(text)):
        return EITHER_MARK
    if own:
        return own.pop()
    if semicolons:
        return EITHER_MARK if "." in text or "." in in_file else ","
    return EITHER_MARK if "," in in_file else usual
