"""A solved task worked again with the book's tables and charts, as its author would have."""

from typing import NamedTuple

from eisenbeton.publish.calculations.by_hand.columns import GAP, Block, Measure, in_two_columns
from eisenbeton.publish.calculations.by_hand.comparison import Answer, answer, exact_values
from eisenbeton.publish.calculations.by_hand.lookup import HandMethod, hand_method
from eisenbeton.publish.calculations.by_hand.methods import work_by_hand
from eisenbeton.tasks.solution import Solution

__all__ = ["ByHand", "HandMethod", "by_hand", "hand_method"]

# In mm: from this width on there are two columns.
_WIDE = 150


class ByHand(NamedTuple):
    """What by-hand.html shows. Without `columns` no aid serves the case, and the `remarks` say so."""

    columns: list[list[Block]]
    answers: list[Answer]
    remarks: str


def by_hand(solution: Solution, width: float) -> ByHand:
    """`width` is the room on the page, in mm."""
    hand = work_by_hand(solution)
    if not hand.passages:
        return ByHand([], [], hand.remarks[0])
    measure = Measure((width - GAP) / 2 if width >= _WIDE else width)
    blocks = [measure.block(passage, str(number)) for number, passage in enumerate(hand.passages, 1)]
    blocks += map(measure.block, hand.ruler)
    exact = exact_values(solution)
    answers = [answer(hand, name, exact[name]) for name in hand.answers]
    legend = [hand.words("share")] if "share" in hand else []
    remarks = " ".join([*hand.remarks, hand.words("exact-governs"), *legend, hand.units_note()])
    if width < _WIDE:
        return ByHand([blocks], answers, remarks)
    left, right, _ = in_two_columns(blocks, 0, measure.closing_height(len(answers), remarks))
    return ByHand([left, right], answers, remarks)
