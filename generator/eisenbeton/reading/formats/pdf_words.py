"""From a page's glyphs to the words that a reader sees, for each direction in which text runs.

Distances are in ems of the text.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from statistics import median
from typing import NamedTuple

from eisenbeton.drawing.canvas import Box
from eisenbeton.reading.formats.page_words import RULE_CHARACTERS
from eisenbeton.reading.formats.pdf_glyphs import Drawn, Glyph
from eisenbeton.reading.formats.runs import Run, shown
from eisenbeton.reading.sheet import Cell

_DESCENT = 0.2
_LETTER_GAP, _MARK_GAP, _KERNING = 0.13, 0.3, 0.3
_SAME_BASELINE, _SAME_LINE = 0.15, 0.6
_SMALLER = 0.9
# Against the size of an index or a mark: that of its word, and how far it is raised or lowered.
_LARGEST_BASE, _HIGHEST_INDEX = 2.2, 0.9
# A mark of so few characters need not be smaller, if it is raised so far.
_LONGEST_MARK, _CLEARLY_RAISED = 3, 0.25
_WATERMARK_SIZE = 2.5
# In degrees. The text layer of a scan is as skew as its page.
_SKEW = 10
# Two stretches of text that share more of the smaller one's area are in the same place.
_SAME_PLACE = 0.5
_POINTS = (".", "·", "˙")


@dataclass(eq=False)
class _Piece:
    """Glyphs that were drawn one after the other, with no gap."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    is_painted: bool
    is_cut: bool
    is_doubtful: bool = False

    @property
    def box(self) -> Box:
        bottom = self.baseline + _DESCENT * self.size
        return Box(self.left, bottom - self.size, self.right, bottom)


@dataclass
class LeftOut:
    """Texts that are not read, and the words that had a footnote mark."""

    cut: list[str] = field(default_factory=list)
    hidden: list[str] = field(default_factory=list)
    watermarks: list[str] = field(default_factory=list)
    covered: list[str] = field(default_factory=list)
    marked: list[str] = field(default_factory=list)


class PageWords(NamedTuple):
    """By the clockwise turn, in degrees, that sets them upright. Their boxes are on the page so turned."""

    by_turn: dict[int, list[Cell]]
    left_out: LeftOut


def words_of(drawn: Drawn) -> PageWords:
    left_out = LeftOut()
    glyphs: dict[int, list[Glyph]] = defaultdict(list)
    white, slanted = [], []
    for glyph in drawn.glyphs:
        turn = 90 * round(glyph.angle / 90)
        if glyph.is_white_on_white:
            white.append(glyph)
        elif abs(glyph.angle - turn) > _SKEW:
            slanted.append(glyph.text)
        elif glyph.size:
            glyphs[turn % 360].append(_turned(glyph, turn % 360, drawn))
    left_out.hidden += [piece.text for piece in _pieces(white)]
    left_out.watermarks += filter(None, ["".join(slanted).strip()])
    by_turn = {}
    for turn, upright in glyphs.items():
        pieces = _pieces(upright)
        left_out.cut += [piece.text for piece in pieces if piece.is_cut]
        if pieces := [piece for piece in pieces if not piece.is_cut]:
            by_turn[turn] = list(_words(_uppermost(pieces, left_out), left_out))
    return PageWords(by_turn, left_out)


