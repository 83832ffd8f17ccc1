"""A task's results in the user's units: one row with its explanation, or columns for many."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from eisenbeton.core.attestation import attestation
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.markup import plain
from eisenbeton.mechanics.numeric import Array, first
from eisenbeton.tasks.steps import Steps
from eisenbeton.tasks.task import Task
from eisenbeton.tasks.work import STATUS_WORDS, Choice, Status, Work

# One result of one row, in the user's units; None where there is no such result.
Value: TypeAlias = float | str | list[float | None] | None
ResultColumn: TypeAlias = Array | Choice | list[list[float | None] | None]

# Beyond this the patterns of findings are numbered afresh, so that they stay within an int64.
_MOST_PATTERNS = 1 << 40
_COUNTS = ("range", "struts", "straight_bars", "bent_bars")


def result_columns(work: Work, edition: Edition) -> dict[str, ResultColumn]:
    """Arrays with nan, Choices with −1 and lists with None, where a row has no such result."""
    statuses = work.statuses()
    columns: dict[str, ResultColumn] = {}
    for name, value in work.results.items():
        absent = statuses >= (Status.BAD_INPUT if name in work.kept_without_solution else Status.NO_SOLUTION)
        if isinstance(value, Choice):
            columns[name] = Choice(value.words, np.where(absent, -1, value.chosen))
            continue
        size = edition.size(QUANTITIES[name].kind)
        if isinstance(value, list):
            rows = zip(value, absent, strict=True)
            columns[name] = [None if lacks else [_plain(name, x / size) for x in row] for row, lacks in rows]
        else:
            column = np.broadcast_to(value, work.size) / size + 0.0
            column[absent | np.isinf(column)] = np.nan
            columns[name] = column
    if code := work.settings.code:
        columns["attestation"] = Choice(
            (plain(attestation(code, edition)),), np.zeros(work.size, dtype=np.int8)
        )
    return columns | {"status": Choice(STATUS_WORDS, statuses), "message": _messages(work, edition)}


def _messages(work: Work, edition: Edition) -> Choice:
    """Each distinct message is worded once."""
    pattern = np.zeros(work.size, dtype=np.int64)
    for finding in work.findings:
        pattern = pattern * 2 + finding.rows
        if finding.varies:
            pattern = np.where(finding.rows, pattern.max() + 1 + np.arange(work.size), pattern)
        if pattern.max(initial=0) > _MOST_PATTERNS:
            pattern = np.unique(np.append(pattern, 0), return_inverse=True)[1][:-1]
    rows = np.flatnonzero(pattern)
    _, firsts, inverse = np.unique(pattern[rows], return_index=True, return_inverse=True)
    words = {"": 0}
    texts = (" ".join(map(plain, work.messages(row, edition))).replace("\xa0", " ") for row in rows[firsts])
    codes = np.array([words.setdefault(text, len(words)) for text in texts], dtype=np.int32)
    chosen = np.zeros(work.size, dtype=np.int32)
    chosen[rows] = codes[inverse]
    return Choice(tuple(words), chosen)


def _plain(name: str, number: float) -> float | None:
    if not math.isfinite(number):
        return None
    return int(number) if name in _COUNTS else float(f"{number:.13g}")


def result_rows(work: Work, edition: Edition) -> list[dict[str, Value]]:
    """Plain data, with None where a row has no such result."""
    lists: dict[str, Sequence[Value]] = {}
    for name, column in result_columns(work, edition).items():
        if isinstance(column, Choice):
            lists[name] = [column.words[index] if index >= 0 else None for index in column.chosen.tolist()]
        else:
            lists[name] = column if isinstance(column, list) else [_plain(name, x) for x in column.tolist()]
    return [dict(zip(lists, row, strict=True)) for row in zip(*lists.values(), strict=True)]


@dataclass(frozen=True)
class Solution:
    """A single row, which is not bad input."""

    task: Task
    work: Work
    edition: Edition
    results: dict[str, Value]

    @property
    def status(self) -> Status:
        return Status(int(self.work.statuses()[0]))

    @property
    def message(self) -> str:
        """All messages, as plain text."""
        return str(self.results["message"])

    @property
    def messages(self) -> list[str]:
        return self.work.messages(0, self.edition)

    def explain(self) -> Steps:
        """Without a solution there are no steps."""
        values = {name: first(value) for name, value in self.work.inputs.items()}
        for name in self.work.results:
            if isinstance(self.results[name], int | float):
                values[name] = first(self.work.number(name))
        steps = Steps(values, self.edition)
        if self.status < Status.NO_SOLUTION and self.work.explain:
            self.work.explain(steps)
        return steps


def single_solution(task: Task, work: Work, edition: Edition) -> Solution:
    """The one row of that work. Bad input is refused."""
    if work.statuses()[0] == Status.BAD_INPUT:
        raise InputError(work.findings_in(0)[0].in_row(0, edition))
    (results,) = result_rows(work, edition)
    return Solution(task, work, edition, results | {"units": edition.units})


def solve_one(task: Task, options: Mapping[str, object], edition: Edition) -> Solution:
    return single_solution(task, task.run(options, edition), edition)
