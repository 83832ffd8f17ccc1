"""A sample of `scripts/benchmark identify differences`. The truth is what the generator put in."""

from collections import Counter

import pytest

from support.decoys import KINDS, decoy
from support.ours import ours
from support.trials import checked, outcome, with_planted_errors


@pytest.mark.parametrize("kind", range(len(KINDS)), ids=lambda kind: KINDS[kind].__name__)
def test_no_table_of_another_trade_is_taken_for_ours(kind):
    assert not [seed for seed in range(kind, 5 * len(KINDS), len(KINDS)) if checked(decoy(seed).text).tables]


def test_nearly_all_of_ours_are_recognised_and_none_is_mistaken():
    outcomes = Counter(outcome(ours(seed)) for seed in range(60))
    assert outcomes["recognised"] >= 59 and not outcomes["mistaken"]


def test_differences_find_the_planted_errors():
    counts = sum(map(with_planted_errors, range(100, 160)), Counter())
    assert counts["planted"] > 80 and counts["found"] >= 0.98 * counts["planted"]
    assert counts["false alarms"] <= counts["cells"] / 1000
