"""The Solve view: a form for each task, and the results of a file of members."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

from flask import Blueprint, Response, abort, jsonify, render_template, request
from werkzeug.datastructures import MultiDict

from eisenbeton.core.codes import find_code
from eisenbeton.core.edition import EditionChoice
from eisenbeton.core.errors import InputError, inside, refusal
from eisenbeton.core.messages import Option, message
from eisenbeton.publish.calculations.output import SHEET_FORMATS
from eisenbeton.publish.calculations.summary import MOST_SHEETS
from eisenbeton.publish.calculations.title_block import TitleBlock, font_notes
from eisenbeton.tasks.catalogue import TASKS, find_task
from eisenbeton.tasks.settings import SWITCHES, is_on
from eisenbeton.tasks.solution import solve_one
from eisenbeton.tasks.task import Task
from eisenbeton.workbench import solve_answer
from eisenbeton.workbench.context import bench
from eisenbeton.workbench.forms import command_line, edition_from, options_from, text_or_upload
from eisenbeton.workbench.shared_routes import attachment, job_reply
from eisenbeton.workbench.solve_form import example_of, form_groups, idle_materials, label_names, option_names
from eisenbeton.workbench.solve_jobs import Order, Summary, download, summarise
from eisenbeton.workbench.solve_sample import sample_file
from eisenbeton.workbench.solve_units import restated
from eisenbeton.workbench.solve_words import FormEdition, is_unfinished

_FIRST_TASK = "stresses"
_FORMATS = ("csv", "xlsx", *SHEET_FORMATS)
# The parts of an address that are no options of a task.
_OF_THE_PAGE = ("task", "batch", "lang", "units", "paper")

blueprint = Blueprint("solve", __name__, url_prefix="/solve")


def _task() -> Task:
    return find_task(request.values.get("task") or _FIRST_TASK)


def _edition() -> FormEdition:
    chosen = edition_from(request.values)
    return FormEdition(chosen.lang, chosen.units, chosen.paper, chosen.caller)


def _values(fields: MultiDict[str, str]) -> dict[str, str]:
    return {name: "; ".join(texts) for name, texts in fields.lists() if any(texts)}


def _form(task: Task, values: Mapping[str, str], edition: FormEdition) -> dict[str, object]:
    """What solve-fields.html shows."""
    is_batch = bool(values.get("batch"))
    return {"task": task, "is_batch": is_batch, "groups": form_groups(task, values, edition, is_batch)}


def _order() -> Order:
    task, fields = _task(), request.values
    batch = text_or_upload(fields.get("batch", "")) or None
    if isinstance(batch, str):
        raise refusal("files.not-uploaded", path=batch)
    options = options_from(fields, option_names(task, bool(batch)), ["point_load"])
    for name in options.keys() & SWITCHES:
        with inside(Option(name)):
            options[name] = is_on(options[name])
    if "code" in options:
        # Else a batch would report a bad code in each of its rows.
        with inside(Option("code")):
            find_code(options["code"])
    block = TitleBlock(**{name: fields.get(name, "").strip() for name in label_names(bool(batch))}).checked()
    encoding = fields.get("encoding", "").strip() if batch else ""
    return Order(task.id, options, _edition(), block, batch, encoding or None)


def _command(order: Order, form: str) -> str:
    options = {"batch": order.batch, "encoding": order.encoding, **order.options}
    if form in SHEET_FORMATS:
        options |= {name: text for name, text in order.block._asdict().items() if text}
    given = {name: value for name, value in options.items() if value is not None}
    return command_line(["solve", order.task], given, order.edition, order.file_name(form))


@blueprint.get("")
def page() -> str:
    task, values, edition = _task(), _values(request.args), _edition()
    is_batch = "batch" in values
    known = {*_OF_THE_PAGE, *option_names(task, is_batch), *label_names(is_batch)}
    for name in values.keys() - known - ({"encoding"} if is_batch else set()):
        raise refusal("errors.meaningless", option=Option(name), subject=message("solve.this-form"))
    for name in values.keys() & SWITCHES:
        with inside(Option(name)):
            values[name] = "yes" if is_on(values[name]) else ""
    form = _form(task, values, edition)
    return render_template("solve.html", tasks=TASKS, values=values, edition=edition, **form)


@blueprint.post("/fields")
def fields() -> Response:
    """The form for another task, code or units. What was typed in the units `typed_in` keeps its meaning."""
    task, typed, edition = _task(), _values(request.form), _edition()
    typed_in = EditionChoice(units=typed.pop("typed_in", None)).over(edition)
    if typed.pop("example", ""):
        # The example must not stand under the name of the user's own member.
        kept = {*_OF_THE_PAGE, "author"} - {"batch"}
        typed = {name: typed[name] for name in typed.keys() & kept} | example_of(task, edition.decimal_mark)
        typed_in = replace(edition, units="period")
    idle = idle_materials(typed, edition)
    values = {
        name: restated(name, text, typed_in, edition) for name, text in typed.items() if name not in idle
    }
    html = render_template("solve-fields.html", **_form(task, values, edition))
    changed = {name: typed[name] for name, text in values.items() if text != typed[name]}
    return jsonify(html=html, values=values, restated=changed)


@blueprint.post("/member")
def member() -> Response:
    """Solving takes milliseconds, so it needs no job."""
    task, edition, problems = _task(), _edition(), []
    try:
        order = _order()
        if not (problems := solve_answer.bad_values(task, order.options, edition)):
            solution = solve_one(task, order.options, edition)
            notes = font_notes([order.block], edition)
            html = render_template("solve-member.html", it=solve_answer.shown(solution), notes=notes)
            return jsonify(html=html, assumed=solve_answer.assumed(solution), command=_command(order, "pdf"))
    except InputError as error:
        problems = [error.problem]
    complaints = [edition.complaint(problem) for problem in problems]
    for complaint in complaints:
        complaint["text"] = bench().workspace.without_folders(complaint["text"])
    return jsonify(errors=complaints, unfinished=all(map(is_unfinished, problems)))


@blueprint.get("/sample")
def sample() -> Response:
    return attachment(sample_file(_task(), _edition()))


@blueprint.post("/batch")
def batch() -> Response:
    order = _order()
    if not isinstance(order.batch, Path):
        abort(404)
    for problem in solve_answer.bad_values(_task(), order.options, order.edition):
        raise InputError(problem)
    return job_reply(bench().jobs.start(partial(summarise, order, order.batch), is_preview=True))


@blueprint.post("/summary")
def summary() -> Response:
    """Of a job that `batch` started and that is done."""
    order, found = _order(), bench().jobs.find(request.values.get("job", "")).result()
    if not isinstance(found, Summary):
        abort(404)
    html = render_template("solve-summary.html", it=found, most=MOST_SHEETS, file=order.batch)
    return jsonify(html=html, command=_command(order, "pdf" if found.can_be_printed else "xlsx"))


@blueprint.post("/file")
def file() -> Response:
    form = request.values.get("format", "")
    if form not in _FORMATS:
        abort(404)
    return job_reply(bench().jobs.start(partial(download, _order(), form)))
