"""The view of the handbook: `eisenbeton build` as a form."""

import io
import tempfile
import zipfile
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from flask import Blueprint, Response, render_template, request

from eisenbeton.aids.options import several
from eisenbeton.core.codes import CODE_OPTIONS
from eisenbeton.core.edition import EditionChoice
from eisenbeton.core.errors import InputError, inside, refusal, unknown
from eisenbeton.core.language import TEMPLATES
from eisenbeton.core.markup import plain
from eisenbeton.core.messages import Fact, Message, Option, Progress, message
from eisenbeton.core.settings import load_toml
from eisenbeton.core.units import STRESS
from eisenbeton.workbench.code_fields import code_fields
from eisenbeton.workbench.context import bench, page_edition
from eisenbeton.workbench.forms import command_line, edition_from, options_from
from eisenbeton.workbench.handbook_file import NAME, STRESSES, definition_text
from eisenbeton.workbench.jobs import Answer, Download
from eisenbeton.workbench.shared_routes import job_reply

blueprint = Blueprint("handbook", __name__, url_prefix="/handbook")


class Order(NamedTuple):
    """`data` is handed back to the page with the book."""

    definition: str
    options: Mapping[str, object]
    is_archival: bool
    data: Mapping[str, object]


def _chapters() -> list[str]:
    return list(load_toml(TEMPLATES / "chapters.toml"))


@blueprint.get("")
def page() -> str:
    values = request.args
    edition = replace(edition_from(values), lang=page_edition().lang)
    return render_template(
        "handbook.html",
        values=values,
        chapters=[
            (name, edition.say(f"book.{name}"), edition.say(f"book.{name}-intro")) for name in _chapters()
        ],
        ticked=values.getlist("chapters") or _chapters(),
        codes=code_fields(values, edition),
        stress_unit=edition.label(STRESS),
        usual_title=plain(edition_from(values).say("book.title")),
    )


@blueprint.post("/definition")
def definition() -> dict[str, object]:
    return dict(_order().data)


@blueprint.post("/build")
def build() -> Response:
    return job_reply(bench().jobs.start(partial(_build, _order())))


def _order() -> Order:
    fields, known = request.form, _chapters()
    with inside(Option("chapters")):
        ticked = fields.getlist("chapters")
        for name in ticked:
            if name not in known:
                raise unknown(message("things.chapter"), name, known)
        if not ticked:
            raise refusal("workbench.tick-a-chapter")
    options = options_from(fields, ("n", *STRESSES, *CODE_OPTIONS), ["n"])
    titles = options_from(fields, ("title", "subtitle"))
    is_archival = "pdfa" in fields
    command = command_line(["build", NAME], {"pdfa": is_archival})
    chapters = [name for name in known if name in ticked]
    text = definition_text(titles, chapters, options, edition_from(fields), command)
    return Order(text, options, is_archival, {"definition": text, "command": command})


def _build(order: Order, progress: Progress) -> Answer:
    from eisenbeton.publish.handbook.build import build_handbook
    from eisenbeton.publish.handbook.plan import load_plan

    with tempfile.TemporaryDirectory() as name:
        path, out = Path(name, NAME), Path(name, "output")
        path.write_text(order.definition, encoding="utf-8")
        try:
            # A file's key that no sheet uses passes, whereas the command's option is refused, as here.
            load_plan(path, EditionChoice(), {name: several(x)[0] for name, x in order.options.items()})
            plan = load_plan(path, EditionChoice(), {})
            written = build_handbook(plan, out, archival=order.is_archival, progress=progress)
        except InputError as error:
            raise InputError(_without_places(error.problem)) from None
        files = [Download(each.relative_to(out).as_posix(), each.read_bytes()) for each in written]
    source = Download(NAME, order.definition)
    pdf, html = files[:2]
    return Answer(order.data, files=(pdf, source, html, Download("handbook.zip", _zipped([source, *files]))))


def _without_places(problem: Fact) -> Fact:
    """The user has seen no file, and has not numbered its chapters and sheets."""
    if not isinstance(problem, Message) or problem.key != "errors.at":
        return problem
    return (
        problem if isinstance(problem.facts["place"], Option) else _without_places(problem.facts["problem"])
    )


def _zipped(files: list[Download]) -> bytes:
    with zipfile.ZipFile(output := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for file in files:
            archive.writestr(file.name, file.content)
    return output.getvalue()
