"""Bars that a table spreads over columns: a count or a spacing, and a diameter."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from eisenbeton.core.messages import Message, listed, message
from eisenbeton.tasks.members.headings import Heading, Likeness, is_bare_number, takes_unit
from eisenbeton.tasks.task import Task

# A heading is about bars only if it is made of these words alone, as `Stabdurchmesser` and `No. of bars` are.
_WORDS = re.compile(
    r"(?P<diameter>diameters?|durchmesser|\b(?:diam?|durchm|dm|size|phi|d ?[sb])\b|[ø⌀∅φ])"
    r"|(?P<spacing>spacing|cent(?:re|er)s|pitch|abstand|teilung|\b(?:c/c|crs|s|e)\b|@)"
    r"|(?P<per_metre>(?:/|\bper |\bpro |\bje ) ?(?:m|metre|meter|lfm)\b)"
    r"|(?P<count>number|count|quantity|anzahl|stückzahl|zahl|stück|\b(?:nos?|nr|qty|anz|stk|pcs)\b)"
    r"|(?P<bars>(?:re)?bars?|stäbe|staebe|stab)"
    r"|(?P<steel>steel|reinforcement|(?:rund)?eisen|stahl|bewehrungs?|armierungs?)"
    r"|(?P<top>top|compression|oben|obere[rs]?|druck)"
    r"|(?P<bottom>bottom|tension|main|unten|untere[rs]?|zug|haupt|längs)"
    r"|(?P<unit>\b(?:mm|cm|m|inch(?:es)?|in(?! [cm]?m\b))\b)"
    r"|(?P<filler>\b(?:of|der|in)\b|(?<!m)\d\b)"
)
_PARTS = ("count", "diameter", "spacing")
_LAYERS = ("steel", "top_steel")
_WHOLE = re.compile(r"(\d+)(?:[.,]0)?")
_SQUARED = re.compile(r"\b(?:[cm]?m|in)\W*2")
_NOTHING = ("", "-", "–", "—")


class _Column(NamedTuple):
    """A column that gives one of the `_PARTS`. A `named` one says that it is about the bars."""

    at: int
    heading: Heading
    layer: str
    part: str
    unit: str
    named: bool
    per_metre: bool
    # Its heading alone would be taken for the option.
    names_steel: bool

    def with_unit(self, text: str) -> str:
        return f"{text}{self.unit}" if text[-1].isdigit() and "#" not in text else text


@dataclass(frozen=True)
class BarColumns:
    """The columns of one layer. That at `position` stands for them all.

    If it is not among the `parts`, it gives the steel alone, and they only cast doubt on a whole number.
    """

    position: int
    heading: Heading
    parts: Sequence[_Column]
    is_plain: bool

    @property
    def columns(self) -> set[int]:
        return {self.position, *(part.at for part in self.parts)}

    def read(self, texts: Sequence[str]) -> str | Message:
        """A row's bars as one text, which is empty if it has none; or why they cannot be told."""
        cells = {at: texts[at] for at in self.columns if at < len(texts) and texts[at] not in _NOTHING}
        filled = [part for part in self.parts if part.at in cells]
        own = texts[self.position] if self.position < len(texts) else ""
        if all(part.at != self.position for part in self.parts):
            if not filled or not _WHOLE.fullmatch(own):
                return own
            other = filled[0].heading.text
            return message("batch.area-or-bars", value=own, column=self.heading.text, other=other)
        if not filled:
            return own
        # Under `Bars`, a row may still say 4x20 or 12.57.
        if set(cells) == {self.position} and _is_whole_steel(own, filled[0]):
            return own
        if self.is_plain and (bars := _joined(filled, cells)):
            return bars
        quoted = (f"'{part.heading.text}'" for part in self.parts)
        return message("batch.unclear-bars", columns=listed(quoted))


def _is_whole_steel(text: str, column: _Column) -> bool:
    if column.per_metre:
        return False
    if is_bare_number(text):
        return column.part == "count" and column.names_steel and not _WHOLE.fullmatch(text)
    return True


def _joined(filled: Sequence[_Column], cells: Mapping[int, str]) -> str:
    """Empty unless there is one diameter, and either a whole count or a spacing."""
    parts = {column.part: column for column in filled}
    if len(filled) != 2 or len(parts) != 2 or "diameter" not in parts:
        return ""
    size = parts["diameter"].with_unit(cells[parts["diameter"].at])
    if spacing := parts.get("spacing"):
        return f"{size}@{spacing.with_unit(cells[spacing.at])}"
    count = _WHOLE.fullmatch(cells[parts["count"].at])
    return f"{count[1]}x{size}{'/m' if parts['count'].per_metre else ''}" if count else ""


