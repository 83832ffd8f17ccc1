"""Passages set for a page, in columns of about the same height. Lengths are in mm."""

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from eisenbeton.core.markup import plain
from eisenbeton.drawing.canvas import POINT, text_width
from eisenbeton.publish.calculations.by_hand.excerpt import Excerpt
from eisenbeton.publish.calculations.by_hand.hand import Passage
from eisenbeton.tasks.step import Step, fitted

# As examples.css sets them: the type in points, the gap between columns and the room for a number.
TYPE_SIZE, GAP, INDENT = 8.5, 6.0, 5.0
LINE = 1.25 * TYPE_SIZE * POINT
_TABLE_ROW, _SPACE = 1.4 * TYPE_SIZE * POINT, 1.8
_PROSE_FILL = 0.93


class Block(NamedTuple):
    """A passage as a template receives it. `picture` is SVG, and a `heading` opens another case."""

    label: str
    text: str
    excerpt: Excerpt | None
    picture: str
    steps: list[Step]
    height: float
    heading: str = ""


def prose_height(text: str, width: float) -> float:
    return math.ceil(text_width(text, TYPE_SIZE) / (_PROSE_FILL * width)) * LINE + _SPACE if text else 0


def table_height(rows: float) -> float:
    return rows * _TABLE_ROW + _SPACE


def block_of(passage: Passage, label: str, column_width: float, heading: str = "") -> Block:
    width = column_width - INDENT
    steps = fitted(passage.steps, width, TYPE_SIZE)
    height = prose_height(passage.text, width) + prose_height(heading, width)
    height += sum(step.height for step in steps)
    if excerpt := passage.excerpt:
        has_units = any(each.unit for each in excerpt.headings)
        height += table_height(1 + 0.7 * has_units + bool(excerpt.groups) + len(excerpt.lines))
    picture = ""
    if passage.draw:
        canvas = passage.draw(width)
        picture, height = canvas.svg(plain(passage.text)), height + canvas.size[1]
    return Block(label, passage.text, passage.excerpt, picture, steps, height, heading)


def in_two_columns(
    blocks: Sequence[Block], before: float, after: float
) -> tuple[list[Block], list[Block], float]:
    """The left one, the right one and the height of the taller, with so much `before` and `after` them."""
    ends = [0.0, *accumulate(block.height for block in blocks)]

    def height(count: int) -> float:
        return max(before + ends[count], ends[-1] - ends[count] + after)

    count = min(reversed(range(len(ends))), key=height)
    return list(blocks[:count]), list(blocks[count:]), height(count)
