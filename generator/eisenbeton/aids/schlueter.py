"""What bent-up bars and stirrups carry, by Schlüter's equations (1917)."""

from dataclasses import replace

from eisenbeton.aids.columns import Column, Unsafe, column
from eisenbeton.aids.definition import (
    Definition,
    Direction,
    Recognition,
    Rows,
    fixed_columns,
    spans,
)
from eisenbeton.aids.parameters import NoConversion, ParameterSet, Series, Values
from eisenbeton.core.units import AREA, DIAMETER, FORCE, LENGTH, LINE_LOAD, UnitSystem
from eisenbeton.mechanics import shear
from eisenbeton.mechanics.numeric import Real

_BY_STEEL_STRESS = ParameterSet(
    series=Series(
        "sigma_e", {"period": (1200, 1000, 750), "si": (120, 100, 75), "us": (18000, 16000, 12000)}
    ),
    in_columns=("sigma_e",),
    other_n=NoConversion.FREE_OF_N,
)
_RECOGNITION = Recognition(directions=(Direction(("sigma_e",), 400, 4000),), needs_headings=True)
_STIRRUPS = {
    "period": ("6", "7", "8", "10", "12"),
    "si": ("6", "7", "8", "10", "12"),
    "us": ("1/4", "5/16", "3/8", "1/2", "5/8"),
}


def _bar_force(at: Values) -> Real:
    return shear.bar_area(at["bar_diameter"]) * at["sigma_e"]


def _stirrup_column(diameter: str, units: UnitSystem) -> Column:
    numerator, _, denominator = diameter.partition("/")
    size = int(numerator) / int(denominator or 1) * DIAMETER.unit(units).size

    def compute(at: Values) -> Real:
        return shear.stirrup_force(size, at["stirrup_legs"], at["sigma_e"]) / at["spacing"]

    return Column(
        f"shear_flow_{diameter.replace('/', '_')}", f"Ø{diameter}", compute, LINE_LOAD, 2, unsafe=Unsafe.HIGH
    )


BARS = Definition(
    id="schlueter-bars",
    source="schlueter",
    parameters=_BY_STEEL_STRESS,
    key=column("bar_diameter"),
    rows=Rows(span=spans((6, 40, 1), us=(0.25, 1.5, 0.0625))),
    columns=fixed_columns(
        Column(
            "area",
            "$f$",
            lambda at: shear.bar_area(at["bar_diameter"]),
            AREA,
            3,
            unsafe=Unsafe.HIGH,
            shared=True,
        ),
        Column("bar_force", "$Z$", _bar_force, FORCE, 3, unsafe=Unsafe.HIGH),
        Column(
            "shear_single",
            "$Q_I$",
            lambda at: _bar_force(at) / shear.SINGLE_TRUSS,
            FORCE,
            3,
            unsafe=Unsafe.HIGH,
        ),
        Column(
            "shear_double",
            "$Q_II$",
            lambda at: _bar_force(at) / shear.DOUBLE_TRUSS,
            FORCE,
            3,
            unsafe=Unsafe.HIGH,
        ),
    ),
    recognition=_RECOGNITION,
    figure="truss",
    formulas=(
        r"f=\dfrac{\pi\,d_e^2}{4}\qquad Z=\sigma_e\,f\qquad\tau_0=\dfrac{Q}{b'\,z}",
        r"Q_I=\dfrac{Z}{\sqrt{2}}\qquad Q_{II}=Z\sqrt{2}\qquad Q=Q_{II}\,\dfrac{z}{e}\;\;(e<z)",
    ),
)

STIRRUPS = Definition(
    id="schlueter-stirrups",
    source="schlueter",
    parameters=replace(_BY_STEEL_STRESS, defaults={"stirrup_legs": 2}),
    key=Column("spacing", "$e$", lambda at: at["spacing"], LENGTH),
    rows=Rows(span=spans((5, 40, 1), si=(50, 400, 10), us=(2, 16, 0.5))),
    columns=lambda _, units: tuple(_stirrup_column(diameter, units) for diameter in _STIRRUPS[units]),
    recognition=_RECOGNITION,
    figure="truss",
    formulas=(
        r"B=m\,\sigma_e\,\dfrac{\pi\,d_B^2}{4}",
        r"\dfrac{Q}{z}=\tau\,b'=\dfrac{B}{e}",
    ),
)

TABLES = (BARS, STIRRUPS)
