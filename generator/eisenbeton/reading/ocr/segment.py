"""Cutting a flat page into words. Leaders and dirt are left out, and no word crosses a rule."""

from typing import NamedTuple

import numpy as np

from eisenbeton.drawing.canvas import Box
from eisenbeton.reading.ocr.ink import SIZE, Blobs, Flags, Grey, Mask, blobs_of, erased, grown, ink_of
from eisenbeton.reading.ocr.rules import without_rules

# No page of print is darker than this; a photograph would give thousands of false words.
_MOST_INK = 0.4
_LOWEST, _TALLEST = 0.45 * SIZE, 2.6 * SIZE
_TWO_ROWS = 1.7 * SIZE
_WIDEST_BREAK = 0.22 * SIZE
# Characters that stand closer than this are one word. The columns of a table stand wider apart.
_REACH = int(0.75 * SIZE)
# A point before a number stands at most so far from it.
_POINT_GAP = 0.4 * SIZE
_SMALLEST_MARK = 0.012 * SIZE**2
_LEADER_PITCH, _FEWEST_LEADER_DOTS = 1.8 * SIZE, 3
# A short word with so many loose specks around it may be a blot among them.
_DIRT = 8


class Word(NamedTuple):
    """`image` is its print alone, and begins at `left` and `top`.

    If it `touches_leader`, the leader's last dot may have been its decimal point. `mark` is what
    the shape of its only inner mark suggests: a point, a comma, or nothing.
    """

    image: Grey
    left: int
    top: int
    middle: float
    touches_leader: bool
    mark: str
    in_dirt: bool = False

    @property
    def box(self) -> Box:
        """As tall for every word, so that those of a row stand level."""
        right = self.left + self.image.shape[1]
        return Box(self.left, self.middle - SIZE / 2, right, self.middle + SIZE / 2)


def find_words(page: Grey) -> list[Word]:
    grey, walls = without_rules(page)
    ink = ink_of(grey)
    if ink.mean() > _MOST_INK:
        return []
    blobs = blobs_of(_mended(_with_rows_parted(ink)))
    characters = (blobs.height > _LOWEST) & (blobs.height < _TALLEST) & (blobs.width > 2)
    punctuation = _punctuation(blobs, characters)
    characters &= ~punctuation
    marks = (blobs.height <= _LOWEST) & (blobs.area > _SMALLEST_MARK) & (blobs.width < 1.5 * SIZE)
    marks |= punctuation
    leaders, last_dots = _leaders(blobs, characters, marks)
    members = _members(blobs, characters, marks & ~leaders, walls)
    loose = (blobs.height <= _LOWEST) & ~leaders
    for group in members:
        loose[group] = False
    words = []
    for group in members:
        word = _cut_out(grey, blobs, group, characters, last_dots)
        left, top, right, bottom = word.box.grown(1.5 * SIZE)
        around = (blobs.left > left) & (blobs.left < right) & (blobs.top > top) & (blobs.top < bottom)
        is_short = characters[group].sum() <= 2
        words.append(word._replace(in_dirt=bool(is_short and np.count_nonzero(around & loose) >= _DIRT)))
    return words


def _mended(ink: Mask) -> Mask:
    """Joins the upper and lower piece of a worn figure, such as the bar and the stem of a 7."""
    blobs = blobs_of(ink)
    left, top, right, bottom = blobs.left, blobs.top, blobs.right, blobs.bottom
    pieces = (blobs.height < 0.9 * SIZE) & (blobs.width < 1.2 * SIZE) & (blobs.area > _SMALLEST_MARK)
    for bar in np.flatnonzero(pieces & (blobs.width > 3 * blobs.height)):
        # The bar of a fraction holds its figures together.
        on_bar = pieces & (left < right[bar]) & (right > left[bar]) & (blobs.height < 0.7 * SIZE)
        over = np.flatnonzero(on_bar & (bottom <= top[bar]) & (bottom > top[bar] - _WIDEST_BREAK))
        under = np.flatnonzero(on_bar & (top >= bottom[bar]) & (top < bottom[bar] + _WIDEST_BREAK))
        if over.size and under.size:
            stack = [bar, *over, *under]
            ink[top[stack].min() : bottom[stack].max(), left[stack].min() : right[stack].max()] = 1
    for upper in np.flatnonzero(pieces):
        below = pieces & (top > top[upper]) & (top < bottom[upper] + _WIDEST_BREAK) & (bottom > bottom[upper])
        shared = np.minimum(right, right[upper]) - np.maximum(left, left[upper])
        below &= (shared > 0.6 * np.minimum(blobs.width, blobs.width[upper])) & (
            bottom < top[upper] + 1.2 * SIZE
        )
        for lower in np.flatnonzero(below):
            x = (max(left[upper], left[lower]) + min(right[upper], right[lower])) // 2
            ink[top[upper] : bottom[lower], x] = 1
    return ink


