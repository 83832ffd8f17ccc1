"""What xlsx, ods and xls have in common: stored worksheets become what their owner sees."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import NamedTuple

from eisenbeton.core.errors import refusal
from eisenbeton.core.messages import Message, message
from eisenbeton.reading.formats.general import Place, with_dropped_noughts
from eisenbeton.reading.formats.merged import Merge, spread_merged
from eisenbeton.reading.formats.number_formats import GENERAL, Display, displayed, section_for
from eisenbeton.reading.formats.runs import a_few, left_out
from eisenbeton.reading.numbers import read_number
from eisenbeton.reading.sheet import Cell, Row, Sheet, check_size

EPOCH_1900, EPOCH_1904 = datetime(1899, 12, 30), datetime(1904, 1, 1)

_PLAIN_NUMBER = re.compile(r"-?\d+(\.\d+)?", re.ASCII)
_LETTERS = 26
_SECONDS_A_DAY = 86400


class Stored(NamedTuple):
    """A `shared` cell is stored together with others, and cannot be changed alone."""

    value: str | float
    number_format: str = GENERAL
    shared: bool = False


@dataclass
class Worksheet:
    """Lines and fields count from 1. `marked` are the texts that had a footnote mark."""

    title: str
    is_hidden: bool = False
    epoch: datetime = EPOCH_1900
    cells: dict[Place, Stored] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    hidden_lines: set[int] = field(default_factory=set)
    hidden_fields: set[int] = field(default_factory=set)
    marked: list[str] = field(default_factory=list)


def column_letters(number: int) -> str:
    before, letter = divmod(number - 1, _LETTERS)
    return (column_letters(before) if before else "") + chr(ord("A") + letter)


def cell_name(place: Place) -> str:
    return f"{column_letters(place[1])}{place[0]}"


def visible_sheets(
    worksheets: Sequence[Worksheet], name: str, header_first: bool
) -> tuple[list[Sheet], tuple[Message, ...]]:
    """The sheets, and the note on those that are hidden."""
    hidden = [each.title for each in worksheets if each.is_hidden and each.cells]
    visible = [each for each in worksheets if not each.is_hidden]
    if hidden and not any(each.cells for each in visible):
        raise refusal("files.only-hidden", name=name, titles=a_few(hidden))
    notes = (message("files.hidden-worksheets", titles=a_few(hidden)),) if hidden else ()
    return [_as_seen(each, name, header_first) for each in visible], notes


def _as_seen(worksheet: Worksheet, name: str, header_first: bool) -> Sheet:
    """A check judges the digits that are shown. A batch computes with all, as the spreadsheet does."""
    stored = worksheet.cells
    lines = max((line for line, _ in stored), default=0)
    check_size(name, lines, len(stored), max((number for _, number in stored), default=0))
    displays = {place: _display(each, worksheet.epoch, header_first) for place, each in stored.items()}
    texts = {place: display.text for place, display in displays.items()}
    notes = left_out(worksheet.marked)
    if rounded := [place for place, display in displays.items() if display.is_rounded]:
        key = "files.solved-as-stored" if header_first else "files.judged-as-shown"
        notes.append(message(key, cells=a_few(map(cell_name, rounded))))
    if blanked := [place for place, text in texts.items() if not text and stored[place].value]:
        notes.append(message("files.blanked-cells", cells=a_few(map(cell_name, blanked))))
    if not header_first and (padded := _padded(stored, texts)):
        texts |= padded
        notes.append(message("files.dropped-noughts", cells=a_few(map(cell_name, padded))))
    rows = [Row(line, []) for line in range(1, lines + 1)]
    for (line, number), each in sorted(stored.items()):
        if text := texts[line, number]:
            typed = not isinstance(each.value, str)
            rows[line - 1].cells.append(Cell(text, line, number, typed=typed, shared=each.shared))
    spread_merged(rows, worksheet.merges, name, header_first)
    notes += _hidden_notes(worksheet, rows)
    rows = [
        Row(
            row.line,
            [cell for cell in row.cells if cell.field not in worksheet.hidden_fields],
            hidden=tuple(cell for cell in row.cells if cell.field in worksheet.hidden_fields),
        )
        for row in rows
        if row.line not in worksheet.hidden_lines
    ]
    typed = not any(read_number(cell.text) for row in rows for cell in row.cells if not cell.typed)
    return Sheet(name, rows, typed=typed, worksheet=worksheet.title, notes=notes)


def _display(stored: Stored, epoch: datetime, every_digit: bool) -> Display:
    if isinstance(stored.value, str) or not math.isfinite(stored.value):
        return Display(str(stored.value).strip())
    section = section_for(stored.value, stored.number_format)
    if section.kind != "date":
        return displayed(stored.value, section, every_digit)
    try:
        moment = epoch + timedelta(seconds=round(stored.value * _SECONDS_A_DAY))
    except OverflowError:
        return Display("########")
    return Display(str(moment.time()) if 0 <= stored.value < 1 else str(moment).removesuffix(" 00:00:00"))


def _padded(stored: dict[Place, Stored], texts: dict[Place, str]) -> dict[Place, str]:
    numbers = {place: text for place, text in texts.items() if _PLAIN_NUMBER.fullmatch(text)}
    general = (
        place
        for place in numbers
        if not isinstance(value := stored[place].value, str)
        and section_for(value, stored[place].number_format).kind == "general"
    )
    return with_dropped_noughts(numbers, general)


def _hidden_notes(worksheet: Worksheet, rows: list[Row]) -> list[Message]:
    notes = []
    if lines := [row.line for row in rows if row.cells and row.line in worksheet.hidden_lines]:
        notes.append(message("files.hidden-rows", count=len(lines), lines=a_few(lines)))
    tops: dict[int, str] = {}
    for cell in (cell for row in rows for cell in row.cells if cell.field in worksheet.hidden_fields):
        tops.setdefault(cell.field, f"{column_letters(cell.field)} ({cell.text})")
    if tops:
        notes.append(message("files.hidden-columns", columns=a_few(tops.values())))
    return notes


def value_for(text: str, old: Stored, among_numbers: bool) -> float | None:
    """The number that shows as this text in the cell's format, or None if the cell is to hold text."""
    if isinstance(old.value, str) and (not among_numbers or read_number(old.value)):
        return None
    section = section_for(1.0 if isinstance(old.value, str) else old.value, old.number_format)
    number = read_number(text.removeprefix(section.before.strip()).removesuffix(section.after.strip()))
    if not number or section.kind in ("date", "words"):
        return None
    return float(f"{number.value / 10.0**section.power:.15g}")
