"""Passages set for a page, in columns of about the same height. Lengths are in mm."""

import math
import re
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from eisenbeton.core.markup import plain
from eisenbeton.drawing.canvas import POINT, text_width
from eisenbeton.publish.calculations.by_hand.excerpt import Excerpt
from eisenbeton.publish.calculations.by_hand.hand import Passage
from eisenbeton.tasks.step import Step, fitted

# As examples.css sets them: the usual type in points, the gap between columns and the room for a number.
TYPE_SIZE, GAP, INDENT = 8.5, 6.0, 5.0
# Likewise, in em: a line of prose, a row of a table, and the space above a passage and around a table.
LINE, _ROW, _ABOVE_PASSAGE, _AROUND_EXCERPT, _ABOVE_ANSWERS = 1.25, 1.49, 0.6, 0.7, 1.0
# In em: an excerpt's rows, its heading, and what units add to that.
_EXCERPT_ROW, _EXCERPT_HEAD, _EXCERPT_UNITS = 1.31, 1.45, 0.9
# Lines of prose are ragged, and so about this full.
_PROSE_FILL = 0.94
_WORD = re.compile(r"(?:\$[^$]*\$|[^ $])+")


class Block(NamedTuple):
    """A passage as a template receives it. `picture` is SVG, and a `heading` opens another case."""

    label: str
    text: str
    excerpt: Excerpt | None
    picture: str
    steps: list[Step]
    height: float
    heading: str = ""

    @property
    def words(self) -> list[str]:
        """A line may break between these, but not at the stroke of kg/cm²."""
        return _WORD.findall(self.text)


class Measure(NamedTuple):
    """A column's width, and the size of its type in points."""

    width: float
    size: float = TYPE_SIZE

    @property
    def em(self) -> float:
        return self.size * POINT

    def prose_height(self, text: str) -> float:
        lines = text_width(text, self.size) / self.width
        return math.ceil(lines if lines <= 1 else lines / _PROSE_FILL) * LINE * self.em

    def table_height(self, rows: int) -> float:
        """With its heading."""
        return ((rows + 1) * _ROW + _ABOVE_ANSWERS) * self.em

    def closing_height(self, answers: int, remarks: str) -> float:
        return (
            self.table_height(answers) + self.prose_height(remarks) + bool(remarks) * _ABOVE_PASSAGE * self.em
        )

    def block(self, passage: Passage, label: str = "", heading: str = "") -> Block:
        inner = self._replace(width=self.width - INDENT)
        steps = fitted(passage.steps, inner.width, self.size)
        height = (
            _ABOVE_PASSAGE * self.em + inner.prose_height(passage.text) + sum(step.height for step in steps)
        )
        if heading:
            height += _ABOVE_PASSAGE * self.em + inner.prose_height(heading)
        if excerpt := passage.excerpt:
            head = _EXCERPT_HEAD + _EXCERPT_UNITS * any(each.unit for each in excerpt.headings)
            rows = bool(excerpt.groups) + len(excerpt.lines)
            height += (_AROUND_EXCERPT + head + rows * _EXCERPT_ROW) * self.em
        picture = ""
        if passage.draw:
            canvas = passage.draw(inner.width)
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
