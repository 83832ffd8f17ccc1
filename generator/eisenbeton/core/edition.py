"""The language, units and paper of one piece of output."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from eisenbeton.core import digits
from eisenbeton.core.errors import unknown
from eisenbeton.core.units import SYSTEMS, Kind

LANGUAGES = ("en", "de")
PAPERS = {"a4": (210.0, 297.0), "letter": (215.9, 279.4), "a3": (297.0, 420.0)}

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the templates inside the package; a checkout has them at its root.
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parents[1] / "templates"


@cache
def words(topic: str) -> dict[str, list[str]]:
    """One file of templates/words: each entry holds its wording in the order of LANGUAGES."""
    return tomllib.loads((TEMPLATES / "words" / f"{topic}.toml").read_text(encoding="utf-8"))


@dataclass(frozen=True)
class Edition:
    lang: str = "en"
    units: str = "period"
    paper: str = "a4"

    def __post_init__(self) -> None:
        for what, chosen, known in (
            ("language", self.lang, LANGUAGES),
            ("system of units", self.units, SYSTEMS),
            ("paper", self.paper, tuple(PAPERS)),
        ):
            if chosen not in known:
                raise unknown(what, chosen, known)

    def say(self, key: str, /, **values: object) -> str:
        """The marked-up wording of `topic.entry`, with its {placeholders} filled."""
        topic, entry = key.split(".", 1)
        wording = words(topic)[entry][LANGUAGES.index(self.lang)]
        return (
            re.sub(r"\{(\w+)\}", lambda name: str(values.get(name[1], name[0])), wording)
            if values
            else wording
        )

    def local(self, number: str) -> str:
        """A formatted number with this language's decimal mark and a true minus sign."""
        return (number.replace(".", ",") if self.lang == "de" else number).replace("-", "−")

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
        return "; " if self.lang == "de" else ", "
