"""A reviewed file written out: as the page has it, and with its errors put right."""

import csv
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from pathlib import PurePath
from typing import NamedTuple

from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import Message, message
from eisenbeton.crosscheck.corrections import corrected_copy, written_repairs
from eisenbeton.crosscheck.report import CheckedFile
from eisenbeton.crosscheck.review.outcome import Outcome
from eisenbeton.crosscheck.review.places import Line, Place, Section
from eisenbeton.crosscheck.review.review import Review
from eisenbeton.crosscheck.review.source import as_printed
from eisenbeton.publish.data import as_csv
from eisenbeton.publish.reports.cell_copies import cell_copy
from eisenbeton.publish.reports.text_copies import NewRow, plain_text_of, text_copy
from eisenbeton.reading.sheet import Cell, Changes, Copy, Sheet

_TAB_SEPARATED = ".tsv"
# An xls workbook comes back as text, and so does a file that has no place for a new cell.
_BECAME_TEXT = ("files.copy-is-text", "review.copy-is-text")


class Written(NamedTuple):
    """A file for the user, with the `suffix` of its format and what they should know of it."""

    content: bytes
    suffix: str
    notes: tuple[Message, ...] = ()


def transcription(review: Review) -> Written:
    """What the page says, misprints included. A file that can be rewritten keeps its format."""
    if review.source.document.rewrite:
        return _written(review, _rewritten(review, review.changed, review.changed, {}))
    return Written(_pages_as_text(review, review.changed), _TAB_SEPARATED)


def corrected(outcome: Outcome, checked: CheckedFile) -> Written:
    """The transcription, with the computed value wherever a fitting formula proves a cell wrong."""
    review = outcome.review
    if not any(table.fits for table in checked.tables):
        raise refusal("review.nothing-to-correct")
    own = {name: _with_tables_mark(review, name, text) for name, text in review.changed.items()}
    own |= {
        name: entry.judged.spelt
        for name, entry in outcome.entries.items()
        if not entry.text and entry.is_proven_wrong and entry.judged and entry.judged.spelt
    }
    texts = own | _repairs_by_place(outcome, checked)
    if not checked.document.rewrite:
        return Written(_pages_as_text(review, texts), _TAB_SEPARATED)
    document = checked.document._replace(rewrite=partial(_with_repairs, outcome, own, texts))
    return _written(review, corrected_copy(replace(checked, document=document), ""))


def _repairs_by_place(outcome: Outcome, checked: CheckedFile) -> dict[str, str]:
    sheets = outcome.review.source.document.sheets
    repairs = {
        (id(table.grid.sheet), cell): text
        for table in checked.tables
        for cell, text in written_repairs(table).items()
    }
    return {
        name: repairs[key]
        for name, entry in outcome.entries.items()
        if entry.verdict and (key := (id(sheets[entry.place.sheet]), entry.verdict.cell)) in repairs
    }


def _with_tables_mark(review: Review, name: str, text: str) -> str:
    """Only where the column has decimals, since the other mark may also group thousands."""
    slot = review.place(name).slot
    if not slot or not re.fullmatch(r"[-+−]?\d*[.,]\d+", text):
        return text
    grid = review.grids[slot.grid]
    column = [cell.text for row in grid.cells if (cell := row[slot.column])]
    if not grid.mark or 2 * sum(grid.mark in each for each in column) <= len(column):
        return text
    return re.sub("[.,]", grid.mark, text)


def _written(review: Review, copy: Copy) -> Written:
    return Written(copy.content, _TAB_SEPARATED if _is_text(copy) else _suffix_of(review.name), copy.notes)


def _is_text(copy: Copy) -> bool:
    return any(note.key in _BECAME_TEXT for note in copy.notes)


def _with_repairs(
    outcome: Outcome, own: Mapping[str, str], texts: Mapping[str, str], repairs: Changes
) -> Copy:
    """The repairs go by the cells as the user has them, but the file knows them as they were read."""
    review = outcome.review
    sheets, anew = review.source.document.sheets, _written_anew(review, texts)
    places = {
        (sheets[entry.place.sheet].worksheet, entry.verdict.cell): entry.place
        for entry in outcome.entries.values()
        if entry.verdict
    }
    as_read: dict[str, dict[Cell, str]] = {}
    for worksheet, cells in repairs.items():
        for cell, text in cells.items():
            place = places.get((worksheet, cell))
            if not place or place.id not in anew:
                as_read.setdefault(worksheet, {})[place.cell if place else cell] = text
    return _rewritten(review, own, texts, as_read)


