"""The areas of bars by their count and by their spacing. These tables are ours."""

from collections.abc import Callable
from dataclasses import replace

from eisenbeton.aids import member_examples
from eisenbeton.aids.columns import Column, Unsafe, column
from eisenbeton.aids.definition import Across, Definition, Printing, Recognition, Rows, Span
from eisenbeton.aids.parameters import NoConversion, Parameters, ParameterSet, Series
from eisenbeton.core.units import AREA, AREA_PER_WIDTH, BAR_WEIGHT, LENGTH, SYSTEMS, UnitSystem
from eisenbeton.mechanics.bar_sizes import STEEL_DENSITY, BarKind, bar_area, bar_perimeter, true_numbered_area
from eisenbeton.mechanics.numeric import Real

Area = Callable[[Real], Real]

_RECOGNITION = Recognition(
    needs_headings=True,
    key_reach=2,
    letters=(
        ("bar_diameter", "d ø phi dia diameter durchmesser size"),
        ("count", "n z anzahl stückzahl"),
        ("spacing", "s t a abstand"),
        ("area", "fe as a"),
        ("weight", "gewicht"),
        ("perimeter", "umfang"),
    ),
    subject=r"\b(?:re)?bar(?:s|re|res|diameter)?\b|\brods?\b|[ø⌀]|\bphi|#\d|eisen|st[aä][bh]|reinforc|bewehr|armat|\bde\b",
)


def _sizes(parameters: Parameters, units: UnitSystem) -> Span:
    if parameters.bars is BarKind.NUMBERED:
        return Span(0.375, 1.375, 0.125)
    return Span(0.25, 1.5, 0.0625) if units == "us" else Span(5, 40, 1)


_ROWS = Rows(span=_sizes)


def of_bars(area: Area) -> Column:
    return Column(
        "area", "$f$", lambda at: at["count"] * area(at["bar_diameter"]), AREA, 2, unsafe=Unsafe.HIGH
    )


def weight_of(area: Area) -> Column:
    return Column(
        "weight", "$g$", lambda at: STEEL_DENSITY * area(at["bar_diameter"]), BAR_WEIGHT, 3, shared=True
    )


def perimeter_of(kind: BarKind) -> Column:
    return Column(
        "perimeter",
        "$u$",
        lambda at: bar_perimeter(kind, at["bar_diameter"]),
        LENGTH,
        2,
        unsafe=Unsafe.HIGH,
        shared=True,
    )


def at_spacing(area: Area) -> Column:
    return Column(
        "area",
        "$f$",
        lambda at: area(at["bar_diameter"]) / at["spacing"],
        AREA_PER_WIDTH,
        2,
        unsafe=Unsafe.HIGH,
    )


def area_of(kind: BarKind) -> Area:
    return lambda size: bar_area(kind, size)


def _by_count(given: Parameters, _: UnitSystem) -> tuple[Column, ...]:
    area, weight = of_bars(area_of(given.bars)), weight_of(area_of(given.bars))
    if given.bars is BarKind.NUMBERED:
        # The nominal areas end at hundredths of an in², too coarse to weigh a bar by.
        area, weight = replace(area, decimals=1), weight_of(true_numbered_area)
    return area, weight, perimeter_of(given.bars)


AREAS = Definition(
    id="bar-areas",
    printing=Printing(example=member_examples.bar_areas),
    parameters=ParameterSet(
        series=Series("count", dict.fromkeys(SYSTEMS, tuple(range(1, 11)))),
        in_columns=("count",),
        takes_bars=True,
        other_n=NoConversion.FREE_OF_N,
    ),
    key=column("bar_diameter"),
    rows=_ROWS,
    across=Across(Column("count", "$i$", lambda at: at["count"]), 1, 1000, whole=True),
    columns=_by_count,
    recognition=_RECOGNITION,
    figure="bars",
    formulas=(
        r"f=i\,f_1\qquad g=f_1\cdot 7850\;\mathrm{kg/m^3}",
        r"○\;\;f_1=\dfrac{\pi\,d_e^2}{4}\qquad □\;\;f_1=d_e^2",
    ),
)

SPACINGS = replace(
    AREAS,
    id="bar-spacing",
    printing=Printing(example=member_examples.bar_spacing),
    parameters=ParameterSet(
        series=Series(
            "spacing",
            {
                "period": (6, 7, 8, 9, 10, 12, 14, 15, 18, 20, 25),
                "si": (60, 75, 90, 100, 125, 150, 175, 200, 250, 300),
                "us": (3, 3.5, 4, 4.5, 5, 6, 7, 8, 9, 10, 12),
            },
        ),
        in_columns=("spacing",),
        takes_bars=True,
        other_n=NoConversion.FREE_OF_N,
    ),
    across=Across(Column("spacing", "$e$", lambda at: at["spacing"], LENGTH), 1, 200),
    columns=lambda given, _: (at_spacing(area_of(given.bars)),),
    figure="spacing",
    formulas=(r"f=f_1\,\dfrac{b}{e}", AREAS.formulas[1]),
)

TABLES = (AREAS, SPACINGS)
