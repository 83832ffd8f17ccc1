"""A solved task worked again with the book's tables and charts, as its author would have."""

from typing import NamedTuple

from eisenbeton.publish.calculations.by_hand.lookup import HandMethod, hand_method
from eisenbeton.tasks.solution import Solution

__all__ = ["ByHand", "HandMethod", "by_hand", "hand_method"]

_ROOM = 40


class ByHand(NamedTuple):
    """What by-hand.html shows."""

    rows: HandMethod | None


def by_hand(solution: Solution, width: float) -> ByHand:
    """`width` is the room on the page, in mm."""
    return ByHand(hand_method(solution.explain().lookup, solution.edition, min(width, _ROOM)))
