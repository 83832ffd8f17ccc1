"""A batch as a summary, worst first, and a calculation sheet for each member."""

from collections import Counter
from collections.abc import Iterable
from pathlib import PurePath
from typing import NamedTuple

from eisenbeton.core import limits
from eisenbeton.core.markup import literal
from eisenbeton.core.messages import Progress, message
from eisenbeton.publish.calculations.sheet import sheet_title, sheet_values
from eisenbeton.publish.calculations.title_block import TitleBlock
from eisenbeton.publish.calculations.verdict import Verdict, refused, verdict_of
from eisenbeton.publish.calculations.words import in_words
from eisenbeton.publish.document import Page
from eisenbeton.tasks.members.batch import Batch
from eisenbeton.tasks.members.labels import label_columns
from eisenbeton.tasks.members.table import MemberTable
from eisenbeton.tasks.solution import Solution, solve_one

# docs/batches.md states this limit.
MOST_SHEETS = 200


class Member(NamedTuple):
    """One row of a batch, on that `line` of its file. Bad input has no solution."""

    row: int
    line: int
    block: TitleBlock
    verdict: Verdict
    solution: Solution | None

    @property
    def name(self) -> str:
        """Marked-up text."""
        return self.block.marked_up().member

    @property
    def anchor(self) -> str:
        return f"member-{self.row + 1}"


def refuse_too_many(table: MemberTable) -> None:
    advice = message("verdict.split-the-batch")
    limits.within(len(table.rows), MOST_SHEETS, message("verdict.members-to-print"), advice)


def title_blocks(table: MemberTable, block: TitleBlock) -> list[TitleBlock]:
    """One for each row. `block` serves wherever a row names no project or author."""
    columns, blocks = label_columns(table), []
    for row, texts in zip(table.rows, table.body, strict=True):
        project, author, *names = (
            texts[at] if at is not None and at < len(texts) else ""
            for at in (columns.project, columns.author, *columns.member)
        )
        name = " · ".join(filter(None, names))
        name = name or table.edition.say("verdict.unnamed", line=row.line)
        blocks.append(TitleBlock(project or block.project, name, author or block.author))
    return blocks


def worst_first(batch: Batch, block: TitleBlock, rows: Iterable[int]) -> list[Member]:
    """Those rows, each solved alone as its sheet needs it."""
    table, edition, blocks = batch.table, batch.table.edition, title_blocks(batch.table, block)
    members = []
    for row in rows:
        own, line, results = blocks[row], table.rows[row].line, batch.results[row]
        if results["status"] == "bad_input":
            members.append(Member(row, line, own, refused(str(results["message"]), edition), None))
        else:
            solution = solve_one(table.task, table.options(row), edition)
            members.append(Member(row, line, own, verdict_of(solution, table.cautions(row)), solution))
    return sorted(members, key=lambda member: (member.verdict.order, member.row))


def tally(members: Iterable[Member]) -> list[tuple[str, int]]:
    """How many have each verdict, in their order."""
    return list(Counter(member.verdict.word for member in members).items())


def batch_pages(batch: Batch, block: TitleBlock, progress: Progress = lambda _: None) -> list[Page]:
    """The sheets follow in the order of the summary."""
    table, edition = batch.table, batch.table.edition
    refuse_too_many(table)
    members = worst_first(batch, block, range(len(table.rows)))
    file, sheets = literal(PurePath(table.name).name), []
    for number, member in enumerate(members, 1):
        progress(message("verdict.sheet-of", number=number, count=len(members)))
        if member.solution:
            values = sheet_values(member.solution, member.block, table.cautions(member.row))
            title = sheet_title(member.solution, member.block)
            origin = edition.say("verdict.origin", file=file, line=member.line)
            sheets.append(Page("member.html", title, {**values, "anchor": member.anchor, "origin": origin}))
    common = TitleBlock(
        project=_common((member.block.project for member in members), block.project),
        author=_common((member.block.author for member in members), block.author),
    )
    task = edition.say(f"tasks.{table.task.id}")
    summary = {
        "task": task,
        "block": common.marked_up(),
        "running": common._replace(member=edition.say("verdict.summary")).running,
        "file": file,
        "members": members,
        "tally": tally(members),
        "failed": sum(member.verdict.failed for member in members),
        "unsolved": list(map(literal, table.unsolved)),
        "notes": [literal(in_words(note, edition)) for note in batch.notes],
    }
    return [Page("summary.html", f"{edition.say('verdict.summary')}: {task}", summary), *sheets]


def _common(texts: Iterable[str], otherwise: str) -> str:
    distinct = set(texts)
    return distinct.pop() if len(distinct) == 1 else otherwise
