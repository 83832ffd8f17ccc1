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
from eisenbeton.core.errors import unknown
from eisenbeton.core.messages import message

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


def find_chart(name: str) -> Chart:
    if name not in CHARTS:
        raise unknown(message("things.chart"), name, CHARTS)
    return CHARTS[name]
