"""A user's options for a chart, parsed."""

from collections.abc import Mapping
from typing import NamedTuple

from eisenbeton.aids.chart import Chart, Diagram, Nomogram
from eisenbeton.aids.formula_chart import FormulaChart
from eisenbeton.aids.options import Written, resolve
from eisenbeton.aids.parameters import Parameters
from eisenbeton.core.codes import Code
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import inside, refusal, unknown
from eisenbeton.core.messages import message
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.units import MOMENT_COEFFICIENT, NUMBER, PERCENT, Kind, UnitSystem

READING_OPTIONS = ("read", "ranges")


class ChartRequest(NamedTuple):
    """A nomogram may be `read` at two values and have other `ranges`, by the names of its scales."""

    chart: Chart
    parameters: Parameters
    read: Mapping[str, float]
    ranges: Mapping[str, tuple[float, float]]


def request_chart(
    chart: Chart,
    written: Written,
    edition: Edition,
    codes: Mapping[str, Code] | None = None,
    read_in: UnitSystem | None = None,
) -> ChartRequest:
    """`read_in` is the system of the bare numbers in `read` and `ranges`, if it is not the edition's."""
    given = dict(written)
    read, ranges = (given.pop(name, None) or {} for name in READING_OPTIONS)
    if isinstance(chart, Diagram) and (read or ranges):
        raise refusal("errors.not-a-nomogram", chart=chart.id)
    if not isinstance(read, Mapping) or not isinstance(ranges, Mapping):
        raise refusal("errors.by-scale-names")
    parameters = resolve(chart, given, edition.units, codes)
    if isinstance(chart, Diagram):
        return ChartRequest(chart, parameters, {}, {})
    kinds = _kinds(chart, parameters, edition)

    def on_scale(name: str, value: object) -> float:
        if name not in kinds:
            raise unknown(message("things.scale"), name, kinds)
        with inside(name):
            number = parse_quantity(value, kinds[name], read_in or edition.units)
        return float(f"{number / edition.size(kinds[name]):.14g}")

    def range_of(name: str, ends: object) -> tuple[float, float]:
        if not isinstance(ends, list | tuple) or len(ends) != 2:
            raise refusal("errors.range-ends", name=name)
        return on_scale(name, ends[0]), on_scale(name, ends[1])

    return ChartRequest(
        chart,
        parameters,
        {name: on_scale(name, value) for name, value in read.items()},
        {name: range_of(name, ends) for name, ends in ranges.items()},
    )


def _kinds(chart: Nomogram | FormulaChart, parameters: Parameters, edition: Edition) -> dict[str, Kind]:
    """Of its scales, by their names."""
    if isinstance(chart, FormulaChart):
        return {name: column.kind for name, column in chart.columns(parameters, edition.units).items()}
    scales = chart.equation(parameters, edition).scales
    return {name: {"": NUMBER, "%": PERCENT}.get(x.unit, MOMENT_COEFFICIENT) for name, x in scales.items()}
