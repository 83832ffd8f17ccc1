"""Which option each column of a table of members gives, and in which unit."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from itertools import islice, pairwise

from eisenbeton.core.codes import built_in_codes
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.markup import literal, plain
from eisenbeton.core.quantities import is_unit
from eisenbeton.core.units import AREA, FORCE, Kind
from eisenbeton.tasks.names import as_symbol, meanings, named_in_words
from eisenbeton.tasks.task import Task
from eisenbeton.tasks.values import Sense

_BRACKETED = re.compile(r"(.+?)\s*[(\[](.*)[)\]]", re.DOTALL)
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_BEFORE_UNIT = re.compile(r" in |\s*[/,]\s*|[ _]")
NO_UNIT = ("", "-", "–", "—", "1")
# h and d mean one thing beside the period's f, and another beside today's As.
_PERIOD = {"h": "effective_depth", "d": "slab_thickness"}
_MODERN = {"h": "total_depth", "D": "total_depth", "d": "effective_depth"}
_NOTATIONS = {
    **dict.fromkeys(("f", "Fe", "fe"), _PERIOD),
    **dict.fromkeys(("As", "As1"), _MODERN),
    "Ast": {**_MODERN, "m": "n"},
}
# Where one column says that it holds a tension or a compression, its numbers have no sign.
_FORCE_WORDS = r"(?:axial|normal|force|load|(?:normal|längs|laengs|axial)?kraft|[npz]|\W|_)*"
_SENSES = {
    Sense.TENSION: re.compile(rf"{_FORCE_WORDS}(?:tension|tensile|zug){_FORCE_WORDS}"),
    Sense.COMPRESSION: re.compile(rf"{_FORCE_WORDS}(?:compression|compressive|druck){_FORCE_WORDS}"),
}
_MINUS = re.compile(r"[-−–](\w+)|(\w+) ?(?:[-−–]|\([-−–]\))(?: ?[(\[].*)?")
# In bending, each of these means nothing without all of its partners that the task has.
_PARTNERS = {
    "axial": ("total_depth", "cover"),
    "top_steel": ("top_depth",),
    "top_depth": ("top_steel",),
    "web_width": ("slab_thickness",),
    "slab_thickness": ("web_width",),
}
_MOST_SAMPLES = 200
_CODE_WORDS = ("norm", "standard", "vorschrift", "regulation", "designcode")
# The headings with which our own results begin, as far as they could be taken for options.
_FIRST_RESULTS = (
    ("neutral_axis", "sigma_b"),
    ("neutral_axis", "result_sigma_b"),
    ("shear", "tau_0"),
    ("moment", "moment_min"),
    ("result_moment", "moment_min"),
)
_BARE_NUMBER = re.compile(r"[\d\s.,．，'’+\-−eE]*\d")
_NUMBER_FIRST = re.compile(r"[+\-−–±(#øØ⌀∅]?\s*[.,]?\d")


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

    @property
    def rank(self) -> tuple[bool, bool]:
        """Of two columns for one option, the higher is used: `Stahl` may hold the grade, beside `As`."""
        return self.likeness == Likeness.EXACT, self.has_numbers

    def with_unit(self, text: str) -> str:
        """A cell's text, with the column's unit where it is a bare number."""
        return f"{text} {self.unit}" if self.unit and _BARE_NUMBER.fullmatch(text) else text


def say(edition: Edition, key: str, **values: object) -> str:
    """A wording of [batch] in the language files, as plain text."""
    return plain(edition.say(f"batch.{key}", **{name: literal(str(value)) for name, value in values.items()}))


def starts_with_number(text: str) -> bool:
    return bool(_NUMBER_FIRST.match(text))


def samples_of(texts: Iterable[str]) -> list[str]:
    return list(islice(dict.fromkeys(filter(None, texts)), _MOST_SAMPLES))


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
    elif found := meanings(heading.stem, task.options, capitals):
        in_words = named_in_words(heading.stem, task.options)
        heading.meanings, heading.likeness = found, Likeness.WORDS if in_words else Likeness.SYMBOL
    return heading


def assign_options(headings: Sequence[Heading], task: Task, shared: Collection[str]) -> None:
    """Settles each heading's `option`, once it is known which columns have numbers."""
    _drop_results(headings)
    _find_code(headings, task)
    _refuse_minus_signs(headings)
    others = [each for each in headings if each.has_numbers and not each.is_result]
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
    _guess(others, task, taken, shared, notation)
    for heading in headings:
        if (
            len(heading.meanings) > 1
            and not heading.option
            and (option := _settled(heading, taken, notation, shared))
        ):
            _take(heading, option, taken)
    for pair in task.pairs:
        for one, other in (pair, pair[::-1]):
            if one in taken and other not in taken and other not in shared:
                taken.pop(one).option = ""
    _set_aside(task, taken, shared)
    if "point_load" in taken and taken["point_load"].unit:
        raise InputError(
            "a point load is a force and a distance; write the units in the cells, like 40kN@1.2m"
        )