def _column(at: int, heading: Heading) -> _Column | None:
    text = heading.text.casefold().replace("_", " ")
    if not heading.has_numbers or heading.is_result or set(heading.meanings) - set(_LAYERS):
        return None
    if _SQUARED.search(text) or re.search(r"\w", _WORDS.sub("", text)):
        return None
    words = {found.lastgroup: found[0] for found in _WORDS.finditer(text)}
    named = "bars" in words or "steel" in words
    parts = [part for part in _PARTS if part in words]
    if named and not parts and _has_bare_numbers(heading):
        if "unit" in words:
            parts = ["diameter"]
        elif "bars" in words:
            parts = ["count"]
    if len(parts) != 1:
        return None
    layer = "top_steel" if "top" in words else "steel"
    unit = words.get("unit", "")
    return _Column(at, heading, layer, parts[0], unit, named, "per_metre" in words, bool(heading.meanings))


def _has_bare_numbers(heading: Heading) -> bool:
    """A DataFrame's column of numbers has no samples."""
    return not heading.samples or any(map(is_bare_number, heading.samples))


def names_a_part(text: str) -> bool:
    """Whether a heading such as `Bewehrung Ø` says by itself that it gives one part of the bars."""
    column = _column(0, Heading(text, has_numbers=True))
    return column is not None and column.named


def is_about_bars(heading: Heading) -> bool:
    """`No.` and `Anzahl` alone more often number or count the members."""
    column = _column(0, heading)
    return column is not None and (column.named or column.part != "count")


def _belongs(column: _Column, others: Sequence[_Column], headings: Sequence[Heading], task: Task) -> bool:
    """A bare `Number` or `Spacing` is the bars' only where it stands next to them."""
    if column.named or column.part == "diameter":
        return True
    if column.part == "spacing" and "stirrup_diameter" in task.options:
        return False
    if column.part == "count" and not any(heading.meanings for heading in headings[: column.at]):
        return False
    beside = [other.at for other in others if other.named or other.part == "diameter"]
    beside += [at for at, heading in enumerate(headings) if heading.meanings == [column.layer]]
    return column.at - 1 in beside or column.at + 1 in beside


def _says_area(heading: Heading, layer: str, parts: Sequence[_Column]) -> bool:
    """By a unit, a symbol such as As, a word, or the option's own name.

    Only a diameter casts doubt on that name, and only where it is not spelt as the option is.
    """
    if heading.likeness == Likeness.EXACT and all(part.part != "diameter" for part in parts):
        return True
    in_words = re.search("area|querschnitt", heading.text.casefold())
    has_unit = heading.unit and (takes_unit(layer, heading.unit) or "/" in heading.unit)
    return bool(has_unit or heading.likeness == Likeness.SYMBOL or in_words or heading.text == layer)


def _layer(layer: str, headings: Sequence[Heading], task: Task) -> BarColumns | None:
    found = [column for at, heading in enumerate(headings) if (column := _column(at, heading))]
    found = [column for column in found if column.layer == layer]
    parts = [column for column in found if _belongs(column, found, headings, task)]
    if not parts:
        return None
    places = [part.at for part in parts]
    for at, heading in enumerate(headings):
        if layer in heading.meanings and at not in places and heading.has_numbers:
            for part in parts:
                part.heading.meanings, part.heading.set_aside = [], True
            return (
                None if _says_area(heading, layer, parts) else BarColumns(at, heading, parts, is_plain=False)
            )
    kinds = {part.part for part in parts}
    if not ("diameter" in kinds and len(kinds) > 1) and not any(part.names_steel for part in parts):
        return None
    first = min(parts, key=lambda part: _PARTS.index(part.part))
    for part in parts:
        part.heading.meanings = []
    first.heading.meanings, first.heading.likeness = [layer], Likeness.WORDS
    adjacent = places[-1] - places[0] < len(places)
    is_plain = len(kinds) == len(parts) and (adjacent or all(part.named for part in parts))
    return BarColumns(first.at, first.heading, parts, is_plain)


def find_bar_columns(headings: Sequence[Heading], task: Task) -> list[BarColumns]:
    """Leaves one heading of each layer to name its option."""
    layers = (_layer(layer, headings, task) for layer in _LAYERS if layer in task.options)
    return [layer for layer in layers if layer]


def in_use(layers: Sequence[BarColumns]) -> dict[int, BarColumns]:
    """By position, once the options are assigned. Marks the columns that are read as a part of one."""
    used = {layer.position: layer for layer in layers if layer.heading.option}
    for layer in used.values():
        if any(part.at == layer.position for part in layer.parts):
            for part in layer.parts:
                part.heading.part_of = layer.heading.option
    return used
