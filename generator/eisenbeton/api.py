"""The public functions. Each loads what it needs when it is called, so that commands start quickly.

An option is named as on the command line, with underscores. A bare number is in the unit that the system
of `units` has for it: kg and cm ("period"), N and mm ("si"), or lb and in ("us").
"""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, cast

from eisenbeton.core.errors import worded_in
from eisenbeton.core.units import UnitSystem
from eisenbeton.keywords import ChartData, Codes, Quantities, Quantity

if TYPE_CHECKING:
    import pandas as pd

    from eisenbeton.core.edition import PaperName


def table(
    table: str | Path,
    /,
    *,
    start: Quantity | None = None,
    stop: Quantity | None = None,
    step: Quantity | None = None,
    units: UnitSystem = "period",
    lang: str = "en",
    n: Quantities = None,
    sigma_e: Quantities = None,
    sigma_b: Quantities = None,
    code: Codes = None,
    concrete_strength: Quantity | None = None,
    steel_grade: str | int | None = None,
    **parameters: object,
) -> "pd.DataFrame":
    """A table by its ID or the path of a definition, unscaled and at full precision.

    `start`, `stop` and `step` choose the keys. `n`, the allowable stresses and `code` replace the
    original's; where the table has groups of columns, a sequence gives them. `parameters` are any others
    that the table takes. The first column is the key; `attrs` holds the title, source, parameters and units.

    `code` is an ID or the path of a TOML file. It takes `concrete_strength` and `steel_grade` where its
    figures depend on them, and `attrs["codes"]` says how well it is attested.
    """
    import pandas as pd

    from eisenbeton.aids.catalogue import find_table
    from eisenbeton.aids.generate import generate
    from eisenbeton.core.edition import Edition
    from eisenbeton.publish.tables.exports import table_data

    options = {"n": n, "sigma_e": sigma_e, "sigma_b": sigma_b, "code": code, **parameters}
    options |= {"concrete_strength": concrete_strength, "steel_grade": steel_grade}
    with worded_in(lang):
        span = {"from": start, "to": stop, "step": step}
        result = generate(find_table(table), span | options, Edition(lang, units))
    frame = pd.DataFrame(result.records()).astype({column.name: float for column in result.columns})
    frame.attrs.update(table_data(result).items())
    return frame


def chart(
    chart: str | Path,
    /,
    output: str | Path | None = None,
    *,
    column: str | None = None,
    read: Mapping[str, Quantity] | None = None,
    ranges: Mapping[str, tuple[float, float]] | None = None,
    units: UnitSystem = "period",
    lang: str = "en",
    paper: "PaperName" = "a4",
    n: Quantities = None,
    sigma_e: Quantities = None,
    sigma_b: Quantities = None,
    code: Codes = None,
    concrete_strength: Quantity | None = None,
    steel_grade: str | int | None = None,
    **parameters: object,
) -> ChartData:
    """A chart's geometry, as in its JSON. `output` is a pdf, svg, png, html or json file to write too.

    `chart` is the ID of a chart or of a two-way table, or the path of a two-way definition. Of a table,
    the first column is drawn, or the one named `column`. If it has no nomogram, the result is a diagram
    whose `notice` says why.

    By the names of a nomogram's scales, `read` gives two values to draw the line through, and `ranges`
    the ends of scales. The other options are those of `table`.
    """
    from eisenbeton.aids.catalogue import find_chart
    from eisenbeton.core.edition import Edition
    from eisenbeton.core.files import format_of, refuse_overwriting, write_file
    from eisenbeton.publish.charts.drawn import CHART_FORMATS, DrawnChart
    from eisenbeton.publish.charts.request import request_chart

    options = {"n": n, "sigma_e": sigma_e, "sigma_b": sigma_b, "code": code, **parameters}
    options |= {"concrete_strength": concrete_strength, "steel_grade": steel_grade}
    with worded_in(lang):
        edition = Edition(lang, units, paper)
        found = find_chart(chart, column=column)
        drawn = DrawnChart(
            request_chart(found, {"read": read, "ranges": ranges, **options}, edition), edition
        )
        if output is not None:
            if found.own:
                refuse_overwriting(str(output), str(chart))
            write_file(output, drawn.published(format_of(output, CHART_FORMATS)))
        return cast(ChartData, drawn.data())


