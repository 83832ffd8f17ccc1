"""`eisenbeton chart`."""

import sys

from eisenbeton.aids.catalogue import CHARTS, find_chart
from eisenbeton.cli.console import deliver, tell
from eisenbeton.cli.options import Parser, edition_of, pairs
from eisenbeton.core.errors import InputError
from eisenbeton.core.markup import plain
from eisenbeton.publish.charts.drawn import CHART_FORMATS, DrawnChart


def run(arguments: list[str]) -> int:
    parser = Parser(
        "eisenbeton chart",
        "Draws one nomogram or diagram. With --read alone, it only states the third value.",
        "eisenbeton chart eccentric --n 15 -o abb7.pdf\n"
        "eisenbeton chart eccentric --read mu_percent=0.349 h_over_e=1.025",
    )
    parser.add_argument("chart", metavar="ID", help="see eisenbeton list")
    several = {"nargs": "+", "action": "extend"}
    parser.add_argument("--read", metavar="NAME=VALUE", help="two values to draw the line through", **several)  # type: ignore[arg-type]
    parser.add_argument("--range", metavar="NAME=LOW:HIGH", help="the ends of a scale", **several)  # type: ignore[arg-type]
    parser.add_output(CHART_FORMATS)
    parser.add_edition()
    parser.add_parameters(
        ("n", "sigma_e", "sigma_b", "code", *(name for chart in CHARTS.values() for name in chart.inputs))
    )
    found = parser.read(arguments)
    form = parser.form(found, "pdf" if found.output not in (None, "-") else "text" if found.read else "svg")
    ranges = {name: ends.split(":") for name, ends in pairs(found.range, "--range").items()}
    options = parser.parameters(found, ["yield_stress"]) | {
        "read": pairs(found.read, "--read"),
        "ranges": ranges,
    }
    drawn = DrawnChart(find_chart(found.chart), options, edition_of(found))
    if form == "svg" and not found.format and not found.output and sys.stdout.isatty():
        raise InputError(f"name a file to draw into, such as -o {found.chart}.pdf")
    sheet = drawn.sheet if found.read else None
    statement = plain(sheet.statement).replace("\xa0", " ") if sheet else ""
    deliver(
        statement + "\n" if form == "text" else drawn.published(form, found.templates), found.output, form
    )
    if sheet and form != "text":
        tell(statement)
    return int(bool(sheet and not sheet.on_chart))
