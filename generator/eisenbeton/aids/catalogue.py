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
from eisenbeton.core.files import may_be_a_path, path_of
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
_LONGEST_FILE_NAME = 200


def _is_path(name: str | Path, folder: Path) -> bool:
    if Path(name).suffix or len(Path(name).parts) > 1:
        return True
    return may_be_a_path(name) and len(str(name)) < _LONGEST_FILE_NAME and (folder / name).is_file()


def find_table(name: str | Path, folder: Path = Path()) -> Definition:
    """A built-in table, or the definition in a file, which is sought from `folder`."""
    if str(name) in TABLES:
        return TABLES[str(name)]
    if _is_path(name, folder):
        from eisenbeton.aids.own import load_definition

        return load_definition(path_of(name, folder))
    raise unknown(message("things.table"), name, TABLES)


def find_chart(name: str | Path, folder: Path = Path(), column: str | None = None) -> Chart:
    """A built-in chart, or that of one `column` of a two-way table, which is sought as by `find_table`."""
    if str(name) in CHARTS:
        if column is not None:
            raise refusal("errors.meaningless", option=Option("column"), subject=str(name))
        return CHARTS[str(name)]
    if str(name) not in TABLES and not _is_path(name, folder):
        two_way = (table.id for table in TABLES.values() if across_of(table))
        raise unknown(message("things.chart"), name, (*CHARTS, *two_way))
    return chart_of(find_table(name, folder), column)