def _find_code(headings: Sequence[Heading], task: Task) -> None:
    """A column of our codes' IDs gives the code under any heading. One of other codes cannot."""
    if "code" not in task.options:
        return
    for heading in headings:
        if heading.likeness == Likeness.EXACT:
            continue
        if any(text.lower() in built_in_codes() for text in heading.samples):
            heading.meanings, heading.likeness = ["code"], Likeness.WORDS
        elif heading.stem.lower().replace(" ", "") in _CODE_WORDS:
            heading.meanings, heading.set_aside = [], True


def _refuse_minus_signs(headings: Sequence[Heading]) -> None:
    """M- is a hogging moment, whose numbers may be written with or without their sign."""
    exact = {
        heading.meanings[0]
        for heading in headings
        if heading.likeness == Likeness.EXACT and heading.meanings and not _MINUS.fullmatch(heading.text)
    }
    for heading in headings:
        signed = _MINUS.fullmatch(heading.text)
        named = meanings(signed[1] or signed[2], ("moment", "axial", "steel")) if signed else []
        if not named or not heading.has_numbers or heading.text.startswith("m ") or heading.meanings == ["n"]:
            continue
        if named[0] not in exact:
            raise InputError(
                f"the column '{heading.text}' could be of either sense or face; "
                f"give each case a row of its own, under the heading {named[0]}"
            )
        heading.meanings, heading.set_aside = [], True


def _guess(
    headings: Sequence[Heading],
    task: Task,
    taken: dict[str, Heading],
    shared: Collection[str],
    notation: dict[str, str],
) -> None:
    """Takes the symbols whose meaning the rest of the header makes likely."""
    stems = {heading.stem for heading in headings}
    likely = {}
    if not notation and not stems & {"h", "H"} and "total_depth" not in taken:
        likely["d"] = "effective_depth"
    if "web_width" in task.required and "width" not in task.options:
        likely["b"] = "web_width"
    # Alone, fc is as often the concrete's strength.
    if "fs" in stems:
        likely["fc"] = "sigma_b"
    for heading in headings:
        option = likely.get(heading.stem, "")
        free = option in task.options and option not in taken and option not in shared
        if free and not heading.option:
            heading.guessed = True
            _take(heading, option, taken)


def _set_aside(task: Task, taken: dict[str, Heading], shared: Collection[str]) -> None:
    """A table that is complete under our own names may hold further columns for its own ends."""
    given = {*taken, *shared}
    complete = all(taken[name].likeness == Likeness.EXACT for name in task.required if name in taken)
    for option, heading in list(taken.items()):
        if option in task.compared:
            alone = option == "live_load" and not given >= {"span", "dead_load"}
            unfit = heading.unit and not takes_unit(option, heading.unit)
            heading.set_aside = bool(alone or unfit or not heading.has_numbers)
        elif complete and heading.likeness < Likeness.EXACT and "axial" in task.options:
            partners = [name for name in _PARTNERS.get(option, ()) if name in task.options]
            # The task steel finds the top steel, and a force that is named as one is never left out.
            sought = task.id == "steel" and option == "top_depth"
            plain_force = option == "axial" and (
                heading.unit or heading.likeness > Likeness.SYMBOL or heading.stem == "N"
            )
            heading.set_aside = not (
                given.issuperset(partners) or sought or plain_force or option in task.required
            )
        if heading.set_aside:
            taken.pop(option).option = ""


def _drop_results(headings: Sequence[Heading]) -> None:
    """In a file that we wrote, what was found must not pass for an allowable stress or a load."""
    texts = [heading.text for heading in headings]
    starts = [index for index, pair in enumerate(pairwise(texts)) if pair in _FIRST_RESULTS]
    ends = [index for index, text in enumerate(texts) if text.endswith("status")]
    if starts and ends:
        for heading in headings[starts[0] : ends[-1]]:
            heading.meanings, heading.is_result = [], True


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


def _settled(
    heading: Heading, taken: dict[str, Heading], notation: dict[str, str], shared: Collection[str]
) -> str:
    """What the other columns show an ambiguous heading to mean; empty if it is not needed."""
    # Indian practice writes m for n, beside M for the moment.
    if notation.get(heading.stem) in heading.meanings and (heading.stem != "m" or "moment" in taken):
        return notation[heading.stem]
    if heading.stem != "N" and heading.meanings[0] in taken:
        return ""
    if heading.stem != "N" and heading.meanings[0] in shared:
        heading.set_aside = True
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
        if heading.stem.lower() in ("stirrups", "links", "bügel") and "stirrup_spacing" in free:
            notes.append(say(edition, "stirrups-apart", column=heading.text))
            continue
        if heading.likeness == Likeness.NONE:
            near = get_close_matches(heading.stem.lower(), free, n=1, cutoff=0.75)
        elif not heading.option and not heading.has_numbers and heading.samples:
            near = [name for name in heading.meanings if name in free]
        if near:
            notes.append(say(edition, "misspelt", column=heading.text, option=near[0]))
    return notes
