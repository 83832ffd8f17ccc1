"""A reviewed file written out: as the page has it, and with its errors put right."""

import csv
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from pathlib import PurePath
from typing import NamedTuple

from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import Message
from eisenbeton.crosscheck.corrections import corrected_copy, written_repairs
from eisenbeton.crosscheck.report import CheckedFile
from eisenbeton.crosscheck.review.outcome import Outcome
from eisenbeton.crosscheck.review.places import Line, Section
from eisenbeton.crosscheck.review.review import Review
from eisenbeton.crosscheck.review.source import as_printed
from eisenbeton.publish.data import as_csv
from eisenbeton.reading.sheet import Cell, Changes, Copy

_TAB_SEPARATED = ".tsv"


class Written(NamedTuple):
    """A file for the user, with the `suffix` of its format and what they should know of it."""

    content: bytes
    suffix: str
    notes: tuple[Message, ...] = ()


def transcription(review: Review) -> Written:
    """What the page says, misprints included. A file that can be rewritten keeps its format."""
    if rewrite := review.source.document.rewrite:
        return _written(review, rewrite(_readings(review)))
    return _as_text(review, review.changed)


def corrected(outcome: Outcome, checked: CheckedFile) -> Written:
    """The transcription, with the computed value wherever a fitting formula proves a cell wrong."""
    review = outcome.review
    if not any(table.fits for table in checked.tables):
        raise refusal("review.nothing-to-correct")
    if checked.document.rewrite:
        document = checked.document._replace(rewrite=partial(_with_repairs, outcome))
        return _written(review, corrected_copy(replace(checked, document=document), ""))
    repairs = {
        (id(table.grid.sheet), cell): text
        for table in checked.tables
        for cell, text in written_repairs(table).items()
    }
    texts = dict(review.changed)
    for name, entry in outcome.entries.items():
        sheet = review.source.document.sheets[entry.place.sheet]
        if entry.verdict and (id(sheet), entry.verdict.cell) in repairs:
            texts[name] = repairs[id(sheet), entry.verdict.cell]
    return _as_text(review, texts)


def _written(review: Review, copy: Copy) -> Written:
    return Written(copy.content, _TAB_SEPARATED if _is_text(copy) else _suffix_of(review.name), copy.notes)


def _is_text(copy: Copy) -> bool:
    """An xls workbook comes back as text."""
    return any(note.key == "files.copy-is-text" for note in copy.notes)


def _readings(review: Review) -> dict[str, dict[Cell, str]]:
    """The user's texts, by worksheet and by the cells as they were read."""
    changes: dict[str, dict[Cell, str]] = {}
    rewrite = review.source.document.rewrite
    becomes_text = bool(rewrite and _is_text(rewrite({})))
    for name, text in review.changed.items():
        place = review.found.places[name]
        sheet = review.source.document.sheets[place.sheet]
        if sheet.separator or becomes_text:
            # An emptied field keeps its separator, so that the rest of its row stays in place.
            text = _defused(text) or " "
        changes.setdefault(sheet.worksheet, {})[place.cell] = text
    return changes


def _with_repairs(outcome: Outcome, repairs: Changes) -> Copy:
    """The repairs go by the cells as the user has them, but the file knows them as they were read."""
    document, changes = outcome.review.source.document, _readings(outcome.review)
    as_read = {
        (document.sheets[entry.place.sheet].worksheet, entry.verdict.cell): entry.place.cell
        for entry in outcome.entries.values()
        if entry.verdict
    }
    for worksheet, cells in repairs.items():
        for cell, text in cells.items():
            changes.setdefault(worksheet, {})[as_read.get((worksheet, cell), cell)] = text
    assert document.rewrite
    return document.rewrite(changes)


def _defused(text: str) -> str:
    """As our own CSV has it, so that no spreadsheet takes it for a formula."""
    return next(csv.reader([as_csv([text], [])]))[0]


def _as_text(review: Review, texts: Mapping[str, str]) -> Written:
    """All the words of the pages, with a tab between a table's columns and an empty line around it."""
    rows = [row for section in review.found.sections for row in _rows(section, texts)]
    return Written(as_csv(rows[0], rows[1:-1], "\t").encode("utf-8", "replace"), _TAB_SEPARATED)


def _rows(section: Section, texts: Mapping[str, str]) -> Iterator[list[str]]:
    def fields(line: Line) -> list[str]:
        words = ([texts.get(place.id, as_printed(place.cell)) for place in column] for column in line.columns)
        return [" ".join(filter(None, column)) for column in words]

    table = list(map(fields, section.table))
    left = 0 if any(row[0] for row in table) else 1
    table = [row[left:] if row[-1] else row[left:-1] for row in table]
    for part in (list(map(fields, section.before)), table, list(map(fields, section.after))):
        if part:
            yield from part
            yield []


def _suffix_of(name: str) -> str:
    suffix = PurePath(name).suffix
    return suffix if re.fullmatch(r"\.\w{1,10}", suffix) else ".txt"
