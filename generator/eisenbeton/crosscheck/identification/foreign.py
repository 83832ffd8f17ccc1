"""The shapes that other authors give our tables."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from eisenbeton.aids import bars
from eisenbeton.aids.by_ratio import RECTANGLE, SYMMETRIC, TEE, TEE_SLAB
from eisenbeton.aids.coefficients import COEFFICIENTS
from eisenbeton.aids.columns import Column, Unsafe, column
from eisenbeton.aids.definition import (
    ABOVE_NOUGHT,
    ANY_N,
    Across,
    Definition,
    Direction,
    Recognition,
    Rows,
    Span,
    fixed_columns,
    spans,
)
from eisenbeton.aids.members import COLUMNS, SLABS
from eisenbeton.aids.parameters import NoConversion, Parameters, ParameterSet, Series
from eisenbeton.aids.pasternak import rectangle_values
from eisenbeton.core.units import AREA, STRESS, SYSTEMS, Kind, Unit, UnitSystem
from eisenbeton.crosscheck import thresholds
from eisenbeton.mechanics import rectangle
from eisenbeton.mechanics.bar_sizes import BarKind, bar_area, trade_weight, true_numbered_area

FROM_ROUNDED_AREA = "area_from_rounded"

_INVERSE_STRESS = Kind(
    -1, 2, Unit("cm²/t", 1e-3), Unit("mm²/kN", 1e-3 / STRESS.si.size), Unit("in²/kip", 1e-3 / STRESS.us.size)
)
_LETTERS = (
    ("xi", "k x s kx"),
    ("rho", "j z kz"),
    ("mu_percent", "p pt rho"),
    ("R", "r k q"),
    ("c3", "r c1 kh kd"),
    ("c3_tm", "r c1 kh kd"),
    ("c4", "t c2"),
    ("c4_tm", "t c2"),
    ("ke", "ks"),
)
_OURS = {each.name: each for each in COEFFICIENTS.columns(COEFFICIENTS.defaults("period"), "period")}
_OF_TABLE_1 = (column("K1", unsafe=Unsafe.HIGH), column("K2", unsafe=Unsafe.HIGH), column("gamma"))
_MODULAR_RATIOS = Series("n", dict.fromkeys(SYSTEMS, (15, 12, 10)))


def _in_tonnes_and_metres(ours: Column) -> Column:
    """With moments in t·m and widths in m, the digits of a root differ from ours by √10."""
    return replace(ours, name=f"{ours.name}_tm", compute=lambda at: ours.compute(at) * np.sqrt(10))


_ALL = (
    *_OURS.values(),
    *_OF_TABLE_1,
    *(_in_tonnes_and_metres(_OURS[name]) for name in ("c3", "c4")),
    Column("steel_lever", "$σ_e ϱ$", lambda at: at["sigma_e"] * at["rho"], STRESS, unsafe=Unsafe.HIGH),
    Column("a", "$a$", lambda at: at["sigma_e"] * at["rho"] / 12000, STRESS, unsafe=Unsafe.HIGH),
    Column("ke", "$k_e$", lambda at: 1 / (at["sigma_e"] * at["rho"]), _INVERSE_STRESS, unsafe=Unsafe.LOW),
)

_BY_CONCRETE_STRESS = replace(
    COEFFICIENTS,
    columns=fixed_columns(*_ALL),
    recognition=replace(COEFFICIENTS.recognition, letters=_LETTERS),
)
_GROUPED_BY_N = replace(
    _BY_CONCRETE_STRESS,
    parameters=ParameterSet(
        defaults={"sigma_e": 1200},
        series=_MODULAR_RATIOS,
        in_columns=("sigma_e",),
        other_n=NoConversion.REGENERATE,
    ),
    recognition=Recognition(
        directions=(ANY_N, Direction(("sigma_e", "n"), 400, 4000)),
        letters=_LETTERS,
        last_resort=True,
        fewest_groups=2,
    ),
)
_BY_STEEL_STRESS = replace(
    _BY_CONCRETE_STRESS,
    key=column("sigma_e"),
    parameters=ParameterSet(
        defaults={"n": 15},
        series=Series("sigma_b", {"period": (40, 50, 60), "si": (5, 7, 8.5), "us": (650, 800, 1350)}),
        in_columns=("sigma_b", "n"),
        other_n=NoConversion.REGENERATE,
    ),
    recognition=Recognition(
        directions=(Direction(("sigma_b",), 6, 600), Direction(("n",), 3, 60, against=("sigma_b",))),
        letters=_LETTERS,
        last_resort=True,
    ),
)
_BY_STEEL_RATIO = replace(
    COEFFICIENTS,
    key=column("mu_percent"),
    rows=Rows(span=spans((0.1, 3, 0.1))),
    parameters=ParameterSet(series=_MODULAR_RATIOS, in_columns=("n",), other_n=NoConversion.REGENERATE),
    derive=lambda at: rectangle_values(
        rectangle.gamma_of_xi(rectangle.xi_of_mu(at["mu_percent"] / 100, at["n"]), at["n"]), at["n"]
    ),
    columns=fixed_columns(_OURS["xi"], _OURS["rho"], *_OF_TABLE_1),
    recognition=Recognition(directions=(ANY_N,), letters=_LETTERS, last_resort=True),
)

_RECTANGLE = replace(
    RECTANGLE,
    columns=fixed_columns(*RECTANGLE.columns(RECTANGLE.defaults("period"), "period"), column("gamma")),
)


def _tee_slab(series: Series, other: str, usual: float, directions: tuple[Direction, ...]) -> Definition:
    """With one of the two stresses for the whole table. The values across are not sought."""
    declared = ParameterSet(
        defaults={"n": 15, other: usual},
        series=series,
        in_columns=("sigma_b", "sigma_e"),
        other_n=NoConversion.REGENERATE,
    )
    return replace(
        TEE_SLAB,
        parameters=declared,
        across=Across(column(series.name), *thresholds.PLAUSIBLE[series.name][:2]),
        recognition=Recognition(directions=directions, key_reach=2, letters=(("rho", "j"), ("delta", "td"))),
    )


assert TEE_SLAB.parameters.series and COEFFICIENTS.parameters.series
_TEE_SLABS = (
    _tee_slab(TEE_SLAB.parameters.series, "sigma_e", 1200, (ANY_N, Direction(("sigma_e",), 400, 4000))),
    _tee_slab(COEFFICIENTS.parameters.series, "sigma_b", 40, (ANY_N, Direction(("sigma_b",), 15, 150))),
)


def _with_other_areas(table: Definition, of_area: Callable[[bars.Area], Column]) -> Definition:
    """Some tables multiply one bar's area after rounding it, and some the true areas of numbered bars."""

    def columns(parameters: Parameters, units: UnitSystem) -> tuple[Column, ...]:
        ours = table.columns(parameters, units)
        if units == "us":
            ours += tuple(
                replace(each, compute=lambda at: trade_weight(parameters.bars, at["bar_diameter"]))
                for each in ours
                if each.name == "weight"
            )
        if parameters.bars is BarKind.NUMBERED:
            return *ours, of_area(true_numbered_area)
        unit = AREA.unit("us" if units == "us" else "period").size
        rounded = of_area(lambda size: (bar_area(parameters.bars, size) / unit).round(2) * unit)
        return *ours, replace(rounded, name=FROM_ROUNDED_AREA)

    return replace(table, columns=columns)


