"""`eisenbeton solve`."""

import argparse
import sys
from collections import Counter
from collections.abc import Mapping

from eisenbeton.cli.console import deliver, tell
from eisenbeton.cli.options import Parser, edition_of
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import refusal
from eisenbeton.core.files import refuse_overwriting
from eisenbeton.core.markup import printable
from eisenbeton.core.messages import flag, listed
from eisenbeton.publish.calculations.results import solution_text
from eisenbeton.publish.data import aligned, as_csv, as_json, as_xlsx
from eisenbeton.tasks.catalogue import TASKS, find_task
from eisenbeton.tasks.names import meanings
from eisenbeton.tasks.settings import SWITCHES
from eisenbeton.tasks.solution import solve_one
from eisenbeton.tasks.task import Task
from eisenbeton.tasks.work import Status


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
    about = f"{Edition().say(f'tasks.{task.id}')}.{needs}\nThe formats html and pdf give a calculation sheet."
    parser = Parser(f"eisenbeton solve {task.id}", about, f"eisenbeton solve {task.id} {task.example}")
    parser.add_argument("--batch", metavar="FILE", help="CSV or a workbook with these options as its header")
    parser.add_encoding()
    parser.add_output(("text", "json", "csv", "xlsx", "html", "pdf"))
    parser.add_edition()
    parser.add_parameters(task.options, SWITCHES)
    parsed = parser.read(arguments[1:], lambda word: meanings(word, task.options))
    options, edition = parser.parameters(parsed, ["point_load"]), edition_of(parsed)
    if parsed.batch is not None:
        return _batch(task, options, parsed, parser.form(parsed, "csv"), edition)
    if parsed.encoding is not None:
        raise refusal("files.encoding-without-batch")
    form = parser.form(parsed, "text")
    solution = solve_one(task, options, edition)
    results = solution.results
    content: str | bytes
    if form in ("html", "pdf"):
        from eisenbeton.publish.calculations.sheet import calculation_page
        from eisenbeton.publish.document import page_format, publish_pages

        content = publish_pages([calculation_page(solution)], page_format(form), edition, parsed.templates)
    elif form in ("csv", "xlsx"):
        content = (as_csv if form == "csv" else as_xlsx)(list(results), [list(results.values())])
    else:
        content = as_json(results) if form == "json" else solution_text(solution)
    deliver(content, parsed.output, form)
    on_screen = form == "text" and not parsed.output and sys.stdout.isatty()
    if solution.message and not on_screen:
        tell(solution.message)
    return int(solution.status != Status.OK)


def _batch(
    task: Task, options: Mapping[str, object], parsed: argparse.Namespace, form: str, edition: Edition
) -> int:
    from eisenbeton.reading.documents import open_document
    from eisenbeton.tasks.members.batch import solve_batch

    if form in ("html", "pdf"):
        raise refusal("errors.members-no-sheet")
    if parsed.output:
        refuse_overwriting(parsed.output, parsed.batch)
    document = open_document(parsed.batch, header_first=True, encoding=parsed.encoding)
    batch = solve_batch(task, document, options, edition)
    content: str | bytes
    if form == "json":
        content = as_json([dict(zip(batch.header, row, strict=True)) for row in batch.rows])
    elif form == "text":
        cells = [
            [
                "" if x is None else edition.short(x, 5) if isinstance(x, float) else printable(str(x))
                for x in row
            ]
            for row in batch.rows
        ]
        content = "\n".join(aligned([list(map(printable, batch.header)), *cells], len(batch.header))) + "\n"
    elif form == "csv":
        content = as_csv(batch.header, batch.rows, batch.separator, batch.decimal_mark)
    else:
        content = as_xlsx(batch.header, batch.rows)
    deliver(content, parsed.output, form)
    counts = Counter(batch.statuses)
    tally = listed(f"{count} {status}" for status, count in counts.items())
    for note in (*batch.notes, edition.say("batch.row-counts", count=len(batch.rows), statuses=tally)):
        tell(note)
    if counts["bad_input"] == len(batch.rows):
        raise refusal("errors.members-none-solved", reason=str(batch.rows[0][-1]))
    return int(counts["ok"] < len(batch.rows))