def check(
    *files: str | Path,
    table: str | Path | None = None,
    tolerance: float | str | None = None,
    pages: str | int | None = None,
    ocr: bool = False,
    encoding: str | None = None,
    units: UnitSystem | None = None,
    lang: str = "en",
    n: Quantities = None,
    sigma_e: Quantities = None,
    sigma_b: Quantities = None,
    code: Codes = None,
    concrete_strength: Quantity | None = None,
    steel_grade: str | int | None = None,
    **parameters: object,
) -> "pd.DataFrame":
    """A row for every cell of every table that is recognised in the files.

    `table` names the table or a definition. `tolerance` is in units of the last digit (2) or a percentage
    ("0.5%"). `pages` chooses pages ("2,5-7"), and `ocr` reads their pictures even where they have text.
    `encoding` is that of a text file ("cp1251"). The other options state the tables' parameters, as in
    `table`.

    `attrs` holds the rest of the command's JSON: each table's parameters, findings and unchecked cells,
    and the blocks that were not recognised, with their suspects.
    """
    import pandas as pd

    from eisenbeton.core.attestation import code_data
    from eisenbeton.core.edition import Edition
    from eisenbeton.crosscheck.files import Inspection, check_files, optional_tolerance, parse_request
    from eisenbeton.publish.reports.data import ROW_FIELDS, cell_rows, check_data

    options = {"n": n, "sigma_e": sigma_e, "sigma_b": sigma_b, "code": code, **parameters}
    options |= {"concrete_strength": concrete_strength, "steel_grade": steel_grade}
    with worded_in(lang):
        edition = Edition(lang, units or "period")
        request, chosen = parse_request(table, options, units), None if pages is None else str(pages)
        checked = check_files(
            files, Inspection(request, optional_tolerance(tolerance), chosen, ocr, encoding)
        )
    frame = pd.DataFrame(cell_rows(checked, edition), columns=list(ROW_FIELDS))
    frame.attrs.update(check_data(checked, edition, with_cells=False).items())
    if request.codes:
        frame.attrs["codes"] = [code_data(code, edition) for code in request.codes]
    return frame


def build(
    definition: str | Path | None = None,
    out: str | Path = "output",
    *,
    n: float | None = None,
    sigma_e: Quantity | None = None,
    sigma_b: Quantity | None = None,
    code: str | Path | None = None,
    concrete_strength: Quantity | None = None,
    steel_grade: str | int | None = None,
    units: UnitSystem | None = None,
    lang: str | None = None,
    paper: "PaperName | None" = None,
    templates: str | Path | None = None,
    pdfa: bool = False,
) -> list[Path]:
    """Writes the handbook, or the one in a TOML `definition`, and returns its files with the PDF first.

    `n` applies to every table and chart, and the stresses to the T tables and their nomograms. `templates`
    is a folder of templates that replace ours, and `pdfa` asks for an archival PDF.
    """
    from eisenbeton.core.edition import EditionChoice
    from eisenbeton.publish.handbook.build import build_handbook
    from eisenbeton.publish.handbook.plan import load_plan

    options = {"n": n, "sigma_e": sigma_e, "sigma_b": sigma_b, "code": code}
    options |= {"concrete_strength": concrete_strength, "steel_grade": steel_grade}
    source, folder = (None if path is None else Path(path) for path in (definition, templates))
    with worded_in(lang):
        plan = load_plan(source, EditionChoice(lang, units, paper), options)
        return build_handbook(plan, Path(out), folder, pdfa)
