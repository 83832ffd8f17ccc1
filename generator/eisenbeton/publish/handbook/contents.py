"""How the chapters, sheets and examples are numbered, named and found."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

# Between a number and its title.
_GAP = "\xa0\xa0"


class Entry(NamedTuple):
    """A line of the contents, marked up. `anchor` is the id of what it names, and `detail` the parameters.

    `aid` is the ID of one of our sheets, and else empty.
    """

    number: str
    title: str
    anchor: str
    detail: str = ""
    aid: str = ""


class Division(NamedTuple):
    """A chapter in the contents. The front and back matter have no `heading`."""

    heading: Entry | None
    entries: Sequence[Entry]


def numbered(number: str, title: str) -> str:
    return f"{number}{_GAP}{title}"


def place_anchor(chapter: int, index: int) -> str:
    """The id that document.html gives the page at `index`. The front matter is chapter 0."""
    return f"s{chapter + 1}-{index + 1}"


class Anchors:
    """Hands out ids. One that recurs gets a number: `pasternak-1`, `pasternak-1_2`."""

    def __init__(self, reserved: Iterable[str]) -> None:
        self._counts = Counter(reserved)

    def take(self, name: str) -> str:
        anchor = stem = re.sub(r"[^\w-]+", "-", name)
        while self._counts[anchor]:
            self._counts[stem] += 1
            anchor = f"{stem}_{self._counts[stem]}"
        self._counts[anchor] += 1
        return anchor