def _with_rows_parted(ink: Mask) -> Mask:
    """Cuts characters that touch those of the next row, where their neighbours show the rows to part."""
    blobs = blobs_of(ink)
    rows = blobs.frames((blobs.height > 0.6 * SIZE) & (blobs.height < 1.3 * SIZE))
    rows = 1 - grown(1 - rows, 1, 0.25 * SIZE)
    for tall in np.flatnonzero((blobs.height > _TWO_ROWS) & (blobs.width < 3 * SIZE)):
        top, left, right = blobs.top[tall], blobs.left[tall], blobs.right[tall]
        for reach in (12 * SIZE, 40 * SIZE):
            beside = rows[top : blobs.bottom[tall], max(0, left - reach) : right + reach].sum(axis=1)
            printed = np.flatnonzero(beside > 0.2 * beside.max())
            if (gaps := np.flatnonzero(np.diff(printed) > 1)).size:
                break
        for gap in gaps:
            between = ink[top + printed[gap] + 1 : top + printed[gap + 1], left:right]
            between[np.argmin(between.sum(axis=1))] = 0
    return ink


def _leaders(blobs: Blobs, characters: Flags, marks: Flags) -> tuple[Flags, Flags]:
    """The dots that stand in a row with no character between them, and the last of each such row."""
    x, y = blobs.left + blobs.width / 2, blobs.top + blobs.height / 2
    dots = marks & (blobs.width < 0.45 * SIZE) & (blobs.height < 1.6 * blobs.width + 1)
    following: dict[int, int] = {}
    for dot in np.flatnonzero(dots).tolist():
        ahead = np.flatnonzero((x > x[dot]) & (x < x[dot] + _LEADER_PITCH) & (np.abs(y - y[dot]) < SIZE))
        is_level = dots[ahead] & (np.abs(y[ahead] - y[dot]) < 0.15 * SIZE)
        is_in_the_way = characters[ahead] & (blobs.top[ahead] < y[dot]) & (y[ahead] < y[dot] + 0.3 * SIZE)
        ahead = ahead[is_level | is_in_the_way]
        if len(ahead) and dots[nearest := int(ahead[np.argmin(x[ahead])])]:
            following[dot] = nearest
    leaders, last_dots = np.zeros_like(dots), np.zeros_like(dots)
    for first in following.keys() - following.values():
        run = [first]
        while run[-1] in following:
            run.append(following[run[-1]])
        if len(run) < _FEWEST_LEADER_DOTS:
            continue
        steps = np.diff(x[run])
        if abs(steps[-1] / np.median(steps) - 1) > 0.25:
            run.pop()  # Out of step, it may be the point of a number such as .75.
        else:
            last_dots[run[-1]] = True
        leaders[run] = True
    return leaders, last_dots


def _punctuation(blobs: Blobs, tall: Flags) -> Flags:
    """A comma or a prime may be as tall as a small letter, but keeps to the foot or head of its neighbour."""
    found = np.zeros_like(tall)
    left, top, right, bottom = blobs.left, blobs.top, blobs.right, blobs.bottom
    middle = (top + bottom) / 2
    for each in np.flatnonzero(tall & (blobs.height < 0.85 * SIZE) & (blobs.width < 0.5 * SIZE)):
        before = tall & (left < left[each]) & (right > left[each] - _REACH)
        before &= (top < bottom[each]) & (bottom > top[each])
        is_level = (top[each] < middle) & (bottom[each] > middle + 0.1 * SIZE)
        found[each] = before.any() and not (before & is_level).any()
    return found


