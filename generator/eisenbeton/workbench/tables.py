"""The view of tables and charts: `eisenbeton table` and `eisenbeton chart` as a form."""

import contextlib
from dataclasses import replace
from functools import partial

from flask import Blueprint, Response, render_template, request
from werkzeug.datastructures import MultiDict

from eisenbeton.aids.chart import Chart
from eisenbeton.aids.definition import Definition
from eisenbeton.aids.generate import SPAN
from eisenbeton.aids.options import several
from eisenbeton.core.codes import CODE_OPTIONS
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import InputError, refusal, unknown
from eisenbeton.core.messages import message
from eisenbeton.workbench import aid_form
from eisenbeton.workbench.code_fields import code_fields
from eisenbeton.workbench.context import bench, page_edition
from eisenbeton.workbench.forms import command_line, edition_from, options_from, text_or_upload
from eisenbeton.workbench.previews import FORMATS, Order, Pick, download, preview
from eisenbeton.workbench.shared_routes import job_reply

_FIRST = "table:pasternak-1"

blueprint = Blueprint("tables", __name__, url_prefix="/tables")


@blueprint.get("")
def page() -> str:
    values = request.args
    chosen, pick = values.get("aid") or _FIRST, _pick(values)
    edition = _on_the_page(edition_from(values))
    aid = pick._replace(column=None).find()
    # A column may be left over from the chart that was picked before.
    with contextlib.suppress(InputError):
        aid = pick.find()
    needs_rule = aid.parameters.overstress_rules
    codes = code_fields(values, edition, lambda code: not needs_rule or "overstress_cap" in code.figures)
    return render_template(
        "tables.html",
        values=values,
        chosen=chosen,
        groups=aid_form.groups_to_pick(pick, chosen, edition),
        entries=aid_form.entries_of(aid, edition),
        codes=codes if aid_form.takes_code(aid) else None,
        takes_bars=aid.parameters.takes_bars,
        key=aid_form.key_of(aid, edition),
        scales=aid_form.scales_of(aid, edition),
        columns=aid_form.columns_of(aid, edition),
        formats=FORMATS[pick.kind],
    )


@blueprint.post("/preview")
def show() -> Response:
    order = _order(request.form)
    commands = {form: _command(order, form) for form in FORMATS[order.pick.kind]}
    work = partial(preview, order, _on_the_page(order.edition), commands)
    return job_reply(bench().jobs.start(work, is_preview=True))


@blueprint.post("/file")
def file() -> Response:
    order, form = _order(request.form), request.form.get("format", "")
    if form not in FORMATS[order.pick.kind]:
        raise unknown(message("workbench.format"), form, FORMATS[order.pick.kind])
    return job_reply(bench().jobs.start(partial(download, order, form)))


def _on_the_page(edition: Edition) -> Edition:
    """The form has the units of the sheet, but its own language."""
    return replace(edition, lang=page_edition().lang)


def _pick(fields: MultiDict[str, str]) -> Pick:
    kind, _, name = (fields.get("aid") or _FIRST).partition(":")
    if kind == "table":
        return Pick("table", text_or_upload(name))
    if kind == "chart":
        return Pick("chart", text_or_upload(name), fields.get("column") or None)
    raise refusal("workbench.no-such-page")


def _order(fields: MultiDict[str, str]) -> Order:
    pick, edition = _pick(fields), edition_from(fields)
    aid = pick.find()
    entries = aid_form.entries_of(aid, edition)
    typed = options_from(fields, [x.name for x in entries], [x.name for x in entries if x.takes_several])
    options = {entry.option: typed[entry.name] for entry in entries if entry.name in typed}
    options |= options_from(fields, (*CODE_OPTIONS, "bars", *SPAN))
    if pick.kind == "chart":
        options |= _reading(aid, fields, edition)
    return Order(pick, options, edition)


def _reading(chart: Definition | Chart, fields: MultiDict[str, str], edition: Edition) -> dict[str, object]:
    """The values to draw a line through, and the ends of the scales."""
    read, ranges = {}, {}
    for name in (scale.name for scale in aid_form.scales_of(chart, edition)):
        for value in options_from(fields, [f"read.{name}"]).values():
            read[name] = value
        if ends := list(options_from(fields, [f"low.{name}", f"high.{name}"]).values()):
            if len(ends) == 1:
                raise refusal("workbench.both-ends", name=name)
            ranges[name] = ends
    return {"read": read, "ranges": ranges}


def _command(order: Order, form: str) -> str:
    pick, aid = order.pick, order.pick.find()
    flags: dict[str, object] = {"column": pick.column}
    own = []
    for name, value in order.options.items():
        if name == "read" and isinstance(value, dict):
            flags["read"] = [f"{scale}={at}" for scale, at in value.items()]
        elif name == "ranges" and isinstance(value, dict):
            flags["range"] = [f"{scale}={low}:{high}" for scale, (low, high) in value.items()]
        elif aid.own and name in aid.parameters.names:
            own += [f"{name}={each}" for each in several(value)]
        else:
            flags[name] = value
    return command_line([pick.kind, pick.name], flags | {"set": own}, order.edition, pick.file_name(form))
