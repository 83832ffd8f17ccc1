"""Solving every row of a user's file. Rows that give the same options are solved together."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError, inside, refusal
from eisenbeton.core.markup import plain
from eisenbeton.core.spellings import QUOTED
from eisenbeton.core.units import AREA, FORCE, LENGTH, LINE_LOAD, MOMENT, STRESS
from eisenbeton.reading.sheet import Document, Row, Sheet
from eisenbeton.tasks.members.assignment import assign_options
from eisenbeton.tasks.members.cautions import column_cautions, has_value, hidden_cautions
from eisenbeton.tasks.members.header import find_header
from eisenbeton.tasks.members.headings import (
    Heading,
    read_headings,
    samples_of,
    starts_with_number,
    takes_unit,
    unit_in,
)
from eisenbeton.tasks.members.marks import row_mark, shown_marks
from eisenbeton.tasks.members.notation import written
from eisenbeton.tasks.members.notes import column_notes, say
from eisenbeton.tasks.solution import Value, result_rows
from eisenbeton.tasks.task import Task
from eisenbeton.tasks.values import Written, usual_mark

Results = Mapping[str, Value]

TOTALS = re.compile(
    r"(?:(?:grand |sub-?)?totals?|sums?|(?:gesamt|zwischen)?summen?|(?:ins)?gesamt|zusammen|σ|∑)(?!\w)(.*)",
    re.DOTALL,
)


class Batch(NamedTuple):
    """The user's columns and then the results. `notes` are for the user to read.

    `separator` and `decimal_mark` are those of a CSV file that answers in kind.
    """

    header: list[str]
    rows: list[list[Value]]
    statuses: list[str]
    notes: list[str]
    separator: str
    decimal_mark: str


def solve_batch(task: Task, document: Document, shared: Mapping[str, object], edition: Edition) -> Batch:
    """`shared` options serve wherever a row leaves them out."""
    shared = {name: value for name, value in shared.items() if value is not None}
    task = task.for_members()
    found = find_header(task, document, partial=bool(shared))
    sheet, start, end, header = found
    headings, notes = read_headings(header, task), _passed_over(document, sheet, start, edition)
    rows = [row for row in sheet.rows[end:] if any(row.texts())]
    if rows and _holds_units(headings, rows[0].texts()):
        notes.append(say(edition, "units-row", line=rows[0].line))
        header = _take_units(headings, header, rows.pop(0).texts())
    notes += [say(edition, "totals-row", line=row.line) for row in rows if _holds_totals(headings, row)]
    rows = [row for row in rows if not _holds_totals(headings, row)]
    body = [row.texts() for row in rows]
    if not body:
        raise refusal("errors.members-no-rows", name=sheet.name)
    for index, heading in enumerate(headings):
        heading.has_numbers = any(starts_with_number(texts[index]) for texts in body if index < len(texts))
        heading.samples = samples_of(texts[index] for texts in body if index < len(texts))
    with inside(sheet.name):
        assign_options(headings, task, shared)
    marks, shown = _decimal_marks(sheet, headings, rows, edition)
    results = _solve_rows(task, headings, rows, shared, edition, marks, sheet.rows[start].placed)
    cautions = column_cautions(headings, edition)
    hidden = hidden_cautions(found.hidden, rows, task, edition)
    results = [
        _with_cautions(result, row, cautions, hidden) for result, row in zip(results, rows, strict=True)
    ]
    notes += column_notes(headings, task, edition)
    if any(heading.unit for heading in headings if heading.option):
        labels = (edition.label(kind) for kind in (LENGTH, AREA, FORCE, LINE_LOAD, MOMENT, STRESS))
        notes.append(say(edition, "result-units", units=", ".join(labels)))
    if task.optional_limits and any(row["status"] == "ok" and "utilisation" not in row for row in results):
        notes.append(say(edition, "no-allowables"))
    style = (";", "." if shown == {"."} else ",") if sheet.separator == ";" else (",", ".")
    return Batch(*_joined(header, body, results), [str(row["status"]) for row in results], notes, *style)


def _passed_over(document: Document, sheet: Sheet, start: int, edition: Edition) -> list[str]:
    notes = [say(edition, "above-header", line=row.line) for row in sheet.rows[:start] if any(row.texts())]
    for other in document.sheets:
        if other is not sheet and other.rows:
            notes.append(say(edition, "other-worksheet", name=other.worksheet))
    return notes + [plain(edition.word(note)) for note in (*document.notes, *sheet.notes)]


def _holds_units(headings: Sequence[Heading], texts: Sequence[str]) -> bool:
    cells = [(heading, unit_in(text)) for heading, text in zip(headings, texts, strict=False)]
    if any(starts_with_number(unit) for heading, unit in cells if heading.meanings):
        return False
    return any(unit and takes_unit(name, unit) for heading, unit in cells for name in heading.meanings)


def _take_units(headings: Sequence[Heading], header: Sequence[str], texts: Sequence[str]) -> list[str]:
    """Gives each heading its unit, and returns the header with the units in it, so that none is lost."""
    joined = list(header)
    for index, (heading, text) in enumerate(zip(headings, texts, strict=False)):
        unit = unit_in(text)
        if not unit or unit == heading.unit:
            continue
        if heading.unit and heading.meanings:
            raise refusal("errors.members-two-units", column=heading.text, unit=unit[:QUOTED])
        joined[index] = heading.text = f"{header[index]} ({unit})"
        heading.unit = unit
        if heading.stem == "N" and takes_unit("axial", unit):
            heading.meanings = ["axial"]
    return joined


def _holds_totals(headings: Sequence[Heading], row: Row) -> bool:
    """A row that begins `Total`; with more words, as in `Summe EG`, only if it is no whole member."""
    label = TOTALS.fullmatch(next(cell.text for cell in row.cells if cell.text).casefold())
    if not label:
        return False
    if not label[1].strip(" :."):
        return True
    filled = {cell.field for cell in row.cells if starts_with_number(cell.text)}
    sizes = ("width", "web_width", "effective_depth", "lever_arm")
    return any(
        field not in filled and set(heading.meanings) & set(sizes)
        for field, heading in enumerate(headings, 1)
    )


def _decimal_marks(
    sheet: Sheet, headings: Sequence[Heading], members: Sequence[Row], edition: Edition
) -> tuple[list[str | None], set[str]]:
    """The mark of each row, and those that the file shows beyond doubt.

    A workbook's number cells say nothing of the mark that its owner types in a text.
    """
    used = {field for field, heading in enumerate(headings, 1) if heading.option}
    rows = [
        "\n".join(cell.text for cell in row.cells if cell.field in used and not cell.typed) for row in members
    ]
    shown = shown_marks("\n".join(rows))
    return [row_mark(row, shown, sheet.separator == ";", usual_mark(edition)) for row in rows], shown


def _with_cautions(
    result: Results, row: Row, cautions: Mapping[int, str], hidden: Mapping[int, str]
) -> Results:
    texts = row.texts()
    said = [caution for index, caution in cautions.items() if index < len(texts) and has_value(texts[index])]
    said += [hidden[cell.field] for cell in row.hidden if cell.field in hidden and has_value(cell.text)]
    if not said or result["status"] == "bad_input":
        return result
    return {**result, "message": " ".join([*said, str(result["message"])]).strip()}


def _solve_rows(
    task: Task,
    headings: Sequence[Heading],
    members: Sequence[Row],
    shared: Mapping[str, object],
    edition: Edition,
    marks: Sequence[str | None],
    placed: bool,
) -> list[Results]:
    body = [member.texts() for member in members]
    typed = {
        (row, cell.field - 1) for row, member in enumerate(members) for cell in member.cells if cell.typed
    }
    results: list[Results] = [{} for _ in body]
    used = [(index, heading) for index, heading in enumerate(headings) if heading.option]
    settings = {index for index, heading in used if task.is_setting(heading.option)}
    # Rows are alike if they fill the same columns, and agree in those that are not numbers.
    groups: dict[tuple[str | None, tuple[tuple[int, str], ...]], list[int]] = defaultdict(list)
    for row, texts in enumerate(body):
        if any(texts[len(headings) :]):
            results[row] = _refused(say(edition, "too-many-cells"))
        elif placed and len(texts) != len(headings):
            results[row] = _refused(say(edition, "too-few-cells"))
        else:
            filled = (index for index, _ in used if index < len(texts) and texts[index])
            cells = tuple((index, texts[index] if index in settings else "") for index in filled)
            groups[marks[row], cells].append(row)
    for (mark, cells), rows in groups.items():
        given = dict(shared)
        for index, setting in cells:
            heading = headings[index]
            if setting:
                text = (
                    heading.with_unit(setting)
                    if heading.option in ("bent_bars", "concrete_strength")
                    else setting
                )
                given[heading.option] = Written(text, "." if (rows[0], index) in typed else mark)
            else:
                given[heading.option] = [
                    written(heading, body[row][index], "." if (row, index) in typed else mark) for row in rows
                ]
        try:
            solved: Sequence[Results] = result_rows(task.run(given, edition), edition)
        except InputError as error:
            solved = [_refused(error.worded(edition.lang, edition.caller))]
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
