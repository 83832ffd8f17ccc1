"""The language, units and paper of one piece of output."""

import re
from dataclasses import dataclass
from typing import Literal, NamedTuple, cast

from eisenbeton.core import digits
from eisenbeton.core.errors import unknown
from eisenbeton.core.language import ENGLISH, language, languages
from eisenbeton.core.messages import Caller, Fact, Message, message, worded
from eisenbeton.core.units import SYSTEMS, Kind, UnitSystem

PaperName = Literal["a4", "letter", "a3"]
PAPERS: dict[PaperName, tuple[float, float]] = {
    "a4": (210.0, 297.0),
    "letter": (215.9, 279.4),
    "a3": (297.0, 420.0),
}
# As the quantities' symbols are declared: Q_zul, σ_{b,zul}.
_ALLOWABLE_INDEX = re.compile(r"(?<=[_,{])zul\b")


@dataclass(frozen=True)
class Edition:
    """The `caller` decides whether options are named as flags or as arguments."""

    lang: str = ENGLISH
    units: UnitSystem = "period"
    paper: PaperName = "a4"
    caller: Caller = "python"

    def __post_init__(self) -> None:
        if self.lang != ENGLISH and self.lang not in languages():
            raise unknown(message("things.language"), self.lang, languages())
        if self.units not in SYSTEMS:
            raise unknown(message("things.units"), self.units, SYSTEMS)
        if self.paper not in tuple(PAPERS):
            raise unknown(message("things.paper"), self.paper, PAPERS)

    def say(self, key: str, /, **facts: Fact) -> str:
        """The marked-up wording of `topic.entry`, with its {placeholders} filled."""
        return self.word(Message(key, facts))

    def word(self, fact: Fact) -> str:
        return worded(fact, self.lang, self.caller)

    def symbols(self, text: str) -> str:
        """Marked-up symbols, with this language's index for an allowable value."""
        return _ALLOWABLE_INDEX.sub(self.say("book.allowable-index"), text)

    @property
    def decimal_mark(self) -> str:
        return language(self.lang).decimal_mark

    def local(self, number: str) -> str:
        """A formatted number with this language's decimal mark and a true minus sign."""
        return number.replace(".", self.decimal_mark).replace("-", "−")

    def fixed(self, value: float, decimals: int) -> str:
        return self.local(digits.fixed(value, decimals))

    def significant(self, value: float, count: int = 4) -> str:
        return self.local(digits.significant(value, count))

    def short(self, value: float, count: int = 6) -> str:
        return self.local(digits.short(value, count))

    def label(self, kind: Kind) -> str:
        return kind.unit(self.units).label

    def size(self, kind: Kind) -> float:
        return kind.unit(self.units).size

    def quantity(self, value: float, kind: Kind, count: int = 4) -> str:
        """A value in kg and cm, written in this edition's unit."""
        return f"{self.short(value / self.size(kind), count)}\xa0{self.label(kind)}".strip()

    @property
    def separator(self) -> str:
        """What stands between numbers in a list."""
        return language(self.lang).separator


class EditionChoice(NamedTuple):
    """What a user chose, as it was written; None where nothing was."""

    lang: str | None = None
    units: str | None = None
    paper: str | None = None

    def over(self, usual: Edition) -> Edition:
        """`Edition` refuses what is none of its words."""
        units = cast(UnitSystem, usual.units if self.units is None else self.units)
        paper = cast(PaperName, usual.paper if self.paper is None else self.paper)
        return Edition(usual.lang if self.lang is None else self.lang, units, paper, usual.caller)
