"""Solving every row of a user's file. Rows that give the same options are solved together."""

import re
from collections import defaultdict
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from eisenbeton.core.edition import Edition, words
from eisenbeton.core.errors import InputError
from eisenbeton.core.inputs import QUANTITIES
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.reading.numbers import decimal_mark
from eisenbeton.reading.sheet import Document, Sheet
from eisenbeton.tasks.solution import result_rows
from eisenbeton.tasks.task import Task

_HEADING = re.compile(r"\s*-*([\w -]+?)\s*(?:[(\[](.+)[)\]])?\s*")


class Batch(NamedTuple):
    """The user's columns and then the results. `notes` are for the user to read."""

    header: list[str]
    rows: list[list[Any]]
    statuses: list[str]
    notes: list[str]


def _option(heading: str, task: Task) -> tuple[str, str]:
    """The option that a heading such as `Effective depth (m)` names, if any, and its unit."""
    match = _HEADING.fullmatch(heading[:200])
    name = re.sub("[ -]", "_", match[1].lower()) if match else ""
    return (name, match[2] or "") if match and name in task.options else ("", "")


def _header_row(task: Task, document: Document) -> tuple[Sheet, int]:
    """The row near the top of a sheet that names the most options."""
    rows = [(sheet, index, row) for sheet in document.sheets for index, row in enumerate(sheet.rows[:100])]
    counts = [sum(bool(_option(cell.text, task)[0]) for cell in row.cells) for _, _, row in rows]
    if not any(counts):
        raise InputError(
            f"{document.name} has no header row with options of {task.id}: {', '.join(task.options)}"
        )
    return rows[counts.index(max(counts))][:2]


def solve_batch(task: Task, document: Document, shared: Mapping[str, Any], edition: Edition) -> Batch:
    """`shared` options serve wherever a row leaves them out."""
    sheet, start = _header_row(task, document)
    header = sheet.rows[start].texts()
    body = [texts for row in sheet.rows[start + 1 :] if any(texts := row.texts())]
    if not body:
        raise InputError(f"{sheet.name} has no rows below its header")
    options = [_option(heading, task) for heading in header]
    names = [name for name, _ in options if name]
    if twice := sorted({name for name in names if names.count(name) > 1}):
        raise InputError(f"{sheet.name} has the column {twice[0]} twice")
    numbers = (text for texts in body for text, (name, _) in zip(texts, options, strict=False) if name)
    mark = "." if sheet.typed else decimal_mark(numbers)
    results: list[dict[str, Any]] = [{} for _ in body]
    groups: dict[tuple[Any, ...], list[tuple[int, list[float]]]] = defaultdict(list)
    for index, texts in enumerate(body):
        try:
            if any(texts[len(header) :]):
                raise InputError("the row has more cells than the header; is a decimal comma unquoted?")
            if sheet.rows[start].placed and len(texts) != len(header):
                raise InputError(
                    "the row has fewer cells than the header, and spaces do not show which is missing"
                )
            settings, values = _read_row(task, options, texts, edition.units, mark)
            groups[settings, tuple(values)].append((index, list(values.values())))
        except InputError as error:
            results[index] = _refused(error)
    for (settings, columns), members in groups.items():
        arrays = dict(zip(columns, np.array([values for _, values in members]).T, strict=True))
        try:
            given = {**{name: x for name, x in shared.items() if x is not None}, **dict(settings), **arrays}
            solved = result_rows(task.run(given, edition.units), edition)
        except InputError as error:
            solved = [_refused(error)]
        for position, (index, _) in enumerate(members):
            results[index] = solved[position % len(solved)]
    notes = [
        f"line {row.line} stands above the header and was passed over"
        for row in sheet.rows[:start]
        if any(row.texts())
    ]
    notes += [
        f"the worksheet '{other.worksheet}' was passed over"
        for other in document.sheets
        if other is not sheet and other.rows
    ]
    if not document.encoding.startswith("utf"):
        notes.append(
            f"{sheet.name} is not UTF-8 and was read as Western European text; check the names in it"
        )
    notes += _carried_along(header, options, task)
    return _joined(header, body, results, notes)


def _refused(error: InputError) -> dict[str, Any]:
    return {"status": "bad_input", "message": str(error)}


def _read_row(
    task: Task, options: list[tuple[str, str]], texts: list[str], units: str, mark: str | None
) -> tuple[tuple[tuple[str, str], ...], dict[str, float]]:
    settings, values = [], {}
    for (name, unit), text in zip(options, texts, strict=False):
        if not name or not text:
            continue
        if name in task.settings or name == "code":
            settings.append((name, text))
            continue
        kind = QUANTITIES[name].kind
        try:
            written = (
                f"{text} {unit}"
                if unit and text[-1].isdigit() and not re.search(r"[^\d\s.,'+\-−eE]", text)
                else text
            )
            values[name] = parse_quantity(written, kind, units, mark) / kind.unit(units).size
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
    return tuple(settings), values


def _carried_along(header: list[str], options: list[tuple[str, str]], task: Task) -> list[str]:
    from difflib import get_close_matches

    unused = [name for name in task.options if name not in dict(options)]
    foreign = [
        f"the column '{heading}' has no meaning for {task.id} and is only carried along"
        for heading in header
        if heading in words("names") and heading not in task.options
    ]
    return foreign + [
        f"the column '{heading}' is only carried along; did you mean '{near[0]}'?"
        for heading, (name, _) in zip(header, options, strict=True)
        if not name and (near := get_close_matches(heading.lower()[:80], unused, n=1, cutoff=0.75))
    ]


def _joined(
    header: list[str], body: list[list[str]], results: list[dict[str, Any]], notes: list[str]
) -> Batch:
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
    rows = [
        [*texts[:width], *[""] * (width - len(texts)), *map(found.get, names)]
        for texts, found in zip(body, results, strict=True)
    ]
    return Batch(headings, rows, [row["status"] for row in results], notes)
