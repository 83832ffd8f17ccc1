"""The public functions. Each loads what it needs when it is called, so that commands start quickly."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from eisenbeton.core.units import UnitSystem

if TYPE_CHECKING:
    import pandas as pd


def table(
    table: str | Path,
    /,
    *,
    start: float | str | None = None,
    stop: float | str | None = None,
    step: float | str | None = None,
    units: UnitSystem = "period",
    lang: str = "en",
    **parameters: Any,
) -> "pd.DataFrame":
    """A table by its ID or the path of a definition, unscaled and at full precision.

    The first column is the key; `attrs` holds the title, source, parameters and units.
    """
    import pandas as pd

    from eisenbeton.aids.catalogue import find_table
    from eisenbeton.aids.generate import generate
    from eisenbeton.core.edition import Edition
    from eisenbeton.publish.tables.exports import table_data

    made = generate(
        find_table(table), {"from": start, "to": stop, "step": step, **parameters}, Edition(lang, units)
    )
    frame = pd.DataFrame(made.records()).astype({column.name: float for column in made.columns})
    frame.attrs.update(table_data(made).items())
    return frame


def chart(
    chart: str,
    /,
    output: str | Path | None = None,
    *,
    read: Mapping[str, float | str] | None = None,
    ranges: Mapping[str, tuple[float, float]] | None = None,
    units: UnitSystem = "period",
    lang: str = "en",
    paper: str = "a4",
    **parameters: Any,
) -> dict[str, Any]:
    """A chart's geometry, as in its JSON. `output` is a pdf, svg, png, html or json file to write too."""
    from eisenbeton.aids.catalogue import find_chart
    from eisenbeton.core.edition import Edition
    from eisenbeton.core.files import format_of, write_file
    from eisenbeton.publish.charts.drawn import CHART_FORMATS, DrawnChart

    drawn = DrawnChart(
        find_chart(chart), {"read": read, "ranges": ranges, **parameters}, Edition(lang, units, paper)
    )
    if output is not None:
        write_file(output, drawn.published(format_of(output, CHART_FORMATS)))
    return drawn.data()


def check(
    *files: str | Path,
    table: str | Path | None = None,
    tolerance: float | str | None = None,
    pages: str | int | None = None,
    ocr: bool = False,
    units: UnitSystem | None = None,
    lang: str = "en",
    **parameters: Any,
) -> "pd.DataFrame":
    """A row for every cell of every table in the files. `table` is the command's `--as`.

    `attrs` holds the rest of the command's JSON: each table's parameters and findings, and what was
    not recognised.
    """
    import pandas as pd

    from eisenbeton.core.edition import Edition
    from eisenbeton.crosscheck.files import check_files
    from eisenbeton.publish.reports.data import ROW_FIELDS, cell_rows, check_data

    edition = Edition(lang, units or "period")
    checked = check_files(
        files, table, parameters, units, tolerance, None if pages is None else str(pages), ocr
    )
    data = check_data(checked, edition)
    frame = pd.DataFrame(cell_rows(data), columns=list(ROW_FIELDS))
    for each in data["tables"]:
        del each["cells"]
    frame.attrs.update(data.items())
    return frame


def build(
    definition: str | Path | None = None,
    out: str | Path = "output",
    *,
    n: float | None = None,
    sigma_e: float | str | None = None,
    sigma_b: float | str | None = None,
    code: str | None = None,
    units: UnitSystem | None = None,
    lang: str | None = None,
    paper: str | None = None,
    templates: str | Path | None = None,
    pdfa: bool = False,
) -> list[Path]:
    """Writes the handbook, or the one in a TOML `definition`, and returns its files with the PDF first."""
    from eisenbeton.publish.handbook.build import build_handbook

    options = {
        "n": n,
        "sigma_e": sigma_e,
        "sigma_b": sigma_b,
        "code": code,
        "units": units,
        "lang": lang,
        "paper": paper,
    }
    source, folder = (None if path is None else Path(path) for path in (definition, templates))
    return build_handbook(source, Path(out), options, folder, pdfa)
