"""From a solved task to its author's way of working it."""

from collections.abc import Callable
from functools import partial

from eisenbeton.mechanics.numeric import first
from eisenbeton.publish.calculations.by_hand import bending, emperger, jacobsohn, ritter, schlueter
from eisenbeton.publish.calculations.by_hand.comparison import add_remarks
from eisenbeton.publish.calculations.by_hand.hand import Hand, NoAidError
from eisenbeton.publish.calculations.by_hand.rows import BeyondTheAidError
from eisenbeton.tasks.solution import Solution
from eisenbeton.tasks.work import Status

Method = Callable[[Solution, Hand], None]

# Every other task is one of a section in bending.
_METHODS: dict[str, Method] = {
    "economy": ritter.work,
    "concrete-grade": emperger.work,
    "prestress": jacobsohn.work,
    "shear": schlueter.design,
    "shear-capacity": schlueter.capacity,
}


def _excused(solution: Solution, reason: str, **facts: str) -> Hand:
    hand = Hand({}, solution.edition)
    hand.remarks.append(hand.words(reason, **facts))
    return hand


def work_by_hand(solution: Solution, table_n: float | None = None) -> Hand:
    """Without passages, its one remark says why there are none. `table_n` is that of a table to convert."""
    if solution.status >= Status.NO_SOLUTION:
        return _excused(solution, "no-solution")
    given_as = solution.task.presentation.given_as
    given = {given_as.get(name, name): first(value) for name, value in solution.work.inputs.items()}
    # A load that a table of members states is compared with the result, and takes no part in finding it.
    for name in solution.task.compared:
        given.pop(name, None)
    hand = Hand(given, solution.edition)
    method = _METHODS.get(solution.task.id, bending.work)
    if table_n:
        method = partial(bending.work_by_conversion, table_n=table_n)
    try:
        method(solution, hand)
    except NoAidError as error:
        return _excused(solution, error.reason)
    except BeyondTheAidError as error:
        return _excused(solution, "beyond", aid=error.aid)
    if not any(passage.excerpt or passage.draw for passage in hand.passages):
        return _excused(solution, "no-aid-rows")
    add_remarks(hand, solution)
    return hand
