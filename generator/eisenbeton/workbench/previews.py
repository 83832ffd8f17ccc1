"""A table or a chart, worked out for the page or as a file. This is done in a job."""

from collections.abc import Mapping
from pathlib import Path
from typing import Literal, NamedTuple

from eisenbeton.aids.aid import Aid
from eisenbeton.aids.catalogue import find_chart, find_table
from eisenbeton.aids.chart import Chart
from eisenbeton.aids.definition import Definition
from eisenbeton.aids.generate import SPAN, generate
from eisenbeton.aids.parameters import Parameters
from eisenbeton.aids.table import Table
from eisenbeton.core.edition import Edition
from eisenbeton.core.markup import plain
from eisenbeton.core.messages import Progress
from eisenbeton.publish.charts.drawn import CHART_FORMATS, DrawnChart
from eisenbeton.publish.charts.request import request_chart
from eisenbeton.publish.document import page_format, publish_pages
from eisenbeton.publish.tables.exports import TABLE_EXPORTS
from eisenbeton.publish.tables.pages import table_pages
from eisenbeton.workbench.jobs import Answer, Download

AidKind = Literal["table", "chart"]

FORMATS: dict[AidKind, tuple[str, ...]] = {"table": ("pdf", *TABLE_EXPORTS, "html"), "chart": CHART_FORMATS}
_SHOWN_PAGES = 5


class Pick(NamedTuple):
    """An aid as a command names it: by its ID or an upload's path, and a two-way table's `column`."""

    kind: AidKind
    name: str | Path
    column: str | None = None

    def find(self) -> Definition | Chart:
        return find_table(self.name) if self.kind == "table" else find_chart(self.name, column=self.column)

    def file_name(self, form: str) -> str:
        return f"{Path(self.name).stem}.{'txt' if form == 'text' else form}"


class Order(NamedTuple):
    pick: Pick
    options: Mapping[str, object]
    edition: Edition


def _worked_out(order: Order) -> Table | DrawnChart:
    aid = order.pick.find()
    if isinstance(aid, Definition):
        return generate(aid, order.options, order.edition)
    return DrawnChart(request_chart(aid, order.options, order.edition), order.edition)


def preview(order: Order, page: Edition, commands: Mapping[str, str], _: Progress) -> Answer:
    """With the values that the empty fields stand for, in the language of the `page`."""
    made, notice = _worked_out(order), ""
    if isinstance(made, Table):
        pages = table_pages(made)
        used = _parameters_used(made.definition, made.parameters, page) | _span_used(made, page)
        if len(pages) > _SHOWN_PAGES:
            notice = page.say("workbench.first-pages", shown=_SHOWN_PAGES, count=len(pages))
    else:
        pages = [made.page()]
        used = _parameters_used(made.chart, made.parameters, page) | _scales_used(made, page)
        if made.sheet and order.options.get("read") and not made.sheet.on_chart:
            notice = plain(made.sheet.statement)
    sheet = publish_pages(pages[:_SHOWN_PAGES], "html", order.edition)
    # Whether a formula has a nomogram is known only once it is drawn.
    can_be_read = isinstance(made, DrawnChart) and made.sheet is not None
    data = {"used": used, "notice": notice, "commands": commands, "can_be_read": can_be_read}
    return Answer(data, str(sheet))


def download(order: Order, form: str, _: Progress) -> Answer:
    made = _worked_out(order)
    if isinstance(made, DrawnChart):
        content = made.published(form)
    elif form in TABLE_EXPORTS:
        content = TABLE_EXPORTS[form](made)
    else:
        content = publish_pages(table_pages(made), page_format(form), order.edition)
    return Answer(files=(Download(order.pick.file_name(form), content),))


def _parameters_used(aid: Aid, parameters: Parameters, page: Edition) -> dict[str, str]:
    declared = aid.parameters
    return {
        name: "; ".join(
            page.short(aid.in_units(name, value, page.units))
            for value in declared.values_of(name, parameters)
        )
        for name in declared.names
    }


def _span_used(table: Table, page: Edition) -> dict[str, str]:
    rows = table.definition.rows
    if rows.listed or rows.labels:
        return {}
    step = rows.span(table.parameters, page.units).step
    return dict(zip(SPAN, map(page.short, (table.keys[0], table.keys[-1], step)), strict=True))


def _scales_used(chart: DrawnChart, page: Edition) -> dict[str, str]:
    scales = chart.sheet.equation.scales if chart.sheet else {}
    lows = {f"low.{name}": page.short(scale.low, 4) for name, scale in scales.items()}
    return lows | {f"high.{name}": page.short(scale.high, 4) for name, scale in scales.items()}


def warm_up() -> None:
    """Loads the libraries and fonts that every sheet needs."""
    preview(Order(Pick("table", "pasternak-1"), {}, Edition()), Edition(), {}, lambda _: None)
