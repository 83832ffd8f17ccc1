"""Rows within a table that are no members: the title of a storey, or headings for the rows below."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Literal, NamedTuple

from eisenbeton.tasks.members.headings import (
    Heading,
    holds_units,
    is_bare_number,
    read_headings,
    starts_with_number,
    unit_in,
)
from eisenbeton.tasks.task import Task

# Any other lone word may be a member whose figures were forgotten, and so stays bad input.
_TITLE = re.compile(
    r"(?:(?:\d{1,2}(?:st|nd|rd|th)?|[ivx]{1,4}|ground|first|second|third|fourth|fifth|top|upper|lower"
    r"|(?:erste|zweite|dritte|vierte)[rs]?)\W*)?"
    r"(?:[oued]g|\w*gescho(?:ss|ß)|stock(?:werk)?|etage|ebene|keller|parterre|dach"
    r"|floor|storey|story|level|basement|mezzanine|attic|roof"
    r"|beams|slabs|columns|girders|unterzüge|decken|stützen)"
    r"(?:\W*\d{1,2})?\W*"
)


class Line(NamedTuple):
    """What a row is. A member's `texts` have the units of the headings in force.

    `unfit` is a column's new heading, if the member has a value there that cannot be read under the first.
    """

    kind: Literal["member", "title", "headings"]
    texts: Sequence[str] = ()
    unfit: str = ""


def read_lines(
    rows: Sequence[Sequence[str]], header: Sequence[Sequence[str]], headings: Sequence[Heading], task: Task
) -> Iterator[Line]:
    """One for each row. `header` has the rows that the `headings` were read from."""
    meant = [at for at, heading in enumerate(headings) if heading.meanings]
    current = list(headings)
    changed: dict[int, Heading] = {}
    for texts in rows:
        if _is_title(texts):
            yield Line("title")
        elif any(starts_with_number(texts[at]) for at in meant if at < len(texts)):
            yield _member(texts, headings, changed)
        elif texts in header[1:]:
            yield Line("headings")
        elif new := (list(headings) if texts == header[0] else _new_headings(texts, current, task)):
            current = new
            pairs = enumerate(zip_longest(headings, new, fillvalue=Heading("")))
            changed = {at: now for at, (first, now) in pairs if not _is_alike(first, now)}
            yield Line("headings")
        else:
            yield _member(texts, headings, changed)


def _is_title(texts: Sequence[str]) -> bool:
    """A merged cell repeats its text."""
    distinct = set(texts) - {""}
    return len(distinct) == 1 and bool(_TITLE.fullmatch(distinct.pop().casefold()))


def _is_alike(first: Heading, now: Heading) -> bool:
    return (first.stem, first.unit) == (now.stem, now.unit)


def _new_headings(texts: Sequence[str], current: Sequence[Heading], task: Task) -> list[Heading]:
    """Those in force below a row of headings or of units; empty for any other row."""
    pairs = list(zip_longest(current, read_headings(texts, task), fillvalue=Heading("")))
    if holds_units(current, texts) and not any(len(new.stem) > 2 and new.meanings for _, new in pairs):
        return [_in_unit(old, unit_in(new.text)) for old, new in pairs]
    named = [(old, new) for old, new in pairs if new.meanings]
    if len(named) > 1 or any(set(old.meanings) & set(new.meanings) for old, new in named):
        return [new if new.text else old for old, new in pairs]
    return []


def _in_unit(heading: Heading, unit: str) -> Heading:
    return replace(heading, text=f"{heading.stem} ({unit})", unit=unit) if unit else heading


def _member(texts: Sequence[str], headings: Sequence[Heading], changed: dict[int, Heading]) -> Line:
    """Only a change of unit can be followed, since the results keep the first headings."""
    restated = list(texts)
    for at, now in changed.items():
        text = texts[at] if at < len(texts) else ""
        first = headings[at] if at < len(headings) else Heading("")
        if not text or not (first.meanings or now.meanings or starts_with_number(text)):
            continue
        if first.stem == now.stem and now.unit and is_bare_number(text):
            restated[at] = now.with_unit(text)
        elif first.stem != now.stem or not text[-1].isalpha():
            return Line("member", texts, now.text)
    return Line("member", restated)
