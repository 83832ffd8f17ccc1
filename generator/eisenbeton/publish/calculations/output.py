"""A solved task or batch in each format. The sheets' libraries are loaded only for sheets."""

from pathlib import Path
from typing import TYPE_CHECKING

from eisenbeton.core.markup import printable
from eisenbeton.core.messages import Progress, message
from eisenbeton.publish.calculations.results import solution_text
from eisenbeton.publish.calculations.title_block import UNTITLED, TitleBlock
from eisenbeton.publish.data import aligned, as_csv, as_json, as_xlsx
from eisenbeton.tasks.solution import Solution

if TYPE_CHECKING:
    from eisenbeton.tasks.members.batch import Batch

SHEET_FORMATS = ("html", "pdf")
FORMATS = ("text", "json", "csv", "xlsx", *SHEET_FORMATS)


def solution_as(
    solution: Solution, form: str, block: TitleBlock = UNTITLED, templates: Path | None = None
) -> str | bytes:
    results = solution.results
    if form in SHEET_FORMATS:
        from eisenbeton.publish.calculations.sheet import calculation_page
        from eisenbeton.publish.document import page_format, publish_pages

        page = calculation_page(solution, block)
        return publish_pages([page], page_format(form), solution.edition, templates)
    if form in ("csv", "xlsx"):
        return (as_csv if form == "csv" else as_xlsx)(list(results), [list(results.values())])
    return as_json(results) if form == "json" else solution_text(solution)


def batch_as(
    batch: "Batch",
    form: str,
    block: TitleBlock = UNTITLED,
    templates: Path | None = None,
    progress: Progress = lambda _: None,
) -> str | bytes:
    table = batch.table
    if form in SHEET_FORMATS:
        from eisenbeton.publish.calculations.summary import batch_pages
        from eisenbeton.publish.document import page_format, publish_pages

        pages = batch_pages(batch, block, progress)
        progress(message("verdict.setting"))
        return publish_pages(pages, page_format(form), table.edition, templates)
    if form == "json":
        return as_json([dict(zip(batch.header, row, strict=True)) for row in batch.rows])
    if form == "csv":
        return as_csv(batch.header, batch.rows, table.separator, table.decimal_mark)
    return as_xlsx(batch.header, batch.rows) if form == "xlsx" else _batch_text(batch)


def _batch_text(batch: "Batch") -> str:
    def cell(value: object) -> str:
        if isinstance(value, float):
            return batch.table.edition.short(value, 5)
        return "" if value is None else printable(str(value))

    rows = [list(map(printable, batch.header)), *(list(map(cell, row)) for row in batch.rows)]
    return "\n".join(aligned(rows, len(batch.header))) + "\n"
