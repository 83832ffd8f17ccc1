"""The Solve view's longer work: sheets, and the rows of a file. All of this runs in a job."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from eisenbeton.core.edition import Edition
from eisenbeton.core.messages import Progress, message
from eisenbeton.publish.calculations.output import SHEET_FORMATS, batch_as, solution_as
from eisenbeton.publish.calculations.summary import (
    MOST_SHEETS,
    Member,
    refuse_too_many,
    tally,
    title_blocks,
    worst_first,
)
from eisenbeton.publish.calculations.title_block import TitleBlock, font_notes
from eisenbeton.tasks.catalogue import find_task
from eisenbeton.tasks.members.batch import Batch, solve_batch
from eisenbeton.tasks.members.table import MemberTable, read_members
from eisenbeton.tasks.solution import solve_one
from eisenbeton.tasks.work import STATUS_WORDS
from eisenbeton.workbench.jobs import Answer, Download


class Order(NamedTuple):
    """What a form asks for. `batch` is an upload, in the text `encoding` if one is named."""

    task: str
    options: Mapping[str, object]
    edition: Edition
    block: TitleBlock
    batch: Path | None = None
    encoding: str | None = None

    def file_name(self, form: str) -> str:
        return f"{self.batch.stem}-{self.task}.{form}" if self.batch else f"{self.task}.{form}"


class Summary(NamedTuple):
    """The worst `members` of so many `rows`, and how many of all have each verdict or status.

    `unsolved` are sentences on the parts of the file that look like members too.
    """

    members: list[Member]
    rows: int
    tally: list[tuple[str, int]]
    notes: list[str]
    unsolved: list[str]

    @property
    def can_be_printed(self) -> bool:
        return self.rows <= MOST_SHEETS


def _members(order: Order, path: Path, progress: Progress) -> MemberTable:
    from eisenbeton.reading.documents import open_document

    progress(message("browser.uploading", name=path.name))
    document = open_document(path, name=path.name, header_first=True, encoding=order.encoding)
    table = read_members(find_task(order.task), document, order.options, order.edition)
    progress(message("solve.solving", count=len(table.rows)))
    return table


def summarise(order: Order, path: Path, progress: Progress) -> Summary:
    batch = solve_batch(_members(order, path, progress))
    count, edition = len(batch.rows), order.edition
    rows = sorted(range(count), key=lambda row: _severity(batch, row), reverse=True)[:MOST_SHEETS]
    # A solution holds functions, which cannot leave this process.
    members = [member._replace(solution=None) for member in worst_first(batch, order.block, rows)]
    if count <= MOST_SHEETS:
        notes = font_notes(title_blocks(batch.table, order.block), edition)
        return Summary(members, count, tally(members), [*batch.notes, *notes], batch.table.unsolved)
    counts = batch.counts
    statuses = [(edition.say(f"verdict.{word}"), counts[word]) for word in STATUS_WORDS[::-1] if counts[word]]
    return Summary(members, count, statuses, batch.notes, batch.table.unsolved)


def _severity(batch: Batch, row: int) -> tuple[int, float]:
    """Picks the rows of a long file that are worth a verdict of their own."""
    results = batch.results[row]
    utilisation = results.get("utilisation")
    rank = [*map(str, STATUS_WORDS)].index(str(results["status"]))
    return rank, utilisation if isinstance(utilisation, float) else float("inf")


def download(order: Order, form: str, progress: Progress) -> Answer:
    if order.batch:
        table = _members(order, order.batch, progress)
        if form in SHEET_FORMATS:
            refuse_too_many(table)
        content = batch_as(solve_batch(table), form, order.block, progress=progress)
    else:
        progress(message("verdict.setting"))
        content = solution_as(
            solve_one(find_task(order.task), order.options, order.edition), form, order.block
        )
    return Answer(files=(Download(order.file_name(form), content),))
