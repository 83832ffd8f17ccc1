"""The answers by hand beside the exact ones, and what a reader must be told of their difference."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from eisenbeton.mechanics.numeric import first
from eisenbeton.publish.calculations.by_hand.hand import FIGURES, Hand
from eisenbeton.tasks.solution import Solution

# An answer that is off by more than this share draws a remark.
NEAR = 0.02
# Pairs of which the first must not exceed the second. The verdict may hang on these.
_LIMITS = (
    ("sigma_b", "sigma_b_allowed"),
    ("sigma_e", "sigma_e_allowed"),
    ("mu_percent", "mu_max_percent"),
    ("support_shear", "shear"),
    ("tau_0", "tau_concrete"),
    ("tau_0", "tau_limit"),
    ("strut_stress", "sigma_e"),
    ("moment_stated", "moment"),
    ("live_load_stated", "live_load"),
    ("nought", "live_load"),
)


class Answer(NamedTuple):
    """Marked-up texts. The numbers are in the `unit`."""

    symbol: str
    by_hand: str
    exact: str
    unit: str


def exact_values(solution: Solution) -> dict[str, float]:
    """The numbers among the results, in kg and cm. Those of a list are counted from NAME_1."""
    values = {}
    for name, result in solution.work.results.items():
        if isinstance(solution.results[name], int | float):
            values[name] = first(solution.work.number(name))
        elif isinstance(result, list):
            values |= {f"{name}_{place}": value for place, value in enumerate(result[0], 1)}
    return values


def answer(hand: Hand, name: str, exact: float) -> Answer:
    """A value that was read has the digits of its table or chart."""
    edition, kind = hand.edition, hand.steps.kind(name)
    size = edition.size(kind)
    by_hand = hand.texts.get(name, "–")
    return Answer(
        hand.steps.symbol(name), by_hand, edition.significant(exact / size, FIGURES), edition.label(kind)
    )


def _crosses_a_limit(found: Mapping[str, float], solved: Mapping[str, float]) -> bool:
    return any(
        (abs(found[value]) > found[limit]) != (abs(solved[value]) > solved[limit])
        for value, limit in _LIMITS
        if value in solved and limit in solved and not math.isclose(solved[value], solved[limit])
    )


def add_remarks(hand: Hand, solution: Solution) -> None:
    """No figure by hand or by ruler may pass for another verdict than the exact one."""
    exact = exact_values(solution)
    hand.answers = [name for name in dict.fromkeys(hand.answers) if math.isfinite(exact.get(name, math.nan))]
    ways = [{name: way[name] for name in hand.answers if name in way} for way in (hand, hand.by_ruler) if way]
    if any(abs(value - exact[name]) > NEAR * abs(exact[name]) for way in ways for name, value in way.items()):
        hand.remark("far")
    given = {name: first(value) for name, value in solution.work.inputs.items()}
    stated = {f"{name}_stated": abs(given[name]) for name in solution.task.compared if name in given}
    solved = {**given, **stated, "nought": 0.0, **exact}
    # A given value is the same in both; what the hand has not found, it cannot contradict.
    if any(_crosses_a_limit(solved | way, solved) for way in ways):
        hand.remark("other-side")
