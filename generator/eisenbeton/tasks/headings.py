"""Which option each column of a table of members gives, and in which unit."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from itertools import pairwise

from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.markup import literal, plain
from eisenbeton.core.quantities import is_unit
from eisenbeton.core.units import AREA, FORCE, Kind
from eisenbeton.tasks.names import as_symbol, meanings, named_in_words
from eisenbeton.tasks.task import Task

_BRACKETED = re.compile(r"(.+?)\s*[(\[](.*)[)\]]", re.DOTALL)
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_BEFORE_UNIT = re.compile(r" in |\s*[/,]\s*|[ _]")
NO_UNIT = ("", "-", "–", "—", "1")
# h and d mean one thing beside the period's f, and another beside today's As.
_NOTATIONS = {
    "f": {"h": "effective_depth", "d": "slab_thickness"},
    "As": {"h": "total_depth", "d": "effective_depth"},
}
# The headings with which our own results begin, as far as they could be taken for options.
_FIRST_RESULTS = (("neutral_axis", "sigma_b"), ("neutral_axis", "result_sigma_b"), ("shear", "tau_0"))
_BARE_NUMBER = re.compile(r"[\d\s.,．，'’+\-−eE]*\d")
_NUMBER_FIRST = re.compile(r"[+\-−#øØ⌀∅]?\s*[.,]?\d")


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

    @property
    def rank(self) -> tuple[bool, bool]:
        """Of two columns for one option, the higher is used: `Stahl` may hold the grade, beside `As`."""
        return self.likeness == Likeness.EXACT, self.has_numbers

    def with_unit(self, text: str) -> str:
        """A cell's text, with the column's unit where it is a bare number."""
        return f"{text} {self.unit}" if self.unit and _BARE_NUMBER.fullmatch(text) else text


def say(edition: Edition, key: str, **values: object) -> str:
    """A wording of templates/words/batch.toml, as plain text."""
    return plain(edition.say(f"batch.{key}", **{name: literal(str(value)) for name, value in values.items()}))


def starts_with_number(text: str) -> bool:
    return bool(_NUMBER_FIRST.match(text))


def kind_of(option: str) -> Kind | None:
    """What a unit above its column must measure."""
    if option in ("point_load", "bent_bars"):
        return FORCE if option == "point_load" else AREA
    return QUANTITIES[option].kind if option in QUANTITIES else None


def takes_unit(option: str, unit: str) -> bool:
    kind = kind_of(option)
    return kind is not None and is_unit(unit, kind)


def read_headings(texts: Sequence[str], task: Task) -> list[Heading]:
    """What each heading may mean, taken alone."""
    texts = [" ".join(text[:200].split()) for text in texts]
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


def _named(heading: Heading, task: Task, capitals: bool) -> Heading:
    name = re.sub("[ -]", "_", heading.stem.lower())
    if heading.stem == "N" and "n" in task.options:
        heading.meanings = [option for option in ("axial", "n") if option in task.options]
        if capitals and not heading.unit:
            heading.meanings = ["n"]
        heading.likeness = Likeness.EXACT if heading.meanings == ["n"] else Likeness.SYMBOL
    elif name in task.options:
        heading.meanings, heading.likeness = [name], Likeness.EXACT
    elif found := meanings(heading.stem, task.options, capitals):
        in_words = named_in_words(heading.stem, task.options)
        heading.meanings, heading.likeness = found, Likeness.WORDS if in_words else Likeness.SYMBOL
    return heading


def assign_options(headings: Sequence[Heading], task: Task, shared: Collection[str]) -> None:
    """Settles each heading's `option`, once it is known which columns have numbers."""
    _drop_results(headings)
    headings = [each for each in headings if each.has_numbers or each.likeness > Likeness.SYMBOL]
    for heading in headings:
        if heading.unit and len(heading.meanings) > 1:
            fitting = [name for name in heading.meanings if takes_unit(name, heading.unit)]
            heading.meanings = fitting or heading.meanings
    taken: dict[str, Heading] = {}
    for heading in sorted(headings, key=lambda heading: heading.rank, reverse=True):
        if len(heading.meanings) == 1:
            _take(heading, heading.meanings[0], taken)
    notation = _notation(headings, taken)
    for heading in headings:
        if len(heading.meanings) > 1 and (option := _settled(heading, taken, notation)):
            _take(heading, option, taken)
    for pair in task.pairs:
        for one, other in (pair, pair[::-1]):
            if one in taken and other not in taken and other not in shared:
                taken.pop(one).option = ""
    if "point_load" in taken and taken["point_load"].unit:
        raise InputError(
            "a point load is a force and a distance; write the units in the cells, like 40kN@1.2m"
        )


def _drop_results(headings: Sequence[Heading]) -> None:
    """In a file that we wrote, what was found must not pass for an allowable stress or a load."""
    texts = [heading.text for heading in headings]
    starts = [index for index, pair in enumerate(pairwise(texts)) if pair in _FIRST_RESULTS]
    ends = [index for index, text in enumerate(texts) if text.endswith("status")]
    if starts and ends:
        for heading in headings[starts[0] : ends[-1]]:
            heading.meanings = []


def _take(heading: Heading, option: str, taken: dict[str, Heading]) -> None:
    if option not in taken:
        heading.option, taken[option] = option, heading
    elif taken[option].rank == heading.rank or heading.likeness == Likeness.EXACT:
        raise InputError(f"{option} is given twice, as '{taken[option].text}' and '{heading.text}'")


def _notation(headings: Sequence[Heading], taken: dict[str, Heading]) -> dict[str, str]:
    """What h and d mean here, if the other symbols show it."""
    if "total_depth" in taken and any(heading.stem == "h" for heading in headings):
        return _NOTATIONS["f"] if "effective_depth" not in taken and taken["total_depth"].stem == "H" else {}
    return _NOTATIONS.get(as_symbol(taken["steel"].stem), {}) if "steel" in taken else {}


def _settled(heading: Heading, taken: dict[str, Heading], notation: dict[str, str]) -> str:
    """What the other columns show an ambiguous heading to mean; empty if it is not needed."""
    if notation.get(heading.stem) in heading.meanings:
        return notation[heading.stem]
    if heading.stem != "N" and heading.meanings[0] in taken:
        return ""
    left = [name for name in heading.meanings if name not in taken]
    if left == heading.meanings[:1]:
        return left[0]
    if not left:
        return ""
    raise InputError(
        f"the column '{heading.text}' could be {' or '.join(heading.meanings)}; head it with one of these"
    )


def column_notes(headings: Sequence[Heading], task: Task, edition: Edition) -> list[str]:
    """The columns that were used, and then those that were not although they might matter."""
    from difflib import get_close_matches

    used = [
        heading.text if heading.text == heading.option else f"{heading.text} = {heading.option}"
        for heading in headings
        if heading.option
    ]
    notes = [say(edition, "used", columns=", ".join(used))]
    unused = [
        heading.text or say(edition, "column", number=number)
        for number, heading in enumerate(headings, 1)
        if heading.has_numbers and not heading.option
    ]
    if unused:
        notes.append(say(edition, "unused", columns=", ".join(unused)))
    free = [name for name in task.options if all(heading.option != name for heading in headings)]
    for heading in headings:
        near = []
        if heading.likeness == Likeness.NONE:
            near = get_close_matches(heading.stem.lower(), free, n=1, cutoff=0.75)
        elif not heading.option and not heading.has_numbers:
            near = [name for name in heading.meanings if name in free]
        if near:
            notes.append(say(edition, "misspelt", column=heading.text, option=near[0]))
    return notes
