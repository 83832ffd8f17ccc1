"""A page's words as rows, with the prose that stands beside a table kept out of the table's rows."""

import re
from collections.abc import Iterator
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
_WORD = re.compile(r"[^\W\d_]{2,}[.,;:-]?")
_RULE = re.compile(r"[_=—–-]{4,}")


class _Phrase(NamedTuple):
    words: list[Cell]
    box: Box

    @property
    def is_prose(self) -> bool:
        count = sum(bool(_WORD.fullmatch(word.text)) for word in self.words)
        return count >= _FEWEST_PROSE_WORDS and 2 * count > len(self.words)

    @property
    def height(self) -> float:
        return self.box.bottom - self.box.top


def page_rows(words: list[Cell]) -> list[Row]:
    """Such prose follows the other rows: it is no caption, but a table within it is still found."""
    words = [word for word in words if word.text and not _RULE.fullmatch(word.text)]
    beside = set(_prose_beside_numbers(list(_phrases(words))))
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
