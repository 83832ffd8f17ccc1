"""A user's options for a chart, parsed."""

from collections.abc import Mapping
from typing import NamedTuple

from eisenbeton.aids.chart import Chart, Diagram
from eisenbeton.aids.options import Written, resolve
from eisenbeton.aids.parameters import Parameters
from eisenbeton.core.codes import Code
from eisenbeton.core.edition import Edition
from eisenbeton.core.errors import inside, refusal
from eisenbeton.core.quantities import parse_quantity
from eisenbeton.core.units import MOMENT_COEFFICIENT, NUMBER, PERCENT
from eisenbeton.nomogram.equation import Scale

READING_OPTIONS = ("read", "ranges")


class ChartRequest(NamedTuple):
    """A nomogram may be `read` at two values and have other `ranges`, by the names of its scales."""

    chart: Chart
    parameters: Parameters
    read: Mapping[str, float]
    ranges: Mapping[str, tuple[float, float]]


def request_chart(
    chart: Chart, written: Written, edition: Edition, codes: Mapping[str, Code] | None = None
) -> ChartRequest:
    given = dict(written)
    read, ranges = (given.pop(name, None) or {} for name in READING_OPTIONS)
    if isinstance(chart, Diagram) and (read or ranges):
        raise refusal("errors.not-a-nomogram", chart=chart.id)
    if not isinstance(read, Mapping) or not isinstance(ranges, Mapping):
        raise refusal("errors.by-scale-names")
    parameters = resolve(chart, given, edition.units, codes)
    if isinstance(chart, Diagram):
        return ChartRequest(chart, parameters, {}, {})
    equation = chart.equation(parameters, edition)
    return ChartRequest(
        chart,
        parameters,
        {name: _on_scale(equation.scale(name), value, edition) for name, value in read.items()},
        {name: _range(equation.scale(name), ends, edition) for name, ends in ranges.items()},
    )


def _on_scale(scale: Scale, value: object, edition: Edition) -> float:
    kind = {"": NUMBER, "%": PERCENT}.get(scale.unit, MOMENT_COEFFICIENT)
    with inside(scale.name):
        return float(f"{parse_quantity(value, kind, edition.units) / edition.size(kind):.14g}")


def _range(scale: Scale, ends: object, edition: Edition) -> tuple[float, float]:
    if not isinstance(ends, list | tuple) or len(ends) != 2:
        raise refusal("errors.range-ends", name=scale.name)
    return _on_scale(scale, ends[0], edition), _on_scale(scale, ends[1], edition)
