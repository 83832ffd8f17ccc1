"""A page's words as rows, with the prose that stands beside a table kept out of the table's rows."""

import re
from collections.abc import Iterator
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

from eisenbeton.drawing.canvas import Box
from eisenbeton.reading.numbers import read_number
from eisenbeton.reading.pages import into_rows
from eisenbeton.reading.sheet import Cell, Row, around

# What a typewriter or a text layer draws rules with.
RULE_CHARACTERS = re.compile("[|¦‖\u2500-\u259f]+")

# In heights of a line: the gap within a phrase, within justified prose, and between its lines.
_PHRASE_GAP, _PROSE_GAP, _LINE_GAP = 0.42, 1.0, 2.5
_FEWEST_PROSE_WORDS, _FEWEST_PROSE_LINES, _FEWEST_NUMBERS_BESIDE = 4, 3, 6
# In heights of a line: the narrowest gutter between prose and a table, and how far it is followed.
_GUTTER, _GUTTER_REACH = 0.3, 5
# So many lines of prose and so many numbers must line a gutter. Fewer may be chance.
_FEWEST_ALONG_A_GUTTER = 2
_WORD = re.compile(r"[^\W\d_]{2,}[.,;:-]?")
_RULE = re.compile(r"[_=—–-]{4,}")


class _Phrase(NamedTuple):
    words: list[Cell]
    box: Box

    @property
    def word_count(self) -> int:
        return sum(bool(_WORD.fullmatch(word.text)) for word in self.words)

    @property
    def is_prose(self) -> bool:
        count = self.word_count
        return count >= _FEWEST_PROSE_WORDS and 2 * count > len(self.words)

    @property
    def height(self) -> float:
        return self.box.bottom - self.box.top


class _Neighbours(NamedTuple):
    """The boxes of the words on one side of a line, above or below."""

    words: list[Box]
    numbers: list[Box]
    prose: list[Box]


def page_rows(words: list[Cell]) -> list[Row]:
    """Such prose follows the other rows: it is no caption, but a table within it is still found."""
    words = [word for word in words if word.text and not _RULE.fullmatch(word.text)]
    beside = set(_prose_beside_numbers(list(_cut_at_gutters(list(_phrases(words))))))
    rows = into_rows([word for word in words if word not in beside], _PHRASE_GAP)
    for row in into_rows([word for word in words if word in beside], _PHRASE_GAP):
        line = len(rows) + 1
        rows.append(row._replace(line=line, cells=[cell._replace(line=line) for cell in row.cells]))
    return rows


def _phrases(words: list[Cell]) -> Iterator[_Phrase]:
    unfinished: list[_Phrase] = []
    for box, word in sorted(((word.box, word) for word in words if word.box), key=lambda pair: pair[0]):
        yield from (each for each in unfinished if box.left > each.box.right + _PROSE_GAP * each.height)
        unfinished = [each for each in unfinished if box.left <= each.box.right + _PROSE_GAP * each.height]
        for index, phrase in enumerate(unfinished):
            if abs(box.bottom - phrase.box.bottom) < phrase.height / 3:
                unfinished[index] = _Phrase([*phrase.words, word], around(phrase.box, box))
                break
        else:
            unfinished.append(_Phrase([word], box))
    yield from unfinished


def _cut_at_gutters(phrases: list[_Phrase]) -> Iterator[_Phrase]:
    """Prose may stand as close to a table as its own words do to each other, and so take in a cell."""
    for phrase in phrases:
        boxes = [word.box for word in phrase.words if word.box]
        gaps = [
            index
            for index, (before, after) in enumerate(pairwise(boxes), 1)
            if after.left - before.right > _GUTTER * phrase.height
        ]
        # One side is enough, since the prose may run on above or below the table.
        sides = [_neighbours(phrase, phrases, side) for side in (-1, 1)] if gaps and phrase.word_count else []
        cuts = [at for at in gaps if any(_is_gutter(boxes[at - 1], boxes[at], side) for side in sides)]
        for start, end in pairwise([0, *cuts, len(boxes)]):
            yield _Phrase(phrase.words[start:end], reduce(around, boxes[start:end]))


def _neighbours(line: _Phrase, phrases: list[_Phrase], side: int) -> _Neighbours:
    found = _Neighbours([], [], [])
    height = line.height
    for phrase in phrases:
        if height / 2 < side * (phrase.box.bottom - line.box.bottom) < _GUTTER_REACH * height:
            found.words.extend(word.box for word in phrase.words if word.box)
            found.numbers.extend(word.box for word in phrase.words if word.box and read_number(word.text))
            if phrase.word_count >= _FEWEST_PROSE_WORDS:
                found.prose.append(phrase.box)
    return found


def _is_gutter(before: Box, after: Box, near: _Neighbours) -> bool:
    """Whether the gap runs on through the next lines, between a column of numbers and prose."""

    def is_in_line(box: Box, others: list[Box]) -> bool:
        count = sum(other.left < box.right and box.left < other.right for other in others)
        return count >= _FEWEST_ALONG_A_GUTTER

    if not any(
        is_in_line(cell, near.numbers) and is_in_line(word, near.prose)
        for cell, word in ((before, after), (after, before))
    ):
        return False
    edge, least = before.right, _GUTTER * (before.bottom - before.top)
    for box in sorted(box for box in near.words if box.right > before.right and box.left < after.left):
        if box.left - edge > least:
            return True
        edge = max(edge, box.right)
    return after.left - edge > least


def _paragraphs(phrases: list[_Phrase]) -> list[list[_Phrase]]:
    """Lines of prose below each other, with the short lines that end them."""
    paragraphs: list[list[_Phrase]] = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.box.top):
        if not any(_WORD.fullmatch(word.text) for word in phrase.words):
            continue
        for lines in paragraphs:
            reach = _LINE_GAP * lines[-1].height
            if (
                abs(phrase.box.left - lines[-1].box.left) < reach
                and phrase.box.top - lines[-1].box.bottom < reach
            ):
                lines.append(phrase)
                break
        else:
            if phrase.is_prose:
                paragraphs.append([phrase])
    return [lines for lines in paragraphs if sum(line.is_prose for line in lines) >= _FEWEST_PROSE_LINES]


def _prose_beside_numbers(phrases: list[_Phrase]) -> Iterator[Cell]:
    numbers = [
        word.box
        for phrase in phrases
        if not phrase.is_prose
        for word in phrase.words
        if word.box and read_number(word.text)
    ]
    for lines in _paragraphs(phrases):
        beside = {
            box
            for line in lines
            for box in numbers
            if box.top < line.box.bottom and line.box.top < box.bottom
            if box.left > line.box.right or box.right < line.box.left
        }
        if len(beside) >= _FEWEST_NUMBERS_BESIDE:
            for line in lines:
                # One that reaches over the numbers is their caption.
                if not any(box.left < line.box.right and line.box.left < box.right for box in beside):
                    yield from line.words
