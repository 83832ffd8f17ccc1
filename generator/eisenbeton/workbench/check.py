"""The Check view: open a file, decide its doubtful cells one by one, and take away the results."""

import io
from collections.abc import Callable
from functools import partial

from flask import (
    Blueprint,
    Response,
    abort,
    get_template_attribute,
    jsonify,
    render_template,
    request,
    send_file,
)
from werkzeug.datastructures import MultiDict

from eisenbeton.aids.catalogue import TABLES
from eisenbeton.core.edition import Edition
from eisenbeton.core.language import languages
from eisenbeton.core.markup import literal, plain
from eisenbeton.core.messages import Fact
from eisenbeton.crosscheck.review.choices import Choices
from eisenbeton.crosscheck.review.outcome import Outcome
from eisenbeton.crosscheck.review.review import LONGEST_TEXT, Review
from eisenbeton.crosscheck.review.saved import SUFFIX
from eisenbeton.publish.reports.review_words import explanation, verdict_on, where
from eisenbeton.workbench import check_jobs
from eisenbeton.workbench.check_choices import choices_from, command_for, fields_of, reading_from
from eisenbeton.workbench.check_desk import desks, find_desk
from eisenbeton.workbench.check_scene import first_cell, scene_at
from eisenbeton.workbench.code_fields import code_fields
from eisenbeton.workbench.context import bench, complaint, page_edition
from eisenbeton.workbench.jobs import Download
from eisenbeton.workbench.shared_routes import attachment, job_reply

# The parts of the page that follow the cell in hand. Each is a macro of check-parts.html.
_REGIONS = ("standing", "cell", "context", "caution", "about")
_KEPT_SECONDS = 86_400
# The page is told of so many open cells ahead, so that it knows which of them a text was typed for.
_FORESEEN_CELLS = 200
_MENDINGS: dict[str, Callable[[Review, str], tuple[Review, str]]] = {
    "join-left": partial(Review.with_joined, to_the_left=True),
    "join-right": Review.with_joined,
    "add-above": partial(Review.with_row, is_below=False),
    "add-below": partial(Review.with_row, is_below=True),
}

blueprint = Blueprint("check", __name__, url_prefix="/check")


@blueprint.app_template_filter("in_the_page")
def _in_the_page(fact: Fact) -> str:
    """A note in plain words, which names the page's fields and not the command's flags."""
    return plain(complaint(fact)["text"])


def _form_values(choices: Choices) -> dict[str, object]:
    edition = page_edition()
    tables = [(name, plain(f"{name}: {edition.say(f'aids.{name}')}")) for name in TABLES]
    return {
        "fields": fields_of(choices),
        "tables": tables,
        "codes": code_fields(MultiDict(), edition).choices,
    }


@blueprint.get("")
def page() -> str:
    return render_template("check.html", desks=dict(desks()), **_form_values(Choices()))


@blueprint.post("")
def begin() -> Response:
    upload = bench().workspace.find(request.form.get("file", ""))
    work = partial(
        check_jobs.open_review, upload.path, reading_from(request.form), choices_from(request.form)
    )
    return job_reply(bench().jobs.start(work))


@blueprint.get("/<key>")
def review(key: str) -> str:
    desk = find_desk(key)
    values = _form_values(desk.state.choices)
    return render_template(
        "check-review.html",
        key=key,
        name=desk.review.name,
        number=list(desks()).index(key) + 1,
        is_pasted=_is_pasted(desk.review),
        mendings=_MENDINGS,
        longest=LONGEST_TEXT,
        **values,
    )


def _is_pasted(review: Review) -> bool:
    return review.name in (Edition(lang).say("review.pasted-name") for lang in languages())