def _turned(glyph: Glyph, turn: int, drawn: Drawn) -> Glyph:
    x, y, width, height = glyph.x, glyph.y, drawn.width, drawn.height
    for _ in range(turn // 90):
        x, y, width, height = height - y, x, height, width
    return glyph._replace(x=x, y=y) if turn else glyph


def _pieces(glyphs: list[Glyph]) -> list[_Piece]:
    """A piece counts as seen if any of it is, so that no number is read in part."""
    pieces: list[_Piece] = []
    last = None
    for glyph in glyphs:
        if not glyph.text.strip() or RULE_CHARACTERS.fullmatch(glyph.text):
            last = None
            continue
        is_level = last is not None and abs(glyph.y - last.y) < _SAME_BASELINE * glyph.size
        if last and is_level and glyph.text == last.text and abs(glyph.x - last.x) < glyph.advance / 3:
            continue  # Printed twice, to look bold.
        if (
            last
            and is_level
            and math.isclose(glyph.size, last.size, rel_tol=1 - _SMALLER)
            and -_KERNING < (glyph.x - last.x - last.advance) / glyph.size < _LETTER_GAP
        ):
            pieces[-1].text += glyph.text
            pieces[-1].right = glyph.x + glyph.advance
            pieces[-1].is_cut &= glyph.is_cut
        else:
            right = glyph.x + glyph.advance
            pieces.append(
                _Piece(glyph.text, glyph.x, right, glyph.y, glyph.size, glyph.is_painted, glyph.is_cut)
            )
        last = glyph
    return pieces


def _shared(one: Box, other: Box) -> float:
    """The share of the smaller box that both cover."""
    width = min(one.right, other.right) - max(one.left, other.left)
    height = min(one.bottom, other.bottom) - max(one.top, other.top)
    smaller = min((box.right - box.left) * (box.bottom - box.top) for box in (one, other))
    return width * height / smaller if width > 0 and height > 0 and smaller else 0


def _uppermost(pieces: list[_Piece], left_out: LeftOut) -> list[_Piece]:
    """Where texts lie on each other, the one that is painted, and painted last, is read."""
    usual = median(piece.size for piece in pieces)
    large = [piece for piece in pieces if piece.size > _WATERMARK_SIZE * usual]
    ordinary = [piece for piece in pieces if piece.size <= _WATERMARK_SIZE * usual]
    kept = []
    lines: dict[int, list[tuple[_Piece, Box]]] = defaultdict(list)
    ordinary.sort(key=lambda piece: piece.is_painted)
    for piece in reversed(ordinary):
        line, box = round(piece.baseline / usual), piece.box
        above = [
            other
            for near in (line - 1, line, line + 1)
            for other, place in lines[near]
            if place.left < box.right and box.left < place.right and _shared(box, place) > _SAME_PLACE
        ]
        above = [other for other in above if _is_rival(piece, other)]
        if not above:
            kept.append(piece)
            lines[line].append((piece, box))
        elif piece.text not in "".join(each.text for each in sorted(above, key=lambda each: each.left)):
            left_out.covered.append(piece.text)
            for other in above:
                other.is_doubtful |= piece.is_painted == other.is_painted
    # A title is large too, but has no text under it.
    for piece in large:
        box = piece.box
        if any(_shared(box, other.box) > _SAME_PLACE / 2 for other in kept):
            left_out.watermarks.append(piece.text)
        else:
            lines[0].append((piece, box))
    return [piece for line in lines.values() for piece, _ in line]


def _is_rival(piece: _Piece, other: _Piece) -> bool:
    """An accent or a point may stand over other text, and an index over another."""
    if piece.text == other.text:
        return abs(piece.baseline - other.baseline) < _KERNING * piece.size
    is_level = abs(piece.baseline - other.baseline) < _KERNING * max(piece.size, other.size)
    if piece.is_painted != other.is_painted:
        return is_level
    return is_level and all(any(map(str.isdigit, each.text)) for each in (piece, other))


def _is_raised(piece: _Piece, base: _Piece) -> bool:
    is_slight = piece.size < _SMALLER * base.size or piece.text in _POINTS
    return is_slight and base.baseline - piece.baseline > _SAME_BASELINE * base.size


def _is_superscript(piece: _Piece, base: _Piece) -> bool:
    """Within a word, height alone tells. Not so in a scan's text layer, whose baselines are guesses."""
    is_high = base.baseline - piece.baseline > _CLEARLY_RAISED * base.size
    return _is_raised(piece, base) or (is_high and piece.is_painted and len(piece.text) <= _LONGEST_MARK)


def _continues(last: _Piece, piece: _Piece) -> bool:
    smaller, size = sorted((last.size, piece.size))
    # In a scan's text layer, a blot may be a huge word that reaches the next line.
    if size > _LARGEST_BASE * smaller or abs(piece.baseline - last.baseline) > _HIGHEST_INDEX * smaller:
        return False
    is_close_enough = _is_raised(piece, last) or (last.text in _POINTS and _is_raised(last, piece))
    gap = (piece.left - last.right) / size
    return abs(piece.baseline - last.baseline) < _SAME_LINE * size and (
        -_KERNING < gap < (_MARK_GAP if is_close_enough else _LETTER_GAP)
    )


def _has_a_symbol_after(last: _Piece, base: _Piece, pieces: list[_Piece]) -> bool:
    """As the power of ten in a heading has, which is no footnote mark."""
    return any(
        not piece.text[0].isdigit()
        and abs(piece.baseline - base.baseline) < _SAME_BASELINE * base.size
        and 0 < piece.left - last.right < _SAME_LINE * base.size
        for piece in pieces
    )


def _words(pieces: list[_Piece], left_out: LeftOut) -> Iterator[Cell]:
    words: list[list[_Piece]] = []
    unfinished: list[list[_Piece]] = []
    for piece in sorted(pieces, key=lambda piece: piece.left):
        unfinished = [word for word in unfinished if piece.left < word[-1].right + word[-1].size]
        before = [word for word in unfinished if _continues(word[-1], piece)]
        if before:
            min(before, key=lambda word: abs(word[-1].baseline - piece.baseline)).append(piece)
        else:
            words.append([piece])
            unfinished.append(words[-1])
    for word in words:
        base = max(word, key=lambda piece: (piece.text not in _POINTS, piece.size))
        runs = [Run(piece.text, raised=_is_superscript(piece, base)) for piece in word]
        if base.text == "10" and len(word) > 1 and _has_a_symbol_after(word[-1], base, pieces):
            runs = [Run(piece.text) for piece in word]
        seen = shown(runs)
        if seen.marks:
            left_out.marked.append(seen.text)
        box = base.box._replace(left=word[0].left, right=word[-1].right)
        yield Cell(seen.text, 0, 0, box=box, doubtful=any(piece.is_doubtful for piece in word))
