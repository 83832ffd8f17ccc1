"""`eisenbeton chart`."""

import sys

from eisenbeton.aids.catalogue import CHARTS, find_chart
from eisenbeton.cli.console import deliver, tell
from eisenbeton.cli.options import Parser, edition_of, pairs
from eisenbeton.core.errors import refusal
from eisenbeton.core.markup import plain
from eisenbeton.publish.charts.drawn import CHART_FORMATS, DrawnChart
from eisenbeton.publish.charts.request import request_chart


def run(arguments: list[str]) -> int:
    parser = Parser(
        "eisenbeton chart",
        "Draws one nomogram or diagram. With --read alone, it only states the third value.",
        "eisenbeton chart eccentric --n 15 -o abb7.pdf\n"
        "eisenbeton chart eccentric --read mu_percent=0.349 h_over_e=1.025",
    )
    parser.add_argument("chart", metavar="ID", help="see eisenbeton list")
    for option, shape, about in (
        ("--read", "NAME=VALUE", "two values to draw the line through"),
        ("--range", "NAME=LOW:HIGH", "the ends of a scale"),
    ):
        parser.add_argument(option, metavar=shape, help=about, nargs="+", action="extend")
    parser.add_output(CHART_FORMATS)
    parser.add_edition()
    parser.add_parameters(
        (
            "n",
            "sigma_e",
            "sigma_b",
            "code",
            *(name for chart in CHARTS.values() for name in chart.parameters.names),
        )
    )
    found = parser.read(arguments)
    form = parser.form(found, "pdf" if found.output not in (None, "-") else "text" if found.read else "svg")
    ranges = {name: ends.split(":") for name, ends in pairs(found.range, "--range").items()}
    options = parser.parameters(found, ["yield_stress", "mu_percent"]) | {
        "read": pairs(found.read, "--read"),
        "ranges": ranges,
    }
    edition = edition_of(found)
    drawn = DrawnChart(request_chart(find_chart(found.chart), options, edition), edition)
    if form == "svg" and not found.format and not found.output and sys.stdout.isatty():
        raise refusal("command.name-a-file", chart=found.chart)
    sheet = drawn.sheet if found.read else None
    statement = plain(sheet.statement).replace("\xa0", " ") if sheet else ""
    deliver(
        statement + "\n" if form == "text" else drawn.published(form, found.templates), found.output, form
    )
    if sheet and form != "text":
        tell(statement)
    return int(bool(sheet and not sheet.on_chart))