@blueprint.get("/<key>/view")
def view(key: str) -> Response:
    """At a `cell`, at the next open one `after` it, or at a `table`. Or the job that is still judging."""
    desk, edition = find_desk(key), page_edition()
    while not (found := desk.outcome()):
        if (job := desk.catch_up()) and not (job.wait(0) and job.state == "done"):
            return job_reply(job)
    outcome, summaries = found
    name, after = request.args.get("cell", ""), request.args.get("after", "")
    if after in outcome.entries:
        following = outcome.next_open(after)
        name = following.place.id if following else after
    elif name not in outcome.entries:
        number = request.args.get("table", type=int)
        name = first_cell(
            outcome, dict(enumerate(outcome.review.tables)).get(-1 if number is None else number)
        )
    scene = scene_at(outcome, name, edition)
    values = {
        "key": key,
        "outcome": outcome,
        "scene": scene,
        "verdict": verdict_on(outcome, edition),
        "summaries": {number: each[edition.lang] for number, each in summaries.items()},
    }
    return jsonify(
        regions={region: get_template_attribute("check-parts.html", region)(values) for region in _REGIONS},
        cell=scene.entry.place.id,
        text=scene.entry.text,
        previous=scene.previous,
        following=scene.following,
        upcoming=[entry.place.id for entry in outcome.open_after(name)[:_FORESEEN_CELLS]],
        isInRow=scene.entry.place.slot is not None,
        mayBeShifted=scene.may_be_shifted,
        isDecided=scene.entry.says is not None,
        canUndo=bool(outcome.review.draft.applied),
        isUnsaved=desk.has_unsaved_work,
        result=_result(outcome, after),
        command=command_for(outcome.review, edition),
    )


def _result(outcome: Outcome, name: str) -> str:
    """Of the decision that was just made."""
    if name not in outcome.entries:
        return ""
    entry, edition = outcome.entries[name], page_edition()
    facts = {"where": where(outcome.review, entry.place, edition), "text": literal(entry.text)}
    return plain(
        edition.say(
            "review.stored" if entry.text else "review.stored-empty",
            meaning=explanation(entry, edition),
            **facts,
        )
    )


@blueprint.post("/<key>/decide")
def decide(key: str) -> Response:
    name, text = request.form["cell"], request.form["text"]
    find_desk(key).change(lambda old: old.with_decision(name, text))
    return jsonify(cell=name)


@blueprint.post("/<key>/mend")
def mend(key: str) -> Response:
    """Joins a `cell` with its neighbour or adds a row beside it, in one of the `way`s."""
    name, mending = request.form["cell"], _MENDINGS.get(request.form["way"]) or abort(404)

    def mended(old: Review) -> Review:
        nonlocal name
        new, name = mending(old, name)
        return new

    find_desk(key).change(mended)
    return jsonify(cell=name)


@blueprint.post("/<key>/withdraw")
def withdraw(key: str) -> Response:
    """The decision on one `cell`, or else the last that was made."""
    name = request.form.get("cell", "")

    def withdrawn(old: Review) -> Review:
        nonlocal name
        if name:
            return old.without_decision(name)
        new, name = old.undone()
        return new

    find_desk(key).change(withdrawn)
    return jsonify(cell=name)


@blueprint.post("/<key>/choices")
def choose(key: str) -> Response:
    desk = find_desk(key)
    return job_reply(desk.choose(choices_from(request.form, desk.state.choices.definition)))


@blueprint.get("/<key>/pictures/<int:sheet>")
def picture(key: str, sheet: int) -> Response:
    found = find_desk(key).review.source.pictures.get(sheet) or abort(404)
    return send_file(io.BytesIO(found.content), "image/jpeg", max_age=_KEPT_SECONDS)


@blueprint.post("/<key>/exports/<kind>")
def export(key: str, kind: str) -> Response:
    if kind not in check_jobs.EXPORTS:
        abort(404)
    return job_reply(
        bench().jobs.start(partial(check_jobs.export, find_desk(key).state, kind, page_edition()))
    )


@blueprint.get("/<key>/saved")
def save(key: str) -> Response:
    desk = find_desk(key)
    return attachment(Download(check_jobs.stem_of(desk.review.name) + SUFFIX, desk.save()))
