"""Whose sheet it is: the project, the member and the author."""

from collections.abc import Iterable
from typing import NamedTuple

from eisenbeton.core import limits
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import inside
from eisenbeton.core.markup import literal
from eisenbeton.core.messages import Option, message

LONGEST_LABEL = 500
# What fits beside the page number.
_RUNNING_LABEL = 45
_QUOTED_CHARACTERS = 12


class TitleBlock(NamedTuple):
    """A user's own texts, which are not marked up. An empty one leaves room to write by hand."""

    project: str = ""
    member: str = ""
    author: str = ""

    def checked(self) -> "TitleBlock":
        """Refuses a text that no title block has room for."""
        for name, text in self._asdict().items():
            with inside(Option(name)):
                limits.within(len(text), LONGEST_LABEL, message("verdict.characters"))
        return self

    def marked_up(self) -> "TitleBlock":
        return TitleBlock(*(literal(shortened(text, LONGEST_LABEL)) for text in self))

    @property
    def running(self) -> str:
        """Marked-up text for the foot of each page."""
        names = (shortened(text, _RUNNING_LABEL) for text in (self.member, self.project))
        return literal(" · ".join(filter(None, names)))


UNTITLED = TitleBlock()


def font_notes(blocks: Iterable[TitleBlock], edition: Edition) -> list[str]:
    """A PDF silently leaves out what no font has, so the user is told of scripts that ours lack."""
    foreign = {
        letter for block in blocks for letter in "".join(block) if letter > "~" and letter.isprintable()
    }
    if not foreign:
        return []
    from eisenbeton.drawing.fonts import FACES, FALLBACK, advances

    lacking = "".join(sorted(foreign - advances(FACES[0]).keys() - advances(FALLBACK).keys()))
    return [edition.say("verdict.no-font", text=shortened(lacking, _QUOTED_CHARACTERS))] if lacking else []


def shortened(text: str, most: int) -> str:
    """On one line."""
    text = " ".join(text.split())
    return text if len(text) <= most else f"{text[: most - 1]}…"
