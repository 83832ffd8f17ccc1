"""The Flask application: its views, what their templates may call, and the pages for errors."""

import mimetypes

import jinja2
from flask import Flask, Response, jsonify, make_response, render_template, request
from markupsafe import Markup
from werkzeug.exceptions import HTTPException, InternalServerError, RequestEntityTooLarge

from eisenbeton.core import limits
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError
from eisenbeton.core.language import TEMPLATES, language, languages
from eisenbeton.core.markup import as_html, literal, plain
from eisenbeton.core.messages import Fact, message
from eisenbeton.workbench import check, handbook, shared_routes, solve, tables
from eisenbeton.workbench.context import Bench, capitalised, complaint, label_of, page_edition
from eisenbeton.workbench.guard import HEADERS

# Each has an endpoint `page`, and its name is the key of its wordings.
_VIEWS = (tables.blueprint, solve.blueprint, check.blueprint, handbook.blueprint)

_MEGABYTE = 10**6
# The address has the secret of this run in it, so the browser may keep scripts, styles and fonts.
_KEPT_SECONDS = 86_400


def create_app(bench: Bench) -> Flask:
    # Windows takes these from its registry, where other programs spoil them.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")
    folder = TEMPLATES / "workbench"
    app = Flask(__name__, template_folder=folder, static_folder=folder / "static")
    app.extensions["bench"] = bench
    app.config.update(
        MAX_CONTENT_LENGTH=limits.FILE_BYTES,
        MAX_FORM_MEMORY_SIZE=limits.TEXT_BYTES,
        SEND_FILE_MAX_AGE_DEFAULT=_KEPT_SECONDS,
    )
    for blueprint in (shared_routes.blueprint, *_VIEWS):
        app.register_blueprint(blueprint)
    _equip_templates(app)
    app.url_defaults(_keep_language)
    app.after_request(_add_headers)
    app.register_error_handler(InputError, _refused)
    app.register_error_handler(HTTPException, _failed)
    return app


def _equip_templates(app: Flask) -> None:
    environment = app.jinja_env
    environment.undefined = jinja2.StrictUndefined
    environment.trim_blocks = environment.lstrip_blocks = True
    environment.filters.update(m=lambda text: Markup(as_html(text)), plain=plain, capitalised=capitalised)
    environment.globals.update(
        say=_say,
        label_of=label_of,
        page_edition=page_edition,
        wordings=lambda topic: language(page_edition().lang).topics[topic],
        language_names=lambda: {code: Edition(code).say("workbench.language") for code in languages()},
        views=[view.name for view in _VIEWS],
        limits=limits,
    )


def _say(key: str, /, **facts: Fact) -> Markup:
    """A text among the facts may be a user's, and stays as it is."""
    safe = {name: literal(fact) if isinstance(fact, str) else fact for name, fact in facts.items()}
    return Markup(as_html(page_edition().say(key, **safe)))


def _keep_language(endpoint: str, values: dict[str, object]) -> None:
    if endpoint not in ("static", "shared.font"):
        values.setdefault("lang", page_edition().lang)


def _add_headers(response: Response) -> Response:
    for name, value in HEADERS.items():
        response.headers.setdefault(name, value)
    return response


def _refused(error: InputError) -> Response:
    return _error_page(error.problem, 422)


def _failed(error: HTTPException) -> Response:
    """Flask has logged an unexpected exception by now, and hands it over as an `InternalServerError`."""
    if isinstance(error, RequestEntityTooLarge):
        problem = message("browser.too-large", megabytes=limits.FILE_BYTES // _MEGABYTE)
    elif isinstance(error, InternalServerError):
        problem = message("workbench.unexpected")
    else:
        problem = message("workbench.no-such-page")
    return _error_page(problem, error.code or 500)


def _error_page(problem: Fact, status: int) -> Response:
    if request.accept_mimetypes.best == "application/json":
        return make_response(jsonify(error=complaint(problem)), status)
    return make_response(render_template("error.html", problem=complaint(problem)["text"]), status)