def _rows_anew(review: Review, texts: Mapping[str, str]) -> Iterator[NewRow]:
    """Those that were mended or added, or have a text where the file has no cell."""
    for number, section in enumerate(review.tables):
        for line in section.table:
            if line.is_mended or any(place.is_made and texts.get(place.id) for place in line.cells):
                yield number, line, [_text_at(place, texts) for place in line.cells]


def _written_anew(review: Review, texts: Mapping[str, str]) -> set[str]:
    return {place.id for _, line, _ in _rows_anew(review, texts) for place in line.cells}


def _text_at(place: Place, texts: Mapping[str, str]) -> str:
    return texts.get(place.id, as_printed(place.cell))


def _rewritten(review: Review, own: Mapping[str, str], texts: Mapping[str, str], repairs: Changes) -> Copy:
    """With the user's `own` texts and the `repairs`. The `texts` are both of these, by their places."""
    document = review.source.document
    assert document.rewrite
    is_text = bool(document.sheets[0].separator) or _is_text(document.rewrite({}))

    def safe(text: str) -> str:
        return _defused(text) if is_text else text

    rows = [(number, line, list(map(safe, row))) for number, line, row in _rows_anew(review, texts)]
    anew = _written_anew(review, texts)
    changes: dict[str, dict[Cell, str]] = {}
    for name, text in own.items():
        place = review.place(name)
        if name not in anew and not place.is_made:
            sheet = document.sheets[place.sheet]
            # Without a text, a cell would take its separator with it.
            changes.setdefault(sheet.worksheet, {})[place.cell] = safe(text) or (
                " " if sheet.separator else ""
            )
    for worksheet, cells in repairs.items():
        changes.setdefault(worksheet, {}).update(cells)
    if plain := plain_text_of(review):
        copy = text_copy(review, plain, changes.get("", {}), rows)
    else:
        copy = cell_copy(review, changes, rows)
    return copy or Copy(_sheets_as_text(review, texts), (message("review.copy-is-text"),))


def _defused(text: str) -> str:
    """As our own CSV has it, so that no spreadsheet takes it for a formula."""
    return text and next(csv.reader([as_csv([text], [])]))[0]


def _tab_separated(rows: list[list[str]]) -> bytes:
    return as_csv(rows[0], rows[1:], "\t").encode("utf-8", "replace")


def _sheets_as_text(review: Review, texts: Mapping[str, str]) -> bytes:
    rows = []
    for index, sheet in enumerate(review.source.document.sheets):
        sections = [section for section in review.tables if section.index == index]
        rows += [*_sheet_rows(sheet, sections, texts), []]
    return _tab_separated(rows[:-1])


def _sheet_rows(sheet: Sheet, sections: list[Section], texts: Mapping[str, str]) -> Iterator[list[str]]:
    """Its tables as they now stand, and its other lines as they were read."""
    owners = {
        place.cell.line: section for section in sections for line in section.table for place in line.cells
    }
    others = [place for section in sections for line in section.after for place in line.places]
    said = {(place.cell.line, place.cell.field): _text_at(place, texts) for place in others}
    waiting = set(map(id, sections))
    for row in sheet.rows:
        section = owners.get(row.line)
        if section and id(section) in waiting:
            waiting.remove(id(section))
            yield from _table_rows(section, texts)
        if not section:
            yield [said.get((row.line, field), text) for field, text in enumerate(row.texts(), 1)]
        elif section.grid and (strays := [cell for cell in section.grid.strays if cell.line == row.line]):
            yield [said.get((cell.line, cell.field), cell.text) for cell in strays]


def _pages_as_text(review: Review, texts: Mapping[str, str]) -> bytes:
    """All the words of the pages, with a tab between a table's columns and an empty line around it."""
    return _tab_separated([row for section in review.draft.sections for row in _rows(section, texts)][:-1])


def _fields(line: Line, texts: Mapping[str, str]) -> list[str]:
    return [" ".join(filter(None, (_text_at(place, texts) for place in column))) for column in line.columns]


def _table_rows(section: Section, texts: Mapping[str, str]) -> list[list[str]]:
    """Without the rows and columns that hold nothing, such as the margins."""
    table = [row for line in section.table if any(row := _fields(line, texts))]
    used = [at for at, column in enumerate(zip(*table, strict=True)) if any(column)]
    return [[row[at] for at in used if row[at] or at < len(row) - 1] for row in table]


def _rows(section: Section, texts: Mapping[str, str]) -> Iterator[list[str]]:
    before, after = ([_fields(line, texts) for line in part] for part in (section.before, section.after))
    for part in (before, _table_rows(section, texts), after):
        if part:
            yield from part
            yield []


def _suffix_of(name: str) -> str:
    suffix = PurePath(name).suffix
    return suffix if re.fullmatch(r"\.\w{1,10}", suffix) else ".txt"
