"""Which options a column's heading may name, taken alone, and in which unit."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from itertools import islice

from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.quantities import is_unit
from eisenbeton.core.units import AREA, FORCE, STRESS, Kind
from eisenbeton.tasks.names import meanings, named_in_words
from eisenbeton.tasks.task import Task
from eisenbeton.tasks.values import Sense

_BRACKETED = re.compile(r"(.+?)\s*[(\[](.*)[)\]]", re.DOTALL)
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_BEFORE_UNIT = re.compile(r" in |\s*[/,]\s*|[ _]")
NO_UNIT = ("", "-", "–", "—", "1")
# Where one column says that it holds a tension or a compression, its numbers have no sign.
_FORCE_WORDS = r"(?:axial|normal|force|load|(?:normal|längs|laengs|axial)?kraft|[npz]|\W|_)*"
_SENSES = {
    Sense.TENSION: re.compile(rf"{_FORCE_WORDS}(?:tension|tensile|zug){_FORCE_WORDS}"),
    Sense.COMPRESSION: re.compile(rf"{_FORCE_WORDS}(?:compression|compressive|druck){_FORCE_WORDS}"),
}
_MOST_SAMPLES = 200
_LONGEST_HEADING = 200
_BARE_NUMBER = re.compile(r"[\d\s.,．，'’+\-−eE]*\d")
_NUMBER_FIRST = re.compile(r"[+\-−–±(#øØ⌀∅]?\s*(?:[.,·]?\d|[¼-¾⅐-⅞])")


class Likeness(IntEnum):
    """How a heading names an option."""

    NONE = 0
    SYMBOL = 1
    WORDS = 2
    EXACT = 3


@dataclass
class Heading:
    """`meanings` are the options that it may name, and `option` the one that its column gives."""

    text: str
    stem: str = ""
    unit: str = ""
    meanings: list[str] = field(default_factory=list)
    likeness: Likeness = Likeness.NONE
    has_numbers: bool = False
    option: str = ""
    sense: Sense = Sense.SIGNED
    # Some of the column's distinct texts.
    samples: list[str] = field(default_factory=list)
    is_result: bool = False
    # The option is only the likeliest one, or it was named but could not be used.
    guessed: bool = False
    set_aside: bool = False
    # The option that it gives together with other columns, as a count does with a diameter.
    part_of: str = ""

    @property
    def is_used(self) -> bool:
        return bool(self.option or self.part_of)

    @property
    def rank(self) -> tuple[bool, bool]:
        """Of two columns for one option, the higher is used: `Stahl` may hold the grade, beside `As`."""
        return self.likeness == Likeness.EXACT, self.has_numbers

    def with_unit(self, text: str) -> str:
        """A cell's text, with the column's unit where it is a bare number."""
        return f"{text} {self.unit}" if self.unit and is_bare_number(text) else text


def is_bare_number(text: str) -> bool:
    return bool(_BARE_NUMBER.fullmatch(text))


def starts_with_number(text: str) -> bool:
    return bool(_NUMBER_FIRST.match(text))


def unit_in(text: str) -> str:
    """What a cell below a heading says, taken as a unit."""
    unit = text.strip("[]() ").removeprefix("in ")
    return "" if unit in NO_UNIT else unit


def samples_of(texts: Iterable[str]) -> list[str]:
    return list(islice(dict.fromkeys(filter(None, texts)), _MOST_SAMPLES))


def kind_of(option: str) -> Kind | None:
    """What a unit above its column must measure."""
    if option in ("point_load", "bent_bars"):
        return FORCE if option == "point_load" else AREA
    if option == "concrete_strength":
        return STRESS
    return QUANTITIES[option].kind if option in QUANTITIES else None


def takes_unit(option: str, unit: str) -> bool:
    kind = kind_of(option)
    return kind is not None and is_unit(unit, kind)


def holds_units(headings: Sequence[Heading], texts: Sequence[str]) -> bool:
    cells = [(heading, unit_in(text)) for heading, text in zip(headings, texts, strict=False)]
    if any(starts_with_number(unit) for heading, unit in cells if heading.meanings):
        return False
    return any(unit and takes_unit(name, unit) for heading, unit in cells for name in heading.meanings)


def read_headings(texts: Sequence[str], task: Task) -> list[Heading]:
    """What each heading may mean, taken alone."""
    texts = [" ".join(text[:_LONGEST_HEADING].split()) for text in texts]
    capitals = _in_capitals(texts)
    return [_read_heading(text, task, capitals) for text in texts]


def _in_capitals(texts: Sequence[str]) -> bool:
    """Symbols such as B, H and M are capitals anyway, so it takes a word to show it."""
    stems = [_without_brackets(text)[0] for text in texts]
    return " ".join(stems).isupper() and any(len(stem) > 3 for stem in stems)


def _without_brackets(text: str) -> tuple[str, str]:
    match = _BRACKETED.fullmatch(text.translate(_WIDE_BRACKETS))
    stem, unit = (match[1], match[2].strip()) if match else (text, "")
    return stem.strip("- :"), "" if unit in NO_UNIT else unit


def _read_heading(text: str, task: Task, capitals: bool) -> Heading:
    stem, unit = _without_brackets(text)
    heading = _named(Heading(text, stem, unit), task, capitals)
    if heading.meanings:
        return heading
    for gap in _BEFORE_UNIT.finditer(stem):
        before, after = stem[: gap.start()], stem[gap.end() :]
        first = _named(Heading(text, before, unit), task, capitals)
        # As in `Normalkraft N`, a symbol may follow its name.
        if first.likeness >= Likeness.WORDS and len(first.stem) > 2:
            both = [name for name in first.meanings if name in meanings(after, task.options)]
            if both:
                first.meanings, first.likeness = both, Likeness.WORDS
                return first
        # In b_m or M_t the last letter is a subscript.
        subscripted = gap[0] == "_" and len(before) == len(after) == 1
        if not unit and not subscripted and any(takes_unit(name, after) for name in first.meanings):
            first.unit, first.likeness = after, min(first.likeness, Likeness.WORDS)
            return first
    return heading


def _sense(stem: str) -> Sense:
    return next((sense for sense, words in _SENSES.items() if words.fullmatch(stem.lower())), Sense.SIGNED)


def _named(heading: Heading, task: Task, capitals: bool) -> Heading:
    name = re.sub("[ -]", "_", heading.stem.lower())
    if heading.stem == "N" and "n" in task.options:
        heading.meanings = [option for option in ("axial", "n") if option in task.options]
        if capitals and not heading.unit:
            heading.meanings = ["n"]
        heading.likeness = Likeness.EXACT if heading.meanings == ["n"] else Likeness.SYMBOL
    elif name in task.options:
        heading.meanings, heading.likeness = [name], Likeness.EXACT
    elif "axial" in task.options and (sense := _sense(heading.stem)):
        heading.meanings, heading.likeness, heading.sense = ["axial"], Likeness.WORDS, sense
    elif meant := meanings(heading.stem, task.options, capitals):
        in_words = named_in_words(heading.stem, task.options)
        heading.meanings, heading.likeness = meant, Likeness.WORDS if in_words else Likeness.SYMBOL
    return heading
