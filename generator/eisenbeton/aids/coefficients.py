"""The grid over σb and σe that most period handbooks print."""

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
from eisenbeton.aids.parameters import Conversion, ParameterSet, Series, Values
from eisenbeton.aids.pasternak import at_stresses
from eisenbeton.core.units import INVERSE_ROOT_STRESS, STRESS
from eisenbeton.mechanics import rectangle
from eisenbeton.mechanics.numeric import Real


def _c3(at: Values) -> Real:
    return rectangle.depth_coefficient(at["sigma_b"], at["xi"])


COEFFICIENTS = Definition(
    id="coefficients",
    parameters=ParameterSet(
        defaults={"n": 15},
        series=Series(
            "sigma_e",
            {
                "period": (1000, 1200, 1600, 2000),
                "si": (125, 140, 190, 230),
                "us": (16000, 18000, 20000, 24000),
            },
        ),
        in_columns=("sigma_e", "n"),
        other_n=Conversion(("sigma_e",), ("mu_percent", "c4")),
    ),
    key=column("sigma_b"),
    rows=Rows(span=spans((20, 140, 5), si=(2, 14, 0.5), us=(600, 1800, 50))),
    derive=at_stresses,
    columns=fixed_columns(
        replace(column("xi", unsafe=Unsafe.HIGH), symbol="$ξ$ ($k$)"),
        replace(column("rho", unsafe=Unsafe.HIGH), symbol="$ϱ$ ($j$)"),
        replace(column("mu_percent", unsafe=Unsafe.LOW), symbol="$μ$ ($p$)"),
        Column("R", "$R$", lambda at: at["sigma_b"] * at["K1"], STRESS, unsafe=Unsafe.HIGH),
        Column("c3", "$c_3$", _c3, INVERSE_ROOT_STRESS, unsafe=Unsafe.LOW),
        Column(
            "c4",
            "$c_4$",
            lambda at: _c3(at) * at["mu_percent"] / 100,
            INVERSE_ROOT_STRESS,
            powers=(3, 3, 4),
            unsafe=Unsafe.LOW,
        ),
    ),
    recognition=Recognition(
        directions=(Direction(("sigma_e",), 40, 8000), Direction(("n", "sigma_e"), 3, 60))
    ),
    figure="rectangle",
    formulas=(
        r"\xi=\dfrac{n\,\sigma_b}{n\,\sigma_b+\sigma_e}\qquad\varrho=1-\dfrac{\xi}{3}"
        r"\qquad\mu=\dfrac{50\,\xi\,\sigma_b}{\sigma_e}",
        r"R=\dfrac{M}{b\,h^2}=\dfrac{\sigma_b\,\xi\,\varrho}{2}\qquad c_3=\dfrac{1}{\sqrt{R}}"
        r"\qquad c_4=\dfrac{\mu\,c_3}{100}",
        r"h=c_3\sqrt{M/b}\qquad f=c_4\sqrt{M\,b}",
    ),
)
