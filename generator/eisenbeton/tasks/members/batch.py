"""Solving every row of a user's file. Rows that give the same options are solved together."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from eisenbeton.core.errors import InputError
from eisenbeton.core.messages import listed
from eisenbeton.core.units import AREA, FORCE, LENGTH, LINE_LOAD, MOMENT, STRESS
from eisenbeton.tasks.members.notes import column_notes, say
from eisenbeton.tasks.members.table import MemberTable
from eisenbeton.tasks.solution import Value, result_rows

Results = Mapping[str, Value]


class Batch(NamedTuple):
    """`header` and `rows` hold the user's columns and then the `results`. `notes` are for the user."""

    table: MemberTable
    results: list[Results]
    header: list[str]
    rows: list[list[Value]]
    notes: list[str]

    @property
    def counts(self) -> Counter[str]:
        """How many rows have each status."""
        return Counter(str(result["status"]) for result in self.results)

    @property
    def tally(self) -> str:
        statuses = listed(f"{count} {status}" for status, count in self.counts.items())
        return self.table.edition.say("batch.row-counts", count=len(self.rows), statuses=statuses)


def solve_batch(table: MemberTable) -> Batch:
    task, edition = table.task, table.edition
    results = [_with_cautions(result, table.cautions(row)) for row, result in enumerate(_solve_rows(table))]
    notes = [*table.notes, *column_notes(table.headings, task, edition)]
    if any(heading.unit for heading in table.headings if heading.option):
        labels = (edition.label(kind) for kind in (LENGTH, AREA, FORCE, LINE_LOAD, MOMENT, STRESS))
        notes.append(say(edition, "result-units", units=", ".join(labels)))
    if task.optional_limits and any(row["status"] == "ok" and "utilisation" not in row for row in results):
        notes.append(say(edition, "no-allowables"))
    return Batch(table, results, *_joined(table.header, table.body, results), notes)


def _with_cautions(result: Results, cautions: Sequence[str]) -> Results:
    if not cautions or result["status"] == "bad_input":
        return result
    return {**result, "message": " ".join([*cautions, str(result["message"])]).strip()}


def _solve_rows(table: MemberTable) -> list[Results]:
    task, edition, headings = table.task, table.edition, table.headings
    results: list[Results] = [{} for _ in table.body]
    settings = {column for column, heading in enumerate(headings) if task.is_setting(heading.option)}
    # Rows are alike if they fill the same columns, and agree in those that are not numbers.
    groups: dict[tuple[str | None, tuple[tuple[int, str], ...]], list[int]] = defaultdict(list)
    for row, texts in enumerate(table.body):
        if reason := table.refusal(row):
            results[row] = _refused(reason)
        else:
            cells = tuple(
                (column, texts[column] if column in settings else "") for column in table.filled(row)
            )
            groups[table.marks[row], cells].append(row)
    for (_, cells), rows in groups.items():
        given = dict(table.shared)
        for column, setting in cells:
            if setting:
                given[headings[column].option] = table.value(rows[0], column)
            else:
                given[headings[column].option] = [table.value(row, column) for row in rows]
        try:
            solved: Sequence[Results] = result_rows(task.run(given, edition), edition)
        except InputError as error:
            solved = [_refused(edition.word(error.problem).strip())]
        for position, row in enumerate(rows):
            results[row] = solved[position % len(solved)]
    return results


def _refused(reason: str) -> Results:
    return {"status": "bad_input", "message": reason}


def _joined(
    header: Sequence[str], body: Sequence[Sequence[str]], results: Sequence[Results]
) -> tuple[list[str], list[list[Value]]]:
    last = ("status", "message")
    names = [*dict.fromkeys(name for row in results for name in row if name not in last), *last]
    width = max(len(header), *(max(index for index, text in enumerate(texts) if text) + 1 for texts in body))
    headings: list[str] = []
    for number, heading in enumerate([*header, *[""] * (width - len(header))], 1):
        headings.append(heading if heading and heading not in headings else f"{heading or 'column'}_{number}")
    for name in names:
        while name in headings:
            name = f"result_{name}"
        headings.append(name)
    rows: list[list[Value]] = [
        [*texts[:width], *[""] * (width - len(texts)), *map(result.get, names)]
        for texts, result in zip(body, results, strict=True)
    ]
    return headings, rows