def _turned(table: Definition) -> Definition:
    """With the variable across as its key. What all groups share would be a row there, and is left out."""
    across, series, declared = table.across, table.parameters.series, table.parameters
    assert across and series
    keys = {units: table.rows.span(table.defaults(units), units)[:2] for units in SYSTEMS}
    return replace(
        table,
        key=across.column,
        rows=Rows(
            span=lambda _, units: Span(min(series.usual[units]), max(series.usual[units]), math.nan),
            bounds=lambda _: (across.low, across.high),
        ),
        across=Across(table.key, ABOVE_NOUGHT, math.inf),
        parameters=replace(declared, series=Series(table.key.name, keys), in_columns=()),
        columns=lambda given, units: tuple(each for each in table.columns(given, units) if not each.shared),
    )


def _both_ways(table: Definition) -> tuple[Definition, ...]:
    return table, _turned(table)


SHAPES: dict[Definition, tuple[Definition, ...]] = {
    COEFFICIENTS: (_BY_CONCRETE_STRESS, _GROUPED_BY_N, _BY_STEEL_STRESS),
    RECTANGLE: (_RECTANGLE,),
    TEE_SLAB: _TEE_SLABS,
    bars.AREAS: _both_ways(_with_other_areas(bars.AREAS, bars.of_bars)),
    bars.SPACINGS: _both_ways(_with_other_areas(bars.SPACINGS, bars.at_spacing)),
    **{table: _both_ways(table) for table in (TEE, SYMMETRIC, COLUMNS, SLABS)},
}
# Unaided, this is the table of rectangles by their steel ratio.
SHAPES_IF_NAMED: dict[Definition, tuple[Definition, ...]] = {COEFFICIENTS: (_BY_STEEL_RATIO,)}
