"""The routes that all views use: uploads, jobs and their results, and the fonts."""

import io
import time

from flask import Blueprint, Response, abort, jsonify, render_template, request, send_file, url_for

from eisenbeton.core.messages import Fact, Message
from eisenbeton.drawing.fonts import FACES, FALLBACK
from eisenbeton.workbench.context import bench, complaint
from eisenbeton.workbench.guard import sheet_policy
from eisenbeton.workbench.jobs import Answer, Download, Job, Result

# A request for a job's state is answered as soon as the job ends, and else after so long.
_PATIENCE_SECONDS = 0.4

blueprint = Blueprint("shared", __name__)


def job_reply(job: Job[Result]) -> Response:
    """What `follow` in bench.js expects of a route that starts a job."""
    job.wait(_PATIENCE_SECONDS)
    state, step = job.state, job.step
    reply: dict[str, object] = {
        "id": job.id,
        "state": state,
        "step": complaint(step)["text"],
        "percent": _percent(step),
        "seconds": round(time.monotonic() - job.started),
    }
    if state in ("failed", "cancelled"):
        reply["error"] = complaint(job.problem)
    elif state == "done" and isinstance(answer := job.result(), Answer):
        reply["data"] = answer.data
        reply["sheet"] = url_for("shared.sheet", key=job.id) if answer.sheet else None
        reply["files"] = [
            {"name": file.name, "url": url_for("shared.file", key=job.id, number=number)}
            for number, file in enumerate(answer.files)
        ]
    return jsonify(reply)


def _percent(step: Fact) -> int | None:
    """How far this stage of the work has come, if its step says so."""
    match step:
        case Message(facts={"percent": int(percent)}):
            return percent
        case Message(facts={"number": int(number), "count": int(count)}):
            return 100 * (number - 1) // count
    return None


def attachment(download: Download) -> Response:
    """A file for the browser to save, and never to show or to cache."""
    content = download.content
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    response = send_file(io.BytesIO(data), as_attachment=True, download_name=download.name)
    response.headers["Cache-Control"] = "no-store"
    return response


def _answer(key: str) -> Answer:
    job = bench().jobs.find(key)
    answer = job.result() if job.state == "done" else None
    if not isinstance(answer, Answer):
        abort(404)
    return answer


@blueprint.get("/")
def start() -> str:
    return render_template("start.html")


@blueprint.post("/uploads")
def upload() -> Response:
    kept = bench().workspace.keep(request.args.get("name", ""), request.stream)
    return jsonify(id=kept.id, name=kept.name, size=kept.size)


@blueprint.get("/jobs/<key>")
def job(key: str) -> Response:
    return job_reply(bench().jobs.find(key))


@blueprint.post("/jobs/<key>/cancel")
def cancel(key: str) -> Response:
    found = bench().jobs.find(key)
    found.cancel()
    return job_reply(found)


@blueprint.get("/jobs/<key>/sheet")
def sheet(key: str) -> Response:
    style = f'<link rel="stylesheet" href="{url_for("static", filename="framed.css")}">'
    document = _answer(key).sheet.replace("</head>", f"{style}</head>", 1)
    return Response(document, headers={"Content-Security-Policy": sheet_policy(document)})


@blueprint.get("/jobs/<key>/files/<int:number>")
def file(key: str, number: int) -> Response:
    files = _answer(key).files
    if number >= len(files):
        abort(404)
    return attachment(files[number])


@blueprint.get("/fonts/<name>.ttf")
def font(name: str) -> Response:
    faces = {face.file: face for face in (*FACES, FALLBACK)}
    if name not in faces:
        abort(404)
    return send_file(faces[name].path, "font/ttf")
