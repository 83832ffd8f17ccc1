"""`eisenbeton chart`."""

import sys

from eisenbeton.aids.catalogue import CHARTS, TABLES, find_chart
from eisenbeton.aids.formula_chart import across_of
from eisenbeton.cli.console import deliver, tell
from eisenbeton.cli.options import Parser, edition_of, pairs
from eisenbeton.core.errors import refusal
from eisenbeton.core.files import refuse_overwriting
from eisenbeton.core.markup import plain
from eisenbeton.publish.charts.drawn import CHART_FORMATS, DrawnChart
from eisenbeton.publish.charts.request import request_chart


def run(arguments: list[str]) -> int:
    parser = Parser(
        "eisenbeton chart",
        "Draws one nomogram or diagram. With --read alone, it only states the third value.\n"
        "Of a two-way table it finds the nomogram, or else draws a family of curves.",
        "eisenbeton chart eccentric --n 15 -o abb7.pdf\n"
        "eisenbeton chart eccentric --read mu_percent=0.349 h_over_e=1.025\n"
        "eisenbeton chart own.toml -o own.pdf",
    )
    parser.add_argument(
        "chart",
        metavar="ID",
        help="a chart or two-way table of eisenbeton list; or the path of your own definition",
    )
    parser.add_argument("--column", metavar="NAME", help="the table's column to draw; default: the first")
    parser.add_argument(
        "--set", action="append", metavar="NAME=VALUE", help="a parameter of your own definition"
    )
    for option, shape, about in (
        ("--read", "NAME=VALUE", "two values to draw the line through"),
        ("--range", "NAME=LOW:HIGH", "the ends of a scale"),
    ):
        parser.add_argument(option, metavar=shape, help=about, nargs="+", action="extend")
    parser.add_output(CHART_FORMATS)
    parser.add_edition()
    two_way = [table for table in TABLES.values() if across_of(table)]
    names = (name for aid in (*CHARTS.values(), *two_way) for name in aid.parameters.names)
    parser.add_parameters(("n", "sigma_e", "sigma_b", "code", *names, "bars"))
    found = parser.read(arguments)
    form = parser.form(found, "pdf" if found.output not in (None, "-") else "text" if found.read else "svg")
    ranges = {name: ends.split(":") for name, ends in pairs(found.range, "--range").items()}
    chart, edition = find_chart(found.chart, column=found.column), edition_of(found)
    options = parser.parameters(found, ["yield_stress", chart.parameters.series_name])
    options |= pairs(found.set, "--set")
    options |= {"read": pairs(found.read, "--read"), "ranges": ranges}
    if found.output and chart.own:
        refuse_overwriting(found.output, found.chart)
    drawn = DrawnChart(request_chart(chart, options, edition), edition)
    if form == "svg" and not found.format and not found.output and sys.stdout.isatty():
        raise refusal("command.name-a-file", chart=chart.id)
    sheet = drawn.sheet if found.read else None
    statement = plain(sheet.statement).replace("\xa0", " ") if sheet else ""
    deliver(
        statement + "\n" if form == "text" else drawn.published(form, found.templates), found.output, form
    )
    if sheet and form != "text":
        tell(statement)
    if drawn.notice:
        tell(plain(edition.word(drawn.notice)))
    return int(bool(sheet and not sheet.on_chart))