def _members(blobs: Blobs, characters: Flags, marks: Flags, walls: Mask) -> list[list[int]]:
    """The blobs of each word."""
    places = np.flatnonzero(characters)
    places = places[np.argsort(blobs.left[places])]
    left, right = blobs.left[places], blobs.right[places]
    top, bottom = blobs.top[places], blobs.bottom[places]
    height, middle = bottom - top, (top + bottom) // 2
    groups = [[place] for place in places.tolist()]
    # A mark widens its character, and so bridges the gap to the next one.
    starts, ends = left.copy(), right.copy()
    for mark in np.flatnonzero(marks).tolist():
        gap = np.maximum(np.maximum(left - blobs.right[mark], blobs.left[mark] - right), 0)
        below, above = blobs.top[mark] - bottom, top - (blobs.top[mark] + blobs.bottom[mark]) / 2
        hosts = np.flatnonzero((gap < _REACH) & (below < 0.1 * SIZE) & (above < 0.1 * SIZE))
        if hosts.size:
            host = hosts[np.argmin(gap[hosts])]
            start, end = min(left[host], blobs.left[mark]), max(right[host], blobs.right[mark])
            if not walls[
                middle[host], min(right[host], blobs.right[mark]) : max(left[host], blobs.left[mark])
            ].any():
                groups[host].append(mark)
                starts[host], ends[host] = min(starts[host], start), max(ends[host], end)
    word_of = np.arange(len(places))
    for each in range(len(places)):
        shared = np.minimum(bottom[:each], bottom[each]) - np.maximum(top[:each], top[each])
        is_level = shared > 0.45 * np.minimum(height[:each], height[each])
        for earlier in np.flatnonzero(is_level & (starts[each] - ends[:each] < _REACH)):
            if not walls[middle[each], right[earlier] : left[each]].any():
                word_of[word_of == word_of[each]] = word_of[earlier]
    words: dict[int, list[int]] = {}
    for word, group in zip(word_of.tolist(), groups, strict=True):
        words.setdefault(word, []).extend(group)
    return [_without_specks(blobs, group, characters) for group in words.values()]


def _without_specks(blobs: Blobs, group: list[int], characters: Flags) -> list[int]:
    """A dot well before a word is not its point, though a dash there is its sign."""
    start = min(blobs.left[each] for each in group if characters[each])
    return [
        each
        for each in group
        if blobs.right[each] > start - _POINT_GAP or blobs.width[each] > 2 * blobs.height[each]
    ]


def _cut_out(grey: Grey, blobs: Blobs, group: list[int], characters: Flags, last_dots: Flags) -> Word:
    left, top = max(0, int(blobs.left[group].min()) - 2), max(0, int(blobs.top[group].min()) - 2)
    bottom = blobs.bottom[group].max() + 2
    frame = np.s_[top:bottom, left : blobs.right[group].max() + 2]
    labels = blobs.labels[frame]
    own = np.isin(labels - 1, group)
    # Pieces of a worn figure lie within the frame. What reaches out of it belongs to a neighbour.
    outside = np.concatenate([labels[0], labels[-1], labels[:, 0], labels[:, -1]])
    foreign = np.isin(labels, outside[outside > 0]) & ~own
    image = erased(grey[frame], grown(foreign.astype(np.uint8), 3, 3) & ~own.astype(np.uint8))
    tall = [each for each in group if characters[each]]
    middle = float(np.median(blobs.top[tall] + blobs.height[tall] / 2))
    gaps = left - blobs.right[last_dots & (blobs.top > top) & (blobs.top < bottom)]
    return Word(
        image, left, top, middle, bool(np.any((gaps > -4) & (gaps < 0.25 * SIZE))), _mark(blobs, group, tall)
    )


def _mark(blobs: Blobs, group: list[int], tall: list[int]) -> str:
    start, end = blobs.left[tall].min(), blobs.left[tall].max()
    foot = blobs.bottom[tall].max()
    inner = [each for each in group if each not in tall and start < blobs.left[each] < end]
    inner = [each for each in inner if blobs.top[each] > foot - 0.55 * SIZE]
    if len(inner) != 1:
        return ""
    (mark,) = inner
    hangs = blobs.bottom[mark] > np.median(blobs.bottom[tall]) + 0.06 * SIZE
    return "," if hangs or blobs.height[mark] > 1.35 * blobs.width[mark] else "."


def parted(word: Word, narrowest: float) -> list[Word]:
    """The word cut at its widest gaps, if they are wider than the `narrowest`."""
    printed = np.flatnonzero(ink_of(word.image).any(axis=0))
    gaps = np.diff(printed)
    wide = np.flatnonzero(gaps > max(narrowest, 0.75 * gaps.max(initial=0)))
    starts, ends = [0, *(printed[wide + 1] - 2)], [*(printed[wide] + 3), word.image.shape[1]]
    return [
        word._replace(image=word.image[:, start:end], left=word.left + int(start))
        for start, end in zip(starts, ends, strict=True)
    ]
