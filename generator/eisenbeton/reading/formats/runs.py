"""Stretches of text in a marked-up file: what they show together, and how to change just them."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import AnyStr, NamedTuple

from eisenbeton.core.markup import literal
from eisenbeton.core.messages import Fact, Listed, Message, listed, message

_NAMED_IN_A_NOTE, _QUOTED_CHARACTERS = 8, 40
_ENDS_IN_A_NUMBER = re.compile(r"(?<![\w.,])[\d.,·]*\d ?%? ?$")
_ENDS_IN_TEN = re.compile(r"(?<![\d.,])10$")
_MULTIPLIED_BY_TEN = re.compile(r"[×x·*⋅] ?10$")
_EXPONENT = re.compile(r"[-−–+]?\d+")
_NUMBER_TIMES_TEN = re.compile(r"[-−+]?[\d.,·]+ ?[×x·*⋅] ?10")
_AS_EXPONENT = str.maketrans("0123456789+-−–", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻")
_NO_MARKS = frozenset(".,·˙°%'′″\"")
INVISIBLE = "\xad\u200b\u200e\u200f\u2060\ufeff"
_WITHOUT_INVISIBLE = dict.fromkeys(map(ord, INVISIBLE))
_BLANKS = " \t\r\n"


class Run(NamedTuple):
    """`start` and `end` are its place in the source; a break that only markup makes has none."""

    text: str
    start: int = 0
    end: int = 0
    raised: bool = False


BREAK = Run(" ")


class Shown(NamedTuple):
    """`runs` hold its `text`. `marks` are the footnote marks that were left out."""

    text: str
    runs: list[Run]
    marks: list[str]

    @property
    def span(self) -> tuple[int, int]:
        return (self.runs[0].start, self.runs[-1].end) if self.runs else (0, 0)


class Patch(NamedTuple):
    start: int
    end: int
    text: str


def shown(runs: Sequence[Run]) -> Shown:
    kept, marks = without_marks(runs)
    return Shown(_text(kept), _trimmed([run for run in kept if run.end]), marks)


def without_marks(runs: Sequence[Run]) -> tuple[list[Run], list[str]]:
    """What is raised beside a number is a footnote mark, unless it is a point, numerator or exponent."""
    kept: list[Run] = []
    marks = []
    groups = [list(group) for _, group in groupby(runs, key=lambda run: run.raised)]
    for index, group in enumerate(groups):
        if group[0].raised:
            before, raised = _text(kept), _text(group)
            after = _text(groups[index + 1]) if index + 1 < len(groups) else ""
            if raised.isdecimal() and after.startswith(("/", "⁄")):
                kept.append(BREAK)
            elif _is_mark(before, raised, after):
                marks.append(raised)
                continue
            elif _NUMBER_TIMES_TEN.fullmatch(before) and _EXPONENT.fullmatch(raised):
                # On the line, 7×10³ would be 7×103.
                group = [run._replace(text=run.text.translate(_AS_EXPONENT)) for run in group]
        kept += group
    return kept, marks


def _text(runs: Iterable[Run]) -> str:
    return " ".join("".join(run.text for run in runs).translate(_WITHOUT_INVISIBLE).split())


def _is_mark(before: str, raised: str, after: str) -> bool:
    if not raised or raised in _NO_MARKS:
        return False
    if not before:
        return after[:1].isdecimal()
    if _ENDS_IN_TEN.search(before) and _EXPONENT.fullmatch(raised):
        return raised.isdecimal() and not after and not _MULTIPLIED_BY_TEN.search(before)
    return bool(_ENDS_IN_A_NUMBER.search(before[-_QUOTED_CHARACTERS:]))


def _trimmed(runs: list[Run]) -> list[Run]:
    filled = [index for index, run in enumerate(runs) if run.text.strip()]
    if not filled:
        return []
    runs = runs[filled[0] : filled[-1] + 1]
    text = runs[0].text.lstrip(_BLANKS)
    runs[0] = runs[0]._replace(text=text, start=runs[0].start + len(runs[0].text) - len(text))
    text = runs[-1].text.rstrip(_BLANKS)
    runs[-1] = runs[-1]._replace(text=text, end=runs[-1].end - len(runs[-1].text) + len(text))
    return runs


def patches_for(runs: Sequence[Run], span: tuple[int, int], text: str) -> list[Patch]:
    """Deals the text out to the sorted runs within the span, so that the markup between them stays."""
    start, end = span
    first = last = bisect_right(runs, start, key=lambda run: run.end)
    while last < len(runs) and runs[last].start < end:
        last += 1
    if last - first < 2:
        return [Patch(start, end, text)]
    patches = []
    for run in runs[first : last - 1]:
        length = len(run.text.strip())
        patches.append(Patch(max(run.start, start), run.end, text[:length]))
        text = text[length:]
    return [*patches, Patch(runs[last - 1].start, end, text)]


def spliced(source: AnyStr, pieces: Iterable[tuple[int, int, AnyStr]]) -> AnyStr:
    """The source with each stretch from start to end replaced."""
    parts, position = [], 0
    for start, end, new in sorted(pieces):
        parts += [source[position:start], new]
        position = end
    return source[:0].join(parts) + source[position:]


def a_few(items: Iterable[Fact]) -> Listed:
    """For a note: the first few that differ, each cut short."""
    cut = (literal(item[:_QUOTED_CHARACTERS]) if isinstance(item, str) else item for item in items)
    distinct = list(dict.fromkeys(cut))
    if len(distinct) > _NAMED_IN_A_NOTE:
        return listed([*distinct[:_NAMED_IN_A_NOTE], "…"])
    return listed(distinct)


def left_out(marked: Sequence[str], hidden: Sequence[str] = ()) -> list[Message]:
    """The notes on cells that had a footnote mark, and on hidden texts."""
    notes = []
    if marked:
        notes.append(message("files.footnote-marks", texts=a_few(marked)))
    if hidden:
        notes.append(message("files.hidden-text", texts=a_few(hidden)))
    return notes
