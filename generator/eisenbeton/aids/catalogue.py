"""Every built-in table and chart, by ID."""

from pathlib import Path

from eisenbeton.aids import (
    bars,
    by_ratio,
    coefficients,
    emperger,
    interaction,
    jacobsohn,
    members,
    pasternak,
    pasternak_charts,
    ritter,
    schlueter,
)
from eisenbeton.aids.chart import Chart
from eisenbeton.aids.definition import (
    Definition,
)
from eisenbeton.aids.formula_chart import across_of, chart_of
from eisenbeton.core.errors import refusal, unknown
from eisenbeton.core.messages import Option, message

TABLES: dict[str, Definition] = {
    table.id: table
    for table in (
        *pasternak.TABLES,
        coefficients.COEFFICIENTS,
        *ritter.TABLES,
        *emperger.TABLES,
        *jacobsohn.TABLES,
        *schlueter.TABLES,
        *by_ratio.TABLES,
        *members.TABLES,
        *bars.TABLES,
    )
}
_CHARTS: tuple[Chart, ...] = (
    *pasternak_charts.CHARTS,
    *ritter.CHARTS,
    *emperger.CHARTS,
    *jacobsohn.CHARTS,
    interaction.INTERACTION,
)
CHARTS = {chart.id: chart for chart in _CHARTS}


def find_table(name: str | Path, folder: Path = Path()) -> Definition:
    """A built-in table, or the definition in a file, which is sought from `folder`."""
    if str(name) in TABLES:
        return TABLES[str(name)]
    if Path(name).suffix or len(Path(name).parts) > 1 or (len(str(name)) < 200 and (folder / name).is_file()):
        from eisenbeton.aids.own import load_definition

        return load_definition(folder / name)
    raise unknown(message("things.table"), name, TABLES)


def find_chart(name: str | Path, folder: Path = Path(), column: str | None = None) -> Chart:
    """A built-in chart, or that of one `column` of a two-way table, which is sought as by `find_table`."""
    if str(name) in CHARTS:
        if column is not None:
            raise refusal("errors.meaningless", option=Option("column"), subject=str(name))
        return CHARTS[str(name)]
    is_path = Path(name).suffix or len(Path(name).parts) > 1
    if not (is_path or str(name) in TABLES or (len(str(name)) < 200 and (folder / name).is_file())):
        two_way = (table.id for table in TABLES.values() if across_of(table))
        raise unknown(message("things.chart"), name, (*CHARTS, *two_way))
    return chart_of(find_table(name, folder), column)
