"""A solved task worked again with the book's tables and charts, as its author would have."""

from typing import NamedTuple

from eisenbeton.publish.calculations.by_hand.columns import (
    GAP,
    Block,
    block_of,
    in_two_columns,
    prose_height,
    table_height,
)
from eisenbeton.publish.calculations.by_hand.comparison import Answer, answer, exact_values
from eisenbeton.publish.calculations.by_hand.lookup import HandMethod, hand_method
from eisenbeton.publish.calculations.by_hand.methods import work_by_hand
from eisenbeton.tasks.solution import Solution

__all__ = ["ByHand", "HandMethod", "by_hand", "hand_method"]

# In mm: from this width on there are two columns.
_WIDE = 150


class ByHand(NamedTuple):
    """What by-hand.html shows; `height` is about what that takes, in mm.

    Without `columns` no aid serves the case, and the `remarks` say so.
    """

    columns: list[list[Block]]
    answers: list[Answer]
    remarks: str
    height: float


def by_hand(solution: Solution, width: float) -> ByHand:
    """`width` is the room on the page, in mm."""
    hand = work_by_hand(solution)
    if not hand.passages:
        return ByHand([], [], hand.remarks[0], prose_height(hand.remarks[0], width))
    each = (width - GAP) / 2 if width >= _WIDE else width
    blocks = [block_of(passage, str(number), each) for number, passage in enumerate(hand.passages, 1)]
    blocks += [block_of(passage, "", each) for passage in hand.ruler]
    exact = exact_values(solution)
    answers = [answer(hand, name, exact[name]) for name in hand.answers]
    remarks = " ".join([*hand.remarks, hand.words("exact-governs"), hand.units_note()])
    closing = table_height(len(answers) + 1) + prose_height(remarks, each)
    if width < _WIDE:
        return ByHand([blocks], answers, remarks, closing + sum(block.height for block in blocks))
    left, right, height = in_two_columns(blocks, 0, closing)
    return ByHand([left, right], answers, remarks, height)
