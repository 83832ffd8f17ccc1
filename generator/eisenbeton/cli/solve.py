"""`eisenbeton solve`."""

import argparse
import sys
from collections.abc import Mapping

from eisenbeton.cli.console import deliver, tell
from eisenbeton.cli.options import Parser, edition_of, progress_in
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import refusal
from eisenbeton.core.files import refuse_overwriting
from eisenbeton.core.messages import Option, flag, listed, message
from eisenbeton.publish.calculations.output import FORMATS, SHEET_FORMATS, batch_as, solution_as
from eisenbeton.publish.calculations.title_block import TitleBlock, font_notes
from eisenbeton.tasks.catalogue import TASKS, find_task
from eisenbeton.tasks.names import meanings
from eisenbeton.tasks.settings import SWITCHES
from eisenbeton.tasks.solution import solve_one
from eisenbeton.tasks.task import Task
from eisenbeton.tasks.work import Status

_LABEL_HELP = {
    "project": "the building or job",
    "member": "the beam, slab or column; a batch takes it from its file",
    "author": "who made the calculation",
}


def run(arguments: list[str]) -> int:
    named = (
        next((word for word in arguments if word in TASKS), None)
        if arguments and arguments[0].startswith("-")
        else None
    )
    if named:
        arguments = [named, *arguments[: arguments.index(named)], *arguments[arguments.index(named) + 1 :]]
    elif not arguments or arguments[0].startswith("-"):
        tasks = "".join(f"  {name:16}{Edition().say(f'tasks.{name}')}\n" for name in TASKS)
        example = f"eisenbeton solve stresses {TASKS['stresses'].example}\neisenbeton solve shear --help"
        overview = Parser(
            "eisenbeton solve",
            f"Solves a design task.\n\ntasks:\n{tasks}",
            example,
            "eisenbeton solve TASK [options]",
        )
        overview.parse_known_args(arguments)
        raise refusal("errors.solve-which-task", tasks=listed(TASKS))
    task = find_task(arguments[0])
    needs = f"\nNeeds {', '.join(map(flag, task.required))}." if task.required else ""
    sheets = "The formats html and pdf give a calculation sheet, or a batch's summary and sheets."
    about = f"{Edition().say(f'tasks.{task.id}')}.{needs}\n{sheets}"
    parser = Parser(f"eisenbeton solve {task.id}", about, f"eisenbeton solve {task.id} {task.example}")
    parser.add_argument("--batch", metavar="FILE", help="CSV or a workbook with these options as its header")
    parser.add_argument(
        "--worksheet", action="append", metavar="NAME", help="of the batch; default: the first with members"
    )
    parser.add_encoding()
    parser.add_output(FORMATS)
    parser.add_edition()
    labels = parser.add_argument_group("printed on a calculation sheet")
    for name in TitleBlock._fields:
        labels.add_argument(flag(name), action="append", metavar="TEXT", help=_LABEL_HELP[name])
    parser.add_parameters(task.options, SWITCHES)
    parsed = parser.read(arguments[1:], lambda word: meanings(word, task.options))
    options, edition = parser.parameters(parsed, ["point_load"]), edition_of(parsed)
    if parsed.batch is not None:
        return _batch(task, options, parsed, parser.form(parsed, "csv"), edition)
    if parsed.encoding is not None:
        raise refusal("files.encoding-without-batch")
    if parsed.worksheet:
        raise refusal("batch.worksheet-without-batch")
    form = parser.form(parsed, "text")
    block = _title_block(parsed, form)
    solution = solve_one(task, options, edition)
    deliver(solution_as(solution, form, block, parsed.templates), parsed.output, form)
    if form == "pdf":
        for note in font_notes([block], edition):
            tell(note)
    on_screen = form == "text" and not parsed.output and sys.stdout.isatty()
    if solution.message and not on_screen:
        tell(solution.message)
    return int(solution.status != Status.OK)


def _title_block(parsed: argparse.Namespace, form: str) -> TitleBlock:
    given = {name: texts for name in TitleBlock._fields if (texts := getattr(parsed, name))}
    for name, texts in given.items():
        if len(texts) > 1:
            raise refusal("command.twice", option=Option(name))
        if form not in SHEET_FORMATS:
            raise refusal("errors.solve-label-without-sheet", option=Option(name), form=form)
    return TitleBlock(**{name: texts[0] for name, texts in given.items()}).checked()


def _batch(
    task: Task, options: Mapping[str, object], parsed: argparse.Namespace, form: str, edition: Edition
) -> int:
    from eisenbeton.reading.documents import open_document
    from eisenbeton.tasks.members.batch import solve_batch
    from eisenbeton.tasks.members.table import read_members

    if parsed.member:
        raise refusal("errors.members-name-themselves")
    worksheet, *further = parsed.worksheet or [None]
    if further:
        raise refusal("command.twice", option=Option("worksheet"))
    block = _title_block(parsed, form)
    if parsed.output:
        refuse_overwriting(parsed.output, parsed.batch)
    document = open_document(parsed.batch, header_first=True, encoding=parsed.encoding)
    table = read_members(task, document, options, edition, worksheet)
    notes = []
    if form in SHEET_FORMATS:
        from eisenbeton.publish.calculations.summary import refuse_too_many, title_blocks

        refuse_too_many(table)
        if form == "pdf":
            notes = font_notes(title_blocks(table, block), edition)
    batch = solve_batch(table)
    # A line for each sheet would bury the notes in a log.
    progress = progress_in(edition) if sys.stderr.isatty() else lambda _: None
    deliver(batch_as(batch, form, block, parsed.templates, progress), parsed.output, form)
    for note in (*batch.notes, *notes, batch.tally, *table.unsolved):
        tell(note)
    if table.unsolved and sum(bool(sheet.worksheet) for sheet in document.sheets) > 1:
        tell(edition.word(message("batch.choose-worksheet")))
    counts = batch.counts
    if counts["bad_input"] == len(batch.rows):
        raise refusal("errors.members-none-solved", reason=str(batch.rows[0][-1]))
    return int(counts["ok"] < len(batch.rows))
