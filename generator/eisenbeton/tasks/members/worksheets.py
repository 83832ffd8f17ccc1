"""Which part of a file is solved, and what is said of the rest."""

from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import refusal
from eisenbeton.core.markup import plain
from eisenbeton.core.messages import listed
from eisenbeton.reading.sheet import Document, Sheet
from eisenbeton.tasks.members.header import FEWEST_OPTIONS, Header, member_headers
from eisenbeton.tasks.members.notes import say
from eisenbeton.tasks.task import Task


def sheets_named(document: Document, worksheet: str | None) -> list[Sheet]:
    """All of them, unless a `worksheet` is named. As in a spreadsheet, its case does not matter."""
    if worksheet is None:
        return document.sheets
    titled = [sheet for sheet in document.sheets if sheet.worksheet]
    if not titled:
        raise refusal("batch.no-worksheets", name=document.name)
    for sheet in titled:
        if sheet.worksheet.strip().casefold() == worksheet.strip().casefold():
            return [sheet]
    known = listed(f"'{sheet.worksheet}'" for sheet in titled)
    raise refusal("batch.no-such-worksheet", name=document.name, worksheet=worksheet, known=known)


def passed_over(document: Document, header: Header, edition: Edition) -> list[str]:
    sheet = header.sheet
    above = (row for row in sheet.rows[: header.start] if any(row.texts()))
    notes = [say(edition, "above-header", line=row.line) for row in above]
    for other in document.sheets:
        if other is not sheet and other.rows:
            notes.append(say(edition, "other-worksheet", name=other.worksheet))
    return notes + [plain(edition.word(note)) for note in (*document.notes, *sheet.notes)]


def unsolved_tables(
    document: Document, header: Header, options: int, task: Task, edition: Edition
) -> list[str]:
    """A sentence on each other part that looks like members. The solved table gives so many `options`."""
    said, fewest = [], max(1, min(options, FEWEST_OPTIONS))
    for sheet in document.sheets:
        is_solved = sheet is header.sheet
        if is_solved:
            other = next(member_headers(sheet, task, before=header.start), None)
        else:
            other = next(member_headers(sheet, task, fewest=fewest), None)
        if other and sheet.worksheet and not is_solved:
            said.append(say(edition, "unsolved-worksheet", name=sheet.worksheet, read=header.sheet.worksheet))
        elif other:
            said.append(say(edition, "unsolved-table", line=sheet.rows[other.start].line))
    return said
